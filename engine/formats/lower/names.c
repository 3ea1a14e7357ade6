/* The original's names are ASCII, start with a letter, and share one namespace with its own words. */
#include "engine/formats/lower/lowering.h"

#include <string.h>

#include "engine/formats/lower/cdpp-limits.h"
#include "engine/model/keywords.h"
#include "engine/model/names.h"

/* Room for the mark and the number that make a new name unique. */
#define SUFFIX_ROOM 12

/* It reserves "pi" too, although it cannot call it. */
static bool original_accepts(const char *name)
{
    const GgadFunction *function = ggad_registry_function(NULL, name);
    return g_ascii_isalpha(name[0]) && g_str_is_ascii(name) && ggad_name_is_identifier(name) &&
           strlen(name) <= GGAD_CDPP_LONGEST_NAME && !ggad_keyword_is_reserved(name, GGAD_ANY_ROLE) &&
           !(function && ((function->flags & GGAD_FUNCTION_BASE) || function->id == GGAD_FN_PI));
}

/* A new name also keeps clear of the extended language, whose words the user's own names may hide. */
static bool is_unavailable(const char *name, gconstpointer data)
{
    const GgadLowering *lowering = data;
    return !original_accepts(name) || ggad_keyword_find(name, -1, GGAD_ANY_ROLE) || ggad_means_infinite(name) ||
           ggad_registry_function(lowering->registry, name) || g_hash_table_contains(lowering->names, name);
}

static char *plain_spelling(const char *name)
{
    g_autofree char *ascii = g_str_to_ascii(name, "C");
    GString *plain = g_string_new(NULL);
    for (const char *at = ascii; *at; at++)
        if (g_ascii_isalnum(*at) || (*at == '_' && plain->len > 0))
            g_string_append_c(plain, *at);
    if (!g_ascii_isalpha(plain->str[0]))
        g_string_prepend_c(plain, 'n');
    return g_string_free(g_string_truncate(plain, GGAD_CDPP_LONGEST_NAME - SUFFIX_ROOM), FALSE);
}

const char *ggad_lowering_new_name(GgadLowering *lowering, const char *stem)
{
    g_autofree char *plain = plain_spelling(stem);
    g_autofree char *marked = g_strconcat(plain, is_unavailable(plain, lowering) ? "_" : "", NULL);
    char *name = ggad_name_numbered(marked, is_unavailable, lowering);
    g_hash_table_add(lowering->names, name);
    return name;
}

static int by_name(gconstpointer a, gconstpointer b)
{
    return ggad_name_compare((*(const GgadElement *const *)a)->name, (*(const GgadElement *const *)b)->name);
}

static bool rule_keeps_output_order(const GgadLowering *lowering, const GgadRule *rule)
{
    g_autoptr(GPtrArray) ports = g_ptr_array_new();
    GGAD_EACH(const GgadStatement, output, rule->outputs)
        g_ptr_array_add(ports, (gpointer)output->target);
    g_ptr_array_sort(ports, by_name);
    for (guint i = 1; i < ports->len; i++)
        if (ggad_name_compare(ggad_lowering_name(lowering, ports->pdata[i - 1]),
                              ggad_lowering_name(lowering, ports->pdata[i])) > 0)
            return false;
    return true;
}

static bool keeps_output_order(const GgadLowering *lowering)
{
    GGAD_EACH(const GgadRule, rule, lowering->outline->behaviour->rules)
        if (!rule_keeps_output_order(lowering, rule))
            return false;
    return true;
}

static void rename_like(GgadLowering *lowering, gconstpointer element, const char *stem)
{
    GgadElement *copy = ggad_lowering_copy_of(lowering, element);
    ggad_string_set(&copy->name, ggad_lowering_new_name(lowering, stem));
}

/* Outputs are sent in alphabetical order, so new names must sort as the old ones did. */
static void restore_output_order(GgadLowering *lowering)
{
    g_autoptr(GPtrArray) outputs = g_ptr_array_new();
    GGAD_EACH(GgadPort, port, lowering->outline->definition->ports)
        if (port->direction == GGAD_OUTPUT)
            g_ptr_array_add(outputs, port);
    g_ptr_array_sort(outputs, by_name);

    GGAD_EACH(const GgadElement, port, outputs) {
        if (!ggad_name_equal(port->name, ggad_lowering_name(lowering, port))) {
            g_autofree char *stem = g_strconcat(port->name, "0", NULL);
            rename_like(lowering, port, stem);
        }
    }
    if (keeps_output_order(lowering))
        return;

    const int width = g_snprintf(NULL, 0, "%u", outputs->len);
    guint rank = 0;
    GGAD_EACH(const GgadElement, port, outputs) {
        g_autofree char *stem = g_strdup_printf("o%0*u_%s", width, ++rank, port->name);
        rename_like(lowering, port, stem);
    }
}

void ggad_lower_names(GgadLowering *lowering)
{
    const GgadDefinition *source = lowering->outline->definition;
    const GPtrArray *groups[] = {source->ports, source->states, source->variables};
    g_autoptr(GPtrArray) unfit = g_ptr_array_new();
    for (gsize i = 0; i < G_N_ELEMENTS(groups); i++) {
        GGAD_EACH(GgadElement, element, groups[i]) {
            if (original_accepts(element->name) && !g_hash_table_contains(lowering->names, element->name))
                g_hash_table_add(lowering->names, g_strdup(element->name));
            else
                g_ptr_array_add(unfit, element);
        }
    }
    GGAD_EACH(const GgadElement, element, unfit)
        rename_like(lowering, element, element->name);
    if (!keeps_output_order(lowering))
        restore_output_order(lowering);

    if (original_accepts(source->name) && !g_hash_table_contains(lowering->names, source->name))
        g_hash_table_add(lowering->names, g_strdup(source->name));
    else
        ggad_string_set(&lowering->result->name, ggad_lowering_new_name(lowering, source->name));
}
