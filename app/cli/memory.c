/* When an allocation fails GLib aborts, or overflows the stack if it cannot allocate its message either. This turns
 * those ends into an error like any other. */
#include <errno.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "app/cli/cli.h"

/* More than malloc asks the system for at once, when it needs room for small blocks. */
#define PROBE_BYTES ((size_t)4 << 20)
#define HANDLER_STACK_BYTES 65536

static char *explanation;
static struct sigaction earlier_actions[NSIG];

static void end_with_explanation(void)
{
    if (write(STDERR_FILENO, explanation, strlen(explanation)) > 0)
        _exit(GGAD_EXIT_FAULT);
}

/* A large allocation has failed, and GLib says so. Its message is not translated. */
static void handle_fatal_message(const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
    if (strstr(message, "failed to allocate"))
        end_with_explanation();
    g_log_default_handler(domain, level, message, data);
}

/* A crash is blamed on memory only if an allocation has just failed and a small one still would. Any other, such as a
 * plug-in's, ends the program as the crash that it is. */
static void explain_end(int signal_number)
{
    if (errno == ENOMEM &&
        mmap(NULL, PROBE_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED)
        end_with_explanation();
    sigaction(signal_number, &earlier_actions[signal_number], NULL);
    raise(signal_number);
}

void ggad_cli_watch_memory(void)
{
    static const int signals[] = {SIGABRT, SIGTRAP, SIGSEGV};
    static char stack[HANDLER_STACK_BYTES];
    g_autofree char *text =
        g_strdup_printf("ggad: error: %s\n", _("the memory has run out; close other programs, raise the memory limit "
                                               "(ulimit -v), or make the model smaller"));
    explanation = ggad_cli_encode(text);
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, handle_fatal_message, NULL);
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    const struct sigaction action = {.sa_handler = explain_end, .sa_flags = SA_ONSTACK};
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
        sigaction(signals[i], &action, &earlier_actions[signals[i]]);
}
