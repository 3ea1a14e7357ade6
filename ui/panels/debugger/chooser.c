#include "ui/panels/debugger/chooser.h"

#include "engine/model/names.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MOST_LISTED 150U

struct GgadChooser {
    GgadChooserFill fill;
    GgadChooserToggled toggled;
    gpointer owner;
    GtkWidget *search, *list;
    GStrv words; /* while it is being filled */
    guint listed;
};

static void on_toggled(GgadChooser *chooser, GtkCheckButton *check)
{
    const GgadProbe *thing = g_object_get_data(G_OBJECT(check), "thing");
    chooser->toggled(chooser->owner, *thing, gtk_check_button_get_active(check));
}

bool ggad_chooser_offer(GgadChooser *chooser, GgadProbe thing, const char *title, const char *kind, bool checked)
{
    g_autofree char *name = g_strdup_printf("%s, %s", title, kind);
    g_autofree char *folded = ggad_name_fold(name);
    for (char **word = chooser->words; *word; word++)
        if (!strstr(folded, *word))
            return true;
    if (chooser->listed++ >= MOST_LISTED)
        return false;
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    g_object_set(ggad_box_add(row, ggad_label_new(title, NULL)), "hexpand", TRUE, "max-width-chars", 40, "ellipsize",
                 PANGO_ELLIPSIZE_MIDDLE, NULL);
    gtk_widget_add_css_class(ggad_box_add(row, gtk_label_new(kind)), "dim-label");
    GtkWidget *check =
        ggad_box_add(chooser->list, g_object_new(GTK_TYPE_CHECK_BUTTON, "child", row, "active", checked, NULL));
    ggad_widget_set_name(check, name);
    g_object_set_data_full(G_OBJECT(check), "thing", g_memdup2(&thing, sizeof thing), g_free);
    g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_toggled), chooser);
    return true;
}

static void refill(GgadChooser *chooser)
{
    if (!gtk_widget_get_mapped(chooser->search))
        return;
    g_autofree char *search = ggad_name_fold(gtk_editable_get_text(GTK_EDITABLE(chooser->search)));
    g_auto(GStrv) words = g_strsplit(search, " ", -1);
    ggad_container_clear(chooser->list);
    chooser->words = words;
    chooser->listed = 0;
    chooser->fill(chooser->owner, chooser);
    chooser->words = NULL;
    if (chooser->listed == 0 || chooser->listed > MOST_LISTED) {
        const char *note = chooser->listed ? _("There are more. Search to find them.") : _("Nothing was found.");
        ggad_box_add(chooser->list, ggad_label_new(note, "dim-label"));
    }
}

static void opened(GgadChooser *chooser)
{
    refill(chooser);
    gtk_widget_grab_focus(chooser->search);
}

static void toggle_first(GgadChooser *chooser)
{
    refill(chooser);
    GtkWidget *first = gtk_widget_get_first_child(chooser->list);
    if (GTK_IS_CHECK_BUTTON(first))
        gtk_widget_activate(first);
    gtk_editable_select_region(GTK_EDITABLE(chooser->search), 0, -1);
}

GtkWidget *ggad_chooser_new(const char *label, GgadChooserFill fill, GgadChooserToggled toggled, gpointer owner)
{
    GgadChooser *chooser = g_new(GgadChooser, 1);
    *chooser = (GgadChooser){fill, toggled, owner, gtk_search_entry_new(), gtk_box_new(GTK_ORIENTATION_VERTICAL, 0)};
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    ggad_widget_set_name(ggad_box_add(column, chooser->search), _("Search the list"));
    GtkWidget *viewport = g_object_new(GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", chooser->list, NULL);
    gtk_widget_set_size_request(ggad_box_add(column, ggad_scroller_new(viewport)), 400, 280);
    gtk_widget_set_margin_end(chooser->list, 12);
    GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", column, NULL);
    g_object_set_data_full(G_OBJECT(popover), "chooser", chooser, g_free);
    g_signal_connect_swapped(popover, "map", G_CALLBACK(opened), chooser);
    g_signal_connect_swapped(chooser->search, "search-changed", G_CALLBACK(refill), chooser);
    g_signal_connect_swapped(chooser->search, "activate", G_CALLBACK(toggle_first), chooser);
    g_signal_connect_swapped(chooser->search, "stop-search", G_CALLBACK(gtk_popover_popdown), popover);
    GtkWidget *button = ggad_bar_menu_new(label, NULL);
    gtk_menu_button_set_popover(GTK_MENU_BUTTON(button), popover);
    return button;
}
