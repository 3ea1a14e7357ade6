/* Replays every input with which the fuzzer once broke something. */
#include "tests/fuzz/targets.h"

static void test_finding(gconstpointer path)
{
    g_autofree char *data = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(path, &data, &size, NULL));
    g_assert_cmpint(g_mkdir_with_parents(g_get_user_cache_dir(), 0700), ==, 0);
    fuzz_files(g_get_user_cache_dir(), (const guint8 *)data, size, true);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_autofree char *folder = g_build_filename(g_getenv("GGAD_SOURCE_DIR"), "tests", "fuzz", "findings", NULL);
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const char *entry; entries && (entry = g_dir_read_name(entries));) {
        g_autofree char *name = g_strconcat("/findings/", entry, NULL);
        g_test_add_data_func_full(name, g_build_filename(folder, entry, NULL), test_finding, g_free);
    }
    return g_test_run();
}
