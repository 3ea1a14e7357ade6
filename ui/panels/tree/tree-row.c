#include "ui/panels/tree/tree-row.h"

#include <glib/gi18n-lib.h>

#include "ui/panels/common/widgets.h"

#define INDENT 12
#define EXPANDER_WIDTH 20
/* Deeper rows would be pushed out of sight. */
#define MAX_INDENTS 7U

G_DECLARE_FINAL_TYPE(GgadTreeRow, ggad_tree_row, GGAD, TREE_ROW, GtkBox)

struct _GgadTreeRow {
    GtkBox parent_instance;
    GgadTreeEntry *entry; /* nullable */
};

G_DEFINE_FINAL_TYPE(GgadTreeRow, ggad_tree_row, GTK_TYPE_BOX)

static void ggad_tree_row_finalize(GObject *object)
{
    g_clear_object(&GGAD_TREE_ROW(object)->entry);
    G_OBJECT_CLASS(ggad_tree_row_parent_class)->finalize(object);
}

static void ggad_tree_row_class_init(GgadTreeRowClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ggad_tree_row_finalize;
}

static void ggad_tree_row_init(GgadTreeRow *self)
{
}

GtkWidget *ggad_tree_row_new(GCallback expander_clicked, gpointer data)
{
    GtkWidget *expander = ggad_icon_button_new("pan-end-symbolic", _("Expand"), NULL);
    gtk_widget_set_focusable(expander, FALSE);
    g_signal_connect(expander, "clicked", expander_clicked, data);
    GtkWidget *detail = ggad_label_new("", "dim-label");
    gtk_widget_add_css_class(detail, "caption");
    GtkWidget *words = g_object_new(GTK_TYPE_BOX, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_box_append(GTK_BOX(words), ggad_label_new("", NULL));
    gtk_box_append(GTK_BOX(words), detail);

    GtkWidget *row = g_object_new(ggad_tree_row_get_type(), NULL);
    gtk_widget_add_css_class(row, "entry-row");
    gtk_box_append(GTK_BOX(row), expander);
    gtk_box_append(GTK_BOX(row), gtk_image_new());
    gtk_box_append(GTK_BOX(row), words);
    return row;
}

GgadTreeEntry *ggad_tree_row_entry(GtkWidget *row)
{
    return GGAD_IS_TREE_ROW(row) ? GGAD_TREE_ROW(row)->entry : NULL;
}

static void show_words(GtkWidget *words, const GgadTreeEntry *entry)
{
    bool stacked = entry->kind == GGAD_ENTRY_MATCH;
    g_object_set(words, "orientation", stacked ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL, "spacing",
                 stacked ? 0 : 6, NULL);
    ggad_widget_set_margins(words, stacked ? 3 : 0, 0);
    gtk_widget_set_margin_start(words, entry->icon ? 6 : 4);
    GtkWidget *title = gtk_widget_get_first_child(words);
    gtk_label_set_text(GTK_LABEL(title), entry->title);
    ggad_widget_set_class(title, "section-title", entry->kind == GGAD_ENTRY_HEADING);
    /* When the two do not fit, the detail gives way first. */
    g_object_set(gtk_widget_get_last_child(words), "label", entry->detail, "max-width-chars", 1, "hexpand", TRUE,
                 "xalign", stacked ? 0.0 : 1.0, NULL);
}

static char *describe(const GgadTreeEntry *entry)
{
    if (entry->kind == GGAD_ENTRY_INSTANCE)
        return g_strdup_printf(_("Instance %s"), entry->title);
    if (entry->kind == GGAD_ENTRY_DEFINITION)
        return g_strdup_printf(_("Definition %s"), entry->title);
    return g_strstrip(g_strconcat(entry->title, " ", entry->detail, NULL));
}

void ggad_tree_row_show(GtkWidget *row, GgadTreeEntry *entry)
{
    g_set_object(&GGAD_TREE_ROW(row)->entry, entry);
    ggad_widget_set_class(row, "current", entry->current);

    /* Every instance has room for an expander, so that siblings line up. */
    GtkWidget *expander = gtk_widget_get_first_child(row);
    g_object_set(expander, "icon-name", entry->expanded ? "pan-down-symbolic" : "pan-end-symbolic", "visible",
                 entry->expandable, "margin-start", (int)MIN(entry->depth, MAX_INDENTS) * INDENT, NULL);
    ggad_widget_describe(expander, entry->expanded ? _("Collapse") : _("Expand"));
    g_object_set(gtk_widget_get_next_sibling(expander), "icon-name", entry->icon, "visible", entry->icon != NULL,
                 "margin-start", entry->expandable ? 0 : gtk_widget_get_margin_start(expander) + EXPANDER_WIDTH, NULL);
    show_words(gtk_widget_get_last_child(row), entry);

    g_autofree char *description = describe(entry);
    g_autofree char *tooltip = *entry->detail ? g_strdup_printf("%s (%s)", entry->title, entry->detail) : NULL;
    gtk_widget_set_tooltip_text(row, tooltip);
    ggad_widget_set_name(gtk_widget_get_parent(row) ? gtk_widget_get_parent(row) : row, description);
}
