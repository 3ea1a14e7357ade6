#include "tests/diagram/legible.h"

#include "ui/diagram/routing/lattice.h"
#include "ui/diagram/routing/path.h"
#include "ui/diagram/scene-private.h"

static const char *text_of(const GgadShape *shape)
{
    return shape->words->len ? pango_layout_get_text(g_array_index(shape->words, GgadWords, 0).layout) : "a line";
}

static void complain(const char *what, const GgadShape *a, const char *fault, const GgadShape *b)
{
    g_test_message("%s: '%s' (%u) %s '%s' (%u)", what, text_of(a), a->id, fault, text_of(b), b->id);
    g_test_fail();
}

static void check_overlaps(const GgadScene *scene, const char *what)
{
    g_autoptr(GPtrArray) solids = g_ptr_array_copy(scene->nodes, NULL, NULL);
    GGAD_EACH(GgadShape, line, scene->lines)
        if (line->words->len)
            g_ptr_array_add(solids, line);
    if (scene->settings->words->len)
        g_ptr_array_add(solids, scene->settings);
    GGAD_EACH(const GgadShape, a, solids)
        GGAD_EACH(const GgadShape, b, solids)
            if (a->id < b->id && ggad_rect_meets(ggad_shape_solid(a), ggad_shape_solid(b)))
                complain(what, a, "overlaps", b);
}

static bool runs_through(const GgadShape *line, const GgadShape *node)
{
    int steps = (int)(ggad_path_length(line->path) / 3);
    for (int step = 0; step < steps && ggad_rect_meets(line->extent, node->extent); step++)
        if (ggad_shape_distance(node, ggad_path_at(line->path, 3.0 * step).at) < -1)
            return true;
    return false;
}

static bool runs_along(const GgadShape *a, const GgadShape *b)
{
    for (guint i = 1; i < a->path->len; i++) {
        for (guint j = 1; j < b->path->len; j++) {
            GgadRect p = ggad_rect_grow(ggad_rect_spanning(GGAD_POINTS(a->path)[i - 1], GGAD_POINTS(a->path)[i]), 2);
            GgadRect q = ggad_rect_grow(ggad_rect_spanning(GGAD_POINTS(b->path)[j - 1], GGAD_POINTS(b->path)[j]), 2);
            GgadRect both = ggad_rect_union(p, q);
            if (ggad_rect_meets(p, q) && fmax(p.width + q.width - both.width, p.height + q.height - both.height) > 8)
                return true;
        }
    }
    return false;
}

static void check_link(const GgadScene *scene, const GgadShape *link, const char *what)
{
    const GgadPoint *points = GGAD_POINTS(link->path);
    for (guint i = 1; i < link->path->len; i++)
        if (fmin(fabs(points[i].x - points[i - 1].x), fabs(points[i].y - points[i - 1].y)) > 0.05)
            complain(what, link, "slants in", link);
    GGAD_EACH(const GgadShape, other, scene->lines)
        if (link->id < other->id && !ggad_links_related(link, other) && runs_along(link, other))
            complain(what, link, "runs along", other);
}

void assert_legible(const GgadScene *scene, const char *what)
{
    check_overlaps(scene, what);
    GGAD_EACH(const GgadShape, line, scene->lines) {
        GGAD_EACH(const GgadShape, node, scene->nodes)
            if (runs_through(line, node))
                complain(what, line, "runs through", node);
        if (line->kind == GGAD_ELEMENT_LINK)
            check_link(scene, line, what);
    }
}

void assert_project_legible(const GgadProject *project, const char *what)
{
    GGAD_EACH(const GgadDefinition, definition, project->definitions) {
        g_autoptr(GgadScene) scene = ggad_scene_new(project, definition->id);
        g_autofree char *name = g_strconcat(what, ", ", definition->name, NULL);
        assert_legible(scene, name);
    }
}

static bool touches(const GgadShape *loop, const GgadShape *other)
{
    for (int step = 0; step < (int)ggad_path_length(loop->path); step++)
        if (ggad_path_distance(other->path, ggad_path_at(loop->path, step).at) < 3)
            return true;
    return false;
}

void assert_loops_clear(const GgadProject *project, const char *what)
{
    GGAD_EACH(const GgadDefinition, definition, project->definitions) {
        g_autoptr(GgadScene) scene = ggad_scene_new(project, definition->id);
        GGAD_EACH(const GgadShape, loop, scene->lines)
            GGAD_EACH(const GgadShape, other, ggad_shape_is_loop(loop) ? scene->lines : NULL)
                if (other != loop && touches(loop, other))
                    complain(what, loop, "touches", other);
    }
}
