#include <glib/gi18n-lib.h>

#include "engine/check/cells/check-space.h"
#include "engine/check/cells/findings.h"
#include "engine/formats/cells/rules.h"
#include "engine/model/names.h"
#include "engine/model/ports.h"

typedef struct {
    const GgadDefinition *definition;
    GHashTable *rule_sets; /* the space's index */
    GgadPortFinder *ports;
    GgadDiagnostics *diagnostics;
} Validation;

GgadPlace ggad_place_in_space(const GgadDefinition *definition, guint32 line)
{
    GgadPlace place = ggad_place_of(definition, NULL);
    place.line = line ? line : place.line;
    return place;
}

void ggad_report_missing_rules(const GgadDefinition *definition, const char *name, GgadPlace place,
                               GgadDiagnostics *diagnostics)
{
    GgadSuggestion near = {.wanted = name};
    GGAD_EACH_IN(const GgadRuleSet, set, definition->space->rule_sets)
        ggad_suggestion_offer(&near, set->name);
    g_autofree char *mend = ggad_mend(near.best, _("add a section of that name"));
    ggad_error(diagnostics, place, _("'%s' has no rules [%s]; %s"), definition->name, name, mend);
}

static void require_rules(const Validation *validation, const char *name, GgadPlace place)
{
    if (name && !g_hash_table_contains(validation->rule_sets, name) && !ggad_diagnostics_full(validation->diagnostics))
        ggad_report_missing_rules(validation->definition, name, place, validation->diagnostics);
}

static void validate_zone(const Validation *validation, const GgadZone *zone)
{
    const GgadDefinition *definition = validation->definition;
    GgadDiagnostics *diagnostics = validation->diagnostics;
    const GgadTuple *size = &definition->space->size;
    const GgadPlace place = ggad_place_in_space(definition, zone->line);
    g_autofree char *box = g_strconcat(ggad_tuple_text(&zone->low).text, "..", ggad_tuple_text(&zone->high).text, NULL);
    require_rules(validation, zone->rules, place);
    if (zone->low.rank != size->rank || zone->high.rank != size->rank) {
        ggad_error(diagnostics, place, _("the zone %s needs %u coordinates, one for each dimension"), box, size->rank);
        return;
    }
    bool backwards = false;
    for (guint i = 0; i < size->rank; i++)
        backwards |= zone->low.at[i] > zone->high.at[i];
    if (backwards)
        ggad_warn_if_room(diagnostics, place,
                          _("the zone %s contains no cell; write the corner with the smaller coordinates first"), box);
    else if (ggad_size_index(size, &zone->low) == GGAD_NO_INDEX || ggad_size_index(size, &zone->high) == GGAD_NO_INDEX)
        ggad_warn_if_room(diagnostics, place,
                          _("the zone %s reaches outside the space, whose size is %s; coordinates count from 0"), box,
                          ggad_tuple_text(size).text);
}

static void validate_link(const Validation *validation, const GgadCellLink *link)
{
    const GgadDefinition *definition = validation->definition;
    const GgadPlace place = ggad_place_in_space(definition, link->line);
    const GgadTuple *size = &definition->space->size;
    const bool inward = link->kind == GGAD_CELL_INPUT;
    if (ggad_size_index(size, &link->cell) == GGAD_NO_INDEX)
        ggad_error(validation->diagnostics, place,
                   _("the linked cell %s is outside the space, whose size is %s; coordinates count from 0"),
                   ggad_tuple_text(&link->cell).text, ggad_tuple_text(size).text);
    if (link->kind == GGAD_CELL_REACTION)
        require_rules(validation, link->other, place);
    else if (ggad_port_finder_find(validation->ports, (GgadPortOwner){definition}, inward ? GGAD_INPUT : GGAD_OUTPUT,
                                   link->other) == GGAD_NO_INDEX)
        ggad_error(validation->diagnostics, place,
                   inward ? _("'%s' has no input '%s'; add it, or correct the link")
                          : _("'%s' has no output '%s'; add it, or correct the link"),
                   definition->name, link->other);
}

static void validate_cover(const GgadDefinition *definition, GgadDiagnostics *diagnostics)
{
    const GgadCellSpace *space = definition->space;
    const guint32 cells = ggad_size_count(&space->size);
    g_autofree guint16 *sets = g_new(guint16, cells);
    ggad_space_map_zones(space, sets);
    guint32 cell = 0;
    while (cell < cells && sets[cell] != GGAD_NO_RULES)
        cell++;
    const GgadTuple position = ggad_size_position(&space->size, cell);
    if (cell < cells)
        ggad_error(
            diagnostics, ggad_place_of(definition, NULL),
            _("the cell %s of '%s' has no rules; choose default rules with localtransition, or put the cell in a zone"),
            ggad_tuple_text(&position).text, definition->name);
}

/* Follows `else` from one set. `walk_of` has, for each set that was passed, the start of that walk plus 1. */
static void follow_else(const Validation *validation, const GPtrArray *sets, guint32 start, guint32 *walk_of)
{
    for (guint32 index = start; index != GGAD_NO_INDEX && walk_of[index] == 0;) {
        const GgadCellRules *parsed = sets->pdata[index];
        walk_of[index] = start + 1;
        if (!parsed || !parsed->otherwise)
            return;
        const GgadRuleSet *set = ggad_space_rules(validation->definition->space, index);
        const GgadPlace place = ggad_place_in_rules(validation->definition, set, parsed->otherwise_span);
        require_rules(validation, parsed->otherwise, place);
        index = ggad_name_position(validation->rule_sets, parsed->otherwise);
        if (index != GGAD_NO_INDEX && walk_of[index] == start + 1)
            ggad_error(validation->diagnostics, place,
                       _("'else' leads back to [%s]; remove it from one of these rule sets"), parsed->otherwise);
    }
}

static void validate_rules(const Validation *validation)
{
    const GgadDefinition *definition = validation->definition;
    g_autoptr(GPtrArray) sets = ggad_cell_rules_in_use(definition, validation->diagnostics);
    g_autofree guint32 *walk_of = g_new0(guint32, sets->len + 1);
    guint rules = 0;
    for (guint32 index = 0; index < sets->len; index++) {
        const GgadCellRules *parsed = sets->pdata[index];
        rules += parsed ? parsed->rules->len : 0;
        follow_else(validation, sets, index, walk_of);
    }
    if (MAX(rules, sets->len) >= GGAD_NO_RULES)
        ggad_error(validation->diagnostics, ggad_place_of(definition, NULL),
                   _("'%s' has more than the limit of %u rules; combine some of them"), definition->name,
                   GGAD_NO_RULES - 1U);
}

/* No fewer than the compiler will make. */
static double count_steps(const GgadCellSpace *space)
{
    double steps = space->neighbours->len;
    for (guint axis = 0; axis < space->size.rank; axis++) {
        g_autoptr(GHashTable) reaches = g_hash_table_new(NULL, NULL);
        GGAD_EACH_IN(const GgadTuple, offset, space->neighbours)
            if (offset->at[axis] != 0)
                g_hash_table_add(reaches, GINT_TO_POINTER(ABS(offset->at[axis])));
        steps *= MIN(2.0 * g_hash_table_size(reaches) + 1, space->size.at[axis]);
    }
    return steps;
}

void ggad_validate_space(const GgadDefinition *definition, GgadDiagnostics *diagnostics)
{
    const GgadCellSpace *space = definition->space;
    const GgadPlace place = ggad_place_of(definition, NULL);
    const GgadTuple itself = {.rank = space->size.rank};
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    if (!ggad_space_size_fits(&space->size, space->layers->len))
        ggad_error(found, place, _("'%s' has more than the limit of %u cell values; make it smaller"), definition->name,
                   GGAD_MAX_CELL_VALUES);
    if (count_steps(space) > GGAD_MAX_CELL_STEPS)
        ggad_error(found, place, _("the neighbourhood of '%s' is too large; use fewer neighbours"), definition->name);
    if (ggad_space_find_neighbour(space, &itself) == GGAD_NO_INDEX)
        ggad_error(found, place, _("the neighbourhood of '%s' does not include the cell itself; add %s"),
                   definition->name, ggad_tuple_text(&itself).text);
    g_autoptr(GHashTable) rule_sets = ggad_space_index_rules(space);
    g_autoptr(GgadPortFinder) ports = ggad_port_finder_new();
    const Validation validation = {definition, rule_sets, ports, found};
    require_rules(&validation, space->default_rules, place);
    GGAD_EACH_IN(const GgadZone, zone, space->zones)
        if (!ggad_diagnostics_full(found))
            validate_zone(&validation, zone);
    GGAD_EACH_IN(const GgadCellLink, link, space->links)
        if (!ggad_diagnostics_full(found))
            validate_link(&validation, link);
    if (!space->default_rules && ggad_diagnostics_count(found, GGAD_SEVERITY_ERROR) == 0)
        validate_cover(definition, found);
    validate_rules(&validation);
    ggad_diagnostics_merge(diagnostics, found);
}
