#include "engine/formats/script.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/formats/parser.h"
#include "engine/model/limits.h"

static bool at_end(const GgadParser *parser)
{
    return parser->token.kind == GGAD_TOKEN_END;
}

static void expect_end(GgadParser *parser)
{
    if (!at_end(parser))
        ggad_parser_unexpected(parser, _("remove it, or put an operator before it"));
}

static double parse_constant(GgadParser *parser, const char *complaint)
{
    const GgadToken first = parser->token;
    const bool failed_before = parser->failed;
    g_autoptr(GgadExpression) expression = ggad_parser_expression(parser);
    double value = 0;
    if (parser->failed == failed_before && (!ggad_expression_constant(expression, &value) || isnan(value)))
        ggad_parser_error(parser, ggad_parser_span(parser, first), "%s", complaint);
    return value;
}

static void parse_guard(GgadParser *parser, GgadRule *rule)
{
    if (at_end(parser)) {
        if (!rule->transition->internal)
            ggad_parser_error(parser, parser->token,
                              _("this external transition has no guard; say which input it takes, as in any(port)"));
        return;
    }
    rule->guard = ggad_parser_expression(parser);
    rule->has_match = !parser->lost && ggad_parser_accept(parser, "?");
    if (rule->has_match)
        rule->match = parse_constant(parser, _("'?' compares with a fixed number; write '==' to compare with this"));
    expect_end(parser);
}

static void add_statement(const GgadParser *parser, GPtrArray *statements, GgadToken first, GgadStatement statement)
{
    statement.offset = (guint32)(first.start - parser->text);
    statement.length = ggad_parser_span(parser, first).length;
    GgadStatement *copy = g_memdup2(&statement, sizeof statement);
    if (statement.target)
        g_ptr_array_add(statements, copy);
    else
        ggad_statement_free(copy);
}

static const GgadElement *output_named(GgadParser *parser, GgadToken name)
{
    const GgadElement *element = ggad_parser_lookup(parser, name);
    if (element && element->kind == GGAD_ELEMENT_PORT && ((const GgadPort *)element)->direction == GGAD_OUTPUT)
        return element;
    if (element)
        ggad_parser_error(parser, name, _("'%s' is not an output; send on an output port"), element->name);
    else
        ggad_parser_unknown_name(parser, name, _("add an output of that name"));
    return NULL;
}

static void parse_outputs(GgadParser *parser, GgadRule *rule)
{
    while (!at_end(parser) && !parser->lost) {
        if (parser->token.kind != GGAD_TOKEN_NAME || !ggad_token_is(ggad_token_after(parser->token), "!")) {
            ggad_parser_unexpected(parser, _("write each output as port!value"));
            return;
        }
        const GgadToken name = ggad_parser_advance(parser);
        const GgadElement *port = output_named(parser, name);
        ggad_parser_advance(parser);
        add_statement(parser, rule->outputs, name,
                      (GgadStatement){GGAD_STATEMENT_SEND, port, ggad_parser_expression(parser)});
        if (ggad_token_after(parser->token).kind == GGAD_TOKEN_NAME && !ggad_parser_accept(parser, ","))
            ggad_parser_accept(parser, ";");
    }
}

static const GgadElement *variable_named(GgadParser *parser, GgadToken name)
{
    const GgadElement *element = ggad_parser_lookup(parser, name);
    if (!element)
        ggad_parser_unknown_name(parser, name, _("add a variable of that name"));
    else if (element->kind != GGAD_ELEMENT_VARIABLE)
        ggad_parser_error(parser, name, _("'%s' is not a variable; only variables can be set"), element->name);
    else if (((const GgadVariable *)element)->is_list)
        ggad_parser_error(parser, name, _("'%s' is a list; change it with push, pop or clear"), element->name);
    else
        return element;
    return NULL;
}

static GgadStatement parse_list_action(GgadParser *parser, GgadStatementKind kind)
{
    GgadStatement statement = {kind, ggad_parser_list(parser)};
    if (kind == GGAD_STATEMENT_PUSH) {
        if (!ggad_parser_accept(parser, ","))
            ggad_parser_unexpected(parser, _("write push(list, value)"));
        statement.value = ggad_parser_expression(parser);
    }
    if (!ggad_parser_accept(parser, ")"))
        ggad_parser_unexpected(parser, _("close the bracket with ')'"));
    return statement;
}

static GgadStatement parse_action(GgadParser *parser)
{
    static const char *const list_actions[] = {"push", "pop", "clear"};
    const GgadToken name = parser->token;
    const GgadToken next = ggad_token_after(name);
    if (name.kind == GGAD_TOKEN_NAME)
        ggad_parser_advance(parser);
    for (guint i = 0; i < G_N_ELEMENTS(list_actions); i++)
        if (ggad_token_is(name, list_actions[i]) && ggad_parser_accept(parser, "("))
            return parse_list_action(parser, GGAD_STATEMENT_PUSH + i);
    if (name.kind == GGAD_TOKEN_NAME && ggad_parser_accept(parser, "=")) {
        const GgadElement *variable = variable_named(parser, name);
        return (GgadStatement){GGAD_STATEMENT_ASSIGN, variable, ggad_parser_expression(parser)};
    }
    ggad_parser_unexpected(parser, ggad_token_is(next, "!")
                                       ? _("outputs go before the braces, on an internal transition")
                                       : _("write each action as variable = value;"));
    return (GgadStatement){0};
}

static void parse_actions(GgadParser *parser, GgadRule *rule)
{
    while (!at_end(parser)) {
        if (ggad_parser_accept(parser, ";"))
            continue;
        const GgadToken first = parser->token;
        add_statement(parser, rule->actions, first, parse_action(parser));
        if (!at_end(parser) && !ggad_token_is(parser->token, ";"))
            ggad_parser_unexpected(parser, _("end each action with ';'"));
        /* A fresh start at the next action lets one pass report several faults. */
        while (!at_end(parser) && !ggad_token_is(parser->token, ";"))
            ggad_parser_advance(parser);
        if (parser->diagnostics && parser->diagnostics->len > GGAD_MAX_ERRORS_PER_FILE && parser->failed)
            return;
        parser->lost = false;
    }
}

/* Whether the text can only have been meant as a time: "5 sec", "1,5s" or "0:0:1", but not "2 * delay". */
static bool meant_as_time(GgadToken token)
{
    if (token.kind != GGAD_TOKEN_NUMBER && token.kind != GGAD_TOKEN_TIME)
        return false;
    for (; token.kind != GGAD_TOKEN_END; token = ggad_token_after(token))
        if (token.kind == GGAD_TOKEN_SYMBOL && !ggad_token_is(token, ":") && !ggad_token_is(token, ","))
            return false;
    return true;
}

static void parse_lifetime(GgadParser *parser, GgadLifetime *lifetime)
{
    lifetime->fixed = GGAD_TIME_INFINITE;
    if (at_end(parser))
        return;
    g_autofree char *trimmed = g_strchomp(g_strdup(parser->token.start));
    const GgadToken whole = {GGAD_TOKEN_TIME, parser->token.start, (guint32)strlen(trimmed)};
    GgadTimeStatus status = ggad_time_parse(trimmed, &lifetime->fixed);
    if (status == GGAD_TIME_MALFORMED && !meant_as_time(parser->token)) {
        lifetime->computed = ggad_parser_expression(parser);
        expect_end(parser);
        double seconds = 0;
        GgadTime unused;
        const bool constant = !parser->failed && ggad_expression_constant(lifetime->computed, &seconds);
        status = constant ? ggad_time_from_seconds(seconds, &unused) : GGAD_TIME_OK;
    }
    if (status != GGAD_TIME_OK) {
        g_autofree char *why = ggad_time_explain(status, trimmed);
        ggad_parser_error(parser, whole, "%s", why);
    }
}

static void parse_items(GgadParser *parser, GArray *items)
{
    while (!at_end(parser) && !parser->lost) {
        const double sign = ggad_parser_accept(parser, "-") ? -1 : 1;
        if (parser->token.kind != GGAD_TOKEN_NUMBER) {
            ggad_parser_unexpected(parser, _("write the list's numbers with blanks between them"));
            return;
        }
        const double item = sign * g_ascii_strtod(ggad_parser_advance(parser).start, NULL);
        g_array_append_val(items, item);
        /* "1,5" could be one number or two. */
        if (!at_end(parser) && !g_ascii_isdigit(parser->token.start[1]))
            ggad_parser_accept(parser, ",");
    }
}

static void parse_initial_value(GgadParser *parser, GgadInitialValue *initial)
{
    if (initial->variable->is_list) {
        initial->items = g_array_new(FALSE, FALSE, sizeof(double));
        parse_items(parser, initial->items);
    } else if (!at_end(parser)) {
        initial->value = parse_constant(parser, _("an initial value is a fixed number; write one such as 2 or 0.5"));
        expect_end(parser);
    }
}

static bool parse_rule_field(GgadParser *parser, GgadRule *rule, GgadField field, const char *text)
{
    ggad_parser_start(parser, &rule->transition->element, field, text);
    if (field == GGAD_FIELD_GUARD)
        parse_guard(parser, rule);
    else if (field == GGAD_FIELD_ACTIONS)
        parse_actions(parser, rule);
    else if (rule->transition->internal)
        parse_outputs(parser, rule);
    rule->valid &= !parser->failed;
    return !parser->failed;
}

static GgadLifetime *lifetime_new(GgadParser *parser, const GgadState *state, const char *text)
{
    GgadLifetime *lifetime = g_new0(GgadLifetime, 1);
    lifetime->state = state;
    ggad_parser_start(parser, &state->element, GGAD_FIELD_TIME, text);
    parse_lifetime(parser, lifetime);
    lifetime->valid = !parser->failed;
    return lifetime;
}

static GgadInitialValue *initial_value_new(GgadParser *parser, const GgadVariable *variable, const char *text)
{
    GgadInitialValue *initial = g_new0(GgadInitialValue, 1);
    initial->variable = variable;
    ggad_parser_start(parser, &variable->element, GGAD_FIELD_VALUE, text);
    parse_initial_value(parser, initial);
    initial->valid = !parser->failed;
    return initial;
}

GgadBehaviour *ggad_parse_behaviour(const GgadDefinition *definition, const GgadRegistry *registry,
                                    GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    g_auto(GgadParser) parser;
    ggad_parser_init(&parser, definition, registry, found);
    GgadBehaviour *behaviour = ggad_behaviour_new(definition);
    GGAD_EACH(const GgadTransition, transition, definition->transitions) {
        GgadRule *rule = ggad_rule_new(transition);
        g_ptr_array_add(behaviour->rules, rule);
        for (GgadField field = GGAD_FIELD_GUARD; field <= GGAD_FIELD_ACTIONS; field++)
            parse_rule_field(&parser, rule, field, ggad_element_text(&transition->element, field)->text);
    }
    GGAD_EACH(const GgadState, state, definition->states)
        g_ptr_array_add(behaviour->lifetimes, lifetime_new(&parser, state, state->time.text));
    GGAD_EACH(const GgadVariable, variable, definition->variables)
        g_ptr_array_add(behaviour->initial_values, initial_value_new(&parser, variable, variable->value.text));
    behaviour->valid = ggad_diagnostics_merge(diagnostics, found);
    return behaviour;
}

bool ggad_parse_field(const GgadDefinition *definition, const GgadRegistry *registry, const GgadElement *element,
                      GgadField field, const char *text, GgadDiagnostics *diagnostics)
{
    if (!ggad_element_text(element, field))
        return true;
    g_auto(GgadParser) parser;
    ggad_parser_init(&parser, definition, registry, diagnostics);
    if (field == GGAD_FIELD_TIME) {
        ggad_lifetime_free(lifetime_new(&parser, (const GgadState *)element, text));
    } else if (field == GGAD_FIELD_VALUE) {
        ggad_initial_value_free(initial_value_new(&parser, (const GgadVariable *)element, text));
    } else {
        g_autoptr(GgadRule) rule = ggad_rule_new((const GgadTransition *)element);
        parse_rule_field(&parser, rule, field, text);
    }
    return !parser.failed;
}

GgadInitialValue *ggad_parse_initial_value(const GgadVariable *variable, const char *text, char **refusal)
{
    g_autoptr(GgadDefinition) nameless = ggad_definition_new(GGAD_DEFINITION_ATOMIC, GGAD_NO_ID, "");
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    g_auto(GgadParser) parser;
    ggad_parser_init(&parser, nameless, NULL, found);
    g_autoptr(GgadInitialValue) initial = initial_value_new(&parser, variable, text);
    if (initial->valid && (variable->is_list || ggad_token_at(text).kind != GGAD_TOKEN_END))
        return g_steal_pointer(&initial);
    if (refusal)
        *refusal = g_strdup_printf(variable->is_list ? _("'%s' is not a list of numbers; write one such as 1 2 3")
                                                     : _("'%s' is not a number; write one such as 2 or 0.5"),
                                   text);
    return NULL;
}

GgadExpression *ggad_parse_expression(const GgadDefinition *definition, const GgadRegistry *registry, const char *text,
                                      GgadDiagnostics *diagnostics)
{
    g_auto(GgadParser) parser;
    ggad_parser_init(&parser, definition, registry, diagnostics);
    ggad_parser_start(&parser, NULL, GGAD_FIELD_NONE, text);
    g_autoptr(GgadExpression) expression = ggad_parser_expression(&parser);
    expect_end(&parser);
    return parser.failed ? NULL : g_steal_pointer(&expression);
}
