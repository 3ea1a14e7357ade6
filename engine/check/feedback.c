#include "engine/check/feedback.h"

#include <glib/gi18n-lib.h>

#include "engine/model/names.h"

/* Each input costs a pass over the model, and each level of nesting a level of recursion. */
#define MAX_INPUTS 32
#define MAX_DEPTH 100
#define MAX_NAMED_COMPONENTS 8

typedef struct {
    char *input, *output;
} Relay;

struct GgadRelays {
    GHashTable *definitions;
    GHashTable *known; /* definition id -> GPtrArray of Relay */
};

/* The links that leave one port. */
typedef struct {
    GPtrArray *links;
    GPtrArray *next; /* Fan: the ports that a value sent here is certain to leave at once */
    guint visit;
    guint cursor; /* how many of `next` the search for a cycle has tried */
    bool on_path;
} Fan;

static void relay_free(Relay *relay)
{
    g_free(relay->input);
    g_free(relay->output);
    g_free(relay);
}

static void add_relay(GPtrArray *relays, const char *input, const char *output)
{
    Relay *relay = g_new(Relay, 1);
    *relay = (Relay){g_strdup(input), g_strdup(output)};
    g_ptr_array_add(relays, relay);
}

static GPtrArray *start_entry(GgadRelays *relays, GgadId definition)
{
    GPtrArray *entry = g_ptr_array_new_with_free_func((GDestroyNotify)relay_free);
    g_hash_table_insert(relays->known, GUINT_TO_POINTER(definition), entry);
    return entry;
}

GgadRelays *ggad_relays_new(GHashTable *definitions)
{
    GgadRelays *relays = g_new(GgadRelays, 1);
    *relays = (GgadRelays){definitions, g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref)};
    return relays;
}

void ggad_relays_free(GgadRelays *relays)
{
    g_hash_table_unref(relays->known);
    g_free(relays);
}

/* Whatever values an instance is given. */
static bool is_fleeting(const GgadOutlineState *state)
{
    return state->internal->len > 0 && !state->lifetime->computed && state->lifetime->fixed == 0;
}

/* The timeout with which the state always answers `input` at once, going back to wait; NULL if there is none. */
static const GgadRule *answer_to(const GgadOutline *outline, const GgadOutlineState *state, const GgadElement *input)
{
    /* A rule from any state is certain only where the state has none of its own. */
    GGAD_EACH(const GgadRule, rule, state->external->len > 0 ? state->external : outline->from_any) {
        const GgadOutlineState *sender = ggad_outline_next(outline, state, rule);
        if (ggad_rule_whole_port(rule) != input || rule->transition->keep || !is_fleeting(sender))
            continue;
        GGAD_EACH(const GgadRule, diversion, outline->definition->one_by_one ? NULL : sender->receiving)
            if (ggad_outline_next(outline, sender, diversion) != sender)
                return NULL;
        const GgadRule *timeout = g_ptr_array_index(sender->internal, 0);
        return sender->internal->len == 1 && !is_fleeting(ggad_outline_target(outline, timeout)) ? timeout : NULL;
    }
    return NULL;
}

static bool sends_on(const GgadRule *rule, const GgadElement *port)
{
    GGAD_EACH(const GgadStatement, output, rule ? rule->outputs : NULL)
        if (output->target == port && !output->index)
            return true;
    return false;
}

static bool always_relays(const GgadOutline *outline, const bool *reachable, const GgadElement *input,
                          const GgadElement *output)
{
    bool waits = false;
    GGAD_EACH(const GgadOutlineState, state, outline->states) {
        if (!reachable[state->index] || is_fleeting(state))
            continue;
        if (!sends_on(answer_to(outline, state, input), output))
            return false;
        waits = true;
    }
    return waits;
}

void ggad_relays_study(GgadRelays *relays, const GgadOutline *outline, const bool *reachable)
{
    GPtrArray *entry = start_entry(relays, outline->definition->id);
    if (!outline->behaviour->valid || outline->inputs->len > MAX_INPUTS)
        return;
    GGAD_EACH(const GgadElement, input, outline->inputs)
        GGAD_EACH(const GgadPort, port, outline->definition->ports)
            if (port->direction == GGAD_OUTPUT && always_relays(outline, reachable, input, &port->element))
                add_relay(entry, input->name, port->element.name);
}

static void fan_free(Fan *fan)
{
    g_ptr_array_unref(fan->links);
    g_ptr_array_unref(fan->next);
    g_free(fan);
}

static const GPtrArray *relays_of(GgadRelays *relays, GgadId definition, guint depth);

/* Which copies a drawn link joins is known only once it is expanded, unless it leads from all of them to all of another
 * component. `lone` holds the arrays that have, or may have, one copy, whose values do not come back to it. */
static bool is_certain(const GgadLink *link, GHashTable *lone)
{
    const bool loops =
        link->from.component == link->to.component && g_hash_table_contains(lone, GUINT_TO_POINTER(link->to.component));
    return !link->from_copy && !link->to_copy && !loops;
}

/* An expanded link to every copy is followed to the first that is not the sender. Copies have consecutive ids. */
static GgadId receiver_of(const GgadLink *link)
{
    return link->to.component + (link->to_every_copy && link->from.component == link->to.component);
}

/* GgadEndpoint -> Fan, for the model's own inputs and the outputs of components that pass something on. */
static GHashTable *build_fans(GgadRelays *relays, const GgadDefinition *coupled, guint depth)
{
    g_autoptr(GHashTable) passing = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) lone = g_hash_table_new(NULL, NULL);
    GGAD_EACH(const GgadComponent, component, coupled->components) {
        if (component->copies || component->copy_count == 1)
            g_hash_table_add(lone, GUINT_TO_POINTER(component->element.id));
        const GPtrArray *passed = relays_of(relays, component->definition, depth + 1);
        if (passed && passed->len > 0)
            g_hash_table_insert(passing, GUINT_TO_POINTER(component->element.id), (gpointer)passed);
    }
    GHashTable *fans =
        g_hash_table_new_full(ggad_endpoint_key_hash, ggad_endpoint_key_equal, NULL, (GDestroyNotify)fan_free);
    g_autoptr(GPtrArray) all = g_ptr_array_new();
    GGAD_EACH(GgadLink, link, coupled->links) {
        if (!is_certain(link, lone) || (link->from.component != GGAD_NO_ID &&
                                        !g_hash_table_contains(passing, GUINT_TO_POINTER(link->from.component))))
            continue;
        Fan *fan = g_hash_table_lookup(fans, &link->from);
        if (!fan) {
            fan = g_new(Fan, 1);
            *fan = (Fan){g_ptr_array_new(), g_ptr_array_new()};
            g_hash_table_insert(fans, &link->from, fan);
            g_ptr_array_add(all, fan);
        }
        g_ptr_array_add(fan->links, link);
    }
    GGAD_EACH(Fan, fan, all) {
        GGAD_EACH(const GgadLink, link, fan->links) {
            GGAD_EACH(const Relay, relay, g_hash_table_lookup(passing, GUINT_TO_POINTER(receiver_of(link)))) {
                Fan *next = g_hash_table_lookup(fans, &(GgadEndpoint){receiver_of(link), relay->output});
                if (next && ggad_name_equal(relay->input, link->to.port))
                    g_ptr_array_add(fan->next, next);
            }
        }
    }
    return fans;
}

static void add_exits(Fan *start, guint visit, const char *input, GPtrArray *entry)
{
    g_autoptr(GPtrArray) reached = g_ptr_array_new();
    g_autoptr(GHashTable) exits = ggad_name_table_new();
    g_ptr_array_add(reached, start);
    for (guint i = 0; i < reached->len; i++) {
        const Fan *fan = g_ptr_array_index(reached, i);
        GGAD_EACH(const GgadLink, link, fan->links)
            if (link->to.component == GGAD_NO_ID && g_hash_table_add(exits, (gpointer)link->to.port))
                add_relay(entry, input, link->to.port);
        GGAD_EACH(Fan, next, fan->next) {
            if (next->visit != visit)
                g_ptr_array_add(reached, next);
            next->visit = visit;
        }
    }
}

/* Nullable. The entry is made first, so a model that contains itself finds it empty. */
static const GPtrArray *relays_of(GgadRelays *relays, GgadId definition, guint depth)
{
    GPtrArray *entry = g_hash_table_lookup(relays->known, GUINT_TO_POINTER(definition));
    const GgadDefinition *coupled =
        entry ? NULL : g_hash_table_lookup(relays->definitions, GUINT_TO_POINTER(definition));
    /* An instance's own functions leave the states and the rules as they were drawn. */
    if (coupled && coupled->kind == GGAD_DEFINITION_ATOMIC && coupled->origin)
        return g_hash_table_lookup(relays->known, GUINT_TO_POINTER(coupled->origin));
    if (!coupled || coupled->kind != GGAD_DEFINITION_COUPLED || depth > MAX_DEPTH)
        return entry;
    entry = start_entry(relays, definition);
    g_autoptr(GHashTable) fans = build_fans(relays, coupled, depth);
    guint visit = 0;
    GGAD_EACH(const GgadPort, port, coupled->ports) {
        Fan *start = g_hash_table_lookup(fans, &(GgadEndpoint){GGAD_NO_ID, port->element.name});
        if (start && port->direction == GGAD_INPUT && ++visit <= MAX_INPUTS)
            add_exits(start, visit, port->element.name, entry);
    }
    return entry;
}

/* Depth first. Leaves in `path` the fans of a cycle, or nothing. */
static void find_cycle(Fan *start, GPtrArray *path)
{
    g_ptr_array_add(path, start);
    while (path->len > 0) {
        Fan *fan = g_ptr_array_index(path, path->len - 1);
        fan->on_path = fan->cursor < fan->next->len;
        if (!fan->on_path) {
            g_ptr_array_remove_index(path, path->len - 1);
            continue;
        }
        Fan *next = g_ptr_array_index(fan->next, fan->cursor++);
        guint index = 0;
        if (next->on_path && g_ptr_array_find(path, next, &index)) {
            g_ptr_array_remove_range(path, 0, index);
            return;
        }
        g_ptr_array_add(path, next);
    }
}

static const GgadElement *sender_of(const GgadDefinition *coupled, const GPtrArray *cycle, guint index)
{
    const Fan *fan = g_ptr_array_index(cycle, index % cycle->len);
    return ggad_definition_find(coupled, ((const GgadLink *)g_ptr_array_index(fan->links, 0))->from.component);
}

bool ggad_check_feedback(GgadRelays *relays, const GgadDefinition *coupled, GgadDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) fans = build_fans(relays, coupled, 0);
    g_autoptr(GPtrArray) cycle = g_ptr_array_new();
    GGAD_EACH(const GgadLink, link, coupled->links) {
        Fan *fan = cycle->len == 0 ? g_hash_table_lookup(fans, &link->from) : NULL;
        if (fan)
            find_cycle(fan, cycle);
    }
    if (cycle->len == 0)
        return true;
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < MIN(cycle->len, MAX_NAMED_COMPONENTS + 1); i++)
        g_string_append_printf(names, "%s -> ", i < MAX_NAMED_COMPONENTS ? sender_of(coupled, cycle, i)->name : "...");
    const GgadElement *first = sender_of(coupled, cycle, 0);
    g_string_append(names, first->name);
    ggad_error(diagnostics, ggad_place_of(coupled, first),
               _("zero-time cycle: a value that enters %s is passed on forever and time does not advance; give one of "
                 "these components a delay"),
               names->str);
    return false;
}
