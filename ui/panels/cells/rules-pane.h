/* Edits the rule sets of the space that a view shows, one at a time, with their faults underlined as they are typed.
 *
 * Signals:
 *     "chosen" ()  another set is shown */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

#define GGAD_TYPE_RULES_PANE (ggad_rules_pane_get_type())
G_DECLARE_FINAL_TYPE(GgadRulesPane, ggad_rules_pane, GGAD, RULES_PANE, GtkBox)

GgadRulesPane *ggad_rules_pane_new(GgadView *view);
/* The name of the set that is shown; NULL if the space has none. */
const char *ggad_rules_pane_chosen(GgadRulesPane *pane);
/* Turns to a set and lights a stretch of its text, in bytes. NULL lights nothing. */
void ggad_rules_pane_light(GgadRulesPane *pane, const GgadRuleSet *set, guint32 offset, guint32 length);
