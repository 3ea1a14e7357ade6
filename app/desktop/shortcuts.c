#include "app/desktop/shortcuts.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/commands.h"
#include "ui/canvas/canvas.h"
#include "ui/panels/debugger/debugger.h"

/* A GtkShortcutsWindow can only be filled through GtkBuilder. */

static void add_property(GString *xml, const char *name, const char *value)
{
    g_autofree char *property = g_markup_printf_escaped("<property name='%s'>%s</property>", name, value);
    g_string_append(xml, property);
}

static void begin_child(GString *xml, const char *type, const char *title)
{
    g_string_append_printf(xml, "<child><object class='%s'>", type);
    add_property(xml, "title", title);
}

static void end_child(GString *xml)
{
    g_string_append(xml, "</object></child>");
}

static void add_shortcut(GString *xml, const char *label, const char *keys)
{
    if (!keys)
        return;
    g_autoptr(GString) title = g_string_new(_(label));
    g_string_replace(title, "…", "", 0);
    g_string_replace(title, "_", "", 0);
    begin_child(xml, "GtkShortcutsShortcut", title->str);
    add_property(xml, "accelerator", keys);
    end_child(xml);
}

static void add_window_group(GString *xml, const char *title, GgadCommandTopic topic)
{
    begin_child(xml, "GtkShortcutsGroup", title);
    const GgadWindowCommand *command = NULL;
    for (guint i = 0; (command = ggad_window_command(i)); i++)
        if (command->topic == topic)
            add_shortcut(xml, command->label, command->keys);
    end_child(xml);
}

static void add_canvas_group(GString *xml, const char *title, GgadCommandGroup group)
{
    begin_child(xml, "GtkShortcutsGroup", title);
    const GgadCommand *command = NULL;
    for (guint i = 0; (command = ggad_canvas_command(i)); i++)
        if (command->group == group)
            add_shortcut(xml, command->label, command->keys);
    end_child(xml);
}

static void add_run_group(GString *xml)
{
    begin_child(xml, "GtkShortcutsGroup", _("Running"));
    const GgadRunCommand *command = NULL;
    for (guint i = 0; (command = ggad_debugger_command(i)); i++)
        add_shortcut(xml, command->label, command->keys);
    end_child(xml);
}

void ggad_shortcuts_show(GgadWindow *window)
{
    g_autoptr(GString) xml = g_string_new("<interface><object class='GtkShortcutsWindow' id='shortcuts'>");
    begin_child(xml, "GtkShortcutsSection", _("Keyboard Shortcuts"));
    add_property(xml, "section-name", "shortcuts");
    add_property(xml, "max-height", "13");
    add_canvas_group(xml, _("Adding to the Diagram"), GGAD_COMMANDS_ADD);
    add_canvas_group(xml, _("Editing the Diagram"), GGAD_COMMANDS_EDIT);
    add_canvas_group(xml, _("Changing the Model"), GGAD_COMMANDS_MODEL);
    add_canvas_group(xml, _("Arranging"), GGAD_COMMANDS_ARRANGE);
    add_canvas_group(xml, _("Viewing"), GGAD_COMMANDS_VIEW);
    add_run_group(xml);
    add_window_group(xml, _("Files"), GGAD_TOPIC_FILES);
    add_window_group(xml, _("Undoing and Finding"), GGAD_TOPIC_EDITING);
    add_window_group(xml, _("General"), GGAD_TOPIC_GENERAL);
    add_window_group(xml, _("Panels"), GGAD_TOPIC_PANELS);
    end_child(xml);
    g_string_append(xml, "</object></interface>");

    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_string(xml->str, (gssize)xml->len);
    GtkWindow *shortcuts = GTK_WINDOW(gtk_builder_get_object(builder, "shortcuts"));
    g_object_set(shortcuts, "title", _("Keyboard Shortcuts"), "transient-for", window, "modal", TRUE,
                 "destroy-with-parent", TRUE, NULL);
    gtk_window_present(shortcuts);
}
