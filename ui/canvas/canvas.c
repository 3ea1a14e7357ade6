#include "ui/canvas/canvas-private.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

#include "ui/canvas/commands/commands.h"
#include "ui/canvas/editors/editor.h"
#include "ui/canvas/style.h"
#include "ui/run/playback.h"

#define MINIMUM_SIZE 120

enum {
    PROP_ZOOM = 1
};

G_DEFINE_FINAL_TYPE(GgadCanvas, ggad_canvas, GTK_TYPE_WIDGET)

bool ggad_canvas_has_keys(GgadCanvas *self)
{
    GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    return focus == GTK_WIDGET(self) ||
           (ggad_canvas_is_item(focus) && gtk_widget_get_parent(focus) == GTK_WIDGET(self));
}

GtkPopover *ggad_canvas_open_popover(GgadCanvas *self)
{
    GtkWidget *child = gtk_widget_get_last_child(GTK_WIDGET(self));
    while (child && !(GTK_IS_POPOVER(child) && gtk_widget_get_visible(child)))
        child = gtk_widget_get_prev_sibling(child);
    return GTK_POPOVER(child);
}

static void selection_changed(GgadCanvas *self)
{
    ggad_canvas_update_commands(self);
    ggad_canvas_queue_items(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void update_scene(GgadCanvas *self)
{
    ggad_canvas_show_project(self, ggad_canvas_project(self), false);
    const GgadDefinition *definition = ggad_canvas_definition(self);
    g_autofree char *label = g_strdup_printf(_("Diagram of %s"), definition ? definition->name : "");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
    selection_changed(self);
}

static void document_changed(GgadCanvas *self, guint changes)
{
    if (!(changes & (GGAD_CHANGE_DRAWING | GGAD_CHANGE_MEANING)))
        return;
    ggad_canvas_cancel_gesture(self);
    ggad_editor_close_if_orphaned(self);
    update_scene(self);
    ggad_canvas_keep_fit(self);
    ggad_canvas_track_pointer(self);
}

static void mention_losses(GgadCanvas *self, const char *losses)
{
    /* Translators: %s is a list such as: 2 links in “room”, 1 plot */
    g_autofree char *text = g_strdup_printf(_("Also removed: %s. Undo restores everything."), losses);
    ggad_canvas_say(self, text);
}

static void navigated(GgadCanvas *self)
{
    GgadId left = self->shown;
    if (ggad_view_definition_id(self->view) != left) {
        ggad_canvas_cancel_gesture(self);
        ggad_editor_close_if_orphaned(self);
        ggad_canvas_commit_edit(self);
        self->shown = ggad_view_definition_id(self->view);
        self->hover = (GgadHit){0};
        update_scene(self);
        ggad_canvas_set_tool(self, GGAD_TOOL_SELECT);
        ggad_canvas_switch_viewport(self, left);
        ggad_canvas_update_faults(self);
    } else {
        /* Another instance may have other initial values. */
        ggad_canvas_cancel_gesture(self);
        update_scene(self);
    }
    ggad_canvas_update_commands(self);
    ggad_canvas_update_live_marks(self);
}

static void revealed(GgadCanvas *self, guint element)
{
    ggad_canvas_scroll_to(self, ggad_scene_element_bounds(self->scene, element));
}

static gboolean draw_again(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    gtk_widget_queue_draw(widget);
    return G_SOURCE_REMOVE;
}

static void ggad_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    GgadCanvas *self = GGAD_CANVAS(widget);
    const GgadPalette *palette = ggad_canvas_palette();
    GgadViewport *viewport = &self->viewport;
    viewport->scale = gtk_widget_get_scale_factor(widget);
    cairo_t *cr =
        gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)viewport->width, (float)viewport->height));
    if (!ggad_picture_cache_paint(self->picture, cr, self->scene, palette, viewport))
        gtk_widget_add_tick_callback(widget, draw_again, NULL, NULL);
    ggad_viewport_apply(viewport, cr);
    ggad_canvas_paint_overlay(self, cr, palette);
    cairo_destroy(cr);
    ggad_canvas_paint_hints(self, snapshot, palette);
    for (gsize i = 0; i < G_N_ELEMENTS(self->scrollbars); i++)
        gtk_widget_snapshot_child(widget, self->scrollbars[i], snapshot);
    if (self->editor)
        gtk_widget_snapshot_child(widget, self->editor->card, snapshot);
}

static void ggad_canvas_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                                int *minimum_baseline, int *natural_baseline)
{
    *minimum = *natural = MINIMUM_SIZE;
}

static void ggad_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    GgadCanvas *self = GGAD_CANVAS(widget);
    ggad_canvas_resize(self, width, height);
    ggad_canvas_allocate_scrollbars(self);
    ggad_canvas_allocate_items(self);
    if (self->editor)
        ggad_editor_allocate(self->editor);
    GtkPopover *popover = ggad_canvas_open_popover(self);
    if (popover)
        gtk_popover_present(popover);
}

/* The diagram is one stop for the window's Tab key; keyboard.c moves within it. */
static gboolean ggad_canvas_focus(GtkWidget *widget, GtkDirectionType direction)
{
    GgadCanvas *self = GGAD_CANVAS(widget);
    if (self->editor && gtk_widget_get_focus_child(widget) == self->editor->card)
        return ggad_editor_move_focus(self->editor, direction);
    return !ggad_canvas_has_keys(self) && gtk_widget_grab_focus(widget);
}

/* The cell of a copy tells its state, and everything else has the usual tooltip. */
static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
    GgadCanvas *self = GGAD_CANVAS(widget);
    const GgadHit hit = ggad_canvas_hit(self, ggad_viewport_to_diagram(&self->viewport, (GgadPoint){x, y}));
    const GgadElement *array = hit.part == GGAD_PART_COPY ? ggad_canvas_element(self, hit.element) : NULL;
    if (!array || by_keyboard || self->gesture)
        return ggad_canvas_query_tooltip(widget, x, y, by_keyboard, tooltip);
    const GgadCopyGrid *grid = ggad_marks_copies(self->live_marks, hit.element);
    g_autofree char *text =
        g_strdup_printf("%s[%u]: %s", array->name, hit.index, (char *)grid->names->pdata[grid->states[hit.index]]);
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void ggad_canvas_dispose(GObject *object)
{
    GgadCanvas *self = GGAD_CANVAS(object);
    ggad_canvas_cancel_gesture(self);
    ggad_editor_discard(self);
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    for (gsize i = 0; i < G_N_ELEMENTS(self->scrollbars); i++)
        g_clear_pointer(&self->scrollbars[i], gtk_widget_unparent);
    g_cancellable_cancel(self->arranging);
    g_signal_handlers_disconnect_by_data(self->view, self);
    g_signal_handlers_disconnect_by_data(self->document, self);
    ggad_canvas_clear_items(self);
    G_OBJECT_CLASS(ggad_canvas_parent_class)->dispose(object);
}

static void ggad_canvas_finalize(GObject *object)
{
    GgadCanvas *self = GGAD_CANVAS(object);
    g_clear_handle_id(&self->item_timer, g_source_remove);
    g_clear_object(&self->arranging);
    g_object_unref(self->actions);
    g_object_unref(self->view);
    ggad_scene_free(self->scene);
    ggad_picture_cache_free(self->picture);
    g_array_unref(self->fault_marks);
    g_array_unref(self->live_marks);
    g_hash_table_unref(self->viewports);
    g_hash_table_unref(self->items);
    G_OBJECT_CLASS(ggad_canvas_parent_class)->finalize(object);
}

static void ggad_canvas_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_double(value, GGAD_CANVAS(object)->viewport.zoom);
}

static void ggad_canvas_class_init(GgadCanvasClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->dispose = ggad_canvas_dispose;
    object_class->finalize = ggad_canvas_finalize;
    object_class->get_property = ggad_canvas_get_property;
    g_object_class_install_property(object_class, PROP_ZOOM,
                                    g_param_spec_double("zoom", NULL, NULL, GGAD_ZOOM_MIN, GGAD_ZOOM_MAX, 1,
                                                        G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
    GType type = GGAD_TYPE_CANVAS;
    g_signal_new("message", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    g_signal_new("clicked", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2, G_TYPE_POINTER,
                 G_TYPE_POINTER);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->snapshot = ggad_canvas_snapshot;
    widget_class->measure = ggad_canvas_measure;
    widget_class->size_allocate = ggad_canvas_size_allocate;
    widget_class->focus = ggad_canvas_focus;
    widget_class->query_tooltip = query_tooltip;
    gtk_widget_class_set_css_name(widget_class, "ggad-canvas");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_LIST);
}

static void ggad_canvas_init(GgadCanvas *self)
{
    self->picture = ggad_picture_cache_new();
    self->fault_marks = ggad_marks_new();
    self->live_marks = ggad_marks_new();
    self->items = g_hash_table_new(NULL, NULL);
    self->snapping = true;
    g_object_set(self, "focusable", TRUE, "has-tooltip", TRUE, "overflow", GTK_OVERFLOW_HIDDEN, "hexpand", TRUE,
                 "vexpand", TRUE, NULL);
    ggad_canvas_style_load();
}

static void follow(gpointer source, const char *signal, GCallback handler, GgadCanvas *self)
{
    g_signal_connect_object(source, signal, handler, self, G_CONNECT_SWAPPED);
}

static GtkWidget *canvas_new(GgadView *view, bool watching)
{
    GgadCanvas *self = g_object_new(GGAD_TYPE_CANVAS, NULL);
    self->view = g_object_ref(view);
    self->document = ggad_view_document(view);
    self->watching = watching;
    self->scene = ggad_scene_new(ggad_canvas_project(self), GGAD_NO_ID);
    ggad_canvas_init_viewport(self);
    ggad_canvas_init_scrollbars(self);
    ggad_canvas_init_pointer(self);
    ggad_canvas_init_keyboard(self);
    ggad_canvas_init_commands(self);
    if (!watching)
        ggad_canvas_init_drop(self);

    follow(view, "navigated", G_CALLBACK(navigated), self);
    follow(view, "selection-changed", G_CALLBACK(selection_changed), self);
    follow(view, "revealed", G_CALLBACK(revealed), self);
    follow(self->document, "changed", G_CALLBACK(document_changed), self);
    if (!watching)
        follow(self->document, "lost", G_CALLBACK(mention_losses), self);
    follow(self->document, "flush", G_CALLBACK(ggad_canvas_commit_edit), self);
    follow(self->document, "drafting", G_CALLBACK(ggad_editor_add_to_draft), self);
    follow(self->document, "problems-changed", G_CALLBACK(ggad_canvas_update_faults), self);
    follow(self->document, "untested-changed", G_CALLBACK(ggad_canvas_update_faults), self);
    follow(ggad_playback_of(self->document), "redraw", G_CALLBACK(ggad_canvas_update_live_marks), self);
    follow(adw_style_manager_get_default(), "notify", G_CALLBACK(gtk_widget_queue_draw), self);
    navigated(self);
    return GTK_WIDGET(self);
}

GtkWidget *ggad_canvas_new(GgadView *view)
{
    return canvas_new(view, false);
}

GtkWidget *ggad_canvas_new_watching(GgadView *view)
{
    return canvas_new(view, true);
}

GgadView *ggad_canvas_view(GgadCanvas *canvas)
{
    return canvas->view;
}
