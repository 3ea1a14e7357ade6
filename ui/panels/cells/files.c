/* Values and palettes in, a frame out. */
#include <glib/gi18n-lib.h>

#include "engine/formats/cells/data-files.h"
#include "engine/formats/textfile.h"
#include "ui/diagram/cells/picture.h"
#include "ui/document/storage.h"
#include "ui/panels/cells/editor-private.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/file-chooser.h"

static void choose(GgadCellEditor *self, GgadFileRequest request, GgadFileChosen chosen)
{
    request.document = ggad_view_document(self->view);
    request.beside = ggad_document_origin(request.document);
    ggad_choose_file(GTK_WIDGET(self), &request, chosen, NULL);
}

typedef void (*Reader)(GgadCellEditor *self, GgadCellSpace *space, const char *text, const char *path,
                       GgadDiagnostics *diagnostics);

/* A file with errors changes nothing. */
static void load(GgadCellEditor *self, const char *path, const char *step, Reader read)
{
    if (!path || !ggad_cell_editor_sync(self))
        return;
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autofree char *text = ggad_text_read(path, (GgadPlace){0}, diagnostics);
    GgadCellSpace *space = ggad_cell_editor_begin(self, step);
    if (text)
        read(self, space, text, path, diagnostics);
    const bool failed = ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR) > 0;
    if (failed)
        ggad_document_cancel(ggad_view_document(self->view));
    else
        ggad_cell_editor_commit(self);
    if (diagnostics->len > 0)
        ggad_show_diagnostics(GTK_WIDGET(self),
                              failed ? _("The File Could Not Be Loaded") : _("Some Lines Were Ignored"), diagnostics);
}

static void read_values(GgadCellEditor *self, GgadCellSpace *space, const char *text, const char *path,
                        GgadDiagnostics *diagnostics)
{
    if (ggad_file_has_extension(path, ".map"))
        ggad_map_read(space, text, path, diagnostics);
    else
        ggad_val_read(space, ggad_file_has_extension(path, ".var"), text, path, diagnostics);
}

static void values_chosen(GtkWidget *editor, const char *path, gpointer data)
{
    load(GGAD_CELL_EDITOR(editor), path, _("Load Initial Values"), read_values);
}

static void read_palette(GgadCellEditor *self, GgadCellSpace *space, const char *text, const char *path,
                         GgadDiagnostics *diagnostics)
{
    if (ggad_pal_read(space->palette, text, path, diagnostics))
        self->automatic = false;
}

static void palette_chosen(GtkWidget *editor, const char *path, gpointer data)
{
    load(GGAD_CELL_EDITOR(editor), path, _("Load a Palette"), read_palette);
}

void ggad_cell_editor_load_values(GgadCellEditor *self)
{
    const GgadFileType types[] = {{_("Initial values"), "val map var"}, {NULL}};
    choose(self, (GgadFileRequest){GTK_FILE_CHOOSER_ACTION_OPEN, _("Load Initial Values"), .types = types},
           values_chosen);
}

void ggad_cell_editor_load_palette(GgadCellEditor *self)
{
    const GgadFileType types[] = {{_("Palettes"), "pal"}, {NULL}};
    choose(self, (GgadFileRequest){GTK_FILE_CHOOSER_ACTION_OPEN, _("Load a Palette"), .types = types}, palette_chosen);
}

/* The slice that is shown, with colours that span it. Returns its title; free with g_free. */
static char *take_frame(GgadCellEditor *self, GgadCellPlane *plane)
{
    *plane = ggad_cell_editor_plane(self);
    ggad_plane_measure(plane);
    const GgadTime time = plane->values == self->initial ? GGAD_TIME_INFINITE : ggad_playback_clock(self->playback);
    return ggad_cell_plane_title(plane, self->definition->name, time);
}

void ggad_cell_editor_paint_page(GgadCellEditor *self, cairo_t *cr, double width, double height)
{
    if (!ggad_cell_editor_sync(self))
        return;
    GgadCellPlane plane;
    g_autofree char *title = take_frame(self, &plane);
    ggad_cell_plane_paint_page(cr, &plane, title, width, height);
}

static void save_frame(GtkWidget *editor, const char *path, gpointer data)
{
    GgadCellEditor *self = GGAD_CELL_EDITOR(editor);
    if (!path || !ggad_cell_editor_sync(self))
        return;
    GgadCellPlane plane;
    g_autofree char *title = take_frame(self, &plane);
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    if (ggad_cell_plane_save(&plane, title, path, diagnostics))
        ggad_toast(editor, _("The frame was exported"));
    else
        ggad_show_diagnostics(editor, _("The Frame Could Not Be Exported"), diagnostics);
}

void ggad_cell_editor_export_frame(GgadCellEditor *self)
{
    if (ggad_cell_editor_sync(self))
        choose(self,
               (GgadFileRequest){GTK_FILE_CHOOSER_ACTION_SAVE, _("Export This Frame"), self->definition->name,
                                 .types = ggad_figure_file_types()},
               save_frame);
}
