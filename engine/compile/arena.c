#include "engine/compile/arena.h"

#include <string.h>

#define BLOCK_SIZE 16384
#define ALIGNMENT sizeof(double)

gpointer ggad_arena_alloc(GgadArena *arena, gsize count, gsize size)
{
    const gsize bytes = (MAX(count * size, 1) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (bytes > arena->room) {
        arena->blocks = g_slist_prepend(arena->blocks, g_malloc0(MAX(bytes, BLOCK_SIZE)));
        if (bytes >= BLOCK_SIZE)
            return arena->blocks->data;
        arena->next = arena->blocks->data;
        arena->room = BLOCK_SIZE;
    }
    char *memory = arena->next;
    arena->next += bytes;
    arena->room -= bytes;
    return memory;
}

gpointer ggad_arena_copy(GgadArena *arena, gconstpointer items, gsize count, gsize size)
{
    gpointer copy = ggad_arena_alloc(arena, count, size);
    return count > 0 ? memcpy(copy, items, count * size) : copy;
}

const char *ggad_arena_string(GgadArena *arena, const char *text)
{
    return text ? ggad_arena_copy(arena, text, strlen(text) + 1, 1) : NULL;
}

void ggad_arena_clear(GgadArena *arena)
{
    g_slist_free_full(arena->blocks, g_free);
    *arena = (GgadArena){0};
}
