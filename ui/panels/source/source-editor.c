#include "ui/panels/source/source-editor.h"

#include "ui/canvas/code-view.h"
#include "ui/canvas/field.h"
#include "ui/canvas/vocabulary.h"
#include "ui/panels/common/refresh.h"
#include "ui/panels/common/widgets.h"

#define MARGIN 4

G_DECLARE_FINAL_TYPE(GgadSourceEditor, ggad_source_editor, GGAD, SOURCE_EDITOR, GtkSourceView)

struct _GgadSourceEditor {
    GtkSourceView parent_instance;
    GgadDiagnostics *marked; /* those that are underlined */
    GgadView *view;          /* nullable; for completion */
};

G_DEFINE_FINAL_TYPE(GgadSourceEditor, ggad_source_editor, GTK_SOURCE_TYPE_VIEW)

static void ggad_source_editor_finalize(GObject *object)
{
    g_ptr_array_unref(GGAD_SOURCE_EDITOR(object)->marked);
    g_clear_object(&GGAD_SOURCE_EDITOR(object)->view);
    G_OBJECT_CLASS(ggad_source_editor_parent_class)->finalize(object);
}

static void ggad_source_editor_class_init(GgadSourceEditorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ggad_source_editor_finalize;
}

static void ggad_source_editor_init(GgadSourceEditor *self)
{
    self->marked = ggad_diagnostics_new();
}

static GtkTextBuffer *buffer_of(GtkSourceView *editor)
{
    return gtk_text_view_get_buffer(GTK_TEXT_VIEW(editor));
}

void ggad_source_editor_set_language(GtkSourceView *editor, const char *language)
{
    ggad_code_view_set_language(editor, language);
}

void ggad_source_editor_set_text(GtkSourceView *editor, const char *text)
{
    ggad_field_set_text(buffer_of(editor), text);
}

static GtkTextIter iter_at(GtkSourceView *editor, guint line, guint column)
{
    GtkTextIter iter;
    gtk_text_buffer_get_iter_at_line_offset(buffer_of(editor), &iter, (int)MAX(line, 1) - 1, (int)MAX(column, 1) - 1);
    return iter;
}

/* A diagnostic without a length covers the word at its column, or without a column its line. */
static void underline(GtkSourceView *editor, const GgadDiagnostic *diagnostic)
{
    GtkTextIter start = iter_at(editor, diagnostic->line, diagnostic->column);
    if (gtk_text_iter_ends_line(&start) && !gtk_text_iter_starts_line(&start))
        gtk_text_iter_backward_char(&start);
    GtkTextIter end = start;
    guint covered = 0;
    while (!gtk_text_iter_ends_line(&end)) {
        gunichar character = gtk_text_iter_get_char(&end);
        if (diagnostic->column && covered &&
            (diagnostic->length ? covered >= diagnostic->length : g_unichar_isspace(character)))
            break;
        covered += (guint)g_unichar_to_utf8(character, NULL);
        gtk_text_iter_forward_char(&end);
    }
    gtk_text_buffer_apply_tag_by_name(buffer_of(editor),
                                      diagnostic->severity == GGAD_SEVERITY_ERROR ? "error" : "warning", &start, &end);
}

void ggad_source_editor_mark(GtkSourceView *editor, const GgadDiagnostics *diagnostics)
{
    GtkTextIter start;
    GtkTextIter end;
    gtk_text_buffer_get_bounds(buffer_of(editor), &start, &end);
    gtk_text_buffer_remove_tag_by_name(buffer_of(editor), "error", &start, &end);
    gtk_text_buffer_remove_tag_by_name(buffer_of(editor), "warning", &start, &end);
    GgadDiagnostics *marked = GGAD_SOURCE_EDITOR(editor)->marked;
    g_ptr_array_set_size(marked, 0);
    GGAD_EACH(const GgadDiagnostic, diagnostic, diagnostics) {
        if (diagnostic->line == 0 || diagnostic->severity == GGAD_SEVERITY_NOTE)
            continue;
        underline(editor, diagnostic);
        g_ptr_array_add(marked, ggad_diagnostic_copy(diagnostic));
    }
}

static GtkTextIter cursor_of(GtkSourceView *editor)
{
    GtkTextIter cursor;
    gtk_text_buffer_get_iter_at_mark(buffer_of(editor), &cursor, gtk_text_buffer_get_insert(buffer_of(editor)));
    return cursor;
}

guint ggad_source_editor_cursor(GtkSourceView *editor, guint *column)
{
    GtkTextIter cursor = cursor_of(editor);
    *column = (guint)gtk_text_iter_get_line_offset(&cursor) + 1;
    return (guint)gtk_text_iter_get_line(&cursor) + 1;
}

void ggad_source_editor_go_to(GtkSourceView *editor, guint line, guint column)
{
    GtkTextIter iter = iter_at(editor, line, column);
    gtk_text_buffer_place_cursor(buffer_of(editor), &iter);
    gtk_text_view_scroll_to_mark(GTK_TEXT_VIEW(editor), gtk_text_buffer_get_insert(buffer_of(editor)), 0.1, FALSE, 0,
                                 0);
}

static gboolean explain(GtkSourceView *editor, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
    GtkTextIter iter = cursor_of(editor);
    gtk_text_view_window_to_buffer_coords(GTK_TEXT_VIEW(editor), GTK_TEXT_WINDOW_WIDGET, x, y, &x, &y);
    if (!by_keyboard && !gtk_text_view_get_iter_at_location(GTK_TEXT_VIEW(editor), &iter, x, y))
        return FALSE;
    g_autoptr(GString) text = g_string_new("");
    GGAD_EACH(const GgadDiagnostic, diagnostic, GGAD_SOURCE_EDITOR(editor)->marked)
        if (diagnostic->line == (guint)gtk_text_iter_get_line(&iter) + 1)
            g_string_append_printf(text, "%s%s", text->len ? "\n" : "", diagnostic->message);
    gtk_tooltip_set_text(tooltip, text->str);
    return text->len > 0;
}

static void complete(GgadOffers *offers, const char *before, gpointer view)
{
    if (ggad_view_definition(view))
        ggad_offer_source(offers, ggad_view_project(view), ggad_view_definition(view), before);
}

void ggad_source_complete_in(GtkSourceView *editor, GgadView *view)
{
    GGAD_SOURCE_EDITOR(editor)->view = g_object_ref(view);
    ggad_completion_attach(GTK_WIDGET(editor), false, complete, view);
}

/* The notice under the editor may appear over the line that is being typed. */
static void keep_cursor_in_sight(gpointer editor)
{
    if (!ggad_widget_holds_focus(editor))
        return;
    GdkRectangle cursor;
    gtk_text_view_get_cursor_locations(editor, NULL, &cursor, NULL);
    GtkAdjustment *scrolling = gtk_scrollable_get_vadjustment(editor);
    gtk_adjustment_clamp_page(scrolling, cursor.y, cursor.y + cursor.height + 2 * MARGIN);
}

static void watch_height(GtkSourceView *editor)
{
    ggad_refresh_on(editor, gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(editor)), "notify::page-size");
}

GtkSourceView *ggad_source_editor_new(void)
{
    GtkSourceView *editor = g_object_new(ggad_source_editor_get_type(), "monospace", TRUE, "show-line-numbers", TRUE,
                                         "highlight-current-line", TRUE, "accepts-tab", FALSE, "top-margin", MARGIN,
                                         "bottom-margin", MARGIN, "left-margin", 6, "has-tooltip", TRUE, NULL);
    ggad_code_view_set_up(editor);
    g_signal_connect(editor, "query-tooltip", G_CALLBACK(explain), NULL);
    ggad_refresh_install(editor, keep_cursor_in_sight);
    g_signal_connect(editor, "realize", G_CALLBACK(watch_height), NULL);
    return editor;
}

static GtkAdjustment *adjustment_beside(GtkWidget *bar)
{
    return gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(gtk_widget_get_prev_sibling(bar)));
}

static void bar_moved(GtkAdjustment *own, GtkWidget *bar)
{
    gtk_adjustment_set_value(adjustment_beside(bar), gtk_adjustment_get_value(own));
}

static void update_bar(gpointer bar)
{
    GtkAdjustment *view = adjustment_beside(bar);
    GtkAdjustment *own = gtk_scrollbar_get_adjustment(bar);
    g_signal_handlers_block_by_func(own, bar_moved, bar);
    gtk_adjustment_configure(own, gtk_adjustment_get_value(view), 0, gtk_adjustment_get_upper(view),
                             gtk_adjustment_get_step_increment(view), gtk_adjustment_get_page_increment(view),
                             gtk_adjustment_get_page_size(view));
    g_signal_handlers_unblock_by_func(own, bar_moved, bar);
    /* It keeps its room, or the text would wrap anew and might need it again. */
    gtk_widget_set_opacity(bar, gtk_adjustment_get_upper(view) > gtk_adjustment_get_page_size(view) ? 1 : 0);
}

/* The editor changes its adjustment in the middle of a frame, and GTK then complains as it paints a scroll bar that
 * shares it. So this bar has its own, which follows between frames. */
GtkWidget *ggad_source_editor_scroller_new(GtkSourceView *editor)
{
    gtk_text_view_set_wrap_mode(GTK_TEXT_VIEW(editor), GTK_WRAP_WORD_CHAR);
    GtkScrolledWindow *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_EXTERNAL, "vscrollbar-policy",
                     GTK_POLICY_EXTERNAL, "hexpand", TRUE, "vexpand", TRUE, "child", editor, NULL);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(box, "view");
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(scroller));
    GtkWidget *bar = gtk_scrollbar_new(GTK_ORIENTATION_VERTICAL, NULL);
    gtk_box_append(GTK_BOX(box), bar);
    g_signal_connect_object(gtk_scrollbar_get_adjustment(GTK_SCROLLBAR(bar)), "value-changed", G_CALLBACK(bar_moved),
                            bar, 0);
    ggad_refresh_install(bar, update_bar);
    ggad_refresh_on(bar, adjustment_beside(bar), "notify");
    return box;
}
