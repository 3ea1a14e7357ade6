#include "engine/formats/text/available-memory.h"

#include <string.h>
#include <sys/resource.h>

#define UNKNOWN G_MAXUINT64

/* The number after `label` in one of the kernel's files, times `unit`. */
static guint64 read_number(const char *path, const char *label, guint64 unit)
{
    g_autofree char *text = NULL;
    const char *at = g_file_get_contents(path, &text, NULL, NULL) ? strstr(text, label) : NULL;
    if (!at)
        return UNKNOWN;
    at += strlen(label);
    char *end;
    const guint64 number = g_ascii_strtoull(at, &end, 10);
    return end > at ? number * unit : UNKNOWN;
}

static guint64 left_of(guint64 limit, guint64 used)
{
    return limit == UNKNOWN || used == UNKNOWN ? limit : limit - MIN(used, limit);
}

static guint64 left_under_limit(int resource, const char *label)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return UNKNOWN;
    return left_of(limit.rlim_cur, read_number("/proc/self/status", label, 1024));
}

guint64 ggad_available_memory(void)
{
    const guint64 memory = read_number("/proc/meminfo", "MemAvailable:", 1024);
    const guint64 swap = read_number("/proc/meminfo", "SwapFree:", 1024);
    const guint64 amounts[] = {
        memory == UNKNOWN || swap == UNKNOWN ? memory : memory + swap,
        /* A container sees its own group here. Cached files do not count, because the kernel gives them up. */
        left_of(read_number("/sys/fs/cgroup/memory.max", "", 1), read_number("/sys/fs/cgroup/memory.stat", "anon ", 1)),
        left_under_limit(RLIMIT_AS, "VmSize:"),
        left_under_limit(RLIMIT_DATA, "VmData:"),
    };
    guint64 least = UNKNOWN;
    for (gsize i = 0; i < G_N_ELEMENTS(amounts); i++)
        least = MIN(least, amounts[i]);
    return least;
}
