#include "ui/run/trace/query.h"

#include "engine/model/names.h"
#include "engine/model/number.h"
#include "ui/run/instance.h"
#include "ui/run/trace/wording.h"

#include <math.h>
#include <string.h>

/* Values are shown to six digits, and are found as they are shown. */
#define VALUE_TOLERANCE 5e-6

/* All that a row's names depend on. */
typedef struct {
    guint32 kind, node, index, from, to;
} Names;

struct GgadTraceQuery {
    const GgadProgram *program;
    const GgadProject *project;
    guint kinds;
    GgadNode first, end;
    GArray *values, *times;
    GPtrArray *words;     /* in lower case */
    GHashTable *verdicts; /* Names to whether they hold every word */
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
    else if (*word && !g_str_equal(word, "="))
        g_ptr_array_add(query->words, ggad_name_fold(word));
}

GgadTraceQuery *ggad_trace_query_new(const GgadProgram *program, const GgadProject *project, guint kinds,
                                     GgadNode within, const char *search)
{
    GgadTraceQuery *query = g_new(GgadTraceQuery, 1);
    *query = (GgadTraceQuery){.program = program,
                              .project = project,
                              .kinds = kinds,
                              .first = within,
                              .end = ggad_program_end(program, within),
                              .values = g_array_new(FALSE, FALSE, sizeof(double)),
                              .times = g_array_new(FALSE, FALSE, sizeof(GgadTime)),
                              .words = g_ptr_array_new_with_free_func(g_free),
                              .verdicts = g_hash_table_new_full(names_hash, names_equal, g_free, NULL)};
    g_auto(GStrv) words = g_strsplit_set(search, " \t", -1);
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
    g_free(query);
}

static bool holds_every_word(const GgadTraceQuery *query, const GgadTraceRow *row)
{
    g_autofree char *instance = ggad_instance_title(query->program, row->node);
    g_autofree char *subject = ggad_row_subject(row, query->program, query->project);
    g_autofree char *text = g_strjoin(" ", instance, ggad_row_event(row), subject, NULL);
    g_autofree char *folded = ggad_name_fold(text);
    GGAD_EACH(const char, word, query->words) {
        if (!strstr(folded, word))
            return false;
    }
    return true;
}

static bool names_match(GgadTraceQuery *query, const GgadTraceRow *row)
{
    const bool states = ggad_row_is(row, GGAD_ROWS_WITH_STATES);
    const Names names = {row->kind, row->node, row->index, states ? row->from : 0, states ? row->to : 0};
    gpointer verdict;
    if (!g_hash_table_lookup_extended(query->verdicts, &names, NULL, &verdict)) {
        verdict = GINT_TO_POINTER(holds_every_word(query, row));
        g_hash_table_insert(query->verdicts, g_memdup2(&names, sizeof names), verdict);
    }
    return verdict != NULL;
}

bool ggad_trace_query_matches(const GgadTraceRow *row, gpointer data)
{
    GgadTraceQuery *query = data;
    if (!ggad_row_is(row, query->kinds) || row->node < query->first || row->node >= query->end)
        return false;
    for (guint i = 0; i < query->times->len; i++)
        if (row->time != g_array_index(query->times, GgadTime, i))
            return false;
    for (guint i = 0; i < query->values->len; i++) {
        const double value = g_array_index(query->values, double, i);
        const double tolerance = row->value == floor(row->value) ? 0 : fabs(value) * VALUE_TOLERANCE;
        if (ggad_row_is(row, GGAD_ROWS_WITH_STATES) || !(fabs(row->value - value) <= tolerance))
            return false;
    }
    return query->words->len == 0 || names_match(query, row);
}
