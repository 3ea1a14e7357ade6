#include "ui/run/plot/field.h"

#include "engine/model/messages.h"

#include <math.h>

GgadFieldPicker ggad_field_picker(const char *field, bool held)
{
    GgadFieldPicker picker = {.held = held};
    g_auto(GStrv) names = g_strsplit(field ? field : "", ".", (int)G_N_ELEMENTS(picker.names) - 1);
    for (gsize i = 0; names[i]; i++)
        picker.names[i] = ggad_name_quark(names[i], -1);
    return picker;
}

bool ggad_field_pick(GgadFieldPicker *picker, const GgadRecords *records, GgadValue *value)
{
    bool found = true;
    for (const GQuark *name = picker->names; *name && found; name++)
        found = ggad_is_record(*value) && ggad_record_field(records, *value, *name, value);
    found = found && !ggad_is_record(*value);
    if (!found && !(picker->held && picker->begun))
        return false;
    if (!found)
        *value = NAN;
    const bool repeats = picker->held && picker->begun && ggad_scalar_same(*value, picker->last);
    picker->begun = true;
    picker->last = *value;
    return !repeats;
}
