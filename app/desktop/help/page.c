#include "app/desktop/help/page.h"

#include <string.h>

#include "app/desktop/help/markdown.h"
#include "engine/model/element.h"
#include "ui/panels/common/widgets.h"

/* In characters: a column narrower than this would wrap its words letter by letter. */
#define NARROWEST_CELL 9

static GtkWidget *prose_new(const char *markup, const char *css_class, const GgadPageOptions *options)
{
    GtkWidget *label = ggad_paragraph_new(NULL, css_class);
    gtk_label_set_markup(GTK_LABEL(label), markup);
    g_object_set(label, "selectable", TRUE, "focusable", FALSE, "yalign", 0.0, NULL);
    g_signal_connect(label, "activate-link", options->follow, options->data);
    return label;
}

static GtkWidget *heading_new(const GgadBlock *block, const GgadPageOptions *options)
{
    const char *css_class = block->level == 1 ? "title-1" : block->level == 2 ? "title-3" : "heading";
    GtkWidget *label = prose_new(block->markup, css_class, options);
    gtk_widget_set_margin_top(label, block->level == 1 ? 0 : 12);
    gtk_widget_set_name(label, block->address);
    return label;
}

static GtkWidget *item_new(const GgadBlock *block, const GgadPageOptions *options)
{
    GtkWidget *item = g_object_new(GTK_TYPE_BOX, "spacing", 8, "margin-start", 8 * (int)block->level, NULL);
    gtk_box_append(GTK_BOX(item), g_object_new(GTK_TYPE_LABEL, "label", block->text, "xalign", 1.0, "yalign", 0.0,
                                               "width-chars", 2, NULL));
    GtkWidget *prose = prose_new(block->markup, NULL, options);
    gtk_widget_set_hexpand(prose, TRUE);
    gtk_box_append(GTK_BOX(item), prose);
    return item;
}

static GtkWidget *code_new(const GgadBlock *block)
{
    GtkWidget *label = ggad_paragraph_new(block->text, "help-code");
    gtk_widget_add_css_class(label, "monospace");
    g_object_set(label, "selectable", TRUE, "focusable", FALSE, NULL);
    return label;
}

static GtkWidget *table_new(const GgadBlock *block, const GgadPageOptions *options)
{
    GtkWidget *table = gtk_grid_new();
    gtk_widget_add_css_class(table, "help-table");
    for (int row = 0; row < (int)block->rows->len; row++) {
        char **cells = g_ptr_array_index(block->rows, row);
        for (int column = 0; cells[column]; column++) {
            GtkWidget *cell = prose_new(cells[column], row == 0 ? "heading" : NULL, options);
            const gsize length = strlen(gtk_label_get_text(GTK_LABEL(cell)));
            g_object_set(cell, "hexpand", TRUE, "width-chars", (int)MIN(length, NARROWEST_CELL), NULL);
            gtk_grid_attach(GTK_GRID(table), cell, column, row, 1, 1);
        }
    }
    return table;
}

static GtkWidget *picture_new(const GgadBlock *block, const GgadPageOptions *options)
{
    g_autofree char *path = g_strconcat(options->folder, block->address, NULL);
    if (!g_resources_get_info(path, 0, NULL, NULL, NULL))
        return ggad_paragraph_new(block->text, "dim-label");
    GtkWidget *picture = gtk_picture_new_for_resource(path);
    gtk_picture_set_alternative_text(GTK_PICTURE(picture), block->text);
    gtk_picture_set_content_fit(GTK_PICTURE(picture), GTK_CONTENT_FIT_SCALE_DOWN);
    return picture;
}

static GtkWidget *block_new(const GgadBlock *block, const GgadPageOptions *options)
{
    switch (block->kind) {
    case GGAD_BLOCK_HEADING:
        return heading_new(block, options);
    case GGAD_BLOCK_ITEM:
        return item_new(block, options);
    case GGAD_BLOCK_CODE:
        return code_new(block);
    case GGAD_BLOCK_TABLE:
        return table_new(block, options);
    case GGAD_BLOCK_PICTURE:
        return picture_new(block, options);
    case GGAD_BLOCK_PARAGRAPH:
        break;
    }
    return prose_new(block->markup, NULL, options);
}

GtkWidget *ggad_help_page_new(const char *markdown, const GgadPageOptions *options)
{
    GtkWidget *page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 10);
    g_autoptr(GPtrArray) blocks = ggad_markdown_parse(markdown);
    GGAD_EACH(const GgadBlock, block, blocks)
        gtk_box_append(GTK_BOX(page), block_new(block, options));
    return page;
}
