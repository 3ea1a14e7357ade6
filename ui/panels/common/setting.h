/* An entry for one setting, which is stored on Enter or when the focus leaves, and is marked while it is refused. */
#pragma once

#include "engine/model/simtime.h"
#include "ui/panels/common/widgets.h"

/* Stores `text`, which has no blanks at its ends. Returns why not, which the entry shows and frees, or NULL. */
typedef char *(*GgadSettingStore)(gpointer owner, const char *text);

/* Adds a label and the entry as a row of `grid`, and returns the entry. `placeholder` may be NULL. */
GtkWidget *ggad_setting_add(GtkGrid *grid, int row, const char *label, const char *placeholder, GgadSettingStore store,
                            gpointer owner);
/* Shows the stored value. What is being typed stays, unless that value has changed. */
void ggad_setting_show(GtkWidget *entry, const char *text);
/* Drops what has been typed. */
void ggad_setting_revert(GtkWidget *entry);
/* Stores what has been typed. False if it is refused. */
bool ggad_setting_flush(GtkWidget *entry);

/* A number or time as typed, trimmed, with a decimal comma made a point where the user's language has one. Elsewhere a
 * comma may group thousands, and is left to be refused. Free with g_free. */
char *ggad_typed_number(const char *typed);

/* For a GgadSettingStore: these return its refusal. An empty text leaves `*time` as it is. */
char *ggad_setting_read_time(const char *text, GgadTime *time);
char *ggad_setting_read_whole(const char *text, guint64 least, guint64 most, guint64 *number);
