/* The pieces of GADscript in a project, each with the names that it can see. */
#pragma once

#include "engine/formats/script/uses.h"
#include "engine/model/project.h"

/* A name in it is an argument of `function`, the index, a parameter of `coupled` or a name of `atomic`, in that order.
 * Each of the three may be NULL. */
typedef struct {
    char **text; /* change it only in a definition that comes from ggad_project_edit */
    const GgadUserFunction *function;
    bool indexed;
    const GgadDefinition *coupled, *atomic;
} GgadPassage;

/* These append GgadPassage to `passages`. */
/* The texts of a definition, and the values and bodies that it gives to its components. `definitions` is the project's
 * index; a definition with no components needs none. */
void ggad_passages_of_definition(GHashTable *definitions, const GgadDefinition *definition, GArray *passages);
/* The values and the bodies that the instances of `model` are given. */
void ggad_passages_of_instances(const GgadProject *project, const GgadDefinition *model, GArray *passages);
/* The conditions of the breakpoints. */
void ggad_passages_of_breakpoints(const GgadProject *project, GArray *passages);
/* What `text` can see as the value of `name` in a component of `coupled`. `model` is the component's, and nullable. */
GgadPassage ggad_passage_of_value(const GgadDefinition *coupled, const GgadComponent *component,
                                  const GgadDefinition *model, const char *name, char **text);

/* Free with g_array_unref. */
GArray *ggad_passages_new(void);

bool ggad_function_has_argument(const GgadUserFunction *function, const char *name);
/* Whether, as a value, this name would be looked for in `owner`, and not be found sooner. */
bool ggad_passage_sees(const GgadPassage *passage, const GgadDefinition *owner, const char *name);
bool ggad_passage_uses(const GgadPassage *passage, const char *name, GgadUseKind kind);
/* Adds to `names`, a name table that frees its keys, those that it uses in this way. For a value, only those that are
 * looked for in `owner`, which is otherwise not read. Words come without quotes. */
void ggad_passage_collect(const GgadPassage *passage, const GgadDefinition *owner, GgadUseKind kind, GHashTable *names);
/* Rewrites the uses of one kind, whatever they refer to. Values take the names of 'let' and 'for' with them. */
void ggad_passage_respell(const GgadPassage *passage, GgadUseKind kind, const char *from, const char *to);
