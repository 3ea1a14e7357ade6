#include "app/desktop/actions.h"

#include "app/desktop/closing.h"
#include "app/desktop/commands.h"
#include "app/desktop/files/exporting.h"
#include "app/desktop/files/importing.h"
#include "app/desktop/files/opening.h"
#include "app/desktop/files/printing.h"
#include "app/desktop/files/saving.h"
#include "app/desktop/help/help.h"
#include "app/desktop/shortcuts.h"
#include "ui/document/storage.h"
#include "ui/panels/common/widgets.h"

/* Application accelerators come before the focused widget, but text that is being typed has its own undo. */
static bool yields_to_text(const GgadCommand *command)
{
    return g_str_equal(command->action, "win.undo") || g_str_equal(command->action, "win.redo");
}

void ggad_actions_bind_keys(GtkApplication *application)
{
    const GgadCommand *command = NULL;
    for (guint i = 0; (command = ggad_window_command(i)); i++) {
        if (!command->keys || yields_to_text(command))
            continue;
        g_auto(GStrv) keys = g_strsplit(command->keys, " ", -1);
        gtk_application_set_accels_for_action(application, command->action, (const char *const *)keys);
    }
}

static void bind_yielding_keys(GgadWindow *window)
{
    const GgadCommand *command = NULL;
    for (guint i = 0; (command = ggad_window_command(i)); i++)
        if (yields_to_text(command))
            ggad_widget_bind_action(GTK_WIDGET(window), command->keys, command->action);
}

static void undo(GgadWindow *window)
{
    ggad_document_undo(ggad_window_document(window));
}

static void redo(GgadWindow *window)
{
    ggad_document_redo(ggad_window_document(window));
}

static void go_up(GgadWindow *window)
{
    ggad_view_leave(ggad_window_view(window));
}

typedef struct {
    const char *name;
    bool needs_document;
    void (*run)(GgadWindow *window);
    void (*run_with)(GgadWindow *window, const char *text); /* in place of `run`, for one that takes a string */
} Action;

static const Action actions[] = {
    {"new", false, NULL, ggad_open_new},
    {"open", false, ggad_open_chosen},
    {"open-uri", false, NULL, ggad_open_uri},
    {"open-example", false, NULL, ggad_open_example},
    {"help", false, NULL, ggad_help_show},
    {"shortcuts", false, ggad_shortcuts_show},
    {"save", true, ggad_save},
    {"save-as", true, ggad_save_as},
    {"reload", true, ggad_reload},
    {"import", true, ggad_import_chosen},
    {"export", true, ggad_export_project},
    {"export-shown", true, ggad_export_shown},
    {"export-figure", true, ggad_export_figure},
    {"print", true, ggad_print},
    {"undo", true, undo},
    {"redo", true, redo},
    {"up", true, go_up},
};

static void activate(GSimpleAction *simple, GVariant *parameter, gpointer window)
{
    const Action *action = actions;
    while (!g_str_equal(action->name, g_action_get_name(G_ACTION(simple))))
        action++;
    if (action->run)
        action->run(window);
    else
        action->run_with(window, g_variant_get_string(parameter, NULL));
}

static bool is_enabled(GgadWindow *window, const Action *action)
{
    GgadDocument *document = ggad_window_document(window);
    if (!document)
        return !action->needs_document;
    if (action->run == undo)
        return ggad_document_undo_name(document) != NULL;
    if (action->run == redo)
        return ggad_document_redo_name(document) != NULL;
    if (action->run == go_up)
        return ggad_view_can_leave(ggad_window_view(window));
    if (action->run == ggad_reload)
        return ggad_document_origin(document) != NULL;
    return true;
}

static void update(GgadWindow *window)
{
    for (guint i = 0; i < G_N_ELEMENTS(actions); i++)
        ggad_actions_enable(window, actions[i].name, is_enabled(window, &actions[i]));
}

static gboolean close_request(GtkWindow *window)
{
    ggad_close_window(GGAD_WINDOW(window));
    return GDK_EVENT_STOP;
}

static gboolean files_dropped(GgadWindow *self, const GValue *value)
{
    for (const GSList *item = g_value_get_boxed(value); item; item = item->next)
        ggad_open_dropped(self, item->data);
    return TRUE;
}

void ggad_actions_install(GgadWindow *window)
{
    for (guint i = 0; i < G_N_ELEMENTS(actions); i++) {
        const GActionEntry entry = {actions[i].name, activate, actions[i].run ? NULL : "s"};
        g_action_map_add_action_entries(G_ACTION_MAP(window), &entry, 1, window);
    }
    bind_yielding_keys(window);
    update(window);
    g_signal_connect(window, "changed", G_CALLBACK(update), NULL);
    g_signal_connect(window, "close-request", G_CALLBACK(close_request), NULL);

    GtkEventController *drop = GTK_EVENT_CONTROLLER(gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY));
    /* Otherwise a field under the pointer would take the file's path as text. */
    gtk_event_controller_set_propagation_phase(drop, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(files_dropped), window);
    gtk_widget_add_controller(adw_application_window_get_content(ADW_APPLICATION_WINDOW(window)), drop);
}
