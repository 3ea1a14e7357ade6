#include "ui/panels/tree/breadcrumbs.h"

#include <glib/gi18n-lib.h>

#include "ui/panels/common/refresh.h"
#include "ui/panels/common/widgets.h"

/* The top, an ellipsis, and this many of the last steps. */
#define LAST_STEPS_SHOWN 3U

G_DECLARE_FINAL_TYPE(GgadBreadcrumbs, ggad_breadcrumbs, GGAD, BREADCRUMBS, GtkBox)

struct _GgadBreadcrumbs {
    GtkBox parent_instance;
    GgadView *view;
};

G_DEFINE_FINAL_TYPE(GgadBreadcrumbs, ggad_breadcrumbs, GTK_TYPE_BOX)

static void go_to_depth(GtkWidget *crumbs, const char *action, GVariant *parameter)
{
    GgadView *view = GGAD_BREADCRUMBS(crumbs)->view;
    guint depth = g_variant_get_uint32(parameter);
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
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", depth);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "crumbs.go");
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
    GgadView *view = GGAD_BREADCRUMBS(crumbs)->view;
    GtkWidget *up = gtk_widget_get_first_child(crumbs);
    for (GtkWidget *child; (child = gtk_widget_get_next_sibling(up));)
        gtk_box_remove(crumbs, child);
    if (ggad_view_has_instance(view))
        add_path(crumbs, view);
    else if (ggad_view_definition(view))
        add_crumb(crumbs, ggad_view_definition(view)->name, 0, true);
}

static void ggad_breadcrumbs_finalize(GObject *object)
{
    g_object_unref(GGAD_BREADCRUMBS(object)->view);
    G_OBJECT_CLASS(ggad_breadcrumbs_parent_class)->finalize(object);
}

static void ggad_breadcrumbs_class_init(GgadBreadcrumbsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ggad_breadcrumbs_finalize;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "crumbs.go", "u", go_to_depth);
}

static void ggad_breadcrumbs_init(GgadBreadcrumbs *self)
{
}

GtkWidget *ggad_breadcrumbs_new(GgadView *view)
{
    GtkWidget *crumbs = g_object_new(ggad_breadcrumbs_get_type(), NULL);
    gtk_widget_add_css_class(crumbs, "breadcrumbs");
    GtkWidget *up = ggad_icon_button_new("go-previous-symbolic", _("Back to the Enclosing Model"), "win.up");
    gtk_widget_set_focus_on_click(up, FALSE);
    gtk_box_append(GTK_BOX(crumbs), up);
    GGAD_BREADCRUMBS(crumbs)->view = g_object_ref(view);
    ggad_refresh_install(crumbs, refresh);
    ggad_refresh_on(crumbs, view, "navigated");
    ggad_refresh_on(crumbs, ggad_view_document(view), "changed");
    return crumbs;
}
