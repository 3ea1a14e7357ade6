#include "ui/canvas/stencil.h"

#include <glib/gi18n-lib.h>

#include "ui/document/edit/hierarchy.h"

struct _GgadStencil {
    GObject parent_instance;
    GgadProject *project; /* NULL for a class */
    GgadId definition;
    char *class_name;
};

G_DEFINE_FINAL_TYPE(GgadStencil, ggad_stencil, G_TYPE_OBJECT)

static void ggad_stencil_finalize(GObject *object)
{
    GgadStencil *self = GGAD_STENCIL(object);
    ggad_project_free(self->project);
    g_free(self->class_name);
    G_OBJECT_CLASS(ggad_stencil_parent_class)->finalize(object);
}

static void ggad_stencil_class_init(GgadStencilClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ggad_stencil_finalize;
}

static void ggad_stencil_init(GgadStencil *self)
{
}

GgadStencil *ggad_stencil_new_for_definition(const GgadProject *project, GgadId definition)
{
    GgadStencil *self = g_object_new(GGAD_TYPE_STENCIL, NULL);
    self->project = ggad_project_copy(project);
    self->definition = definition;
    return self;
}

GgadStencil *ggad_stencil_new_for_class(const char *class_name)
{
    GgadStencil *self = g_object_new(GGAD_TYPE_STENCIL, NULL);
    self->class_name = g_strdup(class_name);
    return self;
}

GgadId ggad_stencil_place(GgadStencil *stencil, GgadProject *project, GgadId parent, const GgadPoint *position,
                          char **refusal)
{
    const GgadDefinition *holder = ggad_project_definition(project, parent);
    if (!holder || holder->kind != GGAD_DEFINITION_COUPLED) {
        *refusal = g_strdup(_("Only a coupled model can contain components. Open a coupled model first."));
        return GGAD_NO_ID;
    }
    if (stencil->class_name)
        return ggad_edit_add_class(project, parent, stencil->class_name, position);
    GgadId definition = ggad_edit_import(project, stencil->project, stencil->definition);
    *refusal = ggad_instantiate_refusal(project, parent, definition);
    return *refusal ? GGAD_NO_ID : ggad_edit_instantiate(project, parent, definition, position);
}
