#include "tests/support/scratch.h"

#include <glib.h>
#include <glib/gstdio.h>
#include <stdlib.h>

static char *root;

static void remove_tree(const char *path)
{
    g_autoptr(GDir) entries = g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(path, 0, NULL);
    for (const char *entry; entries && (entry = g_dir_read_name(entries));) {
        g_autofree char *inner = g_build_filename(path, entry, NULL);
        remove_tree(inner);
    }
    g_remove(path);
}

static void remove_root(void)
{
    remove_tree(root);
}

char *scratch_path(const char *name)
{
    if (!root) {
        root = g_dir_make_tmp("ggad-test-XXXXXX", NULL);
        g_assert_nonnull(root);
        atexit(remove_root);
    }
    char *path = g_build_filename(root, g_test_get_path(), name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    return path;
}
