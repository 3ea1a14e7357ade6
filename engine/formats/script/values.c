/* The grammar of a state's time and of a variable's initial value. */
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#include "engine/formats/script/parser.h"
#include "engine/model/analysis/partial.h"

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
    if (ggad_parser_at_end(parser))
        return;
    g_autofree char *trimmed = g_strchomp(g_strdup(parser->token.start));
    const GgadToken whole = {GGAD_TOKEN_TIME, parser->token.start, (guint32)strlen(trimmed)};
    GgadTimeStatus status = ggad_time_parse(trimmed, &lifetime->fixed);
    if (status == GGAD_TIME_MALFORMED && !meant_as_time(parser->token)) {
        lifetime->computed = ggad_parser_number_expression(parser);
        ggad_parser_expect_end(parser);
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

GgadLifetime *ggad_parser_lifetime(GgadParser *parser, const GgadState *state, const char *text)
{
    GgadLifetime *lifetime = g_new0(GgadLifetime, 1);
    lifetime->state = state;
    ggad_parser_start(parser, &state->element, GGAD_FIELD_TIME, text);
    parse_lifetime(parser, lifetime);
    lifetime->valid = !parser->failed;
    return lifetime;
}

static void parse_items(GgadParser *parser, GgadInitialValue *initial)
{
    while (!ggad_parser_at_end(parser) && !parser->lost) {
        const bool negative = ggad_parser_accept(parser, "-");
        const GgadToken first = parser->token;
        GgadValue item;
        if (first.kind == GGAD_TOKEN_NUMBER) {
            item = (negative ? -1 : 1) * ggad_parser_number(parser);
        } else if (ggad_token_is_keyword(first, GGAD_KEYWORD_INFINITE)) {
            ggad_parser_advance(parser);
            item = negative ? -INFINITY : INFINITY;
        } else if (!negative && (first.kind == GGAD_TOKEN_WORD || ggad_token_is(first, "("))) {
            item = ggad_parser_constant(parser, ggad_parser_operand(parser), first, &initial->records,
                                        _("an initial value is a fixed number; write one such as 2 or 0.5"));
        } else {
            ggad_parser_unexpected(parser, _("write the list's numbers with spaces between them"));
            return;
        }
        g_array_append_val(initial->items, item);
        /* "1,5" could be one number or two. */
        if (!ggad_parser_at_end(parser) && !g_ascii_isdigit(parser->token.start[1]))
            ggad_parser_accept(parser, ",");
    }
}

static void parse_initial_value(GgadParser *parser, GgadInitialValue *initial)
{
    if (initial->variable->is_list) {
        initial->items = g_array_new(FALSE, FALSE, sizeof(double));
        parse_items(parser, initial);
    } else if (!ggad_parser_at_end(parser)) {
        const GgadToken first = parser->token;
        initial->value = ggad_parser_constant(parser, ggad_parser_expression(parser), first, &initial->records,
                                              _("an initial value is a fixed number; write one such as 2 or 0.5"));
        ggad_parser_expect_end(parser);
    }
}

GgadInitialValue *ggad_parser_initial_value(GgadParser *parser, const GgadVariable *variable, const char *text)
{
    GgadInitialValue *initial = g_new0(GgadInitialValue, 1);
    initial->variable = variable;
    ggad_parser_start(parser, &variable->element, GGAD_FIELD_VALUE, text);
    parse_initial_value(parser, initial);
    initial->valid = !parser->failed;
    return initial;
}
