#include "ui/run/poke.h"

#include "engine/model/messages.h"
#include "ui/run/playback-private.h"
#include "ui/run/scenarios.h"

#include <glib/gi18n-lib.h>

#define LOOK_BACK 50000U

bool ggad_playback_can_poke(GgadPlayback *playback)
{
    return ggad_playback_is_live(playback) && !ggad_playback_fault(playback, NULL) &&
           (!playback->running || ggad_playback_is_paced(playback));
}

static void give_poke(GgadPlayback *playback, GgadPoke poke)
{
    GgadRecords *own = NULL;
    if (ggad_is_record(poke.value)) {
        own = g_new(GgadRecords, 1);
        *own = ggad_records_copy(poke.records);
        g_ptr_array_add(playback->session->poked_records, own);
    }
    poke.records = own;
    ggad_worker_poke(playback->session->worker, poke);
    ggad_playback_wake(playback);
}

void ggad_playback_inject(GgadPlayback *playback, GgadNode node, guint32 port, const GgadRecords *records,
                          GgadValue value)
{
    if (!ggad_playback_can_poke(playback))
        return;
    give_poke(playback, (GgadPoke){.is_input = true, .node = node, .index = port, .value = value, .records = records});
    if (playback->ran_to_end)
        ggad_playback_run(playback);
    else if (!playback->running)
        ggad_playback_step(playback);
}

void ggad_playback_set_variable(GgadPlayback *playback, GgadNode node, guint32 variable, const GgadRecords *records,
                                GgadValue value)
{
    if (ggad_playback_can_poke(playback))
        give_poke(playback, (GgadPoke){.node = node, .index = variable, .value = value, .records = records});
}

char *ggad_playback_likely_input(GgadPlayback *playback, GgadNode node, guint32 port)
{
    for (guint i = playback->session ? playback->session->pokes->len : 0; i-- > 0;) {
        const GgadPoke *poke = &g_array_index(playback->session->pokes, GgadPoke, i);
        if (poke->is_input && poke->node == node && poke->index == port)
            return ggad_value_text(poke->records, poke->value, GGAD_VALUE_AS_SOURCE);
    }
    /* An example saves typing a record, and shows how one is written. A number needs none. */
    const GgadTrace *trace = &playback->trace;
    const guint64 end = MIN(trace->shown, trace->end);
    for (guint64 serial = end; serial > trace->first && end - serial < LOOK_BACK; serial--) {
        const GgadTraceRow *row = ggad_trace_at(trace, serial - 1);
        if (row->node == node && row->index == port &&
            ggad_row_is(row, GGAD_ROWS(GGAD_ROW_INPUT) | GGAD_ROWS(GGAD_ROW_TOP_INPUT)) && !ggad_is_number(row->value))
            return ggad_value_text(ggad_trace_records(trace, row), row->value, GGAD_VALUE_AS_SOURCE);
    }
    return g_strdup("1");
}

static bool fits_a_scenario(const GgadSession *session, const GgadPoke *poke)
{
    return poke->is_input && poke->node == GGAD_TOP_NODE && !session->alone;
}

guint ggad_playback_count_injected(GgadPlayback *playback, guint *others)
{
    const guint total = playback->session ? playback->session->pokes->len : 0;
    guint count = 0;
    for (guint i = 0; i < total; i++)
        count += fits_a_scenario(playback->session, &g_array_index(playback->session->pokes, GgadPoke, i));
    if (others)
        *others = total - count;
    return count;
}

GgadScenario *ggad_playback_scenario(GgadPlayback *playback)
{
    const GgadSession *session = playback->session;
    if (!session)
        return NULL;
    GgadScenario *scenario = ggad_scenario_copy(session->scenario);
    const GgadSymbols *inputs = &ggad_program_type(session->program, GGAD_TOP_NODE)->inputs;
    for (guint i = 0; i < session->pokes->len; i++) {
        const GgadPoke *poke = &g_array_index(session->pokes, GgadPoke, i);
        if (fits_a_scenario(session, poke))
            ggad_rows_append_value(scenario->inputs, poke->at.clock, inputs->items[poke->index].name, poke->records,
                                   poke->value);
    }
    ggad_rows_sort(scenario->inputs);
    return scenario;
}

GgadId ggad_playback_save_injected(GgadPlayback *playback, const char *name)
{
    g_autoptr(GgadScenario) played = ggad_playback_scenario(playback);
    if (!played)
        return GGAD_NO_ID;
    GgadProject *project = ggad_document_begin(playback->document, _("Save Sent Values"));
    const GgadId id = ggad_scenario_add_copy(project, project->scenarios, played, name);
    ggad_document_commit(playback->document);
    return id;
}
