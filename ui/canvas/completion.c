#include "ui/canvas/completion.h"

#include <string.h>

#include "engine/model/names.h"
#include "ui/canvas/field.h"
#include "ui/canvas/style.h"

#define OFFER_LIMIT 8

struct GgadOffers {
    char *word; /* folded */
    GtkListBox *list;
    GPtrArray *texts; /* one for each row of the list */
    bool complete;    /* the word is an offer already */
    const char *before, *after;
    bool unprompted; /* nothing is typed or asked for, so only what is expected is offered */
    bool expected;
};

typedef struct {
    GtkWidget *field;
    bool dotted;
    GgadCompleter completer;
    gpointer data;
    GtkWidget *popover; /* NULL while nothing is offered */
    GtkListBox *list;
    GPtrArray *texts;
    int word_start, word_end; /* in characters */
    guint idle;
} Completion;

static GtkWidget *offer_label(const char *text, const char *style, int width)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                        "max-width-chars", width, "css-classes", (const char *[]){style, NULL}, NULL);
}

void ggad_offers_set_expected(GgadOffers *offers, bool expected)
{
    offers->expected = expected;
}

const char *ggad_offers_text_before(const GgadOffers *offers)
{
    return offers->before;
}

const char *ggad_offers_text_after(const GgadOffers *offers)
{
    return offers->after;
}

void ggad_offers_add(GgadOffers *offers, const char *name, const char *text, const char *detail)
{
    g_autofree char *folded = ggad_name_fold(name);
    if (!g_str_has_prefix(folded, offers->word) || (offers->unprompted && !offers->expected))
        return;
    if (!text && g_str_equal(folded, offers->word)) {
        offers->complete = true;
        return;
    }
    const char *inserted = text ? text : name;
    if (offers->texts->len >= OFFER_LIMIT ||
        g_ptr_array_find_with_equal_func(offers->texts, inserted, g_str_equal, NULL))
        return;
    g_ptr_array_add(offers->texts, g_strdup(inserted));
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, text && g_str_has_suffix(text, "(") ? 0 : 12);
    gtk_box_append(GTK_BOX(box), offer_label(inserted, "monospace", 30));
    if (detail)
        gtk_box_append(GTK_BOX(box), offer_label(detail, "dim-label", 44));
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "focusable", FALSE, NULL);
    gtk_list_box_append(offers->list, row);
}

/* In a text view the offers go under their word, and follow it as the text scrolls. */
static void point_at_word(Completion *self)
{
    GtkTextView *view = GTK_TEXT_VIEW(self->field);
    GtkTextIter word;
    GdkRectangle place;
    gtk_text_buffer_get_iter_at_offset(gtk_text_view_get_buffer(view), &word, self->word_start);
    gtk_text_view_get_iter_location(view, &word, &place);
    gtk_text_view_buffer_to_window_coords(view, GTK_TEXT_WINDOW_WIDGET, place.x, place.y, &place.x, &place.y);
    place.y = CLAMP(place.y, 0, MAX(0, gtk_widget_get_height(self->field) - place.height));
    gtk_popover_set_pointing_to(GTK_POPOVER(self->popover), &place);
}

static GtkAdjustment *scrolling_of(const Completion *self)
{
    return GTK_IS_TEXT_VIEW(self->field) ? gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->field)) : NULL;
}

static void hide(Completion *self)
{
    g_clear_handle_id(&self->idle, g_source_remove);
    if (self->popover && scrolling_of(self))
        g_signal_handlers_disconnect_by_data(scrolling_of(self), self);
    g_clear_pointer(&self->popover, gtk_widget_unparent);
    g_clear_pointer(&self->texts, g_ptr_array_unref);
    self->list = NULL;
}

static void accept(Completion *self, GtkListBoxRow *row)
{
    g_autofree char *text = g_strdup(self->texts->pdata[gtk_list_box_row_get_index(row)]);
    gpointer typed_in =
        GTK_IS_TEXT_VIEW(self->field) ? (gpointer)gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->field)) : self->field;
    hide(self);
    ggad_field_type_text(typed_in, self->word_start, self->word_end, text);
}

static void show(Completion *self, const GgadOffers *offers)
{
    if (!self->popover) {
        self->popover = g_object_new(GTK_TYPE_POPOVER, "autohide", FALSE, "has-arrow", FALSE, "can-focus", FALSE,
                                     "position", GTK_POS_BOTTOM, "halign", GTK_ALIGN_START, NULL);
        gtk_widget_add_css_class(self->popover, "ggad-completion");
        gtk_widget_set_parent(self->popover, self->field);
        if (scrolling_of(self))
            g_signal_connect_swapped(scrolling_of(self), "value-changed", G_CALLBACK(point_at_word), self);
    }
    if (scrolling_of(self))
        point_at_word(self);
    g_clear_pointer(&self->texts, g_ptr_array_unref);
    self->texts = g_ptr_array_ref(offers->texts);
    self->list = offers->list;
    g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(accept), self);
    gtk_popover_set_child(GTK_POPOVER(self->popover), GTK_WIDGET(self->list));
    gtk_popover_popup(GTK_POPOVER(self->popover));
    gtk_popover_present(GTK_POPOVER(self->popover));
}

/* Sets where the cursor is, in characters. Free with g_free. */
static char *field_text(GtkWidget *field, int *cursor)
{
    if (GTK_IS_EDITABLE(field)) {
        *cursor = gtk_editable_get_position(GTK_EDITABLE(field));
        return g_strdup(gtk_editable_get_text(GTK_EDITABLE(field)));
    }
    char *text = NULL;
    g_object_get(gtk_text_view_get_buffer(GTK_TEXT_VIEW(field)), "text", &text, "cursor-position", cursor, NULL);
    return text;
}

static bool is_word_character(const Completion *self, const char *at)
{
    gunichar character = g_utf8_get_char(at);
    return g_unichar_isalnum(character) || character == '_' || (self->dotted && character == '.');
}

static void offer(Completion *self, bool asked)
{
    g_autofree char *text = field_text(self->field, &self->word_end);
    const char *end = g_utf8_offset_to_pointer(text, self->word_end), *start = end;
    while (start > text && is_word_character(self, g_utf8_prev_char(start)))
        start = g_utf8_prev_char(start);
    self->word_start = (int)g_utf8_pointer_to_offset(text, start);
    g_autofree char *before = g_strndup(text, (gsize)(start - text));
    g_autofree char *word = g_strndup(start, (gsize)(end - start));
    g_autofree char *folded = ggad_name_fold(word);

    g_autoptr(GtkWidget) list = g_object_ref_sink(gtk_list_box_new());
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    GgadOffers offers = {folded,           GTK_LIST_BOX(list), texts,
                         .before = before, .after = end,       .unprompted = !*word && !asked};
    const char *line_end = strrchr(before, '\n');
    if (!is_word_character(self, end))
        self->completer(&offers, line_end ? line_end + 1 : before, self->data);
    if (texts->len > 0 && (asked || !offers.complete))
        show(self, &offers);
    else
        hide(self);
}

static gboolean offer_after_typing(gpointer data)
{
    Completion *self = data;
    self->idle = 0;
    if (gtk_widget_get_mapped(self->field))
        offer(self, false);
    return G_SOURCE_REMOVE;
}

static void choose_next(Completion *self, int step)
{
    GtkListBoxRow *chosen = gtk_list_box_get_selected_row(self->list);
    GtkListBoxRow *next =
        gtk_list_box_get_row_at_index(self->list, chosen ? gtk_list_box_row_get_index(chosen) + step : 0);
    if (next)
        gtk_list_box_select_row(self->list, next);
}

static bool take_key(Completion *self, guint key)
{
    GtkListBoxRow *chosen = gtk_list_box_get_selected_row(self->list);
    if (key == GDK_KEY_Down || key == GDK_KEY_Up)
        choose_next(self, key == GDK_KEY_Down ? 1 : -1);
    else if (key == GDK_KEY_Tab || (chosen && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)))
        accept(self, chosen ? chosen : gtk_list_box_get_row_at_index(self->list, 0));
    else if (key == GDK_KEY_Escape)
        hide(self);
    else
        return false;
    return true;
}

static gboolean key_pressed(Completion *self, guint key, guint code, GdkModifierType state)
{
    /* Quick typing must not act on what was offered for an earlier word. */
    if (self->idle && self->popover) {
        g_clear_handle_id(&self->idle, g_source_remove);
        offer(self, false);
    }
    if (key == GDK_KEY_space && (state & GDK_CONTROL_MASK)) {
        offer(self, true);
        return TRUE;
    }
    if (self->popover && take_key(self, key))
        return TRUE;
    /* Offers follow typing only, never text that a program sets. The key has yet to reach the text. */
    bool types = !(state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) &&
                 (g_unichar_isprint(gdk_keyval_to_unicode(key)) || (key == GDK_KEY_BackSpace && self->popover));
    if (types && !self->idle)
        self->idle = g_idle_add(offer_after_typing, self);
    else if (!types && key != GDK_KEY_Shift_L && key != GDK_KEY_Shift_R)
        hide(self);
    return FALSE;
}

static void completion_free(gpointer data, GClosure *closure)
{
    Completion *self = data;
    g_clear_handle_id(&self->idle, g_source_remove);
    g_free(self);
}

void ggad_completion_attach(GtkWidget *field, bool dotted, GgadCompleter completer, gpointer data)
{
    ggad_canvas_style_load();
    Completion *self = g_new(Completion, 1);
    *self = (Completion){field, dotted, completer, data};

    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    /* A widget keeps its controllers until it is finalized, so this handler can own the completion. */
    g_signal_connect_data(keys, "key-pressed", G_CALLBACK(key_pressed), self, completion_free, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(field, keys);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(hide), self);
    gtk_widget_add_controller(field, focus);
    GtkEventController *click = g_object_new(GTK_TYPE_GESTURE_CLICK, "propagation-phase", GTK_PHASE_CAPTURE, NULL);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(hide), self);
    gtk_widget_add_controller(field, click);
    g_signal_connect_swapped(field, "unmap", G_CALLBACK(hide), self);
}
