#include "app/desktop/help/markdown.h"

#include <string.h>

#include "ui/panels/common/widgets.h"

static void append_escaped(GString *markup, const char *text, gsize length)
{
    g_autofree char *escaped = g_markup_escape_text(text, (gssize)length);
    g_string_append(markup, escaped);
}

static void append_spans(GString *markup, const char *text);

static void append_span(GString *markup, const GMatchInfo *match)
{
    enum {
        ESCAPED = 1,
        TICKS,
        CODE,
        BOLD,
        ITALIC,
        LINK,
        ADDRESS,
        GROUPS
    };
    char *groups[GROUPS] = {NULL};
    for (int i = ESCAPED; i < GROUPS; i++) {
        groups[i] = g_match_info_fetch(match, i);
        if (groups[i] && !*groups[i])
            g_clear_pointer(&groups[i], g_free);
    }
    if (groups[ESCAPED]) {
        append_escaped(markup, groups[ESCAPED], 1);
    } else if (groups[CODE]) {
        g_string_append(markup, "<span face='monospace' size='92%' bgcolor='#808080' bgalpha='16%'>");
        append_escaped(markup, groups[CODE], strlen(groups[CODE]));
        g_string_append(markup, "</span>");
    } else if (groups[LINK]) {
        g_autofree char *address = g_markup_escape_text(groups[ADDRESS], -1);
        g_string_append_printf(markup, "<a href='%s'>", address);
        append_spans(markup, groups[LINK]);
        g_string_append(markup, "</a>");
    } else {
        g_string_append(markup, groups[BOLD] ? "<b>" : "<i>");
        append_spans(markup, groups[BOLD] ? groups[BOLD] : groups[ITALIC]);
        g_string_append(markup, groups[BOLD] ? "</b>" : "</i>");
    }
    for (int i = ESCAPED; i < GROUPS; i++)
        g_free(groups[i]);
}

static void append_spans(GString *markup, const char *text)
{
    static GRegex *span;
    if (!span)
        span = g_regex_new(
            "\\\\([[:punct:]])|(`+)(.+?)\\2|\\*\\*(.+?)\\*\\*|\\*(\\w[^*]*?)\\*|\\[([^]]+)]\\(([^)\\s]+)\\)", 0, 0,
            NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int done = 0;
    for (g_regex_match(span, text, 0, &match); g_match_info_matches(match); g_match_info_next(match, NULL)) {
        int start = 0;
        int end = 0;
        g_match_info_fetch_pos(match, 0, &start, &end);
        append_escaped(markup, text + done, (gsize)(start - done));
        append_span(markup, match);
        done = end;
    }
    append_escaped(markup, text + done, strlen(text + done));
}

typedef struct {
    char **line;
    const GgadMarkdownOptions *options;
} Reader;

static GtkWidget *prose_new(const Reader *reader, const char *text, const char *css_class)
{
    g_autoptr(GString) markup = g_string_new("");
    append_spans(markup, text);
    GtkWidget *label = ggad_paragraph_new(NULL, css_class);
    gtk_label_set_markup(GTK_LABEL(label), markup->str);
    g_object_set(label, "selectable", TRUE, "focusable", FALSE, "yalign", 0.0, NULL);
    g_signal_connect(label, "activate-link", reader->options->follow, reader->options->data);
    return label;
}

static GtkWidget *read_heading(Reader *reader)
{
    const char *line = *reader->line++;
    gsize level = strspn(line, "#");
    const char *text = line + level + strspn(line + level, " ");
    GtkWidget *label = prose_new(reader, text, level == 1 ? "title-1" : level == 2 ? "title-3" : "heading");
    gtk_widget_set_margin_top(label, level == 1 ? 0 : 12);
    g_autoptr(GString) anchor = g_string_new("");
    for (; *text; text++)
        if (g_ascii_isalnum(*text) || strchr(" -_", *text))
            g_string_append_c(anchor, *text == ' ' ? '-' : g_ascii_tolower(*text));
    gtk_widget_set_name(label, anchor->str);
    return label;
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
    return g_str_has_prefix(line, "    ");
}

static GtkWidget *read_code(Reader *reader)
{
    bool fenced = is_fence(*reader->line);
    gsize indent = fenced ? strspn(*reader->line++, " ") : 4;
    g_autoptr(GString) code = g_string_new("");
    for (; *reader->line && (fenced ? !is_fence(*reader->line) : is_indented(*reader->line) || !**reader->line);
         reader->line++)
        g_string_append_printf(code, "%s\n", *reader->line + MIN(indent, strspn(*reader->line, " ")));
    if (fenced && *reader->line)
        reader->line++;
    GtkWidget *label = ggad_paragraph_new(g_strchomp(code->str), "help-code");
    gtk_widget_add_css_class(label, "monospace");
    g_object_set(label, "selectable", TRUE, "focusable", FALSE, NULL);
    return label;
}

static void add_table_row(const Reader *reader, GtkGrid *table, int row)
{
    g_auto(GStrv) cells = g_regex_split_simple("(?<!\\\\)\\|", *reader->line, 0, 0);
    for (int i = 1; cells[i] && cells[i + 1]; i++) {
        g_autoptr(GString) text = g_string_new(g_strstrip(cells[i]));
        g_string_replace(text, "\\|", "|", 0);
        GtkWidget *cell = prose_new(reader, text->str, row == 0 ? "heading" : NULL);
        g_object_set(cell, "hexpand", TRUE, "width-chars", (int)MIN(text->len, 9), NULL);
        gtk_grid_attach(table, cell, i - 1, row, 1, 1);
    }
}

static GtkWidget *read_table(Reader *reader)
{
    GtkWidget *table = gtk_grid_new();
    gtk_widget_add_css_class(table, "help-table");
    for (int row = 0; *reader->line && **reader->line == '|'; reader->line++, row++)
        if (row != 1)
            add_table_row(reader, GTK_GRID(table), row);
    return table;
}

static bool is_picture(const char *line)
{
    return g_str_has_prefix(line, "![") && strstr(line, "](") && g_str_has_suffix(line, ")");
}

static GtkWidget *read_picture(Reader *reader)
{
    const char *line = *reader->line++;
    const char *middle = strstr(line, "](");
    g_autofree char *description = g_strndup(line + 2, (gsize)(middle - line) - 2);
    g_autofree char *path = g_strdup_printf("%s%.*s", reader->options->folder, (int)strlen(middle) - 3, middle + 2);
    if (!g_resources_get_info(path, 0, NULL, NULL, NULL))
        return ggad_paragraph_new(description, "dim-label");
    GtkWidget *picture = gtk_picture_new_for_resource(path);
    gtk_picture_set_alternative_text(GTK_PICTURE(picture), description);
    gtk_picture_set_content_fit(GTK_PICTURE(picture), GTK_CONTENT_FIT_SCALE_DOWN);
    return picture;
}

/* The length of the "- " or "1. " that starts an item, with its indent; 0 if the line starts none. */
static gsize marker_length(const char *line)
{
    const char *marker = unindented(line);
    const char *after = marker + strspn(marker, "0123456789");
    bool marks = after == marker ? *after == '-' || *after == '*' : *after == '.';
    return marks && after[1] == ' ' ? (gsize)(after - line) + 2 : 0;
}

static bool continues_prose(const char *line)
{
    return line && *line && *line != '#' && *line != '|' && !is_fence(line) && !is_picture(line) &&
           !marker_length(line);
}

static GtkWidget *read_prose(Reader *reader)
{
    const char *first = *reader->line++;
    gsize marker = marker_length(first);
    g_autoptr(GString) text = g_string_new(unindented(first + marker));
    while (continues_prose(*reader->line))
        g_string_append_printf(text, " %s", unindented(*reader->line++));
    GtkWidget *prose = prose_new(reader, text->str, NULL);
    if (!marker)
        return prose;

    g_autofree char *number = g_strstrip(g_strndup(first, marker));
    GtkWidget *item = g_object_new(GTK_TYPE_BOX, "spacing", 8, "margin-start", 8 * (int)strspn(first, " "), NULL);
    gtk_box_append(GTK_BOX(item), g_object_new(GTK_TYPE_LABEL, "label", g_ascii_isdigit(*number) ? number : "•",
                                               "xalign", 1.0, "yalign", 0.0, "width-chars", 2, NULL));
    gtk_widget_set_hexpand(prose, TRUE);
    gtk_box_append(GTK_BOX(item), prose);
    return item;
}

static GtkWidget *read_block(Reader *reader)
{
    const char *line = *reader->line;
    if (*line == '#')
        return read_heading(reader);
    if (*line == '|')
        return read_table(reader);
    if (is_fence(line) || is_indented(line))
        return read_code(reader);
    return is_picture(line) ? read_picture(reader) : read_prose(reader);
}

GtkWidget *ggad_markdown_new(const char *text, const GgadMarkdownOptions *options)
{
    GtkWidget *page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 10);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (Reader reader = {lines, options}; *reader.line;) {
        if (*unindented(*reader.line))
            gtk_box_append(GTK_BOX(page), read_block(&reader));
        else
            reader.line++;
    }
    return page;
}
