/* Linking two places of a coupled diagram, whichever way round, and making the ports that are missing. */
#pragma once

#include "engine/model/project.h"

/* A port; or with no `port` a component's box; or with neither, empty space. */
typedef struct {
    GgadId component; /* GGAD_NO_ID for a port of the model itself */
    const char *port;
    GgadDirection direction;   /* of `port` */
    const GgadPoint *position; /* in empty space; NULL for a free place */
} GgadLinkEnd;

/* Whether links start at this port. Seen from inside, the model's own inputs are where they do. */
bool ggad_link_end_sends(GgadLinkEnd end);
/* The component, or the port of the model itself, at which a link starts or ends; GGAD_NO_ID if there is none. */
GgadId ggad_link_end_element(const GgadDefinition *definition, const GgadLink *link, bool start);

typedef struct {
    GgadId link;
    GgadId made; /* the port or component that was made in empty space, or GGAD_NO_ID */
} GgadConnection;

/* Adds a link, or unless `replaced` is GGAD_NO_ID, gives that link these ends. At an array it joins the most likely
 * copies. On a refusal, sets `refusal` and returns no link; the project may then hold stray ports, so cancel the edit.
 */
GgadConnection ggad_edit_connect(GgadProject *project, GgadId parent, GgadLinkEnd start, GgadLinkEnd end,
                                 GgadId replaced, char **refusal);
/* The same for typed ends: "lamp.on" is a component's port, "lamp" its box, and any other name a port of the model
 * itself. Ports that are named but missing are made. */
GgadConnection ggad_edit_connect_named(GgadProject *project, GgadId parent, const char *from, const char *to,
                                       char **refusal);
