/* Compares the order in which CD++ delivers the outputs of one transition with that of classic mode.
 *
 * CD++ has one queue of messages, and a message goes to its end again at every coupled model that it enters or leaves.
 * So a near receiver is served before a far one. Classic mode serves the sender itself, and then the others in
 * component order. The difference can be seen in three ways only: in the order of one receiver's messages, in the
 * order of the top's outputs, and in which receiver gets which random number. */
#include "engine/formats/export/exporter.h"

#include <glib/gi18n-lib.h>

/* A message in CD++'s queue. */
typedef struct {
    GgadExportNode *node;
    GgadDirection direction;
    guint32 port;
    guint32 output; /* the position, among the transition's outputs, of the one that it comes from */
    guint32 cause;  /* the message before it on its way, or GGAD_NO_INDEX */
} Hop;

typedef struct {
    GgadExporter *exporter;
    bool report, changed;
    const GgadExportNode *sender;
    GArray *queue;
    GHashTable *latest; /* a receiver -> the position, plus 1, of its last message in the queue */
} Trial;

static const Hop *hop_at(const Trial *trial, guint32 position)
{
    return &g_array_index(trial->queue, Hop, position);
}

static bool is_delivery(const Hop *hop)
{
    return hop->direction == GGAD_INPUT ? !hop->node->members : !hop->node->parent;
}

static void dissolve_way(Trial *trial, guint32 position)
{
    for (; position != GGAD_NO_INDEX; position = hop_at(trial, position)->cause) {
        GgadExportNode *node = hop_at(trial, position)->node;
        if (node->members && node->parent && !node->dissolved)
            trial->changed = node->dissolved = true;
    }
}

/* If neither way has a coupled model on it, sorted links have put the two in order. */
static void put_in_order(Trial *trial, guint32 earlier, guint32 later)
{
    dissolve_way(trial, earlier);
    dissolve_way(trial, later);
}

static void check_same_receiver(Trial *trial, guint32 position)
{
    const Hop *hop = hop_at(trial, position);
    const guint before = GPOINTER_TO_UINT(g_hash_table_lookup(trial->latest, hop->node));
    g_hash_table_insert(trial->latest, hop->node, GUINT_TO_POINTER(position + 1));
    const Hop *previous = before > 0 ? hop_at(trial, before - 1) : NULL;
    if (previous && (previous->output != hop->output ? previous->output > hop->output : previous->port > hop->port))
        put_in_order(trial, before - 1, position);
    if (previous && trial->report && hop->node->part->one_by_one && previous->port > hop->port &&
        trial->sender->component)
        ggad_warn_if_room(trial->exporter->diagnostics, ggad_export_node_place(hop->node),
                          _("'%s' takes the outputs of '%s' in the order of its own inputs, but CD++ delivers them in "
                            "alphabetical order; send them in separate transitions"),
                          hop->node->component->element.name, trial->sender->component->element.name);
}

static guint32 turn_of(const Trial *trial, const Hop *hop)
{
    return hop->node == trial->sender ? 0 : hop->node->rank;
}

static void check_draws(Trial *trial, guint32 earlier, guint32 later)
{
    const Hop *first = hop_at(trial, earlier), *second = hop_at(trial, later);
    if (turn_of(trial, first) <= turn_of(trial, second))
        return;
    /* Even in a flat model, CD++ delivers all of one output before any of the next. */
    if (first->output >= second->output)
        put_in_order(trial, earlier, later);
    else if (trial->report)
        ggad_warn_if_room(trial->exporter->diagnostics, ggad_export_node_place(first->node),
                          _("'%s' and '%s' both use random numbers when '%s' sends to them, and CD++ would serve them "
                            "in the other order; send to them in separate transitions, or put '%s' first in the order "
                            "of components"),
                          second->node->component->element.name, first->node->component->element.name,
                          trial->sender->component->element.name, first->node->component->element.name);
}

static void check_precision(const Trial *trial, const Hop *hop)
{
    if (trial->report && trial->sender->part->approximate && hop->node->parent)
        ggad_warn_if_room(trial->exporter->diagnostics, ggad_export_node_place(trial->sender),
                          _("CD++ computes the outputs of '%s' to about seven digits, so '%s' would receive other "
                            "values; link them only to outputs of the top model"),
                          trial->sender->component->element.name, hop->node->component->element.name);
}

/* The queue has the transition's outputs. */
static void deliver(Trial *trial)
{
    g_hash_table_remove_all(trial->latest);
    guint32 last_draw = GGAD_NO_INDEX;
    for (guint32 position = 0; position < trial->queue->len && ggad_exporter_spend(trial->exporter); position++) {
        const Hop hop = *hop_at(trial, position);
        if (is_delivery(&hop)) {
            check_same_receiver(trial, position);
            check_precision(trial, &hop);
            if (hop.node->part->draws_on_input && last_draw != GGAD_NO_INDEX)
                check_draws(trial, last_draw, position);
            last_draw = hop.node->part->draws_on_input ? position : last_draw;
            continue;
        }
        const GgadExportNode *section = hop.direction == GGAD_INPUT ? hop.node : hop.node->holder;
        GGAD_EACH_IN(const GgadExportTarget, target, ggad_export_node_fan(hop.node, hop.direction, hop.port)) {
            const Hop next = {target->node, target->node == section ? GGAD_OUTPUT : GGAD_INPUT, target->port,
                              hop.output, position};
            g_array_append_val(trial->queue, next);
        }
    }
    g_array_set_size(trial->queue, 0);
}

bool ggad_export_follow_messages(GgadExporter *exporter, bool report)
{
    g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, sizeof(Hop));
    g_autoptr(GHashTable) latest = g_hash_table_new(NULL, NULL);
    Trial trial = {.exporter = exporter, .report = report, .queue = queue, .latest = latest};
    GGAD_EACH(GgadExportNode, node, exporter->nodes) {
        trial.sender = node;
        for (guint32 port = 0; !node->parent && port < node->fans[GGAD_INPUT]->len; port++) {
            g_array_append_val(queue, ((Hop){node, GGAD_INPUT, port, 0, GGAD_NO_INDEX}));
            deliver(&trial);
        }
        GGAD_EACH(const GArray, burst, node->part->bursts) {
            for (guint32 i = 0; i < burst->len; i++)
                g_array_append_val(queue,
                                   ((Hop){node, GGAD_OUTPUT, g_array_index(burst, guint32, i), i, GGAD_NO_INDEX}));
            deliver(&trial);
        }
    }
    g_assert(!report || !trial.changed);
    return trial.changed;
}
