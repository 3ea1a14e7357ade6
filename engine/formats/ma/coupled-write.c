#include "engine/formats/ma/coupled.h"

#include <string.h>

#include "engine/formats/label.h"
#include "engine/formats/text/comment.h"
#include "engine/model/names.h"

/* CD++ has no limit on a line; this one is for people. */
#define WRAP_COLUMN 100

typedef struct {
    GString *out, *line;
} Writer;

static void flush(const Writer *writer, const char *comment)
{
    if (writer->line->len > 0)
        ggad_comment_write_with(writer->out, '%', comment, writer->line->str);
    g_string_truncate(writer->line, 0);
}

/* A word with a comment gets a line of its own, so that the comment comes back to it. */
static void write_word(const Writer *writer, const char *key, const char *word, const char *class, const char *comment)
{
    if (comment || writer->line->len > WRAP_COLUMN)
        flush(writer, NULL);
    if (writer->line->len == 0)
        g_string_printf(writer->line, "%s :", key);
    g_string_append_printf(writer->line, " %s%s%s", word, class ? "@" : "", class ? class : "");
    if (comment)
        flush(writer, comment);
}

static void write_endpoint(const Writer *writer, GHashTable *components, GgadEndpoint end, const char *copy)
{
    const GgadComponent *component = g_hash_table_lookup(components, GUINT_TO_POINTER(end.component));
    g_string_append_printf(writer->line, " %s", end.port);
    if (component)
        g_string_append_printf(writer->line, "@%s", component->element.name);
    g_autofree char *index = copy ? ggad_ma_expression_text(copy) : NULL;
    if (index)
        g_string_append_printf(writer->line, "[%s]", index);
}

static void write_parameters(const Writer *writer, const GgadDefinition *coupled)
{
    for (int lists = 0; lists < 2; lists++) {
        GGAD_EACH(const GgadVariable, parameter, coupled->variables)
            if (parameter->is_list == lists)
                write_word(writer, lists ? "list" : "var", parameter->element.name, NULL, parameter->element.comment);
        flush(writer, NULL);
    }
    GGAD_EACH(const GgadVariable, parameter, coupled->variables) {
        g_autofree char *value = ggad_text_one_line(parameter->value.text);
        if (*value)
            g_string_append_printf(writer->out, "%s : %s\n", parameter->element.name, value);
    }
}

void ggad_ma_write_coupled(GString *out, GHashTable *definitions, const GgadDefinition *coupled, const char *name)
{
    g_autoptr(GString) line = g_string_new(NULL);
    const Writer writer = {out, line};
    ggad_comment_write_above(out, '%', coupled->comment);
    g_string_append_printf(out, "[%s]\n", name);
    write_parameters(&writer, coupled);

    GGAD_EACH(const GgadComponent, component, coupled->components) {
        const GgadDefinition *definition = g_hash_table_lookup(definitions, GUINT_TO_POINTER(component->definition));
        const bool scripted = definition && definition->kind == GGAD_DEFINITION_ATOMIC;
        g_autofree char *class = component->class_name ? ggad_name_as_word(component->class_name) : NULL;
        g_autofree char *size = component->copies ? ggad_ma_expression_text(component->copies) : NULL;
        g_autofree char *array = size ? g_strdup_printf("%s[%s]", component->element.name, size) : NULL;
        write_word(&writer, "components", array ? array : component->element.name, scripted ? GGAD_SCRIPT_CLASS : class,
                   component->element.comment);
    }
    flush(&writer, NULL);

    for (GgadDirection direction = GGAD_INPUT; direction <= GGAD_OUTPUT; direction++) {
        GGAD_EACH(const GgadPort, port, coupled->ports)
            if (port->direction == direction)
                write_word(&writer, direction == GGAD_INPUT ? "in" : "out", port->element.name, NULL,
                           port->element.comment);
        flush(&writer, NULL);
    }

    g_autoptr(GHashTable) components = ggad_definition_index(coupled, GGAD_ELEMENT_COMPONENT);
    GGAD_EACH(const GgadLink, link, coupled->links) {
        g_string_assign(line, "link :");
        write_endpoint(&writer, components, link->from, link->from_copy);
        write_endpoint(&writer, components, link->to, link->to_copy);
        flush(&writer, link->element.comment);
    }
}

char *ggad_ma_expression_text(const char *text)
{
    g_autofree char *line = ggad_text_one_line(text);
    GString *result = g_string_new(NULL);
    for (const char *at = line; *at; at++)
        if (at[strspn(at, " \t")] != '[' || *at == '[')
            g_string_append_c(result, *at);
    return g_string_free(result, FALSE);
}

char *ggad_ma_instance_keys(const GgadComponent *component, const GgadDefinition *model, const char *reference)
{
    GString *keys = g_string_new(NULL);
    if (model && model->kind == GGAD_DEFINITION_ATOMIC)
        g_string_append_printf(keys, "source : %s\n", reference);
    else if (model && !ggad_name_equal(reference, component->element.name))
        g_string_append_printf(keys, GGAD_MA_DEFINITION_KEY " : %s\n", reference);
    GGAD_EACH(const GgadParameter, parameter, component->parameters) {
        g_autofree char *value = model || *parameter->value == '{' ? ggad_ma_expression_text(parameter->value)
                                                                   : ggad_text_one_line(parameter->value);
        g_string_append_printf(keys, "%s : %s\n", parameter->name, value);
    }
    return g_string_free(keys, FALSE);
}
