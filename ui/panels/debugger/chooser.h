/* A button that drops a searchable list of things in a model, each with a check box. */
#pragma once

#include "engine/results/probes.h"
#include "ui/panels/debugger/run-panel.h"

typedef struct GgadChooser GgadChooser;

/* Calls ggad_chooser_offer for each thing. */
typedef void (*GgadChooserFill)(gpointer owner, GgadChooser *chooser);
typedef void (*GgadChooserToggled)(gpointer owner, GgadProbe thing, bool checked);

GtkWidget *ggad_chooser_new(const char *label, GgadChooserFill fill, GgadChooserToggled toggled, gpointer owner);
/* Lists the thing if it matches the search. False once the list is full. */
bool ggad_chooser_offer(GgadChooser *chooser, GgadProbe thing, const char *title, const char *kind, bool checked);
