#include "engine/model/messages.h"

#include <math.h>
#include <string.h>

#include "engine/model/names.h"
#include "engine/model/number.h"

static bool is_field_path(const char *path)
{
    for (gsize length; (length = ggad_name_span(path)) > 0; path += length + 1)
        if (path[length] != '.')
            return path[length] == '\0';
    return false;
}

/* Moves the last step of `start`, a copy of the start of `name`, into the field. False if it has only one. */
static bool cut_field(char *start, const char *name, const char **field)
{
    char *dot = strrchr(start, '.');
    if (dot) {
        *dot = '\0';
        *field = name + (dot - start) + 1;
    }
    return dot != NULL;
}

guint32 ggad_row_port(GHashTable *ports, const char *name, const char **field)
{
    *field = NULL;
    guint32 port = ggad_name_position(ports, name);
    g_autofree char *start = port == GGAD_NO_INDEX ? g_strdup(name) : NULL;
    while (port == GGAD_NO_INDEX && cut_field(start, name, field))
        port = ggad_name_position(ports, start);
    return *field && !is_field_path(*field) ? GGAD_NO_INDEX : port;
}

const GgadPort *ggad_row_port_of(const GgadDefinition *model, GgadDirection direction, const char *name,
                                 const char **field)
{
    *field = NULL;
    const GgadPort *port = ggad_definition_find_port(model, direction, name);
    g_autofree char *start = port ? NULL : g_strdup(name);
    while (!port && cut_field(start, name, field))
        port = ggad_definition_find_port(model, direction, start);
    return *field && !is_field_path(*field) ? NULL : port;
}

/* Whether setting this field would replace something. */
static bool is_set(const GgadRecords *records, GgadValue value, const char *path)
{
    for (; ggad_is_record(value); path += strcspn(path, ".") + 1) {
        const gsize length = strcspn(path, ".");
        if (!ggad_record_field(records, value, ggad_name_quark(path, (gssize)length), &value))
            return false;
        if (!path[length])
            break;
    }
    return true;
}

static int by_time(gconstpointer a, gconstpointer b)
{
    const GgadPortValue *left = a, *right = b;
    return (left->time > right->time) - (left->time < right->time);
}

GgadRecordStatus ggad_rows_combine(const GArray *rows, GHashTable *ports, GgadRecords *records, GArray *values)
{
    g_autoptr(GArray) order = g_array_sized_new(FALSE, FALSE, sizeof(GgadPortValue), rows->len);
    for (guint i = 0; i < rows->len; i++)
        g_array_append_val(order, ((GgadPortValue){g_array_index(rows, GgadRow, i).time, .row = i}));
    g_array_sort(order, by_time);
    /* By port: one more than the position of its latest value. */
    g_autoptr(GHashTable) latest = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < order->len; i++) {
        GgadPortValue next = g_array_index(order, GgadPortValue, i);
        const GgadRow *row = &g_array_index(rows, GgadRow, next.row);
        const char *field = NULL;
        if ((next.port = ggad_row_port(ports, row->port, &field)) == GGAD_NO_INDEX)
            continue;
        guint position = field ? GPOINTER_TO_UINT(g_hash_table_lookup(latest, GUINT_TO_POINTER(next.port))) : 0;
        const GgadPortValue *open = position > 0 ? &g_array_index(values, GgadPortValue, position - 1) : NULL;
        if (!open || open->time != next.time || is_set(records, open->value, field)) {
            next.value = field ? 0 : row->value;
            position = g_array_append_val(values, next)->len;
            if (field || g_hash_table_size(latest) > 0)
                g_hash_table_insert(latest, GUINT_TO_POINTER(next.port), GUINT_TO_POINTER(position));
        }
        GgadValue *record = &g_array_index(values, GgadPortValue, position - 1).value;
        const GgadRecordStatus status =
            field ? ggad_record_set_path(records, record, field, row->value) : GGAD_RECORD_OK;
        if (status != GGAD_RECORD_OK) {
            g_array_append_val(values, next);
            return status;
        }
    }
    return GGAD_RECORD_OK;
}

typedef struct {
    GArray *rows;
    GgadTime time;
    const char *port;
} RowStart;

static void append_row(const char *path, GgadValue scalar, gpointer data)
{
    const RowStart *start = data;
    g_autofree char *name = g_strconcat(start->port, path, NULL);
    ggad_rows_append(start->rows, start->time, name, scalar);
}

void ggad_rows_append_value(GArray *rows, GgadTime time, const char *port, const GgadRecords *records, GgadValue value)
{
    ggad_value_flatten(records, value, append_row, &(RowStart){rows, time, port});
}

static bool reads_as_number(const char *word)
{
    double unused;
    return ggad_number_parse(word, &unused) || g_ascii_strcasecmp(word, "nan") == 0;
}

bool ggad_scalar_parse(const char *text, GgadValue *scalar)
{
    if (ggad_number_parse(text, scalar))
        return true;
    g_autofree char *word = g_strstrip(g_strdup(text));
    const gsize quotes = *word == '"', length = ggad_name_span(word + quotes);
    if (length == 0 || !g_str_equal(word + quotes + length, quotes ? "\"" : "") || reads_as_number(word))
        return false;
    *scalar = ggad_word(word + quotes, (gssize)length);
    return true;
}

char *ggad_scalar_text(GgadValue scalar)
{
    if (!ggad_is_word(scalar))
        return g_strdup(ggad_number_exact_text(scalar).text);
    return g_strdup_printf(reads_as_number(ggad_word_text(scalar)) ? "\"%s\"" : "%s", ggad_word_text(scalar));
}

bool ggad_scalar_same(GgadValue a, GgadValue b)
{
    return ggad_scalar_equal(a, b) || (isnan(a) && isnan(b) && ggad_is_number(a) && ggad_is_number(b));
}
