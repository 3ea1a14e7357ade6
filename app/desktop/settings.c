#include "app/desktop/settings.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>
#include <glib/gstdio.h>
#include <stdlib.h>

#include "config.h"

/* GSettings reads schemas only from a folder, which may go once it has been read. */
static GSettingsSchema *built_in_schema(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = g_resources_lookup_data("/org/ggadtool/GGADTool/gschemas.compiled", 0, NULL);
    g_autofree char *folder = g_dir_make_tmp("ggadtool-XXXXXX", &error);
    g_autoptr(GSettingsSchemaSource) source = NULL;
    if (folder) {
        g_autofree char *path = g_build_filename(folder, "gschemas.compiled", NULL);
        if (g_file_set_contents_full(path, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes),
                                     G_FILE_SET_CONTENTS_NONE, 0600, &error))
            source = g_settings_schema_source_new_from_directory(folder, NULL, TRUE, &error);
        g_remove(path);
        g_rmdir(folder);
    }
    if (!source) {
        g_printerr("ggadtool: %s\n", error->message);
        exit(EXIT_FAILURE);
    }
    return g_settings_schema_source_lookup(source, GGAD_APPLICATION_ID, FALSE);
}

/* NULL for the desktop's own store, which cannot be written without a session bus. */
static GSettingsBackend *choose_backend(void)
{
    if (g_getenv("GSETTINGS_BACKEND") || g_application_get_dbus_connection(g_application_get_default()))
        return NULL;
    g_autofree char *path = g_build_filename(g_get_user_config_dir(), "ggadtool", "settings.ini", NULL);
    return g_keyfile_settings_backend_new(path, "/org/ggadtool/GGADTool/", "Settings");
}

GSettings *ggad_settings(void)
{
    static GSettings *settings;
    if (settings)
        return settings;
    GSettingsSchemaSource *installed = g_settings_schema_source_get_default();
    g_autoptr(GSettingsSchema) schema =
        installed ? g_settings_schema_source_lookup(installed, GGAD_APPLICATION_ID, TRUE) : NULL;
    if (!schema)
        schema = built_in_schema();
    g_autoptr(GObject) backend = G_OBJECT(choose_backend());
    settings = g_settings_new_full(schema, G_SETTINGS_BACKEND(backend), NULL);
    return settings;
}
