#include "app/cli/sweep-report.h"

#include <glib/gi18n.h>

#include "app/cli/cli.h"
#include "engine/experiment/summary.h"
#include "engine/experiment/sweep-table.h"

/* Beyond a few screens, a file serves better. */
#define MAX_PRINTED_POINTS 200U

static void print_aligned(FILE *stream, const GPtrArray *cells, guint columns)
{
    g_autofree glong *widths = g_new0(glong, columns);
    for (guint i = 0; i < cells->len; i++)
        widths[i % columns] = MAX(widths[i % columns], g_utf8_strlen(g_ptr_array_index(cells, i), -1));
    for (guint i = 0; i < cells->len; i++) {
        const char *text = g_ptr_array_index(cells, i);
        if ((i + 1) % columns == 0)
            ggad_cli_print(stream, "  %s\n", text);
        else
            ggad_cli_print(stream, "  %s%*s", text, (int)(widths[i % columns] - g_utf8_strlen(text, -1)), "");
    }
}

static void print_output(FILE *stream, const GgadSweep *sweep, const GPtrArray *rows, GgadResponse response)
{
    const guint statistics = ggad_sweep_has_only_count(rows, response) ? 1 : GGAD_STATISTICS;
    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    GGAD_EACH(const GgadFactor, factor, sweep->factors)
        g_ptr_array_add(cells, g_strdup(factor->name));
    g_ptr_array_add(cells, g_strdup("runs"));
    for (GgadStatistic statistic = 0; statistic < statistics; statistic++)
        g_ptr_array_add(cells, g_strdup(ggad_statistic_keyword(statistic)));
    const guint columns = cells->len;

    for (guint point = 0; point < MIN(sweep->points, MAX_PRINTED_POINTS); point++) {
        for (guint i = 0; i < sweep->factors->len; i++)
            g_ptr_array_add(cells, g_strdup(ggad_sweep_value(sweep, point, i)));
        for (response.statistic = 0; response.statistic < statistics; response.statistic++) {
            const GgadEstimate estimate = ggad_sweep_estimate(sweep, rows, point, response);
            if (response.statistic == GGAD_STATISTIC_COUNT)
                g_ptr_array_add(cells, g_strdup_printf("%u", estimate.runs));
            g_ptr_array_add(cells, ggad_estimate_text(estimate));
        }
    }
    ggad_cli_print(stream, _("Output %s: means over the runs, with 95%% confidence intervals\n"),
                   ggad_response_name(sweep, response, false));
    print_aligned(stream, cells, columns);
}

void ggad_print_sweep_summary(FILE *stream, const GgadSweep *sweep, const GPtrArray *rows)
{
    g_autoptr(GPtrArray) parts = ggad_parts_of(rows);
    for (guint i = 0; i < sweep->outputs->count + parts->len; i++)
        print_output(stream, sweep, rows, ggad_sweep_response(sweep, parts, i));
    if (sweep->outputs->count > 0 && sweep->points > MAX_PRINTED_POINTS)
        ggad_cli_print(stream, _("Only the first %u combinations are shown; --summary writes all of them.\n"),
                       MAX_PRINTED_POINTS);
}

void ggad_report_failed_runs(const GgadSweep *sweep, const GPtrArray *rows, GgadDiagnostics *diagnostics)
{
    const GgadSweepRow *first = NULL;
    guint count = 0;
    GGAD_EACH(const GgadSweepRow, row, rows)
        if (row && row->failure && count++ == 0)
            first = row;
    if (first)
        ggad_error(diagnostics, (GgadPlace){0},
                   ngettext("%u of %u runs failed and is marked in the table; it is run %u: %s",
                            "%u of %u runs failed and are marked in the table; the first is run %u: %s", count),
                   count, sweep->run_count, first->index + 1, first->failure);
}
