#include "ui/panels/tests/test-editor.h"

#include <glib/gi18n-lib.h>

#include "engine/experiment/frame-table.h"
#include "engine/formats/textfile.h"
#include "engine/model/names.h"
#include "ui/document/storage.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/file-chooser.h"
#include "ui/panels/common/setting.h"
#include "ui/panels/tests/test-rows.h"
#include "ui/run/playback.h"

struct _GgadTestEditor {
    GtkBox parent;
    GgadDocument *document;
    GgadTestRunner *runner;
    GgadId test;
    GgadTestRows *rows;
    GtkWidget *until, *seed, *classic, *fault;
};

G_DEFINE_FINAL_TYPE(GgadTestEditor, ggad_test_editor, GTK_TYPE_BOX)

static const GgadScenario *shown_test(GgadTestEditor *self)
{
    return ggad_project_scenario(ggad_document_project(self->document), self->test);
}

static GgadScenario *begin_edit(GgadTestEditor *self, const char *name)
{
    return ggad_project_scenario(ggad_document_begin(self->document, name), self->test);
}

static void refresh(GgadTestEditor *self)
{
    const GgadScenario *test = shown_test(self);
    gtk_widget_set_sensitive(GTK_WIDGET(self), test != NULL);
    if (!test)
        return;
    g_autofree char *seed = test->seeded ? g_strdup_printf("%" G_GUINT64_FORMAT, test->seed) : g_strdup("");
    ggad_setting_show(self->seed, seed);
    ggad_setting_show(self->until, test->until == GGAD_TIME_INFINITE ? "" : ggad_time_short_text(test->until).text);
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->classic), test->mode == GGAD_MODE_CLASSIC);

    const GgadTestResult *result = ggad_test_runner_result(self->runner, self->test);
    const GgadDiagnostic *fault = result && result->diagnostics->len ? g_ptr_array_index(result->diagnostics, 0) : NULL;
    gtk_widget_set_visible(self->fault, fault != NULL);
    gtk_label_set_text(GTK_LABEL(self->fault), fault ? fault->message : "");
    gtk_widget_set_tooltip_text(self->fault, fault ? fault->message : NULL);
}

void ggad_test_editor_show(GgadTestEditor *self, GgadId test)
{
    self->test = test;
    ggad_test_rows_show(self->rows, test);
    refresh(self);
}

static char *store_until(gpointer owner, const char *text)
{
    GgadTestEditor *self = owner;
    GgadTime time = GGAD_TIME_INFINITE;
    char *refusal = ggad_setting_read_time(text, &time);
    if (!refusal && shown_test(self)) {
        begin_edit(self, _("Change Stop Time"))->until = time;
        ggad_document_commit(self->document);
    }
    return refusal;
}

static char *store_seed(gpointer owner, const char *text)
{
    GgadTestEditor *self = owner;
    guint64 seed = 0;
    char *refusal = *text ? ggad_setting_read_whole(text, 0, G_MAXUINT64, &seed) : NULL;
    if (!refusal && shown_test(self)) {
        GgadScenario *test = begin_edit(self, _("Change Seed"));
        test->seeded = *text != '\0';
        test->seed = seed;
        ggad_document_commit(self->document);
    }
    return refusal;
}

static void mode_toggled(GgadTestEditor *self, GtkCheckButton *button)
{
    const GgadMode mode = gtk_check_button_get_active(button) ? GGAD_MODE_CLASSIC : GGAD_MODE_PARALLEL;
    if (shown_test(self) && shown_test(self)->mode != mode) {
        begin_edit(self, _("Change Mode"))->mode = mode;
        ggad_document_commit(self->document);
    }
}

static char *name_refusal(GtkWidget *widget, const char *name)
{
    GgadTestEditor *self = GGAD_TEST_EDITOR(widget);
    GGAD_EACH(const GgadScenario, test, ggad_document_project(self->document)->tests)
        if (test->id != self->test && ggad_name_equal(test->name, name))
            return g_strdup(_("Another test has this name."));
    return *name ? NULL : g_strdup(_("A test needs a name."));
}

static void name_chosen(GtkWidget *widget, const char *name)
{
    GgadTestEditor *self = GGAD_TEST_EDITOR(widget);
    if (shown_test(self)) {
        ggad_string_set(&begin_edit(self, _("Rename Test"))->name, name);
        ggad_document_commit(self->document);
    }
}

static void export_chosen(GtkWidget *widget, const char *path, gpointer data)
{
    const GgadScenario *test = shown_test(GGAD_TEST_EDITOR(widget));
    if (!path || !test)
        return;
    g_autofree char *table = ggad_frame_write(test);
    g_autoptr(GgadDiagnostics) why = ggad_diagnostics_new();
    if (!ggad_file_write(path, table, -1, why))
        ggad_show_diagnostics(widget, _("The Table Could Not Be Exported"), why);
}

static void export_table(GgadTestEditor *self)
{
    const GgadFileType types[] = {{_("Test tables"), "frame txt"}, {0}};
    g_autofree char *stem = ggad_name_sanitize(shown_test(self)->name);
    g_autofree char *name = g_strconcat(stem, ".frame", NULL);
    const GgadFileRequest request = {GTK_FILE_CHOOSER_ACTION_SAVE, _("Export Test Table"), name,
                                     ggad_document_origin(self->document), types};
    ggad_choose_file(GTK_WIDGET(self), &request, export_chosen, NULL);
}

static void debug(GgadTestEditor *self)
{
    GgadPlayback *playback = ggad_playback_of(self->document);
    g_autofree char *title = g_strdup_printf(_("Test “%s”"), shown_test(self)->name);
    GgadTime time = 0;
    const bool has_moment = ggad_test_rows_moment(self->rows, &time);
    if (ggad_playback_open(playback, shown_test(self), NULL, title) && has_moment)
        ggad_playback_go_to_time(playback, time);
}

static void delete_test(GgadTestEditor *self)
{
    GgadProject *project = ggad_document_begin(self->document, _("Delete Test"));
    g_ptr_array_remove(project->tests, ggad_project_scenario(project, self->test));
    ggad_document_commit(self->document);
}

static void rename_test(GgadTestEditor *self)
{
    ggad_ask_name(GTK_WIDGET(self), _("Rename Test"), _("_Rename"), shown_test(self)->name, name_refusal, name_chosen);
}

static void accept_outputs(GgadTestEditor *self)
{
    ggad_test_runner_record(self->runner, shown_test(self));
}

static void add_input(GgadTestEditor *self)
{
    ggad_test_rows_add(self->rows, GGAD_INPUT);
}

static void add_output(GgadTestEditor *self)
{
    ggad_test_rows_add(self->rows, GGAD_OUTPUT);
}

static void remove_row(GgadTestEditor *self)
{
    ggad_test_rows_remove_selected(self->rows);
}

static const struct {
    const char *name;
    void (*perform)(GgadTestEditor *self);
} commands[] = {
    {"test.add-input", add_input}, {"test.add-output", add_output}, {"test.remove-row", remove_row},
    {"test.debug", debug},         {"test.accept", accept_outputs}, {"test.rename", rename_test},
    {"test.export", export_table}, {"test.delete", delete_test},
};

static void activate(GtkWidget *widget, const char *name, GVariant *parameter)
{
    GgadTestEditor *self = GGAD_TEST_EDITOR(widget);
    ggad_document_flush(self->document);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(commands[i].name, name) && shown_test(self))
            commands[i].perform(self);
}

static void append_button(GtkWidget *bar, const char *label, const char *tooltip, const char *action)
{
    gtk_box_append(GTK_BOX(bar), g_object_new(GTK_TYPE_BUTTON, "label", label, "tooltip-text", tooltip, "action-name",
                                              action, "has-frame", FALSE, NULL));
}

static GtkWidget *settings_button_new(GgadTestEditor *self)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 12, NULL);
    self->until = ggad_setting_add(grid, 0, _("Stop time"), _("When the model rests"), store_until, self);
    self->seed = ggad_setting_add(grid, 1, _("Seed"), _("CD++’s own numbers"), store_seed, self);
    gtk_editable_set_width_chars(GTK_EDITABLE(self->until), 20);
    self->classic = gtk_check_button_new_with_label(_("Classic mode, as in CD++"));
    g_signal_connect_swapped(self->classic, "toggled", G_CALLBACK(mode_toggled), self);
    gtk_grid_attach(grid, self->classic, 0, 2, 2, 1);
    GtkWidget *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("Settings"), "has-frame", FALSE, "direction", GTK_ARROW_UP,
                     "popover", g_object_new(GTK_TYPE_POPOVER, "child", grid, NULL), NULL);
    ggad_widget_set_name(button, _("Test Settings"));
    return button;
}

static GtkWidget *menu_button_new(void)
{
    g_autoptr(GMenu) menu = g_menu_new();
    g_menu_append(menu, _("Expect What the Model Sends"), "test.accept");
    g_menu_append(menu, _("Rename…"), "test.rename");
    g_menu_append(menu, _("Export Table…"), "test.export");
    g_menu_append(menu, _("Delete Test"), "test.delete");
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "direction", GTK_ARROW_UP, "icon-name", "view-more-symbolic",
                                     "has-frame", FALSE, "menu-model", menu, NULL);
    ggad_widget_describe(button, _("More on This Test"));
    return button;
}

static void finalize(GObject *object)
{
    g_object_unref(GGAD_TEST_EDITOR(object)->runner);
    g_object_unref(GGAD_TEST_EDITOR(object)->document);
    G_OBJECT_CLASS(ggad_test_editor_parent_class)->finalize(object);
}

static void ggad_test_editor_class_init(GgadTestEditorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), commands[i].name, NULL, activate);
}

static void ggad_test_editor_init(GgadTestEditor *self)
{
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
    gtk_widget_add_css_class(bar, "panel-bar");
    append_button(bar, _("Add Input"), _("Add a value that the test sends to the model"), "test.add-input");
    append_button(bar, _("Add Output"), _("Add a value that the model must send"), "test.add-output");
    gtk_box_append(GTK_BOX(bar), ggad_icon_button_new("list-remove-symbolic", _("Remove Test Row"), "test.remove-row"));
    gtk_box_append(GTK_BOX(bar), g_object_new(ADW_TYPE_BIN, "hexpand", TRUE, NULL));
    append_button(bar, _("Debug"), _("Open this test in the debugger, at the selected row or the first wrong output"),
                  "test.debug");
    gtk_box_append(GTK_BOX(bar), settings_button_new(self));
    gtk_box_append(GTK_BOX(bar), menu_button_new());
    gtk_box_append(GTK_BOX(self), bar);

    self->fault = ggad_label_new("", "error");
    ggad_widget_set_margins(self->fault, 2, 12);
    gtk_box_append(GTK_BOX(self), self->fault);
}

GgadTestEditor *ggad_test_editor_new(GgadDocument *document, GgadTestRunner *runner)
{
    GgadTestEditor *self = g_object_new(GGAD_TYPE_TEST_EDITOR, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    self->document = g_object_ref(document);
    self->runner = g_object_ref(runner);
    self->rows = ggad_test_rows_new(document, runner);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->rows));
    g_signal_connect_object(runner, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "flush", G_CALLBACK(ggad_setting_flush), self->until, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "flush", G_CALLBACK(ggad_setting_flush), self->seed, G_CONNECT_SWAPPED);
    return self;
}
