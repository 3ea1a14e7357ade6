#include "ui/document/draft.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "engine/formats/project-file.h"
#include "ui/document/document-private.h"
#include "ui/document/file-watch.h"

#define DRAFT_DELAY_MS 500
#define INFO_GROUP "Draft"
/* Its keys are the escaped paths. */
#define CHECKSUM_GROUP "Checksums"

struct GgadDraft {
    GgadDocument *document; /* owns the draft */
    guint timer;
    GSource *alarm;      /* the writer rings it, and it tells the document on the main thread */
    GThreadPool *writer; /* one thread, so that jobs keep their order; it alone uses what follows */
    char *stem;
    int lock;
    bool failing;
};

typedef struct {
    GgadProject *project; /* NULL to remove the draft */
    char *info;
} Job;

char *ggad_draft_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "ggadtool", "drafts", NULL);
}

int ggad_draft_lock(const char *stem)
{
    g_autofree char *path = g_strconcat(stem, ".info", NULL);
    int lock = g_open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (lock >= 0 && flock(lock, LOCK_EX | LOCK_NB) != 0) {
        close(lock);
        return -1;
    }
    return lock;
}

/* A path need not be UTF-8. */
static char *escape(const char *path)
{
    return g_uri_escape_string(path, "/", FALSE);
}

static void set_info(GKeyFile *info, const char *key, const char *path)
{
    g_autofree char *escaped = path ? escape(path) : NULL;
    if (escaped)
        g_key_file_set_value(info, INFO_GROUP, key, escaped);
}

static char *get_info(GKeyFile *info, const char *key)
{
    g_autofree char *escaped = g_key_file_get_value(info, INFO_GROUP, key, NULL);
    return g_uri_unescape_string(escaped, NULL);
}

static char *describe_file(const GgadDocument *document)
{
    g_autoptr(GKeyFile) info = g_key_file_new();
    set_info(info, "path", document->path);
    set_info(info, "origin", document->origin);
    GGAD_EACH(const GgadFileWatch, watch, document->watches) {
        g_autofree char *key = escape(ggad_file_watch_path(watch));
        g_key_file_set_value(info, CHECKSUM_GROUP, key, ggad_file_watch_checksum(watch));
    }
    return g_key_file_to_data(info, NULL, NULL);
}

void ggad_draft_read_info(const char *stem, char **path, char **origin, GHashTable *checksums)
{
    g_autofree char *info_path = g_strconcat(stem, ".info", NULL);
    g_autoptr(GKeyFile) info = g_key_file_new();
    if (!g_key_file_load_from_file(info, info_path, G_KEY_FILE_NONE, NULL))
        return;
    *path = get_info(info, "path");
    *origin = get_info(info, "origin");
    g_auto(GStrv) keys = g_key_file_get_keys(info, CHECKSUM_GROUP, NULL, NULL);
    for (char **key = keys; key && *key; key++) {
        char *watched = g_uri_unescape_string(*key, NULL);
        if (watched)
            g_hash_table_insert(checksums, watched, g_key_file_get_value(info, CHECKSUM_GROUP, *key, NULL));
    }
}

char *ggad_draft_project_path(const GgadDraft *draft)
{
    return g_strconcat(draft->stem, ".ggad", NULL);
}

static void remove_files(GgadDraft *draft)
{
    if (draft->lock < 0)
        return;
    g_autofree char *project = ggad_draft_project_path(draft);
    g_autofree char *info = g_strconcat(draft->stem, ".info", NULL);
    g_unlink(project);
    g_unlink(info);
    close(draft->lock);
    draft->lock = -1;
}

static bool write_files(GgadDraft *draft, const Job *job)
{
    g_autofree char *folder = g_path_get_dirname(draft->stem);
    if (draft->lock < 0 && g_mkdir_with_parents(folder, 0700) == 0)
        draft->lock = ggad_draft_lock(draft->stem);
    if (draft->lock < 0)
        return false;
    /* In place, since a new file would not be the locked one. */
    gssize length = (gssize)strlen(job->info);
    bool described = pwrite(draft->lock, job->info, (gsize)length, 0) == length && ftruncate(draft->lock, length) == 0;
    g_autofree char *path = ggad_draft_project_path(draft);
    return ggad_project_save(job->project, path, NULL) && described;
}

static gboolean announce_failure(GSource *alarm, GSourceFunc unused, gpointer document)
{
    g_source_set_ready_time(alarm, -1);
    g_signal_emit_by_name(document, "draft-failed");
    return G_SOURCE_CONTINUE;
}

static GSource *alarm_new(GgadDocument *document)
{
    static GSourceFuncs functions = {.dispatch = announce_failure};
    GSource *alarm = g_source_new(&functions, sizeof *alarm);
    g_source_set_callback(alarm, NULL, document, NULL);
    g_source_attach(alarm, NULL);
    return alarm;
}

static void do_job(gpointer data, gpointer owner)
{
    g_autofree Job *job = data;
    GgadDraft *draft = owner;
    if (job->project) {
        const bool failed = !write_files(draft, job);
        if (failed && !draft->failing)
            g_source_set_ready_time(draft->alarm, 0);
        draft->failing = failed;
    } else {
        remove_files(draft);
    }
    g_clear_pointer(&job->project, ggad_project_free);
    g_free(job->info);
}

static gboolean queue_job(gpointer data)
{
    GgadDraft *draft = data;
    GgadDocument *document = draft->document;
    draft->timer = 0;
    g_autoptr(GgadProject) copy = ggad_project_copy(document->project);
    g_signal_emit_by_name(document, "drafting", copy);
    Job *job = g_new0(Job, 1);
    if (ggad_document_modified(document) || ggad_change_between(document->project, copy))
        *job = (Job){g_steal_pointer(&copy), describe_file(document)};
    g_thread_pool_push(draft->writer, job, NULL);
    return G_SOURCE_REMOVE;
}

void ggad_draft_schedule(GgadDraft *draft)
{
    if (!draft->timer)
        draft->timer = g_timeout_add(DRAFT_DELAY_MS, queue_job, draft);
}

/* "modified" is notified after every edit, whether or not its value changed. */
static void follow_document(GgadDraft *draft)
{
    if (ggad_document_modified(draft->document)) {
        ggad_draft_schedule(draft);
        return;
    }
    /* At once, so that a crash cannot bring back something older than what was just saved. */
    g_clear_handle_id(&draft->timer, g_source_remove);
    queue_job(draft);
}

GgadDraft *ggad_draft_new(GgadDocument *document, const char *stem, int lock)
{
    g_autofree char *folder = ggad_draft_folder();
    g_autofree char *name = g_uuid_string_random();
    GgadDraft *draft = g_new0(GgadDraft, 1);
    draft->document = document;
    draft->stem = stem ? g_strdup(stem) : g_build_filename(folder, name, NULL);
    draft->lock = lock;
    draft->alarm = alarm_new(document);
    draft->writer = g_thread_pool_new(do_job, draft, 1, FALSE, NULL);
    g_signal_connect_swapped(document, "notify::modified", G_CALLBACK(follow_document), draft);
    if (!stem && ggad_document_modified(document))
        ggad_draft_schedule(draft);
    return draft;
}

void ggad_draft_free(GgadDraft *draft, bool discard)
{
    g_signal_handlers_disconnect_by_data(draft->document, draft);
    bool behind = draft->timer != 0;
    g_clear_handle_id(&draft->timer, g_source_remove);
    if (behind && !discard)
        queue_job(draft);
    g_thread_pool_free(draft->writer, FALSE, TRUE);
    g_source_destroy(draft->alarm);
    g_source_unref(draft->alarm);
    if (discard)
        remove_files(draft);
    else if (draft->lock >= 0)
        close(draft->lock);
    g_free(draft->stem);
    g_free(draft);
}
