#include "ui/panels/common/refresh.h"

#include <stdbool.h>

typedef struct {
    GgadRefresh refresh;
    bool stale;
    guint idle;
} Schedule;

/* Widgets of any type are refreshed, so they have no field for it. */
static GQuark schedule_quark(void)
{
    return g_quark_from_static_string("ggad-refresh-schedule");
}

static Schedule *schedule_of(gpointer panel)
{
    return g_object_get_qdata(panel, schedule_quark());
}

static void stop(Schedule *schedule)
{
    g_clear_handle_id(&schedule->idle, g_source_remove);
}

void ggad_refresh_now(gpointer panel)
{
    Schedule *schedule = schedule_of(panel);
    stop(schedule);
    if (!schedule->stale)
        return;
    schedule->stale = false;
    schedule->refresh(panel);
}

static gboolean run(gpointer panel)
{
    schedule_of(panel)->idle = 0;
    ggad_refresh_now(panel);
    return G_SOURCE_REMOVE;
}

static void start(gpointer panel)
{
    Schedule *schedule = schedule_of(panel);
    if (schedule->stale && !schedule->idle && gtk_widget_get_mapped(panel))
        schedule->idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, run, panel, NULL);
}

void ggad_refresh_queue(gpointer panel)
{
    schedule_of(panel)->stale = true;
    start(panel);
}

void ggad_refresh_on(gpointer panel, gpointer source, const char *signal)
{
    g_signal_connect_object(source, signal, G_CALLBACK(ggad_refresh_queue), panel, G_CONNECT_SWAPPED);
}

void ggad_refresh_install(gpointer panel, GgadRefresh refresh)
{
    Schedule *schedule = g_new(Schedule, 1);
    *schedule = (Schedule){refresh, true};
    g_object_set_qdata_full(panel, schedule_quark(), schedule, g_free);
    g_signal_connect(panel, "map", G_CALLBACK(start), NULL);
    g_signal_connect_swapped(panel, "unmap", G_CALLBACK(stop), schedule);
}
