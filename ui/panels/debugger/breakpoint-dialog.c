/* The dialog for a breakpoint's condition and instance. */
#include "ui/canvas/expression-entry.h"
#include "ui/canvas/field.h"
#include "ui/document/instances.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/debugger/parts.h"
#include "ui/run/instance.h"

#include <glib/gi18n-lib.h>

typedef struct {
    AdwMessageDialog *dialog;
    GgadPlayback *playback;
    GgadBreakpoint *breakpoint;
    GArray *path;     /* nullable; the instance on offer */
    GtkWidget *entry; /* nullable */
    GtkWidget *problem, *only_here;
} Editor;

static void editor_free(gpointer data)
{
    Editor *editor = data;
    g_object_unref(editor->playback);
    ggad_breakpoint_free(editor->breakpoint);
    g_clear_pointer(&editor->path, g_array_unref);
    g_free(editor);
}

/* NULL if there is none. Free with g_free. */
static char *typed_condition(const Editor *editor)
{
    g_autofree char *text = g_strdup(editor->entry ? gtk_editable_get_text(GTK_EDITABLE(editor->entry)) : "");
    return *g_strstrip(text) ? g_steal_pointer(&text) : NULL;
}

static void allow_valid(const Editor *editor)
{
    g_autofree char *condition = typed_condition(editor);
    const char *problem = condition ? ggad_expression_entry_problem(GGAD_EXPRESSION_ENTRY(editor->entry)) : NULL;
    ggad_label_say(editor->problem, problem);
    adw_message_dialog_set_response_enabled(editor->dialog, "set",
                                            !problem && (condition || editor->breakpoint->element));
}

static void store(Editor *editor)
{
    GgadBreakpoint edited = *editor->breakpoint;
    g_autofree char *condition = typed_condition(editor);
    edited.condition = condition;
    edited.path =
        editor->only_here && gtk_check_button_get_active(GTK_CHECK_BUTTON(editor->only_here)) ? editor->path : NULL;
    edited.enabled = true;
    ggad_playback_put_breakpoint(editor->playback, &edited);
}

static void offer_condition(AdwMessageDialog *dialog, Editor *editor, GgadDocument *document)
{
    const GgadBreakpoint *breakpoint = editor->breakpoint;
    editor->entry = ggad_expression_entry_new(document);
    editor->problem = ggad_paragraph_new("", "error");
    ggad_expression_entry_set_subject(GGAD_EXPRESSION_ENTRY(editor->entry), breakpoint->definition, GGAD_NO_ID,
                                      GGAD_FIELD_NONE);
    ggad_field_set_text(editor->entry, breakpoint->condition ? breakpoint->condition : "");
    g_object_set(editor->entry, "activates-default", TRUE, "placeholder-text", _("A condition, such as count > 3"),
                 NULL);
    ggad_widget_set_name(editor->entry, _("Condition"));
    ggad_dialog_append(dialog, editor->entry);
    ggad_dialog_append(dialog, editor->problem);
    g_signal_connect_swapped(editor->entry, "changed", G_CALLBACK(allow_valid), editor);
    g_signal_connect_swapped(editor->entry, "notify::problem", G_CALLBACK(allow_valid), editor);
    allow_valid(editor);
}

static void offer_instance(AdwMessageDialog *dialog, Editor *editor, GgadView *view)
{
    const GgadBreakpoint *breakpoint = editor->breakpoint;
    g_autoptr(GPtrArray) instances = ggad_instance_paths(ggad_view_project(view), breakpoint->definition, 2);
    if (breakpoint->path) {
        editor->path = g_array_copy(breakpoint->path);
    } else if (instances->len > 1 && ggad_view_definition_id(view) == breakpoint->definition) {
        editor->path = ggad_path_of_view(view);
    } else {
        return;
    }
    g_autofree char *name = ggad_path_title(ggad_view_project(view), editor->path);
    g_autofree char *label = g_strdup_printf(_("Only in %s"), name);
    editor->only_here = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", ggad_paragraph_new(label, NULL), "active",
                                     breakpoint->path != NULL, NULL);
    ggad_widget_set_name(editor->only_here, label);
    ggad_dialog_append(dialog, editor->only_here);
}

void ggad_breakpoint_edit(GtkWidget *parent, GgadView *view, const GgadBreakpoint *breakpoint)
{
    const GgadDefinition *definition = ggad_project_definition(ggad_view_project(view), breakpoint->definition);
    if (!definition)
        return;
    const bool atomic = definition->kind == GGAD_DEFINITION_ATOMIC;
    const GgadBreakpoint plain = {
        .definition = breakpoint->definition, .element = breakpoint->element, .cell = breakpoint->cell};
    g_autofree char *cause = ggad_breakpoint_describe(&plain, ggad_view_project(view));
    g_autofree char *body =
        !cause   ? g_strdup_printf(_("Stop when a transition of %s makes this true:"), definition->name)
        : atomic ? g_strdup_printf(_("Stop when %s. You may add a condition that must also be true:"), cause)
                 : g_strdup_printf(_("Stop when %s."), cause);
    AdwMessageDialog *dialog = ggad_dialog_new(parent, _("Breakpoint"), body);
    ggad_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(dialog, "set", _("_Set Breakpoint"), ADW_RESPONSE_SUGGESTED);

    Editor *editor = g_new(Editor, 1);
    *editor =
        (Editor){dialog, g_object_ref(ggad_playback_of(ggad_view_document(view))), ggad_breakpoint_copy(breakpoint)};
    ggad_free_with(dialog, editor, editor_free);
    if (atomic)
        offer_condition(dialog, editor, ggad_view_document(view));
    offer_instance(dialog, editor, view);
    g_signal_connect_swapped(dialog, "response::set", G_CALLBACK(store), editor);
    gtk_window_present(GTK_WINDOW(dialog));
    if (editor->entry)
        gtk_widget_grab_focus(editor->entry);
}
