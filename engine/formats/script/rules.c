/* The grammar of a transition's guard and outputs. */
#include <glib/gi18n-lib.h>

#include "engine/formats/script/parser.h"

static void parse_match(GgadParser *parser, GgadRule *rule)
{
    const GgadToken first = parser->token;
    GgadExpression *match = ggad_parser_expression(parser);
    if (ggad_expression_uses(match, GGAD_FUNCTION_MIXED)) {
        const guint32 offset = rule->guard->offset;
        rule->guard = ggad_expression_new_applied(GGAD_FN_EQUAL, rule->guard, match);
        ggad_parser_spanning(parser, rule->guard, (GgadToken){.start = parser->text + offset});
        rule->has_match = false;
        return;
    }
    rule->match = ggad_parser_constant(parser, match, first, NULL,
                                       _("'?' compares with a fixed number; write '==' to compare with this"));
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
        parse_match(parser, rule);
    else
        ggad_parser_need_number(parser, rule->guard);
    if (ggad_parser_at_output(parser))
        ggad_parser_unexpected(parser, _("outputs go before the braces, on an internal transition"));
    ggad_parser_expect_end(parser);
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
        if (!ggad_parser_at_output(parser)) {
            ggad_parser_unexpected(parser, rule->outputs->len > 0
                                               ? _("write each output as port!value")
                                               : _("write each output as port!value, and a guard in [ ]"));
            return;
        }
        const GgadToken name = ggad_parser_advance(parser);
        const GgadElement *port = output_named(parser, name);
        GgadExpression *address = ggad_token_is(parser->token, "[") ? ggad_parser_bracketed(parser) : NULL;
        ggad_parser_advance(parser);
        ggad_parser_add_statement(
            parser, rule->outputs, name,
            (GgadStatement){GGAD_STATEMENT_SEND, port, ggad_parser_expression(parser), .index = address});
        if (!port)
            g_ptr_array_remove_index(rule->outputs, rule->outputs->len - 1);
        if (ggad_token_after(parser->token).kind == GGAD_TOKEN_NAME && !ggad_parser_accept(parser, ","))
            ggad_parser_accept(parser, ";");
    }
}

bool ggad_parser_rule_field(GgadParser *parser, GgadRule *rule, GgadField field, const char *text)
{
    ggad_parser_start(parser, &rule->transition->element, field, text);
    if (field == GGAD_FIELD_GUARD)
        parse_guard(parser, rule);
    else if (field == GGAD_FIELD_ACTIONS)
        ggad_parser_actions(parser, &rule->transition->element, field, text, rule->actions);
    else if (rule->transition->internal)
        parse_outputs(parser, rule);
    rule->valid &= !parser->failed;
    return !parser->failed;
}
