#include "ui/panels/experiment/results.h"

#include <glib/gi18n-lib.h>

#include "engine/experiment/summary.h"
#include "engine/experiment/sweep-table.h"
#include "engine/formats/textfile.h"
#include "engine/model/names.h"
#include "ui/canvas/style.h"
#include "ui/diagram/figure.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/file-chooser.h"
#include "ui/panels/experiment/response-plot.h"
#include "ui/panels/experiment/sweep-sheets.h"
#include "ui/run/playback.h"

#define PICTURE_WIDTH 720
#define PICTURE_HEIGHT 420

#define GGAD_TYPE_EXPERIMENT_RESULTS (ggad_experiment_results_get_type())
G_DECLARE_FINAL_TYPE(GgadExperimentResults, ggad_experiment_results, GGAD, EXPERIMENT_RESULTS, GtkBox)

struct _GgadExperimentResults {
    GtkBox parent;
    GgadDocument *document;
    GgadExperiment *experiment;
    GgadResponsePlot shown; /* has no sweep while the choices are being replaced */
    GtkStack *pages;
    GtkWidget *plot, *output, *statistic, *against, *debug;
    GgadSheet *summary, *runs;
};

G_DEFINE_FINAL_TYPE(GgadExperimentResults, ggad_experiment_results, GTK_TYPE_BOX)

typedef enum {
    EXPORT_RUNS,
    EXPORT_SUMMARY,
    EXPORT_PLOT,
} Export;

static bool has_response(const GgadExperimentResults *self)
{
    return self->shown.sweep && self->shown.sweep->outputs->count > 0;
}

static guint choice_of(GtkWidget *drop_down)
{
    const guint choice = gtk_drop_down_get_selected(GTK_DROP_DOWN(drop_down));
    return choice == GTK_INVALID_LIST_POSITION ? 0 : choice;
}

static void refresh(GgadExperimentResults *self)
{
    const GgadSweep *sweep = self->shown.sweep;
    if (!sweep)
        return;
    self->shown.response = (GgadResponse){choice_of(self->output), (GgadStatistic)choice_of(self->statistic)};
    self->shown.factor = choice_of(self->against);

    const GtkWidget *page = gtk_stack_get_visible_child(self->pages);
    gtk_widget_set_visible(self->output, has_response(self));
    gtk_widget_set_visible(self->statistic, page == self->plot && has_response(self));
    gtk_widget_set_visible(self->against, page == self->plot && sweep->factors->len > 1);
    gtk_widget_set_visible(self->debug, page == GTK_WIDGET(self->runs));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "results.debug", ggad_sheet_selected(self->runs) != GGAD_NO_INDEX);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "results.export-plot", has_response(self));

    gtk_widget_queue_draw(self->plot);
    if (page == GTK_WIDGET(self->summary))
        ggad_sheet_set_rows(self->summary, sweep->points);
    if (page == GTK_WIDGET(self->runs))
        ggad_sheet_set_rows(self->runs, sweep->run_count);
}

/* Keeps the choice of the same name, if there still is one. */
static void replace_choices(GtkWidget *widget, GtkStringList *names)
{
    GtkDropDown *drop_down = GTK_DROP_DOWN(widget);
    GtkStringObject *chosen = gtk_drop_down_get_selected_item(drop_down);
    guint again = 0;
    for (guint i = 0; chosen && i < g_list_model_get_n_items(G_LIST_MODEL(names)); i++)
        if (ggad_name_equal(gtk_string_list_get_string(names, i), gtk_string_object_get_string(chosen)))
            again = i;
    gtk_drop_down_set_model(drop_down, G_LIST_MODEL(names));
    gtk_drop_down_set_selected(drop_down, again);
}

static void opened(GgadExperimentResults *self)
{
    const GgadExperimentState *state = ggad_experiment_state(self->experiment);
    const GgadSweep *sweep = state->sweep;
    self->shown.sweep = NULL;
    ggad_sweep_sheets_open(self->summary, self->runs, sweep);
    g_autoptr(GtkStringList) outputs = gtk_string_list_new(NULL), factors = gtk_string_list_new(NULL);
    for (guint32 i = 0; i < sweep->outputs->count; i++)
        gtk_string_list_append(outputs, sweep->outputs->items[i].name);
    GGAD_EACH(const GgadFactor, factor, sweep->factors)
        gtk_string_list_append(factors, factor->name);
    replace_choices(self->output, outputs);
    replace_choices(self->against, factors);
    self->shown = (GgadResponsePlot){sweep, state->rows};
    refresh(self);
}

static void draw_plot(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    GgadExperimentResults *self = data;
    const GgadPalette *palette = ggad_canvas_palette();
    ggad_colour_use(cr, palette->background, 1);
    cairo_paint(cr);
    if (self->shown.sweep)
        ggad_response_plot_paint(cr, width, height, palette, &self->shown);
}

static void debug_run(GgadExperimentResults *self, guint index)
{
    const GgadSweep *sweep = self->shown.sweep;
    g_autoptr(GgadScenario) scenario = ggad_sweep_scenario(sweep, index);
    g_auto(GStrv) settings = ggad_sweep_settings(sweep, index);
    g_autofree char *title = g_strdup_printf(_("Run %u of the experiment"), index + 1);
    if (!ggad_playback_open(ggad_playback_of(self->document), scenario, (const char *const *)settings, title))
        return;
    g_autofree char *ready = g_strdup_printf(_("Run %u is open at its start. Step through it, or run it."), index + 1);
    ggad_toast(GTK_WIDGET(self), ggad_experiment_state(self->experiment)->model_changed
                                     ? _("The model has changed since the experiment, so this run may go differently.")
                                     : ready);
}

static void debug_selected(GtkWidget *widget, const char *action, GVariant *parameter)
{
    GgadExperimentResults *self = GGAD_EXPERIMENT_RESULTS(widget);
    if (ggad_sheet_selected(self->runs) != GGAD_NO_INDEX)
        debug_run(self, ggad_sheet_selected(self->runs));
}

static void show_runs_of(GgadExperimentResults *self, guint point)
{
    gtk_stack_set_visible_child(self->pages, GTK_WIDGET(self->runs));
    ggad_sheet_select(self->runs, point * self->shown.sweep->replications);
}

static void export_chosen(GtkWidget *widget, const char *path, gpointer data)
{
    GgadResponsePlot *shown = &GGAD_EXPERIMENT_RESULTS(widget)->shown;
    const Export what = GPOINTER_TO_UINT(data);
    if (!path)
        return;
    g_autoptr(GgadDiagnostics) why = ggad_diagnostics_new();
    g_autofree char *table = what == EXPORT_RUNS      ? ggad_sweep_table(shown->sweep, shown->rows)
                             : what == EXPORT_SUMMARY ? ggad_sweep_summary_table(shown->sweep, shown->rows)
                                                      : NULL;
    if (table ? !ggad_file_write(path, table, -1, why)
              : !ggad_figure_save_painted(path, PICTURE_WIDTH, PICTURE_HEIGHT, ggad_response_plot_paint, shown, why))
        ggad_show_diagnostics(widget, _("The Results Could Not Be Exported"), why);
}

static void export_results(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const GgadFileType tables[] = {{_("CSV tables"), "csv"}, {0}};
    const GgadFileType pictures[] = {
        {_("SVG pictures"), "svg"}, {_("PDF documents"), "pdf"}, {_("PNG pictures"), "png"}, {0}};
    const char *beside = ggad_document_origin(GGAD_EXPERIMENT_RESULTS(widget)->document);
    const GgadFileRequest requests[] = {
        [EXPORT_RUNS] = {GTK_FILE_CHOOSER_ACTION_SAVE, _("Export Runs"), _("runs.csv"), beside, tables},
        [EXPORT_SUMMARY] = {GTK_FILE_CHOOSER_ACTION_SAVE, _("Export Summary"), _("summary.csv"), beside, tables},
        [EXPORT_PLOT] = {GTK_FILE_CHOOSER_ACTION_SAVE, _("Export Plot"), _("response.svg"), beside, pictures},
    };
    const Export what = g_str_has_suffix(action, "-runs")      ? EXPORT_RUNS
                        : g_str_has_suffix(action, "-summary") ? EXPORT_SUMMARY
                                                               : EXPORT_PLOT;
    ggad_choose_file(widget, &requests[what], export_chosen, GUINT_TO_POINTER(what));
}

static GtkWidget *append_choice(GgadExperimentResults *self, GtkWidget *bar, const char *name)
{
    GtkWidget *drop_down = ggad_drop_down_new(name);
    gtk_widget_set_tooltip_text(drop_down, name);
    g_signal_connect_object(drop_down, "notify::selected", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    gtk_box_append(GTK_BOX(bar), drop_down);
    return drop_down;
}

static GtkWidget *export_button_new(void)
{
    g_autoptr(GMenu) menu = g_menu_new();
    g_menu_append(menu, _("Export Runs as CSV…"), "results.export-runs");
    g_menu_append(menu, _("Export Summary as CSV…"), "results.export-summary");
    g_menu_append(menu, _("Export Plot…"), "results.export-plot");
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "direction", GTK_ARROW_UP, "icon-name",
                                     "document-save-symbolic", "has-frame", FALSE, "menu-model", menu, NULL);
    ggad_widget_describe(button, _("Export Results"));
    return button;
}

/* The theme's buttons are wide enough to crowd out the choices beside them. */
static GtkWidget *switcher_new(GtkStack *pages)
{
    GtkWidget *switcher = g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", pages, "hexpand", FALSE, NULL);
    gtk_box_layout_set_homogeneous(GTK_BOX_LAYOUT(gtk_widget_get_layout_manager(switcher)), FALSE);
    for (GtkWidget *tab = gtk_widget_get_first_child(switcher); tab; tab = gtk_widget_get_next_sibling(tab)) {
        gtk_widget_remove_css_class(tab, "text-button");
        gtk_widget_add_css_class(tab, "tab");
    }
    return switcher;
}

static GtkWidget *toolbar_new(GgadExperimentResults *self)
{
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_widget_add_css_class(bar, "panel-bar");
    gtk_box_append(GTK_BOX(bar), switcher_new(self->pages));
    g_autoptr(GtkStringList) statistics = gtk_string_list_new(NULL);
    for (GgadStatistic statistic = 0; statistic < GGAD_STATISTICS; statistic++)
        gtk_string_list_append(statistics, ggad_statistic_title(statistic));
    self->output = append_choice(self, bar, _("Output"));
    self->statistic = append_choice(self, bar, _("Statistic"));
    replace_choices(self->statistic, statistics);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->statistic), GGAD_STATISTIC_MEAN);
    self->against = append_choice(self, bar, _("Plot against"));

    gtk_box_append(GTK_BOX(bar), g_object_new(ADW_TYPE_BIN, "hexpand", TRUE, NULL));
    self->debug = g_object_new(GTK_TYPE_BUTTON, "label", _("Debug Run"), "action-name", "results.debug", "has-frame",
                               FALSE, "tooltip-text", _("Open the selected run in the debugger"), NULL);
    gtk_box_append(GTK_BOX(bar), self->debug);
    gtk_box_append(GTK_BOX(bar), export_button_new());
    return bar;
}

static void finalize(GObject *object)
{
    g_object_unref(GGAD_EXPERIMENT_RESULTS(object)->experiment);
    g_object_unref(GGAD_EXPERIMENT_RESULTS(object)->document);
    G_OBJECT_CLASS(ggad_experiment_results_parent_class)->finalize(object);
}

static void ggad_experiment_results_class_init(GgadExperimentResultsClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_install_action(widget, "results.debug", NULL, debug_selected);
    gtk_widget_class_install_action(widget, "results.export-runs", NULL, export_results);
    gtk_widget_class_install_action(widget, "results.export-summary", NULL, export_results);
    gtk_widget_class_install_action(widget, "results.export-plot", NULL, export_results);
}

static void ggad_experiment_results_init(GgadExperimentResults *self)
{
    self->plot = g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    ggad_widget_set_name(self->plot, _("Plot of the response"));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->plot), draw_plot, self, NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify", G_CALLBACK(gtk_widget_queue_draw), self->plot,
                            G_CONNECT_SWAPPED);
    self->summary = ggad_summary_sheet_new(&self->shown);
    self->runs = ggad_runs_sheet_new(&self->shown);
    g_signal_connect_swapped(self->summary, "activated", G_CALLBACK(show_runs_of), self);
    g_signal_connect_swapped(self->runs, "activated", G_CALLBACK(debug_run), self);
    g_signal_connect_swapped(self->runs, "selection-changed", G_CALLBACK(refresh), self);

    self->pages = g_object_new(GTK_TYPE_STACK, "vexpand", TRUE, NULL);
    gtk_stack_add_titled(self->pages, self->plot, "plot", _("Plot"));
    gtk_stack_add_titled(self->pages, GTK_WIDGET(self->summary), "summary", _("Summary"));
    gtk_stack_add_titled(self->pages, GTK_WIDGET(self->runs), "runs", _("Runs"));
    g_signal_connect_object(self->pages, "notify::visible-child", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    gtk_box_append(GTK_BOX(self), toolbar_new(self));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->pages));
}

GtkWidget *ggad_experiment_results_new(GgadDocument *document, GgadExperiment *experiment)
{
    GgadExperimentResults *self =
        g_object_new(GGAD_TYPE_EXPERIMENT_RESULTS, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    self->document = g_object_ref(document);
    self->experiment = g_object_ref(experiment);
    g_signal_connect_object(experiment, "opened", G_CALLBACK(opened), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(experiment, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
