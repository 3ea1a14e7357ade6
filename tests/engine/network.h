/* Seeded random networks of atomic models, which can be nested in any way. */
#pragma once

#include "engine/model/project.h"

/* The same `seed` gives the same atomic models, in the same order and with the same routes between them, and the same
 * scenario. `nesting` chooses how they are wrapped in coupled models; 0 leaves them flat. */
GgadProject *random_network(guint32 seed, guint32 nesting);
