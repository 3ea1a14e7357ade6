/* GLib aborts, in several ways, when an allocation fails. This turns them all into an error like any other. */
#include <glib/gi18n.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "app/cli/cli.h"

/* Within the limits no one allocation is larger, so if this much is to be had, memory was not the cause. */
#define PLENTY ((size_t)1 << 30)

static char *explanation;

static void explain_abort(int signal_number)
{
    if (mmap(NULL, PLENTY, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED &&
        write(STDERR_FILENO, explanation, strlen(explanation)) > 0)
        _exit(GGAD_EXIT_FAULT);
    raise(signal_number);
}

void ggad_cli_watch_memory(void)
{
    explanation = g_strdup_printf("ggad: error: %s\n",
                                  _("the memory has run out; give the command more, or make the model smaller"));
    const struct sigaction action = {.sa_handler = explain_abort, .sa_flags = (int)SA_RESETHAND};
    sigaction(SIGABRT, &action, NULL);
    sigaction(SIGTRAP, &action, NULL);
}
