/* Cuts the text of a GADscript field into tokens. */
#pragma once

#include "engine/model/keywords.h"

typedef enum {
    GGAD_TOKEN_END,
    GGAD_TOKEN_NAME,
    GGAD_TOKEN_NUMBER,
    GGAD_TOKEN_TIME,   /* a number that runs on into a unit or a clock's colons, well formed or not */
    GGAD_TOKEN_WORD,   /* text in quotes, with them; the second is missing if the line has none */
    GGAD_TOKEN_SYMBOL, /* an operator, a bracket or any other character */
} GgadTokenKind;

typedef struct {
    GgadTokenKind kind;
    const char *start;
    guint32 length;
} GgadToken;

/* The first token at or after `text`. */
GgadToken ggad_token_at(const char *text);
GgadToken ggad_token_after(GgadToken token);
/* The token after the ']' that closes the '[' of `opening`, or the end. */
GgadToken ggad_token_after_brackets(GgadToken opening);
/* Ignores case. */
bool ggad_token_is(GgadToken token, const char *spelling);
/* GGAD_KEYWORD_COUNT unless the token is a keyword with one of these roles. */
GgadKeywordId ggad_token_keyword(GgadToken token, GgadKeywordRoles roles);
bool ggad_token_is_keyword(GgadToken token, GgadKeywordId keyword);
/* Free with g_free. */
char *ggad_token_text(GgadToken token);
