#include "engine/model/positions.h"

/* Up to this many ids for each element, a plain array is no larger than a hash table. */
#define MOST_GAP 8U

void ggad_positions_init(GgadPositions *positions, const GPtrArray *elements)
{
    GgadId least = G_MAXUINT32, most = 0;
    GGAD_EACH(const GgadElement, element, elements) {
        least = MIN(least, element->id);
        most = MAX(most, element->id);
    }
    *positions = (GgadPositions){least, elements->len > 0 ? most - least + 1 : 0};
    if (positions->span / MOST_GAP <= elements->len)
        positions->dense = g_new0(guint32, positions->span);
    else
        positions->sparse = g_hash_table_new(NULL, NULL);
    guint32 position = 0;
    GGAD_EACH(const GgadElement, element, elements) {
        if (positions->sparse)
            g_hash_table_insert(positions->sparse, GUINT_TO_POINTER(element->id), GUINT_TO_POINTER(++position));
        else
            positions->dense[element->id - least] = ++position;
    }
}

void ggad_positions_clear(GgadPositions *positions)
{
    g_free(positions->dense);
    g_clear_pointer(&positions->sparse, g_hash_table_unref);
}

guint32 ggad_positions_find(const GgadPositions *positions, GgadId id)
{
    if (positions->sparse)
        return GPOINTER_TO_UINT(g_hash_table_lookup(positions->sparse, GUINT_TO_POINTER(id))) - 1;
    return id - positions->least < positions->span ? positions->dense[id - positions->least] - 1 : GGAD_NO_INDEX;
}
