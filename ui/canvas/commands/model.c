/* The commands that add to a model or change its structure. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/commands/commands.h"
#include "ui/canvas/editors/editors.h"
#include "ui/canvas/tools/placing.h"
#include "ui/canvas/tools/tool.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/group.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/document/edit/parameters.h"
#include "ui/document/losses.h"
#include "ui/run/breakpoints.h"

static GgadId selected_id(GgadCanvas *canvas)
{
    const GgadElement *selected = ggad_view_selected(canvas->view);
    return selected ? selected->id : GGAD_NO_ID;
}

GGAD_COMMAND(add)
{
    GgadTool tool = ggad_tool_named(target);
    GgadPoint position = ggad_canvas_next_place(canvas);
    bool at_the_side = (tool == GGAD_TOOL_INPUT || tool == GGAD_TOOL_OUTPUT) && !canvas->menu_point_known;
    ggad_tool_place(canvas, tool, at_the_side ? NULL : &position);
}

/* From the selected state, or from the one that the selected transition leads to; with neither, by pointing. */
GGAD_COMMAND(add_transition)
{
    GgadTool tool = ggad_tool_named(target);
    const GgadElement *selected = ggad_view_selected(canvas->view);
    if (selected && selected->kind == GGAD_ELEMENT_TRANSITION)
        ggad_view_select_one(canvas->view, ((const GgadTransition *)selected)->target);
    selected = ggad_view_selected(canvas->view);
    if (selected && selected->kind == GGAD_ELEMENT_STATE)
        ggad_canvas_type_transition(canvas, selected->id, tool == GGAD_TOOL_INTERNAL);
    else
        ggad_canvas_set_tool(canvas, tool);
}

GGAD_COMMAND(add_link)
{
    ggad_canvas_type_link(canvas, selected_id(canvas));
}

GGAD_COMMAND(add_variable)
{
    const bool coupled = ggad_canvas_shows(canvas, GGAD_DEFINITION_COUPLED);
    GgadProject *project = ggad_canvas_begin(canvas, coupled ? _("Add Parameter") : _("Add Variable"));
    GgadId variable = coupled ? ggad_edit_add_parameter(project, canvas->shown, false)
                              : ggad_edit_add_variable(project, canvas->shown, NULL, g_str_equal(target, "list"));
    ggad_canvas_end(canvas, NULL);
    ggad_canvas_edit(canvas, variable, GGAD_PART_NAME, GGAD_NO_ID);
}

GGAD_COMMAND(set_initial)
{
    GgadId state = selected_id(canvas);
    ggad_definition_set_initial(ggad_project_edit(ggad_canvas_begin(canvas, _("Make Initial State")), canvas->shown),
                                state);
    ggad_canvas_end(canvas, NULL);
}

GGAD_COMMAND(unmatched)
{
    bool ignore = g_str_equal(target, "ignore");
    ggad_project_edit(ggad_canvas_begin(canvas, _("Unmatched Inputs")), canvas->shown)->ignore_unmatched = ignore;
    ggad_canvas_end(canvas, NULL);
    ggad_canvas_say(canvas, ignore ? _("This model now ignores an input that no transition accepts.")
                                   : _("An input that no transition accepts now stops the run."));
}

/* The other selected transitions are changed although one is refused. */
static void change_transitions(GgadCanvas *canvas, const char *step, bool reverse)
{
    GgadProject *project = ggad_canvas_begin(canvas, step);
    const char *refusal = NULL;
    GGAD_EACH(const GgadTransition, transition, ggad_project_edit(project, canvas->shown)->transitions) {
        const GgadId id = transition->element.id;
        if (!ggad_view_is_selected(canvas->view, id))
            continue;
        const char *why =
            reverse ? ggad_edit_reattach_transition(project, canvas->shown, id, transition->target, transition->source)
                    : ggad_edit_set_internal(project, canvas->shown, id, !transition->internal);
        refusal = refusal ? refusal : why;
    }
    ggad_canvas_end(canvas, NULL);
    if (refusal)
        ggad_canvas_say(canvas, refusal);
}

GGAD_COMMAND(switch_kind)
{
    change_transitions(canvas, _("Switch Kind"), false);
}

GGAD_COMMAND(reverse)
{
    change_transitions(canvas, _("Reverse Direction"), true);
}

GGAD_COMMAND(enter)
{
    ggad_view_enter(canvas->view, selected_id(canvas));
}

GGAD_COMMAND(leave)
{
    ggad_view_leave(canvas->view);
}

/* Its message replaces the one about `losses`, which may be NULL, and so repeats them. */
static void mention_seed(GgadCanvas *canvas, const char *losses)
{
    const GgadProject *project = ggad_canvas_project(canvas);
    const GgadScenario *scenario = ggad_project_scenario(project, project->scenario);
    if (!scenario || !scenario->seeded)
        return;
    g_autoptr(GString) text =
        g_string_new(_("The scenario has a seed, so the components that moved will now get different random numbers."));
    if (losses)
        g_string_append_printf(g_string_append_c(text, ' '), _("Also removed: %s. Undo restores everything."), losses);
    ggad_canvas_say(canvas, text->str);
}

GGAD_COMMAND(group)
{
    g_autoptr(GArray) selection = ggad_canvas_selection(canvas);
    GgadProject *project = ggad_canvas_begin(canvas, _("Group"));
    bool reorders = ggad_group_reorders(project, canvas->shown, ggad_ids(selection), selection->len);
    char *refusal = ggad_group_refusal(project, canvas->shown, ggad_ids(selection), selection->len);
    GgadId group = refusal ? GGAD_NO_ID : ggad_edit_group(project, canvas->shown, ggad_ids(selection), selection->len);
    if (!ggad_canvas_end(canvas, refusal))
        return;
    if (reorders)
        ggad_canvas_say(canvas, _("Grouping changed the order of the components. That order decides which one goes "
                                  "first when two act at the same time."));
    else
        mention_seed(canvas, NULL);
    ggad_canvas_edit(canvas, group, GGAD_PART_NAME, GGAD_NO_ID);
}

GGAD_COMMAND(ungroup)
{
    GgadId group = selected_id(canvas);
    g_autoptr(GArray) added = g_array_new(FALSE, FALSE, sizeof(GgadId));
    GgadProject *project = ggad_canvas_begin(canvas, _("Ungroup"));
    g_autoptr(GgadProject) before = ggad_project_copy(project);
    char *refusal = ggad_ungroup_refusal(project, canvas->shown, group);
    if (!refusal)
        ggad_edit_ungroup(project, canvas->shown, group, added);
    if (!ggad_canvas_end(canvas, refusal))
        return;
    g_autofree char *losses = ggad_losses_between(before, ggad_canvas_project(canvas));
    mention_seed(canvas, losses);
    ggad_view_select(canvas->view, ggad_ids(added), added->len);
    if (!ggad_rect_encloses(ggad_viewport_visible(&canvas->viewport), ggad_scene_bounds(canvas->scene)))
        ggad_canvas_fit(canvas);
}

GGAD_COMMAND(make_unique)
{
    GgadId component = selected_id(canvas);
    ggad_edit_make_unique(ggad_canvas_begin(canvas, _("Give It Its Own Model")), canvas->shown, component);
    ggad_canvas_end(canvas, NULL);
}

GGAD_COMMAND(couple)
{
    GgadId component = ggad_edit_couple_top(ggad_canvas_begin(canvas, _("Put Inside a Coupled Model")));
    ggad_canvas_end(canvas, NULL);
    ggad_view_reveal(canvas->view, ggad_canvas_project(canvas)->top, component, GGAD_FIELD_NONE);
}

GGAD_COMMAND(order)
{
    const GgadElement *selected = ggad_view_selected(canvas->view);
    GPtrArray *siblings = ggad_definition_elements(ggad_canvas_definition(canvas), selected->kind);
    guint index = 0, last = siblings->len - 1;
    g_ptr_array_find(siblings, selected, &index);
    if (g_str_equal(target, "earlier"))
        index -= index > 0;
    else if (g_str_equal(target, "later"))
        index += index < last;
    else
        index = g_str_equal(target, "first") ? 0 : last;
    g_autofree char *text = g_strdup_printf(_("“%s” is number %u of %u."), selected->name, index + 1, last + 1);
    ggad_edit_reorder(ggad_canvas_begin(canvas, _("Reorder")), canvas->shown, selected->id, index);
    ggad_canvas_end(canvas, NULL);
    ggad_canvas_say(canvas, text);
}

GGAD_COMMAND(toggle_breakpoint)
{
    ggad_playback_toggle_breakpoint(ggad_playback_of(canvas->document), canvas->shown, selected_id(canvas));
}
