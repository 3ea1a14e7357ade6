/* The local names of a field: those of 'let' and 'for', and the arguments of a function. */
#include <glib/gi18n-lib.h>

#include "engine/formats/script/parser.h"
#include "engine/model/limits.h"
#include "engine/model/names.h"

GgadScopeMark ggad_parser_mark_scope(const GgadParser *parser)
{
    return (GgadScopeMark){parser->locals->len, parser->local_count};
}

void ggad_parser_leave_scope(GgadParser *parser, GgadScopeMark mark)
{
    g_array_set_size(parser->locals, mark.names);
    parser->local_count = mark.local_count;
}

guint32 ggad_parser_reserve_local(GgadParser *parser)
{
    if (parser->local_count < GGAD_MAX_LOCALS)
        return parser->local_count++;
    ggad_parser_error(parser, parser->token,
                      _("this needs more than the limit of %u temporary names at once; use variables for some"),
                      GGAD_MAX_LOCALS);
    parser->lost = true;
    return 0;
}

void ggad_parser_name_local(GgadParser *parser, GgadLocalName name)
{
    g_array_append_val(parser->locals, name);
}

const GgadLocalName *ggad_parser_find_local(const GgadParser *parser, GgadToken name)
{
    for (guint i = parser->locals->len; i-- > parser->first_visible;) {
        const GgadLocalName *local = &g_array_index(parser->locals, GgadLocalName, i);
        g_autofree char *declared = ggad_token_text(local->name);
        g_autofree char *wanted = ggad_token_text(name);
        if (ggad_name_equal(declared, wanted))
            return local;
    }
    return NULL;
}

const GgadUserFunction *ggad_parser_find_function(const GgadParser *parser, GgadToken name)
{
    g_autofree char *text = parser->functions ? ggad_token_text(name) : NULL;
    return text ? g_hash_table_lookup(parser->functions, text) : NULL;
}

GArray *ggad_parser_arguments(GgadParser *parser, const GgadUserFunction *function, const char *text)
{
    GArray *names = g_array_new(FALSE, FALSE, sizeof(GgadToken));
    const GgadScopeMark outside = ggad_parser_mark_scope(parser);
    const guint first_visible = parser->first_visible;
    parser->first_visible = parser->locals->len;
    ggad_parser_start(parser, &function->element, GGAD_FIELD_ARGUMENTS, text);
    while (!ggad_parser_at_end(parser) && !parser->lost) {
        const GgadToken name = parser->token;
        g_autofree char *spelled = ggad_token_text(name);
        if (name.kind != GGAD_TOKEN_NAME || ggad_keyword_is_reserved(spelled, GGAD_IS_OPERATOR | GGAD_IS_CONSTANT)) {
            ggad_parser_unexpected(parser, _("write the names of the arguments with commas between them"));
        } else if (names->len == GGAD_MAX_ARITY) {
            ggad_parser_error(parser, name, _("a function can have at most %u arguments; pass a record instead"),
                              GGAD_MAX_ARITY);
            parser->lost = true;
        } else {
            if (ggad_parser_find_local(parser, name))
                ggad_parser_error(parser, name, _("two arguments are called '%s'; rename one"), spelled);
            ggad_parser_name_local(parser, (GgadLocalName){name});
            g_array_append_val(names, name);
            ggad_parser_advance(parser);
            ggad_parser_accept(parser, ",");
        }
    }
    parser->first_visible = first_visible;
    ggad_parser_leave_scope(parser, outside);
    return names;
}
