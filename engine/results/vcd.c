/* Every state, variable and port as a value change dump (IEEE 1364), with GTKWave's strings for the states. */
#include "engine/model/names.h"
#include "engine/model/number.h"
#include "engine/results/file-writer.h"
#include "engine/results/probes.h"

/* Signals are numbered in the printable characters, less the $ that starts a keyword. */
#define FIRST_DIGIT '%'
#define DIGITS ('~' - FIRST_DIGIT + 1)

typedef struct {
    GgadFileWriter file;
    const GgadProgram *program;
    GArray *signals; /* GgadProbe */
    GgadProbes *probes;
    GgadTime stamped;
} Vcd;

/* A port has a second signal, an event, since a value that repeats is no change. */
static void append_code(GString *text, guint signal, bool event)
{
    guint64 number = (guint64)signal * 2 + event;
    do
        g_string_append_c(text, (char)(FIRST_DIGIT + number % DIGITS));
    while ((number /= DIGITS) > 0);
}

static bool is_port(GgadProbeKind kind)
{
    return kind == GGAD_PROBE_INPUT || kind == GGAD_PROBE_OUTPUT;
}

static void write_line(Vcd *vcd, const char *line)
{
    ggad_append(vcd->file.sink->text, line);
    ggad_file_writer_end_line(&vcd->file);
}

static void declare(Vcd *vcd, const char *type, bool event, const char *name, const char *suffix)
{
    GString *text = vcd->file.sink->text;
    g_string_append_printf(text, "$var %s ", type);
    append_code(text, vcd->signals->len, event);
    g_string_append_printf(text, " %s%s%s", *name == '$' ? "_" : "", name, suffix);
    write_line(vcd, " $end");
}

static void declare_symbols(Vcd *vcd, GgadNode node, GgadProbeKind kind, const GgadSymbols *symbols)
{
    for (GgadProbe probe = {kind, node, 0}; probe.index < symbols->count; probe.index++) {
        const char *name = symbols->items[probe.index].word;
        declare(vcd, "real 64", false, name, kind == GGAD_PROBE_LIST ? "_length" : "");
        if (is_port(kind))
            declare(vcd, "event 1", true, name, "_event");
        g_array_append_val(vcd->signals, probe);
    }
}

static void declare_instance(Vcd *vcd, GgadNode node)
{
    const GgadType *type = ggad_program_type(vcd->program, node);
    g_autofree char *word = ggad_name_sanitize(ggad_program_name(vcd->program, node));
    g_autofree char *name = ggad_name_fold(word);
    g_string_append_printf(vcd->file.sink->text, "$scope module %s", name);
    write_line(vcd, " $end");
    if (type->states.count > 0) {
        const GgadProbe probe = {GGAD_PROBE_STATE, node, 0};
        declare(vcd, "string 1", false, "state", "");
        g_array_append_val(vcd->signals, probe);
    }
    declare_symbols(vcd, node, GGAD_PROBE_VARIABLE, &type->variables);
    declare_symbols(vcd, node, GGAD_PROBE_LIST, &type->lists);
    declare_symbols(vcd, node, GGAD_PROBE_INPUT, &type->inputs);
    declare_symbols(vcd, node, GGAD_PROBE_OUTPUT, &type->outputs);
    for (GgadNode done = node; done != GGAD_NO_NODE && ggad_program_end(vcd->program, done) == node + 1;
         done = ggad_program_parent(vcd->program, done))
        write_line(vcd, "$upscope $end");
}

static void stamp(Vcd *vcd, GgadTime time)
{
    if (time == vcd->stamped)
        return;
    vcd->stamped = time;
    g_string_append_printf(vcd->file.sink->text, "#%" G_GINT64_FORMAT, time);
    ggad_file_writer_end_line(&vcd->file);
}

static void write_change(GgadRun *run, guint signal, GgadTime time, double value, gpointer data)
{
    Vcd *vcd = data;
    GString *text = vcd->file.sink->text;
    const GgadProbe *probe = &g_array_index(vcd->signals, GgadProbe, signal);
    stamp(vcd, time);
    if (probe->kind == GGAD_PROBE_STATE) {
        g_string_append_c(text, 's');
        ggad_append(text, ggad_program_type(vcd->program, probe->node)->states.items[(guint32)value].folded);
    } else {
        g_string_append_c(text, 'r');
        ggad_append(text, ggad_number_exact_text(value).text);
    }
    g_string_append_c(text, ' ');
    append_code(text, signal, false);
    if (is_port(probe->kind)) {
        ggad_append(text, "\n1");
        append_code(text, signal, true);
    }
    ggad_file_writer_end_line(&vcd->file);
}

static void finish(GgadFileWriter *file)
{
    Vcd *vcd = (Vcd *)file;
    stamp(vcd, ggad_run_now(file->run));
    ggad_probes_detach(vcd->probes, file->run);
    ggad_probes_free(vcd->probes);
    g_array_unref(vcd->signals);
}

GgadResultWriter *ggad_vcd_open(GgadRun *run, const char *path, GgadDiagnostics *diagnostics)
{
    Vcd *vcd = ggad_file_writer_new(sizeof *vcd, run, path, finish, diagnostics);
    if (!vcd)
        return NULL;
    vcd->program = ggad_run_program(run);
    vcd->signals = g_array_new(FALSE, FALSE, sizeof(GgadProbe));
    write_line(vcd, "$version GGADTool $end\n$timescale 1 ns $end");
    for (GgadNode node = 0; node < ggad_program_node_count(vcd->program); node++)
        declare_instance(vcd, node);
    write_line(vcd, "$enddefinitions $end\n#0");
    vcd->probes = ggad_probes_new(ggad_run_program(run), vcd->signals, write_change, vcd);
    ggad_probes_attach(vcd->probes, run);
    return &vcd->file.writer;
}
