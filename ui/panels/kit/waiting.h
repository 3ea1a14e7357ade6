/* What the user sees while waiting for a job. */
#pragma once

#include <gtk/gtk.h>

#include "ui/support/job.h"

/* If the job lasts longer than a moment, shows a dialog with a Stop button until it ends. `body` may be NULL. The job
 * is cancelled if the window closes. */
void ggad_wait_for_job(GtkWidget *parent, GgadJob *job, const char *heading, const char *body);
