#include <math.h>

#include "engine/check/guards/inquiry.h"
#include "engine/check/guards/samples.h"
#include "engine/check/verification.h"

/* Trying each port is what decides the common cases, and it ends by itself, so it may take longer. */
#define PORT_EFFORT_FACTOR 8

/* Finds what goes wrong whatever the variables hold. */
static void try_each_port(GgadInquiry *inquiry, bool reachable)
{
    GgadSituation *situation = &inquiry->situation;
    const GgadMaybe seconds = ggad_situation_lifetime(situation);
    situation->timeout = true;
    if (!seconds.known || isfinite(seconds.value))
        ggad_inquiry_try(inquiry, reachable);

    situation->timeout = false;
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(double));
    GGAD_EACH(const GgadElement, port, situation->outline->inputs) {
        if (inquiry->effort <= 0)
            return;
        g_array_set_size(samples, 0);
        ggad_collect_limits(situation, situation->state->external, port, samples);
        ggad_limits_to_samples(samples);
        for (guint i = 0; i < samples->len && inquiry->effort > 0; i++) {
            ggad_situation_bind(situation, port, ggad_known(g_array_index(samples, double, i)));
            ggad_inquiry_try(inquiry, reachable);
            ggad_situation_unbind(situation);
        }
    }
}

void ggad_check_guards(const GgadOutline *outline, const bool *reachable, bool classic, gint64 effort,
                       GgadDiagnostics *diagnostics)
{
    GgadInquiry inquiry;
    ggad_inquiry_init(&inquiry, outline, classic, diagnostics);

    inquiry.effort = effort * PORT_EFFORT_FACTOR;
    GGAD_EACH(const GgadOutlineState, state, outline->states) {
        inquiry.situation.state = state;
        if (state->valid)
            try_each_port(&inquiry, reachable[state->index]);
    }

    inquiry.effort = effort;
    ggad_inquiry_explore(&inquiry);

    inquiry.effort = effort;
    GGAD_EACH(const GgadOutlineState, state, outline->behaviour->valid ? outline->states : NULL) {
        inquiry.situation.state = state;
        inquiry.situation.timeout = true;
        ggad_inquiry_try_pairs(&inquiry);
        inquiry.situation.timeout = false;
        ggad_inquiry_try_pairs(&inquiry);
    }
    ggad_inquiry_finish(&inquiry);
}
