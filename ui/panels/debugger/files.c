#include "ui/panels/debugger/files.h"

#include "engine/formats/textfile.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"

#include <glib/gi18n-lib.h>

void ggad_ask_save_path(GtkWidget *parent, GgadDocument *document, const char *title, const char *suffix,
                        const GgadFileType *types, GgadFileChosen chosen, gpointer data)
{
    g_autofree char *stem = ggad_file_stem(ggad_document_title(document));
    g_autofree char *name = g_strconcat(stem, suffix, NULL);
    const GgadFileRequest request = {GTK_FILE_CHOOSER_ACTION_SAVE,   title, name,
                                     ggad_document_origin(document), types, document};
    ggad_choose_file(parent, &request, chosen, data);
}

void ggad_report_saving(GtkWidget *parent, const char *path, const GgadDiagnostics *diagnostics)
{
    g_autofree char *name = g_filename_display_basename(path);
    const bool failed = ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR) > 0;
    g_autofree char *text =
        failed ? g_strdup_printf(_("Could Not Write “%s”"), name) : g_strdup_printf(_("Wrote “%s”."), name);
    if (failed)
        ggad_show_diagnostics(parent, text, diagnostics);
    else
        ggad_toast(parent, text);
}

void ggad_save_text(GtkWidget *parent, const char *path, const char *text)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    ggad_file_write(path, text, -1, diagnostics);
    ggad_report_saving(parent, path, diagnostics);
}

char *ggad_imported_name(const char *path)
{
    g_autofree char *file = g_filename_display_basename(path);
    return ggad_file_stem(file);
}

void ggad_report_failed_import(GtkWidget *parent, const char *path, const GgadDiagnostics *diagnostics)
{
    g_autofree char *file = g_filename_display_basename(path);
    g_autofree char *heading = g_strdup_printf(_("Could Not Import “%s”"), file);
    ggad_show_diagnostics(parent, heading, diagnostics);
}
