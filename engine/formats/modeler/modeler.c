#include "engine/formats/modeler/modeler.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/modeler/drawing.h"
#include "engine/formats/textfile.h"
#include "engine/model/limits.h"
#include "engine/model/names.h"

static void drawing_free(gpointer data)
{
    GgadModelerDrawing *drawing = data;
    g_ptr_array_unref(drawing->ports);
    g_free(drawing);
}

/* Titles nearly all say Top, and then the file's name says more. */
static GgadDefinition *add_definition(GgadProject *project, const char *path, const char *title)
{
    g_autofree char *stem = ggad_file_stem(path);
    g_autofree char *name = ggad_name_sanitize(*title && !ggad_name_equal(title, "top") ? title : stem);
    GgadDefinitionKind kind = ggad_file_has_extension(path, ".gam") ? GGAD_DEFINITION_ATOMIC : GGAD_DEFINITION_COUPLED;
    GgadDefinition *definition = ggad_project_add_definition(project, kind, name);
    definition->file = g_strdup(path);
    return definition;
}

static void read_drawing(GgadModelerImport *import, GgadFields *fields, GgadModelerDrawing *drawing)
{
    ggad_fields_take(fields, "Filename");
    const char *exported = ggad_fields_take(fields, "export classpath");
    const char *title = ggad_fields_expect(fields, "Title");
    ggad_fields_take(fields, "background");
    GgadDefinition *definition = drawing->definition = add_definition(import->project, fields->path, title);
    if (definition->kind == GGAD_DEFINITION_ATOMIC)
        ggad_gam_read(import, fields, drawing);
    else
        ggad_gcm_read(import, fields, drawing);
    if (fields->failed) {
        ggad_project_remove_definition(import->project, definition->id);
        drawing->definition = NULL;
        return;
    }
    if (definition->kind == GGAD_DEFINITION_ATOMIC)
        ggad_gam_recover(import, definition, exported ? exported : "");
    ggad_modeler_spread(import->project, definition);
}

static const GgadModelerDrawing *open_drawing(GgadModelerImport *import, const char *path, GgadPlace named_at)
{
    char *full = g_canonicalize_filename(path, NULL);
    GgadModelerDrawing *drawing = g_hash_table_lookup(import->drawings, full);
    if (drawing) {
        g_free(full);
        return drawing;
    }
    drawing = g_new(GgadModelerDrawing, 1);
    *drawing = (GgadModelerDrawing){.ports = ggad_port_entries_new(), .open = true};
    g_hash_table_insert(import->drawings, full, drawing);
    g_auto(GgadFields) fields = {0};
    import->depth++;
    if (ggad_file_list_admit(import->files, path, named_at, import->diagnostics) &&
        ggad_fields_open(&fields, path, named_at, import->diagnostics))
        read_drawing(import, &fields, drawing);
    import->depth--;
    drawing->open = false;
    return drawing;
}

static const GgadModelerDrawing *open_child(GgadModelerImport *import, const GgadFields *fields, const char *file)
{
    GgadPlace place = ggad_fields_place(fields);
    g_autofree char *path = ggad_modeler_find(fields->path, file);
    if (!path) {
        ggad_report_missing_file(import->diagnostics, GGAD_SEVERITY_ERROR, place, file);
        return NULL;
    }
    if (import->depth >= GGAD_MAX_MODEL_DEPTH) {
        ggad_error(import->diagnostics, place,
                   _("models are nested deeper than the limit of %u levels; use fewer levels of coupled models"),
                   GGAD_MAX_MODEL_DEPTH);
        return NULL;
    }
    const GgadModelerDrawing *drawing = open_drawing(import, path, place);
    if (drawing->open)
        ggad_error(import->diagnostics, place, _("'%s' contains itself; remove it from these components"), file);
    return drawing->open || !drawing->definition ? NULL : drawing;
}

bool ggad_modeler_load(GgadProject *project, const char *path, GgadFileList *files, GgadDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) drawings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, drawing_free);
    GgadModelerImport import = {project, diagnostics, files, open_child, drawings, 0};
    const GgadModelerDrawing *top = open_drawing(&import, path, (GgadPlace){0});
    project->top = top->definition ? top->definition->id : GGAD_NO_ID;
    return top->definition != NULL;
}
