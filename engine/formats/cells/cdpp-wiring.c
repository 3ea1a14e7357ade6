#include "engine/formats/cells/cdpp-wiring.h"

#include "engine/formats/cells/rule-parser.h"
#include "engine/model/names.h"

/* Adds the parts of a zone that lie in the space. In a wrapped one, what passes a border comes in at the other side. */
static void add_parts(GgadCellSpace *space, GgadZone zone, guint axis)
{
    if (axis == space->size.rank) {
        ggad_space_add_zone(space, zone.rules, &zone.low, &zone.high);
        return;
    }
    const gint64 size = space->size.at[axis];
    gint64 low = zone.low.at[axis], high = zone.high.at[axis];
    if (space->wrapped) {
        const gint64 length = MIN(high - low + 1, size);
        low = length == size ? 0 : (low % size + size) % size;
        high = low + length - 1;
    }
    for (gint64 turn = 0; turn <= (space->wrapped ? size : 0); turn += size) {
        if (MAX(low - turn, 0) > MIN(high - turn, size - 1))
            continue;
        zone.low.at[axis] = (gint32)MAX(low - turn, 0);
        zone.high.at[axis] = (gint32)MIN(high - turn, size - 1);
        add_parts(space, zone, axis + 1);
    }
}

void ggad_fit_zones_to_cdpp(GgadCellSpace *space, const GgadCellBox *cells_of)
{
    g_autoptr(GHashTable) sets = ggad_space_index_rules(space);
    const guint32 usual = ggad_name_position(sets, space->default_rules);
    if (usual != GGAD_NO_INDEX && ggad_box_is_empty(&cells_of[usual]))
        g_clear_pointer(&space->default_rules, g_free);
    const guint typed = space->zones->len;
    for (guint i = 0; i < typed; i++) {
        const GgadZone zone = g_array_index(space->zones, GgadZone, i);
        const guint32 set = ggad_name_position(sets, zone.rules);
        if (set == GGAD_NO_INDEX || zone.low.rank != space->size.rank || zone.high.rank != space->size.rank)
            ggad_space_add_zone(space, zone.rules, &zone.low, &zone.high);
        else if (!ggad_box_is_empty(&cells_of[set]))
            add_parts(space, zone, 0);
    }
    if (typed > 0)
        g_array_remove_range(space->zones, 0, typed);
}

/* CD++ reads a port's name with the lexer of the rules, and tells neighbours of a change on "neighborChange". */
static bool is_readable(const char *port)
{
    static const char *const reserved[] = {"t", "and", "or", "xor", "imp", "eqv", "not", "thisport", "neighborChange"};
    return ggad_name_is_identifier(port) && g_ascii_isalpha(*port) && g_str_is_ascii(port) &&
           !ggad_rule_knows_word(port) && !ggad_name_is_among(port, reserved, G_N_ELEMENTS(reserved));
}

static const char *new_name(GHashTable *renamed, GHashTable *taken, const GgadCellLink *link)
{
    char *name = g_hash_table_lookup(renamed, link->port);
    if (!name) {
        name = ggad_name_not_in(link->kind == GGAD_CELL_OUTPUT ? "sent" : "received", taken);
        g_hash_table_add(taken, g_strdup(name));
        g_hash_table_insert(renamed, g_strdup(link->port), name);
    }
    return name;
}

static void drop_repeated_links(GgadCellSpace *space)
{
    g_autoptr(GHashTable) met = g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, NULL);
    /* From the end, since the last rules for a port are the ones that count. */
    for (guint i = space->links->len; i-- > 0;) {
        const GgadCellLink *link = &g_array_index(space->links, GgadCellLink, i);
        if (!g_hash_table_add(met, g_strdup_printf("%d%s%s\n%s", (int)link->kind, ggad_tuple_text(&link->cell).text,
                                                   link->port, link->kind == GGAD_CELL_REACTION ? "" : link->other)))
            g_array_remove_index(space->links, i);
    }
}

/* CD++ serves the links of one port from the last to the first. */
static void reverse_outputs(GgadCellSpace *space)
{
    GgadCellLink *links = (void *)space->links->data;
    for (guint low = 0, high = space->links->len; low + 1 < high;) {
        if (links[low].kind != GGAD_CELL_OUTPUT) {
            low++;
        } else if (links[--high].kind == GGAD_CELL_OUTPUT) {
            const GgadCellLink first = links[low];
            links[low++] = links[high];
            links[high] = first;
        }
    }
}

void ggad_fit_links_to_cdpp(GgadCellSpace *space, bool rules_send_on_out, GHashTable *const renamed[2])
{
    drop_repeated_links(space);
    g_autoptr(GHashTable) taken = g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, NULL);
    g_autoptr(GHashTable) inputs = g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, NULL);
    GGAD_EACH_IN(const GgadCellLink, link, space->links) {
        g_hash_table_add(taken, g_strdup(link->port));
        if (link->kind == GGAD_CELL_INPUT)
            g_hash_table_add(inputs, g_strdup(link->port));
    }
    for (guint i = 0, typed = space->links->len; i < typed; i++) {
        GgadCellLink *link = &g_array_index(space->links, GgadCellLink, i);
        const bool output = link->kind == GGAD_CELL_OUTPUT;
        GHashTable *names = renamed[output ? GGAD_CELL_OUTPUT : GGAD_CELL_INPUT];
        if (output && ggad_name_equal(link->port, GGAD_CELL_OUT)) {
            /* There, "out" carries only what the cell publishes, so `send` needs a port of its own beside it. */
            const GgadCellLink twin = *link;
            if (rules_send_on_out)
                ggad_space_add_link(space, GGAD_CELL_OUTPUT, &twin.cell, new_name(names, taken, &twin), twin.other);
        } else if (!is_readable(link->port) || (output && g_hash_table_contains(inputs, link->port))) {
            ggad_string_set(&link->port, new_name(names, taken, link));
        }
    }
    reverse_outputs(space);
}
