/* Between the instances of a run and the views that show them. */
#include "ui/run/instance.h"
#include "ui/run/playback-private.h"

GgadNode ggad_playback_node(GgadPlayback *playback, GgadView *view)
{
    if (!ggad_playback_is_live(playback))
        return GGAD_NO_NODE;
    if (playback->session->alone)
        return ggad_session_instance_of(playback->session, ggad_view_definition_id(view));
    guint length;
    const GgadId *path = ggad_view_path(view, &length);
    return ggad_view_has_instance(view) ? ggad_program_find_components(playback->session->program, path, length)
                                        : GGAD_NO_NODE;
}

GArray *ggad_playback_path(GgadPlayback *playback, GgadView *view)
{
    if (!ggad_playback_is_alone(playback))
        return ggad_view_has_instance(view) ? ggad_path_of_view(view) : NULL;
    const GgadNode node = ggad_session_instance_of(playback->session, ggad_view_definition_id(view));
    return node == GGAD_NO_NODE ? NULL : ggad_instance_path(playback->session->program, node);
}

static void show_instance(GgadPlayback *playback, GgadView *view, GgadNode node)
{
    GgadSession *session = playback->session;
    if (!session->alone) {
        g_autoptr(GArray) path = ggad_instance_path(session->program, node);
        ggad_view_show_path(view, (const GgadId *)(gconstpointer)path->data, path->len);
        return;
    }
    session->favoured = node;
    ggad_view_show_definition(view, ggad_program_type(session->program, node)->definition);
    g_signal_emit_by_name(playback, "changed");
    g_signal_emit_by_name(playback, "redraw");
}

void ggad_playback_reveal(GgadPlayback *playback, GgadView *view, GgadNode node, GgadId element)
{
    if (!playback->session || node == GGAD_NO_NODE)
        return;
    const GgadProgram *program = playback->session->program;
    /* A class has no drawing of its own, so its box stands for it. */
    if (ggad_program_type(program, node)->definition == GGAD_NO_ID) {
        element = ggad_program_component(program, node);
        node = ggad_program_parent(program, node);
    }
    show_instance(playback, view, node);
    const GgadDefinition *definition = ggad_view_definition(view);
    if (definition && ggad_definition_find(definition, element))
        ggad_view_reveal(view, definition->id, element, GGAD_FIELD_NONE);
}
