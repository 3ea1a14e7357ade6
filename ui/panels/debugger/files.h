/* The files that the run's panels read and write. */
#pragma once

#include "ui/document/document.h"
#include "ui/panels/common/file-chooser.h"

/* Asks where to save a file named after the document: "NAME" and `suffix`. */
void ggad_ask_save_path(GtkWidget *parent, GgadDocument *document, const char *title, const char *suffix,
                        const GgadFileType *types, GgadFileChosen chosen, gpointer data);
/* Tells the user that the file was written or, from the errors, why not. */
void ggad_report_saving(GtkWidget *parent, const char *path, const GgadDiagnostics *diagnostics);
/* Writes the file, and reports on it. */
void ggad_save_text(GtkWidget *parent, const char *path, const char *text);

/* What to call the scenario or test that is read from a file. Free with g_free. */
char *ggad_imported_name(const char *path);
void ggad_report_failed_import(GtkWidget *parent, const char *path, const GgadDiagnostics *diagnostics);
