/* The values that one instance has of its own. */
#include "engine/compile/compiler.h"
#include "engine/formats/script.h"

void ggad_setup_put(GgadArena *arena, guint32 index, GgadSlot *slots, GgadListItems *lists,
                    const GgadInitialValue *value)
{
    if (value->items)
        lists[index] = (GgadListItems){ggad_arena_copy(arena, value->items->data, value->items->len, sizeof(double)),
                                       value->items->len};
    else
        slots[index].number = value->value;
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
        const GgadVariable *variable =
            type->script ? ggad_definition_find_named(type->script, GGAD_ELEMENT_VARIABLE, parameter->name) : NULL;
        if (known) {
            GgadSlot *slot = &slots[type->type.variables.count + (known - type->class->parameters)];
            g_free(ggad_class_parameter_parse(known, parameter->value, &slot->setting));
        } else if (variable) {
            g_autoptr(GgadInitialValue) value = ggad_parse_initial_value(variable, parameter->value, NULL);
            const GgadSymbols *symbols = variable->is_list ? &type->type.lists : &type->type.variables;
            ggad_setup_put(arena, ggad_symbols_find_id(symbols, variable->element.id), slots, lists, value);
        }
    }
    return ggad_arena_copy(arena, &(GgadSetup){slots, lists}, 1, sizeof(GgadSetup));
}
