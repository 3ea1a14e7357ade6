#include "ui/canvas/editors/editor.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "ui/canvas/expression-entry.h"
#include "ui/canvas/field.h"
#include "ui/document/describe.h"
#include "ui/document/edit/mentions.h"
#include "ui/document/recovery.h"

/* In widget pixels. */
#define EDGE_GAP 6
#define ROW_MIDDLE 19
#define ACTIONS_WIDTH 400
/* In characters. */
#define WIDEST_ENTRY 56

char *ggad_typed_name(const char *text)
{
    return g_strdelimit(g_strstrip(g_strdup(text)), " ", '_');
}

char *ggad_typed_state(const char *text, char **time)
{
    const char *colon = strchr(text, ':');
    g_autofree char *name = colon ? g_strndup(text, (gsize)(colon - text)) : g_strdup(text);
    *time = colon ? g_strstrip(g_strdup(colon + 1)) : NULL;
    return ggad_typed_name(name);
}

/* The element that the script fields are texts of, or NULL. */
static GgadElement *scripted_in(const GgadEditor *editor, GgadProject *project)
{
    if (!editor->script && !editor->actions)
        return NULL;
    return ggad_definition_find(ggad_project_edit(project, editor->canvas->shown), editor->scripted);
}

static bool is_checked(GtkWidget *box)
{
    return gtk_check_button_get_active(GTK_CHECK_BUTTON(box));
}

/* What becomes of the names that the fields use and the model lacks. */
typedef struct {
    GPtrArray *words;   /* those that are offered as words */
    GArray *undeclared; /* the others, and the words too if that offer is refused */
} NewNames;

static void new_names_clear(NewNames *names)
{
    g_ptr_array_unref(names->words);
    g_array_unref(names->undeclared);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NewNames, new_names_clear)

/* Quotes and declares them in `project`, as far as the check boxes say so. */
static NewNames take_new_names(const GgadEditor *editor, GgadProject *project, const char *function_body)
{
    GgadElement *element = scripted_in(editor, project);
    if (!element)
        return (NewNames){g_ptr_array_new(), g_array_new(FALSE, FALSE, sizeof(GgadMention))};
    const GgadDefinition *definition = ggad_project_definition(project, editor->canvas->shown);
    NewNames names = {ggad_unquoted_words(project, definition, element)};
    if (is_checked(editor->quote))
        ggad_element_quote_words(element, names.words);
    names.undeclared = ggad_undeclared(definition, project->registry, element);
    if (is_checked(editor->declare))
        ggad_edit_declare_with_body(project, definition->id, names.undeclared, function_body);
    return names;
}

static void show_offer(GtkWidget *box, const char *text, bool visible)
{
    gtk_label_set_text(GTK_LABEL(gtk_check_button_get_child(GTK_CHECK_BUTTON(box))), text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(box), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
    gtk_widget_set_visible(box, visible);
}

static void show_offers(GgadEditor *editor, const NewNames *names)
{
    g_autoptr(GString) words = g_string_new(NULL);
    GGAD_EACH(const char, word, names->words)
        g_string_append_printf(words, "%s\"%s\"", words->len ? ", " : "", word);
    g_autofree char *quoting =
        g_strdup_printf(ngettext("Write %s as a word, in quotes. Alt+V makes it a variable.",
                                 "Write %s as words, in quotes. Alt+V makes them variables.", names->words->len),
                        words->str);
    show_offer(editor->quote, quoting, names->words->len > 0);
    g_autofree char *list = ggad_describe_undeclared(names->undeclared);
    /* Translators: followed by a list such as: input “go”, variable “count” */
    g_autofree char *adding = g_strdup_printf(_("Also add: %s"), list);
    show_offer(editor->declare, adding, names->undeclared->len > 0);
}

static void show_message(GgadEditor *editor, const char *problem)
{
    g_autofree char *text = problem ? ggad_as_sentence(problem) : g_strdup(editor->help);
    gtk_label_set_text(GTK_LABEL(editor->message), text ? text : "");
    gtk_widget_set_visible(editor->message, text != NULL);
    gtk_widget_set_css_classes(editor->message, (const char *[]){"caption", problem ? "error" : "dim-label", NULL});
}

static const char *script_problem(const GgadEditor *editor)
{
    const char *problem = editor->script ? ggad_expression_entry_problem(GGAD_EXPRESSION_ENTRY(editor->script)) : NULL;
    return problem || !editor->actions ? problem : ggad_actions_area_script(editor->actions)->problem;
}

static void check_scripts(GgadEditor *editor, const GgadProject *draft, GPtrArray *words)
{
    if (editor->script) {
        GgadExpressionEntry *script = GGAD_EXPRESSION_ENTRY(editor->script);
        ggad_script_field_set_draft(ggad_expression_entry_script(script), draft, words);
        ggad_expression_entry_set_subject(script, editor->canvas->shown, editor->scripted, editor->script_field);
    }
    if (editor->actions) {
        ggad_script_field_set_draft(ggad_actions_area_script(editor->actions), draft, words);
        ggad_actions_area_set_subject(editor->actions, editor->canvas->shown, editor->scripted, editor->actions_field);
    }
}

void ggad_editor_refresh(GgadEditor *editor)
{
    GgadCanvas *canvas = editor->canvas;
    if (canvas->editor != editor)
        return;
    g_autoptr(GgadProject) draft = ggad_project_copy(ggad_canvas_project(canvas));
    g_autofree char *refusal = editor->class->apply(editor, draft);
    /* Any body lets the calls of a new function be checked. */
    g_auto(NewNames) names = take_new_names(editor, draft, "0");
    show_offers(editor, &names);
    if (!is_checked(editor->quote))
        g_ptr_array_set_size(names.words, 0);
    check_scripts(editor, draft, names.words);
    show_message(editor, refusal && !editor->class->indivisible ? refusal : script_problem(editor));
    gtk_widget_queue_allocate(GTK_WIDGET(canvas));
    ggad_document_note_typing(canvas->document);
}

static void destroy(GgadEditor *editor)
{
    GtkWidget *canvas = GTK_WIDGET(editor->canvas);
    if (gtk_widget_get_focus_child(canvas) == editor->card)
        gtk_widget_grab_focus(canvas);
    gtk_widget_unparent(editor->card);
    g_clear_handle_id(&editor->focus_check, g_source_remove);
    ggad_canvas_update_faults(editor->canvas);
    ggad_document_note_typing(editor->canvas->document);
    if (editor->class->clear)
        editor->class->clear(editor);
    g_free(editor);
}

/* Text that does not parse is kept and flagged, but declares nothing. */
static char *apply_and_declare(GgadEditor *editor, GgadProject *project)
{
    char *refusal = editor->class->apply(editor, project);
    if (!refusal && !script_problem(editor)) {
        NewNames names = take_new_names(editor, project, "");
        new_names_clear(&names);
    }
    return refusal;
}

/* With `salvage`, the other fields are kept when one is refused, since there will be no chance to correct it. */
static char *commit(GgadEditor *editor, bool salvage)
{
    GgadCanvas *canvas = editor->canvas;
    char *refusal = apply_and_declare(editor, ggad_canvas_begin(canvas, _(editor->class->step)));
    if (refusal && !salvage)
        ggad_document_cancel(canvas->document);
    else
        ggad_document_commit(canvas->document);
    return refusal;
}

void ggad_editor_add_to_draft(GgadCanvas *canvas, GgadProject *draft)
{
    if (canvas->editor && !canvas->editor->class->indivisible)
        g_free(apply_and_declare(canvas->editor, draft));
}

void ggad_canvas_commit_edit(GgadCanvas *canvas)
{
    GgadEditor *editor = g_steal_pointer(&canvas->editor);
    if (!editor)
        return;
    g_autofree char *refusal = commit(editor, !editor->class->indivisible);
    destroy(editor);
    if (refusal)
        ggad_canvas_say(canvas, refusal);
}

void ggad_editor_confirm(GgadEditor *editor)
{
    GgadCanvas *canvas = editor->canvas;
    const guint functions = ggad_canvas_definition(canvas)->functions->len;
    canvas->editor = NULL;
    g_autofree char *refusal = commit(editor, false);
    if (refusal) {
        canvas->editor = editor;
        show_message(editor, refusal);
        gtk_widget_error_bell(editor->card);
        return;
    }
    GgadId next = editor->next, to_select = editor->to_select;
    destroy(editor);
    /* A function that a call has just added has no body yet. */
    const GPtrArray *now = ggad_canvas_definition(canvas)->functions;
    if (!next && now->len > functions)
        next = ((const GgadElement *)now->pdata[functions])->id;
    if (next)
        ggad_canvas_edit(canvas, next, GGAD_PART_NONE, GGAD_NO_ID);
    else if (to_select)
        ggad_view_reveal(canvas->view, canvas->shown, to_select, GGAD_FIELD_NONE);
}

void ggad_editor_discard(GgadCanvas *canvas)
{
    if (canvas->editor)
        destroy(g_steal_pointer(&canvas->editor));
}

void ggad_editor_close_if_orphaned(GgadCanvas *canvas)
{
    const GgadEditor *editor = canvas->editor;
    if (editor &&
        (!ggad_canvas_definition(canvas) || (editor->element && !ggad_canvas_element(canvas, editor->element))))
        ggad_editor_discard(canvas);
}

static gboolean key_pressed(GgadEditor *editor, guint key)
{
    if (key == GDK_KEY_Escape)
        ggad_editor_discard(editor->canvas);
    return key == GDK_KEY_Escape;
}

/* Enter on a check box confirms too; Space is what ticks it. Ctrl+Enter confirms anywhere. */
static gboolean key_captured(GgadEditor *editor, guint key, guint code, GdkModifierType state)
{
    if (gdk_keyval_to_lower(key) == GDK_KEY_v && (state & GDK_ALT_MASK) && gtk_widget_get_visible(editor->quote)) {
        gtk_check_button_set_active(GTK_CHECK_BUTTON(editor->quote), !is_checked(editor->quote));
        return TRUE;
    }
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(editor->card));
    if ((key != GDK_KEY_Return && key != GDK_KEY_KP_Enter) ||
        !(GTK_IS_CHECK_BUTTON(focus) || (state & GDK_CONTROL_MASK)))
        return FALSE;
    ggad_editor_confirm(editor);
    return TRUE;
}

/* The focus is also said to leave when another window is chosen, and then the editor stays. */
static gboolean commit_unless_focused(gpointer data)
{
    GgadEditor *editor = data;
    editor->focus_check = 0;
    GtkRoot *root = gtk_widget_get_root(editor->card);
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    if (!focus || !gtk_widget_is_ancestor(focus, editor->card))
        ggad_canvas_commit_edit(editor->canvas);
    return G_SOURCE_REMOVE;
}

static void focus_left(GgadEditor *editor)
{
    if (!editor->focus_check)
        editor->focus_check = g_idle_add(commit_unless_focused, editor);
}

/* A button takes only the release. The canvas must not see the press either, or its drag gesture would go on waiting
 * for that release and miss the next drag. */
static gboolean stop_presses(GgadEditor *editor, GdkEvent *event)
{
    const GdkEventType type = gdk_event_get_event_type(event);
    return type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN;
}

static void add_controller(GgadEditor *editor, GtkEventController *controller, const char *signal, GCallback handler)
{
    g_signal_connect_swapped(controller, signal, handler, editor);
    gtk_widget_add_controller(editor->card, controller);
}

/* It wraps to whatever width the fields take. */
static GtkWidget *wrapping_label(void)
{
    return g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0,
                        "max-width-chars", 1, "hexpand", TRUE, "margin-start", 3, "css-classes",
                        (const char *[]){"caption", NULL}, NULL);
}

static GtkWidget *add_offer(GgadEditor *editor)
{
    GtkWidget *box =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "active", TRUE, "focus-on-click", FALSE, "child", wrapping_label(), NULL);
    g_signal_connect_swapped(box, "toggled", G_CALLBACK(ggad_editor_refresh), editor);
    gtk_box_append(GTK_BOX(editor->card), box);
    return box;
}

gpointer ggad_editor_new(const GgadEditorClass *class, GgadCanvas *canvas, GgadId element, GgadRect anchor)
{
    GgadEditor *editor = g_malloc0(class->size);
    *editor = (GgadEditor){class, canvas, element, .anchor = anchor, .scripted = element};
    editor->card = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, "accessible-role",
                                GTK_ACCESSIBLE_ROLE_GROUP, NULL);
    gtk_widget_add_css_class(editor->card, "ggad-editor");
    gtk_widget_set_cursor_from_name(editor->card, "default");
    editor->row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 5);
    editor->message = wrapping_label();
    gtk_box_append(GTK_BOX(editor->card), editor->row);
    gtk_box_append(GTK_BOX(editor->card), editor->message);
    editor->quote = add_offer(editor);
    editor->declare = add_offer(editor);

    GtkEventController *capture = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(capture, GTK_PHASE_CAPTURE);
    add_controller(editor, capture, "key-pressed", G_CALLBACK(key_captured));
    add_controller(editor, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(key_pressed));
    add_controller(editor, gtk_event_controller_legacy_new(), "event", G_CALLBACK(stop_presses));
    add_controller(editor, gtk_event_controller_focus_new(), "leave", G_CALLBACK(focus_left));
    return editor;
}

/* Only ever wider, so that the card does not jiggle. */
static void widen_to_text(GtkEditable *entry)
{
    int length = (int)MIN(g_utf8_strlen(gtk_editable_get_text(entry), -1) + 1, WIDEST_ENTRY);
    gtk_editable_set_max_width_chars(entry, MAX(length, gtk_editable_get_max_width_chars(entry)));
}

static GtkWidget *add_field(GgadEditor *editor, GtkWidget *entry, const char *label, const char *text,
                            const char *example, int width)
{
    ggad_field_set_text(entry, text);
    g_object_set(entry, "placeholder-text", example, "width-chars", 4, "max-width-chars", width, "hexpand", TRUE, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
    widen_to_text(GTK_EDITABLE(entry));
    g_signal_connect(entry, "changed", G_CALLBACK(widen_to_text), NULL);
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(ggad_editor_refresh), editor);
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(ggad_editor_confirm), editor);
    gtk_box_append(GTK_BOX(editor->row), entry);
    return entry;
}

GtkWidget *ggad_editor_add_entry(GgadEditor *editor, const char *label, const char *text, const char *example,
                                 int width)
{
    return add_field(editor, gtk_entry_new(), label, text, example, width);
}

GtkWidget *ggad_editor_add_script(GgadEditor *editor, GgadField field, const char *label, const char *text,
                                  const char *example, int width)
{
    editor->script_field = field;
    editor->script = ggad_expression_entry_new(editor->canvas->document);
    return add_field(editor, editor->script, label, text, example, width);
}

GtkWidget *ggad_editor_add_actions(GgadEditor *editor, GgadField field, const char *label, const char *text)
{
    editor->actions_field = field;
    editor->actions = ggad_actions_area_new(editor->canvas->document, label);
    GtkTextBuffer *buffer = ggad_actions_area_buffer(editor->actions);
    ggad_field_set_text(buffer, text);
    g_signal_connect_swapped(buffer, "changed", G_CALLBACK(ggad_editor_refresh), editor);
    GtkWidget *frame = ggad_actions_area_frame(editor->actions);
    gtk_scrolled_window_set_min_content_width(GTK_SCROLLED_WINDOW(frame), ACTIONS_WIDTH);
    gtk_box_insert_child_after(GTK_BOX(editor->card), frame, editor->row);

    GtkWidget *foot = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 5), *keys = wrapping_label();
    gtk_label_set_text(GTK_LABEL(keys), _("Ctrl+Enter finishes. Esc cancels."));
    gtk_widget_add_css_class(keys, "dim-label");
    GtkWidget *done = gtk_button_new_with_label(_("Finish"));
    gtk_widget_add_css_class(done, "suggested-action");
    g_signal_connect_swapped(done, "clicked", G_CALLBACK(ggad_editor_confirm), editor);
    gtk_box_append(GTK_BOX(foot), keys);
    gtk_box_append(GTK_BOX(foot), done);
    gtk_box_append(GTK_BOX(editor->card), foot);
    return GTK_WIDGET(editor->actions);
}

void ggad_editor_add_text(GgadEditor *editor, const char *text)
{
    gtk_box_append(GTK_BOX(editor->row), g_object_new(GTK_TYPE_LABEL, "label", text, "margin-start", 3, NULL));
}

void ggad_editor_open(GgadEditor *editor, GtkWidget *focus)
{
    GgadCanvas *canvas = editor->canvas;
    canvas->editor = editor;
    gtk_widget_set_parent(editor->card, GTK_WIDGET(canvas));
    ggad_editor_refresh(editor);
    ggad_editor_allocate(editor);
    gtk_widget_grab_focus(focus);
    ggad_canvas_update_faults(canvas);
}

void ggad_editor_allocate(GgadEditor *editor)
{
    const GgadViewport *viewport = &editor->canvas->viewport;
    int least = 0, width = 0, height = 0;
    gtk_widget_measure(editor->card, GTK_ORIENTATION_HORIZONTAL, -1, &least, &width, NULL, NULL);
    width = MAX(least, MIN(width, viewport->width - 2 * EDGE_GAP));
    gtk_widget_measure(editor->card, GTK_ORIENTATION_VERTICAL, width, NULL, &height, NULL, NULL);
    GdkRectangle anchor = ggad_canvas_widget_rect(editor->canvas, editor->anchor);
    int top = anchor.y + anchor.height / 2 - ROW_MIDDLE;
    if (editor->class->beside) {
        top = anchor.y + anchor.height + EDGE_GAP;
        if (top + height > viewport->height && anchor.y > height)
            top = anchor.y - height - EDGE_GAP;
    }
    GdkRectangle place = {MAX(EDGE_GAP, MIN(anchor.x + (anchor.width - width) / 2, viewport->width - width - EDGE_GAP)),
                          MAX(EDGE_GAP, MIN(top, viewport->height - height - EDGE_GAP)), width, height};
    gtk_widget_size_allocate(editor->card, &place, -1);
}

/* Tab goes round the fields, and arrows stay in the one that they are in. */
bool ggad_editor_move_focus(GgadEditor *editor, GtkDirectionType direction)
{
    if ((direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD) &&
        !gtk_widget_child_focus(editor->card, direction)) {
        gtk_widget_grab_focus(GTK_WIDGET(editor->canvas));
        gtk_widget_child_focus(editor->card, direction);
    }
    return true;
}

void ggad_canvas_edit(GgadCanvas *canvas, GgadId element, GgadPart part, GgadId next)
{
    ggad_canvas_commit_edit(canvas);
    if (!ggad_canvas_element(canvas, element))
        return;
    ggad_view_reveal(canvas->view, canvas->shown, element, GGAD_FIELD_NONE);
    const GgadElement *edited = ggad_canvas_element(canvas, element);
    if (edited->kind == GGAD_ELEMENT_TRANSITION)
        ggad_label_editor_open(canvas, element);
    else if (edited->kind == GGAD_ELEMENT_NOTE)
        ggad_note_editor_open(canvas, (const GgadNote *)edited);
    else if (edited->kind == GGAD_ELEMENT_FUNCTION)
        ggad_function_editor_open(canvas, (const GgadUserFunction *)edited, part);
    else if (edited->kind == GGAD_ELEMENT_STATE && ((const GgadState *)edited)->is_any)
        ggad_canvas_say(canvas, _("“Any state” has no name or time advance. Drag from its edge to make a transition."));
    else if (edited->kind == GGAD_ELEMENT_STATE && part == GGAD_PART_START)
        ggad_start_editor_open(canvas, (const GgadState *)edited);
    else if (edited->kind == GGAD_ELEMENT_LINK)
        ggad_copies_editor_open(canvas, (const GgadLink *)edited);
    else if (edited->name)
        ggad_name_editor_open(canvas, edited, part);
    if (canvas->editor)
        canvas->editor->next = next;
}
