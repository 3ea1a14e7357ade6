#include "ui/document/recovery.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#include "engine/formats/load.h"
#include "engine/formats/textfile.h"
#include "ui/document/document-private.h"
#include "ui/document/draft.h"
#include "ui/document/storage.h"

static void start_draft(GgadDocument *document, const char *stem, int lock)
{
    document->draft = ggad_draft_new(document, stem, lock);
    document->free_draft = ggad_draft_free;
}

void ggad_document_keep_drafts(GgadDocument *document)
{
    if (!document->draft)
        start_draft(document, NULL, -1);
}

void ggad_document_note_typing(GgadDocument *document)
{
    if (document->draft)
        ggad_draft_schedule(document->draft);
}

static gint64 modification_time(const char *path)
{
    GStatBuf status;
    return g_stat(path, &status) == 0 ? status.st_mtim.tv_sec * G_USEC_PER_SEC + status.st_mtim.tv_nsec / 1000 : 0;
}

static int newest_first(gconstpointer a, gconstpointer b)
{
    gint64 first = modification_time(*(char *const *)a), second = modification_time(*(char *const *)b);
    return (first < second) - (first > second);
}

static GPtrArray *list_drafts(void)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *folder = ggad_draft_folder();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));)
        if (g_str_has_suffix(name, ".ggad"))
            g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
    g_ptr_array_sort(paths, newest_first);
    return paths;
}

static void set_aside(const char *path, const char *stem, GgadDiagnostics *diagnostics)
{
    g_autofree char *aside = g_strconcat(stem, ".unreadable", NULL);
    g_autofree char *info = g_strconcat(stem, ".info", NULL);
    if (g_rename(path, aside) == 0)
        ggad_warn(diagnostics, ggad_place_in_file(aside, 0, 0),
                  _("This draft of unsaved work cannot be read. It has been kept under this name."));
    g_unlink(info);
}

static GgadDocument *recover(const char *path, GgadRegistry *registry, GgadDiagnostics *diagnostics)
{
    g_autofree char *stem = g_strndup(path, strlen(path) - strlen(".ggad"));
    int lock = ggad_draft_lock(stem);
    if (lock < 0)
        return NULL;
    if (!ggad_file_fits_in_memory(path, diagnostics)) {
        close(lock);
        return NULL;
    }
    GgadProject *project = ggad_load(path, registry, NULL);
    if (!project) {
        set_aside(path, stem, diagnostics);
        close(lock);
        return NULL;
    }
    GgadDocument *document = ggad_document_new_for_project(project);
    g_autofree char *file = NULL, *origin = NULL;
    g_autoptr(GHashTable) checksums = ggad_checksums_new();
    ggad_draft_read_info(stem, &file, &origin, checksums);
    ggad_document_set_file(document, file, origin, checksums);
    ggad_document_set_saved(document, false);
    start_draft(document, stem, lock);
    return document;
}

GPtrArray *ggad_recover_documents(GgadRegistry *registry, GgadDiagnostics *diagnostics)
{
    GPtrArray *documents = g_ptr_array_new_with_free_func(g_object_unref);
    g_autoptr(GPtrArray) paths = list_drafts();
    GGAD_EACH(const char, path, paths) {
        GgadDocument *document = recover(path, registry, diagnostics);
        if (document)
            g_ptr_array_add(documents, document);
    }
    return documents;
}

GgadRecoveryDates ggad_recovery_dates(GgadDocument *document)
{
    g_return_val_if_fail(document->draft, (GgadRecoveryDates){0});
    g_autofree char *path = ggad_draft_project_path(document->draft);
    return (GgadRecoveryDates){modification_time(path),
                               ggad_document_stale(document) ? modification_time(document->path) : 0};
}

void ggad_recovery_accept(GgadDocument *document)
{
    if (!ggad_document_stale(document))
        return;
    g_autofree char *stem = ggad_file_stem(ggad_document_title(document));
    g_autofree char *title = g_strdup_printf(_("%s (restored copy)"), stem);
    g_autoptr(GHashTable) none = ggad_checksums_new();
    ggad_document_set_file(document, NULL, NULL, none);
    ggad_document_set_title(document, title);
}
