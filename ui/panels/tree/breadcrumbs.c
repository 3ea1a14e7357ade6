#include "ui/panels/tree/breadcrumbs.h"

#include <glib/gi18n-lib.h>

#include "ui/canvas/field.h"
#include "ui/panels/common/refresh.h"
#include "ui/panels/common/widgets.h"

/* The top, an ellipsis, and this many of the last steps. */
#define LAST_STEPS_SHOWN 3U

G_DECLARE_FINAL_TYPE(GgadBreadcrumbs, ggad_breadcrumbs, GGAD, BREADCRUMBS, GtkBox)

struct _GgadBreadcrumbs {
    GtkBox parent_instance;
    GgadView *view;
    GtkWidget *steps;
    GtkWidget *chooser, *copy; /* of the innermost array. They outlive the steps, so that they keep the focus */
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
    guint length = 0, left = 0;
    const GgadId *path = ggad_view_path(view, &length);
    for (guint i = 0; i < length; i++)
        left += !ggad_is_copy_step(path[i]);
    add_crumb(crumbs, parent->name, 0, length == 0);
    if (left > LAST_STEPS_SHOWN)
        add_mark(crumbs, "› … ");
    for (guint i = 0; i < length; left--) {
        const GgadComponent *component = ggad_definition_find(parent, path[i++]);
        parent = ggad_project_definition(project, component->definition);
        g_autofree char *name = i < length && ggad_is_copy_step(path[i])
                                    ? g_strdup_printf("%s[%u]", component->element.name, ggad_step_copy(path[i++]))
                                    : g_strdup(component->element.name);
        if (left > LAST_STEPS_SHOWN)
            continue;
        add_mark(crumbs, "›");
        add_crumb(crumbs, name, i, i == length);
    }
}

static void copy_chosen(GtkSpinButton *field, GgadBreadcrumbs *self)
{
    ggad_view_show_copy(self->view, (guint32)gtk_spin_button_get_value_as_int(field));
}

static void refresh_chooser(GgadBreadcrumbs *self)
{
    guint length = 0;
    const GgadId *path = ggad_view_path(self->view, &length);
    while (length > 0 && !ggad_is_copy_step(path[length - 1]))
        length--;
    g_autoptr(GgadDrawnInstance) copy = ggad_instance_follow(ggad_view_project(self->view), path, length);
    const guint32 last = length > 0 ? MAX(copy->copy_count, copy->copy + 1) - 1 : 0;
    gtk_widget_set_visible(self->chooser, last > 0);
    if (last == 0)
        return;
    g_autofree char *tip =
        g_strdup_printf(_("Which copy of %s is shown, from 0 to %u"), copy->component->element.name, last);
    gtk_widget_set_tooltip_text(self->chooser, tip);
    g_signal_handlers_block_by_func(self->copy, copy_chosen, self);
    gtk_spin_button_set_range(GTK_SPIN_BUTTON(self->copy), 0, last);
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(self->copy), copy->copy);
    g_signal_handlers_unblock_by_func(self->copy, copy_chosen, self);
}

static void add_chooser(GgadBreadcrumbs *self)
{
    self->chooser = g_object_new(GTK_TYPE_BOX, "spacing", 6, "margin-start", 12, "visible", FALSE, NULL);
    self->copy = ggad_number_field_new(0, 1, 0);
    gtk_widget_set_valign(self->copy, GTK_ALIGN_CENTER);
    ggad_widget_set_name(self->copy, _("Copy Shown"));
    g_signal_connect(self->copy, "value-changed", G_CALLBACK(copy_chosen), self);
    add_mark(self->chooser, C_("of an array", "Copy"));
    gtk_box_append(GTK_BOX(self->chooser), self->copy);
    gtk_box_append(GTK_BOX(self), self->chooser);
}

static void refresh(gpointer crumbs)
{
    GgadBreadcrumbs *self = crumbs;
    for (GtkWidget *child; (child = gtk_widget_get_first_child(self->steps));)
        gtk_box_remove(GTK_BOX(self->steps), child);
    if (ggad_view_has_instance(self->view))
        add_path(self->steps, self->view);
    else if (ggad_view_definition(self->view))
        add_crumb(self->steps, ggad_view_definition(self->view)->name, 0, true);
    refresh_chooser(self);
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
    GgadBreadcrumbs *self = GGAD_BREADCRUMBS(crumbs);
    self->view = g_object_ref(view);
    self->steps = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_box_append(GTK_BOX(crumbs), self->steps);
    add_chooser(self);
    ggad_refresh_install(crumbs, refresh);
    ggad_refresh_on(crumbs, view, "navigated");
    ggad_refresh_on(crumbs, ggad_view_document(view), "changed");
    return crumbs;
}
