#include "ui/document/file-watch.h"

#include <gio/gio.h>

#include "engine/formats/textfile.h"

/* Other programs save in several steps. */
#define SETTLE_MS 300

struct GgadFileWatch {
    char *path, *checksum;
    GgadFileWatchCallback changed;
    gpointer data;
    char *last_seen;       /* nullable */
    GFileMonitor *monitor; /* NULL where files cannot be watched */
    guint timer;
};

static gboolean look(gpointer data)
{
    GgadFileWatch *watch = data;
    watch->timer = 0;
    g_autofree char *before = watch->last_seen;
    watch->last_seen = ggad_file_checksum(watch->path);
    if (!g_str_equal(watch->last_seen, watch->checksum) && g_strcmp0(watch->last_seen, before) != 0)
        watch->changed(watch, watch->data);
    return G_SOURCE_REMOVE;
}

static void touched(GgadFileWatch *watch)
{
    g_clear_handle_id(&watch->timer, g_source_remove);
    watch->timer = g_timeout_add(SETTLE_MS, look, watch);
}

GgadFileWatch *ggad_file_watch_new(const char *path, const char *checksum, GgadFileWatchCallback changed, gpointer data)
{
    GgadFileWatch *watch = g_new(GgadFileWatch, 1);
    *watch = (GgadFileWatch){g_strdup(path), g_strdup(checksum), changed, data};
    g_autoptr(GFile) file = g_file_new_for_path(path);
    watch->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (watch->monitor)
        g_signal_connect_swapped(watch->monitor, "changed", G_CALLBACK(touched), watch);
    /* It may have changed since the checksum was taken: laying out takes seconds, and a draft can be days old. */
    touched(watch);
    return watch;
}

void ggad_file_watch_free(GgadFileWatch *watch)
{
    g_clear_handle_id(&watch->timer, g_source_remove);
    if (watch->monitor) {
        g_signal_handlers_disconnect_by_data(watch->monitor, watch);
        g_file_monitor_cancel(watch->monitor);
        g_object_unref(watch->monitor);
    }
    g_free(watch->path);
    g_free(watch->checksum);
    g_free(watch->last_seen);
    g_free(watch);
}

const char *ggad_file_watch_path(const GgadFileWatch *watch)
{
    return watch->path;
}

const char *ggad_file_watch_checksum(const GgadFileWatch *watch)
{
    return watch->checksum;
}
