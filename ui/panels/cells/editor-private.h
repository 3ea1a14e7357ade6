/* What the parts of the cell editor share. */
#pragma once

#include "ui/diagram/cells/grid-paint.h"
#include "ui/panels/cells/cell-editor.h"
#include "ui/panels/cells/rules-pane.h"
#include "ui/panels/common/widgets.h"
#include "ui/run/breakpoints.h"

typedef enum {
    GGAD_CELL_TOOL_SELECT,
    GGAD_CELL_TOOL_PAINT,
    GGAD_CELL_TOOL_FILL,
    GGAD_CELL_TOOL_ZONE,
} GgadCellTool;

static inline bool ggad_cell_tool_takes_box(GgadCellTool tool)
{
    return tool == GGAD_CELL_TOOL_FILL || tool == GGAD_CELL_TOOL_ZONE;
}

struct _GgadCellEditor {
    GtkBox parent_instance;
    GgadView *view;
    GgadPlayback *playback;
    GSimpleActionGroup *actions;
    GtkWidget *grid, *value, *slice_bar, *layers, *report, *notice;
    GgadRulesPane *rules;

    /* What is shown. The definition is referenced, and NULL until there has been one. */
    GgadDefinition *definition;
    guint32 layer;
    double *initial; /* of that layer, with the stroke in hand */
    GgadCellRange range;
    bool automatic;
    bool updating; /* widgets are being set, and not by the user */

    GgadTuple cursor; /* always a cell of the space; it chooses the slice too */
    bool selected;    /* the cursor is shown */
    GgadTuple hover;
    bool hovering;
    GgadPoint pointer;

    GgadGridLayout layout;
    bool fitted; /* the layout follows the widget's size */

    GgadCellTool tool;
    bool dragging, panning;
    GgadTuple anchor; /* where the box or the stroke's last piece began */
    GgadPoint pan_origin;
    GArray *stroke; /* guint32: the cells painted so far */
    double brush;
};

/* The run that is shown and the instance in it; NULL while the initial values are shown. */
const GgadRun *ggad_cell_editor_run(GgadCellEditor *self, GgadNode *node);
/* Good until the main loop next runs. */
GgadCellPlane ggad_cell_editor_plane(GgadCellEditor *self);
/* Takes up the view's definition, so that what follows sees the last edit. False if that is no cell space. */
bool ggad_cell_editor_sync(GgadCellEditor *self);
/* Starts an undo step, which ggad_cell_editor_commit ends. */
GgadCellSpace *ggad_cell_editor_begin(GgadCellEditor *self, const char *step);
void ggad_cell_editor_commit(GgadCellEditor *self);
void ggad_cell_editor_select(GgadCellEditor *self, const GgadTuple *cell);
void ggad_cell_editor_set_layer(GgadCellEditor *self, guint32 layer);
/* The cursor's cell in the layer shown, as plots and breakpoints name it. Free with g_free. */
char *ggad_cell_editor_cursor_name(GgadCellEditor *self);
/* The value in the tool bar. False, after saying so, if that is none. */
bool ggad_cell_editor_read_brush(GgadCellEditor *self);

/* grid-view.c */
GtkWidget *ggad_cell_grid_new(GgadCellEditor *self);
void ggad_cell_grid_zoom(GgadCellEditor *self, double factor, const GgadPoint *about);
void ggad_cell_grid_pan(GgadCellEditor *self, GgadPoint corner);
void ggad_cell_grid_reveal_cursor(GgadCellEditor *self);
/* Gives the nearest cell, and returns whether the point is on it. */
bool ggad_cell_grid_locate(GgadCellEditor *self, GgadPoint point, GgadTuple *cell);

/* tools.c: a gesture of the tool in hand. The first may refuse, and then leaves `dragging` false. */
void ggad_cell_tool_begin(GgadCellEditor *self, const GgadTuple *cell);
void ggad_cell_tool_extend(GgadCellEditor *self, const GgadTuple *cell);
void ggad_cell_tool_end(GgadCellEditor *self);

/* grid-input.c */
void ggad_cell_grid_add_controllers(GgadCellEditor *self, GtkWidget *grid);

/* bars.c */
GtkWidget *ggad_cell_tool_bar_new(GgadCellEditor *self);
GtkWidget *ggad_cell_slice_bar_new(GgadCellEditor *self);
void ggad_cell_slice_bar_update(GgadCellEditor *self);
GtkWidget *ggad_cell_status_bar_new(GgadCellEditor *self);
/* Free with g_object_unref. */
GMenuModel *ggad_cell_menu_new(void);

/* report.c: the words under the grid, and the rule that is lit. */
void ggad_cell_report_update(GgadCellEditor *self);

/* commands.c */
void ggad_cell_commands_install(GgadCellEditor *self);
void ggad_cell_commands_update(GgadCellEditor *self);
/* Whether a breakpoint is on a cell of the layer shown, and if so which. */
bool ggad_cell_editor_breaks_at(GgadCellEditor *self, const GgadBreakpoint *breakpoint, GgadTuple *cell);

/* files.c */
void ggad_cell_editor_load_values(GgadCellEditor *self);
void ggad_cell_editor_load_palette(GgadCellEditor *self);

/* series.c */
void ggad_cell_editor_export_series(GgadCellEditor *self);
