#include "app/desktop/files/exporting.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/files/saving.h"
#include "engine/formats/export.h"
#include "ui/diagram/figure.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/file-chooser.h"
#include "ui/panels/kit/closures.h"

#define MAX_FILES_NAMED 8U

typedef struct {
    GtkWidget *window;
    char *folder;
    GPtrArray *files; /* nullable; GgadExportFile */
    GgadDiagnostics *diagnostics;
} Export;

static void export_free(Export *export)
{
    g_free(export->folder);
    g_clear_pointer(&export->files, g_ptr_array_unref);
    g_ptr_array_unref(export->diagnostics);
    g_free(export);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Export, export_free)

static void announce(GtkWidget *window, const char *path, guint beside)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *text =
        beside
            ? g_strdup_printf(ngettext("Exported “%s” and %u other file", "Exported “%s” and %u other files", beside),
                              name, beside)
            : g_strdup_printf(_("Exported “%s”"), name);
    ggad_toast(window, text);
}

static void write_files(const Export *export)
{
    const GgadExportFile *first = export->files->pdata[0];
    if (!ggad_export_write(export->files, export->folder, export->diagnostics))
        ggad_show_diagnostics(export->window, _("The Export Could Not Be Written"), export->diagnostics);
    else if (export->diagnostics->len)
        ggad_show_diagnostics(export->window,
                              ggad_diagnostics_count(export->diagnostics, GGAD_SEVERITY_WARNING)
                                  ? _("Exported with Warnings")
                                  : _("Exported with Notes"),
                              export->diagnostics);
    else
        announce(export->window, first->name, export->files->len - 1);
}

/* The names, a line each, of the files that exist with other contents; empty if there are none. The chooser has asked
 * about the first file. */
static char *list_overwritten(const Export *export)
{
    GString *list = g_string_new("");
    guint count = 0;
    for (guint i = 1; i < export->files->len; i++) {
        const GgadExportFile *file = export->files->pdata[i];
        g_autofree char *path = g_build_filename(export->folder, file->name, NULL);
        g_autofree char *old = NULL;
        bool same = g_file_test(path, G_FILE_TEST_IS_REGULAR) && g_file_get_contents(path, &old, NULL, NULL) &&
                    g_str_equal(old, file->contents);
        if (same || !g_file_test(path, G_FILE_TEST_EXISTS) || ++count > MAX_FILES_NAMED)
            continue;
        g_autofree char *name = g_filename_display_name(file->name);
        const bool source = ggad_document_was_read_from(ggad_window_document(GGAD_WINDOW(export->window)), path);
        g_string_append_c(list, '\n');
        g_string_append_printf(list, source ? _("%s (this project was read from it)") : "%s", name);
    }
    if (count > MAX_FILES_NAMED) {
        g_autofree char *more = ggad_and_more(count - MAX_FILES_NAMED);
        g_string_append_printf(list, "\n%s", more);
    }
    return g_string_free(list, FALSE);
}

static void export_to(GtkWidget *window, GgadId root, const char *folder, const char *name)
{
    g_autoptr(Export) export = g_new(Export, 1);
    *export = (Export){window, g_strdup(folder), NULL, ggad_diagnostics_new()};
    const GgadProject *project = ggad_document_project(ggad_window_document(GGAD_WINDOW(window)));
    export->files = ggad_export_files(project, root, name, GGAD_EXPORT_FOR_CDPP, export->diagnostics);
    /* The messages name the model and the state; a line of the file that it once came from would only mislead. */
    GGAD_EACH(GgadDiagnostic, diagnostic, export->diagnostics)
        g_clear_pointer(&diagnostic->file, g_free);
    if (!export->files) {
        ggad_show_diagnostics(window, _("The Model Could Not Be Exported"), export->diagnostics);
        return;
    }
    g_autofree char *overwritten = list_overwritten(export);
    if (!*overwritten) {
        write_files(export);
        return;
    }
    g_autofree char *body = g_strconcat(_("The export also writes these files, which already exist in that folder:"),
                                        "\n", overwritten, NULL);
    AdwMessageDialog *dialog = ggad_dialog_new(window, _("Replace These Files?"), body);
    ggad_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(dialog, "replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE);
    g_signal_connect_swapped(dialog, "response::replace", G_CALLBACK(write_files),
                             ggad_free_with(dialog, g_steal_pointer(&export), (GDestroyNotify)export_free));
    gtk_window_present(GTK_WINDOW(dialog));
}

static void model_path_chosen(GtkWidget *window, const char *path, gpointer root)
{
    if (!path)
        return;
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    export_to(window, GPOINTER_TO_UINT(root), folder, name);
}

static char *name_for(GgadDocument *document, GgadId definition, const char *extension)
{
    const GgadProject *project = ggad_document_project(document);
    if (definition == project->top)
        return ggad_suggest_file_name(document, extension);
    return g_strconcat(ggad_project_definition(project, definition)->name, extension, NULL);
}

static void export_model(GgadWindow *window, GgadId root)
{
    GgadDocument *document = ggad_window_document(window);
    ggad_document_flush(document);
    const GgadProject *project = ggad_document_project(document);
    const GgadDefinition *definition = ggad_project_definition(project, root);
    if (!definition)
        return;
    bool atomic = definition->kind == GGAD_DEFINITION_ATOMIC;
    bool alone = atomic && root != project->top;
    const GgadFileType coupled_type = {_("CD++ model with its GADscript files (.ma)"), "ma", .with_others = true};
    const GgadFileType atomic_type = {atomic ? _("One GADscript file (.cdd)") : NULL, "cdd"};
    const GgadFileType types[] = {alone ? atomic_type : coupled_type, alone ? coupled_type : atomic_type, {NULL}};
    g_autofree char *name = name_for(document, root, alone ? ".cdd" : ".ma");
    GgadFileRequest request = {
        GTK_FILE_CHOOSER_ACTION_SAVE, _("Export for CD++"), name, ggad_document_origin(document), types, document};
    ggad_choose_file(GTK_WIDGET(window), &request, model_path_chosen, GUINT_TO_POINTER(root));
}

void ggad_export_project(GgadWindow *window)
{
    export_model(window, ggad_view_project(ggad_window_view(window))->top);
}

void ggad_export_shown(GgadWindow *window)
{
    export_model(window, ggad_view_definition_id(ggad_window_view(window)));
}

static void figure_path_chosen(GtkWidget *window, const char *path, gpointer data)
{
    if (!path)
        return;
    GgadView *view = ggad_window_view(GGAD_WINDOW(window));
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    if (ggad_figure_save(ggad_view_project(view), ggad_view_definition_id(view), path, (GgadFigureOptions){0},
                         diagnostics))
        announce(window, path, 0);
    else
        ggad_show_diagnostics(window, _("The Figure Could Not Be Written"), diagnostics);
}

void ggad_export_figure(GgadWindow *window)
{
    GgadDocument *document = ggad_window_document(window);
    ggad_document_flush(document);
    const GgadDefinition *definition = ggad_view_definition(ggad_window_view(window));
    GgadCellEditor *cells = ggad_workspace_cell_editor(ggad_window_workspace(window));
    if (cells)
        ggad_cell_editor_export_frame(cells);
    if (cells || !definition)
        return;
    GgadFileRequest request = {GTK_FILE_CHOOSER_ACTION_SAVE,   _("Export a Figure"),     definition->name,
                               ggad_document_origin(document), ggad_figure_file_types(), document};
    ggad_choose_file(GTK_WIDGET(window), &request, figure_path_chosen, NULL);
}
