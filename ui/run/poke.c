#include "ui/run/poke.h"

#include "ui/run/playback-private.h"
#include "ui/run/scenarios.h"

#include <glib/gi18n-lib.h>

bool ggad_playback_can_poke(GgadPlayback *self)
{
    return ggad_playback_is_live(self) && !ggad_playback_fault(self, NULL) &&
           (!self->running || ggad_playback_is_paced(self));
}

static void give_poke(GgadPlayback *self, GgadPoke poke)
{
    ggad_worker_poke(self->session->worker, poke);
    ggad_playback_wake(self);
}

void ggad_playback_inject(GgadPlayback *self, GgadNode node, guint32 port, double value)
{
    if (!ggad_playback_can_poke(self))
        return;
    give_poke(self, (GgadPoke){.is_input = true, .node = node, .index = port, .value = value});
    if (self->ran_to_end)
        ggad_playback_run(self);
    else if (!self->running)
        ggad_playback_step(self);
}

void ggad_playback_set_variable(GgadPlayback *self, GgadNode node, guint32 variable, double value)
{
    if (ggad_playback_can_poke(self))
        give_poke(self, (GgadPoke){.node = node, .index = variable, .value = value});
}

double ggad_playback_last_injected(GgadPlayback *self, GgadNode node, guint32 port, double fallback)
{
    for (guint i = self->session ? self->session->pokes->len : 0; i-- > 0;) {
        const GgadPoke *poke = &g_array_index(self->session->pokes, GgadPoke, i);
        if (poke->is_input && poke->node == node && poke->index == port)
            return poke->value;
    }
    return fallback;
}

static bool fits_a_scenario(const GgadPoke *poke)
{
    return poke->is_input && poke->node == GGAD_TOP_NODE;
}

guint ggad_playback_count_injected(GgadPlayback *self, guint *others)
{
    const guint total = self->session ? self->session->pokes->len : 0;
    guint count = 0;
    for (guint i = 0; i < total; i++)
        count += fits_a_scenario(&g_array_index(self->session->pokes, GgadPoke, i));
    if (others)
        *others = total - count;
    return count;
}

GgadScenario *ggad_playback_scenario(GgadPlayback *self)
{
    const GgadSession *session = self->session;
    if (!session)
        return NULL;
    GgadScenario *scenario = ggad_scenario_copy(session->scenario);
    const GgadSymbols *inputs = &ggad_program_type(session->program, GGAD_TOP_NODE)->inputs;
    for (guint i = 0; i < session->pokes->len; i++) {
        const GgadPoke *poke = &g_array_index(session->pokes, GgadPoke, i);
        if (fits_a_scenario(poke))
            ggad_rows_append(scenario->inputs, poke->at.clock, inputs->items[poke->index].name, poke->value);
    }
    ggad_rows_sort(scenario->inputs);
    return scenario;
}

GgadId ggad_playback_save_injected(GgadPlayback *self, const char *name)
{
    g_autoptr(GgadScenario) played = ggad_playback_scenario(self);
    if (!played)
        return GGAD_NO_ID;
    GgadProject *project = ggad_document_begin(self->document, _("Save Sent Values"));
    const GgadId id = ggad_scenario_add_copy(project, played, name);
    ggad_document_commit(self->document);
    return id;
}
