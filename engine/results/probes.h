/* Follows chosen ports, variables and states of a run, the ports and links of coupled models included. */
#pragma once

#include "engine/sim/run.h"

typedef enum {
    GGAD_PROBE_INPUT,      /* each value on port `index` */
    GGAD_PROBE_OUTPUT,     /* likewise */
    GGAD_PROBE_LINK,       /* each value that crosses the link whose id is `index`, however many copies get it */
    GGAD_PROBE_VARIABLE,   /* the first value of variable `index`, and each change */
    GGAD_PROBE_LIST,       /* likewise for the length of a list */
    GGAD_PROBE_STATE,      /* the index of each state entered */
    GGAD_PROBE_TRANSITION, /* the id of each transition taken; GGAD_NO_ID for a class's or for an ignored input */
} GgadProbeKind;

typedef struct {
    GgadProbeKind kind;
    GgadNode node;
    guint32 index;
} GgadProbe;

/* `probe` is a position in the list that the set was made from. A record in `value` is among the run's, and good only
 * during the call. */
typedef void (*GgadProbeFunc)(GgadRun *run, guint probe, GgadTime time, GgadValue value, gpointer data);

typedef struct GgadProbes GgadProbes;

/* `list`, of GgadProbe, is copied. */
GgadProbes *ggad_probes_new(GgadProgram *program, const GArray *list, GgadProbeFunc report, gpointer data);
void ggad_probes_free(GgadProbes *probes);

/* One run at a time. Changes count from the values that the run has now. */
void ggad_probes_attach(GgadProbes *probes, GgadRun *run);
void ggad_probes_detach(GgadProbes *probes, GgadRun *run);
/* Reports the variables of an instance that were changed from outside the run. */
void ggad_probes_refresh(GgadProbes *probes, GgadRun *run, GgadNode node, GgadTime time);

/* Whether the event sets a message on its way, and if so from which port. */
bool ggad_event_origin(const GgadEvent *event, GgadPortRef *origin);
