#include "engine/formats/lexer.h"

#include <string.h>

#include "engine/model/names.h"
#include "engine/model/number.h"

static gsize symbol_span(const char *text)
{
    static const char *const pairs[] = {
        "<=", ">=", "==", "!=", "<>", "&&", "||", ":=", "**", "//", "..", "+=", "-=", "*=", "/="};
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++)
        if (text[0] == pairs[i][0] && text[1] == pairs[i][1])
            return 2;
    gsize length = 1;
    while (((guchar)text[length] & 0xC0) == 0x80)
        length++;
    return length;
}

GgadToken ggad_token_at(const char *text)
{
    text += strspn(text, " \t\r\n");
    if (!*text)
        return (GgadToken){GGAD_TOKEN_END, text, 0};
    const gsize name = ggad_name_span(text);
    if (name > 0)
        return (GgadToken){GGAD_TOKEN_NAME, text, (guint32)name};
    if (*text == '"') {
        const gsize inside = strcspn(text + 1, "\"\n");
        return (GgadToken){GGAD_TOKEN_WORD, text, (guint32)(1 + inside + (text[1 + inside] == '"'))};
    }
    gsize number = ggad_number_span(text);
    if (number == 0)
        return (GgadToken){GGAD_TOKEN_SYMBOL, text, (guint32)symbol_span(text)};
    /* In "1..5", neither dot belongs to a number. */
    number -= text[number - 1] == '.' && text[number] == '.';
    gsize length = number;
    while (g_ascii_isalnum(text[length]) || text[length] == ':' || text[length] == '_' ||
           (text[length] == '.' && text[length + 1] != '.'))
        length++;
    return (GgadToken){length == number ? GGAD_TOKEN_NUMBER : GGAD_TOKEN_TIME, text, (guint32)length};
}

GgadToken ggad_token_after(GgadToken token)
{
    return ggad_token_at(token.start + token.length);
}

GgadToken ggad_token_after_brackets(GgadToken opening)
{
    GgadToken token = ggad_token_after(opening);
    for (guint open = 1; open > 0 && token.kind != GGAD_TOKEN_END; token = ggad_token_after(token))
        open = open + ggad_token_is(token, "[") - ggad_token_is(token, "]");
    return token;
}

bool ggad_token_is(GgadToken token, const char *spelling)
{
    return token.length == strlen(spelling) && g_ascii_strncasecmp(token.start, spelling, token.length) == 0;
}

GgadKeywordId ggad_token_keyword(GgadToken token, GgadKeywordRoles roles)
{
    const GgadKeyword *keyword = ggad_keyword_find(token.start, token.length, roles);
    return keyword ? keyword->id : GGAD_KEYWORD_COUNT;
}

bool ggad_token_is_keyword(GgadToken token, GgadKeywordId keyword)
{
    return ggad_token_is(token, ggad_keyword(keyword)->name);
}

char *ggad_token_text(GgadToken token)
{
    return g_strndup(token.start, token.length);
}
