/* Breakpoints, resolved against a program. */
#pragma once

#include "engine/results/probes.h"
#include "ui/run/worker/cursor.h"

typedef enum {
    GGAD_TRIGGER_ALWAYS,   /* whenever the probe reports */
    GGAD_TRIGGER_ON_VALUE, /* when it reports `value` */
    GGAD_TRIGGER_ON_RISE,  /* when the condition turns true */
} GgadTriggerKind;

typedef struct {
    GgadId breakpoint; /* GGAD_NO_ID for none */
    GgadNode node;     /* the instance that it was set on */
} GgadBreak;

typedef struct {
    GgadBreak owner;
    GgadProbe probe;
    GgadTriggerKind kind;
    double value;
    GgadCondition *condition; /* nullable; it must hold too */
} GgadBreakTrigger;

typedef struct GgadBreakTriggers GgadBreakTriggers;

GgadBreakTriggers *ggad_break_triggers_new(GgadProgram *program);
void ggad_break_triggers_free(GgadBreakTriggers *triggers);
/* Takes the trigger's condition. Only before the first arming. */
void ggad_break_triggers_add(GgadBreakTriggers *triggers, GgadBreakTrigger trigger);

/* While armed, the first trigger to fire interrupts the cursor and is stored in `hit`. */
void ggad_break_triggers_arm(GgadBreakTriggers *triggers, GgadCursor *cursor, GgadBreak *hit);
void ggad_break_triggers_disarm(GgadBreakTriggers *triggers);
