#include "engine/formats/export.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/cdd.h"
#include "engine/formats/export/sections.h"
#include "engine/formats/lower/lower.h"
#include "engine/formats/text/write.h"
#include "engine/formats/textfile.h"

static void export_file_free(gpointer data)
{
    GgadExportFile *file = data;
    g_free(file->name);
    g_free(file->contents);
    g_free(file);
}

GgadExportFile *ggad_export_file_add(GPtrArray *files, const char *name, char *contents)
{
    GgadExportFile *file = g_new(GgadExportFile, 1);
    *file = (GgadExportFile){g_strdup(name), contents};
    g_ptr_array_add(files, file);
    return file;
}

/* A coupled model that merely wraps one atomic model's instances has an obvious .cdd. */
static const GgadDefinition *only_atomic(const GgadProject *project, const GgadDefinition *root)
{
    if (root->kind == GGAD_DEFINITION_ATOMIC)
        return root;
    const GgadComponent *only = root->components->len == 1 ? g_ptr_array_index(root->components, 0) : NULL;
    const GgadDefinition *inner = only && !only->parameters ? ggad_project_definition(project, only->definition) : NULL;
    return inner && inner->kind == GGAD_DEFINITION_ATOMIC ? inner : NULL;
}

static void export_cdd(GPtrArray *files, const GgadProject *project, const GgadDefinition *root, const char *name,
                       bool strict, GgadDiagnostics *diagnostics)
{
    const GgadDefinition *atomic = only_atomic(project, root);
    if (!atomic) {
        ggad_error(diagnostics, ggad_place_of(root, NULL),
                   _("'%s' is not an atomic model, so it does not fit in a .cdd; export it as a .ma"), root->name);
        return;
    }
    if (atomic != root)
        ggad_warn(diagnostics, ggad_place_of(root, NULL),
                  _("a .cdd holds only '%s', without the links around it; export a .ma to keep them"), atomic->name);
    g_autoptr(GgadDefinition) lowered = ggad_lower(atomic, project->registry, NULL, strict, diagnostics);
    if (lowered)
        ggad_export_file_add(files, name, ggad_cdd_write(lowered, GGAD_CDD_FOR_ORIGINAL));
}

/* A definition that is lowered once per set of instance values would otherwise repeat its warnings. */
static void drop_repeats(GgadDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < diagnostics->len;) {
        if (g_hash_table_add(seen, ggad_diagnostic_format(g_ptr_array_index(diagnostics, i))))
            i++;
        else
            g_ptr_array_remove_index(diagnostics, i);
    }
}

GPtrArray *ggad_export_files(const GgadProject *project, GgadId root, const char *name, bool strict,
                             GgadDiagnostics *diagnostics)
{
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(export_file_free);
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    const GgadDefinition *definition = ggad_project_definition(project, root);
    if (!definition)
        ggad_error(found, (GgadPlace){0}, _("the project has no model; draw one first"));
    else if (ggad_file_has_extension(name, ".cdd"))
        export_cdd(files, project, definition, name, strict, found);
    else
        ggad_export_ma(files, project, definition, name, strict, found);
    drop_repeats(found);
    return ggad_diagnostics_merge(diagnostics, found) ? g_steal_pointer(&files) : NULL;
}

bool ggad_export_write(const GPtrArray *files, const char *folder, GgadDiagnostics *diagnostics)
{
    g_autoptr(GPtrArray) staged = g_ptr_array_new_with_free_func((GDestroyNotify)ggad_staged_file_free);
    GGAD_EACH(const GgadExportFile, file, files) {
        g_autofree char *path = g_build_filename(folder, file->name, NULL);
        GgadStagedFile *written = ggad_staged_file_new(path, file->contents, strlen(file->contents), diagnostics);
        if (!written)
            return false;
        g_ptr_array_add(staged, written);
    }
    /* The first file names the others, so it goes last: it never names one that is not there. */
    for (guint i = staged->len; i-- > 0;)
        if (!ggad_staged_file_commit(g_ptr_array_index(staged, i), diagnostics))
            return false;
    return true;
}

bool ggad_export(const GgadProject *project, GgadId root, const char *path, bool strict, GgadDiagnostics *diagnostics)
{
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GPtrArray) files = ggad_export_files(project, root, name, strict, diagnostics);
    if (files)
        ggad_export_avoid_overwriting(files, folder, diagnostics);
    return files && ggad_export_write(files, folder, diagnostics);
}
