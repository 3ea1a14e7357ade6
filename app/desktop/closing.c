#include "app/desktop/closing.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/files/saving.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/kit/closures.h"

typedef struct {
    GgadWindow *window;
    guint page;
} Question;

static void ask_from(GgadWindow *window, guint first_page);

static void answered(const Question *question, const char *response)
{
    const GgadPage *page = ggad_page(question->page);
    if (g_str_equal(response, "discard")) {
        ask_from(question->window, question->page + 1);
    } else if (g_str_equal(response, "export")) {
        gtk_widget_activate_action(GTK_WIDGET(question->window), "win.show-page", "s", page->name);
        page->export(ggad_workspace_page(ggad_window_workspace(question->window), page));
    }
}

static void ask(Question question, const char *unsaved)
{
    g_autofree char *body = g_strconcat(
        unsaved, " ", _("Results are not saved in the project, so they will be lost if you close the window."), NULL);
    AdwMessageDialog *dialog = ggad_dialog_new(GTK_WIDGET(question.window), _("Discard the Results?"), body);
    ggad_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(dialog, "discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
    ggad_dialog_add(dialog, "export", _("_Export…"), ADW_RESPONSE_SUGGESTED);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(answered),
                             ggad_free_with(dialog, g_memdup2(&question, sizeof question), g_free));
    gtk_window_present(GTK_WINDOW(dialog));
}

static void ask_from(GgadWindow *window, guint first_page)
{
    GgadWorkspace *workspace = ggad_window_workspace(window);
    for (guint i = first_page; workspace && ggad_page(i); i++) {
        g_autofree char *unsaved = ggad_workspace_unsaved_on(workspace, ggad_page(i));
        if (unsaved) {
            ask((Question){window, i}, unsaved);
            return;
        }
    }
    ggad_close_with_consent(window);
}

static bool is_asking(GtkWindow *window)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *item = windows; item; item = item->next)
        if (ADW_IS_MESSAGE_DIALOG(item->data) && gtk_window_get_transient_for(item->data) == window &&
            gtk_widget_get_visible(item->data))
            return true;
    return false;
}

void ggad_close_window(GgadWindow *window)
{
    GgadWorkspace *workspace = ggad_window_workspace(window);
    /* One question at a time, however often the window is asked to close. */
    if (!workspace || !ggad_workspace_has_unsaved_runs(workspace) || !is_asking(GTK_WINDOW(window)))
        ask_from(window, 0);
}
