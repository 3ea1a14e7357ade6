#include <glib/gi18n-lib.h>
#include <gtksourceview/gtksource.h>
#include <locale.h>

#include "app/desktop/application.h"
#include "engine/model/translation.h"

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    ggad_bind_translations();
    textdomain(GETTEXT_PACKAGE);
    g_set_application_name("GGADTool");

    GgadApplication *application = ggad_application_new();
    int status = g_application_run(G_APPLICATION(application), argc, argv);
    g_object_unref(application);
    gtk_source_finalize();
    return status;
}
