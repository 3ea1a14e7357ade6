#include "ui/panels/experiment/results.h"

#include <glib/gi18n-lib.h>

#include "engine/experiment/summary.h"
#include "engine/experiment/sweep-table.h"
#include "engine/formats/textfile.h"
#include "ui/canvas/style.h"
#include "ui/panels/debugger/files.h"
#include "ui/panels/experiment/sweep-sheets.h"
#include "ui/panels/kit/panel.h"
#include "ui/run/plot/response.h"

G_DECLARE_FINAL_TYPE(GgadExperimentResults, ggad_experiment_results, GGAD, EXPERIMENT_RESULTS, GgadPanel)

struct _GgadExperimentResults {
    GgadPanel base;
    GgadExperiment *experiment;
    GgadResponsePlot shown; /* has no sweep while the choices are being replaced */
    GtkStack *pages;
    GtkWidget *plot, *output, *statistic, *against, *against_bar, *debug, *failure;
    GgadSheet *summary, *runs;
};

G_DEFINE_FINAL_TYPE(GgadExperimentResults, ggad_experiment_results, GGAD_TYPE_PANEL)

static bool has_response(const GgadExperimentResults *self)
{
    return self->shown.sweep && self->shown.sweep->outputs->count > 0;
}

static guint choice_of(GtkWidget *drop_down)
{
    const guint choice = gtk_drop_down_get_selected(GTK_DROP_DOWN(drop_down));
    return choice == GTK_INVALID_LIST_POSITION ? 0 : choice;
}

/* The selected run's, or else the first: the table has little room for it. */
static void show_failure(GgadExperimentResults *self)
{
    const GgadExperimentState *state = ggad_experiment_state(self->experiment);
    const guint selected = ggad_sheet_selected(self->runs);
    const GgadSweepRow *row = selected == GGAD_NO_INDEX ? NULL : g_ptr_array_index(state->rows, selected);
    if (!row || !row->failure)
        row = state->failed > 0 ? g_ptr_array_index(state->rows, state->first_failed) : NULL;
    g_autofree char *text = row ? g_strdup_printf(_("Run %u failed: %s"), row->index + 1, row->failure) : NULL;
    ggad_label_say(self->failure, text);
}

/* Fields and words join the outputs as the runs send them. */
static void offer_outputs(GgadExperimentResults *self, const GPtrArray *parts)
{
    const GgadSweep *sweep = g_steal_pointer(&self->shown.sweep);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 0; i < sweep->outputs->count + parts->len; i++)
        g_ptr_array_add(names, (gpointer)ggad_response_name(sweep, ggad_sweep_response(sweep, parts, i), false));
    ggad_drop_down_set_options(self->output, names);
    self->shown.sweep = sweep;
}

static void refresh(GgadExperimentResults *self)
{
    const GgadSweep *sweep = self->shown.sweep;
    if (!sweep)
        return;
    const GPtrArray *parts = ggad_experiment_state(self->experiment)->parts;
    offer_outputs(self, parts);
    if (has_response(self))
        self->shown.response = ggad_sweep_response(sweep, parts, choice_of(self->output));
    const bool only_count = has_response(self) && ggad_sweep_has_only_count(self->shown.rows, self->shown.response);
    self->shown.response.statistic = only_count ? GGAD_STATISTIC_COUNT : (GgadStatistic)choice_of(self->statistic);
    self->shown.factor = choice_of(self->against);

    const GtkWidget *page = gtk_stack_get_visible_child(self->pages);
    gtk_widget_set_visible(self->output, has_response(self));
    gtk_widget_set_visible(self->statistic, page == self->plot && has_response(self) && !only_count);
    gtk_widget_set_visible(self->against_bar, page == self->plot && sweep->factors->len > 1);
    gtk_widget_set_visible(self->debug, page == GTK_WIDGET(self->runs));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "results.debug", ggad_sheet_selected(self->runs) != GGAD_NO_INDEX);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "results.export-plot", has_response(self));

    show_failure(self);
    gtk_widget_queue_draw(self->plot);
    if (page == GTK_WIDGET(self->summary))
        ggad_sheet_set_rows(self->summary, sweep->points);
    if (page == GTK_WIDGET(self->runs))
        ggad_sheet_set_rows(self->runs, sweep->run_count);
}

static void opened(GgadExperimentResults *self)
{
    const GgadExperimentState *state = ggad_experiment_state(self->experiment);
    const GgadSweep *sweep = state->sweep;
    self->shown.sweep = NULL;
    ggad_sweep_sheets_open(self->summary, self->runs, sweep);
    g_autoptr(GPtrArray) factors = g_ptr_array_new();
    GGAD_EACH(const GgadFactor, factor, sweep->factors)
        g_ptr_array_add(factors, factor->name);
    ggad_drop_down_set_options(self->against, factors);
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
    if (!ggad_playback_open(self->base.playback, scenario, (const char *const *)settings, title))
        return;
    g_autofree char *ready = g_strdup_printf(_("Run %u is open at its start. Step through it, or run it."), index + 1);
    ggad_toast(GTK_WIDGET(self),
               ggad_experiment_state(self->experiment)->model_changed
                   ? _("The model has changed since the experiment, so this run may give different results.")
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

static void save_runs(GtkWidget *widget, const char *path, gpointer data)
{
    const GgadExperimentResults *self = GGAD_EXPERIMENT_RESULTS(widget);
    if (!path)
        return;
    g_autofree char *table = ggad_sweep_table(self->shown.sweep, self->shown.rows);
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    if (ggad_file_write(path, table, -1, diagnostics))
        ggad_experiment_mark_exported(self->experiment);
    ggad_report_saving(widget, path, diagnostics);
}

static void save_summary(GtkWidget *widget, const char *path, gpointer data)
{
    const GgadResponsePlot *shown = &GGAD_EXPERIMENT_RESULTS(widget)->shown;
    g_autofree char *table = path ? ggad_sweep_summary_table(shown->sweep, shown->rows) : NULL;
    if (table)
        ggad_save_text(widget, path, table);
}

static void save_plot(GtkWidget *widget, const char *path, gpointer data)
{
    if (!path)
        return;
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    ggad_response_plot_save(&GGAD_EXPERIMENT_RESULTS(widget)->shown, path, diagnostics);
    ggad_report_saving(widget, path, diagnostics);
}

static void export_results(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const GgadFileType tables[] = {{_("CSV tables"), "csv"}, {0}};
    GgadDocument *document = GGAD_EXPERIMENT_RESULTS(widget)->base.document;
    if (g_str_equal(action, "results.export-runs"))
        ggad_ask_save_path(widget, document, _("Export Runs"), "-runs.csv", tables, save_runs, NULL);
    else if (g_str_equal(action, "results.export-summary"))
        ggad_ask_save_path(widget, document, _("Export Summary"), "-summary.csv", tables, save_summary, NULL);
    else
        ggad_ask_save_path(widget, document, _("Export Plot"), "-response.svg", ggad_figure_file_types(), save_plot,
                           NULL);
}

static GtkWidget *append_choice(GgadExperimentResults *self, GtkWidget *bar, const char *name)
{
    GtkWidget *drop_down = ggad_drop_down_new(name);
    gtk_widget_set_tooltip_text(drop_down, name);
    ggad_panel_follow(self, drop_down, "notify::selected", refresh);
    gtk_box_append(GTK_BOX(bar), drop_down);
    return drop_down;
}

static GtkWidget *export_button_new(void)
{
    g_autoptr(GMenu) menu = g_menu_new();
    g_menu_append(menu, _("Figure (SVG, PDF or PNG)…"), "results.export-plot");
    g_menu_append(menu, _("Summary (CSV)…"), "results.export-summary");
    g_menu_append(menu, _("Runs (CSV)…"), "results.export-runs");
    return ggad_bar_menu_new(_("Export"), G_MENU_MODEL(menu));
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
    GtkWidget *bar = ggad_bar_new();
    gtk_box_append(GTK_BOX(bar), switcher_new(self->pages));
    g_autoptr(GPtrArray) statistics = g_ptr_array_new();
    for (GgadStatistic statistic = 0; statistic < GGAD_STATISTICS; statistic++)
        g_ptr_array_add(statistics, (gpointer)ggad_statistic_title(statistic));
    self->output = append_choice(self, bar, _("Output"));
    self->statistic = append_choice(self, bar, _("Statistic"));
    ggad_drop_down_set_options(self->statistic, statistics);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->statistic), GGAD_STATISTIC_MEAN);

    gtk_box_append(GTK_BOX(bar), g_object_new(ADW_TYPE_BIN, "hexpand", TRUE, NULL));
    self->debug = g_object_new(GTK_TYPE_BUTTON, "label", _("Debug Run"), "action-name", "results.debug", "tooltip-text",
                               _("Open the selected run in the debugger"), NULL);
    gtk_box_append(GTK_BOX(bar), self->debug);
    gtk_box_append(GTK_BOX(bar), export_button_new());
    return bar;
}

static void finalize(GObject *object)
{
    g_object_unref(GGAD_EXPERIMENT_RESULTS(object)->experiment);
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
    ggad_panel_follow(self->plot, adw_style_manager_get_default(), "notify", gtk_widget_queue_draw);
    self->summary = ggad_summary_sheet_new(&self->shown);
    self->runs = ggad_runs_sheet_new(&self->shown);
    g_signal_connect_swapped(self->summary, "activated", G_CALLBACK(show_runs_of), self);
    g_signal_connect_swapped(self->runs, "activated", G_CALLBACK(debug_run), self);
    g_signal_connect_swapped(self->runs, "selection-changed", G_CALLBACK(refresh), self);

    self->pages = g_object_new(GTK_TYPE_STACK, "vexpand", TRUE, NULL);
    gtk_stack_add_titled(self->pages, self->plot, "plot", _("Plot"));
    gtk_stack_add_titled(self->pages, GTK_WIDGET(self->summary), "summary", _("Summary"));
    gtk_stack_add_titled(self->pages, GTK_WIDGET(self->runs), "runs", _("Runs"));
    ggad_panel_follow(self, self->pages, "notify::visible-child", refresh);
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    ggad_box_add(column, toolbar_new(self));
    ggad_box_add(column, self->pages);
    self->against_bar = ggad_box_add(column, ggad_bar_new());
    gtk_widget_set_halign(self->against_bar, GTK_ALIGN_CENTER);
    ggad_box_add(self->against_bar, gtk_label_new(_("Plot against")));
    self->against = append_choice(self, self->against_bar, _("Plot against"));
    self->failure = ggad_box_add(column, ggad_failure_label_new());
    adw_bin_set_child(ADW_BIN(self), column);
}

GtkWidget *ggad_experiment_results_new(GgadView *view, GgadExperiment *experiment)
{
    GgadExperimentResults *self = ggad_panel_new(ggad_experiment_results_get_type(), view, NULL);
    self->experiment = g_object_ref(experiment);
    ggad_panel_follow(self, experiment, "opened", opened);
    ggad_panel_follow(self, experiment, "changed", refresh);
    return GTK_WIDGET(self);
}
