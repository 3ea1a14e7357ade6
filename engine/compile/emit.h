/* Turns expression trees and actions into bytecode. */
#pragma once

#include "engine/compile/tables.h"
#include "engine/model/expression.h"

typedef struct {
    GgadArena *arena;
    GArray *code;
    GHashTable *indices;    /* an element's id to its index among the type's symbols */
    GHashTable *remembered; /* a port's id to the slot that keeps its last accepted value */
    guint32 slot_count;
    bool live_inputs; /* ports are read as they arrive, not as remembered */
    bool draws;
    guint32 depth, stack_size;
} GgadEmitter;

void ggad_emitter_init(GgadEmitter *emitter, GgadArena *arena, const GgadType *type);
void ggad_emitter_clear(GgadEmitter *emitter);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GgadEmitter, ggad_emitter_clear)

guint32 ggad_emitter_index(const GgadEmitter *emitter, const GgadElement *element);
void ggad_emit_expression(GgadEmitter *emitter, const GgadExpression *expression);
void ggad_emit_action(GgadEmitter *emitter, const GgadStatement *action);
/* Keeps the arriving value of each port that the code so far reads after its transition is over. */
void ggad_emit_remembering(GgadEmitter *emitter);
/* Ends the code emitted since the last call and returns it; NULL if there is none. */
const GgadInstruction *ggad_emitter_finish(GgadEmitter *emitter);
