/* How a .ma falls into words, for the index of its sections and for the cursor. Inline, since it is most of the time
 * taken to read a large model. */
#pragma once

#include <string.h>

#include "engine/formats/ma/text.h"

struct GgadMaSection {
    const char *name; /* in the text, ended by a NUL in place of its ']' */
    GgadMaSection *repeat;
    guint32 lead; /* how far before `name` its comments start */
    guint32 line : 31;
    bool wanted : 1; /* by some reader */
};

struct GgadMaText {
    char *text;
    const char *file;
    GArray *parts;
    GHashTable *sections; /* a set of GgadMaSection, by name */
    GgadFileList *files;
    bool has_qualified_sections; /* such as [name@coupled] */
    bool has_comments;           /* the large files that programs write have none to look for */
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

static inline const char *body_of(const GgadMaSection *part)
{
    return part->name + strlen(part->name) + 1;
}

/* Collects the comments from `at` to `end`, and one that follows `after` on its line. Returns where it stopped. */
const char *ggad_ma_collect_comments(char **comment, const char *at, const char *end, const char *after);
