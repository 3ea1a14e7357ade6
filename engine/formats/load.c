#include "engine/formats/load.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/cdd.h"
#include "engine/formats/ma.h"
#include "engine/formats/modeler/modeler.h"
#include "engine/formats/project-file.h"
#include "engine/formats/textfile.h"
#include "engine/model/names.h"

static GgadProject *load_project(const char *path, GgadRegistry *registry, GgadDiagnostics *diagnostics)
{
    gsize length = 0;
    g_autofree char *xml = ggad_file_read(path, &length, (GgadPlace){0}, diagnostics);
    GgadProject *project = xml ? ggad_project_from_xml(xml, length, path, diagnostics) : NULL;
    if (project)
        ggad_project_set_registry(project, registry);
    return project;
}

static void add_script(GgadProject *project, const char *text, const char *path, GgadDiagnostics *diagnostics)
{
    GgadDefinition *definition = ggad_cdd_parse(project, text, path, diagnostics);
    /* Old tools head every file [Top]. */
    if (ggad_name_equal(definition->name, "top") || ggad_name_equal(definition->name, "model")) {
        g_autofree char *stem = ggad_file_stem(path);
        g_free(definition->name);
        definition->name = ggad_name_sanitize(stem);
    }
    ggad_project_put_definition(project, definition);
}

static bool load_script(GgadProject *project, const char *path, GgadFileList *files, GgadDiagnostics *diagnostics)
{
    g_autofree char *text = ggad_file_list_read(files, path, (GgadPlace){0}, diagnostics);
    if (text)
        add_script(project, text, path, diagnostics);
    return text != NULL;
}

static const struct {
    const char *extension;
    bool (*load)(GgadProject *project, const char *path, GgadFileList *files, GgadDiagnostics *diagnostics);
} importers[] = {
    {".ma", ggad_ma_load}, {".cdd", load_script}, {".gcm", ggad_modeler_load}, {".gam", ggad_modeler_load}};

GgadProject *ggad_load(const char *path, GgadRegistry *registry, GgadDiagnostics *diagnostics)
{
    return ggad_load_listing(path, registry, NULL, diagnostics);
}

GgadProject *ggad_load_listing(const char *path, GgadRegistry *registry, GgadFileList *files,
                               GgadDiagnostics *diagnostics)
{
    if (ggad_file_has_extension(path, ".ggad"))
        return ggad_file_list_admit(files, path, (GgadPlace){0}, diagnostics)
                   ? load_project(path, registry, diagnostics)
                   : NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(importers); i++) {
        if (!ggad_file_has_extension(path, importers[i].extension))
            continue;
        g_autoptr(GgadProject) project = ggad_project_new();
        ggad_project_set_registry(project, registry);
        project->imported = true;
        return importers[i].load(project, path, files, diagnostics) ? g_steal_pointer(&project) : NULL;
    }
    ggad_error(diagnostics, ggad_place_in_file(path, 0, 0),
               _("this is not a model file; choose one that ends in .ggad, .ma, .cdd, .gcm or .gam"));
    return NULL;
}

char *ggad_find_events_beside(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *stem = ggad_file_stem(path);
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    g_autofree char *only = NULL;
    guint count = 0;
    for (const char *entry; entries && (entry = g_dir_read_name(entries));) {
        if (!ggad_file_has_extension(entry, ".ev"))
            continue;
        g_autofree char *entry_stem = ggad_file_stem(entry);
        if (ggad_name_equal(entry_stem, stem))
            return g_build_filename(folder, entry, NULL);
        ggad_string_set(&only, entry);
        count++;
    }
    return count == 1 ? g_build_filename(folder, only, NULL) : NULL;
}
