/* Parses the text that an atomic model holds: times, values, guards, outputs and actions. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/expression.h"
#include "engine/model/registry.h"

/* Never NULL: parts that do not parse are marked as not valid. */
GgadBehaviour *ggad_parse_behaviour(const GgadDefinition *definition, const GgadRegistry *registry,
                                    GgadDiagnostics *diagnostics);

/* Whether `text` would do for a field of this element, as the user types it. Offsets are into `text`. */
bool ggad_parse_field(const GgadDefinition *definition, const GgadRegistry *registry, const GgadElement *element,
                      GgadField field, const char *text, GgadDiagnostics *diagnostics);

/* A free-standing expression over the definition's names, such as a breakpoint's condition. NULL on an error. */
GgadExpression *ggad_parse_expression(const GgadDefinition *definition, const GgadRegistry *registry, const char *text,
                                      GgadDiagnostics *diagnostics);
/* The same where the variables stand for the parameters of a coupled model, which changes the advice in errors. */
GgadExpression *ggad_parse_formula(const GgadDefinition *definition, const GgadRegistry *registry, const char *text,
                                   GgadDiagnostics *diagnostics);

/* An instance's own value for a variable or list. On NULL, `*refusal` says why, if asked for; free it with g_free. */
GgadInitialValue *ggad_parse_initial_value(const GgadVariable *variable, const char *text, char **refusal);
