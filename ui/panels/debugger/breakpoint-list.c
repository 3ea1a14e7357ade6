/* The list of breakpoints. */
#include "ui/panels/debugger/parts.h"
#include "ui/run/instance.h"

#include <glib/gi18n-lib.h>

G_DECLARE_FINAL_TYPE(GgadBreakpointList, ggad_breakpoint_list, GGAD, BREAKPOINT_LIST, GgadPanel)

struct _GgadBreakpointList {
    GgadPanel base;
    GtkWidget *rows;
    bool outdated, switching;
};

G_DEFINE_FINAL_TYPE(GgadBreakpointList, ggad_breakpoint_list, GGAD_TYPE_PANEL)

static const GgadBreakpoint *breakpoint_of(GgadBreakpointList *self, gconstpointer id)
{
    return ggad_playback_find_breakpoint(self->base.playback, GPOINTER_TO_UINT(id));
}

static void switched(GgadBreakpointList *self, gconstpointer id, GtkCheckButton *check)
{
    const GgadBreakpoint *breakpoint = breakpoint_of(self, id);
    if (!breakpoint)
        return;
    GgadBreakpoint changed = *breakpoint;
    changed.enabled = gtk_check_button_get_active(check);
    /* The row is right as it is, and keeps the focus. */
    self->switching = true;
    ggad_playback_put_breakpoint(self->base.playback, &changed);
    self->switching = false;
}

static void edit_clicked(GgadBreakpointList *self, gconstpointer id)
{
    const GgadBreakpoint *breakpoint = breakpoint_of(self, id);
    if (breakpoint)
        ggad_breakpoint_edit(GTK_WIDGET(self), self->base.view, breakpoint);
}

static void remove_clicked(GgadBreakpointList *self, gconstpointer id)
{
    const GgadBreakpoint *breakpoint = breakpoint_of(self, id);
    if (breakpoint)
        ggad_playback_remove_breakpoint(self->base.playback, breakpoint->id);
}

static void add_row(GgadBreakpointList *self, const GgadBreakpoint *breakpoint, const char *description)
{
    const GgadProject *project = ggad_view_project(self->base.view);
    g_autofree char *instance = breakpoint->path ? ggad_path_title(project, breakpoint->path) : NULL;
    g_autofree char *text =
        instance ? ggad_breakpoint_describe_for(breakpoint, project, instance) : g_strdup(description);
    GtkWidget *row = ggad_box_add(self->rows, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
    gpointer id = GUINT_TO_POINTER(breakpoint->id);
    GtkWidget *check = ggad_box_add(row, g_object_new(GTK_TYPE_CHECK_BUTTON, "active", breakpoint->enabled, "hexpand",
                                                      TRUE, "child", ggad_paragraph_new(text, NULL), NULL));
    ggad_widget_set_name(check, text);
    GtkWidget *edit = ggad_box_add(row, ggad_icon_button_new("document-edit-symbolic", _("Edit Breakpoint"), NULL));
    GtkWidget *remove = ggad_box_add(row, ggad_icon_button_new("window-close-symbolic", _("Remove Breakpoint"), NULL));
    gtk_widget_add_css_class(edit, "compact");
    gtk_widget_add_css_class(remove, "compact");
    ggad_connect_item(check, "toggled", G_CALLBACK(switched), self, id, NULL);
    ggad_connect_item(edit, "clicked", G_CALLBACK(edit_clicked), self, id, NULL);
    ggad_connect_item(remove, "clicked", G_CALLBACK(remove_clicked), self, id, NULL);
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
    GgadBreakpointList *self = ggad_panel_new(ggad_breakpoint_list_get_type(), view, refresh);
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
