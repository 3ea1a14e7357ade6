#include "app/desktop/files/saving.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/files/recent.h"
#include "engine/formats/textfile.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/file-chooser.h"

typedef enum {
    THEN_STAY,
    THEN_CLOSE,
} Afterwards;

char *ggad_suggest_file_name(GgadDocument *document, const char *extension)
{
    const GgadProject *project = ggad_document_project(document);
    const GgadDefinition *top = ggad_project_definition(project, project->top);
    g_autofree char *stem = ggad_document_origin(document) ? ggad_file_stem(ggad_document_title(document))
                                                           : g_strdup(top ? top->name : _("Untitled"));
    return g_strconcat(stem, extension, NULL);
}

static void write_file(GgadWindow *window, const char *path, Afterwards afterwards)
{
    GgadDocument *document = ggad_window_document(window);
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    if (!ggad_document_save(document, path, diagnostics)) {
        ggad_show_diagnostics(GTK_WIDGET(window), _("The Project Could Not Be Saved"), diagnostics);
        return;
    }
    ggad_recent_add(ggad_document_path(document));
    if (afterwards == THEN_CLOSE)
        ggad_window_dismiss(window);
    else if (ggad_workspace_unapplied_source(ggad_window_workspace(window)) != GGAD_NO_ID)
        ggad_toast(GTK_WIDGET(window), _("Saved, but without the source text that still has errors."));
}

static void path_chosen(GtkWidget *window, const char *path, gpointer afterwards)
{
    if (path)
        write_file(GGAD_WINDOW(window), path, GPOINTER_TO_UINT(afterwards));
}

static void ask_for_path(GgadWindow *window, Afterwards afterwards)
{
    GgadDocument *document = ggad_window_document(window);
    ggad_document_flush(document);
    g_autofree char *name = ggad_suggest_file_name(document, ".ggad");
    const GgadFileType types[] = {{_("GGADTool projects"), "ggad"}, {NULL}};
    GgadFileRequest request = {GTK_FILE_CHOOSER_ACTION_SAVE, _("Save the Project"), name,
                               ggad_document_origin(document), types};
    ggad_choose_file(GTK_WIDGET(window), &request, path_chosen, GUINT_TO_POINTER(afterwards));
}

static void overwrite_answered(GgadWindow *window, const char *response, Afterwards afterwards)
{
    if (g_str_equal(response, "overwrite"))
        write_file(window, NULL, afterwards);
    else if (g_str_equal(response, "elsewhere"))
        ask_for_path(window, afterwards);
}

static void answered_then_stay(GgadWindow *window, const char *response)
{
    overwrite_answered(window, response, THEN_STAY);
}

static void answered_then_close(GgadWindow *window, const char *response)
{
    overwrite_answered(window, response, THEN_CLOSE);
}

static void ask_to_overwrite(GgadWindow *window, Afterwards afterwards)
{
    g_autofree char *body = g_strdup_printf(_("Another program has changed “%s” since it was opened here."),
                                            ggad_document_title(ggad_window_document(window)));
    AdwMessageDialog *dialog = ggad_dialog_new(GTK_WIDGET(window), _("Overwrite the Other Changes?"), body);
    ggad_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(dialog, "overwrite", _("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE);
    ggad_dialog_add(dialog, "elsewhere", _("Save _As…"), ADW_RESPONSE_SUGGESTED);
    g_signal_connect_object(dialog, "response",
                            G_CALLBACK(afterwards == THEN_CLOSE ? answered_then_close : answered_then_stay), window,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void save_then(GgadWindow *window, Afterwards afterwards)
{
    GgadDocument *document = ggad_window_document(window);
    if (!ggad_document_path(document))
        ask_for_path(window, afterwards);
    else if (ggad_document_stale(document))
        ask_to_overwrite(window, afterwards);
    else
        write_file(window, NULL, afterwards);
}

void ggad_save(GgadWindow *window)
{
    save_then(window, THEN_STAY);
}

void ggad_save_as(GgadWindow *window)
{
    ask_for_path(window, THEN_STAY);
}

#define CLOSING_QUESTION "closing-question"

/* One question at a time, however often the window is asked to close. */
static bool is_asking(GgadWindow *window)
{
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWidget) other = g_list_model_get_item(windows, i);
        if (gtk_window_get_transient_for(GTK_WINDOW(other)) == GTK_WINDOW(window) && gtk_widget_get_visible(other) &&
            g_str_equal(gtk_widget_get_name(other), CLOSING_QUESTION))
            return true;
    }
    return false;
}

static void ask_before_closing(GgadWindow *window, AdwMessageDialog *dialog, GCallback answered)
{
    gtk_widget_set_name(GTK_WIDGET(dialog), CLOSING_QUESTION);
    g_signal_connect_object(dialog, "response", answered, window, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void changes_answered(GgadWindow *window, const char *response)
{
    if (g_str_equal(response, "save"))
        save_then(window, THEN_CLOSE);
    else if (g_str_equal(response, "discard"))
        ggad_window_dismiss(window);
}

/* The window may hold the last copy of a file that has been deleted. */
static bool has_unsaved_work(GgadDocument *document)
{
    const char *path = ggad_document_path(document);
    return ggad_document_modified(document) || (path && !g_file_test(path, G_FILE_TEST_EXISTS));
}

static void close_unless_modified(GgadWindow *window)
{
    GgadDocument *document = ggad_window_document(window);
    if (!has_unsaved_work(document)) {
        ggad_window_dismiss(window);
        return;
    }
    g_autofree char *body =
        g_strdup_printf(_("“%s” has changes that will be lost unless they are saved."), ggad_document_title(document));
    AdwMessageDialog *dialog = ggad_dialog_new(GTK_WIDGET(window), _("Save Changes?"), body);
    ggad_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(dialog, "discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
    ggad_dialog_add(dialog, "save", _("_Save"), ADW_RESPONSE_SUGGESTED);
    ask_before_closing(window, dialog, G_CALLBACK(changes_answered));
}

static void source_answered(GgadWindow *window, const char *response)
{
    if (g_str_equal(response, "discard")) {
        close_unless_modified(window);
        return;
    }
    ggad_view_show_definition(ggad_window_view(window), ggad_workspace_unapplied_source(ggad_window_workspace(window)));
    gtk_widget_activate_action(GTK_WIDGET(window), "win.show-page", "s", "source");
}

void ggad_close_with_consent(GgadWindow *window)
{
    GgadDocument *document = ggad_window_document(window);
    if (is_asking(window))
        return;
    if (!document) {
        ggad_window_dismiss(window);
        return;
    }
    ggad_document_flush(document);
    if (ggad_workspace_unapplied_source(ggad_window_workspace(window)) == GGAD_NO_ID) {
        close_unless_modified(window);
        return;
    }
    AdwMessageDialog *dialog =
        ggad_dialog_new(GTK_WIDGET(window), _("Discard the Source Text?"),
                        _("What you typed in the source still has errors, so it is not part of the model yet."));
    ggad_dialog_add(dialog, "discard", _("_Discard Text"), ADW_RESPONSE_DESTRUCTIVE);
    ggad_dialog_add(dialog, "cancel", _("_Show It"), ADW_RESPONSE_SUGGESTED);
    ask_before_closing(window, dialog, G_CALLBACK(source_answered));
}
