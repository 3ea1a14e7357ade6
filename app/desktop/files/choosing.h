/* Asking the user where a model's files are. */
#pragma once

#include "app/desktop/window.h"
#include "ui/panels/common/file-chooser.h"

/* Any file that holds a model. */
void ggad_choose_model_file(GgadWindow *window, const char *title, GgadFileChosen chosen);

/* A sandbox shows only the file that was chosen. Choosing its folder opens up the files beside it. */
bool ggad_names_unreachable_file(const GgadDiagnostics *diagnostics);
/* Says so in a dialog about reading that file, and adds the response "folder". */
void ggad_dialog_offer_folder(AdwMessageDialog *dialog);
/* Asks for the folder. `chosen` is given the path that the file has in it. */
void ggad_choose_model_folder(GgadWindow *window, const char *path, GgadFileChosen chosen);
