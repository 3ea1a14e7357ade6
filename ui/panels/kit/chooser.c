#include "ui/panels/kit/chooser.h"

#include "engine/model/names.h"
#include "ui/canvas/field.h"
#include "ui/run/copies.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MOST_LISTED 150U
#define COPIES_LISTED 3U
#define LIST_WIDTH 400
#define LIST_HEIGHT 280

struct GgadChooser {
    GgadChooserFill fill;
    GgadChooserToggled toggled; /* one of these two is NULL */
    GgadChooserPicked picked;
    gpointer owner;
    GtkWidget *popover, *search, *list, *copies_hint;
    GStrv words; /* while it is being filled */
    guint matched;
    bool hides_copies;
};

static void on_toggled(GgadChooser *chooser, const GgadProbe *thing, GtkCheckButton *check)
{
    chooser->toggled(chooser->owner, *thing, gtk_check_button_get_active(check));
}

static void on_clicked(GgadChooser *chooser, const char *offered)
{
    g_autofree char *thing = g_strdup(offered);
    gtk_popover_popdown(GTK_POPOVER(chooser->popover));
    chooser->picked(chooser->owner, thing);
}

/* NULL if it does not match the search, or the list is full. */
static GtkWidget *add_row(GgadChooser *chooser, GType type, const char *title, const char *detail)
{
    g_autofree char *name = g_strdup_printf("%s, %s", title, detail);
    g_autofree char *folded = ggad_name_fold(name);
    for (char **word = chooser->words; *word; word++)
        if (!strstr(folded, *word))
            return NULL;
    if (chooser->matched++ >= MOST_LISTED)
        return NULL;
    GtkWidget *words = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    g_object_set(ggad_box_add(words, ggad_label_new(title, "body")), "hexpand", TRUE, "max-width-chars", 40,
                 "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
    GtkWidget *faint = ggad_box_add(words, ggad_label_new(detail, "body"));
    gtk_widget_add_css_class(faint, "dim-label");
    gtk_label_set_max_width_chars(GTK_LABEL(faint), 20);
    GtkWidget *row = ggad_box_add(chooser->list, g_object_new(type, "child", words, NULL));
    ggad_widget_set_name(row, name);
    return row;
}

bool ggad_chooser_offer(GgadChooser *chooser, GgadProbe thing, const char *title, const char *detail, bool checked)
{
    GtkWidget *check = add_row(chooser, GTK_TYPE_CHECK_BUTTON, title, detail);
    if (check) {
        gtk_check_button_set_active(GTK_CHECK_BUTTON(check), checked);
        ggad_connect_item(check, "toggled", G_CALLBACK(on_toggled), chooser, g_memdup2(&thing, sizeof thing), g_free);
    }
    return chooser->matched <= MOST_LISTED;
}

bool ggad_picker_offer(GgadChooser *chooser, const char *thing, const char *title, const char *detail)
{
    GtkWidget *button = add_row(chooser, GTK_TYPE_BUTTON, title, detail);
    if (button) {
        gtk_widget_add_css_class(button, "flat");
        ggad_widget_set_margins(gtk_button_get_child(GTK_BUTTON(button)), 0, 4);
        ggad_connect_item(button, "clicked", G_CALLBACK(on_clicked), chooser, g_strdup(thing), g_free);
    }
    return chooser->matched <= MOST_LISTED;
}

GArray *ggad_chooser_instances(GgadChooser *chooser, const GgadProgram *program, const GArray *chosen)
{
    return ggad_instances_to_list(program, COPIES_LISTED, gtk_editable_get_text(GTK_EDITABLE(chooser->search)), chosen,
                                  &chooser->hides_copies);
}

void ggad_chooser_remark(GgadChooser *chooser, const char *text)
{
    GtkWidget *label = ggad_box_add(chooser->list, ggad_paragraph_new(text, "dim-label"));
    gtk_label_set_max_width_chars(GTK_LABEL(label), 1);
    ggad_widget_set_margins(label, 4, 4);
}

static void refill(GgadChooser *chooser)
{
    if (!gtk_widget_get_mapped(chooser->search))
        return;
    g_autofree char *search = ggad_name_fold(gtk_editable_get_text(GTK_EDITABLE(chooser->search)));
    g_auto(GStrv) words = g_strsplit(search, " ", -1);
    ggad_container_clear(chooser->list);
    chooser->words = words;
    chooser->matched = 0;
    chooser->hides_copies = false;
    chooser->fill(chooser->owner, chooser);
    chooser->words = NULL;
    if (chooser->matched > MOST_LISTED)
        ggad_chooser_remark(chooser, _("There are more. Search to find them."));
    else if (!gtk_widget_get_first_child(chooser->list))
        ggad_chooser_remark(chooser, _("Nothing was found."));
    gtk_widget_set_visible(chooser->copies_hint, chooser->hides_copies);
}

static void opened(GgadChooser *chooser)
{
    ggad_field_set_text(chooser->search, "");
    refill(chooser);
    gtk_widget_grab_focus(chooser->search);
}

static void take_first(GgadChooser *chooser)
{
    refill(chooser);
    gtk_editable_select_region(GTK_EDITABLE(chooser->search), 0, -1);
    GtkWidget *first = gtk_widget_get_first_child(chooser->list);
    if (GTK_IS_CHECK_BUTTON(first))
        gtk_widget_activate(first);
    else if (GTK_IS_BUTTON(first))
        g_signal_emit_by_name(first, "clicked");
}

static GtkWidget *button_new(const char *label, GgadChooser callbacks)
{
    GgadChooser *chooser = g_memdup2(&callbacks, sizeof callbacks);
    chooser->search = gtk_search_entry_new();
    chooser->list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    ggad_widget_set_name(ggad_box_add(column, chooser->search), _("Search the list"));
    GtkWidget *viewport = g_object_new(GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", chooser->list, NULL);
    gtk_widget_set_size_request(ggad_box_add(column, ggad_scroller_new(viewport)), LIST_WIDTH, LIST_HEIGHT);
    gtk_widget_set_margin_end(chooser->list, 12);
    chooser->copies_hint =
        ggad_box_add(column, ggad_paragraph_new(_("To find another copy of an array, type its index."), "dim-label"));
    gtk_label_set_max_width_chars(GTK_LABEL(chooser->copies_hint), 1);
    GtkWidget *popover = chooser->popover = g_object_new(GTK_TYPE_POPOVER, "child", column, NULL);
    ggad_free_with(popover, chooser, g_free);
    g_signal_connect_swapped(popover, "map", G_CALLBACK(opened), chooser);
    g_signal_connect_swapped(chooser->search, "search-changed", G_CALLBACK(refill), chooser);
    g_signal_connect_swapped(chooser->search, "activate", G_CALLBACK(take_first), chooser);
    g_signal_connect_swapped(chooser->search, "stop-search", G_CALLBACK(gtk_popover_popdown), popover);
    GtkWidget *button = ggad_bar_menu_new(label, NULL);
    gtk_menu_button_set_popover(GTK_MENU_BUTTON(button), popover);
    return button;
}

GtkWidget *ggad_chooser_new(const char *label, GgadChooserFill fill, GgadChooserToggled toggled, gpointer owner)
{
    return button_new(label, (GgadChooser){.fill = fill, .toggled = toggled, .owner = owner});
}

GtkWidget *ggad_picker_new(const char *label, GgadChooserFill fill, GgadChooserPicked picked, gpointer owner)
{
    return button_new(label, (GgadChooser){.fill = fill, .picked = picked, .owner = owner});
}
