#include "ui/panels/source/source-pane.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/source.h"
#include "ui/document/edit/elements.h"
#include "ui/panels/common/refresh.h"
#include "ui/panels/common/widgets.h"
#include "ui/panels/source/completion.h"
#include "ui/panels/source/source-editor.h"
#include "ui/panels/source/source-session.h"

#define TYPING_PAUSE_MS 350

/* Text that does not parse. */
typedef struct {
    char *text;
    char *replaces; /* what the definition said when the text was begun */
} Draft;

struct _GgadSourcePane {
    GtkBox parent_instance;
    GgadView *view;
    GtkSourceView *editor;
    GtkWidget *notice, *message;
    GgadId definition;          /* whose text the editor holds */
    char *said;                 /* nullable; ggad_source_text when the editor last agreed with the definition */
    GgadDefinition *located;    /* nullable; for the lines of its elements */
    GgadSourceSession *session; /* nullable */
    GHashTable *drafts;         /* Draft, by definition */
    guint timer;                /* runs while what was typed has yet to be applied */
    bool updating;              /* the pane itself is changing the editor, the document or the selection */
};

G_DEFINE_FINAL_TYPE(GgadSourcePane, ggad_source_pane, GTK_TYPE_BOX)

static void draft_free(gpointer data)
{
    Draft *draft = data;
    g_free(draft->text);
    g_free(draft->replaces);
    g_free(draft);
}

static Draft *current_draft(GgadSourcePane *self)
{
    return g_hash_table_lookup(self->drafts, GUINT_TO_POINTER(self->definition));
}

static char *editor_text(GgadSourcePane *self)
{
    return ggad_buffer_text(gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->editor)));
}

GgadId ggad_source_pane_unapplied(GgadSourcePane *pane)
{
    GGAD_EACH(const GgadDefinition, definition, ggad_view_project(pane->view)->definitions)
        if (g_hash_table_contains(pane->drafts, GUINT_TO_POINTER(definition->id)))
            return definition->id;
    return GGAD_NO_ID;
}

static void keep_draft(GgadSourcePane *self, const char *text)
{
    Draft *draft = current_draft(self);
    if (!draft) {
        draft = g_new0(Draft, 1);
        draft->replaces = g_strdup(self->said);
        g_hash_table_insert(self->drafts, GUINT_TO_POINTER(self->definition), draft);
    }
    ggad_string_set(&draft->text, text);
}

static void apply_typed(GgadSourcePane *self)
{
    GgadDocument *document = ggad_view_document(self->view);
    if (!self->timer)
        return;
    g_clear_handle_id(&self->timer, g_source_remove);
    if (!ggad_project_definition(ggad_document_project(document), self->definition))
        return;
    if (!self->session)
        self->session = ggad_source_session_new(document, self->definition);
    g_autofree char *text = editor_text(self);
    self->updating = true;
    if (ggad_source_session_apply(self->session, text, NULL)) {
        g_hash_table_remove(self->drafts, GUINT_TO_POINTER(self->definition));
        g_free(self->said);
        self->said = ggad_source_text(ggad_document_project(document), self->definition);
    } else {
        keep_draft(self, text);
    }
    self->updating = false;
    ggad_refresh_queue(self);
}

static gboolean typing_paused(gpointer self)
{
    apply_typed(self);
    return G_SOURCE_REMOVE;
}

static void typed(GgadSourcePane *self)
{
    if (self->updating)
        return;
    g_clear_handle_id(&self->timer, g_source_remove);
    self->timer = g_timeout_add(TYPING_PAUSE_MS, typing_paused, self);
}

static void show_notice(GgadSourcePane *self, const GgadDiagnostics *diagnostics)
{
    const Draft *draft = current_draft(self);
    gtk_widget_set_visible(self->notice, draft != NULL);
    if (!draft)
        return;
    g_autoptr(GString) text = g_string_new("");
    GGAD_EACH(const GgadDiagnostic, diagnostic, diagnostics)
        if (text->len == 0 && diagnostic->severity == GGAD_SEVERITY_ERROR)
            g_string_printf(text, _("Not applied yet. Line %u: %s"), MAX(diagnostic->line, 1), diagnostic->message);
    if (g_strcmp0(draft->replaces, self->said) != 0)
        g_string_append_printf(text, "%s%s", text->len ? "\n" : "",
                               _("The drawing has changed meanwhile. Mending this text will replace those changes."));
    gtk_label_set_text(GTK_LABEL(self->message), text->str);
}

/* The user's own spacing stays for as long as the definition says the same. */
static void show_text(GgadSourcePane *self, const GgadDefinition *definition)
{
    g_autofree char *says = ggad_source_text(ggad_view_project(self->view), definition->id);
    bool another = definition->id != self->definition;
    if (!another && g_strcmp0(says, self->said) == 0)
        return;
    if (another)
        g_clear_pointer(&self->session, ggad_source_session_free);
    self->definition = definition->id;
    ggad_string_set(&self->said, says);
    ggad_source_editor_set_language(self->editor, definition->kind == GGAD_DEFINITION_ATOMIC ? "gadscript" : "cdpp-ma");
    ggad_source_editor_set_text(self->editor, current_draft(self) ? current_draft(self)->text : says);
    if (another)
        ggad_source_editor_go_to(self->editor, 1, 1);
}

static void go_to_selection(GgadSourcePane *self)
{
    const GgadElement *selected = ggad_view_selected(self->view);
    const GgadElement *located = selected && self->located ? ggad_definition_find(self->located, selected->id) : NULL;
    if (located && located->line && !ggad_widget_holds_focus(GTK_WIDGET(self->editor)))
        ggad_source_editor_go_to(self->editor, located->line, located->column);
}

static void refresh(gpointer pane)
{
    GgadSourcePane *self = pane;
    if (ggad_view_definition_id(self->view) != self->definition)
        apply_typed(self);
    const GgadDefinition *definition = ggad_view_definition(self->view);
    if (!definition || self->timer)
        return;
    self->updating = true;
    show_text(self, definition);
    g_autofree char *text = editor_text(self);
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_clear_pointer(&self->located, ggad_definition_unref);
    self->located = ggad_source_locate(ggad_view_document(self->view), self->definition, text, diagnostics);
    ggad_source_editor_mark(self->editor, diagnostics);
    show_notice(self, diagnostics);
    go_to_selection(self);
    self->updating = false;
}

static void document_changed(GgadSourcePane *self, guint changes)
{
    if (self->updating)
        return;
    g_clear_pointer(&self->session, ggad_source_session_free);
    if (changes & (GGAD_CHANGE_MEANING | GGAD_CHANGE_DRAWING))
        ggad_refresh_queue(self);
}

static void selection_changed(GgadSourcePane *self)
{
    if (self->updating)
        return;
    self->updating = true;
    go_to_selection(self);
    self->updating = false;
}

/* The last element that starts on the cursor's line, at or before it. */
static GgadId element_at_cursor(GgadSourcePane *self)
{
    guint column = 0;
    guint line = ggad_source_editor_cursor(self->editor, &column);
    const GgadElement *best = NULL;
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++)
        GGAD_EACH(const GgadElement, element, ggad_definition_elements(self->located, kind))
            if (element->line == line && (!best || (element->column <= column && element->column > best->column)))
                best = element;
    return best ? best->id : GGAD_NO_ID;
}

static void cursor_moved(GgadSourcePane *self)
{
    if (self->updating || self->timer || !self->located || self->definition != ggad_view_definition_id(self->view) ||
        !ggad_widget_holds_focus(GTK_WIDGET(self->editor)))
        return;
    GgadId element = element_at_cursor(self);
    self->updating = true;
    if (ggad_definition_find(ggad_view_definition(self->view), element))
        ggad_view_select_one(self->view, element);
    self->updating = false;
}

static void discard(GtkWidget *widget, const char *action, GVariant *parameter)
{
    GgadSourcePane *self = GGAD_SOURCE_PANE(widget);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_hash_table_remove(self->drafts, GUINT_TO_POINTER(self->definition));
    g_clear_pointer(&self->said, g_free);
    ggad_refresh_queue(self);
}

static void keep_as_note(GtkWidget *widget, const char *action, GVariant *parameter)
{
    GgadSourcePane *self = GGAD_SOURCE_PANE(widget);
    GgadDocument *document = ggad_view_document(self->view);
    g_autofree char *text = editor_text(self);
    GgadId note = ggad_edit_add_note(ggad_document_begin(document, _("Add Note")), self->definition, text, NULL);
    ggad_document_commit(document);
    discard(widget, action, parameter);
    ggad_view_reveal(self->view, self->definition, note, GGAD_FIELD_NONE);
}

static GtkWidget *notice_new(GgadSourcePane *self)
{
    self->message = ggad_paragraph_new("", NULL);
    gtk_widget_set_hexpand(self->message, TRUE);
    self->notice = g_object_new(GTK_TYPE_BOX, "spacing", 6, "visible", FALSE, NULL);
    gtk_widget_add_css_class(self->notice, "notice");
    gtk_box_append(GTK_BOX(self->notice), self->message);
    gtk_box_append(GTK_BOX(self->notice),
                   g_object_new(GTK_TYPE_BUTTON, "label", _("Keep as a Note"), "action-name", "source.keep-as-note",
                                "valign", GTK_ALIGN_CENTER, "tooltip-text",
                                _("Put this text in a note, which is saved with the diagram"), NULL));
    gtk_box_append(GTK_BOX(self->notice), g_object_new(GTK_TYPE_BUTTON, "label", _("Revert"), "action-name",
                                                       "source.discard", "valign", GTK_ALIGN_CENTER, "tooltip-text",
                                                       _("Drop this text, and show what the drawing says"), NULL));
    return self->notice;
}

static void ggad_source_pane_dispose(GObject *object)
{
    GgadSourcePane *self = GGAD_SOURCE_PANE(object);
    self->updating = true;
    g_clear_handle_id(&self->timer, g_source_remove);
    G_OBJECT_CLASS(ggad_source_pane_parent_class)->dispose(object);
}

static void ggad_source_pane_finalize(GObject *object)
{
    GgadSourcePane *self = GGAD_SOURCE_PANE(object);
    g_clear_pointer(&self->session, ggad_source_session_free);
    g_clear_pointer(&self->located, ggad_definition_unref);
    g_hash_table_unref(self->drafts);
    g_free(self->said);
    g_object_unref(self->view);
    G_OBJECT_CLASS(ggad_source_pane_parent_class)->finalize(object);
}

static void ggad_source_pane_class_init(GgadSourcePaneClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ggad_source_pane_dispose;
    G_OBJECT_CLASS(class)->finalize = ggad_source_pane_finalize;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "source.discard", NULL, discard);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "source.keep-as-note", NULL, keep_as_note);
}

static void ggad_source_pane_init(GgadSourcePane *self)
{
    self->drafts = g_hash_table_new_full(NULL, NULL, NULL, draft_free);
    self->editor = ggad_source_editor_new();
    ggad_widget_set_name(GTK_WIDGET(self->editor), _("Source text"));
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    gtk_box_append(GTK_BOX(self), ggad_source_editor_scroller_new(self->editor));
    gtk_box_append(GTK_BOX(self), notice_new(self));

    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->editor));
    g_signal_connect_object(buffer, "changed", G_CALLBACK(typed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(buffer, "cursor-moved", G_CALLBACK(cursor_moved), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_object(focus, "leave", G_CALLBACK(apply_typed), self, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(GTK_WIDGET(self->editor), focus);
    ggad_refresh_install(self, refresh);
}

GtkWidget *ggad_source_pane_new(GgadView *view)
{
    GgadSourcePane *self = g_object_new(GGAD_TYPE_SOURCE_PANE, NULL);
    GgadDocument *document = ggad_view_document(view);
    self->view = g_object_ref(view);
    ggad_source_complete_in(self->editor, view);

    ggad_refresh_on(self, view, "navigated");
    ggad_refresh_on(self, document, "problems-changed");
    g_signal_connect_object(view, "selection-changed", G_CALLBACK(selection_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(document_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "flush", G_CALLBACK(apply_typed), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
