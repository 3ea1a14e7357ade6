/* A sitting of typing in one definition's text, from the first key until the project is changed by other means. */
#pragma once

#include "ui/document/document.h"

typedef struct GgadSourceSession GgadSourceSession;

GgadSourceSession *ggad_source_session_new(GgadDocument *document, GgadId definition);
void ggad_source_session_free(GgadSourceSession *session);

/* Makes the definition say what `text` says, and places what is new. What an earlier text of the session left out comes
 * back with its position and links if this one has it again. Text that does not parse changes nothing. */
bool ggad_source_session_apply(GgadSourceSession *session, const char *text, GgadDiagnostics *diagnostics);

/* The definition with each element's line in `text`, which must say what the definition says, or NULL. Adds its
 * problems, with their lines, to `diagnostics`. Free with ggad_definition_unref. */
GgadDefinition *ggad_source_locate(GgadDocument *document, GgadId definition, const char *text,
                                   GgadDiagnostics *diagnostics);
