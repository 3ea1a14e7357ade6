/* A model may have more instances than a process may have open files, so each instance's lines wait in memory, and its
 * file is open only while they are added to it. */
#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "engine/formats/textfile.h"
#include "engine/model/number.h"
#include "engine/results/file-writer.h"

#define INSTANCE_BUFFER ((gsize)64 << 10)
#define TOTAL_BUFFER ((gsize)48 << 20)
/* In bytes; with a number and the extension it stays within a file name's 255. */
#define LONGEST_STEM 230

#define KINDS (GGAD_EVENT_START | GGAD_EVENT_INPUT | GGAD_EVENT_OUTPUT | GGAD_EVENT_INTERNAL | GGAD_EVENT_EXTERNAL)

typedef struct {
    char *name; /* NULL unless the node is a GADscript instance */
    const GgadType *type;
    GString *pending;
    bool created;
} Log;

typedef struct {
    GgadResultWriter writer;
    GgadRun *run;
    char *folder;
    int descriptor; /* of the folder */
    Log *logs;      /* by node */
    guint32 count;
    gsize buffered;
    GgadTimeCache clock;
    const Log *failed_log;
    int fault;
} Translog;

static void flush_log(Translog *self, Log *log)
{
    if (!log->name || (log->created && !log->pending))
        return;
    if (!self->writer.failed) {
        const int file = openat(self->descriptor, log->name,
                                O_WRONLY | O_CREAT | O_CLOEXEC | (log->created ? O_APPEND : O_TRUNC), 0666);
        self->fault = file < 0 ? errno : log->pending ? ggad_write_all(file, log->pending->str, log->pending->len) : 0;
        if (file >= 0 && close(file) != 0 && self->fault == 0)
            self->fault = errno;
        self->writer.failed = self->fault != 0;
        self->failed_log = log;
    }
    log->created = true;
    if (log->pending) {
        self->buffered -= log->pending->len;
        g_string_free(g_steal_pointer(&log->pending), TRUE);
    }
}

static void flush_all(Translog *self)
{
    for (guint32 node = 0; node < self->count; node++)
        flush_log(self, &self->logs[node]);
}

/* A port or a variable, whose value is being added to a log. */
typedef struct {
    GString *text;
    const char *name;
    const char *letter, *time; /* of a port's lines */
} Subject;

static inline void append_scalar(GString *line, GgadValue scalar)
{
    if (ggad_is_word(scalar))
        ggad_append_word(line, scalar);
    else
        ggad_append(line, ggad_number_text(scalar).text);
}

GGAD_INLINE_VISITOR append_variable(const char *field, GgadValue scalar, gpointer data)
{
    const Subject *variable = data;
    ggad_append(variable->text, " (");
    ggad_append(variable->text, variable->name);
    ggad_append_field(variable->text, field);
    g_string_append_c(variable->text, '=');
    append_scalar(variable->text, scalar);
    g_string_append_c(variable->text, ')');
}

static inline void start_line(GString *text, const char *letter, const char *time, const char *name)
{
    ggad_append(text, letter);
    ggad_append(text, time);
    ggad_append(text, " : ");
    ggad_append(text, name);
}

GGAD_INLINE_VISITOR append_message(const char *field, GgadValue scalar, gpointer data)
{
    const Subject *port = data;
    start_line(port->text, port->letter, port->time, port->name);
    ggad_append_field(port->text, field);
    ggad_append(port->text, " , ");
    append_scalar(port->text, scalar);
    g_string_append_c(port->text, '\n');
}

static void append_event(GString *text, const GgadRun *run, const GgadEvent *event, const GgadType *type,
                         const char *time)
{
    if (event->kind == GGAD_EVENT_INPUT || event->kind == GGAD_EVENT_OUTPUT) {
        const bool input = event->kind == GGAD_EVENT_INPUT;
        Subject port = {text, (input ? type->inputs : type->outputs).items[event->port].folded, input ? "? " : "O ",
                        time};
        GGAD_WRITE_VALUE(ggad_run_records(run), event->value, append_message, &port);
        return;
    }
    const char *letter = event->kind == GGAD_EVENT_START ? "C " : event->kind == GGAD_EVENT_INTERNAL ? "I " : "E ";
    start_line(text, letter, time, type->states.items[event->from].folded);
    if (event->kind != GGAD_EVENT_START) {
        ggad_append(text, " , ");
        ggad_append(text, type->states.items[event->to].folded);
    } else if (type->variables.count > 0) {
        ggad_append(text, " ,");
    }
    for (guint32 i = 0; i < type->variables.count; i++) {
        const GgadValue value = ggad_run_variable(run, event->node, i);
        Subject variable = {text, type->variables.items[i].folded};
        GGAD_WRITE_VALUE(ggad_run_records(run), value, append_variable, &variable);
    }
    g_string_append_c(text, '\n');
}

static void write_event(GgadRun *run, const GgadEvent *event, gpointer data)
{
    Translog *self = data;
    Log *log = &self->logs[event->node];
    if (!log->name)
        return;
    GString *line = log->pending = log->pending ? log->pending : g_string_new(NULL);
    const gsize before = line->len;
    append_event(line, run, event, log->type, ggad_time_cache_text(&self->clock, event->time));
    self->buffered += line->len - before;
    if (line->len > INSTANCE_BUFFER)
        flush_log(self, log);
    else if (self->buffered > TOTAL_BUFFER)
        flush_all(self);
}

static bool close_translog(GgadResultWriter *writer, GgadDiagnostics *diagnostics)
{
    g_autofree Translog *self = (Translog *)writer;
    ggad_run_unobserve(self->run, write_event, self);
    flush_all(self);
    if (writer->failed) {
        g_autofree char *path = g_build_filename(self->folder, self->failed_log->name, NULL);
        ggad_report_unwritable(diagnostics, path, self->fault);
    }
    for (guint32 node = 0; node < self->count; node++)
        g_free(self->logs[node].name);
    close(self->descriptor);
    g_free(self->logs);
    g_free(self->folder);
    return !writer->failed;
}

/* A path that is too long, or that another has taken, gets its node's number. */
static char *file_name(const GgadProgram *program, GgadNode node, GHashTable *taken)
{
    g_autofree char *path = g_strdelimit(ggad_program_path(program, node), "/\\\t\r\n", '_');
    const bool too_long = strlen(path) > LONGEST_STEM;
    if (too_long)
        *g_utf8_find_prev_char(path, path + LONGEST_STEM) = '\0';
    char *name = g_strconcat(path, ".translog", NULL);
    if (too_long || g_hash_table_contains(taken, name)) {
        g_free(name);
        name = g_strdup_printf("%s~%u.translog", path, node);
    }
    g_hash_table_add(taken, name);
    return name;
}

GgadResultWriter *ggad_translog_open(GgadRun *run, const char *folder, GgadDiagnostics *diagnostics)
{
    const bool writable = g_mkdir_with_parents(folder, 0777) == 0 && g_access(folder, W_OK) == 0;
    const int descriptor = writable ? g_open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0) : -1;
    if (descriptor < 0) {
        ggad_report_unwritable(diagnostics, folder, errno);
        return NULL;
    }
    const GgadProgram *program = ggad_run_program(run);
    const guint32 count = ggad_program_node_count(program);
    Translog *self = g_new(Translog, 1);
    *self = (Translog){{NULL, close_translog}, run, g_strdup(folder), descriptor, g_new0(Log, count), count};
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    for (GgadNode node = 0; node < count; node++)
        if (ggad_program_type(program, node)->kind == GGAD_TYPE_SCRIPT)
            self->logs[node] = (Log){file_name(program, node, taken), ggad_program_type(program, node)};
    ggad_run_observe(run, KINDS, write_event, self);
    return &self->writer;
}
