/* Edits the project's sweep plan: what to vary, how often to run and for how long. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/document.h"

#define GGAD_TYPE_PLAN_FORM (ggad_plan_form_get_type())
G_DECLARE_FINAL_TYPE(GgadPlanForm, ggad_plan_form, GGAD, PLAN_FORM, GtkBox)

GgadPlanForm *ggad_plan_form_new(GgadDocument *document);
/* Stores what is being typed. False, with the focus on the field at fault, if the plan cannot be run. */
bool ggad_plan_form_complete(GgadPlanForm *self);
