#include "ui/panels/scenario/events-table.h"

#include "engine/model/messages.h"
#include "ui/canvas/field.h"
#include "ui/panels/common/sheet.h"
#include "ui/panels/scenario/row-fields.h"
#include "ui/run/scenarios.h"

#include <glib/gi18n-lib.h>

G_DECLARE_FINAL_TYPE(GgadEventsTable, ggad_events_table, GGAD, EVENTS_TABLE, GgadPanel)

struct _GgadEventsTable {
    GgadPanel base;
    GActionMap *actions;
    GgadSheet *sheet;
    GtkStack *pages;
    GtkWidget *form, *time, *port, *value;
};

G_DEFINE_FINAL_TYPE(GgadEventsTable, ggad_events_table, GGAD_TYPE_PANEL)

static const GgadProject *project_of(const GgadEventsTable *self)
{
    return ggad_document_project(self->base.document);
}

static const GgadRow *row_at(const GgadEventsTable *self, guint index)
{
    const GgadScenario *scenario = ggad_scenario_in_use(project_of(self));
    return scenario && index < scenario->inputs->len ? &g_array_index(scenario->inputs, GgadRow, index) : NULL;
}

static char *cell_text(gpointer owner, guint index, guint column, const char **css_class)
{
    const GgadRow *row = row_at(owner, index);
    return row ? ggad_row_field_text(project_of(owner), GGAD_INPUT, row, column, css_class) : g_strdup("");
}

static char *cell_edited(gpointer owner, guint index, guint column, const char *text)
{
    const GgadEventsTable *self = owner;
    if (!row_at(self, index))
        return NULL;
    GArray *inputs = ggad_scenario_begin_edit(self->base.document, _("Change Input"))->inputs;
    GgadRow *row = &g_array_index(inputs, GgadRow, index);
    return ggad_commit_unless(self->base.document,
                              ggad_row_field_store(project_of(self), GGAD_INPUT, row, column, text));
}

/* Takes `refusal`, and returns whether there was none. */
static bool accept_entry(GtkWidget *entry, char *refusal)
{
    ggad_widget_set_class(entry, "error", refusal);
    if (!refusal)
        return true;
    ggad_toast(entry, refusal);
    gtk_widget_grab_focus(entry);
    g_free(refusal);
    return false;
}

static void add(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    GgadEventsTable *self = data;
    GtkStringObject *port = gtk_drop_down_get_selected_item(GTK_DROP_DOWN(self->port));
    const char *time = gtk_editable_get_text(GTK_EDITABLE(self->time));
    const char *value = gtk_editable_get_text(GTK_EDITABLE(self->value));
    g_auto(GgadRecords) records = {0};
    GgadRow row = {0};
    if (!port ||
        !accept_entry(self->time,
                      ggad_row_field_store(project_of(self), GGAD_INPUT, &row, GGAD_ROW_FIELD_TIME, time)) ||
        !accept_entry(self->value, ggad_typed_value_read(value, &records, &row.value)))
        return;
    ggad_sheet_flush(self->sheet);
    GArray *inputs = ggad_scenario_begin_edit(self->base.document, _("Add Input"))->inputs;
    const guint before = inputs->len;
    ggad_rows_append_value(inputs, row.time, gtk_string_object_get_string(port), &records, row.value);
    ggad_rows_sort(inputs);
    guint end = inputs->len;
    while (g_array_index(inputs, GgadRow, end - 1).time > row.time)
        end--;
    const guint place = end - (inputs->len - before);
    /* The next event is offered as far on as this one was. */
    const GgadTime gap = row.time - (place > 0 ? g_array_index(inputs, GgadRow, place - 1).time : 0);
    const GgadTime step = gap > 0 ? gap : GGAD_SECOND;
    ggad_document_commit(self->base.document);
    ggad_refresh_now(self);
    ggad_sheet_select(self->sheet, place);
    if (row.time < GGAD_TIME_INFINITE - step)
        ggad_field_set_text(self->time, ggad_time_short_text(row.time + step).text);
    if (ggad_widget_holds_focus(self->time))
        gtk_editable_select_region(GTK_EDITABLE(self->time), 0, -1);
}

static void delete_row(GgadEventsTable *self, guint index)
{
    ggad_sheet_flush(self->sheet);
    if (!row_at(self, index))
        return;
    g_array_remove_index(ggad_scenario_begin_edit(self->base.document, _("Remove Input"))->inputs, index);
    ggad_document_commit(self->base.document);
    ggad_refresh_now(self);
    ggad_sheet_select(self->sheet, row_at(self, index) ? index : index - 1);
}

static void remove_selected(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    delete_row(data, ggad_sheet_selected(GGAD_EVENTS_TABLE(data)->sheet));
}

static void selection_changed(GgadEventsTable *self)
{
    ggad_actions_enable(self->actions, "remove", ggad_sheet_selected(self->sheet) != GGAD_NO_INDEX);
}

static void refresh(gpointer panel)
{
    GgadEventsTable *self = panel;
    g_autoptr(GPtrArray) names = ggad_top_port_names(project_of(self), GGAD_INPUT);
    ggad_drop_down_set_options(self->port, names);
    const GgadScenario *scenario = ggad_scenario_in_use(project_of(self));
    const guint count = scenario ? scenario->inputs->len : 0;
    ggad_sheet_set_rows(self->sheet, count);
    gtk_widget_set_sensitive(self->form, names->len > 0);
    gtk_stack_set_visible_child_name(self->pages, count > 0 ? "rows" : names->len > 0 ? "empty" : "closed");
    selection_changed(self);
}

static void add_typed(GtkWidget *entry)
{
    gtk_widget_activate_action(entry, "events.add", NULL);
}

static GtkWidget *add_entry(GtkWidget *form, const char *caption, const char *name, const char *text)
{
    ggad_box_add(form, gtk_label_new(caption));
    GtkWidget *entry = ggad_box_add(form, g_object_new(GTK_TYPE_ENTRY, "width-chars", 4, "max-width-chars", 10, NULL));
    ggad_field_set_text(entry, text);
    ggad_widget_set_name(entry, name);
    g_signal_connect(entry, "activate", G_CALLBACK(add_typed), NULL);
    return entry;
}

static GtkWidget *bar_new(GgadEventsTable *self)
{
    GtkWidget *bar = ggad_bar_new();
    self->form = ggad_box_add(bar, g_object_new(GTK_TYPE_BOX, "spacing", 6, "hexpand", TRUE, NULL));
    self->time = add_entry(self->form, _("Time"), _("Time of the new input"), "1s");
    gtk_widget_set_tooltip_text(self->time, _("Such as 2.5s, 250ms, 5min or 00:00:02:500"));
    ggad_box_add(self->form, gtk_label_new(_("Port")));
    self->port = ggad_box_add(self->form, ggad_drop_down_new(_("Port of the new input")));
    self->value = add_entry(self->form, _("Value"), _("Value of the new input"), "1");
    gtk_editable_set_max_width_chars(GTK_EDITABLE(self->value), 22);
    gtk_widget_set_tooltip_text(self->value,
                                _("A number, a word such as green, or a record such as (size = 3, kind = big)"));
    ggad_box_add(self->form, g_object_new(GTK_TYPE_BUTTON, "label", _("Add Input"), "action-name", "events.add", NULL));
    ggad_box_add(bar, ggad_icon_button_new("user-trash-symbolic", _("Remove the Selected Input"), "events.remove"));
    return bar;
}

GtkWidget *ggad_events_table_new(GgadView *view)
{
    static const GActionEntry actions[] = {{"add", add}, {"remove", remove_selected}};
    GgadEventsTable *self = ggad_panel_new(ggad_events_table_get_type(), view, NULL);
    self->actions = ggad_panel_add_actions(self, "events", actions, G_N_ELEMENTS(actions));
    self->sheet = ggad_sheet_new(_("Input events"), cell_text, cell_edited, self);
    /* In the order of GgadRowField. */
    ggad_sheet_add_column(self->sheet, _("Time"), 14, GGAD_COLUMN_EDITABLE);
    ggad_sheet_add_column(self->sheet, _("Port"), 18, GGAD_COLUMN_EDITABLE);
    ggad_sheet_add_column(self->sheet, _("Value"), 8, GGAD_COLUMN_EDITABLE | GGAD_COLUMN_WIDE);
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    ggad_box_add(column, bar_new(self));
    self->pages = ggad_box_add(column, gtk_stack_new());
    gtk_stack_add_named(self->pages, GTK_WIDGET(self->sheet), "rows");
    gtk_stack_add_named(self->pages,
                        ggad_placeholder_new(NULL, _("No Inputs Yet"),
                                             _("Add them above, import an event file, or click an input triangle "
                                               "while the model runs.")),
                        "empty");
    gtk_stack_add_named(self->pages,
                        ggad_placeholder_new(NULL, _("The Top Model Has No Inputs"),
                                             _("It runs by itself. Give it an input port to send it values.")),
                        "closed");
    g_object_set(self, "child", column, "hexpand", TRUE, NULL);
    ggad_refresh_install(self, refresh);
    ggad_refresh_on(self, self->base.document, "changed");
    ggad_panel_follow(self->sheet, self->base.document, "flush", ggad_sheet_flush);
    ggad_panel_follow(self, self->sheet, "delete", delete_row);
    ggad_panel_follow(self, self->sheet, "selection-changed", selection_changed);
    return GTK_WIDGET(self);
}

static void ggad_events_table_class_init(GgadEventsTableClass *class)
{
}

static void ggad_events_table_init(GgadEventsTable *self)
{
}
