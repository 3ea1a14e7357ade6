#include "ui/panels/debugger/run-panel.h"

G_DEFINE_ABSTRACT_TYPE(GgadRunPanel, ggad_run_panel, ADW_TYPE_BIN)

static void finalize(GObject *object)
{
    g_object_unref(((GgadRunPanel *)object)->view);
    G_OBJECT_CLASS(ggad_run_panel_parent_class)->finalize(object);
}

static void ggad_run_panel_class_init(GgadRunPanelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void ggad_run_panel_init(GgadRunPanel *self)
{
    gtk_widget_add_css_class(GTK_WIDGET(self), "run-panel");
}

gpointer ggad_run_panel_new(GType type, GgadView *view, GgadRefresh refresh)
{
    GgadRunPanel *self = g_object_new(type, NULL);
    self->view = g_object_ref(view);
    self->document = ggad_view_document(view);
    self->playback = ggad_playback_of(self->document);
    if (refresh) {
        ggad_refresh_install(self, refresh);
        ggad_refresh_on(self, self->playback, "changed");
    }
    return self;
}

GActionMap *ggad_panel_add_actions(gpointer widget, const char *prefix, const GActionEntry *entries, gsize count)
{
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, (int)count, widget);
    gtk_widget_insert_action_group(widget, prefix, G_ACTION_GROUP(actions));
    return G_ACTION_MAP(actions);
}

GtkWidget *ggad_bar_menu_new(const char *label, GMenuModel *menu)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "label", label, "menu-model", menu, "direction", GTK_ARROW_UP, NULL);
    ggad_widget_set_name(button, label);
    return button;
}

GtkWidget *ggad_bar_icon_menu_new(const char *icon, const char *name, GMenuModel *menu)
{
    GtkWidget *button = ggad_menu_button_new(icon, name, menu);
    g_object_set(button, "direction", GTK_ARROW_UP, "icon-name", icon, NULL);
    return button;
}

gpointer ggad_box_add(gpointer box, gpointer child)
{
    gtk_box_append(box, child);
    return child;
}

GtkWidget *ggad_split_page_new(GtkWidget *side, int width, GtkWidget *rest)
{
    return g_object_new(GTK_TYPE_PANED, "start-child", side, "end-child", rest, "position", width, "resize-start-child",
                        FALSE, "shrink-start-child", FALSE, "shrink-end-child", FALSE, NULL);
}

GtkWidget *ggad_failure_label_new(void)
{
    GtkWidget *label = ggad_paragraph_new("", "error");
    g_object_set(label, "lines", 3, "ellipsize", PANGO_ELLIPSIZE_START, "visible", FALSE, NULL);
    ggad_widget_set_margins(label, 2, 12);
    return label;
}

void ggad_label_update(GtkWidget *label, const char *text)
{
    if (!g_str_equal(gtk_label_get_text(GTK_LABEL(label)), text))
        gtk_label_set_text(GTK_LABEL(label), text);
}

char *ggad_commit_unless(GgadDocument *document, char *refusal)
{
    if (refusal)
        ggad_document_cancel(document);
    else
        ggad_document_commit(document);
    return refusal;
}
