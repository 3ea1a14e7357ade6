#include "engine/check/flow/shape.h"

#include <math.h>

#include "engine/model/limits.h"

/* About one for each part of an expression or a shape that is visited: some tenths of a second in all. */
#define BASIC_WORK 5000000
/* A shape with more words and fields than this stands for anything. */
#define MAX_PARTS 1024U

typedef enum {
    JOIN,
    CUT,
} Operation;

typedef struct {
    Operation operation;
    gconstpointer first, second;
} Memo;

struct GgadShapes {
    GHashTable *all;
    GHashTable *results; /* Memo to GgadValueShape */
    const GgadValueShape *anything, *any_number;
    gint64 work_left;
};

static guint shape_hash(gconstpointer data)
{
    const GgadValueShape *shape = data;
    guint hash = shape->kinds + g_double_hash(&shape->number) + (guint)(ggad_value_bits(shape->number) >> 32);
    for (guint i = 0; i < shape->count; i++)
        hash = hash * 33 + shape->parts[i].name * 7919 + g_direct_hash(shape->parts[i].shape);
    return hash;
}

static int compare_parts(const GgadShapePart *a, const GgadShapePart *b)
{
    return a->is_word != b->is_word ? b->is_word - a->is_word : (a->name > b->name) - (a->name < b->name);
}

static gboolean shape_equal(gconstpointer first, gconstpointer second)
{
    const GgadValueShape *a = first, *b = second;
    bool equal = a->kinds == b->kinds && a->exact == b->exact && a->count == b->count &&
                 ggad_value_bits(a->number) == ggad_value_bits(b->number);
    for (guint i = 0; equal && i < a->count; i++)
        equal = compare_parts(&a->parts[i], &b->parts[i]) == 0 && a->parts[i].shape == b->parts[i].shape;
    return equal;
}

static guint memo_hash(gconstpointer data)
{
    const Memo *memo = data;
    return g_direct_hash(memo->first) * 31 + g_direct_hash(memo->second) + memo->operation;
}

static gboolean memo_equal(gconstpointer first, gconstpointer second)
{
    const Memo *a = first, *b = second;
    return a->operation == b->operation && a->first == b->first && a->second == b->second;
}

static const GgadValueShape *remember(GgadShapes *shapes, Memo memo, const GgadValueShape *result)
{
    g_hash_table_insert(shapes->results, g_memdup2(&memo, sizeof memo), (gpointer)result);
    return result;
}

static GgadValueShape *draft_new(guint kinds, guint room)
{
    GgadValueShape *draft = g_malloc0(sizeof *draft + room * sizeof *draft->parts);
    draft->kinds = kinds;
    return draft;
}

static GgadValueShape *draft_of(const GgadValueShape *shape)
{
    return g_memdup2(shape, sizeof *shape + shape->count * sizeof *shape->parts);
}

/* Takes `draft`. */
static const GgadValueShape *finish(GgadShapes *shapes, GgadValueShape *draft)
{
    ggad_shapes_spend(shapes, 4 + draft->count);
    const GgadValueShape *known = draft->count > MAX_PARTS ? shapes->anything : g_hash_table_lookup(shapes->all, draft);
    if (known) {
        g_free(draft);
        return known;
    }
    draft->depth = (draft->kinds & GGAD_VALUE_SHAPE_RECORD) != 0;
    for (guint i = 0; i < draft->count; i++)
        if (draft->parts[i].shape)
            draft->depth = MAX(draft->depth, draft->parts[i].shape->depth + 1);
    g_hash_table_add(shapes->all, draft);
    return draft;
}

GgadShapes *ggad_shapes_new(void)
{
    GgadShapes *shapes = g_new(GgadShapes, 1);
    *shapes = (GgadShapes){g_hash_table_new_full(shape_hash, shape_equal, g_free, NULL),
                           g_hash_table_new_full(memo_hash, memo_equal, g_free, NULL), .work_left = BASIC_WORK};
    shapes->anything = finish(shapes, draft_new(GGAD_VALUE_SHAPE_ANYTHING, 0));
    shapes->any_number = finish(shapes, draft_new(GGAD_VALUE_SHAPE_NUMBER, 0));
    return shapes;
}

void ggad_shapes_free(GgadShapes *shapes)
{
    g_hash_table_unref(shapes->results);
    g_hash_table_unref(shapes->all);
    g_free(shapes);
}

void ggad_shapes_spend(GgadShapes *shapes, gint64 work)
{
    shapes->work_left -= work;
}

void ggad_shapes_allow(GgadShapes *shapes, gint64 work)
{
    if (!ggad_shapes_spent(shapes))
        shapes->work_left += work;
}

void ggad_shapes_renew(GgadShapes *shapes)
{
    shapes->work_left = BASIC_WORK;
}

bool ggad_shapes_spent(const GgadShapes *shapes)
{
    return shapes->work_left <= 0;
}

const GgadValueShape *ggad_value_shape_anything(GgadShapes *shapes)
{
    return shapes->anything;
}

const GgadValueShape *ggad_value_shape_any_number(GgadShapes *shapes)
{
    return shapes->any_number;
}

const GgadValueShape *ggad_value_shape_of_value(GgadShapes *shapes, const GgadRecords *records, GgadValue value)
{
    if (ggad_is_record(value)) {
        const GgadValueShape *record = shapes->any_number;
        const GgadRecordCell *head = ggad_record_cells(records, value);
        for (const GgadRecordCell *cell = head + 1; cell <= head + head->head.count; cell++)
            record = ggad_value_shape_with(shapes, record, cell->field.name,
                                           ggad_value_shape_of_value(shapes, records, cell->field.value));
        return record;
    }
    GgadValueShape *draft = draft_new(ggad_is_word(value) ? GGAD_VALUE_SHAPE_WORD : GGAD_VALUE_SHAPE_NUMBER, 1);
    if (ggad_is_word(value))
        draft->parts[draft->count++] = (GgadShapePart){ggad_word_quark(value), true};
    draft->exact = !isnan(value);
    draft->number = draft->exact ? value : 0;
    return finish(shapes, draft);
}

static void join_numbers(GgadValueShape *draft, const GgadValueShape *a, const GgadValueShape *b)
{
    const GgadValueShape *one = a->kinds & GGAD_VALUE_SHAPE_NUMBER ? a : b,
                         *other = b->kinds & GGAD_VALUE_SHAPE_NUMBER ? b : a;
    draft->exact = one->exact && other->exact && ggad_value_bits(one->number) == ggad_value_bits(other->number);
    draft->number = draft->exact ? one->number : 0;
}

const GgadValueShape *ggad_value_shape_join(GgadShapes *shapes, const GgadValueShape *a, const GgadValueShape *b)
{
    if (!a || !b || a == b)
        return a ? a : b;
    const Memo memo = {JOIN, a, b};
    const GgadValueShape *known = g_hash_table_lookup(shapes->results, &memo);
    if (known || ggad_shapes_spent(shapes))
        return known ? known : shapes->anything;
    GgadValueShape *draft = draft_new(a->kinds | b->kinds, a->count + b->count);
    join_numbers(draft, a, b);
    for (guint i = 0, j = 0; i < a->count || j < b->count;) {
        const int order = i == a->count ? 1 : j == b->count ? -1 : compare_parts(&a->parts[i], &b->parts[j]);
        GgadShapePart part = order <= 0 ? a->parts[i] : b->parts[j];
        if (order == 0)
            part.shape = ggad_value_shape_join(shapes, part.shape, b->parts[j].shape);
        draft->parts[draft->count++] = part;
        i += order <= 0;
        j += order >= 0;
    }
    return remember(shapes, memo, finish(shapes, draft));
}

const GgadValueShape *ggad_value_shape_as_setting(GgadShapes *shapes, const GgadValueShape *shape)
{
    if (!shape)
        return NULL;
    GgadValueShape *draft = draft_of(shape);
    draft->kinds |= GGAD_VALUE_SHAPE_SETTING;
    for (guint i = 0; i < draft->count; i++)
        draft->parts[i].shape = ggad_value_shape_as_setting(shapes, draft->parts[i].shape);
    return finish(shapes, draft);
}

/* No run has records deeper than the limit, and without this a shape could grow for ever. */
static const GgadValueShape *cut(GgadShapes *shapes, const GgadValueShape *shape, guint depth)
{
    if (!shape || shape->depth <= depth)
        return shape;
    const Memo memo = {CUT, shape, GUINT_TO_POINTER(depth)};
    const GgadValueShape *known = g_hash_table_lookup(shapes->results, &memo);
    if (known)
        return known;
    GgadValueShape *draft = draft_of(shape);
    if (depth == 0)
        draft->kinds = (draft->kinds & ~(guint)GGAD_VALUE_SHAPE_RECORD) | GGAD_VALUE_SHAPE_ANYTHING;
    while (depth == 0 && draft->count > 0 && !draft->parts[draft->count - 1].is_word)
        draft->count--;
    for (guint i = 0; i < draft->count; i++)
        draft->parts[i].shape = cut(shapes, draft->parts[i].shape, depth - 1);
    return remember(shapes, memo, finish(shapes, draft));
}

const GgadValueShape *ggad_value_shape_with(GgadShapes *shapes, const GgadValueShape *shape, GQuark name,
                                            const GgadValueShape *value)
{
    if (!shape)
        return NULL;
    const GgadShapePart added = {name, false, cut(shapes, value, GGAD_MAX_RECORD_DEPTH - 1)};
    GgadValueShape *draft =
        draft_new(GGAD_VALUE_SHAPE_RECORD | (shape->kinds & GGAD_VALUE_SHAPE_ANYTHING), shape->count + 1);
    for (guint i = 0; i < shape->count; i++)
        if (!shape->parts[i].is_word && shape->parts[i].name < name)
            draft->parts[draft->count++] = shape->parts[i];
    draft->parts[draft->count++] = added;
    for (guint i = 0; i < shape->count; i++)
        if (!shape->parts[i].is_word && shape->parts[i].name > name)
            draft->parts[draft->count++] = shape->parts[i];
    return finish(shapes, draft);
}

const GgadValueShape *ggad_value_shape_field(GgadShapes *shapes, const GgadValueShape *shape, GQuark name)
{
    const GgadShapePart *part = ggad_value_shape_part(shape, name, false);
    const GgadValueShape *field = part ? part->shape : NULL;
    if (shape && (shape->kinds & GGAD_VALUE_SHAPE_ANYTHING))
        return ggad_value_shape_join(shapes, field, shapes->anything);
    /* Every field of infinity, which is what a silent port gives, is infinity. */
    if (shape && (shape->kinds & GGAD_VALUE_SHAPE_NUMBER) && (!shape->exact || shape->number == INFINITY))
        return ggad_value_shape_join(shapes, field, ggad_value_shape_of_value(shapes, NULL, INFINITY));
    return field;
}

const GgadShapePart *ggad_value_shape_part(const GgadValueShape *shape, GQuark name, bool is_word)
{
    const GgadShapePart wanted = {name, is_word};
    for (guint low = 0, high = shape ? shape->count : 0; low < high;) {
        const guint middle = (low + high) / 2;
        const int order = compare_parts(&shape->parts[middle], &wanted);
        if (order == 0)
            return &shape->parts[middle];
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

bool ggad_value_shape_is_single(const GgadValueShape *shape, GgadValue *value)
{
    const guint kinds = shape ? shape->kinds & ~(guint)GGAD_VALUE_SHAPE_SETTING : 0;
    const bool word = kinds == GGAD_VALUE_SHAPE_WORD && shape->count == 1;
    if (!word && !(kinds == GGAD_VALUE_SHAPE_NUMBER && shape->exact))
        return false;
    *value = word ? ggad_value_tagged(GGAD_WORD_TAG, shape->parts[0].name) : shape->number;
    return true;
}
