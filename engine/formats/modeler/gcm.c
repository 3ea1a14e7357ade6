/* A coupled model's drawing: components, its own ports, and links. */
#include "engine/formats/modeler/ends.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/model/names.h"

typedef struct {
    GgadModelerImport *import;
    GgadFields *fields;
    GgadModelerDrawing *drawing;
    GHashTable *components, *ports; /* id in the file -> GgadUnit; a port may have the id of a component */
    GPtrArray *links;               /* GgadUnitLink */
} Reader;

/* "InitialParam:mean : 2" */
static void read_parameters(GgadFields *fields, GgadComponent *component)
{
    guint count = ggad_fields_at(fields, "cant Initial params") ? ggad_fields_count(fields, "cant Initial params") : 0;
    for (; count > 0 && !fields->failed; count--) {
        g_auto(GStrv) parts = g_strsplit(ggad_fields_expect(fields, "InitialParam"), ":", 2);
        if (parts[0] && parts[1] && !ggad_name_equal(g_strstrip(parts[0]), "source"))
            ggad_component_set_parameter(component, parts[0], g_strstrip(parts[1]))->line = fields->line;
        else if (parts[0] && !parts[1])
            ggad_warn(fields->diagnostics, ggad_fields_place(fields),
                      _("the setting '%s' has no value and is left out; write it as 'name : value'"), parts[0]);
    }
}

static GPtrArray *read_class(GgadFields *fields, GgadComponent *component, const char *class_name)
{
    GPtrArray *ports = ggad_port_entries_new();
    component->class_name = ggad_name_sanitize(class_name);
    guint count = ggad_fields_count(fields, "cant ports");
    for (; count > 0 && !fields->failed; count--)
        ggad_port_entries_add(ports, ggad_fields_port(fields));
    return ports;
}

static void read_component(const Reader *reader)
{
    static const char *const after_icon[] = {"cant Initial params", "Model imported form register", "Unit class",
                                             "cant ports", NULL};
    GgadFields *fields = reader->fields;
    GgadComponent *component =
        ggad_project_add_element(reader->import->project, reader->drawing->definition, GGAD_ELEMENT_COMPONENT, NULL);
    ggad_fields_expect(fields, "Unit class");
    const char *id = ggad_fields_expect(fields, "Unique ID");
    ggad_fields_location(fields, &component->element);
    ggad_fields_name(fields, "name", &component->element);
    const char *file = ggad_fields_expect(fields, "Filename");
    const GgadModelerDrawing *child = *file ? reader->import->open_child(reader->import, fields, file) : NULL;
    ggad_fields_skip_to(fields, after_icon);
    read_parameters(fields, component);

    const char *class_name = ggad_fields_take(fields, "Model imported form register");
    g_autoptr(GPtrArray) ports = NULL;
    if (class_name) {
        ports = read_class(fields, component, class_name);
    } else if (child) {
        component->definition = child->definition->id;
        ports = g_ptr_array_ref(child->ports);
    } else {
        /* It stays as a box, so that its links are not lost too. */
        component->class_name = g_strdup(component->element.name);
        ports = ggad_port_entries_new();
        if (!*file && !fields->failed)
            ggad_warn(fields->diagnostics, ggad_place_of(reader->drawing->definition, &component->element),
                      _("'%s' was never saved in a file of its own, so it is an empty box; replace it"),
                      component->element.name);
    }
    g_hash_table_insert(reader->components, (gpointer)id, ggad_unit_new(&component->element, ports));
}

static void read_port(const Reader *reader)
{
    static const char *const after_icon[] = {"Port Class", "cant links", NULL};
    GgadPort *port = ggad_modeler_own_port(reader->import, reader->fields, reader->drawing);
    GPtrArray *entries = reader->drawing->ports;
    const GgadPortEntry *entry = entries->pdata[entries->len - 1];
    ggad_fields_location(reader->fields, &port->element);
    ggad_fields_skip_to(reader->fields, after_icon);
    g_hash_table_insert(reader->ports, entry->id, ggad_unit_new(&port->element, entries));
}

/* An end on one of the model's own ports gives that port's id twice. */
static GgadUnitEnd read_end(const Reader *reader, const char *unit_id)
{
    const char *class_name = ggad_fields_expect(reader->fields, "Port Class");
    const char *port_id = ggad_fields_expect(reader->fields, "PortRef");
    GgadUnit *port = g_hash_table_lookup(reader->ports, unit_id);
    GgadUnit *component = g_hash_table_lookup(reader->components, unit_id);
    bool own = port && (!component || (g_str_equal(unit_id, port_id) && strstr(class_name, "Coupled")));
    return (GgadUnitEnd){own ? port : component, port_id};
}

static void read_link(const Reader *reader)
{
    GgadModelerLink read = ggad_fields_link(reader->fields);
    GgadUnitLink link = {0};
    link.ends[0] = read_end(reader, read.start);
    link.ends[1] = read_end(reader, read.end);
    if (reader->fields->failed)
        return;
    if (!link.ends[0].unit || !link.ends[1].unit) {
        ggad_error(reader->fields->diagnostics, ggad_place_in_file(reader->fields->path, read.line, 1),
                   _("no component or port has the id %s, so this link is left out; draw it again"),
                   link.ends[0].unit ? read.end : read.start);
        return;
    }
    link.link = ggad_project_add_element(reader->import->project, reader->drawing->definition, GGAD_ELEMENT_LINK, NULL);
    link.link->element.line = read.line;
    g_ptr_array_add(reader->links, g_memdup2(&link, sizeof link));
}

void ggad_gcm_read(GgadModelerImport *import, GgadFields *fields, GgadModelerDrawing *drawing)
{
    g_autoptr(GHashTable) components = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, ggad_unit_free);
    g_autoptr(GHashTable) ports = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, ggad_unit_free);
    g_autoptr(GPtrArray) links = g_ptr_array_new_with_free_func(g_free);
    const Reader reader = {import, fields, drawing, components, ports, links};
    for (guint count = ggad_fields_count(fields, "cant units"); count > 0 && !fields->failed; count--)
        read_component(&reader);
    for (guint count = ggad_fields_count(fields, "cant ports"); count > 0 && !fields->failed; count--)
        read_port(&reader);
    for (guint count = ggad_fields_count(fields, "cant links"); count > 0 && !fields->failed; count--)
        read_link(&reader);
    /* Links beyond the count would otherwise vanish without a word. */
    if (fields->label && !fields->failed)
        ggad_warn(import->diagnostics, ggad_place_in_file(fields->path, fields->next + 1, 1),
                  _("the rest of the file comes after its last link and is left out; correct '# Cant Links:'"));
    ggad_units_connect(drawing->definition, links, import->diagnostics);
}
