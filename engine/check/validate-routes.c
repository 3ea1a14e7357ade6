/* Counts the routes that the compiler will make, without expanding the model, and finds links that only go round.
 *
 * A message that starts at a port of one coupled model either reaches atomic models inside it, or leaves by its
 * outputs. That is the same in every instance, so it is counted once for each port and multiplied. */
#include "engine/check/validate-parts.h"

#include <glib/gi18n-lib.h>

#include "engine/model/limits.h"
#include "engine/model/names.h"
#include "engine/model/positions.h"

/* Links that lead nowhere make no route, but the compiler still takes time to follow them. */
#define MAX_HOPS (10.0 * GGAD_MAX_ROUTES)
/* The compiler follows a route by recursion. This allows for the way up to the top and down again. */
#define MAX_ROUTE_LENGTH (4 * GGAD_MAX_MODEL_DEPTH)
/* Bounds the memory of this count. Only links that join many ports straight to many others come near it. */
#define MAX_EXITS GGAD_MAX_INSTANCES

/* Counts are doubles because they can double at every level. */
typedef struct {
    double routes;
    guint length; /* of the longest, in links */
} Exit;

/* Where messages go within one coupled model. */
typedef struct {
    Exit inside;       /* to atomic models; the length includes the paths that lead nowhere */
    double hops;       /* links crossed */
    GHashTable *exits; /* nullable; the name of an output -> Exit */
    enum {
        UNCOUNTED,
        COUNTING,
        COUNTED
    } progress;
} Spread;

/* An input of a coupled model, or an output of one of its coupled components. */
typedef struct {
    GgadEndpoint port;
    GPtrArray *links;
    Spread spread;
} Junction;

typedef struct Network {
    const GgadDefinition *definition;
    GgadPositions components;
    GHashTable *junctions;  /* set of Junction */
    GHashTable *arrays;     /* likewise, for the ports that links to every copy end at */
    struct Network **inner; /* by component; NULL for one that is not coupled */
    Spread sent;            /* by all the atomic models inside, at any depth */
} Network;

typedef struct {
    GHashTable *definitions, *networks;
    guint exit_count;
    const GgadDefinition *looping;
} Count;

static guint junction_hash(gconstpointer data)
{
    const Junction *junction = data;
    return junction->port.component * 31 + ggad_name_hash(junction->port.port);
}

static gboolean junction_equal(gconstpointer a, gconstpointer b)
{
    return ggad_endpoint_equal(((const Junction *)a)->port, ((const Junction *)b)->port);
}

static void junction_free(gpointer data)
{
    Junction *junction = data;
    g_ptr_array_unref(junction->links);
    g_clear_pointer(&junction->spread.exits, g_hash_table_unref);
    g_free(junction);
}

static void network_free(gpointer data)
{
    Network *network = data;
    ggad_positions_clear(&network->components);
    g_hash_table_unref(network->junctions);
    g_hash_table_unref(network->arrays);
    g_clear_pointer(&network->sent.exits, g_hash_table_unref);
    g_free(network->inner);
    g_free(network);
}

static bool given_up(const Count *count)
{
    return count->looping || count->exit_count > MAX_EXITS;
}

static Network *network_at(const Network *network, GgadEndpoint end)
{
    const guint32 position = ggad_positions_find(&network->components, end.component);
    return position == GGAD_NO_INDEX ? NULL : network->inner[position];
}

static void add_routes(Exit *sum, Exit before, Exit after)
{
    sum->routes += before.routes * after.routes;
    sum->length = MAX(sum->length, before.length + after.length);
}

static Exit *exit_named(Count *count, Spread *spread, const char *output)
{
    if (!spread->exits)
        spread->exits = g_hash_table_new_full(ggad_name_hash, ggad_name_equal, NULL, g_free);
    Exit *exit = g_hash_table_lookup(spread->exits, output);
    if (!exit) {
        g_hash_table_insert(spread->exits, (gpointer)output, exit = g_new0(Exit, 1));
        count->exit_count++;
    }
    return exit;
}

static const Spread *spread_from(Count *count, Network *network, GgadEndpoint port, guint depth);

/* Adds to `sum` what happens within the component, then follows on from each output by which messages leave it. */
static void pass_through(Count *count, Network *network, GgadId component, const Spread *within, guint links_before,
                         guint depth, Spread *sum)
{
    add_routes(&sum->inside, (Exit){1, links_before}, within->inside);
    sum->hops += within->hops;
    if (!within->exits)
        return;
    GHashTableIter outputs, exits;
    gpointer name, value;
    for (g_hash_table_iter_init(&outputs, within->exits); g_hash_table_iter_next(&outputs, &name, &value);) {
        const Exit before = {((const Exit *)value)->routes, ((const Exit *)value)->length + links_before};
        const Spread *after = spread_from(count, network, (GgadEndpoint){component, name}, depth);
        add_routes(&sum->inside, before, after->inside);
        sum->hops += before.routes * after->hops;
        if (!after->exits)
            continue;
        for (g_hash_table_iter_init(&exits, after->exits); g_hash_table_iter_next(&exits, &name, &value);)
            add_routes(exit_named(count, sum, name), before, *(const Exit *)value);
    }
}

static void follow_link(Count *count, Network *network, const GgadLink *link, guint depth, Spread *sum);

/* The routes into every copy of an array are made once, however many links lead there. */
static void follow_into_array(Count *count, Network *network, const GgadLink *link, guint depth, Spread *sum)
{
    Junction *entry = g_hash_table_lookup(network->arrays, &(Junction){.port = link->to});
    if (!entry) {
        entry = g_new(Junction, 1);
        *entry = (Junction){link->to, g_ptr_array_new(), .spread.progress = COUNTING};
        g_hash_table_add(network->arrays, entry);
        const GgadComponent *first =
            network->definition->components->pdata[ggad_positions_find(&network->components, link->to.component)];
        for (guint32 i = 0; i < first->copy_count; i++)
            follow_link(count, network, &(GgadLink){.to = {link->to.component + i, link->to.port}}, depth + 1,
                        &entry->spread);
        entry->spread.progress = COUNTED;
        network->sent.inside.routes += entry->spread.inside.routes;
        network->sent.hops += entry->spread.hops;
    }
    if (entry->spread.progress == COUNTING)
        count->looping = network->definition;
    add_routes(&sum->inside, (Exit){1, 0}, (Exit){1, entry->spread.inside.length});
    if (!entry->spread.exits)
        return;
    GHashTableIter exits;
    gpointer name, value;
    for (g_hash_table_iter_init(&exits, entry->spread.exits);
         !count->looping && g_hash_table_iter_next(&exits, &name, &value);)
        add_routes(exit_named(count, sum, name), (Exit){1, 0}, *(const Exit *)value);
}

static void follow_link(Count *count, Network *network, const GgadLink *link, guint depth, Spread *sum)
{
    Network *inner = network_at(network, link->to);
    sum->hops++;
    if (link->to_every_copy)
        follow_into_array(count, network, link, depth, sum);
    else if (inner)
        pass_through(count, network, link->to.component,
                     spread_from(count, inner, (GgadEndpoint){GGAD_NO_ID, link->to.port}, depth + 1), 1, depth + 1,
                     sum);
    else
        add_routes(link->to.component == GGAD_NO_ID ? exit_named(count, sum, link->to.port) : &sum->inside,
                   (Exit){1, 0}, (Exit){1, 1});
    if (sum->inside.length > MAX_ROUTE_LENGTH && !count->looping)
        count->looping = network->definition;
}

static const Spread *spread_from(Count *count, Network *network, GgadEndpoint port, guint depth)
{
    static const Spread nowhere;
    Junction *junction = g_hash_table_lookup(network->junctions, &(Junction){.port = port});
    if (!junction || given_up(count))
        return &nowhere;
    if (junction->spread.progress == COUNTING || depth > MAX_ROUTE_LENGTH) {
        count->looping = network->definition;
        return &nowhere;
    }
    if (junction->spread.progress == UNCOUNTED) {
        junction->spread.progress = COUNTING;
        GGAD_EACH(const GgadLink, link, junction->links)
            follow_link(count, network, link, depth, &junction->spread);
        junction->spread.progress = COUNTED;
    }
    return &junction->spread;
}

static void add_to_junction(Network *network, GgadLink *link)
{
    Junction *junction = g_hash_table_lookup(network->junctions, &(Junction){.port = link->from});
    if (!junction) {
        junction = g_new(Junction, 1);
        *junction = (Junction){link->from, g_ptr_array_new()};
        g_hash_table_add(network->junctions, junction);
    }
    g_ptr_array_add(junction->links, link);
}

/* Recurses no deeper than the models are nested, which has been validated. */
static Network *count_network(Count *count, const GgadDefinition *coupled)
{
    Network *network = g_hash_table_lookup(count->networks, GUINT_TO_POINTER(coupled->id));
    if (network)
        return network;
    Network **inside = g_new0(Network *, coupled->components->len);
    for (guint i = 0; i < coupled->components->len; i++) {
        const GgadComponent *component = coupled->components->pdata[i];
        const GgadDefinition *inner = g_hash_table_lookup(count->definitions, GUINT_TO_POINTER(component->definition));
        if (inner && inner->kind == GGAD_DEFINITION_COUPLED)
            inside[i] = count_network(count, inner);
    }
    network = g_new(Network, 1);
    *network =
        (Network){coupled, .junctions = g_hash_table_new_full(junction_hash, junction_equal, junction_free, NULL),
                  .arrays = g_hash_table_new_full(junction_hash, junction_equal, junction_free, NULL)};
    network->inner = inside;
    ggad_positions_init(&network->components, coupled->components);
    g_hash_table_insert(count->networks, GUINT_TO_POINTER(coupled->id), network);

    g_autoptr(GPtrArray) from_atomic = g_ptr_array_new();
    GGAD_EACH(GgadLink, link, coupled->links) {
        if (link->from.component == GGAD_NO_ID || network_at(network, link->from))
            add_to_junction(network, link);
        else
            g_ptr_array_add(from_atomic, link);
    }
    GGAD_EACH(const GgadLink, link, from_atomic)
        follow_link(count, network, link, 0, &network->sent);
    for (guint i = 0; i < coupled->components->len; i++)
        if (inside[i])
            pass_through(count, network, ((const GgadElement *)coupled->components->pdata[i])->id, &inside[i]->sent, 0,
                         0, &network->sent);
    return network;
}

/* At the top, a message that leaves by an output has a route too. */
static void add_at_top(Spread *total, const Spread *spread)
{
    const Exit once = {1, 0};
    g_autoptr(GList) exits = spread->exits ? g_hash_table_get_values(spread->exits) : NULL;
    for (const GList *exit = exits; exit; exit = exit->next)
        add_routes(&total->inside, once, *(const Exit *)exit->data);
    add_routes(&total->inside, once, spread->inside);
    total->hops += spread->hops;
}

static bool validate_top(Count *count, const GgadDefinition *top, GgadDiagnostics *diagnostics)
{
    Network *network = count_network(count, top);
    Spread total = {0};
    add_at_top(&total, &network->sent);
    GGAD_EACH(const GgadPort, port, top->ports)
        if (port->direction == GGAD_INPUT)
            add_at_top(&total, spread_from(count, network, (GgadEndpoint){GGAD_NO_ID, port->element.name}, 0));

    const GgadDefinition *looping = count->looping ?: total.inside.length > MAX_ROUTE_LENGTH ? top : NULL;
    if (looping)
        ggad_error(diagnostics, ggad_place_of(looping, NULL),
                   _("links through '%s' form a loop with no atomic model on it; remove one of them"), looping->name);
    else if (given_up(count) || !(total.inside.routes <= GGAD_MAX_ROUTES && total.hops <= MAX_HOPS))
        ggad_error(diagnostics, ggad_place_of(top, NULL),
                   _("the links of '%s' make more than the limit of %u routes between atomic models; use fewer links"),
                   top->name, GGAD_MAX_ROUTES);
    else
        return true;
    return false;
}

bool ggad_validate_routes(const GPtrArray *tops, GHashTable *definitions, GgadDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) networks = g_hash_table_new_full(NULL, NULL, NULL, network_free);
    Count count = {definitions, networks};
    GGAD_EACH(const GgadDefinition, top, tops)
        if (top->kind == GGAD_DEFINITION_COUPLED && !validate_top(&count, top, diagnostics))
            return false;
    return true;
}
