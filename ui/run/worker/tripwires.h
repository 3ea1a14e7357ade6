/* Breakpoints, resolved against a program. */
#pragma once

#include "engine/results/probes.h"
#include "ui/run/worker/cursor.h"

typedef enum {
    GGAD_TRIP_ALWAYS,   /* whenever the probe reports */
    GGAD_TRIP_ON_VALUE, /* when it reports `value` */
    GGAD_TRIP_ON_RISE,  /* when the condition turns true */
} GgadTrip;

typedef struct {
    guint breakpoint; /* its serial; 0 for none */
    GgadNode node;    /* the instance that it was set on */
} GgadBreak;

typedef struct {
    GgadBreak owner;
    GgadProbe probe;
    GgadTrip trip;
    double value;
    GgadCondition *condition; /* nullable; it must hold too */
} GgadTripwire;

typedef struct GgadTripwires GgadTripwires;

GgadTripwires *ggad_tripwires_new(GgadProgram *program);
void ggad_tripwires_free(GgadTripwires *tripwires);
/* Takes the wire's condition. Only before the first arming. */
void ggad_tripwires_add(GgadTripwires *tripwires, GgadTripwire wire);

/* While armed, the first wire to trip interrupts the cursor and is stored in `hit`. */
void ggad_tripwires_arm(GgadTripwires *tripwires, GgadCursor *cursor, GgadBreak *hit);
void ggad_tripwires_disarm(GgadTripwires *tripwires);
