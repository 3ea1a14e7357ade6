#include "engine/formats/modeler/ends.h"

#include <glib/gi18n-lib.h>

#include "engine/model/names.h"

/* From the surest to the least sure. */
typedef enum {
    BY_NAME,
    BY_ELIMINATION,
    BY_LIKE_NAME,
} Clue;

GgadUnit *ggad_unit_new(const GgadElement *element, GPtrArray *ports)
{
    GgadUnit *unit = g_new(GgadUnit, 1);
    *unit = (GgadUnit){element, g_ptr_array_ref(ports), false, g_hash_table_new(g_str_hash, g_str_equal)};
    return unit;
}

void ggad_unit_free(gpointer data)
{
    GgadUnit *unit = data;
    g_hash_table_unref(unit->found);
    g_ptr_array_unref(unit->ports);
    g_free(unit);
}

static bool is_component(const GgadUnit *unit)
{
    return unit->element->kind == GGAD_ELEMENT_COMPONENT;
}

static GgadDirection direction_at(int end)
{
    return end == 0 ? GGAD_OUTPUT : GGAD_INPUT;
}

/* NULL while it is not known. */
static const char *port_name(GgadUnitEnd end)
{
    if (!is_component(end.unit))
        return end.unit->element->name;
    const GgadPortEntry *entry = end.unit->renumbered ? g_hash_table_lookup(end.unit->found, end.port_id)
                                                      : ggad_port_entries_find(end.unit->ports, end.port_id);
    return entry ? entry->name : NULL;
}

/* "PMP_out" and "PMPout", or "Busy1" and "Busy". */
static bool names_alike(const char *a, const char *b)
{
    for (;; a++, b++) {
        while (*a == '_' || g_ascii_isdigit(*a))
            a++;
        while (*b == '_' || g_ascii_isdigit(*b))
            b++;
        if (!*a || g_ascii_tolower(*a) != g_ascii_tolower(*b))
            return !*a && !*b;
    }
}

static gboolean is_entry(gpointer id, gpointer found, gpointer entry)
{
    return found == entry;
}

/* The only port of the unit that fits the clue and that no other id has claimed. */
static const GgadPortEntry *infer(const GgadUnitLink *link, int end, Clue clue)
{
    const GgadUnit *unit = link->ends[end].unit;
    const char *opposite = port_name(link->ends[1 - end]);
    const GgadPortEntry *only = NULL;
    guint candidates = 0, in_direction = 0;
    GGAD_EACH(GgadPortEntry, entry, unit->ports)
        in_direction += entry->direction == direction_at(end);
    GGAD_EACH(GgadPortEntry, entry, unit->ports) {
        if (entry->direction != direction_at(end))
            continue;
        bool fits = clue == BY_ELIMINATION ? in_direction == 1 || !g_hash_table_find(unit->found, is_entry, entry)
                                           : opposite && (clue == BY_NAME ? ggad_name_equal(entry->name, opposite)
                                                                          : names_alike(entry->name, opposite));
        if (fits) {
            only = entry;
            candidates++;
        }
    }
    return candidates == 1 ? only : NULL;
}

static bool follow_clue(const GPtrArray *links, Clue clue)
{
    bool progress = false;
    GGAD_EACH(const GgadUnitLink, link, links) {
        for (int end = 0; end < 2; end++) {
            const GgadPortEntry *entry = port_name(link->ends[end]) ? NULL : infer(link, end, clue);
            if (entry)
                g_hash_table_insert(link->ends[end].unit->found, (gpointer)link->ends[end].port_id, (gpointer)entry);
            progress |= entry != NULL;
        }
    }
    return progress;
}

static void distrust_misfits(const GPtrArray *links)
{
    GGAD_EACH(const GgadUnitLink, link, links) {
        for (int end = 0; end < 2; end++) {
            GgadUnit *unit = link->ends[end].unit;
            const GgadPortEntry *entry = ggad_port_entries_find(unit->ports, link->ends[end].port_id);
            unit->renumbered |= is_component(unit) && (!entry || entry->direction != direction_at(end));
        }
    }
}

/* An unknown port keeps its link in the drawing, under a name that is flagged as missing. */
static void set_endpoint(const GgadDefinition *definition, const GgadUnitLink *link, int end,
                         GgadDiagnostics *diagnostics)
{
    const GgadUnit *unit = link->ends[end].unit;
    const char *name = port_name(link->ends[end]);
    g_autofree char *described = g_strconcat("unknown_", link->ends[end].port_id, NULL);
    g_autofree char *stand_in = ggad_name_sanitize(described);
    ggad_endpoint_set(end == 0 ? &link->link->from : &link->link->to,
                      is_component(unit) ? unit->element->id : GGAD_NO_ID, name ? name : stand_in);
    if (!name && unit->ports->len > 0)
        ggad_warn(diagnostics, ggad_place_of(definition, &link->link->element),
                  _("the file does not say which port of '%s' this link uses; connect that end again"),
                  unit->element->name);
}

void ggad_units_connect(const GgadDefinition *definition, const GPtrArray *links, GgadDiagnostics *diagnostics)
{
    distrust_misfits(links);
    while (follow_clue(links, BY_NAME) || follow_clue(links, BY_ELIMINATION) || follow_clue(links, BY_LIKE_NAME))
        continue;
    g_autoptr(GHashTable) mentioned = g_hash_table_new(NULL, NULL);
    GGAD_EACH(const GgadUnitLink, link, links) {
        for (int end = 0; end < 2; end++) {
            GgadUnit *unit = link->ends[end].unit;
            set_endpoint(definition, link, end, diagnostics);
            if (g_hash_table_size(unit->found) > 0 && g_hash_table_add(mentioned, unit))
                ggad_note(diagnostics, ggad_place_of(definition, unit->element),
                          _("this file does not say which ports of '%s' are linked, so they were matched by name and "
                            "direction; check its links"),
                          unit->element->name);
        }
    }
}
