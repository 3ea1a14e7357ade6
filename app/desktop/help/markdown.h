/* Parses the part of Markdown that the manual uses: headings, paragraphs, lists, code, tables, pictures and links. */
#pragma once

#include <glib.h>

typedef enum {
    GGAD_BLOCK_HEADING,
    GGAD_BLOCK_PARAGRAPH,
    GGAD_BLOCK_ITEM,
    GGAD_BLOCK_CODE,
    GGAD_BLOCK_TABLE,
    GGAD_BLOCK_PICTURE,
} GgadBlockKind;

/* What a kind does not use is NULL or 0. */
typedef struct {
    GgadBlockKind kind;
    char *markup;    /* of a heading, paragraph or item, as a GtkLabel takes it */
    char *text;      /* plain: the code, an item's bullet or number, or a picture's description */
    char *address;   /* a heading's anchor, such as "saving-and-exporting", or a picture's file */
    guint level;     /* a heading's, from 1, or the blanks before an item */
    GPtrArray *rows; /* of a table, each a GStrv of markup; the first holds the column heads */
} GgadBlock;

/* The GgadBlock of a page in UTF-8. Free with g_ptr_array_unref. */
GPtrArray *ggad_markdown_parse(const char *text);
