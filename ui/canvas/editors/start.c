/* Edits the start actions of the initial state. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/editors/editor.h"
#include "ui/canvas/indent.h"

static char *apply(GgadEditor *editor, GgadProject *project)
{
    GgadState *state = ggad_definition_find(ggad_project_edit(project, editor->canvas->shown), editor->element);
    g_autofree char *typed = ggad_actions_area_text(editor->actions);
    g_autofree char *shown = ggad_actions_unfold(state->start.text);
    if (!g_str_equal(typed, shown))
        ggad_text_set(&state->start, g_strstrip(typed));
    return NULL;
}

void ggad_start_editor_open(GgadCanvas *canvas, const GgadState *state)
{
    static const GgadEditorClass class = {sizeof(GgadEditor), N_("Edit Start Actions"), apply, .beside = true};
    const GgadId id = state->element.id;
    GgadEditor *editor = ggad_editor_new(&class, canvas, id, ggad_scene_element_bounds(canvas->scene, id));
    ggad_editor_add_text(editor, _("Start actions"));
    editor->help = _("They run once, at time 0. For example: n = uniform(1, 6);");
    g_autofree char *text = ggad_actions_unfold(state->start.text);
    ggad_editor_open(editor, ggad_editor_add_actions(editor, GGAD_FIELD_START, _("Start actions"), text));
}
