#include "app/desktop/workspace/drawer.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/commands.h"
#include "ui/panels/common/widgets.h"
#include "ui/panels/experiment/experiment-panel.h"
#include "ui/panels/plots/plots-panel.h"
#include "ui/panels/problems/problems-panel.h"
#include "ui/panels/scenario/scenario-panel.h"
#include "ui/panels/source/source-pane.h"
#include "ui/panels/tests/tests-panel.h"
#include "ui/panels/trace/sequence-panel.h"
#include "ui/panels/trace/trace-panel.h"

static const struct {
    const char *name;
    GtkWidget *(*make)(GgadView *view);
    int height;
} pages[] = {
    {"problems", ggad_problems_panel_new, 140}, {"source", ggad_source_pane_new, 240},
    {"inputs", ggad_scenario_panel_new, 215},   {"trace", ggad_trace_panel_new, 220},
    {"sequence", ggad_sequence_panel_new, 260}, {"plots", ggad_plots_panel_new, 260},
    {"tests", ggad_tests_panel_new, 260},       {"experiment", ggad_experiment_panel_new, 340},
};

struct _GgadDrawer {
    GtkBox parent_instance;
    GgadView *view;
    GtkWidget *tabs[G_N_ELEMENTS(pages)];
    GtkWidget *contents[G_N_ELEMENTS(pages)]; /* NULL until shown */
    GtkWidget *body;
    guint current;
    bool open;
};

enum {
    PROP_OPEN = 1
};

G_DEFINE_FINAL_TYPE(GgadDrawer, ggad_drawer, GTK_TYPE_BOX)

GtkWidget *ggad_drawer_page(GgadDrawer *drawer, const char *name)
{
    for (guint i = 0; i < G_N_ELEMENTS(pages); i++)
        if (g_str_equal(pages[i].name, name))
            return drawer->contents[i];
    return NULL;
}

const char *ggad_drawer_page_name(GgadDrawer *drawer)
{
    return pages[drawer->current].name;
}

int ggad_drawer_wanted_height(GgadDrawer *drawer)
{
    return pages[drawer->current].height;
}

/* A page is made when it is first seen, which keeps a new window quick. */
static void update(GgadDrawer *self)
{
    GtkWidget **current = &self->contents[self->current];
    if (self->open && !*current) {
        *current = pages[self->current].make(self->view);
        gtk_widget_set_vexpand(*current, TRUE);
        gtk_box_append(GTK_BOX(self->body), *current);
    }
    gtk_widget_set_visible(self->body, self->open);
    for (guint i = 0; i < G_N_ELEMENTS(pages); i++) {
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->tabs[i]), self->open && i == self->current);
        if (self->contents[i])
            gtk_widget_set_visible(self->contents[i], i == self->current);
    }
}

void ggad_drawer_turn_to(GgadDrawer *drawer, const char *name)
{
    for (guint i = 0; i < G_N_ELEMENTS(pages); i++)
        if (g_str_equal(pages[i].name, name))
            drawer->current = i;
    update(drawer);
}

static void tab_clicked(GgadDrawer *self, GtkWidget *tab)
{
    const char *name = g_object_get_data(G_OBJECT(tab), "page");
    if (self->open && tab == self->tabs[self->current])
        g_object_set(self, "open", FALSE, NULL);
    else
        gtk_widget_activate_action(tab, "win.choose-tab", "s", name);
}

static GtkWidget *tab_new(GgadDrawer *self, const char *name)
{
    g_autofree char *action = g_strconcat("win.show-page::", name, NULL);
    const char *title = _(ggad_window_command_for(action)->label);
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(content), gtk_label_new(title));
    if (g_str_equal(name, "problems"))
        gtk_box_append(GTK_BOX(content), ggad_problem_counts_new(ggad_view_document(self->view)));

    GtkWidget *tab = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", content, "focus-on-click", FALSE, NULL);
    gtk_widget_add_css_class(tab, "flat");
    gtk_widget_add_css_class(tab, "tab");
    ggad_widget_set_name(tab, title);
    g_object_set_data(G_OBJECT(tab), "page", (gpointer)name);
    g_signal_connect_swapped(tab, "clicked", G_CALLBACK(tab_clicked), self);
    return tab;
}

static GtkWidget *panel_toggle_new(const char *icon, const char *action)
{
    GtkWidget *toggle =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", icon, "action-name", action, "focus-on-click", FALSE, NULL);
    gtk_widget_add_css_class(toggle, "flat");
    ggad_widget_describe(toggle, _(ggad_window_command_for(action)->label));
    return toggle;
}

static GtkWidget *tab_bar_new(GgadDrawer *self)
{
    GtkWidget *tabs = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
    for (guint i = 0; i < G_N_ELEMENTS(pages); i++) {
        self->tabs[i] = tab_new(self, pages[i].name);
        gtk_box_append(GTK_BOX(tabs), self->tabs[i]);
    }
    GtkWidget *bar = ggad_bar_new();
    gtk_box_append(GTK_BOX(bar),
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_EXTERNAL, "vscrollbar-policy",
                                GTK_POLICY_NEVER, "hexpand", TRUE, "child", tabs, NULL));
    gtk_box_append(GTK_BOX(bar), panel_toggle_new("sidebar-show-symbolic", "win.show-sidebar"));
    gtk_box_append(GTK_BOX(bar), panel_toggle_new("ggad-panel-bottom-symbolic", "win.show-drawer"));
    gtk_box_append(GTK_BOX(bar), panel_toggle_new("sidebar-show-right-symbolic", "win.show-inspector"));
    return bar;
}

static void ggad_drawer_get_property(GObject *object, guint id, GValue *value, GParamSpec *property)
{
    g_value_set_boolean(value, GGAD_DRAWER(object)->open);
}

static void ggad_drawer_set_property(GObject *object, guint id, const GValue *value, GParamSpec *property)
{
    GgadDrawer *self = GGAD_DRAWER(object);
    if (self->open == (bool)g_value_get_boolean(value))
        return;
    self->open = !self->open;
    update(self);
    g_object_notify_by_pspec(object, property);
}

static void ggad_drawer_finalize(GObject *object)
{
    g_object_unref(GGAD_DRAWER(object)->view);
    G_OBJECT_CLASS(ggad_drawer_parent_class)->finalize(object);
}

static void ggad_drawer_class_init(GgadDrawerClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = ggad_drawer_get_property;
    object_class->set_property = ggad_drawer_set_property;
    object_class->finalize = ggad_drawer_finalize;
    g_object_class_install_property(
        object_class, PROP_OPEN,
        g_param_spec_boolean("open", NULL, NULL, FALSE, G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY));
}

static void ggad_drawer_init(GgadDrawer *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    self->body = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(self->body), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
}

GgadDrawer *ggad_drawer_new(GgadView *view)
{
    GgadDrawer *self = g_object_new(GGAD_TYPE_DRAWER, NULL);
    self->view = g_object_ref(view);
    gtk_box_append(GTK_BOX(self), tab_bar_new(self));
    gtk_box_append(GTK_BOX(self), self->body);
    update(self);
    return self;
}
