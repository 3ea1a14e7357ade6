/* Which fields and words an expression can have, for completion and plots. It works on unfinished models. */
#pragma once

#include "engine/model/project.h"

typedef struct GgadFlow GgadFlow;

/* Follows the values through all the models, from the rows of the scenarios and tests on. It keeps what it needs of the
 * project, and so answers for the project as it was. */
GgadFlow *ggad_flow_new(const GgadProject *project);
void ggad_flow_free(GgadFlow *flow);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadFlow, ggad_flow_free)

typedef struct {
    GgadId definition;      /* atomic or coupled; the answer covers all its instances */
    const char *expression; /* such as "job.route" or "first(line)", or the bare name of a list or of any port */
    const char *before;     /* nullable; the actions that come before it, for their 'let' names */
    bool guess;             /* if nothing is known there, answer with all the fields or words of the project */
} GgadFlowQuestion;

/* These give names in lower case and alphabetical order, and never NULL. Free with g_strfreev. */

/* What can follow the expression and a dot. */
GStrv ggad_flow_fields(GgadFlow *flow, GgadFlowQuestion question);
/* The words that it can hold, or that the model compares it with; without quotes. */
GStrv ggad_flow_words(GgadFlow *flow, GgadFlowQuestion question);
/* The fields at any depth that hold a number or a word, as in "route.next". It never guesses. */
GStrv ggad_flow_field_paths(GgadFlow *flow, GgadFlowQuestion question);
