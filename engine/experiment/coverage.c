/* Which transitions a project's tests never take. */
#include <glib/gi18n-lib.h>

#include "engine/experiment/test-run.h"
#include "engine/formats/label.h"

void ggad_test_add_taken(const GgadTestResult *result, GHashTable *taken)
{
    GHashTableIter ids;
    g_hash_table_iter_init(&ids, result->taken);
    for (gpointer id; g_hash_table_iter_next(&ids, &id, NULL);)
        g_hash_table_add(taken, id);
}

char *ggad_untested_text(const GgadDefinition *definition, const GgadTransition *transition)
{
    const GgadElement *source = ggad_definition_find(definition, transition->source);
    const GgadElement *target = ggad_definition_find(definition, transition->target);
    g_autofree char *guard = ggad_text_one_line(transition->guard.text);
    return g_strchomp(g_strdup_printf("%s: %s -> %s  %s", definition->name, source ? source->name : "?",
                                      target ? target->name : "?", *guard ? guard : _("(timeout)")));
}

GHashTable *ggad_untested_transitions(const GgadProject *project, const GgadProgram *program, GHashTable *taken,
                                      guint *total)
{
    g_autoptr(GHashTable) used = g_hash_table_new(NULL, NULL);
    for (GgadNode node = 0; node < ggad_program_node_count(program); node++)
        g_hash_table_add(used, GUINT_TO_POINTER(ggad_program_type(program, node)->definition));

    GHashTable *untested = g_hash_table_new(NULL, NULL);
    *total = 0;
    GGAD_EACH(const GgadDefinition, definition, project->definitions) {
        if (!g_hash_table_contains(used, GUINT_TO_POINTER(definition->id)))
            continue;
        *total += definition->transitions->len;
        GGAD_EACH(const GgadElement, transition, definition->transitions)
            if (!g_hash_table_contains(taken, GUINT_TO_POINTER(transition->id)))
                g_hash_table_add(untested, GUINT_TO_POINTER(transition->id));
    }
    return untested;
}
