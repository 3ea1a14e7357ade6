/* Replays the fuzzer's seeds, and every input with which it once broke something. */
#include "tests/fuzz/targets.h"
#include "tests/support/scratch.h"

static void test_finding(gconstpointer path)
{
    g_autofree char *data = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(path, &data, &size, NULL));
    g_autofree char *folder = scratch_path(".");
    fuzz_files(folder, (const guint8 *)data, size, true);
}

static void add_inputs(const char *kind)
{
    g_autofree char *folder = g_build_filename(g_getenv("GGAD_SOURCE_DIR"), "tests", "fuzz", kind, NULL);
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const char *entry; entries && (entry = g_dir_read_name(entries));) {
        g_autofree char *name = g_strdup_printf("/%s/%s", kind, entry);
        g_test_add_data_func_full(name, g_build_filename(folder, entry, NULL), test_finding, g_free);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_inputs("seeds");
    add_inputs("findings");
    return g_test_run();
}
