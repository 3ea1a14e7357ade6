#include "ui/run/typed-value.h"

#include "engine/formats/script.h"
#include "engine/model/messages.h"

static GgadInitialValue *parse_constant(const char *text)
{
    static const GgadVariable scalar = {.element = {.kind = GGAD_ELEMENT_VARIABLE, .name = (char *)"value"}};
    return ggad_parse_initial_value(&scalar, text, NULL);
}

static gboolean quote_word(const GMatchInfo *match, GString *result, gpointer data)
{
    g_autofree char *name = g_match_info_fetch(match, 1);
    g_autoptr(GgadInitialValue) constant = parse_constant(name);
    g_string_append_printf(result, constant ? "= %s" : "= \"%s\"", name);
    return FALSE;
}

bool ggad_typed_value_parse(const char *text, GgadRecords *records, GgadValue *value)
{
    if (!g_utf8_validate(text, -1, NULL))
        return false;
    g_autoptr(GRegex) bare = g_regex_new("=\\s*([^\\W\\d]\\w*)(?=\\s*[,)])", 0, 0, NULL);
    g_autofree char *quoted = g_regex_replace_eval(bare, text, -1, 0, 0, quote_word, NULL, NULL);
    g_autoptr(GgadInitialValue) constant = quoted ? parse_constant(quoted) : NULL;
    if (!constant)
        return ggad_scalar_parse(text, value);
    *value = constant->value;
    return ggad_value_import(records, &constant->records, value) == GGAD_RECORD_OK;
}
