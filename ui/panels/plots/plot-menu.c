#include "ui/panels/plots/plot-menu.h"

#include "ui/panels/debugger/run-panel.h"
#include "ui/run/plot/choice.h"

#include <glib/gi18n-lib.h>

static void change_plot(GSimpleAction *action, GVariant *parameter, gpointer button)
{
    GgadDocument *document = g_object_get_data(button, "document");
    g_autoptr(GgadPlot) plot = ggad_plot_copy(g_object_get_data(button, "plot"));
    const char *name = g_action_get_name(G_ACTION(action));
    if (g_str_equal(name, "remove")) {
        ggad_plots_remove(document, plot);
    } else if (g_str_equal(name, "other-kind")) {
        plot->histogram = !plot->histogram;
        ggad_plots_add(document, plot);
    } else {
        ggad_plots_move(document, plot, g_str_equal(name, "up") ? -1 : 1);
    }
}

GtkWidget *ggad_plot_menu_new(GgadDocument *document, const GgadTrack *track, bool first, bool last)
{
    static const GActionEntry actions[] = {
        {"other-kind", change_plot}, {"up", change_plot}, {"down", change_plot}, {"remove", change_plot}};
    g_autoptr(GMenu) menu = g_menu_new();
    g_menu_append(menu, track->plot->histogram ? _("Add a Plot over Time") : _("Add a Histogram"), "plot.other-kind");
    if (!first)
        g_menu_append(menu, _("Move Up"), "plot.up");
    if (!last)
        g_menu_append(menu, _("Move Down"), "plot.down");
    g_menu_append(menu, _("Remove"), "plot.remove");
    g_autofree char *name = g_strdup_printf(_("Options for %s"), track->title);
    GtkWidget *button = ggad_menu_button_new("view-more-symbolic", name, G_MENU_MODEL(menu));
    g_object_set(button, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_START, "margin-end", 8, NULL);
    gtk_widget_add_css_class(button, "compact");
    g_object_set_data(G_OBJECT(button), "document", document);
    g_object_set_data_full(G_OBJECT(button), "plot", ggad_plot_copy(track->plot), (GDestroyNotify)ggad_plot_free);
    ggad_panel_add_actions(button, "plot", actions, G_N_ELEMENTS(actions));
    return button;
}
