#include "app/desktop/workspace/workspace.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/settings.h"
#include "app/desktop/workspace/disk-notice.h"
#include "app/desktop/workspace/drawer.h"
#include "ui/panels/common/widgets.h"
#include "ui/panels/debugger/debugger.h"
#include "ui/panels/inspector/inspector.h"
#include "ui/panels/library/library-panel.h"
#include "ui/panels/source/source-pane.h"
#include "ui/panels/tree/model-tree.h"
#include "ui/run/playback.h"

#define SIDEBAR_WIDTH 200
#define INSPECTOR_WIDTH 280
#define MAX_FIRST_DRAWER_HEIGHT 400
#define DIVIDER_SLACK 4

struct _GgadWorkspace {
    AdwBin parent_instance;
    GgadCanvas *canvas;
    GtkWidget *canvas_with_tools;
    GgadCellEditor *cell_editor; /* NULL until a cell space is shown */
    GtkWidget *sidebar, *tree, *library;
    GtkWidget *inspector_side, *inspector;
    GtkPaned *above_drawer;
    GgadDrawer *drawer;
    int drawer_height; /* the user's choice; a page may ask for more */
    int given_height;  /* what the drawer was last given; any other height is the user's doing */
};

G_DEFINE_FINAL_TYPE(GgadWorkspace, ggad_workspace, ADW_TYPE_BIN)

GgadCanvas *ggad_workspace_canvas(GgadWorkspace *workspace)
{
    return workspace->canvas;
}

GgadCellEditor *ggad_workspace_cell_editor(GgadWorkspace *workspace)
{
    return gtk_widget_get_visible(workspace->canvas_with_tools) ? NULL : workspace->cell_editor;
}

void ggad_workspace_focus_diagram(GgadWorkspace *workspace)
{
    GgadCellEditor *cells = ggad_workspace_cell_editor(workspace);
    gtk_widget_grab_focus(cells ? GTK_WIDGET(cells) : GTK_WIDGET(workspace->canvas));
}

static void zoom_cells(GObject *action, GVariant *parameter, GtkWidget *editor)
{
    if (gtk_widget_get_visible(editor))
        gtk_widget_activate_action(editor, g_object_get_data(action, "for-cells"), NULL);
}

/* The View menu is the canvas's, and serves the grid while that is in its place. */
static void lend_zoom(GgadWorkspace *self)
{
    static const char *const pairs[][2] = {{"zoom-in", "cells.zoom-in"},
                                           {"zoom-out", "cells.zoom-out"},
                                           {"zoom-actual", "cells.zoom-fit"},
                                           {"zoom-fit", "cells.zoom-fit"}};
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        GAction *action = g_action_map_lookup_action(G_ACTION_MAP(ggad_canvas_actions(self->canvas)), pairs[i][0]);
        g_object_set_data(G_OBJECT(action), "for-cells", (gpointer)pairs[i][1]);
        g_signal_connect_object(action, "activate", G_CALLBACK(zoom_cells), self->cell_editor, 0);
    }
}

static void choose_editor(GgadWorkspace *self)
{
    GgadView *view = ggad_canvas_view(self->canvas);
    const GgadDefinition *definition = ggad_view_definition(view);
    bool cells = definition && definition->kind == GGAD_DEFINITION_CELL_SPACE;
    if (cells == (ggad_workspace_cell_editor(self) != NULL))
        return;
    GtkWidget *editors = gtk_widget_get_parent(self->canvas_with_tools);
    if (!self->cell_editor) {
        self->cell_editor = ggad_cell_editor_new(view);
        gtk_widget_set_vexpand(GTK_WIDGET(self->cell_editor), TRUE);
        gtk_box_append(GTK_BOX(editors), GTK_WIDGET(self->cell_editor));
        lend_zoom(self);
    }
    bool focused = ggad_widget_holds_focus(editors);
    gtk_widget_set_visible(GTK_WIDGET(self->cell_editor), cells);
    gtk_widget_set_visible(self->canvas_with_tools, !cells);
    if (focused)
        ggad_workspace_focus_diagram(self);
}

GgadId ggad_workspace_unapplied_source(GgadWorkspace *workspace)
{
    GtkWidget *pane = ggad_drawer_page(workspace->drawer, "source");
    return pane ? ggad_source_pane_unapplied(GGAD_SOURCE_PANE(pane)) : GGAD_NO_ID;
}

static bool drawer_is_open(GgadWorkspace *self)
{
    gboolean open = FALSE;
    g_object_get(self->drawer, "open", &open, NULL);
    return open;
}

static void note_drawer_height(GgadWorkspace *self)
{
    int height = gtk_widget_get_height(GTK_WIDGET(self->drawer));
    int room = gtk_widget_get_height(GTK_WIDGET(self->above_drawer));
    bool allocated = ABS(gtk_paned_get_position(self->above_drawer) + height - room) <= DIVIDER_SLACK;
    if (self->given_height && allocated && ABS(height - self->given_height) > DIVIDER_SLACK)
        self->drawer_height = height;
}

/* Before the window is first laid out, the drawer's request decides its height; after that the divider does. */
static void size_drawer(GgadWorkspace *self)
{
    int room = gtk_widget_get_height(GTK_WIDGET(self->above_drawer));
    note_drawer_height(self);
    int wanted = MAX(self->drawer_height, ggad_drawer_wanted_height(self->drawer));
    self->given_height = drawer_is_open(self) ? MIN(wanted, room ? room * 3 / 4 : MAX_FIRST_DRAWER_HEIGHT) : 0;
    gtk_widget_set_size_request(GTK_WIDGET(self->drawer), -1, room || !self->given_height ? -1 : self->given_height);
    gtk_paned_set_position(self->above_drawer, room && self->given_height ? room - self->given_height : -1);
}

static void show_page(GgadWorkspace *self, const char *name)
{
    ggad_drawer_turn_to(self->drawer, name);
    if (drawer_is_open(self))
        size_drawer(self);
    else
        g_object_set(self->drawer, "open", TRUE, NULL);
}

/* The first request would otherwise be the least that the divider allows. */
static gboolean hand_over_to_divider(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    if (gtk_widget_get_height(widget) == 0)
        return G_SOURCE_CONTINUE;
    size_drawer(GGAD_WORKSPACE(widget));
    return G_SOURCE_REMOVE;
}

static void page_asked_for(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    GgadWorkspace *self = data;
    const char *name = g_variant_get_string(parameter, NULL);
    show_page(self, name);
    GtkWidget *page = ggad_drawer_page(self->drawer, name);
    if (page && !ggad_widget_holds_focus(page) && !gtk_widget_child_focus(page, GTK_DIR_TAB_FORWARD))
        ggad_workspace_focus_diagram(self);
}

/* A click on a tab leaves the keys with the diagram, unless the page is one to type in. */
static void tab_chosen(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const char *name = g_variant_get_string(parameter, NULL);
    if (g_str_equal(name, "source")) {
        page_asked_for(action, parameter, data);
        return;
    }
    if (ggad_widget_holds_focus(GTK_WIDGET(GGAD_WORKSPACE(data)->drawer)))
        ggad_workspace_focus_diagram(data);
    show_page(data, name);
}

static void focus_diagram(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    ggad_workspace_focus_diagram(data);
}

static void focus_inspector(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    GgadWorkspace *self = data;
    gtk_widget_set_visible(self->inspector_side, TRUE);
    gtk_widget_grab_focus(self->inspector);
}

static void focus_sidebar_page(GgadWorkspace *self, GtkWidget *page)
{
    gtk_widget_set_visible(self->sidebar, TRUE);
    gtk_widget_set_visible(page, TRUE);
    gtk_widget_grab_focus(page);
}

static void focus_models(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    focus_sidebar_page(data, GGAD_WORKSPACE(data)->tree);
}

static void focus_library(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    focus_sidebar_page(data, GGAD_WORKSPACE(data)->library);
}

static void find(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    focus_models(action, parameter, data);
    ggad_model_tree_find(GGAD_MODEL_TREE(GGAD_WORKSPACE(data)->tree));
}

static gboolean escape_to_diagram(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    ggad_workspace_focus_diagram(GGAD_WORKSPACE(widget));
    return TRUE;
}

static void run_refused(GgadWorkspace *self, const GgadDiagnostics *why)
{
    GgadView *view = ggad_canvas_view(self->canvas);
    ggad_document_check_now(ggad_view_document(view));
    GGAD_EACH(const GgadDiagnostic, diagnostic, why) {
        if (diagnostic->severity != GGAD_SEVERITY_ERROR)
            continue;
        g_autofree char *text = g_strdup_printf(_("The model cannot run yet: %s"), diagnostic->message);
        ggad_toast(GTK_WIDGET(self), text);
        show_page(self, diagnostic->definition == GGAD_NO_ID ? "inputs" : "problems");
        ggad_view_reveal(view, diagnostic->definition, diagnostic->element, GGAD_FIELD_NONE);
        return;
    }
}

/* `fixed` keeps its size when the window is resized. */
static GtkWidget *paned_new(GtkOrientation orientation, GtkWidget *start, GtkWidget *end, const GtkWidget *fixed)
{
    return g_object_new(GTK_TYPE_PANED, "orientation", orientation, "start-child", start, "end-child", end,
                        "resize-start-child", start != fixed, "resize-end-child", end != fixed, "shrink-start-child",
                        FALSE, "shrink-end-child", FALSE, NULL);
}

static GtkWidget *diagram_area_new(GgadWorkspace *self, GgadView *view)
{
    self->canvas = GGAD_CANVAS(ggad_canvas_new(view));
    gtk_widget_set_vexpand(GTK_WIDGET(self->canvas), TRUE);
    ggad_poke_attach(self->canvas);
    self->canvas_with_tools = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(self->canvas_with_tools), ggad_tool_strip_new(self->canvas));
    gtk_box_append(GTK_BOX(self->canvas_with_tools), GTK_WIDGET(self->canvas));
    GtkWidget *editors = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(editors), self->canvas_with_tools);

    GtkWidget *diagrams = paned_new(GTK_ORIENTATION_HORIZONTAL, editors, ggad_side_diagrams_new(view), NULL);
    gtk_widget_set_vexpand(diagrams, TRUE);
    GtkWidget *area = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(area), ggad_disk_notice_new(ggad_view_document(view)));
    gtk_box_append(GTK_BOX(area), diagrams);
    gtk_box_append(GTK_BOX(area), ggad_timeline_new(view));
    return area;
}

/* `other` is nullable: a tab that gives way to this one. */
static GtkWidget *add_sidebar_page(GgadWorkspace *self, GtkWidget *page, const char *title, GtkWidget *other)
{
    GtkWidget *tab = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", title, "active", !other, "group", other, "has-frame",
                                  FALSE, NULL);
    gtk_widget_add_css_class(tab, "tab");
    g_object_bind_property(tab, "active", page, "visible", G_BINDING_SYNC_CREATE | G_BINDING_BIDIRECTIONAL);
    gtk_box_append(GTK_BOX(gtk_widget_get_first_child(self->sidebar)), tab);
    gtk_box_append(GTK_BOX(self->sidebar), page);
    return tab;
}

static GtkWidget *sidebar_new(GgadWorkspace *self)
{
    GtkWidget *tabs = g_object_new(GTK_TYPE_BOX, "spacing", 2, "homogeneous", TRUE, NULL);
    gtk_widget_add_css_class(tabs, "panel-bar");
    self->sidebar = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_widget_add_css_class(self->sidebar, "side-panel");
    gtk_box_append(GTK_BOX(self->sidebar), tabs);
    self->tree = ggad_model_tree_new(self->canvas);
    self->library = ggad_library_panel_new(self->canvas);
    add_sidebar_page(self, self->library, _("Library"), add_sidebar_page(self, self->tree, _("Models"), NULL));
    return self->sidebar;
}

static GtkWidget *inspector_side_new(GgadWorkspace *self, GgadView *view)
{
    self->inspector = ggad_inspector_new(view);
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(column), ggad_watch_new(view));
    gtk_box_append(GTK_BOX(column), self->inspector);
    self->inspector_side =
        ggad_scroller_new(g_object_new(GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", column, NULL));
    gtk_widget_set_size_request(self->inspector_side, INSPECTOR_WIDTH, -1);
    gtk_widget_add_css_class(self->inspector_side, "side-panel");
    return self->inspector_side;
}

/* The action, and the setting of the same name, show and hide a panel. */
static void add_panel_toggle(GtkApplicationWindow *window, const char *name, gpointer panel, const char *property)
{
    g_object_set(panel, property, g_settings_get_boolean(ggad_settings(), name), NULL);
    g_autoptr(GPropertyAction) action = g_property_action_new(name, panel, property);
    g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
    g_settings_bind(ggad_settings(), name, panel, property, G_SETTINGS_BIND_SET | G_SETTINGS_BIND_NO_SENSITIVITY);
}

void ggad_workspace_remember(GgadWorkspace *workspace)
{
    note_drawer_height(workspace);
    g_settings_set_int(ggad_settings(), "drawer-height", workspace->drawer_height);
    g_settings_set_string(ggad_settings(), "drawer-page", ggad_drawer_page_name(workspace->drawer));
}

static void add_actions(GgadWorkspace *self, GtkApplicationWindow *window)
{
    static const GActionEntry actions[] = {
        {"show-page", page_asked_for, "s"},
        {"choose-tab", tab_chosen, "s"},
        {"focus-diagram", focus_diagram},
        {"focus-inspector", focus_inspector},
        {"focus-models", focus_models},
        {"focus-library", focus_library},
        {"find", find},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), self);
    gtk_widget_insert_action_group(GTK_WIDGET(window), "canvas", ggad_canvas_actions(self->canvas));
    add_panel_toggle(window, "show-sidebar", self->sidebar, "visible");
    add_panel_toggle(window, "show-inspector", self->inspector_side, "visible");
    add_panel_toggle(window, "show-drawer", self->drawer, "open");
}

static void ggad_workspace_class_init(GgadWorkspaceClass *class)
{
    gtk_widget_class_add_binding(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, escape_to_diagram, NULL);
}

static void ggad_workspace_init(GgadWorkspace *self)
{
    self->drawer_height = g_settings_get_int(ggad_settings(), "drawer-height");
}

GgadWorkspace *ggad_workspace_new(GtkApplicationWindow *window, GgadView *view)
{
    GgadWorkspace *self = g_object_new(GGAD_TYPE_WORKSPACE, NULL);
    GtkWidget *diagram_area = diagram_area_new(self, view);
    GtkWidget *sidebar = sidebar_new(self);
    GtkWidget *upper = paned_new(GTK_ORIENTATION_HORIZONTAL, sidebar, diagram_area, sidebar);
    gtk_paned_set_position(GTK_PANED(upper), SIDEBAR_WIDTH);
    self->drawer = ggad_drawer_new(view);
    GtkWidget *left = paned_new(GTK_ORIENTATION_VERTICAL, upper, GTK_WIDGET(self->drawer), GTK_WIDGET(self->drawer));
    self->above_drawer = GTK_PANED(left);
    GtkWidget *right = inspector_side_new(self, view);
    adw_bin_set_child(ADW_BIN(self), paned_new(GTK_ORIENTATION_HORIZONTAL, left, right, right));

    g_autofree char *page = g_settings_get_string(ggad_settings(), "drawer-page");
    ggad_drawer_turn_to(self->drawer, page);
    add_actions(self, window);
    size_drawer(self);
    gtk_widget_add_tick_callback(GTK_WIDGET(self), hand_over_to_divider, NULL, NULL);
    g_signal_connect_object(self->drawer, "notify::open", G_CALLBACK(size_drawer), self, G_CONNECT_SWAPPED);

    g_signal_connect_object(view, "navigated", G_CALLBACK(choose_editor), self, G_CONNECT_SWAPPED);
    choose_editor(self);

    GgadPlayback *playback = ggad_playback_of(ggad_view_document(view));
    g_signal_connect_object(self->canvas, "message", G_CALLBACK(ggad_toast), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(playback, "message", G_CALLBACK(ggad_toast), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(playback, "refused", G_CALLBACK(run_refused), self, G_CONNECT_SWAPPED);
    return self;
}
