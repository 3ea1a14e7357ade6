/* Compiles a coupled model's components and links, once for all of its instances. */
#include <stdlib.h>

#include "engine/compile/compiler.h"
#include "engine/model/positions.h"

typedef struct {
    GgadCompiler *compiler;
    const GgadDefinition *coupled;
    const GgadPositions *positions;
} Builder;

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
    return (left->id > right->id) - (left->id < right->id);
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
                           port_of(builder, to, link->to.port, false), link->element.id};
    }
    for (guint32 child = 0; child <= own; child++)
        qsort(links + children[child].first_link, children[child + 1].first_link - children[child].first_link,
              sizeof *links, compare_links);
    return links;
}

void ggad_compile_coupled(GgadCompiler *compiler, GgadTypeCode *type, const GgadDefinition *coupled)
{
    g_auto(GgadPositions) positions;
    ggad_positions_init(&positions, coupled->components);
    GgadChildCode *children = ggad_arena_new(compiler->arena, GgadChildCode, coupled->components->len + 2);
    type->type.kind = GGAD_TYPE_COUPLED;
    GGAD_EACH(const GgadComponent, component, coupled->components) {
        const GgadTypeCode *inner =
            ggad_compiled_type(compiler, ggad_port_owner_of(compiler->project, compiler->definitions, component));
        children[type->child_count++] =
            (GgadChildCode){.type = inner,
                            .setup = ggad_compile_setup(compiler, inner, component),
                            .name = ggad_arena_string(compiler->arena, component->element.name),
                            .id = component->element.id,
                            .line = component->element.line,
                            .node_offset = type->node_count};
        type->node_count += inner->node_count;
    }
    type->children = children;
    type->links = compile_links(&(Builder){compiler, coupled, &positions}, children);
}
