/* Edits a name, and with it a state's time or a variable's value. */
#include <glib/gi18n-lib.h>

#include "engine/formats/rename.h"
#include "ui/canvas/editors/editor.h"
#include "ui/document/edit/hierarchy.h"

typedef struct {
    GgadEditor base;
    GtkWidget *name;
    GgadId instance; /* the component whose own value is being edited, or GGAD_NO_ID */
    char *help;      /* nullable */
} NameEditor;

static char *apply(GgadEditor *editor, GgadProject *project)
{
    GgadId shown = editor->canvas->shown;
    GgadElement *element = ggad_definition_find(ggad_project_edit(project, shown), editor->element);
    const char *typed = gtk_editable_get_text(GTK_EDITABLE(((NameEditor *)editor)->name));
    g_autofree char *time = NULL;
    g_autofree char *name =
        element->kind == GGAD_ELEMENT_STATE ? ggad_typed_state(typed, &time) : ggad_typed_name(typed);
    if (editor->script) {
        g_autofree char *text = g_strdup(time ? time : gtk_editable_get_text(GTK_EDITABLE(editor->script)));
        const GgadId instance = ((NameEditor *)editor)->instance;
        if (instance)
            ggad_edit_set_own_value(project, shown, instance, element->name, g_strstrip(text));
        else
            ggad_text_set(ggad_element_text(element, editor->script_field), g_strstrip(text));
    }
    if (!*name || g_str_equal(typed, element->name) || g_str_equal(name, element->name))
        return NULL;
    char *refusal = ggad_rename_refusal(project, shown, editor->element, name);
    if (!refusal && element->kind == GGAD_ELEMENT_COMPONENT)
        ggad_edit_rename_component(project, shown, editor->element, name);
    else if (!refusal)
        ggad_rename(project, shown, editor->element, name);
    return refusal;
}

static void clear(GgadEditor *editor)
{
    g_free(((NameEditor *)editor)->help);
}

/* It is the value that the diagram shows: the instance's own, if it has one. */
static void add_value(NameEditor *self, const GgadVariable *variable)
{
    GgadEditor *editor = &self->base;
    const GgadComponent *instance = ggad_view_component(editor->canvas->view);
    const GgadParameter *own = instance ? ggad_component_parameter(instance, variable->element.name) : NULL;
    const char *unset = variable->is_list ? _("empty") : "0";
    const char *usual = *variable->value.text ? variable->value.text : unset;
    ggad_editor_add_script(editor, GGAD_FIELD_VALUE, _("Initial value"), own ? own->value : variable->value.text,
                           own ? usual : unset, 8);
    if (own) {
        self->instance = instance->element.id;
        self->help =
            g_strdup_printf(_("This value is for “%s” only. If you leave it empty, the model’s value is used."),
                            instance->element.name);
    }
    editor->help = own ? self->help : _("Tab goes to its initial value.");
}

void ggad_name_editor_open(GgadCanvas *canvas, const GgadElement *element, GgadPart part)
{
    static const GgadEditorClass state_class = {sizeof(NameEditor), N_("Edit State"), apply, .beside = true};
    static const GgadEditorClass variable_class = {sizeof(NameEditor), N_("Edit Variable"), apply, .clear = clear};
    static const GgadEditorClass other_class = {sizeof(NameEditor), N_("Rename"), apply};
    bool is_state = element->kind == GGAD_ELEMENT_STATE, is_variable = element->kind == GGAD_ELEMENT_VARIABLE;
    GgadRect anchor =
        ggad_scene_part_bounds(canvas->scene, (GgadHit){element->id, element->kind,
                                                        is_state || is_variable ? GGAD_PART_NONE : GGAD_PART_NAME});
    const GgadEditorClass *class = is_state ? &state_class : is_variable ? &variable_class : &other_class;
    NameEditor *self = ggad_editor_new(class, canvas, element->id, anchor);
    GgadEditor *editor = &self->base;
    self->name = ggad_editor_add_entry(editor, _("Name"), element->name, _("name"), 12);
    if (is_state) {
        ggad_editor_add_script(editor, GGAD_FIELD_TIME, _("Time"), ((const GgadState *)element)->time.text,
                               _("no time limit"), 12);
        editor->help = _("Tab goes to its time advance, such as 2s or 500ms.");
    } else if (is_variable) {
        add_value(self, (const GgadVariable *)element);
    }
    bool on_text = editor->script && (part == GGAD_PART_TIME || part == GGAD_PART_VALUE);
    ggad_editor_open(editor, on_text ? editor->script : self->name);
}
