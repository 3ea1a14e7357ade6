#include "ui/panels/trace/trace-panel.h"

#include "ui/panels/debugger/debugger.h"
#include "ui/panels/trace/row-view.h"
#include "ui/run/instance.h"
#include "ui/run/trace/query.h"
#include "ui/run/trace/wording.h"

#include <glib/gi18n-lib.h>

#define LEAST_PITCH 22

static const struct {
    const char *title;
    int characters;
} columns[] = {{NC_("column", "Step"), 9},
               {NC_("column", "Time"), 20},
               {NC_("column", "Instance"), 26},
               {NC_("column", "Event"), 14},
               {NC_("column", "Details"), 10}};

/* Each is a switch in the "trace" actions. */
static const struct {
    const char *action, *label;
    guint kinds;
} groups[] = {
    {"transitions", N_("Transitions"), GGAD_ROWS_WITH_STATES},
    {"top", N_("Inputs and Outputs of the Model"), GGAD_ROWS_AT_TOP | GGAD_ROWS(GGAD_ROW_POKE)},
    {"messages", N_("Messages Sent and Received"), GGAD_ROWS_MESSAGES},
    {"guards", N_("Guards"), GGAD_ROWS_GUARDS},
};

G_DECLARE_FINAL_TYPE(GgadTracePanel, ggad_trace_panel, GGAD, TRACE_PANEL, GgadPanel)

struct _GgadTracePanel {
    GgadPanel base;
    GActionGroup *switches;
    GtkWidget *search, *count, *table;
    GtkStack *pages;
    GgadRowView *view;
    GPtrArray *lines; /* the widgets that rows are shown in */
    GgadTraceQuery *query;
    GgadRowSelection *rows;
};

G_DEFINE_FINAL_TYPE(GgadTracePanel, ggad_trace_panel, GGAD_TYPE_PANEL)

static GtkWidget *line_new(GtkAccessibleRole role)
{
    GtkWidget *line = g_object_new(GTK_TYPE_BOX, "spacing", 8, "accessible-role", role, NULL);
    gtk_widget_add_css_class(line, "trace-row");
    for (gsize i = 0; i < G_N_ELEMENTS(columns); i++) {
        /* An inscription's size never depends on its text, so scrolling costs no layout. */
        GtkWidget *cell =
            g_object_new(GTK_TYPE_INSCRIPTION, "min-chars", columns[i].characters / 2, "nat-chars",
                         columns[i].characters, "text-overflow", GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_MIDDLE, "hexpand",
                         i + 1 == G_N_ELEMENTS(columns), NULL);
        gtk_widget_add_css_class(ggad_box_add(line, cell), "numeric");
    }
    return line;
}

static void fill_line(GtkWidget *line, const char *const *texts)
{
    GtkWidget *cell = gtk_widget_get_first_child(line);
    bool changed = false;
    for (const char *const *text = texts; cell; cell = gtk_widget_get_next_sibling(cell), text++) {
        changed = changed || g_strcmp0(gtk_inscription_get_text(GTK_INSCRIPTION(cell)), *text) != 0;
        gtk_inscription_set_text(GTK_INSCRIPTION(cell), *text);
    }
    if (!changed)
        return;
    g_autofree char *spoken = g_strjoinv(", ", (char **)texts);
    ggad_widget_set_name(line, spoken);
}

static void show_row(GgadTracePanel *self, GtkWidget *line, const GgadTraceRow *row)
{
    const GgadProgram *program = ggad_playback_program(self->base.playback);
    g_autofree char *step = g_strdup_printf("%" G_GUINT64_FORMAT, (guint64)row->position);
    g_autofree char *instance = ggad_instance_title(program, row->node);
    g_autofree char *details = ggad_row_details(ggad_playback_trace(self->base.playback), row, program,
                                                ggad_playback_project(self->base.playback));
    const GgadTimeText time = ggad_time_text(row->time);
    fill_line(line, (const char *[]){step, time.text, instance, ggad_row_event(row), details, NULL});
}

static void show_count(GgadTracePanel *self)
{
    const guint count = ggad_row_selection_count(self->rows);
    const bool partial = ggad_playback_trace(self->base.playback)->first > 0;
    g_autofree char *text =
        partial ? g_strdup_printf(ngettext("%u row of a longer run", "%u rows of a longer run", count), count)
                : g_strdup_printf(ngettext("%u row", "%u rows", count), count);
    ggad_label_update(self->count, text);
    gtk_widget_set_tooltip_text(self->count, partial ? _("Go back in time to see earlier rows.") : NULL);
}

static void show_rows(gpointer owner, guint first, guint count)
{
    GgadTracePanel *self = owner;
    if (!self->rows)
        return;
    while (self->lines->len < count)
        g_ptr_array_add(self->lines, ggad_box_add(self->table, line_new(GTK_ACCESSIBLE_ROLE_LIST_ITEM)));
    const guint past = ggad_row_selection_count_shown(self->rows);
    const GgadTraceRow *present = ggad_row_selection_row(self->rows, past - 1), *above = NULL;
    for (guint i = 0; i < self->lines->len; i++) {
        GtkWidget *line = g_ptr_array_index(self->lines, i);
        const GgadTraceRow *row = i < count ? ggad_row_selection_row(self->rows, first + i) : NULL;
        gtk_widget_set_visible(line, row != NULL);
        if (!row)
            continue;
        show_row(self, line, row);
        ggad_widget_set_class(line, "now", present && first + i < past && row->position == present->position);
        ggad_widget_set_class(line, "to-come", first + i >= past);
        ggad_widget_set_class(line, "new-instant", !above || above->time != row->time);
        above = row;
    }
    show_count(self);
}

static bool is_on(GgadTracePanel *self, const char *action)
{
    g_autoptr(GVariant) state = g_action_group_get_action_state(self->switches, action);
    return g_variant_get_boolean(state);
}

static void forget_rows(GgadTracePanel *self)
{
    g_clear_pointer(&self->rows, ggad_row_selection_free);
    g_clear_pointer(&self->query, ggad_trace_query_free);
}

static void choose_rows(GgadTracePanel *self)
{
    GgadPlayback *playback = self->base.playback;
    const GgadProgram *program = ggad_playback_program(playback);
    forget_rows(self);
    if (program) {
        guint kinds = 0;
        for (gsize i = 0; i < G_N_ELEMENTS(groups); i++)
            kinds |= is_on(self, groups[i].action) ? groups[i].kinds : 0;
        const GgadNode shown = is_on(self, "shown") ? ggad_playback_node(playback, self->base.view) : GGAD_NO_NODE;
        self->query = ggad_trace_query_new(ggad_playback_trace(playback), program, ggad_playback_project(playback),
                                           kinds, shown == GGAD_NO_NODE ? GGAD_TOP_NODE : shown,
                                           gtk_editable_get_text(GTK_EDITABLE(self->search)));
        self->rows = ggad_row_selection_new(ggad_playback_trace(playback), ggad_trace_query_matches, self->query);
    }
    ggad_row_view_set_rows(self->view, self->rows);
    ggad_label_update(self->count, "");
    gtk_stack_set_visible_child_name(self->pages, program ? "rows" : "empty");
}

static void navigated(GgadTracePanel *self)
{
    if (is_on(self, "shown"))
        choose_rows(self);
}

static GtkWidget *filter_button_new(void)
{
    g_autoptr(GMenu) kinds = g_menu_new();
    for (gsize i = 0; i < G_N_ELEMENTS(groups); i++) {
        g_autofree char *action = g_strconcat("trace.", groups[i].action, NULL);
        g_menu_append(kinds, _(groups[i].label), action);
    }
    g_autoptr(GMenu) menu = g_menu_new();
    g_menu_append_section(menu, NULL, G_MENU_MODEL(kinds));
    g_menu_append(menu, _("Only the Model in the Editor"), "trace.shown");
    return ggad_bar_menu_new(_("Filter"), G_MENU_MODEL(menu));
}

static GtkWidget *bar_new(GgadTracePanel *self)
{
    GtkWidget *bar = ggad_bar_new();
    self->search = ggad_box_add(bar, g_object_new(GTK_TYPE_SEARCH_ENTRY, "placeholder-text",
                                                  _("Search names, values or times"), "max-width-chars", 34, NULL));
    ggad_widget_set_name(self->search, _("Search the trace"));
    gtk_widget_set_tooltip_text(self->search, _("Rows that match every word. For example: server request 9 10s"));
    ggad_panel_follow(self, self->search, "search-changed", choose_rows);
    ggad_box_add(bar, filter_button_new());
    self->count = ggad_box_add(bar, ggad_label_new("", "dim-label"));
    gtk_widget_set_hexpand(self->count, TRUE);
    g_autoptr(GMenuModel) exports = ggad_debugger_export_menu();
    ggad_box_add(bar, ggad_bar_menu_new(_("Export"), exports));
    return bar;
}

static GgadRowView *table_new(GgadTracePanel *self)
{
    self->table = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign", GTK_ALIGN_START,
                               "homogeneous", TRUE, NULL);
    GtkWidget *heading = ggad_box_add(self->table, line_new(GTK_ACCESSIBLE_ROLE_ROW));
    const char *titles[G_N_ELEMENTS(columns) + 1] = {NULL};
    for (gsize i = 0; i < G_N_ELEMENTS(columns); i++)
        titles[i] = g_dpgettext2(GETTEXT_PACKAGE, "column", columns[i].title);
    fill_line(heading, titles);
    gtk_widget_add_css_class(heading, "dim-label");
    gtk_widget_set_can_target(heading, FALSE);
    int pitch;
    gtk_widget_measure(heading, GTK_ORIENTATION_VERTICAL, -1, NULL, &pitch, NULL, NULL);
    pitch = MAX(pitch, LEAST_PITCH);
    gtk_widget_set_size_request(heading, -1, pitch);

    GtkWidget *clip = g_object_new(GTK_TYPE_OVERLAY, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
    gtk_overlay_add_overlay(GTK_OVERLAY(clip), self->table);
    GgadRowView *view = ggad_row_view_new(self->base.view, clip, pitch, pitch, show_rows, self);
    ggad_widget_set_name(GTK_WIDGET(view), _("Trace rows"));
    return view;
}

GtkWidget *ggad_trace_panel_new(GgadView *view)
{
    static const GActionEntry switches[] = {
        {"transitions", .state = "true"}, {"top", .state = "true"},    {"messages", .state = "true"},
        {"guards", .state = "false"},     {"shown", .state = "false"},
    };
    GgadTracePanel *self = ggad_panel_new(ggad_trace_panel_get_type(), view, NULL);
    self->switches = G_ACTION_GROUP(ggad_panel_add_actions(self, "trace", switches, G_N_ELEMENTS(switches)));
    ggad_panel_follow(self, self->switches, "action-state-changed", choose_rows);
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    ggad_box_add(column, bar_new(self));
    self->pages = ggad_box_add(column, gtk_stack_new());
    self->view = table_new(self);
    gtk_stack_add_named(self->pages, GTK_WIDGET(self->view), "rows");
    gtk_stack_add_named(self->pages,
                        ggad_placeholder_new(NULL, _("No Run Yet"),
                                             _("Run or step the model to list all that happens. Click a row to go "
                                               "to that moment.")),
                        "empty");
    adw_bin_set_child(ADW_BIN(self), column);
    ggad_panel_follow(self, self->base.playback, "opened", choose_rows);
    ggad_panel_follow(self, view, "navigated", navigated);
    choose_rows(self);
    return GTK_WIDGET(self);
}

static void finalize(GObject *object)
{
    forget_rows(GGAD_TRACE_PANEL(object));
    g_ptr_array_unref(GGAD_TRACE_PANEL(object)->lines);
    G_OBJECT_CLASS(ggad_trace_panel_parent_class)->finalize(object);
}

static void ggad_trace_panel_class_init(GgadTracePanelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void ggad_trace_panel_init(GgadTracePanel *self)
{
    self->lines = g_ptr_array_new();
}
