#include "ui/canvas/indent.h"

#include <string.h>

#include "engine/formats/lexer.h"

static guint braces_after(guint open, const char *text)
{
    for (GgadToken token = ggad_token_at(text); token.kind != GGAD_TOKEN_END; token = ggad_token_after(token))
        open = open + ggad_token_is(token, "{") - (open > 0 && ggad_token_is(token, "}"));
    return open;
}

guint ggad_open_braces(const char *text)
{
    return braces_after(0, text);
}

char *ggad_actions_indent(const char *actions)
{
    GString *result = g_string_new(NULL);
    g_auto(GStrv) lines = g_strsplit(actions, "\n", -1);
    guint open = 0;
    for (char **line = lines; *line; line++) {
        const char *text = g_strstrip(*line);
        const guint depth = *text ? open - (open > 0 && *text == '}') : 0;
        g_string_append_printf(result, "%s%*s%s", line == lines ? "" : "\n", (int)depth * GGAD_INDENT_WIDTH, "", text);
        open = braces_after(open, text);
    }
    return g_string_free(result, FALSE);
}

static bool breaks_between(GgadToken token, GgadToken next)
{
    if (ggad_token_is(token, "}"))
        return !ggad_token_is_keyword(next, GGAD_KEYWORD_ELSE) && !ggad_token_is(next, ";");
    return ggad_token_is(token, ";") || ggad_token_is(token, "{") || ggad_token_is(next, "}");
}

char *ggad_actions_unfold(const char *actions)
{
    if (strchr(actions, '\n'))
        return ggad_actions_indent(actions);
    g_autoptr(GString) lines = g_string_new(NULL);
    for (GgadToken token = ggad_token_at(actions), next; token.kind != GGAD_TOKEN_END; token = next) {
        next = ggad_token_after(token);
        g_string_append_len(lines, token.start, next.start - token.start);
        if (next.kind != GGAD_TOKEN_END && breaks_between(token, next))
            g_string_append_c(lines, '\n');
    }
    return ggad_actions_indent(lines->str);
}
