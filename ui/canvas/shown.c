/* The definition shown, as tools, editors and commands read and change it. */
#include "ui/canvas/canvas-private.h"
#include "ui/document/describe.h"

const GgadProject *ggad_canvas_project(GgadCanvas *self)
{
    return ggad_document_project(self->document);
}

const GgadDefinition *ggad_canvas_definition(GgadCanvas *self)
{
    return ggad_project_definition(ggad_canvas_project(self), self->shown);
}

bool ggad_canvas_shows(GgadCanvas *self, GgadDefinitionKind kind)
{
    const GgadDefinition *definition = ggad_canvas_definition(self);
    return definition && definition->kind == kind;
}

gconstpointer ggad_canvas_element(GgadCanvas *self, GgadId id)
{
    const GgadDefinition *definition = ggad_canvas_definition(self);
    return definition ? ggad_definition_find(definition, id) : NULL;
}

GArray *ggad_canvas_selection(GgadCanvas *self)
{
    guint count = 0;
    const GgadId *selection = ggad_view_selection(self->view, &count);
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(GgadId)), selection, count);
}

void ggad_canvas_show_project(GgadCanvas *self, const GgadProject *project, bool quickly)
{
    g_autoptr(GgadDrawnInstance) instance = ggad_view_instance(self->view);
    const bool own_values = instance && instance->values && instance->definition->id == self->shown;
    g_autoptr(GgadProject) copy = own_values ? ggad_project_copy(project) : NULL;
    GgadDefinition *shown = copy ? ggad_project_edit(copy, self->shown) : NULL;
    if (shown)
        ggad_instance_apply_values(instance, shown);
    (quickly ? ggad_scene_update_quickly : ggad_scene_update)(self->scene, copy ? copy : project, self->shown);
}

GgadProject *ggad_canvas_begin(GgadCanvas *self, const char *name)
{
    self->fitting = false;
    return ggad_document_begin(self->document, name);
}

bool ggad_canvas_end(GgadCanvas *self, char *refusal)
{
    g_autofree char *reason = refusal;
    if (reason) {
        ggad_document_cancel(self->document);
        ggad_canvas_say(self, reason);
    } else {
        ggad_document_commit(self->document);
    }
    return !reason;
}

void ggad_canvas_say(GgadCanvas *self, const char *text)
{
    g_autofree char *sentence = ggad_as_sentence(text);
    g_signal_emit_by_name(self, "message", sentence);
}
