/* The way from the top down to the instance shown, each step a button, after one that goes up a level. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/view.h"

GtkWidget *ggad_breadcrumbs_new(GgadView *view);
