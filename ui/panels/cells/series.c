/* Exporting a run as numbered pictures. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/field.h"
#include "ui/diagram/cells/picture.h"
#include "ui/document/storage.h"
#include "ui/panels/cells/editor-private.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/file-chooser.h"
#include "ui/panels/common/setting.h"
#include "ui/panels/kit/waiting.h"

#define USUAL_FRAMES 50
#define MOST_FRAMES 10000

typedef struct {
    GgadRun *run;
    GgadCellSeries series;
    char *path;
    GgadDiagnostics *diagnostics;
    guint written;
} Filming;

static void filming_free(gpointer data)
{
    Filming *filming = data;
    ggad_run_free(filming->run);
    g_free(filming->path);
    g_ptr_array_unref(filming->diagnostics);
    g_free(filming);
}

static void film(gpointer data, GgadJob *job)
{
    Filming *filming = data;
    filming->written = ggad_cell_series_save(filming->run, &filming->series, G_CANCELLABLE(job), filming->diagnostics);
}

static void filmed(gpointer editor, gpointer data, GgadJob *job)
{
    const Filming *filming = data;
    const guint frames = filming->written;
    if (!gtk_widget_get_root(editor))
        return;
    g_autofree char *done =
        g_strdup_printf(ngettext("%u frame was exported", "%u frames were exported", frames), frames);
    ggad_toast(editor, done);
    if (filming->diagnostics->len > 0)
        ggad_show_diagnostics(editor, _("The Series Ended Early"), filming->diagnostics);
}

static void save_series(GtkWidget *editor, const char *path, gpointer data)
{
    GgadCellEditor *self = GGAD_CELL_EDITOR(editor);
    GgadNode node;
    if (!path || !ggad_cell_editor_sync(self))
        return;
    if (!ggad_cell_editor_run(self, &node) && !ggad_playback_open(self->playback, NULL, NULL, NULL))
        return;
    const GgadRun *run = ggad_cell_editor_run(self, &node);
    if (!run)
        return;
    const GgadCellSeries *asked = data;
    Filming *filming = g_new(Filming, 1);
    *filming = (Filming){ggad_run_copy(run), .path = g_strdup(path), .diagnostics = ggad_diagnostics_new()};
    filming->series = (GgadCellSeries){.node = node,
                                       .layer = self->layer,
                                       .through = self->cursor,
                                       .automatic = self->automatic,
                                       .from = ggad_playback_clock(self->playback),
                                       .interval = asked->interval,
                                       .frames = asked->frames,
                                       .path = filming->path};

    static const GgadJobKind kind = {film, filmed, filming_free};
    ggad_wait_for_job(editor, ggad_job_start(&kind, filming, editor), _("Exporting Frames…"), NULL);
}

/* An empty entry gives 0. */
static bool read_interval(GtkEditable *entry, GgadTime *interval)
{
    *interval = 0;
    g_autofree char *refusal = ggad_setting_read_time(gtk_editable_get_text(entry), interval);
    return !refusal && *interval != GGAD_TIME_INFINITE;
}

static void interval_typed(AdwMessageDialog *dialog, GtkEditable *entry)
{
    GgadTime interval;
    const bool sound = read_interval(entry, &interval);
    adw_message_dialog_set_response_enabled(dialog, "export", sound);
    ggad_widget_set_class(GTK_WIDGET(entry), "error", !sound);
}

typedef struct {
    GgadCellEditor *editor;
    GtkSpinButton *frames;
    GtkEditable *interval;
} Form;

static void form_free(gpointer data, GClosure *closure)
{
    g_autofree Form *form = data;
    g_object_unref(form->editor);
}

static void series_asked(const Form *form)
{
    GgadCellEditor *self = form->editor;
    if (!gtk_widget_get_root(GTK_WIDGET(self)) || !ggad_cell_editor_sync(self))
        return;
    GgadCellSeries *asked = g_new0(GgadCellSeries, 1);
    asked->frames = (guint)gtk_spin_button_get_value_as_int(form->frames);
    read_interval(form->interval, &asked->interval);
    const GgadFileType types[] = {{_("PNG image"), "png", .with_others = true}, {NULL}};
    GgadDocument *document = ggad_view_document(self->view);
    const GgadFileRequest request = {GTK_FILE_CHOOSER_ACTION_SAVE,
                                     _("Name the Series"),
                                     self->definition->name,
                                     ggad_document_origin(document),
                                     types,
                                     document,
                                     g_free};
    ggad_choose_file(GTK_WIDGET(self), &request, save_series, asked);
}

static void add_field(AdwMessageDialog *dialog, const char *label, GtkWidget *control)
{
    ggad_widget_set_name(control, label);
    ggad_dialog_append(dialog, ggad_label_new(label, "caption"));
    ggad_dialog_append(dialog, control);
}

void ggad_cell_editor_export_series(GgadCellEditor *self)
{
    AdwMessageDialog *dialog =
        ggad_dialog_new(GTK_WIDGET(self), _("Export a Numbered Series"),
                        _("The frames start at the time that is shown. Each file gets the name that you choose and a "
                          "number. An earlier series with that name is replaced."));
    GtkWidget *frames = ggad_number_field_new(1, MOST_FRAMES, USUAL_FRAMES);
    GtkWidget *interval =
        g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("at every change"), "activates-default", TRUE, NULL);
    add_field(dialog, _("Number of frames"), frames);
    add_field(dialog, _("Time between frames, such as 500ms"), interval);
    ggad_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(dialog, "export", _("_Export…"), ADW_RESPONSE_SUGGESTED);
    g_signal_connect_object(interval, "changed", G_CALLBACK(interval_typed), dialog, G_CONNECT_SWAPPED);
    Form *form = g_new(Form, 1);
    *form = (Form){g_object_ref(self), GTK_SPIN_BUTTON(frames), GTK_EDITABLE(interval)};
    g_signal_connect_data(dialog, "response::export", G_CALLBACK(series_asked), form, form_free, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}
