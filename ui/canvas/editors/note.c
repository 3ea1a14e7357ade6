/* Edits a note's text. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/editors/editor.h"
#include "ui/canvas/field.h"
#include "ui/document/edit/elements.h"

#define NOTE_WIDTH 260

typedef struct {
    GgadEditor base;
    GtkTextBuffer *buffer;
} NoteEditor;

/* A note that is emptied goes, since there would be nothing left to see. */
static char *apply(GgadEditor *editor, GgadProject *project)
{
    g_autofree char *text = NULL;
    g_object_get(((NoteEditor *)editor)->buffer, "text", &text, NULL);
    GgadNote *note = ggad_definition_find(ggad_project_edit(project, editor->canvas->shown), editor->element);
    ggad_string_set(&note->text, g_strchomp(text));
    if (!*text)
        ggad_edit_delete(project, editor->canvas->shown, &editor->element, 1);
    return NULL;
}

static gboolean key_pressed(GgadEditor *editor, guint key, guint code, GdkModifierType state)
{
    if ((key != GDK_KEY_Return && key != GDK_KEY_KP_Enter) || (state & GDK_SHIFT_MASK))
        return FALSE;
    ggad_editor_confirm(editor);
    return TRUE;
}

void ggad_note_editor_open(GgadCanvas *canvas, const GgadNote *note)
{
    static const GgadEditorClass class = {sizeof(NoteEditor), N_("Edit Note"), apply};
    GgadId id = note->element.id;
    NoteEditor *self = ggad_editor_new(&class, canvas, id, ggad_scene_element_bounds(canvas->scene, id));
    GtkWidget *view = g_object_new(GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE,
                                   "left-margin", 3, "top-margin", 3, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(view), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Note"), -1);
    self->buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));
    ggad_field_set_text(self->buffer, note->text);
    GtkTextIter start, end;
    gtk_text_buffer_get_bounds(self->buffer, &start, &end);
    gtk_text_buffer_select_range(self->buffer, &end, &start);
    g_signal_connect_swapped(self->buffer, "changed", G_CALLBACK(ggad_editor_refresh), self);

    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(key_pressed), self);
    gtk_widget_add_controller(view, keys);
    gtk_box_append(GTK_BOX(self->base.row),
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", view, "hscrollbar-policy", GTK_POLICY_NEVER,
                                "width-request", NOTE_WIDTH, "height-request", NOTE_WIDTH / 3, "hexpand", TRUE, NULL));
    self->base.help = _("Shift+Enter starts a new line.");
    ggad_editor_open(&self->base, view);
}
