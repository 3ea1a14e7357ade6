/* The geometry of one element. Transitions and links are "lines"; all others are "nodes". */
#pragma once

#include "ui/diagram/shapes/words.h"

/* Half the length of a port's triangle, on the model itself and on a component's box. */
#define GGAD_PORT_SIZE 8.0
#define GGAD_PIN_SIZE 5.0
#define GGAD_ARROW_HEAD 10.0
/* The sign of a cell space, in the title band of its box. */
#define GGAD_CHEQUER_SIZE 10.0

/* How far the boxes behind an array's stand out above it. */
#define GGAD_STACK_HEIGHT 7.0
/* From an array's box to a link that goes round it, and from there to the next such link, with a label in between. */
#define GGAD_LAP_PITCH 30.0

typedef struct GgadShape GgadShape;

/* A port's triangle. */
typedef struct {
    const char *name; /* interned */
    GgadDirection direction;
    GgadPoint offset; /* of its centre, from the shape's position */
    double size;
    bool missing; /* only a link says that it exists */
} GgadPin;

typedef struct {
    GgadShape *node; /* NULL for a loose end */
    GgadPoint at;    /* the state's centre, or where a link touches the triangle */
} GgadLineEnd;

struct GgadShape {
    GgadId id;
    GgadElementKind kind;
    const GgadElement *element; /* only during an update */

    /* Digests of what its text was made from, of what its geometry was made from, and of how it last looked. */
    guint64 content, input, look;
    guint visit; /* the last update that found its element */
    bool dirty;  /* its geometry is being worked out in this update */

    bool lifted; /* it has moved in the drag under way, and is painted over the cached picture instead of into it */

    GgadPoint position; /* a line's is that of its label */
    GgadRect frame;     /* the body or label, relative to the position */
    GgadRect extent;    /* all that is painted */
    double radius;      /* of the frame's corners */
    double header;      /* the height of a box's or table's title band */
    double divider;     /* from a row's left edge to its value, or from the top to a box's settings or a bubble's start
                           actions; 0 if none */
    bool doubled;       /* the initial state, or an instance of a coupled model */
    bool dashed;        /* an internal transition, the "any state" mark, or a component that nothing defines */
    bool stacked;       /* an array */
    bool chequered;     /* an instance of a cell space */
    GArray *words;      /* GgadWords */
    GArray *pins;       /* GgadPin; NULL unless a port or component */

    /* Lines only. The arrays hold GgadPoint. */
    GgadLineEnd from, to;
    GArray *bends;     /* as shown, in diagram units */
    GArray *path;      /* straight pieces from end to end */
    GArray *curve;     /* a transition's Bézier points, 1 + 3n, up to the arrowhead */
    GArray *junctions; /* where a link joins or leaves another */
    GgadPoint middle;
    guint lap;   /* of a link from an array to itself, without bends: which of those it is, from 1; otherwise 0 */
    double side; /* 1 if the label belongs on the left of the arrow, -1 on the right */
};

#define GGAD_POINTS(array) ((GgadPoint *)(void *)(array)->data)

#define GGAD_DIGEST_START G_GUINT64_CONSTANT(0xcbf29ce484222325)
guint64 ggad_digest_integer(guint64 digest, guint64 value);
guint64 ggad_digest_text(guint64 digest, const char *text);
guint64 ggad_digest_point(guint64 digest, GgadPoint point);
guint64 ggad_digest_points(guint64 digest, const GArray *points);

GgadShape *ggad_shape_new(GgadId id, GgadElementKind kind);
void ggad_shape_free(GgadShape *shape);

static inline bool ggad_shape_is_line(const GgadShape *shape)
{
    return shape->path != NULL;
}

static inline bool ggad_shape_is_loop(const GgadShape *shape)
{
    return shape->kind == GGAD_ELEMENT_TRANSITION && shape->from.node && shape->from.node == shape->to.node;
}

/* The text of a link with a loose end is no label, but stands at that end. */
static inline bool ggad_shape_has_label(const GgadShape *line)
{
    return line->words->len && (line->kind == GGAD_ELEMENT_TRANSITION || (line->from.node && line->to.node));
}

static inline GgadRect ggad_shape_body(const GgadShape *shape)
{
    return ggad_rect_move(shape->frame, shape->position);
}

/* The body, with the title over a first row. */
static inline GgadRect ggad_shape_solid(const GgadShape *shape)
{
    GgadRect body = ggad_shape_body(shape);
    double above = ggad_is_table_row(shape->kind) ? shape->header : 0;
    return (GgadRect){body.x, body.y - above, body.width, body.height + above};
}

/* Whether the text has to be made again, in which case the old text is gone and the shape is dirty. */
bool ggad_shape_renew(GgadShape *shape, guint64 content);
/* The result is good until more are added. */
GgadWords *ggad_shape_add_words(GgadShape *shape, PangoContext *context, const char *text, GgadStyle style,
                                GgadPart part);
/* Centres all its text in a column about the position, and returns the column. */
GgadRect ggad_shape_stack_words(GgadShape *shape);
const GgadWords *ggad_shape_words(const GgadShape *shape, GgadPart part);

const GgadPin *ggad_shape_pin(const GgadShape *shape, GgadDirection direction, const char *name);
GgadRect ggad_shape_pin_bounds(const GgadShape *shape, const GgadPin *pin);

/* From the rounded outline of the body; negative inside. */
double ggad_shape_distance(const GgadShape *shape, GgadPoint point);
/* Where a ray from a point inside leaves the outline. */
GgadPoint ggad_shape_rim(const GgadShape *shape, GgadPoint inside, GgadPoint direction);

/* A node's body, or a line's path and label. */
GgadRect ggad_shape_bounds(const GgadShape *shape);
/* Between a bend as the model stores it and as it is shown. */
GgadPoint ggad_shape_bend_shown(const GgadShape *line, GgadPoint stored);
GgadPoint ggad_shape_bend_stored(const GgadShape *line, GgadPoint shown);
