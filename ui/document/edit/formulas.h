/* A formula is an expression over a coupled model's parameters: an array's size, the copy at the end of a link, an
 * instance's value in braces, or its own body for a function. All of this works on text that does not parse. */
#pragma once

#include "engine/model/project.h"

typedef struct {
    char **text; /* within the element; assign to it only if that may be changed */
    GgadField field;
    bool indexed; /* "i" is the index of a copy here */

    /* Only for GGAD_FIELD_VALUE. */
    const char *name;
    const GgadDefinition *type;       /* NULL for a class */
    const GgadUserFunction *function; /* NULL unless it replaces one */
} GgadFormula;

/* Of GgadFormula. Only components and links have any. Free with g_array_unref. */
GArray *ggad_formulas_of(const GgadProject *project, const GgadElement *element);
/* The components of a coupled model, then its links. Free with g_ptr_array_unref. */
GPtrArray *ggad_formula_holders(const GgadDefinition *coupled);

/* Whether `text`, which may be NULL, uses `name` as a value. */
bool ggad_text_mentions(const char *text, const char *name);
/* Whether the name means the index or an argument there, and so hides a parameter. */
bool ggad_formula_binds(const GgadFormula *formula, const char *name);

/* An empty set of names, which owns them. */
GHashTable *ggad_name_set_new(void);
/* Adds to such a set the names in the element's formulas that a parameter would stand for, whether or not there is one.
 */
void ggad_collect_free_names(const GgadProject *project, const GgadElement *element, GHashTable *names);

/* Writes a text in place of each of those names that is a key of `texts`. Returns false if a name in a new text is
 * hidden where it lands, and so has changed its meaning. */
bool ggad_substitute_free_names(const GgadProject *project, GgadElement *element, GHashTable *texts);
/* The same for the index of an array's values. */
void ggad_substitute_index(const GgadProject *project, GgadComponent *array, const char *text);
/* `text` in brackets, unless it is one token. Free with g_free. */
char *ggad_as_operand(const char *text);

/* The names in the element's formulas that mean nothing yet, as GgadVariable that belong to no model. */
GPtrArray *ggad_missing_parameters(const GgadProject *project, const GgadDefinition *coupled,
                                   const GgadElement *element);
