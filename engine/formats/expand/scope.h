/* The parameters of one instance of a coupled model, and expressions over them. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/expression.h"
#include "engine/model/project.h"

typedef struct GgadScope GgadScope;

/* `values` is nullable, and gives constants in place of the model's own values. */
GgadScope *ggad_scope_new(const GgadProject *project, const GgadDefinition *coupled, const GgadComponent *values);
void ggad_scope_free(GgadScope *scope);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadScope, ggad_scope_free)

/* In all of these, `copy` is the value of the index, or GGAD_NO_INDEX where there is none. */

/* A parameter, or the index. NULL if there is none of that name. Good until the next call with another copy. */
const GgadInitialValue *ggad_scope_find(GgadScope *scope, const char *name, guint32 copy);
/* Borrowed; NULL on an error. Offsets are into `text`. */
const GgadExpression *ggad_scope_parse(GgadScope *scope, const char *text, bool indexed, GgadDiagnostics *diagnostics);
/* Whether the expression parses and mentions the index; and whether it is nothing else. */
bool ggad_scope_uses_index(GgadScope *scope, const char *text);
bool ggad_scope_is_index(GgadScope *scope, const char *text);

/* These return NULL, or else why there is no value. Free the texts with g_free. */
char *ggad_scope_whole_number(GgadScope *scope, const char *text, guint32 copy, double *number);
char *ggad_scope_array_size(GgadScope *scope, const char *text, guint32 *size);
/* The value of "{ expression }" as the text of a constant. For a list, the braces hold a list's name, or items with
 * commas between them. */
char *ggad_scope_constant(GgadScope *scope, const char *braced, guint32 copy, bool is_list, char **constant);

/* The text without its braces, if it has any. Free with g_free. */
char *ggad_without_braces(const char *value);
