/* The errors that keep a model from running. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/project.h"

/* One definition, without what is inside its components. Returns whether there was no error. */
bool ggad_validate_definition(const GgadProject *project, const GgadDefinition *definition,
                              GgadDiagnostics *diagnostics);
/* `root` and every definition that it uses; with GGAD_NO_ID, all definitions. */
bool ggad_validate(const GgadProject *project, GgadId root, GgadDiagnostics *diagnostics);

/* Why a link cannot be added to `coupled`; NULL if it can. Free with g_free. */
char *ggad_link_refusal(const GgadProject *project, const GgadDefinition *coupled, GgadEndpoint from, GgadEndpoint to);
/* How a link breaks the formalism although CD++ runs it, and so does a run here; NULL if it does not. Free with g_free.
 */
char *ggad_link_breach(const GgadDefinition *coupled, GgadEndpoint from, GgadEndpoint to);
