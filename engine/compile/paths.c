/* Between instances and their paths: names joined by dots, or the ids of components. */
#include "engine/compile/tables.h"
#include "engine/model/names.h"

static void append_path(GString *path, const GgadProgram *program, GgadNode node)
{
    const GgadNode parent = ggad_program_parent(program, node);
    if (parent != GGAD_TOP_NODE && parent != GGAD_NO_NODE) {
        append_path(path, program, parent);
        g_string_append_c(path, '.');
    }
    g_string_append(path, ggad_program_name(program, node));
}

char *ggad_program_path(const GgadProgram *program, GgadNode node)
{
    g_autoptr(GString) path = g_string_new(NULL);
    append_path(path, program, node);
    return ggad_name_fold(path->str);
}

/* A component, or the first copy of an array: by name if there is one, otherwise by id. NULL if there is none. */
static const GgadChildCode *find_child(const GgadTypeCode *type, const char *name, GgadId id)
{
    for (const GgadChildCode *child = type->children; child && child < type->children + type->child_count;
         child += MAX(child->copy_count, 1))
        if (name ? ggad_name_equal(child->array ? child->array : child->name, name) : child->id == id)
            return child;
    return NULL;
}

/* Appends the instances that one step leads to from `parent`. */
static void take_step(const GgadProgram *program, GgadNode parent, const char *step, GArray *nodes)
{
    const GgadTypeCode *type = ggad_node_code(program, parent);
    const GgadChildCode *child = find_child(type, step, GGAD_NO_ID);
    guint32 first = 0, end = child ? MAX(child->copy_count, 1) : 0;
    g_autofree char *array = child ? NULL : ggad_name_split_copy(step, &first);
    if (array && (child = find_child(type, array, GGAD_NO_ID)))
        end = MIN(first + 1, child->copy_count);
    for (guint32 copy = first; copy < end; copy++)
        g_array_append_val(nodes, ((GgadNode){parent + child[copy].node_offset}));
}

GArray *ggad_program_find_all(const GgadProgram *program, const char *path)
{
    g_auto(GStrv) steps = g_strsplit(path, ".", -1);
    const GgadNode top = GGAD_TOP_NODE;
    GArray *nodes = g_array_append_val(g_array_new(FALSE, FALSE, sizeof(GgadNode)), top);
    for (char **step = steps; *step; step++) {
        const guint parents = nodes->len;
        for (guint i = 0; i < parents; i++)
            take_step(program, g_array_index(nodes, GgadNode, i), *step, nodes);
        g_array_remove_range(nodes, 0, parents);
    }
    /* What ggad_program_path calls the top leads back to it. */
    if (nodes->len == 0 && ggad_name_equal(path, ggad_program_name(program, GGAD_TOP_NODE)))
        g_array_append_val(nodes, top);
    return nodes;
}

GgadNode ggad_program_find_path(const GgadProgram *program, const char *path)
{
    g_autoptr(GArray) nodes = ggad_program_find_all(program, path);
    return nodes->len == 1 ? g_array_index(nodes, GgadNode, 0) : GGAD_NO_NODE;
}

GgadNode ggad_program_find_components(const GgadProgram *program, const GgadId *components, guint count)
{
    GgadNode node = GGAD_TOP_NODE;
    for (guint i = 0; i < count; i++) {
        const GgadChildCode *child = find_child(ggad_node_code(program, node), NULL, components[i]);
        const guint32 copy =
            i + 1 < count && ggad_is_copy_step(components[i + 1]) ? ggad_step_copy(components[++i]) : 0;
        if (!child || copy >= MAX(child->copy_count, 1))
            return GGAD_NO_NODE;
        node += child[copy].node_offset;
    }
    return node;
}

GArray *ggad_program_components(const GgadProgram *program, GgadNode node)
{
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(GgadId));
    for (; node != GGAD_TOP_NODE; node = ggad_program_parent(program, node)) {
        const GgadChildCode *child = program->nodes[node].child;
        const GgadId pair[] = {child->id, ggad_copy_step(child->copy)};
        g_array_prepend_vals(steps, pair, child->copy_count > 0 ? 2 : 1);
    }
    return steps;
}
