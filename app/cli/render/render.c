/* ggad render, which is a program of its own because cairo and Pango are slow to load. */
#include <glib/gi18n.h>

#include "app/cli/outputs.h"
#include "engine/model/names.h"
#include "engine/model/number.h"
#include "ui/diagram/cells/picture.h"
#include "ui/diagram/figure.h"
#include "ui/diagram/layout.h"

#define LEAST_SCALE 0.01
#define GREATEST_SCALE 100.0

static const GgadDefinition *definition_inside(const GgadProject *project, const GgadDefinition *parent,
                                               const char *name)
{
    const GgadComponent *component = parent ? ggad_definition_find_named(parent, GGAD_ELEMENT_COMPONENT, name) : NULL;
    return component ? ggad_project_definition(project, component->definition) : NULL;
}

/* By its own name, by a path of components from the top, or by the name of any instance. */
static const GgadDefinition *find_model(const GgadProject *project, const char *name)
{
    const GgadDefinition *found = ggad_project_definition_named(project, name);
    if (found)
        return found;
    g_auto(GStrv) path = g_strsplit(name, ".", -1);
    found = ggad_project_definition(project, project->top);
    for (char **step = path; *step; step++)
        found = definition_inside(project, found, *step);
    GGAD_EACH(const GgadDefinition, parent, project->definitions)
        found = found ? found : definition_inside(project, parent, name);
    return found;
}

static void report_unknown(const GgadProject *project, const char *file, const char *name, GgadDiagnostics *diagnostics)
{
    GgadSuggestion near = {.wanted = name};
    g_autoptr(GString) names = g_string_new(NULL);
    GGAD_EACH(const GgadDefinition, definition, project->definitions) {
        ggad_suggestion_offer(&near, definition->name);
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", definition->name);
    }
    g_autofree char *choices = g_strdup_printf(_("choose one of %s"), names->str);
    g_autofree char *mend = ggad_mend(near.best, choices);
    ggad_error(diagnostics, ggad_place_in_file(file, 0, 0), _("there is no model '%s' to draw; %s"), name, mend);
}

static GgadExit render(const char *file, GStrv plugins, const char *model, bool arrange, const char *out,
                       GgadFigureOptions options)
{
    g_autoptr(GgadProject) project = ggad_cli_load(file, plugins);
    if (!project)
        return GGAD_EXIT_FAULT;
    if (!ggad_cli_check_outputs(&(GgadOutputName){"--output", out}, 1))
        return GGAD_EXIT_USAGE;
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    const char *name = model ? model : "";
    const GgadDefinition *definition = find_model(project, name);
    if (!definition) {
        report_unknown(project, file, name, diagnostics);
        return ggad_cli_report(diagnostics);
    }
    if (definition->space) {
        ggad_cell_picture_save(definition, out, options, diagnostics);
        return ggad_cli_report(diagnostics);
    }
    GgadId id = definition->id;
    if (arrange)
        ggad_layout_arrange(project, id, NULL);
    else
        ggad_layout_complete_one(project, id, NULL);
    ggad_figure_save(project, id, out, options, diagnostics);
    return ggad_cli_report(diagnostics);
}

static GgadExit perform(int argc, char **argv)
{
    g_auto(GStrv) plugins = NULL;
    g_autofree char *out = NULL, *model = NULL, *scale = NULL;
    gboolean transparent = FALSE, arrange = FALSE;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &out, N_("The figure to write: .svg, .pdf or .png"), N_("FILE")},
        {"model", 0, 0, G_OPTION_ARG_STRING, &model, N_("Draw this model or component instead of the top model"),
         N_("NAME")},
        {"arrange", 0, 0, G_OPTION_ARG_NONE, &arrange,
         N_("Arrange the diagram automatically, ignoring its saved positions")},
        {"transparent", 0, 0, G_OPTION_ARG_NONE, &transparent, N_("Make the background transparent instead of white")},
        {"scale", 0, 0, G_OPTION_ARG_FILENAME, &scale,
         N_("The size of a PNG, where 1 is the size on screen (default 2)"), N_("FACTOR")},
        ggad_cli_plugin_entry(&plugins),
        G_OPTION_ENTRY_NULL,
    };
    const GgadCommandLine line = {
        _("MODEL"),
        _("Draw a model's diagram. Elements that have no position are arranged automatically."),
        1,
        1,
        {entries}};
    g_auto(GStrv) operands = ggad_cli_parse(&line, argc, argv);
    if (!operands)
        return GGAD_EXIT_USAGE;
    GgadFigureFormat format;
    if (!out || !ggad_figure_format_of(out, &format))
        return ggad_cli_usage_error(_("give the figure's file name with -o; it must end in .svg, .pdf or .png"));
    GgadFigureOptions options = {.transparent = transparent};
    if (scale &&
        (!ggad_number_parse(scale, &options.scale) || options.scale < LEAST_SCALE || options.scale > GREATEST_SCALE))
        return ggad_cli_usage_error(_("--scale takes a number from 0.01 to 100, not '%s'"), scale);
    return render(operands[0], plugins, model, arrange, out, options);
}

int main(int argc, char **argv)
{
    ggad_cli_start();
    g_set_prgname("ggad render");
    return ggad_cli_finish(perform(argc, argv));
}
