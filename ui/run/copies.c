#include "ui/run/copies.h"

#include <string.h>

char *ggad_array_name(const GgadProgram *program, GgadNode copy)
{
    const char *name = ggad_program_name(program, copy), *bracket = strrchr(name, '[');
    g_assert(bracket);
    return g_strndup(name, (gsize)(bracket - name));
}

GgadNode ggad_same_place_in_copy(const GgadProgram *program, GgadNode node, GgadNode copy, guint32 index)
{
    g_autoptr(GArray) path = ggad_program_components(program, node);
    g_autoptr(GArray) outer = ggad_program_components(program, copy);
    g_array_index(path, GgadId, outer->len - 1) = ggad_copy_step(index);
    return ggad_program_find_components(program, (const GgadId *)(gconstpointer)path->data, path->len);
}

bool ggad_symbol_is_drawn(const GgadProject *project, const GgadType *type, const GgadSymbol *symbol)
{
    const GgadDefinition *drawn =
        type->kind == GGAD_TYPE_SCRIPT ? ggad_project_definition(project, type->definition) : NULL;
    return !drawn || ggad_definition_find(drawn, symbol->id);
}

static GHashTable *numbers_in(const char *text)
{
    GHashTable *numbers = g_hash_table_new(NULL, NULL);
    for (char *end; *(text += strcspn(text, "0123456789")); text = end) {
        const guint64 number = g_ascii_strtoull(text, &end, 10);
        g_hash_table_add(numbers, GUINT_TO_POINTER(MIN(number, G_MAXUINT32)));
    }
    return numbers;
}

GArray *ggad_instances_to_list(const GgadProgram *program, guint32 first, const char *search, const GArray *wanted,
                               bool *partial)
{
    g_autoptr(GHashTable) indices = numbers_in(search);
    g_autoptr(GHashTable) holders = g_hash_table_new(NULL, NULL);
    for (guint i = 0; wanted && i < wanted->len; i++)
        for (GgadNode node = g_array_index(wanted, GgadNode, i); node < ggad_program_node_count(program);
             node = ggad_program_parent(program, node))
            g_hash_table_add(holders, GUINT_TO_POINTER(node));
    GArray *nodes = g_array_new(FALSE, FALSE, sizeof(GgadNode));
    for (GgadNode node = 0; node < ggad_program_node_count(program);) {
        const guint32 copy = ggad_program_copy(program, node);
        const bool listed = copy < first || g_hash_table_contains(indices, GUINT_TO_POINTER(copy)) ||
                            g_hash_table_contains(holders, GUINT_TO_POINTER(node));
        if (listed)
            g_array_append_val(nodes, node);
        node = listed ? node + 1 : ggad_program_end(program, node);
    }
    if (partial)
        *partial = nodes->len < ggad_program_node_count(program);
    return nodes;
}
