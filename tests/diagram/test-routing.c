/* The ways that arrows and links take by themselves. */
#include "tests/diagram/legible.h"
#include "tests/diagram/sketch.h"

#include "ui/diagram/routing/path.h"
#include "ui/diagram/scene-private.h"

static void test_loops_and_parallels(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_ATOMIC);
    GgadId a = sketch_state(project, "a", 0, 0), b = sketch_state(project, "b", 280, 40);
    for (int i = 0; i < 3; i++) {
        sketch_transition(project, a, a, false, "x == 1 { n = n + 1; }");
        sketch_transition(project, a, b, false, "x == 2");
        sketch_transition(project, b, a, true, "y!n");
    }
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    assert_legible(scene, "loops and parallels");
    GGAD_EACH(const GgadShape, line, scene->lines) {
        g_assert_cmpfloat(ggad_path_length(line->path), >, 60);
        g_assert_cmpuint(ggad_scene_hit(scene, line->middle, 4, NULL).element, ==, line->id);
        g_assert_cmpuint(ggad_scene_hit(scene, line->position, 4, NULL).element, ==, line->id);
        GGAD_EACH(const GgadShape, other, scene->lines)
            if (other != line)
                g_assert_cmpfloat(ggad_point_distance(ggad_path_nearest(other->path, line->middle).at, line->middle), >,
                                  20);
    }
}

static void test_arrow_avoids_bubbles(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_ATOMIC);
    GgadId a = sketch_state(project, "a", 0, 0), b = sketch_state(project, "b", 500, 0);
    GgadId obstacles[] = {sketch_state(project, "in_the_way", 170, 0), sketch_state(project, "too", 350, 10)};
    GgadId arrows[] = {sketch_transition(project, a, b, false, ""), sketch_transition(project, b, a, true, "")};
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    for (int i = 0; i < 4; i++)
        for (int step = 0; step <= 100; step++)
            g_assert_cmpfloat(ggad_shape_distance(ggad_scene_shape(scene, obstacles[i / 2]),
                                                  ggad_scene_point_along(scene, arrows[i % 2], step / 100.0)),
                              >, 5);
}

static void test_links_go_round_boxes(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_COUPLED);
    GgadId p = sketch_queue(project, "p", 0, 0), q = sketch_queue(project, "q", 500, 0);
    GgadId obstacle = sketch_queue(project, "obstacle", 250, 400);
    GgadId forward = sketch_link(project, p, "out", q, "in");
    sketch_link(project, q, "out", p, "done");
    sketch_link(project, obstacle, "out", obstacle, "in");
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    g_assert_cmpuint(ggad_scene_shape(scene, forward)->path->len, ==, 2);
    for (int y = -63; y < 70; y += 21) {
        ggad_scene_store_position(scene, sketch_edit(project), obstacle, (GgadPoint){253.5, y});
        ggad_scene_update(scene, project, project->top);
        assert_legible(scene, "a moved box");
    }
}

static void test_junctions(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_COUPLED);
    GgadId p = sketch_queue(project, "p", 0, 0), q = sketch_queue(project, "q", 300, 0),
           r = sketch_queue(project, "r", 300, 200);
    GgadId straight = sketch_link(project, p, "out", q, "in"), branch = sketch_link(project, p, "out", r, "in");
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    const GArray *junctions = ggad_scene_shape(scene, branch)->junctions;
    g_assert_cmpuint(junctions->len, ==, 1);
    g_assert_cmpfloat(GGAD_POINTS(junctions)[0].y, ==, ggad_scene_shape(scene, straight)->middle.y);

    ggad_definition_remove(sketch_edit(project), straight);
    ggad_scene_update(scene, project, project->top);
    g_assert_cmpuint(junctions->len, ==, 0);
}

/* Both inputs feed the first queue, and the lower one feeds the second too, which the upper one must not seem to. */
static void test_no_dot_joins_strangers(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_COUPLED);
    GgadId shared = sketch_queue(project, "shared", 300, 200), own = sketch_queue(project, "own", 300, 20);
    sketch_port(project, "upper", GGAD_INPUT, 0, 0);
    sketch_port(project, "lower", GGAD_INPUT, 0, 30);
    GgadId strangers[] = {sketch_link(project, GGAD_NO_ID, "upper", shared, "in"),
                          sketch_link(project, GGAD_NO_ID, "lower", own, "in")};
    sketch_link(project, GGAD_NO_ID, "lower", shared, "in");
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    assert_legible(scene, "a fork beside a join");
    GGAD_EACH(const GgadShape, link, scene->lines) {
        GGAD_EACH_IN(const GgadPoint, dot, link->junctions) {
            double apart = 0;
            for (int i = 0; i < 2; i++)
                apart +=
                    ggad_point_distance(ggad_path_nearest(ggad_scene_shape(scene, strangers[i])->path, *dot).at, *dot);
            g_assert_cmpfloat(apart, >, 5);
        }
    }
}

static void test_parallel_links_stay_apart(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_COUPLED);
    for (int i = 0; i < 6; i++) {
        g_autofree char *in = g_strdup_printf("in%d", i), *out = g_strdup_printf("out%d", i);
        sketch_port(project, in, GGAD_INPUT, 0, 30.0 * i);
        sketch_port(project, out, GGAD_OUTPUT, 200, 300 + 30.0 * i);
        sketch_link(project, GGAD_NO_ID, in, GGAD_NO_ID, out);
    }
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    assert_legible(scene, "a bus");
}

void add_routing_tests(void)
{
    g_test_add_func("/routing/loops-and-parallels", test_loops_and_parallels);
    g_test_add_func("/routing/arrow-avoids-bubbles", test_arrow_avoids_bubbles);
    g_test_add_func("/routing/links-go-round-boxes", test_links_go_round_boxes);
    g_test_add_func("/routing/junctions", test_junctions);
    g_test_add_func("/routing/no-dot-joins-strangers", test_no_dot_joins_strangers);
    g_test_add_func("/routing/parallel-links-stay-apart", test_parallel_links_stay_apart);
}
