/* Expands the hierarchy, and follows each output through it once, so that a run never has to. Validation has
 * made sure that the links do not go round, and that the routes are not too many. */
#include <stdlib.h>

#include "engine/compile/compiler.h"
#include "engine/model/limits.h"

static void add_node(GgadProgram *program, const GgadChildCode *child, GgadNode parent)
{
    const GgadTypeCode *type = child->type;
    const GgadNode node = program->node_count++;
    const bool atomic = type->type.kind != GGAD_TYPE_COUPLED;
    program->nodes[node] = (GgadNodeCode){child, parent, atomic ? program->instance_count : GGAD_NO_INDEX};
    if (atomic) {
        program->instance_nodes[program->instance_count++] = node;
        program->source_count += type->type.outputs.count;
    }
    for (guint32 i = 0; i < type->child_count; i++)
        add_node(program, &type->children[i], node);
}

typedef struct {
    const GgadProgram *program;
    GArray *targets, *hops; /* either may be NULL */
} Walk;

static const GgadLinkCode *first_link_from(const GgadLinkCode *links, const GgadLinkCode *end, guint32 port)
{
    while (links < end) {
        const GgadLinkCode *middle = links + (end - links) / 2;
        if (middle->from_port < port)
            links = middle + 1;
        else
            end = middle;
    }
    return links;
}

static void follow(Walk *walk, GgadPortRef from, guint32 depth)
{
    const GgadNodeCode *node = &walk->program->nodes[from.node];
    const bool inward = from.direction == GGAD_INPUT;
    if (inward ? node->instance != GGAD_NO_INDEX : from.node == GGAD_TOP_NODE) {
        const GgadTarget target = {inward ? node->instance : GGAD_NO_INDEX, from.port};
        if (walk->targets)
            g_array_append_val(walk->targets, target);
        return;
    }
    const GgadNode owner = inward ? from.node : node->parent;
    const GgadTypeCode *type = ggad_node_code(walk->program, owner);
    const GgadChildCode *source = inward ? &type->children[type->child_count] : node->child;
    const GgadLinkCode *end = type->links + source[1].first_link;
    for (const GgadLinkCode *link = first_link_from(type->links + source->first_link, end, from.port);
         link < end && link->from_port == from.port; link++) {
        const bool outward = link->to_child == GGAD_NO_INDEX;
        const GgadHop hop = {owner,
                             link->id,
                             from,
                             {outward ? owner : owner + type->children[link->to_child].node_offset,
                              outward ? GGAD_OUTPUT : GGAD_INPUT, link->to_port},
                             depth};
        if (walk->hops)
            g_array_append_val(walk->hops, hop);
        follow(walk, hop.to, depth + 1);
    }
}

void ggad_program_hops(const GgadProgram *program, GgadPortRef from, GArray *hops)
{
    follow(&(Walk){.program = program, .hops = hops}, from, 0);
}

static int compare_targets(const void *a, const void *b)
{
    const GgadTarget *left = a, *right = b;
    if (left->instance != right->instance)
        return left->instance < right->instance ? -1 : 1;
    return (left->port > right->port) - (left->port < right->port);
}

/* Targets are sorted, so that neither nesting nor the order of links can change a result. */
static guint32 *add_routes(Walk *walk, guint32 *routes, GgadNode node, GgadDirection direction)
{
    const GgadType *type = ggad_program_type(walk->program, node);
    for (guint32 port = 0; port < (direction == GGAD_INPUT ? type->inputs : type->outputs).count; port++, routes++) {
        follow(walk, (GgadPortRef){node, direction, port}, 0);
        routes[1] = walk->targets->len;
        if (routes[1] - routes[0] > 1)
            qsort(&g_array_index(walk->targets, GgadTarget, routes[0]), routes[1] - routes[0], sizeof(GgadTarget),
                  compare_targets);
    }
    return routes;
}

static bool sends_once_per_port(const GgadTypeCode *type)
{
    return type->script || (type->class && type->class->id != GGAD_CLASS_PLUGIN);
}

static void mark_only_routes(GgadProgram *program)
{
    g_autofree guint32 *routes_in = g_new0(guint32, program->instance_count);
    GgadTarget *end = program->targets + program->routes[program->source_count];
    for (const GgadTarget *target = program->targets; target < end; target++)
        if (target->instance != GGAD_NO_INDEX)
            routes_in[target->instance]++;
    for (GgadTarget *target = program->targets; target < end; target++) {
        target->only_route = target->instance != GGAD_NO_INDEX && routes_in[target->instance] == 1;
        program->sending_order_shows |= !target->only_route;
    }
}

void ggad_compile_routes(GgadProgram *program, const GgadTypeCode *top)
{
    GgadArena *arena = &program->arena;
    const GgadChildCode root = {.type = top, .setup = &top->setup, .name = top->type.name};
    program->nodes = ggad_arena_new(arena, GgadNodeCode, top->node_count);
    program->instance_nodes = ggad_arena_new(arena, GgadNode, top->node_count);
    program->source_count = top->type.inputs.count;
    add_node(program, ggad_arena_copy(arena, &root, 1, sizeof root), GGAD_NO_NODE);

    Walk walk = {.program = program, .targets = g_array_sized_new(FALSE, FALSE, sizeof(GgadTarget), 1)};
    program->routes = ggad_arena_new(arena, guint32, program->source_count + 1);
    guint32 *routes = add_routes(&walk, program->routes, GGAD_TOP_NODE, GGAD_INPUT);
    for (guint32 i = 0; i < program->instance_count; i++) {
        const guint32 first = *routes;
        routes = add_routes(&walk, routes, program->instance_nodes[i], GGAD_OUTPUT);
        program->sending_order_shows |= !ggad_node_code(program, program->instance_nodes[i])->script;
        const bool bounded = sends_once_per_port(ggad_node_code(program, program->instance_nodes[i]));
        program->most_messages =
            MAX(program->most_messages, bounded || *routes == first ? *routes - first : G_MAXINT32);
    }
    g_assert(walk.targets->len <= GGAD_MAX_ROUTES);
    program->targets = (GgadTarget *)(void *)g_array_free(walk.targets, FALSE);
    mark_only_routes(program);
}
