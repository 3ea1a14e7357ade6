/* A VCD file declares its signals first, but only the run shows which of them hold words, and which fields they have.
 * So the changes of such a run wait in a temporary file until it ends. */
#pragma once

#include "engine/model/records.h"
#include "engine/model/simtime.h"

/* A signal's own value, which has the signal's number, or one of its fields. */
typedef struct {
    const char *field; /* interned: "" or ".size" */
    guint next;        /* the signal's next field in alphabetical order, or 0 */
    bool used, has_words;
    GgadValue last; /* NaN while there is no such field */
    bool current;   /* it is in the value that is being added */
} GgadWave;

typedef struct {
    GgadTime time;
    GgadValue scalar;
    guint32 wave;
    guint32 is_event; /* a message on the signal's port, with no value */
} GgadWaveChange;

typedef struct GgadVcdSpool GgadVcdSpool;

GgadVcdSpool *ggad_vcd_spool_new(guint signals);
void ggad_vcd_spool_free(GgadVcdSpool *spool);

void ggad_vcd_spool_add(GgadVcdSpool *spool, guint signal, GgadTime time, const GgadRecords *records, GgadValue value,
                        bool is_message);
const GgadWave *ggad_vcd_spool_wave(const GgadVcdSpool *spool, guint wave);
/* Gives the changes back in order, once all have been added. False after the last. */
bool ggad_vcd_spool_next(GgadVcdSpool *spool, GgadWaveChange *change);
/* The errno value of the first failure, or 0. */
int ggad_vcd_spool_fault(const GgadVcdSpool *spool);
