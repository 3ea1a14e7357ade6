#include "ui/run/trace/query.h"

#include "engine/model/names.h"
#include "engine/model/number.h"
#include "ui/run/instance.h"
#include "ui/run/trace/wording.h"

#include <math.h>
#include <string.h>

/* Values are shown to six digits, and are found as they are shown. */
#define VALUE_TOLERANCE 5e-6
#define MOST_WORDS 32U

/* All that a row's names depend on. */
typedef struct {
    guint32 kind, node, index, from, to;
} Names;

struct GgadTraceQuery {
    const GgadTrace *trace;
    const GgadProgram *program;
    const GgadProject *project;
    guint kinds;
    GgadNode first, end;
    GArray *values, *times;
    GPtrArray *words;     /* in lower case */
    GHashTable *verdicts; /* Names to the set of the words that they lack, a bit for each */
    GString *path;        /* of the field in hand, from its port or variable: "job.route.next" */
};

static guint names_hash(gconstpointer key)
{
    const Names *names = key;
    return (((names->node * 31 + names->kind) * 8191 + names->index) * 127 + names->from) * 131 + names->to;
}

static gboolean names_equal(gconstpointer a, gconstpointer b)
{
    return memcmp(a, b, sizeof(Names)) == 0;
}

static void add_word(GgadTraceQuery *query, const char *word)
{
    double value;
    GgadTime time;
    const bool spelled_out = g_ascii_isalpha(*word);
    if (!spelled_out && ggad_number_parse(word, &value))
        g_array_append_val(query->values, value);
    else if (!spelled_out && ggad_time_parse(word, &time) == GGAD_TIME_OK)
        g_array_append_val(query->times, time);
    else if (*word && !g_str_equal(word, "=") && query->words->len < MOST_WORDS)
        g_ptr_array_add(query->words, ggad_name_fold(word));
}

GgadTraceQuery *ggad_trace_query_new(const GgadTrace *trace, const GgadProgram *program, const GgadProject *project,
                                     guint kinds, GgadNode within, const char *search)
{
    GgadTraceQuery *query = g_new(GgadTraceQuery, 1);
    *query = (GgadTraceQuery){.trace = trace,
                              .program = program,
                              .project = project,
                              .kinds = kinds,
                              .first = within,
                              .end = ggad_program_end(program, within),
                              .values = g_array_new(FALSE, FALSE, sizeof(double)),
                              .times = g_array_new(FALSE, FALSE, sizeof(GgadTime)),
                              .words = g_ptr_array_new_with_free_func(g_free),
                              .path = g_string_new(NULL),
                              .verdicts = g_hash_table_new_full(names_hash, names_equal, g_free, NULL)};
    g_auto(GStrv) words = g_strsplit_set(search, " \t\"(),", -1);
    for (char **word = words; *word; word++)
        add_word(query, *word);
    return query;
}

void ggad_trace_query_free(GgadTraceQuery *query)
{
    if (!query)
        return;
    g_array_unref(query->values);
    g_array_unref(query->times);
    g_ptr_array_unref(query->words);
    g_hash_table_unref(query->verdicts);
    g_string_free(query->path, TRUE);
    g_free(query);
}

/* Takes out of a set of words those that are in the text. */
static guint32 without_found(const GgadTraceQuery *query, guint32 lacking, const char *text)
{
    for (guint i = 0; i < query->words->len; i++)
        if (lacking >> i & 1 && strstr(text, g_ptr_array_index(query->words, i)))
            lacking &= ~(1U << i);
    return lacking;
}

static guint32 lacking_in_names(GgadTraceQuery *query, const GgadTraceRow *row)
{
    const bool states = ggad_row_is(row, GGAD_ROWS_WITH_STATES);
    const Names names = {row->kind, row->node, row->index, states ? row->from : 0, states ? row->to : 0};
    gpointer verdict;
    if (g_hash_table_lookup_extended(query->verdicts, &names, NULL, &verdict))
        return GPOINTER_TO_UINT(verdict);
    g_autofree char *instance = ggad_instance_title(query->program, row->node);
    g_autofree char *subject = ggad_row_subject(row, query->program, query->project);
    g_autofree char *text = g_strjoin(" ", instance, ggad_row_event(row), subject, NULL);
    g_autofree char *folded = ggad_name_fold(text);
    const guint32 lacking = without_found(query, (guint32)GGAD_LOW_BITS(G_MAXUINT64, query->words->len), folded);
    g_hash_table_insert(query->verdicts, g_memdup2(&names, sizeof names), GUINT_TO_POINTER(lacking));
    return lacking;
}

static guint32 lacking_in_value(GgadTraceQuery *query, guint32 lacking, const GgadRecords *records, GgadValue value)
{
    if (!ggad_is_record(value))
        return ggad_is_word(value) ? without_found(query, lacking, ggad_word_text(value)) : lacking;
    const GgadRecordCell *head = ggad_record_cells(records, value);
    const gsize length = query->path->len;
    for (const GgadRecordCell *cell = head + 1; lacking && cell <= head + head->head.count; cell++) {
        g_string_append(g_string_append_c(query->path, '.'), g_quark_to_string(cell->field.name));
        lacking = lacking_in_value(query, without_found(query, lacking, query->path->str), records, cell->field.value);
        g_string_truncate(query->path, length);
    }
    return lacking;
}

static bool holds_every_word(GgadTraceQuery *query, const GgadTraceRow *row)
{
    guint32 lacking = lacking_in_names(query, row);
    if (!lacking || ggad_row_is(row, GGAD_ROWS_WITH_STATES))
        return !lacking;
    const bool addressed = ggad_row_address(row) != GGAD_NO_INDEX;
    if (!addressed && ggad_is_number(row->value))
        return false;
    g_autofree char *subject = ggad_row_subject(row, query->program, query->project);
    g_autofree char *folded = ggad_name_fold(subject);
    if (addressed) {
        g_string_printf(query->path, "%s[%u]", folded, ggad_row_address(row));
        lacking = without_found(query, lacking, query->path->str);
    }
    g_string_assign(query->path, folded);
    return !lacking_in_value(query, lacking, ggad_trace_records(query->trace, row), row->value);
}

static bool holds_number(const GgadRecords *records, GgadValue value, double wanted)
{
    if (!ggad_is_record(value))
        return fabs(value - wanted) <= (value == floor(value) ? 0 : fabs(wanted) * VALUE_TOLERANCE);
    const GgadRecordCell *head = ggad_record_cells(records, value);
    for (const GgadRecordCell *cell = head + 1; cell <= head + head->head.count; cell++)
        if (holds_number(records, cell->field.value, wanted))
            return true;
    return false;
}

bool ggad_trace_query_matches(const GgadTraceRow *row, gpointer data)
{
    GgadTraceQuery *query = data;
    if (!ggad_row_is(row, query->kinds) || row->node < query->first || row->node >= query->end)
        return false;
    for (guint i = 0; i < query->times->len; i++)
        if (row->time != g_array_index(query->times, GgadTime, i))
            return false;
    for (guint i = 0; i < query->values->len; i++)
        if (ggad_row_is(row, GGAD_ROWS_WITH_STATES) ||
            !holds_number(ggad_trace_records(query->trace, row), row->value, g_array_index(query->values, double, i)))
            return false;
    return query->words->len == 0 || holds_every_word(query, row);
}
