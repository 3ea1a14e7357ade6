#include "ui/canvas/field.h"

#include <stdbool.h>
#include <string.h>

static bool continues_character(char byte)
{
    return ((guchar)byte & 0xC0) == 0x80;
}

static void replace_in_buffer(GtkTextBuffer *buffer, int start, int end, const char *text, int length)
{
    GtkTextIter from;
    GtkTextIter to;
    gtk_text_buffer_get_iter_at_offset(buffer, &from, start);
    gtk_text_buffer_get_iter_at_offset(buffer, &to, end);
    gtk_text_buffer_delete(buffer, &from, &to);
    gtk_text_buffer_insert(buffer, &from, text, length);
}

static void replace_difference(GtkTextBuffer *buffer, const char *text)
{
    g_autofree char *old = NULL;
    g_object_get(buffer, "text", &old, NULL);
    if (g_str_equal(old, text))
        return;
    gsize head = 0;
    while (old[head] == text[head])
        head++;
    while (head > 0 && continues_character(old[head]))
        head--;
    gsize old_end = strlen(old);
    gsize new_end = strlen(text);
    for (; old_end > head && new_end > head && old[old_end - 1] == text[new_end - 1]; old_end--)
        new_end--;
    for (; continues_character(old[old_end]); old_end++)
        new_end++;
    replace_in_buffer(buffer, (int)g_utf8_strlen(old, (gssize)head), (int)g_utf8_strlen(old, (gssize)old_end),
                      text + head, (int)(new_end - head));
}

static void set_entry_text(GtkEditable *entry, const char *text)
{
    /* Switching undo off is the only public way to empty an entry's history. */
    const gboolean undoable = gtk_editable_get_enable_undo(entry);
    gtk_editable_set_enable_undo(entry, FALSE);
    if (!g_str_equal(gtk_editable_get_text(entry), text))
        gtk_editable_set_text(entry, text);
    gtk_editable_set_enable_undo(entry, undoable);
}

void ggad_field_set_text(gpointer field, const char *text)
{
    if (GTK_IS_EDITABLE(field)) {
        set_entry_text(field, text);
        return;
    }
    gtk_text_buffer_begin_irreversible_action(field);
    replace_difference(field, text);
    gtk_text_buffer_end_irreversible_action(field);
}

void ggad_field_type_text(gpointer field, int start, int end, const char *text)
{
    if (GTK_IS_EDITABLE(field)) {
        gtk_editable_delete_text(field, start, end);
        gtk_editable_insert_text(field, text, -1, &start);
        gtk_editable_set_position(field, start);
        return;
    }
    gtk_text_buffer_begin_user_action(field);
    replace_in_buffer(field, start, end, text, -1);
    gtk_text_buffer_end_user_action(field);
}

GtkWidget *ggad_number_field_new(int least, int most, int value)
{
    GtkWidget *field = gtk_spin_button_new_with_range(least, most, 1);
    gtk_editable_set_enable_undo(GTK_EDITABLE(field), FALSE);
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(field), value);
    return field;
}
