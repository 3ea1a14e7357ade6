#include "engine/model/translation.h"

#include <glib/gi18n-lib.h>

#include "config.h"

void ggad_bind_translations(void)
{
    const char *uninstalled = g_getenv("GGAD_LOCALE_DIR");
    bindtextdomain(GETTEXT_PACKAGE, uninstalled ? uninstalled : GGAD_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
}
