#include "ui/run/plot/subject.h"

#include "engine/model/cells/space.h"
#include "engine/model/names.h"
#include "ui/run/instance.h"

#include <glib/gi18n-lib.h>

/* A path with no step for the copy, such as one from before the box became an array, leads to the first. */
static guint skip_first_copy(const GArray *path, guint step)
{
    return step + (step < path->len && g_array_index(path, GgadId, step) == ggad_copy_step(0));
}

static bool same_instance(const GArray *a, const GArray *b)
{
    guint i = 0, j = 0;
    while (i < a->len && j < b->len && g_array_index(a, GgadId, i) == g_array_index(b, GgadId, j)) {
        i = skip_first_copy(a, i + 1);
        j = skip_first_copy(b, j + 1);
    }
    return i == a->len && j == b->len;
}

bool ggad_plot_same_source(const GgadPlot *a, const GgadPlot *b)
{
    return a->subject == b->subject && a->element == b->element && same_instance(a->path, b->path) &&
           ggad_name_equal(a->name ? a->name : "", b->name ? b->name : "");
}

bool ggad_plot_same_subject(const GgadPlot *a, const GgadPlot *b)
{
    return ggad_plot_same_source(a, b) && ggad_name_equal(a->field ? a->field : "", b->field ? b->field : "");
}

static const GgadSymbols *symbols_of(const GgadProgram *program, GgadProbe probe)
{
    const GgadType *type = ggad_program_type(program, probe.node);
    switch (probe.kind) {
    case GGAD_PROBE_INPUT:
        return &type->inputs;
    case GGAD_PROBE_OUTPUT:
        return &type->outputs;
    case GGAD_PROBE_VARIABLE:
        return &type->variables;
    case GGAD_PROBE_LIST:
        return &type->lists;
    default:
        return &type->states;
    }
}

static bool is_a_cell(const GgadProgram *program, GgadProbe probe)
{
    return probe.kind == GGAD_PROBE_VARIABLE && ggad_program_type(program, probe.node)->space;
}

/* Of a port, variable, list or cell. Free with g_free. */
static char *name_of(const GgadProgram *program, GgadProbe probe)
{
    return probe.kind == GGAD_PROBE_VARIABLE ? ggad_variable_name(ggad_program_type(program, probe.node), probe.index)
                                             : g_strdup(ggad_symbol_name(symbols_of(program, probe), probe.index));
}

static char *qualify(const GgadProgram *program, GgadProbe probe, const char *instance, const char *name)
{
    if (is_a_cell(program, probe))
        return g_strconcat(instance, name, NULL);
    return probe.node == GGAD_TOP_NODE ? g_strdup(name) : g_strjoin(".", instance, name, NULL);
}

static bool find_symbol(const GgadPlot *plot, const GgadProgram *program, GgadProbeKind kind, GgadProbe *probe)
{
    probe->kind = kind;
    const GgadSymbols *symbols = symbols_of(program, *probe);
    if (plot->element != GGAD_NO_ID || !plot->name)
        probe->index = plot->element != GGAD_NO_ID ? ggad_symbols_find_id(symbols, plot->element) : GGAD_NO_INDEX;
    else if (is_a_cell(program, *probe))
        probe->index = ggad_space_find_value(ggad_program_type(program, probe->node)->space, plot->name);
    else
        probe->index = ggad_symbols_find(symbols, plot->name);
    return probe->index != GGAD_NO_INDEX;
}

bool ggad_plot_resolve(const GgadPlot *plot, const GgadProgram *program, GgadProbe *probe)
{
    *probe = (GgadProbe){GGAD_PROBE_STATE, ggad_instance_at(program, plot->path), 0};
    if (probe->node == GGAD_NO_NODE)
        return false;
    switch (plot->subject) {
    case GGAD_PLOT_INPUT:
        return find_symbol(plot, program, GGAD_PROBE_INPUT, probe);
    case GGAD_PLOT_OUTPUT:
        return find_symbol(plot, program, GGAD_PROBE_OUTPUT, probe);
    case GGAD_PLOT_VARIABLE:
        return find_symbol(plot, program, GGAD_PROBE_VARIABLE, probe) ||
               find_symbol(plot, program, GGAD_PROBE_LIST, probe);
    default:
        return symbols_of(program, *probe)->count > 0;
    }
}

char *ggad_probe_title(const GgadProgram *program, GgadProbe probe)
{
    g_autofree char *instance = ggad_instance_title(program, probe.node);
    if (probe.kind == GGAD_PROBE_STATE)
        return g_strdup_printf(_("State of %s"), instance);
    g_autofree char *symbol = name_of(program, probe);
    g_autofree char *name = qualify(program, probe, instance, symbol);
    return probe.kind == GGAD_PROBE_LIST ? g_strdup_printf(_("Length of %s"), name) : g_steal_pointer(&name);
}

char *ggad_probe_path(const GgadProgram *program, GgadProbe probe)
{
    g_autofree char *name = probe.kind == GGAD_PROBE_STATE ? g_strdup("state") : name_of(program, probe);
    g_autofree char *symbol = ggad_name_fold(name);
    g_autofree char *instance = ggad_program_path(program, probe.node);
    return qualify(program, probe, instance, symbol);
}

GgadPlot *ggad_plot_of_probe(const GgadProgram *program, GgadProbe probe)
{
    GgadPlot *plot = ggad_plot_new(probe.kind == GGAD_PROBE_INPUT    ? GGAD_PLOT_INPUT
                                   : probe.kind == GGAD_PROBE_OUTPUT ? GGAD_PLOT_OUTPUT
                                   : probe.kind == GGAD_PROBE_STATE  ? GGAD_PLOT_STATE
                                                                     : GGAD_PLOT_VARIABLE);
    g_array_unref(plot->path);
    plot->path = ggad_program_components(program, probe.node);
    if (probe.kind == GGAD_PROBE_STATE)
        return plot;
    plot->element = is_a_cell(program, probe) ? GGAD_NO_ID : symbols_of(program, probe)->items[probe.index].id;
    plot->name = plot->element == GGAD_NO_ID ? name_of(program, probe) : NULL;
    return plot;
}
