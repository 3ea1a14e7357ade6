/* Only the sections are indexed. Their words are scanned when wanted, which keeps a large model's file small in memory.
 */
#include "engine/formats/ma-text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/comment.h"
#include "engine/model/names.h"

struct GgadMaSection {
    const char *name; /* in the text, ended by a NUL in place of its ']' */
    GgadMaSection *repeat;
    guint32 lead; /* how far before `name` its comments start */
    guint32 line;
};

struct GgadMaText {
    char *text;
    const char *file;
    GArray *parts;
    GHashTable *sections; /* a set of GgadMaSection, by name */
};

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

static inline const char *line_end(const char *at)
{
    return at + strcspn(at, "\n");
}

/* Over blanks and comments, counting lines. */
static inline const char *skip_gap(const char *at, guint32 *line, const char **line_start)
{
    for (;; at++) {
        if (*at == '%' || *at == '#')
            at = line_end(at);
        if (!is_blank(*at))
            return at;
        if (*at == '\n') {
            ++*line;
            *line_start = at + 1;
        }
    }
}

static inline const char *skip_spaces(const char *at)
{
    while (*at == ' ' || *at == '\t')
        at++;
    return at;
}

/* A colon ends a word, except in ":=", after a drive's letter and in a time. */
static inline const char *word_end(const char *start)
{
    bool digits = true;
    for (const char *at = start;; at++) {
        const char c = *at;
        if ((guchar)c > ':') {
            digits = false;
        } else if (c == '\0' || c == '%' || is_blank(c)) {
            return at;
        } else if (c == ':') {
            const bool drive = at == start + 1 && (at[1] == '\\' || at[1] == '/');
            if (at[1] != '=' && !drive && !(digits && at > start && g_ascii_isdigit(at[1])))
                return at > start ? at : at + 1;
        } else if (c < '0') {
            digits = false;
        }
    }
}

/* The end of the colon that makes this word a key, or NULL. */
static inline const char *key_end(const char *start, const char *end)
{
    const char *colon = skip_spaces(end);
    if (*colon != ':' || colon[1] == '=' || *start == ':')
        return NULL;
    return start + strspn(start, "0123456789:") >= end ? NULL : colon + 1;
}

static guint section_hash(gconstpointer section)
{
    return ggad_name_hash(((const GgadMaSection *)section)->name);
}

static gboolean section_equal(gconstpointer a, gconstpointer b)
{
    return ggad_name_equal(((const GgadMaSection *)a)->name, ((const GgadMaSection *)b)->name);
}

/* Ends the name with a NUL, blanking the rest of the header. Returns where the section's words start. */
static char *cut_header(char *bracket, GgadPlace place, GgadDiagnostics *diagnostics, const char **name)
{
    char *closing = bracket + strcspn(bracket, "]\n");
    char *start = (char *)skip_spaces(bracket + 1), *end = closing;
    while (end > start && is_blank(end[-1]))
        end--;
    if (*closing != ']' || end == start) {
        ggad_error(diagnostics, place, _("this section's header is incomplete; write it as [name]"));
        memset(bracket, ' ', (gsize)(closing - bracket) + (*closing == ']'));
        return closing;
    }
    *closing = ' ';
    *end = '\0';
    *name = start;
    return end + 1;
}

static void find_parts(GgadMaText *self, GgadDiagnostics *diagnostics)
{
    guint32 line = 1;
    const char *line_start = self->text, *previous = NULL;
    for (const char *at = self->text; *(at = skip_gap(at, &line, &line_start)); previous = at) {
        if (*at != '[') {
            if (!previous)
                ggad_warn(diagnostics, ggad_place_in_file(self->file, line, 1),
                          _("text before the first section is ignored; make it a comment with '%%'"));
            /* Most lines can hold neither a header nor a comment, and are passed over whole. */
            const char *stop = at + strcspn(at, "[%#\n");
            at = *stop == '\n' ? stop : word_end(at);
            continue;
        }
        GgadMaSection part = {.line = line};
        const char *lead = !previous ? self->text : previous >= line_start ? at : line_end(previous);
        at = cut_header((char *)at, ggad_place_in_file(self->file, line, 1), diagnostics, &part.name);
        if (part.name) {
            part.lead = (guint32)(part.name - lead);
            g_array_append_val(self->parts, part);
        }
    }
}

GgadMaText *ggad_ma_text_new(char *text, const char *file, GgadDiagnostics *diagnostics)
{
    GgadMaText *self = g_new(GgadMaText, 1);
    *self = (GgadMaText){text, file, g_array_new(FALSE, FALSE, sizeof(GgadMaSection)),
                         g_hash_table_new(section_hash, section_equal)};
    find_parts(self, diagnostics);
    /* Backwards, so that each part goes before the later ones of its name. */
    for (guint i = self->parts->len; i-- > 0;) {
        GgadMaSection *part = &g_array_index(self->parts, GgadMaSection, i);
        part->repeat = g_hash_table_lookup(self->sections, part);
        g_hash_table_add(self->sections, part);
    }
    return self;
}

void ggad_ma_text_free(GgadMaText *text)
{
    g_hash_table_unref(text->sections);
    g_array_unref(text->parts);
    g_free(text->text);
    g_free(text);
}

const GgadMaSection *ggad_ma_section(const GgadMaText *text, const char *name)
{
    return g_hash_table_lookup(text->sections, &(GgadMaSection){.name = name});
}

const char *ggad_ma_suggest_section(const GgadMaText *text, const char *name)
{
    GgadSuggestion near = {.wanted = name};
    for (guint i = 0; i < text->parts->len; i++)
        ggad_suggestion_offer(&near, g_array_index(text->parts, GgadMaSection, i).name);
    return near.best;
}

const char *ggad_ma_section_name(const GgadMaSection *section)
{
    return section->name;
}

guint32 ggad_ma_section_line(const GgadMaSection *section)
{
    return section->line;
}

bool ggad_ma_section_repeats(const GgadMaSection *section)
{
    return section->repeat != NULL;
}

static const char *body_of(const GgadMaSection *part)
{
    return part->name + strlen(part->name) + 1;
}

/* Collects the comments from `at` to `end`, and one that follows on the same line. Returns where it stopped. */
static const char *collect_comments(char **comment, const char *at, const char *end, const char *after)
{
    const gsize length = at < end ? (gsize)(end - at) : 0;
    if (!memchr(at, '%', length) && !memchr(at, '#', length))
        at = end;
    for (bool word = false; at < end; at++) {
        if (*at == '%' || (*at == '#' && !word)) {
            ggad_comment_add(comment, at);
            at = line_end(at);
        }
        word = !is_blank(*at) && *at != ':';
    }
    after = skip_spaces(after);
    if (*after != '%' && *after != '#')
        return after;
    ggad_comment_add(comment, after);
    return line_end(after);
}

char *ggad_ma_section_comment(const GgadMaSection *section)
{
    char *comment = NULL;
    collect_comments(&comment, section->name - section->lead, section->name, body_of(section));
    return comment;
}

char *ggad_ma_section_body(const GgadMaSection *section)
{
    GString *body = g_string_new(NULL);
    for (guint32 line = section->line; section; section = section->repeat) {
        for (; line < section->line; line++)
            g_string_append_c(body, '\n');
        const char *at = body_of(section), *line_start;
        while (*(at = skip_gap(at, &line, &line_start)) && *at != '[')
            at = word_end(at);
        g_string_append_len(body, body_of(section), at - body_of(section));
    }
    return g_string_free(body, FALSE);
}

void ggad_ma_cursor_init(GgadMaCursor *cursor, const GgadMaText *text)
{
    *cursor = (GgadMaCursor){.key = g_string_new(NULL), .word = g_string_new(NULL), .place.file = text->file};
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
    cursor->comments = collect_comments(&comment, cursor->comments, cursor->at, cursor->at);
    return comment;
}
