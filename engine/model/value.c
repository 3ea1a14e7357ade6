#include "engine/model/value.h"

#include "engine/model/names.h"

GQuark ggad_name_quark(const char *name, gssize length)
{
    g_autofree char *part = length < 0 ? NULL : g_strndup(name, (gsize)length);
    g_autofree char *folded = ggad_name_fold(part ? part : name);
    return g_quark_from_string(folded);
}

GgadValue ggad_word(const char *name, gssize length)
{
    return ggad_value_tagged(GGAD_WORD_TAG, ggad_name_quark(name, length));
}

const char *ggad_word_text(GgadValue word)
{
    g_assert(ggad_is_word(word));
    return g_quark_to_string((GQuark)ggad_value_bits(word));
}
