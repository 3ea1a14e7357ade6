#include "app/desktop/workspace/drawer.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/commands.h"
#include "ui/panels/common/widgets.h"
#include "ui/panels/kit/closures.h"

typedef struct {
    const GgadPage *page;
    GtkWidget *button;
    GtkWidget *contents; /* NULL until shown */
} Tab;

struct _GgadDrawer {
    GtkBox parent_instance;
    GgadView *view;
    GPtrArray *tabs; /* Tab */
    Tab *current;
    GtkWidget *body;
    bool open;
};

enum {
    PROP_OPEN = 1
};

G_DEFINE_FINAL_TYPE(GgadDrawer, ggad_drawer, GTK_TYPE_BOX)

static Tab *tab_named(GgadDrawer *self, const char *name)
{
    GGAD_EACH(Tab, tab, self->tabs)
        if (g_str_equal(tab->page->name, name))
            return tab;
    return NULL;
}

GtkWidget *ggad_drawer_page(GgadDrawer *drawer, const char *name)
{
    const Tab *tab = tab_named(drawer, name);
    return tab ? tab->contents : NULL;
}

const GgadPage *ggad_drawer_current(GgadDrawer *drawer)
{
    return drawer->current->page;
}

/* A page is made when it is first seen, which keeps a new window quick. */
static void update(GgadDrawer *self)
{
    Tab *current = self->current;
    if (self->open && !current->contents) {
        current->contents = current->page->make(self->view);
        gtk_widget_set_vexpand(current->contents, TRUE);
        gtk_box_append(GTK_BOX(self->body), current->contents);
    }
    gtk_widget_set_visible(self->body, self->open);
    GGAD_EACH(const Tab, tab, self->tabs) {
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(tab->button), self->open && tab == current);
        if (tab->contents)
            gtk_widget_set_visible(tab->contents, tab == current);
    }
}

void ggad_drawer_turn_to(GgadDrawer *drawer, const char *name)
{
    Tab *tab = tab_named(drawer, name);
    if (tab)
        drawer->current = tab;
    update(drawer);
}

static void tab_clicked(GgadDrawer *self, const Tab *tab)
{
    if (self->open && tab == self->current)
        g_object_set(self, "open", FALSE, NULL);
    else
        gtk_widget_activate_action(tab->button, "win.choose-tab", "s", tab->page->name);
}

/* Returns its button. */
static GtkWidget *add_tab(GgadDrawer *self, const GgadPage *page)
{
    const char *title = _(page->command.label);
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(content), gtk_label_new(title));
    if (page->make_badge)
        gtk_box_append(GTK_BOX(content), page->make_badge(ggad_view_document(self->view)));
    Tab *tab = g_new(Tab, 1);
    *tab = (Tab){page, g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", content, "focus-on-click", FALSE, NULL)};
    g_ptr_array_add(self->tabs, tab);
    gtk_widget_add_css_class(tab->button, "flat");
    gtk_widget_add_css_class(tab->button, "tab");
    ggad_widget_set_name(tab->button, title);
    ggad_connect_item(tab->button, "clicked", G_CALLBACK(tab_clicked), self, tab, NULL);
    return tab->button;
}

static GtkWidget *panel_toggle_new(const char *icon, const char *action)
{
    GtkWidget *toggle =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", icon, "action-name", action, "focus-on-click", FALSE, NULL);
    gtk_widget_add_css_class(toggle, "flat");
    ggad_widget_describe(toggle, _(ggad_command_for(ggad_window_command, action)->label));
    return toggle;
}

static GtkWidget *tab_bar_new(GgadDrawer *self)
{
    GtkWidget *tabs = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
    for (guint i = 0; ggad_page(i); i++)
        gtk_box_append(GTK_BOX(tabs), add_tab(self, ggad_page(i)));
    self->current = g_ptr_array_index(self->tabs, 0);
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
    g_ptr_array_unref(GGAD_DRAWER(object)->tabs);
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
    self->tabs = g_ptr_array_new_with_free_func(g_free);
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
