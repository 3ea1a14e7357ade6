/* The buttons above a canvas. Their pictures are drawn, in the notation of the diagram itself. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/canvas-private.h"
#include "ui/canvas/tools/tool.h"

#define ICON_WIDTH 24
#define ICON_HEIGHT 16

/* Pictures for the buttons that are commands rather than tools. */
enum {
    PICTURE_VARIABLE = GGAD_TOOL_COUNT,
    PICTURE_ARRANGE
};

static void trace(cairo_t *cr, const double *points, gsize count)
{
    cairo_new_sub_path(cr);
    for (gsize i = 0; i + 1 < count; i += 2)
        cairo_line_to(cr, points[i], points[i + 1]);
}
#define TRACE(cr, ...) trace(cr, (const double[]){__VA_ARGS__}, sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

static void draw_arrow(cairo_t *cr, bool dashed)
{
    TRACE(cr, 23, 8, 16, 4, 16, 12);
    cairo_fill(cr);
    cairo_set_dash(cr, (const double[]){3.5, 2.5}, dashed ? 2 : 0, 0);
    TRACE(cr, 1, 8, 17, 8);
}

static void trace_picture(cairo_t *cr, int picture)
{
    switch (picture) {
    case GGAD_TOOL_SELECT:
        TRACE(cr, 8, 1, 8, 14, 11, 11, 13, 15.5, 15, 14.5, 13, 10, 17.5, 10);
        cairo_fill(cr);
        break;
    case GGAD_TOOL_STATE:
        cairo_arc(cr, 12, 8, 7, 0, 2 * G_PI);
        break;
    case GGAD_TOOL_EXTERNAL:
    case GGAD_TOOL_INTERNAL:
        draw_arrow(cr, picture == GGAD_TOOL_INTERNAL);
        break;
    case GGAD_TOOL_ATOMIC:
        cairo_arc(cr, 12, 8, 3, 0, 2 * G_PI);
        cairo_rectangle(cr, 2, 1, 20, 14);
        break;
    case GGAD_TOOL_COUPLED:
        cairo_rectangle(cr, 2, 1, 20, 14);
        cairo_rectangle(cr, 6, 6, 4, 4);
        cairo_rectangle(cr, 14, 6, 4, 4);
        TRACE(cr, 10, 8, 14, 8);
        break;
    case GGAD_TOOL_CELLS:
        cairo_rectangle(cr, 5, 1, 7, 7);
        cairo_rectangle(cr, 12, 8, 7, 7);
        cairo_fill(cr);
        cairo_rectangle(cr, 5, 1, 14, 14);
        break;
    case GGAD_TOOL_LINK:
        TRACE(cr, 23, 12, 17, 8.5, 17, 15.5);
        cairo_fill(cr);
        TRACE(cr, 2, 3, 11, 3, 11, 12, 18, 12);
        break;
    case GGAD_TOOL_INPUT:
        TRACE(cr, 5, 3, 14, 8, 5, 13, 5, 3, 14, 8);
        TRACE(cr, 18, 1, 18, 15);
        break;
    case GGAD_TOOL_OUTPUT:
        TRACE(cr, 10, 2, 20, 8, 10, 14);
        cairo_fill(cr);
        TRACE(cr, 6, 1, 6, 15);
        break;
    case GGAD_TOOL_NOTE:
        TRACE(cr, 19, 6, 14, 1, 5, 1, 5, 15, 19, 15, 19, 6, 14, 6, 14, 1);
        break;
    case PICTURE_VARIABLE:
        TRACE(cr, 3, 4, 10, 13);
        TRACE(cr, 10, 4, 3, 13);
        TRACE(cr, 14, 7, 21, 7);
        TRACE(cr, 14, 11, 21, 11);
        break;
    default:
        cairo_rectangle(cr, 2, 6, 5, 4);
        cairo_rectangle(cr, 17, 1, 5, 4);
        cairo_rectangle(cr, 17, 11, 5, 4);
        TRACE(cr, 17, 3, 12, 3, 12, 13, 17, 13);
        TRACE(cr, 7, 8, 12, 8);
    }
}

static void draw_picture(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer picture)
{
    GdkRGBA colour;
    gtk_style_context_get_color(gtk_widget_get_style_context(GTK_WIDGET(area)), &colour);
    gdk_cairo_set_source_rgba(cr, &colour);
    cairo_set_line_width(cr, 1.5);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    trace_picture(cr, GPOINTER_TO_INT(picture));
    cairo_stroke(cr);
}

static GtkWidget *add_button(GtkWidget *box, GtkWidget *button, const char *action, const char *name,
                             const char *tooltip)
{
    g_object_set(button, "has-frame", FALSE, "focus-on-click", FALSE, "tooltip-text", tooltip, NULL);
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    gtk_box_append(GTK_BOX(box), button);
    return button;
}

static GtkWidget *pictured_button(GType type, int picture, const char *label)
{
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", ICON_WIDTH, "content-height", ICON_HEIGHT,
                                   "halign", GTK_ALIGN_CENTER, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_picture, GINT_TO_POINTER(picture), NULL);
    GtkWidget *caption = gtk_label_new(label), *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 1);
    gtk_widget_add_css_class(caption, "caption");
    gtk_box_append(GTK_BOX(box), area);
    gtk_box_append(GTK_BOX(box), caption);
    GtkWidget *button = g_object_new(type, "child", box, NULL);
    gtk_widget_add_css_class(button, "ggad-tool");
    return button;
}

typedef struct {
    GtkWidget *button;
    GgadTool tool;
} ToolButton;

static void show_if_it_applies(const ToolButton *self, GgadView *view)
{
    gtk_widget_set_visible(self->button, ggad_tool_applies(self->tool, ggad_view_definition(view)));
}

static void tool_button_free(gpointer self, GClosure *closure)
{
    g_free(self);
}

static void show_with_tool(GtkWidget *button, GgadCanvas *canvas, GgadTool tool)
{
    ToolButton *self = g_memdup2(&(ToolButton){button, tool}, sizeof *self);
    GClosure *closure = g_cclosure_new_swap(G_CALLBACK(show_if_it_applies), self, tool_button_free);
    g_object_watch_closure(G_OBJECT(button), closure);
    g_signal_connect_closure(canvas->view, "navigated", closure, FALSE);
    show_if_it_applies(self, canvas->view);
}

static GtkWidget *tool_buttons(GgadCanvas *canvas)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 1);
    for (GgadTool tool = 0; tool < GGAD_TOOL_COUNT; tool++) {
        const GgadToolInfo *info = ggad_tool_info(tool);
        if (tool == GGAD_TOOL_NOTE)
            show_with_tool(add_button(box, pictured_button(GTK_TYPE_BUTTON, PICTURE_VARIABLE, _("Variable")),
                                      "canvas.add-variable", _("Variable"), _("Add a variable (V)")),
                           canvas, GGAD_TOOL_STATE);
        g_autofree char *action = g_strconcat("canvas.tool::", info->name, NULL);
        GtkWidget *button = pictured_button(GTK_TYPE_TOGGLE_BUTTON, (int)tool, _(info->label));
        show_with_tool(add_button(box, button, action, _(info->label), _(info->tooltip)), canvas, tool);
    }
    add_button(box, pictured_button(GTK_TYPE_BUTTON, PICTURE_ARRANGE, _("Arrange")), "canvas.arrange", _("Arrange"),
               _("Arrange the diagram automatically (Ctrl+L)"));
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", box, "hscrollbar-policy", GTK_POLICY_AUTOMATIC,
                        "vscrollbar-policy", GTK_POLICY_NEVER, "hexpand", TRUE, NULL);
}

typedef struct {
    GtkButton *button;
    double zoom;
} ZoomLabel;

static gboolean show_zoom(gpointer data)
{
    g_autofree ZoomLabel *label = data;
    g_autofree char *text = g_strdup_printf(_("%d%%"), (int)round(100 * label->zoom));
    gtk_button_set_label(label->button, text);
    g_object_unref(label->button);
    return G_SOURCE_REMOVE;
}

/* The zoom can change while the window is being laid out, when no label may. */
static void zoom_changed(GtkWidget *button, GParamSpec *spec, GgadCanvas *canvas)
{
    const ZoomLabel label = {g_object_ref(GTK_BUTTON(button)), canvas->viewport.zoom};
    g_idle_add_full(G_PRIORITY_HIGH_IDLE, show_zoom, g_memdup2(&label, sizeof label), NULL);
}

GtkWidget *ggad_tool_strip_new(GgadCanvas *canvas)
{
    GtkWidget *strip = g_object_new(GTK_TYPE_BOX, "accessible-role", GTK_ACCESSIBLE_ROLE_TOOLBAR, NULL);
    gtk_widget_add_css_class(strip, "ggad-tool-strip");
    gtk_accessible_update_property(GTK_ACCESSIBLE(strip), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Drawing tools"), -1);
    gtk_widget_insert_action_group(strip, "canvas", ggad_canvas_actions(canvas));
    gtk_box_append(GTK_BOX(strip), tool_buttons(canvas));

    GtkWidget *zoom = g_object_new(GTK_TYPE_BOX, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_box_append(GTK_BOX(strip), zoom);
    add_button(zoom, gtk_button_new_from_icon_name("zoom-out-symbolic"), "canvas.zoom-out", _("Zoom Out"),
               _("Zoom out (Ctrl+−)"));
    GtkWidget *level = gtk_button_new_with_label("");
    gtk_widget_add_css_class(level, "ggad-zoom");
    add_button(zoom, level, "canvas.zoom-actual", _("Actual Size"), _("Actual size (Ctrl+0)"));
    g_signal_connect_object(canvas, "notify::zoom", G_CALLBACK(zoom_changed), level, G_CONNECT_SWAPPED);
    zoom_changed(level, NULL, canvas);
    add_button(zoom, gtk_button_new_from_icon_name("zoom-in-symbolic"), "canvas.zoom-in", _("Zoom In"),
               _("Zoom in (Ctrl++)"));
    add_button(zoom, gtk_button_new_from_icon_name("zoom-fit-best-symbolic"), "canvas.zoom-fit", _("Fit to Window"),
               _("Fit to window (F)"));
    return strip;
}
