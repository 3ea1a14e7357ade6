/* Where the nodes of a scene stand, and where its lines end. */
#include "ui/diagram/scene-private.h"

#include "engine/model/names.h"
#include "ui/diagram/routing/path.h"
#include "ui/diagram/shapes/measure.h"

#define SPARE_GAP 70.0
#define SPARE_ROW_WIDTH 900.0
#define PORT_PITCH 30.0
#define LOOSE_LENGTH 70.0

/* Where unplaced nodes go: rows under the drawing. */
typedef struct {
    GgadRect used;
    GgadPoint next;
    double left, width;
    bool quickly;
} Spare;

static void move(GgadShape *node, GgadPoint position)
{
    position = ggad_point_confine(position);
    node->dirty |= position.x != node->position.x || position.y != node->position.y;
    node->position = position;
}

static void start_row(Spare *spare)
{
    GgadRect used = spare->used;
    spare->next = (GgadPoint){spare->left, ggad_rect_is_none(used) ? 0 : used.y + used.height + SPARE_GAP};
}

/* Returns the position for a frame. During a drag, a node that is already shown stays where it is. */
static GgadPoint take_room(Spare *spare, const GgadShape *node, GgadRect frame)
{
    if (spare->next.x > spare->left + spare->width)
        start_row(spare);
    GgadPoint position = ggad_point_snap((GgadPoint){spare->next.x - frame.x, spare->next.y - frame.y});
    if (spare->quickly && !ggad_rect_is_none(node->extent))
        position = node->position;
    spare->next.x += frame.width + 2 * SPARE_GAP;
    spare->used = ggad_rect_union(spare->used, ggad_rect_move(frame, position));
    return position;
}

static void position_spare(GgadScene *scene, Spare *spare, GgadElementKind kind)
{
    GGAD_EACH(GgadShape, node, scene->nodes)
        if (node->kind == kind && !node->element->placed)
            move(node, take_room(spare, node, node->frame));
}

static void position_spare_ports(GgadScene *scene, const Spare *spare)
{
    GgadRect used = ggad_rect_is_none(spare->used) ? (GgadRect){0, 0, 200, 0} : spare->used;
    GgadPoint next[] = {
        [GGAD_INPUT] = {used.x - SPARE_GAP, used.y}, [GGAD_OUTPUT] = {used.x + used.width + SPARE_GAP, used.y}};
    GGAD_EACH(GgadShape, node, scene->nodes) {
        if (node->kind != GGAD_ELEMENT_PORT || node->element->placed)
            continue;
        GgadPoint *column = &next[((const GgadPort *)node->element)->direction];
        if (!spare->quickly || ggad_rect_is_none(node->extent))
            move(node, ggad_point_snap(*column));
        column->y += fmax(PORT_PITCH, node->frame.height + GGAD_GRID);
    }
}

/* The table's frame, and its first placed row or else its first. */
static const GgadShape *find_table(const GgadScene *scene, GgadRect *frame)
{
    const GgadShape *leader = NULL;
    *frame = GGAD_RECT_NONE;
    GGAD_EACH(const GgadShape, node, scene->nodes) {
        if (!ggad_is_table_row(node->kind))
            continue;
        *frame = (GgadRect){0, 0, node->frame.width, node->frame.y + node->frame.height};
        if (!leader || (!leader->element->placed && node->element->placed))
            leader = node;
    }
    return leader;
}

void ggad_scene_position_nodes(GgadScene *scene, bool quickly)
{
    Spare spare = {.used = GGAD_RECT_NONE, .quickly = quickly};
    GGAD_EACH(GgadShape, node, scene->nodes) {
        if (node->element->placed && !ggad_is_table_row(node->kind)) {
            move(node, node->element->position);
            spare.used = ggad_rect_union(spare.used, ggad_shape_body(node));
        }
    }
    GgadRect table;
    const GgadShape *leader = find_table(scene, &table);
    GgadPoint corner = leader ? ggad_point_confine(leader->element->position) : (GgadPoint){0, 0};
    if (leader && leader->element->placed)
        spare.used = ggad_rect_union(spare.used, ggad_rect_move(table, corner));
    spare.left = spare.used.x;
    spare.width = fmax(fmax(spare.used.width, SPARE_ROW_WIDTH), 250 * sqrt(scene->nodes->len));

    start_row(&spare);
    position_spare(scene, &spare, GGAD_ELEMENT_STATE);
    position_spare(scene, &spare, GGAD_ELEMENT_COMPONENT);
    position_spare_ports(scene, &spare);
    start_row(&spare);
    if (leader && !leader->element->placed)
        corner = take_room(&spare, leader, table);
    GGAD_EACH(GgadShape, node, scene->nodes)
        if (ggad_is_table_row(node->kind))
            move(node, corner);
    if (leader)
        move(scene->settings, (GgadPoint){corner.x, corner.y + table.height + 6});
    else if (scene->settings->words->len)
        move(scene->settings, take_room(&spare, scene->settings, scene->settings->frame));
    position_spare(scene, &spare, GGAD_ELEMENT_NOTE);
}

static GgadLineEnd state_end(const GgadScene *scene, GgadId id)
{
    GgadShape *state = ggad_scene_shape(scene, id);
    if (!state || state->kind != GGAD_ELEMENT_STATE)
        return (GgadLineEnd){0};
    return (GgadLineEnd){state, state->position};
}

/* `ports` finds the model's own, by direction and then by name. */
static GgadLineEnd port_end(const GgadScene *scene, GHashTable *const ports[2], GgadEndpoint endpoint, bool source)
{
    bool own = endpoint.component == GGAD_NO_ID;
    GgadDirection direction = source == own ? GGAD_INPUT : GGAD_OUTPUT;
    GgadShape *node = !endpoint.port ? NULL
                      : own          ? g_hash_table_lookup(ports[direction], endpoint.port)
                                     : ggad_scene_shape(scene, endpoint.component);
    const GgadPin *pin = node ? ggad_shape_pin(node, direction, endpoint.port) : NULL;
    if (!pin)
        return (GgadLineEnd){0};
    GgadPoint centre = ggad_point_add(node->position, pin->offset);
    return (GgadLineEnd){node, {centre.x + (source ? pin->size : -pin->size), centre.y}};
}

/* An end that names nothing hangs near the other end, or above the drawing if that is loose too. */
static void hang_loose_ends(GgadShape *line, guint *strays)
{
    const GgadShape *node = line->from.node ? line->from.node : line->to.node;
    double length = LOOSE_LENGTH + (node && line->kind == GGAD_ELEMENT_TRANSITION ? node->frame.width / 2 : 0);
    double drop = node ? PORT_PITCH : 0;
    if (!node)
        line->from.at = (GgadPoint){0, -2 * PORT_PITCH * ++*strays};
    else if (!line->from.node)
        line->from.at = (GgadPoint){line->to.at.x - length, line->to.at.y + drop};
    if (!line->to.node)
        line->to.at = (GgadPoint){line->from.at.x + length, line->from.at.y + drop};
}

/* `laps` counts by node. */
static guint take_lap(const GgadShape *link, const GArray *bends, GHashTable *laps)
{
    GgadShape *node = link->from.node;
    if (!node || node != link->to.node || !node->stacked || (bends && bends->len))
        return 0;
    const guint lap = GPOINTER_TO_UINT(g_hash_table_lookup(laps, node)) + 1;
    g_hash_table_insert(laps, node, GUINT_TO_POINTER(lap));
    return lap;
}

static void follow_model(GgadShape *line, const GArray *bends)
{
    const GgadElement *element = line->element;
    guint64 input = ggad_digest_point(ggad_digest_point(GGAD_DIGEST_START, line->from.at), line->to.at);
    input =
        ggad_digest_point(ggad_digest_integer(ggad_digest_points(input, bends), element->placed), element->position);
    for (int end = 0; end < 2; end++) {
        const GgadShape *node = end ? line->to.node : line->from.node;
        input = ggad_digest_integer(input, node ? node->content + node->id : 0);
    }
    input = ggad_digest_integer(input, line->lap);
    if (input == line->input)
        return;
    line->input = input;
    line->dirty = true;
    g_array_set_size(line->bends, 0);
    GGAD_EACH_IN(const GgadPoint, bend, bends)
        ggad_path_add(line->bends, ggad_shape_bend_shown(line, *bend));
}

void ggad_scene_attach_lines(GgadScene *scene)
{
    g_autoptr(GHashTable) inputs = g_hash_table_new(ggad_name_hash, ggad_name_equal);
    g_autoptr(GHashTable) outputs = g_hash_table_new(ggad_name_hash, ggad_name_equal);
    GHashTable *const ports[] = {[GGAD_INPUT] = inputs, [GGAD_OUTPUT] = outputs};
    GGAD_EACH(GgadShape, node, scene->nodes)
        if (node->kind == GGAD_ELEMENT_PORT && node->element->name)
            g_hash_table_insert(ports[((const GgadPort *)node->element)->direction], node->element->name, node);

    g_autoptr(GHashTable) laps = g_hash_table_new(NULL, NULL);
    guint strays = 0;
    GGAD_EACH(GgadShape, line, scene->lines) {
        if (line->kind == GGAD_ELEMENT_TRANSITION) {
            const GgadTransition *transition = (const GgadTransition *)line->element;
            line->from = state_end(scene, transition->source);
            line->to = state_end(scene, transition->target);
            hang_loose_ends(line, &strays);
            follow_model(line, transition->bends);
        } else {
            const GgadLink *link = (const GgadLink *)line->element;
            line->from = port_end(scene, ports, link->from, true);
            line->to = port_end(scene, ports, link->to, false);
            hang_loose_ends(line, &strays);
            ggad_measure_link(line, scene->context);
            line->lap = take_lap(line, link->bends, laps);
            follow_model(line, link->bends);
        }
    }
}
