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
    GHashTable *taken; /* "SCOPE NAME" for each name that has been declared */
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

typedef struct {
    GHashTable *taken;
    GgadNode scope;
} Scope;

static char *key_in(const Scope *scope, const char *name)
{
    return g_strdup_printf("%u %s", scope->scope, name);
}

static bool is_taken(const char *name, gconstpointer data)
{
    const Scope *scope = data;
    g_autofree char *key = key_in(scope, name);
    return g_hash_table_contains(scope->taken, key);
}

/* `stem`, with a number if the scope has that name already: a viewer would show only one of the two. */
static char *claim_name(const Vcd *vcd, GgadNode node, const char *stem)
{
    const Scope scope = {vcd->taken, node};
    char *name = ggad_name_numbered(stem, is_taken, &scope);
    g_hash_table_add(vcd->taken, key_in(&scope, name));
    return name;
}

/* A signal as the header declares it. */
typedef struct {
    const char *type;
    guint signal;
    bool event;
    bool invented; /* whether the name is ours, and not one that the user chose */
    char *name;
} Declaration;

static void add_symbols(Vcd *vcd, GArray *declarations, GgadNode node, GgadProbeKind kind, const GgadSymbols *symbols)
{
    for (GgadProbe probe = {kind, node, 0}; probe.index < symbols->count; probe.index++) {
        const char *word = symbols->items[probe.index].word, *prefix = *word == '$' ? "_" : "";
        const bool list = kind == GGAD_PROBE_LIST;
        const Declaration value = {"real 64", vcd->signals->len, false, list,
                                   g_strconcat(prefix, word, list ? "_length" : "", NULL)};
        g_array_append_val(declarations, value);
        if (is_port(kind)) {
            const Declaration event = {"event 1", vcd->signals->len, true, true,
                                       g_strconcat(prefix, word, "_event", NULL)};
            g_array_append_val(declarations, event);
        }
        g_array_append_val(vcd->signals, probe);
    }
}

/* The user's own names are claimed first, so that it is ours that get the numbers. */
static void write_declarations(Vcd *vcd, GgadNode node, GArray *declarations)
{
    for (int invented = 0; invented <= 1; invented++) {
        GGAD_EACH_IN(Declaration, declaration, declarations) {
            g_autofree char *stem = declaration->invented == invented ? declaration->name : NULL;
            if (stem)
                declaration->name = claim_name(vcd, node, stem);
        }
    }
    GString *text = vcd->file.sink->text;
    GGAD_EACH_IN(Declaration, declaration, declarations) {
        g_string_append_printf(text, "$var %s ", declaration->type);
        append_code(text, declaration->signal, declaration->event);
        g_string_append_printf(text, " %s", declaration->name);
        write_line(vcd, " $end");
        g_free(declaration->name);
    }
}

static void declare_instance(Vcd *vcd, GgadNode node)
{
    const GgadType *type = ggad_program_type(vcd->program, node);
    g_autofree char *word = ggad_name_sanitize(ggad_program_name(vcd->program, node));
    g_autofree char *folded = ggad_name_fold(word);
    /* A scope and a signal may share a name, so the two kinds are kept apart by a prefix that no signal has. */
    g_autofree char *stem = g_strconcat("$", folded, NULL);
    g_autofree char *name = claim_name(vcd, ggad_program_parent(vcd->program, node), stem);
    g_string_append_printf(vcd->file.sink->text, "$scope module %s", name + 1);
    write_line(vcd, " $end");
    g_autoptr(GArray) declarations = g_array_new(FALSE, FALSE, sizeof(Declaration));
    if (type->states.count > 0) {
        const GgadProbe probe = {GGAD_PROBE_STATE, node, 0};
        const Declaration state = {"string 1", vcd->signals->len, false, true, g_strdup("state")};
        g_array_append_val(declarations, state);
        g_array_append_val(vcd->signals, probe);
    }
    add_symbols(vcd, declarations, node, GGAD_PROBE_VARIABLE, &type->variables);
    add_symbols(vcd, declarations, node, GGAD_PROBE_LIST, &type->lists);
    add_symbols(vcd, declarations, node, GGAD_PROBE_INPUT, &type->inputs);
    add_symbols(vcd, declarations, node, GGAD_PROBE_OUTPUT, &type->outputs);
    write_declarations(vcd, node, declarations);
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
    vcd->taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (GgadNode node = 0; node < ggad_program_node_count(vcd->program); node++)
        declare_instance(vcd, node);
    g_clear_pointer(&vcd->taken, g_hash_table_unref);
    write_line(vcd, "$enddefinitions $end\n#0");
    vcd->probes = ggad_probes_new(ggad_run_program(run), vcd->signals, write_change, vcd);
    ggad_probes_attach(vcd->probes, run);
    return &vcd->file.writer;
}
