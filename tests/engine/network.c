#include "tests/engine/network.h"

#include "engine/formats/cdd.h"

#define OUTSIDE G_MAXUINT

typedef struct {
    guint from, to; /* atomic models by position, or OUTSIDE */
    const char *from_port, *to_port;
} Wire;

typedef struct {
    GgadProject *project;
    GRand *random;
    GArray *atoms, *wires;
} Builder;

#define PICK(random, ...) pick(random, (const char *const[]){__VA_ARGS__, NULL})

static const char *pick(GRand *random, const char *const *choices)
{
    return choices[g_rand_int_range(random, 0, (gint32)g_strv_length((char **)choices))];
}

/* Fixed times and simple actions, which the step loop has shortcuts for. */
static char *plain_script(GRand *random)
{
    GString *text = g_string_new("in: a b\nout: o p\nvar: x\nlist: l\nstate: s t\ninitial: s\nunmatched: ignore\n");
    g_string_append_printf(text, "s: %s\n", PICK(random, "1s", "2s"));
    g_string_append_printf(text, "t: %s\n", PICK(random, "0", "1s", "3s", "infinite"));
    g_string_append_printf(text, "int: s %s o!x { x = x + 1; }\nint: t s p!x o!2\n", PICK(random, "s", "t"));
    g_string_append_printf(text, "ext: s %s any(a) { x = a - 2; }\n", PICK(random, "s", "t"));
    g_string_append_printf(text, "ext: t %s any(a) or any(b) { x = x * 0.5; }\n", PICK(random, "s", "t"));
    return g_string_free(text, FALSE);
}

static char *random_script(GRand *random)
{
    GString *text = g_string_new("in: a b\nout: o p\nvar: x\nlist: l\nstate: s t u\ninitial: s\nunmatched: ignore\n");
    g_string_append_printf(text, "confluent: %s\n", PICK(random, "internal-first", "external-first", "external-only"));
    for (const char *const *state = (const char *const[]){"s", "t", "u", NULL}; *state; state++) {
        g_string_append_printf(text, "%s: %s\n", *state,
                               PICK(random, "0", "1s", "1s", "2s", "infinite", "randint(0, 3)", "exponential(2)"));
        g_string_append_printf(text, "int: %s %s ", *state, PICK(random, "s", "t", "u"));
        g_string_append_printf(text, "%s { x = mod(x + 1, 50); }\n",
                               PICK(random, "o!x", "p!x o!1", "p!rand(0, 9)", "o!len(l)", ""));
        if (g_rand_boolean(random))
            g_string_append_printf(text, "int: %s t [len(l) > 1] p!first(l) { pop(l); }\n", *state);
        g_string_append_printf(text, "ext: %s %s ", *state, PICK(random, "s", "t", "u"));
        g_string_append_printf(text, "%s ", PICK(random, "any(a)", "any(a) ? 1", "any(a) and a > 3"));
        g_string_append_printf(text, "%s { x = mod(x * 3 + a, 50); }\n", PICK(random, "", "keep"));
        if (g_rand_boolean(random))
            g_string_append_printf(text, "ext: %s %s any(b) and not any(a) { push(l, b); }\n", *state,
                                   PICK(random, "s", "t", "u"));
    }
    return g_string_free(text, FALSE);
}

static void add_port(GgadProject *project, GgadDefinition *coupled, const char *name, GgadDirection direction)
{
    ((GgadPort *)ggad_project_add_element(project, coupled, GGAD_ELEMENT_PORT, name))->direction = direction;
}

static void add_link(const Builder *builder, GgadDefinition *coupled, guint index, const GgadId *holders, guint first,
                     guint end)
{
    const Wire *wire = &g_array_index(builder->wires, Wire, index);
    const guint atoms[] = {wire->from, wire->to};
    const char *const ports[] = {wire->from_port, wire->to_port};
    GgadId ends[2];
    for (int i = 0; i < 2; i++)
        ends[i] = atoms[i] >= first && atoms[i] < end ? holders[atoms[i]] : GGAD_NO_ID;
    if (ends[0] == ends[1])
        return;
    g_autofree char *through = g_strdup_printf("w%u", index);
    GgadLink *link = ggad_project_add_element(builder->project, coupled, GGAD_ELEMENT_LINK, NULL);
    for (int i = 0; i < 2; i++) {
        const GgadComponent *component = ggad_definition_find(coupled, ends[i]);
        const bool final = component ? component->element.name[0] == 'm' : coupled->id == builder->project->top;
        if (!component && !final)
            add_port(builder->project, coupled, through, i == 0 ? GGAD_INPUT : GGAD_OUTPUT);
        ggad_endpoint_set(i == 0 ? &link->from : &link->to, ends[i], final ? ports[i] : through);
    }
}

/* Fills `coupled` with the atomic models from `first` up to `end`, some of them inside further coupled models. */
static void fill(const Builder *builder, GgadDefinition *coupled, guint first, guint end, guint levels)
{
    g_autofree GgadId *holders = g_new0(GgadId, builder->atoms->len);
    for (guint atom = first; atom < end;) {
        const bool wrap = levels > 0 && g_rand_boolean(builder->random);
        const guint next =
            wrap ? (guint)g_rand_int_range(builder->random, (gint32)atom + 1, (gint32)end + 1) : atom + 1;
        g_autofree char *name =
            wrap ? g_strdup_printf("group%u", builder->project->last_id) : g_strdup_printf("m%u", atom);
        GgadComponent *component = ggad_project_add_element(builder->project, coupled, GGAD_ELEMENT_COMPONENT, name);
        GgadDefinition *inner =
            wrap ? ggad_project_add_definition(builder->project, GGAD_DEFINITION_COUPLED, name) : NULL;
        component->definition = inner ? inner->id : g_array_index(builder->atoms, GgadId, atom);
        if (inner)
            fill(builder, inner, atom, next, levels - 1);
        while (atom < next)
            holders[atom++] = component->element.id;
    }
    /* The order of links must not matter either. */
    const guint count = builder->wires->len, shift = (guint)g_rand_int_range(builder->random, 0, (gint32)count);
    for (guint i = 0; i < count; i++)
        add_link(builder, coupled, (i + shift) % count, holders, first, end);
}

static void add_wires(const Builder *builder)
{
    const gint32 count = (gint32)builder->atoms->len;
    for (gint32 i = count * g_rand_int_range(builder->random, 1, 4); i > 0; i--) {
        Wire wire = {.from = (guint)g_rand_int_range(builder->random, -1, count)};
        wire.to = (guint)g_rand_int_range(builder->random, -1, count);
        wire.from_port = wire.from == OUTSIDE ? PICK(builder->random, "a", "b") : PICK(builder->random, "o", "p");
        wire.to_port = wire.to == OUTSIDE ? PICK(builder->random, "o", "p") : PICK(builder->random, "a", "b");
        if (wire.from != wire.to)
            g_array_append_val(builder->wires, wire);
    }
    g_array_append_val(builder->wires, ((Wire){0, OUTSIDE, "o", "o"}));
}

GgadProject *random_network(guint32 seed, guint32 nesting)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GArray) atoms = g_array_new(FALSE, FALSE, sizeof(GgadId));
    g_autoptr(GArray) wires = g_array_new(FALSE, FALSE, sizeof(Wire));
    const Builder builder = {ggad_project_new(), random, atoms, wires};
    GgadDefinition *top = ggad_project_add_definition(builder.project, GGAD_DEFINITION_COUPLED, "top");
    for (const char *port = "abop"; *port; port++)
        add_port(builder.project, top, (char[]){*port, '\0'}, *port < 'o' ? GGAD_INPUT : GGAD_OUTPUT);

    /* Now and then more than a word of the scheduler's bitmaps holds. */
    for (gint32 count = g_rand_int_range(random, 2, seed % 10 ? 9 : 90); count > 0; count--) {
        g_autofree char *text = seed % 3 == 0 && count % 4 ? plain_script(random) : random_script(random);
        GgadDefinition *atomic = ggad_cdd_parse(builder.project, text, NULL, NULL);
        ggad_project_put_definition(builder.project, atomic);
        g_array_append_val(atoms, atomic->id);
    }
    add_wires(&builder);
    GgadScenario *scenario = ggad_project_add_scenario(builder.project, "random");
    scenario->until = 15 * GGAD_SECOND;
    scenario->instant_limit = 600;
    scenario->mode = g_rand_boolean(random) ? GGAD_MODE_PARALLEL : GGAD_MODE_CLASSIC;
    for (int i = 0; i < 20; i++) {
        const GgadTime time = g_rand_int_range(random, 0, 12) * GGAD_SECOND;
        ggad_rows_append(scenario->inputs, time, PICK(random, "a", "b"), i % 7);
    }
    g_rand_set_seed(random, nesting);
    fill(&builder, top, 0, atoms->len, nesting ? 4 : 0);
    return builder.project;
}
