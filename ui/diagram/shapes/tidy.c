#include "ui/diagram/shapes/tidy.h"

#include <stdbool.h>
#include <string.h>

#include "engine/model/names.h"

#define NO_BREAK_SPACE "\u00a0"
#define WORD_JOINER "\u2060"
/* In bytes. */
#define LONGEST_RUN 20
#define LONGEST_WHOLE_CALL 28

/* Where the call that starts here ends, if it is short enough to stay on one line; otherwise NULL. */
static const char *short_call_end(const char *start)
{
    const char *at = start + ggad_name_span(start);
    if (at == start || *at != '(')
        return NULL;
    int depth = 0;
    for (gsize length = (gsize)(at - start); *at && length < LONGEST_WHOLE_CALL; at++) {
        depth += (*at == '(') - (*at == ')');
        if (depth == 0)
            return at;
        length += *at == ',' ? 2 : !g_ascii_isspace(*at) || at[-1] != ',';
    }
    return NULL;
}

static bool starts_assignment(const char *text, const char *at)
{
    if (strchr("+-*/", *at))
        return at[1] == '=';
    return *at == '=' && at[1] != '=' && (at == text || !strchr("<>=!+-*/", at[-1]));
}

static bool ends_assignment(const char *text, const char *at)
{
    return *at == '=' && (starts_assignment(text, at) || (at > text && starts_assignment(text, at - 1)));
}

/* Inside brackets a line may end only after a comma, unless that would leave too long a run. */
static bool may_wrap(char before, char after, int depth, gsize run)
{
    if (before == '?' || after == '?')
        return false;
    return before == ',' || depth <= 0 || run > LONGEST_RUN;
}

char *ggad_tidy_expression(const char *expression)
{
    GString *tidy = g_string_new(NULL);
    bool blank = false;
    int depth = 0;
    gsize run = 0;
    const char *whole_until = NULL;
    for (const char *at = expression; *at; at++) {
        if (g_ascii_isspace(*at)) {
            blank = true;
            continue;
        }
        bool spaced = *at == '?' || starts_assignment(expression, at);
        bool separator = *at == ',' || *at == ';';
        if (tidy->len && (blank || spaced) && !separator) {
            bool wraps = !whole_until && may_wrap(tidy->str[tidy->len - 1], *at, depth, run);
            g_string_append(tidy, wraps ? " " : NO_BREAK_SPACE);
            run = wraps ? 0 : run + 1;
        } else if (tidy->len && strchr("-/", at[-1]) && g_ascii_isalpha(*at)) {
            g_string_append(tidy, WORD_JOINER);
        }
        if (!whole_until && (at == expression || !(g_ascii_isalnum(at[-1]) || at[-1] & 0x80)))
            whole_until = short_call_end(at);
        else if (at == whole_until)
            whole_until = NULL;
        g_string_append_c(tidy, *at);
        run++;
        depth += (*at == '(') - (*at == ')');
        blank = *at == '?' || ends_assignment(expression, at) || separator;
    }
    return g_string_free(tidy, FALSE);
}

/* The last place up to `limit` that follows a whole statement, or else a whole word that is not too far back. */
static char *place_to_cut(char *text, char *limit)
{
    for (char *at = limit; at > text; at--)
        if (at[-1] == ';' || at[-1] == '{')
            return at;
    for (char *at = limit; at > text + (limit - text) / 2; at--)
        if (*at == ' ' || g_str_has_prefix(at, NO_BREAK_SPACE))
            return at;
    return limit;
}

char *ggad_tidy_briefly(const char *text, glong room)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *tidy = ggad_tidy_expression(valid);
    const bool cut = g_utf8_strlen(tidy, -1) > room;
    if (cut)
        *place_to_cut(tidy, g_utf8_offset_to_pointer(tidy, room - 2)) = '\0';
    GString *line = g_string_new(tidy);
    g_string_append(line, cut ? " …" : "");
    g_string_replace(line, " ", NO_BREAK_SPACE, 0);
    return g_string_free(line, FALSE);
}
