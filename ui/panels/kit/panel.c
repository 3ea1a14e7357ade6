#include "ui/panels/kit/panel.h"

G_DEFINE_ABSTRACT_TYPE(GgadPanel, ggad_panel, ADW_TYPE_BIN)

static void finalize(GObject *object)
{
    g_object_unref(((GgadPanel *)object)->view);
    G_OBJECT_CLASS(ggad_panel_parent_class)->finalize(object);
}

static void ggad_panel_class_init(GgadPanelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void ggad_panel_init(GgadPanel *self)
{
    gtk_widget_add_css_class(GTK_WIDGET(self), "run-panel");
}

gpointer ggad_panel_new(GType type, GgadView *view, GgadRefresh refresh)
{
    GgadPanel *self = g_object_new(type, NULL);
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

char *ggad_commit_unless(GgadDocument *document, char *refusal)
{
    if (refusal)
        ggad_document_cancel(document);
    else
        ggad_document_commit(document);
    return refusal;
}
