#include <glib/gi18n-lib.h>
#include <gtksourceview/gtksource.h>
#include <locale.h>

#include "app/desktop/application.h"
#include "config.h"

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, GGAD_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    g_set_application_name("GGADTool");

    GgadApplication *application = ggad_application_new();
    int status = g_application_run(G_APPLICATION(application), argc, argv);
    g_object_unref(application);
    gtk_source_finalize();
    return status;
}
