/* What the user chose to look at and to vary, saved with the project. */
#pragma once

#include "engine/model/element.h"
#include "engine/model/simtime.h"

typedef enum {
    GGAD_PLOT_INPUT,
    GGAD_PLOT_OUTPUT,
    GGAD_PLOT_VARIABLE,
    GGAD_PLOT_STATE,
} GgadPlotSubject;

typedef struct {
    GgadPlotSubject subject;
    GArray *path;   /* GgadId: the components from the top down to the instance; empty for the top */
    GgadId element; /* the port or variable; GGAD_NO_ID for a state, or where the subject is no element */
    char *name;     /* nullable; names a subject that is no element, such as a class's port */
    bool histogram;
} GgadPlot;

GgadPlot *ggad_plot_new(GgadPlotSubject subject);
GgadPlot *ggad_plot_copy(const GgadPlot *plot);
void ggad_plot_free(GgadPlot *plot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadPlot, ggad_plot_free)

typedef struct {
    GStrv varied; /* each as --vary takes it, "PATH.VAR=A,B,C"; never NULL */
    guint runs;
    guint64 seed;
    GgadTime until, warm_up;
} GgadSweepPlan;

GgadSweepPlan *ggad_sweep_plan_new(void);
GgadSweepPlan *ggad_sweep_plan_copy(const GgadSweepPlan *plan);
void ggad_sweep_plan_free(GgadSweepPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadSweepPlan, ggad_sweep_plan_free)
