#include <glib/gi18n-lib.h>

#include "engine/compile/emit.h"
#include "engine/formats/script.h"

GgadCondition *ggad_condition_new(const GgadProgram *program, GgadNode node, const char *text,
                                  GgadDiagnostics *diagnostics)
{
    const GgadTypeCode *type = ggad_node_code(program, node);
    const GgadPlace place = {.definition = type->type.definition};
    if (!type->script) {
        ggad_error(diagnostics, place,
                   _("'%s' is not an atomic model with a state diagram; put the condition on one that is"),
                   ggad_program_name(program, node));
        return NULL;
    }
    g_autoptr(GgadExpression) expression = ggad_parse_expression(type->script, program->registry, text, diagnostics);
    if (!expression)
        return NULL;
    if (ggad_expression_uses(expression, GGAD_FUNCTION_RANDOM)) {
        ggad_error(
            diagnostics, place,
            _("a condition cannot use random numbers, because that would change the run; remove the random function"));
        return NULL;
    }
    GgadCondition *condition = g_new0(GgadCondition, 1);
    g_auto(GgadEmitter) emitter;
    ggad_emitter_init(&emitter, &condition->arena, &type->type);
    emitter.live_inputs = true;
    ggad_emit_number(&emitter, expression);
    condition->node = node;
    condition->code = ggad_emitter_finish(&emitter);
    condition->stack_size = emitter.stack_size;
    return condition;
}

void ggad_condition_free(GgadCondition *condition)
{
    if (condition)
        ggad_arena_clear(&condition->arena);
    g_free(condition);
}
