#include "ui/panels/tree/breadcrumbs.h"

#include <glib/gi18n-lib.h>

#include "ui/panels/common/refresh.h"
#include "ui/panels/common/widgets.h"

/* The top, an ellipsis, and this many of the last steps. */
#define LAST_STEPS_SHOWN 3U

static GgadView *view_of(GtkWidget *crumbs)
{
    return g_object_get_data(G_OBJECT(crumbs), "view");
}

static void crumb_clicked(GtkWidget *button, GtkWidget *crumbs)
{
    GgadView *view = view_of(crumbs);
    guint depth = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "depth"));
    guint length = 0;
    const GgadId *path = ggad_view_path(view, &length);
    GgadId left = depth < length ? path[depth] : GGAD_NO_ID;
    if (ggad_view_has_instance(view))
        ggad_view_show_path(view, path, MIN(depth, length));
    ggad_view_select_one(view, left);
}

static void add_mark(GtkWidget *crumbs, const char *text)
{
    GtkWidget *label = gtk_label_new(text);
    gtk_widget_add_css_class(label, "dim-label");
    gtk_box_append(GTK_BOX(crumbs), label);
}

static void add_crumb(GtkWidget *crumbs, const char *name, guint depth, bool current)
{
    GtkWidget *label = ggad_label_new(name, NULL);
    gtk_label_set_max_width_chars(GTK_LABEL(label), 20);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, "focus-on-click", FALSE, NULL);
    g_autofree char *description = g_strdup_printf(_("Show %s"), name);
    ggad_widget_describe(button, description);
    gtk_widget_add_css_class(button, "flat");
    ggad_widget_set_class(button, "current", current);
    g_object_set_data(G_OBJECT(button), "depth", GUINT_TO_POINTER(depth));
    g_signal_connect(button, "clicked", G_CALLBACK(crumb_clicked), crumbs);
    gtk_box_append(GTK_BOX(crumbs), button);
}

static void add_path(GtkWidget *crumbs, GgadView *view)
{
    const GgadProject *project = ggad_view_project(view);
    const GgadDefinition *parent = ggad_project_definition(project, project->top);
    guint length = 0;
    const GgadId *path = ggad_view_path(view, &length);
    add_crumb(crumbs, parent->name, 0, length == 0);
    if (length > LAST_STEPS_SHOWN)
        add_mark(crumbs, "› … ");
    for (guint i = 0; i < length; i++) {
        const GgadComponent *component = ggad_definition_find(parent, path[i]);
        parent = ggad_project_definition(project, component->definition);
        if (i + LAST_STEPS_SHOWN < length)
            continue;
        add_mark(crumbs, "›");
        add_crumb(crumbs, component->element.name, i + 1, i + 1 == length);
    }
}

static void refresh(gpointer crumbs)
{
    GgadView *view = view_of(crumbs);
    GtkWidget *up = gtk_widget_get_first_child(crumbs);
    for (GtkWidget *child; (child = gtk_widget_get_next_sibling(up));)
        gtk_box_remove(crumbs, child);
    if (ggad_view_has_instance(view))
        add_path(crumbs, view);
    else if (ggad_view_definition(view))
        add_crumb(crumbs, ggad_view_definition(view)->name, 0, true);
}

GtkWidget *ggad_breadcrumbs_new(GgadView *view)
{
    GtkWidget *crumbs = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(crumbs, "breadcrumbs");
    GtkWidget *up = ggad_icon_button_new("go-previous-symbolic", _("Back to the Enclosing Model"), "win.up");
    gtk_widget_set_focus_on_click(up, FALSE);
    gtk_box_append(GTK_BOX(crumbs), up);
    g_object_set_data_full(G_OBJECT(crumbs), "view", g_object_ref(view), g_object_unref);
    ggad_refresh_install(crumbs, refresh);
    ggad_refresh_on(crumbs, view, "navigated");
    ggad_refresh_on(crumbs, ggad_view_document(view), "changed");
    return crumbs;
}
