/* The list of breakpoints, and the dialog that edits one. */
#include "ui/canvas/expression-entry.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/debugger/parts.h"
#include "ui/run/instance.h"

#include <glib/gi18n-lib.h>

typedef struct {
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

static void allow_valid(AdwMessageDialog *dialog)
{
    const Editor *editor = g_object_get_data(G_OBJECT(dialog), "editor");
    g_autofree char *condition = typed_condition(editor);
    const char *problem = condition ? ggad_expression_entry_problem(GGAD_EXPRESSION_ENTRY(editor->entry)) : NULL;
    gtk_label_set_text(GTK_LABEL(editor->problem), problem);
    adw_message_dialog_set_response_enabled(dialog, "set", !problem && (condition || editor->breakpoint->element));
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
    g_object_set(editor->entry, "text", breakpoint->condition ? breakpoint->condition : "", "activates-default", TRUE,
                 "placeholder-text", _("A condition, such as count > 3"), NULL);
    ggad_widget_set_name(editor->entry, _("Condition"));
    ggad_dialog_append(dialog, editor->entry);
    ggad_dialog_append(dialog, editor->problem);
    ggad_panel_follow(dialog, editor->entry, "changed", allow_valid);
    ggad_panel_follow(dialog, editor->entry, "notify::problem", allow_valid);
    allow_valid(dialog);
}

static void offer_instance(AdwMessageDialog *dialog, Editor *editor, GgadView *view)
{
    const GgadBreakpoint *breakpoint = editor->breakpoint;
    g_autoptr(GPtrArray) instances = ggad_instance_paths(ggad_view_project(view), breakpoint->definition, 2);
    if (breakpoint->path) {
        editor->path = g_array_copy(breakpoint->path);
    } else if (instances->len > 1 && ggad_view_definition_id(view) == breakpoint->definition) {
        guint length;
        const GgadId *path = ggad_view_path(view, &length);
        editor->path = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(GgadId)), path, length);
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
        : atomic ? g_strdup_printf(_("Stop when %s. You may add a condition that must hold as well:"), cause)
                 : g_strdup_printf(_("Stop when %s."), cause);
    AdwMessageDialog *dialog = ggad_dialog_new(parent, _("Breakpoint"), body);
    ggad_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(dialog, "set", _("_Set Breakpoint"), ADW_RESPONSE_SUGGESTED);

    Editor *editor = g_new(Editor, 1);
    *editor = (Editor){g_object_ref(ggad_playback_of(ggad_view_document(view))), ggad_breakpoint_copy(breakpoint)};
    g_object_set_data_full(G_OBJECT(dialog), "editor", editor, editor_free);
    if (atomic)
        offer_condition(dialog, editor, ggad_view_document(view));
    offer_instance(dialog, editor, view);
    g_signal_connect_swapped(dialog, "response::set", G_CALLBACK(store), editor);
    gtk_window_present(GTK_WINDOW(dialog));
    if (editor->entry)
        gtk_widget_grab_focus(editor->entry);
}

G_DECLARE_FINAL_TYPE(GgadBreakpointList, ggad_breakpoint_list, GGAD, BREAKPOINT_LIST, GgadRunPanel)

struct _GgadBreakpointList {
    GgadRunPanel base;
    GtkWidget *rows;
    bool outdated, switching;
};

G_DEFINE_FINAL_TYPE(GgadBreakpointList, ggad_breakpoint_list, GGAD_TYPE_RUN_PANEL)

static const GgadBreakpoint *breakpoint_of(GgadBreakpointList *self, gpointer control)
{
    const guint serial = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(gtk_widget_get_parent(control)), "serial"));
    return ggad_playback_find_breakpoint(self->base.playback, serial);
}

static void switched(GgadBreakpointList *self, GtkCheckButton *check)
{
    const GgadBreakpoint *breakpoint = breakpoint_of(self, check);
    if (!breakpoint)
        return;
    GgadBreakpoint changed = *breakpoint;
    changed.enabled = gtk_check_button_get_active(check);
    /* The row is right as it is, and keeps the focus. */
    self->switching = true;
    ggad_playback_put_breakpoint(self->base.playback, &changed);
    self->switching = false;
}

static void edit_clicked(GgadBreakpointList *self, GtkButton *button)
{
    const GgadBreakpoint *breakpoint = breakpoint_of(self, button);
    if (breakpoint)
        ggad_breakpoint_edit(GTK_WIDGET(self), self->base.view, breakpoint);
}

static void remove_clicked(GgadBreakpointList *self, GtkButton *button)
{
    const GgadBreakpoint *breakpoint = breakpoint_of(self, button);
    if (breakpoint)
        ggad_playback_remove_breakpoint(self->base.playback, breakpoint->serial);
}

static void add_row(GgadBreakpointList *self, const GgadBreakpoint *breakpoint, const char *description)
{
    const GgadProject *project = ggad_view_project(self->base.view);
    g_autofree char *instance = breakpoint->path ? ggad_path_title(project, breakpoint->path) : NULL;
    g_autofree char *text =
        instance ? ggad_breakpoint_describe_for(breakpoint, project, instance) : g_strdup(description);
    GtkWidget *row = ggad_box_add(self->rows, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
    g_object_set_data(G_OBJECT(row), "serial", GUINT_TO_POINTER(breakpoint->serial));
    GtkWidget *check = ggad_box_add(row, g_object_new(GTK_TYPE_CHECK_BUTTON, "active", breakpoint->enabled, "hexpand",
                                                      TRUE, "child", ggad_paragraph_new(text, NULL), NULL));
    ggad_widget_set_name(check, text);
    GtkWidget *edit = ggad_box_add(row, ggad_icon_button_new("document-edit-symbolic", _("Edit Breakpoint"), NULL));
    GtkWidget *remove = ggad_box_add(row, ggad_icon_button_new("window-close-symbolic", _("Remove Breakpoint"), NULL));
    gtk_widget_add_css_class(edit, "compact");
    gtk_widget_add_css_class(remove, "compact");
    ggad_panel_follow(self, check, "toggled", switched);
    ggad_panel_follow(self, edit, "clicked", edit_clicked);
    ggad_panel_follow(self, remove, "clicked", remove_clicked);
}

static void refresh(gpointer panel)
{
    GgadBreakpointList *self = panel;
    if (!self->outdated)
        return;
    self->outdated = false;
    ggad_container_clear(self->rows);
    GGAD_EACH(const GgadBreakpoint, breakpoint, ggad_playback_breakpoints(self->base.playback)) {
        g_autofree char *description = ggad_breakpoint_describe(breakpoint, ggad_view_project(self->base.view));
        if (description)
            add_row(self, breakpoint, description);
    }
}

static void breakpoints_changed(GgadBreakpointList *self)
{
    bool any = false;
    GGAD_EACH(const GgadBreakpoint, breakpoint, ggad_playback_breakpoints(self->base.playback)) {
        g_autofree char *description = ggad_breakpoint_describe(breakpoint, ggad_view_project(self->base.view));
        any = any || description;
    }
    gtk_widget_set_visible(GTK_WIDGET(self), any);
    self->outdated = self->outdated || !self->switching;
    ggad_refresh_queue(self);
}

GtkWidget *ggad_breakpoint_list_new(GgadView *view)
{
    GgadBreakpointList *self = ggad_run_panel_new(ggad_breakpoint_list_get_type(), view, refresh);
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *section = ggad_box_add(column, gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
    ggad_widget_set_margins(section, 8, 12);
    ggad_box_add(section, ggad_label_new(_("Breakpoints"), "section-title"));
    self->rows = ggad_box_add(section, gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    ggad_box_add(column, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    adw_bin_set_child(ADW_BIN(self), column);
    ggad_panel_follow(self, self->base.playback, "breakpoints-changed", breakpoints_changed);
    breakpoints_changed(self);
    return GTK_WIDGET(self);
}

static void ggad_breakpoint_list_class_init(GgadBreakpointListClass *class)
{
}

static void ggad_breakpoint_list_init(GgadBreakpointList *self)
{
}
