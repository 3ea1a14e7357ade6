#include "app/desktop/workspace/header.h"

#include <glib/gi18n-lib.h>

#include "app/desktop/files/recent.h"
#include "app/desktop/menus.h"
#include "ui/document/storage.h"
#include "ui/panels/common/widgets.h"
#include "ui/panels/debugger/debugger.h"
#include "ui/panels/tree/breadcrumbs.h"

static void update_title(GgadDocument *document, GParamSpec *property, GtkWidget *label)
{
    bool modified = ggad_document_modified(document);
    g_autofree char *title = g_strconcat(modified ? "• " : "", ggad_document_title(document), NULL);
    gtk_label_set_text(GTK_LABEL(label), title);

    const char *path = ggad_document_path(document);
    g_autofree char *folder = path ? ggad_folder_label(path) : NULL;
    g_autofree char *place = path ? g_strdup_printf(modified ? _("In %s, with unsaved changes") : _("In %s"), folder)
                                  : g_strdup(_("Not saved as a project yet"));
    gtk_widget_set_tooltip_text(label, place);
}

static void update_undo(GgadDocument *document, guint changes, GtkWidget *button)
{
    const char *step = ggad_document_undo_name(document);
    g_autofree char *tooltip = step ? g_strdup_printf(_("Undo “%s”"), step) : g_strdup(_("Nothing to undo"));
    gtk_widget_set_tooltip_text(button, tooltip);
}

static void update_redo(GgadDocument *document, guint changes, GtkWidget *button)
{
    const char *step = ggad_document_redo_name(document);
    g_autofree char *tooltip = step ? g_strdup_printf(_("Redo “%s”"), step) : g_strdup(_("Nothing to redo"));
    gtk_widget_set_tooltip_text(button, tooltip);
}

static GtkWidget *title_new(GgadView *view)
{
    GtkWidget *label = ggad_label_new("", "title");
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 24, NULL);
    g_signal_connect_object(ggad_view_document(view), "notify", G_CALLBACK(update_title), label, 0);
    update_title(ggad_view_document(view), NULL, label);

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box), ggad_breadcrumbs_new(view));
    return box;
}

static GtkWidget *pack_button(AdwHeaderBar *header, const char *icon, const char *name, const char *action)
{
    GtkWidget *button = ggad_icon_button_new(icon, name, action);
    gtk_widget_set_focus_on_click(button, FALSE);
    adw_header_bar_pack_start(header, button);
    return button;
}

GtkWidget *ggad_header_new(GgadView *view, GActionGroup *run)
{
    GgadDocument *document = ggad_view_document(view);
    AdwHeaderBar *header = ADW_HEADER_BAR(adw_header_bar_new());
    adw_header_bar_pack_start(header, ggad_open_button_new());
    pack_button(header, "document-save-symbolic", _("Save"), "win.save");
    GtkWidget *undo = pack_button(header, "edit-undo-symbolic", _("Undo"), "win.undo");
    GtkWidget *redo = pack_button(header, "edit-redo-symbolic", _("Redo"), "win.redo");
    g_signal_connect_object(document, "changed", G_CALLBACK(update_undo), undo, 0);
    g_signal_connect_object(document, "changed", G_CALLBACK(update_redo), redo, 0);

    adw_header_bar_set_title_widget(header, title_new(view));
    adw_header_bar_pack_end(header, ggad_main_menu_button_new(true));
    adw_header_bar_pack_end(header, ggad_run_controls_new(view, run));
    return GTK_WIDGET(header);
}
