/* Messages and questions, modal to the window that holds `parent`. All text is plain and already translated. */
#pragma once

#include "engine/model/diagnostic.h"
#include "ui/panels/common/widgets.h"

/* Has no responses yet; "cancel" is the one that Escape gives. `body` may be NULL. Show it with gtk_window_present. */
AdwMessageDialog *ggad_dialog_new(GtkWidget *parent, const char *heading, const char *body);
/* A suggested response is also the one that Enter gives. `label` may have a mnemonic. */
void ggad_dialog_add(AdwMessageDialog *dialog, const char *response, const char *label, AdwResponseAppearance look);
/* Adds a widget under the body, and under those added before. */
void ggad_dialog_append(AdwMessageDialog *dialog, GtkWidget *child);
/* Lists the diagnostics in the dialog, each with its file and line. */
void ggad_dialog_list(AdwMessageDialog *dialog, const GgadDiagnostics *diagnostics);

/* Shows what went wrong, with a Close button. */
void ggad_show_diagnostics(GtkWidget *parent, const char *heading, const GgadDiagnostics *diagnostics);

/* `name` is borrowed. */
typedef void (*GgadNameChosen)(GtkWidget *parent, const char *name);
/* Why a name will not do, to be freed with g_free; NULL if it will. */
typedef char *(*GgadNameRefusal)(GtkWidget *parent, const char *name);
/* Asks for a name, and calls `chosen` unless the user cancels. `refusal` may be NULL. */
void ggad_ask_name(GtkWidget *parent, const char *heading, const char *verb, const char *name, GgadNameRefusal refusal,
                   GgadNameChosen chosen);

/* An icon whose shape, colour and accessible name all tell the severity. */
GtkWidget *ggad_severity_icon_new(GgadSeverity severity);
