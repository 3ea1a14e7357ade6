/* A field for an expression over a coupled model's parameters. It completes names, says what is wrong, and offers to
 * add the parameters that are missing. */
#pragma once

#include "ui/panels/inspector/form.h"

/* `field.detail` is the GgadField of a component or a link; with GGAD_FIELD_VALUE, `field.key` names the value. The
 * field applies itself. */
void ggad_form_formula(GgadForm *form, GgadFormField field);
