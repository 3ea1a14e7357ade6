#include "ui/panels/scenario/scenario-panel.h"

#include "engine/formats/ev.h"
#include "engine/formats/textfile.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/setting.h"
#include "ui/panels/scenario/events-table.h"
#include "ui/run/scenarios.h"

#include <glib/gi18n-lib.h>

#define FORM_WIDTH 290

G_DECLARE_FINAL_TYPE(GgadScenarioPanel, ggad_scenario_panel, GGAD, SCENARIO_PANEL, GgadRunPanel)

struct _GgadScenarioPanel {
    GgadRunPanel base;
    GActionMap *actions;
    GtkWidget *scenarios, *until, *mode, *seed, *limit;
    GtkWidget *typing; /* the entry with text that is not stored yet, or NULL */
    bool refreshing;
};

G_DEFINE_FINAL_TYPE(GgadScenarioPanel, ggad_scenario_panel, GGAD_TYPE_RUN_PANEL)

static GgadDocument *document_of(gpointer panel)
{
    return GGAD_SCENARIO_PANEL(panel)->base.document;
}

static const GgadProject *project_of(gpointer panel)
{
    return ggad_document_project(document_of(panel));
}

static void show_text(const GgadScenarioPanel *self, GtkWidget *entry, const char *text)
{
    if (entry != self->typing && !g_str_equal(text, gtk_editable_get_text(GTK_EDITABLE(entry))))
        gtk_editable_set_text(GTK_EDITABLE(entry), text);
}

static void show_number(const GgadScenarioPanel *self, GtkWidget *entry, bool set, guint64 number)
{
    g_autofree char *text = g_strdup_printf("%" G_GUINT64_FORMAT, number);
    show_text(self, entry, set ? text : "");
}

static void refresh(gpointer panel)
{
    GgadScenarioPanel *self = panel;
    const GgadScenario *used = ggad_scenario_in_use(document_of(self));
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    guint selected = GTK_INVALID_LIST_POSITION;
    GGAD_EACH(const GgadScenario, scenario, project_of(self)->scenarios) {
        selected = scenario == used ? names->len : selected;
        g_ptr_array_add(names, scenario->name);
    }
    self->refreshing = true;
    ggad_drop_down_offer(self->scenarios, names);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->scenarios), selected);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->mode), used ? used->mode : GGAD_MODE_PARALLEL);
    show_text(self, self->until,
              used && used->until != GGAD_TIME_INFINITE ? ggad_time_short_text(used->until).text : "");
    show_number(self, self->seed, used && used->seeded, used ? used->seed : 0);
    show_number(self, self->limit, used && used->instant_limit, used ? used->instant_limit : 0);
    self->refreshing = false;
    ggad_action_enable(self->actions, "duplicate", used);
    ggad_action_enable(self->actions, "rename", used);
    ggad_action_enable(self->actions, "export", used);
    ggad_action_enable(self->actions, "delete", used && names->len > 1);
}

static char *store_stop_time(GgadDocument *document, const char *text)
{
    GgadTime until = GGAD_TIME_INFINITE;
    const GgadTimeStatus status = *text ? ggad_time_parse(text, &until) : GGAD_TIME_OK;
    if (status != GGAD_TIME_OK)
        return ggad_time_explain(status, text);
    ggad_scenario_begin_edit(document, _("Change Stop Time"))->until = until;
    ggad_document_commit(document);
    return NULL;
}

static char *store_seed(GgadDocument *document, const char *text)
{
    guint64 seed = 0;
    if (*text && !g_ascii_string_to_unsigned(text, 10, 0, G_MAXUINT64, &seed, NULL))
        return g_strdup_printf(_("“%s” is no seed. Type a whole number, or nothing for the numbers that CD++ draws."),
                               text);
    GgadScenario *scenario = ggad_scenario_begin_edit(document, _("Change Seed"));
    scenario->seeded = *text;
    scenario->seed = seed;
    ggad_document_commit(document);
    return NULL;
}

static char *store_limit(GgadDocument *document, const char *text)
{
    guint64 limit = 0;
    if (*text && !g_ascii_string_to_unsigned(text, 10, 1, G_MAXUINT64, &limit, NULL))
        return g_strdup_printf(_("“%s” is no limit. Type a whole number above 0, or nothing for the usual one."), text);
    ggad_scenario_begin_edit(document, _("Change Step Limit"))->instant_limit = limit;
    ggad_document_commit(document);
    return NULL;
}

static void store_typed(GgadScenarioPanel *self)
{
    GtkWidget *entry = g_steal_pointer(&self->typing);
    if (!entry)
        return;
    g_autofree char *text = ggad_typed_number(gtk_editable_get_text(GTK_EDITABLE(entry)));
    g_autofree char *refusal = entry == self->until  ? store_stop_time(document_of(self), text)
                               : entry == self->seed ? store_seed(document_of(self), text)
                                                     : store_limit(document_of(self), text);
    if (refusal)
        ggad_toast(GTK_WIDGET(self), refusal);
    ggad_refresh_queue(self);
}

static void typed(GgadScenarioPanel *self, GtkWidget *entry)
{
    if (!self->refreshing)
        self->typing = entry;
}

static void scenario_chosen(GgadScenarioPanel *self)
{
    const guint selected = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->scenarios));
    if (self->refreshing || selected >= project_of(self)->scenarios->len)
        return;
    ggad_document_flush(document_of(self));
    GgadProject *project = ggad_document_begin(document_of(self), _("Choose Scenario"));
    project->scenario = ((const GgadScenario *)g_ptr_array_index(project->scenarios, selected))->id;
    ggad_document_commit(document_of(self));
}

static void mode_chosen(GgadScenarioPanel *self)
{
    if (self->refreshing)
        return;
    ggad_scenario_begin_edit(document_of(self), _("Change Mode"))->mode =
        gtk_drop_down_get_selected(GTK_DROP_DOWN(self->mode));
    ggad_document_commit(document_of(self));
}

/* Adds a scenario like `model`, and puts it in use. */
static void adopt(gpointer panel, const GgadScenario *model, const char *stem, const char *step)
{
    GgadProject *project = ggad_document_begin(document_of(panel), step);
    g_autofree char *name = ggad_scenario_unique_name(project, stem);
    project->scenario = ggad_scenario_add_copy(project, model, name);
    ggad_document_commit(document_of(panel));
}

/* The settings of the scenario in use, without its inputs. */
static GgadScenario *blank_scenario(gpointer panel)
{
    const GgadScenario *used = ggad_scenario_in_use(document_of(panel));
    GgadScenario *blank = used ? ggad_scenario_copy(used) : ggad_scenario_new(GGAD_NO_ID, "");
    g_array_set_size(blank->inputs, 0);
    return blank;
}

static void create(GSimpleAction *action, GVariant *parameter, gpointer panel)
{
    g_autoptr(GgadScenario) blank = blank_scenario(panel);
    adopt(panel, blank, _("Scenario"), _("Add Scenario"));
}

static void duplicate(GSimpleAction *action, GVariant *parameter, gpointer panel)
{
    g_autoptr(GgadScenario) copy = ggad_scenario_copy(ggad_scenario_in_use(document_of(panel)));
    adopt(panel, copy, copy->name, _("Duplicate Scenario"));
}

static char *refuse_name(GtkWidget *panel, const char *name)
{
    return ggad_scenario_name_refusal(project_of(panel), name, project_of(panel)->scenario);
}

static void name_chosen(GtkWidget *panel, const char *name)
{
    ggad_string_set(&ggad_scenario_begin_edit(document_of(panel), _("Rename Scenario"))->name, name);
    ggad_document_commit(document_of(panel));
}

static void rename_scenario(GSimpleAction *action, GVariant *parameter, gpointer panel)
{
    ggad_ask_name(panel, _("Rename Scenario"), _("_Rename"), ggad_scenario_in_use(document_of(panel))->name,
                  refuse_name, name_chosen);
}

static void delete_scenario(GSimpleAction *action, GVariant *parameter, gpointer panel)
{
    GgadProject *project = ggad_document_begin(document_of(panel), _("Delete Scenario"));
    g_ptr_array_remove(project->scenarios, ggad_project_scenario(project, project->scenario));
    project->scenario = ((const GgadScenario *)g_ptr_array_index(project->scenarios, 0))->id;
    ggad_document_commit(document_of(panel));
}

static void import_from(GtkWidget *panel, const char *path, gpointer data)
{
    if (!path)
        return;
    g_autoptr(GgadScenario) read = blank_scenario(panel);
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autofree char *file = g_filename_display_basename(path);
    g_autofree char *stem = ggad_file_stem(file);
    if (!ggad_ev_read(read, path, diagnostics)) {
        g_autofree char *heading = g_strdup_printf(_("Could Not Import “%s”"), file);
        ggad_show_diagnostics(panel, heading, diagnostics);
        return;
    }
    /* A stop time meant for other inputs would silently cut these short. */
    if (read->inputs->len > 0 && g_array_index(read->inputs, GgadRow, read->inputs->len - 1).time > read->until)
        read->until = GGAD_TIME_INFINITE;
    adopt(panel, read, stem, _("Import Inputs"));
}

static void import(GSimpleAction *action, GVariant *parameter, gpointer panel)
{
    const GgadFileType types[] = {{_("Event files and spreadsheets"), "ev csv tsv txt"}, {NULL}};
    const GgadFileRequest request = {GTK_FILE_CHOOSER_ACTION_OPEN, _("Import Inputs"), NULL,
                                     ggad_document_origin(document_of(panel)), types};
    ggad_choose_file(panel, &request, import_from, NULL);
}

static void export_to(GtkWidget *panel, const char *path, gpointer data)
{
    const GgadScenario *used = ggad_scenario_in_use(document_of(panel));
    if (!path || !used)
        return;
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autofree char *text = ggad_ev_write(used);
    ggad_file_write(path, text, -1, diagnostics);
    ggad_report_saving(panel, path, diagnostics);
}

static void export(GSimpleAction *action, GVariant *parameter, gpointer panel)
{
    const GgadFileType types[] = {{_("Event files"), "ev"}, {NULL}};
    ggad_document_flush(document_of(panel));
    ggad_ask_save_path(panel, document_of(panel), _("Export Inputs"), ".ev", types, export_to, NULL);
}

static GtkWidget *menu_button_new(void)
{
    g_autoptr(GMenu) scenarios = g_menu_new();
    g_menu_append(scenarios, _("New Scenario"), "scenario.new");
    g_menu_append(scenarios, _("Duplicate"), "scenario.duplicate");
    g_menu_append(scenarios, _("Rename…"), "scenario.rename");
    g_menu_append(scenarios, _("Delete"), "scenario.delete");
    g_autoptr(GMenu) files = g_menu_new();
    g_menu_append(files, _("Import an Event File…"), "scenario.import");
    g_menu_append(files, _("Export as an Event File…"), "scenario.export");
    g_menu_append(files, _("Save Sent Values as a Scenario…"), "run.save-sent");
    g_autoptr(GMenu) menu = g_menu_new();
    g_menu_append_section(menu, NULL, G_MENU_MODEL(scenarios));
    g_menu_append_section(menu, NULL, G_MENU_MODEL(files));
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic", "menu-model", menu,
                                     "direction", GTK_ARROW_UP, NULL);
    ggad_widget_describe(button, _("Scenario Menu"));
    return button;
}

static GtkWidget *entry_new(GgadScenarioPanel *self, const char *name, const char *placeholder)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", placeholder, "width-chars", 6, NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();
    ggad_widget_set_name(entry, name);
    ggad_panel_follow(self, entry, "changed", typed);
    ggad_panel_follow(self, entry, "activate", store_typed);
    ggad_panel_follow(self, focus, "leave", store_typed);
    gtk_widget_add_controller(entry, focus);
    return entry;
}

static void add_field(GtkGrid *grid, int row, const char *caption, GtkWidget *control, const char *help)
{
    gtk_grid_attach(grid, g_object_new(GTK_TYPE_LABEL, "label", caption, "xalign", 0.0, NULL), 0, row, 1, 1);
    gtk_grid_attach(grid, control, 1, row, row == 0 ? 1 : 2, 1);
    g_object_set(control, "hexpand", TRUE, "tooltip-text", help, NULL);
}

static GtkWidget *form_new(GgadScenarioPanel *self)
{
    self->scenarios = ggad_drop_down_new(_("Scenario"));
    self->until = entry_new(self, _("Stop time"), _("when nothing is left"));
    self->mode = gtk_drop_down_new_from_strings((const char *[]){_("Parallel"), _("Classic (CD++)"), NULL});
    self->seed = entry_new(self, _("Seed"), _("as in CD++"));
    self->limit = entry_new(self, _("Step limit"), _("automatic"));
    ggad_widget_set_name(self->mode, _("Mode"));
    ggad_panel_follow(self, self->scenarios, "notify::selected", scenario_chosen);
    ggad_panel_follow(self, self->mode, "notify::selected", mode_chosen);

    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 6, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(grid), "form");
    ggad_widget_set_margins(GTK_WIDGET(grid), 4, 12);
    add_field(grid, 0, _("Scenario"), self->scenarios, _("The inputs and settings that a run uses"));
    gtk_grid_attach(grid, menu_button_new(), 2, 0, 1, 1);
    add_field(grid, 1, _("Stop at"), self->until, _("Such as 30s, 5min or 00:00:30:000"));
    add_field(grid, 2, _("Mode"), self->mode,
              _("Parallel takes simultaneous events together. Classic takes them one at a time, as CD++ 2.1 does."));
    add_field(grid, 3, _("Seed"), self->seed, _("Runs with the same seed draw the same random numbers"));
    add_field(grid, 4, _("Step limit"), self->limit,
              _("The transitions allowed at one instant, before the run is taken to be in an endless loop"));
    GtkWidget *scroller = ggad_scroller_new(GTK_WIDGET(grid));
    g_object_set(scroller, "hexpand", FALSE, "width-request", FORM_WIDTH, NULL);
    return scroller;
}

GtkWidget *ggad_scenario_panel_new(GgadView *view)
{
    static const GActionEntry actions[] = {
        {"new", create},    {"duplicate", duplicate}, {"rename", rename_scenario}, {"delete", delete_scenario},
        {"import", import}, {"export", export},
    };
    GgadScenarioPanel *self = ggad_run_panel_new(ggad_scenario_panel_get_type(), view, NULL);
    self->actions = ggad_panel_add_actions(self, "scenario", actions, G_N_ELEMENTS(actions));
    ggad_refresh_install(self, refresh);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    ggad_box_add(box, form_new(self));
    ggad_box_add(box, gtk_separator_new(GTK_ORIENTATION_VERTICAL));
    ggad_box_add(box, ggad_events_table_new(view));
    adw_bin_set_child(ADW_BIN(self), box);
    ggad_refresh_on(self, self->base.document, "changed");
    ggad_panel_follow(self, self->base.document, "flush", store_typed);
    return GTK_WIDGET(self);
}

static void ggad_scenario_panel_class_init(GgadScenarioPanelClass *class)
{
}

static void ggad_scenario_panel_init(GgadScenarioPanel *self)
{
}
