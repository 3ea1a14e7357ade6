#include "app/desktop/files/recovering.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/application.h"
#include "ui/document/recovery.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"

/* The restored work takes the place of its file, if that has just been opened and not touched. */
static void restore(GgadWindow *window, GgadDocument *document, GPtrArray *superseded)
{
    const char *origin = ggad_document_origin(document);
    GgadWindow *showing = origin ? ggad_window_showing(window, origin) : NULL;
    if (showing && !g_ptr_array_find(superseded, showing, NULL) &&
        !ggad_document_modified(ggad_window_document(showing)))
        g_ptr_array_add(superseded, showing);
    ggad_window_set_document(ggad_window_vacant(window), document);
}

/* Drafts that are neither restored nor discarded are offered again at the next start. */
static void recovery_answered(AdwMessageDialog *dialog, const char *response, GgadWindow *window)
{
    const GPtrArray *documents = g_object_get_data(G_OBJECT(dialog), "documents");
    g_autoptr(GPtrArray) superseded = g_ptr_array_new_with_free_func((GDestroyNotify)ggad_window_dismiss);
    GGAD_EACH(GgadDocument, document, documents) {
        if (g_str_equal(response, "restore"))
            restore(window, document, superseded);
        else if (g_str_equal(response, "discard"))
            ggad_document_close(document);
    }
}

void ggad_offer_recovery(GgadWindow *window)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autoptr(GPtrArray) documents = ggad_recover_documents(ggad_application_registry(), diagnostics);
    if (documents->len == 0) {
        if (diagnostics->len)
            ggad_show_diagnostics(GTK_WIDGET(window), _("Unsaved Work Could Not Be Restored"), diagnostics);
        return;
    }
    g_autoptr(GString) body = g_string_new(_("GGADTool ended before these changes were saved:"));
    g_string_append_c(body, '\n');
    GGAD_EACH(GgadDocument, document, documents)
        g_string_append_printf(body, "\n%s", ggad_document_title(document));

    AdwMessageDialog *dialog = ggad_dialog_new(GTK_WIDGET(window), _("Restore Unsaved Work?"), body->str);
    ggad_dialog_list(dialog, diagnostics);
    ggad_dialog_add(dialog, "cancel", _("_Later"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(dialog, "discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
    ggad_dialog_add(dialog, "restore", _("_Restore"), ADW_RESPONSE_SUGGESTED);
    g_object_set_data_full(G_OBJECT(dialog), "documents", g_steal_pointer(&documents),
                           (GDestroyNotify)g_ptr_array_unref);
    g_signal_connect_object(dialog, "response", G_CALLBACK(recovery_answered), window, 0);
    gtk_window_present(GTK_WINDOW(dialog));
}
