/* The old tools drew small icons. Sizes here are estimates from the lengths of names, since the engine has no fonts. */
#include "engine/formats/modeler/drawing.h"

#include <math.h>

#define LETTER_WIDTH 7.0
#define ROW_HEIGHT 20.0
#define GRID 10.0
/* Labels may take one part in this many of the drawing, which has a border around its states. */
#define ROOM_PER_LABEL 10.0
#define BORDER 200.0
#define GREATEST_SCALE 3.0
/* Comparing each with each is too slow beyond this, and nobody drew so many by hand. */
#define MOST_COMPARED 2000U

typedef struct {
    GgadElement *element;
    GgadPoint size; /* with the room that it needs around */
} Extent;

static double text_width(const char *text)
{
    return LETTER_WIDTH * (double)g_utf8_strlen(text, -1);
}

static GgadPoint box_size(const GgadProject *project, const GgadDefinition *parent, const GgadComponent *component)
{
    double width = 40, rows = 0;
    for (GgadDirection direction = GGAD_INPUT; direction <= GGAD_OUTPUT; direction++) {
        g_autoptr(GPtrArray) names = ggad_project_component_ports(project, parent, component, direction);
        double widest = 0;
        GGAD_EACH(const char, name, names)
            widest = fmax(widest, text_width(name));
        width += widest;
        rows = fmax(rows, names->len);
    }
    rows += 3 + (component->parameters ? component->parameters->len : 0);
    return (GgadPoint){fmax(fmax(width, 140), text_width(component->element.name) + 30) + 70, rows * ROW_HEIGHT + 40};
}

static GgadPoint size_of(const GgadProject *project, const GgadDefinition *definition, const GgadElement *element)
{
    if (element->kind == GGAD_ELEMENT_COMPONENT)
        return box_size(project, definition, (const GgadComponent *)element);
    if (element->kind == GGAD_ELEMENT_STATE)
        return (GgadPoint){text_width(element->name) + 110, 130};
    return (GgadPoint){2 * text_width(element->name) + 30, ROW_HEIGHT};
}

/* The least factor that parts them sideways or upwards. */
static double scale_to_part(const Extent *a, const Extent *b)
{
    double across = fabs(a->element->position.x - b->element->position.x);
    double down = fabs(a->element->position.y - b->element->position.y);
    return fmin((a->size.x + b->size.x) / 2 / fmax(across, 1), (a->size.y + b->size.y) / 2 / fmax(down, 1));
}

/* The least factor that leaves room for the labels among the states. */
static double scale_for_labels(const GgadDefinition *definition, const Extent *extents, guint count)
{
    double needed = 0;
    GGAD_EACH(const GgadTransition, transition, definition->transitions)
        needed += ROOM_PER_LABEL * ROW_HEIGHT *
                  (text_width(transition->guard.text) + text_width(transition->outputs.text) +
                   text_width(transition->actions.text));
    GgadPoint low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (guint i = 0; i < count; i++) {
        GgadPoint at = extents[i].element->position;
        low = (GgadPoint){fmin(low.x, at.x), fmin(low.y, at.y)};
        high = (GgadPoint){fmax(high.x, at.x), fmax(high.y, at.y)};
    }
    return sqrt(needed / ((high.x - low.x + BORDER) * (high.y - low.y + BORDER)));
}

void ggad_modeler_spread(const GgadProject *project, GgadDefinition *definition)
{
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(Extent));
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++) {
        GGAD_EACH(GgadElement, element, ggad_definition_elements(definition, kind)) {
            if (element->placed) {
                Extent extent = {element, size_of(project, definition, element)};
                g_array_append_val(list, extent);
            }
        }
    }
    const Extent *extents = (const Extent *)(void *)list->data;
    double scale = list->len > 1 ? fmin(fmax(scale_for_labels(definition, extents, list->len), 1), GREATEST_SCALE) : 1;
    for (guint i = 0; i < MIN(list->len, MOST_COMPARED); i++)
        for (guint j = 0; j < i; j++)
            scale = fmax(scale, fmin(scale_to_part(&extents[i], &extents[j]), GREATEST_SCALE));
    /* Links run straight only between boxes on the grid. */
    double step = definition->kind == GGAD_DEFINITION_COUPLED ? GRID : 1;
    for (guint i = 0; i < list->len; i++) {
        GgadPoint *position = &extents[i].element->position;
        *position = (GgadPoint){round(position->x * scale / step) * step, round(position->y * scale / step) * step};
    }
}
