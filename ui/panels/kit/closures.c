#include "ui/panels/kit/closures.h"

typedef void (*ItemHandler)(gpointer owner, gpointer item, gpointer control);

typedef struct {
    ItemHandler handler;
    gpointer owner, item;
} ItemClosure;

typedef struct {
    gpointer data;
    GDestroyNotify free;
} Possession;

static void release(gpointer data, GObject *object)
{
    g_autofree Possession *possession = data;
    possession->free(possession->data);
}

gpointer ggad_free_with(gpointer object, gpointer data, GDestroyNotify free)
{
    g_object_weak_ref(object, release, g_memdup2(&(Possession){data, free}, sizeof(Possession)));
    return data;
}

static void call_with_item(gpointer control, const ItemClosure *closure)
{
    closure->handler(closure->owner, closure->item, control);
}

void ggad_connect_item(gpointer control, const char *signal, GCallback handler, gpointer owner, gpointer item,
                       GDestroyNotify free)
{
    ItemClosure *closure = g_memdup2(&(ItemClosure){(ItemHandler)handler, owner, item}, sizeof *closure);
    g_signal_connect(control, signal, G_CALLBACK(call_with_item), ggad_free_with(control, closure, g_free));
    if (free)
        ggad_free_with(control, item, free);
}
