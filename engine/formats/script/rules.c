/* The grammar of a transition's guard, outputs and actions. */
#include <glib/gi18n-lib.h>

#include "engine/formats/script/parser.h"

static bool at_output(const GgadParser *parser)
{
    return parser->token.kind == GGAD_TOKEN_NAME && ggad_token_is(ggad_token_after(parser->token), "!");
}

static void parse_guard(GgadParser *parser, GgadRule *rule)
{
    if (ggad_parser_at_end(parser)) {
        if (!rule->transition->internal)
            ggad_parser_error(parser, parser->token,
                              _("this external transition has no guard; say which input it takes, as in any(port)"));
        return;
    }
    rule->guard = ggad_parser_expression(parser);
    if (ggad_parser_at_choice(parser))
        ggad_parser_expect_end(parser);
    rule->has_match = !parser->lost && ggad_parser_accept(parser, "?");
    if (rule->has_match)
        rule->match =
            ggad_parser_constant(parser, _("'?' compares with a fixed number; write '==' to compare with this"));
    if (at_output(parser))
        ggad_parser_unexpected(parser, _("outputs go before the braces, on an internal transition"));
    ggad_parser_expect_end(parser);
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
    while (!ggad_parser_at_end(parser) && !parser->lost) {
        if (!at_output(parser)) {
            ggad_parser_unexpected(parser, rule->outputs->len > 0
                                               ? _("write each output as port!value")
                                               : _("write each output as port!value, and a guard in [ ]"));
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
    ggad_parser_expect_closing(parser);
    return statement;
}

static GgadStatement parse_action(GgadParser *parser)
{
    const GgadToken name = parser->token;
    const GgadToken next = ggad_token_after(name);
    if (name.kind == GGAD_TOKEN_NAME)
        ggad_parser_advance(parser);
    const GgadKeywordId action = ggad_token_keyword(name, GGAD_IS_LIST_ACTION);
    if (action != GGAD_KEYWORD_COUNT && ggad_parser_accept(parser, "("))
        return parse_list_action(parser, GGAD_STATEMENT_PUSH + (action - GGAD_KEYWORD_PUSH));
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
    while (!ggad_parser_at_end(parser)) {
        if (ggad_parser_accept(parser, ";"))
            continue;
        const GgadToken first = parser->token;
        add_statement(parser, rule->actions, first, parse_action(parser));
        if (!ggad_parser_at_end(parser) && !ggad_token_is(parser->token, ";"))
            ggad_parser_unexpected(parser, _("end each action with ';'"));
        /* A fresh start at the next action lets one pass report several faults. */
        while (!ggad_parser_at_end(parser) && !ggad_token_is(parser->token, ";"))
            ggad_parser_advance(parser);
        parser->lost = false;
    }
}

bool ggad_parser_rule_field(GgadParser *parser, GgadRule *rule, GgadField field, const char *text)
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
