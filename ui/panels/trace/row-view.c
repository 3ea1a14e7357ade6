#include "ui/panels/trace/row-view.h"

#include <math.h>

#define ROWS_PER_NOTCH 3

struct _GgadRowView {
    GgadPanel base;
    GtkWidget *content;
    GtkAdjustment *scroll; /* in rows */
    int head, pitch;
    GgadRowsShown show;
    gpointer owner;
    GgadRowSelection *rows;
    guint followed; /* how many rows had happened when the present was last brought into view */
    guint catching_up;
    bool scrolled_away;
};

G_DEFINE_FINAL_TYPE(GgadRowView, ggad_row_view, GGAD_TYPE_PANEL)

guint ggad_row_view_first(GgadRowView *self)
{
    return (guint)round(gtk_adjustment_get_value(self->scroll));
}

static guint page_of(const GgadRowView *self)
{
    return (guint)MAX((gtk_widget_get_height(self->content) - self->head) / self->pitch, 1);
}

static gboolean refresh_again(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    GGAD_ROW_VIEW(widget)->catching_up = 0;
    ggad_refresh_queue(widget);
    return G_SOURCE_REMOVE;
}

static void refresh_at_next_frame(GgadRowView *self)
{
    if (!self->catching_up)
        self->catching_up = gtk_widget_add_tick_callback(GTK_WIDGET(self), refresh_again, NULL, NULL);
}

static void user_scrolled(GgadRowView *self)
{
    const guint first = ggad_row_view_first(self);
    self->scrolled_away = self->followed <= first || self->followed > first + page_of(self);
    ggad_refresh_queue(self);
}

static void refresh(gpointer panel)
{
    GgadRowView *self = panel;
    if (self->rows && !ggad_row_selection_update(self->rows))
        refresh_at_next_frame(self);
    const guint count = self->rows ? ggad_row_selection_count(self->rows) : 0, page = page_of(self);
    const guint past = self->rows ? ggad_row_selection_count_shown(self->rows) : 0;
    double first = gtk_adjustment_get_value(self->scroll);
    /* Somebody who has scrolled away during a run is reading. */
    const bool reading = self->scrolled_away && ggad_playback_state(self->base.playback) == GGAD_PLAYBACK_RUNNING;
    self->scrolled_away = reading;
    if (past != self->followed && !reading && (past <= first || past > first + page))
        first = (double)past - ceil(page * 0.7);
    self->followed = past;
    g_signal_handlers_block_by_func(self->scroll, user_scrolled, self);
    gtk_adjustment_configure(self->scroll, first, 0, MAX(count, page), 1, page, page);
    g_signal_handlers_unblock_by_func(self->scroll, user_scrolled, self);
    self->show(self->owner, ggad_row_view_first(self), page + 1);
}

void ggad_row_view_set_rows(GgadRowView *self, GgadRowSelection *rows)
{
    self->rows = rows;
    self->followed = G_MAXUINT;
    ggad_refresh_queue(self);
}

static void scroll_by(GgadRowView *self, double rows)
{
    gtk_adjustment_set_value(self->scroll, gtk_adjustment_get_value(self->scroll) + rows);
}

static gboolean scrolled(GgadRowView *self, double dx, double dy, GtkEventControllerScroll *controller)
{
    if (dy == 0 || gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller)) & GDK_SHIFT_MASK)
        return FALSE;
    const bool wheel = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL;
    scroll_by(self, wheel ? dy * ROWS_PER_NOTCH : dy / self->pitch);
    return TRUE;
}

static void go_to(GgadRowView *self, guint index)
{
    const GgadTraceRow *row = self->rows ? ggad_row_selection_row(self->rows, index) : NULL;
    if (row)
        ggad_playback_go_to_row(self->base.playback, row);
}

static void clicked(GgadRowView *self, int presses, double x, double y)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    const guint index = ggad_row_view_first(self) + (guint)(MAX(y - self->head, 0) / self->pitch);
    const GgadTraceRow *row = self->rows && y >= self->head ? ggad_row_selection_row(self->rows, index) : NULL;
    if (row && presses == 1)
        ggad_playback_go_to_row(self->base.playback, row);
    else if (row)
        ggad_playback_reveal(self->base.playback, self->base.view, row->node, GGAD_NO_ID);
}

/* Several rows belong to one transition, so going back passes them all. */
static guint previous_step(const GgadRowView *self, guint past)
{
    const GgadTraceRow *present = ggad_row_selection_row(self->rows, past - 1), *row;
    while (present && (row = ggad_row_selection_row(self->rows, past - 1)) && row->position == present->position)
        past--;
    return past - 1;
}

static gboolean key_pressed(GgadRowView *self, guint key)
{
    const guint past = self->rows ? ggad_row_selection_count_shown(self->rows) : 0;
    if (!self->rows)
        return FALSE;
    if (key == GDK_KEY_Down || key == GDK_KEY_Up)
        go_to(self, key == GDK_KEY_Down ? past : previous_step(self, past));
    else if (key == GDK_KEY_Page_Down || key == GDK_KEY_Page_Up)
        scroll_by(self, (key == GDK_KEY_Page_Down ? 1.0 : -1.0) * page_of(self));
    else if (key == GDK_KEY_Home || key == GDK_KEY_End)
        gtk_adjustment_set_value(self->scroll, key == GDK_KEY_Home ? 0 : gtk_adjustment_get_upper(self->scroll));
    else
        return FALSE;
    return TRUE;
}

static void resized(GgadRowView *self)
{
    self->followed = G_MAXUINT;
    refresh_at_next_frame(self);
}

static void add_controllers(GgadRowView *self)
{
    GtkEventController *wheel = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    gtk_event_controller_set_propagation_phase(wheel, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(wheel, "scroll", G_CALLBACK(scrolled), self);
    gtk_widget_add_controller(self->content, wheel);
    GtkGesture *click = gtk_gesture_click_new();
    g_signal_connect_swapped(click, "released", G_CALLBACK(clicked), self);
    gtk_widget_add_controller(self->content, GTK_EVENT_CONTROLLER(click));
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(key_pressed), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

GgadRowView *ggad_row_view_new(GgadView *view, GtkWidget *content, int head, int pitch, GgadRowsShown show,
                               gpointer owner)
{
    GgadRowView *self = ggad_panel_new(ggad_row_view_get_type(), view, refresh);
    self->content = content;
    self->head = head;
    self->pitch = pitch;
    self->show = show;
    self->owner = owner;
    self->scroll = gtk_adjustment_new(0, 0, 1, 1, 1, 1);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_set_hexpand(ggad_box_add(box, content), TRUE);
    /* This sliver only tells when the height changes. */
    ggad_panel_follow(self, ggad_box_add(box, g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", 1, NULL)), "resize",
                      resized);
    ggad_box_add(box, gtk_scrollbar_new(GTK_ORIENTATION_VERTICAL, self->scroll));
    g_object_set(self, "child", box, "vexpand", TRUE, "focusable", TRUE, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "view");
    gtk_widget_add_css_class(GTK_WIDGET(self), "run-rows");
    ggad_panel_follow(self, self->scroll, "value-changed", user_scrolled);
    add_controllers(self);
    return self;
}

static void ggad_row_view_class_init(GgadRowViewClass *class)
{
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_LIST);
}

static void ggad_row_view_init(GgadRowView *self)
{
}
