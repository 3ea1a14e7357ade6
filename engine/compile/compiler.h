/* What the parts of the compiler share. They are given only what validation has passed. */
#pragma once

#include "engine/compile/tables.h"
#include "engine/model/expression.h"
#include "engine/model/ports.h"

typedef struct {
    const GgadProject *project;
    GgadProgram *program;
    GgadArena *arena;
    GHashTable *definitions; /* the project's index */
    GHashTable *types;       /* a definition or a class to its GgadTypeCode */
    GgadPortFinder *ports;
} GgadCompiler;

/* Each fills in a type whose name and ports are set. */
void ggad_compile_script(GgadCompiler *compiler, GgadTypeCode *type, const GgadDefinition *atomic);
void ggad_compile_class(GgadCompiler *compiler, GgadTypeCode *type, const GgadClass *class);
void ggad_compile_coupled(GgadCompiler *compiler, GgadTypeCode *type, const GgadDefinition *coupled,
                          const GgadTypeCode *const *component_types);

/* The two states of whatever is written in C. */
void ggad_compile_actor_states(GgadArena *arena, GgadTypeCode *type);

/* The type's own setup, or one with the component's values in it. */
const GgadSetup *ggad_compile_setup(GgadCompiler *compiler, const GgadTypeCode *type, const GgadComponent *component);
/* `index` is the variable's or the list's among the type's symbols. */
void ggad_setup_put(GgadProgram *program, guint32 index, GgadSlot *slots, GgadListItems *lists,
                    const GgadInitialValue *value);

/* Of GgadElement, and of names that end with NULL. */
GgadSymbols ggad_symbols_of_elements(GgadArena *arena, const GPtrArray *elements);
GgadSymbols ggad_symbols_of_names(GgadArena *arena, const char *const *names);

/* Fills a state's `by_port` tables. The arrays hold the GgadRule behind each of its external rules, and behind each
 * from any state. */
void ggad_compile_rules_by_port(GgadArena *arena, GgadStateCode *state, const GPtrArray *externals,
                                const GPtrArray *from_any);

/* Finds which of a state's rules can be inlined, once every state's time is known. */
void ggad_compile_inline_rules(GgadProgram *program, GgadStateCode *state);

/* Expands the hierarchy into nodes, instances and flat routes. */
void ggad_compile_routes(GgadProgram *program, const GgadTypeCode *top);
