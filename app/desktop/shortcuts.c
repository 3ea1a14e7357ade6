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

static void add_shortcut(AdwPreferencesGroup *group, const char *label, const char *keys)
{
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

static void add_commands(AdwPreferencesPage *page, const char *title, GgadCommandList list, GgadCommandGroup wanted)
{
    AdwPreferencesGroup *group = NULL;
    const GgadCommand *command = NULL;
    for (guint i = 0; (command = list(i)); i++) {
        if (command->group != wanted || !command->keys)
            continue;
        if (!group) {
            group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);
            adw_preferences_page_add(page, group);
        }
        add_shortcut(group, command->label, command->keys);
    }
}

void ggad_shortcuts_show(GgadWindow *window)
{
    GtkWidget *shortcuts = g_object_new(ADW_TYPE_PREFERENCES_WINDOW, "title", _("Keyboard Shortcuts"), "transient-for",
                                        window, "destroy-with-parent", TRUE, "default-height", 640, NULL);
    gtk_widget_add_css_class(shortcuts, "shortcut-list");
    AdwPreferencesPage *diagram = add_page(shortcuts, _("Diagram"), "ggad-model-coupled-symbolic");
    add_commands(diagram, _("Adding"), ggad_canvas_command, GGAD_COMMANDS_ADD);
    add_commands(diagram, _("Editing"), ggad_canvas_command, GGAD_COMMANDS_EDIT);
    add_commands(diagram, _("Changing the Model"), ggad_canvas_command, GGAD_COMMANDS_MODEL);
    add_commands(diagram, _("Arranging"), ggad_canvas_command, GGAD_COMMANDS_ARRANGE);
    add_commands(diagram, _("Zooming and Moving Around"), ggad_canvas_command, GGAD_COMMANDS_VIEW);
    add_commands(diagram, _("Cell Space"), ggad_cell_editor_command, GGAD_COMMANDS_CELLS);
    AdwPreferencesPage *run = add_page(shortcuts, _("Run"), "media-playback-start-symbolic");
    for (GgadCommandGroup group = GGAD_COMMANDS_RUN; group <= GGAD_COMMANDS_WATCH; group++)
        add_commands(run, "", ggad_debugger_command, group);
    AdwPreferencesPage *general = add_page(shortcuts, _("Window"), "sidebar-show-symbolic");
    add_commands(general, _("Files"), ggad_window_command, GGAD_COMMANDS_FILES);
    add_commands(general, _("Undoing and Finding"), ggad_window_command, GGAD_COMMANDS_UNDO_AND_FIND);
    add_commands(general, _("Panels"), ggad_window_command, GGAD_COMMANDS_PANELS);
    add_commands(general, _("General"), ggad_window_command, GGAD_COMMANDS_GENERAL);
    gtk_window_present(GTK_WINDOW(shortcuts));
}
