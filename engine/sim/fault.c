#include "engine/sim/fault.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/label.h"
#include "engine/model/number.h"
#include "engine/sim/values.h"

static const char *state_name(const GgadStateCode *state)
{
    return state->type->type.states.items[state->index].name;
}

GgadPlace ggad_place_of_instance(const GgadRun *run, const GgadInstance *instance, const GgadStateCode *state)
{
    const GgadTypeCode *type = state->type;
    if (type->script)
        return ggad_place_of(type->script, &state->drawn->element);
    const GgadNodeCode *node = &run->program->nodes[ggad_instance_node(run, instance)];
    const GgadTypeCode *parent = node->parent == GGAD_NO_NODE ? type : ggad_node_code(run->program, node->parent);
    return (GgadPlace){.file = parent->file,
                       .line = node->child->line,
                       .definition = parent->type.definition,
                       .element = node->child->id};
}

void ggad_fail_with(GgadRun *run, GgadNode node, GgadPlace place, char *message)
{
    g_autoptr(GgadDiagnostic) fault = ggad_diagnostic_new(GGAD_SEVERITY_ERROR, place, message);
    if (!run->fault) {
        run->fault = g_steal_pointer(&fault);
        run->fault_node = node;
    }
    run->stop_at = 0;
    g_clear_pointer(&run->trouble, g_free);
}

static void fail_at(GgadRun *run, const GgadInstance *instance, GgadPlace place, const char *what)
{
    const GgadNode node = ggad_instance_node(run, instance);
    g_autofree char *path = ggad_program_path(run->program, node);
    ggad_fail_with(run, node, place,
                   g_strdup_printf(_("at %s, in '%s', state '%s': %s"), ggad_time_text(run->now).text, path,
                                   state_name(instance->state), what));
}

static GgadPlace place_of_rule(const GgadRun *run, const GgadInstance *instance, const GgadRuleCode *rule)
{
    if (!rule || !rule->transition)
        return ggad_place_of_instance(run, instance, instance->state);
    return ggad_place_of(instance->state->type->script, &rule->transition->element);
}

void ggad_fail(GgadRun *run, const GgadInstance *instance, const GgadRuleCode *rule, const char *what)
{
    fail_at(run, instance, place_of_rule(run, instance, rule), what);
}

static char *describe_rule(const GgadRuleCode *rule)
{
    g_autofree char *guard = ggad_text_one_line(rule->transition->guard.text);
    g_autofree char *what = *guard ? g_strdup_printf(_("'%s' to '%s'"), guard, state_name(rule->target))
                                   : g_strdup_printf(_("the timeout to '%s'"), state_name(rule->target));
    const guint32 line = rule->transition->element.line;
    return line > 0 ? g_strdup_printf(_("%s (line %u)"), what, line) : g_steal_pointer(&what);
}

static char *describe_rules(GgadRuleList rules)
{
    GString *list = g_string_new(NULL);
    for (guint32 i = 0; i < rules.count && i <= GGAD_MOST_LISTED; i++) {
        g_autofree char *rule = i < GGAD_MOST_LISTED ? describe_rule(&rules.items[i]) : g_strdup("...");
        g_string_append_printf(list, "%s%s", i ? ", " : "", rule);
    }
    return g_string_free(list, FALSE);
}

void ggad_fail_in_rule(GgadRun *run, const GgadInstance *instance, const GgadRuleCode *rule)
{
    g_autofree char *name = describe_rule(rule);
    g_autofree char *what = g_strdup_printf(_("in %s, %s"), name, run->trouble);
    ggad_fail(run, instance, rule, what);
}

void ggad_fail_in_node(GgadRun *run, GgadNode node)
{
    const GgadTypeCode *type = ggad_node_code(run->program, node);
    g_autofree char *path = ggad_program_path(run->program, node);
    ggad_fail_with(run, node, (GgadPlace){.file = type->file, .definition = type->type.definition},
                   g_strdup_printf(_("at %s, in '%s': %s"), ggad_time_text(run->now).text, path, run->trouble));
}

void ggad_fail_at_start(GgadRun *run, const GgadInstance *instance)
{
    const GgadStateCode *state = instance->state;
    g_autofree char *what = g_strdup_printf(_("in the start actions, %s"), run->trouble);
    fail_at(run, instance, ggad_place_in_field(state->type->script, &state->drawn->element, GGAD_FIELD_START, 0, 0),
            what);
}

void ggad_fail_lifetime(GgadRun *run, const GgadInstance *instance, const GgadStateCode *state, GgadTimeStatus status,
                        double seconds)
{
    if (!run->trouble)
        ggad_run_need_number(run, seconds);
    g_autofree char *amount = g_strconcat(ggad_number_text(seconds).text, "s", NULL);
    g_autofree char *why = run->trouble ? g_strdup(run->trouble)
                                        : ggad_time_explain(status, status == GGAD_TIME_NOT_A_NUMBER ? "nan" : amount);
    g_autofree char *what = g_strdup_printf(_("on entering '%s', %s"), state_name(state), why);
    GgadPlace place = ggad_place_of_instance(run, instance, state);
    if (state->type->script)
        place = ggad_place_in_field(state->type->script, &state->drawn->element, GGAD_FIELD_TIME, 0, 0);
    fail_at(run, instance, place, what);
}

static char *describe_bag(const GgadRun *run, const GgadType *type)
{
    GString *text = g_string_new(NULL);
    for (guint32 i = 0; i < run->bag.ports.count; i++) {
        const guint32 port = run->bag.ports.items[i];
        g_autofree char *value = ggad_run_value_text(run, run->bag.values[port]);
        g_string_append_printf(text, "%s%s = %s", i ? ", " : "", type->inputs.items[port].name, value);
    }
    return g_string_free(text, FALSE);
}

static char *explain_input(const GgadStateCode *state, const char *input, const GgadRuleCode *first,
                           const GgadRuleCode *second, bool instant)
{
    if (first) {
        g_autofree char *one = describe_rule(first);
        g_autofree char *other = describe_rule(second);
        return g_strdup_printf(
            _("the input %s is ambiguous, since both %s and %s accept it; change the guards so that only one is true"),
            input, one, other);
    }
    /* Ignoring the input is no cure here: it would be lost only when it happens to tie. */
    if (instant)
        return g_strdup_printf(_("the input %s arrived just as the model entered this state, whose time is zero, and "
                                 "no transition accepts it; add an external transition for it from this state, or make "
                                 "such inputs wait with 'simultaneous: each'"),
                               input);
    if (state->externals.count == 0 && state->from_any.count == 0)
        return g_strdup_printf(_("no external transition leaves this state to take the input %s; add one, or ignore "
                                 "such inputs with 'unmatched: ignore'"),
                               input);
    g_autofree char *tried = describe_rules(state->externals.count > 0 ? state->externals : state->from_any);
    return g_strdup_printf(_("no guard accepts the input %s, of %s; add a transition for it, or ignore such inputs "
                             "with 'unmatched: ignore'"),
                           input, tried);
}

void ggad_fail_input(GgadRun *run, const GgadInstance *instance, const GgadRuleCode *first, const GgadRuleCode *second,
                     bool skipped)
{
    g_autofree char *input = describe_bag(run, &instance->state->type->type);
    g_autofree char *what = explain_input(instance->state, input, first, second,
                                          instance->last == run->now && instance->timeout == run->now);
    const bool tie = run->bag.ports.count > 1 || instance->due || instance->last == run->now;
    const bool modes_differ =
        !instance->state->type->one_by_one && run->mode == GGAD_MODE_PARALLEL && (tie || (skipped && !first));
    g_autofree char *advised =
        modes_differ && run->program->imported
            ? g_strdup_printf(
                  _("%s. A model written for stand-alone CD++ may need its mode set to classic (--mode classic)"), what)
            : NULL;
    ggad_fail(run, instance, second, advised ? advised : what);
}

void ggad_fail_timeout(GgadRun *run, const GgadInstance *instance, const GgadRuleCode *first,
                       const GgadRuleCode *second)
{
    g_autofree char *one = first ? describe_rule(first) : describe_rules(instance->state->guarded);
    g_autofree char *other = first ? describe_rule(second) : NULL;
    g_autofree char *what =
        first
            ? g_strdup_printf(_("the timeout is ambiguous, since both %s and %s are true; change the guards so that "
                                "only one is true"),
                              one, other)
            : g_strdup_printf(
                  _("the time is up and none of these guards is true: %s; add an internal transition without a guard"),
                  one);
    ggad_fail(run, instance, second, what);
}
