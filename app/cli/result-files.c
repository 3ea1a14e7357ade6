#include "app/cli/result-files.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "engine/results/cells/final-cells.h"

static const struct {
    const char *flag;
    char letter;
    const char *help, *value;
    GgadResultOpener open;
    const char *fallback;
} kinds[] = {
    {"output", 'o', N_("Write the top model's outputs here, not to standard output"), N_("FILE"), ggad_out_open, "-"},
    {"translog", 0, N_("Write each GADscript instance's transitions in this folder"), N_("FOLDER"), ggad_translog_open},
    {"log", 'l', N_("Write CD++'s classic message log"), N_("FILE"), ggad_log_open},
    {"csv", 0, N_("Write the top model's outputs for a spreadsheet"), N_("FILE"), ggad_csv_open},
    {"vcd", 0, N_("Write every state, variable and port as waveforms for GTKWave"), N_("FILE"), ggad_vcd_open},
    {"cells", 0, N_("Write the final value of every cell"), N_("FILE"), ggad_cells_open},
};
#define KIND_COUNT G_N_ELEMENTS(kinds)

struct GgadResultFiles {
    char *paths[KIND_COUNT];
    GgadResultWriter *writers[KIND_COUNT];
    GOptionEntry entries[KIND_COUNT + 1];
};

GgadResultFiles *ggad_result_files_new(void)
{
    GgadResultFiles *files = g_new0(GgadResultFiles, 1);
    for (gsize i = 0; i < KIND_COUNT; i++)
        files->entries[i] = (GOptionEntry){kinds[i].flag, kinds[i].letter, 0, G_OPTION_ARG_FILENAME, &files->paths[i],
                                           kinds[i].help, kinds[i].value};
    return files;
}

void ggad_result_files_free(GgadResultFiles *files)
{
    for (gsize i = 0; i < KIND_COUNT; i++)
        g_free(files->paths[i]);
    g_free(files);
}

const GOptionEntry *ggad_result_files_entries(const GgadResultFiles *files)
{
    return files->entries;
}

/* Devices such as /dev/null may well be named twice. */
static bool same_file(const char *a, const char *b)
{
    GStatBuf first, second;
    if (!a || !b || g_str_equal(a, "-"))
        return false;
    if (g_stat(a, &first) != 0) {
        g_autofree char *full_a = g_canonicalize_filename(a, NULL), *full_b = g_canonicalize_filename(b, NULL);
        return g_str_equal(full_a, full_b);
    }
    return S_ISREG(first.st_mode) && g_stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool ggad_result_files_check(const GgadResultFiles *files, const GgadProject *project, const GgadScenario *scenario)
{
    for (gsize i = 0; i < KIND_COUNT; i++) {
        bool clash = same_file(files->paths[i], scenario->file);
        GGAD_EACH(const GgadDefinition, definition, project->definitions)
            clash |= same_file(files->paths[i], definition->file);
        for (gsize other = 0; other < i; other++)
            clash |= same_file(files->paths[i], files->paths[other]);
        if (clash) {
            ggad_cli_usage_error(_("--%s would overwrite '%s', which this run uses; give it another name"),
                                 kinds[i].flag, files->paths[i]);
            return false;
        }
    }
    return true;
}

bool ggad_result_files_open(GgadResultFiles *files, GgadRun *run, GgadDiagnostics *diagnostics)
{
    for (gsize i = 0; i < KIND_COUNT; i++) {
        const char *path = files->paths[i] ? files->paths[i] : kinds[i].fallback;
        if (path && !(files->writers[i] = kinds[i].open(run, path, diagnostics)))
            return false;
    }
    return true;
}

bool ggad_result_files_flush(GgadResultFiles *files)
{
    bool sound = true;
    for (gsize i = 0; i < KIND_COUNT; i++) {
        GgadResultWriter *writer = files->writers[i];
        if (writer && writer->flush)
            writer->flush(writer);
        sound &= !writer || !writer->failed;
    }
    return sound;
}

void ggad_result_files_close(GgadResultFiles *files, GgadDiagnostics *diagnostics)
{
    for (gsize i = 0; i < KIND_COUNT; i++) {
        GgadResultWriter *writer = g_steal_pointer(&files->writers[i]);
        if (writer)
            writer->close(writer, diagnostics);
    }
}
