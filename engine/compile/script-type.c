/* Compiles a GADscript model's states and rules. */
#include <math.h>

#include "engine/compile/compiler.h"
#include "engine/compile/emit.h"
#include "engine/formats/script.h"
#include "engine/model/analysis/partial.h"
#include "engine/model/names.h"

typedef struct {
    GgadArena *arena;
    GgadEmitter emitter;
    GgadStateCode *states;
} Builder;

/* The rules that leave one state, as GgadRule. */
typedef struct {
    GPtrArray *externals, *guarded;
    const GgadRule *unguarded;
} Exits;

static int compare_elements(gconstpointer a, gconstpointer b)
{
    return ggad_name_compare((*(GgadElement *const *)a)->name, (*(GgadElement *const *)b)->name);
}

static int compare_outputs(gconstpointer a, gconstpointer b)
{
    return compare_elements(&(*(GgadStatement *const *)a)->target, &(*(GgadStatement *const *)b)->target);
}

static GgadSymbols variable_symbols(GgadArena *arena, const GgadDefinition *atomic, bool lists)
{
    g_autoptr(GPtrArray) chosen = g_ptr_array_new();
    GGAD_EACH(GgadVariable, variable, atomic->variables)
        if (variable->is_list == lists)
            g_ptr_array_add(chosen, variable);
    g_ptr_array_sort(chosen, compare_elements);
    return ggad_symbols_of_elements(arena, chosen);
}

static const GgadInstruction *compile_expression(Builder *builder, const GgadExpression *expression)
{
    if (expression)
        ggad_emit_expression(&builder->emitter, expression);
    return ggad_emitter_finish(&builder->emitter);
}

static GgadOutputCode compile_output(Builder *builder, const GgadStatement *output)
{
    GgadOutputCode code = {ggad_emitter_index(&builder->emitter, output->target), GGAD_NO_INDEX};
    if (output->value->kind == GGAD_EXPRESSION_VARIABLE)
        code.slot = ggad_emitter_index(&builder->emitter, output->value->element);
    else if (!ggad_expression_constant(output->value, &code.number))
        code.code = compile_expression(builder, output->value);
    return code;
}

static void compile_outputs(Builder *builder, GgadRuleCode *code, const GgadRule *rule)
{
    GgadOutputCode *outputs = ggad_arena_new(builder->arena, GgadOutputCode, rule->outputs->len);
    const GgadElement *previous = NULL;
    /* The sort is stable, and of several values for one port the first is sent. */
    g_ptr_array_sort(rule->outputs, compare_outputs);
    GGAD_EACH(const GgadStatement, output, rule->outputs) {
        if (output->target != previous)
            outputs[code->output_count++] = compile_output(builder, output);
        previous = output->target;
    }
    code->outputs = outputs;
}

static void compile_reads(Builder *builder, GgadRuleCode *code, const GgadRule *rule)
{
    g_autoptr(GPtrArray) ports = g_ptr_array_new();
    ggad_expression_collect_needed_ports(rule->guard, ports);
    guint32 *reads = ggad_arena_new(builder->arena, guint32, ports->len);
    GGAD_EACH(const GgadElement, port, ports)
        reads[code->read_count++] = ggad_emitter_index(&builder->emitter, port);
    code->reads = reads;
}

static void compile_rule(Builder *builder, GgadRuleCode *code, const GgadRule *rule)
{
    const GgadTransition *transition = rule->transition;
    *code = (GgadRuleCode){
        .target = &builder->states[ggad_emitter_index(&builder->emitter, &(GgadElement){.id = transition->target})],
        .keep = transition->keep && !transition->internal,
        .has_match = rule->has_match,
        .match = rule->match,
        .transition = transition};
    builder->emitter.live_inputs = !transition->internal;
    if (transition->internal)
        compile_outputs(builder, code, rule);
    else
        ggad_emit_remembering(&builder->emitter);
    GGAD_EACH(const GgadStatement, action, rule->actions)
        ggad_emit_action(&builder->emitter, action);
    code->actions = ggad_emitter_finish(&builder->emitter);
    code->guard = compile_expression(builder, rule->guard);
    if (!transition->internal)
        compile_reads(builder, code, rule);
}

static GgadRuleList compile_rules(Builder *builder, const GPtrArray *rules)
{
    GgadRuleCode *codes = ggad_arena_new(builder->arena, GgadRuleCode, rules->len);
    for (guint i = 0; i < rules->len; i++)
        compile_rule(builder, &codes[i], g_ptr_array_index(rules, i));
    return (GgadRuleList){codes, rules->len};
}

static void compile_timeout(Builder *builder, GgadStateCode *state, const Exits *exits, const GgadLifetime *lifetime)
{
    state->lifetime = GGAD_TIME_INFINITE;
    if (!exits->unguarded && exits->guarded->len == 0)
        return;
    if (exits->unguarded) {
        GgadRuleCode *code = ggad_arena_new(builder->arena, GgadRuleCode, 1);
        compile_rule(builder, code, exits->unguarded);
        state->unguarded = code;
    }
    state->guarded = compile_rules(builder, exits->guarded);
    state->timeout = state->guarded.count == 0 ? state->unguarded : NULL;

    double seconds;
    state->lifetime = lifetime->fixed;
    builder->emitter.live_inputs = false;
    if (lifetime->computed && ggad_expression_constant(lifetime->computed, &seconds))
        ggad_time_from_seconds(seconds, &state->lifetime);
    else
        state->computed = compile_expression(builder, lifetime->computed);
}

static void compile_states(Builder *builder, const GgadTypeCode *type, const GgadBehaviour *behaviour)
{
    const guint32 count = type->type.states.count;
    g_autofree Exits *exits = g_new(Exits, count);
    for (guint32 i = 0; i < count; i++)
        exits[i] = (Exits){g_ptr_array_new(), g_ptr_array_new()};
    GGAD_EACH(GgadRule, rule, behaviour->rules) {
        Exits *from = &exits[ggad_emitter_index(&builder->emitter, &(GgadElement){.id = rule->transition->source})];
        if (rule->guard)
            g_ptr_array_add(rule->transition->internal ? from->guarded : from->externals, rule);
        else
            from->unguarded = rule;
    }
    /* Timeouts go first, since they decide which ports the external rules must remember. */
    for (guint32 i = 0; i < count; i++) {
        builder->states[i] = (GgadStateCode){.type = type, .index = i};
        compile_timeout(builder, &builder->states[i], &exits[i], g_ptr_array_index(behaviour->lifetimes, i));
    }
    for (guint32 i = 0; i < count; i++) {
        builder->states[i].externals = compile_rules(builder, exits[i].externals);
        ggad_compile_rules_by_port(builder->arena, &builder->states[i], exits[i].externals);
        g_ptr_array_unref(exits[i].externals);
        g_ptr_array_unref(exits[i].guarded);
    }
}

static void lay_out_slots(const Builder *builder, GgadTypeCode *type, const GgadBehaviour *behaviour)
{
    type->slot_count = builder->emitter.slot_count;
    if (builder->emitter.draws) {
        type->stream_slot = type->slot_count;
        type->slot_count += GGAD_STREAM_SLOTS;
    }
    GgadSlot *slots = ggad_arena_new(builder->arena, GgadSlot, type->slot_count);
    GgadListItems *lists = ggad_arena_new(builder->arena, GgadListItems, type->type.lists.count);
    for (guint32 slot = type->type.variables.count; slot < builder->emitter.slot_count; slot++)
        slots[slot].number = INFINITY;
    GGAD_EACH(const GgadInitialValue, value, behaviour->initial_values)
        ggad_setup_put(builder->arena, ggad_emitter_index(&builder->emitter, &value->variable->element), slots, lists,
                       value);
    type->setup = (GgadSetup){slots, lists};
}

void ggad_compile_script(GgadCompiler *compiler, GgadTypeCode *type, const GgadDefinition *atomic)
{
    g_autoptr(GgadBehaviour) behaviour = ggad_parse_behaviour(atomic, compiler->project->registry, NULL);
    g_ptr_array_add(compiler->program->scripts, ggad_definition_ref(atomic));
    type->type.kind = GGAD_TYPE_SCRIPT;
    type->type.states = ggad_symbols_of_elements(compiler->arena, atomic->states);
    type->type.variables = variable_symbols(compiler->arena, atomic, false);
    type->type.lists = variable_symbols(compiler->arena, atomic, true);
    type->script = atomic;
    type->confluence = atomic->confluence;
    type->ignore_unmatched = atomic->ignore_unmatched;

    Builder builder = {.arena = compiler->arena,
                       .states = ggad_arena_new(compiler->arena, GgadStateCode, atomic->states->len)};
    ggad_emitter_init(&builder.emitter, compiler->arena, &type->type);
    type->states = builder.states;
    type->initial = &builder.states[ggad_symbols_find_id(&type->type.states, atomic->initial)];
    compile_states(&builder, type, behaviour);
    for (guint32 i = 0; i < atomic->states->len; i++)
        ggad_compile_inline_rules(compiler->program, &builder.states[i]);
    lay_out_slots(&builder, type, behaviour);
    compiler->program->stack_size = MAX(compiler->program->stack_size, builder.emitter.stack_size);
    ggad_emitter_clear(&builder.emitter);
}
