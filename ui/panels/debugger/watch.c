/* The instance shown, as it is in the run: its state, variables and inputs, and why it did what it last did. */
#include "ui/panels/debugger/parts.h"
#include "ui/run/copies.h"
#include "ui/run/instance.h"
#include "ui/run/live.h"
#include "ui/run/poke.h"
#include "ui/run/trace/wording.h"

#include <glib/gi18n-lib.h>

/* The drawing shows the rest. */
#define MOST_ROWS 40U
#define MOST_INSTANCES 1000U
#define LIST_CHARACTERS 400U
#define MOST_WAITING 6U
#define MOST_LINES 4
#define RECORDS_SHOWN 2U
#define RECORDS_IN_TOOLTIP 20U

G_DECLARE_FINAL_TYPE(GgadWatch, ggad_watch, GGAD, WATCH, GgadPanel)

typedef struct {
    GtkWidget *label;
    bool is_list;
    guint32 index;
} Value;

struct _GgadWatch {
    GgadPanel base;
    GgadNode node; /* that the rows were made for */
    bool outdated;
    GArray *instances; /* GgadNode, as in the drop-down */
    GtkWidget *title, *chooser, *state, *inputs_title, *inputs, *why_title, *why, *waiting_title, *waiting;
    GtkWidget *copies;  /* rows for the arrays that the instance is in */
    bool stepping_copy; /* so those rows are in use, and must stay */
    GtkGrid *values;
    GArray *values_shown; /* Value: the variables, then the lists */
};

G_DEFINE_FINAL_TYPE(GgadWatch, ggad_watch, GGAD_TYPE_PANEL)

static const GgadType *watched_type(GgadWatch *self)
{
    return ggad_program_type(ggad_playback_program(self->base.playback), self->node);
}

static void poke_clicked(GgadWatch *self, const GgadProbe *target, GtkWidget *button)
{
    graphene_rect_t bounds;
    if (self->outdated || !gtk_widget_compute_bounds(button, GTK_WIDGET(self), &bounds))
        return;
    const GdkRectangle place = {(int)bounds.origin.x, (int)bounds.origin.y, (int)bounds.size.width,
                                (int)bounds.size.height};
    ggad_poke_ask_at(GTK_WIDGET(self), &place, self->base.playback, *target);
}

static GtkWidget *poke_button_new(GgadWatch *self, GgadProbe target, GtkWidget *label, const char *name)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, NULL);
    gtk_widget_add_css_class(button, "compact");
    ggad_widget_describe(button, name);
    ggad_connect_item(button, "clicked", G_CALLBACK(poke_clicked), self, g_memdup2(&target, sizeof target), g_free);
    return button;
}

static void add_value_rows(GgadWatch *self, const GgadSymbols *symbols, bool lists)
{
    for (guint32 i = 0; i < symbols->count && self->values_shown->len < 2 * MOST_ROWS; i++) {
        if (!ggad_symbol_is_drawn(ggad_playback_project(self->base.playback), watched_type(self), &symbols->items[i]))
            continue;
        const int row = (int)self->values_shown->len;
        g_autofree char *name = g_strdup_printf(_("Change %s"), symbols->items[i].name);
        GtkWidget *label = ggad_label_new("", "numeric"), *caption = ggad_label_new(symbols->items[i].name, NULL);
        gtk_label_set_max_width_chars(GTK_LABEL(label), 1);
        gtk_label_set_max_width_chars(GTK_LABEL(caption), 14);
        g_object_set(label, "hexpand", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
        const GgadProbe target = {GGAD_PROBE_VARIABLE, self->node, i};
        gtk_widget_set_valign(caption, lists ? GTK_ALIGN_START : GTK_ALIGN_CENTER);
        gtk_grid_attach(self->values, caption, 0, row, 1, 1);
        gtk_grid_attach(self->values, lists ? label : poke_button_new(self, target, label, name), 1, row, 1, 1);
        const Value value = {label, lists, i};
        g_array_append_val(self->values_shown, value);
    }
}

static void add_input_buttons(GgadWatch *self, const GgadSymbols *inputs)
{
    for (guint32 i = 0; i < MIN(inputs->count, MOST_ROWS); i++) {
        g_autofree char *text = g_strconcat("▷ ", inputs->items[i].name, NULL);
        g_autofree char *name = g_strdup_printf(_("Send a value to %s"), inputs->items[i].name);
        GtkWidget *label = ggad_label_new(text, NULL);
        gtk_label_set_max_width_chars(GTK_LABEL(label), 12);
        GtkWidget *button = poke_button_new(self, (GgadProbe){GGAD_PROBE_INPUT, self->node, i}, label, name);
        gtk_grid_attach(GTK_GRID(self->inputs), button, (int)(i % 2), (int)(i / 2), 1, 1);
    }
}

/* The copy that is or holds the instance, so many arrays out from it; GGAD_NO_NODE past the last. */
static GgadNode enclosing_copy(GgadWatch *self, guint level)
{
    const GgadProgram *program = ggad_playback_program(self->base.playback);
    GgadNode node = self->node;
    while (node != GGAD_NO_NODE && (ggad_program_copy_count(program, node) < 2 || level-- > 0))
        node = ggad_program_parent(program, node);
    return node;
}

static void copy_chosen(GgadWatch *self, const guint *level, GtkSpinButton *spin)
{
    const GgadNode copy = self->node == GGAD_NO_NODE ? GGAD_NO_NODE : enclosing_copy(self, *level);
    if (copy == GGAD_NO_NODE)
        return;
    const GgadNode node = ggad_same_place_in_copy(ggad_playback_program(self->base.playback), self->node, copy,
                                                  (guint32)gtk_spin_button_get_value_as_int(spin));
    ggad_playback_reveal(self->base.playback, self->base.view, node, GGAD_NO_ID);
    self->stepping_copy = self->outdated && node == self->node;
}

static void list_copies(GgadWatch *self)
{
    if (!self->stepping_copy) {
        ggad_container_clear(self->copies);
        GgadNode copy;
        /* The breadcrumbs choose the innermost copy, except in a model that runs alone, which they do not follow. */
        for (guint level = !ggad_playback_is_alone(self->base.playback);
             (copy = enclosing_copy(self, level)) != GGAD_NO_NODE; level++)
            ggad_connect_item(ggad_copy_spinner_add(self->copies, ggad_playback_program(self->base.playback), copy),
                              "value-changed", G_CALLBACK(copy_chosen), self, g_memdup2(&level, sizeof level), g_free);
    }
    self->stepping_copy = false;
    gtk_widget_set_visible(self->copies, gtk_widget_get_first_child(self->copies) != NULL);
}

/* One copy stands for each array, since the index chooses among them. */
static bool is_another_copy(GgadWatch *self, GgadNode node)
{
    const GgadProgram *program = ggad_playback_program(self->base.playback);
    for (; node != GGAD_NO_NODE && !ggad_instance_holds(program, node, self->node);
         node = ggad_program_parent(program, node))
        if (ggad_program_copy(program, node) > 0 ||
            (self->node >= node && self->node < ggad_instance_after(program, node)))
            return true;
    return false;
}

static void list_instances(GgadWatch *self)
{
    const GgadProgram *program = ggad_playback_program(self->base.playback);
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    guint selected = 0;
    g_array_set_size(self->instances, 0);
    for (GgadNode node = 0; node < ggad_program_node_count(program); node++) {
        if (ggad_program_type(program, node)->definition != watched_type(self)->definition ||
            is_another_copy(self, node) || (self->instances->len >= MOST_INSTANCES && node != self->node))
            continue;
        selected = node == self->node ? self->instances->len : selected;
        g_array_append_val(self->instances, node);
        gtk_string_list_take(names, ggad_instance_title(program, node));
    }
    g_object_set(self->chooser, "model", names, "selected", selected, "visible", self->instances->len > 1, NULL);
    g_object_set(self->title, "label", gtk_string_list_get_string(names, selected), "visible",
                 self->instances->len <= 1, NULL);
}

static void rebuild(GgadWatch *self)
{
    const GgadType *type = watched_type(self);
    ggad_container_clear(GTK_WIDGET(self->values));
    ggad_container_clear(self->inputs);
    g_array_set_size(self->values_shown, 0);
    list_instances(self);
    list_copies(self);
    add_value_rows(self, &type->variables, false);
    add_value_rows(self, &type->lists, true);
    add_input_buttons(self, &type->inputs);
    gtk_widget_set_visible(self->state, type->states.count > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->values), self->values_shown->len > 0);
    gtk_widget_set_visible(self->inputs_title, type->inputs.count > 0);
    gtk_widget_set_visible(self->inputs, type->inputs.count > 0);
    self->outdated = false;
}

static char *state_text(GgadWatch *self, const GgadRun *run)
{
    const GgadType *type = watched_type(self);
    const char *name = ggad_symbol_name(&type->states, ggad_run_state(run, self->node));
    const GgadTime timeout = ggad_run_timeout(run, self->node);
    if (timeout == GGAD_TIME_INFINITE)
        return type->space ? g_strdup(_("No cell is going to change"))
                           : g_strdup_printf(_("State %s, waiting for an input"), name);
    /* The playing clock stands anywhere between two instants, and its last digits mean nothing. */
    const GgadTime clock = ggad_playback_clock(self->base.playback), exact = MAX(timeout - clock, 0);
    const bool between = clock != ggad_run_now(run) && timeout - ggad_run_now(run) >= GGAD_MILLISECOND;
    const GgadTimeText left = ggad_time_short_text(between ? exact - exact % GGAD_MILLISECOND : exact);
    return type->space ? g_strdup_printf(_("Next update in %s"), left.text)
                       : g_strdup_printf(_("State %s, %s left"), name, left.text);
}

static void show_state(GgadWatch *self, const GgadRun *run)
{
    g_autofree char *text = state_text(self, run);
    ggad_label_update(self->state, text);
    gtk_widget_set_tooltip_text(self->state, text);
}

static char *reason_text(const GgadTraceRow *row, GgadPlayback *playback)
{
    g_autofree char *details = ggad_row_details(ggad_playback_trace(playback), row, ggad_playback_program(playback),
                                                ggad_playback_project(playback));
    if (row->kind == GGAD_ROW_INPUT)
        return g_strdup_printf(_("Received %s"), details);
    if (row->kind == GGAD_ROW_IGNORED)
        return g_strdup(_("No guard was true, so the input was ignored"));
    return row->kind == GGAD_ROW_INTERNAL ? g_strdup_printf(_("Timeout (internal transition): %s"), details)
                                          : g_steal_pointer(&details);
}

static void add_reason(GgadWatch *self, const GgadTraceRow *row)
{
    GtkWidget *line = ggad_box_add(self->why, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    if (ggad_row_is(row, GGAD_ROWS_GUARDS)) {
        const bool holds = row->kind == GGAD_ROW_GUARD_HOLDS, fails = row->kind == GGAD_ROW_GUARD_FAILS;
        GtkWidget *sign = ggad_box_add(line, g_object_new(GTK_TYPE_LABEL, "label",
                                                          holds   ? "✓"
                                                          : fails ? "✗"
                                                                  : "–",
                                                          "valign", GTK_ALIGN_START, "width-chars", 2, NULL));
        gtk_widget_add_css_class(sign, holds ? "success" : fails ? "error" : "dim-label");
        ggad_widget_set_name(sign, ggad_row_event(row));
    }
    g_autofree char *text = reason_text(row, self->base.playback);
    ggad_box_add(line, ggad_paragraph_new(text, row->kind == GGAD_ROW_GUARD_SKIPPED ? "dim-label" : NULL));
}

static void show_why(GgadWatch *self)
{
    GgadPlayback *playback = self->base.playback;
    g_autoptr(GArray) rows = ggad_trace_explain(ggad_playback_trace(playback), self->node);
    /* Lines that come and go would make the inspector below them dance. */
    const bool shown =
        rows->len > 0 && !watched_type(self)->space && ggad_playback_state(playback) != GGAD_PLAYBACK_RUNNING;
    gtk_widget_set_visible(self->why_title, shown);
    gtk_widget_set_visible(self->why, shown);
    if (!shown)
        return;
    ggad_container_clear(self->why);
    for (guint i = 0; i < rows->len; i++)
        if (i < MOST_ROWS || i + 1 == rows->len)
            add_reason(self, &g_array_index(rows, GgadTraceRow, i));
    g_autofree char *title =
        g_strdup_printf(_("What Happened at %s"), ggad_time_text(g_array_index(rows, GgadTraceRow, 0).time).text);
    ggad_label_update(self->why_title, title);
}

/* The length, and then a line for each of the first items; NULL unless the list starts with a record. */
static char *records_text(const GgadRun *run, GgadNode node, guint32 list, guint32 most)
{
    const guint32 length = ggad_run_list_length(run, node, list);
    if (length == 0 || !ggad_is_record(ggad_run_list_item(run, node, list, 0)))
        return NULL;
    GString *text = g_string_new(NULL);
    g_string_printf(text, ngettext("%u item in the list", "%u items in the list", length), length);
    for (guint32 i = 0; i < MIN(length, most); i++) {
        g_autofree char *item = ggad_value_shown(ggad_run_records(run), ggad_run_list_item(run, node, list, i));
        g_string_append_printf(text, "\n%u: %s", i, item);
    }
    return g_string_free(g_string_append(text, most > 0 && length > most ? "\n…" : ""), FALSE);
}

/* A long value gets more lines only while it stands still. */
static void show_values(GgadWatch *self, const GgadRun *run)
{
    const bool still = ggad_playback_state(self->base.playback) != GGAD_PLAYBACK_RUNNING;
    for (guint i = 0; i < self->values_shown->len; i++) {
        const Value *value = &g_array_index(self->values_shown, Value, i);
        g_autofree char *text = ggad_variable_text(run, self->node, value->is_list, value->index, LIST_CHARACTERS);
        g_autofree char *few =
            value->is_list ? records_text(run, self->node, value->index, still ? RECORDS_SHOWN : 0) : NULL;
        g_autofree char *more = few ? records_text(run, self->node, value->index, RECORDS_IN_TOOLTIP) : NULL;
        ggad_label_update(value->label, few ? few : text);
        gtk_label_set_wrap(GTK_LABEL(value->label), still);
        gtk_label_set_lines(GTK_LABEL(value->label), still ? MOST_LINES : -1);
        if (value->is_list)
            gtk_widget_set_tooltip_text(value->label, more ? more : text);
    }
}

static void show_waiting(GgadWatch *self, const GgadRun *run)
{
    const bool asks = watched_type(self)->kind == GGAD_TYPE_SCRIPT &&
                      ggad_playback_state(self->base.playback) != GGAD_PLAYBACK_RUNNING;
    const guint32 count = asks ? ggad_run_waiting_count(run, self->node) : 0;
    g_autoptr(GString) lines = g_string_new(NULL);
    for (guint32 i = 0; i < MIN(count, MOST_WAITING); i++) {
        guint32 port;
        g_autofree char *value =
            ggad_value_shown(ggad_run_records(run), ggad_run_waiting_input(run, self->node, i, &port));
        g_string_append_printf(lines, "%s%s = %s", i ? "\n" : "", ggad_symbol_name(&watched_type(self)->inputs, port),
                               value);
    }
    g_autofree char *title =
        g_strdup_printf(ngettext("%u Input Waits in Line", "%u Inputs Wait in Line", count), count);
    ggad_label_update(self->waiting_title, title);
    ggad_label_update(self->waiting, g_string_append(lines, count > MOST_WAITING ? "\n…" : "")->str);
    gtk_widget_set_visible(self->waiting_title, count > 0);
    gtk_widget_set_visible(self->waiting, count > 0);
}

static void refresh(gpointer panel)
{
    GgadWatch *self = panel;
    if (self->node == GGAD_NO_NODE)
        return;
    if (self->outdated)
        rebuild(self);
    const GgadRun *run = ggad_playback_shown(self->base.playback);
    if (watched_type(self)->states.count > 0)
        show_state(self, run);
    show_values(self, run);
    show_waiting(self, run);
    gtk_widget_set_sensitive(self->inputs, ggad_playback_can_poke(self->base.playback));
    show_why(self);
}

static void follow_instance(GgadWatch *self)
{
    const GgadNode node = ggad_playback_node(self->base.playback, self->base.view);
    self->stepping_copy = self->stepping_copy && node == self->node;
    self->outdated = self->outdated || node != self->node;
    self->node = node;
    gtk_widget_set_visible(GTK_WIDGET(self), node != GGAD_NO_NODE);
    ggad_refresh_queue(self);
}

static void run_opened(GgadWatch *self)
{
    self->outdated = true;
    self->stepping_copy = false;
    follow_instance(self);
}

static void instance_chosen(GgadWatch *self)
{
    const guint selected = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->chooser));
    if (!self->outdated && selected < self->instances->len)
        ggad_playback_reveal(self->base.playback, self->base.view, g_array_index(self->instances, GgadNode, selected),
                             GGAD_NO_ID);
}

static GtkWidget *section_new(GgadWatch *self)
{
    GtkWidget *section = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    ggad_widget_set_margins(section, 8, 12);
    GtkWidget *top = ggad_box_add(section, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    self->title = ggad_box_add(top, ggad_label_new("", "heading"));
    self->chooser = ggad_box_add(top, ggad_drop_down_new(_("Instance that is shown")));
    gtk_widget_set_hexpand(self->title, TRUE);
    gtk_widget_set_hexpand(self->chooser, TRUE);
    ggad_panel_follow(self, self->chooser, "notify::selected", instance_chosen);
    gtk_widget_add_css_class(
        ggad_box_add(top, ggad_icon_button_new("view-dual-symbolic", _("Watch Side by Side"), "run.watch-beside")),
        "compact");
    self->copies = ggad_box_add(section, gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
    self->state = ggad_box_add(section, ggad_label_new("", "numeric"));
    self->values = ggad_box_add(section, g_object_new(GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 2, NULL));
    self->waiting_title = ggad_box_add(section, ggad_label_new("", "section-title"));
    self->waiting = ggad_box_add(section, ggad_paragraph_new("", "numeric"));
    self->inputs_title = ggad_box_add(section, ggad_label_new(_("Send a Value"), "section-title"));
    self->inputs = ggad_box_add(
        section, g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, "column-spacing", 4, "row-spacing", 2, NULL));
    self->why_title = ggad_box_add(section, ggad_paragraph_new("", "section-title"));
    self->why = ggad_box_add(section, gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
    return section;
}

GtkWidget *ggad_watch_new(GgadView *view)
{
    GgadWatch *self = ggad_panel_new(ggad_watch_get_type(), view, refresh);
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    ggad_box_add(column, section_new(self));
    ggad_box_add(column, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    adw_bin_set_child(ADW_BIN(self), column);
    ggad_panel_follow(self, self->base.playback, "opened", run_opened);
    ggad_panel_follow(self, self->base.playback, "changed", follow_instance);
    ggad_panel_follow(self, view, "navigated", follow_instance);
    run_opened(self);

    GtkWidget *both = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", FALSE, NULL);
    ggad_box_add(both, self);
    ggad_box_add(both, ggad_breakpoint_list_new(view));
    return both;
}

static void finalize(GObject *object)
{
    g_array_unref(GGAD_WATCH(object)->instances);
    g_array_unref(GGAD_WATCH(object)->values_shown);
    G_OBJECT_CLASS(ggad_watch_parent_class)->finalize(object);
}

static void ggad_watch_class_init(GgadWatchClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void ggad_watch_init(GgadWatch *self)
{
    self->instances = g_array_new(FALSE, FALSE, sizeof(GgadNode));
    self->values_shown = g_array_new(FALSE, FALSE, sizeof(Value));
}
