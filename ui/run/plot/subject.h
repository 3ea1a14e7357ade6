/* What a plot is of in a program, and what that is called. */
#pragma once

#include "engine/results/probes.h"

/* Whether they are of one port, variable or state; and for the second, of one field of it too. */
bool ggad_plot_same_source(const GgadPlot *a, const GgadPlot *b);
bool ggad_plot_same_subject(const GgadPlot *a, const GgadPlot *b);
/* False if the program lacks the subject. */
bool ggad_plot_resolve(const GgadPlot *plot, const GgadProgram *program, GgadProbe *probe);
/* Of a port, variable, list or state: "Guardian.status". Free with g_free. */
char *ggad_probe_title(const GgadProgram *program, GgadProbe probe);
/* The same for files, untranslated and in lower case: "guardian.status", "guardian.state". Free with g_free. */
char *ggad_probe_path(const GgadProgram *program, GgadProbe probe);
/* The plot that resolves to this probe. The caller owns it. */
GgadPlot *ggad_plot_of_probe(const GgadProgram *program, GgadProbe probe);
