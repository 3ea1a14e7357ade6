/* Moving about in arrays: a view's path, and the values of the copy that it shows. */
#include "tests/diagram/sketch.h"

#include "ui/document/view.h"

static const char lines[] = "[top]\n"
                            "var : n\n"
                            "n : 5\n"
                            "components : line[n]\n"
                            "[line]\n"
                            "var : length\n"
                            "length : { i + 2 }\n"
                            "components : s[length]@GGad\n"
                            "[s]\n"
                            "source : model.cdd\n"
                            "id : { 100 * length + i }\n"
                            "f : { x + i }\n";

typedef struct {
    GgadDocument *document;
    GgadView *view;
    GgadId line, station;
} Fixture;

static void set_up(Fixture *fixture, gconstpointer data)
{
    GgadProject *project = sketch_read(lines, "var: id\nfunction: f(x) = x\nstate: a\ninitial: a\n");
    fixture->line = sketch_named(project, GGAD_ELEMENT_COMPONENT, "line");
    fixture->document = ggad_document_new_for_project(project);
    fixture->view = ggad_view_new_watching(fixture->document, NULL, 0);
    g_assert_true(ggad_view_enter_copy(fixture->view, fixture->line, 3));
    fixture->station = ((const GgadElement *)ggad_view_definition(fixture->view)->components->pdata[0])->id;
    g_assert_true(ggad_view_enter_copy(fixture->view, fixture->station, 4));
}

static void tear_down(Fixture *fixture, gconstpointer data)
{
    g_object_unref(fixture->view);
    g_object_unref(fixture->document);
}

static void assert_path(const Fixture *fixture, const char *expected)
{
    guint length = 0;
    const GgadId *path = ggad_view_path(fixture->view, &length);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < length; i++) {
        if (ggad_is_copy_step(path[i]))
            g_string_append_printf(text, "[%u]", ggad_step_copy(path[i]));
        else
            g_string_append(text, path[i] == fixture->line ? "line" : ".s");
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void set_copies(const Fixture *fixture, const char *copies)
{
    GgadProject *project = ggad_document_begin(fixture->document, "Resize");
    ggad_string_set(&((GgadComponent *)sketch_element(project, fixture->line))->copies, copies);
    ggad_document_commit(fixture->document);
}

static void test_moving(Fixture *fixture, gconstpointer data)
{
    assert_path(fixture, "line[3].s[4]");
    g_assert_cmpuint(ggad_view_component(fixture->view)->element.id, ==, fixture->station);
    ggad_view_show_copy(fixture->view, 1);
    assert_path(fixture, "line[3].s[1]");
    ggad_view_leave(fixture->view);
    assert_path(fixture, "line[3]");
    g_assert_true(ggad_view_is_selected(fixture->view, fixture->station));
    ggad_view_show_path(fixture->view, (const GgadId[]){fixture->line, fixture->station}, 2);
    assert_path(fixture, "line[0].s[0]");
}

static void test_values(Fixture *fixture, gconstpointer data)
{
    g_autoptr(GgadDrawnInstance) instance = ggad_view_instance(fixture->view);
    g_assert_cmpuint(instance->copy_count, ==, 5);
    g_autoptr(GgadDefinition) shown = ggad_definition_copy(instance->definition);
    ggad_instance_apply_values(instance, shown);
    g_assert_cmpstr(((const GgadVariable *)shown->variables->pdata[0])->value.text, ==, "504");
    g_assert_cmpstr(g_strstrip(((GgadUserFunction *)shown->functions->pdata[0])->body.text), ==, "x + i");
}

static void test_resizing(Fixture *fixture, gconstpointer data)
{
    set_copies(fixture, "n +");
    assert_path(fixture, "line[3].s[4]");
    set_copies(fixture, "2");
    assert_path(fixture, "line[1].s[2]");
    set_copies(fixture, NULL);
    assert_path(fixture, "line.s[2]");
    ggad_document_undo(fixture->document);
    assert_path(fixture, "line[0].s[1]");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/paths/moving", Fixture, NULL, set_up, test_moving, tear_down);
    g_test_add("/paths/values", Fixture, NULL, set_up, test_values, tear_down);
    g_test_add("/paths/resizing", Fixture, NULL, set_up, test_resizing, tear_down);
    return g_test_run();
}
