#include "engine/formats/text/comment.h"

#include <stdbool.h>
#include <string.h>

/* Appending copies the whole comment, so a file that is all comments would otherwise take quadratic time. */
#define MAX_COMMENT_BYTES 65536

void ggad_comment_join(char **comment, char *more)
{
    g_autofree char *added = more;
    if (!added || (*comment && strnlen(*comment, MAX_COMMENT_BYTES) == MAX_COMMENT_BYTES))
        return;
    g_autofree char *before = *comment;
    *comment = before ? g_strconcat(before, "\n", added, NULL) : g_steal_pointer(&added);
}

void ggad_comment_add(char **comment, const char *marked)
{
    const char *text = marked + 1 + (marked[1] == ' ');
    ggad_comment_join(comment, g_strchomp(g_strndup(text, strcspn(text, "\n"))));
}

void ggad_comment_write_above(GString *out, char mark, const char *comment)
{
    g_auto(GStrv) lines = g_strsplit_set(comment ? comment : "", "\r\n", -1);
    for (char **line = lines; *line; line++)
        g_string_append_printf(out, "%c%s%s\n", mark, **line ? " " : "", *line);
}

void ggad_comment_write_with(GString *out, char mark, const char *comment, const char *line)
{
    const bool beside = comment && *comment && !strpbrk(comment, "\r\n");
    if (comment && !beside)
        ggad_comment_write_above(out, mark, comment);
    g_string_append(out, line);
    if (beside)
        g_string_append_printf(out, "  %c %s", mark, comment);
    g_string_append_c(out, '\n');
}
