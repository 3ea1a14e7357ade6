#include "app/desktop/workspace/disk-notice.h"

#include <glib/gi18n-lib.h>

#include "ui/document/storage.h"
#include "ui/panels/common/widgets.h"

static void announce(GgadDocument *document, GtkWidget *notice)
{
    GtkWidget *label = gtk_widget_get_first_child(notice);
    bool exists = g_file_test(ggad_document_origin(document), G_FILE_TEST_EXISTS);
    g_autofree char *text =
        g_strdup_printf(exists ? _("Another program has changed “%s”.")
                               : _("“%s” has been moved or deleted. Save to keep what you see here."),
                        ggad_document_title(document));
    gtk_label_set_text(GTK_LABEL(label), text);
    gtk_widget_set_visible(gtk_widget_get_next_sibling(label), exists);
    gtk_widget_set_visible(notice, TRUE);
}

static void dismiss(GtkWidget *notice)
{
    gtk_widget_set_visible(notice, FALSE);
}

GtkWidget *ggad_disk_notice_new(GgadDocument *document)
{
    GtkWidget *notice = g_object_new(GTK_TYPE_BOX, "spacing", 6, "visible", FALSE, NULL);
    gtk_widget_add_css_class(notice, "notice");
    GtkWidget *label = ggad_paragraph_new("", NULL);
    gtk_widget_set_hexpand(label, TRUE);
    GtkWidget *reload = g_object_new(GTK_TYPE_BUTTON, "label", _("Reload"), "action-name", "win.reload", "valign",
                                     GTK_ALIGN_CENTER, "tooltip-text", _("Undo brings back what is here now"), NULL);
    GtkWidget *close = ggad_icon_button_new("window-close-symbolic", _("Dismiss"), NULL);
    gtk_box_append(GTK_BOX(notice), label);
    gtk_box_append(GTK_BOX(notice), reload);
    gtk_box_append(GTK_BOX(notice), close);

    g_signal_connect_swapped(close, "clicked", G_CALLBACK(dismiss), notice);
    g_signal_connect_object(document, "changed-on-disk", G_CALLBACK(announce), notice, 0);
    /* Saving and reloading both announce the path anew. */
    g_signal_connect_object(document, "notify::path", G_CALLBACK(dismiss), notice, G_CONNECT_SWAPPED);
    return notice;
}
