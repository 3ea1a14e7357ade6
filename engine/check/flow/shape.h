/* A shape describes a set of values: whether it has numbers, which words, and which fields with what in them. It errs
 * only by describing too much. NULL is the empty set.
 *
 * Shapes never change, and equal ones are the same pointer, so a record that holds itself at every depth stays small.
 */
#pragma once

#include "engine/model/records.h"

typedef enum {
    GGAD_VALUE_SHAPE_NUMBER = 1 << 0,
    GGAD_VALUE_SHAPE_WORD = 1 << 1,
    GGAD_VALUE_SHAPE_RECORD = 1 << 2,
    GGAD_VALUE_SHAPE_ANYTHING = 1 << 3, /* beside what is listed */
    GGAD_VALUE_SHAPE_SETTING = 1 << 4,  /* some of it comes from a variable that is there to be given other values */
} GgadShapeKinds;

typedef struct GgadValueShape GgadValueShape;

typedef struct {
    GQuark name;
    bool is_word;                /* rather than a field */
    const GgadValueShape *shape; /* of a field */
} GgadShapePart;

struct GgadValueShape {
    guint kinds;
    bool exact; /* `number` is its only number. A setting may make that untrue, so it must never lead to an error */
    double number;
    guint depth; /* of its records */
    guint count;
    GgadShapePart parts[]; /* the words, and then the fields */
};

/* Owns the shapes, and counts the work of an analysis. */
typedef struct GgadShapes GgadShapes;
GgadShapes *ggad_shapes_new(void);
void ggad_shapes_free(GgadShapes *shapes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadShapes, ggad_shapes_free)

/* Once the work is spent, every loop of the analysis stops, and what it has found is too little to judge by. */
void ggad_shapes_spend(GgadShapes *shapes, gint64 work);
void ggad_shapes_allow(GgadShapes *shapes, gint64 work);
/* For a further job that does not rely on the last one being complete. */
void ggad_shapes_renew(GgadShapes *shapes);
bool ggad_shapes_spent(const GgadShapes *shapes);

const GgadValueShape *ggad_value_shape_anything(GgadShapes *shapes);
const GgadValueShape *ggad_value_shape_any_number(GgadShapes *shapes);
/* `records` may be NULL for a number or a word. */
const GgadValueShape *ggad_value_shape_of_value(GgadShapes *shapes, const GgadRecords *records, GgadValue value);
const GgadValueShape *ggad_value_shape_join(GgadShapes *shapes, const GgadValueShape *a, const GgadValueShape *b);
/* Marked as a setting, at every depth. */
const GgadValueShape *ggad_value_shape_as_setting(GgadShapes *shapes, const GgadValueShape *shape);

/* The records of `shape`, or a new one for a number, with a field set. */
const GgadValueShape *ggad_value_shape_with(GgadShapes *shapes, const GgadValueShape *shape, GQuark name,
                                            const GgadValueShape *value);
/* What reading a field can give. */
const GgadValueShape *ggad_value_shape_field(GgadShapes *shapes, const GgadValueShape *shape, GQuark name);

/* NULL if it does not list that word or field. */
const GgadShapePart *ggad_value_shape_part(const GgadValueShape *shape, GQuark name, bool is_word);
/* Whether it is one number or one word and nothing else. */
bool ggad_value_shape_is_single(const GgadValueShape *shape, GgadValue *value);

static inline GQuark ggad_word_quark(GgadValue word)
{
    return (GQuark)ggad_value_bits(word);
}
