#include "ui/panels/tests/tests-panel.h"

#include <glib/gi18n-lib.h>

#include "engine/experiment/frame-table.h"
#include "engine/formats/textfile.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/file-chooser.h"
#include "ui/panels/tests/coverage.h"
#include "ui/panels/tests/test-editor.h"
#include "ui/run/poke.h"

#define GGAD_TYPE_TESTS_PANEL (ggad_tests_panel_get_type())
G_DECLARE_FINAL_TYPE(GgadTestsPanel, ggad_tests_panel, GGAD, TESTS_PANEL, AdwBin)

struct _GgadTestsPanel {
    AdwBin parent;
    GgadDocument *document;
    GgadTestRunner *runner;
    GgadId selected;
    GtkStack *stack;
    GtkWidget *list, *run, *stop, *status;
    GgadTestEditor *editor;
};

G_DEFINE_FINAL_TYPE(GgadTestsPanel, ggad_tests_panel, ADW_TYPE_BIN)

static const GgadProject *project_of(GgadTestsPanel *self)
{
    return ggad_document_project(self->document);
}

static void row_selected(GgadTestsPanel *self, GtkListBoxRow *row)
{
    if (!row)
        return;
    self->selected = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(row), "test"));
    ggad_test_editor_show(self->editor, self->selected);
}

static GtkWidget *row_contents(const GgadScenario *test, const GgadTestResult *result)
{
    const bool passed = result && ggad_test_passed(result);
    GtkWidget *icon = gtk_image_new_from_icon_name(!result  ? "radio-symbolic"
                                                   : passed ? "emblem-ok-symbolic"
                                                            : "dialog-error-symbolic");
    gtk_widget_add_css_class(icon, !result ? "dim-label" : passed ? "success" : "error");
    ggad_widget_set_name(icon, !result ? _("Not run") : passed ? _("Passed") : _("Failed"));
    GtkWidget *name = ggad_label_new(test->name, NULL);
    gtk_widget_set_hexpand(name, TRUE);
    g_autofree char *outcome = result ? ggad_test_outcome(result) : NULL;
    GtkWidget *detail = ggad_label_new(outcome, "caption");
    gtk_widget_add_css_class(detail, "dim-label");

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    gtk_box_append(GTK_BOX(box), icon);
    gtk_box_append(GTK_BOX(box), name);
    gtk_box_append(GTK_BOX(box), detail);
    return box;
}

/* Rows are reused, so that the focus stays on its row while results come and go. */
static void fill_list(GgadTestsPanel *self)
{
    GtkListBox *list = GTK_LIST_BOX(self->list);
    GtkListBoxRow *chosen = NULL;
    int count = 0;
    GGAD_EACH(const GgadScenario, test, project_of(self)->tests) {
        if (!gtk_list_box_get_row_at_index(list, count))
            gtk_list_box_append(list, gtk_list_box_row_new());
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(list, count++);
        gtk_list_box_row_set_child(row, row_contents(test, ggad_test_runner_result(self->runner, test->id)));
        g_object_set_data(G_OBJECT(row), "test", GUINT_TO_POINTER(test->id));
        ggad_widget_set_name(GTK_WIDGET(row), test->name);
        if (!chosen || test->id == self->selected)
            chosen = row;
    }
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, count));)
        gtk_list_box_remove(list, GTK_WIDGET(row));
    gtk_list_box_select_row(list, chosen);
    row_selected(self, chosen);
}

static void refresh(GgadTestsPanel *self)
{
    const GPtrArray *tests = project_of(self)->tests;
    const bool busy = ggad_test_runner_busy(self->runner);
    guint judged = 0, passed = 0;
    GGAD_EACH(const GgadScenario, test, tests) {
        const GgadTestResult *result = ggad_test_runner_result(self->runner, test->id);
        judged += result != NULL;
        passed += result && ggad_test_passed(result);
    }
    g_autofree char *tally = g_strdup_printf(ngettext("%u of %u passed", "%u of %u passed", passed), passed, judged);
    gtk_label_set_text(GTK_LABEL(self->status), busy ? _("Running…") : judged > 0 ? tally : "");
    gtk_widget_set_visible(self->stop, busy);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "tests.run", tests->len > 0);
    gtk_stack_set_visible_child_name(self->stack, tests->len > 0 || busy ? "tests" : "empty");
    fill_list(self);
}

static void select_test(GgadTestsPanel *self, GgadId test)
{
    self->selected = test;
    refresh(self);
}

static void add_test(GgadTestsPanel *self, GgadScenario *test, const char *edit)
{
    const GgadId id = ggad_project_add_test(ggad_document_begin(self->document, edit), test);
    ggad_document_commit(self->document);
    select_test(self, id);
}

static GgadScenario *blank_test(GgadTestsPanel *self, const char *name)
{
    const GgadScenario *scenario = ggad_project_scenario(project_of(self), project_of(self)->scenario);
    GgadScenario *test = ggad_scenario_new(GGAD_NO_ID, name);
    test->mode = scenario ? scenario->mode : GGAD_MODE_PARALLEL;
    return test;
}

static void new_test(GtkWidget *widget, const char *action, GVariant *parameter)
{
    add_test(GGAD_TESTS_PANEL(widget), blank_test(GGAD_TESTS_PANEL(widget), _("Test 1")), _("Add Test"));
}

static void import_chosen(GtkWidget *widget, const char *path, gpointer data)
{
    GgadTestsPanel *self = GGAD_TESTS_PANEL(widget);
    const GgadDefinition *top = ggad_project_definition(project_of(self), project_of(self)->top);
    if (!path || !top)
        return;
    g_autofree char *stem = ggad_file_stem(path);
    g_autofree char *name = g_utf8_make_valid(stem, -1);
    g_autoptr(GgadScenario) test = blank_test(self, name);
    g_autoptr(GgadDiagnostics) why = ggad_diagnostics_new();
    if (!ggad_frame_read(test, top, path, why)) {
        ggad_show_diagnostics(widget, _("The Table Could Not Be Imported"), why);
        return;
    }
    add_test(self, g_steal_pointer(&test), _("Import Test"));
}

static void import_table(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const GgadFileType types[] = {{_("Test tables"), "frame txt csv tsv"}, {0}};
    const GgadFileRequest request = {GTK_FILE_CHOOSER_ACTION_OPEN, _("Import Test Table"), NULL,
                                     ggad_document_origin(GGAD_TESTS_PANEL(widget)->document), types};
    ggad_choose_file(widget, &request, import_chosen, NULL);
}

/* The open run as far as it is shown, with what was sent to it by hand. */
static GgadScenario *scenario_of_run(GgadTestsPanel *self, GgadPlayback *playback)
{
    GgadScenario *scenario = ggad_playback_scenario(playback);
    guint inner_pokes = 0;
    ggad_playback_count_injected(playback, &inner_pokes);
    if (inner_pokes > 0)
        ggad_toast(GTK_WIDGET(self), _("A test holds only the top model’s inputs, so your other changes to the run are "
                                       "left out."));
    if (ggad_playback_state(playback) != GGAD_PLAYBACK_ENDED)
        scenario->until = ggad_playback_clock(playback);
    for (guint i = scenario->inputs->len; i-- > 0;)
        if (g_array_index(scenario->inputs, GgadRow, i).time > scenario->until)
            g_array_remove_index(scenario->inputs, i);
    return scenario;
}

static void record(GtkWidget *widget, const char *action, GVariant *parameter)
{
    GgadTestsPanel *self = GGAD_TESTS_PANEL(widget);
    ggad_document_flush(self->document);
    GgadPlayback *playback = ggad_playback_of(self->document);
    const GgadScenario *in_use = ggad_project_scenario(project_of(self), project_of(self)->scenario);
    g_autoptr(GgadScenario) test = NULL;
    if (ggad_playback_is_live(playback) && ggad_playback_position(playback) > 0)
        test = scenario_of_run(self, playback);
    else
        test = in_use ? ggad_scenario_copy(in_use) : blank_test(self, "");
    test->id = GGAD_NO_ID;
    ggad_string_set(&test->name, _("Test 1"));
    ggad_rows_sort(test->inputs);
    ggad_test_runner_record(self->runner, test);
}

static void run_tests(GtkWidget *widget, const char *action, GVariant *parameter)
{
    ggad_document_flush(GGAD_TESTS_PANEL(widget)->document);
    ggad_test_runner_run(GGAD_TESTS_PANEL(widget)->runner);
}

static void stop_tests(GtkWidget *widget, const char *action, GVariant *parameter)
{
    ggad_test_runner_cancel(GGAD_TESTS_PANEL(widget)->runner);
}

static void refused(GtkWidget *widget, const GgadDiagnostics *why)
{
    ggad_show_diagnostics(widget, _("The Model Could Not Be Tested"), why);
}

static const struct {
    const char *label, *action;
} ways_to_add[] = {
    {N_("Record from Run"), "tests.record"},
    {N_("Write a Test"), "tests.new"},
    {N_("Import Table…"), "tests.import"},
};

static GtkWidget *empty_page_new(void)
{
    GtkWidget *page = ggad_placeholder_new(NULL, _("No Tests Yet"),
                                           _("A test sends inputs to the model and checks its outputs, so that you "
                                             "notice when a change breaks it."));
    gtk_widget_set_vexpand(page, FALSE);
    GtkWidget *buttons = g_object_new(GTK_TYPE_BOX, "spacing", 6, "halign", GTK_ALIGN_CENTER, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(ways_to_add); i++)
        gtk_box_append(GTK_BOX(buttons), g_object_new(GTK_TYPE_BUTTON, "label", _(ways_to_add[i].label), "action-name",
                                                      ways_to_add[i].action, NULL));
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, "valign",
                                  GTK_ALIGN_CENTER, NULL);
    gtk_box_append(GTK_BOX(box), page);
    gtk_box_append(GTK_BOX(box), buttons);
    return ggad_scroller_new(box);
}

static GtkWidget *toolbar_new(GgadTestsPanel *self)
{
    g_autoptr(GMenu) menu = g_menu_new();
    for (gsize i = 0; i < G_N_ELEMENTS(ways_to_add); i++)
        g_menu_append(menu, _(ways_to_add[i].label), ways_to_add[i].action);
    GtkWidget *add = g_object_new(GTK_TYPE_MENU_BUTTON, "direction", GTK_ARROW_UP, "icon-name", "list-add-symbolic",
                                  "has-frame", FALSE, "menu-model", menu, NULL);
    ggad_widget_describe(add, _("Add Test"));
    self->run = g_object_new(GTK_TYPE_BUTTON, "label", _("Run Tests"), "action-name", "tests.run", NULL);
    gtk_widget_add_css_class(self->run, "suggested-action");
    self->stop = ggad_icon_button_new("media-playback-stop-symbolic", _("Stop Tests"), "tests.stop");
    self->status = ggad_label_new("", NULL);
    gtk_widget_set_hexpand(self->status, TRUE);

    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    gtk_widget_add_css_class(bar, "panel-bar");
    gtk_box_append(GTK_BOX(bar), self->run);
    gtk_box_append(GTK_BOX(bar), self->status);
    gtk_box_append(GTK_BOX(bar), self->stop);
    gtk_box_append(GTK_BOX(bar), add);
    return bar;
}

static GtkWidget *tests_page_new(GgadTestsPanel *self, GgadView *view)
{
    self->list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_BROWSE, NULL);
    gtk_widget_add_css_class(self->list, "navigation-sidebar");
    ggad_widget_set_name(self->list, _("List of tests"));
    g_signal_connect_object(self->list, "row-selected", G_CALLBACK(row_selected), self, G_CONNECT_SWAPPED);

    GtkWidget *side = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(side), toolbar_new(self));
    gtk_box_append(GTK_BOX(side), ggad_scroller_new(self->list));
    gtk_box_append(GTK_BOX(side), ggad_coverage_button_new(view, self->runner));
    return g_object_new(GTK_TYPE_PANED, "start-child", side, "end-child", self->editor, "position", 330,
                        "resize-start-child", FALSE, "shrink-start-child", FALSE, "shrink-end-child", FALSE, NULL);
}

static void finalize(GObject *object)
{
    g_object_unref(GGAD_TESTS_PANEL(object)->runner);
    g_object_unref(GGAD_TESTS_PANEL(object)->document);
    G_OBJECT_CLASS(ggad_tests_panel_parent_class)->finalize(object);
}

static void ggad_tests_panel_class_init(GgadTestsPanelClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_install_action(widget, "tests.run", NULL, run_tests);
    gtk_widget_class_install_action(widget, "tests.stop", NULL, stop_tests);
    gtk_widget_class_install_action(widget, "tests.record", NULL, record);
    gtk_widget_class_install_action(widget, "tests.new", NULL, new_test);
    gtk_widget_class_install_action(widget, "tests.import", NULL, import_table);
}

static void ggad_tests_panel_init(GgadTestsPanel *self)
{
}

GtkWidget *ggad_tests_panel_new(GgadView *view)
{
    GgadTestsPanel *self = g_object_new(GGAD_TYPE_TESTS_PANEL, NULL);
    self->document = g_object_ref(ggad_view_document(view));
    self->runner = ggad_test_runner_new(self->document);
    self->editor = ggad_test_editor_new(self->document, self->runner);
    self->stack = GTK_STACK(gtk_stack_new());
    gtk_stack_add_named(self->stack, empty_page_new(), "empty");
    gtk_stack_add_named(self->stack, tests_page_new(self, view), "tests");
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->stack));

    g_signal_connect_object(self->runner, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->runner, "refused", G_CALLBACK(refused), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->runner, "recorded", G_CALLBACK(select_test), self, G_CONNECT_SWAPPED);
    refresh(self);
    return GTK_WIDGET(self);
}
