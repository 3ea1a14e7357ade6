/* Further diagrams, each pinned to one instance, beside the one that is being edited. */
#include "ui/panels/cells/cell-editor.h"
#include "ui/panels/debugger/parts.h"
#include "ui/run/instance.h"

#include <glib/gi18n-lib.h>

#define MOST_PANES 6U
#define PANES_PER_COLUMN 2U
#define LEAST_PANE_WIDTH 200
#define LEAST_PANE_HEIGHT 80

G_DECLARE_FINAL_TYPE(GgadSideDiagrams, ggad_side_diagrams, GGAD, SIDE_DIAGRAMS, GgadPanel)

typedef struct {
    GtkWidget *box, *title;
    GgadView *view;
    bool cells;
} Pane;

struct _GgadSideDiagrams {
    GgadPanel base;
    GtkGrid *grid;
    GArray *panes;
};

G_DEFINE_FINAL_TYPE(GgadSideDiagrams, ggad_side_diagrams, GGAD_TYPE_PANEL)

static const Pane *pane_at(const GgadSideDiagrams *self, guint index)
{
    return &g_array_index(self->panes, Pane, index);
}

static void refresh(gpointer panel)
{
    const GgadSideDiagrams *self = panel;
    for (guint i = 0; i < self->panes->len; i++) {
        g_autoptr(GArray) path = ggad_path_of_view(pane_at(self, i)->view);
        g_autofree char *title = ggad_path_title(ggad_view_project(self->base.view), path);
        ggad_label_update(pane_at(self, i)->title, title);
    }
}

static void arrange(GgadSideDiagrams *self)
{
    GtkLayoutManager *layout = gtk_widget_get_layout_manager(GTK_WIDGET(self->grid));
    const guint count = self->panes->len;
    for (guint i = 0; i < count; i++) {
        const bool alone = i + 1 == count && i % PANES_PER_COLUMN == 0;
        g_object_set(gtk_layout_manager_get_layout_child(layout, pane_at(self, i)->box), "column", i / PANES_PER_COLUMN,
                     "row", i % PANES_PER_COLUMN, "row-span", alone ? PANES_PER_COLUMN : 1, NULL);
    }
    GtkWidget *parent = gtk_widget_get_parent(GTK_WIDGET(self));
    if (count > 0 && !gtk_widget_get_visible(GTK_WIDGET(self)) && GTK_IS_PANED(parent))
        gtk_paned_set_position(GTK_PANED(parent), gtk_widget_get_width(parent) / 2);
    gtk_widget_set_visible(GTK_WIDGET(self), count > 0);
    ggad_refresh_queue(self);
}

static void remove_pane(GgadSideDiagrams *self, guint index)
{
    gtk_grid_remove(self->grid, pane_at(self, index)->box);
    g_array_remove_index(self->panes, index);
}

static bool shows_cells(GgadView *view)
{
    const GgadDefinition *definition = ggad_view_definition(view);
    return definition && definition->space;
}

/* A pane goes with its instance. Its view falls back on another model, which may be of another kind. */
static void document_changed(GgadSideDiagrams *self)
{
    const guint count = self->panes->len;
    for (guint i = count; i-- > 0;)
        if (!ggad_view_has_instance(pane_at(self, i)->view) ||
            pane_at(self, i)->cells != shows_cells(pane_at(self, i)->view))
            remove_pane(self, i);
    if (self->panes->len < count)
        arrange(self);
}

static guint pane_holding(const GgadSideDiagrams *self, GtkWidget *widget)
{
    guint index = 0;
    while (!gtk_widget_is_ancestor(widget, pane_at(self, index)->box))
        index++;
    return index;
}

static void close_clicked(GgadSideDiagrams *self, GtkWidget *button)
{
    remove_pane(self, pane_holding(self, button));
    arrange(self);
}

static void edit_clicked(GgadSideDiagrams *self, GtkWidget *button)
{
    g_autoptr(GArray) path = ggad_path_of_view(pane_at(self, pane_holding(self, button))->view);
    ggad_view_show_path(self->base.view, (const GgadId *)(gpointer)path->data, path->len);
}

static void add_button(GgadSideDiagrams *self, GtkWidget *bar, const char *icon, const char *name, GCallback clicked)
{
    GtkWidget *button = ggad_box_add(bar, ggad_icon_button_new(icon, name, NULL));
    gtk_widget_add_css_class(button, "compact");
    ggad_panel_follow(self, button, "clicked", clicked);
}

static GtkWidget *picture_new(GgadView *view)
{
    if (shows_cells(view))
        return GTK_WIDGET(ggad_cell_editor_new_watching(view));
    GgadCanvas *canvas = GGAD_CANVAS(ggad_canvas_new_watching(view));
    ggad_poke_attach(canvas);
    return GTK_WIDGET(canvas);
}

static void add_pane(GgadSideDiagrams *self, const GArray *path)
{
    for (guint i = 0; i < self->panes->len; i++) {
        g_autoptr(GArray) shown = ggad_path_of_view(pane_at(self, i)->view);
        if (ggad_paths_equal(shown, path))
            return;
    }
    if (self->panes->len == MOST_PANES)
        remove_pane(self, 0);
    Pane pane = {gtk_box_new(GTK_ORIENTATION_VERTICAL, 0), ggad_label_new("", "heading"),
                 ggad_view_new_watching(self->base.document, (const GgadId *)(gpointer)path->data, path->len)};
    pane.cells = shows_cells(pane.view);
    GtkWidget *bar = ggad_box_add(pane.box, ggad_bar_new());
    gtk_widget_set_hexpand(ggad_box_add(bar, pane.title), TRUE);
    add_button(self, bar, "document-edit-symbolic", _("Show in the Editor"), G_CALLBACK(edit_clicked));
    add_button(self, bar, "window-close-symbolic", _("Stop Watching"), G_CALLBACK(close_clicked));
    GtkWidget *picture = ggad_box_add(pane.box, picture_new(pane.view));
    g_object_set(picture, "hexpand", TRUE, "vexpand", TRUE, "width-request", LEAST_PANE_WIDTH, "height-request",
                 LEAST_PANE_HEIGHT, NULL);
    ggad_refresh_on(self, pane.view, "navigated");
    gtk_grid_attach(self->grid, pane.box, 0, 0, 1, 1);
    g_array_append_val(self->panes, pane);
}

/* The selected components, or else the instance shown. */
static void watch_beside(GgadSideDiagrams *self)
{
    GgadView *view = self->base.view;
    guint count, watched = 0;
    const GgadId *selection = ggad_view_selection(view, &count);
    for (guint i = 0; i < count && watched < MOST_PANES; i++) {
        const GgadComponent *component = ggad_definition_find(ggad_view_definition(view), selection[i]);
        if (!component || component->element.kind != GGAD_ELEMENT_COMPONENT || component->definition == GGAD_NO_ID)
            continue;
        g_autoptr(GArray) path = ggad_path_of_view(view);
        add_pane(self, g_array_append_vals(path, &selection[i], 1));
        watched++;
    }
    g_autoptr(GArray) own = ggad_path_of_view(view);
    if (watched == 0)
        add_pane(self, own);
    arrange(self);
}

GtkWidget *ggad_side_diagrams_new(GgadView *view, GActionGroup *run)
{
    GgadSideDiagrams *self = ggad_panel_new(ggad_side_diagrams_get_type(), view, refresh);
    self->grid =
        g_object_new(GTK_TYPE_GRID, "row-homogeneous", TRUE, "column-homogeneous", TRUE, "column-spacing", 2, NULL);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->grid));
    ggad_refresh_on(self, self->base.document, "changed");
    g_signal_connect_object(self->base.document, "changed", G_CALLBACK(document_changed), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    ggad_debugger_serve(&self->base, run, "watch-beside", G_CALLBACK(watch_beside));
    arrange(self);
    return GTK_WIDGET(self);
}

static void pane_clear(gpointer pane)
{
    g_object_unref(((Pane *)pane)->view);
}

static void finalize(GObject *object)
{
    g_array_unref(GGAD_SIDE_DIAGRAMS(object)->panes);
    G_OBJECT_CLASS(ggad_side_diagrams_parent_class)->finalize(object);
}

static void ggad_side_diagrams_class_init(GgadSideDiagramsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void ggad_side_diagrams_init(GgadSideDiagrams *self)
{
    self->panes = g_array_new(FALSE, FALSE, sizeof(Pane));
    g_array_set_clear_func(self->panes, pane_clear);
}
