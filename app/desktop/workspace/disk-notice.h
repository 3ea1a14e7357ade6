/* A strip that appears when another program changes the document's file, or no draft can be written. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document/document.h"

GtkWidget *ggad_disk_notice_new(GgadDocument *document);
