#include "engine/formats/ma/ignored-text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/textfile.h"

void ggad_ma_warn_of_keyless(GgadMaCursor *cursor, const GgadMaSection *section, GgadDiagnostics *diagnostics)
{
    for (; section; section = ggad_ma_section_next_part(section)) {
        ggad_ma_cursor_start(cursor, section);
        if (ggad_ma_next_word(cursor))
            ggad_warn_if_room(
                diagnostics, cursor->place,
                _("'%s' and what follows it are ignored; write 'key : value', or make it a comment with '%%'"),
                cursor->word->str);
    }
}

void ggad_ma_warn_of_rest(GgadPlace place, const char *first, GgadDiagnostics *diagnostics)
{
    ggad_warn_if_room(diagnostics, place,
                      _("what follows '%s' is ignored; if it is a setting write 'key : value', and "
                        "if it is a note start it with '%%'"),
                      first);
}

void ggad_ma_warn_of_repeat(const GgadMaCursor *cursor, GgadDiagnostics *diagnostics)
{
    ggad_warn_if_room(diagnostics, cursor->place,
                      _("'%s' is given twice, and only the first is used; remove one of them"), cursor->key->str);
}

void ggad_ma_warn_of_colon(const GgadMaCursor *cursor, GgadDiagnostics *diagnostics)
{
    ggad_warn_if_room(diagnostics, cursor->place, _("'%s' is not read as a key; put ':' after it"), cursor->word->str);
}

char *ggad_ma_find_file(const char *value, GgadPlace place, GgadDiagnostics *diagnostics)
{
    char *path = ggad_file_find(place.file, value);
    g_autofree char *first = g_strndup(value, strcspn(value, " "));
    if (!path && (path = ggad_file_find(place.file, first)))
        ggad_ma_warn_of_rest(place, first, diagnostics);
    if (!path)
        ggad_report_missing_file(diagnostics, GGAD_SEVERITY_ERROR, place, value);
    return path;
}
