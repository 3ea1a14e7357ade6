/* Decides the sections of the .ma and their links.
 *
 * In classic mode here, nesting and the order of links never change a result. In CD++ they do, and some links do not
 * work at all. So each port's links are put in the order that suits, and a coupled model that CD++ would still run
 * differently is dissolved: its components are written in the section around it. That can show another such model, so
 * it is repeated until none is left. At worst the export ends up flat, where the order of links decides everything. */
#include "engine/formats/export/exporter.h"

#include <glib/gi18n-lib.h>

#include "engine/model/limits.h"

/* Up to the top and down again. Anything longer is going round through links alone. */
#define MAX_HOPS (4 * GGAD_MAX_MODEL_DEPTH)

static GgadExportNode *top_of(const GgadExporter *exporter)
{
    return g_ptr_array_index(exporter->nodes, 0);
}

static bool is_section(const GgadExportNode *node)
{
    return node->members && !node->dissolved;
}

/* Follows the model's links from `from`, inside `inside`, through dissolved models. */
static void collect_targets(GgadExporter *exporter, GgadExportNode *inside, GgadWireEnd from, const GgadLink *first,
                            guint hops, GArray *targets)
{
    if (hops > MAX_HOPS)
        exporter->effort = 0;
    GGAD_EACH_IN(const GgadWire, wire, ggad_export_part_wires(inside->part, from)) {
        if (!ggad_exporter_spend(exporter))
            return;
        const bool outward = wire->to.child == GGAD_NO_INDEX;
        GgadExportNode *node = outward ? inside : g_ptr_array_index(inside->children, wire->to.child);
        const GgadExportTarget target = {node, wire->to.port, first ? first : wire->link};
        if (node->dissolved)
            collect_targets(exporter, outward ? node->parent : node,
                            (GgadWireEnd){outward ? node->position : GGAD_NO_INDEX, target.port}, target.link, hops + 1,
                            targets);
        else
            g_array_append_val(targets, target);
    }
}

static GArray *new_fan(const GgadExportNode *node, GgadDirection direction, guint32 port)
{
    GArray *fan = ggad_export_node_fan(node, direction, port);
    if (!fan)
        fan = node->fans[direction]->pdata[port] = g_array_new(FALSE, FALSE, sizeof(GgadExportTarget));
    return g_array_set_size(fan, 0);
}

static void find_links(GgadExporter *exporter)
{
    GGAD_EACH(GgadExportNode, node, exporter->nodes) {
        if (node->members)
            g_ptr_array_set_size(node->members, 0);
        if (node->parent)
            node->holder = node->parent->dissolved ? node->parent->holder : node->parent;
        if (node->dissolved)
            continue;
        if (node->holder)
            g_ptr_array_add(node->holder->members, node);
        for (guint32 port = 0; node->members && port < node->fans[GGAD_INPUT]->len; port++)
            collect_targets(exporter, node, (GgadWireEnd){GGAD_NO_INDEX, port}, NULL, 0,
                            new_fan(node, GGAD_INPUT, port));
        for (guint32 port = 0; node->parent && port < node->fans[GGAD_OUTPUT]->len; port++)
            collect_targets(exporter, node->parent, (GgadWireEnd){node->position, port}, NULL, 0,
                            new_fan(node, GGAD_OUTPUT, port));
    }
}

/* From an input, that is a link straight to an output; from an output, a link back to an input. */
static bool leads_to_itself(const GgadExportNode *node)
{
    for (GgadDirection direction = GGAD_INPUT; direction <= GGAD_OUTPUT; direction++)
        GGAD_EACH(const GArray, fan, node->fans[direction])
            GGAD_EACH_IN(const GgadExportTarget, target, fan)
                if (target->node == node)
                    return true;
    return false;
}

/* CD++ refuses an empty coupled model, and loses count of its messages if one returns to where it came from. */
static bool dissolve_unfit(const GgadExporter *exporter)
{
    bool any = false;
    GGAD_EACH(GgadExportNode, node, exporter->nodes) {
        if (node->parent && is_section(node) && (node->members->len == 0 || leads_to_itself(node)))
            any = node->dissolved = true;
    }
    return any;
}

/* Component order, then the order of ports. The top's outputs come last. */
static guint64 delivery_key(const GgadExportNode *node, guint32 port)
{
    return (guint64)(node->parent ? node->rank : G_MAXUINT32) << 32 | port;
}

static int by_key(gconstpointer a, gconstpointer b)
{
    const GgadExportTarget *left = a, *right = b;
    return (left->key > right->key) - (left->key < right->key);
}

/* The fans that this one leads to are sorted already. A link to an input that leads nowhere is left out: CD++ answers
 * it at once, and loses count if the same coupled model is busy with another message. */
static void sort_fan(const GgadExportNode *source, const GgadExportNode *section, GArray *fan)
{
    guint kept = 0;
    GGAD_EACH_IN(GgadExportTarget, target, fan) {
        const GgadExportNode *node = target->node;
        const bool last = node == section ? !node->parent : !node->members;
        const GArray *next =
            last ? NULL : ggad_export_node_fan(node, node == section ? GGAD_OUTPUT : GGAD_INPUT, target->port);
        if (last)
            target->key = node == source && node != section ? target->port : delivery_key(node, target->port);
        else
            target->key = next->len > 0 ? g_array_index(next, GgadExportTarget, 0).key : G_MAXUINT64;
        if (last || node == section || next->len > 0)
            g_array_index(fan, GgadExportTarget, kept++) = *target;
    }
    g_array_sort(g_array_set_size(fan, kept), by_key);
}

/* Links that go down are sorted from the inside out, and then those that start at outputs from the outside in. */
static void sort_links(const GgadExporter *exporter)
{
    for (guint i = exporter->nodes->len; i-- > 0;) {
        const GgadExportNode *node = g_ptr_array_index(exporter->nodes, i);
        GGAD_EACH(GArray, fan, is_section(node) ? node->fans[GGAD_INPUT] : NULL)
            sort_fan(node, node, fan);
    }
    GGAD_EACH(const GgadExportNode, node, exporter->nodes)
        GGAD_EACH(GArray, fan, node->parent && !node->dissolved ? node->fans[GGAD_OUTPUT] : NULL)
            sort_fan(node, node->holder, fan);
}

static GgadExportNode *add_relay(const GgadExporter *exporter, guint position)
{
    GgadExportNode *top = top_of(exporter);
    GgadExportNode *relay = ggad_exporter_new_node(exporter, ggad_export_relay_part(exporter), top);
    relay->holder = top;
    new_fan(relay, GGAD_OUTPUT, 0);
    g_ptr_array_insert(top->members, (gint)position, relay);
    return relay;
}

/* The top cannot be dissolved, so its links from inputs to outputs go through components. These come first in component
 * order, so that their outputs are still the first of an instant. */
static void add_relays(const GgadExporter *exporter)
{
    GgadExportNode *top = top_of(exporter);
    guint count = 0;
    GGAD_EACH(GArray, fan, top->fans[GGAD_INPUT]) {
        guint first = 0;
        while (first < fan->len && g_array_index(fan, GgadExportTarget, first).node != top)
            first++;
        GgadExportNode *relay = first < fan->len ? add_relay(exporter, count++) : NULL;
        g_ptr_array_add(exporter->relays, relay);
        if (!relay)
            continue;
        const GgadExportTarget *outputs = &g_array_index(fan, GgadExportTarget, first);
        const GgadExportTarget in = {relay, GGAD_RELAY_IN, outputs->link}, done = {relay, GGAD_RELAY_DONE, in.link};
        GArray *onward = ggad_export_node_fan(relay, GGAD_OUTPUT, 0);
        g_array_append_vals(g_array_append_vals(onward, outputs, fan->len - first), &done, 1);
        g_array_append_vals(g_array_set_size(fan, first), &in, 1);
    }
    if (top->members->len == 0)
        add_relay(exporter, 0);
}

static void mention_dissolved(const GgadExporter *exporter)
{
    GGAD_EACH(const GgadExportNode, node, exporter->nodes) {
        if (!node->dissolved || !ggad_diagnostics_have_room(exporter->diagnostics))
            continue;
        ggad_note(exporter->diagnostics, ggad_export_node_place(node),
                  _("CD++ would run the coupled model '%s' differently, so its components and links are exported as a "
                    "part of the model around it"),
                  node->component->element.name);
    }
}

bool ggad_export_arrange(GgadExporter *exporter)
{
    for (bool changed = true; changed && exporter->effort > 0;) {
        find_links(exporter);
        changed = dissolve_unfit(exporter);
        if (!changed && exporter->effort > 0) {
            sort_links(exporter);
            changed = ggad_export_follow_messages(exporter, false);
        }
    }
    if (exporter->effort > 0)
        ggad_export_follow_messages(exporter, true);
    if (exporter->effort == 0) {
        const GgadDefinition *top = top_of(exporter)->part->coupled;
        ggad_error(
            exporter->files ? exporter->diagnostics : NULL, ggad_place_of(top, NULL),
            _("the links of '%s' form a loop with no atomic model on it, or are too many to export; remove some"),
            top->name);
        return false;
    }
    add_relays(exporter);
    mention_dissolved(exporter);
    return true;
}
