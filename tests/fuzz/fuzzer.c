/* libFuzzer's entry point. build-aux/fuzz builds and runs it, in a folder of its own. */
#include <stdint.h>

#include "tests/fuzz/targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    /* Being thorough costs many times what reading does, so only some inputs get it. */
    fuzz_files(".", data, size, size % 8 == 0);
    return 0;
}
