/* A value as somebody types it during a run. */
#pragma once

#include "engine/model/records.h"

/* A number, a word or a record. Words need no quotes, so that a value can be typed as the trace shows it. */
bool ggad_typed_value_parse(const char *text, GgadRecords *records, GgadValue *value);
