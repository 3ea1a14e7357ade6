#include "engine/check/validate.h"
#include "engine/compile/cells/space-compiler.h"
#include "engine/compile/compiler.h"

static GgadSymbols port_symbols(GgadArena *arena, GgadPortOwner owner, GgadDirection direction)
{
    if (owner.class)
        return ggad_symbols_of_names(arena, direction == GGAD_INPUT ? owner.class->inputs : owner.class->outputs);
    g_autoptr(GPtrArray) ports = g_ptr_array_new();
    GGAD_EACH(GgadPort, port, owner.definition->ports)
        if (port->direction == direction)
            g_ptr_array_add(ports, port);
    return ggad_symbols_of_elements(arena, ports);
}

static const GgadTypeCode *compile_type(GgadCompiler *compiler, GgadPortOwner owner)
{
    gpointer key = owner.class ? (gpointer)owner.class : (gpointer)owner.definition;
    GgadTypeCode *type = g_hash_table_lookup(compiler->types, key);
    if (type)
        return type;
    GGAD_EACH(const GgadComponent, component, owner.definition ? owner.definition->components : NULL)
        compile_type(compiler, ggad_port_owner_of(compiler->project, compiler->definitions, component));
    type = ggad_arena_new(compiler->arena, GgadTypeCode, 1);
    g_hash_table_insert(compiler->types, key, type);
    type->node_count = 1;
    type->stream_slot = GGAD_NO_INDEX;
    type->type.name = ggad_arena_string(compiler->arena, owner.class ? owner.class->name : owner.definition->name);
    type->type.inputs = port_symbols(compiler->arena, owner, GGAD_INPUT);
    type->type.outputs = port_symbols(compiler->arena, owner, GGAD_OUTPUT);
    if (owner.definition) {
        type->type.definition = owner.definition->id;
        type->file = ggad_arena_string(compiler->arena, owner.definition->file);
    }

    if (owner.class)
        ggad_compile_class(compiler, type, owner.class);
    else if (owner.definition->kind == GGAD_DEFINITION_ATOMIC)
        ggad_compile_script(compiler, type, owner.definition);
    else if (owner.definition->space)
        ggad_compile_space(compiler, type, owner.definition);
    else
        ggad_compile_coupled(compiler, type, owner.definition);
    if (type->type.kind != GGAD_TYPE_COUPLED)
        compiler->program->most_inputs = MAX(compiler->program->most_inputs, type->type.inputs.count);
    return type;
}

GgadProgram *ggad_compile(const GgadProject *project, GgadId root, GgadDiagnostics *diagnostics)
{
    root = root == GGAD_NO_ID ? project->top : root;
    if (!ggad_validate(project, root, diagnostics))
        return NULL;
    g_autoptr(GgadProgram) program = g_atomic_rc_box_new0(GgadProgram);
    program->scripts = g_ptr_array_new_with_free_func((GDestroyNotify)ggad_definition_unref);
    program->registry = ggad_registry_ref(project->registry);
    program->imported = project->imported;

    g_autoptr(GHashTable) definitions = ggad_project_index(project);
    g_autoptr(GHashTable) types = g_hash_table_new(NULL, NULL);
    g_autoptr(GgadPortFinder) ports = ggad_port_finder_new();
    GgadCompiler compiler = {project, program, &program->arena, definitions, types, ports};
    const GgadPortOwner top = {.definition = ggad_project_definition(project, root)};
    ggad_compile_routes(program, compile_type(&compiler, top));
    return g_steal_pointer(&program);
}
