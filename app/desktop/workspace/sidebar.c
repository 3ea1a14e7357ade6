#include "app/desktop/workspace/sidebar.h"

#include <glib/gi18n-lib.h>

#include "ui/panels/common/widgets.h"
#include "ui/panels/library/library-panel.h"
#include "ui/panels/tree/model-tree.h"

static void focus_page(GSimpleAction *action, GVariant *parameter, gpointer page)
{
    gtk_widget_set_visible(gtk_widget_get_parent(page), TRUE);
    gtk_widget_set_visible(page, TRUE);
    gtk_widget_grab_focus(page);
}

static void find(GSimpleAction *action, GVariant *parameter, gpointer tree)
{
    focus_page(action, parameter, tree);
    ggad_model_tree_find(tree);
}

/* Returns the page's tab. `other` is nullable: a tab that gives way to this one. */
static GtkWidget *add_page(GtkWidget *sidebar, GtkWidget *page, const char *title, GtkWidget *other)
{
    GtkWidget *tab = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", title, "active", !other, "group", other, "has-frame",
                                  FALSE, NULL);
    gtk_widget_add_css_class(tab, "tab");
    g_object_bind_property(tab, "active", page, "visible", G_BINDING_SYNC_CREATE | G_BINDING_BIDIRECTIONAL);
    gtk_box_append(GTK_BOX(gtk_widget_get_first_child(sidebar)), tab);
    gtk_box_append(GTK_BOX(sidebar), page);
    return tab;
}

GtkWidget *ggad_sidebar_new(GtkApplicationWindow *window, GgadCanvas *canvas)
{
    GtkWidget *tabs = ggad_bar_new();
    gtk_box_set_homogeneous(GTK_BOX(tabs), TRUE);
    GtkWidget *sidebar = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_widget_add_css_class(sidebar, "side-panel");
    gtk_box_append(GTK_BOX(sidebar), tabs);
    GtkWidget *tree = ggad_model_tree_new(canvas), *library = ggad_library_panel_new(canvas);
    GtkWidget *tree_tab = add_page(sidebar, tree, _("Models"), NULL);
    add_page(sidebar, library, _("Library"), tree_tab);

    static const GActionEntry on_tree[] = {{"focus-models", focus_page}, {"find", find}};
    static const GActionEntry on_library[] = {{"focus-library", focus_page}};
    g_action_map_add_action_entries(G_ACTION_MAP(window), on_tree, G_N_ELEMENTS(on_tree), tree);
    g_action_map_add_action_entries(G_ACTION_MAP(window), on_library, G_N_ELEMENTS(on_library), library);
    return sidebar;
}
