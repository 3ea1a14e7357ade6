#include "app/desktop/workspace/drawer-split.h"

#include "app/desktop/settings.h"
#include "ui/panels/common/widgets.h"

#define MAX_DRAWER_PERCENT 75
#define MAX_FIRST_DRAWER_HEIGHT 400
#define DIVIDER_SLACK 4

struct _GgadDrawerSplit {
    AdwBin parent_instance;
    GtkPaned *paned;
    GgadDrawer *drawer;
    int chosen_height; /* the user's; a page may ask for more */
    int given_height;  /* what the drawer was last given; any other height is the user's doing */
};

G_DEFINE_FINAL_TYPE(GgadDrawerSplit, ggad_drawer_split, ADW_TYPE_BIN)

static bool drawer_is_open(GgadDrawerSplit *self)
{
    gboolean open = FALSE;
    g_object_get(self->drawer, "open", &open, NULL);
    return open;
}

static void note_drawer_height(GgadDrawerSplit *self)
{
    int height = gtk_widget_get_height(GTK_WIDGET(self->drawer));
    int room = gtk_widget_get_height(GTK_WIDGET(self->paned));
    bool allocated = ABS(gtk_paned_get_position(self->paned) + height - room) <= DIVIDER_SLACK;
    if (self->given_height && allocated && ABS(height - self->given_height) > DIVIDER_SLACK)
        self->chosen_height = height;
}

/* Before the window is first laid out, the drawer's request decides its height; after that the divider does. */
static void size_drawer(GgadDrawerSplit *self)
{
    int room = gtk_widget_get_height(GTK_WIDGET(self->paned));
    note_drawer_height(self);
    int wanted = MAX(self->chosen_height, ggad_drawer_current(self->drawer)->height);
    self->given_height =
        drawer_is_open(self) ? MIN(wanted, room ? room * MAX_DRAWER_PERCENT / 100 : MAX_FIRST_DRAWER_HEIGHT) : 0;
    gtk_widget_set_size_request(GTK_WIDGET(self->drawer), -1, room || !self->given_height ? -1 : self->given_height);
    gtk_paned_set_position(self->paned, room && self->given_height ? room - self->given_height : -1);
}

void ggad_drawer_split_show_page(GgadDrawerSplit *self, const char *name)
{
    ggad_drawer_turn_to(self->drawer, name);
    if (drawer_is_open(self))
        size_drawer(self);
    else
        g_object_set(self->drawer, "open", TRUE, NULL);
}

/* The first request would otherwise be the least that the divider allows. */
static gboolean hand_over_to_divider(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    if (gtk_widget_get_height(widget) == 0)
        return G_SOURCE_CONTINUE;
    size_drawer(GGAD_DRAWER_SPLIT(widget));
    return G_SOURCE_REMOVE;
}

void ggad_drawer_split_remember(GgadDrawerSplit *self)
{
    note_drawer_height(self);
    g_settings_set_int(ggad_settings(), "drawer-height", self->chosen_height);
    g_settings_set_string(ggad_settings(), "drawer-page", ggad_drawer_current(self->drawer)->name);
}

static void ggad_drawer_split_class_init(GgadDrawerSplitClass *class)
{
}

static void ggad_drawer_split_init(GgadDrawerSplit *self)
{
    self->chosen_height = g_settings_get_int(ggad_settings(), "drawer-height");
}

GgadDrawerSplit *ggad_drawer_split_new(GtkWidget *above, GgadDrawer *drawer)
{
    GtkWidget *paned = ggad_paned_new(GTK_ORIENTATION_VERTICAL, above, GTK_WIDGET(drawer), GTK_WIDGET(drawer));
    GgadDrawerSplit *self = g_object_new(GGAD_TYPE_DRAWER_SPLIT, "child", paned, NULL);
    self->paned = GTK_PANED(paned);
    self->drawer = drawer;
    g_autofree char *page = g_settings_get_string(ggad_settings(), "drawer-page");
    ggad_drawer_turn_to(drawer, page);
    size_drawer(self);
    gtk_widget_add_tick_callback(GTK_WIDGET(self), hand_over_to_divider, NULL, NULL);
    g_signal_connect_object(drawer, "notify::open", G_CALLBACK(size_drawer), self, G_CONNECT_SWAPPED);
    return self;
}
