#include "ui/panels/plots/chart-view.h"

#include "ui/canvas/style.h"
#include "ui/panels/plots/plot-menu.h"
#include "ui/run/plot/readout.h"

#include <glib/gi18n-lib.h>

#define ZOOM_PER_NOTCH 1.3
#define PIXELS_PER_NOTCH 40.0
#define DRAG_THRESHOLD 4.0
#define MENU_WIDTH 24.0
#define NARROWEST 1e-8
#define FURTHEST_AHEAD 60

struct _GgadChartView {
    GgadPanel base;
    GgadChart chart;
    GtkWidget *rows, *axis;
    GPtrArray *areas; /* one for each track */
    guint edition;    /* of the recording that they were made for */
    guint appearance; /* likewise */
    guint known;      /* how many tracks there were, before any that it should scroll to */
    bool fitted, measured, dragged, added;
    GgadTime followed; /* the present, when it was last brought into view */
    GgadRange view_at_press;
    double pointer;
};

G_DEFINE_FINAL_TYPE(GgadChartView, ggad_chart_view, GGAD_TYPE_PANEL)

static const GgadTrack *track_at(const GgadChartView *self, guint index)
{
    const GgadRecording *recording = self->chart.recording;
    const bool current = self->edition == recording->edition && index < recording->tracks->len;
    return current ? g_ptr_array_index(recording->tracks, index) : NULL;
}

/* GGAD_NO_INDEX for an area that has just been removed. */
static guint index_of(const GgadChartView *self, gconstpointer area)
{
    guint index = 0;
    return g_ptr_array_find(self->areas, area, &index) ? index : GGAD_NO_INDEX;
}

static double width_of(const GgadChartView *self)
{
    return gtk_widget_get_width(self->axis);
}

static void redraw(GgadChartView *self)
{
    self->measured = false;
    gtk_widget_queue_draw(self->axis);
    GGAD_EACH(GtkWidget, area, self->areas) {
        gtk_widget_queue_draw(area);
    }
}

static void prepare(GgadChartView *self, cairo_t *cr)
{
    self->chart.palette = ggad_canvas_palette();
    self->chart.columns = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    if (!self->measured)
        ggad_chart_measure(&self->chart, cr);
    self->measured = true;
}

static void draw_track(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    GgadChartView *self = data;
    prepare(self, cr);
    if (track_at(self, index_of(self, area)))
        ggad_chart_paint_track(cr, &self->chart, index_of(self, area), (GgadRect){0, 0, width, height});
}

static void draw_axis(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    GgadChartView *self = data;
    prepare(self, cr);
    ggad_chart_paint_axis(cr, &self->chart, (GgadRect){0, 0, width, height});
}

/* What is yet to come is in it too, so that the axis stands still while the run fills it; but not so much that what
 * has happened shrinks to nothing. */
static GgadRange whole_run(GgadChartView *self)
{
    GgadRange whole = ggad_chart_extent(&self->chart);
    const double horizon = ggad_time_to_seconds(ggad_playback_horizon(self->base.playback));
    if (horizon > 0 && horizon < whole.high * FURTHEST_AHEAD)
        whole.high = MAX(self->chart.recording->end > 0 || self->chart.compare ? whole.high : 0, horizon);
    return whole;
}

static void show_range(GgadChartView *self, double low, double span)
{
    const GgadRange whole = whole_run(self);
    span = CLAMP(span, MIN(MAX(NARROWEST, whole.high * 1e-13), whole.high), whole.high);
    low = CLAMP(low, 0, whole.high - span);
    self->chart.view = (GgadRange){low, low + span};
    self->fitted = span >= whole.high;
    redraw(self);
}

static double span_of(GgadRange range)
{
    return range.high - range.low;
}

static void zoom_at(GgadChartView *self, double seconds, double factor)
{
    const GgadRange view = self->chart.view;
    show_range(self, seconds - (seconds - view.low) / factor, span_of(view) / factor);
}

void ggad_chart_view_zoom(GgadChartView *self, double factor)
{
    const GgadRange view = self->chart.view;
    const double now = ggad_time_to_seconds(ggad_playback_clock(self->base.playback));
    zoom_at(self, now >= view.low && now <= view.high ? now : (view.low + view.high) / 2, factor);
}

void ggad_chart_view_fit(GgadChartView *self)
{
    show_range(self, 0, INFINITY);
}

void ggad_chart_view_compare(GgadChartView *self, bool compare)
{
    self->chart.compare = compare;
    ggad_refresh_queue(self);
}

const GgadChart *ggad_chart_view_chart(GgadChartView *self)
{
    return &self->chart;
}

/* GGAD_NO_TIME outside the border of a plot over time. */
static GgadTime time_under(GgadChartView *self, GtkEventController *controller, double x)
{
    const GgadTrack *track = track_at(self, index_of(self, gtk_event_controller_get_widget(controller)));
    const double left = self->chart.left, right = width_of(self) - self->chart.right;
    if (!track || track->plot->histogram || x < left - DRAG_THRESHOLD || x > right + DRAG_THRESHOLD)
        return GGAD_NO_TIME;
    return ggad_chart_pick(&self->chart, track, width_of(self), CLAMP(x, left, right));
}

static void pointer_moved(GtkEventController *controller, double x, double y, GgadChartView *self)
{
    const GgadTime cursor = time_under(self, controller, x);
    self->pointer = x;
    if (cursor != self->chart.cursor) {
        self->chart.cursor = cursor;
        redraw(self);
    }
}

static void pointer_left(GgadChartView *self)
{
    self->chart.cursor = GGAD_NO_TIME;
    redraw(self);
}

/* The plain wheel is left to scroll through the plots, as it does the drawing. */
static gboolean scrolled(GtkEventControllerScroll *controller, double dx, double dy, GgadChartView *self)
{
    const GdkModifierType held = gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller));
    const double notch =
        gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL ? 1 : PIXELS_PER_NOTCH;
    const double span = span_of(self->chart.view), sideways = (held & GDK_SHIFT_MASK ? dy : dx) / notch;
    if (held & GDK_CONTROL_MASK)
        zoom_at(self, ggad_chart_seconds_at(&self->chart, width_of(self), self->pointer),
                pow(ZOOM_PER_NOTCH, -dy / notch));
    else if (held & GDK_SHIFT_MASK || fabs(dx) > fabs(dy))
        show_range(self, self->chart.view.low + span * sideways / 10, span);
    else
        return FALSE;
    return TRUE;
}

static void pressed(GtkGesture *gesture, double x, double y, GgadChartView *self)
{
    self->view_at_press = self->chart.view;
    self->dragged = false;
    gtk_widget_grab_focus(gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(gesture)));
}

static void dragged(GtkGesture *gesture, double dx, double dy, GgadChartView *self)
{
    self->dragged = self->dragged || fabs(dx) > DRAG_THRESHOLD;
    const double span = span_of(self->view_at_press);
    if (self->dragged)
        show_range(self,
                   self->view_at_press.low - span * dx / MAX(width_of(self) - self->chart.left - self->chart.right, 1),
                   span);
}

static void released(GtkGestureDrag *gesture, double dx, double dy, GgadChartView *self)
{
    double x = 0;
    gtk_gesture_drag_get_start_point(gesture, &x, NULL);
    const GgadTime time = self->dragged ? GGAD_NO_TIME : time_under(self, GTK_EVENT_CONTROLLER(gesture), x);
    if (time != GGAD_NO_TIME)
        ggad_playback_go_to_time(self->base.playback, time);
}

/* Moves the cursor to the track's next or previous sample, and brings it into view. */
static void step_cursor(GgadChartView *self, const GgadTrack *track, bool forwards)
{
    const GgadTime from =
        self->chart.cursor != GGAD_NO_TIME ? self->chart.cursor : ggad_playback_clock(self->base.playback);
    const gsize index = forwards ? ggad_series_count_before(track->series, from + 1)
                                 : ggad_series_count_before(track->series, from) - 1;
    if (index >= ggad_series_length(track->series))
        return;
    self->chart.cursor = ggad_series_samples(track->series)[index].time;
    const GgadRange view = self->chart.view;
    const double seconds = ggad_time_to_seconds(self->chart.cursor);
    show_range(self, seconds < view.low || seconds > view.high ? seconds - span_of(view) / 2 : view.low, span_of(view));
}

static gboolean key_pressed(GtkEventController *controller, guint key, guint code, GdkModifierType held,
                            GgadChartView *self)
{
    const GgadTrack *track = track_at(self, index_of(self, gtk_event_controller_get_widget(controller)));
    if (!track || held & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return FALSE;
    if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        step_cursor(self, track, key == GDK_KEY_Right);
    else if (key == GDK_KEY_Return && self->chart.cursor != GGAD_NO_TIME)
        ggad_playback_go_to_time(self->base.playback, self->chart.cursor);
    else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_minus)
        ggad_chart_view_zoom(self, key == GDK_KEY_minus ? 0.5 : 2);
    else if (key == GDK_KEY_0)
        ggad_chart_view_fit(self);
    else
        return FALSE;
    return TRUE;
}

/* A narrow heading cuts the statistics short. */
static gboolean explain_heading(GtkWidget *area, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip,
                                GgadChartView *self)
{
    const GgadTrack *track = track_at(self, index_of(self, area));
    if (!track || y > GGAD_PLOT_LINE_HEIGHT)
        return FALSE;
    g_autofree char *summary = ggad_track_summary(track, self->chart.recording->end);
    g_autofree char *text = g_strjoin("\n", track->title, summary, NULL);
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void add_controllers(GgadChartView *self, GtkWidget *area)
{
    gtk_widget_set_has_tooltip(area, TRUE);
    g_signal_connect(area, "query-tooltip", G_CALLBACK(explain_heading), self);
    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect(motion, "motion", G_CALLBACK(pointer_moved), self);
    ggad_panel_follow(self, motion, "leave", pointer_left);
    gtk_widget_add_controller(area, motion);
    GtkEventController *wheel = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    g_signal_connect(wheel, "scroll", G_CALLBACK(scrolled), self);
    gtk_widget_add_controller(area, wheel);
    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect(drag, "drag-begin", G_CALLBACK(pressed), self);
    g_signal_connect(drag, "drag-update", G_CALLBACK(dragged), self);
    g_signal_connect(drag, "drag-end", G_CALLBACK(released), self);
    gtk_widget_add_controller(area, GTK_EVENT_CONTROLLER(drag));
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect(keys, "key-pressed", G_CALLBACK(key_pressed), self);
    gtk_widget_add_controller(area, keys);
}

static gboolean scroll_to_end(GtkWidget *widget, GdkFrameClock *clock, gpointer scroll)
{
    gtk_adjustment_set_value(scroll, gtk_adjustment_get_upper(scroll));
    return G_SOURCE_REMOVE;
}

/* The scrolled window is being laid out, and would miss a change made now. */
static void show_added_plot(GgadChartView *self, GtkAdjustment *scroll)
{
    if (self->added)
        gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_end, scroll, NULL);
    self->added = false;
}

static void add_row(GgadChartView *self)
{
    GtkWidget *area =
        g_object_new(GTK_TYPE_DRAWING_AREA, "focusable", TRUE, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    gtk_widget_add_css_class(area, "run-rows");
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_track, self, NULL);
    add_controllers(self, area);
    ggad_box_add(self->rows, g_object_new(GTK_TYPE_OVERLAY, "child", area, "vexpand", TRUE, NULL));
    g_ptr_array_add(self->areas, area);
}

static void remove_last_row(GgadChartView *self)
{
    GtkWidget *row = gtk_widget_get_last_child(self->rows);
    if (ggad_widget_holds_focus(row))
        gtk_root_set_focus(gtk_widget_get_root(row),
                           self->areas->len > 1 ? self->areas->pdata[self->areas->len - 2] : NULL);
    gtk_box_remove(GTK_BOX(self->rows), row);
    g_ptr_array_remove_index(self->areas, self->areas->len - 1);
}

static void fit_row(GgadChartView *self, guint index)
{
    GtkWidget *area = g_ptr_array_index(self->areas, index), *old_menu = gtk_widget_get_next_sibling(area);
    GtkOverlay *row = GTK_OVERLAY(gtk_widget_get_parent(area));
    const GgadTrack *track = track_at(self, index);
    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(area), (int)ggad_chart_least_height(track));
    if (old_menu && ggad_widget_holds_focus(old_menu))
        gtk_widget_grab_focus(area);
    if (old_menu)
        gtk_overlay_remove_overlay(row, old_menu);
    gtk_overlay_add_overlay(row,
                            ggad_plot_menu_new(self->base.document, track, index == 0, !track_at(self, index + 1)));
}

/* Rows are reused, so that the focus and the scrolling outlast a new run. */
static void rebuild(GgadChartView *self)
{
    const guint count = self->chart.recording->tracks->len;
    if (self->edition != self->chart.recording->edition)
        self->added = self->known > 0 && count > self->known;
    self->known = count;
    self->edition = self->chart.recording->edition;
    self->appearance = self->chart.recording->appearance;
    while (self->areas->len > count)
        remove_last_row(self);
    while (self->areas->len < count)
        add_row(self);
    for (guint i = 0; i < count; i++)
        fit_row(self, i);
}

static void name_tracks(GgadChartView *self)
{
    for (guint i = 0; i < self->areas->len; i++) {
        const GgadTrack *track = track_at(self, i);
        g_autofree char *summary = ggad_track_summary(track, self->chart.recording->end);
        g_autofree char *name = track->plot->histogram
                                    ? g_strdup_printf(_("Histogram of %s: %s"), track->title, summary)
                                    : g_strdup_printf(_("Plot of %s: %s"), track->title, summary);
        ggad_widget_set_name(g_ptr_array_index(self->areas, i), name);
    }
}

static void refresh(gpointer panel)
{
    GgadChartView *self = panel;
    GgadPlayback *playback = self->base.playback;
    if (self->edition != self->chart.recording->edition || self->appearance != self->chart.recording->appearance)
        rebuild(self);
    if (!ggad_playback_busy(playback))
        name_tracks(self);
    const GgadTime now = ggad_playback_clock(playback);
    const double seconds = ggad_time_to_seconds(now), span = span_of(self->chart.view);
    double low = self->chart.view.low;
    if (now != self->followed && seconds > self->chart.view.high)
        low = seconds - span * (ggad_playback_has_future(playback) ? 0.5 : 1);
    else if (now != self->followed && seconds < low)
        low = seconds - span / 2;
    self->followed = now;
    self->chart.now = ggad_playback_is_live(playback) ? now : GGAD_NO_TIME;
    show_range(self, low, self->fitted ? INFINITY : span);
}

static void run_opened(GgadChartView *self)
{
    self->fitted = true;
}

GgadChartView *ggad_chart_view_new(GgadView *view)
{
    GgadChartView *self = ggad_panel_new(ggad_chart_view_get_type(), view, refresh);
    self->chart = (GgadChart){.recording = ggad_playback_recording(self->base.playback),
                              .view = {0, 1},
                              .now = GGAD_NO_TIME,
                              .cursor = GGAD_NO_TIME,
                              .corner = MENU_WIDTH};
    self->fitted = true;
    self->known = self->chart.recording->tracks->len;
    self->rows = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkScrolledWindow *scroller = ggad_box_add(column, ggad_scroller_new(self->rows));
    ggad_panel_follow(self, gtk_scrolled_window_get_vadjustment(scroller), "changed", show_added_plot);
    self->axis =
        ggad_box_add(column, g_object_new(GTK_TYPE_DRAWING_AREA, "content-height", (int)GGAD_CHART_AXIS_HEIGHT, NULL));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->axis), draw_axis, self, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "view");
    adw_bin_set_child(ADW_BIN(self), column);
    ggad_panel_follow(self, self->base.playback, "opened", run_opened);
    ggad_refresh_on(self, adw_style_manager_get_default(), "notify");
    return self;
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(GGAD_CHART_VIEW(object)->areas);
    G_OBJECT_CLASS(ggad_chart_view_parent_class)->finalize(object);
}

static void ggad_chart_view_class_init(GgadChartViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void ggad_chart_view_init(GgadChartView *self)
{
    self->areas = g_ptr_array_new();
}
