#include <glib/gi18n-lib.h>

#include "engine/sim/cells/cells.h"
#include "ui/panels/cells/editor-private.h"
#include "ui/panels/common/refresh.h"
#include "ui/panels/common/setting.h"

#define RULES_WIDTH 330

G_DEFINE_FINAL_TYPE(GgadCellEditor, ggad_cell_editor, GTK_TYPE_BOX)

const GgadRun *ggad_cell_editor_run(GgadCellEditor *self, GgadNode *node)
{
    const bool painting = self->dragging && self->tool != GGAD_CELL_TOOL_SELECT;
    *node = painting ? GGAD_NO_NODE : ggad_playback_node(self->playback, self->view);
    const GgadRun *run = *node == GGAD_NO_NODE ? NULL : ggad_playback_shown(self->playback);
    const GgadCellSpace *running = run ? ggad_program_type(ggad_run_program(run), *node)->space : NULL;
    const GgadCellSpace *space = self->definition->space;
    return running && ggad_tuple_equal(&running->size, &space->size) && running->layers->len == space->layers->len
               ? run
               : NULL;
}

GgadCellPlane ggad_cell_editor_plane(GgadCellEditor *self)
{
    GgadNode node;
    const GgadRun *run = ggad_cell_editor_run(self, &node);
    const GgadCellSpace *space = self->definition->space;
    return (GgadCellPlane){space, run ? ggad_run_cells(run, node, self->layer) : self->initial, self->cursor,
                           self->range, self->automatic};
}

static void forget_range(GgadCellEditor *self)
{
    self->range = GGAD_EMPTY_CELL_RANGE;
    ggad_refresh_queue(self);
}

void ggad_cell_editor_set_layer(GgadCellEditor *self, guint32 layer)
{
    const GgadCellSpace *space = self->definition->space;
    self->layer = layer < space->layers->len ? layer : 0;
    self->initial = g_renew(double, self->initial, ggad_size_count(&space->size));
    ggad_cell_field_read(ggad_space_initial(space, self->layer), ggad_size_count(&space->size), self->initial);
    forget_range(self);
}

bool ggad_cell_editor_sync(GgadCellEditor *self)
{
    const GgadDefinition *definition = ggad_view_definition(self->view);
    if (!definition || !definition->space || definition == self->definition)
        return definition && definition->space;
    g_autoptr(GgadDefinition) old = self->definition;
    const GgadTuple *size = &definition->space->size;
    const bool another = !old || old->id != definition->id;
    self->definition = ggad_definition_ref(definition);
    if (another || !ggad_tuple_equal(size, &old->space->size)) {
        self->cursor = (GgadTuple){.rank = size->rank};
        self->selected = self->hovering = self->dragging = false;
        self->fitted = true;
    }
    ggad_cell_editor_set_layer(self, another ? 0 : self->layer);
    return true;
}

GgadCellSpace *ggad_cell_editor_begin(GgadCellEditor *self, const char *step)
{
    return ggad_project_edit(ggad_document_begin(ggad_view_document(self->view), step), self->definition->id)->space;
}

void ggad_cell_editor_commit(GgadCellEditor *self)
{
    ggad_document_commit(ggad_view_document(self->view));
    ggad_cell_editor_sync(self);
    ggad_refresh_queue(self);
}

void ggad_cell_editor_select(GgadCellEditor *self, const GgadTuple *cell)
{
    self->cursor = *cell;
    self->selected = true;
    ggad_cell_commands_update(self);
    ggad_refresh_queue(self);
}

char *ggad_cell_editor_cursor_name(GgadCellEditor *self)
{
    const GgadCellSpace *space = self->definition->space;
    return ggad_space_value_name(space, self->layer * ggad_size_count(&space->size) +
                                            ggad_size_index(&space->size, &self->cursor));
}

bool ggad_cell_editor_read_brush(GgadCellEditor *self)
{
    g_autofree char *text = ggad_typed_number(gtk_editable_get_text(GTK_EDITABLE(self->value)));
    if (!ggad_cell_value_parse(text, &self->brush))
        ggad_toast(GTK_WIDGET(self), _("Type a number, or ? for undefined, as the value to paint"));
    else if (ggad_space_layer(self->definition->space, self->layer)->kind == GGAD_LAYER_PORT)
        ggad_toast(GTK_WIDGET(self), _("A neighbour port starts at the cell’s value: paint that layer instead"));
    else
        return true;
    return false;
}

/* During a run the scale only grows, so that a colour keeps its meaning from frame to frame. */
static void refresh(gpointer data)
{
    GgadCellEditor *self = data;
    if (!ggad_cell_editor_sync(self))
        return;
    GgadCellPlane plane = ggad_cell_editor_plane(self);
    if (plane.values == self->initial)
        plane.range = GGAD_EMPTY_CELL_RANGE;
    if (!ggad_plane_has_palette(&plane))
        ggad_plane_measure(&plane);
    self->range = plane.range;
    self->updating = true;
    ggad_cell_slice_bar_update(self);
    ggad_cell_commands_update(self);
    ggad_cell_report_update(self);
    self->updating = false;
    gtk_widget_queue_draw(self->grid);
}

static void show_fault(GgadCellEditor *self)
{
    GgadNode node;
    const GgadRun *run = ggad_cell_editor_sync(self) ? ggad_cell_editor_run(self, &node) : NULL;
    const guint32 cell = run ? ggad_run_faulty_cell(run, node) : GGAD_NO_INDEX;
    if (cell == GGAD_NO_INDEX)
        return;
    const GgadTuple position = ggad_size_position(&self->definition->space->size, cell);
    ggad_cell_editor_select(self, &position);
    ggad_cell_grid_reveal_cursor(self);
}

static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GGAD_CELL_EDITOR(widget)->grid);
}

static void finalize(GObject *object)
{
    GgadCellEditor *self = GGAD_CELL_EDITOR(object);
    g_object_unref(self->view);
    g_object_unref(self->actions);
    ggad_definition_unref(self->definition);
    g_array_unref(self->stroke);
    g_free(self->initial);
    G_OBJECT_CLASS(ggad_cell_editor_parent_class)->finalize(object);
}

static void ggad_cell_editor_class_init(GgadCellEditorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->grab_focus = grab_focus;
}

static void ggad_cell_editor_init(GgadCellEditor *self)
{
    self->stroke = g_array_new(FALSE, FALSE, sizeof(guint32));
    self->actions = g_simple_action_group_new();
    self->layout.side = 1;
}

GgadCellEditor *ggad_cell_editor_new(GgadView *view)
{
    GgadCellEditor *self = g_object_new(GGAD_TYPE_CELL_EDITOR, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    self->view = g_object_ref(view);
    self->playback = ggad_playback_of(ggad_view_document(view));
    ggad_refresh_install(self, refresh);
    self->rules = ggad_rules_pane_new(view);
    gtk_widget_set_size_request(GTK_WIDGET(self->rules), RULES_WIDTH, -1);
    self->grid = ggad_cell_grid_new(self);
    ggad_cell_commands_install(self);

    GtkWidget *left = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(left), ggad_cell_slice_bar_new(self));
    gtk_box_append(GTK_BOX(left), self->grid);
    gtk_box_append(GTK_BOX(self), ggad_cell_tool_bar_new(self));
    gtk_box_append(GTK_BOX(self), g_object_new(GTK_TYPE_PANED, "start-child", left, "end-child", self->rules, "vexpand",
                                               TRUE, "resize-end-child", FALSE, "shrink-start-child", FALSE, NULL));
    gtk_box_append(GTK_BOX(self), ggad_cell_status_bar_new(self));

    ggad_refresh_on(self, view, "navigated");
    ggad_refresh_on(self, ggad_view_document(view), "changed");
    ggad_refresh_on(self, self->playback, "changed");
    ggad_refresh_on(self, self->playback, "breakpoints-changed");
    ggad_refresh_on(self, self->rules, "chosen");
    ggad_refresh_on(self, adw_style_manager_get_default(), "notify::dark");
    g_signal_connect_object(self->playback, "opened", G_CALLBACK(forget_range), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->playback, "halted", G_CALLBACK(show_fault), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    show_fault(self);
    return self;
}

GgadCellEditor *ggad_cell_editor_new_watching(GgadView *view)
{
    GgadCellEditor *self = ggad_cell_editor_new(view);
    GtkWidget *tool_bar = gtk_widget_get_first_child(GTK_WIDGET(self));
    gtk_widget_set_visible(tool_bar, FALSE);
    gtk_widget_set_visible(GTK_WIDGET(self->rules), FALSE);
    return self;
}
