/* Works out which ports the links of a .gcm mean.
 *
 * A link names a component's port by an id from the component's own file. CD++Builder numbers each file afresh, so
 * those ids may mean nothing there, or worse, another port. */
#pragma once

#include "engine/formats/modeler/drawing.h"

/* A component, or one of the model's own ports. */
typedef struct {
    const GgadElement *element;
    GPtrArray *ports;  /* GgadPortEntry, referenced; empty if the component's file is missing */
    bool renumbered;   /* some link's id does not fit its ports, so none is believed */
    GHashTable *found; /* a link's port id -> GgadPortEntry, as far as it has been worked out */
} GgadUnit;

typedef struct {
    GgadUnit *unit;
    const char *port_id;
} GgadUnitEnd;

typedef struct {
    GgadUnitEnd ends[2]; /* from, to */
    GgadLink *link;
} GgadUnitLink;

GgadUnit *ggad_unit_new(const GgadElement *element, GPtrArray *ports);
void ggad_unit_free(gpointer data);

/* Sets the endpoints of each link (GgadUnitLink), and reports those that were inferred and those that stay unknown. */
void ggad_units_connect(const GgadDefinition *definition, const GPtrArray *links, GgadDiagnostics *diagnostics);
