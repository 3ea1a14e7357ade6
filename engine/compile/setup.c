/* The values that one instance has of its own. */
#include "engine/compile/compiler.h"

#include "engine/formats/script.h"
#include "engine/model/analysis/constants.h"
#include <math.h>

void ggad_setup_put(GgadProgram *program, guint32 index, GgadSlot *slots, GgadListItems *lists,
                    const GgadInitialValue *value)
{
    const guint32 count = value->items ? value->items->len : 1;
    GgadValue *own =
        value->items ? ggad_arena_copy(&program->arena, value->items->data, count, sizeof *own) : &slots[index].number;
    if (value->items)
        lists[index] = (GgadListItems){own, count};
    else
        *own = value->value;
    program->mixed |= ggad_initial_value_is_mixed(value);
    for (guint32 i = 0; value->records.count > 0 && i < count; i++)
        if (ggad_value_import(&program->records, &value->records, &own[i]) != GGAD_RECORD_OK)
            own[i] = NAN;
}

const GgadSetup *ggad_compile_setup(GgadCompiler *compiler, const GgadTypeCode *type, const GgadComponent *component)
{
    if (!component->parameters || (!type->script && !type->class))
        return &type->setup;
    GgadArena *arena = compiler->arena;
    GgadSlot *slots = ggad_arena_copy(arena, type->setup.slots, type->slot_count, sizeof *slots);
    GgadListItems *lists = ggad_arena_copy(arena, type->setup.lists, type->type.lists.count, sizeof *lists);
    GGAD_EACH(const GgadParameter, parameter, component->parameters) {
        const GgadClassParameter *known = type->class ? ggad_class_parameter(type->class, parameter->name) : NULL;
        guint32 index = 0;
        const GgadVariable *variable = ggad_type_variable(type, parameter->name, &index);
        if (known) {
            GgadSlot *slot = &slots[type->type.variables.count + (known - type->class->parameters)];
            g_free(ggad_class_parameter_parse(known, parameter->value, &slot->setting));
        } else if (variable) {
            g_autoptr(GgadInitialValue) value = ggad_parse_initial_value(variable, parameter->value, NULL);
            ggad_setup_put(compiler->program, index, slots, lists, value);
        }
    }
    return ggad_arena_copy(arena, &(GgadSetup){slots, lists}, 1, sizeof(GgadSetup));
}
