/* Parameters, copies and addresses that can have no effect on a run. */
#include <glib/gi18n-lib.h>

#include "engine/check/validate-parts.h"
#include "engine/check/verification.h"
#include "engine/formats/passages.h"
#include "engine/model/names.h"

static void check_parameters(GHashTable *definitions, const GgadDefinition *coupled, GgadDiagnostics *diagnostics)
{
    g_autoptr(GArray) passages = ggad_passages_new();
    g_autoptr(GHashTable) mentioned = g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, NULL);
    ggad_passages_of_definition(definitions, coupled, passages);
    for (guint i = 0; i < passages->len; i++)
        ggad_passage_collect(&g_array_index(passages, GgadPassage, i), coupled, GGAD_USE_VALUE, mentioned);
    GGAD_EACH(const GgadElement, parameter, coupled->variables)
        if (!g_hash_table_contains(mentioned, parameter->name))
            ggad_warn_if_room(diagnostics, ggad_place_of(coupled, parameter),
                              _("parameter '%s' is unused; give it to a component in braces, as in { %s }, or delete "
                                "it"),
                              parameter->name, parameter->name);
}

static bool uses_index(char *copy)
{
    return copy && ggad_passage_uses(&(GgadPassage){&copy}, GGAD_COPY_INDEX, GGAD_USE_VALUE);
}

static GHashTable *links_that_were_made(const GPtrArray *expansions)
{
    GHashTable *made = g_hash_table_new(NULL, NULL);
    GGAD_EACH(const GgadDefinition, expansion, expansions)
        GGAD_EACH(const GgadLink, link, expansion->links)
            g_hash_table_add(made, GUINT_TO_POINTER(link->element.origin));
    return made;
}

void ggad_check_arrays(GHashTable *definitions, const GgadDefinition *coupled, const GPtrArray *expansions,
                       GgadDiagnostics *diagnostics)
{
    if (coupled->variables->len > 0)
        check_parameters(definitions, coupled, diagnostics);
    g_autoptr(GHashTable) made = links_that_were_made(expansions);
    GGAD_EACH(const GgadLink, link, coupled->links) {
        const GgadPlace place = ggad_place_of(coupled, &link->element);
        const bool one_array = link->from.component == link->to.component;
        /* With the index, as from s[i] to s[i + 1], it is usual for some links to fall outside, or all for one copy. */
        const bool constant = (link->from_copy || link->to_copy) && !uses_index(link->from_copy) &&
                              !uses_index(link->to_copy) && (!one_array || (link->from_copy && link->to_copy));
        if (one_array && link->from_copy && link->to_copy && ggad_name_equal(link->from_copy, link->to_copy))
            ggad_warn_if_room(diagnostics, place,
                              _("this links the copy [%s] to itself, which DEVS forbids; choose another copy at one "
                                "end, or use an internal transition"),
                              link->to_copy);
        else if (constant && expansions && !g_hash_table_contains(made, GUINT_TO_POINTER(link->element.id)))
            ggad_warn_if_room(diagnostics, place,
                              _("this link from '%s' to '%s' is left out, because it names a copy that the array does "
                                "not have; the first copy is 0, and the last is one less than the size"),
                              link->from.port, link->to.port);
    }
}

/* A link, with what its source is a port of. */
typedef struct {
    const GgadLink *link;
    GgadId source; /* a definition */
} Step;

/* A search backwards from the links that enter a whole array. Ports count by definition, whatever the instance. */
typedef struct {
    GHashTable
        *arriving[2];    /* by GgadDirection: a GgadEndpoint of a definition, to a GArray of the Step that end there */
    GArray *found;       /* Step */
    GHashTable *leading; /* the GgadEndpoint of each component's output that leads to an array */
} Search;

static void add_steps(const Search *search, const GgadDefinition *coupled, bool is_open)
{
    g_autoptr(GHashTable) components = ggad_definition_index(coupled, GGAD_ELEMENT_COMPONENT);
    GGAD_EACH(const GgadLink, link, coupled->links) {
        const GgadComponent *from = g_hash_table_lookup(components, GUINT_TO_POINTER(link->from.component));
        const GgadComponent *to = g_hash_table_lookup(components, GUINT_TO_POINTER(link->to.component));
        const Step step = {link, from ? from->definition : coupled->id};
        if (to ? to->copies && !link->to_copy : is_open) {
            g_array_append_val(search->found, step);
            continue;
        }
        GHashTable *arriving = search->arriving[to ? GGAD_INPUT : GGAD_OUTPUT];
        const GgadEndpoint end = {to ? to->definition : coupled->id, link->to.port};
        if (!g_hash_table_contains(arriving, &end))
            g_hash_table_insert(arriving, g_memdup2(&end, sizeof end), g_array_new(FALSE, FALSE, sizeof step));
        g_array_append_val(g_hash_table_lookup(arriving, &end), step);
    }
}

static void search_back(const Search *search, const GgadProject *project)
{
    g_autoptr(GPtrArray) outermost = ggad_outermost_models(project);
    /* A model that nothing uses yet may be meant to send to an array outside it. */
    GGAD_EACH(const GgadDefinition, definition, project->definitions)
        add_steps(search, definition, definition->id != project->top && g_ptr_array_find(outermost, definition, NULL));
    for (guint i = 0; i < search->found->len; i++) {
        const Step step = g_array_index(search->found, Step, i);
        g_hash_table_add(search->leading, (gpointer)&step.link->from);
        GHashTable *arriving = search->arriving[step.link->from.component == GGAD_NO_ID ? GGAD_INPUT : GGAD_OUTPUT];
        const GgadEndpoint start = {step.source, step.link->from.port};
        const GArray *earlier = g_hash_table_lookup(arriving, &start);
        if (earlier)
            g_array_append_vals(search->found, earlier->data, earlier->len);
        g_hash_table_remove(arriving, &start);
    }
}

static GHashTable *steps_new(void)
{
    return g_hash_table_new_full(ggad_endpoint_key_hash, ggad_endpoint_key_equal, g_free,
                                 (GDestroyNotify)g_array_unref);
}

void ggad_check_addresses(const GgadProject *project, const GPtrArray *chosen, GHashTable *addressed,
                          GgadDiagnostics *diagnostics)
{
    if (g_hash_table_size(addressed) == 0)
        return;
    g_autoptr(GHashTable) at_inputs = steps_new(), at_outputs = steps_new();
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Step));
    g_autoptr(GHashTable) leading = g_hash_table_new(ggad_endpoint_key_hash, ggad_endpoint_key_equal);
    search_back(&(Search){{[GGAD_INPUT] = at_inputs, [GGAD_OUTPUT] = at_outputs}, found, leading}, project);
    /* An output with no link at all has a warning of its own. */
    GGAD_EACH(const GgadDefinition, coupled, chosen) {
        g_autoptr(GHashTable) components = ggad_definition_index(coupled, GGAD_ELEMENT_COMPONENT);
        GGAD_EACH(GgadLink, link, coupled->links) {
            const GgadComponent *sender = g_hash_table_lookup(components, GUINT_TO_POINTER(link->from.component));
            if (sender && g_hash_table_contains(addressed, &(GgadEndpoint){sender->definition, link->from.port}) &&
                g_hash_table_add(leading, &link->from))
                ggad_warn_if_room(diagnostics, ggad_place_of(coupled, &link->element),
                                  _("'%s' sends on '%s' to one copy, but no link from there leads to all the copies "
                                    "of an array, so the index is ignored; link it to an array"),
                                  sender->element.name, link->from.port);
        }
    }
}
