#include "engine/formats/script/lines.h"

#include <string.h>

#include "engine/formats/lexer.h"
#include "engine/formats/text/comment.h"

static void line_clear(gpointer data)
{
    GgadCddLine *line = data;
    g_free(line->text);
    g_free(line->above);
    g_free(line->beside);
    g_free(line->percent);
}

static int bracket_balance(const char *code, gsize length)
{
    int balance = 0;
    for (gsize i = 0; i < length; i++)
        balance += (strchr("({[", code[i]) != NULL) - (strchr(")}]", code[i]) != NULL);
    return balance;
}

/* A bracket left open must not swallow the rules that follow. */
static bool starts_rule(const char *code)
{
    const GgadToken first = ggad_token_at(code);
    return first.kind == GGAD_TOKEN_NAME && ggad_token_is(ggad_token_after(first), ":");
}

typedef struct {
    GArray *lines;
    GgadCddLine line;
    GString *text;
    int open;
} Splitter;

static void finish_line(Splitter *splitter)
{
    splitter->line.text = g_strchomp(g_strdup(splitter->text->str));
    g_array_append_val(splitter->lines, splitter->line);
    splitter->line = (GgadCddLine){0};
    g_string_truncate(splitter->text, 0);
    splitter->open = 0;
}

GArray *ggad_cdd_lines(const char *text)
{
    g_autoptr(GString) joined = g_string_new(NULL);
    Splitter splitter = {.lines = g_array_new(FALSE, FALSE, sizeof(GgadCddLine)), .text = joined};
    g_array_set_clear_func(splitter.lines, line_clear);
    for (guint32 number = 1; *text; number++) {
        const gsize length = strcspn(text, "#%\n");
        const bool blank = strspn(text, " \t\r") >= length;
        if (joined->len > 0 && !blank && starts_rule(text))
            finish_line(&splitter);
        if (joined->len > 0)
            g_string_append_c(joined, '\n');
        else
            splitter.line.line = number;
        if (!blank)
            g_string_append_len(joined, text, (gssize)length);
        if (text[length] == '#' || text[length] == '%')
            ggad_comment_add(joined->len > 0 ? &splitter.line.beside : &splitter.line.above, text + length);
        if (!blank) {
            g_free(splitter.line.percent);
            splitter.line.percent = text[length] == '%' ? g_strndup(text + length, strcspn(text + length, "\n")) : NULL;
        }
        splitter.open += bracket_balance(text, length);
        if (joined->len > 0 && splitter.open <= 0)
            finish_line(&splitter);
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    if (joined->len > 0 || splitter.line.above)
        finish_line(&splitter);
    return splitter.lines;
}
