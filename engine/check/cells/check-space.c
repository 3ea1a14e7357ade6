#include "engine/check/cells/check-space.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/cells/rules.h"
#include "engine/model/limits.h"
#include "engine/model/names.h"

static GgadPlace place_at(const GgadDefinition *definition, guint32 line)
{
    GgadPlace place = ggad_place_of(definition, NULL);
    place.line = line ? line : place.line;
    return place;
}

static void require_rules(const GgadDefinition *definition, const char *name, GgadPlace place,
                          GgadDiagnostics *diagnostics)
{
    if (!name || ggad_space_find_rules(definition->space, name) != GGAD_NO_INDEX)
        return;
    GgadSuggestion near = {.wanted = name};
    GGAD_EACH_IN(const GgadRuleSet, set, definition->space->rule_sets)
        ggad_suggestion_offer(&near, set->name);
    g_autofree char *mend = ggad_mend(near.best, _("add a section of that name"));
    ggad_error(diagnostics, place, _("'%s' has no rules [%s]; %s"), definition->name, name, mend);
}

static void validate_zone(const GgadDefinition *definition, const GgadZone *zone, GgadDiagnostics *diagnostics)
{
    const GgadTuple *size = &definition->space->size;
    const GgadPlace place = place_at(definition, zone->line);
    g_autofree char *box = g_strconcat(ggad_tuple_text(&zone->low).text, "..", ggad_tuple_text(&zone->high).text, NULL);
    require_rules(definition, zone->rules, place, diagnostics);
    if (zone->low.rank != size->rank || zone->high.rank != size->rank) {
        ggad_error(diagnostics, place, _("the zone %s needs %u coordinates, one for each dimension"), box, size->rank);
        return;
    }
    bool backwards = false;
    for (guint i = 0; i < size->rank; i++)
        backwards |= zone->low.at[i] > zone->high.at[i];
    if (backwards)
        ggad_warn(diagnostics, place, _("the zone %s holds no cell; put its lower corner first"), box);
    else if (ggad_size_index(size, &zone->low) == GGAD_NO_INDEX || ggad_size_index(size, &zone->high) == GGAD_NO_INDEX)
        ggad_warn(diagnostics, place,
                  _("the zone %s reaches outside the space, whose size is %s; coordinates count from 0"), box,
                  ggad_tuple_text(size).text);
}

static bool has_link(const GgadCellSpace *space, GgadCellLinkKind kind, const GgadTuple *cell, const char *port)
{
    GGAD_EACH_IN(const GgadCellLink, link, space->links)
        if (link->kind == kind && (!cell || ggad_tuple_equal(cell, &link->cell)) && ggad_name_equal(port, link->port))
            return true;
    return false;
}

static void validate_link(const GgadDefinition *definition, const GgadCellLink *link, GgadDiagnostics *diagnostics)
{
    const GgadPlace place = place_at(definition, link->line);
    const GgadTuple *size = &definition->space->size;
    const bool inward = link->kind == GGAD_CELL_INPUT;
    if (ggad_size_index(size, &link->cell) == GGAD_NO_INDEX)
        ggad_error(diagnostics, place,
                   _("the linked cell %s is outside the space, whose size is %s; coordinates count from 0"),
                   ggad_tuple_text(&link->cell).text, ggad_tuple_text(size).text);
    if (link->kind == GGAD_CELL_REACTION)
        require_rules(definition, link->other, place, diagnostics);
    else if (!ggad_definition_find_port(definition, inward ? GGAD_INPUT : GGAD_OUTPUT, link->other))
        ggad_error(diagnostics, place,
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
        ggad_error(diagnostics, ggad_place_of(definition, NULL),
                   _("the cell %s of '%s' has no rules; name default ones with localtransition, or put it in a zone"),
                   ggad_tuple_text(&position).text, definition->name);
}

static void validate_rules(const GgadDefinition *definition, GgadDiagnostics *diagnostics)
{
    const GgadCellSpace *space = definition->space;
    g_autoptr(GPtrArray) sets = ggad_cell_rules_in_use(definition, diagnostics);
    guint rules = 0;
    for (guint32 index = 0; index < sets->len; index++) {
        const GgadCellRules *parsed = sets->pdata[index];
        rules += parsed ? parsed->rules->len : 0;
        if (!parsed || !parsed->otherwise)
            continue;
        const GgadPlace place = ggad_place_in_rules(definition, ggad_space_rules(space, index), parsed->otherwise_span);
        require_rules(definition, parsed->otherwise, place, diagnostics);
        guint32 next = ggad_space_find_rules(space, parsed->otherwise);
        for (guint step = 0; step < sets->len && next != GGAD_NO_INDEX && next != index; step++)
            next = ggad_space_find_rules(space, ((const GgadCellRules *)sets->pdata[next])->otherwise);
        if (next == index)
            ggad_error(diagnostics, place, _("'else' leads back to [%s]; remove it from one of these rule sets"),
                       ggad_space_rules(space, index)->name);
    }
    if (MAX(rules, sets->len) >= GGAD_NO_RULES)
        ggad_error(diagnostics, ggad_place_of(definition, NULL), _("'%s' is past the limit of %u rules; merge some"),
                   definition->name, GGAD_NO_RULES - 1U);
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
        ggad_error(found, place, _("'%s' is past the limit of %u cell values; make it smaller"), definition->name,
                   GGAD_MAX_CELL_VALUES);
    if (count_steps(space) > GGAD_MAX_CELL_STEPS)
        ggad_error(found, place, _("the neighbourhood of '%s' is past the limit on its size; use fewer neighbours"),
                   definition->name);
    if (ggad_space_find_neighbour(space, &itself) == GGAD_NO_INDEX)
        ggad_error(found, place, _("the neighbourhood of '%s' lacks the cell itself; add %s"), definition->name,
                   ggad_tuple_text(&itself).text);
    require_rules(definition, space->default_rules, place, found);
    GGAD_EACH_IN(const GgadZone, zone, space->zones)
        validate_zone(definition, zone, found);
    GGAD_EACH_IN(const GgadCellLink, link, space->links)
        validate_link(definition, link, found);
    if (!space->default_rules && ggad_diagnostics_count(found, GGAD_SEVERITY_ERROR) == 0)
        validate_cover(definition, found);
    validate_rules(definition, found);
    ggad_diagnostics_merge(diagnostics, found);
}

static void check_terms(const GgadDefinition *definition, const GgadRuleSet *set, const GgadCellRules *parsed,
                        GgadDiagnostics *diagnostics)
{
    const GgadCellSpace *space = definition->space;
    g_autoptr(GHashTable) said = ggad_name_table_new();
    GGAD_EACH(const GgadTerm, term, parsed->terms) {
        if (!term->name || !g_hash_table_add(said, term->name))
            continue;
        const GgadPlace place = ggad_place_in_rules(definition, set, term->span);
        if (term->kind == GGAD_TERM_NEIGHBOUR)
            ggad_error(diagnostics, place, _("[%s] reads %s, which is outside the neighbourhood; add it there"),
                       set->name, term->name);
        else if (term->word == GGAD_WORD_SEND && !has_link(space, GGAD_CELL_OUTPUT, NULL, term->name))
            ggad_error(diagnostics, place, _("[%s] sends on '%s', which no cell has linked; link it to an output"),
                       set->name, term->name);
        else if (term->word == GGAD_WORD_PORTVALUE && !has_link(space, GGAD_CELL_INPUT, NULL, term->name))
            ggad_warn(diagnostics, place, _("[%s] reads the port '%s', which no cell has linked; link an input to it"),
                      set->name, term->name);
    }
    GGAD_EACH_IN(const GgadCellRule, rule, parsed->rules)
        if (rule->delay->kind == GGAD_TERM_NUMBER && !(rule->delay->number > -1))
            ggad_error(diagnostics, ggad_place_in_rules(definition, set, rule->delay->span),
                       _("[%s] has a delay that is negative or undefined; give it in milliseconds, from 0"), set->name);
}

void ggad_check_rule_set(const GgadDefinition *definition, const GgadRuleSet *set, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadCellRules) parsed = ggad_cell_rules_parse(definition, set, diagnostics);
    require_rules(definition, parsed->otherwise, ggad_place_in_rules(definition, set, parsed->otherwise_span),
                  diagnostics);
    check_terms(definition, set, parsed, diagnostics);
}

static void check_links(const GgadDefinition *definition, GgadDiagnostics *diagnostics)
{
    const GgadCellSpace *space = definition->space;
    g_autoptr(GHashTable) inputs = ggad_name_table_new();
    g_autoptr(GHashTable) outputs = ggad_name_table_new();
    GGAD_EACH_IN(const GgadCellLink, link, space->links) {
        if (link->kind != GGAD_CELL_REACTION)
            g_hash_table_add(link->kind == GGAD_CELL_INPUT ? inputs : outputs, link->other);
        else if (!has_link(space, GGAD_CELL_INPUT, &link->cell, link->port))
            ggad_warn(diagnostics, place_at(definition, link->line),
                      _("no input reaches the port '%s' of the cell %s; link one to it"), link->port,
                      ggad_tuple_text(&link->cell).text);
    }
    GGAD_EACH(const GgadPort, port, definition->ports)
        if (!g_hash_table_contains(port->direction == GGAD_INPUT ? inputs : outputs, port->element.name))
            ggad_warn(diagnostics, ggad_place_of(definition, &port->element),
                      _("the port '%s' is linked to no cell; link it, or remove it"), port->element.name);
}

void ggad_check_space(const GgadDefinition *definition, GgadDiagnostics *diagnostics)
{
    g_autoptr(GPtrArray) sets = ggad_cell_rules_in_use(definition, NULL);
    for (guint32 index = 0; index < sets->len; index++) {
        const GgadRuleSet *set = ggad_space_rules(definition->space, index);
        if (sets->pdata[index])
            check_terms(definition, set, sets->pdata[index], diagnostics);
        else
            ggad_note(diagnostics, place_at(definition, set->line),
                      _("no cell uses the rules [%s]; give them a zone, or remove them"), set->name);
    }
    check_links(definition, diagnostics);
}
