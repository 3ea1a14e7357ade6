/* The names that a program keeps of ports, states, variables and lists. */
#include <stdlib.h>

#include "engine/compile/compiler.h"
#include "engine/model/names.h"

char *ggad_result_word(const char *name)
{
    g_autofree char *word = ggad_name_as_word(name);
    return ggad_name_fold(word);
}

static GgadSymbol symbol_new(GgadArena *arena, GgadId id, const char *name)
{
    g_autofree char *folded = ggad_name_fold(name);
    GgadSymbol symbol = {id, ggad_arena_string(arena, name), ggad_arena_string(arena, folded)};
    g_autofree char *word = ggad_name_is_identifier(name) ? NULL : ggad_result_word(name);
    symbol.word = word ? ggad_arena_string(arena, word) : symbol.folded;
    return symbol;
}

GgadSymbols ggad_symbols_of_elements(GgadArena *arena, const GPtrArray *elements)
{
    GgadSymbols symbols = {0, ggad_arena_new(arena, GgadSymbol, elements->len)};
    GGAD_EACH(const GgadElement, element, elements)
        symbols.items[symbols.count++] = symbol_new(arena, element->id, element->name);
    return symbols;
}

GgadSymbols ggad_symbols_of_names(GgadArena *arena, const char *const *names)
{
    GgadSymbols symbols = {0, ggad_arena_new(arena, GgadSymbol, g_strv_length((char **)names))};
    for (; *names; names++)
        symbols.items[symbols.count++] = symbol_new(arena, GGAD_NO_ID, *names);
    return symbols;
}

guint32 ggad_symbols_find(const GgadSymbols *symbols, const char *name)
{
    for (guint32 i = 0; i < symbols->count; i++)
        if (ggad_name_equal(symbols->items[i].name, name))
            return i;
    return GGAD_NO_INDEX;
}

guint32 ggad_symbols_find_id(const GgadSymbols *symbols, GgadId id)
{
    for (guint32 i = 0; id != GGAD_NO_ID && i < symbols->count; i++)
        if (symbols->items[i].id == id)
            return i;
    return GGAD_NO_INDEX;
}

const char *ggad_symbols_suggest(const GgadSymbols *symbols, const char *name)
{
    GgadSuggestion near = {.wanted = name};
    for (guint32 i = 0; i < symbols->count; i++)
        ggad_suggestion_offer(&near, symbols->items[i].name);
    return near.best;
}

static int compare_to_symbol(const void *name, const void *symbol)
{
    return ggad_name_compare(name, ((const GgadSymbol *)symbol)->name);
}

const GgadVariable *ggad_type_variable(const GgadTypeCode *type, const char *name, guint32 *index)
{
    for (int list = 0; list < 2 && type->script; list++) {
        const GgadSymbols *symbols = list ? &type->type.lists : &type->type.variables;
        const GgadSymbol *found =
            symbols->count > 0 ? bsearch(name, symbols->items, symbols->count, sizeof *found, compare_to_symbol) : NULL;
        if (found) {
            *index = (guint32)(found - symbols->items);
            return (list ? type->lists : type->variables)[*index];
        }
    }
    return NULL;
}
