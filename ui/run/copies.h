/* Arrays in a run: where their copies are, and which few of them a list shows. */
#pragma once

#include "engine/compile/program.h"

/* The name of the array that a node is a copy of: "s". Free with g_free. */
char *ggad_array_name(const GgadProgram *program, GgadNode copy);
/* The instance that stands where `node` does, but in another copy of `copy`, which is `node` or holds it.
 * GGAD_NO_NODE if that copy has none. */
GgadNode ggad_same_place_in_copy(const GgadProgram *program, GgadNode node, GgadNode copy, guint32 index);

/* False for a variable that only hands a parameter, or the copy's index, to a replaced function. */
bool ggad_symbol_is_drawn(const GgadProject *project, const GgadType *type, const GgadSymbol *symbol);

/* GgadNode, in order: every instance, except that of an array there are only the `first` copies, those whose index
 * is a number in `search`, and those that hold one of the nodes `wanted`, which may be NULL. `*partial`, if asked for,
 * says whether any was left out. Free with g_array_unref. */
GArray *ggad_instances_to_list(const GgadProgram *program, guint32 first, const char *search, const GArray *wanted,
                               bool *partial);
