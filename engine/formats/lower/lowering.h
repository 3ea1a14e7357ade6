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

    GHashTable *inlined;   /* the variables that are written as their values */
    GHashTable *undefined; /* the variables that may come to be NaN */
    bool keeps_variables;  /* none is written as its value, since the result is in the extended language anyway */
    bool extended;         /* something could not be written in the base language */
    GgadDiagnostics *diagnostics;

    /* The text in hand, and whether it is read before any action has run. */
    const GgadElement *element;
    GgadField field;
    bool at_start;
} GgadLowering;

/* In lowering.c. */

/* Reports that `construct` stays in the extended language. `remedy` says how to do without it. */
void ggad_lowering_refuse(GgadLowering *lowering, GgadPlace place, const char *construct, const char *remedy);
/* The place of the text in hand, or of the part `span` (nullable) of it. */
GgadPlace ggad_lowering_place(const GgadLowering *lowering, const GgadExpression *span);
/* The copy of an element of the source, and its name. */
gpointer ggad_lowering_copy_of(const GgadLowering *lowering, gconstpointer element);
const char *ggad_lowering_name(const GgadLowering *lowering, gconstpointer element);
/* Notes that the result depends on the present values of the constant variables in `expression` (nullable). */
void ggad_lowering_inline(GgadLowering *lowering, const GgadExpression *expression);
/* Whether evaluating it twice, or at another point, could be noticed. */
bool ggad_expression_has_effects(const GgadExpression *expression);
/* A new expression that is not 0 exactly when the rule's guard holds. */
GgadExpression *ggad_rule_condition(const GgadRule *rule);

/* In names.c. */

/* Gives the result's elements names that the original accepts. */
void ggad_lower_names(GgadLowering *lowering);
/* A new name like `stem`, which stays valid as long as `lowering` does. */
const char *ggad_lowering_new_name(GgadLowering *lowering, const char *stem);

/* In numbers.c. */

/* Whether the original can read this value as it stands. */
bool ggad_number_is_literal(double value);
/* Arithmetic on literals that gives exactly `value`. */
char *ggad_lower_number(double value);

/* In special-values.c. */

/* Warns of each output that the model's text shows can be infinite, or too large for CD++. */
void ggad_warn_of_infinite_outputs(const GgadOutline *outline, GgadDiagnostics *diagnostics);
/* The set of the variables that may come to be NaN. Free with g_hash_table_unref. */
GHashTable *ggad_undefined_variables(const GgadOutline *outline);
bool ggad_may_be_undefined(const GgadOutline *outline, GHashTable *variables, const GgadExpression *expression);

/* In expressions.c. */

/* Whether a variable starts at a value that only arithmetic can give. */
bool ggad_lowering_needs_arithmetic(const GgadLowering *lowering, const GgadElement *variable);
char *ggad_lower_expression(GgadLowering *lowering, const GgadExpression *expression);
/* An expression that is 1 when the rule's guard is true and otherwise 0. */
char *ggad_lower_condition(GgadLowering *lowering, const GgadRule *rule);

/* In rules.c. */

/* Rewrites `transition`, a copy of the rule's. */
void ggad_lower_rule(GgadLowering *lowering, const GgadRule *rule, GgadTransition *transition);

/* In unmatched.c. */

/* A state in which transitions cannot stand in for "unmatched: ignore"; NULL if they can in every state. */
const GgadOutlineState *ggad_unmatched_obstacle(const GgadOutline *outline);
/* The guards of the self-loops that take what the state's own guards do not. */
GStrv ggad_lower_unmatched(GgadLowering *lowering, const GgadOutlineState *state);
