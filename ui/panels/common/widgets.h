/* Small widgets that every panel needs. All text is plain, never markup, and already translated. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

/* The name that screen readers say, and that tests find the widget by. */
void ggad_widget_set_name(GtkWidget *widget, const char *name);
/* The same, and the tooltip too: for a control that shows only an icon. */
void ggad_widget_describe(GtkWidget *widget, const char *name);
void ggad_widget_set_margins(GtkWidget *widget, int vertical, int horizontal);
void ggad_widget_set_class(GtkWidget *widget, const char *css_class, bool present);

/* Shows one of the engine's messages as a sentence in a label, which is hidden for NULL. */
void ggad_label_say(GtkWidget *label, const char *message);

/* What ends a list that leaves `rest` items out. Free with g_free. */
char *ggad_and_more(guint rest);

/* A flat, named button. `action` is a detailed action name, or NULL. */
GtkWidget *ggad_icon_button_new(const char *icon, const char *name, const char *action);
/* The same for a menu, which is referenced. */
GtkWidget *ggad_menu_button_new(const char *icon, const char *name, GMenuModel *menu);
/* An empty row of compact controls, for the edge of a panel. */
GtkWidget *ggad_bar_new(void);
/* Aligned to the start and shortened when it does not fit. `css_class` may be NULL. */
GtkWidget *ggad_label_new(const char *text, const char *css_class);
/* As ggad_label_new, but wraps instead. */
GtkWidget *ggad_paragraph_new(const char *text, const char *css_class);
/* What a panel shows while it has nothing: fits in 100 pixels of height. `icon` and `hint` may be NULL. */
GtkWidget *ggad_placeholder_new(const char *icon, const char *title, const char *hint);
/* A named drop-down over an empty GtkStringList, which no long item can make wide. */
GtkWidget *ggad_drop_down_new(const char *name);
/* Gives it these strings, unless it has them already. The chosen one stays chosen if it is among them. */
void ggad_drop_down_set_options(GtkWidget *drop_down, const GPtrArray *options);
/* Scrolls `child` up and down, and takes all the height that there is. */
GtkWidget *ggad_scroller_new(GtkWidget *child);
/* Neither side can be squeezed out of sight. `fixed` is the one that keeps its size when the whole is resized, or NULL.
 */
GtkWidget *ggad_paned_new(GtkOrientation orientation, GtkWidget *start, GtkWidget *end, const GtkWidget *fixed);

/* Binds `keys`, as gtk_shortcut_trigger_parse_string reads them, for while the focus is in `widget`. Takes `action`. */
void ggad_widget_bind(GtkWidget *widget, GtkPropagationPhase phase, const char *keys, GtkShortcutAction *action);
/* The same for an action, with accelerators between blanks. The focused widget gets the keys first. */
void ggad_widget_bind_action(GtkWidget *widget, const char *keys, const char *action);
/* Sends the keys for undo and redo to the project, from fields that edit it as they are typed in. */
void ggad_widget_bind_history(GtkWidget *widget);
/* `map` is a GActionMap whose action of that name is a GSimpleAction. */
void ggad_actions_enable(gpointer map, const char *name, bool enabled);
/* Removes every child of a GtkBox, GtkGrid or GtkListBox. */
void ggad_container_clear(GtkWidget *container);
/* All of its text. Free with g_free. */
char *ggad_buffer_text(GtkTextBuffer *buffer);
/* Whether the keyboard focus is on `widget` or inside it. */
bool ggad_widget_holds_focus(GtkWidget *widget);
/* For before what is inside `widget` is removed: GTK would go on sending the keys there until the next frame. */
void ggad_widget_release_focus(GtkWidget *widget);

/* Makes `text` follow the pointer during a drag. */
void ggad_drag_show_label(GdkDrag *drag, const char *text);

/* A passing message at the foot of the window that holds `widget`. It replaces the one before. */
void ggad_toast(GtkWidget *widget, const char *text);
