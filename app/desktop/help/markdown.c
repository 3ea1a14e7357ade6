#include "app/desktop/help/markdown.h"

#include <stdbool.h>
#include <string.h>

#define CODE_INDENT 4

/* The groups of SPAN_PATTERN. */
enum {
    ESCAPED = 1,
    TICKS,
    CODE,
    BOLD,
    ITALIC,
    LINK,
    ADDRESS,
};
#define SPAN_PATTERN "\\\\([[:punct:]])|(`+)(.+?)\\2|\\*\\*(.+?)\\*\\*|\\*(\\w[^*]*?)\\*|\\[([^]]+)]\\(([^)\\s]+)\\)"

static void append_escaped(GString *markup, const char *text, gssize length)
{
    g_autofree char *escaped = g_markup_escape_text(text, length);
    g_string_append(markup, escaped);
}

static bool matched(const GMatchInfo *match, int group)
{
    int start = -1;
    return g_match_info_fetch_pos(match, group, &start, NULL) && start >= 0;
}

static void append_spans(GString *markup, const char *text);

static void append_span(GString *markup, const GMatchInfo *match)
{
    int group = ESCAPED;
    while (group == TICKS || !matched(match, group))
        group++;
    g_autofree char *inside = g_match_info_fetch(match, group);
    if (group == ESCAPED) {
        append_escaped(markup, inside, -1);
    } else if (group == CODE) {
        g_string_append(markup, "<span face='monospace' size='92%' bgcolor='#808080' bgalpha='16%'>");
        append_escaped(markup, inside, -1);
        g_string_append(markup, "</span>");
    } else if (group == LINK) {
        g_autofree char *address = g_match_info_fetch(match, ADDRESS);
        g_string_append(markup, "<a href='");
        append_escaped(markup, address, -1);
        g_string_append(markup, "'>");
        append_spans(markup, inside);
        g_string_append(markup, "</a>");
    } else {
        g_string_append(markup, group == BOLD ? "<b>" : "<i>");
        append_spans(markup, inside);
        g_string_append(markup, group == BOLD ? "</b>" : "</i>");
    }
}

static void append_spans(GString *markup, const char *text)
{
    static GRegex *span;
    if (!span)
        span = g_regex_new(SPAN_PATTERN, 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int done = 0;
    for (g_regex_match(span, text, 0, &match); g_match_info_matches(match); g_match_info_next(match, NULL)) {
        int start = 0;
        int end = 0;
        g_match_info_fetch_pos(match, 0, &start, &end);
        append_escaped(markup, text + done, start - done);
        append_span(markup, match);
        done = end;
    }
    append_escaped(markup, text + done, -1);
}

static char *markup_of(const char *text)
{
    GString *markup = g_string_new("");
    append_spans(markup, text);
    return g_string_free(markup, FALSE);
}

static const char *unindented(const char *line)
{
    return line + strspn(line, " ");
}

static bool is_fence(const char *line)
{
    return g_str_has_prefix(unindented(line), "```");
}

static bool is_indented(const char *line)
{
    return strspn(line, " ") >= CODE_INDENT;
}

static bool is_picture(const char *line)
{
    return g_str_has_prefix(line, "![") && strstr(line, "](") && g_str_has_suffix(line, ")");
}

/* The length of the "- " or "1. " that starts an item, with its indent; 0 if the line starts none. */
static gsize marker_length(const char *line)
{
    const char *marker = unindented(line);
    const char *after = marker + strspn(marker, "0123456789");
    const bool marks = after == marker ? *after == '-' || *after == '*' : *after == '.';
    return marks && after[1] == ' ' ? (gsize)(after - line) + 2 : 0;
}

/* Each reader fills the block from the lines at `line`, and returns the first line that it left. */

static char **read_heading(char **line, GgadBlock *block)
{
    block->kind = GGAD_BLOCK_HEADING;
    block->level = (guint)strspn(*line, "#");
    const char *text = unindented(*line + block->level);
    block->markup = markup_of(text);
    GString *anchor = g_string_new("");
    for (; *text; text++)
        if (g_ascii_isalnum(*text) || strchr(" -_", *text))
            g_string_append_c(anchor, *text == ' ' ? '-' : g_ascii_tolower(*text));
    block->address = g_string_free(anchor, FALSE);
    return line + 1;
}

static char **read_code(char **line, GgadBlock *block)
{
    const bool fenced = is_fence(*line);
    const gsize indent = fenced ? strspn(*line++, " ") : CODE_INDENT;
    GString *code = g_string_new("");
    for (; *line && (fenced ? !is_fence(*line) : is_indented(*line) || !**line); line++)
        g_string_append_printf(code, "%s\n", *line + MIN(indent, strspn(*line, " ")));
    block->kind = GGAD_BLOCK_CODE;
    block->text = g_strchomp(g_string_free(code, FALSE));
    return fenced && *line ? line + 1 : line;
}

static GStrv table_row(const char *line)
{
    g_auto(GStrv) cells = g_regex_split_simple("(?<!\\\\)\\|", line, 0, 0);
    g_autoptr(GStrvBuilder) row = g_strv_builder_new();
    for (guint i = 1; cells[i] && cells[i + 1]; i++) {
        g_autoptr(GString) text = g_string_new(g_strstrip(cells[i]));
        g_string_replace(text, "\\|", "|", 0);
        g_autofree char *markup = markup_of(text->str);
        g_strv_builder_add(row, markup);
    }
    return g_strv_builder_end(row);
}

static char **read_table(char **line, GgadBlock *block)
{
    block->kind = GGAD_BLOCK_TABLE;
    block->rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (char **rule = line + 1; *line && **line == '|'; line++)
        if (line != rule)
            g_ptr_array_add(block->rows, table_row(*line));
    return line;
}

static char **read_picture(char **line, GgadBlock *block)
{
    const char *description = *line + strlen("![");
    const char *middle = strstr(description, "](");
    const char *file = middle + strlen("](");
    block->kind = GGAD_BLOCK_PICTURE;
    block->text = g_strndup(description, (gsize)(middle - description));
    block->address = g_strndup(file, strlen(file) - strlen(")"));
    return line + 1;
}

static bool continues_prose(const char *line)
{
    return line && *line && *line != '#' && *line != '|' && !is_fence(line) && !is_picture(line) &&
           !marker_length(line);
}

static char **read_prose(char **line, GgadBlock *block)
{
    const char *first = *line++;
    const gsize marker = marker_length(first);
    g_autoptr(GString) text = g_string_new(unindented(first + marker));
    while (continues_prose(*line))
        g_string_append_printf(text, " %s", unindented(*line++));
    block->kind = marker ? GGAD_BLOCK_ITEM : GGAD_BLOCK_PARAGRAPH;
    block->markup = markup_of(text->str);
    if (marker) {
        block->level = (guint)strspn(first, " ");
        block->text = g_ascii_isdigit(first[block->level]) ? g_strstrip(g_strndup(first, marker)) : g_strdup("•");
    }
    return line;
}

static char **read_block(char **line, GgadBlock *block)
{
    if (**line == '#')
        return read_heading(line, block);
    if (**line == '|')
        return read_table(line, block);
    if (is_fence(*line) || is_indented(*line))
        return read_code(line, block);
    return is_picture(*line) ? read_picture(line, block) : read_prose(line, block);
}

static void block_free(gpointer data)
{
    GgadBlock *block = data;
    g_free(block->markup);
    g_free(block->text);
    g_free(block->address);
    g_clear_pointer(&block->rows, g_ptr_array_unref);
    g_free(block);
}

GPtrArray *ggad_markdown_parse(const char *text)
{
    GPtrArray *blocks = g_ptr_array_new_with_free_func(block_free);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line;) {
        if (!*unindented(*line)) {
            line++;
            continue;
        }
        GgadBlock *block = g_new0(GgadBlock, 1);
        g_ptr_array_add(blocks, block);
        line = read_block(line, block);
    }
    return blocks;
}
