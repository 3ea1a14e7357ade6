/* The fields and words of a project. They are declared nowhere, so a name means the same in all its models. */
#pragma once

#include "engine/model/project.h"

typedef enum {
    GGAD_TERM_FIELD,
    GGAD_TERM_WORD,
} GgadTermKind;

/* All that its texts and rows mention, in lower case and alphabetical order, without quotes. Free with g_strfreev. */
GStrv ggad_project_terms(const GgadProject *project, GgadTermKind kind);
/* The keys of a name table, in the same form. */
GStrv ggad_terms_sorted(GHashTable *names);

/* Why a field or a word cannot take this name; NULL if it can. Neither has quotes. Free with g_free. */
char *ggad_rename_term_refusal(const GgadProject *project, GgadTermKind kind, const char *from, const char *to);
/* Rewrites it in all texts, values, rows, conditions, plots and settings. The name must not be refused. */
void ggad_rename_term(GgadProject *project, GgadTermKind kind, const char *from, const char *to);
