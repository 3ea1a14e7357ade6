/* Setting the strings that elements own. */
#include "engine/model/element.h"

void ggad_string_set(char **string, const char *value)
{
    char *copy = g_strdup(value);
    g_free(*string);
    *string = copy;
}

void ggad_shared_string_set(const char **string, const char *value)
{
    const char *shared = value ? g_ref_string_new_intern(value) : NULL;
    if (*string)
        g_ref_string_release((char *)*string);
    *string = shared;
}

void ggad_text_set(GgadText *text, const char *value)
{
    ggad_string_set(&text->text, value ? value : "");
    text->line = text->column = 0;
}
