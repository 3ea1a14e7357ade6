#include "ui/canvas/tools/placing.h"

/* In widget pixels. */
#define GUIDE_REACH 8.0

/* Around a centre. */
#define BUBBLE_ROOM ((GgadPoint){70, 45})
#define BOX_ROOM ((GgadPoint){100, 75})
/* Between centres: enough for a label on the arrow between them. */
#define PITCH ((GgadPoint){240, 150})
#define SEARCH_RINGS 8

bool ggad_canvas_is_snapping(GgadCanvas *self)
{
    return self->snapping && !(self->gesture && (self->modifiers & GDK_ALT_MASK));
}

GgadPoint ggad_canvas_snap(GgadCanvas *self, GgadPoint point)
{
    return ggad_canvas_is_snapping(self) ? ggad_point_snap(point) : (GgadPoint){round(point.x), round(point.y)};
}

GgadPoint ggad_canvas_snap_to_guides(GgadCanvas *self, GgadPoint point, bool ignore_selection, GgadGuides *guides)
{
    const GgadDefinition *definition = ggad_canvas_definition(self);
    const GPtrArray *lists[] = {definition->states, definition->components, definition->ports};
    GgadRect visible = ggad_viewport_visible(&self->viewport);
    double reach = MIN(GUIDE_REACH / self->viewport.zoom, 2 * GGAD_GRID);
    GgadPoint least = {reach, reach};
    *guides = (GgadGuides){ggad_canvas_snap(self, point)};
    for (gsize i = 0; i < G_N_ELEMENTS(lists) && ggad_canvas_is_snapping(self); i++) {
        GGAD_EACH(const GgadElement, element, lists[i]) {
            GgadPoint centre = element->position, off = {fabs(centre.x - point.x), fabs(centre.y - point.y)};
            if (!element->placed || (off.x >= least.x && off.y >= least.y) || !ggad_rect_holds(visible, centre) ||
                (ignore_selection && ggad_view_is_selected(self->view, element->id)))
                continue;
            if (off.x < least.x) {
                least.x = off.x;
                guides->has_above = true;
                guides->above = centre;
                guides->point.x = centre.x;
            }
            if (off.y < least.y) {
                least.y = off.y;
                guides->has_beside = true;
                guides->beside = centre;
                guides->point.y = centre.y;
            }
        }
    }
    return guides->point;
}

void ggad_guides_paint(const GgadGuides *guides, cairo_t *cr, const GgadPalette *palette, double zoom)
{
    const GgadPoint *ends[] = {guides->has_beside ? &guides->beside : NULL, guides->has_above ? &guides->above : NULL};
    cairo_save(cr);
    cairo_new_path(cr);
    for (gsize i = 0; i < G_N_ELEMENTS(ends); i++) {
        if (ends[i]) {
            cairo_move_to(cr, guides->point.x, guides->point.y);
            cairo_line_to(cr, ends[i]->x, ends[i]->y);
        }
    }
    ggad_colour_use(cr, palette->accent, 0.6);
    cairo_set_line_width(cr, 1 / zoom);
    cairo_set_dash(cr, (const double[]){2 / zoom, 3 / zoom}, 2, 0);
    cairo_stroke(cr);
    cairo_restore(cr);
}

static bool is_clear(GgadCanvas *self, GgadRect rect)
{
    g_autoptr(GArray) found = ggad_scene_query(self->scene, rect);
    return found->len == 0;
}

/* Among equally near places, the right is liked best, then below. */
static GgadPoint search(GgadCanvas *self, GgadRect extent, GgadPoint pitch)
{
    GgadPoint room = ggad_canvas_shows(self, GGAD_DEFINITION_COUPLED) ? BOX_ROOM : BUBBLE_ROOM;
    GgadRect needed = ggad_rect_around(ggad_rect_centre(extent), extent.width + 2 * room.x, extent.height + 2 * room.y);
    GgadRect visible = ggad_viewport_visible(&self->viewport);
    GgadPoint best = {3 * GGAD_GRID, 3 * GGAD_GRID};
    double least = INFINITY;
    for (int row = -SEARCH_RINGS; row <= SEARCH_RINGS; row++) {
        for (int column = -SEARCH_RINGS; column <= SEARCH_RINGS; column++) {
            GgadPoint shift = {column * pitch.x, row * pitch.y};
            GgadRect moved = {needed.x + shift.x, needed.y + shift.y, needed.width, needed.height};
            double cost =
                hypot(column, row) - 0.02 * column - 0.01 * row + (ggad_rect_encloses(visible, moved) ? 0 : 1.5);
            if (cost < least && is_clear(self, moved)) {
                least = cost;
                best = shift;
            }
        }
    }
    return best;
}

GgadPoint ggad_canvas_find_room(GgadCanvas *self, GgadRect extent)
{
    GgadPoint pitch = {MAX(extent.width / 4, BUBBLE_ROOM.x), MAX(extent.height / 4, BUBBLE_ROOM.y)};
    return search(self, extent, ggad_point_snap(pitch));
}

GgadPoint ggad_canvas_next_place(GgadCanvas *self)
{
    if (self->menu_point_known)
        return ggad_canvas_snap(self, self->menu_point);
    const GgadElement *selected = ggad_view_selected(self->view);
    GgadRect visible = ggad_viewport_visible(&self->viewport);
    GgadPoint base = ggad_point_snap((GgadPoint){visible.x + visible.width * 0.3, visible.y + visible.height * 0.22});
    if (selected && (selected->kind == GGAD_ELEMENT_STATE || selected->kind == GGAD_ELEMENT_COMPONENT))
        base = ggad_scene_position(self->scene, selected->id);
    return ggad_point_add(base, search(self, ggad_rect_around(base, 0, 0), PITCH));
}
