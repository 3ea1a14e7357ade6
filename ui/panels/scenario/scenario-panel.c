#include "ui/panels/scenario/scenario-panel.h"

#include "engine/formats/ev.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/debugger/files.h"
#include "ui/panels/scenario/events-table.h"
#include "ui/panels/scenario/row-fields.h"
#include "ui/panels/scenario/settings.h"
#include "ui/run/scenarios.h"

#include <glib/gi18n-lib.h>

G_DECLARE_FINAL_TYPE(GgadScenarioPanel, ggad_scenario_panel, GGAD, SCENARIO_PANEL, GgadPanel)

struct _GgadScenarioPanel {
    GgadPanel base;
    GActionMap *actions;
    GtkWidget *scenarios;
    bool refreshing;
};

G_DEFINE_FINAL_TYPE(GgadScenarioPanel, ggad_scenario_panel, GGAD_TYPE_PANEL)

static GgadDocument *document_of(gpointer panel)
{
    return GGAD_SCENARIO_PANEL(panel)->base.document;
}

static const GgadProject *project_of(gpointer panel)
{
    return ggad_document_project(document_of(panel));
}

static void refresh(gpointer panel)
{
    GgadScenarioPanel *self = panel;
    const GgadScenario *used = ggad_scenario_in_use(project_of(self));
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    guint selected = GTK_INVALID_LIST_POSITION;
    GGAD_EACH(const GgadScenario, scenario, project_of(self)->scenarios) {
        selected = scenario == used ? names->len : selected;
        g_ptr_array_add(names, scenario->name);
    }
    self->refreshing = true;
    ggad_drop_down_set_options(self->scenarios, names);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->scenarios), selected);
    self->refreshing = false;
    g_autofree char *tip =
        g_strjoin("\n", _("The inputs and settings that a run uses"), used ? used->name : NULL, NULL);
    gtk_widget_set_tooltip_text(self->scenarios, tip);
    ggad_actions_enable(self->actions, "duplicate", used);
    ggad_actions_enable(self->actions, "rename", used);
    ggad_actions_enable(self->actions, "export", used);
    ggad_actions_enable(self->actions, "delete", used && names->len > 1);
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

/* Adds a scenario like `model`, and puts it in use. */
static void adopt(GgadDocument *document, const GgadScenario *model, const char *stem, const char *step)
{
    GgadProject *project = ggad_document_begin(document, step);
    project->scenario = ggad_scenario_add_copy(project, project->scenarios, model, stem);
    ggad_document_commit(document);
}

/* The settings of the scenario in use, without its inputs. */
static GgadScenario *blank_scenario(GgadDocument *document)
{
    ggad_document_flush(document);
    GgadScenario *blank = ggad_scenario_in_use_copy(ggad_document_project(document));
    g_array_set_size(blank->inputs, 0);
    return blank;
}

static void create(GSimpleAction *action, GVariant *parameter, gpointer panel)
{
    g_autoptr(GgadScenario) blank = blank_scenario(document_of(panel));
    adopt(document_of(panel), blank, _("Scenario"), _("Add Scenario"));
}

static void duplicate(GSimpleAction *action, GVariant *parameter, gpointer panel)
{
    ggad_document_flush(document_of(panel));
    g_autoptr(GgadScenario) copy = ggad_scenario_in_use_copy(project_of(panel));
    adopt(document_of(panel), copy, copy->name, _("Duplicate Scenario"));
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
    ggad_ask_name(panel, _("Rename Scenario"), _("_Rename"), ggad_scenario_in_use(project_of(panel))->name, refuse_name,
                  name_chosen);
}

static void delete_scenario(GSimpleAction *action, GVariant *parameter, gpointer panel)
{
    GgadProject *project = ggad_document_begin(document_of(panel), _("Delete Scenario"));
    g_ptr_array_remove(project->scenarios, ggad_project_scenario(project, project->scenario));
    project->scenario = ((const GgadScenario *)g_ptr_array_index(project->scenarios, 0))->id;
    ggad_document_commit(document_of(panel));
}

void ggad_scenario_import_file(GtkWidget *parent, GgadDocument *document, const char *path)
{
    g_autoptr(GgadScenario) read = blank_scenario(document);
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autofree char *stem = ggad_imported_name(path);
    if (!ggad_ev_read(read, path, diagnostics)) {
        ggad_report_failed_import(parent, path, diagnostics);
        return;
    }
    /* A stop time meant for other inputs would silently cut these short. */
    if (read->inputs->len > 0 && g_array_index(read->inputs, GgadRow, read->inputs->len - 1).time > read->until)
        read->until = GGAD_TIME_INFINITE;
    adopt(document, read, stem, _("Import Inputs"));
    ggad_show_import_warnings(parent, diagnostics);
}

static void import_from(GtkWidget *panel, const char *path, gpointer data)
{
    if (path)
        ggad_scenario_import_file(panel, document_of(panel), path);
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
    const GgadScenario *used = ggad_scenario_in_use(project_of(panel));
    if (!path || !used)
        return;
    g_autofree char *text = ggad_ev_write(used);
    ggad_save_text(panel, path, text);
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
    return ggad_bar_icon_menu_new("view-more-symbolic", _("Scenario Menu"), G_MENU_MODEL(menu));
}

static GtkWidget *form_new(GgadScenarioPanel *self)
{
    GtkWidget *choice = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
    self->scenarios = ggad_box_add(choice, ggad_drop_down_new(_("Scenario")));
    gtk_widget_set_hexpand(self->scenarios, TRUE);
    ggad_panel_follow(self, self->scenarios, "notify::selected", scenario_chosen);
    ggad_box_add(choice, menu_button_new());

    GtkGrid *grid = GTK_GRID(ggad_scenario_settings_new(self->base.document));
    ggad_widget_set_margins(GTK_WIDGET(grid), 4, 12);
    gtk_grid_attach(grid, g_object_new(GTK_TYPE_LABEL, "label", _("Scenario"), "xalign", 0.0, NULL), 0, 0, 1, 1);
    gtk_grid_attach(grid, choice, 1, 0, 1, 1);
    GtkWidget *scroller = ggad_scroller_new(GTK_WIDGET(grid));
    gtk_widget_set_hexpand(scroller, FALSE);
    return scroller;
}

GtkWidget *ggad_scenario_panel_new(GgadView *view)
{
    static const GActionEntry actions[] = {
        {"new", create},    {"duplicate", duplicate}, {"rename", rename_scenario}, {"delete", delete_scenario},
        {"import", import}, {"export", export},
    };
    GgadScenarioPanel *self = ggad_panel_new(ggad_scenario_panel_get_type(), view, NULL);
    self->actions = ggad_panel_add_actions(self, "scenario", actions, G_N_ELEMENTS(actions));
    ggad_refresh_install(self, refresh);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    ggad_box_add(box, form_new(self));
    ggad_box_add(box, gtk_separator_new(GTK_ORIENTATION_VERTICAL));
    ggad_box_add(box, ggad_events_table_new(view));
    adw_bin_set_child(ADW_BIN(self), box);
    ggad_refresh_on(self, self->base.document, "changed");
    return GTK_WIDGET(self);
}

static void ggad_scenario_panel_class_init(GgadScenarioPanelClass *class)
{
}

static void ggad_scenario_panel_init(GgadScenarioPanel *self)
{
}
