/* An instance's own body for a function. The parameters that it mentions become variables of the instance, so that all
 * the copies of an array share one definition although each has its own index. */
#include <glib/gi18n-lib.h>

#include "engine/formats/expand/expansion.h"
#include "engine/formats/script.h"
#include "engine/formats/script/uses.h"
#include "engine/model/analysis/constants.h"
#include "engine/model/names.h"

struct GgadVariant {
    GgadId definition;
    GPtrArray *parameters; /* their names */
    GPtrArray *variables;  /* the GgadVariable for each, borrowed */
};

void ggad_variant_free(GgadVariant *variant)
{
    g_ptr_array_unref(variant->parameters);
    g_ptr_array_unref(variant->variables);
    g_free(variant);
}

typedef struct {
    GgadExpansion *expansion;
    GgadScope *scope;
    guint32 copy;
    GgadVariant *variant;
    GgadDefinition *atomic;
    const GgadUserFunction *function;
} Capture;

static bool is_argument(const GgadUserFunction *function, const char *name)
{
    for (GgadToken token = ggad_token_at(function->arguments.text); token.kind != GGAD_TOKEN_END;
         token = ggad_token_after(token)) {
        g_autofree char *argument = ggad_token_text(token);
        if (ggad_name_equal(argument, name))
            return true;
    }
    return false;
}

/* The new variable must hide nothing: no name of the model, no argument, and no built-in such as "pi". */
static bool is_taken(const char *name, gconstpointer data)
{
    const Capture *capture = data;
    const GgadFunction *built_in = ggad_registry_function(capture->expansion->source->registry, name);
    GGAD_EACH(const GgadUserFunction, function, capture->atomic->functions)
        if (is_argument(function, name))
            return true;
    return ggad_definition_name_taken(capture->atomic, GGAD_ELEMENT_VARIABLE, name) ||
           ggad_keyword_is_reserved(name, GGAD_ANY_ROLE) || (built_in && built_in->arity == 0);
}

static const char *variable_for(const char *name, GgadUseKind kind, gpointer data)
{
    const Capture *capture = data;
    const GgadInitialValue *parameter = kind == GGAD_USE_VALUE && !is_argument(capture->function, name)
                                            ? ggad_scope_find(capture->scope, name, capture->copy)
                                            : NULL;
    if (!parameter)
        return NULL;
    GgadVariant *variant = capture->variant;
    guint position = variant->parameters->len;
    if (!g_ptr_array_find_with_equal_func(variant->parameters, name, ggad_name_equal, &position)) {
        g_autofree char *unique = ggad_name_numbered(name, is_taken, capture);
        GgadVariable *variable =
            ggad_project_add_element(capture->expansion->result, capture->atomic, GGAD_ELEMENT_VARIABLE, unique);
        variable->is_list = parameter->items != NULL;
        g_ptr_array_add(variant->parameters, g_strdup(name));
        g_ptr_array_add(variant->variables, variable);
    }
    return ((const GgadElement *)g_ptr_array_index(variant->variables, position))->name;
}

static void check_body(const Capture *capture, const GgadDefinition *parent, const GgadComponent *instance)
{
    const GgadUserFunction *function = capture->function;
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    if (ggad_parse_field(capture->atomic, capture->expansion->source->registry, &function->element, GGAD_FIELD_BODY,
                         function->body.text, found))
        return;
    ggad_expansion_fail(
        capture->expansion,
        ggad_place_of_parameter(parent, instance, ggad_component_parameter(instance, function->element.name)),
        g_strdup_printf(_("in '%s' of '%s', %s"), function->element.name, instance->element.name,
                        ((const GgadDiagnostic *)g_ptr_array_index(found, 0))->message));
}

static GgadVariant *make_variant(Capture capture, const GgadDefinition *parent, const GgadDefinition *atomic,
                                 const GgadComponent *instance)
{
    capture.atomic = ggad_definition_copy(atomic);
    capture.atomic->origin = atomic->id;
    capture.atomic->id = ggad_project_new_id(capture.expansion->result);
    g_ptr_array_add(capture.expansion->result->definitions, capture.atomic);
    capture.variant = g_new(GgadVariant, 1);
    *capture.variant = (GgadVariant){capture.atomic->id, g_ptr_array_new_with_free_func(g_free), g_ptr_array_new()};
    GGAD_EACH(GgadUserFunction, function, capture.atomic->functions) {
        const GgadParameter *replacement = ggad_component_parameter(instance, function->element.name);
        g_autofree char *written = replacement ? ggad_without_braces(replacement->value) : NULL;
        capture.function = function;
        g_autofree char *body = written ? ggad_respell_names(written, variable_for, &capture) : NULL;
        if (body)
            ggad_text_set(&function->body, body);
    }
    /* Only now, since one new body may call another. */
    GGAD_EACH(const GgadUserFunction, function, capture.atomic->functions) {
        capture.function = function;
        if (ggad_component_parameter(instance, function->element.name))
            check_body(&capture, parent, instance);
    }
    return capture.variant;
}

void ggad_expand_functions(GgadExpansion *expansion, GgadScope *scope, const GgadDefinition *parent,
                           const GgadDefinition *atomic, GgadComponent *instance, guint32 copy)
{
    g_autoptr(GString) key = g_string_new(NULL);
    GGAD_EACH(const GgadElement, function, atomic->functions) {
        const GgadParameter *replacement = ggad_component_parameter(instance, function->name);
        if (replacement)
            g_string_append_printf(key, "%u %zu %s", function->id, strlen(replacement->value), replacement->value);
    }
    if (key->len == 0)
        return;
    g_string_append_printf(key, " %u %d", parent->id, copy != GGAD_NO_INDEX);
    const GgadVariant *variant = g_hash_table_lookup(expansion->variants, key->str);
    if (!variant) {
        variant = make_variant((Capture){expansion, scope, copy}, parent, atomic, instance);
        g_hash_table_insert(expansion->variants, g_strdup(key->str), (gpointer)variant);
    }
    instance->definition = variant->definition;
    GGAD_EACH(const GgadElement, function, atomic->functions)
        ggad_component_set_parameter(instance, function->name, NULL);
    for (guint i = 0; i < variant->parameters->len; i++) {
        g_autofree char *value = ggad_initial_value_text(ggad_scope_find(scope, variant->parameters->pdata[i], copy));
        ggad_component_set_parameter(instance, ((const GgadElement *)variant->variables->pdata[i])->name, value);
    }
}
