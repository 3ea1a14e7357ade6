/* Every command of the canvas, in the order of the menus. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/commands/commands.h"

#define EDIT GGAD_COMMANDS_EDIT
#define ADD GGAD_COMMANDS_ADD
#define MODEL GGAD_COMMANDS_MODEL
#define ARRANGE GGAD_COMMANDS_ARRANGE
#define VIEW GGAD_COMMANDS_VIEW

#define EDITS(needs) (GGAD_NEEDS_EDITOR | GGAD_NEEDS_##needs)
#define SPACE GGAD_ON_SPACE
#define ANY GGAD_ON_ANY

enum {
    OPEN,
    NODES,
    LINES,
    DECLARE,
    CHANGE,
    HIERARCHY,
    CLIPBOARD,
    LAYOUT,
    SNAP,
    ZOOM,
    DEBUG
};

static void show_menu(GgadCanvas *canvas, const char *target)
{
    ggad_canvas_show_menu(canvas, NULL);
}

/* clang-format off */
static const GgadCommandEntry entries[] = {
    {{MODEL, "canvas.enter", N_("Look Inside"), "<Alt>Down"}, ggad_command_enter, GGAD_NEEDS_INSTANCE, ANY, OPEN},
    {{MODEL, "canvas.leave", N_("Go Up"), "<Alt>Up"}, ggad_command_leave, GGAD_NEEDS_PARENT, SPACE, OPEN},
    {{EDIT, "canvas.edit", N_("Edit Name or Label"), "F2"}, ggad_command_edit, EDITS(TEXT), ANY, OPEN},
    {{EDIT, "canvas.edit-start", N_("Edit Start Actions"), "b"},
     ggad_command_edit_start, EDITS(START), GGAD_ON_STATE, OPEN},

    {{ADD, "canvas.add-state", N_("Add State"), "s"}, ggad_command_add, EDITS(ATOMIC), SPACE, NODES},
    {{ADD, "canvas.add-any", N_("Add “Any State”"), "<Shift>s"},
     ggad_command_add_any_state, EDITS(NO_ANY_STATE), SPACE, NODES},
    {{ADD, "canvas.add-atomic", N_("Add Atomic Model"), "a"}, ggad_command_add, EDITS(COUPLED), SPACE, NODES},
    {{ADD, "canvas.add-coupled", N_("Add Coupled Model"), "c"}, ggad_command_add, EDITS(COUPLED), SPACE, NODES},
    {{ADD, "canvas.add-cells", N_("Add Cell Space"), "g"}, ggad_command_add, EDITS(COUPLED), SPACE, NODES},
    {{ADD, "canvas.add-external", N_("Add External Transition"), "e"},
     ggad_command_add_transition, EDITS(ATOMIC), GGAD_ON_STATE, LINES},
    {{ADD, "canvas.add-internal", N_("Add Internal Transition"), "t"},
     ggad_command_add_transition, EDITS(ATOMIC), GGAD_ON_STATE, LINES},
    {{ADD, "canvas.add-link", N_("Add Link"), "l"}, ggad_command_add_link, EDITS(COUPLED), GGAD_ON_TERMINAL, LINES},
    {{ADD, "canvas.add-input", N_("Add Input"), "i"}, ggad_command_add, GGAD_NEEDS_EDITOR, SPACE, DECLARE},
    {{ADD, "canvas.add-output", N_("Add Output"), "o"}, ggad_command_add, GGAD_NEEDS_EDITOR, SPACE, DECLARE},
    {{ADD, "canvas.add-variable", N_("Add Variable"), "v"},
     ggad_command_add_variable, EDITS(ATOMIC), SPACE, DECLARE},
    {{ADD, "canvas.add-list", N_("Add List"), "<Shift>v"},
     ggad_command_add_variable, EDITS(ATOMIC), SPACE, DECLARE},
    {{ADD, "canvas.add-parameter", N_("Add Parameter"), "p"},
     ggad_command_add_variable, EDITS(COUPLED), SPACE, DECLARE},
    {{ADD, "canvas.add-note", N_("Add Note"), "n"}, ggad_command_add, GGAD_NEEDS_EDITOR, SPACE, DECLARE},

    {{MODEL, "canvas.set-initial", N_("Make Initial State"), "<Shift>i"},
     ggad_command_set_initial, EDITS(LATER_STATE), ANY, CHANGE},
    {{MODEL, "canvas.unmatched-ignore", N_("Ignore Unmatched Inputs"), "u"},
     ggad_command_unmatched, EDITS(STRICT), SPACE | GGAD_ON_STATE, CHANGE},
    {{MODEL, "canvas.unmatched-stop", N_("Stop on Unmatched Inputs"), "<Shift>u"},
     ggad_command_unmatched, EDITS(LENIENT), SPACE, CHANGE},
    {{MODEL, "canvas.switch-kind", N_("Switch Internal and External"), "k"},
     ggad_command_switch_kind, EDITS(TRANSITIONS), ANY, CHANGE},
    {{MODEL, "canvas.reverse", N_("Reverse Direction"), "r"}, ggad_command_reverse, EDITS(TRANSITIONS), ANY, CHANGE},
    {{MODEL, "canvas.group", N_("Group"), "<Control>g"}, ggad_command_group, EDITS(COMPONENTS), ANY, HIERARCHY},
    {{MODEL, "canvas.ungroup", N_("Ungroup"), "<Control><Shift>g"}, ggad_command_ungroup, EDITS(GROUP), ANY, HIERARCHY},
    {{MODEL, "canvas.make-unique", N_("Give It Its Own Model"), NULL},
     ggad_command_make_unique, EDITS(SHARED), ANY, HIERARCHY},
    {{MODEL, "canvas.couple", N_("Put Inside a Coupled Model"), NULL},
     ggad_command_couple, GGAD_NEEDS_TOP, SPACE, HIERARCHY},
    {{MODEL, "canvas.order-first", N_("Make First"), "<Shift>Page_Up"},
     ggad_command_order, EDITS(SIBLINGS), ANY, HIERARCHY, N_("Order")},
    {{MODEL, "canvas.order-earlier", N_("Move Earlier"), "Page_Up"},
     ggad_command_order, EDITS(SIBLINGS), ANY, HIERARCHY, N_("Order")},
    {{MODEL, "canvas.order-later", N_("Move Later"), "Page_Down"},
     ggad_command_order, EDITS(SIBLINGS), ANY, HIERARCHY, N_("Order")},
    {{MODEL, "canvas.order-last", N_("Make Last"), "<Shift>Page_Down"},
     ggad_command_order, EDITS(SIBLINGS), ANY, HIERARCHY, N_("Order")},

    {{EDIT, "canvas.cut", N_("Cut"), "<Control>x"}, ggad_command_cut, EDITS(SELECTION), ANY, CLIPBOARD},
    {{EDIT, "canvas.copy", N_("Copy"), "<Control>c"}, ggad_command_copy, GGAD_NEEDS_SELECTION, ANY, CLIPBOARD},
    {{EDIT, "canvas.paste", N_("Paste"), "<Control>v"}, ggad_command_paste, GGAD_NEEDS_EDITOR, SPACE, CLIPBOARD},
    {{EDIT, "canvas.duplicate", N_("Duplicate"), "<Control>d"},
     ggad_command_duplicate, EDITS(SELECTION), ANY, CLIPBOARD},
    {{EDIT, "canvas.delete", N_("Delete"), "Delete BackSpace"}, ggad_command_delete, EDITS(SELECTION), ANY, CLIPBOARD},
    {{EDIT, "canvas.select-all", N_("Select All"), "<Control>a"},
     ggad_command_select_all, GGAD_NEEDS_EDITOR, SPACE, CLIPBOARD},

    {{ARRANGE, "canvas.arrange", N_("Arrange Automatically"), "<Control>l"},
     ggad_command_arrange, GGAD_NEEDS_EDITOR, SPACE, LAYOUT},
    {{ARRANGE, "canvas.straighten", N_("Reset Route and Label"), NULL},
     ggad_command_straighten, EDITS(SHAPED_LINES), ANY, LAYOUT},
    {{ARRANGE, "canvas.align-row", N_("In a Row"), "h"},
     ggad_command_align, EDITS(TWO_NODES), ANY, LAYOUT, N_("Align")},
    {{ARRANGE, "canvas.align-column", N_("In a Column"), "<Shift>h"},
     ggad_command_align, EDITS(TWO_NODES), ANY, LAYOUT, N_("Align")},
    {{ARRANGE, "canvas.align-left", N_("Left Edges")}, ggad_command_align, EDITS(TWO_NODES), ANY, LAYOUT, N_("Align")},
    {{ARRANGE, "canvas.align-right", N_("Right Edges")},
     ggad_command_align, EDITS(TWO_NODES), ANY, LAYOUT, N_("Align")},
    {{ARRANGE, "canvas.align-top", N_("Top Edges")}, ggad_command_align, EDITS(TWO_NODES), ANY, LAYOUT, N_("Align")},
    {{ARRANGE, "canvas.align-bottom", N_("Bottom Edges")},
     ggad_command_align, EDITS(TWO_NODES), ANY, LAYOUT, N_("Align")},
    {{ARRANGE, "canvas.distribute-across", N_("Evenly Across"), "d"},
     ggad_command_distribute, EDITS(THREE_NODES), ANY, LAYOUT, N_("Distribute")},
    {{ARRANGE, "canvas.distribute-down", N_("Evenly Down"), "<Shift>d"},
     ggad_command_distribute, EDITS(THREE_NODES), ANY, LAYOUT, N_("Distribute")},
    {{ARRANGE, "canvas.snap", N_("Snap to Grid and Neighbours")}, NULL, GGAD_NEEDS_EDITOR, 0, SNAP},

    {{VIEW, "canvas.zoom-in", N_("Zoom In"), "<Control>plus <Control>equal <Control>KP_Add"},
     ggad_command_zoom, 0, 0, ZOOM},
    {{VIEW, "canvas.zoom-out", N_("Zoom Out"), "<Control>minus <Control>KP_Subtract"}, ggad_command_zoom, 0, 0, ZOOM},
    {{VIEW, "canvas.zoom-actual", N_("Actual Size"), "<Control>0"}, ggad_command_zoom, 0, 0, ZOOM},
    {{VIEW, "canvas.zoom-fit", N_("Fit to Window"), "f <Control>9"}, ggad_command_zoom, 0, SPACE, LAYOUT},

    {{MODEL, "canvas.toggle-breakpoint", N_("Set or Clear Breakpoint"), "F9"},
     ggad_command_toggle_breakpoint, GGAD_NEEDS_BREAKABLE, ANY, DEBUG},

    /* Keys that are in no menu. Those with nothing to run are in keyboard.c. */
    {{EDIT, NULL, N_("Edit the selection, or look inside a component"), "Return KP_Enter"}, ggad_command_open},
    {{EDIT, NULL, N_("Context menu"), "Menu <Shift>F10"}, show_menu},
    {{EDIT, NULL, N_("Cancel, or clear the selection"), "Escape"}},
    {{EDIT, NULL, N_("Complete a name"), "<Control>space"}},
    {{VIEW, NULL, N_("Select the next or previous element"), "Tab <Shift>Tab"}},
    {{VIEW, NULL, N_("Select the nearest element in that direction"), "<Control>Left <Control>Right"}},
    {{VIEW, NULL, N_("Add the nearest element to the selection"), "<Control><Shift>Right"}},
    {{VIEW, NULL, N_("Leave the diagram"), "<Control>Tab"}},
    {{ARRANGE, NULL, N_("Move the selection, or scroll the diagram"), "Left Right Up Down"}},
    {{ARRANGE, NULL, N_("Move the selection in small steps"), "<Shift>Left <Shift>Right"}},
};
/* clang-format on */

const GgadCommandEntry *ggad_command_entry(guint index)
{
    return index < G_N_ELEMENTS(entries) ? &entries[index] : NULL;
}

const GgadCommand *ggad_canvas_command(guint index)
{
    return index < G_N_ELEMENTS(entries) ? &entries[index].about : NULL;
}
