/* What the parts of lowering share. Every text returned is the caller's to free. */
#pragma once

#include "engine/model/analysis/outline.h"
#include "engine/model/diagnostic.h"
#include "engine/model/registry.h"

typedef struct {
    const GgadOutline *outline;
    const GgadRegistry *registry;
    GgadDefinition *result;
    GHashTable *copies;       /* an element of the source -> its copy in the result */
    GHashTable *names;        /* those in use in the result, and those that it must avoid */
    const GgadRule **certain; /* by state: the timeout that it always takes, or NULL */
    GgadId last_id;

    GgadSeverity severity; /* of a construct that cannot be lowered */
    GgadDiagnostics *diagnostics;
    GHashTable *reported;

    /* The text in hand, and whether it is read before any action has run. */
    const GgadElement *element;
    GgadField field;
    bool at_start;
} GgadLowering;

/* Reports, once for each `construct`, that it stays in the extended language. `element` may be NULL. */
void ggad_lowering_refuse(GgadLowering *lowering, const GgadElement *element, const GgadExpression *span,
                          const char *construct);
/* The copy of an element of the source, and its name. */
gpointer ggad_lowering_copy_of(const GgadLowering *lowering, gconstpointer element);
const char *ggad_lowering_name(const GgadLowering *lowering, gconstpointer element);

/* Gives the result's elements names that the original accepts. */
void ggad_lower_names(GgadLowering *lowering);
/* A new name like `stem`, which stays valid as long as `lowering` does. */
const char *ggad_lowering_new_name(GgadLowering *lowering, const char *stem);

/* Whether the original can read this value as it stands. */
bool ggad_number_is_literal(double value);
/* Arithmetic on literals that gives exactly `value`. */
char *ggad_lower_number(double value);

/* Whether a variable starts at a value that only arithmetic can give. */
bool ggad_lowering_needs_arithmetic(const GgadLowering *lowering, const GgadElement *variable);
char *ggad_lower_expression(GgadLowering *lowering, const GgadExpression *expression);
/* An expression that is 1 when the rule's guard holds and otherwise 0. */
char *ggad_lower_condition(GgadLowering *lowering, const GgadRule *rule);

/* Rewrites `transition`, a copy of the rule's. */
void ggad_lower_rule(GgadLowering *lowering, const GgadRule *rule, GgadTransition *transition);

/* Whether transitions can stand in for "unmatched: ignore" in every state. */
bool ggad_unmatched_can_be_lowered(const GgadOutline *outline);
/* The guards of the self-loops that take what the state's own guards do not. */
GStrv ggad_lower_unmatched(GgadLowering *lowering, const GgadOutlineState *state);
