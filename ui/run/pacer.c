#include "ui/run/pacer.h"

#include <math.h>

#define HOLD_IN_REAL_TIME 0.3
#define LONGEST_HOLD 1.2
#define SHORTEST_HOLD 0.02
/* The lag, in holds, at which nothing is held any more. */
#define PATIENCE 8.0
#define LONGEST_WAIT 1.0
/* The clock moves in round amounts of about this much time on the wall, so that pokes get round times. */
#define GRAIN 0.01

double ggad_pacer_hold(double speed)
{
    return CLAMP(HOLD_IN_REAL_TIME / sqrt(speed), SHORTEST_HOLD, LONGEST_HOLD);
}

void ggad_pacer_start(GgadPacer *pacer, GgadTime clock)
{
    pacer->target = ggad_time_to_seconds(clock);
    pacer->held = ggad_pacer_hold(pacer->speed);
}

static GgadTime round_target(const GgadPacer *pacer)
{
    GgadTime target, grain;
    if (ggad_time_from_seconds(pacer->target, &target) != GGAD_TIME_OK || target == GGAD_TIME_INFINITE)
        return GGAD_TIME_INFINITE - 1;
    if (ggad_time_from_seconds(pow(10, floor(log10(pacer->speed * GRAIN))), &grain) == GGAD_TIME_OK && grain > 0)
        target -= target % grain;
    return target;
}

GgadStride ggad_pacer_tick(GgadPacer *pacer, double seconds, GgadTime clock, GgadTime next)
{
    const double now = ggad_time_to_seconds(clock), full_hold = ggad_pacer_hold(pacer->speed);
    const double patience = PATIENCE * full_hold;
    pacer->held += seconds;
    pacer->target = MIN(pacer->target + seconds * pacer->speed, now + (2 * patience + seconds) * pacer->speed);
    if (pacer->skip_waits && next != GGAD_TIME_INFINITE && pacer->held >= full_hold)
        pacer->target = MAX(pacer->target, ggad_time_to_seconds(next) - LONGEST_WAIT * pacer->speed);

    const GgadTime until = MAX(round_target(pacer), clock);
    if (until < next)
        return (GgadStride){until, until > clock};

    const double lag = (pacer->target - ggad_time_to_seconds(next)) / pacer->speed;
    const double hold = full_hold * pow(MAX(1 - lag / patience, 0), 2);
    if (pacer->held < hold)
        return (GgadStride){next - 1, next - 1 > clock};
    pacer->held = 0;
    return (GgadStride){until, hold * 1e6 > seconds ? MAX((guint64)(seconds / hold), 1) : G_MAXUINT64};
}
