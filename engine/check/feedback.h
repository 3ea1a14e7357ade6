/* Zero-time cycles through several components, each of which always passes an input straight on. */
#pragma once

#include "engine/model/analysis/outline.h"
#include "engine/model/diagnostic.h"

/* For each definition, which inputs are certain to come out at which outputs without delay. */
typedef struct GgadRelays GgadRelays;

/* `definitions` is the project's index, and must outlive it. */
GgadRelays *ggad_relays_new(GHashTable *definitions);
void ggad_relays_free(GgadRelays *relays);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadRelays, ggad_relays_free)

/* A definition that is never studied counts as passing nothing on. */
void ggad_relays_study(GgadRelays *relays, const GgadOutline *outline, const bool *reachable);
/* Returns whether there is no cycle. `coupled` may be a drawn model or an expanded one. */
bool ggad_check_feedback(GgadRelays *relays, const GgadDefinition *coupled, GgadDiagnostics *diagnostics);
