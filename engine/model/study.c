#include "engine/model/study.h"

#define DEFAULT_RUNS 10

GgadPlot *ggad_plot_new(GgadPlotSubject subject)
{
    GgadPlot *plot = g_new(GgadPlot, 1);
    *plot = (GgadPlot){.subject = subject, .path = g_array_new(FALSE, FALSE, sizeof(GgadId))};
    return plot;
}

GgadPlot *ggad_plot_copy(const GgadPlot *plot)
{
    GgadPlot *copy = g_memdup2(plot, sizeof *plot);
    copy->path = g_array_copy(plot->path);
    copy->name = g_strdup(plot->name);
    return copy;
}

void ggad_plot_free(GgadPlot *plot)
{
    if (!plot)
        return;
    g_array_unref(plot->path);
    g_free(plot->name);
    g_free(plot);
}

GgadSweepPlan *ggad_sweep_plan_new(void)
{
    GgadSweepPlan *plan = g_new(GgadSweepPlan, 1);
    *plan = (GgadSweepPlan){.varied = g_new0(char *, 1), .runs = DEFAULT_RUNS, .seed = 1, .until = GGAD_TIME_INFINITE};
    return plan;
}

GgadSweepPlan *ggad_sweep_plan_copy(const GgadSweepPlan *plan)
{
    GgadSweepPlan *copy = g_memdup2(plan, sizeof *plan);
    copy->varied = g_strdupv(plan->varied);
    return copy;
}

void ggad_sweep_plan_free(GgadSweepPlan *plan)
{
    if (plan)
        g_strfreev(plan->varied);
    g_free(plan);
}
