#include "engine/formats/events/fields.h"

#include <string.h>

static void field_clear(gpointer field)
{
    g_free(((GgadTableField *)field)->text);
}

static bool ends_field(char c, char separator)
{
    return c == '\0' || c == '#' || c == '%' || c == separator || (separator == ' ' && c == '\t');
}

/* #DIV/0!, #N/A and the like, in any language. Taken for a comment, one would drop its row in silence. */
static bool is_spreadsheet_error(const char *at)
{
    if (*at != '#')
        return false;
    const gsize length = strcspn(at, ",; \t");
    bool shouts = length > 3;
    for (gsize i = 1; i < length; i++)
        shouts &= !g_ascii_islower(at[i]);
    return shouts && (strchr("!?", at[length - 1]) || strncmp(at, "#N/", 3) == 0);
}

/* Returns the end of the field that starts at `at`. */
static const char *read_field(const char *at, char separator, GString *text, guint *quotes)
{
    if (is_spreadsheet_error(at))
        g_string_append_c(text, *at++);
    for (; *quotes % 2 == 1 ? *at != '\0' : !ends_field(*at, separator); at++) {
        if (*at == '"')
            ++*quotes;
        else
            g_string_append_c(text, *at);
    }
    /* "50%" is a mistake to report, not 50 and a comment. */
    if (*at == '%' && text->len > 0 && g_ascii_isdigit(at[-1]) && !g_ascii_isalpha(at[1 + strspn(at + 1, " \t")]))
        g_string_append_c(text, *at++);
    return at;
}

GArray *ggad_table_fields(const char *line, char separator, GgadPlace place)
{
    GArray *fields = g_array_new(FALSE, FALSE, sizeof(GgadTableField));
    g_array_set_clear_func(fields, field_clear);
    guint filled = 0;
    for (const char *at = line, *counted = line;; at++) {
        at += strspn(at, " \t");
        ggad_place_advance(&place, counted, (gsize)(at - counted));
        counted = at;
        g_autoptr(GString) text = g_string_new(NULL);
        guint quotes = 0;
        at = read_field(at, separator, text, &quotes);
        const GgadTableField field = {g_strdup(g_strstrip(text->str)), place, quotes};
        g_array_append_val(fields, field);
        if (*field.text)
            filled = fields->len;
        else if (filled == 0)
            g_array_set_size(fields, 0);
        if (*at != separator && *at != '\t')
            break;
    }
    return g_array_set_size(fields, filled);
}
