/* Every state, variable and port as a value change dump (IEEE 1364), with GTKWave's strings for states and words. */
#include "engine/model/names.h"
#include "engine/model/number.h"
#include "engine/results/file-writer.h"
#include "engine/results/probes.h"
#include "engine/results/vcd-spool.h"
#include "engine/sim/state.h"

/* Signals are numbered in the printable characters, less the $ that starts a keyword. */
#define FIRST_DIGIT '%'
#define DIGITS ('~' - FIRST_DIGIT + 1)

typedef struct {
    GgadFileWriter file;
    const GgadProgram *program;
    GArray *signals; /* GgadProbe */
    GgadProbes *probes;
    GgadVcdSpool *spool; /* NULL if the run has only numbers */
    GgadTime stamped;
    guint declared;    /* of the signals */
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

static const GgadSymbols *symbols_of(const GgadType *type, GgadProbeKind kind)
{
    if (is_port(kind))
        return kind == GGAD_PROBE_INPUT ? &type->inputs : &type->outputs;
    return kind == GGAD_PROBE_LIST ? &type->lists : &type->variables;
}

/* Of GgadProbe, by instance. */
static GArray *list_signals(const GgadProgram *program)
{
    static const GgadProbeKind kinds[] = {GGAD_PROBE_VARIABLE, GGAD_PROBE_LIST, GGAD_PROBE_INPUT, GGAD_PROBE_OUTPUT};
    GArray *signals = g_array_new(FALSE, FALSE, sizeof(GgadProbe));
    for (GgadNode node = 0; node < ggad_program_node_count(program); node++) {
        const GgadType *type = ggad_program_type(program, node);
        if (type->states.count > 0)
            g_array_append_val(signals, ((GgadProbe){GGAD_PROBE_STATE, node, 0}));
        for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
            for (GgadProbe probe = {kinds[i], node, 0}; probe.index < symbols_of(type, kinds[i])->count; probe.index++)
                g_array_append_val(signals, probe);
    }
    return signals;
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

/* A signal that has held only records is declared by its fields alone. */
static void add_waves(const Vcd *vcd, GArray *declarations, guint signal, const char *name, bool invented)
{
    guint number = signal;
    do {
        const GgadWave *wave = vcd->spool ? ggad_vcd_spool_wave(vcd->spool, number) : &(GgadWave){""};
        if (wave->used || wave->next == 0) {
            const Declaration value = {wave->has_words ? "string 1" : "real 64", number, false, invented,
                                       g_strconcat(name, wave->field, NULL)};
            g_array_append_val(declarations, value);
        }
        number = wave->next;
    } while (number != 0);
}

static void add_signal(const Vcd *vcd, GArray *declarations, guint signal, const GgadType *type)
{
    const GgadProbe *probe = &g_array_index(vcd->signals, GgadProbe, signal);
    if (probe->kind == GGAD_PROBE_STATE) {
        const Declaration state = {"string 1", signal, false, true, g_strdup("state")};
        g_array_append_val(declarations, state);
        return;
    }
    const char *word = symbols_of(type, probe->kind)->items[probe->index].word, *prefix = *word == '$' ? "_" : "";
    const bool list = probe->kind == GGAD_PROBE_LIST;
    g_autofree char *name = g_strconcat(prefix, word, list ? "_length" : "", NULL);
    add_waves(vcd, declarations, signal, name, list);
    if (is_port(probe->kind)) {
        const Declaration event = {"event 1", signal, true, true, g_strconcat(name, "_event", NULL)};
        g_array_append_val(declarations, event);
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

static char *scope_word(const char *name)
{
    g_autofree char *word = ggad_name_sanitize(name);
    return ggad_name_fold(word);
}

static void declare_instance(Vcd *vcd, GgadNode node)
{
    const GgadType *type = ggad_program_type(vcd->program, node);
    g_autofree char *folded = ggad_result_name(vcd->program, node, scope_word);
    /* A scope and a signal may share a name, so the two kinds are kept apart by a prefix that no signal has. */
    g_autofree char *stem = g_strconcat("$", folded, NULL);
    g_autofree char *name = claim_name(vcd, ggad_program_parent(vcd->program, node), stem);
    g_string_append_printf(vcd->file.sink->text, "$scope module %s", name + 1);
    write_line(vcd, " $end");
    g_autoptr(GArray) declarations = g_array_new(FALSE, FALSE, sizeof(Declaration));
    while (vcd->declared < vcd->signals->len && g_array_index(vcd->signals, GgadProbe, vcd->declared).node == node)
        add_signal(vcd, declarations, vcd->declared++, type);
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

static void write_header(Vcd *vcd)
{
    write_line(vcd, "$version GGADTool $end\n$timescale 1 ns $end");
    vcd->taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (GgadNode node = 0; node < ggad_program_node_count(vcd->program); node++)
        declare_instance(vcd, node);
    g_clear_pointer(&vcd->taken, g_hash_table_unref);
    write_line(vcd, "$enddefinitions $end\n#0");
}

static const char *state_name(const Vcd *vcd, const GgadProbe *probe, double state)
{
    return ggad_program_type(vcd->program, probe->node)->states.items[(guint32)state].folded;
}

/* Begins the line of a change. */
static void append_change(Vcd *vcd, GgadTime time, char type, const char *value, guint signal)
{
    GString *text = vcd->file.sink->text;
    stamp(vcd, time);
    g_string_append_c(text, type);
    ggad_append(text, value);
    g_string_append_c(text, ' ');
    append_code(text, signal, false);
}

static void write_change(GgadRun *run, guint signal, GgadTime time, GgadValue value, gpointer data)
{
    Vcd *vcd = data;
    const GgadProbe *probe = &g_array_index(vcd->signals, GgadProbe, signal);
    if (probe->kind == GGAD_PROBE_STATE)
        append_change(vcd, time, 's', state_name(vcd, probe, value), signal);
    else
        append_change(vcd, time, 'r', ggad_number_exact_text(value).text, signal);
    if (is_port(probe->kind)) {
        ggad_append(vcd->file.sink->text, "\n1");
        append_code(vcd->file.sink->text, signal, true);
    }
    ggad_file_writer_end_line(&vcd->file);
}

static void note_spool_fault(Vcd *vcd)
{
    if (vcd->file.sink->fault == 0)
        vcd->file.sink->fault = ggad_vcd_spool_fault(vcd->spool);
    vcd->file.writer.failed = vcd->file.sink->fault != 0;
}

static void spool_change(GgadRun *run, guint signal, GgadTime time, GgadValue value, gpointer data)
{
    Vcd *vcd = data;
    const GgadProbe *probe = &g_array_index(vcd->signals, GgadProbe, signal);
    if (probe->kind == GGAD_PROBE_STATE)
        value = ggad_word(state_name(vcd, probe, value), -1);
    ggad_vcd_spool_add(vcd->spool, signal, time, ggad_run_records(run), value, is_port(probe->kind));
    note_spool_fault(vcd);
}

static void write_spooled(Vcd *vcd, const GgadWaveChange *change)
{
    if (change->is_event) {
        stamp(vcd, change->time);
        g_string_append_c(vcd->file.sink->text, '1');
        append_code(vcd->file.sink->text, change->wave, true);
    } else if (ggad_is_word(change->scalar)) {
        append_change(vcd, change->time, 's', ggad_word_text(change->scalar), change->wave);
    } else {
        const bool string = ggad_vcd_spool_wave(vcd->spool, change->wave)->has_words;
        append_change(vcd, change->time, string ? 's' : 'r', ggad_number_exact_text(change->scalar).text, change->wave);
    }
    ggad_file_writer_end_line(&vcd->file);
}

static void finish(GgadFileWriter *file)
{
    Vcd *vcd = (Vcd *)file;
    if (vcd->spool) {
        write_header(vcd);
        for (GgadWaveChange change; !file->writer.failed && ggad_vcd_spool_next(vcd->spool, &change);)
            write_spooled(vcd, &change);
        note_spool_fault(vcd);
        ggad_vcd_spool_free(vcd->spool);
    }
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
    vcd->signals = list_signals(vcd->program);
    if (run->mixed)
        vcd->spool = ggad_vcd_spool_new(vcd->signals->len);
    else
        write_header(vcd);
    vcd->probes = ggad_probes_new(ggad_run_program(run), vcd->signals, vcd->spool ? spool_change : write_change, vcd);
    ggad_probes_attach(vcd->probes, run);
    return &vcd->file.writer;
}
