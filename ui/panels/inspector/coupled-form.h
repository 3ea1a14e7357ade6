/* The form of a coupled model's parameter. */
#pragma once

#include "ui/panels/inspector/form.h"

void ggad_describe_parameter(GgadForm *form, const GgadVariable *parameter);
