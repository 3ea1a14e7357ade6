#include "app/cli/cli.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <locale.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>

#include "engine/formats/textfile.h"
#include "engine/model/translation.h"

void ggad_cli_start(void)
{
    setlocale(LC_ALL, "");
    /* Scripts read the numbers that the commands print. */
    setlocale(LC_NUMERIC, "C");
    ggad_bind_translations();
    textdomain(GETTEXT_PACKAGE);
    /* A limit on file size is then a failed write like any other. */
    signal(SIGXFSZ, SIG_IGN);
    ggad_cli_watch_memory();
}

int ggad_cli_finish(GgadExit status)
{
    errno = 0;
    if (fflush(stdout) == 0 && !ferror(stdout))
        return (int)status;
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    ggad_report_unwritable(diagnostics, _("standard output"), errno ? errno : EIO);
    return (int)ggad_cli_report(diagnostics);
}

GgadExit ggad_cli_usage_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    ggad_cli_print(stderr, "ggad: error: %s\n", message);
    ggad_cli_print(stderr, _("See '%s --help'.\n"), g_get_prgname());
    return GGAD_EXIT_USAGE;
}

/* 0 unless the argument starts with a short flag that takes a value. */
static char flag_with_value(const GgadCommandLine *line, const char *argument)
{
    for (gsize table = 0; argument[0] == '-' && argument[1] && table < G_N_ELEMENTS(line->entries); table++)
        for (const GOptionEntry *entry = line->entries[table]; entry && entry->long_name; entry++)
            if (entry->short_name == argument[1] && entry->arg != G_OPTION_ARG_NONE)
                return entry->short_name;
    return 0;
}

/* GLib wants "-t 10s", but CD++'s users write "-t10s". */
static GStrv unglue(const GgadCommandLine *line, int argc, char **argv)
{
    g_autoptr(GStrvBuilder) arguments = g_strv_builder_new();
    bool flags = true;
    for (int i = 0; i < argc; i++) {
        flags &= !g_str_equal(argv[i], "--");
        const char flag = flags ? flag_with_value(line, argv[i]) : 0;
        if (flag && argv[i][2])
            g_strv_builder_add_many(arguments, (char[]){'-', flag, '\0'}, argv[i] + 2, NULL);
        else
            g_strv_builder_add(arguments, argv[i]);
    }
    return g_strv_builder_end(arguments);
}

/* GLib would refuse a string with accents in the C locale, so it is asked for the bytes, as for a file's name. */
static void add_entries(GOptionContext *context, const GOptionEntry *entries)
{
    for (; entries->long_name; entries++) {
        GOptionEntry raw[] = {*entries, G_OPTION_ENTRY_NULL};
        if (entries->arg == G_OPTION_ARG_STRING)
            raw->arg = G_OPTION_ARG_FILENAME;
        if (entries->arg == G_OPTION_ARG_STRING_ARRAY)
            raw->arg = G_OPTION_ARG_FILENAME_ARRAY;
        g_option_context_add_main_entries(context, raw, GETTEXT_PACKAGE);
    }
}

static void decode_strings(const GOptionEntry *entries)
{
    for (; entries->long_name; entries++) {
        if (entries->arg == G_OPTION_ARG_STRING)
            ggad_cli_decode(entries->arg_data);
        if (entries->arg == G_OPTION_ARG_STRING_ARRAY)
            for (char **text = *(GStrv *)entries->arg_data; text && *text; text++)
                ggad_cli_decode(text);
    }
}

GStrv ggad_cli_parse(const GgadCommandLine *line, int argc, char **argv)
{
    g_auto(GStrv) operands = NULL;
    const GOptionEntry rest[] = {{G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &operands},
                                 G_OPTION_ENTRY_NULL};
    g_autoptr(GOptionContext) context = g_option_context_new(line->operands);
    g_option_context_set_summary(context, line->summary);
    g_option_context_add_main_entries(context, rest, GETTEXT_PACKAGE);
    for (gsize table = 0; table < G_N_ELEMENTS(line->entries) && line->entries[table]; table++)
        add_entries(context, line->entries[table]);

    g_auto(GStrv) arguments = unglue(line, argc, argv);
    g_autoptr(GError) error = NULL;
    const bool parsed = g_option_context_parse_strv(context, &arguments, &error);
    for (gsize table = 0; table < G_N_ELEMENTS(line->entries) && line->entries[table]; table++)
        decode_strings(line->entries[table]);
    const guint count = operands ? g_strv_length(operands) : 0;
    if (!parsed)
        ggad_cli_usage_error("%s", error->message);
    else if (count < line->least)
        ggad_cli_usage_error(_("a file name is missing; write '%s %s'"), g_get_prgname(), line->operands);
    else if (count > line->most)
        ggad_cli_usage_error(_("there are too many file names, starting with '%s'; write '%s %s'"),
                             operands[line->most], g_get_prgname(), line->operands);
    else
        return operands ? g_steal_pointer(&operands) : g_new0(char *, 1);
    return NULL;
}

bool ggad_cli_parse_time(const char *flag, const char *text, GgadTime *time)
{
    const GgadTimeStatus status = text ? ggad_time_parse(text, time) : GGAD_TIME_OK;
    if (status != GGAD_TIME_OK) {
        g_autofree char *why = ggad_time_explain(status, text);
        ggad_cli_usage_error("%s: %s", flag, why);
    }
    return status == GGAD_TIME_OK;
}

bool ggad_cli_parse_count(const char *flag, const char *text, guint64 least, guint64 most, guint64 *count)
{
    if (!text || g_ascii_string_to_unsigned(text, 10, least, most, count, NULL))
        return true;
    g_autofree char *from = g_strdup_printf("%" G_GUINT64_FORMAT, least);
    g_autofree char *to = g_strdup_printf("%" G_GUINT64_FORMAT, most);
    ggad_cli_usage_error(_("%s: '%s' is not valid; give a whole number from %s to %s"), flag, text, from, to);
    return false;
}

GgadExit ggad_cli_report(GgadDiagnostics *diagnostics)
{
    GGAD_EACH(const GgadDiagnostic, diagnostic, diagnostics) {
        g_autofree char *line = ggad_diagnostic_format(diagnostic);
        ggad_cli_print(stderr, "%s%s\n", diagnostic->file ? "" : "ggad: ", line);
    }
    const bool faulty = ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR) > 0;
    g_ptr_array_set_size(diagnostics, 0);
    return faulty ? GGAD_EXIT_FAULT : GGAD_EXIT_SUCCESS;
}

static atomic_bool interrupted;

static void note_interrupt(int signal_number)
{
    interrupted = true;
}

bool ggad_cli_interrupted(void)
{
    static gsize catching;
    if (g_once_init_enter(&catching)) {
        /* A second Ctrl-C ends the program at once. */
        const struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = (int)(SA_RESTART | SA_RESETHAND)};
        sigaction(SIGINT, &action, NULL);
        sigaction(SIGTERM, &action, NULL);
        g_once_init_leave(&catching, 1);
    }
    return interrupted;
}
