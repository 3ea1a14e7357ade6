#include "engine/compile/tables.h"

#include "engine/model/names.h"

GgadProgram *ggad_program_ref(GgadProgram *program)
{
    return g_atomic_rc_box_acquire(program);
}

static void program_clear(gpointer data)
{
    GgadProgram *program = data;
    ggad_arena_clear(&program->arena);
    g_ptr_array_unref(program->scripts);
    ggad_registry_unref(program->registry);
    g_free(program->targets);
}

void ggad_program_unref(GgadProgram *program)
{
    if (program)
        g_atomic_rc_box_release_full(program, program_clear);
}

guint32 ggad_program_node_count(const GgadProgram *program)
{
    return program->node_count;
}

const GgadType *ggad_program_type(const GgadProgram *program, GgadNode node)
{
    return &ggad_node_code(program, node)->type;
}

GgadNode ggad_program_parent(const GgadProgram *program, GgadNode node)
{
    return program->nodes[node].parent;
}

GgadId ggad_program_component(const GgadProgram *program, GgadNode node)
{
    return program->nodes[node].child->id;
}

const char *ggad_program_name(const GgadProgram *program, GgadNode node)
{
    return program->nodes[node].child->name;
}

GgadNode ggad_program_end(const GgadProgram *program, GgadNode node)
{
    return node + ggad_node_code(program, node)->node_count;
}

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

/* By name if there is one, otherwise by id. */
static GgadNode find_child(const GgadProgram *program, GgadNode parent, const char *name, GgadId id)
{
    const GgadTypeCode *type = ggad_node_code(program, parent);
    for (guint32 i = 0; i < type->child_count; i++)
        if (name ? ggad_name_equal(type->children[i].name, name) : type->children[i].id == id)
            return parent + type->children[i].node_offset;
    return GGAD_NO_NODE;
}

GgadNode ggad_program_find_path(const GgadProgram *program, const char *path)
{
    g_auto(GStrv) names = g_strsplit(path, ".", -1);
    GgadNode node = GGAD_TOP_NODE;
    for (char **name = names; *name && node != GGAD_NO_NODE; name++)
        node = find_child(program, node, *name, GGAD_NO_ID);
    /* What ggad_program_path calls the top leads back to it. */
    return node == GGAD_NO_NODE && ggad_name_equal(path, ggad_program_name(program, GGAD_TOP_NODE)) ? GGAD_TOP_NODE
                                                                                                    : node;
}

GgadNode ggad_program_find_components(const GgadProgram *program, const GgadId *components, guint count)
{
    GgadNode node = GGAD_TOP_NODE;
    for (guint i = 0; i < count && node != GGAD_NO_NODE; i++)
        node = find_child(program, node, NULL, components[i]);
    return node;
}
