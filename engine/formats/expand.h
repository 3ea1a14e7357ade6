/* Writes out what parameters and arrays stand for, so that the limits, the compiler and the export need not know them.
 *
 * In an expanded project:
 * - each copy of an array is a component, called "s[3]", and every value of a component is a constant;
 * - a coupled model has no parameters: there is a definition for each set of values that it is used with;
 * - an instance that replaces a function has an atomic definition of its own. The parameters that the new body
 *   mentions are further variables of it;
 * - each link joins two ports, or ends at every copy of an array.
 * What is new has a fresh id, and the id of what was drawn as its `origin`. The rest is shared with the project. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/project.h"

typedef struct {
    const char *const *settings; /* nullable, NULL-terminated: "PATH.NAME=VALUE", each of which shapes the model */
    bool link_each_copy;         /* a link to every copy is written out too, which may take n² links */
} GgadExpandOptions;

/* Whether a value of a component is an expression in braces. */
bool ggad_value_is_computed(const char *value);
/* Whether `root`, or anything inside it, has a parameter, an array, a computed value or a replaced function. */
bool ggad_needs_expansion(const GgadProject *project, GgadId root);
/* Whether a setting must be applied while expanding: it sets a parameter or a function, or is in braces. Any other can
 * be applied to a run. */
bool ggad_setting_shapes_model(const GgadProject *project, GgadId root, const char *setting);

/* A project whose top stands for `root`. No model may contain itself. `options` may be NULL. NULL on an error. */
GgadProject *ggad_expand(const GgadProject *project, GgadId root, const GgadExpandOptions *options,
                         GgadDiagnostics *diagnostics);

/* Whether `text` would do as the size of an array in `coupled`, as a copy at the end of a link, or between the braces
 * of a value. `indexed` allows the index. Offsets are into `text`. */
bool ggad_parse_over_parameters(const GgadProject *project, const GgadDefinition *coupled, const char *text,
                                bool indexed, GgadDiagnostics *diagnostics);
/* The size of an array with the model's own values for its parameters; 0 if that is no possible size. */
guint32 ggad_array_size(const GgadProject *project, const GgadDefinition *coupled, const GgadComponent *array);
