#include "ui/panels/problems/problems-panel.h"

#include <glib/gi18n-lib.h>

#include "ui/document/describe.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/refresh.h"

/* Rows wrap, so all are laid out; and nobody fixes more than these at one time. */
#define MAX_ROWS 150U

G_DECLARE_FINAL_TYPE(GgadProblemsPanel, ggad_problems_panel, GGAD, PROBLEMS_PANEL, AdwBin)

struct _GgadProblemsPanel {
    AdwBin parent_instance;
    GgadView *view;
    GtkWidget *list, *placeholder;
    GgadDiagnostics *listed; /* one for each row */
};

G_DEFINE_FINAL_TYPE(GgadProblemsPanel, ggad_problems_panel, ADW_TYPE_BIN)

/* The scenario or test that has the problem; NULL if it is in a model. */
static const GgadScenario *scenario_of(const GgadProject *project, const GgadDiagnostic *problem)
{
    return problem->definition == GGAD_NO_ID ? ggad_project_scenario(project, problem->element) : NULL;
}

static bool is_test(const GgadProject *project, const GgadScenario *scenario)
{
    return g_ptr_array_find(project->tests, scenario, NULL);
}

static char *describe_place(const GgadProject *project, const GgadDiagnostic *problem)
{
    const GgadScenario *scenario = scenario_of(project, problem);
    if (scenario)
        return g_strconcat(is_test(project, scenario) ? _("Tests") : _("Inputs"), " › ", scenario->name, NULL);
    const GgadDefinition *definition = ggad_project_definition(project, problem->definition);
    if (!definition)
        return g_strdup("");
    const GgadElement *element = ggad_definition_find(definition, problem->element);
    if (!element)
        return g_strdup(definition->name);
    g_autofree char *described = ggad_describe(project, definition, element);
    return g_strconcat(definition->name, " › ", described, NULL);
}

static GtkWidget *row_new(const GgadProject *project, const GgadDiagnostic *problem)
{
    g_autofree char *sentence = ggad_as_sentence(problem->message);
    GtkWidget *message = ggad_paragraph_new(sentence, NULL);
    gtk_widget_set_hexpand(message, TRUE);
    g_autofree char *place = describe_place(project, problem);
    GtkWidget *where = ggad_label_new(place, "dim-label");
    g_object_set(where, "max-width-chars", 32, "width-chars", 26, "xalign", 1.0, NULL);
    gtk_widget_add_css_class(where, "caption");

    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
    ggad_widget_set_margins(content, 4, 10);
    gtk_box_append(GTK_BOX(content), ggad_severity_icon_new(problem->severity));
    gtk_box_append(GTK_BOX(content), message);
    gtk_box_append(GTK_BOX(content), where);
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", content, "tooltip-text", place, NULL);
    ggad_widget_set_name(row, sentence);
    return row;
}

static void add_overflow(GgadProblemsPanel *self, guint rest)
{
    g_autofree char *text = ggad_and_more(rest);
    GtkWidget *label = ggad_label_new(text, "dim-label");
    ggad_widget_set_margins(label, 4, 36);
    gtk_list_box_append(GTK_LIST_BOX(self->list),
                        g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", label, "activatable", FALSE, NULL));
}

static void focus_near(GgadProblemsPanel *self, int place, guint rows)
{
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(GTK_LIST_BOX(self->list), MIN(place, (int)rows - 1));
    if (row)
        gtk_widget_grab_focus(GTK_WIDGET(row));
    else
        gtk_widget_activate_action(self->list, "win.focus-diagram", NULL);
}

static void refresh(gpointer panel)
{
    GgadProblemsPanel *self = panel;
    const GgadDiagnostics *problems = ggad_document_problems(ggad_view_document(self->view));
    GtkWidget *focused = ggad_widget_holds_focus(self->list) ? gtk_widget_get_focus_child(self->list) : NULL;
    const int place = GTK_IS_LIST_BOX_ROW(focused) ? gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(focused)) : -1;
    ggad_container_clear(self->list);
    g_ptr_array_set_size(self->listed, 0);
    const guint rows = problems->len;
    for (int severity = GGAD_SEVERITY_ERROR; severity >= GGAD_SEVERITY_NOTE; severity--)
        GGAD_EACH(const GgadDiagnostic, problem, problems)
            if (problem->severity == (GgadSeverity)severity && self->listed->len < MAX_ROWS)
                g_ptr_array_add(self->listed, ggad_diagnostic_copy(problem));
    GGAD_EACH(const GgadDiagnostic, problem, self->listed)
        gtk_list_box_append(GTK_LIST_BOX(self->list), row_new(ggad_view_project(self->view), problem));
    if (rows > MAX_ROWS)
        add_overflow(self, rows - MAX_ROWS);
    gtk_widget_set_visible(self->placeholder, rows == 0);
    if (place >= 0)
        focus_near(self, place, MIN(rows, MAX_ROWS));
}

/* It does not choose the scenario, since that would change what the next run does. */
static void go_to_scenario(GgadProblemsPanel *self, const GgadScenario *scenario)
{
    const GgadProject *project = ggad_view_project(self->view);
    const bool test = is_test(project, scenario);
    g_autofree char *text =
        test ? g_strdup_printf(_("The problem is in the test “%s”."), scenario->name)
             : g_strdup_printf(_("The problem is in the scenario “%s”. Choose that scenario to see its inputs."),
                               scenario->name);
    if (scenario->id != project->scenario)
        ggad_toast(GTK_WIDGET(self), text);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-page", "s", test ? "tests" : "inputs");
}

static void row_activated(GgadProblemsPanel *self, GtkListBoxRow *row)
{
    const GgadDiagnostic *problem = self->listed->pdata[gtk_list_box_row_get_index(row)];
    const GgadScenario *scenario = scenario_of(ggad_view_project(self->view), problem);
    if (scenario)
        go_to_scenario(self, scenario);
    else
        ggad_view_reveal(self->view, problem->definition, problem->element, problem->field);
}

/* The keyboard may arrive before the rows have. */
static gboolean focus(GtkWidget *widget, GtkDirectionType direction)
{
    ggad_refresh_now(widget);
    return GTK_WIDGET_CLASS(ggad_problems_panel_parent_class)->focus(widget, direction);
}

static void ggad_problems_panel_finalize(GObject *object)
{
    g_object_unref(GGAD_PROBLEMS_PANEL(object)->view);
    g_ptr_array_unref(GGAD_PROBLEMS_PANEL(object)->listed);
    G_OBJECT_CLASS(ggad_problems_panel_parent_class)->finalize(object);
}

static void ggad_problems_panel_class_init(GgadProblemsPanelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ggad_problems_panel_finalize;
    GTK_WIDGET_CLASS(class)->focus = focus;
}

static void ggad_problems_panel_init(GgadProblemsPanel *self)
{
    self->listed = ggad_diagnostics_new();
    self->list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "show-separators", TRUE, NULL);
    ggad_widget_set_name(self->list, _("List of problems"));
    g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(row_activated), self);
    self->placeholder =
        ggad_placeholder_new("emblem-ok-symbolic", _("No Problems"), _("Mistakes appear here as you draw."));
    gtk_list_box_set_placeholder(GTK_LIST_BOX(self->list), self->placeholder);
    adw_bin_set_child(ADW_BIN(self), ggad_scroller_new(self->list));
    ggad_refresh_install(self, refresh);
}

GtkWidget *ggad_problems_panel_new(GgadView *view)
{
    GgadProblemsPanel *self = g_object_new(ggad_problems_panel_get_type(), NULL);
    self->view = g_object_ref(view);
    ggad_refresh_on(self, ggad_view_document(view), "problems-changed");
    return GTK_WIDGET(self);
}

static void add_count(GtkWidget *counts, GgadSeverity severity, guint count, const char *words)
{
    if (count == 0)
        return;
    g_autofree char *number = g_strdup_printf("%u", count);
    GtkWidget *label = gtk_label_new(number);
    ggad_widget_describe(label, words);
    gtk_box_append(GTK_BOX(counts), ggad_severity_icon_new(severity));
    gtk_box_append(GTK_BOX(counts), label);
}

static void count_problems(GgadDocument *document, GtkWidget *counts)
{
    guint errors = ggad_diagnostics_count(ggad_document_problems(document), GGAD_SEVERITY_ERROR);
    guint warnings = ggad_diagnostics_count(ggad_document_problems(document), GGAD_SEVERITY_WARNING);
    g_autofree char *error_words = g_strdup_printf(ngettext("%u error", "%u errors", errors), errors);
    g_autofree char *warning_words = g_strdup_printf(ngettext("%u warning", "%u warnings", warnings), warnings);
    ggad_container_clear(counts);
    add_count(counts, GGAD_SEVERITY_ERROR, errors, error_words);
    add_count(counts, GGAD_SEVERITY_WARNING, warnings, warning_words);
    gtk_widget_set_visible(counts, errors + warnings > 0);
}

GtkWidget *ggad_problem_counts_new(GgadDocument *document)
{
    GtkWidget *counts = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
    g_signal_connect_object(document, "problems-changed", G_CALLBACK(count_problems), counts, 0);
    count_problems(document, counts);
    return counts;
}
