/* ggad check */
#include "engine/check/check.h"

#include <glib/gi18n.h>
#include <stdio.h>

#include "app/cli/scenario-flags.h"

static void print_tally(const char *path, guint errors, guint warnings, guint notes)
{
    g_autofree char *name = g_filename_display_name(path);
    if (errors + warnings + notes == 0)
        ggad_cli_print(stdout, _("%s: no problems found\n"), name);
    else if (errors + warnings == 0)
        ggad_cli_print(
            stdout,
            ngettext("%s: no problems found, but see the note\n", "%s: no problems found, but see the notes\n", notes),
            name);
    else
        ggad_cli_print(stdout, ngettext("%s: %u problem found\n", "%s: %u problems found\n", errors + warnings), name,
                       errors + warnings);
}

GgadExit ggad_command_check(int argc, char **argv)
{
    g_auto(GStrv) plugins = NULL;
    gboolean strict = FALSE;
    g_auto(GgadScenarioFlags) flags;
    ggad_scenario_flags_init(&flags);
    const GOptionEntry entries[] = {
        {"strict", 0, 0, G_OPTION_ARG_NONE, &strict, N_("Also fail if there is a warning")},
        ggad_cli_entry_named(flags.entries, "mode"),
        ggad_cli_plugin_entry(&plugins),
        G_OPTION_ENTRY_NULL,
    };
    const GgadCommandLine line = {_("MODEL"), _("Look for mistakes in a model without running it."), 1, 1, {entries}};
    g_auto(GStrv) operands = ggad_cli_parse(&line, argc, argv);
    if (!operands || !ggad_scenario_flags_check(&flags))
        return GGAD_EXIT_USAGE;
    guint warnings = 0;
    g_autoptr(GgadProject) project = ggad_cli_load_counting(operands[0], plugins, &warnings);
    if (!project)
        return GGAD_EXIT_FAULT;
    if (flags.mode) {
        GgadScenario *scenario = ggad_project_add_scenario(project, flags.mode);
        ggad_mode_parse(flags.mode, &scenario->mode);
        project->scenario = scenario->id;
    }

    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    ggad_check(project, GGAD_NO_ID, diagnostics);
    const guint errors = ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR);
    warnings += ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_WARNING);
    const guint notes = ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_NOTE);
    ggad_cli_report(diagnostics);
    print_tally(operands[0], errors, warnings, notes);
    return errors > 0 || (strict && warnings > 0) ? GGAD_EXIT_FAULT : GGAD_EXIT_SUCCESS;
}
