#include "ui/run/worker/sampler.h"

struct GgadSampler {
    const GgadRun *origin;
    GgadCursor cursor; /* has no run while there are no probes */
    GgadProbes *probes;
    GgadSlicer slicer;
    GgadReadings pending;
};

void ggad_readings_clear(GgadReadings *readings)
{
    g_clear_pointer(&readings->readings, g_array_unref);
    ggad_records_clear(&readings->records);
}

static void on_report(GgadRun *run, guint probe, GgadTime time, GgadValue value, gpointer data)
{
    GgadReadings *pending = &((GgadSampler *)data)->pending;
    GgadReading reading = {probe, time, value};
    if (ggad_is_record(value) &&
        ggad_value_import(&pending->records, ggad_run_records(run), &reading.value) != GGAD_RECORD_OK)
        g_error("out of memory for the plots");
    g_array_append_val(pending->readings, reading);
}

static void on_poked(const GgadPoke *poke, gpointer data)
{
    GgadSampler *sampler = data;
    ggad_probes_refresh(sampler->probes, sampler->cursor.run, poke->node, poke->at.clock);
}

GgadSampler *ggad_sampler_new(const GgadRun *origin, const GArray *pokes)
{
    GgadSampler *sampler = g_new0(GgadSampler, 1);
    sampler->origin = origin;
    sampler->slicer = ggad_slicer_interactive(origin);
    sampler->cursor = (GgadCursor){.pokes = pokes, .poked = on_poked, .data = sampler};
    sampler->pending.readings = g_array_new(FALSE, FALSE, sizeof(GgadReading));
    return sampler;
}

void ggad_sampler_free(GgadSampler *sampler)
{
    g_clear_pointer(&sampler->cursor.run, ggad_run_free);
    ggad_probes_free(sampler->probes);
    ggad_readings_clear(&sampler->pending);
    g_free(sampler);
}

static void restart(GgadSampler *sampler)
{
    g_clear_pointer(&sampler->cursor.run, ggad_run_free);
    g_array_set_size(sampler->pending.readings, 0);
    sampler->pending.records.count = 0;
    sampler->pending.restarted = true;
    if (!sampler->probes)
        return;
    sampler->cursor.run = ggad_run_copy(sampler->origin);
    ggad_probes_attach(sampler->probes, sampler->cursor.run);
    ggad_cursor_start(&sampler->cursor);
}

void ggad_sampler_choose(GgadSampler *sampler, const GArray *probes, guint edition)
{
    g_clear_pointer(&sampler->probes, ggad_probes_free);
    if (probes->len > 0)
        sampler->probes = ggad_probes_new(ggad_run_program(sampler->origin), probes, on_report, sampler);
    sampler->pending.edition = edition;
    restart(sampler);
}

void ggad_sampler_forget_after(GgadSampler *sampler, const GgadMoment *moment)
{
    if (ggad_moment_compare(&sampler->cursor.at, moment) > 0)
        restart(sampler);
}

bool ggad_sampler_is_behind(const GgadSampler *sampler, const GgadMoment *latest)
{
    return sampler->cursor.run && !ggad_run_fault(sampler->cursor.run, NULL) &&
           ggad_moment_compare(&sampler->cursor.at, latest) < 0;
}

void ggad_sampler_work(GgadSampler *sampler, const GgadMoment *latest)
{
    const guint64 before = sampler->cursor.at.position;
    if (ggad_cursor_approach(&sampler->cursor, latest, ggad_slicer_begin(&sampler->slicer)))
        sampler->cursor.at = *latest;
    ggad_slicer_end(&sampler->slicer, sampler->cursor.at.position - before);
}

guint ggad_sampler_pending(const GgadSampler *sampler)
{
    return sampler->pending.readings->len + sampler->pending.records.count;
}

GgadReadings ggad_sampler_take(GgadSampler *sampler)
{
    GgadReadings taken = sampler->pending;
    taken.end = sampler->cursor.at.clock;
    sampler->pending.restarted = false;
    sampler->pending.records = (GgadRecords){0};
    sampler->pending.readings = g_array_new(FALSE, FALSE, sizeof(GgadReading));
    return taken;
}
