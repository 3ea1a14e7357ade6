#include "ui/canvas/tools/tool.h"

#include <glib/gi18n-lib.h>

#include "ui/canvas/commands/commands.h"
#include "ui/canvas/editors/editors.h"
#include "ui/canvas/tools/gesture.h"
#include "ui/canvas/tools/placing.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/document/edit/position.h"

static const GgadToolInfo tools[GGAD_TOOL_COUNT] = {
    [GGAD_TOOL_SELECT] = {"select", N_("Select"), N_("Select, move and connect (Esc)"), NULL, true, true},
    [GGAD_TOOL_STATE] = {"state", N_("State"), N_("Add a state (S, or double-click)"),
                         N_("Click where the state should go."), true, false},
    [GGAD_TOOL_EXTERNAL] = {"external", N_("External"), N_("Add a transition that an input triggers (E)"),
                            N_("Drag from one state to another, or click one and then the other."), true, false},
    [GGAD_TOOL_INTERNAL] = {"internal", N_("Internal"), N_("Add a transition for when a state’s time is up (T)"),
                            N_("Drag from one state to another, or click one and then the other."), true, false},
    [GGAD_TOOL_ATOMIC] = {"atomic", N_("Atomic"), N_("Add a model made of states (A, or double-click)"),
                          N_("Click where the atomic model should go."), false, true},
    [GGAD_TOOL_COUPLED] = {"coupled", N_("Coupled"), N_("Add a model made of other models (C)"),
                           N_("Click where the coupled model should go."), false, true},
    [GGAD_TOOL_CELLS] = {"cells", N_("Cells"), N_("Add a cell space: a grid of cells that follow rules (G)"),
                         N_("Click where the cell space should go."), false, true},
    [GGAD_TOOL_LINK] = {"link", N_("Link"), N_("Link two ports or boxes (L, or drag from a port)"),
                        N_("Drag from one port or box to another, or click one and then the other."), false, true},
    [GGAD_TOOL_INPUT] = {"input", N_("Input"), N_("Add an input port (I)"), N_("Click where the input should go."),
                         true, true},
    [GGAD_TOOL_OUTPUT] = {"output", N_("Output"), N_("Add an output port (O)"), N_("Click where the output should go."),
                          true, true},
    [GGAD_TOOL_NOTE] = {"note", N_("Note"), N_("Add a note (N)"), N_("Click where the note should go."), true, true},
};

const GgadToolInfo *ggad_tool_info(GgadTool tool)
{
    return &tools[tool];
}

GgadTool ggad_tool_named(const char *name)
{
    for (GgadTool tool = 0; tool < GGAD_TOOL_COUNT; tool++)
        if (g_str_equal(tools[tool].name, name))
            return tool;
    return GGAD_TOOL_SELECT;
}

bool ggad_tool_applies(GgadTool tool, const GgadDefinition *definition)
{
    return definition && ((tools[tool].in_atomic && definition->kind == GGAD_DEFINITION_ATOMIC) ||
                          (tools[tool].in_coupled && definition->kind == GGAD_DEFINITION_COUPLED));
}

static bool draws_lines(GgadTool tool)
{
    return tool == GGAD_TOOL_EXTERNAL || tool == GGAD_TOOL_INTERNAL || tool == GGAD_TOOL_LINK;
}

/* Whether a drag from here draws a line or moves the end of one. */
static bool starts_line(GgadCanvas *canvas, GgadHit hit)
{
    bool coupled = ggad_canvas_shows(canvas, GGAD_DEFINITION_COUPLED);
    if (hit.element == GGAD_NO_ID)
        return false;
    if (draws_lines(canvas->tool))
        return hit.kind == GGAD_ELEMENT_STATE || hit.kind == GGAD_ELEMENT_COMPONENT ||
               (coupled && hit.kind == GGAD_ELEMENT_PORT);
    return canvas->tool == GGAD_TOOL_SELECT &&
           (hit.part == GGAD_PART_RIM || hit.part == GGAD_PART_SOURCE || hit.part == GGAD_PART_TARGET ||
            (coupled && hit.part == GGAD_PART_PORT));
}

const char *ggad_tool_cursor(GgadCanvas *canvas, GgadHit hover)
{
    if (canvas->watching)
        return NULL;
    if (canvas->tool != GGAD_TOOL_SELECT || starts_line(canvas, hover))
        return "crosshair";
    if (hover.element == GGAD_NO_ID)
        return NULL;
    return hover.part == GGAD_PART_LINE ? "pointer" : "move";
}

static bool extends(const GgadPress *press)
{
    return press->modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK);
}

void ggad_tool_select_under(GgadCanvas *canvas, bool extend)
{
    GgadId element = canvas->press.hit.element;
    if (ggad_view_is_selected(canvas->view, element))
        return;
    if (extend)
        ggad_view_toggle(canvas->view, element);
    else
        ggad_view_select_one(canvas->view, element);
}

void ggad_tool_press(GgadCanvas *canvas)
{
    if (canvas->tool == GGAD_TOOL_SELECT && !extends(&canvas->press))
        ggad_tool_select_under(canvas, false);
}

static GgadGesture *line_gesture(GgadCanvas *canvas)
{
    return ggad_canvas_shows(canvas, GGAD_DEFINITION_COUPLED) ? ggad_link_gesture_new(canvas)
                                                              : ggad_transition_gesture_new(canvas);
}

static bool has_selected_node(GgadCanvas *canvas)
{
    const GgadDefinition *definition = ggad_canvas_definition(canvas);
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++)
        GGAD_EACH(const GgadElement, element, ggad_is_node(kind) ? ggad_definition_elements(definition, kind) : NULL)
            if (ggad_view_is_selected(canvas->view, element->id))
                return true;
    return false;
}

GgadGesture *ggad_tool_drag(GgadCanvas *canvas)
{
    GgadHit hit = canvas->press.hit;
    if (hit.element != GGAD_NO_ID && !ggad_canvas_element(canvas, hit.element))
        return NULL;
    if (starts_line(canvas, hit))
        return line_gesture(canvas);
    if (canvas->tool != GGAD_TOOL_SELECT) {
        /* A hand that slides a little still means to click. */
        canvas->press.dragged = draws_lines(canvas->tool);
        return NULL;
    }
    if (hit.element == GGAD_NO_ID)
        return ggad_band_gesture_new(canvas);
    ggad_tool_select_under(canvas, extends(&canvas->press));
    bool on_line = hit.part == GGAD_PART_LINE || hit.part == GGAD_PART_BEND;
    return on_line && !has_selected_node(canvas) ? ggad_bend_gesture_new(canvas) : ggad_move_gesture_new(canvas);
}

static GgadId add_element(GgadCanvas *canvas, GgadTool tool, const GgadPoint *position)
{
    static const GgadDefinitionKind kinds[GGAD_TOOL_COUNT] = {
        [GGAD_TOOL_ATOMIC] = GGAD_DEFINITION_ATOMIC,
        [GGAD_TOOL_COUPLED] = GGAD_DEFINITION_COUPLED,
        [GGAD_TOOL_CELLS] = GGAD_DEFINITION_CELL_SPACE,
    };
    GgadId shown = canvas->shown;
    switch (tool) {
    case GGAD_TOOL_STATE:
        return ggad_edit_add_state(ggad_canvas_begin(canvas, _("Add State")), shown, NULL, position);
    case GGAD_TOOL_ATOMIC:
    case GGAD_TOOL_COUPLED:
    case GGAD_TOOL_CELLS:
        return ggad_edit_add_component(ggad_canvas_begin(canvas, _("Add Component")), shown, kinds[tool], NULL,
                                       position);
    case GGAD_TOOL_INPUT:
    case GGAD_TOOL_OUTPUT:
        return ggad_edit_add_port(ggad_canvas_begin(canvas, _("Add Port")), shown,
                                  tool == GGAD_TOOL_INPUT ? GGAD_INPUT : GGAD_OUTPUT, NULL, position);
    default:
        return ggad_edit_add_note(ggad_canvas_begin(canvas, _("Add Note")), shown, NULL, position);
    }
}

void ggad_tool_place(GgadCanvas *canvas, GgadTool tool, const GgadPoint *position)
{
    GgadId element = add_element(canvas, tool, position);
    ggad_canvas_end(canvas, NULL);
    ggad_canvas_set_tool(canvas, GGAD_TOOL_SELECT);
    /* The second half of a double click made with the tool is then on the new element, and adds no other. */
    canvas->press.hit = (GgadHit){element, .part = GGAD_PART_NAME};
    ggad_canvas_edit(canvas, element, GGAD_PART_NAME, GGAD_NO_ID);
}

static void place_at_pointer(GgadCanvas *canvas, GgadTool tool)
{
    GgadGuides guides;
    GgadPoint point = ggad_viewport_to_diagram(&canvas->viewport, canvas->pointer);
    GgadPoint position = ggad_canvas_snap_to_guides(canvas, point, false, &guides);
    if (ggad_tool_applies(tool, ggad_canvas_definition(canvas)))
        ggad_tool_place(canvas, tool, &position);
}

static void double_click(GgadCanvas *canvas, GgadHit hit)
{
    if ((hit.part != GGAD_PART_COPIES && ggad_view_enter(canvas->view, hit.element)) || canvas->watching)
        return;
    if (hit.element == GGAD_NO_ID) {
        place_at_pointer(canvas,
                         ggad_canvas_shows(canvas, GGAD_DEFINITION_ATOMIC) ? GGAD_TOOL_STATE : GGAD_TOOL_ATOMIC);
    } else if (hit.part == GGAD_PART_BEND && ggad_canvas_element(canvas, hit.element)) {
        ggad_edit_remove_bend(ggad_canvas_begin(canvas, _("Remove Bend")), canvas->shown, hit.element, hit.index);
        ggad_canvas_end(canvas, NULL);
    } else {
        ggad_canvas_edit(canvas, hit.element, hit.part, GGAD_NO_ID);
    }
}

GgadGesture *ggad_tool_click(GgadCanvas *canvas)
{
    const GgadPress *press = &canvas->press;
    GgadHit hit = press->hit;
    if (draws_lines(canvas->tool))
        return starts_line(canvas, hit) ? line_gesture(canvas) : NULL;
    if (canvas->tool != GGAD_TOOL_SELECT) {
        place_at_pointer(canvas, canvas->tool);
    } else if (extends(press)) {
        ggad_view_toggle(canvas->view, hit.element);
    } else if (press->second) {
        double_click(canvas, hit);
    } else if (hit.element != GGAD_NO_ID) {
        ggad_view_select_one(canvas->view, hit.element);
        GdkRectangle place = ggad_canvas_widget_rect(canvas, ggad_scene_part_bounds(canvas->scene, hit));
        g_signal_emit_by_name(canvas, "clicked", &hit, &place);
    }
    return NULL;
}
