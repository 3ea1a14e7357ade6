/* The input events of the scenario in use, with a row for adding more. */
#pragma once

#include "ui/panels/kit/panel.h"

GtkWidget *ggad_events_table_new(GgadView *view);
