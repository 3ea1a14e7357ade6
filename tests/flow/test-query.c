#include "engine/check/check.h"
#include "engine/check/flow/query.h"
#include "engine/formats/passages.h"
#include "tests/flow/support.h"

static const char whole[] =
    "var: n\nn: 1000000\ncomponents: a[n]@GGad b@GGad\nin: cmd\nout: done\nlink: o@a p@b\nlink: cmd c@b\n"
    "link: r@b done\n[a]\nsource: a.cdd\nmake: { (kind = if(i > 2, \"big\", \"small\"), route = (next = i)) }\n"
    "== a\nout: o\nfunction: make() = (other = \"unseen\")\nstate: s\ninitial: s\ns: 1\nint: s s o!make()\n"
    "== b\nsimultaneous: each\nin: p c\nout: r\nvar: x\nlist: line\nfunction: f(j) = j.route.next\nstate: s\n"
    "initial: s { for k in 0..1 { x += k; } }\ns: 1\n"
    "ext: s s any(p) { let w = (item = p); w.at = f(p); insert_sorted(line, w, at); }\next: * * c == \"halt\"\n"
    "int: s s [len(line) > 0] r!with(first(line).item, ok = 1) { if (x > 0) { x = pop(line); } }";

typedef GStrv (*Ask)(GgadFlow *flow, GgadFlowQuestion question);

static void assert_answer(GgadFlow *flow, Ask ask, GgadFlowQuestion question, const char *expected)
{
    g_auto(GStrv) names = ask(flow, question);
    g_autofree char *answer = g_strjoinv(" ", names);
    g_assert_cmpstr(answer, ==, expected);
}

static void test_answers(void)
{
    g_autoptr(GgadProject) project = project_of(whole);
    GgadScenario *scenario = ggad_project_add_scenario(project, "inputs");
    ggad_rows_append(scenario->inputs, 0, "cmd", ggad_word("go", -1));
    ggad_rows_append(scenario->inputs, 1, "cmd.speed.top", 3);
    const GgadId b = model_named(project, "b")->id, top = project->top;
    g_autoptr(GgadFlow) flow = ggad_flow_new(project);
    g_clear_pointer(&project, ggad_project_free);

    assert_answer(flow, ggad_flow_fields, (GgadFlowQuestion){b, "P"}, "kind route");
    assert_answer(flow, ggad_flow_fields, (GgadFlowQuestion){b, "first(line).item.route"}, "next");
    assert_answer(flow, ggad_flow_fields, (GgadFlowQuestion){b, "line"}, "at item");
    assert_answer(flow, ggad_flow_fields, (GgadFlowQuestion){b, "c.speed"}, "top");
    assert_answer(flow, ggad_flow_fields,
                  (GgadFlowQuestion){b, "v", "let u = +; let w = pop(line); if (x) { let v = w.item; x = "},
                  "kind route");
    assert_answer(flow, ggad_flow_words, (GgadFlowQuestion){b, "p.kind"}, "big small");
    assert_answer(flow, ggad_flow_words, (GgadFlowQuestion){b, "c"}, "go halt");
    assert_answer(flow, ggad_flow_field_paths, (GgadFlowQuestion){top, "done"}, "kind ok route.next");
    assert_answer(flow, ggad_flow_words, (GgadFlowQuestion){b, "nothing ("}, "");
    assert_answer(flow, ggad_flow_words, (GgadFlowQuestion){b, "", .guess = true}, "big go halt small unseen");
}

static void test_unlinked_model(void)
{
    g_autoptr(GgadProject) project = project_of(whole);
    GgadDefinition *top = ggad_project_edit(project, project->top);
    ggad_definition_remove(top, ((const GgadElement *)g_ptr_array_index(top->components, 1))->id);
    g_autoptr(GgadFlow) flow = ggad_flow_new(project);
    assert_answer(flow, ggad_flow_fields, (GgadFlowQuestion){model_named(project, "b")->id, "last(line)"}, "at item");
}

/* Every text of the system, cut short at every place, as it is while it is typed. */
static void test_half_typed(void)
{
    g_autoptr(GgadProject) project = project_of(whole);
    ggad_text_set(&((GgadVariable *)ggad_project_edit(project, project->top)->variables->pdata[0])->value, "2");
    const GgadId b = model_named(project, "b")->id;
    g_autoptr(GHashTable) definitions = ggad_project_index(project);
    g_autoptr(GArray) passages = ggad_passages_new();
    GGAD_EACH(const GgadDefinition, definition, project->definitions)
        ggad_passages_of_definition(definitions, definition, passages);
    guint refused = 0;
    for (guint i = 0; i < passages->len; i++) {
        char *text = *g_array_index(passages, GgadPassage, i).text;
        for (char *end = text; *end; end++) {
            const char kept = *end;
            *end = '\0';
            g_autoptr(GgadFlow) flow = ggad_flow_new(project);
            g_auto(GStrv) fields = ggad_flow_fields(flow, (GgadFlowQuestion){b, "p", text, true});
            g_assert_nonnull(fields[0]);
            refused += !ggad_check(project, GGAD_NO_ID, NULL);
            *end = kept;
        }
    }
    g_assert_cmpuint(refused, >, 100);
    g_assert_true(ggad_check(project, GGAD_NO_ID, NULL));
}

void add_query_tests(void)
{
    g_test_add_func("/query/answers", test_answers);
    g_test_add_func("/query/unlinked-model", test_unlinked_model);
    g_test_add_func("/query/half-typed", test_half_typed);
}
