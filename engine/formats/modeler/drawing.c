#include "engine/formats/modeler/drawing.h"

#include <string.h>

#include "engine/formats/textfile.h"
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

GgadPort *ggad_modeler_own_port(GgadModelerImport *import, GgadFields *fields, GgadModelerDrawing *drawing)
{
    GgadModelerPort read = ggad_fields_port(fields);
    const GgadPortEntry *entry = ggad_port_entries_add(drawing->ports, read);
    GgadPort *port = ggad_project_add_element(import->project, drawing->definition, GGAD_ELEMENT_PORT, entry->name);
    port->direction = read.direction;
    port->element.line = read.line;
    return port;
}

char *ggad_modeler_find(const char *named_by, const char *file)
{
    char *path = *file ? ggad_file_find(named_by, file) : NULL;
    const char *base = file + strlen(file);
    while (base > file && !strchr("/\\", base[-1]))
        base--;
    return path || !*base ? path : ggad_file_find(named_by, base);
}
