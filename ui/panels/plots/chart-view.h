/* The plots themselves, stacked over one time axis, with zoom, pan, the cursor and each plot's menu. */
#pragma once

#include "ui/panels/kit/panel.h"
#include "ui/run/plot/chart.h"

G_DECLARE_FINAL_TYPE(GgadChartView, ggad_chart_view, GGAD, CHART_VIEW, GgadPanel)

GgadChartView *ggad_chart_view_new(GgadView *view);
const GgadChart *ggad_chart_view_chart(GgadChartView *self);

/* A factor above 1 zooms in, on the present if that is in view. */
void ggad_chart_view_zoom(GgadChartView *self, double factor);
/* Shows the whole run, and keeps doing so as it grows. */
void ggad_chart_view_fit(GgadChartView *self);
void ggad_chart_view_compare(GgadChartView *self, bool compare);
