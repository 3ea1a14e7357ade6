/* What the parts of the expansion share. */
#pragma once

#include "engine/formats/expand/scope.h"

typedef struct {
    const GgadProject *source;
    GHashTable *definitions; /* the source's index */
    GgadProject *result;
    bool link_each_copy;
    GgadDiagnostics *diagnostics;
    bool failed;
    guint64 elements;     /* made so far */
    GHashTable *needs;    /* a GgadDefinition to whether it must be expanded */
    GHashTable *made;     /* a coupled model with its values and settings, as text, to the id of its expansion */
    GHashTable *variants; /* likewise an atomic model with its replaced functions, to a GgadVariant */
} GgadExpansion;

/* Only the first error is reported, since the copies would repeat it. */
static inline void ggad_expansion_fail(GgadExpansion *expansion, GgadPlace place, char *message)
{
    g_autofree char *owned = message;
    if (!expansion->failed)
        ggad_error(expansion->diagnostics, place, "%s", owned);
    expansion->failed = true;
}

/* Where the components that stand for one component start, and how many there are. Their ids are consecutive. */
typedef struct {
    const GgadComponent *drawn;
    GgadId first;
    guint32 count;
} GgadCopies;

/* Adds to `result` the links that `link` stands for. `copies` maps the id of a drawn component to its GgadCopies. */
void ggad_expand_link(GgadExpansion *expansion, GgadScope *scope, const GgadDefinition *drawn, const GgadLink *link,
                      GHashTable *copies, GgadDefinition *result);

typedef struct GgadVariant GgadVariant;
void ggad_variant_free(GgadVariant *variant);
/* If `instance` replaces functions of `atomic`, makes it an instance of a definition that has the new bodies, and
 * gives it the values of the parameters that they mention. */
void ggad_expand_functions(GgadExpansion *expansion, GgadScope *scope, const GgadDefinition *parent,
                           const GgadDefinition *atomic, GgadComponent *instance, guint32 copy);
