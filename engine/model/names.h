/* Names ignore case and may hold accented letters. All text is UTF-8. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* These two suit g_hash_table_new. */
guint ggad_name_hash(gconstpointer name);
gboolean ggad_name_equal(gconstpointer a, gconstpointer b);
bool ggad_name_is_among(const char *name, const char *const *words, gsize count);
/* Alphabetical order of the lower-case spellings. */
int ggad_name_compare(const char *a, const char *b);
/* The lower-case spelling that result files use. Free with g_free. */
char *ggad_name_fold(const char *name);

/* The length in bytes of the identifier that starts `text`, or 0: a letter or _, then letters, digits and _. */
gsize ggad_name_span(const char *text);
bool ggad_name_is_identifier(const char *name);
/* The nearest identifier to any text; safe as a file name too. Free with g_free. */
char *ggad_name_sanitize(const char *text);

/* `name` itself if a .ma or .ev file can hold it as one word, which is looser than an identifier; otherwise
 * sanitized. Free with g_free. */
char *ggad_name_as_word(const char *name);

/* "s[3]". Free with g_free. */
char *ggad_name_of_copy(const char *array, guint32 copy);
/* The other way: the array's name, or NULL if `name` does not end with a number in brackets. Free with g_free. */
char *ggad_name_split_copy(const char *name, guint32 *copy);

/* Tracks the candidate that a misspelt name most likely meant. Start with {.wanted = name}. */
typedef struct {
    const char *wanted;
    const char *best; /* NULL while nothing is near */
    guint distance;
} GgadSuggestion;

void ggad_suggestion_offer(GgadSuggestion *suggestion, const char *candidate);

/* A table keyed by borrowed names. */
GHashTable *ggad_name_table_new(void);
/* For such a table of positions. A name that is NULL or not there gives G_MAXUINT32, which is GGAD_NO_INDEX. */
void ggad_name_set_position(GHashTable *table, const char *name, guint32 position);
guint32 ggad_name_position(GHashTable *table, const char *name);

/* `stem` if it is free, otherwise `stem` with its trailing number replaced by the first free one. Free with g_free. */
typedef bool (*GgadNameTest)(const char *name, gconstpointer data);
char *ggad_name_numbered(const char *stem, GgadNameTest taken, gconstpointer data);
/* The same for one of many names: `*number` starts at 0, and spares trying again what an earlier call has passed. */
char *ggad_name_numbered_on(const char *stem, guint *number, GgadNameTest taken, gconstpointer data);
char *ggad_name_not_in(const char *stem, GHashTable *table);
