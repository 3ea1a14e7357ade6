#include "ui/panels/common/widgets.h"

#include "ui/document/describe.h"

#include <glib/gi18n-lib.h>

#define TOAST_SECONDS 4
#define CHARACTERS_READ_A_SECOND 30

void ggad_widget_set_name(GtkWidget *widget, const char *name)
{
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    /* In these two it is an inner button that takes the focus. */
    if (GTK_IS_MENU_BUTTON(widget) || GTK_IS_DROP_DOWN(widget))
        ggad_widget_set_name(gtk_widget_get_first_child(widget), name);
}

void ggad_widget_describe(GtkWidget *widget, const char *name)
{
    gtk_widget_set_tooltip_text(widget, name);
    ggad_widget_set_name(widget, name);
}

void ggad_widget_set_margins(GtkWidget *widget, int vertical, int horizontal)
{
    gtk_widget_set_margin_top(widget, vertical);
    gtk_widget_set_margin_bottom(widget, vertical);
    gtk_widget_set_margin_start(widget, horizontal);
    gtk_widget_set_margin_end(widget, horizontal);
}

void ggad_widget_set_class(GtkWidget *widget, const char *css_class, bool present)
{
    if (present)
        gtk_widget_add_css_class(widget, css_class);
    else
        gtk_widget_remove_css_class(widget, css_class);
}

void ggad_label_say(GtkWidget *label, const char *message)
{
    g_autofree char *sentence = ggad_as_sentence(message ? message : "");
    gtk_label_set_text(GTK_LABEL(label), sentence);
    gtk_widget_set_visible(label, message != NULL);
}

char *ggad_and_more(guint rest)
{
    return g_strdup_printf(ngettext("And %u more.", "And %u more.", rest), rest);
}

GtkWidget *ggad_icon_button_new(const char *icon, const char *name, const char *action)
{
    GtkWidget *button = gtk_button_new_from_icon_name(icon);
    gtk_widget_add_css_class(button, "flat");
    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    ggad_widget_describe(button, name);
    if (action)
        gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    return button;
}

GtkWidget *ggad_menu_button_new(const char *icon, const char *name, GMenuModel *menu)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", icon, "has-frame", FALSE, "menu-model", menu, NULL);
    ggad_widget_describe(button, name);
    return button;
}

GtkWidget *ggad_bar_new(void)
{
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
    gtk_widget_add_css_class(bar, "panel-bar");
    return bar;
}

static GtkLabel *start_aligned_label(const char *text, const char *css_class)
{
    GtkWidget *label = gtk_label_new(text);
    gtk_label_set_xalign(GTK_LABEL(label), 0);
    if (css_class)
        gtk_widget_add_css_class(label, css_class);
    return GTK_LABEL(label);
}

GtkWidget *ggad_label_new(const char *text, const char *css_class)
{
    GtkLabel *label = start_aligned_label(text, css_class);
    gtk_label_set_ellipsize(label, PANGO_ELLIPSIZE_END);
    return GTK_WIDGET(label);
}

GtkWidget *ggad_paragraph_new(const char *text, const char *css_class)
{
    GtkLabel *label = start_aligned_label(text, css_class);
    gtk_label_set_wrap(label, TRUE);
    gtk_label_set_wrap_mode(label, PANGO_WRAP_WORD_CHAR);
    return GTK_WIDGET(label);
}

static void append_centred(GtkWidget *box, const char *text, const char *css_class)
{
    GtkWidget *label = ggad_paragraph_new(text, css_class);
    gtk_label_set_xalign(GTK_LABEL(label), 0.5F);
    gtk_label_set_justify(GTK_LABEL(label), GTK_JUSTIFY_CENTER);
    gtk_box_append(GTK_BOX(box), label);
}

GtkWidget *ggad_placeholder_new(const char *icon, const char *title, const char *hint)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_widget_set_valign(box, GTK_ALIGN_CENTER);
    gtk_widget_set_vexpand(box, TRUE);
    gtk_widget_set_hexpand(box, TRUE);
    gtk_widget_add_css_class(box, "dim-label");
    ggad_widget_set_margins(box, 6, 12);
    if (icon) {
        GtkWidget *image = gtk_image_new_from_icon_name(icon);
        gtk_image_set_pixel_size(GTK_IMAGE(image), 32);
        gtk_box_append(GTK_BOX(box), image);
    }
    append_centred(box, title, "heading");
    if (hint)
        append_centred(box, hint, NULL);
    return box;
}

/* In characters. */
#define LONGEST_OPTION 40

static void bind_option(GtkSignalListItemFactory *factory, GtkListItem *item)
{
    GtkWidget *label = ggad_label_new(gtk_string_object_get_string(gtk_list_item_get_item(item)), NULL);
    gtk_label_set_max_width_chars(GTK_LABEL(label), LONGEST_OPTION);
    gtk_list_item_set_child(item, label);
}

/* The open list is only as wide as its items insist on, and would shorten them all to the width of the chosen one. */
static void bind_listed_option(GtkSignalListItemFactory *factory, GtkListItem *item)
{
    bind_option(factory, item);
    GtkLabel *label = GTK_LABEL(gtk_list_item_get_child(item));
    if (g_utf8_strlen(gtk_label_get_text(label), -1) <= LONGEST_OPTION)
        gtk_label_set_ellipsize(label, PANGO_ELLIPSIZE_NONE);
    else
        gtk_label_set_width_chars(label, LONGEST_OPTION);
}

GtkWidget *ggad_drop_down_new(const char *name)
{
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "bind", G_CALLBACK(bind_option), NULL);
    GtkWidget *drop_down = gtk_drop_down_new(G_LIST_MODEL(gtk_string_list_new(NULL)), NULL);
    gtk_drop_down_set_factory(GTK_DROP_DOWN(drop_down), factory);
    g_autoptr(GtkListItemFactory) list_factory = gtk_signal_list_item_factory_new();
    g_signal_connect(list_factory, "bind", G_CALLBACK(bind_listed_option), NULL);
    gtk_drop_down_set_list_factory(GTK_DROP_DOWN(drop_down), list_factory);
    ggad_widget_set_name(drop_down, name);
    return drop_down;
}

static bool lists_options(GtkStringList *list, const GPtrArray *options)
{
    bool same = g_list_model_get_n_items(G_LIST_MODEL(list)) == options->len;
    for (guint i = 0; same && i < options->len; i++)
        same = g_str_equal(gtk_string_list_get_string(list, i), options->pdata[i]);
    return same;
}

void ggad_drop_down_set_options(GtkWidget *drop_down, const GPtrArray *options)
{
    GtkStringList *old = GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(drop_down)));
    if (lists_options(old, options))
        return;
    const char *chosen = gtk_string_list_get_string(old, gtk_drop_down_get_selected(GTK_DROP_DOWN(drop_down)));
    g_autoptr(GtkStringList) list = gtk_string_list_new(NULL);
    guint selected = 0;
    for (guint i = 0; i < options->len; i++) {
        gtk_string_list_append(list, options->pdata[i]);
        if (g_strcmp0(options->pdata[i], chosen) == 0)
            selected = i;
    }
    g_object_set(drop_down, "model", list, "selected", selected, NULL);
}

GtkWidget *ggad_scroller_new(GtkWidget *child)
{
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "vexpand", TRUE, "child",
                        child, NULL);
}

GtkWidget *ggad_paned_new(GtkOrientation orientation, GtkWidget *start, GtkWidget *end, const GtkWidget *fixed)
{
    return g_object_new(GTK_TYPE_PANED, "orientation", orientation, "start-child", start, "end-child", end,
                        "resize-start-child", start != fixed, "resize-end-child", end != fixed, "shrink-start-child",
                        FALSE, "shrink-end-child", FALSE, NULL);
}

void ggad_widget_bind(GtkWidget *widget, GtkPropagationPhase phase, const char *keys, GtkShortcutAction *action)
{
    GtkEventController *controller = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(controller, phase);
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(controller),
                                         gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys), action));
    gtk_widget_add_controller(widget, controller);
}

void ggad_widget_bind_action(GtkWidget *widget, const char *keys, const char *action)
{
    g_auto(GStrv) split = g_strsplit(keys, " ", -1);
    for (char **key = split; *key; key++)
        ggad_widget_bind(widget, GTK_PHASE_BUBBLE, *key, gtk_named_action_new(action));
}

void ggad_widget_bind_history(GtkWidget *widget)
{
    ggad_widget_bind(widget, GTK_PHASE_CAPTURE, "<Control>z", gtk_named_action_new("win.undo"));
    ggad_widget_bind(widget, GTK_PHASE_CAPTURE, "<Control><Shift>z|<Control>y", gtk_named_action_new("win.redo"));
}

void ggad_actions_enable(gpointer map, const char *name, bool enabled)
{
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(map, name)), enabled);
}

void ggad_container_clear(GtkWidget *container)
{
    ggad_widget_release_focus(container);
    /* GTK keeps a hidden container's old size while its children change, and would show them overlapping. */
    gtk_widget_queue_resize(container);
    if (GTK_IS_LIST_BOX(container)) {
        for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(GTK_LIST_BOX(container), 0));)
            gtk_list_box_remove(GTK_LIST_BOX(container), GTK_WIDGET(row));
        return;
    }
    for (GtkWidget *child; (child = gtk_widget_get_first_child(container));)
        if (GTK_IS_GRID(container))
            gtk_grid_remove(GTK_GRID(container), child);
        else
            gtk_box_remove(GTK_BOX(container), child);
}

char *ggad_buffer_text(GtkTextBuffer *buffer)
{
    GtkTextIter start;
    GtkTextIter end;
    gtk_text_buffer_get_bounds(buffer, &start, &end);
    return gtk_text_buffer_get_text(buffer, &start, &end, TRUE);
}

bool ggad_widget_holds_focus(GtkWidget *widget)
{
    GtkRoot *root = gtk_widget_get_root(widget);
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    return focus && (focus == widget || gtk_widget_is_ancestor(focus, widget));
}

void ggad_widget_release_focus(GtkWidget *widget)
{
    if (ggad_widget_holds_focus(widget) && !gtk_widget_is_focus(widget))
        gtk_root_set_focus(gtk_widget_get_root(widget), NULL);
}

void ggad_drag_show_label(GdkDrag *drag, const char *text)
{
    GtkWidget *label = ggad_label_new(text, "drag-label");
    gtk_label_set_max_width_chars(GTK_LABEL(label), 30);
    gtk_drag_icon_set_child(GTK_DRAG_ICON(gtk_drag_icon_get_for_drag(drag)), label);
}

static AdwToastOverlay *find_overlay(GtkWidget *widget)
{
    GtkRoot *root = gtk_widget_get_root(widget);
    if (!ADW_IS_APPLICATION_WINDOW(root))
        return NULL;
    GtkWidget *content = adw_application_window_get_content(ADW_APPLICATION_WINDOW(root));
    return ADW_IS_TOAST_OVERLAY(content) ? ADW_TOAST_OVERLAY(content) : NULL;
}

/* The newest toast of all, until it is dismissed, and the overlay that shows it. Both are weak pointers. */
static AdwToast *last_toast;
static AdwToastOverlay *last_overlay;

static void forget_toast(AdwToast *toast)
{
    if (toast == last_toast)
        g_clear_weak_pointer(&last_toast);
}

void ggad_toast(GtkWidget *widget, const char *text)
{
    AdwToastOverlay *overlay = find_overlay(widget);
    if (!overlay)
        return;
    if (last_toast && last_overlay == overlay)
        adw_toast_dismiss(last_toast);

    /* The stock title is one line of markup, too little for a reason and how to fix it. */
    GtkWidget *label = ggad_paragraph_new("", NULL);
    ggad_label_say(label, text);
    g_object_set(label, "max-width-chars", 70, "natural-wrap-mode", GTK_NATURAL_WRAP_NONE, "margin-top", 4,
                 "margin-bottom", 4, NULL);
    AdwToast *toast = adw_toast_new("");
    adw_toast_set_custom_title(toast, label);
    adw_toast_set_timeout(toast, TOAST_SECONDS + (guint)g_utf8_strlen(text, -1) / CHARACTERS_READ_A_SECOND);
    g_set_weak_pointer(&last_toast, toast);
    g_set_weak_pointer(&last_overlay, overlay);
    g_signal_connect(toast, "dismissed", G_CALLBACK(forget_toast), NULL);
    adw_toast_overlay_add_toast(overlay, toast);
}
