#include "engine/model/records.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/model/limits.h"
#include "engine/model/names.h"
#include "engine/model/number.h"

#define LEAST_CAPACITY 16U
#define LARGEST_IN_FULL 1e15

GgadRecords ggad_records_copy(const GgadRecords *records)
{
    return (GgadRecords){g_memdup2(records->cells, records->count * sizeof(GgadRecordCell)), records->count,
                         records->count};
}

void ggad_records_clear(GgadRecords *records)
{
    g_free(records->cells);
    *records = (GgadRecords){0};
}

char *ggad_record_explain(GgadRecordStatus status)
{
    if (status == GGAD_RECORD_TOO_DEEP)
        return g_strdup_printf(_("records are nested deeper than the limit of %u levels; use a list to keep a history"),
                               GGAD_MAX_RECORD_DEPTH);
    if (status == GGAD_RECORD_TOO_LARGE)
        return g_strdup_printf(_("a record has more than the limit of %u fields; use fewer fields"),
                               GGAD_MAX_RECORD_FIELDS);
    return g_strdup_printf(_("the records need more than the memory or the limit of %u fields in all; remove items "
                             "from lists as fast as they arrive"),
                           GGAD_MAX_RECORD_CELLS);
}

static bool make_room(GgadRecords *records, guint32 cells)
{
    const guint32 needed = records->count + cells;
    if (G_LIKELY(needed <= records->capacity))
        return true;
    const guint32 capacity = CLAMP(2 * needed, LEAST_CAPACITY, GGAD_MAX_RECORD_CELLS);
    GgadRecordCell *larger = needed <= capacity ? g_try_renew(GgadRecordCell, records->cells, capacity) : NULL;
    if (larger)
        *records = (GgadRecords){larger, records->count, capacity};
    return larger != NULL;
}

/* Sums up the record that has been written past the end of the store, and makes it a part of the store. */
static GgadRecordStatus finish(GgadRecords *records, guint32 count, GgadValue *record)
{
    GgadRecordCell *head = &records->cells[records->count];
    *head = (GgadRecordCell){.head = {count, 1, 0}};
    for (const GgadRecordCell *cell = head + 1; cell <= head + count; cell++) {
        const GgadRecordCell *inner =
            ggad_is_record(cell->field.value) ? ggad_record_cells(records, cell->field.value) : NULL;
        head->head.scalars += inner ? inner->head.scalars : 1;
        head->head.depth = MAX(head->head.depth, inner ? inner->head.depth + 1 : 1);
    }
    if (head->head.depth > GGAD_MAX_RECORD_DEPTH)
        return GGAD_RECORD_TOO_DEEP;
    if (head->head.scalars > GGAD_MAX_RECORD_FIELDS)
        return GGAD_RECORD_TOO_LARGE;
    *record = ggad_value_tagged(GGAD_RECORD_TAG, records->count);
    records->count += 1 + count;
    return GGAD_RECORD_OK;
}

GgadRecordStatus ggad_record_set(GgadRecords *records, GgadValue *record, const GQuark *names, const GgadValue *values,
                                 guint32 count)
{
    g_assert(count > 0);
    guint32 length = ggad_is_record(*record) ? ggad_record_cells(records, *record)->head.count : 0;
    if (!make_room(records, 1 + length + count))
        return GGAD_RECORD_NO_ROOM;
    GgadRecordCell *fields = &records->cells[records->count + 1];
    if (length > 0)
        memcpy(fields, ggad_record_cells(records, *record) + 1, length * sizeof *fields);
    for (guint32 i = 0; i < count; i++) {
        guint32 place = 0;
        while (place < length && fields[place].field.name != names[i])
            place++;
        fields[place] = (GgadRecordCell){.field = {names[i], values[i]}};
        length += place == length;
    }
    return finish(records, length, record);
}

static GgadRecordStatus set_path(GgadRecords *records, GgadValue *record, const char *path, GgadValue value,
                                 guint depth)
{
    const gsize length = strcspn(path, ".");
    const GQuark name = ggad_name_quark(path, (gssize)length);
    if (depth > GGAD_MAX_RECORD_DEPTH)
        return GGAD_RECORD_TOO_DEEP;
    if (path[length]) {
        GgadValue inner = 0;
        if (ggad_is_record(*record))
            ggad_record_field(records, *record, name, &inner);
        const GgadRecordStatus status = set_path(records, &inner, path + length + 1, value, depth + 1);
        if (status != GGAD_RECORD_OK)
            return status;
        value = inner;
    }
    return ggad_record_set(records, record, &name, &value, 1);
}

GgadRecordStatus ggad_record_set_path(GgadRecords *records, GgadValue *record, const char *path, GgadValue value)
{
    return set_path(records, record, path, value, 1);
}

GgadRecordStatus ggad_value_import(GgadRecords *to, const GgadRecords *from, GgadValue *value)
{
    if (!ggad_is_record(*value))
        return GGAD_RECORD_OK;
    g_assert(to != from);
    const GgadRecordCell *head = ggad_record_cells(from, *value);
    const guint32 place = to->count, size = 1 + head->head.count;
    if (!make_room(to, size))
        return GGAD_RECORD_NO_ROOM;
    memcpy(&to->cells[place], head, size * sizeof *head);
    to->count += size;
    for (guint32 i = 1; head->head.depth > 1 && i < size; i++) {
        /* Not in place, since importing may move the cells. */
        GgadValue inner = head[i].field.value;
        if (ggad_value_import(to, from, &inner) != GGAD_RECORD_OK)
            return GGAD_RECORD_NO_ROOM;
        to->cells[place + i].field.value = inner;
    }
    *value = ggad_value_tagged(GGAD_RECORD_TAG, place);
    return GGAD_RECORD_OK;
}

bool ggad_value_equal(const GgadRecords *records, GgadValue a, GgadValue b)
{
    if (!ggad_is_record(a) || !ggad_is_record(b))
        return ggad_scalar_equal(a, b);
    const GgadRecordCell *head = ggad_record_cells(records, a);
    if (head->head.count != ggad_record_cells(records, b)->head.count)
        return false;
    for (const GgadRecordCell *cell = head + 1; cell <= head + head->head.count; cell++) {
        GgadValue other;
        if (!ggad_record_field(records, b, cell->field.name, &other) ||
            !ggad_value_equal(records, cell->field.value, other))
            return false;
    }
    return true;
}

static int compare_fields(gconstpointer a, gconstpointer b)
{
    return ggad_name_compare(g_quark_to_string(((const GgadRecordCell *)a)->field.name),
                             g_quark_to_string(((const GgadRecordCell *)b)->field.name));
}

/* Of GgadRecordCell. Free with g_array_unref. */
static GArray *sorted_fields(const GgadRecords *records, GgadValue record)
{
    const GgadRecordCell *head = ggad_record_cells(records, record);
    GArray *fields = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof *head), head + 1, head->head.count);
    g_array_sort(fields, compare_fields);
    return fields;
}

static void flatten(const GgadRecords *records, GgadValue value, const char *path, GgadScalarVisitor visit,
                    gpointer data)
{
    if (!ggad_is_record(value)) {
        visit(path, value, data);
        return;
    }
    g_autoptr(GArray) fields = sorted_fields(records, value);
    for (guint i = 0; i < fields->len; i++) {
        const GgadRecordCell *cell = &g_array_index(fields, GgadRecordCell, i);
        g_autofree char *longer = g_strconcat(path, ".", g_quark_to_string(cell->field.name), NULL);
        flatten(records, cell->field.value, longer, visit, data);
    }
}

void ggad_value_flatten(const GgadRecords *records, GgadValue value, GgadScalarVisitor visit, gpointer data)
{
    flatten(records, value, "", visit, data);
}

static void append_value(GString *text, const GgadRecords *records, GgadValue value, GgadValueStyle style)
{
    if (ggad_is_word(value)) {
        g_string_append_printf(text, style == GGAD_VALUE_AS_SOURCE ? "\"%s\"" : "%s", ggad_word_text(value));
    } else if (ggad_is_record(value)) {
        g_autoptr(GArray) fields = sorted_fields(records, value);
        for (guint i = 0; i < fields->len; i++) {
            const GgadRecordCell *cell = &g_array_index(fields, GgadRecordCell, i);
            g_string_append_printf(text, "%s%s = ", i ? ", " : "(", g_quark_to_string(cell->field.name));
            append_value(text, records, cell->field.value, style);
        }
        g_string_append_c(text, ')');
    } else if (style == GGAD_VALUE_FOR_PEOPLE && text->len > 0 && value == floor(value) &&
               fabs(value) < LARGEST_IN_FULL) {
        /* A whole number in a field may well be an id. */
        g_string_append_printf(text, "%" G_GINT64_FORMAT, (gint64)value);
    } else if (style == GGAD_VALUE_FOR_PEOPLE) {
        g_string_append(text, ggad_number_text(value).text);
    } else if (isinf(value)) {
        g_string_append(text, value < 0 ? "-infinite" : "infinite");
    } else {
        g_string_append(text, ggad_number_exact_text(value).text);
    }
}

char *ggad_value_text(const GgadRecords *records, GgadValue value, GgadValueStyle style)
{
    GString *text = g_string_new(NULL);
    append_value(text, records, value, style);
    return g_string_free(text, FALSE);
}
