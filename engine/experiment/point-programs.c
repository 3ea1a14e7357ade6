#include "engine/experiment/point-programs.h"

#include <pthread.h>

/* The instances of all the programs kept, each program counting for some more. Beyond it, they are all dropped. */
#define MOST_NODES 500000U
#define NODES_FOR_A_PROGRAM 500U

struct GgadPointPrograms {
    GgadProgram *first;
    pthread_mutex_t lock; /* POSIX, because thread sanitizers cannot see GLib's */
    GHashTable *by_point;
    guint64 nodes;
};

GgadPointPrograms *ggad_point_programs_new(GgadProgram *first)
{
    GgadPointPrograms *programs = g_new0(GgadPointPrograms, 1);
    programs->first = ggad_program_ref(first);
    programs->by_point = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)ggad_program_unref);
    pthread_mutex_init(&programs->lock, NULL);
    return programs;
}

void ggad_point_programs_free(GgadPointPrograms *programs)
{
    pthread_mutex_destroy(&programs->lock);
    g_hash_table_unref(programs->by_point);
    ggad_program_unref(programs->first);
    g_free(programs);
}

static GgadProgram *find(GgadPointPrograms *programs, guint point)
{
    pthread_mutex_lock(&programs->lock);
    GgadProgram *kept = g_hash_table_lookup(programs->by_point, GUINT_TO_POINTER(point));
    if (kept)
        ggad_program_ref(kept);
    pthread_mutex_unlock(&programs->lock);
    return kept;
}

static void keep(GgadPointPrograms *programs, guint point, GgadProgram *program)
{
    const guint64 size = (guint64)ggad_program_node_count(program) + NODES_FOR_A_PROGRAM;
    pthread_mutex_lock(&programs->lock);
    if (programs->nodes + size > MOST_NODES) {
        g_hash_table_remove_all(programs->by_point);
        programs->nodes = 0;
    }
    if (g_hash_table_insert(programs->by_point, GUINT_TO_POINTER(point), ggad_program_ref(program)))
        programs->nodes += size;
    pthread_mutex_unlock(&programs->lock);
}

GgadProgram *ggad_point_programs_get(GgadPointPrograms *programs, guint point, const char *const *settings,
                                     GgadDiagnostics *diagnostics)
{
    GgadProgram *program = find(programs, point);
    if (program)
        return program;
    /* Outside the lock: two threads may then compile the same point, but different points do not wait in turn. */
    program = ggad_program_for_settings(programs->first, settings, NULL, diagnostics);
    if (program && program != programs->first)
        keep(programs, point, program);
    return program;
}
