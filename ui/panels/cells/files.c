/* Values and palettes in, pictures out. */
#include <glib/gi18n-lib.h>

#include "engine/formats/cells/data-files.h"
#include "engine/formats/textfile.h"
#include "ui/diagram/cells/picture.h"
#include "ui/document/storage.h"
#include "ui/panels/cells/editor-private.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/file-chooser.h"

#define MOST_FRAMES 10000

static void choose(GgadCellEditor *self, GgadFileRequest request, GgadFileChosen chosen)
{
    request.beside = ggad_document_origin(ggad_view_document(self->view));
    ggad_choose_file(GTK_WIDGET(self), &request, chosen, NULL);
}

static void load(GtkWidget *editor, const char *path, gpointer data)
{
    GgadCellEditor *self = GGAD_CELL_EDITOR(editor);
    if (!path || !ggad_cell_editor_sync(self))
        return;
    const bool palette = ggad_file_has_extension(path, ".pal");
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autofree char *text = ggad_text_read(path, (GgadPlace){0}, diagnostics);
    GgadCellSpace *space = ggad_cell_editor_begin(self, palette ? _("Load a Palette") : _("Load Initial Values"));
    if (text && palette)
        self->automatic &= !ggad_pal_read(space->palette, text, path, diagnostics);
    else if (text && ggad_file_has_extension(path, ".map"))
        ggad_map_read(space, text, path, diagnostics);
    else if (text)
        ggad_val_read(space, ggad_file_has_extension(path, ".var"), text, path, diagnostics);
    const bool failed = ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR) > 0;
    if (failed)
        ggad_document_cancel(ggad_view_document(self->view));
    else
        ggad_cell_editor_commit(self);
    if (diagnostics->len > 0)
        ggad_show_diagnostics(editor, failed ? _("The File Could Not Be Loaded") : _("Some Lines Were Left Out"),
                              diagnostics);
}

void ggad_cell_editor_load_values(GgadCellEditor *self)
{
    const GgadFileType types[] = {{_("Initial values"), "val map var"}, {NULL}};
    choose(self, (GgadFileRequest){GTK_FILE_CHOOSER_ACTION_OPEN, _("Load Initial Values"), .types = types}, load);
}

void ggad_cell_editor_load_palette(GgadCellEditor *self)
{
    const GgadFileType types[] = {{_("Palettes"), "pal"}, {NULL}};
    choose(self, (GgadFileRequest){GTK_FILE_CHOOSER_ACTION_OPEN, _("Load a Palette"), .types = types}, load);
}

static void save_frame(GtkWidget *editor, const char *path, gpointer data)
{
    GgadCellEditor *self = GGAD_CELL_EDITOR(editor);
    if (!path || !ggad_cell_editor_sync(self))
        return;
    GgadCellPlane plane = ggad_cell_editor_plane(self);
    ggad_plane_measure(&plane);
    const GgadTime time = plane.values == self->initial ? GGAD_TIME_INFINITE : ggad_playback_clock(self->playback);
    g_autofree char *title = ggad_cell_plane_title(&plane, self->definition->name, time);
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    if (ggad_cell_plane_save(&plane, title, path, diagnostics))
        ggad_toast(editor, _("The frame was exported"));
    else
        ggad_show_diagnostics(editor, _("The Frame Could Not Be Exported"), diagnostics);
}

void ggad_cell_editor_export_picture(GtkWidget *editor)
{
    GgadCellEditor *self = GGAD_CELL_EDITOR(editor);
    const GgadFileType types[] = {
        {_("PNG image"), "png"}, {_("SVG drawing"), "svg"}, {_("PDF document"), "pdf"}, {NULL}};
    if (ggad_cell_editor_sync(self))
        choose(self,
               (GgadFileRequest){GTK_FILE_CHOOSER_ACTION_SAVE, _("Export This Frame"), self->definition->name,
                                 .types = types},
               save_frame);
}

typedef struct {
    GgadRun *run;
    GgadCellSeries series;
    char *path;
    GgadDiagnostics *diagnostics;
    GtkWidget *progress; /* the dialog; weak */
} Filming;

static void filming_free(gpointer data)
{
    Filming *filming = data;
    ggad_run_free(filming->run);
    g_free(filming->path);
    g_ptr_array_unref(filming->diagnostics);
    g_free(filming);
}

static void film(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Filming *filming = data;
    g_task_return_int(task, ggad_cell_series_save(filming->run, &filming->series, cancellable, filming->diagnostics));
}

static void filmed(GObject *source, GAsyncResult *result, gpointer data)
{
    Filming *filming = g_task_get_task_data(G_TASK(result));
    const guint frames = (guint)g_task_propagate_int(G_TASK(result), NULL);
    GtkWidget *progress = filming->progress, *editor = GTK_WIDGET(source);
    g_clear_weak_pointer(&filming->progress);
    if (progress)
        gtk_window_destroy(GTK_WINDOW(progress));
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
    const GgadCellSeries *asked = g_object_get_data(G_OBJECT(self), "series");
    Filming *filming = g_new(Filming, 1);
    *filming = (Filming){ggad_run_copy(run), .path = g_strdup(path), .diagnostics = ggad_diagnostics_new()};
    filming->series = (GgadCellSeries){node,
                                       self->layer,
                                       self->cursor,
                                       self->automatic,
                                       ggad_playback_clock(self->playback),
                                       asked->interval,
                                       asked->frames,
                                       filming->path};

    g_autoptr(GCancellable) stop = g_cancellable_new();
    AdwMessageDialog *dialog = ggad_dialog_new(editor, _("Exporting Frames…"), NULL);
    ggad_dialog_add(dialog, "cancel", _("_Stop"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_append(dialog, g_object_new(GTK_TYPE_SPINNER, "spinning", TRUE, NULL));
    g_signal_connect_object(dialog, "response", G_CALLBACK(g_cancellable_cancel), stop, G_CONNECT_SWAPPED);
    g_set_weak_pointer(&filming->progress, GTK_WIDGET(dialog));
    gtk_window_present(GTK_WINDOW(dialog));

    g_autoptr(GTask) task = g_task_new(self, stop, filmed, NULL);
    g_task_set_check_cancellable(task, FALSE);
    g_task_set_task_data(task, filming, filming_free);
    g_task_run_in_thread(task, film);
}

static bool read_interval(GtkEditable *entry, GgadTime *interval)
{
    *interval = 0;
    return !*gtk_editable_get_text(entry) ||
           (ggad_time_parse(gtk_editable_get_text(entry), interval) == GGAD_TIME_OK && *interval != GGAD_TIME_INFINITE);
}

static void interval_typed(AdwMessageDialog *dialog, GtkEditable *entry)
{
    GgadTime interval;
    const bool sound = read_interval(entry, &interval);
    adw_message_dialog_set_response_enabled(dialog, "export", sound);
    ggad_widget_set_class(GTK_WIDGET(entry), "error", !sound);
}

static void series_asked(GgadCellEditor *self, const char *response, GObject *dialog)
{
    GgadCellSeries *asked = g_new0(GgadCellSeries, 1);
    asked->frames = (guint)gtk_spin_button_get_value_as_int(g_object_get_data(dialog, "frames"));
    read_interval(g_object_get_data(dialog, "interval"), &asked->interval);
    g_object_set_data_full(G_OBJECT(self), "series", asked, g_free);
    const GgadFileType types[] = {{_("PNG image"), "png"}, {NULL}};
    choose(
        self,
        (GgadFileRequest){GTK_FILE_CHOOSER_ACTION_SAVE, _("Name the Series"), self->definition->name, .types = types},
        save_series);
}

static void add_field(AdwMessageDialog *dialog, const char *key, const char *label, GtkWidget *control)
{
    ggad_widget_set_name(control, label);
    ggad_dialog_append(dialog, ggad_label_new(label, "caption"));
    ggad_dialog_append(dialog, control);
    g_object_set_data(G_OBJECT(dialog), key, control);
}

void ggad_cell_editor_export_series(GgadCellEditor *self)
{
    AdwMessageDialog *dialog = ggad_dialog_new(GTK_WIDGET(self), _("Export a Numbered Series"),
                                               _("The frames start at the moment shown. They take the name that you "
                                                 "choose with a number, in place of any earlier series of that name."));
    GtkWidget *frames = gtk_spin_button_new_with_range(1, MOST_FRAMES, 1);
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(frames), 50);
    GtkWidget *interval =
        g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("at every change"), "activates-default", TRUE, NULL);
    add_field(dialog, "frames", _("Number of frames"), frames);
    add_field(dialog, "interval", _("Time between frames, such as 500ms"), interval);
    ggad_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(dialog, "export", _("_Export…"), ADW_RESPONSE_SUGGESTED);
    g_signal_connect_object(interval, "changed", G_CALLBACK(interval_typed), dialog, G_CONNECT_SWAPPED);
    g_signal_connect_object(dialog, "response::export", G_CALLBACK(series_asked), self, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}
