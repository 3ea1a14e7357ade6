#include "ui/panels/kit/controls.h"

GtkWidget *ggad_bar_menu_new(const char *label, GMenuModel *menu)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "label", label, "menu-model", menu, "direction", GTK_ARROW_UP, NULL);
    ggad_widget_set_name(button, label);
    return button;
}

GtkWidget *ggad_bar_icon_menu_new(const char *icon, const char *name, GMenuModel *menu)
{
    GtkWidget *button = ggad_menu_button_new(icon, name, menu);
    g_object_set(button, "direction", GTK_ARROW_UP, "icon-name", icon, NULL);
    return button;
}

gpointer ggad_box_add(gpointer box, gpointer child)
{
    gtk_box_append(box, child);
    return child;
}

GtkWidget *ggad_split_page_new(GtkWidget *side, int width, GtkWidget *rest)
{
    return g_object_new(GTK_TYPE_PANED, "start-child", side, "end-child", rest, "position", width, "resize-start-child",
                        FALSE, "shrink-start-child", FALSE, "shrink-end-child", FALSE, NULL);
}

GtkWidget *ggad_failure_label_new(void)
{
    GtkWidget *label = ggad_paragraph_new("", "error");
    g_object_set(label, "lines", 3, "ellipsize", PANGO_ELLIPSIZE_START, "visible", FALSE, NULL);
    ggad_widget_set_margins(label, 2, 12);
    return label;
}

void ggad_label_update(GtkWidget *label, const char *text)
{
    if (!g_str_equal(gtk_label_get_text(GTK_LABEL(label)), text))
        gtk_label_set_text(GTK_LABEL(label), text);
}
