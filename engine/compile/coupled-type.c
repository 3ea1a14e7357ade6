/* Compiles a coupled model's components and links, once for all of its instances. */
#include <stdlib.h>

#include "engine/compile/compiler.h"
#include "engine/model/names.h"
#include "engine/model/positions.h"

typedef struct {
    GgadCompiler *compiler;
    const GgadDefinition *coupled;
    const GgadPositions *positions;
} Builder;

static GgadId drawn_id(const GgadElement *element)
{
    return element->origin ? element->origin : element->id;
}

static const char *array_name(const GgadCompiler *compiler, const GgadComponent *component)
{
    guint32 unused;
    g_autofree char *name = component->copy_count > 0 ? ggad_name_split_copy(component->element.name, &unused) : NULL;
    return ggad_arena_string(compiler->arena, name);
}

/* The coupled model itself comes after its children. */
static guint32 child_of(const Builder *builder, GgadEndpoint end)
{
    if (end.component == GGAD_NO_ID)
        return builder->coupled->components->len;
    return ggad_positions_find(builder->positions, end.component);
}

static guint32 port_of(const Builder *builder, guint32 child, const char *name, bool is_source)
{
    const GgadCompiler *compiler = builder->compiler;
    const bool own = child == builder->coupled->components->len;
    const GgadPortOwner owner = own ? (GgadPortOwner){.definition = builder->coupled}
                                    : ggad_port_owner_of(compiler->project, compiler->definitions,
                                                         g_ptr_array_index(builder->coupled->components, child));
    return ggad_port_finder_find(compiler->ports, owner, is_source == own ? GGAD_INPUT : GGAD_OUTPUT, name);
}

static int compare_links(const void *a, const void *b)
{
    const GgadLinkCode *left = a, *right = b;
    if (left->from_port != right->from_port)
        return left->from_port < right->from_port ? -1 : 1;
    if (left->id != right->id)
        return left->id < right->id ? -1 : 1;
    return (left->to_child > right->to_child) - (left->to_child < right->to_child);
}

static const GgadLinkCode *compile_links(const Builder *builder, GgadChildCode *children)
{
    const GgadDefinition *coupled = builder->coupled;
    const guint32 own = coupled->components->len;
    /* A counting sort by source: each first_link is its group's end at first, and counts down to its start. */
    GGAD_EACH(const GgadLink, link, coupled->links)
        children[child_of(builder, link->from)].first_link++;
    for (guint32 child = 1; child <= own + 1; child++)
        children[child].first_link += children[child - 1].first_link;

    GgadLinkCode *links = ggad_arena_new(builder->compiler->arena, GgadLinkCode, coupled->links->len);
    GGAD_EACH(const GgadLink, link, coupled->links) {
        const guint32 from = child_of(builder, link->from), to = child_of(builder, link->to);
        links[--children[from].first_link] =
            (GgadLinkCode){port_of(builder, from, link->from.port, true), to == own ? GGAD_NO_INDEX : to,
                           port_of(builder, to, link->to.port, false), drawn_id(&link->element), link->to_every_copy};
    }
    for (guint32 child = 0; child <= own; child++)
        qsort(links + children[child].first_link, children[child + 1].first_link - children[child].first_link,
              sizeof *links, compare_links);
    return links;
}

void ggad_compile_coupled(GgadCompiler *compiler, GgadTypeCode *type, const GgadDefinition *coupled,
                          const GgadTypeCode *const *component_types)
{
    g_auto(GgadPositions) positions;
    ggad_positions_init(&positions, coupled->components);
    GgadChildCode *children = ggad_arena_new(compiler->arena, GgadChildCode, coupled->components->len + 2);
    type->type.kind = GGAD_TYPE_COUPLED;
    GGAD_EACH(const GgadComponent, component, coupled->components) {
        const GgadTypeCode *inner = component_types[type->child_count];
        children[type->child_count] = (GgadChildCode){
            .type = inner,
            .setup = ggad_compile_setup(compiler, inner, component),
            .name = ggad_arena_string(compiler->arena, component->element.name),
            .array = component->copy > 0 ? children[type->child_count - 1].array : array_name(compiler, component),
            .id = drawn_id(&component->element),
            .copy = component->copy,
            .copy_count = component->copy_count,
            .line = component->element.line,
            .node_offset = type->node_count};
        type->child_count++;
        type->node_count += inner->node_count;
    }
    type->children = children;
    type->links = compile_links(&(Builder){compiler, coupled, &positions}, children);
}
