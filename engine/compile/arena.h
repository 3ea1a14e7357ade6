/* Memory that is freed all at once. What is made together lies together, which the step loop's cache likes. */
#pragma once

#include <glib.h>

typedef struct {
    GSList *blocks;
    char *next;
    gsize room;
} GgadArena;

/* Zeroed, and aligned for a double or a pointer. */
gpointer ggad_arena_alloc(GgadArena *arena, gsize count, gsize size);
#define ggad_arena_new(arena, Type, count) ((Type *)ggad_arena_alloc(arena, count, sizeof(Type)))
gpointer ggad_arena_copy(GgadArena *arena, gconstpointer items, gsize count, gsize size);
/* NULL for NULL. */
const char *ggad_arena_string(GgadArena *arena, const char *text);
void ggad_arena_clear(GgadArena *arena);
