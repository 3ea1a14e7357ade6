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
    bool live_inputs;              /* ports are read as they arrive, not as remembered */
    bool one_input;                /* and only one has a message, so that reading another is a mistake */
    const GgadElement *sure_input; /* nullable; the port that is known to be that one */
    bool draws;
    bool mixed; /* some code makes or reads a word or a record */
    guint32 depth, stack_size, local_count;
} GgadEmitter;

void ggad_emitter_init(GgadEmitter *emitter, GgadArena *arena, const GgadType *type);
void ggad_emitter_clear(GgadEmitter *emitter);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GgadEmitter, ggad_emitter_clear)

guint32 ggad_emitter_index(const GgadEmitter *emitter, const GgadElement *element);
void ggad_emit_expression(GgadEmitter *emitter, const GgadExpression *expression);
/* The same, where the value must be a number. */
void ggad_emit_number(GgadEmitter *emitter, const GgadExpression *expression);
/* Of GgadStatement. */
void ggad_emit_actions(GgadEmitter *emitter, const GPtrArray *actions);
/* Keeps the arriving value of each port that the code so far reads after its transition is over. */
void ggad_emit_remembering(GgadEmitter *emitter);
/* Ends the code emitted since the last call and returns it; NULL if there is none. */
const GgadInstruction *ggad_emitter_finish(GgadEmitter *emitter);

/* For the actions. The first returns the instruction's position, and the second makes the skip there land here. */
guint ggad_emit(GgadEmitter *emitter, GgadInstruction instruction);
void ggad_emit_landing(GgadEmitter *emitter, guint skip);
/* Whoever emits the instruction that pops lowers `depth`. */
void ggad_emit_push(GgadEmitter *emitter);
void ggad_emit_local(GgadEmitter *emitter, GgadOpcode opcode, guint32 local);
