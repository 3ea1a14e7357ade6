/* A made-up moment in the life of an atomic model, and what its guards make of it. */
#pragma once

#include "engine/model/analysis/outline.h"

typedef struct {
    const GgadElement *element; /* a port that receives, a variable, or a list, whose value is its length */
    GgadMaybe value;
} GgadBinding;

/* Variables that are not bound are unknown, unless they never change. Ports that are not bound are silent. */
typedef struct {
    const GgadOutline *outline;
    const GgadOutlineState *state;
    bool timeout;        /* rather than an input */
    bool classic;        /* guards read silent ports, and inputs come one at a time */
    GHashTable *words;   /* nullable; an input to a GStrv of the words that are worth trying on it */
    GArray *bindings;    /* GgadBinding */
    const bool *exposed; /* by state: one input is enough to find the model there, even if its time is zero */
} GgadSituation;

void ggad_situation_bind(GgadSituation *situation, const GgadElement *element, GgadMaybe value);
/* Undoes the last ggad_situation_bind. */
void ggad_situation_unbind(GgadSituation *situation);
/* NULL if it is not bound. */
GgadMaybe *ggad_situation_binding(const GgadSituation *situation, const GgadElement *element);

/* A variable's number or word, or a list's length, before the start actions. */
GgadMaybe ggad_starting_value(const GgadOutline *outline, const GgadElement *variable);
/* A GgadLookup whose data is the situation. */
GgadMaybe ggad_situation_lookup(const GgadExpression *leaf, gconstpointer situation);
/* 1 if the rule's guard holds; 0 if it fails, is skipped, or is from any state and one of the state's own holds. */
GgadMaybe ggad_situation_verdict(const GgadSituation *situation, const GgadRule *rule);
/* The state's timeouts, or the rules that may take an input there. */
const GPtrArray *ggad_situation_rules(const GgadSituation *situation);
bool ggad_rule_is_from_any(const GgadOutline *outline, const GgadRule *rule);
/* The state's time in seconds; infinite if it has no timeout. */
GgadMaybe ggad_situation_lifetime(const GgadSituation *situation);
/* Whether the state's time is zero, and its timeout goes before an input that arrives along with it. */
bool ggad_situation_is_instant(const GgadSituation *situation);
/* Whether a single input can find the model in this state. */
bool ggad_situation_can_receive(const GgadSituation *situation);
/* For `exposed`. Free with g_free. */
bool *ggad_exposed_states(const GgadOutline *outline, bool classic);

/* "a = 7 in state idle with n = 3", naming the variables that the guards of `rules` read. Free with g_free. */
char *ggad_situation_describe(const GgadSituation *situation, const GPtrArray *rules);
