#include "app/desktop/commands.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/files/exporting.h"
#include "app/desktop/files/importing.h"
#include "app/desktop/files/opening.h"
#include "app/desktop/files/printing.h"
#include "app/desktop/files/saving.h"
#include "app/desktop/help/help.h"
#include "app/desktop/shortcuts.h"
#include "ui/document/storage.h"
#include "ui/panels/common/widgets.h"

static const GgadWindowCommand commands[] = {
    {GGAD_TOPIC_FILES, "win.new::coupled", N_("New Coupled Model"), "<Control>n"},
    {GGAD_TOPIC_FILES, "win.new::atomic", N_("New Atomic Model"), "<Control><Alt>n"},
    {GGAD_TOPIC_FILES, "win.new::cells", N_("New Cell Space"), NULL},
    {GGAD_TOPIC_FILES, "app.new-window", N_("New Window"), "<Control><Shift>n"},
    {GGAD_TOPIC_FILES, "win.open", N_("Open…"), "<Control>o"},
    {GGAD_TOPIC_FILES, "win.save", N_("Save"), "<Control>s"},
    {GGAD_TOPIC_FILES, "win.save-as", N_("Save As…"), "<Control><Shift>s"},
    {GGAD_TOPIC_FILES, "win.import", N_("Import Model…"), "<Control><Shift>o"},
    {GGAD_TOPIC_FILES, "win.export", N_("Export for CD++…"), "<Control>e"},
    {GGAD_TOPIC_FILES, "win.export-shown", N_("Export This Model Alone…"), NULL},
    {GGAD_TOPIC_FILES, "win.export-figure", N_("Export the Diagram as a Figure…"), "<Control><Shift>e"},
    {GGAD_TOPIC_FILES, "win.print", N_("Print…"), "<Control>p"},
    {GGAD_TOPIC_EDITING, "win.undo", N_("Undo"), "<Control>z"},
    {GGAD_TOPIC_EDITING, "win.redo", N_("Redo"), "<Control><Shift>z <Control>y"},
    {GGAD_TOPIC_EDITING, "win.find", N_("Find by Name"), "<Control>f"},
    {GGAD_TOPIC_PANELS, "win.focus-diagram", N_("Go to the Diagram"), "<Alt>0"},
    {GGAD_TOPIC_PANELS, "win.focus-inspector", N_("Go to the Inspector"), "<Control>i"},
    {GGAD_TOPIC_PANELS, "win.focus-models", N_("Go to the Models"), "<Control>m"},
    {GGAD_TOPIC_PANELS, "win.focus-library", N_("Go to the Library"), "<Control>b"},
    {GGAD_TOPIC_PANELS, "win.show-sidebar", N_("Models and Library"), "<Shift>F9"},
    {GGAD_TOPIC_PANELS, "win.show-inspector", N_("Inspector"), "<Control><Shift>F9"},
    {GGAD_TOPIC_PANELS, "win.show-drawer", N_("Bottom Panel"), "<Control>F9"},
    {GGAD_TOPIC_PANELS, "win.show-page::problems", N_("Problems"), "<Alt>1"},
    {GGAD_TOPIC_PANELS, "win.show-page::source", N_("Source"), "<Alt>2"},
    {GGAD_TOPIC_PANELS, "win.show-page::inputs", N_("Inputs"), "<Alt>3"},
    {GGAD_TOPIC_PANELS, "win.show-page::trace", N_("Trace"), "<Alt>4"},
    {GGAD_TOPIC_PANELS, "win.show-page::sequence", N_("Sequence"), "<Alt>5"},
    {GGAD_TOPIC_PANELS, "win.show-page::plots", N_("Plots"), "<Alt>6"},
    {GGAD_TOPIC_PANELS, "win.show-page::tests", N_("Tests"), "<Alt>7"},
    {GGAD_TOPIC_PANELS, "win.show-page::experiment", N_("Experiment"), "<Alt>8"},
    {GGAD_TOPIC_GENERAL, "win.help::window", N_("Help"), "F1"},
    {GGAD_TOPIC_GENERAL, "win.shortcuts", N_("Keyboard Shortcuts"), "<Control>question"},
    {GGAD_TOPIC_GENERAL, "app.about", N_("About GGADTool"), NULL},
    {GGAD_TOPIC_GENERAL, "window.close", N_("Close Window"), "<Control>w"},
    {GGAD_TOPIC_GENERAL, "app.quit", N_("Quit"), "<Control>q"},
};

const GgadWindowCommand *ggad_window_command(guint index)
{
    return index < G_N_ELEMENTS(commands) ? &commands[index] : NULL;
}

const GgadWindowCommand *ggad_window_command_for(const char *action)
{
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(commands[i].action, action))
            return &commands[i];
    return NULL;
}

/* Application accelerators come before the focused widget, but text that is being typed has its own undo. */
static bool yields_to_text(const GgadWindowCommand *command)
{
    return g_str_equal(command->action, "win.undo") || g_str_equal(command->action, "win.redo");
}

void ggad_commands_bind_keys(GtkApplication *application)
{
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (!commands[i].keys || yields_to_text(&commands[i]))
            continue;
        g_auto(GStrv) keys = g_strsplit(commands[i].keys, " ", -1);
        gtk_application_set_accels_for_action(application, commands[i].action, (const char *const *)keys);
    }
}

static void bind_yielding_keys(GgadWindow *window)
{
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
        if (yields_to_text(&commands[i]))
            ggad_widget_bind_action(GTK_WIDGET(window), commands[i].keys, commands[i].action);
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
    const Action *action = g_object_get_data(G_OBJECT(simple), "action");
    if (action->run)
        action->run(window);
    else
        action->run_with(window, g_variant_get_string(parameter, NULL));
}

void ggad_commands_install(GgadWindow *window)
{
    for (guint i = 0; i < G_N_ELEMENTS(actions); i++) {
        g_autoptr(GSimpleAction) simple =
            g_simple_action_new(actions[i].name, actions[i].run ? NULL : G_VARIANT_TYPE_STRING);
        g_object_set_data(G_OBJECT(simple), "action", (gpointer)&actions[i]);
        g_signal_connect(simple, "activate", G_CALLBACK(activate), window);
        g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(simple));
    }
    bind_yielding_keys(window);
    ggad_commands_update(window);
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

void ggad_commands_update(GgadWindow *window)
{
    for (guint i = 0; i < G_N_ELEMENTS(actions); i++)
        ggad_actions_enable(window, actions[i].name, is_enabled(window, &actions[i]));
}
