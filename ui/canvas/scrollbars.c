/* Thin scrollbars over the canvas, shown only while some of the diagram is out of sight that way. */
#include "ui/canvas/canvas-private.h"

/* In widget pixels. */
#define END_MARGIN 24.0
#define SLACK 6.0

typedef struct {
    double start, length;
} Stretch;

static Stretch stretch_of(GgadRect rect, GtkOrientation orientation)
{
    return orientation == GTK_ORIENTATION_HORIZONTAL ? (Stretch){rect.x, rect.width} : (Stretch){rect.y, rect.height};
}

static void slid(GtkAdjustment *adjustment, GgadCanvas *self)
{
    bool across =
        adjustment == gtk_scrollbar_get_adjustment(GTK_SCROLLBAR(self->scrollbars[GTK_ORIENTATION_HORIZONTAL]));
    double from = across ? self->viewport.origin.x : self->viewport.origin.y;
    double distance = round((gtk_adjustment_get_value(adjustment) - from) * self->viewport.zoom);
    if (distance != 0)
        ggad_canvas_pan(self, across ? (GgadPoint){distance, 0} : (GgadPoint){0, distance});
}

void ggad_canvas_init_scrollbars(GgadCanvas *self)
{
    for (GtkOrientation orientation = 0; orientation < G_N_ELEMENTS(self->scrollbars); orientation++) {
        GtkAdjustment *adjustment = gtk_adjustment_new(0, 0, 0, 0, 0, 0);
        GtkWidget *bar = self->scrollbars[orientation] = gtk_scrollbar_new(orientation, adjustment);
        g_signal_connect(adjustment, "value-changed", G_CALLBACK(slid), self);
        gtk_widget_add_css_class(bar, "overlay-indicator");
        gtk_widget_set_cursor_from_name(bar, "default");
        gtk_widget_set_child_visible(bar, FALSE);
        gtk_widget_set_parent(bar, GTK_WIDGET(self));
    }
}

static void allocate_bar(GgadCanvas *self, GtkOrientation orientation)
{
    GtkWidget *bar = self->scrollbars[orientation];
    GgadRect bounds = ggad_marks_bounds(self->live_marks, self->scene);
    Stretch seen = stretch_of(ggad_viewport_visible(&self->viewport), orientation),
            all = stretch_of(bounds, orientation);
    double hidden = MAX(seen.start - all.start, all.start + all.length - (seen.start + seen.length));
    bool needed = !ggad_rect_is_none(bounds) && hidden * self->viewport.zoom > SLACK;
    /* One that is being dragged stays, with its range as it was, until it is let go. */
    bool held = gtk_widget_get_state_flags(bar) & GTK_STATE_FLAG_ACTIVE;
    gtk_widget_set_child_visible(bar, needed || held);
    if (!needed && !held)
        return;
    double margin = END_MARGIN / self->viewport.zoom;
    if (!held)
        gtk_adjustment_configure(gtk_scrollbar_get_adjustment(GTK_SCROLLBAR(bar)), seen.start,
                                 MIN(all.start - margin, seen.start),
                                 MAX(all.start + all.length + margin, seen.start + seen.length), seen.length / 10,
                                 seen.length * 0.9, seen.length);

    int thickness = 0, width = self->viewport.width, height = self->viewport.height;
    gtk_widget_measure(bar, !orientation, -1, &thickness, NULL, NULL, NULL);
    GdkRectangle along_bottom = {0, height - thickness, width - thickness, thickness};
    GdkRectangle along_right = {width - thickness, 0, thickness, height - thickness};
    gtk_widget_size_allocate(bar, orientation == GTK_ORIENTATION_HORIZONTAL ? &along_bottom : &along_right, -1);
}

void ggad_canvas_allocate_scrollbars(GgadCanvas *self)
{
    allocate_bar(self, GTK_ORIENTATION_HORIZONTAL);
    allocate_bar(self, GTK_ORIENTATION_VERTICAL);
}
