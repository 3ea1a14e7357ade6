#include "engine/model/messages.h"

#include <math.h>
#include <string.h>

#include "engine/model/limits.h"
#include "engine/model/names.h"
#include "engine/model/number.h"

bool ggad_is_field_path(const char *path)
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
    return *field && !ggad_is_field_path(*field) ? GGAD_NO_INDEX : port;
}

const GgadPort *ggad_row_port_of(const GgadDefinition *model, GgadDirection direction, const char *name,
                                 const char **field)
{
    *field = NULL;
    const GgadPort *port = ggad_definition_find_port(model, direction, name);
    g_autofree char *start = port ? NULL : g_strdup(name);
    while (!port && cut_field(start, name, field))
        port = ggad_definition_find_port(model, direction, start);
    return *field && !ggad_is_field_path(*field) ? NULL : port;
}

/* Whether two fields are the same, or one is inside the other. */
static gboolean overlap(gconstpointer first, gconstpointer second)
{
    const char *a = first, *b = second;
    for (; *a && *a == *b; a++)
        b++;
    return (!*a && (!*b || *b == '.')) || (!*b && *a == '.');
}

bool ggad_row_group_add(GgadRowGroup *group, GgadTime time, const char *field)
{
    char *folded = field ? ggad_name_fold(field) : NULL;
    /* No record has more fields than the limit, so rows past it are not worth a search. */
    const bool starts = !field || !group->fields || time != group->time ||
                        (group->fields->len <= GGAD_MAX_RECORD_FIELDS &&
                         g_ptr_array_find_with_equal_func(group->fields, folded, overlap, NULL));
    if (starts)
        ggad_row_group_clear(group);
    group->time = time;
    if (field && starts)
        group->fields = g_ptr_array_new_with_free_func(g_free);
    if (field)
        g_ptr_array_add(group->fields, folded);
    return starts;
}

void ggad_row_group_clear(GgadRowGroup *group)
{
    g_clear_pointer(&group->fields, g_ptr_array_unref);
}

/* The value that a port's rows are making. */
typedef struct {
    GgadRowGroup rows;
    guint position;
} OpenValue;

static void open_value_clear(gpointer open)
{
    ggad_row_group_clear(&((OpenValue *)open)->rows);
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
    g_autoptr(GArray) by_port = g_array_new(FALSE, TRUE, sizeof(OpenValue));
    g_array_set_clear_func(by_port, open_value_clear);
    for (guint i = 0; i < order->len; i++) {
        GgadPortValue next = g_array_index(order, GgadPortValue, i);
        const GgadRow *row = &g_array_index(rows, GgadRow, next.row);
        const char *field = NULL;
        if ((next.port = ggad_row_port(ports, row->port, &field)) == GGAD_NO_INDEX)
            continue;
        if (next.port >= by_port->len)
            g_array_set_size(by_port, next.port + 1);
        OpenValue *open = &g_array_index(by_port, OpenValue, next.port);
        if (ggad_row_group_add(&open->rows, next.time, field)) {
            next.value = field ? 0 : row->value;
            open->position = g_array_append_val(values, next)->len - 1;
        }
        GgadValue *record = &g_array_index(values, GgadPortValue, open->position).value;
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
