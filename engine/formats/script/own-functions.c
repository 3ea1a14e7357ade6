/* A model's own functions, which are written out wherever they are called. */
#include <glib/gi18n-lib.h>

#include "engine/formats/script/parser.h"
#include "engine/model/analysis/partial.h"
#include "engine/model/limits.h"

#define MOST_NODES_WRITTEN_OUT 16U

/* A function's own texts are parsed by a copy of the parser that reports nothing, since it would point into the
 * wrong field. Their errors are reported where they are declared. */
static GArray *argument_names(const GgadParser *parser, const GgadUserFunction *function)
{
    GgadParser quiet = *parser;
    quiet.diagnostics = NULL;
    return ggad_parser_arguments(&quiet, function, function->arguments.text);
}

static GgadCallTrouble refusal_to_call(const GgadParser *parser, const GgadUserFunction *function)
{
    for (const GgadCallChain *call = parser->calls; call; call = call->caller)
        if (call->function == function)
            return GGAD_CALL_RECURSIVE;
    return parser->inlined > GGAD_MAX_INLINED_NODES ? GGAD_CALL_TOO_LARGE : GGAD_CALL_OK;
}

/* The body, in which the last `arity` local names are its arguments. */
static GgadExpression *parse_body(GgadParser *parser, GgadToken name, const GgadUserFunction *function, guint arity)
{
    GgadParser inner = *parser;
    inner.diagnostics = NULL;
    inner.calls = &(GgadCallChain){function, parser->calls};
    inner.first_visible = parser->locals->len - arity;
    inner.call_trouble = refusal_to_call(parser, function);
    ggad_parser_start(&inner, &function->element, GGAD_FIELD_BODY, function->body.text);
    inner.failed = inner.lost = inner.call_trouble != GGAD_CALL_OK;
    GgadExpression *body = ggad_parser_expression(&inner);
    ggad_parser_expect_end(&inner);
    parser->inlined = inner.inlined + ggad_expression_size(body);
    if (!inner.failed)
        return ggad_parser_place_all(parser, body, name);

    ggad_expression_free(body);
    parser->call_trouble = MAX(parser->call_trouble, inner.call_trouble);
    if (inner.call_trouble == GGAD_CALL_RECURSIVE)
        ggad_parser_error(parser, name,
                          _("'%s' leads to a function that calls itself; use a 'for' loop in an action instead"),
                          function->element.name);
    else if (inner.call_trouble == GGAD_CALL_TOO_LARGE)
        ggad_parser_error(parser, name,
                          _("with its functions written out, this has more than the limit of %u parts; call them "
                            "fewer times, using 'let'"),
                          GGAD_MAX_INLINED_NODES);
    else
        ggad_parser_error(parser, name, _("the function '%s' has an error; correct it first"), function->element.name);
    /* A body may call the broken function many times. */
    parser->lost |= parser->calls != NULL;
    return ggad_expression_new_number(0);
}

static bool binds_a_local(const GgadExpression *expression)
{
    GGAD_EACH(const GgadExpression, argument, expression->arguments)
        if (binds_a_local(argument))
            return true;
    return ggad_expression_calls(expression, GGAD_FN_BIND);
}

/* An expression changes no variable, so a small argument that draws nothing can be written in place of its name. Any
 * other is computed once, into a local. */
static bool can_be_written_out(const GgadExpression *argument)
{
    return ggad_expression_size(argument) <= MOST_NODES_WRITTEN_OUT &&
           !ggad_expression_uses(argument, GGAD_FUNCTION_RANDOM) && !binds_a_local(argument);
}

GgadExpression *ggad_parser_own_call(GgadParser *parser, GgadToken name, const GgadUserFunction *function)
{
    g_autoptr(GArray) names = argument_names(parser, function);
    g_autoptr(GPtrArray) given = g_ptr_array_new_with_free_func((GDestroyNotify)ggad_expression_free);
    const GgadScopeMark outside = ggad_parser_mark_scope(parser);
    /* Reserved first, so that calls within later arguments leave the earlier ones alone. */
    guint32 locals[GGAD_MAX_ARITY];
    for (guint i = 0; i < names->len; i++)
        locals[i] = ggad_parser_reserve_local(parser);
    ggad_parser_advance(parser);
    if (!ggad_parser_accept(parser, ")")) {
        do
            g_ptr_array_add(given, ggad_parser_expression(parser));
        while (!parser->lost && ggad_parser_accept(parser, ","));
        ggad_parser_expect_closing(parser);
    }
    if (given->len != names->len)
        ggad_parser_wrong_arity(parser, name, function->element.name, function->arguments.text, names->len, given->len);
    const guint arity = names->len;
    const bool sound = given->len == arity && !parser->lost;
    for (guint i = 0; sound && i < arity; i++)
        ggad_parser_name_local(parser, (GgadLocalName){g_array_index(names, GgadToken, i), locals[i],
                                                       can_be_written_out(given->pdata[i]) ? given->pdata[i] : NULL});
    GgadExpression *result = sound ? parse_body(parser, name, function, arity) : ggad_expression_new_number(0);
    for (guint i = arity; sound && i-- > 0;) {
        if (can_be_written_out(given->pdata[i]))
            continue;
        result = ggad_expression_new_applied(GGAD_FN_BIND, g_steal_pointer(&given->pdata[i]), result);
        ggad_parser_spanning(parser, result, name)->local = locals[i];
    }
    ggad_parser_leave_scope(parser, outside);
    return result;
}

void ggad_parser_check_body(GgadParser *parser, const GgadUserFunction *function, const char *text)
{
    g_autoptr(GArray) names = argument_names(parser, function);
    const GgadScopeMark outside = ggad_parser_mark_scope(parser);
    ggad_parser_start(parser, &function->element, GGAD_FIELD_BODY, text);
    const GgadCallChain chain = {function};
    parser->calls = &chain;
    for (guint i = 0; i < names->len; i++)
        ggad_parser_name_local(parser,
                               (GgadLocalName){g_array_index(names, GgadToken, i), ggad_parser_reserve_local(parser)});
    ggad_expression_free(ggad_parser_expression(parser));
    ggad_parser_expect_end(parser);
    parser->calls = NULL;
    ggad_parser_leave_scope(parser, outside);
}
