#include "engine/formats/text/paths.h"

#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Linux's own limit, which also ends a loop of links. */
#define MAX_LINKS 40

/* An absolute path whose folders are not links. The last part stays as it is. */
static char *with_real_folder(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path), *name = g_path_get_basename(path);
    char *real = realpath(folder, NULL);
    char *whole = real ? g_build_filename(real, name, NULL) : g_canonicalize_filename(path, NULL);
    free(real);
    return whole;
}

GStrv ggad_path_link_chain(const char *path)
{
    g_autoptr(GStrvBuilder) chain = g_strv_builder_new();
    g_strv_builder_add(chain, path);
    g_autofree char *current = g_strdup(path);
    for (int links = 0; links < MAX_LINKS; links++) {
        g_autofree char *target = g_file_read_link(current, NULL);
        if (!target)
            break;
        g_autofree char *folder = g_path_get_dirname(current);
        g_autofree char *next = g_path_is_absolute(target) ? g_strdup(target) : g_build_filename(folder, target, NULL);
        g_free(current);
        current = with_real_folder(next);
        g_strv_builder_add(chain, current);
    }
    return g_strv_builder_end(chain);
}

int ggad_path_descriptor(const char *path)
{
    if (g_str_equal(path, "-"))
        return STDOUT_FILENO;
    /* /dev/stdout and /dev/fd are links into this folder. */
    g_autofree char *descriptors = with_real_folder("/proc/self/fd/0");
    const gsize folder_length = strlen(descriptors) - 1;
    g_auto(GStrv) chain = ggad_path_link_chain(path);
    for (char **step = chain; *step; step++) {
        g_autofree char *real = with_real_folder(*step);
        guint64 number = 0;
        if (strncmp(real, descriptors, folder_length) == 0 &&
            g_ascii_string_to_unsigned(real + folder_length, 10, 0, G_MAXINT, &number, NULL))
            return (int)number;
    }
    return -1;
}

static char *final_target(const char *path)
{
    g_auto(GStrv) chain = ggad_path_link_chain(path);
    return with_real_folder(chain[g_strv_length(chain) - 1]);
}

static bool status_of(const char *path, int descriptor, GStatBuf *status)
{
    return (descriptor >= 0 ? fstat(descriptor, status) : g_stat(path, status)) == 0;
}

bool ggad_path_same_file(const char *output, const char *other)
{
    const int first_descriptor = ggad_path_descriptor(output), second_descriptor = ggad_path_descriptor(other);
    if (first_descriptor >= 0 && first_descriptor == second_descriptor)
        return true;
    GStatBuf first, second;
    if (status_of(output, first_descriptor, &first))
        return S_ISREG(first.st_mode) && status_of(other, second_descriptor, &second) &&
               first.st_dev == second.st_dev && first.st_ino == second.st_ino;
    g_autofree char *first_target = final_target(output), *second_target = final_target(other);
    return g_str_equal(first_target, second_target);
}

/* The portal shows a granted file as MOUNT/ID/NAME, and a file in a granted folder one level deeper. */
bool ggad_path_is_granted_alone(const char *path)
{
    g_autofree char *full = g_canonicalize_filename(path, NULL);
    g_autofree char *grant = g_path_get_dirname(full);
    g_autofree char *mount = g_path_get_dirname(grant);
    g_autofree char *usual = g_build_filename(g_get_user_runtime_dir(), "doc", NULL);
    return g_str_equal(mount, usual) || g_str_equal(mount, "/run/flatpak/doc") ||
           g_pattern_match_simple("/run/user/*/doc", mount);
}
