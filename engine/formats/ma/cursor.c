#include "engine/formats/ma/cursor.h"

#include "engine/formats/ma/scan.h"
#include "engine/model/names.h"

void ggad_ma_cursor_init(GgadMaCursor *cursor, const GgadMaText *text)
{
    *cursor = (GgadMaCursor){.key = g_string_new(NULL),
                             .word = g_string_new(NULL),
                             .place.file = text->file,
                             .has_comments = text->has_comments};
}

void ggad_ma_cursor_clear(GgadMaCursor *cursor)
{
    g_string_free(cursor->key, TRUE);
    g_string_free(cursor->word, TRUE);
}

void ggad_ma_cursor_start(GgadMaCursor *cursor, const GgadMaSection *section)
{
    cursor->part = section;
    if (!section)
        return;
    cursor->at = cursor->counted = body_of(section);
    cursor->line = section->line;
    cursor->column = (guint32)(cursor->at - section->name) + 2;
}

/* Moves to the next word of this part, if there is one, without taking it. */
static inline bool find_word(GgadMaCursor *cursor, const char **start, guint32 *line, const char **line_start)
{
    *line = cursor->line;
    *line_start = NULL;
    *start = skip_gap(cursor->at, line, line_start);
    return **start != '\0' && **start != '[';
}

static inline void take(GgadMaCursor *cursor, GString *into, const char *start, const char *end, guint32 line,
                        const char *line_start)
{
    if (line_start) {
        cursor->counted = line_start;
        cursor->column = 1;
    }
    for (; cursor->counted < start; cursor->counted++)
        cursor->column += ((guchar)*cursor->counted & 0xC0) != 0x80;
    cursor->place.line = cursor->line = line;
    cursor->place.column = cursor->column;
    cursor->at = end;
    g_string_set_size(into, (gsize)(end - start));
    memcpy(into->str, start, into->len);
}

bool ggad_ma_next_key(GgadMaCursor *cursor)
{
    while (cursor->part) {
        const char *start, *line_start;
        guint32 line;
        if (!find_word(cursor, &start, &line, &line_start)) {
            ggad_ma_cursor_start(cursor, cursor->part->repeat);
            continue;
        }
        /* A key has its colon on its own line, so the rest of most lines can be passed over whole. */
        const char *stop = line_start ? start : start + strcspn(start, ":[%#\n");
        if (*stop == '\n') {
            cursor->at = stop;
            continue;
        }
        const char *end = word_end(start), *colon = key_end(start, end);
        cursor->comments = line_start ? line_end(cursor->at) : start;
        take(cursor, cursor->key, start, end, line, line_start);
        if (colon) {
            cursor->at = colon;
            return true;
        }
    }
    return false;
}

bool ggad_ma_next_word(GgadMaCursor *cursor)
{
    const char *start, *line_start;
    guint32 line;
    if (!cursor->part || !find_word(cursor, &start, &line, &line_start))
        return false;
    const char *end = word_end(start);
    if (key_end(start, end))
        return false;
    take(cursor, cursor->word, start, end, line, line_start);
    return true;
}

/* Makes the word go on to the bracket that closes the one at `opening`, if its line has that, as in "s[mod(i + 1, n)]".
 * Returns the word's length up to a comma that follows. */
static gsize take_brackets(GgadMaCursor *cursor, gsize opening)
{
    GString *word = cursor->word;
    const char *start = cursor->at - word->len, *at = start + opening;
    for (int open = 0; *at && *at != '\n' && *at != '%'; at++) {
        open += (*at == '[') - (*at == ']');
        if (open > 0)
            continue;
        cursor->at = MAX(cursor->at, word_end(at));
        g_string_append_len(g_string_truncate(word, 0), start, cursor->at - start);
        opening = (gsize)(at - start);
        break;
    }
    return opening + strcspn(word->str + opening, ",(");
}

bool ggad_ma_next_name(GgadMaCursor *cursor)
{
    GString *word = cursor->word;
    while (ggad_ma_next_word(cursor)) {
        /* The commas of a cell's position part nothing. */
        gsize length = strcspn(word->str, ",([");
        if (word->str[length] == '[')
            length = take_brackets(cursor, length);
        if (word->str[length] == ',') {
            cursor->at -= word->len - length - 1;
            g_string_truncate(word, length);
        }
        if (word->len > 0)
            return true;
    }
    return false;
}

bool ggad_ma_key_is(const GgadMaCursor *cursor, const char *key)
{
    return (cursor->key->str[0] | 0x20) == (key[0] | 0x20) && ggad_name_equal(cursor->key->str, key);
}

void ggad_ma_rest(GgadMaCursor *cursor)
{
    if (!ggad_ma_next_word(cursor)) {
        g_string_truncate(cursor->word, 0);
        return;
    }
    const GgadPlace first = cursor->place;
    GString *joined = cursor->word;
    g_autoptr(GString) next = cursor->word = g_string_new(NULL);
    while (ggad_ma_next_word(cursor)) {
        /* Keeps "0 : 0 : 1 : 0" a time. */
        if (next->str[0] != ':' && joined->str[joined->len - 1] != ':')
            g_string_append_c(joined, ' ');
        g_string_append(joined, next->str);
    }
    cursor->word = joined;
    cursor->place = first;
}

bool ggad_ma_find_key(GgadMaCursor *cursor, const GgadMaSection *section, const char *key)
{
    for (ggad_ma_cursor_start(cursor, section); ggad_ma_next_key(cursor);)
        if (ggad_ma_key_is(cursor, key))
            return true;
    return false;
}

char *ggad_ma_take_comment(GgadMaCursor *cursor)
{
    char *comment = NULL;
    if (cursor->has_comments)
        cursor->comments = ggad_ma_collect_comments(&comment, cursor->comments, cursor->at, cursor->at);
    return comment;
}
