/* How arrays, functions, start actions and the "any state" mark are drawn. */
#include "tests/diagram/legible.h"
#include "tests/diagram/sketch.h"

#include "ui/diagram/layout.h"
#include "ui/diagram/routing/path.h"
#include "ui/diagram/scene-private.h"
#include "ui/diagram/shapes/tidy.h"

static const char counter[] = "in: add\n"
                              "out: total\n"
                              "var: n\n"
                              "function: twice(x) = 2 * x\n"
                              "function: cost(a,b) = 1000000 * a + 2000000 * b + 3000000 * a * b\n"
                              "state: short long\n"
                              "initial: short { n = 100; }\n"
                              "short: 2\n"
                              "long: 4\n"
                              "ext: * * any(add) { n+=add; }\n"
                              "int: short long total!n { n = 1;\n n = 2; }\n"
                              "int: long short { let t = n; if (t > 3) { n = 0; } else { n = twice(t); } }\n";

static const char ring[] = "[top]\n"
                           "var : n\n"
                           "n : 50\n"
                           "components : one@GGad a[n]@GGad b[3]@GGad\n"
                           "out : total\n"
                           "link : total@a[i] add@a[mod(i+1,N)]\n"
                           "link : total@a[i] add@a[mod(i - 1, n)]\n"
                           "link : total@a[i] add@b[i]\n"
                           "link : total@one add@a[0]\n"
                           "link : total@b total\n"
                           "link : total@b[2] add@one\n"
                           "[one]\nsource : model.cdd\n"
                           "[a]\nsource : model.cdd\nn : { i + 1 }\ntwice : { x * n }\n"
                           "[b]\nsource : model.cdd\n";

/* The lines of a part with bars between them, and plain blanks. */
static void assert_shows(const GgadScene *scene, GgadId element, GgadPart part, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);
    GGAD_EACH_IN(const GgadWords, words, ggad_scene_shape(scene, element)->words)
        if (words->part == part)
            g_string_append_printf(text, "%s%s", text->len ? "|" : "", pango_layout_get_text(words->layout));
    g_string_replace(text, "\u00a0", " ", 0);
    g_string_replace(text, "\u2060", "", 0);
    g_assert_cmpstr(text->str, ==, expected);
}

static void assert_hit(const GgadScene *scene, GgadId element, GgadPart part, GgadField field)
{
    const GgadRect bounds = ggad_scene_part_bounds(scene, (GgadHit){element, .part = part});
    const GgadHit hit = ggad_scene_hit(scene, ggad_point_add(ggad_rect_centre(bounds), (GgadPoint){0, 1}), 4, NULL);
    g_assert_cmpuint(hit.element, ==, element);
    g_assert_cmpint(ggad_hit_field(hit), ==, field);
}

static GgadId line_at(const GgadScene *scene, guint index)
{
    return ((const GgadShape *)scene->lines->pdata[index])->id;
}

static GgadScene *lay_out(GgadProject *project)
{
    g_assert_true(ggad_layout_complete_one(project, project->top, NULL));
    GgadScene *scene = ggad_scene_new(project, project->top);
    assert_legible(scene, "the layout");
    return scene;
}

static void test_atomic(void)
{
    g_autoptr(GgadProject) project = sketch_read(NULL, counter);
    g_autoptr(GgadScene) scene = lay_out(project);
    const GgadId any = sketch_named(project, GGAD_ELEMENT_STATE, GGAD_ANY_STATE);
    assert_shows(scene, any, GGAD_PART_BODY, "any state");
    assert_hit(scene, any, GGAD_PART_BODY, GGAD_FIELD_NONE);
    g_assert_cmpuint(scene->lines->len, ==, 3);

    const GgadId initial = sketch_named(project, GGAD_ELEMENT_STATE, "short");
    assert_shows(scene, initial, GGAD_PART_START, "at the start|{ n = 100 }");
    assert_hit(scene, initial, GGAD_PART_START, GGAD_FIELD_START);
    assert_hit(scene, initial, GGAD_PART_TIME, GGAD_FIELD_TIME);

    assert_shows(scene, line_at(scene, 0), GGAD_PART_LABEL, "any(add)|{ n += add }");
    assert_shows(scene, line_at(scene, 1), GGAD_PART_LABEL, "total!n|{ n = 1; n = 2 }");
    assert_shows(scene, line_at(scene, 2), GGAD_PART_LABEL, "{ let t = n; if (t > 3) { n = 0; … }");
    g_assert_false(ggad_scene_is_abridged(scene, line_at(scene, 1)));
    g_assert_true(ggad_scene_is_abridged(scene, line_at(scene, 2)));
}

static void test_functions(void)
{
    g_autoptr(GgadProject) project = sketch_read(NULL, counter);
    g_autoptr(GgadScene) scene = lay_out(project);
    const GgadId cost = sketch_named(project, GGAD_ELEMENT_FUNCTION, "cost");
    assert_shows(scene, cost, GGAD_PART_NAME, "cost(a, b)");
    assert_shows(scene, cost, GGAD_PART_VALUE, "1000000 * a + 2000000 * …");
    assert_hit(scene, cost, GGAD_PART_VALUE, GGAD_FIELD_BODY);

    const double width = ggad_scene_element_bounds(scene, cost).width;
    ggad_text_set(&((GgadUserFunction *)sketch_element(project, cost))->body, "1");
    ggad_scene_update(scene, project, project->top);
    g_assert_cmpfloat(ggad_scene_element_bounds(scene, cost).width, ==, width);

    const GgadId variable = sketch_named(project, GGAD_ELEMENT_VARIABLE, "n");
    ggad_scene_store_position(scene, sketch_edit(project), cost, (GgadPoint){-500, 700});
    ggad_scene_update(scene, project, project->top);
    g_assert_cmpfloat(ggad_scene_position(scene, variable).y, ==, 700);
    g_ptr_array_set_size(sketch_edit(project)->variables, 0);
    ggad_scene_update(scene, project, project->top);
    g_assert_cmpfloat(ggad_scene_position(scene, cost).y, ==, 700);
}

static void test_tidy(void)
{
    static const char *const cases[][2] = {
        {"a-=1;b*=-2", "a -= 1; b *= -2"}, {"a<=b", "a<=b"}, {"a==b", "a==b"}, {"x=-1", "x = -1"}, {"p!=q", "p!=q"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *tidy = ggad_tidy_expression(cases[i][0]);
        g_assert_cmpstr(tidy, ==, cases[i][1]);
    }
    g_autofree char *cut = ggad_tidy_briefly("ñññññññññññññ\xff", 8);
    g_assert_cmpstr(cut, ==, "ññññññ\u00a0…");
}

static void test_arrays(void)
{
    g_autoptr(GgadProject) project = sketch_read(ring, counter);
    g_autoptr(GgadScene) scene = lay_out(project);
    const GgadId a = sketch_named(project, GGAD_ELEMENT_COMPONENT, "a");
    const GgadId n = sketch_named(project, GGAD_ELEMENT_VARIABLE, "n");
    assert_shows(scene, a, GGAD_PART_COPIES, "× n = 50");
    assert_shows(scene, a, GGAD_PART_BODY, "model|n = i + 1\ntwice(x) = x * n");
    assert_hit(scene, a, GGAD_PART_COPIES, GGAD_FIELD_COPIES);
    assert_shows(scene, sketch_named(project, GGAD_ELEMENT_COMPONENT, "b"), GGAD_PART_COPIES, "× 3");
    assert_shows(scene, n, GGAD_PART_NONE, "Parameters");

    ggad_text_set(&((GgadVariable *)sketch_element(project, n))->value, "7");
    ggad_scene_update(scene, project, project->top);
    assert_shows(scene, a, GGAD_PART_COPIES, "× n = 7");
    ggad_text_set(&((GgadVariable *)sketch_element(project, n))->value, "-1");
    ggad_scene_update(scene, project, project->top);
    assert_shows(scene, a, GGAD_PART_COPIES, "× n");
}

static void test_link_labels(void)
{
    g_autoptr(GgadProject) project = sketch_read(ring, counter);
    g_autoptr(GgadScene) scene = lay_out(project);
    static const char *const labels[] = {"next", "previous", "same index", "a[0]", ""};
    for (guint i = 0; i < G_N_ELEMENTS(labels); i++)
        assert_shows(scene, line_at(scene, i), GGAD_PART_TO_COPY, labels[i]);
    assert_shows(scene, line_at(scene, 5), GGAD_PART_FROM_COPY, "b[2]");
    assert_hit(scene, line_at(scene, 0), GGAD_PART_TO_COPY, GGAD_FIELD_TO_COPY);
    assert_hit(scene, line_at(scene, 5), GGAD_PART_FROM_COPY, GGAD_FIELD_FROM_COPY);

    /* Each link from the array to itself has a lane of its own over the box. */
    const GgadRect box = ggad_scene_element_bounds(scene, sketch_named(project, GGAD_ELEMENT_COMPONENT, "a"));
    for (guint i = 0; i < 2; i++)
        g_assert_cmpfloat(ggad_path_bounds(ggad_scene_shape(scene, line_at(scene, i))->path).y, ==,
                          box.y - GGAD_LAP_PITCH * (i + 1));

    /* Round a smaller ring than the array is not to the next copy. */
    ggad_string_set(&((GgadLink *)sketch_element(project, line_at(scene, 0)))->to_copy, "mod(i + 1, 4)");
    ggad_string_set(&((GgadLink *)sketch_element(project, line_at(scene, 2)))->to_copy, NULL);
    ggad_scene_update(scene, project, project->top);
    assert_shows(scene, line_at(scene, 0), GGAD_PART_TO_COPY, "a[i] → a[mod(i + 1, 4)]");
    assert_shows(scene, line_at(scene, 2), GGAD_PART_FROM_COPY, "a[i] → all");
    g_autoptr(GgadScene) fresh = ggad_scene_new(project, project->top);
    GGAD_EACH(const GgadShape, line, scene->lines)
        g_assert_cmpuint(line->look, ==, ggad_scene_shape(fresh, line->id)->look);
}

void add_language_tests(void)
{
    g_test_add_func("/language/atomic", test_atomic);
    g_test_add_func("/language/functions", test_functions);
    g_test_add_func("/language/tidy", test_tidy);
    g_test_add_func("/language/arrays", test_arrays);
    g_test_add_func("/language/link-labels", test_link_labels);
}
