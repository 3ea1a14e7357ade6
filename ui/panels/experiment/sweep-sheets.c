#include "ui/panels/experiment/sweep-sheets.h"

#include <glib/gi18n-lib.h>

#include "engine/experiment/summary.h"
#include "engine/model/number.h"

static guint statistic_columns(const GgadSweep *sweep)
{
    return sweep->outputs->count > 0 ? GGAD_STATISTICS : 0;
}

static char *runs_of_point(const GgadResponsePlot *shown, guint point, const char **css_class)
{
    guint done = 0, failed = 0;
    for (guint i = 0; i < shown->sweep->replications; i++) {
        const GgadSweepRow *row = g_ptr_array_index(shown->rows, point * shown->sweep->replications + i);
        done += row != NULL;
        failed += row && row->failure;
    }
    *css_class = failed > 0 ? "error" : NULL;
    return failed > 0
               ? g_strdup_printf(ngettext("%u, of which %u failed", "%u, of which %u failed", failed), done, failed)
               : g_strdup_printf("%u", done);
}

/* The factors, the statistics, and how many runs. */
static char *summary_text(gpointer owner, guint point, guint column, const char **css_class)
{
    const GgadResponsePlot *shown = owner;
    const GgadSweep *sweep = shown->sweep;
    if (column < sweep->factors->len)
        return g_strdup(ggad_sweep_value(sweep, point, column));
    column -= sweep->factors->len;
    if (column == statistic_columns(sweep))
        return runs_of_point(shown, point, css_class);
    const GgadResponse response = {shown->response.output, (GgadStatistic)column, shown->response.part};
    return ggad_estimate_text(ggad_sweep_estimate(sweep, shown->rows, point, response));
}

/* The run's number, the factors, the statistics, the seed, and how it went. */
static char *run_text(gpointer owner, guint index, guint column, const char **css_class)
{
    const GgadResponsePlot *shown = owner;
    const GgadSweep *sweep = shown->sweep;
    const GgadSweepRow *row = g_ptr_array_index(shown->rows, index);
    *css_class = !row ? "dim-label" : row->failure ? "error" : NULL;
    if (column-- == 0)
        return g_strdup_printf("%u", index + 1);
    if (column < sweep->factors->len)
        return g_strdup(ggad_sweep_value(sweep, index / sweep->replications, column));
    column -= sweep->factors->len;
    if (column == statistic_columns(sweep))
        return g_strdup_printf("%" G_GUINT64_FORMAT, ggad_sweep_seed(sweep, index));
    if (column > statistic_columns(sweep))
        return row && row->failure ? g_strdup_printf(_("Failed: %s"), row->failure)
                                   : g_strdup(row ? _("Done") : _("Not run yet"));
    double value = 0;
    if (!ggad_sweep_row_value(row, (GgadResponse){shown->response.output, (GgadStatistic)column, shown->response.part},
                              &value))
        return g_strdup("");
    return g_strdup(column == GGAD_STATISTIC_COUNT ? ggad_number_exact_text(value).text : ggad_number_text(value).text);
}

GgadSheet *ggad_summary_sheet_new(const GgadResponsePlot *shown)
{
    GgadSheet *sheet = ggad_sheet_new(_("Summary of the runs"), summary_text, NULL, (gpointer)shown);
    gtk_widget_set_tooltip_text(GTK_WIDGET(sheet),
                                /* xgettext:no-c-format */
                                _("Each number is the mean of the runs ± its 95% confidence interval"));
    return sheet;
}

GgadSheet *ggad_runs_sheet_new(const GgadResponsePlot *shown)
{
    return ggad_sheet_new(_("Table of runs"), run_text, NULL, (gpointer)shown);
}

static void add_shared_columns(GgadSheet *sheet, const GgadSweep *sweep)
{
    GGAD_EACH(const GgadFactor, factor, sweep->factors)
        ggad_sheet_add_column(sheet, factor->name, 4, GGAD_COLUMN_PLAIN);
    for (GgadStatistic statistic = 0; statistic < statistic_columns(sweep); statistic++)
        ggad_sheet_add_column(sheet, ggad_statistic_title(statistic), 6, GGAD_COLUMN_PLAIN);
}

void ggad_sweep_sheets_open(GgadSheet *summary, GgadSheet *runs, const GgadSweep *sweep)
{
    ggad_sheet_clear(summary);
    add_shared_columns(summary, sweep);
    ggad_sheet_add_column(summary, _("Runs"), 6, GGAD_COLUMN_WIDE);

    ggad_sheet_clear(runs);
    ggad_sheet_add_column(runs, C_("column", "Run"), 3, GGAD_COLUMN_PLAIN);
    add_shared_columns(runs, sweep);
    ggad_sheet_add_column(runs, _("Seed"), 15, GGAD_COLUMN_PLAIN);
    ggad_sheet_add_column(runs, _("Status"), 10, GGAD_COLUMN_WIDE);
}
