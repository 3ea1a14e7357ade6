/* Walks a section: for each ggad_ma_next_key, call ggad_ma_next_word as often as wanted. */
#pragma once

#include "engine/formats/ma/text.h"

typedef struct {
    GString *key, *word;
    GgadPlace place; /* of the key or word read last */

    /* Private. */
    const GgadMaSection *part;
    const char *at, *counted, *comments;
    guint32 line, column;
    bool has_comments;
} GgadMaCursor;

void ggad_ma_cursor_init(GgadMaCursor *cursor, const GgadMaText *text);
void ggad_ma_cursor_clear(GgadMaCursor *cursor);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GgadMaCursor, ggad_ma_cursor_clear)

/* `section` may be NULL, and then has no keys. */
void ggad_ma_cursor_start(GgadMaCursor *cursor, const GgadMaSection *section);
bool ggad_ma_next_key(GgadMaCursor *cursor);
bool ggad_ma_next_word(GgadMaCursor *cursor);
/* The same, where people may also put commas between words. */
bool ggad_ma_next_name(GgadMaCursor *cursor);
bool ggad_ma_key_is(const GgadMaCursor *cursor, const char *key);
/* Puts the key's remaining words in `word`, a blank between each two. */
void ggad_ma_rest(GgadMaCursor *cursor);
/* Starts on `section` and stops at the first such key. */
bool ggad_ma_find_key(GgadMaCursor *cursor, const GgadMaSection *section, const char *key);
/* The comments not yet taken, from above the key to beside the last word read; or NULL. Free with g_free. */
char *ggad_ma_take_comment(GgadMaCursor *cursor);
