/* ggad -mX.ma -eX.ev ...: `run`, as CD++'s users' scripts spell it. */
#include <glib/gi18n.h>
#include <string.h>

#include "app/cli/cli.h"

/* CD++'s other flags, which would change its results if they were let pass. */
#define UNSUPPORTED_FLAGS "LqyYdwvpfsPD"

GgadExit ggad_command_cdpp(int argc, char **argv)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, "run", "--translog", ".", NULL);
    g_autofree char *model = g_strdup("model.ma");
    for (int i = 1; i < argc; i++) {
        /* A script saved on Windows ends its last argument with a carriage return. */
        g_autofree char *argument = g_strchomp(g_strdup(argv[i]));
        const char flag = argument[0] == '-' ? argument[1] : '\0';
        const bool value_follows = flag && !argument[2] && i + 1 < argc && argv[i + 1][0] != '-';
        if (flag && strchr(UNSUPPORTED_FLAGS, flag))
            return ggad_cli_usage_error(_("CD++'s option -%c is not supported here; remove it"), flag);
        if (flag == 'm') {
            ggad_string_set(&model, value_follows ? argv[++i] : argument + 2);
            g_strchomp(model);
        } else if ((flag == 'l' || flag == 'o') && !argument[2] && !value_follows) {
            g_strv_builder_add_many(builder, argument, "-", NULL);
        } else if (*argument && !g_str_equal(argument, "-b")) {
            g_strv_builder_add(builder, argument);
        }
    }
    g_strv_builder_add(builder, model);
    g_auto(GStrv) arguments = g_strv_builder_end(builder);
    return ggad_command_run((int)g_strv_length(arguments), arguments);
}
