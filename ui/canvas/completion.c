#include "ui/canvas/completion.h"

#include <string.h>

#include "engine/model/names.h"
#include "ui/canvas/field.h"

#define OFFER_LIMIT 8
#define TEXT_KEY "completion"

struct GgadOffers {
    char *word; /* folded */
    GtkListBox *list;
    guint count;
    bool complete; /* the word is an offer already */
};

typedef struct {
    GtkEntry *entry;
    bool dotted;
    GgadCompleter completer;
    gpointer data;
    GtkWidget *popover; /* NULL while nothing is offered */
    GtkListBox *list;
    int word_start, word_end; /* in characters */
    guint idle;
} Completion;

static GtkWidget *offer_label(const char *text, const char *style, int width)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                        "max-width-chars", width, "css-classes", (const char *[]){style, NULL}, NULL);
}

void ggad_offers_add(GgadOffers *offers, const char *name, const char *text, const char *detail)
{
    g_autofree char *folded = ggad_name_fold(name);
    if (!g_str_has_prefix(folded, offers->word))
        return;
    if (!text && g_str_equal(folded, offers->word)) {
        offers->complete = true;
        return;
    }
    if (offers->count >= OFFER_LIMIT)
        return;
    offers->count++;
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, text && g_str_has_suffix(text, "(") ? 0 : 12);
    gtk_box_append(GTK_BOX(box), offer_label(text ? text : name, "monospace", 30));
    if (detail)
        gtk_box_append(GTK_BOX(box), offer_label(detail, "dim-label", 44));
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "focusable", FALSE, NULL);
    g_object_set_data_full(G_OBJECT(row), TEXT_KEY, g_strdup(text ? text : name), g_free);
    gtk_list_box_append(offers->list, row);
}

static void hide(Completion *self)
{
    g_clear_handle_id(&self->idle, g_source_remove);
    g_clear_pointer(&self->popover, gtk_widget_unparent);
    self->list = NULL;
}

static void accept(Completion *self, GtkListBoxRow *row)
{
    g_autofree char *text = g_strdup(g_object_get_data(G_OBJECT(row), TEXT_KEY));
    ggad_field_type_text(self->entry, self->word_start, self->word_end, text);
    hide(self);
}

static void show(Completion *self, GtkListBox *list)
{
    if (!self->popover) {
        self->popover = g_object_new(GTK_TYPE_POPOVER, "autohide", FALSE, "has-arrow", FALSE, "can-focus", FALSE,
                                     "position", GTK_POS_BOTTOM, "halign", GTK_ALIGN_START, NULL);
        gtk_widget_add_css_class(self->popover, "ggad-completion");
        gtk_widget_set_parent(self->popover, GTK_WIDGET(self->entry));
    }
    self->list = list;
    g_signal_connect_swapped(list, "row-activated", G_CALLBACK(accept), self);
    gtk_popover_set_child(GTK_POPOVER(self->popover), GTK_WIDGET(list));
    gtk_popover_popup(GTK_POPOVER(self->popover));
    gtk_popover_present(GTK_POPOVER(self->popover));
}

static bool is_word_character(const Completion *self, const char *at)
{
    gunichar character = g_utf8_get_char(at);
    return g_unichar_isalnum(character) || character == '_' || (self->dotted && character == '.');
}

static void offer(Completion *self, bool asked)
{
    GtkEditable *editable = GTK_EDITABLE(self->entry);
    const char *text = gtk_editable_get_text(editable);
    self->word_end = gtk_editable_get_position(editable);
    const char *end = g_utf8_offset_to_pointer(text, self->word_end), *start = end;
    while (start > text && is_word_character(self, g_utf8_prev_char(start)))
        start = g_utf8_prev_char(start);
    self->word_start = (int)g_utf8_pointer_to_offset(text, start);
    g_autofree char *before = g_strndup(text, (gsize)(start - text));
    g_autofree char *word = g_strndup(start, (gsize)(end - start));
    g_autofree char *folded = ggad_name_fold(word);

    g_autoptr(GtkWidget) list = g_object_ref_sink(gtk_list_box_new());
    GgadOffers offers = {folded, GTK_LIST_BOX(list)};
    if ((*word || asked) && !is_word_character(self, end))
        self->completer(&offers, before, self->data);
    if (offers.count > 0 && (asked || !offers.complete))
        show(self, offers.list);
    else
        hide(self);
}

static gboolean offer_after_typing(gpointer data)
{
    Completion *self = data;
    self->idle = 0;
    if (gtk_widget_get_mapped(GTK_WIDGET(self->entry)))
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

static void completion_free(gpointer data)
{
    Completion *self = data;
    g_clear_handle_id(&self->idle, g_source_remove);
    g_free(self);
}

void ggad_completion_attach(GtkEntry *entry, bool dotted, GgadCompleter completer, gpointer data)
{
    Completion *self = g_new(Completion, 1);
    *self = (Completion){entry, dotted, completer, data};
    g_object_set_data_full(G_OBJECT(entry), "ggad-completion", self, completion_free);

    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(key_pressed), self);
    gtk_widget_add_controller(GTK_WIDGET(entry), keys);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(hide), self);
    gtk_widget_add_controller(GTK_WIDGET(entry), focus);
    g_signal_connect_swapped(entry, "unmap", G_CALLBACK(hide), self);
}
