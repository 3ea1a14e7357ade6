#include "engine/sim/interpreter.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/model/limits.h"
#include "engine/model/number.h"
#include "engine/sim/cells/grid.h"

static char *explain_list_trouble(const GgadInstruction *instruction, const GgadList *list, const char *name, double x)
{
    if (instruction->opcode == GGAD_OP_APPEND)
        return g_strdup_printf(_("the list '%s' is too long for the memory or for the limit of %u items; remove items "
                                 "as fast as they arrive"),
                               name, GGAD_MAX_LIST_LENGTH);
    if (list->length == 0)
        return g_strdup_printf(_("the list '%s' is empty; check first that len(%s) > 0"), name, name);
    return g_strdup_printf(_("the list '%s' has no position %s; use a whole number from 0 to %u"), name,
                           ggad_number_text(x).text, list->length - 1);
}

static G_GNUC_NO_INLINE double fail_on_list(GgadRun *run, const GgadInstance *instance,
                                            const GgadInstruction *instruction, double x)
{
    const char *name = instance->state->type->type.lists.items[instruction->operand].name;
    run->trouble = explain_list_trouble(instruction, &run->lists[instance->extra + instruction->operand], name, x);
    return NAN;
}

static G_GNUC_NO_INLINE void fail_to_draw(GgadRun *run, const GgadFunction *function, const double *arguments,
                                          const char *need)
{
    g_autoptr(GString) given = g_string_new(NULL);
    for (guint i = 0; i < function->arity; i++)
        g_string_append_printf(given, "%s%s", i ? ", " : "", ggad_number_text(arguments[i]).text);
    run->trouble =
        g_strdup_printf(_("%s(%s) cannot give a random number; it needs %s"), function->name, given->str, need);
}

static double draw(GgadRun *run, const GgadInstance *instance, const GgadFunction *function, const double *arguments)
{
    const char *need = NULL;
    const double drawn = ggad_draw(ggad_instance_stream(run, instance), function->id, arguments, &need);
    if (G_UNLIKELY(need))
        fail_to_draw(run, function, arguments, need);
    return drawn;
}

#define LIST (&run->lists[instance->extra + code->operand])

#define BINARY_CASE(opcode, left, right, result) \
    case opcode: {                               \
        const double a = (left), b = (right);    \
        x = (result);                            \
        break;                                   \
    }

#define BINARY_CASES(name, result)                                \
    BINARY_CASE(GGAD_OP_##name, *--top, x, result)                \
    BINARY_CASE(GGAD_OP_##name##_NUMBER, x, code->number, result) \
    BINARY_CASE(GGAD_OP_##name##_SLOT, x, slots[code->operand].number, result)

#define CELL_CASES(name, result)                                       \
    BINARY_CASE(GGAD_OP_CELL_##name, *--top, x, result)                \
    BINARY_CASE(GGAD_OP_CELL_##name##_NUMBER, x, code->number, result) \
    BINARY_CASE(GGAD_OP_CELL_##name##_NEIGHBOUR, x, ggad_grid_neighbour(run->grid, code), result)

double ggad_execute(GgadRun *run, const GgadInstance *instance, const GgadInstruction *code)
{
    GgadSlot *slots = run->slots + instance->first_slot;
    double *top = run->stack;
    for (double x = 0;; code++) {
        switch (code->opcode) {
            GGAD_BINARY_OPERATORS(BINARY_CASES)
            GGAD_CELL_BINARY_OPERATORS(CELL_CASES)
        case GGAD_OP_RETURN:
            return x;
        case GGAD_OP_NUMBER:
            x = code->number;
            break;
        case GGAD_OP_LOAD:
            x = slots[code->operand].number;
            break;
        case GGAD_OP_STORE:
            slots[code->operand].number = x;
            break;
        case GGAD_OP_INPUT:
            x = run->bag.values[code->operand];
            break;
        case GGAD_OP_PUSH:
            *top++ = x;
            break;
        case GGAD_OP_SKIP:
            code += code->operand;
            break;
        case GGAD_OP_SKIP_IF_ZERO:
            code += x == 0 ? code->operand : 0;
            break;
        case GGAD_OP_SKIP_UNLESS_ZERO:
            code += x != 0 ? code->operand : 0;
            break;
        case GGAD_OP_CALL:
            *top = x;
            top -= code->operand;
            x = code->function->evaluate(top);
            break;
        case GGAD_OP_DRAW:
            *top = x;
            top -= code->operand;
            x = draw(run, instance, code->function, top);
            if (G_UNLIKELY(run->trouble))
                return NAN;
            break;
        case GGAD_OP_NOW:
            x = ggad_time_to_seconds(run->now);
            break;
        case GGAD_OP_ELAPSED:
            x = ggad_time_to_seconds(run->now - instance->last);
            break;
        case GGAD_OP_REMAINING:
            x = instance->timeout == GGAD_TIME_INFINITE ? INFINITY : ggad_time_to_seconds(instance->timeout - run->now);
            break;
        case GGAD_OP_LENGTH:
            x = LIST->length;
            break;
        case GGAD_OP_CLEAR:
            LIST->length = 0;
            break;
        case GGAD_OP_FIRST:
        case GGAD_OP_LAST:
            if (LIST->length == 0)
                return fail_on_list(run, instance, code, x);
            x = ggad_list_at(LIST, code->opcode == GGAD_OP_FIRST ? 0 : LIST->length - 1);
            break;
        case GGAD_OP_AT:
            if (!(x >= 0 && x < LIST->length && x == (guint32)x))
                return fail_on_list(run, instance, code, x);
            x = ggad_list_at(LIST, (guint32)x);
            break;
        case GGAD_OP_APPEND:
            if (!ggad_list_push(LIST, x))
                return fail_on_list(run, instance, code, x);
            break;
        case GGAD_OP_POP:
            if (LIST->length == 0)
                return fail_on_list(run, instance, code, x);
            ggad_list_pop(LIST);
            break;
        case GGAD_OP_NEIGHBOUR:
            x = ggad_grid_neighbour(run->grid, code);
            break;
        case GGAD_OP_STRAY:
            ggad_grid_stray(run, code->text);
            return NAN;
        case GGAD_OP_CELL_VARIABLE:
            x = ggad_grid_variable(run->grid, code);
            break;
        case GGAD_OP_CELL_CALL:
            *top = x;
            top -= code->operand;
            x = ggad_grid_call(run, instance, code, top);
            if (G_UNLIKELY(run->trouble))
                return NAN;
            break;
        case GGAD_OP_SKIP_IF_TRUE:
            code += x == 1 ? code->operand : 0;
            break;
        case GGAD_OP_SKIP_UNLESS_TRUE:
            code += x == 1 ? 0 : code->operand;
            break;
        case GGAD_OP_SKIP_IF_NEAR:
            code += ggad_cell_near(x, code->number) ? code->operand : 0;
            break;
        case GGAD_OP_SKIP_UNLESS_NEAR:
            code += ggad_cell_near(x, code->number) ? 0 : code->operand;
            break;
        default:
            __builtin_unreachable();
        }
    }
}
