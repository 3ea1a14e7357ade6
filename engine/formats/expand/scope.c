#include "engine/formats/expand/scope.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#include "engine/formats/lexer.h"
#include "engine/formats/script.h"
#include "engine/model/analysis/constants.h"
#include "engine/model/analysis/partial.h"
#include "engine/model/limits.h"
#include "engine/model/names.h"

/* Each pair is without the index and with it. To the parser, parameters are the variables of an atomic model. */
struct GgadScope {
    const GgadRegistry *registry;
    GgadDefinition *models[2];
    GHashTable *parsed[2]; /* a text to its GgadExpression, or to NULL */
    GHashTable *values;    /* GgadVariable of either model, to its GgadInitialValue */
    GHashTable *named;     /* the same by name, for the parameters; it owns them */
    GgadInitialValue index;
};

char *ggad_without_braces(const char *value)
{
    char *text = g_strstrip(g_strdup(value));
    if (*text == '{' && g_str_has_suffix(text, "}"))
        text[0] = text[strlen(text) - 1] = ' ';
    return g_strstrip(text);
}

static void add_name(GgadScope *scope, bool indexed, const char *name, const GgadInitialValue *value)
{
    GgadVariable *variable = ggad_element_new(GGAD_ELEMENT_VARIABLE, GGAD_NO_ID, name);
    variable->is_list = value->items != NULL;
    g_hash_table_insert(scope->values, ggad_definition_append(scope->models[indexed], variable), (gpointer)value);
}

GgadScope *ggad_scope_new(const GgadProject *project, const GgadDefinition *coupled, const GgadComponent *values)
{
    GgadScope *scope = g_new0(GgadScope, 1);
    scope->registry = project->registry;
    scope->values = g_hash_table_new(NULL, NULL);
    scope->named =
        g_hash_table_new_full(ggad_name_hash, ggad_name_equal, NULL, (GDestroyNotify)ggad_initial_value_free);
    for (int indexed = 0; indexed < 2; indexed++) {
        scope->models[indexed] = ggad_definition_new(GGAD_DEFINITION_ATOMIC, coupled->id, coupled->name);
        scope->parsed[indexed] =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)ggad_expression_free);
    }
    GGAD_EACH(const GgadVariable, parameter, coupled->variables) {
        const char *name = parameter->element.name;
        const GgadParameter *given = values ? ggad_component_parameter(values, name) : NULL;
        const char *text = given ? given->value : parameter->value.text;
        if (g_hash_table_contains(scope->named, name))
            continue;
        /* A value that does not parse is reported where it is written. Here it counts as empty, which is 0. */
        GgadInitialValue *value = ggad_parse_initial_value(parameter, text, NULL);
        value = value ? value : ggad_parse_initial_value(parameter, parameter->is_list ? "" : "0", NULL);
        g_hash_table_insert(scope->named, (gpointer)name, value);
        add_name(scope, false, name, value);
        add_name(scope, true, name, value);
    }
    /* The later of two names hides the earlier. */
    add_name(scope, true, GGAD_COPY_INDEX, &scope->index);
    return scope;
}

void ggad_scope_free(GgadScope *scope)
{
    for (int indexed = 0; indexed < 2; indexed++) {
        g_hash_table_unref(scope->parsed[indexed]);
        ggad_definition_unref(scope->models[indexed]);
    }
    g_hash_table_unref(scope->values);
    g_hash_table_unref(scope->named);
    g_free(scope);
}

const GgadInitialValue *ggad_scope_find(GgadScope *scope, const char *name, guint32 copy)
{
    scope->index.value = copy;
    return copy != GGAD_NO_INDEX && ggad_name_equal(name, GGAD_COPY_INDEX) ? &scope->index
                                                                           : g_hash_table_lookup(scope->named, name);
}

const GgadExpression *ggad_scope_parse(GgadScope *scope, const char *text, bool indexed, GgadDiagnostics *diagnostics)
{
    GgadExpression *expression = g_hash_table_lookup(scope->parsed[indexed], text);
    if (expression)
        return expression;
    expression = ggad_parse_formula(scope->models[indexed], scope->registry, text, diagnostics);
    if (expression && ggad_expression_uses(expression, GGAD_FUNCTION_RANDOM | GGAD_FUNCTION_CLOCK)) {
        ggad_error(diagnostics, (GgadPlace){.length = expression->length, .offset = expression->offset},
                   _("this is computed before the run, so it cannot use random numbers or the clock; use them in a "
                     "start action or in a function"));
        g_clear_pointer(&expression, ggad_expression_free);
    }
    if (expression)
        g_hash_table_insert(scope->parsed[indexed], g_strdup(text), expression);
    return expression;
}

static const GgadElement *index_variable(const GgadScope *scope)
{
    const GPtrArray *variables = scope->models[true]->variables;
    return g_ptr_array_index(variables, variables->len - 1);
}

bool ggad_scope_uses_index(GgadScope *scope, const char *text)
{
    g_autoptr(GPtrArray) used = g_ptr_array_new();
    ggad_expression_collect(text ? ggad_scope_parse(scope, text, true, NULL) : NULL, GGAD_ELEMENT_VARIABLE, used);
    return g_ptr_array_find(used, index_variable(scope), NULL);
}

bool ggad_scope_is_index(GgadScope *scope, const char *text)
{
    const GgadExpression *expression = text ? ggad_scope_parse(scope, text, true, NULL) : NULL;
    return expression && expression->element == index_variable(scope);
}

static char *evaluate(GgadScope *scope, const char *text, guint32 copy, GgadRecords *records, GgadValue *value)
{
    const GgadExpression *expression = g_hash_table_lookup(scope->parsed[copy != GGAD_NO_INDEX], text);
    if (!expression) {
        g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
        if (!(expression = ggad_scope_parse(scope, text, copy != GGAD_NO_INDEX, found)))
            return g_strdup(((const GgadDiagnostic *)g_ptr_array_index(found, 0))->message);
    }
    scope->index.value = copy;
    if (ggad_constant_value(expression, scope->values, records, value))
        return NULL;
    g_autofree char *where =
        copy == GGAD_NO_INDEX ? g_strdup_printf("'%s'", text) : g_strdup_printf(_("'%s' with i = %u"), text, copy);
    return g_strdup_printf(_("%s has no value; check for a position that a list does not have, for 0 divided by 0 and "
                             "for arithmetic on a word"),
                           where);
}

char *ggad_scope_whole_number(GgadScope *scope, const char *text, guint32 copy, double *number)
{
    g_auto(GgadRecords) records = {0};
    char *why = evaluate(scope, text, copy, &records, number);
    if (why || *number == floor(*number))
        return why;
    g_autofree char *value = ggad_value_text(&records, *number, GGAD_VALUE_AS_SOURCE);
    return g_strdup_printf(_("'%s' gives %s, which is not a whole number; round it with floor"), text, value);
}

char *ggad_scope_array_size(GgadScope *scope, const char *text, guint32 *size)
{
    double number = 0;
    char *why = ggad_scope_whole_number(scope, text, GGAD_NO_INDEX, &number);
    const bool possible = !why && number >= 1 && number <= GGAD_MAX_COPIES;
    *size = possible ? (guint32)number : 0;
    if (why || possible)
        return why;
    g_autofree char *value = ggad_value_text(NULL, number, GGAD_VALUE_AS_SOURCE);
    return g_strdup_printf(_("an array cannot have %s copies; give it from 1 to %u"), value, GGAD_MAX_COPIES);
}

static char *append_value(GgadScope *scope, const char *text, guint32 copy, GString *out)
{
    g_auto(GgadRecords) records = {0};
    GgadValue value = 0;
    char *why = evaluate(scope, text, copy, &records, &value);
    g_autofree char *constant = why ? NULL : ggad_value_text(&records, value, GGAD_VALUE_AS_SOURCE);
    if (constant)
        g_string_append_printf(out, "%s%s", out->len ? " " : "", constant);
    return why;
}

static char *append_items(GgadScope *scope, const char *text, guint32 copy, GString *out)
{
    guint open = 0;
    for (GgadToken token = ggad_token_at(text); *text; token = ggad_token_after(token)) {
        open = open + ggad_token_is(token, "(") - (open > 0 && ggad_token_is(token, ")"));
        if (token.kind != GGAD_TOKEN_END && (open > 0 || !ggad_token_is(token, ",")))
            continue;
        g_autofree char *item = g_strstrip(g_strndup(text, (gsize)(token.start - text)));
        const GgadInitialValue *named = ggad_scope_find(scope, item, copy);
        g_autofree char *items = named && named->items ? ggad_initial_value_text(named) : NULL;
        char *why = items ? NULL : append_value(scope, item, copy, out);
        if (why)
            return why;
        if (items)
            g_string_append_printf(out, "%s%s", out->len ? " " : "", items);
        text = token.start + token.length;
    }
    return NULL;
}

char *ggad_scope_constant(GgadScope *scope, const char *braced, guint32 copy, bool is_list, char **constant)
{
    g_autofree char *text = ggad_without_braces(braced);
    GString *out = g_string_new(NULL);
    char *why = is_list ? append_items(scope, text, copy, out) : append_value(scope, text, copy, out);
    *constant = g_string_free(out, why != NULL);
    return why;
}
