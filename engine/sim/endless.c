/* Finds out who is in a zero-time loop, for the error that ends it. */
#include <glib/gi18n-lib.h>

#include "engine/sim/fault.h"

/* Enough transitions to go round any loop that a message could name. */
#define LOOP_SAMPLE 10000U

/* The first few instances seen going round, each with its first few states. */
typedef struct {
    GgadNode node;
    guint32 states[GGAD_MOST_LISTED];
    guint state_count;
} Looper;

typedef struct {
    Looper loopers[GGAD_MOST_LISTED];
    guint count;
    bool more;
} Loop;

static void note_looper(GgadRun *run, const GgadEvent *event, gpointer data)
{
    Loop *loop = data;
    Looper *looper = loop->loopers;
    while (looper < loop->loopers + loop->count && looper->node != event->node)
        looper++;
    if (looper == loop->loopers + GGAD_MOST_LISTED) {
        loop->more = true;
        return;
    }
    if (looper == loop->loopers + loop->count)
        loop->loopers[loop->count++].node = event->node;
    for (guint i = 0; i < looper->state_count; i++)
        if (looper->states[i] == event->from)
            return;
    if (looper->state_count < GGAD_MOST_LISTED)
        looper->states[looper->state_count++] = event->from;
}

static char *describe_loop(const GgadProgram *program, const Loop *loop)
{
    GString *text = g_string_new(NULL);
    for (const Looper *looper = loop->loopers; looper < loop->loopers + loop->count; looper++) {
        g_autofree char *path = ggad_program_path(program, looper->node);
        g_string_append_printf(text, "%s'%s' (", text->len ? ", " : "", path);
        for (guint i = 0; i < looper->state_count; i++)
            g_string_append_printf(text, "%s%s", i ? ", " : "",
                                   ggad_program_type(program, looper->node)->states.items[looper->states[i]].name);
        g_string_append_c(text, ')');
    }
    return g_string_free(g_string_append(text, loop->more ? ", ..." : ""), FALSE);
}

/* A copy runs on a little to see who is in the loop, so that the step loop need keep no record. */
void ggad_fail_endless_instant(GgadRun *run)
{
    Loop loop = {0};
    g_autoptr(GgadRun) probe = ggad_run_copy(run);
    probe->instant_limit = G_MAXUINT64;
    ggad_run_observe(probe, GGAD_EVENT_INTERNAL | GGAD_EVENT_EXTERNAL, note_looper, &loop);
    ggad_run_advance(probe, run->now, LOOP_SAMPLE);

    const GgadInstance *first = loop.count > 0 ? ggad_node_instance(run, loop.loopers[0].node) : run->instances;
    g_autofree char *members = describe_loop(run->program, &loop);
    g_autofree char *limit = g_strdup_printf("%" G_GUINT64_FORMAT, run->instant_limit);
    ggad_fail_with(
        run, ggad_instance_node(run, first), ggad_place_of_instance(run, first, first->state),
        g_strdup_printf(_("at %s, time has stopped in a zero-time loop through %s; give one of these states a time "
                          "above 0 or, if the loop does end, raise the step limit of %s transitions at one instant "
                          "(--instant-limit)"),
                        ggad_time_text(run->now).text, members, limit));
}
