#include "ui/document/edit/position.h"

#include "ui/document/edit/ids.h"

typedef struct {
    GgadElement *element;
    GgadPoint position;
    double start, size; /* along the axis */
} Node;

bool ggad_is_node(GgadElementKind kind)
{
    return kind != GGAD_ELEMENT_TRANSITION && kind != GGAD_ELEMENT_LINK;
}

/* The table of variables counts once. */
static GArray *list_nodes(GgadDefinition *owner, const GgadScene *scene, const GgadId *elements, guint count,
                          GgadAxis axis)
{
    g_autoptr(GHashTable) chosen = ggad_id_set_new(elements, count);
    GArray *nodes = g_array_new(FALSE, FALSE, sizeof(Node));
    bool has_table = false;
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++) {
        GGAD_EACH(GgadElement, element, ggad_is_node(kind) ? ggad_definition_elements(owner, kind) : NULL) {
            if (!ggad_id_map_has(chosen, element->id) || (has_table && ggad_is_table_row(kind)))
                continue;
            has_table |= ggad_is_table_row(kind);
            GgadRect bounds = ggad_scene_element_bounds(scene, element->id);
            Node node = {element, ggad_scene_position(scene, element->id), axis == GGAD_AXIS_X ? bounds.x : bounds.y,
                         axis == GGAD_AXIS_X ? bounds.width : bounds.height};
            g_array_append_val(nodes, node);
        }
    }
    return nodes;
}

static void shift_node(GgadDefinition *owner, const GgadScene *scene, const Node *node, GgadPoint shift)
{
    GgadPoint position = ggad_point_add(node->position, shift);
    if (ggad_is_table_row(node->element->kind))
        ggad_scene_store_position(scene, owner, node->element->id, position);
    else
        ggad_element_place(node->element, position);
}

static GgadPoint along(GgadAxis axis, double distance)
{
    return axis == GGAD_AXIS_X ? (GgadPoint){distance, 0} : (GgadPoint){0, distance};
}

void ggad_edit_move(GgadProject *project, GgadId definition, const GgadScene *scene, const GgadId *elements,
                    guint count, GgadPoint shift)
{
    GgadDefinition *owner = ggad_project_edit(project, definition);
    g_autoptr(GArray) nodes = list_nodes(owner, scene, elements, count, GGAD_AXIS_X);
    for (guint i = 0; i < nodes->len; i++)
        shift_node(owner, scene, &g_array_index(nodes, Node, i), shift);
    for (guint i = 0; nodes->len == 0 && i < count; i++)
        ggad_scene_store_position(scene, owner, elements[i],
                                  ggad_point_add(ggad_scene_position(scene, elements[i]), shift));
}

static double coordinate(GgadPoint point, GgadAxis axis)
{
    return axis == GGAD_AXIS_X ? point.x : point.y;
}

/* The middle of a port is its triangle, not the triangle with its name. */
static double side_of(const Node *node, GgadAxis axis, double side)
{
    if (side == 0.5 && !ggad_is_table_row(node->element->kind))
        return coordinate(node->position, axis);
    return node->start + node->size * side;
}

void ggad_edit_align(GgadProject *project, GgadId definition, const GgadScene *scene, const GgadId *elements,
                     guint count, GgadAxis axis, double side)
{
    GgadDefinition *owner = ggad_project_edit(project, definition);
    g_autoptr(GArray) nodes = list_nodes(owner, scene, elements, count, axis);
    double low = INFINITY, high = -INFINITY;
    for (guint i = 0; i < nodes->len; i++) {
        low = MIN(low, side_of(&g_array_index(nodes, Node, i), axis, side));
        high = MAX(high, side_of(&g_array_index(nodes, Node, i), axis, side));
    }
    double line = low + (high - low) * side;
    if (side == 0.5 && low != high)
        line = ggad_snap(line);
    for (guint i = 0; i < nodes->len; i++) {
        const Node *node = &g_array_index(nodes, Node, i);
        shift_node(owner, scene, node, along(axis, line - side_of(node, axis, side)));
    }
}

static int by_middle(gconstpointer first, gconstpointer second)
{
    const Node *a = first, *b = second;
    double difference = (a->start + a->size / 2) - (b->start + b->size / 2);
    return (difference > 0) - (difference < 0);
}

void ggad_edit_distribute(GgadProject *project, GgadId definition, const GgadScene *scene, const GgadId *elements,
                          guint count, GgadAxis axis)
{
    GgadDefinition *owner = ggad_project_edit(project, definition);
    g_autoptr(GArray) nodes = list_nodes(owner, scene, elements, count, axis);
    if (nodes->len < 3)
        return;
    g_array_sort(nodes, by_middle);
    const Node *first = &g_array_index(nodes, Node, 0), *last = &g_array_index(nodes, Node, nodes->len - 1);
    double free_room = last->start - first->start;
    for (const Node *node = first; node < last; node++)
        free_room -= node->size;
    double gap = free_room / (nodes->len - 1), next = first->start + first->size + gap;
    for (const Node *node = first + 1; node < last; node++) {
        shift_node(owner, scene, node, along(axis, round(next - node->start)));
        next += node->size + gap;
    }
}
