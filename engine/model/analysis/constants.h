/* Values that are fixed before a run, words and records included: initial values, parameters and the sizes of arrays.
 */
#pragma once

#include "engine/model/expression.h"

/* `variables` maps a GgadVariable to its GgadInitialValue, and may be NULL. A record in the result belongs to
 * `records`. False if the expression depends on a run, or has no value, such as 0 / 0 or an item that is not there. */
bool ggad_constant_value(const GgadExpression *expression, GHashTable *variables, GgadRecords *records,
                         GgadValue *value);

/* As GADscript reads it back. Free with g_free. */
char *ggad_initial_value_text(const GgadInitialValue *initial);
/* Whether it holds any word or record. */
bool ggad_initial_value_is_mixed(const GgadInitialValue *initial);
