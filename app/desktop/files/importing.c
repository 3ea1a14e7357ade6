#include "app/desktop/files/importing.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/files/choosing.h"
#include "app/desktop/registry.h"
#include "ui/canvas/stencil.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/kit/closures.h"

static void import_definition(GgadWindow *window, const GgadProject *from, GgadId definition)
{
    GgadView *view = ggad_window_view(window);
    const GgadDefinition *shown = ggad_view_definition(view);
    if (shown && shown->kind == GGAD_DEFINITION_COUPLED) {
        g_autoptr(GgadStencil) stencil = ggad_stencil_new_for_definition(from, definition);
        ggad_canvas_insert(ggad_workspace_canvas(ggad_window_workspace(window)), stencil);
        return;
    }
    GgadDocument *document = ggad_window_document(window);
    GgadId imported = ggad_edit_import(ggad_document_begin(document, _("Import Model")), from, definition);
    ggad_document_commit(document);
    ggad_view_show_definition(view, imported);
    ggad_toast(GTK_WIDGET(window), _("Imported. Drag it from the list of models into a coupled model to use it."));
}

typedef struct {
    GgadWindow *window; /* the dialog is destroyed with it */
    GgadDocument *from;
    GtkDropDown *models;
} Question;

static void question_free(gpointer data)
{
    g_autofree Question *question = data;
    g_object_unref(question->from);
}

static void file_chosen(GtkWidget *window, const char *path, gpointer data);

static void question_answered(const Question *question, const char *response)
{
    const GgadProject *from = ggad_document_project(question->from);
    if (g_str_equal(response, "import")) {
        const GgadDefinition *chosen = from->definitions->pdata[gtk_drop_down_get_selected(question->models)];
        import_definition(question->window, from, chosen->id);
    } else if (g_str_equal(response, "folder")) {
        ggad_choose_model_folder(question->window, ggad_document_origin(question->from), file_chosen);
    }
}

static GtkWidget *definition_chooser_new(const GgadProject *project)
{
    GtkWidget *models = ggad_drop_down_new(_("Model to import"));
    GtkStringList *names = GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(models)));
    GGAD_EACH(const GgadDefinition, definition, project->definitions) {
        gtk_string_list_append(names, definition->name);
        if (definition->id == project->top)
            gtk_drop_down_set_selected(GTK_DROP_DOWN(models), g_list_model_get_n_items(G_LIST_MODEL(names)) - 1);
    }
    return models;
}

static void ask_which(GgadWindow *window, GgadDocument *from, const GgadDiagnostics *diagnostics)
{
    g_autofree char *body = g_strdup_printf(_("Choose a model from “%s”. The models inside it are imported too."),
                                            ggad_document_title(from));
    AdwMessageDialog *dialog = ggad_dialog_new(GTK_WIDGET(window), _("Import Which Model?"), body);
    GtkWidget *models = definition_chooser_new(ggad_document_project(from));
    ggad_dialog_append(dialog, models);
    ggad_dialog_list(dialog, diagnostics);
    ggad_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    bool unreachable = ggad_names_unreachable_file(diagnostics);
    ggad_dialog_add(dialog, "import", _("_Import"), unreachable ? ADW_RESPONSE_DEFAULT : ADW_RESPONSE_SUGGESTED);
    if (unreachable)
        ggad_dialog_offer_folder(dialog);
    Question *question = g_new(Question, 1);
    *question = (Question){window, g_object_ref(from), GTK_DROP_DOWN(models)};
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(question_answered),
                             ggad_free_with(dialog, question, question_free));
    gtk_window_present(GTK_WINDOW(dialog));
}

static void file_read(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(GgadWindow) window = data;
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autoptr(GgadDocument) from = ggad_document_open_finish(result, diagnostics);
    if (!gtk_widget_get_visible(GTK_WIDGET(window)))
        return;
    const GgadProject *project = from ? ggad_document_project(from) : NULL;
    if (!project || project->definitions->len == 0)
        ggad_show_diagnostics(GTK_WIDGET(window), _("No Model Could Be Imported"), diagnostics);
    else if (project->definitions->len == 1 && diagnostics->len == 0)
        import_definition(window, project, project->top);
    else
        ask_which(window, from, diagnostics);
}

static void file_chosen(GtkWidget *window, const char *path, gpointer data)
{
    if (path)
        ggad_document_open_async(path, ggad_application_registry(), NULL, file_read, g_object_ref(window));
}

void ggad_import_chosen(GgadWindow *window)
{
    ggad_choose_model_file(window, _("Import a Model"), file_chosen);
}
