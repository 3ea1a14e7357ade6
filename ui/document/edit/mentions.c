#include "ui/document/edit/mentions.h"

#include "engine/formats/lexer.h"
#include "engine/model/keywords.h"
#include "engine/model/members.h"
#include "engine/model/names.h"
#include "engine/model/simtime.h"

typedef struct {
    const GgadDefinition *definition;
    const GgadRegistry *registry;
    GArray *mentions;
} Scan;

static void mention_clear(gpointer mention)
{
    g_free(((GgadMention *)mention)->name);
}

static bool is_declared(const GgadDefinition *definition, const char *name)
{
    return ggad_definition_find_named(definition, GGAD_ELEMENT_PORT, name) ||
           ggad_definition_find_named(definition, GGAD_ELEMENT_VARIABLE, name);
}

static void record(const Scan *scan, const char *name, GgadRole role, GgadField field)
{
    const GgadFunction *function = ggad_registry_function(scan->registry, name);
    bool built_in = ggad_keyword_find(name, -1, GGAD_IS_OPERATOR | GGAD_IS_CONSTANT | GGAD_ENDS_GUARD) ||
                    ggad_means_infinite(name) || (function && function->arity == 0);
    if (built_in && role == GGAD_ROLE_READ && !is_declared(scan->definition, name))
        return;
    for (guint i = 0; i < scan->mentions->len; i++) {
        GgadMention *known = &g_array_index(scan->mentions, GgadMention, i);
        if (ggad_name_equal(known->name, name)) {
            known->role = MAX(known->role, role);
            return;
        }
    }
    GgadMention mention = {g_strdup(name), role, field};
    g_array_append_val(scan->mentions, mention);
}

/* What the first argument of a call is. */
static GgadRole argument_role(const Scan *scan, const char *callee)
{
    const GgadFunction *function = ggad_registry_function(scan->registry, callee);
    if (ggad_keyword_find(callee, -1, GGAD_IS_LIST_ACTION) || (function && (function->flags & GGAD_FUNCTION_LIST)))
        return GGAD_ROLE_LIST;
    return function && function->id == GGAD_FN_ANY ? GGAD_ROLE_INPUT : GGAD_ROLE_READ;
}

static void scan_text(const Scan *scan, const char *text, GgadField field)
{
    GgadRole expected = GGAD_ROLE_READ;
    for (GgadToken token = ggad_token_at(text); token.kind != GGAD_TOKEN_END; token = ggad_token_after(token)) {
        GgadRole role = expected;
        expected = GGAD_ROLE_READ;
        if (token.kind != GGAD_TOKEN_NAME)
            continue;
        g_autofree char *name = ggad_token_text(token);
        GgadToken next = ggad_token_after(token);
        if (field == GGAD_FIELD_OUTPUTS && ggad_token_is(next, "!"))
            role = GGAD_ROLE_OUTPUT;
        else if (field == GGAD_FIELD_ACTIONS && ggad_token_is(next, "="))
            role = GGAD_ROLE_VARIABLE;
        if (ggad_token_is(next, "(")) {
            expected = argument_role(scan, name);
            token = next;
        } else {
            record(scan, name, role, field);
        }
    }
}

GArray *ggad_mentions(const GgadDefinition *definition, const GgadRegistry *registry, const GgadElement *element)
{
    Scan scan = {definition, registry, g_array_new(FALSE, FALSE, sizeof(GgadMention))};
    g_array_set_clear_func(scan.mentions, mention_clear);
    GGAD_EACH_MEMBER(member, ggad_element_members(element)) {
        const char *text = member->flags & GGAD_MEMBER_USES_NAMES ? ggad_member_string(element, member) : NULL;
        GgadTime fixed = 0;
        if (text && (member->field != GGAD_FIELD_TIME || ggad_time_parse(text, &fixed) != GGAD_TIME_OK))
            scan_text(&scan, text, member->field);
    }
    return scan.mentions;
}

static bool reads_an_input(const GgadDefinition *definition, const GArray *mentions)
{
    for (guint i = 0; i < mentions->len; i++) {
        const GgadMention *mention = &g_array_index(mentions, GgadMention, i);
        if (mention->role == GGAD_ROLE_INPUT || ggad_definition_find_port(definition, GGAD_INPUT, mention->name))
            return true;
    }
    return false;
}

GArray *ggad_undeclared(const GgadDefinition *definition, const GgadRegistry *registry, const GgadElement *element)
{
    GArray *mentions = ggad_mentions(definition, registry, element);
    /* An external transition waits for some input: failing any other, the first unknown name of its guard. */
    bool wants_input = element->kind == GGAD_ELEMENT_TRANSITION && !((const GgadTransition *)element)->internal &&
                       !reads_an_input(definition, mentions);
    for (guint i = 0; i < mentions->len;) {
        GgadMention *mention = &g_array_index(mentions, GgadMention, i);
        if (ggad_definition_name_taken(definition, GGAD_ELEMENT_VARIABLE, mention->name)) {
            g_array_remove_index(mentions, i);
            continue;
        }
        if (mention->role == GGAD_ROLE_READ) {
            mention->role = wants_input && mention->field == GGAD_FIELD_GUARD ? GGAD_ROLE_INPUT : GGAD_ROLE_VARIABLE;
            wants_input &= mention->role != GGAD_ROLE_INPUT;
        }
        i++;
    }
    return mentions;
}

void ggad_edit_declare(GgadProject *project, GgadId definition, const GArray *undeclared)
{
    for (guint i = 0; i < undeclared->len; i++) {
        const GgadMention *mention = &g_array_index(undeclared, GgadMention, i);
        GgadDefinition *owner = ggad_project_edit(project, definition);
        if (mention->role == GGAD_ROLE_INPUT || mention->role == GGAD_ROLE_OUTPUT) {
            GgadPort *port = ggad_project_add_element(project, owner, GGAD_ELEMENT_PORT, mention->name);
            port->direction = mention->role == GGAD_ROLE_INPUT ? GGAD_INPUT : GGAD_OUTPUT;
        } else {
            GgadVariable *variable = ggad_project_add_element(project, owner, GGAD_ELEMENT_VARIABLE, mention->name);
            variable->is_list = mention->role == GGAD_ROLE_LIST;
        }
    }
}

bool ggad_label_is_internal(const char *label, bool internal)
{
    GgadToken first = ggad_token_at(label), second = ggad_token_after(first);
    if (ggad_token_is(first, "["))
        return true;
    /* A lone name may yet become either "name!1" or "name > 1". */
    if (second.kind == GGAD_TOKEN_END || ggad_token_is(first, "{"))
        return internal;
    return first.kind == GGAD_TOKEN_NAME && ggad_token_is(second, "!");
}
