/* Ways to give a signal's handler its data, with its type and its lifetime stated where it is connected. */
#pragma once

#include <glib-object.h>

/* Calls `handler` with `panel`, which is any GObject, first; for as long as the panel lives. */
#define ggad_panel_follow(panel, source, signal, handler) \
    g_signal_connect_object(source, signal, G_CALLBACK(handler), panel, G_CONNECT_SWAPPED)

/* For a control that stands for one item of a list: calls `handler(owner, item, control)`. Takes `item`, which lives as
 * long as the control; `free` may be NULL. The owner must outlive the control, and the signal must have no arguments.
 */
void ggad_connect_item(gpointer control, const char *signal, GCallback handler, gpointer owner, gpointer item,
                       GDestroyNotify free);

/* Frees `data` when `object` is disposed of. Returns `data`. */
gpointer ggad_free_with(gpointer object, gpointer data, GDestroyNotify free);
