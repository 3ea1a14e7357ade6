/* Which plots the user asks for. */
#pragma once

#include "ui/document/view.h"
#include "ui/run/plot/subject.h"

/* GgadPlot: the project's choice or, while it has made none, the outputs of the top. While a model runs alone, all that
 * follows is of a choice that lasts only until Reset. Free with g_ptr_array_unref. */
GPtrArray *ggad_plots_wanted(GgadDocument *document);
/* The plot that suits an element of the instance shown: a link's is of the port that feeds it, and a state's or an
 * atomic component's is of the states. NULL if there is none. */
GgadPlot *ggad_plot_of_element(GgadView *view, GgadId element);

/* Each is one undo step, and starts from the plots wanted. A subject may be plotted both over time and as a histogram.
 */
void ggad_plots_add(GgadDocument *document, const GgadPlot *plot);
void ggad_plots_remove(GgadDocument *document, const GgadPlot *plot);
/* Both kinds of plot, of every field. */
void ggad_plots_remove_subject(GgadDocument *document, const GgadPlot *plot);
void ggad_plots_set_style(GgadDocument *document, const GgadPlot *plot, GgadPlotStyle style);
void ggad_plots_set_field(GgadDocument *document, const GgadPlot *plot, const char *field);
/* To the place of the plot `steps` later, or earlier if negative. */
void ggad_plots_move(GgadDocument *document, const GgadPlot *plot, int steps);
