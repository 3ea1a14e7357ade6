/* A transition's guard, outputs and actions in the base language. */
#include "engine/formats/lower/lowering.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/formats/label.h"

/* Whether the two differ only in case and in blanks that the original skips. */
static bool spelled_alike(const char *typed, const char *lowered)
{
    for (;; typed++, lowered++) {
        while (g_ascii_isspace(*typed))
            typed++;
        while (g_ascii_isspace(*lowered))
            lowered++;
        if (g_ascii_tolower(*typed) != g_ascii_tolower(*lowered) || (*typed == '-' && !g_ascii_isdigit(typed[1])))
            return false;
        if (*typed == '\0')
            return true;
    }
}

/* Takes `lowered`, but keeps the user's spelling where the original can read that. Returns whether it did not. */
static bool replace_text(GgadText *text, char *lowered)
{
    const bool alike = spelled_alike(text->text, lowered);
    g_autofree char *typed = ggad_text_one_line(text->text);
    ggad_text_set(text, alike ? typed : lowered);
    g_free(lowered);
    return !alike;
}

static char *lower_guard(GgadLowering *lowering, const GgadRule *rule)
{
    if (!rule->guard)
        return g_strdup("");
    if (rule->transition->internal)
        return ggad_lower_condition(lowering, rule);
    const bool literal = rule->has_match && ggad_number_is_literal(rule->match);
    g_autofree char *text =
        literal ? ggad_lower_expression(lowering, rule->guard) : ggad_lower_condition(lowering, rule);
    return g_strdup_printf("%s?%d", text, literal ? (int)rule->match : 1);
}

static char *lower_outputs(GgadLowering *lowering, const GgadRule *rule)
{
    GString *text = g_string_new(NULL);
    g_autoptr(GHashTable) sent = g_hash_table_new(NULL, NULL);
    GGAD_EACH(const GgadStatement, output, rule->outputs) {
        /* A second value for one port is never sent, and must not draw either. */
        if (!g_hash_table_add(sent, (gpointer)output->target) &&
            ggad_expression_uses(output->value, GGAD_FUNCTION_RANDOM))
            continue;
        g_autofree char *value = ggad_lower_expression(lowering, output->value);
        g_string_append_printf(text, "%s%s!%s", text->len ? " " : "", ggad_lowering_name(lowering, output->target),
                               value);
    }
    return g_string_free(text, FALSE);
}

static void append_action(GString *text, GgadStatementKind kind, const char *target, const char *value)
{
    if (text->len > 0)
        g_string_append_c(text, ' ');
    if (kind == GGAD_STATEMENT_ASSIGN)
        g_string_append_printf(text, "%s = %s;", target, value);
    else if (kind == GGAD_STATEMENT_PUSH)
        g_string_append_printf(text, "push(%s,%s);", target, value);
    else
        g_string_append_printf(text, "%s(%s);", kind == GGAD_STATEMENT_POP ? "pop" : "clear", target);
}

static void append_initial_values(const GgadLowering *lowering, GString *text)
{
    GGAD_EACH(const GgadElement, variable, lowering->outline->definition->variables) {
        if (ggad_lowering_needs_arithmetic(lowering, variable) &&
            g_hash_table_contains(lowering->outline->written, variable)) {
            g_autofree char *value = ggad_lower_number(ggad_outline_initial_value(lowering->outline, variable).value);
            append_action(text, GGAD_STATEMENT_ASSIGN, ggad_lowering_name(lowering, variable), value);
        }
    }
}

static char *lower_actions(GgadLowering *lowering, const GPtrArray *actions)
{
    GString *text = g_string_new(NULL);
    const bool at_start = lowering->at_start;
    if (at_start)
        append_initial_values(lowering, text);
    lowering->at_start = false;
    GGAD_EACH(const GgadStatement, action, actions) {
        g_autofree char *value = action->value ? ggad_lower_expression(lowering, action->value) : NULL;
        append_action(text, action->kind, ggad_lowering_name(lowering, action->target), value);
    }
    lowering->at_start = at_start;
    return g_string_free(text, FALSE);
}

static GgadMaybe silent_ports(const GgadExpression *leaf, gconstpointer outline)
{
    return leaf->kind == GGAD_EXPRESSION_PORT ? ggad_known(INFINITY) : ggad_outline_lookup(leaf, outline);
}

/* The export means the same in each mode, but CD++ has only the classic one, which surprises those who drew "a > 5". */
static void mention_silent_port(const GgadLowering *lowering, const GgadRule *rule)
{
    g_autoptr(GPtrArray) needed = g_ptr_array_new();
    ggad_expression_collect_needed_ports(rule->guard, needed);
    const GgadMaybe holds = ggad_partial_guard(rule, silent_ports, lowering->outline);
    if (needed->len != 1 || lowering->outline->inputs->len < 2 || !holds.known || holds.value == 0)
        return;
    const GgadElement *port = g_ptr_array_index(needed, 0);
    ggad_note(lowering->diagnostics, ggad_place_of(lowering->outline->definition, lowering->element),
              _("in CD++ this guard is also true when the message comes on another port, because '%s' then reads as "
                "infinity; to prevent that, add 'and any(%s)'"),
              port->name, port->name);
}

void ggad_lower_rule(GgadLowering *lowering, const GgadRule *rule, GgadTransition *transition)
{
    lowering->element = &rule->transition->element;
    lowering->field = GGAD_FIELD_GUARD;
    if (replace_text(&transition->guard, lower_guard(lowering, rule)) && !transition->internal && !lowering->at_start)
        mention_silent_port(lowering, rule);
    lowering->field = GGAD_FIELD_OUTPUTS;
    replace_text(&transition->outputs, lower_outputs(lowering, rule));
    lowering->field = GGAD_FIELD_ACTIONS;
    replace_text(&transition->actions, lower_actions(lowering, rule->actions));

    /* A state with no timeout has no time to carry over. */
    transition->keep &= ggad_outline_target(lowering->outline, rule)->internal->len > 0;
    if (transition->keep)
        ggad_lowering_refuse(
            lowering, ggad_place_of(lowering->outline->definition, lowering->element), _("'keep'"),
            _("let the time start again, or move the timing to a component that does not receive this input"));
}
