/* GtkShortcutsWindow neither scrolls nor fits a small screen, so this is a searchable list. */
#include "app/desktop/shortcuts.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/commands.h"
#include "ui/canvas/canvas.h"
#include "ui/panels/debugger/debugger.h"

static AdwPreferencesPage *add_page(GtkWidget *shortcuts, const char *title, const char *icon)
{
    AdwPreferencesPage *page = g_object_new(ADW_TYPE_PREFERENCES_PAGE, "title", title, "icon-name", icon, NULL);
    adw_preferences_window_add(ADW_PREFERENCES_WINDOW(shortcuts), page);
    return page;
}

static AdwPreferencesGroup *add_group(AdwPreferencesPage *page, const char *title)
{
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);
    adw_preferences_page_add(page, group);
    return group;
}

static void add_shortcut(AdwPreferencesGroup *group, const char *label, const char *keys)
{
    if (!keys)
        return;
    g_autoptr(GString) title = g_string_new(_(label));
    g_string_replace(title, "…", "", 0);
    /* The keypad's keys look the same as the others. */
    g_autoptr(GRegex) keypad = g_regex_new(" \\S*KP_\\S*", 0, 0, NULL);
    g_autofree char *shown = g_regex_replace_literal(keypad, keys, -1, 0, "", 0, NULL);
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", title->str, NULL);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), g_object_new(GTK_TYPE_SHORTCUT_LABEL, "accelerator", shown, "valign",
                                                                GTK_ALIGN_CENTER, NULL));
    adw_preferences_group_add(group, row);
}

static void add_window_group(AdwPreferencesPage *page, const char *title, GgadCommandTopic topic)
{
    AdwPreferencesGroup *group = add_group(page, title);
    const GgadWindowCommand *command = NULL;
    for (guint i = 0; (command = ggad_window_command(i)); i++)
        if (command->topic == topic)
            add_shortcut(group, command->label, command->keys);
}

static void add_canvas_group(AdwPreferencesPage *page, const char *title, GgadCommandGroup wanted)
{
    AdwPreferencesGroup *group = add_group(page, title);
    const GgadCommand *command = NULL;
    for (guint i = 0; (command = ggad_canvas_command(i)); i++)
        if (command->group == wanted)
            add_shortcut(group, command->label, command->keys);
}

static void add_run_group(AdwPreferencesPage *page)
{
    AdwPreferencesGroup *group = add_group(page, "");
    const GgadRunCommand *command = NULL;
    for (guint i = 0; (command = ggad_debugger_command(i)); i++)
        add_shortcut(group, command->label, command->keys);
}

static void add_cells_group(AdwPreferencesPage *page)
{
    AdwPreferencesGroup *group = add_group(page, _("Cell Space"));
    const GgadCommand *command = NULL;
    for (guint i = 0; (command = ggad_cell_editor_command(i)); i++)
        add_shortcut(group, command->label, command->keys);
}

void ggad_shortcuts_show(GgadWindow *window)
{
    GtkWidget *shortcuts = g_object_new(ADW_TYPE_PREFERENCES_WINDOW, "title", _("Keyboard Shortcuts"), "transient-for",
                                        window, "destroy-with-parent", TRUE, "default-height", 640, NULL);
    gtk_widget_add_css_class(shortcuts, "shortcut-list");
    AdwPreferencesPage *diagram = add_page(shortcuts, _("Diagram"), "ggad-model-coupled-symbolic");
    add_canvas_group(diagram, _("Adding"), GGAD_COMMANDS_ADD);
    add_canvas_group(diagram, _("Editing"), GGAD_COMMANDS_EDIT);
    add_canvas_group(diagram, _("Changing the Model"), GGAD_COMMANDS_MODEL);
    add_canvas_group(diagram, _("Arranging"), GGAD_COMMANDS_ARRANGE);
    add_canvas_group(diagram, _("Looking Around"), GGAD_COMMANDS_VIEW);
    add_cells_group(diagram);
    add_run_group(add_page(shortcuts, _("Run"), "media-playback-start-symbolic"));
    AdwPreferencesPage *general = add_page(shortcuts, _("Window"), "sidebar-show-symbolic");
    add_window_group(general, _("Files"), GGAD_TOPIC_FILES);
    add_window_group(general, _("Undoing and Finding"), GGAD_TOPIC_EDITING);
    add_window_group(general, _("Panels"), GGAD_TOPIC_PANELS);
    add_window_group(general, _("General"), GGAD_TOPIC_GENERAL);
    gtk_window_present(GTK_WINDOW(shortcuts));
}
