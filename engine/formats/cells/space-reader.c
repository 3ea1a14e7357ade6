#include "engine/formats/cells/space-reader.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/ma/ignored-text.h"
#include "engine/model/names.h"

/* clang-format off */
static const char *const keys[] = {
    "type", "dim", "height", "width", "delay", "defaultDelayTime", "border", "neighbors", "select",
    "initialvalue", "initialrow", "initialrowvalue", "initialCellsValue", "initialMapValue",
    "statevariables", "statevalues", "initialVariablesValue", "neighborports",
    "localtransition", "zone", "in", "out", "link", "portInTransition", "rule", "else",
};
/* clang-format on */

static bool is_key(const char *word)
{
    return ggad_name_is_among(word, keys, G_N_ELEMENTS(keys));
}

char *ggad_space_reader_word(GgadSpaceReader *reader)
{
    return !ggad_diagnostics_full(reader->diagnostics) && ggad_ma_next_word(&reader->cursor) ? reader->cursor.word->str
                                                                                             : NULL;
}

char *ggad_space_reader_name(GgadSpaceReader *reader)
{
    return !ggad_diagnostics_full(reader->diagnostics) && ggad_ma_next_name(&reader->cursor) ? reader->cursor.word->str
                                                                                             : NULL;
}

char *ggad_space_reader_value(GgadSpaceReader *reader, const char *key)
{
    GgadMaCursor *cursor = &reader->cursor;
    if (!ggad_ma_find_key(cursor, reader->section, key))
        return NULL;
    ggad_ma_rest(cursor);
    g_auto(GgadMaCursor) later;
    ggad_ma_cursor_init(&later, reader->text);
    for (ggad_ma_find_key(&later, reader->section, key); ggad_ma_next_key(&later);) {
        if (!ggad_ma_key_is(&later, key))
            continue;
        ggad_ma_rest(&later);
        if (!ggad_name_equal(later.word->str, cursor->word->str))
            ggad_ma_warn_of_repeat(&later, reader->diagnostics);
    }
    return cursor->word->str;
}

char *ggad_space_reader_first(GgadSpaceReader *reader, const char *key)
{
    char *value = ggad_space_reader_value(reader, key);
    char *blank = value ? strchr(value, ' ') : NULL;
    if (blank) {
        *blank = '\0';
        ggad_ma_warn_of_rest(reader->cursor.place, value, reader->diagnostics);
    }
    return value && *value ? value : NULL;
}

void ggad_space_reader_each(GgadSpaceReader *reader, const char *key, void (*read)(GgadSpaceReader *reader))
{
    for (ggad_ma_cursor_start(&reader->cursor, reader->section);
         !ggad_diagnostics_full(reader->diagnostics) && ggad_ma_next_key(&reader->cursor);)
        if (ggad_ma_key_is(&reader->cursor, key))
            read(reader);
}

static void warn_of_key(const GgadSpaceReader *reader)
{
    GgadSuggestion near = {.wanted = reader->cursor.key->str};
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        ggad_suggestion_offer(&near, keys[i]);
    g_autofree char *mend = ggad_mend(near.best, _("a cell space has no such setting"));
    ggad_warn(reader->diagnostics, reader->cursor.place, _("the key '%s' is ignored; %s"), near.wanted, mend);
}

/* A line whose key lacks its colon would add its words to the list above. Ports are often called in and out. */
static void warn_of_colons(GgadSpaceReader *reader)
{
    GgadMaCursor *cursor = &reader->cursor;
    for (guint32 line = cursor->place.line; ggad_ma_next_word(cursor); line = cursor->place.line)
        if (cursor->place.line > line && cursor->word->len > strlen("out") && is_key(cursor->word->str))
            ggad_ma_warn_of_colon(cursor, reader->diagnostics);
}

void ggad_space_reader_warn_of_keys(GgadSpaceReader *reader)
{
    GgadMaCursor *cursor = &reader->cursor;
    ggad_ma_warn_of_keyless(cursor, reader->section, reader->diagnostics);
    for (ggad_ma_cursor_start(cursor, reader->section);
         ggad_diagnostics_have_room(reader->diagnostics) && ggad_ma_next_key(cursor);) {
        if (is_key(cursor->key->str))
            warn_of_colons(reader);
        else
            warn_of_key(reader);
    }
}
