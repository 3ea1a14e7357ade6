#include "ui/canvas/actions-area.h"

#include <string.h>

#include "ui/canvas/code-view.h"
#include "ui/canvas/field.h"
#include "ui/canvas/indent.h"

/* In pixels. */
#define MARGIN 6
#define LEAST_HEIGHT 52
#define MOST_HEIGHT 260

struct _GgadActionsArea {
    GtkSourceView parent_instance;
    GgadScriptField script;
    guint resizing;
};

G_DEFINE_FINAL_TYPE(GgadActionsArea, ggad_actions_area, GTK_SOURCE_TYPE_VIEW)

GtkTextBuffer *ggad_actions_area_buffer(GgadActionsArea *area)
{
    return gtk_text_view_get_buffer(GTK_TEXT_VIEW(area));
}

char *ggad_actions_area_text(GgadActionsArea *area)
{
    char *text = NULL;
    g_object_get(ggad_actions_area_buffer(area), "text", &text, NULL);
    return text;
}

GtkWidget *ggad_actions_area_frame(GgadActionsArea *area)
{
    return gtk_widget_get_parent(GTK_WIDGET(area));
}

GgadScriptField *ggad_actions_area_script(GgadActionsArea *area)
{
    return &area->script;
}

static void recheck(GgadActionsArea *self)
{
    GtkTextBuffer *buffer = ggad_actions_area_buffer(self);
    g_autofree char *text = ggad_actions_area_text(self);
    g_autoptr(GgadDiagnostics) errors = ggad_script_field_check(&self->script, GTK_WIDGET(self), text);
    GtkTextIter start, end;
    gtk_text_buffer_get_bounds(buffer, &start, &end);
    gtk_text_buffer_remove_tag_by_name(buffer, "error", &start, &end);
    GGAD_EACH(const GgadDiagnostic, error, errors) {
        gtk_text_buffer_get_iter_at_offset(buffer, &start, (int)g_utf8_strlen(text, error->offset));
        gtk_text_buffer_get_iter_at_offset(buffer, &end, (int)g_utf8_strlen(text, error->offset + error->length));
        gtk_text_buffer_apply_tag_by_name(buffer, "error", &start, &end);
    }
}

void ggad_actions_area_set_subject(GgadActionsArea *area, GgadId definition, GgadId element, GgadField field)
{
    area->script.definition = definition;
    area->script.element = element;
    area->script.field = field;
    recheck(area);
}

/* A new line starts under the braces that are open, and a '}' that starts a line goes back under its partner. */
static gboolean indent(GgadActionsArea *self, guint key, guint code, GdkModifierType state)
{
    const bool breaks = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;
    GtkTextBuffer *buffer = ggad_actions_area_buffer(self);
    GtkTextIter first, from, to;
    if ((!breaks && key != GDK_KEY_braceright) || (state & GDK_CONTROL_MASK))
        return FALSE;
    gtk_text_buffer_get_start_iter(buffer, &first);
    gtk_text_buffer_get_selection_bounds(buffer, &from, &to);
    g_autofree char *before = gtk_text_iter_get_text(&first, &from);
    guint depth = ggad_open_braces(before);
    if (!breaks) {
        const char *line = strrchr(before, '\n');
        if (!line || line[1 + strspn(line + 1, " \t")])
            return FALSE;
        gtk_text_iter_set_line_offset(&from, 0);
    }
    while (breaks && gtk_text_iter_get_char(&to) == ' ')
        gtk_text_iter_forward_char(&to);
    depth -= depth > 0 && (!breaks || gtk_text_iter_get_char(&to) == '}');
    g_autofree char *typed = g_strdup_printf(breaks ? "\n%*s" : "%*s}", (int)depth * GGAD_INDENT_WIDTH, "");
    ggad_field_type_text(buffer, gtk_text_iter_get_offset(&from), gtk_text_iter_get_offset(&to), typed);
    gtk_text_view_scroll_mark_onscreen(GTK_TEXT_VIEW(self), gtk_text_buffer_get_insert(buffer));
    return TRUE;
}

static gboolean fit_height(gpointer data)
{
    GgadActionsArea *self = data;
    self->resizing = 0;
    GtkTextIter end;
    int top = 0, height = 0;
    gtk_text_buffer_get_end_iter(ggad_actions_area_buffer(self), &end);
    gtk_text_view_get_line_yrange(GTK_TEXT_VIEW(self), &end, &top, &height);
    gtk_widget_set_size_request(ggad_actions_area_frame(self), -1,
                                CLAMP(top + height + 2 * MARGIN, LEAST_HEIGHT, MOST_HEIGHT));
    return G_SOURCE_REMOVE;
}

/* The height of the text is known only in the middle of a frame, when no size may be changed. */
static void queue_fit(GgadActionsArea *self)
{
    if (!self->resizing && ggad_actions_area_frame(self))
        self->resizing = g_idle_add(fit_height, self);
}

static void ggad_actions_area_dispose(GObject *object)
{
    G_OBJECT_CLASS(ggad_actions_area_parent_class)->dispose(object);
    g_clear_handle_id(&GGAD_ACTIONS_AREA(object)->resizing, g_source_remove);
}

static void ggad_actions_area_finalize(GObject *object)
{
    ggad_script_field_clear(&GGAD_ACTIONS_AREA(object)->script);
    G_OBJECT_CLASS(ggad_actions_area_parent_class)->finalize(object);
}

static void ggad_actions_area_class_init(GgadActionsAreaClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ggad_actions_area_dispose;
    G_OBJECT_CLASS(class)->finalize = ggad_actions_area_finalize;
}

static void ggad_actions_area_init(GgadActionsArea *self)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(indent), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    /* Added last, so that it sees Enter first. */
    ggad_completion_attach(GTK_WIDGET(self), false, ggad_script_field_complete, &self->script);
}

GgadActionsArea *ggad_actions_area_new(GgadDocument *document, const char *name)
{
    GgadActionsArea *self = g_object_new(GGAD_TYPE_ACTIONS_AREA, "monospace", TRUE, "wrap-mode", GTK_WRAP_WORD_CHAR,
                                         "accepts-tab", FALSE, "top-margin", MARGIN, "bottom-margin", MARGIN,
                                         "left-margin", MARGIN, "right-margin", MARGIN, NULL);
    self->script.document = g_object_ref(document);
    ggad_code_view_set_up(GTK_SOURCE_VIEW(self));
    ggad_code_view_set_language(GTK_SOURCE_VIEW(self), "gadscript");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    GtkWidget *frame = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self, "hscrollbar-policy", GTK_POLICY_EXTERNAL,
                                    "vscrollbar-policy", GTK_POLICY_EXTERNAL, "height-request", LEAST_HEIGHT, NULL);
    gtk_widget_add_css_class(frame, "ggad-actions");
    GtkTextBuffer *buffer = ggad_actions_area_buffer(self);
    g_signal_connect_object(buffer, "changed", G_CALLBACK(recheck), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(recheck), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(buffer, "changed", G_CALLBACK(queue_fit), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self)), "changed", G_CALLBACK(queue_fit),
                            self, G_CONNECT_SWAPPED);
    return self;
}
