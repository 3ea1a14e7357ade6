#include "app/desktop/workspace/disk-notice.h"

#include <glib/gi18n-lib.h>

#include "ui/document/storage.h"
#include "ui/panels/common/notice.h"
#include "ui/panels/common/widgets.h"

static void announce(GgadDocument *document, GtkWidget *notice)
{
    GtkWidget *label = gtk_widget_get_first_child(notice);
    const char *path = ggad_document_changed_file(document);
    g_autofree char *name = g_filename_display_basename(path);
    bool exists = g_file_test(path, G_FILE_TEST_EXISTS);
    g_autofree char *text =
        g_strdup_printf(exists ? _("Another program has changed “%s”.")
                               : _("“%s” has been moved or deleted. Save to keep what you see here."),
                        name);
    gtk_label_set_text(GTK_LABEL(label), text);
    gtk_widget_set_visible(gtk_widget_get_next_sibling(label), exists);
    gtk_widget_set_visible(notice, TRUE);
}

static void warn_of_no_draft(GtkWidget *notice)
{
    GtkWidget *label = gtk_widget_get_first_child(notice);
    gtk_label_set_text(GTK_LABEL(label), _("No draft of your changes could be written, so a crash would lose them. "
                                           "Save now, or free some disk space."));
    gtk_widget_set_visible(gtk_widget_get_next_sibling(label), FALSE);
    gtk_widget_set_visible(notice, TRUE);
}

static void dismiss(GtkWidget *notice)
{
    gtk_widget_set_visible(notice, FALSE);
}

GtkWidget *ggad_disk_notice_new(GgadDocument *document)
{
    GtkWidget *notice = ggad_notice_new(ggad_paragraph_new("", NULL));
    ggad_notice_add_button(notice, _("Reload"), "win.reload",
                           _("Read the file again. Undo brings back the current version."));
    GtkWidget *close = ggad_icon_button_new("window-close-symbolic", _("Dismiss"), NULL);
    gtk_box_append(GTK_BOX(notice), close);

    g_signal_connect_swapped(close, "clicked", G_CALLBACK(dismiss), notice);
    g_signal_connect_object(document, "changed-on-disk", G_CALLBACK(announce), notice, 0);
    g_signal_connect_object(document, "draft-failed", G_CALLBACK(warn_of_no_draft), notice, G_CONNECT_SWAPPED);
    /* Saving and reloading both announce the path anew. */
    g_signal_connect_object(document, "notify::path", G_CALLBACK(dismiss), notice, G_CONNECT_SWAPPED);
    return notice;
}
