#include "app/desktop/files/recent.h"

#include <string.h>

#include "app/desktop/settings.h"

#define MAX_RECENT_FILES 10U

GStrv ggad_recent_files(void)
{
    g_auto(GStrv) uris = g_settings_get_strv(ggad_settings(), "recent-files");
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    for (char **uri = uris; *uri; uri++) {
        g_autofree char *path = g_filename_from_uri(*uri, NULL, NULL);
        if (path && g_file_test(path, G_FILE_TEST_IS_REGULAR))
            g_strv_builder_add(paths, path);
    }
    return g_strv_builder_end(paths);
}

void ggad_recent_add(const char *path)
{
    g_autofree char *newest = g_filename_to_uri(path, NULL, NULL);
    if (!newest)
        return;
    g_auto(GStrv) old = g_settings_get_strv(ggad_settings(), "recent-files");
    const char *uris[MAX_RECENT_FILES + 1] = {newest};
    guint count = 1;
    for (char **uri = old; *uri && count < MAX_RECENT_FILES; uri++)
        if (!g_str_equal(*uri, newest))
            uris[count++] = *uri;
    g_settings_set_strv(ggad_settings(), "recent-files", uris);
}

char *ggad_folder_label(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    const char *home = g_get_home_dir();
    const char *rest = g_str_has_prefix(folder, home) ? folder + strlen(home) : NULL;
    g_autofree char *shortened = rest && (!*rest || *rest == '/') ? g_strconcat("~", rest, NULL) : g_strdup(folder);
    return g_filename_display_name(shortened);
}
