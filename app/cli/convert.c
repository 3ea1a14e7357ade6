/* ggad convert */
#include <glib/gi18n.h>

#include "app/cli/outputs.h"
#include "app/cli/scenario-flags.h"
#include "engine/check/validate.h"
#include "engine/formats/export.h"
#include "engine/formats/project-file.h"
#include "engine/formats/textfile.h"

/* Takes `scenario`. */
static void use_scenario(GgadProject *project, GgadScenario *scenario)
{
    guint position = 0;
    if (g_ptr_array_find(project->scenarios, ggad_project_scenario(project, scenario->id), &position))
        g_ptr_array_remove_index(project->scenarios, position);
    else
        scenario->id = ggad_project_new_id(project);
    g_ptr_array_insert(project->scenarios, (gint)position, scenario);
    project->scenario = scenario->id;
}

/* Whether one of the definition's expressions cannot be read, as opposed to being wrong for what reaches it. */
static bool has_unreadable_field(const GgadProject *project, GgadId id)
{
    const GgadDefinition *definition = ggad_project_definition(project, id);
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    if (definition)
        ggad_validate_definition(project, definition, found);
    GGAD_EACH(const GgadDiagnostic, diagnostic, found)
        if (diagnostic->severity == GGAD_SEVERITY_ERROR && diagnostic->field != GGAD_FIELD_NONE)
            return true;
    return !definition;
}

/* A project may be unfinished, so its errors are shown but do not stop it, unless CD++ has to run the result. An
 * expression that cannot be read in a text file means that the file was misread. */
static void review(const GgadProject *project, bool from_text, bool must_run, GgadDiagnostics *diagnostics)
{
    ggad_validate(project, project->top, diagnostics);
    GgadId readable = GGAD_NO_ID;
    GGAD_EACH(GgadDiagnostic, diagnostic, must_run ? NULL : diagnostics) {
        if (diagnostic->severity != GGAD_SEVERITY_ERROR)
            continue;
        if (from_text && diagnostic->field != GGAD_FIELD_NONE &&
            (readable == GGAD_NO_ID || diagnostic->definition != readable)) {
            if (has_unreadable_field(project, diagnostic->definition))
                return;
            readable = diagnostic->definition;
        }
        diagnostic->severity = GGAD_SEVERITY_WARNING;
    }
}

GgadExit ggad_command_convert(int argc, char **argv)
{
    g_auto(GStrv) plugins = NULL;
    gboolean strict = FALSE, as_drawn = FALSE;
    g_auto(GgadScenarioFlags) flags;
    ggad_scenario_flags_init(&flags);
    const GOptionEntry entries[] = {
        {"strict", 0, 0, G_OPTION_ARG_NONE, &strict, N_("Write nothing if CD++ would not give the same results")},
        {"as-drawn", 0, 0, G_OPTION_ARG_NONE, &as_drawn,
         N_("Rewrite nothing for CD++, and so keep arrays, parameters and words")},
        ggad_cli_plugin_entry(&plugins),
        G_OPTION_ENTRY_NULL,
    };
    const GgadCommandLine line = {
        _("IN OUT"),
        _("Convert a model between the formats .ggad, .ma and .cdd, or from .gcm and .gam. The options of a run set "
          "the scenario that is written with OUT."),
        2,
        2,
        {entries, flags.entries}};
    g_auto(GStrv) operands = ggad_cli_parse(&line, argc, argv);
    if (!operands || !ggad_scenario_flags_check(&flags))
        return GGAD_EXIT_USAGE;
    if (strict && as_drawn)
        return ggad_cli_usage_error(_("--strict writes for CD++ and --as-drawn does not; give only one of them"));
    const char *out = operands[1];
    const bool to_project = ggad_file_has_extension(out, ".ggad");
    if (!to_project && !ggad_file_has_extension(out, ".ma") && !ggad_file_has_extension(out, ".cdd"))
        return ggad_cli_usage_error(
            _("the name '%s' does not say which format to write; end it with .ggad, .ma or .cdd"), out);

    g_autoptr(GgadProject) project = ggad_cli_load(operands[0], plugins);
    if (!project)
        return GGAD_EXIT_FAULT;
    if (ggad_scenario_flags_given(&flags)) {
        GgadScenario *scenario = ggad_scenario_flags_apply(&flags, project);
        if (!scenario)
            return GGAD_EXIT_FAULT;
        use_scenario(project, scenario);
    }
    /* Saving a project in its own place loses nothing. */
    const bool project_to_project = to_project && ggad_file_has_extension(operands[0], ".ggad");
    if (!project_to_project && !ggad_cli_check_outputs(&(GgadOutputName){"OUT", out}, 1))
        return GGAD_EXIT_USAGE;
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    review(project, ggad_file_has_extension(operands[0], ".ma") || ggad_file_has_extension(operands[0], ".cdd"),
           strict && !to_project, diagnostics);
    if (ggad_cli_report(diagnostics) != GGAD_EXIT_SUCCESS)
        return GGAD_EXIT_FAULT;
    if (to_project)
        ggad_project_save(project, out, diagnostics);
    else
        ggad_export_beside(project, project->top, out,
                           as_drawn ? GGAD_EXPORT_AS_DRAWN
                           : strict ? GGAD_EXPORT_STRICT
                                    : GGAD_EXPORT_FOR_CDPP,
                           ggad_cli_inputs(), diagnostics);
    return ggad_cli_report(diagnostics);
}
