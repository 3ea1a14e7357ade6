/* The names that a piece of GADscript mentions, found even in text that does not parse yet. */
#pragma once

#include "engine/model/project.h"

/* In order of certainty: a name that is used in several ways takes the last of them. */
typedef enum {
    GGAD_ROLE_READ, /* a value of some kind */
    GGAD_ROLE_INPUT,
    GGAD_ROLE_VARIABLE,
    GGAD_ROLE_LIST,
    GGAD_ROLE_OUTPUT,
} GgadRole;

typedef struct {
    char *name;
    GgadRole role;
    GgadField field; /* of the first mention */
} GgadMention;

/* Each name in the element's texts once, as GgadMention, without functions and keywords unless the definition declares
 * the name. Free with g_array_unref. */
GArray *ggad_mentions(const GgadDefinition *definition, const GgadRegistry *registry, const GgadElement *element);
/* Those that the definition lacks, each with the role that it most likely has; never GGAD_ROLE_READ. */
GArray *ggad_undeclared(const GgadDefinition *definition, const GgadRegistry *registry, const GgadElement *element);
/* Adds the ports, variables and lists that ggad_undeclared gave. The ports are not placed. */
void ggad_edit_declare(GgadProject *project, GgadId definition, const GArray *undeclared);

/* Whether a whole label reads as an internal transition's; `internal` when it would do for either kind. */
bool ggad_label_is_internal(const char *label, bool internal);
