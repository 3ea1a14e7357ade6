#include "ui/run/instance.h"

#include "engine/model/cells/space.h"

#include <math.h>
#include <string.h>

#define LARGEST_IN_FULL 1e15

char *ggad_instance_title(const GgadProgram *program, GgadNode node)
{
    GString *title = g_string_new(ggad_program_name(program, node));
    while (node != GGAD_TOP_NODE && (node = ggad_program_parent(program, node)) != GGAD_TOP_NODE) {
        g_string_prepend_c(title, '.');
        g_string_prepend(title, ggad_program_name(program, node));
    }
    return g_string_free(title, FALSE);
}

GArray *ggad_instance_path(const GgadProgram *program, GgadNode node)
{
    return ggad_program_components(program, node);
}

GArray *ggad_path_of_view(GgadView *view)
{
    guint length;
    const GgadId *path = ggad_view_path(view, &length);
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(GgadId)), path, length);
}

bool ggad_paths_equal(const GArray *a, const GArray *b)
{
    return a->len == b->len && (a->len == 0 || memcmp(a->data, b->data, a->len * sizeof(GgadId)) == 0);
}

char *ggad_path_title(const GgadProject *project, const GArray *path)
{
    const GgadDefinition *definition = ggad_project_definition(project, project->top);
    GString *title = g_string_new(definition && path->len == 0 ? definition->name : "");
    for (guint i = 0; i < path->len; i++) {
        if (ggad_is_copy_step(g_array_index(path, GgadId, i))) {
            g_string_append_printf(title, "[%u]", ggad_step_copy(g_array_index(path, GgadId, i)));
            continue;
        }
        if (!definition)
            break;
        const GgadComponent *component = ggad_definition_find(definition, g_array_index(path, GgadId, i));
        g_string_append_printf(title, i ? ".%s" : "%s", component ? component->element.name : "?");
        definition = component ? ggad_project_definition(project, component->definition) : NULL;
    }
    return g_string_free(title, FALSE);
}

GgadNode ggad_instance_at(const GgadProgram *program, const GArray *path)
{
    return ggad_program_find_components(program, (const GgadId *)(gconstpointer)path->data, path->len);
}

GgadNode ggad_instance_after(const GgadProgram *program, GgadNode node)
{
    const guint32 copies = ggad_program_copy_count(program, node);
    return ggad_program_end(program, copies ? ggad_program_other_copy(program, node, copies - 1) : node);
}

GgadNode ggad_instance_child(const GgadProgram *program, GgadNode parent, GgadId component)
{
    const GgadNode end = ggad_program_end(program, parent);
    for (GgadNode child = parent + 1; child < end; child = ggad_instance_after(program, child))
        if (ggad_program_component(program, child) == component)
            return child;
    return GGAD_NO_NODE;
}

bool ggad_instance_holds(const GgadProgram *program, GgadNode outer, GgadNode inner)
{
    return inner >= outer && inner < ggad_program_end(program, outer);
}

bool ggad_program_has_cells(const GgadProgram *program)
{
    for (GgadNode node = 0; node < ggad_program_node_count(program); node++)
        if (ggad_program_type(program, node)->space)
            return true;
    return false;
}

const GgadSymbols *ggad_instance_ports(const GgadProgram *program, GgadNode node, GgadDirection direction)
{
    const GgadType *type = ggad_program_type(program, node);
    return direction == GGAD_INPUT ? &type->inputs : &type->outputs;
}

const char *ggad_symbol_name(const GgadSymbols *symbols, guint32 index)
{
    return index < symbols->count ? symbols->items[index].name : "";
}

char *ggad_variable_name(const GgadType *type, guint32 index)
{
    return type->space ? ggad_space_value_name(type->space, index)
                       : g_strdup(ggad_symbol_name(&type->variables, index));
}

GgadNumberText ggad_number_shown(double value)
{
    if (value != floor(value) || fabs(value) >= LARGEST_IN_FULL)
        return ggad_number_text(value);
    GgadNumberText shown;
    g_snprintf(shown.text, sizeof shown.text, "%" G_GINT64_FORMAT, (gint64)value);
    return shown;
}
