#include "ui/panels/kit/waiting.h"

#include <glib/gi18n-lib.h>

#include "ui/panels/common/dialogs.h"
#include "ui/panels/kit/closures.h"

#define PATIENCE_MILLISECONDS 700

typedef struct {
    GtkWidget *window; /* good until the job is cancelled */
    GgadJob *job;
    char *heading, *body;
    GtkWindow *dialog; /* weak */
    guint timer;
} Waiting;

static void offer_to_stop(gpointer data)
{
    Waiting *self = data;
    self->timer = 0;
    if (ggad_job_cancelled(self->job))
        return;
    AdwMessageDialog *dialog = ggad_dialog_new(self->window, self->heading, self->body);
    ggad_dialog_append(dialog, g_object_new(GTK_TYPE_SPINNER, "spinning", TRUE, NULL));
    ggad_dialog_add(dialog, "cancel", _("_Stop"), ADW_RESPONSE_DEFAULT);
    ggad_panel_follow(self->job, dialog, "response", g_cancellable_cancel);
    g_set_weak_pointer(&self->dialog, GTK_WINDOW(dialog));
    gtk_window_present(self->dialog);
}

static void stop_waiting(Waiting *self)
{
    GtkWindow *dialog = self->dialog;
    g_clear_weak_pointer(&self->dialog);
    if (dialog)
        gtk_window_destroy(dialog);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_free(self->heading);
    g_free(self->body);
    g_free(self);
}

void ggad_wait_for_job(GtkWidget *parent, GgadJob *job, const char *heading, const char *body)
{
    Waiting *self = g_new(Waiting, 1);
    *self = (Waiting){GTK_WIDGET(gtk_widget_get_root(parent)), job, g_strdup(heading), g_strdup(body)};
    self->timer = g_timeout_add_once(PATIENCE_MILLISECONDS, offer_to_stop, self);
    ggad_panel_follow(job, self->window, "unrealize", g_cancellable_cancel);
    g_signal_connect_swapped(job, "ended", G_CALLBACK(stop_waiting), self);
}
