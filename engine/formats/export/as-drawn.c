/* Writes a project in the extended language and rewrites nothing, so that its parameters, arrays, functions, words and
 * paths all come back. Each model is written once, and its instances name it. */
#include "engine/formats/export/exporter.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/cdd.h"
#include "engine/formats/ma/coupled.h"
#include "engine/model/names.h"

typedef struct {
    const GgadExporter *exporter;
    GString *out;
    GHashTable *references; /* a definition -> its .cdd file, or its section */
    GHashTable *instances;  /* a component's name -> the lines that all such components share, or NULL if they differ */
} Writer;

static const GgadDefinition *model_of(const Writer *writer, const GgadComponent *component)
{
    return g_hash_table_lookup(writer->exporter->definitions, GUINT_TO_POINTER(component->definition));
}

/* Gives each model a name in the export. A section can be both a model and its instances only if they add nothing. */
static void name_models(const Writer *writer, const GPtrArray *models)
{
    const GgadExporter *exporter = writer->exporter;
    g_hash_table_add(exporter->names, (gpointer) "top");
    g_hash_table_insert(writer->references, models->pdata[0], (gpointer) "top");
    GGAD_EACH(const GgadDefinition, model, models) {
        GGAD_EACH(const GgadComponent, component, model->components) {
            const GgadDefinition *inner = model_of(writer, component);
            if (!inner || inner->kind == GGAD_DEFINITION_ATOMIC ||
                (component->parameters && component->parameters->len) ||
                !ggad_name_equal(inner->name, component->element.name))
                g_hash_table_add(exporter->names, component->element.name);
        }
    }
    for (guint i = 1; i < models->len; i++) {
        GgadDefinition *model = g_ptr_array_index(models, i);
        const char *reference;
        if (model->kind == GGAD_DEFINITION_ATOMIC) {
            g_autofree char *file = g_strconcat(ggad_export_file_stem(exporter, model->name), ".cdd", NULL);
            reference = ggad_export_file_add(exporter->files, file, ggad_cdd_write(model, GGAD_CDD_FOR_PEOPLE))->name;
        } else {
            const bool taken = g_hash_table_contains(exporter->names, model->name);
            g_autofree char *wanted = g_strconcat(model->name, taken ? "_model" : "", NULL);
            reference = ggad_export_section_name(exporter, wanted);
        }
        g_hash_table_insert(writer->references, model, (gpointer)reference);
    }
}

static const char *keys_of(const Writer *writer, const GgadComponent *component)
{
    const GgadDefinition *model = model_of(writer, component);
    return ggad_exporter_keep(writer->exporter,
                              ggad_ma_instance_keys(component, model, g_hash_table_lookup(writer->references, model)));
}

static void check_name(const Writer *writer, const GgadDefinition *model, const GgadElement *element)
{
    g_autofree char *word = ggad_name_as_word(element->name);
    if (!g_str_equal(word, element->name))
        ggad_error(writer->exporter->diagnostics, ggad_place_of(model, element),
                   _("a .ma file cannot contain the name '%s'; rename it to '%s'"), element->name, word);
}

static void check_value(const Writer *writer, GgadPlace place, const char *name, const char *value)
{
    g_autofree char *line = ggad_ma_expression_text(value);
    ggad_export_check_value(writer->exporter, place, name, line);
}

static void survey(const Writer *writer, const GgadDefinition *coupled)
{
    GGAD_EACH(const GgadElement, port, coupled->ports)
        check_name(writer, coupled, port);
    GGAD_EACH(const GgadComponent, component, coupled->components) {
        const GgadDefinition *model = model_of(writer, component);
        check_name(writer, coupled, &component->element);
        GGAD_EACH(const GgadParameter, value, component->parameters) {
            const GgadPlace place = ggad_place_of_parameter(coupled, component, value);
            check_value(writer, place, value->name, value->value);
            if (model && ggad_name_equal(value->name, "source"))
                ggad_error(writer->exporter->diagnostics, place,
                           _("in a .ma file, 'source' names the file of '%s'; rename this variable"),
                           component->element.name);
        }
        /* Equal texts are kept as one. */
        const char *keys = keys_of(writer, component);
        gpointer earlier = NULL;
        const bool differs = g_hash_table_lookup_extended(writer->instances, component->element.name, NULL, &earlier)
                                 ? earlier != keys
                                 : ggad_name_equal(component->element.name, "top");
        g_hash_table_insert(writer->instances, component->element.name, differs ? NULL : (gpointer)keys);
    }
}

static void write_coupled(const Writer *writer, const GgadDefinition *coupled, const char *section, GHashTable *written)
{
    ggad_ma_write_coupled(writer->out, writer->exporter->definitions, coupled, section);
    GGAD_EACH(const GgadComponent, component, coupled->components) {
        const char *name = component->element.name, *keys = keys_of(writer, component);
        if (!g_hash_table_lookup(writer->instances, name))
            g_string_append_printf(writer->out, "\n[%s@%s]\n%s", name, section, keys);
        else if ((*keys || (component->copies && !model_of(writer, component))) &&
                 g_hash_table_add(written, (gpointer)name))
            g_string_append_printf(writer->out, "\n[%s]\n%s", name, keys);
    }
}

char *ggad_export_as_drawn(const GgadExporter *exporter, const GgadDefinition *top)
{
    g_autoptr(GPtrArray) models = ggad_project_used_definitions(exporter->project, top->id);
    g_autoptr(GHashTable) references = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) instances = ggad_name_table_new(), written = ggad_name_table_new();
    const Writer writer = {exporter, g_string_new(NULL), references, instances};
    name_models(&writer, models);
    GGAD_EACH(const GgadDefinition, model, models)
        if (model->kind == GGAD_DEFINITION_COUPLED)
            survey(&writer, model);
    GGAD_EACH(const GgadDefinition, model, models) {
        const char *section = g_hash_table_lookup(references, model);
        if (model->kind == GGAD_DEFINITION_ATOMIC)
            continue;
        g_string_append(writer.out, model == top ? "" : "\n");
        if (model->space)
            ggad_export_space(exporter, writer.out, model, section);
        else
            write_coupled(&writer, model, section, written);
    }
    return g_string_free(writer.out, FALSE);
}
