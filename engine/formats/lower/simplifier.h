/* The first step of lowering. It says in expressions, assignments and ordinary transitions what a model says with
 * words, functions, 'let', 'if', 'for', start actions, the "any state" mark and inputs that wait. The rest of lowering
 * knows none of these. Trees keep their spans, so that later warnings point at what the user typed.
 *
 * What cannot be said so is refused and then replaced by anything that lets lowering go on to the other warnings. Such
 * a result is never written. */
#pragma once

#include "engine/formats/lower/lowering.h"
#include "engine/formats/lower/words.h"
#include "engine/model/limits.h"

typedef struct {
    GgadLowering lowering;      /* its outline is of the model as drawn */
    GgadDefinition *definition; /* the outline's, which gains variables and transitions */
    const GgadWordNumbers *words;
    GgadBehaviour *result;
    bool simplified; /* the model uses some of the above, or records or addressed outputs */
    bool mentioned_records;

    GgadExpression *locals[GGAD_MAX_LOCALS]; /* what each stands for now, or NULL */
    GHashTable *temporaries;                 /* a statement or a call -> the variable that holds its value */
    guint growth;                            /* the parts that writing out has added to the text in hand */
} GgadSimplifier;

/* In simplify.c. The behaviour of `definition`, which is that of the lowering's outline and is changed to suit. Sets
 * `*simplified` if the model uses anything that this step knows. */
GgadBehaviour *ggad_simplify(GgadLowering *lowering, GgadDefinition *definition, const GgadWordNumbers *words,
                             bool *simplified);

/* In plain-actions.c. */

void ggad_simplifier_start(GgadSimplifier *simplifier, const GgadElement *element, GgadField field);
void ggad_simplifier_refuse_records(GgadSimplifier *simplifier, const GgadExpression *span);
/* Without words and local names. NULL gives NULL. */
GgadExpression *ggad_plain_expression(GgadSimplifier *simplifier, const GgadExpression *expression);
/* Appends to `plain` statements that do the same and have none inside them. */
void ggad_plain_actions(GgadSimplifier *simplifier, const GPtrArray *actions, GPtrArray *plain);

/* In any-state.c. Gives each state of the result its own copies of the transitions from any state, and removes the
 * mark. The outline as drawn is of no use afterwards. */
void ggad_spread_any_state(GgadSimplifier *simplifier);
