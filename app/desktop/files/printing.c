#include "app/desktop/files/printing.h"

#include <glib/gi18n-lib.h>

#include "ui/diagram/figure.h"
#include "ui/panels/common/file-chooser.h"
#include "ui/panels/common/widgets.h"

/* The printer and the paper, kept from one job to the next. */
static GtkPrintSettings *last_settings;

static void draw_page(GtkPrintOperation *operation, GtkPrintContext *context, int number, GgadWindow *window)
{
    cairo_t *cr = gtk_print_context_get_cairo_context(context);
    const double width = gtk_print_context_get_width(context), height = gtk_print_context_get_height(context);
    GgadCellEditor *cells = ggad_workspace_cell_editor(ggad_window_workspace(window));
    GgadView *view = ggad_window_view(window);
    if (cells)
        ggad_cell_editor_paint_page(cells, cr, width, height);
    else
        ggad_figure_paint_page(cr, ggad_view_project(view), ggad_view_definition_id(view), width, height);
}

static void printed(GtkPrintOperation *operation, GtkPrintOperationResult result, GtkWidget *window)
{
    if (result == GTK_PRINT_OPERATION_RESULT_APPLY)
        g_set_object(&last_settings, gtk_print_operation_get_print_settings(operation));
    if (result != GTK_PRINT_OPERATION_RESULT_ERROR)
        return;
    g_autoptr(GError) error = NULL;
    gtk_print_operation_get_error(operation, &error);
    g_autofree char *text = error ? g_strdup_printf(_("The diagram could not be printed: %s"), error->message) : NULL;
    ggad_toast(window, text ? text : _("The diagram could not be printed."));
}

static GtkPageSetup *page_setup_for(const GgadProject *project, const GgadDefinition *definition)
{
    const GgadCellSpace *space = definition->space;
    const bool wide = space ? space->size.at[1] > space->size.at[0] : ggad_figure_is_wide(project, definition->id);
    GtkPageSetup *page = gtk_page_setup_new();
    gtk_page_setup_set_orientation(page, wide ? GTK_PAGE_ORIENTATION_LANDSCAPE : GTK_PAGE_ORIENTATION_PORTRAIT);
    return page;
}

/* Printing to a file offers the model's name, and not the last job's file. */
static GtkPrintSettings *settings_for(const GgadDefinition *definition)
{
    GtkPrintSettings *settings = last_settings ? gtk_print_settings_copy(last_settings) : gtk_print_settings_new();
    g_autofree char *name = ggad_plain_file_name(definition->name);
    gtk_print_settings_unset(settings, GTK_PRINT_SETTINGS_OUTPUT_URI);
    gtk_print_settings_unset(settings, GTK_PRINT_SETTINGS_ORIENTATION);
    gtk_print_settings_set(settings, GTK_PRINT_SETTINGS_OUTPUT_BASENAME, name);
    return settings;
}

void ggad_print(GgadWindow *window)
{
    GgadView *view = ggad_window_view(window);
    ggad_document_flush(ggad_view_document(view));
    const GgadDefinition *definition = ggad_view_definition(view);
    if (!definition)
        return;
    g_autoptr(GtkPageSetup) page = page_setup_for(ggad_view_project(view), definition);
    g_autoptr(GtkPrintSettings) settings = settings_for(definition);
    g_autoptr(GtkPrintOperation) operation = g_object_new(
        GTK_TYPE_PRINT_OPERATION, "job-name", definition->name, "n-pages", 1, "unit", GTK_UNIT_POINTS,
        "default-page-setup", page, "print-settings", settings, "embed-page-setup", TRUE, "allow-async", TRUE, NULL);
    g_signal_connect_object(operation, "draw-page", G_CALLBACK(draw_page), window, 0);
    g_signal_connect_object(operation, "done", G_CALLBACK(printed), window, 0);
    gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW(window), NULL);
}
