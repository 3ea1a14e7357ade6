/* What can be done to a row of the model tree, as the actions of the group "tree". */
#pragma once

#include "ui/canvas/canvas.h"
#include "ui/panels/tree/tree-entry.h"

/* A widget that shows `child` and gives it the actions. */
GtkWidget *ggad_tree_commands_new(GgadCanvas *canvas, GtkWidget *child);
/* Makes the actions apply to `entry`, which may be NULL. */
void ggad_tree_commands_aim(GtkWidget *commands, const GgadTreeEntry *entry);
/* The action that a key on a row stands for, or NULL. */
const char *ggad_tree_action_for_key(guint key, GdkModifierType modifiers);

/* A row's context menu, and the ways to get another definition. Free with g_object_unref. */
GMenuModel *ggad_tree_entry_menu(const GgadTreeEntry *entry);
GMenuModel *ggad_tree_add_menu(void);
