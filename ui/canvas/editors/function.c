/* Edits a function's name, arguments and body. */
#include <glib/gi18n-lib.h>

#include "engine/formats/label.h"
#include "engine/formats/rename.h"
#include "engine/formats/script.h"
#include "ui/canvas/editors/editor.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/document/edit/parameters.h"

typedef struct {
    GgadEditor base;
    GtkWidget *name, *arguments;
    GtkWidget *own_body; /* in place of the script, inside an instance that replaces the body */
    GgadId instance;
    char *help; /* nullable */
} FunctionEditor;

static char *typed_in(GtkWidget *entry)
{
    return g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry))));
}

static char *apply(GgadEditor *editor, GgadProject *project)
{
    const FunctionEditor *self = (FunctionEditor *)editor;
    const GgadId shown = editor->canvas->shown;
    GgadDefinition *definition = ggad_project_edit(project, shown);
    GgadUserFunction *function = ggad_definition_find(definition, editor->element);
    g_autofree char *arguments = typed_in(self->arguments);
    g_autofree char *body = typed_in(self->own_body ? self->own_body : editor->script);
    g_autofree char *name = ggad_typed_name(gtk_editable_get_text(GTK_EDITABLE(self->name)));
    ggad_text_set(&function->arguments, arguments);
    if (self->own_body)
        ggad_edit_set_own_value(project, shown, self->instance, function->element.name, body);
    else
        ggad_text_set(&function->body, body);

    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    const bool sound =
        ggad_parse_field(definition, project->registry, &function->element, GGAD_FIELD_ARGUMENTS, arguments, found);
    if (*name && !g_str_equal(name, function->element.name)) {
        char *refusal = ggad_rename_refusal(project, shown, editor->element, name);
        if (refusal)
            return refusal;
        ggad_rename(project, shown, editor->element, name);
    }
    return sound ? NULL : g_strdup(((const GgadDiagnostic *)found->pdata[0])->message);
}

static void clear(GgadEditor *editor)
{
    g_free(((FunctionEditor *)editor)->help);
}

/* It is the body that the diagram shows: the instance's own, if it has one. */
static GtkWidget *add_body(FunctionEditor *self, const GgadUserFunction *function)
{
    GgadEditor *editor = &self->base;
    const GgadComponent *instance = ggad_view_component(editor->canvas->view);
    g_autofree char *own = instance ? ggad_typed_value(instance, function->element.name) : NULL;
    g_autofree char *usual = ggad_text_one_line(function->body.text);
    if (!own || !*own) {
        editor->help = _("Write its result with the arguments and the variables of this model.");
        return ggad_editor_add_script(editor, GGAD_FIELD_BODY, _("Result"), usual, _("such as 2 * a"), 18);
    }
    self->instance = instance->element.id;
    editor->help = self->help =
        g_strdup_printf(_("This result is for “%s” only. If you leave it empty, the model’s function is used."),
                        instance->element.name);
    self->own_body = ggad_editor_add_entry(editor, _("Result"), own, usual, 18);
    return self->own_body;
}

void ggad_function_editor_open(GgadCanvas *canvas, const GgadUserFunction *function, GgadPart part)
{
    static const GgadEditorClass class = {sizeof(FunctionEditor), N_("Edit Function"), apply, .clear = clear};
    const GgadId id = function->element.id;
    FunctionEditor *self =
        ggad_editor_new(&class, canvas, id,
                        ggad_scene_part_bounds(canvas->scene, (GgadHit){id, GGAD_ELEMENT_FUNCTION, GGAD_PART_NONE}));
    GgadEditor *editor = &self->base;
    self->name = ggad_editor_add_entry(editor, _("Name"), function->element.name, _("name"), 8);
    ggad_editor_add_text(editor, "(");
    self->arguments = ggad_editor_add_entry(editor, _("Arguments"), function->arguments.text, NULL, 6);
    ggad_editor_add_text(editor, ") =");
    GtkWidget *body = add_body(self, function);
    ggad_editor_open(editor, part == GGAD_PART_NAME ? self->name : body);
}
