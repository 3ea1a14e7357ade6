#include "app/desktop/files/opening.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/application.h"
#include "app/desktop/files/recent.h"
#include "engine/formats/textfile.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/kinds.h"
#include "ui/panels/library/catalogue.h"

static void show_document(GgadWindow *window, GgadDocument *document)
{
    ggad_window_set_document(ggad_window_vacant(window), document);
}

void ggad_open_new(GgadWindow *window, const char *kind)
{
    g_autoptr(GgadDocument) document = ggad_document_new(ggad_kind_named(kind), ggad_application_registry());
    show_document(window, document);
}

void ggad_open_example(GgadWindow *window, const char *name)
{
    GGAD_EACH(const GgadShippedModel, example, ggad_shipped_models(GGAD_SHELF_EXAMPLES)) {
        if (!g_str_equal(example->name, name))
            continue;
        GgadProject *project = ggad_project_copy(example->project);
        ggad_project_set_registry(project, ggad_application_registry());
        g_autoptr(GgadDocument) document = ggad_document_new_for_project(project);
        show_document(window, document);
    }
}

typedef struct {
    GgadWindow *window;
    GCancellable *cancellable;
    char *path;
    GgadDocument *document; /* nullable */
} Opening;

static void opening_free(Opening *opening)
{
    g_object_unref(opening->window);
    g_object_unref(opening->cancellable);
    g_free(opening->path);
    g_clear_object(&opening->document);
    g_free(opening);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Opening, opening_free)

static void accept(const Opening *opening)
{
    ggad_recent_add(opening->path);
    ggad_window_set_document(opening->window, opening->document);
}

/* A sandbox shows only the file that was chosen. Choosing its folder opens up the files beside it. */
static bool names_unreachable_file(const char *path)
{
    g_autofree char *text = ggad_file_has_extension(path, ".ma") ? ggad_text_read(path, (GgadPlace){0}, NULL) : NULL;
    g_autoptr(GRegex) naming = g_regex_new(
        "^\\s*(?:(?:source|initial(?:cells|map|variables)value)\\s*:|#include\\s*\\()\\s*([^%)\\n]*[^%)\\s])",
        G_REGEX_CASELESS | G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(naming, text ? text : "", 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *name = g_match_info_fetch(match, 1);
        g_autofree char *found = ggad_file_find(path, name);
        if (!found)
            return true;
    }
    return false;
}

static void folder_chosen(GtkWidget *window, const char *folder, gpointer data)
{
    g_autofree char *name = data;
    if (!folder)
        return;
    g_autoptr(GFile) file = g_file_new_build_filename(folder, name, NULL);
    ggad_open_file(GGAD_WINDOW(window), file);
}

static void faults_answered(Opening *answered, const char *response)
{
    g_autoptr(Opening) opening = answered;
    if (g_cancellable_is_cancelled(opening->cancellable))
        return;
    if (g_str_equal(response, "open")) {
        accept(opening);
        return;
    }
    ggad_window_end_loading(opening->window);
    if (g_str_equal(response, "folder")) {
        GgadFileRequest request = {GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, _("Choose the Model’s Folder"),
                                   .beside = opening->path};
        ggad_choose_file(GTK_WIDGET(opening->window), &request, folder_chosen, g_path_get_basename(opening->path));
    }
}

static void ask_about_faults(Opening *opening, const GgadDiagnostics *diagnostics)
{
    g_autofree char *name = g_filename_display_basename(opening->path);
    g_autofree char *heading =
        g_strdup_printf(opening->document ? _("Parts of “%s” Could Not Be Read") : _("“%s” Could Not Be Opened"), name);
    bool unreachable = names_unreachable_file(opening->path);
    const char *body = NULL;
    if (unreachable)
        body = _("It names files that cannot be reached. Choose the folder that holds it together with them.");
    else if (opening->document)
        body = _("You can open the rest and mend it here. The file itself will not be changed.");

    AdwMessageDialog *dialog = ggad_dialog_new(GTK_WIDGET(opening->window), heading, body);
    ggad_dialog_list(dialog, diagnostics);
    ggad_dialog_add(dialog, "cancel", opening->document ? _("_Cancel") : _("_Close"), ADW_RESPONSE_DEFAULT);
    if (opening->document)
        ggad_dialog_add(dialog, "open", _("_Open the Rest"),
                        unreachable ? ADW_RESPONSE_DEFAULT : ADW_RESPONSE_SUGGESTED);
    if (unreachable)
        ggad_dialog_add(dialog, "folder", _("Choose _Folder…"), ADW_RESPONSE_SUGGESTED);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(faults_answered), opening);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void file_read(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(Opening) opening = data;
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    opening->document = ggad_document_open_finish(result, diagnostics);
    if (g_cancellable_is_cancelled(opening->cancellable))
        return;
    if (!opening->document || ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR)) {
        ask_about_faults(g_steal_pointer(&opening), diagnostics);
        return;
    }
    accept(opening);
    if (ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_WARNING))
        ggad_show_diagnostics(GTK_WIDGET(opening->window), _("Opened with Warnings"), diagnostics);
}

void ggad_open_file(GgadWindow *window, GFile *file)
{
    g_autofree char *path = g_file_get_path(file);
    GgadWindow *showing = path ? ggad_window_showing(window, path) : NULL;
    if (!path || showing) {
        gtk_window_present(GTK_WINDOW(showing ? showing : window));
        if (!path)
            ggad_toast(GTK_WIDGET(window), _("Only files on this computer can be used. Copy it here first."));
        return;
    }
    Opening *opening = g_new0(Opening, 1);
    opening->window = g_object_ref(ggad_window_vacant(window));
    opening->cancellable = g_object_ref(ggad_window_begin_loading(opening->window, path));
    opening->path = g_steal_pointer(&path);
    ggad_document_open_async(opening->path, ggad_application_registry(), opening->cancellable, file_read, opening);
}

void ggad_open_uri(GgadWindow *window, const char *uri)
{
    g_autoptr(GFile) file = g_file_new_for_uri(uri);
    ggad_open_file(window, file);
}

void ggad_choose_model_file(GgadWindow *window, const char *title, GgadFileChosen chosen)
{
    const GgadFileType types[] = {
        {_("All models"), "ggad ma cdd gcm gam"},
        {_("GGADTool projects"), "ggad"},
        {_("CD++ models"), "ma cdd"},
        {_("CD++Modeler drawings"), "gcm gam"},
        {NULL},
    };
    g_auto(GStrv) recent = ggad_recent_files();
    GgadFileRequest request = {GTK_FILE_CHOOSER_ACTION_OPEN, title, .beside = recent[0], .types = types};
    ggad_choose_file(GTK_WIDGET(window), &request, chosen, NULL);
}

static void file_chosen(GtkWidget *window, const char *path, gpointer data)
{
    g_autoptr(GFile) file = path ? g_file_new_for_path(path) : NULL;
    if (file)
        ggad_open_file(GGAD_WINDOW(window), file);
}

void ggad_open_chosen(GgadWindow *window)
{
    ggad_choose_model_file(window, _("Open a Model"), file_chosen);
}

void ggad_reload(GgadWindow *window)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    bool read = ggad_document_reload(ggad_window_document(window), diagnostics);
    if (!read || ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR))
        ggad_show_diagnostics(GTK_WIDGET(window),
                              read ? _("Parts of the File Could Not Be Read") : _("The File Could Not Be Read"),
                              diagnostics);
}
