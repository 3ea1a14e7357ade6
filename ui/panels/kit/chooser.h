/* A button that drops a searchable list of things in a model. */
#pragma once

#include "engine/results/probes.h"
#include "ui/panels/kit/panel.h"

typedef struct GgadChooser GgadChooser;

/* Offers each thing. Called whenever the list opens or the search changes. */
typedef void (*GgadChooserFill)(gpointer owner, GgadChooser *chooser);
typedef void (*GgadChooserToggled)(gpointer owner, GgadProbe thing, bool checked);
typedef void (*GgadChooserPicked)(gpointer owner, const char *thing);

/* A list of check boxes, which stays open. */
GtkWidget *ggad_chooser_new(const char *label, GgadChooserFill fill, GgadChooserToggled toggled, gpointer owner);
/* A list that closes when one thing is picked. */
GtkWidget *ggad_picker_new(const char *label, GgadChooserFill fill, GgadChooserPicked picked, gpointer owner);

/* These list the thing if it matches the search, and return false once the list is full. */
bool ggad_chooser_offer(GgadChooser *chooser, GgadProbe thing, const char *title, const char *detail, bool checked);
bool ggad_picker_offer(GgadChooser *chooser, const char *thing, const char *title, const char *detail);
/* GgadNode: the instances to offer. Of a large array these are the first copies, those in `chosen`, and those whose
 * index is in the search; the list then ends by saying so. Free with g_array_unref. */
GArray *ggad_chooser_instances(GgadChooser *chooser, const GgadProgram *program, const GArray *chosen);
/* Ends the list with a remark. */
void ggad_chooser_remark(GgadChooser *chooser, const char *text);
