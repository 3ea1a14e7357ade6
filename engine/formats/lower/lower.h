/* Rewrites an atomic model in the GADscript that CD++'s own interpreter reads. */
#pragma once

#include "engine/formats/lower/words.h"
#include "engine/model/diagnostic.h"
#include "engine/model/registry.h"

/* What the models of one export share. Lowering only ever sets the flags. */
typedef struct {
    const GgadRegistry *registry;
    const GgadWordNumbers *words;
    bool extended;   /* something stays in the extended language, so CD++ cannot run the export */
    bool simplified; /* something is of the part of the language that came with words, functions and arrays */
} GgadLowerContext;

/* A definition that behaves as `atomic` does, with the instance values of `instance` (nullable) as initial values.
 * Elements keep their ids, and ports their order; added elements have higher ids. Whatever would not behave so in CD++
 * gives a warning, and what the base language cannot express stays in the extended one. A model that
 * sets both flags is returned as it was drawn, since half a rewriting would only lose its words and functions. NULL on
 * an error. */
GgadDefinition *ggad_lower(const GgadDefinition *atomic, const GgadComponent *instance, GgadLowerContext *context,
                           GgadDiagnostics *diagnostics);
