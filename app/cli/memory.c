/* When an allocation fails GLib aborts, or overflows the stack if it cannot allocate its message either. This turns
 * those ends into an error like any other. */
#include <glib/gi18n.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "app/cli/cli.h"

/* Within the limits no one allocation is larger, so if this much is to be had, memory was not the cause. */
#define PLENTY ((size_t)1 << 30)
#define HANDLER_STACK_BYTES 65536

static char *explanation;
static struct sigaction earlier_actions[NSIG];

static void explain_end(int signal_number)
{
    if (mmap(NULL, PLENTY, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED &&
        write(STDERR_FILENO, explanation, strlen(explanation)) > 0)
        _exit(GGAD_EXIT_FAULT);
    sigaction(signal_number, &earlier_actions[signal_number], NULL);
    raise(signal_number);
}

void ggad_cli_watch_memory(void)
{
    static const int signals[] = {SIGABRT, SIGTRAP, SIGSEGV};
    static char stack[HANDLER_STACK_BYTES];
    explanation = g_strdup_printf("ggad: error: %s\n",
                                  _("the memory has run out; give the command more, or make the model smaller"));
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    const struct sigaction action = {.sa_handler = explain_end, .sa_flags = SA_ONSTACK};
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
        sigaction(signals[i], &action, &earlier_actions[signals[i]]);
}
