#include "ui/panels/common/notice.h"

GtkWidget *ggad_notice_new(GtkWidget *message)
{
    GtkWidget *notice = g_object_new(GTK_TYPE_BOX, "spacing", 6, "visible", FALSE, NULL);
    gtk_widget_add_css_class(notice, "notice");
    gtk_widget_set_hexpand(message, TRUE);
    gtk_box_append(GTK_BOX(notice), message);
    return notice;
}

GtkWidget *ggad_notice_add_button(GtkWidget *notice, const char *label, const char *action, const char *tooltip)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "action-name", action, "valign", GTK_ALIGN_CENTER,
                                     "tooltip-text", tooltip, NULL);
    gtk_box_append(GTK_BOX(notice), button);
    return button;
}
