#include "engine/formats/lower/lower.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/lower/cdpp-limits.h"
#include "engine/formats/lower/simplifier.h"
#include "engine/formats/script.h"
#include "engine/model/names.h"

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
    const GgadDefinition *source = lowering->outline->definition;
    bool needs_start = false;
    GGAD_EACH(const GgadVariable, variable, source->variables) {
        const GgadElement *element = &variable->element;
        GgadVariable *copy = ggad_lowering_copy_of(lowering, variable);
        const double initial = ggad_outline_initial_value(lowering->outline, element).value;
        const bool constant = !g_hash_table_contains(lowering->outline->written, variable);
        if (variable->is_list) {
            g_autofree char *construct = g_strdup_printf(_("the list '%s'"), element->name);
            ggad_lowering_refuse(lowering, ggad_place_of(source, element), construct,
                                 _("keep the values in a component of the class Queue, or in a few variables"));
        } else if (g_hash_table_contains(lowering->inlined, variable) ||
                   (constant && !ggad_number_is_literal(initial))) {
            g_hash_table_add(lowering->inlined, (gpointer)variable);
            g_hash_table_remove(lowering->copies, variable);
            g_ptr_array_remove(lowering->result->variables, copy);
        } else if (ggad_number_is_literal(initial)) {
            g_autofree char *value = ggad_lower_number(initial);
            ggad_text_set(&copy->value, *variable->value.text ? value : "");
        } else if (lowering->keeps_variables) {
            continue;
        } else if (lowering->outline->initial) {
            ggad_text_set(&copy->value, "");
            needs_start = true;
        } else {
            g_autofree char *construct = g_strdup_printf(_("a fraction as the initial value of '%s'"), element->name);
            ggad_lowering_refuse(lowering, ggad_place_in_field(source, element, GGAD_FIELD_VALUE, 0, 0), construct,
                                 _("choose an initial state, so that the export can set the value there"));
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

static void check_fixed_time(GgadLowering *lowering, GgadTime time)
{
    const char *state = lowering->element->name;
    const GgadPlace place = ggad_lowering_place(lowering, NULL);
    if (time == GGAD_TIME_INFINITE)
        return;
    if (time % GGAD_MILLISECOND != 0) {
        g_autofree char *construct = g_strdup_printf(_("a time finer than a millisecond in state '%s'"), state);
        ggad_lowering_refuse(lowering, place, construct, _("round it to whole milliseconds"));
    } else if (time >= GGAD_CDPP_END_OF_TIME) {
        ggad_warn(lowering->diagnostics, place,
                  _("state '%s' of model '%s' lasts %d hours or more, which CD++ takes to mean never; use a shorter "
                    "time, or 'infinite'"),
                  state, lowering->outline->definition->name, GGAD_CDPP_LAST_HOUR);
    }
}

static void lower_time(GgadLowering *lowering, const GgadOutlineState *state, GgadState *copy)
{
    lowering->element = &state->state->element;
    lowering->field = GGAD_FIELD_TIME;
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
        if (!passive) {
            ggad_lowering_inline(lowering, state->lifetime->computed);
            check_fixed_time(lowering, time);
        }
    } else {
        g_autofree char *construct = g_strdup_printf(_("a computed time in state '%s'"), lowering->element->name);
        ggad_lowering_refuse(lowering, ggad_lowering_place(lowering, state->lifetime->computed), construct,
                             _("draw one state for each fixed time, or count short steps of a fixed time"));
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
        if (certain)
            ggad_lowering_inline(lowering, rule->guard);
        if (certain && certain != rule)
            return;
        if (certain) {
            effective.guard = NULL;
        } else if (rule->guard) {
            g_autofree char *construct =
                g_strdup_printf(_("a guard on an internal transition of state '%s'"), state->state->element.name);
            ggad_lowering_refuse(
                lowering,
                ggad_place_in_field(lowering->outline->definition, &original->element, GGAD_FIELD_GUARD, 0, 0),
                construct,
                _("make the choice earlier, in the guards of external transitions that lead to different states"));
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
    const GgadOutlineState *obstacle = result->ignore_unmatched ? ggad_unmatched_obstacle(outline) : NULL;
    result->ignore_unmatched = obstacle != NULL;
    if (obstacle) {
        g_autofree char *remedy =
            g_strdup_printf(_("give state '%s' an external transition for every input that it can receive, and turn "
                              "this setting off"),
                            obstacle->state->element.name);
        ggad_lowering_refuse(lowering, ggad_place_of(outline->definition, &obstacle->state->element),
                             _("'unmatched: ignore'"), remedy);
    }

    bool can_tie = false;
    GGAD_EACH(const GgadOutlineState, state, outline->states)
        can_tie |= state->internal->len > 0 && outline->inputs->len > 0;
    if (!can_tie)
        result->confluence = GGAD_CONFLUENT_INTERNAL_FIRST;
    g_autofree char *construct = g_strdup_printf("'confluent: %s'", ggad_confluence_keyword(result->confluence));
    if (result->confluence != GGAD_CONFLUENT_INTERNAL_FIRST)
        ggad_lowering_refuse(lowering, ggad_place_of(outline->definition, NULL), construct,
                             _("choose 'internal-first', since classic mode does not use this setting"));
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

/* Lowers the model once. `settings` has the fields that last from one pass to the next. */
static GgadDefinition *lower_once(const GgadLowering *settings, bool *extended)
{
    const GgadOutline *outline = settings->outline;
    g_autoptr(GHashTable) copies = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) names = g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, NULL);
    g_autoptr(GHashTable) undefined = ggad_undefined_variables(outline);
    g_autofree const GgadRule **certain = g_new(const GgadRule *, outline->states->len + 1);
    GGAD_EACH(const GgadOutlineState, state, outline->states)
        certain[state->index] = certain_timeout(outline, state);
    GgadLowering lowering = *settings;
    lowering.copies = copies;
    lowering.names = names;
    lowering.undefined = undefined;
    lowering.certain = certain;
    lower_all(&lowering);
    *extended = lowering.extended;
    return lowering.result;
}

static void mention_inlined(const GgadDefinition *source, GHashTable *inlined, GgadDiagnostics *diagnostics)
{
    GGAD_EACH(const GgadElement, variable, source->variables)
        if (g_hash_table_contains(inlined, variable))
            ggad_note(diagnostics, ggad_place_of(source, variable),
                      _("CD++ cannot use '%s' of model '%s' as a variable, so its value is written in its place; to "
                        "change it, export again"),
                      variable->name, source->name);
}

/* The first pass finds out what CD++ does not have, and which variables it needs as constants. If CD++ cannot run the
 * model anyway, the second pass keeps every variable. Otherwise it removes those constants everywhere, so that setting
 * one in the export is an error and never has half an effect. */
static GgadDefinition *lower_outline(GgadOutline *outline, GgadLowering *settings)
{
    settings->outline = outline;
    g_autoptr(GgadDefinition) first = lower_once(settings, &settings->extended);
    ggad_warn_of_infinite_outputs(outline, settings->diagnostics);
    if (!settings->extended && g_hash_table_size(settings->inlined) == 0)
        return g_steal_pointer(&first);

    if (settings->extended) {
        g_hash_table_remove_all(settings->inlined);
        GGAD_EACH(GgadElement, variable, outline->definition->variables)
            g_hash_table_add(outline->written, variable);
    }
    mention_inlined(outline->definition, settings->inlined, settings->diagnostics);
    settings->keeps_variables = settings->extended;
    settings->diagnostics = NULL;
    return lower_once(settings, &settings->extended);
}

GgadDefinition *ggad_lower(const GgadDefinition *atomic, const GgadComponent *instance, GgadLowerContext *context,
                           GgadDiagnostics *diagnostics)
{
    const GgadRegistry *registry = context->registry;
    g_autoptr(GgadDefinition) source = ggad_definition_for_instance(atomic, instance);
    g_autoptr(GgadOutline) drawn = ggad_outline_new(ggad_parse_behaviour(source, registry, diagnostics));
    if (!drawn->behaviour->valid)
        return NULL;
    g_autoptr(GHashTable) inlined = g_hash_table_new(NULL, NULL);
    GgadLowering settings = {.outline = drawn, .registry = registry, .inlined = inlined, .diagnostics = diagnostics};
    bool simplified = false;
    g_autoptr(GgadOutline) outline = ggad_outline_new(ggad_simplify(&settings, source, context->words, &simplified));
    g_autoptr(GgadDefinition) result = lower_outline(outline, &settings);
    context->extended |= settings.extended;
    context->simplified |= simplified;
    if (settings.extended && simplified)
        return ggad_definition_for_instance(atomic, instance);

    /* Calls nest deeper than what they stand for, and may pass the parser's limit. */
    g_autoptr(GgadBehaviour) reread = ggad_parse_behaviour(result, registry, NULL);
    if (reread->valid)
        return g_steal_pointer(&result);
    ggad_error(diagnostics, ggad_place_of(source, NULL),
               _("an expression of model '%s' is nested too deeply to be written for CD++; compute a part of it in a "
                 "variable first"),
               source->name);
    return NULL;
}
