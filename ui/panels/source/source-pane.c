#include "ui/panels/source/source-pane.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/source.h"
#include "ui/document/edit/elements.h"
#include "ui/document/recovery.h"
#include "ui/panels/common/notice.h"
#include "ui/panels/common/refresh.h"
#include "ui/panels/common/widgets.h"
#include "ui/panels/source/source-editor.h"
#include "ui/panels/source/source-session.h"

#define TYPING_PAUSE_MS 350

/* Text that does not parse. */
typedef struct {
    char *text;
    char *replaces; /* what the definition said when the text was begun */
} Unapplied;

struct _GgadSourcePane {
    GtkBox parent_instance;
    GgadView *view;
    GtkSourceView *editor;
    GtkWidget *notice, *message, *apply;
    GgadId definition;          /* whose text the editor holds */
    char *said;                 /* nullable; ggad_source_text when the editor last agreed with the definition */
    GgadDefinition *located;    /* nullable; for the lines of its elements */
    GgadSourceSession *session; /* nullable */
    GHashTable *unapplied;      /* Unapplied, by definition */
    guint timer;                /* runs while what was typed has yet to be applied */
    bool updating;              /* the pane itself is changing the editor, the document or the selection */
};

G_DEFINE_FINAL_TYPE(GgadSourcePane, ggad_source_pane, GTK_TYPE_BOX)

static void unapplied_free(gpointer data)
{
    Unapplied *unapplied = data;
    g_free(unapplied->text);
    g_free(unapplied->replaces);
    g_free(unapplied);
}

static Unapplied *waiting(GgadSourcePane *self)
{
    return g_hash_table_lookup(self->unapplied, GUINT_TO_POINTER(self->definition));
}

static char *editor_text(GgadSourcePane *self)
{
    return ggad_buffer_text(gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->editor)));
}

GgadId ggad_source_pane_unapplied(GgadSourcePane *pane)
{
    GGAD_EACH(const GgadDefinition, definition, ggad_view_project(pane->view)->definitions)
        if (g_hash_table_contains(pane->unapplied, GUINT_TO_POINTER(definition->id)))
            return definition->id;
    return GGAD_NO_ID;
}

static void keep_waiting(GgadSourcePane *self, const char *text)
{
    Unapplied *unapplied = waiting(self);
    if (!unapplied) {
        unapplied = g_new0(Unapplied, 1);
        unapplied->replaces = g_strdup(self->said);
        g_hash_table_insert(self->unapplied, GUINT_TO_POINTER(self->definition), unapplied);
    }
    ggad_string_set(&unapplied->text, text);
    ggad_document_note_typing(ggad_view_document(self->view));
}

static void drop_waiting(GgadSourcePane *self)
{
    if (g_hash_table_remove(self->unapplied, GUINT_TO_POINTER(self->definition)))
        ggad_document_note_typing(ggad_view_document(self->view));
}

/* After a crash, each text comes back as a note. */
static void add_to_draft(GgadSourcePane *self, GgadProject *draft)
{
    GGAD_EACH(const GgadDefinition, definition, ggad_view_project(self->view)->definitions) {
        const Unapplied *unapplied = g_hash_table_lookup(self->unapplied, GUINT_TO_POINTER(definition->id));
        if (!unapplied)
            continue;
        g_autofree char *text =
            g_strconcat("% ", _("Source text that had not been applied:"), "\n", unapplied->text, NULL);
        ggad_edit_add_note(draft, definition->id, text, NULL);
    }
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
        drop_waiting(self);
        g_free(self->said);
        self->said = ggad_source_text(ggad_document_project(document), self->definition);
    } else {
        keep_waiting(self, text);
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

static char *describe_obstacle(const GgadDiagnostics *diagnostics)
{
    GGAD_EACH(const GgadDiagnostic, diagnostic, diagnostics)
        if (diagnostic->severity == GGAD_SEVERITY_ERROR)
            return g_strdup_printf(_("Not applied yet. Line %u: %s"), MAX(diagnostic->line, 1), diagnostic->message);
    return NULL;
}

/* A waiting text comes right untouched if what it lacked, such as another model, has been added. */
static void show_notice(GgadSourcePane *self, const GgadDiagnostics *diagnostics)
{
    const Unapplied *unapplied = waiting(self);
    gtk_widget_set_visible(self->notice, unapplied != NULL);
    if (!unapplied)
        return;
    g_autofree char *obstacle = self->located ? NULL : describe_obstacle(diagnostics);
    g_autoptr(GString) text = g_string_new(obstacle ? obstacle : _("This text can be applied now."));
    if (g_strcmp0(unapplied->replaces, self->said) != 0)
        g_string_append_printf(text, "\n%s",
                               _("The diagram has changed since you typed this text. If you correct the text, it will "
                                 "replace those changes."));
    gtk_label_set_text(GTK_LABEL(self->message), text->str);
    gtk_widget_set_visible(self->apply, !obstacle);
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
    ggad_source_editor_set_text(self->editor, waiting(self) ? waiting(self)->text : says);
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

static void apply_now(GtkWidget *widget, const char *action, GVariant *parameter)
{
    typed(GGAD_SOURCE_PANE(widget));
    apply_typed(GGAD_SOURCE_PANE(widget));
}

static void discard(GtkWidget *widget, const char *action, GVariant *parameter)
{
    GgadSourcePane *self = GGAD_SOURCE_PANE(widget);
    g_clear_handle_id(&self->timer, g_source_remove);
    drop_waiting(self);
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
    self->notice = ggad_notice_new(self->message);
    self->apply = ggad_notice_add_button(self->notice, _("Apply"), "source.apply", NULL);
    ggad_notice_add_button(self->notice, _("Keep as a Note"), "source.keep-as-note",
                           _("Put this text in a note, which is saved with the diagram"));
    ggad_notice_add_button(self->notice, _("Revert"), "source.discard",
                           _("Discard this text, and show the source of the diagram as it is now"));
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
    g_hash_table_unref(self->unapplied);
    g_free(self->said);
    g_object_unref(self->view);
    G_OBJECT_CLASS(ggad_source_pane_parent_class)->finalize(object);
}

static void ggad_source_pane_class_init(GgadSourcePaneClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ggad_source_pane_dispose;
    G_OBJECT_CLASS(class)->finalize = ggad_source_pane_finalize;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "source.apply", NULL, apply_now);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "source.discard", NULL, discard);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "source.keep-as-note", NULL, keep_as_note);
}

static void ggad_source_pane_init(GgadSourcePane *self)
{
    self->unapplied = g_hash_table_new_full(NULL, NULL, NULL, unapplied_free);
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
    g_signal_connect_object(document, "drafting", G_CALLBACK(add_to_draft), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
