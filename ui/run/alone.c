/* Running a model by itself, in place of the top. The project is not edited for it: the run gets a copy. */
#include "ui/run/instance.h"
#include "ui/run/playback-private.h"

GgadProject *ggad_project_alone(const GgadProject *project, GgadId definition)
{
    GgadProject *alone = ggad_project_copy(project);
    alone->top = definition;
    g_ptr_array_set_size(alone->plots, 0);
    const GgadDefinition *top = ggad_project_definition(alone, definition);
    GgadScenario *scenario = ggad_project_scenario(alone, alone->scenario);
    if (!top || !scenario)
        return alone;
    g_autoptr(GArray) inputs = scenario->inputs;
    scenario->inputs = ggad_rows_new();
    for (guint i = 0; i < inputs->len; i++) {
        const GgadRow *row = &g_array_index(inputs, GgadRow, i);
        if (ggad_definition_find_port(top, GGAD_INPUT, row->port))
            ggad_rows_append(scenario->inputs, row->time, row->port, row->value);
    }
    return alone;
}

bool ggad_playback_is_alone(GgadPlayback *playback)
{
    return playback->session && playback->session->alone;
}

GgadId ggad_playback_next_top(GgadPlayback *playback)
{
    const GgadProject *project = ggad_document_project(playback->document);
    const GgadId shown = playback->in_editor;
    if (!ggad_project_definition(project, shown))
        return project->top;
    if (ggad_playback_is_alone(playback) && ggad_project_contains(project, playback->session->project->top, shown))
        return playback->session->project->top;
    return ggad_project_contains(project, project->top, shown) ? project->top : shown;
}

static GgadNode first_instance(const GgadProgram *program, GgadNode within, GgadId definition)
{
    for (GgadNode node = within; node < ggad_program_end(program, within); node++)
        if (ggad_program_type(program, node)->definition == definition)
            return node;
    return GGAD_NO_NODE;
}

GgadNode ggad_session_instance_of(const GgadSession *session, GgadId definition)
{
    for (GgadNode within = session->favoured;; within = ggad_program_parent(session->program, within)) {
        const GgadNode node = first_instance(session->program, within, definition);
        if (node != GGAD_NO_NODE || within == GGAD_TOP_NODE)
            return node;
    }
}

void ggad_playback_follow(GgadPlayback *playback, GgadView *view)
{
    playback->in_editor = ggad_view_definition_id(view);
    const GgadElement *selected = ggad_view_selected(view);
    if (!ggad_playback_is_alone(playback) || !selected || selected->kind != GGAD_ELEMENT_COMPONENT)
        return;
    /* A component is selected before it is entered. */
    GgadSession *session = playback->session;
    const GgadNode parent = ggad_session_instance_of(session, playback->in_editor);
    const GgadNode child =
        parent == GGAD_NO_NODE ? parent : ggad_instance_child(session->program, parent, selected->id);
    if (child != GGAD_NO_NODE)
        session->favoured = child;
}
