/* The grammar of expressions, by precedence climbing. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/formats/script/parser.h"
#include "engine/model/analysis/partial.h"
#include "engine/model/limits.h"
#include "engine/model/names.h"

typedef enum {
    BINDS_OR = 1,
    BINDS_AND,
    BINDS_NOT,
    BINDS_COMPARISON,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_SIGN,
    BINDS_POWER,
} Precedence;

typedef struct {
    const char *spelling;
    GgadFunctionId function;
    Precedence precedence;
} Operator;

static const Operator operators[] = {
    {"or", GGAD_FN_OR, BINDS_OR},
    {"and", GGAD_FN_AND, BINDS_AND},
    {"<", GGAD_FN_LESS, BINDS_COMPARISON},
    {"<=", GGAD_FN_LESSEQUAL, BINDS_COMPARISON},
    {"==", GGAD_FN_EQUAL, BINDS_COMPARISON},
    {"!=", GGAD_FN_NOTEQUAL, BINDS_COMPARISON},
    {">=", GGAD_FN_GREATEREQUAL, BINDS_COMPARISON},
    {">", GGAD_FN_GREATER, BINDS_COMPARISON},
    {"+", GGAD_FN_ADD, BINDS_SUM},
    {"-", GGAD_FN_MINUS, BINDS_SUM},
    {"*", GGAD_FN_MULTIPLY, BINDS_PRODUCT},
    {"/", GGAD_FN_DIVIDE, BINDS_PRODUCT},
    {"^", GGAD_FN_POW, BINDS_POWER},
};

static GgadExpression *spanning(const GgadParser *parser, GgadExpression *expression, GgadToken first)
{
    expression->offset = (guint32)(first.start - parser->text);
    expression->length = ggad_parser_span(parser, first).length;
    return expression;
}

static GgadExpression *placeholder(void)
{
    return ggad_expression_new_number(0);
}

static GgadExpression *parse_above(GgadParser *parser, Precedence weakest);

static void report_unknown_function(GgadParser *parser, GgadToken name, const char *text)
{
    GgadSuggestion near = {.wanted = text};
    const GgadFunction *function;
    for (guint i = 0; (function = ggad_registry_function_at(parser->registry, i)); i++)
        ggad_suggestion_offer(&near, function->name);
    const char *usual = ggad_lookalike(text, -1);
    g_autofree char *advice =
        ggad_mend(usual ? usual : near.best, _("check its spelling, or load the plug-in that adds it"));
    ggad_parser_error(parser, name, _("there is no function '%s'; %s"), text, advice);
}

static GgadExpression *parse_argument(GgadParser *parser, const GgadExpression *call)
{
    if (!call->function || !(call->function->flags & GGAD_FUNCTION_LIST) || call->arguments->len > 0)
        return parse_above(parser, BINDS_OR);
    const GgadToken first = parser->token;
    const GgadElement *list = ggad_parser_list(parser);
    return list ? spanning(parser, ggad_expression_new_name(list), first) : placeholder();
}

static GgadExpression *parse_call(GgadParser *parser, GgadToken name)
{
    g_autofree char *text = ggad_token_text(name);
    const GgadFunction *function = ggad_registry_function(parser->registry, text);
    if (!function)
        report_unknown_function(parser, name, text);
    g_autoptr(GgadExpression) call = ggad_expression_new_call(function);
    if (ggad_parser_accept(parser, "(") && !ggad_parser_accept(parser, ")")) {
        do
            ggad_expression_add_argument(call, parse_argument(parser, call));
        while (!parser->lost && ggad_parser_accept(parser, ","));
        ggad_parser_expect_closing(parser);
    }
    if (function && call->arguments->len == function->arity)
        return g_steal_pointer(&call);
    if (function)
        ggad_parser_error(parser, name,
                          g_dngettext(GETTEXT_PACKAGE, "'%s' takes %u value, not %u; write %s(%s)",
                                      "'%s' takes %u values, not %u; write %s(%s)", function->arity),
                          text, function->arity, call->arguments->len, function->name, function->arguments);
    return placeholder();
}

static GgadExpression *parse_name(GgadParser *parser)
{
    const GgadToken name = ggad_parser_advance(parser);
    const GgadElement *element = ggad_parser_lookup(parser, name);
    g_autofree char *text = ggad_token_text(name);
    const bool hides_builtin = element && element->kind != GGAD_ELEMENT_STATE;
    if (ggad_token_is(parser->token, "(") || (!hides_builtin && ggad_registry_function(parser->registry, text)))
        return parse_call(parser, name);
    if (!hides_builtin && ggad_token_is_keyword(name, GGAD_KEYWORD_INFINITE))
        return ggad_expression_new_number(INFINITY);

    if (!element)
        ggad_parser_unknown_name(parser, name, _("add a variable or an input of that name"));
    else if (element->kind == GGAD_ELEMENT_STATE)
        ggad_parser_error(parser, name, _("'%s' is a state, which has no value; use a variable or an input"), text);
    else if (element->kind == GGAD_ELEMENT_PORT && ((const GgadPort *)element)->direction == GGAD_OUTPUT)
        ggad_parser_error(parser, name, _("'%s' is an output, which cannot be read; keep its value in a variable"),
                          text);
    else if (element->kind == GGAD_ELEMENT_VARIABLE && ((const GgadVariable *)element)->is_list)
        ggad_parser_error(parser, name, _("'%s' is a list; read it with len, first, last or at"), text);
    else
        return ggad_expression_new_name(element);
    return placeholder();
}

double ggad_parser_number(GgadParser *parser)
{
    const GgadToken token = ggad_parser_advance(parser);
    g_autofree char *text = ggad_token_text(token);
    const double number = g_ascii_strtod(text, NULL);
    if (isinf(number))
        ggad_parser_error(parser, token, _("the number '%s' is too large; keep it below 1e308"), text);
    return number;
}

static GgadExpression *parse_time(GgadParser *parser)
{
    const GgadToken token = ggad_parser_advance(parser);
    g_autofree char *text = ggad_token_text(token);
    GgadTime time = 0;
    const GgadTimeStatus status = ggad_time_parse(text, &time);
    if (status != GGAD_TIME_OK) {
        g_autofree char *why = ggad_time_explain(status, text);
        ggad_parser_error(parser, token, "%s", why);
    }
    return ggad_expression_new_number(ggad_time_to_seconds(time));
}

static GgadExpression *apply(GgadFunctionId function, GgadExpression *first, GgadExpression *second)
{
    GgadExpression *call = ggad_expression_new_call(ggad_builtin_function(function));
    ggad_expression_add_argument(call, first);
    if (second)
        ggad_expression_add_argument(call, second);
    return call;
}

static GgadExpression *parse_negation(GgadParser *parser)
{
    GgadExpression *operand = parse_above(parser, BINDS_SIGN);
    if (operand->kind != GGAD_EXPRESSION_NUMBER)
        return apply(GGAD_FN_NEGATE, operand, NULL);
    operand->number = 0 - operand->number;
    return operand;
}

static GgadExpression *parse_operand(GgadParser *parser)
{
    const GgadToken token = parser->token;
    if (token.kind == GGAD_TOKEN_NUMBER)
        return ggad_expression_new_number(ggad_parser_number(parser));
    if (token.kind == GGAD_TOKEN_TIME)
        return parse_time(parser);
    /* not(a) is the base language's call, and binds as tightly as any other. */
    if (ggad_token_is_keyword(token, GGAD_KEYWORD_NOT) && token.start[token.length] != '(') {
        ggad_parser_advance(parser);
        return apply(GGAD_FN_NOT, parse_above(parser, BINDS_NOT), NULL);
    }
    if (token.kind == GGAD_TOKEN_NAME)
        return parse_name(parser);
    if (ggad_parser_accept(parser, "-"))
        return parse_negation(parser);
    if (ggad_parser_accept(parser, "+"))
        return parse_above(parser, BINDS_SIGN);
    if (ggad_parser_accept(parser, "(")) {
        GgadExpression *inner = parse_above(parser, BINDS_OR);
        ggad_parser_expect_closing(parser);
        return inner;
    }
    ggad_parser_unexpected(parser, _("write a number, a name or a function"));
    return placeholder();
}

static const Operator *current_operator(const GgadParser *parser)
{
    for (gsize i = 0; !parser->lost && i < G_N_ELEMENTS(operators); i++)
        if (ggad_token_is(parser->token, operators[i].spelling))
            return &operators[i];
    return NULL;
}

static void report_too_deep(GgadParser *parser)
{
    ggad_parser_error(parser, parser->token,
                      _("this expression is nested deeper than the limit of %u levels; split it, using variables"),
                      GGAD_MAX_EXPRESSION_DEPTH);
    parser->lost = true;
}

static GgadExpression *parse_above(GgadParser *parser, Precedence weakest)
{
    if (parser->nesting >= GGAD_MAX_EXPRESSION_DEPTH)
        report_too_deep(parser);
    if (parser->lost)
        return placeholder();
    parser->nesting++;
    const GgadToken first = parser->token;
    GgadExpression *left = spanning(parser, parse_operand(parser), first);
    bool compared = false;
    for (const Operator *infix; (infix = current_operator(parser)) && infix->precedence >= weakest;) {
        const GgadToken token = ggad_parser_advance(parser);
        if (compared && infix->precedence == BINDS_COMPARISON)
            ggad_parser_error(parser, token, _("comparisons cannot be chained; write a < b and b < c"));
        compared = infix->precedence == BINDS_COMPARISON;
        GgadExpression *right =
            parse_above(parser, infix->precedence == BINDS_POWER ? BINDS_SIGN : infix->precedence + 1);
        left = spanning(parser, apply(infix->function, left, right), first);
        if (left->depth > GGAD_MAX_EXPRESSION_DEPTH)
            report_too_deep(parser);
    }
    parser->nesting--;
    return left;
}

GgadExpression *ggad_parser_expression(GgadParser *parser)
{
    return parse_above(parser, BINDS_OR);
}

double ggad_parser_constant(GgadParser *parser, const char *complaint)
{
    const GgadToken first = parser->token;
    const bool failed_before = parser->failed;
    g_autoptr(GgadExpression) expression = ggad_parser_expression(parser);
    double value = 0;
    if (parser->failed == failed_before && (!ggad_expression_constant(expression, &value) || isnan(value)))
        ggad_parser_error(parser, ggad_parser_span(parser, first), "%s", complaint);
    return value;
}
