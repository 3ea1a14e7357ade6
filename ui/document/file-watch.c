#include "ui/document/file-watch.h"

#include <gio/gio.h>

#include "engine/formats/text/paths.h"
#include "engine/formats/textfile.h"

/* Other programs save in several steps. */
#define SETTLE_MS 300

struct GgadFileWatch {
    char *path, *checksum;
    GgadFileWatchCallback changed;
    gpointer data;
    char *last_seen;     /* nullable */
    GPtrArray *monitors; /* GFileMonitor; empty where files cannot be watched */
    guint timer;
};

static void touched(GgadFileWatch *watch);

static void drop_monitors(GgadFileWatch *watch, guint count)
{
    for (guint i = 0; i < count; i++) {
        g_signal_handlers_disconnect_by_data(watch->monitors->pdata[i], watch);
        g_file_monitor_cancel(watch->monitors->pdata[i]);
    }
    g_ptr_array_remove_range(watch->monitors, 0, count);
}

/* A monitor sees one name in one folder, so a symbolic link needs another for its target. The links may have changed
 * since the last look. The old monitors go last, so that no change falls in between. */
static void renew_monitors(GgadFileWatch *watch)
{
    const guint old = watch->monitors->len;
    g_auto(GStrv) chain = ggad_path_link_chain(watch->path);
    for (char **path = chain; *path; path++) {
        g_autoptr(GFile) file = g_file_new_for_path(*path);
        GFileMonitor *monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
        if (monitor) {
            g_signal_connect_swapped(monitor, "changed", G_CALLBACK(touched), watch);
            g_ptr_array_add(watch->monitors, monitor);
        }
    }
    drop_monitors(watch, old);
}

static gboolean look(gpointer data)
{
    GgadFileWatch *watch = data;
    watch->timer = 0;
    renew_monitors(watch);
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
    *watch = (GgadFileWatch){g_strdup(path), g_strdup(checksum), changed, data,
                             .monitors = g_ptr_array_new_with_free_func(g_object_unref)};
    /* It may have changed since the checksum was taken: laying out takes seconds, and a draft can be days old.
     * This first look also starts the monitors. */
    touched(watch);
    return watch;
}

void ggad_file_watch_free(GgadFileWatch *watch)
{
    g_clear_handle_id(&watch->timer, g_source_remove);
    drop_monitors(watch, watch->monitors->len);
    g_ptr_array_unref(watch->monitors);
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
