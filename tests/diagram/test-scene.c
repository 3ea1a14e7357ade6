/* Hitting parts, storing drops, and keeping up with edits. */
#include "tests/diagram/sketch.h"

#include "engine/formats/project-file.h"
#include "engine/formats/source.h"
#include "ui/diagram/routing/path.h"
#include "ui/diagram/scene-private.h"
#include "ui/diagram/shapes/tidy.h"

#define REACH 4.0

static GgadPoint centre_of(const GgadScene *scene, GgadId element, GgadPart part)
{
    GgadRect bounds = ggad_scene_part_bounds(scene, (GgadHit){.element = element, .part = part});
    g_assert_false(ggad_rect_is_none(bounds));
    return ggad_rect_centre(bounds);
}

static void assert_hit(const GgadScene *scene, GgadPoint point, const GArray *selection, GgadId element, GgadPart part)
{
    GgadHit hit = ggad_scene_hit(scene, point, REACH, selection);
    g_assert_cmpuint(hit.element, ==, element);
    g_assert_cmpint(hit.part, ==, part);
}

static void test_atomic_parts(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_ATOMIC);
    GgadId a = sketch_state(project, "a", 0, 0), b = sketch_state(project, "b", 300, 0);
    GgadId arrow = sketch_transition(project, a, b, false, "any(x)");
    GgadId port = sketch_port(project, "x", GGAD_INPUT, -150, 0);
    GgadId first = sketch_add(project, GGAD_ELEMENT_VARIABLE, "n", 0, 100);
    GgadId second = sketch_add(project, GGAD_ELEMENT_VARIABLE, "m", 900, 900);
    GgadId note = sketch_add(project, GGAD_ELEMENT_NOTE, NULL, 300, 200);
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);

    const struct {
        GgadId element;
        GgadPart part;
    } parts[] = {{a, GGAD_PART_NAME},    {a, GGAD_PART_TIME},     {arrow, GGAD_PART_LABEL},  {port, GGAD_PART_PORT},
                 {port, GGAD_PART_NAME}, {first, GGAD_PART_NAME}, {second, GGAD_PART_VALUE}, {note, GGAD_PART_BODY}};
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        assert_hit(scene, centre_of(scene, parts[i].element, parts[i].part), NULL, parts[i].element, parts[i].part);
    assert_hit(scene, (GgadPoint){0, -29}, NULL, a, GGAD_PART_RIM);
    assert_hit(scene, (GgadPoint){-18, 0}, NULL, a, GGAD_PART_BODY);
    assert_hit(scene, (GgadPoint){80, 2}, NULL, arrow, GGAD_PART_LINE);
    assert_hit(scene, (GgadPoint){150, 60}, NULL, GGAD_NO_ID, GGAD_PART_NONE);
    g_assert_cmpfloat(ggad_scene_position(scene, second).y, ==, 100);

    g_autoptr(GArray) selection = ggad_scene_query(scene, (GgadRect){-40, -40, 380, 80});
    g_assert_cmpuint(selection->len, ==, 3);
    g_assert_cmpuint(g_array_index(selection, GgadId, 2), ==, arrow);
    assert_hit(scene, centre_of(scene, arrow, GGAD_PART_TARGET), NULL, b, GGAD_PART_RIM);
    assert_hit(scene, centre_of(scene, arrow, GGAD_PART_TARGET), selection, arrow, GGAD_PART_TARGET);
    assert_hit(scene, centre_of(scene, arrow, GGAD_PART_SOURCE), selection, arrow, GGAD_PART_SOURCE);
}

static void test_component_ports(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_COUPLED);
    GgadId box = sketch_queue(project, "q", 0, 0);
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    GgadHit done = {.element = box, .part = GGAD_PART_PORT, .port = "DONE", .direction = GGAD_INPUT};
    GgadPoint triangle = ggad_rect_centre(ggad_scene_part_bounds(scene, done)), name = {triangle.x + 22, triangle.y};
    g_assert_cmpfloat(ggad_point_distance(triangle, ggad_point_snap(triangle)), ==, 0);
    g_assert_cmpstr(ggad_scene_hit(scene, triangle, REACH, NULL).port, ==, "done");
    /* A link may be dropped on a port's name, but a press there takes hold of the box. */
    g_assert_cmpstr(ggad_scene_hit_node(scene, name, REACH).port, ==, "done");
    assert_hit(scene, name, NULL, box, GGAD_PART_BODY);
}

static GgadProject *reopen(const GgadProject *project)
{
    g_autofree char *xml = ggad_project_to_xml(project);
    return ggad_project_from_xml(xml, strlen(xml), NULL, NULL);
}

static void test_label_stays_where_dropped(void)
{
    static const double zooms[] = {0.5, 1, 2, GGAD_ZOOM_MAX};
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_ATOMIC);
    GgadId a = sketch_state(project, "a", 0, 0), b = sketch_state(project, "b", 213, 87);
    GgadId arrows[] = {sketch_transition(project, a, b, false, "x > 1"), sketch_transition(project, b, a, true, "y!1"),
                       sketch_transition(project, a, a, false, "x < 0")};
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    for (gsize z = 0; z < G_N_ELEMENTS(zooms); z++) {
        for (gsize i = 0; i < G_N_ELEMENTS(arrows); i++) {
            GgadViewport view = {{-103.3, -77.7}, zooms[z], 800, 600};
            GgadPoint drop = {171 + 40.0 * (double)i, 133};
            ggad_scene_store_position(scene, sketch_edit(project), arrows[i], ggad_viewport_to_diagram(&view, drop));
            ggad_scene_update(scene, project, project->top);
            g_autoptr(GgadProject) reopened = reopen(project);
            g_autoptr(GgadScene) again = ggad_scene_new(reopened, reopened->top);
            for (int k = 0; k < 2; k++) {
                GgadPoint shown =
                    ggad_viewport_to_widget(&view, centre_of(k ? again : scene, arrows[i], GGAD_PART_LABEL));
                g_assert_cmpfloat(ggad_point_distance(shown, drop), <, 1);
            }
        }
    }
}

static double miss(const GgadScene *scene, GgadId line, GgadPoint point)
{
    return ggad_point_distance(ggad_path_nearest(ggad_scene_shape(scene, line)->path, point).at, point);
}

static void check_bends(GgadProject *project, GgadId line, GgadId source, GgadId target)
{
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    GgadPoint late = {280, 130}, early = {130, -140}, shift = {500, 70};
    ggad_scene_store_bend(scene, sketch_edit(project), line, 0, true, late);
    ggad_scene_update(scene, project, project->top);
    g_assert_cmpuint(ggad_scene_hit(scene, ggad_scene_point_along(scene, line, 0.9), 1, NULL).index, ==, 1);
    GgadHit grabbed = ggad_scene_hit(scene, ggad_scene_point_along(scene, line, 0.15), 1, NULL);
    g_assert_cmpuint(ggad_scene_store_bend(scene, sketch_edit(project), line, grabbed.index, true, early), ==, 0);
    ggad_scene_update(scene, project, project->top);
    g_assert_cmpfloat(miss(scene, line, early), <, 0.5);
    g_assert_cmpfloat(miss(scene, line, late), <, 0.5);

    for (int i = 0; i < 2; i++) {
        GgadId end = i ? source : target;
        ggad_scene_store_position(scene, sketch_edit(project), end,
                                  ggad_point_add(ggad_scene_position(scene, end), shift));
    }
    ggad_scene_update(scene, project, project->top);
    g_assert_cmpfloat(miss(scene, line, ggad_point_add(early, shift)), <, 0.5);
}

static void test_bends(void)
{
    g_autoptr(GgadProject) atomic = sketch_new(GGAD_DEFINITION_ATOMIC);
    GgadId a = sketch_state(atomic, "a", 0, 0), b = sketch_state(atomic, "b", 400, 0);
    check_bends(atomic, sketch_transition(atomic, a, b, false, ""), a, b);

    g_autoptr(GgadProject) coupled = sketch_new(GGAD_DEFINITION_COUPLED);
    GgadId p = sketch_queue(coupled, "p", 0, 0), q = sketch_queue(coupled, "q", 450, 0);
    check_bends(coupled, sketch_link(coupled, p, "out", q, "in"), p, q);

    GgadId loop = sketch_transition(atomic, b, b, false, "");
    g_autoptr(GgadScene) scene = ggad_scene_new(atomic, atomic->top);
    GgadPoint tip = ggad_point_add(ggad_scene_position(scene, b), (GgadPoint){70, 90});
    for (guint index = 0; index < 2; index++)
        g_assert_cmpuint(ggad_scene_store_bend(scene, sketch_edit(atomic), loop, index, true, tip), ==, 0);
    ggad_scene_update(scene, atomic, atomic->top);
    g_assert_cmpfloat(ggad_point_distance(centre_of(scene, loop, GGAD_PART_BEND), tip), <, 0.5);
}

static void assert_same_picture(const GgadScene *a, const GgadScene *b)
{
    g_assert_cmpuint(g_hash_table_size(a->shapes), ==, g_hash_table_size(b->shapes));
    for (int lines = 0; lines < 2; lines++) {
        GGAD_EACH(const GgadShape, shape, lines ? a->lines : a->nodes) {
            const GgadShape *twin = ggad_scene_shape(b, shape->id);
            g_assert_cmpuint(shape->look, ==, twin->look);
            g_assert_true(isfinite(shape->extent.x + shape->extent.y + shape->extent.width + shape->extent.height));
        }
    }
}

static GgadElement *pick(const GPtrArray *elements, GRand *random)
{
    return elements->pdata[g_rand_int_range(random, 0, (gint32)elements->len)];
}

/* Now and then far off the canvas, or exactly on top of something. */
static GgadPoint random_point(GRand *random)
{
    double far = g_rand_int_range(random, 0, 12) == 0 ? 1e9 : 1;
    return (GgadPoint){far * 85 * g_rand_int_range(random, -2, 7), far * 75 * g_rand_int_range(random, -2, 5)};
}

static void drag_at_random(GgadProject *project, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    g_autofree char *meaning = ggad_source_text(project, project->top);
    for (int drag = 0; drag < 60; drag++) {
        GgadDefinition *definition = sketch_edit(project);
        bool atomic = definition->kind == GGAD_DEFINITION_ATOMIC;
        GgadId node = pick(atomic ? definition->states : definition->components, random)->id;
        GgadId line = pick(atomic ? definition->transitions : definition->links, random)->id;
        if (drag % 3 == 0)
            ggad_scene_store_bend(scene, definition, line, (guint)drag % 2, drag % 4 == 0, random_point(random));
        else
            ggad_scene_store_position(scene, definition, drag % 3 == 1 ? node : line, random_point(random));
        if (g_rand_boolean(random))
            ggad_scene_update_quickly(scene, project, project->top);
        ggad_scene_update(scene, project, project->top);
        g_autoptr(GgadProject) reopened = reopen(project);
        g_autoptr(GgadScene) fresh = ggad_scene_new(reopened, reopened->top);
        assert_same_picture(scene, fresh);
    }
    g_autofree char *after = ggad_source_text(project, project->top);
    g_assert_cmpstr(after, ==, meaning);
}

static void test_random_drags(void)
{
    g_autoptr(GgadProject) atomic = sketch_grid(3, 2);
    GgadId state = ((GgadElement *)sketch_edit(atomic)->states->pdata[0])->id;
    sketch_transition(atomic, state, state, false, "x == 9");
    drag_at_random(atomic, 1);

    g_autoptr(GgadProject) coupled = sketch_new(GGAD_DEFINITION_COUPLED);
    GgadId boxes[] = {sketch_queue(coupled, "p", 0, 0), sketch_queue(coupled, "q", 200, 0),
                      sketch_queue(coupled, "r", 400, 0)};
    for (int i = 0; i < 6; i++)
        sketch_link(coupled, boxes[i % 3], "out", boxes[(i + 1 + i / 3) % 3], i < 3 ? "in" : "done");
    drag_at_random(coupled, 2);
}

static void test_follows_edits(void)
{
    g_autoptr(GgadProject) project = sketch_grid(3, 2);
    GgadId first = sketch_add(project, GGAD_ELEMENT_VARIABLE, "a_rather_long_name", -300, 0);
    sketch_add(project, GGAD_ELEMENT_VARIABLE, "n", -300, 0);
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    GgadDefinition *definition = sketch_edit(project);
    GgadId gone = ((GgadElement *)definition->states->pdata[4])->id;
    ggad_string_set(&((GgadElement *)definition->states->pdata[0])->name, "renamed_at_some_length");
    definition->initial = ((GgadElement *)definition->states->pdata[1])->id;
    ggad_definition_remove(definition, gone);
    ggad_definition_remove(definition, first);
    ggad_scene_update(scene, project, project->top);
    g_autoptr(GgadScene) fresh = ggad_scene_new(project, project->top);
    assert_same_picture(scene, fresh);
    g_assert_true(ggad_rect_is_none(ggad_scene_element_bounds(scene, gone)));

    ggad_scene_update(scene, project, GGAD_NO_ID);
    g_assert_true(ggad_rect_is_none(ggad_scene_bounds(scene)));
}

static void test_long_names(void)
{
    g_autofree char *name = g_strnfill(200, 'W');
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_ATOMIC);
    GgadId a = sketch_state(project, name, 0, 0), b = sketch_state(project, name, 120, 0);
    GgadId lines[] = {sketch_transition(project, a, b, false, name), sketch_transition(project, b, a, true, ""),
                      sketch_transition(project, a, a, false, name)};
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    for (int limit = 0; limit < 2; limit++) {
        double reach = REACH / (limit ? GGAD_ZOOM_MAX : GGAD_ZOOM_MIN);
        g_assert_cmpuint(ggad_scene_hit(scene, (GgadPoint){-20, 0}, reach, NULL).element, ==, a);
        g_assert_cmpuint(ggad_scene_hit(scene, (GgadPoint){140, 0}, reach, NULL).element, ==, b);
        for (gsize i = 0; i < G_N_ELEMENTS(lines); i++)
            g_assert_cmpuint(ggad_scene_hit(scene, ggad_scene_point_along(scene, lines[i], 0.5), reach, NULL).element,
                             ==, lines[i]);
    }
}

static void test_dangling_references(void)
{
    g_autoptr(GgadProject) project = sketch_new(GGAD_DEFINITION_COUPLED);
    GgadId p = sketch_queue(project, "p", 0, 200), q = sketch_queue(project, "q", 400, 200);
    GgadId links[] = {sketch_link(project, p, "missing", q, "out"), sketch_link(project, GGAD_NO_ID, "gone", p, "in"),
                      sketch_link(project, q, "out", 999, "in"),
                      sketch_link(project, GGAD_NO_ID, "a", GGAD_NO_ID, "b")};
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    for (gsize i = 0; i < G_N_ELEMENTS(links); i++)
        assert_hit(scene, ggad_scene_point_along(scene, links[i], 0.5), NULL, links[i], GGAD_PART_LINE);
    g_assert_true(ggad_shape_pin(ggad_scene_shape(scene, q), GGAD_INPUT, "out")->missing);

    g_autoptr(GgadProject) atomic = sketch_new(GGAD_DEFINITION_ATOMIC);
    GgadId arrow = sketch_transition(atomic, sketch_state(atomic, "a", 0, 0), 999, false, "");
    ggad_scene_update(scene, atomic, atomic->top);
    assert_hit(scene, ggad_scene_point_along(scene, arrow, 0.5), NULL, arrow, GGAD_PART_LINE);
}

static void test_unplaced_elements_stand_apart(void)
{
    g_autoptr(GgadProject) project = sketch_grid(2, 2);
    for (int i = 0; i < 12; i++) {
        static const GgadElementKind kinds[] = {GGAD_ELEMENT_STATE, GGAD_ELEMENT_PORT, GGAD_ELEMENT_VARIABLE,
                                                GGAD_ELEMENT_NOTE};
        ggad_project_add_element(project, sketch_edit(project), kinds[i % 4], i % 4 == 3 ? NULL : "unplaced");
    }
    g_autoptr(GgadScene) scene = ggad_scene_new(project, project->top);
    GGAD_EACH(const GgadShape, a, scene->nodes)
        GGAD_EACH(const GgadShape, b, scene->nodes)
            g_assert_true(a == b || !ggad_rect_meets(ggad_shape_body(a), ggad_shape_body(b)));
}

static void test_short_calls_stay_whole(void)
{
    g_autofree char *tidy = ggad_tidy_expression("And(Less(Value(level),99),Equal(Value(level),limit))?1");
    g_assert_cmpstr(tidy, ==,
                    "And(Less(Value(level),\u00a099), Equal(Value(level),\u00a0limit))\u00a0?\u00a0"
                    "1");
}

void add_scene_tests(void)
{
    g_test_add_func("/scene/short-calls-stay-whole", test_short_calls_stay_whole);
    g_test_add_func("/scene/atomic-parts", test_atomic_parts);
    g_test_add_func("/scene/component-ports", test_component_ports);
    g_test_add_func("/scene/label-stays-where-dropped", test_label_stays_where_dropped);
    g_test_add_func("/scene/bends", test_bends);
    g_test_add_func("/scene/random-drags", test_random_drags);
    g_test_add_func("/scene/follows-edits", test_follows_edits);
    g_test_add_func("/scene/long-names", test_long_names);
    g_test_add_func("/scene/dangling-references", test_dangling_references);
    g_test_add_func("/scene/unplaced-elements-stand-apart", test_unplaced_elements_stand_apart);
}
