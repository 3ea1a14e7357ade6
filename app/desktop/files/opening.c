#include "app/desktop/files/opening.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/files/choosing.h"
#include "app/desktop/files/recent.h"
#include "app/desktop/registry.h"
#include "engine/formats/textfile.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/kinds.h"
#include "ui/panels/library/catalogue.h"
#include "ui/panels/scenario/scenario-panel.h"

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
        ggad_document_set_title(document, example->title);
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

static void read_into(GgadWindow *window, const char *path);

static void reached(GtkWidget *widget, const char *path, gpointer data)
{
    GgadWindow *window = GGAD_WINDOW(widget);
    GgadWindow *showing = path ? ggad_window_showing(window, path) : NULL;
    if (path && !showing)
        read_into(window, path);
    else
        ggad_window_end_loading(window);
    if (showing)
        gtk_window_present(GTK_WINDOW(showing));
}

static void faults_answered(Opening *answered, const char *response)
{
    g_autoptr(Opening) opening = answered;
    if (g_cancellable_is_cancelled(opening->cancellable))
        return;
    if (g_str_equal(response, "open"))
        accept(opening);
    else if (g_str_equal(response, "folder"))
        ggad_choose_model_folder(opening->window, opening->path, reached);
    else
        ggad_window_end_loading(opening->window);
}

static void ask_about_faults(Opening *opening, const GgadDiagnostics *diagnostics)
{
    g_autofree char *name = g_filename_display_basename(opening->path);
    g_autofree char *heading =
        g_strdup_printf(opening->document ? _("Parts of “%s” Could Not Be Read") : _("“%s” Could Not Be Opened"), name);
    bool unreachable = ggad_names_unreachable_file(diagnostics);
    const char *body =
        opening->document ? _("You can open the rest and correct it here. The file itself will not be changed.") : NULL;

    AdwMessageDialog *dialog = ggad_dialog_new(GTK_WIDGET(opening->window), heading, body);
    ggad_dialog_list(dialog, diagnostics);
    ggad_dialog_add(dialog, "cancel", opening->document ? _("_Cancel") : _("_Close"), ADW_RESPONSE_DEFAULT);
    if (opening->document)
        ggad_dialog_add(dialog, "open", _("_Open the Rest"),
                        unreachable ? ADW_RESPONSE_DEFAULT : ADW_RESPONSE_SUGGESTED);
    if (unreachable)
        ggad_dialog_offer_folder(dialog);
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

static void read_into(GgadWindow *window, const char *path)
{
    Opening *opening = g_new(Opening, 1);
    *opening = (Opening){g_object_ref(window), g_object_ref(ggad_window_begin_loading(window, path)), g_strdup(path)};
    ggad_document_open_async(path, ggad_application_registry(), opening->cancellable, file_read, opening);
}

void ggad_open_file(GgadWindow *window, GFile *file)
{
    g_autofree char *path = g_file_get_path(file);
    if (!path) {
        gtk_window_present(GTK_WINDOW(window));
        ggad_toast(GTK_WIDGET(window),
                   _("Only files on this computer can be used. Copy the file to this computer first."));
        return;
    }
    GgadWindow *showing = ggad_window_showing(window, path);
    if (showing)
        gtk_window_present(GTK_WINDOW(showing));
    else
        read_into(ggad_window_vacant(window), path);
}

void ggad_open_dropped(GgadWindow *window, GFile *file)
{
    g_autofree char *path = g_file_get_path(file);
    GgadDocument *document = ggad_window_document(window);
    if (!path || !document || !ggad_file_has_extension(path, ".ev")) {
        ggad_open_file(window, file);
        return;
    }
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    if (!ggad_file_fits_in_memory(path, diagnostics)) {
        ggad_show_diagnostics(GTK_WIDGET(window), _("The File Could Not Be Read"), diagnostics);
        return;
    }
    ggad_scenario_import_file(GTK_WIDGET(window), document, path);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.choose-tab", "s", "inputs");
}

void ggad_open_uri(GgadWindow *window, const char *uri)
{
    g_autoptr(GFile) file = g_file_new_for_uri(uri);
    ggad_open_file(window, file);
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
