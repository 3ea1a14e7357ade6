#include "ui/panels/common/popovers.h"

#include "ui/panels/common/widgets.h"

static void remove_popover(GtkWidget *popover)
{
    ggad_widget_release_focus(popover);
    if (gtk_widget_get_parent(popover))
        gtk_widget_unparent(popover);
}

static void release_popover(gpointer popover)
{
    remove_popover(popover);
    g_object_unref(popover);
}

/* A menu's chosen item is activated after the menu has closed, and finds its action through the parent. */
static void remove_soon(GtkWidget *popover)
{
    g_idle_add_once(release_popover, g_object_ref(popover));
}

void ggad_pop_up_at(GtkWidget *popover, GtkWidget *parent, const GdkRectangle *place)
{
    gtk_widget_set_parent(popover, parent);
    gtk_popover_set_pointing_to(GTK_POPOVER(popover), place);
    g_signal_connect(popover, "closed", G_CALLBACK(remove_soon), NULL);
    g_signal_connect_object(parent, "unrealize", G_CALLBACK(remove_popover), popover, G_CONNECT_SWAPPED);
    gtk_popover_popup(GTK_POPOVER(popover));
}

void ggad_pop_up_menu(GtkWidget *parent, GMenuModel *menu, double x, double y)
{
    GtkWidget *popover = gtk_popover_menu_new_from_model(menu);
    g_object_set(popover, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
    ggad_pop_up_at(popover, parent, &(GdkRectangle){(int)x, (int)y, 1, 1});
}

static gboolean drop_surface(gpointer popover)
{
    if (!gtk_widget_get_visible(popover))
        gtk_widget_unrealize(popover);
    return G_SOURCE_REMOVE;
}

/* GTK may still send a made-up motion to the surface of a popover that has closed, and then aims every click there
 * until the pointer moves. */
static gboolean any_popover_closed(GSignalInvocationHint *hint, guint count, const GValue *values, gpointer data)
{
    g_idle_add_full(G_PRIORITY_HIGH, drop_surface, g_value_dup_object(values), g_object_unref);
    return TRUE;
}

void ggad_popovers_init(void)
{
    /* The signal exists only once its class does. */
    g_type_class_unref(g_type_class_ref(GTK_TYPE_POPOVER));
    g_signal_add_emission_hook(g_signal_lookup("closed", GTK_TYPE_POPOVER), 0, any_popover_closed, NULL, NULL);
}
