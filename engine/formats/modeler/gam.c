/* An atomic model's drawing: states, ports, transitions, the initial state and variables. */
#include "engine/formats/modeler/drawing.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    GgadModelerImport *import;
    GgadFields *fields;
    GgadModelerDrawing *drawing;
    GHashTable *states; /* id in the file -> GgadState */
} Reader;

static gpointer add(const Reader *reader, GgadElementKind kind)
{
    return ggad_project_add_element(reader->import->project, reader->drawing->definition, kind, NULL);
}

static void read_text(const Reader *reader, const char *label, GgadText *text)
{
    ggad_text_set(text, ggad_fields_expect(reader->fields, label));
    text->line = reader->fields->line;
    text->column = 1;
}

static void read_state(const Reader *reader)
{
    GgadState *state = add(reader, GGAD_ELEMENT_STATE);
    ggad_fields_expect(reader->fields, "Unit class");
    g_hash_table_insert(reader->states, (gpointer)ggad_fields_expect(reader->fields, "Unique ID"), state);
    ggad_fields_location(reader->fields, &state->element);
    ggad_fields_name(reader->fields, "name", &state->element);
    read_text(reader, "Atomic TL", &state->time);
}

static void read_outputs(const Reader *reader, GString *outputs)
{
    GgadFields *fields = reader->fields;
    for (guint count = ggad_fields_count(fields, "cant Expressions"); count > 0 && !fields->failed; count--) {
        ggad_fields_take(fields, "Port Class");
        const GgadPortEntry *port =
            ggad_port_entries_find(reader->drawing->ports, ggad_fields_expect(fields, "PortRef"));
        g_string_append_printf(outputs, "%s%s!%s", outputs->len ? " " : "", port ? port->name : GGAD_MODELER_LOST,
                               ggad_fields_expect(fields, "Value"));
    }
}

static void read_guards(const Reader *reader, GPtrArray *guards)
{
    GgadFields *fields = reader->fields;
    for (guint count = ggad_fields_count(fields, "cant Expressions"); count > 0 && !fields->failed; count--) {
        ggad_fields_take(fields, "Expr Type");
        const char *expression = ggad_fields_expect(fields, "Expr");
        g_ptr_array_add(guards, g_strdup_printf("%s ? %s", expression, ggad_fields_expect(fields, "Value")));
    }
}

static void read_actions(const Reader *reader, GString *actions)
{
    GgadFields *fields = reader->fields;
    for (guint count = ggad_fields_count(fields, "cant Actions"); count > 0 && !fields->failed; count--) {
        const char *action = ggad_fields_expect(fields, "Action");
        if (*action)
            g_string_append_printf(actions, "%s%s%s", actions->len ? " " : "", action,
                                   g_str_has_suffix(action, ";") ? "" : ";");
        ggad_fields_take(fields, "Action Id");
    }
}

/* An arrow with several conditions becomes a transition for each. */
static void read_transition(const Reader *reader)
{
    GgadModelerLink link = ggad_fields_link(reader->fields);
    bool internal = strstr(link.type, "Internal") != NULL;
    g_autoptr(GPtrArray) guards = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) outputs = g_string_new(NULL);
    g_autoptr(GString) actions = g_string_new(NULL);
    if (internal)
        read_outputs(reader, outputs);
    else
        read_guards(reader, guards);
    read_actions(reader, actions);
    if (reader->fields->failed)
        return;
    const GgadElement *source = g_hash_table_lookup(reader->states, link.start);
    const GgadElement *target = g_hash_table_lookup(reader->states, link.end);
    if (!source || !target) {
        ggad_error(reader->import->diagnostics, ggad_place_in_file(reader->fields->path, link.line, 1),
                   _("no state has the id %s, so this transition is left out; draw it again"),
                   source ? link.end : link.start);
        return;
    }
    for (guint i = 0; i < MAX(guards->len, 1); i++) {
        GgadTransition *transition = add(reader, GGAD_ELEMENT_TRANSITION);
        transition->element.line = link.line;
        transition->internal = internal;
        transition->source = source->id;
        transition->target = target->id;
        ggad_text_set(&transition->guard, guards->len ? guards->pdata[i] : "");
        ggad_text_set(&transition->outputs, outputs->str);
        ggad_text_set(&transition->actions, actions->str);
    }
}

static void read_initial(const Reader *reader)
{
    GgadDefinition *definition = reader->drawing->definition;
    const char *wanted = ggad_fields_expect(reader->fields, "Initial Name");
    const GgadElement *state = g_hash_table_lookup(reader->states, wanted);
    if (!state)
        state = ggad_definition_find_named(definition, GGAD_ELEMENT_STATE, wanted);
    definition->initial = state ? state->id : GGAD_NO_ID;
}

/* The count is not believed: CD++Builder writes the number of transitions there. */
static void read_variables(const Reader *reader)
{
    ggad_fields_expect(reader->fields, "Vars cant");
    while (reader->fields->label && !reader->fields->failed) {
        GgadVariable *variable = add(reader, GGAD_ELEMENT_VARIABLE);
        ggad_fields_name(reader->fields, "varName", &variable->element);
        read_text(reader, "varVal", &variable->value);
        ggad_fields_take(reader->fields, "Var UniqueId");
    }
}

void ggad_gam_read(GgadModelerImport *import, GgadFields *fields, GgadModelerDrawing *drawing)
{
    g_autoptr(GHashTable) states = g_hash_table_new(g_str_hash, g_str_equal);
    const Reader reader = {import, fields, drawing, states};
    for (guint count = ggad_fields_count(fields, "cant units"); count > 0 && !fields->failed; count--)
        read_state(&reader);
    for (guint count = ggad_fields_count(fields, "cant ports"); count > 0 && !fields->failed; count--)
        ggad_modeler_own_port(import, fields, drawing);
    for (guint count = ggad_fields_count(fields, "cant links"); count > 0 && !fields->failed; count--)
        read_transition(&reader);
    read_initial(&reader);
    read_variables(&reader);
    if (!fields->failed && drawing->definition->states->len == 0)
        ggad_warn(import->diagnostics, ggad_place_of(drawing->definition, NULL),
                  _("'%s' has ports but no states, as when its behaviour was written in C++; draw its states"),
                  drawing->definition->name);
}
