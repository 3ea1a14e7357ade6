#include "ui/panels/tests/test-rows.h"

#include <glib/gi18n-lib.h>

#include "engine/experiment/frame-table.h"
#include "engine/model/number.h"
#include "ui/panels/common/setting.h"
#include "ui/panels/common/sheet.h"

enum {
    COLUMN_KIND,
    COLUMN_TIME,
    COLUMN_PORT,
    COLUMN_VALUE,
    COLUMN_RESULT,
};

struct _GgadTestRows {
    AdwBin parent;
    GgadDocument *document;
    GgadTestRunner *runner;
    GgadId test;
    GgadSheet *sheet;
    GArray *lines; /* GgadFrameLine. They keep their places while they are edited, and are sorted on the next visit */
    GPtrArray *surplus; /* GgadMismatch, shown after the lines */
    char *table;        /* the test as `lines` knows it */
    bool editing;
};

G_DEFINE_FINAL_TYPE(GgadTestRows, ggad_test_rows, ADW_TYPE_BIN)

static const GgadScenario *shown_test(GgadTestRows *self)
{
    return ggad_project_scenario(ggad_document_project(self->document), self->test);
}

static const GgadDefinition *top_of(GgadTestRows *self)
{
    const GgadProject *project = ggad_document_project(self->document);
    return ggad_project_definition(project, project->top);
}

static GgadFrameLine *line_at(GgadTestRows *self, guint row)
{
    return &g_array_index(self->lines, GgadFrameLine, row);
}

static const GgadMismatch *mismatch_at(GgadTestRows *self, guint row)
{
    if (row >= self->lines->len)
        return g_ptr_array_index(self->surplus, row - self->lines->len);
    const GgadTestResult *result = ggad_test_runner_result(self->runner, self->test);
    for (guint i = 0; result && line_at(self, row)->expected && i < result->mismatches->len; i++)
        if (g_array_index(result->mismatches, GgadMismatch, i).row == line_at(self, row)->index)
            return &g_array_index(result->mismatches, GgadMismatch, i);
    return NULL;
}

static char *result_text(GgadTestRows *self, guint row, const char **css_class)
{
    const GgadTestResult *result = ggad_test_runner_result(self->runner, self->test);
    const GgadMismatch *mismatch = mismatch_at(self, row);
    if (!mismatch) {
        const bool judged = result && line_at(self, row)->expected && result->mismatched == result->mismatches->len &&
                            result->matched > 0;
        *css_class = "success";
        return g_strdup(judged ? _("✓ As expected") : "");
    }
    *css_class = "error";
    if (!mismatch->expected.present)
        return g_strdup(_("✗ Sent, but not expected"));
    if (!mismatch->actual.present)
        return g_strdup(_("✗ Never sent"));
    return g_strdup_printf(_("✗ Got %s at %s"), ggad_number_exact_text(mismatch->actual.value).text,
                           ggad_time_text(mismatch->actual.time).text);
}

static char *cell_text(gpointer owner, guint row, guint column, const char **css_class)
{
    GgadTestRows *self = owner;
    if (column == COLUMN_RESULT)
        return result_text(self, row, css_class);
    GgadRow shown = {0};
    const char *kind = _("Surplus");
    if (row < self->lines->len) {
        shown = *ggad_frame_row(shown_test(self), *line_at(self, row));
        kind = line_at(self, row)->expected ? _("Expect") : _("Send");
    } else {
        const GgadMismatch *surplus = mismatch_at(self, row);
        shown = (GgadRow){surplus->actual.time, (char *)surplus->port, surplus->actual.value};
        *css_class = "dim-label";
    }
    if (column == COLUMN_TIME)
        return g_strdup(ggad_time_text(shown.time).text);
    if (column == COLUMN_VALUE)
        return g_strdup(ggad_number_exact_text(shown.value).text);
    return g_strdup(column == COLUMN_PORT ? shown.port : kind);
}

/* Outputs are paired in the order of their rows, so a row whose time changes moves among those of its kind. */
static void move_into_order(GgadTestRows *self, GArray *rows, GgadFrameLine *moved)
{
    const guint from = moved->index;
    GgadRow *all = &g_array_index(rows, GgadRow, 0);
    const GgadRow held = all[from];
    guint to = from;
    for (; to > 0 && all[to - 1].time > held.time; to--)
        all[to] = all[to - 1];
    for (; to >= from && to + 1 < rows->len && all[to + 1].time < held.time; to++)
        all[to] = all[to + 1];
    all[to] = held;

    for (guint i = 0; i < self->lines->len; i++) {
        GgadFrameLine *line = line_at(self, i);
        if (line != moved && line->expected == moved->expected && line->index >= MIN(from, to) &&
            line->index <= MAX(from, to))
            line->index = to < from ? line->index + 1 : line->index - 1;
    }
    moved->index = to;
}

static char *port_refusal(const GgadDefinition *top, GgadDirection direction, const char *text)
{
    g_autoptr(GString) names = g_string_new(NULL);
    GGAD_EACH(const GgadPort, port, top->ports)
        if (port->direction == direction && names->len < 200)
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", port->element.name);
    return g_strdup_printf(direction == GGAD_INPUT ? _("“%s” is not an input of the model. Its inputs are: %s.")
                                                   : _("“%s” is not an output of the model. Its outputs are: %s."),
                           text, names->str);
}

static char *change_row(GgadTestRows *self, GgadScenario *test, GgadFrameLine *line, guint column, const char *text)
{
    GgadRow *row = ggad_frame_row(test, *line);
    g_autofree char *plain = ggad_typed_number(text);
    if (column == COLUMN_VALUE)
        return ggad_number_parse(plain, &row->value)
                   ? NULL
                   : g_strdup_printf(_("“%s” is not a number. Write one such as 2 or 0.5."), text);
    if (column == COLUMN_PORT) {
        const GgadDirection direction = line->expected ? GGAD_OUTPUT : GGAD_INPUT;
        const GgadPort *port = ggad_definition_find_port(top_of(self), direction, text);
        if (port)
            ggad_string_set(&row->port, port->element.name);
        return port ? NULL : port_refusal(top_of(self), direction, text);
    }
    const GgadTimeStatus status = ggad_time_parse(plain, &row->time);
    if (status != GGAD_TIME_OK || row->time == GGAD_TIME_INFINITE)
        return ggad_time_explain(status, text);
    move_into_order(self, line->expected ? test->expected : test->inputs, line);
    return NULL;
}

static char *edit_cell(gpointer owner, guint row, guint column, const char *text)
{
    GgadTestRows *self = owner;
    if (row >= self->lines->len)
        return g_strdup(_("This is what the model sent. To expect it, choose “Expect What the Model Sends”."));
    GgadProject *project = ggad_document_begin(self->document, _("Edit Test"));
    char *refusal = change_row(self, ggad_project_scenario(project, self->test), line_at(self, row), column, text);
    self->editing = true;
    if (refusal)
        ggad_document_cancel(self->document);
    else
        ggad_document_commit(self->document);
    self->editing = false;
    return refusal;
}

/* The runner speaks after every change to the tests, and after its own. */
static void refresh(GgadTestRows *self)
{
    const GgadScenario *test = shown_test(self);
    g_autofree char *text = test ? ggad_frame_write(test) : g_strdup("");
    if (!self->editing && g_strcmp0(self->table, text) != 0) {
        g_array_unref(self->lines);
        self->lines = test ? ggad_frame_lines(test) : g_array_new(FALSE, FALSE, sizeof(GgadFrameLine));
    }
    ggad_string_set(&self->table, text);

    const GgadTestResult *result = ggad_test_runner_result(self->runner, self->test);
    g_ptr_array_set_size(self->surplus, 0);
    for (guint i = 0; result && i < result->mismatches->len; i++)
        if (!g_array_index(result->mismatches, GgadMismatch, i).expected.present)
            g_ptr_array_add(self->surplus, &g_array_index(result->mismatches, GgadMismatch, i));
    ggad_sheet_set_rows(self->sheet, self->lines->len + self->surplus->len);
}

void ggad_test_rows_show(GgadTestRows *self, GgadId test)
{
    if (test == self->test)
        return;
    ggad_sheet_flush(self->sheet);
    ggad_sheet_set_rows(self->sheet, 0);
    self->test = test;
    ggad_string_set(&self->table, NULL);
    refresh(self);
}

void ggad_test_rows_add(GgadTestRows *self, GgadDirection direction)
{
    ggad_sheet_flush(self->sheet);
    const char *port = NULL;
    GGAD_EACH(const GgadPort, candidate, top_of(self) ? top_of(self)->ports : NULL)
        if (candidate->direction == direction && !port)
            port = candidate->element.name;
    if (!port) {
        ggad_toast(GTK_WIDGET(self), direction == GGAD_INPUT ? _("The top model has no input yet. Add one first.")
                                                             : _("The top model has no output yet. Add one first."));
        return;
    }
    GgadTime time = 0;
    for (guint i = 0; i < self->lines->len; i++)
        time = MAX(time, ggad_frame_row(shown_test(self), *line_at(self, i))->time);

    GgadScenario *test = ggad_project_scenario(ggad_document_begin(self->document, _("Add Row")), self->test);
    GArray *rows = direction == GGAD_INPUT ? test->inputs : test->expected;
    ggad_rows_append(rows, time < GGAD_TIME_INFINITE - GGAD_SECOND ? time + GGAD_SECOND : time,
                     rows->len ? g_array_index(rows, GgadRow, rows->len - 1).port : port, 1);
    ggad_document_commit(self->document);
    ggad_sheet_edit(self->sheet, self->lines->len - 1, COLUMN_TIME);
}

void ggad_test_rows_remove_selected(GgadTestRows *self)
{
    ggad_sheet_flush(self->sheet);
    const guint row = ggad_sheet_selected(self->sheet);
    if (row >= self->lines->len) {
        ggad_toast(GTK_WIDGET(self), _("Select one of the test’s own rows first."));
        return;
    }
    GgadScenario *test = ggad_project_scenario(ggad_document_begin(self->document, _("Remove Row")), self->test);
    g_array_remove_index(line_at(self, row)->expected ? test->expected : test->inputs, line_at(self, row)->index);
    ggad_document_commit(self->document);
    if (self->lines->len > 0)
        ggad_sheet_select(self->sheet, MIN(row, self->lines->len - 1));
}

bool ggad_test_rows_moment(GgadTestRows *self, GgadTime *time)
{
    const guint row = ggad_sheet_selected(self->sheet);
    const GgadTestResult *result = ggad_test_runner_result(self->runner, self->test);
    const GgadMismatch *mismatch = row != GGAD_NO_INDEX ? mismatch_at(self, row) : NULL;
    if (row == GGAD_NO_INDEX && result && result->mismatches->len > 0)
        mismatch = &g_array_index(result->mismatches, GgadMismatch, 0);
    if (mismatch)
        *time = mismatch->actual.present ? mismatch->actual.time : mismatch->expected.time;
    else if (row != GGAD_NO_INDEX)
        *time = ggad_frame_row(shown_test(self), *line_at(self, row))->time;
    return mismatch || row != GGAD_NO_INDEX;
}

static void finalize(GObject *object)
{
    GgadTestRows *self = GGAD_TEST_ROWS(object);
    g_array_unref(self->lines);
    g_ptr_array_unref(self->surplus);
    g_free(self->table);
    g_object_unref(self->runner);
    g_object_unref(self->document);
    G_OBJECT_CLASS(ggad_test_rows_parent_class)->finalize(object);
}

static void ggad_test_rows_class_init(GgadTestRowsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void ggad_test_rows_init(GgadTestRows *self)
{
    self->lines = g_array_new(FALSE, FALSE, sizeof(GgadFrameLine));
    self->surplus = g_ptr_array_new();
    self->sheet = ggad_sheet_new(_("Rows of the test"), cell_text, edit_cell, self);
    ggad_sheet_add_column(self->sheet, C_("column", "Step"), 7, GGAD_COLUMN_PLAIN);
    ggad_sheet_add_column(self->sheet, _("Time"), 13, GGAD_COLUMN_EDITABLE);
    ggad_sheet_add_column(self->sheet, _("Port"), 9, GGAD_COLUMN_EDITABLE);
    ggad_sheet_add_column(self->sheet, _("Value"), 8, GGAD_COLUMN_EDITABLE);
    ggad_sheet_add_column(self->sheet, _("Result"), 12, GGAD_COLUMN_WIDE);
    g_signal_connect_swapped(self->sheet, "delete", G_CALLBACK(ggad_test_rows_remove_selected), self);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->sheet));
}

GgadTestRows *ggad_test_rows_new(GgadDocument *document, GgadTestRunner *runner)
{
    GgadTestRows *self = g_object_new(GGAD_TYPE_TEST_ROWS, NULL);
    self->document = g_object_ref(document);
    self->runner = g_object_ref(runner);
    g_signal_connect_object(runner, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "flush", G_CALLBACK(ggad_sheet_flush), self->sheet, G_CONNECT_SWAPPED);
    return self;
}
