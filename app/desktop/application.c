#include "app/desktop/application.h"

#include <glib/gi18n-lib.h>
#include <gtksourceview/gtksource.h>

#include "app/desktop/actions.h"
#include "app/desktop/files/opening.h"
#include "app/desktop/files/recovering.h"
#include "app/desktop/registry.h"
#include "app/desktop/settings.h"
#include "config.h"
#include "engine/sim/plugins.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/popovers.h"

struct _GgadApplication {
    AdwApplication parent_instance;
    GStrv plugins;
    GgadDiagnostics *plugin_faults; /* NULL once the first window has been greeted */
};

G_DEFINE_FINAL_TYPE(GgadApplication, ggad_application, ADW_TYPE_APPLICATION)

static void apply_theme(void)
{
    g_autofree char *theme = g_settings_get_string(ggad_settings(), "theme");
    AdwColorScheme scheme = ADW_COLOR_SCHEME_DEFAULT;
    if (g_str_equal(theme, "light"))
        scheme = ADW_COLOR_SCHEME_FORCE_LIGHT;
    else if (g_str_equal(theme, "dark"))
        scheme = ADW_COLOR_SCHEME_FORCE_DARK;
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(), scheme);
}

static void new_window(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    gtk_window_present(GTK_WINDOW(ggad_window_new(data)));
}

static void forget_recent_files(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    g_settings_reset(ggad_settings(), "recent-files");
}

/* Each window asks about its own unsaved changes, and the application ends with the last. */
static void quit(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    g_autolist(GtkWindow) windows =
        g_list_copy_deep(gtk_application_get_windows(data), (GCopyFunc)(GCallback)g_object_ref, NULL);
    for (const GList *item = windows; item; item = item->next)
        gtk_window_close(item->data);
}

static void show_about(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    adw_show_about_window(gtk_application_get_active_window(data), "application-name", "GGADTool", "application-icon",
                          GGAD_APPLICATION_ID, "version", GGAD_VERSION, "license-type", GTK_LICENSE_MIT_X11, "comments",
                          _("Draw DEVS models, couple them, step through their runs and plot the results. Reads and "
                            "writes the GADscript files of CD++."),
                          "translator-credits", _("translator-credits"), NULL);
}

static void startup(GApplication *application)
{
    static const GActionEntry actions[] = {
        {"new-window", new_window},
        {"forget-recent-files", forget_recent_files},
        {"about", show_about},
        {"quit", quit},
    };
    GgadApplication *self = GGAD_APPLICATION(application);
    G_APPLICATION_CLASS(ggad_application_parent_class)->startup(application);
    gtk_source_init();
    ggad_popovers_init();
    gtk_window_set_default_icon_name(GGAD_APPLICATION_ID);

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    g_autoptr(GAction) theme = g_settings_create_action(ggad_settings(), "theme");
    g_action_map_add_action(G_ACTION_MAP(self), theme);
    g_signal_connect(ggad_settings(), "changed::theme", G_CALLBACK(apply_theme), NULL);
    apply_theme();
    ggad_actions_bind_keys(GTK_APPLICATION(self));

    self->plugin_faults = ggad_diagnostics_new();
    ggad_application_set_registry(ggad_plugins_load((const char *const *)self->plugins, self->plugin_faults));
}

/* What is said once, in the first window. */
static void greet(GgadApplication *self, GgadWindow *window)
{
    g_autoptr(GgadDiagnostics) faults = g_steal_pointer(&self->plugin_faults);
    if (!faults)
        return;
    if (faults->len)
        ggad_show_diagnostics(GTK_WIDGET(window), _("Some Plug-ins Could Not Be Loaded"), faults);
    ggad_offer_recovery(window);
}

static void activate(GApplication *application)
{
    GgadWindow *window = ggad_window_new(GTK_APPLICATION(application));
    gtk_window_present(GTK_WINDOW(window));
    greet(GGAD_APPLICATION(application), window);
}

static void open_files(GApplication *application, GFile **files, int count, const char *hint)
{
    GtkWindow *active = gtk_application_get_active_window(GTK_APPLICATION(application));
    GgadWindow *window = GGAD_IS_WINDOW(active) ? GGAD_WINDOW(active) : ggad_window_new(GTK_APPLICATION(application));
    for (int i = 0; i < count; i++)
        ggad_open_file(window, files[i]);
    greet(GGAD_APPLICATION(application), window);
}

static void window_added(GtkApplication *application, GtkWindow *window)
{
    GTK_APPLICATION_CLASS(ggad_application_parent_class)->window_added(application, window);
    if (GGAD_IS_WINDOW(window))
        ggad_actions_install(GGAD_WINDOW(window));
}

static int handle_local_options(GApplication *application, GVariantDict *options)
{
    GgadApplication *self = GGAD_APPLICATION(application);
    if (g_variant_dict_contains(options, "version")) {
        g_print("ggadtool %s\n", GGAD_VERSION);
        return 0;
    }
    /* A copy that is already running would not have the plug-ins. */
    if (g_variant_dict_lookup(options, "plugin", "^aay", &self->plugins))
        g_application_set_flags(application, g_application_get_flags(application) | G_APPLICATION_NON_UNIQUE);
    return -1;
}

static void ggad_application_finalize(GObject *object)
{
    GgadApplication *self = GGAD_APPLICATION(object);
    ggad_application_set_registry(NULL);
    g_clear_pointer(&self->plugin_faults, g_ptr_array_unref);
    g_strfreev(self->plugins);
    G_OBJECT_CLASS(ggad_application_parent_class)->finalize(object);
}

static void ggad_application_class_init(GgadApplicationClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ggad_application_finalize;
    G_APPLICATION_CLASS(class)->handle_local_options = handle_local_options;
    G_APPLICATION_CLASS(class)->startup = startup;
    G_APPLICATION_CLASS(class)->activate = activate;
    G_APPLICATION_CLASS(class)->open = open_files;
    GTK_APPLICATION_CLASS(class)->window_added = window_added;
}

static void ggad_application_init(GgadApplication *self)
{
    GApplication *application = G_APPLICATION(self);
    g_application_set_option_context_parameter_string(application, _("[FILE…]"));
    g_application_set_option_context_summary(
        application, _("Draw and run DEVS models. Opens .ggad, .ma, .cdd, .gcm and .gam files."));
    g_application_add_main_option(application, "plugin", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_FILENAME_ARRAY,
                                  _("Load functions and classes from a plug-in"), _("FILE"));
    g_application_add_main_option(application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                  _("Print the version"), NULL);
}

GgadApplication *ggad_application_new(void)
{
    return g_object_new(GGAD_TYPE_APPLICATION, "application-id", GGAD_APPLICATION_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN, NULL);
}
