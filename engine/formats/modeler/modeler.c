#include "engine/formats/modeler/modeler.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/modeler/drawing.h"
#include "engine/formats/textfile.h"
#include "engine/model/limits.h"
#include "engine/model/names.h"

static void entry_free(gpointer data)
{
    GgadPortEntry *entry = data;
    g_free(entry->id);
    g_free(entry->name);
    g_free(entry);
}

GPtrArray *ggad_port_entries_new(void)
{
    return g_ptr_array_new_with_free_func(entry_free);
}

const GgadPortEntry *ggad_port_entries_add(GPtrArray *entries, GgadModelerPort port)
{
    GgadPortEntry *entry = g_new(GgadPortEntry, 1);
    *entry = (GgadPortEntry){g_strdup(port.id), ggad_name_sanitize(port.name), port.direction};
    g_ptr_array_add(entries, entry);
    return entry;
}

const GgadPortEntry *ggad_port_entries_find(const GPtrArray *entries, const char *id)
{
    GGAD_EACH(const GgadPortEntry, entry, entries)
        if (g_str_equal(entry->id, id))
            return entry;
    return NULL;
}

GgadPort *ggad_modeler_own_port(GgadModelerImport *import, GgadFields *fields, GgadDrawing *drawing)
{
    GgadModelerPort read = ggad_fields_port(fields);
    const GgadPortEntry *entry = ggad_port_entries_add(drawing->ports, read);
    GgadPort *port = ggad_project_add_element(import->project, drawing->definition, GGAD_ELEMENT_PORT, entry->name);
    port->direction = read.direction;
    port->element.line = read.line;
    return port;
}

static void drawing_free(gpointer data)
{
    GgadDrawing *drawing = data;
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

static void read_drawing(GgadModelerImport *import, GgadFields *fields, GgadDrawing *drawing)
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

static const GgadDrawing *open_drawing(GgadModelerImport *import, const char *path, GgadPlace named_at)
{
    char *full = g_canonicalize_filename(path, NULL);
    GgadDrawing *drawing = g_hash_table_lookup(import->drawings, full);
    if (drawing) {
        g_free(full);
        return drawing;
    }
    drawing = g_new(GgadDrawing, 1);
    *drawing = (GgadDrawing){.ports = ggad_port_entries_new(), .open = true};
    g_hash_table_insert(import->drawings, full, drawing);
    g_auto(GgadFields) fields = {0};
    import->depth++;
    if (ggad_fields_open(&fields, path, named_at, import->diagnostics))
        read_drawing(import, &fields, drawing);
    import->depth--;
    drawing->open = false;
    return drawing;
}

char *ggad_modeler_find(const char *named_by, const char *file)
{
    char *path = *file ? ggad_file_find(named_by, file) : NULL;
    const char *base = file + strlen(file);
    while (base > file && !strchr("/\\", base[-1]))
        base--;
    return path || !*base ? path : ggad_file_find(named_by, base);
}

const GgadDrawing *ggad_modeler_child(GgadModelerImport *import, const GgadFields *fields, const char *file)
{
    GgadPlace place = ggad_fields_place(fields);
    g_autofree char *path = ggad_modeler_find(fields->path, file);
    if (!path) {
        ggad_report_missing_file(import->diagnostics, GGAD_SEVERITY_ERROR, place, file);
        return NULL;
    }
    if (import->depth >= GGAD_MAX_MODEL_DEPTH) {
        ggad_error(import->diagnostics, place, _("models are nested past the limit of %u levels; flatten some of them"),
                   GGAD_MAX_MODEL_DEPTH);
        return NULL;
    }
    const GgadDrawing *drawing = open_drawing(import, path, place);
    if (drawing->open)
        ggad_error(import->diagnostics, place, _("'%s' contains itself; remove it from these components"), file);
    return drawing->open || !drawing->definition ? NULL : drawing;
}

bool ggad_modeler_load(GgadProject *project, const char *path, GgadDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) drawings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, drawing_free);
    GgadModelerImport import = {project, diagnostics, drawings, 0};
    const GgadDrawing *top = open_drawing(&import, path, (GgadPlace){0});
    project->imported = true;
    project->top = top->definition ? top->definition->id : GGAD_NO_ID;
    return top->definition != NULL;
}
