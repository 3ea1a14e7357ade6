#include "ui/panels/debugger/run-panel.h"

#include "engine/formats/textfile.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"

#include <glib/gi18n-lib.h>

static const char style[] = ".trace-row { padding: 0 8px; min-height: 22px; }"
                            ".trace-row.now { background: alpha(@warning_bg_color, 0.3); }"
                            ".trace-row.to-come { opacity: 0.45; }"
                            ".trace-row.new-instant { box-shadow: inset 0 1px alpha(currentColor, 0.12); }"
                            ".trace-row:hover { background-image: image(alpha(currentColor, 0.06)); }"
                            ".run-rows:focus-visible { outline: 2px solid alpha(@accent_color, 0.5);"
                            "  outline-offset: -2px; }"
                            ".run-panel .panel-bar entry { min-height: 28px; }"
                            ".run-panel .panel-bar scale { padding: 0 10px; }"
                            ".run-panel button.compact, .run-panel menubutton.compact > button {"
                            "  min-height: 22px; min-width: 22px; padding: 0 4px; font-weight: normal; }";

G_DEFINE_ABSTRACT_TYPE(GgadRunPanel, ggad_run_panel, ADW_TYPE_BIN)

static void finalize(GObject *object)
{
    g_object_unref(((GgadRunPanel *)object)->view);
    G_OBJECT_CLASS(ggad_run_panel_parent_class)->finalize(object);
}

static void ggad_run_panel_class_init(GgadRunPanelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
    gtk_css_provider_load_from_data(provider, style, -1);
    gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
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

void ggad_action_enable(GActionMap *actions, const char *name, bool enabled)
{
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, name)), enabled);
}

GtkWidget *ggad_panel_bar_new(void)
{
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_widget_add_css_class(bar, "panel-bar");
    return bar;
}

GtkWidget *ggad_bar_menu_new(const char *label, GMenuModel *menu)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "label", label, "menu-model", menu, "direction", GTK_ARROW_UP, NULL);
    ggad_widget_set_name(button, label);
    return button;
}

gpointer ggad_box_add(gpointer box, gpointer child)
{
    gtk_box_append(box, child);
    return child;
}

void ggad_label_update(GtkWidget *label, const char *text)
{
    if (!g_str_equal(gtk_label_get_text(GTK_LABEL(label)), text))
        gtk_label_set_text(GTK_LABEL(label), text);
}

void ggad_drop_down_offer(GtkWidget *drop_down, const GPtrArray *names)
{
    GtkStringList *old = GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(drop_down)));
    const char *chosen = gtk_string_list_get_string(old, gtk_drop_down_get_selected(GTK_DROP_DOWN(drop_down)));
    g_autoptr(GtkStringList) list = gtk_string_list_new(NULL);
    bool same = names->len == g_list_model_get_n_items(G_LIST_MODEL(old));
    guint selected = 0;
    for (guint i = 0; i < names->len; i++) {
        const char *name = g_ptr_array_index(names, i);
        gtk_string_list_append(list, name);
        same = same && g_str_equal(name, gtk_string_list_get_string(old, i));
        selected = g_strcmp0(name, chosen) == 0 ? i : selected;
    }
    if (!same)
        g_object_set(drop_down, "model", list, "selected", selected, NULL);
}

void ggad_ask_save_path(GtkWidget *parent, GgadDocument *document, const char *title, const char *suffix,
                        const GgadFileType *types, GgadFileChosen chosen, gpointer data)
{
    g_autofree char *stem = ggad_file_stem(ggad_document_title(document));
    g_autofree char *name = g_strconcat(stem, suffix, NULL);
    const GgadFileRequest request = {GTK_FILE_CHOOSER_ACTION_SAVE, title, name, ggad_document_origin(document), types};
    ggad_choose_file(parent, &request, chosen, data);
}

const GgadFileType *ggad_picture_types(void)
{
    static const GgadFileType types[] = {{"SVG", "svg"}, {"PDF", "pdf"}, {"PNG", "png"}, {NULL}};
    return types;
}

void ggad_report_saving(GtkWidget *parent, const char *path, const GgadDiagnostics *diagnostics)
{
    g_autofree char *name = g_filename_display_basename(path);
    const bool failed = ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR) > 0;
    g_autofree char *text =
        failed ? g_strdup_printf(_("Could Not Write “%s”"), name) : g_strdup_printf(_("Wrote “%s”."), name);
    if (failed)
        ggad_show_diagnostics(parent, text, diagnostics);
    else
        ggad_toast(parent, text);
}
