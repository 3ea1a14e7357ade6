#include "engine/sim/waiting-line.h"

#include <glib/gi18n-lib.h>

#include "engine/sim/delivery.h"

static int by_port(gconstpointer a, gconstpointer b)
{
    const GgadMessage *left = a, *right = b;
    return (left->port > right->port) - (left->port < right->port);
}

static void join_line(GgadRun *run, GgadList *line, const GgadMessage *message)
{
    if (!run->trouble && !(ggad_list_push(line, message->port) && ggad_list_push(line, message->value)))
        run->trouble = g_strdup_printf(_("more than %u inputs are waiting; make the states take them as they arrive"),
                                       GGAD_MAX_LIST_LENGTH / 2);
}

void ggad_line_up_inbox(GgadRun *run, GgadInstance *instance)
{
    GgadList *line = ggad_waiting_line(run, instance);
    const guint32 last = instance->inbox;
    instance->inbox = 0;
    if (run->messages[last].next == last) {
        join_line(run, line, &run->messages[last]);
        return;
    }
    g_autoptr(GArray) messages = g_array_new(FALSE, FALSE, sizeof(GgadMessage));
    guint32 message = last;
    do {
        message = run->messages[message].next;
        g_array_append_val(messages, run->messages[message]);
    } while (message != last);
    /* The sort is stable. */
    g_array_sort(messages, by_port);
    for (guint i = 0; i < messages->len; i++)
        join_line(run, line, &g_array_index(messages, GgadMessage, i));
}

void ggad_fill_bag_from_line(GgadRun *run, GgadInstance *instance)
{
    GgadList *line = ggad_waiting_line(run, instance);
    const GgadMessage message = {ggad_list_at(line, 1), (guint32)ggad_list_at(line, 0)};
    ggad_list_pop(line);
    ggad_list_pop(line);
    ggad_put_in_bag(run, instance, &message);
}

guint32 ggad_run_waiting_count(const GgadRun *run, GgadNode node)
{
    const GgadInstance *instance = ggad_node_instance(run, node);
    return instance->state->type->one_by_one ? ggad_waiting_line(run, instance)->length / 2 : 0;
}

GgadValue ggad_run_waiting_input(const GgadRun *run, GgadNode node, guint32 position, guint32 *port)
{
    const GgadList *line = ggad_waiting_line(run, ggad_node_instance(run, node));
    *port = (guint32)ggad_list_at(line, 2 * position);
    return ggad_list_at(line, 2 * position + 1);
}
