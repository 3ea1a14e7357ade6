/* The parameters of a coupled model, and the values of its components. Formulas are explained in formulas.h. */
#pragma once

#include "engine/model/project.h"

/* The first is called n, since most are the size of an array. */
GgadId ggad_edit_add_parameter(GgadProject *project, GgadId coupled, bool is_list);
/* Adds those that ggad_missing_parameters finds, with values that let the model run. If the size of an array is one of
 * them, it takes `old_size`, which may be NULL. */
void ggad_edit_add_missing_parameters(GgadProject *project, GgadId coupled, GgadId element, const char *old_size);
/* For parameters among `elements` that are about to be deleted: writes their values wherever they are used. A list that
 * is used in an expression has no such spelling, so that use stays, and shows as a problem. */
void ggad_edit_write_out_parameters(GgadProject *project, GgadId definition, const GgadId *elements, guint count);

/* Sets a component's value, or its body for a function, as the user types it: an expression needs no braces. An empty
 * text removes it. */
void ggad_edit_type_value(GgadProject *project, GgadId coupled, GgadId component, const char *name, const char *typed);
/* The other way; "" if it has no such value. Free with g_free. */
char *ggad_typed_value(const GgadComponent *component, const char *name);

/* What is wrong with a size, a link's copy or, with GGAD_FIELD_VALUE, the value for `name`, given the model's own
 * values for its parameters. NULL if nothing is. Free with g_free. */
char *ggad_formula_problem(const GgadProject *project, GgadId coupled, GgadId element, GgadField field,
                           const char *name);
