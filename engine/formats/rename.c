#include "engine/formats/rename.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/lexer.h"
#include "engine/formats/script/uses.h"
#include "engine/model/keywords.h"
#include "engine/model/members.h"
#include "engine/model/names.h"

static bool token_names(GgadToken token, const char *name)
{
    g_autofree char *text = token.kind == GGAD_TOKEN_NAME ? ggad_token_text(token) : NULL;
    return text && ggad_name_equal(text, name) && !ggad_token_is(ggad_token_after(token), "(");
}

typedef struct {
    const char *from, *to;
} Renaming;

static const char *new_spelling(const char *name, GgadUseKind kind, gpointer data)
{
    const Renaming *renaming = data;
    const bool names_value = kind == GGAD_USE_VALUE || kind == GGAD_USE_NEW_LOCAL;
    return names_value && ggad_name_equal(name, renaming->from) ? renaming->to : NULL;
}

char *ggad_rename_in_text(const char *text, const char *from, const char *to)
{
    return ggad_respell_names(text, new_spelling, &(Renaming){from, to});
}

/* Of GgadText. */
static GPtrArray *texts_of(const GgadDefinition *definition)
{
    GPtrArray *texts = g_ptr_array_new();
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++)
        GGAD_EACH(const GgadElement, element, ggad_definition_elements(definition, kind))
            GGAD_EACH_MEMBER(member, ggad_element_members(element))
                if ((member->flags & GGAD_MEMBER_USES_NAMES) && member->type == GGAD_MEMBER_TEXT)
                    g_ptr_array_add(texts, &GGAD_MEMBER(GgadText, element, member));
    return texts;
}

/* Whether a port or variable of this name would change what the model's uses of "now" or "pi" mean. */
static bool would_hide_builtin(const GgadProject *project, const GgadDefinition *definition, const char *name)
{
    const GgadFunction *function = ggad_registry_function(project->registry, name);
    if (!function || function->arity > 0)
        return false;
    g_autoptr(GPtrArray) texts = texts_of(definition);
    GGAD_EACH(const GgadText, text, texts)
        for (GgadToken token = ggad_token_at(text->text); token.kind != GGAD_TOKEN_END; token = ggad_token_after(token))
            if (token_names(token, name))
                return true;
    return false;
}

/* Whether GADscript keeps this word from a port, state or variable. */
static bool is_reserved(GgadElementKind kind, const char *name)
{
    return (kind != GGAD_ELEMENT_STATE && ggad_keyword_is_reserved(name, GGAD_IS_OPERATOR | GGAD_IS_CONSTANT)) ||
           (kind != GGAD_ELEMENT_PORT && ggad_keyword_is_reserved(name, GGAD_STARTS_RULE));
}

char *ggad_rename_refusal(const GgadProject *project, GgadId definition, GgadId element, const char *name)
{
    const GgadDefinition *owner = ggad_project_definition(project, definition);
    const GgadElement *renamed = owner ? ggad_definition_find(owner, element) : NULL;
    const char *old = renamed ? renamed->name : owner && element == GGAD_NO_ID ? owner->name : NULL;
    if (old && g_str_equal(old, name))
        return NULL;
    if (!*name)
        return g_strdup(_("A name cannot be empty"));
    if (!ggad_name_is_identifier(name))
        return g_strdup(_("Use letters, digits and _, starting with a letter"));
    if (!owner || (old && ggad_name_equal(old, name)))
        return NULL;
    if (!renamed)
        return ggad_project_definition_named(project, name) ? g_strdup_printf(_("There is a model '%s' already"), name)
                                                            : NULL;
    if (ggad_definition_name_taken(owner, renamed->kind, name))
        return g_strdup_printf(_("The name '%s' is in use in this model"), name);
    const bool reserved = owner->kind == GGAD_DEFINITION_ATOMIC
                              ? is_reserved(renamed->kind, name) ||
                                    (renamed->kind != GGAD_ELEMENT_STATE && would_hide_builtin(project, owner, name))
                              : renamed->kind == GGAD_ELEMENT_COMPONENT && ggad_name_equal(name, "top");
    return reserved ? g_strdup_printf(_("'%s' is a reserved word; choose another name"), name) : NULL;
}

static void rename_link_ends(GgadDefinition *coupled, GgadId component, GgadDirection direction, const char *from,
                             const char *to)
{
    const bool at_source = (direction == GGAD_INPUT) == (component == GGAD_NO_ID);
    GGAD_EACH(GgadLink, link, coupled->links) {
        GgadEndpoint *end = at_source ? &link->from : &link->to;
        if (end->component == component && ggad_name_equal(end->port, from))
            ggad_endpoint_set(end, component, to);
    }
}

static void rename_rows(const GPtrArray *scenarios, GgadDirection direction, const char *from, const char *to)
{
    GGAD_EACH(const GgadScenario, scenario, scenarios) {
        GArray *rows = direction == GGAD_INPUT ? scenario->inputs : scenario->expected;
        for (guint i = 0; i < rows->len; i++)
            if (ggad_name_equal(g_array_index(rows, GgadRow, i).port, from))
                ggad_string_set(&g_array_index(rows, GgadRow, i).port, to);
    }
}

/* Follows a sweep's "a.b.x=1,2" down from the top, and renames the step that is this element. */
static char *rename_in_setting(const GgadProject *project, const char *setting, const GgadElement *element,
                               const char *from, const char *to)
{
    const gsize length = strcspn(setting, "=");
    g_autofree char *path = g_strndup(setting, length);
    g_auto(GStrv) steps = g_strsplit(path, ".", -1);
    const GgadDefinition *level = ggad_project_definition(project, project->top);
    for (char **step = steps; *step && level; step++) {
        if (!**step)
            continue;
        const GgadComponent *component = ggad_definition_find_named(level, GGAD_ELEMENT_COMPONENT, *step);
        if (ggad_name_equal(*step, from) && ggad_definition_find(level, element->id))
            ggad_string_set(step, to);
        level = component ? ggad_project_definition(project, component->definition) : NULL;
    }
    g_autofree char *renamed = g_strjoinv(".", steps);
    return g_strconcat(renamed, setting + length, NULL);
}

void ggad_rename_outside(GgadProject *project, GgadId definition, const GgadElement *element, const char *from,
                         const char *to)
{
    const bool is_port = element->kind == GGAD_ELEMENT_PORT;
    const GgadDirection direction = is_port ? ((const GgadPort *)element)->direction : GGAD_INPUT;
    g_autoptr(GArray) uses = ggad_project_uses(project, definition);
    for (guint i = 0; i < uses->len && (is_port || element->kind == GGAD_ELEMENT_VARIABLE); i++) {
        const GgadUse use = g_array_index(uses, GgadUse, i);
        GgadDefinition *parent = ggad_project_edit(project, use.parent);
        if (is_port)
            rename_link_ends(parent, use.component, direction, from, to);
        else
            ggad_component_rename_parameter(ggad_definition_find(parent, use.component), from, to);
    }
    if (is_port && definition == project->top) {
        rename_rows(project->scenarios, direction, from, to);
        rename_rows(project->tests, direction, from, to);
    }
    GGAD_EACH(GgadBreakpoint, breakpoint, project->breakpoints) {
        if (breakpoint->definition != definition || !breakpoint->condition ||
            (!is_port && element->kind != GGAD_ELEMENT_VARIABLE))
            continue;
        g_autofree char *condition = breakpoint->condition;
        breakpoint->condition = ggad_rename_in_text(condition, from, to);
    }
    const bool in_paths = element->kind == GGAD_ELEMENT_VARIABLE || element->kind == GGAD_ELEMENT_COMPONENT;
    for (guint i = 0; in_paths && project->sweep && project->sweep->varied[i]; i++) {
        g_autofree char *setting = project->sweep->varied[i];
        project->sweep->varied[i] = rename_in_setting(project, setting, element, from, to);
    }
}

void ggad_rename(GgadProject *project, GgadId definition, GgadId element, const char *name)
{
    GgadDefinition *owner = ggad_project_edit(project, definition);
    GgadElement *renamed = owner ? ggad_definition_find(owner, element) : NULL;
    if (owner && element == GGAD_NO_ID)
        ggad_string_set(&owner->name, name);
    if (!renamed || !renamed->name)
        return;
    g_autofree char *from = g_strdup(renamed->name);
    g_autofree char *to = g_strdup(name);
    ggad_rename_outside(project, definition, renamed, from, to);
    ggad_string_set(&renamed->name, to);
    if (renamed->kind == GGAD_ELEMENT_PORT)
        rename_link_ends(owner, GGAD_NO_ID, ((const GgadPort *)renamed)->direction, from, to);
    if (renamed->kind == GGAD_ELEMENT_PORT && owner->space)
        ggad_space_rename_port(owner->space, ((const GgadPort *)renamed)->direction, from, to);
    if (renamed->kind != GGAD_ELEMENT_PORT && renamed->kind != GGAD_ELEMENT_VARIABLE)
        return;
    g_autoptr(GPtrArray) texts = texts_of(owner);
    GGAD_EACH(GgadText, text, texts) {
        g_autofree char *old = text->text;
        text->text = ggad_rename_in_text(old, from, to);
    }
}
