/* A model may have more instances than a process may have open files, so each instance's lines wait in memory, and its
 * file is open only while they are added to it. */
#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "engine/formats/textfile.h"
#include "engine/model/number.h"
#include "engine/results/writer.h"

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

static void append_values(GString *line, const GgadRun *run, GgadNode node, const GgadType *type)
{
    for (guint32 i = 0; i < type->variables.count; i++) {
        ggad_append(line, " (");
        ggad_append(line, type->variables.items[i].folded);
        g_string_append_c(line, '=');
        ggad_append(line, ggad_number_text(ggad_run_variable(run, node, i)).text);
        g_string_append_c(line, ')');
    }
}

static void append_details(GString *line, const GgadRun *run, const GgadEvent *event, const GgadType *type)
{
    if (event->kind == GGAD_EVENT_INPUT || event->kind == GGAD_EVENT_OUTPUT) {
        ggad_append(line, (event->kind == GGAD_EVENT_INPUT ? type->inputs : type->outputs).items[event->port].folded);
        ggad_append(line, " , ");
        ggad_append(line, ggad_number_text(event->value).text);
        return;
    }
    ggad_append(line, type->states.items[event->from].folded);
    if (event->kind != GGAD_EVENT_START) {
        ggad_append(line, " , ");
        ggad_append(line, type->states.items[event->to].folded);
    } else if (type->variables.count > 0) {
        ggad_append(line, " ,");
    }
    append_values(line, run, event->node, type);
}

static void write_event(GgadRun *run, const GgadEvent *event, gpointer data)
{
    Translog *self = data;
    Log *log = &self->logs[event->node];
    if (!log->name)
        return;
    GString *line = log->pending = log->pending ? log->pending : g_string_new(NULL);
    const gsize before = line->len;
    ggad_append(line, event->kind == GGAD_EVENT_START      ? "C "
                      : event->kind == GGAD_EVENT_INPUT    ? "? "
                      : event->kind == GGAD_EVENT_OUTPUT   ? "O "
                      : event->kind == GGAD_EVENT_INTERNAL ? "I "
                                                           : "E ");
    ggad_append(line, ggad_time_cache_text(&self->clock, event->time));
    ggad_append(line, " : ");
    append_details(line, run, event, log->type);
    g_string_append_c(line, '\n');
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
