#include "engine/formats/lower/lower.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/lower/lowering.h"
#include "engine/formats/script.h"
#include "engine/model/names.h"

void ggad_lowering_refuse(GgadLowering *lowering, const GgadElement *element, const GgadExpression *span,
                          const char *construct)
{
    if (!g_hash_table_add(lowering->reported, g_strdup(construct)))
        return;
    const GgadDefinition *source = lowering->outline->definition;
    const GgadPlace place = span ? ggad_place_in_field(source, element, lowering->field, span->offset, span->length)
                                 : ggad_place_of(source, element);
    if (lowering->severity == GGAD_SEVERITY_ERROR)
        ggad_error(lowering->diagnostics, place,
                   _("model '%s' uses %s, which CD++ lacks; do without it, or export without --strict"), source->name,
                   construct);
    else
        ggad_warn(lowering->diagnostics, place,
                  _("model '%s' uses %s, which CD++ lacks; it is written in extended GADscript, which only GGADTool "
                    "runs"),
                  source->name, construct);
}

gpointer ggad_lowering_copy_of(const GgadLowering *lowering, gconstpointer element)
{
    return g_hash_table_lookup(lowering->copies, element);
}

const char *ggad_lowering_name(const GgadLowering *lowering, gconstpointer element)
{
    return ((const GgadElement *)ggad_lowering_copy_of(lowering, element))->name;
}

static gpointer append_copy(GgadLowering *lowering, gconstpointer element, bool new_id)
{
    GgadElement *copy = ggad_definition_append(lowering->result, ggad_element_copy(element));
    if (new_id)
        copy->id = ++lowering->last_id;
    return copy;
}

/* Everything but the transitions, which are copied as they are lowered. */
static void copy_declarations(GgadLowering *lowering)
{
    const GgadDefinition *source = lowering->outline->definition;
    lowering->result = ggad_definition_copy(source);
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++) {
        const GPtrArray *elements = ggad_definition_elements(source, kind);
        for (guint i = 0; i < elements->len; i++) {
            GgadElement *copy = g_ptr_array_index(ggad_definition_elements(lowering->result, kind), i);
            lowering->last_id = MAX(lowering->last_id, copy->id);
            if (kind != GGAD_ELEMENT_TRANSITION)
                g_hash_table_insert(lowering->copies, g_ptr_array_index(elements, i), copy);
        }
    }
    g_ptr_array_set_size(lowering->result->transitions, 0);
}

/* Returns whether an action has to give some variable its initial value. */
static bool lower_variables(GgadLowering *lowering)
{
    bool needs_start = false;
    GGAD_EACH(const GgadVariable, variable, lowering->outline->definition->variables) {
        const GgadElement *element = &variable->element;
        GgadVariable *copy = ggad_lowering_copy_of(lowering, variable);
        if (variable->is_list) {
            g_autofree char *construct = g_strdup_printf(_("the list '%s'"), element->name);
            ggad_lowering_refuse(lowering, element, NULL, construct);
        } else if (!ggad_lowering_needs_arithmetic(lowering, element)) {
            g_autofree char *value = ggad_lower_number(ggad_outline_initial_value(lowering->outline, element).value);
            ggad_text_set(&copy->value, *variable->value.text ? value : "");
        } else if (!g_hash_table_contains(lowering->outline->written, variable)) {
            g_hash_table_remove(lowering->copies, variable);
            g_ptr_array_remove(lowering->result->variables, copy);
        } else if (lowering->outline->initial) {
            ggad_text_set(&copy->value, "");
            needs_start = true;
        } else {
            g_autofree char *construct = g_strdup_printf(_("a fraction as the initial value of '%s'"), element->name);
            ggad_lowering_refuse(lowering, element, NULL, construct);
        }
    }
    return needs_start;
}

static bool original_reads_time(const char *text)
{
    g_auto(GStrv) fields = g_strsplit(text, ":", -1);
    for (guint i = 0; fields[i]; i++)
        if (!g_ascii_string_to_unsigned(fields[i], 10, 0, G_MAXINT32, NULL, NULL))
            return ggad_name_equal(text, "infinite");
    return *text == '\0' || g_strv_length(fields) == 4;
}

static void lower_time(GgadLowering *lowering, const GgadOutlineState *state, GgadState *copy)
{
    const GgadElement *element = &state->state->element;
    const bool passive = state->internal->len == 0;
    GgadTime time = GGAD_TIME_INFINITE;
    const bool fixed = ggad_outline_fixed_time(lowering->outline, state, &time);
    const bool whole = time == GGAD_TIME_INFINITE || time % GGAD_MILLISECOND == 0;

    /* The original schedules the initial state's time even when it has no timeout, and then stops the run. */
    if (passive && time != GGAD_TIME_INFINITE && (!whole || copy->element.id == lowering->result->initial)) {
        ggad_text_set(&copy->time, "infinite");
    } else if (fixed || passive) {
        if (!original_reads_time(copy->time.text))
            ggad_text_set(&copy->time, ggad_time_text(time).text);
        g_autofree char *construct = g_strdup_printf(_("a time finer than a millisecond in state '%s'"), element->name);
        if (!whole)
            ggad_lowering_refuse(lowering, element, NULL, construct);
    } else {
        lowering->element = element;
        lowering->field = GGAD_FIELD_TIME;
        g_autofree char *construct = g_strdup_printf(_("a computed time in state '%s'"), element->name);
        ggad_lowering_refuse(lowering, element, state->lifetime->computed, construct);
        g_autofree char *text = ggad_lower_expression(lowering, state->lifetime->computed);
        /* A bare number would be read as a time, and a bad one refused before the run. */
        g_autofree char *wrapped = g_strdup_printf(g_ascii_isalpha(*text) ? "%s" : "value(%s)", text);
        ggad_text_set(&copy->time, wrapped);
    }
}

/* The timeout that the state always takes, if its guards depend on nothing that changes. */
static const GgadRule *certain_timeout(const GgadOutline *outline, const GgadOutlineState *state)
{
    const GgadRule *fallback = NULL, *winner = NULL;
    GGAD_EACH(const GgadRule, rule, state->internal) {
        const GgadMaybe holds = ggad_partial_guard(rule, ggad_outline_lookup, outline);
        if (!rule->guard)
            fallback = rule;
        else if (!holds.known || (holds.value != 0 && winner) ||
                 ggad_expression_uses(rule->guard, GGAD_FUNCTION_RANDOM | GGAD_FUNCTION_LIST))
            return NULL;
        else if (holds.value != 0)
            winner = rule;
    }
    return winner ? winner : fallback;
}

/* Adds the rule as a transition from `source`, which is its own source or the copy of it that starts the run. */
static void add_rule(GgadLowering *lowering, const GgadRule *rule, GgadId source)
{
    const GgadTransition *original = rule->transition;
    GgadRule effective = *rule;
    if (original->internal) {
        const GgadOutlineState *state = ggad_outline_state(lowering->outline, original->source);
        const GgadRule *certain = lowering->certain[state->index];
        if (certain && certain != rule)
            return;
        if (certain) {
            effective.guard = NULL;
        } else if (rule->guard) {
            g_autofree char *construct =
                g_strdup_printf(_("a guarded timeout in state '%s'"), state->state->element.name);
            ggad_lowering_refuse(lowering, &original->element, NULL, construct);
        }
    }
    GgadTransition *transition = append_copy(lowering, original, source != original->source);
    transition->source = source;
    ggad_lower_rule(lowering, &effective, transition);
}

static void add_self_loops(GgadLowering *lowering, const GgadOutlineState *state, GgadId id)
{
    if (!lowering->outline->definition->ignore_unmatched || lowering->result->ignore_unmatched)
        return;
    g_auto(GStrv) guards = ggad_lower_unmatched(lowering, state);
    for (guint i = 0; guards[i]; i++) {
        GgadTransition *loop = ggad_definition_append(
            lowering->result, ggad_element_new(GGAD_ELEMENT_TRANSITION, ++lowering->last_id, NULL));
        loop->source = loop->target = id;
        ggad_text_set(&loop->guard, guards[i]);
    }
}

/* A twin of the initial state whose transitions first set the variables. A state of no duration before the initial one
 * would be simpler, but would change what happens at time 0. */
static void add_start_state(GgadLowering *lowering)
{
    const GgadOutlineState *initial = lowering->outline->initial;
    GgadState *start = append_copy(lowering, initial->state, true);
    g_autofree char *stem = g_strconcat(ggad_lowering_name(lowering, initial->state), "_start", NULL);
    ggad_string_set(&start->element.name, ggad_lowering_new_name(lowering, stem));
    lowering->result->initial = start->element.id;

    lowering->at_start = true;
    lower_time(lowering, initial, start);
    GGAD_EACH(const GgadRule, rule, lowering->outline->behaviour->rules)
        if (rule->transition->source == initial->state->element.id)
            add_rule(lowering, rule, start->element.id);
    add_self_loops(lowering, initial, start->element.id);
    lowering->at_start = false;
}

static void lower_options(GgadLowering *lowering)
{
    const GgadOutline *outline = lowering->outline;
    GgadDefinition *result = lowering->result;
    result->ignore_unmatched = result->ignore_unmatched && !ggad_unmatched_can_be_lowered(outline);
    if (result->ignore_unmatched)
        ggad_lowering_refuse(lowering, NULL, NULL, _("'unmatched: ignore'"));

    bool can_tie = false;
    GGAD_EACH(const GgadOutlineState, state, outline->states)
        can_tie |= state->internal->len > 0 && outline->inputs->len > 0;
    if (!can_tie)
        result->confluence = GGAD_CONFLUENT_INTERNAL_FIRST;
    g_autofree char *construct = g_strdup_printf("'confluent: %s'", ggad_confluence_keyword(result->confluence));
    if (result->confluence != GGAD_CONFLUENT_INTERNAL_FIRST)
        ggad_lowering_refuse(lowering, NULL, NULL, construct);
}

static void lower_all(GgadLowering *lowering)
{
    const GgadOutline *outline = lowering->outline;
    copy_declarations(lowering);
    ggad_lower_names(lowering);
    lower_options(lowering);
    if (lower_variables(lowering))
        add_start_state(lowering);
    GGAD_EACH(const GgadOutlineState, state, outline->states)
        lower_time(lowering, state, ggad_lowering_copy_of(lowering, state->state));
    GGAD_EACH(const GgadRule, rule, outline->behaviour->rules)
        if (ggad_outline_state(outline, rule->transition->source) && ggad_outline_target(outline, rule))
            add_rule(lowering, rule, rule->transition->source);
    GGAD_EACH(const GgadOutlineState, state, outline->states)
        add_self_loops(lowering, state, state->state->element.id);
}

GgadDefinition *ggad_lower(const GgadDefinition *atomic, const GgadRegistry *registry, const GgadComponent *instance,
                           bool strict, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadDefinition) source = ggad_definition_for_instance(atomic, instance);
    g_autoptr(GgadOutline) outline = ggad_outline_new(ggad_parse_behaviour(source, registry, diagnostics));
    if (!outline->behaviour->valid)
        return NULL;

    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    g_autoptr(GHashTable) copies = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) names = g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, NULL);
    g_autoptr(GHashTable) reported = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree const GgadRule **certain = g_new(const GgadRule *, outline->states->len + 1);
    GGAD_EACH(const GgadOutlineState, state, outline->states)
        certain[state->index] = certain_timeout(outline, state);
    GgadLowering lowering = {.outline = outline,
                             .registry = registry,
                             .copies = copies,
                             .names = names,
                             .certain = certain,
                             .severity = strict ? GGAD_SEVERITY_ERROR : GGAD_SEVERITY_WARNING,
                             .diagnostics = found,
                             .reported = reported};
    lower_all(&lowering);
    g_autoptr(GgadDefinition) result = lowering.result;

    /* Calls nest deeper than what they stand for, and may pass the parser's limit. */
    g_autoptr(GgadBehaviour) reread = ggad_parse_behaviour(result, registry, NULL);
    if (!reread->valid)
        ggad_error(found, ggad_place_of(source, NULL),
                   _("an expression of model '%s' is nested too deeply to be written as calls; work out a part of it "
                     "in a variable"),
                   source->name);
    return ggad_diagnostics_merge(diagnostics, found) ? g_steal_pointer(&result) : NULL;
}

GHashTable *ggad_lowered_ports(const GgadDefinition *atomic, const GgadDefinition *lowered)
{
    GHashTable *renamed = g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, g_free);
    for (guint i = 0; i < atomic->ports->len; i++) {
        const GgadElement *port = g_ptr_array_index(atomic->ports, i), *copy = g_ptr_array_index(lowered->ports, i);
        if (!ggad_name_equal(port->name, copy->name))
            g_hash_table_insert(renamed, g_strdup(port->name), g_strdup(copy->name));
    }
    return renamed;
}
