#include "engine/experiment/sweep-table.h"

#include <string.h>

#include "engine/model/number.h"

const char *ggad_statistic_keyword(GgadStatistic statistic)
{
    static const char *const keywords[GGAD_STATISTICS] = {"count", "mean", "min", "max", "last"};
    return keywords[statistic];
}

char *ggad_sweep_header(const GgadSweep *sweep)
{
    GString *line = g_string_new("run");
    GGAD_EACH(const GgadFactor, factor, sweep->factors)
        ggad_csv_append(line, factor->name);
    g_string_append(line, ",replication,seed,status");
    for (guint32 output = 0; output < sweep->outputs->count; output++) {
        for (GgadStatistic statistic = 0; statistic < GGAD_STATISTICS; statistic++) {
            g_autofree char *name =
                g_strconcat(sweep->outputs->items[output].folded, "_", ggad_statistic_keyword(statistic), NULL);
            ggad_csv_append(line, name);
        }
    }
    g_string_append(line, ",error\n");
    return g_string_free(line, FALSE);
}

/* The columns that are known before the run. */
static GString *start_line(const GgadSweep *sweep, guint index)
{
    GString *line = g_string_new(NULL);
    g_string_printf(line, "%u", index + 1);
    for (guint i = 0; i < sweep->factors->len; i++)
        ggad_csv_append(line, ggad_sweep_value(sweep, index / sweep->replications, i));
    g_string_append_printf(line, ",%u,%" G_GUINT64_FORMAT, index % sweep->replications + 1,
                           ggad_sweep_seed(sweep, index));
    return line;
}

char *ggad_sweep_line(const GgadSweep *sweep, const GgadSweepRow *row)
{
    GString *line = start_line(sweep, row->index);
    ggad_csv_append(line, row->failure ? "failed" : "ok");
    for (guint32 output = 0; output < sweep->outputs->count; output++) {
        for (GgadStatistic statistic = 0; statistic < GGAD_STATISTICS; statistic++) {
            double value = 0;
            g_string_append_c(line, ',');
            if (ggad_sweep_row_value(row, (GgadResponse){output, statistic}, &value))
                g_string_append(line, ggad_number_exact_text(value).text);
        }
    }
    ggad_csv_append(line, row->untranslated ? row->untranslated : row->failure ? row->failure : "");
    g_string_append_c(line, '\n');
    return g_string_free(line, FALSE);
}

char *ggad_sweep_table(const GgadSweep *sweep, const GPtrArray *rows)
{
    g_autofree char *header = ggad_sweep_header(sweep);
    GString *table = g_string_new(header);
    GGAD_EACH(const GgadSweepRow, row, rows) {
        g_autofree char *line = row ? ggad_sweep_line(sweep, row) : NULL;
        g_string_append(table, line ? line : "");
    }
    return g_string_free(table, FALSE);
}

/* An apostrophe put before a formula stays, and is written back as it is. */
static char *unquote(const char *field)
{
    GString *text = g_string_new(NULL);
    for (const char *at = field + (*field == '"'); *at && *at != '\n'; at++)
        if (*at != '"' || *++at == '"')
            g_string_append_c(text, *at);
        else
            break;
    return g_string_free(text, FALSE);
}

GgadSweepRow *ggad_sweep_parse_line(const GgadSweep *sweep, const char *line)
{
    const guint64 number = g_ascii_strtoull(line, NULL, 10);
    if (number < 1 || number > sweep->run_count || !g_utf8_validate(line, -1, NULL))
        return NULL;
    g_autoptr(GgadSweepRow) row = ggad_sweep_row_new(sweep, (guint)number - 1);
    g_autoptr(GString) start = start_line(sweep, row->index);
    g_string_append_c(start, ',');
    if (!g_str_has_prefix(line, start->str))
        return NULL;

    const guint count = sweep->outputs->count * GGAD_STATISTICS;
    g_auto(GStrv) fields = g_strsplit(line + start->len, ",", (gint)count + 2);
    if (g_strv_length(fields) != count + 2)
        return NULL;
    for (guint i = 0; i < count; i++)
        row->values[i / GGAD_STATISTICS][i % GGAD_STATISTICS] = g_ascii_strtod(fields[i + 1], NULL);
    if (g_str_equal(fields[0], "failed"))
        row->failure = unquote(fields[count + 1]);

    g_autofree char *again = ggad_sweep_line(sweep, row);
    return g_str_equal(again, line) ? g_steal_pointer(&row) : NULL;
}
