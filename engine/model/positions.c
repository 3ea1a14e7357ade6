#include "engine/model/positions.h"

#include <stdlib.h>

/* Up to this many ids for each element, a plain array is worth its size. */
#define MOST_GAP 8U

static int compare_entries(const void *a, const void *b)
{
    const guint64 left = *(const guint64 *)a, right = *(const guint64 *)b;
    return (left > right) - (left < right);
}

void ggad_positions_init(GgadPositions *positions, const GPtrArray *elements)
{
    GgadId least = G_MAXUINT32, most = 0;
    bool ascending = true;
    GGAD_EACH(const GgadElement, element, elements) {
        ascending &= element->id > most;
        least = MIN(least, element->id);
        most = MAX(most, element->id);
    }
    *positions = (GgadPositions){least, elements->len > 0 ? most - least + 1 : 0};
    if (positions->span / MOST_GAP <= elements->len)
        positions->dense = g_new0(guint32, positions->span);
    else
        positions->sparse = g_new(guint64, elements->len);
    GGAD_EACH(const GgadElement, element, elements) {
        if (positions->sparse)
            positions->sparse[positions->count] = (guint64)element->id << 32 | positions->count;
        else
            positions->dense[element->id - least] = positions->count + 1;
        positions->count++;
    }
    if (positions->sparse && !ascending)
        qsort(positions->sparse, positions->count, sizeof(guint64), compare_entries);
}

void ggad_positions_clear(GgadPositions *positions)
{
    g_free(positions->dense);
    g_free(positions->sparse);
}

guint32 ggad_positions_find(const GgadPositions *positions, GgadId id)
{
    if (!positions->sparse)
        return id - positions->least < positions->span ? positions->dense[id - positions->least] - 1 : GGAD_NO_INDEX;
    const guint64 *entry = positions->sparse;
    for (guint32 left = positions->count; left > 1; left -= left / 2)
        entry += entry[left / 2] >> 32 <= id ? left / 2 : 0;
    return *entry >> 32 == id ? (guint32)*entry : GGAD_NO_INDEX;
}
