#include "ui/document/storage.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/ev.h"
#include "engine/formats/load.h"
#include "engine/formats/project-file.h"
#include "engine/formats/textfile.h"
#include "ui/diagram/layout.h"
#include "ui/document/document-private.h"
#include "ui/document/draft.h"

/* Other programs save in several steps. */
#define SETTLE_MS 300

typedef struct {
    char *path;
    GgadRegistry *registry;
    GgadDiagnostics *diagnostics;
    GgadProject *project; /* NULL until read, and on failure */
    char *checksum;
} Reading;

static Reading *reading_new(const char *path, GgadRegistry *registry)
{
    Reading *reading = g_new0(Reading, 1);
    reading->path = g_canonicalize_filename(path, NULL);
    reading->registry = registry ? ggad_registry_ref(registry) : NULL;
    reading->diagnostics = ggad_diagnostics_new();
    return reading;
}

static void reading_free(Reading *reading)
{
    g_free(reading->path);
    g_clear_pointer(&reading->registry, ggad_registry_unref);
    g_ptr_array_unref(reading->diagnostics);
    g_clear_pointer(&reading->project, ggad_project_free);
    g_free(reading->checksum);
    g_free(reading);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Reading, reading_free)

/* The empty string for a file that cannot be read. */
static char *file_checksum(const char *path)
{
    gsize length = 0;
    g_autofree char *bytes = ggad_file_read(path, &length, (GgadPlace){0}, NULL);
    return bytes ? g_compute_checksum_for_data(G_CHECKSUM_SHA1, (const guchar *)bytes, length) : g_strdup("");
}

static bool is_project_file(const char *path)
{
    return ggad_file_has_extension(path, ".ggad");
}

static void add_scenario_beside(GgadProject *project, const char *path, GgadDiagnostics *diagnostics)
{
    g_autofree char *events = ggad_find_events_beside(path);
    g_autofree char *stem = events ? ggad_file_stem(events) : NULL;
    /* Not translated: the same files make the same project in every language. */
    g_autofree char *name = stem ? g_filename_display_name(stem) : g_strdup("Default");
    GgadScenario *scenario = ggad_project_add_scenario(project, name);
    if (events)
        ggad_ev_read(scenario, events, diagnostics);
}

static void read_project(Reading *reading, GCancellable *cancellable)
{
    reading->checksum = file_checksum(reading->path);
    reading->project = ggad_load(reading->path, reading->registry, reading->diagnostics);
    if (!reading->project)
        return;
    if (!is_project_file(reading->path) && reading->project->scenarios->len == 0)
        add_scenario_beside(reading->project, reading->path, reading->diagnostics);
    ggad_layout_complete(reading->project, cancellable);
}

static GgadDocument *take_document(Reading *reading, GgadDiagnostics *diagnostics)
{
    ggad_diagnostics_merge(diagnostics, reading->diagnostics);
    if (!reading->project)
        return NULL;
    GgadDocument *document = ggad_document_new_for_project(g_steal_pointer(&reading->project));
    ggad_document_set_file(document, is_project_file(reading->path) ? reading->path : NULL, reading->path,
                           reading->checksum);
    return document;
}

static void read_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    read_project(data, cancellable);
    g_task_return_boolean(task, TRUE);
}

void ggad_document_open_async(const char *path, GgadRegistry *registry, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, data);
    g_task_set_task_data(task, reading_new(path, registry), (GDestroyNotify)reading_free);
    g_task_run_in_thread(task, read_in_thread);
}

GgadDocument *ggad_document_open_finish(GAsyncResult *result, GgadDiagnostics *diagnostics)
{
    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return NULL;
    return take_document(g_task_get_task_data(G_TASK(result)), diagnostics);
}

GgadDocument *ggad_document_open(const char *path, GgadRegistry *registry, GgadDiagnostics *diagnostics)
{
    g_autoptr(Reading) reading = reading_new(path, registry);
    read_project(reading, NULL);
    return take_document(reading, diagnostics);
}

static gboolean look_at_file(gpointer data)
{
    GgadDocument *self = data;
    self->monitor_timer = 0;
    g_autofree char *checksum = file_checksum(self->origin);
    bool news = !g_str_equal(checksum, self->checksum) && g_strcmp0(checksum, self->announced_checksum) != 0;
    ggad_string_set(&self->announced_checksum, checksum);
    if (news)
        g_signal_emit_by_name(self, "changed-on-disk");
    return G_SOURCE_REMOVE;
}

static void file_touched(GgadDocument *self)
{
    g_clear_handle_id(&self->monitor_timer, g_source_remove);
    self->monitor_timer = g_timeout_add(SETTLE_MS, look_at_file, self);
}

static void stop_watching(GgadDocument *self)
{
    g_clear_handle_id(&self->monitor_timer, g_source_remove);
    if (self->monitor) {
        g_signal_handlers_disconnect_by_data(self->monitor, self);
        g_file_monitor_cancel(self->monitor);
    }
    g_clear_object(&self->monitor);
}

void ggad_document_set_file(GgadDocument *document, const char *path, const char *origin, const char *checksum)
{
    /* The arguments may be the document's own strings. */
    g_autofree char *old_path = document->path;
    g_autofree char *old_origin = document->origin;
    g_autofree char *old_checksum = document->checksum;
    document->path = g_strdup(path);
    document->origin = g_strdup(origin);
    document->checksum = g_strdup(checksum);
    g_clear_pointer(&document->announced_checksum, g_free);
    g_free(document->title);
    document->title = origin ? g_filename_display_basename(origin) : NULL;

    stop_watching(document);
    if (origin && checksum) {
        g_autoptr(GFile) file = g_file_new_for_path(origin);
        document->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
        if (document->monitor)
            g_signal_connect_swapped(document->monitor, "changed", G_CALLBACK(file_touched), document);
    }
    g_object_notify(G_OBJECT(document), "path");
    g_object_notify(G_OBJECT(document), "title");
}

const char *ggad_document_path(GgadDocument *document)
{
    return document->path;
}

const char *ggad_document_origin(GgadDocument *document)
{
    return document->origin;
}

const char *ggad_document_title(GgadDocument *document)
{
    return document->title ? document->title : _("Untitled");
}

bool ggad_document_save(GgadDocument *document, const char *path, GgadDiagnostics *diagnostics)
{
    g_return_val_if_fail(path || document->path, false);
    g_autofree char *target = g_canonicalize_filename(path ? path : document->path, NULL);
    ggad_document_flush(document);
    if (!ggad_project_save(document->project, target, diagnostics))
        return false;
    g_autofree char *checksum = file_checksum(target);
    ggad_document_set_file(document, target, target, checksum);
    ggad_document_set_saved(document, true);
    return true;
}

bool ggad_document_stale(GgadDocument *document)
{
    if (!document->path)
        return false;
    /* Saving where a file has gone overwrites nothing. */
    g_autofree char *checksum = file_checksum(document->path);
    return *checksum && g_strcmp0(checksum, document->checksum) != 0;
}

bool ggad_document_reload(GgadDocument *document, GgadDiagnostics *diagnostics)
{
    g_return_val_if_fail(document->origin, false);
    g_autoptr(Reading) reading = reading_new(document->origin, document->project->registry);
    read_project(reading, NULL);
    ggad_diagnostics_merge(diagnostics, reading->diagnostics);
    if (!reading->project)
        return false;

    ggad_document_flush(document);
    GgadProject *project = ggad_document_begin(document, _("Reload"));
    GgadProject replaced = *project;
    *project = *reading->project;
    *reading->project = replaced;
    ggad_document_commit(document);
    ggad_document_set_file(document, document->path, document->origin, reading->checksum);
    ggad_document_set_saved(document, true);
    return true;
}

void ggad_document_release_files(GgadDocument *document, bool discard_draft)
{
    stop_watching(document);
    if (document->draft)
        ggad_draft_free(g_steal_pointer(&document->draft), discard_draft);
}

void ggad_document_close(GgadDocument *document)
{
    ggad_document_release_files(document, true);
}
