#include "app/desktop/menus.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/commands.h"
#include "app/desktop/files/recent.h"
#include "app/desktop/settings.h"
#include "ui/canvas/canvas.h"
#include "ui/panels/common/widgets.h"
#include "ui/panels/debugger/debugger.h"
#include "ui/panels/library/catalogue.h"

#define LONGEST_FILE_LABEL 60
#define COMMANDS(...) commands_menu((const char *const[]){__VA_ARGS__, NULL})

static void add_command(GMenu *menu, const char *action)
{
    ggad_menu_add_command(menu, ggad_command_for(ggad_window_command, action));
}

static GMenuModel *commands_menu(const char *const *actions)
{
    GMenu *menu = g_menu_new();
    for (; *actions; actions++)
        add_command(menu, *actions);
    return G_MENU_MODEL(menu);
}

/* These two take `part`. */
static void add_section(GMenu *menu, GMenuModel *part)
{
    g_menu_append_section(menu, NULL, part);
    g_object_unref(part);
}

static void add_submenu(GMenu *menu, const char *label, GMenuModel *part)
{
    g_menu_append_submenu(menu, label, part);
    g_object_unref(part);
}

/* Takes both. */
static GMenuModel *joined(GMenuModel *first, GMenuModel *second)
{
    GMenu *menu = g_menu_new();
    add_section(menu, first);
    add_section(menu, second);
    return G_MENU_MODEL(menu);
}

/* `label` is the user's text, in which an underscore is no mnemonic. */
static void add_file(GMenu *menu, const char *label, const char *action, const char *target)
{
    g_autofree char *shortened = g_utf8_substring(label, 0, MIN(g_utf8_strlen(label, -1), LONGEST_FILE_LABEL));
    g_autoptr(GString) literal = g_string_new(shortened);
    if (!g_str_equal(shortened, label))
        g_string_append(literal, "…");
    g_string_replace(literal, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(literal->str, NULL);
    g_menu_item_set_action_and_target(item, action, "s", target);
    g_menu_append_item(menu, item);
}

static void list_recent_files(GMenu *menu)
{
    g_menu_remove_all(menu);
    g_auto(GStrv) paths = ggad_recent_files();
    for (char **path = paths; *path; path++) {
        g_autofree char *name = g_filename_display_basename(*path);
        g_autofree char *uri = g_filename_to_uri(*path, NULL, NULL);
        add_file(menu, name, "win.open-uri", uri);
    }
    if (*paths)
        g_menu_append(menu, _("Clear This List"), "app.forget-recent-files");
}

static GMenuModel *examples_menu(void)
{
    GMenu *menu = g_menu_new();
    GGAD_EACH(const GgadShippedModel, example, ggad_shipped_models(GGAD_SHELF_EXAMPLES))
        add_file(menu, example->title, "win.open-example", example->name);
    return G_MENU_MODEL(menu);
}

GtkWidget *ggad_open_button_new(void)
{
    g_autoptr(GMenu) recent = g_menu_new();
    g_signal_connect_object(ggad_settings(), "changed::recent-files", G_CALLBACK(list_recent_files), recent,
                            G_CONNECT_SWAPPED);
    list_recent_files(recent);
    g_autoptr(GMenu) menu = g_menu_new();
    add_submenu(menu, _("Examples"), examples_menu());
    g_menu_append_section(menu, NULL, G_MENU_MODEL(recent));

    GtkWidget *button = g_object_new(ADW_TYPE_SPLIT_BUTTON, "label", _("Open"), "action-name", "win.open", "menu-model",
                                     menu, "tooltip-text", _("Open a project or a CD++ model"), NULL);
    ggad_widget_describe(gtk_widget_get_last_child(button), _("Recent Files and Examples"));
    return button;
}

static GtkWidget *theme_chooser_new(void)
{
    static const struct {
        const char *theme, *name;
    } choices[] = {
        {"system", N_("Follow the System’s Style")}, {"light", N_("Light Style")}, {"dark", N_("Dark Style")}};
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 18);
    gtk_widget_set_halign(box, GTK_ALIGN_CENTER);
    ggad_widget_set_margins(box, 4, 12);
    for (guint i = 0; i < G_N_ELEMENTS(choices); i++) {
        GtkWidget *tick = g_object_new(GTK_TYPE_IMAGE, "icon-name", "object-select-symbolic", "halign", GTK_ALIGN_END,
                                       "valign", GTK_ALIGN_END, "pixel-size", 12, NULL);
        GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", tick, "action-target",
                                         g_variant_new_string(choices[i].theme), "action-name", "app.theme", NULL);
        gtk_widget_add_css_class(button, "theme-choice");
        gtk_widget_add_css_class(button, choices[i].theme);
        ggad_widget_describe(button, _(choices[i].name));
        gtk_box_append(GTK_BOX(box), button);
    }
    return box;
}

static GMenuModel *theme_section(void)
{
    GMenu *menu = g_menu_new();
    g_autoptr(GMenuItem) item = g_menu_item_new(NULL, NULL);
    g_menu_item_set_attribute(item, "custom", "s", "theme");
    g_menu_append_item(menu, item);
    return G_MENU_MODEL(menu);
}

static GMenuModel *files_section(bool with_document)
{
    GMenu *menu = g_menu_new();
    add_submenu(menu, _("New"), COMMANDS("win.new::atomic", "win.new::coupled", "win.new::cells", "app.new-window"));
    if (with_document) {
        add_command(menu, "win.save");
        add_command(menu, "win.save-as");
        add_command(menu, "win.import");
        add_submenu(
            menu, _("Export"),
            joined(COMMANDS("win.export", "win.export-shown", "win.export-figure"), ggad_debugger_export_menu()));
        add_command(menu, "win.print");
    }
    return G_MENU_MODEL(menu);
}

static GMenuModel *model_section(void)
{
    GMenu *menu = g_menu_new();
    add_submenu(
        menu, _("Edit"),
        joined(COMMANDS("win.undo", "win.redo"), joined(ggad_canvas_menu(GGAD_COMMANDS_EDIT), COMMANDS("win.find"))));
    add_submenu(menu, _("Add"), ggad_canvas_menu(GGAD_COMMANDS_ADD));
    add_submenu(menu, _("Model"), ggad_canvas_menu(GGAD_COMMANDS_MODEL));
    add_submenu(menu, _("Arrange"), ggad_canvas_menu(GGAD_COMMANDS_ARRANGE));
    add_submenu(menu, _("Run"), ggad_debugger_menu());
    add_submenu(menu, _("View"),
                joined(ggad_canvas_menu(GGAD_COMMANDS_VIEW),
                       COMMANDS("win.show-sidebar", "win.show-inspector", "win.show-drawer")));
    return G_MENU_MODEL(menu);
}

/* Most commands leave the user wanting the diagram's keys. The chosen one runs after this, and may move the focus on.
 */
static void main_menu_closed(GtkWidget *popover)
{
    gtk_widget_activate_action(popover, "win.focus-diagram", NULL);
}

/* Built when first opened, since its many items would delay the window. */
static void make_main_menu(GtkMenuButton *button, gpointer with_document)
{
    if (gtk_menu_button_get_popover(button))
        return;
    g_autoptr(GMenu) menu = g_menu_new();
    add_section(menu, theme_section());
    add_section(menu, files_section(with_document != NULL));
    if (with_document)
        add_section(menu, model_section());
    add_section(menu, COMMANDS("win.shortcuts", "win.help::window", "app.about"));

    GtkWidget *popover = gtk_popover_menu_new_from_model(G_MENU_MODEL(menu));
    gtk_popover_menu_add_child(GTK_POPOVER_MENU(popover), theme_chooser_new(), "theme");
    gtk_menu_button_set_popover(button, popover);
    g_signal_connect(popover, "closed", G_CALLBACK(main_menu_closed), NULL);
}

GtkWidget *ggad_main_menu_button_new(bool with_document)
{
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "open-menu-symbolic", "primary", TRUE, NULL);
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), make_main_menu, GINT_TO_POINTER(with_document),
                                          NULL);
    ggad_widget_describe(button, _("Main Menu"));
    return button;
}
