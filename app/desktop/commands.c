#include "app/desktop/commands.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/workspace/pages.h"

static const GgadCommand commands[] = {
    {GGAD_COMMANDS_FILES, "win.new::coupled", N_("New Coupled Model"), "<Control>n"},
    {GGAD_COMMANDS_FILES, "win.new::atomic", N_("New Atomic Model"), "<Control><Alt>n"},
    {GGAD_COMMANDS_FILES, "win.new::cells", N_("New Cell Space"), NULL},
    {GGAD_COMMANDS_FILES, "app.new-window", N_("New Window"), "<Control><Shift>n"},
    {GGAD_COMMANDS_FILES, "win.open", N_("Open…"), "<Control>o"},
    {GGAD_COMMANDS_FILES, "win.save", N_("Save"), "<Control>s"},
    {GGAD_COMMANDS_FILES, "win.save-as", N_("Save As…"), "<Control><Shift>s"},
    {GGAD_COMMANDS_FILES, "win.import", N_("Import Model…"), "<Control><Shift>o"},
    {GGAD_COMMANDS_FILES, "win.export", N_("Export for CD++…"), "<Control>e"},
    {GGAD_COMMANDS_FILES, "win.export-shown", N_("Export This Model Alone…"), NULL},
    {GGAD_COMMANDS_FILES, "win.export-figure", N_("Export the Diagram as a Figure…"), "<Control><Shift>e"},
    {GGAD_COMMANDS_FILES, "win.print", N_("Print…"), "<Control>p"},
    {GGAD_COMMANDS_UNDO_AND_FIND, "win.undo", N_("Undo"), "<Control>z"},
    {GGAD_COMMANDS_UNDO_AND_FIND, "win.redo", N_("Redo"), "<Control><Shift>z <Control>y"},
    {GGAD_COMMANDS_UNDO_AND_FIND, "win.find", N_("Find by Name"), "<Control>f"},
    {GGAD_COMMANDS_PANELS, "win.focus-diagram", N_("Go to the Diagram"), "<Alt>0"},
    {GGAD_COMMANDS_PANELS, "win.focus-inspector", N_("Go to the Inspector"), "<Control>i"},
    {GGAD_COMMANDS_PANELS, "win.focus-models", N_("Go to the Models"), "<Control>m"},
    {GGAD_COMMANDS_PANELS, "win.focus-library", N_("Go to the Library"), "<Control>b"},
    {GGAD_COMMANDS_PANELS, "win.show-sidebar", N_("Models and Library"), "<Shift>F9"},
    {GGAD_COMMANDS_PANELS, "win.show-inspector", N_("Inspector"), "<Control><Shift>F9"},
    {GGAD_COMMANDS_PANELS, "win.show-drawer", N_("Bottom Panel"), "<Control>F9"},
    {GGAD_COMMANDS_GENERAL, "win.help::window", N_("Help"), "F1"},
    {GGAD_COMMANDS_GENERAL, "win.shortcuts", N_("Keyboard Shortcuts"), "<Control>question"},
    {GGAD_COMMANDS_GENERAL, "app.about", N_("About GGADTool"), NULL},
    {GGAD_COMMANDS_GENERAL, "window.close", N_("Close Window"), "<Control>w"},
    {GGAD_COMMANDS_GENERAL, "app.quit", N_("Quit"), "<Control>q"},
};

const GgadCommand *ggad_window_command(guint index)
{
    const guint own = G_N_ELEMENTS(commands);
    if (index < own)
        return &commands[index];
    return ggad_page(index - own) ? &ggad_page(index - own)->command : NULL;
}
