#include "ui/panels/library/catalogue.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/project-file.h"
#include "engine/formats/textfile.h"
#include "ui/panels/library/prose.h"

/* In the order in which they are offered. A model that is not listed comes last, under the name of its file. */
static const struct {
    const char *name, *title;
} known[] = {
    {"elevator", N_("Elevator")},
    {"generator-processor-transducer", N_("Generator, Processor, Transducer")},
    {"mm1", N_("M/M/1 Queue")},
    {"thermostat", N_("Thermostat")},
    {"alternating-bit", N_("Alternating Bit Protocol")},
    {"load-balancer", N_("Load Balancer")},
    {"life", N_("Game of Life")},
    {"forest-fire", N_("Forest Fire")},
    {"heated-room", N_("Heated Room")},
    {"source", N_("Job Source")},
    {"fifo-queue", N_("FIFO Queue")},
    {"server", N_("Server")},
    {"delay", N_("Delay")},
    {"router", N_("Router")},
    {"sink", N_("Sink")},
    {"integrator", N_("Integrator")},
};

static guint rank_of(const char *name)
{
    guint rank = 0;
    while (rank < G_N_ELEMENTS(known) && !g_str_equal(known[rank].name, name))
        rank++;
    return rank;
}

static char *title_from(const char *name)
{
    guint rank = rank_of(name);
    return g_strdup(rank < G_N_ELEMENTS(known) ? _(known[rank].title) : name);
}

static char *summary_from(const char *comment)
{
    return comment ? g_strndup(comment, strcspn(comment, "\n")) : g_strdup("");
}

static GgadShippedModel *read_model(const char *folder, const char *file)
{
    g_autofree char *path = g_strconcat(folder, file, NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, NULL);
    GgadProject *project =
        bytes ? ggad_project_from_xml(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), file, NULL) : NULL;
    g_return_val_if_fail(project, NULL);
    ggad_translate_prose(project);
    GgadShippedModel *model = g_new(GgadShippedModel, 1);
    model->name = ggad_file_stem(file);
    model->title = title_from(model->name);
    model->summary = summary_from(ggad_project_definition(project, project->top)->comment);
    model->project = project;
    return model;
}

static int compare_models(gconstpointer a, gconstpointer b)
{
    const char *first = (*(GgadShippedModel *const *)a)->name;
    const char *second = (*(GgadShippedModel *const *)b)->name;
    return rank_of(first) != rank_of(second) ? (int)rank_of(first) - (int)rank_of(second) : strcmp(first, second);
}

const GPtrArray *ggad_shipped_models(GgadShelf shelf)
{
    static const char *const folders[] = {"/org/ggadtool/GGADTool/examples/", "/org/ggadtool/GGADTool/library/"};
    static GPtrArray *shelves[G_N_ELEMENTS(folders)];
    if (shelves[shelf])
        return shelves[shelf];
    shelves[shelf] = g_ptr_array_new();
    g_auto(GStrv) files = g_resources_enumerate_children(folders[shelf], 0, NULL);
    for (char **file = files; file && *file; file++) {
        GgadShippedModel *model = ggad_file_has_extension(*file, ".ggad") ? read_model(folders[shelf], *file) : NULL;
        if (model)
            g_ptr_array_add(shelves[shelf], model);
    }
    g_ptr_array_sort(shelves[shelf], compare_models);
    return shelves[shelf];
}
