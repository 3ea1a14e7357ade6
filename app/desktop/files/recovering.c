#include "app/desktop/files/recovering.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/registry.h"
#include "ui/document/recovery.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/kit/closures.h"

/* The restored work takes the place of its file, if that has just been opened and not touched. */
static void restore(GgadWindow *window, GgadDocument *document, GPtrArray *superseded)
{
    ggad_recovery_accept(document);
    const char *origin = ggad_document_origin(document);
    GgadWindow *showing = origin ? ggad_window_showing(window, origin) : NULL;
    if (showing && !g_ptr_array_find(superseded, showing, NULL) &&
        !ggad_document_modified(ggad_window_document(showing)) &&
        !ggad_workspace_has_unsaved_runs(ggad_window_workspace(showing)))
        g_ptr_array_add(superseded, showing);
    ggad_window_set_document(ggad_window_vacant(window), document);
}

static char *date_text(gint64 microseconds)
{
    g_autoptr(GDateTime) date = g_date_time_new_from_unix_local(microseconds / G_USEC_PER_SEC);
    /* Translators: a date and time as g_date_time_format takes it, such as "21 December 2026, 16:05:09". */
    /* xgettext:no-c-format */
    return date ? g_date_time_format(date, _("%-d %B %Y, %H:%M:%S")) : g_strdup("?");
}

/* Adds a paragraph on the draft. Returns whether its file is newer. */
static bool describe_draft(GString *body, GgadDocument *document)
{
    const GgadRecoveryDates dates = ggad_recovery_dates(document);
    g_autofree char *drafted = date_text(dates.draft), *saved = date_text(dates.file);
    g_string_append_printf(body, "\n\n%s\n", ggad_document_title(document));
    g_string_append_printf(body, _("Unsaved changes: %s"), drafted);
    if (dates.file == 0)
        return false;
    const bool newer = dates.file > dates.draft;
    g_string_append_c(body, '\n');
    g_string_append_printf(body, _("Saved file: %s"), saved);
    g_string_append_printf(body, "\n%s %s",
                           newer ? _("The saved file is newer.")
                                 : _("The unsaved changes are newer, but the file has changed too."),
                           _("Restore opens a separate copy and does not change the file."));
    return newer;
}

typedef struct {
    GgadWindow *window; /* the dialog is destroyed with it */
    GPtrArray *documents;
} Offer;

static void offer_free(gpointer data)
{
    g_autofree Offer *offer = data;
    g_ptr_array_unref(offer->documents);
}

/* Drafts that are neither restored nor discarded are offered again at the next start. */
static void recovery_answered(AdwMessageDialog *dialog, const char *response, const Offer *offer)
{
    g_autoptr(GPtrArray) superseded = g_ptr_array_new_with_free_func((GDestroyNotify)ggad_window_dismiss);
    GGAD_EACH(GgadDocument, document, offer->documents) {
        if (g_str_equal(response, "restore"))
            restore(offer->window, document, superseded);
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
    g_autoptr(GString) body = g_string_new(_("GGADTool closed before these changes were saved:"));
    bool all_older = true;
    GGAD_EACH(GgadDocument, document, documents)
        all_older &= describe_draft(body, document);

    AdwMessageDialog *dialog = ggad_dialog_new(GTK_WIDGET(window), _("Restore Unsaved Work?"), body->str);
    ggad_dialog_list(dialog, diagnostics);
    ggad_dialog_add(dialog, "cancel", _("_Later"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(dialog, "discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
    ggad_dialog_add(dialog, "restore", _("_Restore"), all_older ? ADW_RESPONSE_DEFAULT : ADW_RESPONSE_SUGGESTED);
    Offer *offer = g_new(Offer, 1);
    *offer = (Offer){window, g_steal_pointer(&documents)};
    g_signal_connect(dialog, "response", G_CALLBACK(recovery_answered), ggad_free_with(dialog, offer, offer_free));
    gtk_window_present(GTK_WINDOW(dialog));
}
