#include "ui/document/edit/formulas.h"

#include "engine/formats/expand.h"
#include "engine/formats/expand/scope.h"
#include "engine/formats/ma.h"
#include "engine/formats/script/uses.h"
#include "engine/model/names.h"
#include "engine/model/simtime.h"

static void add_formula(GArray *formulas, GgadFormula formula)
{
    if (*formula.text)
        g_array_append_val(formulas, formula);
}

GArray *ggad_formulas_of(const GgadProject *project, const GgadElement *element)
{
    GArray *formulas = g_array_new(FALSE, FALSE, sizeof(GgadFormula));
    if (element->kind == GGAD_ELEMENT_LINK) {
        GgadLink *link = (GgadLink *)element;
        add_formula(formulas, (GgadFormula){&link->from_copy, GGAD_FIELD_FROM_COPY, true});
        add_formula(formulas, (GgadFormula){&link->to_copy, GGAD_FIELD_TO_COPY, true});
    } else if (element->kind == GGAD_ELEMENT_COMPONENT) {
        GgadComponent *component = (GgadComponent *)element;
        const GgadDefinition *type =
            component->parameters ? ggad_project_definition(project, component->definition) : NULL;
        add_formula(formulas, (GgadFormula){&component->copies, GGAD_FIELD_COPIES, false});
        GGAD_EACH(GgadParameter, value, component->parameters) {
            const GgadUserFunction *function =
                type ? ggad_definition_find_named(type, GGAD_ELEMENT_FUNCTION, value->name) : NULL;
            if (function || ggad_value_is_computed(value->value))
                add_formula(formulas, (GgadFormula){&value->value, GGAD_FIELD_VALUE, component->copies != NULL,
                                                    value->name, type, function});
        }
    }
    return formulas;
}

GPtrArray *ggad_formula_holders(const GgadDefinition *coupled)
{
    GPtrArray *holders = g_ptr_array_new();
    g_ptr_array_extend(holders, coupled->components, NULL, NULL);
    g_ptr_array_extend(holders, coupled->links, NULL, NULL);
    return holders;
}

bool ggad_text_mentions(const char *text, const char *name)
{
    g_autoptr(GArray) uses = text ? ggad_name_uses(text) : NULL;
    GGAD_EACH_IN(const GgadNameUse, use, uses) {
        g_autofree char *used = ggad_token_text(use->token);
        if (use->kind == GGAD_USE_VALUE && ggad_name_equal(used, name))
            return true;
    }
    return false;
}

static bool is_argument(const GgadFormula *formula, const char *name)
{
    return formula->function && ggad_text_mentions(formula->function->arguments.text, name);
}

bool ggad_formula_binds(const GgadFormula *formula, const char *name)
{
    return is_argument(formula, name) || (formula->indexed && ggad_name_equal(name, GGAD_COPY_INDEX));
}

GHashTable *ggad_name_set_new(void)
{
    return g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, NULL);
}

/* NULL unless the use is one that a parameter would stand for. Free with g_free. */
static char *free_name(const GgadFormula *formula, const GgadNameUse *use)
{
    g_autofree char *name = use->kind == GGAD_USE_VALUE ? ggad_token_text(use->token) : NULL;
    return name && !ggad_formula_binds(formula, name) ? g_steal_pointer(&name) : NULL;
}

void ggad_collect_free_names(const GgadProject *project, const GgadElement *element, GHashTable *names)
{
    g_autoptr(GArray) formulas = ggad_formulas_of(project, element);
    GGAD_EACH_IN(const GgadFormula, formula, formulas) {
        g_autoptr(GArray) uses = ggad_name_uses(*formula->text);
        GGAD_EACH_IN(const GgadNameUse, use, uses) {
            char *name = free_name(formula, use);
            if (name)
                g_hash_table_add(names, name);
        }
    }
}

typedef struct {
    const GgadFormula *formula;
    GHashTable *texts;
    bool captured;
} Substitution;

static const char *substitute(const char *name, GgadUseKind kind, gpointer data)
{
    Substitution *substitution = data;
    const GgadFormula *formula = substitution->formula;
    const char *text = kind == GGAD_USE_VALUE && !ggad_formula_binds(formula, name)
                           ? g_hash_table_lookup(substitution->texts, name)
                           : NULL;
    g_autoptr(GArray) uses = text ? ggad_name_uses(text) : NULL;
    GGAD_EACH_IN(const GgadNameUse, use, uses) {
        g_autofree char *still_free = free_name(formula, use);
        substitution->captured |= use->kind == GGAD_USE_VALUE && !still_free;
    }
    return text;
}

static bool substitute_in(const GgadFormula *formula, GHashTable *texts)
{
    Substitution substitution = {formula, texts};
    g_autofree char *old = *formula->text;
    *formula->text = ggad_respell_names(old, substitute, &substitution);
    return !substitution.captured;
}

bool ggad_substitute_free_names(const GgadProject *project, GgadElement *element, GHashTable *texts)
{
    g_autoptr(GArray) formulas = ggad_formulas_of(project, element);
    bool faithful = true;
    GGAD_EACH_IN(const GgadFormula, formula, formulas)
        faithful &= substitute_in(formula, texts);
    return faithful;
}

void ggad_substitute_index(const GgadProject *project, GgadComponent *array, const char *text)
{
    g_autoptr(GArray) formulas = ggad_formulas_of(project, &array->element);
    g_autoptr(GHashTable) texts = ggad_name_table_new();
    g_hash_table_insert(texts, (gpointer)GGAD_COPY_INDEX, (gpointer)text);
    GGAD_EACH_IN(GgadFormula, formula, formulas) {
        formula->indexed = false;
        if (formula->field == GGAD_FIELD_VALUE)
            substitute_in(formula, texts);
    }
}

char *ggad_as_operand(const char *text)
{
    const bool single = ggad_token_after(ggad_token_at(text)).kind == GGAD_TOKEN_END;
    return single ? g_strdup(text) : g_strdup_printf("(%s)", text);
}

/* Whether a name has a meaning without a parameter, or cannot be given to one. */
static bool is_spoken_for(const GgadProject *project, const GgadFormula *formula, const char *name)
{
    const GgadFunction *function = ggad_registry_function(project->registry, name);
    return ggad_name_equal(name, GGAD_COPY_INDEX) || (function && function->arity == 0) || ggad_means_infinite(name) ||
           ggad_keyword_is_reserved(name, GGAD_IS_OPERATOR | GGAD_IS_CONSTANT) || ggad_ma_is_key(name) ||
           (formula->function && ggad_definition_name_taken(formula->type, GGAD_ELEMENT_VARIABLE, name));
}

/* `before` is the use that comes before it, or NULL. */
static bool is_used_as_list(const GgadProject *project, const GgadFormula *formula, const GgadNameUse *before,
                            const GgadNameUse *use)
{
    g_autofree char *callee = before && before->kind == GGAD_USE_CALL ? ggad_token_text(before->token) : NULL;
    const GgadFunction *function = callee ? ggad_registry_function(project->registry, callee) : NULL;
    const GgadVariable *set =
        formula->type ? ggad_definition_find_named(formula->type, GGAD_ELEMENT_VARIABLE, formula->name) : NULL;
    g_autofree char *whole = ggad_without_braces(*formula->text);
    return ggad_token_is(ggad_token_after(use->token), "[") || (function && (function->flags & GGAD_FUNCTION_LIST)) ||
           (set && set->is_list && ggad_name_is_identifier(whole));
}

GPtrArray *ggad_missing_parameters(const GgadProject *project, const GgadDefinition *coupled,
                                   const GgadElement *element)
{
    GPtrArray *missing = g_ptr_array_new_with_free_func(ggad_element_free);
    g_autoptr(GHashTable) seen = ggad_name_set_new();
    g_autoptr(GArray) formulas = ggad_formulas_of(project, element);
    GGAD_EACH_IN(const GgadFormula, formula, formulas) {
        g_autoptr(GArray) uses = ggad_name_uses(*formula->text);
        for (guint i = 0; i < uses->len; i++) {
            const GgadNameUse *use = &g_array_index(uses, GgadNameUse, i);
            g_autofree char *name = free_name(formula, use);
            if (!name || ggad_definition_find_named(coupled, GGAD_ELEMENT_VARIABLE, name) ||
                is_spoken_for(project, formula, name) || !g_hash_table_add(seen, g_strdup(name)))
                continue;
            GgadVariable *parameter = ggad_element_new(GGAD_ELEMENT_VARIABLE, GGAD_NO_ID, name);
            parameter->is_list = is_used_as_list(project, formula, i ? use - 1 : NULL, use);
            g_ptr_array_add(missing, parameter);
        }
    }
    return missing;
}
