/* A component's box: a title band, a row for each pair of ports, and this instance's own values. Its sizes are such
 * that the ports of a box on the grid are on the grid too. */
#include "ui/diagram/shapes/measure.h"

#include "engine/formats/expand.h"
#include "engine/formats/expand/scope.h"
#include "engine/model/names.h"
#include "ui/diagram/shapes/tidy.h"

#define ROW_HEIGHT (2 * GGAD_GRID)
#define PADDING 11.0
#define LEAST_WIDTH 100.0
/* In characters. */
#define LONGEST_FORMULA 32

static double round_up(double value, double step)
{
    return ceil(value / step) * step;
}

static void add_pin(GArray *pins, const char *name, GgadDirection direction, bool missing)
{
    GgadPin pin = {g_intern_string(name ? name : ""), direction, {0, 0}, GGAD_PIN_SIZE, missing};
    g_array_append_val(pins, pin);
}

static void add_side(GArray *pins, const GgadProject *project, const GgadDefinition *parent,
                     const GgadComponent *component, GgadDirection direction, const GPtrArray *links)
{
    g_autoptr(GPtrArray) names = ggad_project_component_ports(project, parent, component, direction);
    g_autoptr(GHashTable) known = g_hash_table_new(ggad_name_hash, ggad_name_equal);
    GGAD_EACH(char, name, names) {
        add_pin(pins, name, direction, false);
        g_hash_table_add(known, name);
    }
    GGAD_EACH(const GgadLink, link, links) {
        const GgadEndpoint *end = direction == GGAD_INPUT ? &link->to : &link->from;
        if (end->component == component->element.id && end->port && g_hash_table_add(known, (gpointer)end->port))
            add_pin(pins, end->port, direction, true);
    }
}

/* The braces round a computed value only tell a file's reader what it is. */
static char *value_text(const char *value)
{
    if (!ggad_value_is_computed(value))
        return g_strdup(value);
    g_autofree char *formula = ggad_without_braces(value);
    return ggad_tidy_briefly(formula, LONGEST_FORMULA);
}

/* `definition` is NULL for a class. */
static char *settings_text(const GgadComponent *component, const GgadDefinition *definition)
{
    GString *text = g_string_new(NULL);
    GGAD_EACH(const GgadParameter, parameter, component->parameters) {
        const GgadUserFunction *function =
            definition ? ggad_definition_find_named(definition, GGAD_ELEMENT_FUNCTION, parameter->name) : NULL;
        g_autofree char *value = value_text(parameter->value);
        g_string_append_printf(text, "%s%s", text->len ? "\n" : "", parameter->name);
        if (function)
            g_string_append_printf(text, "(%s)", function->arguments.text);
        g_string_append_printf(text, " = %s", value);
    }
    return g_string_free(text, FALSE);
}

/* "× 50" or "× n = 50"; NULL if it is no array. */
static char *size_text(const GgadProject *project, const GgadDefinition *parent, const GgadComponent *component)
{
    if (!component->copies)
        return NULL;
    const guint32 size = ggad_array_size(project, parent, component);
    g_autofree char *written = ggad_tidy_briefly(component->copies, LONGEST_FORMULA);
    g_autofree char *number = g_strdup_printf("%u", size);
    if (size == 0 || g_str_equal(written, number))
        return g_strconcat("× ", written, NULL);
    return g_strconcat("× ", written, " = ", number, NULL);
}

/* Puts each pin and its name in a row under the title band, and returns the width that they need. */
static double add_rows(GgadShape *shape, PangoContext *context, double *bottom)
{
    double widths[2] = {0, 0}, ends[2] = {shape->header, shape->header};
    GGAD_EACH_IN(GgadPin, pin, shape->pins) {
        GgadStyle style = pin->missing ? GGAD_STYLE_MISSING : GGAD_STYLE_PIN;
        GgadWords *words = ggad_shape_add_words(shape, context, pin->name, style, GGAD_PART_PORT);
        ends[pin->direction] += ROW_HEIGHT;
        pin->offset.y = ends[pin->direction];
        words->box.y = pin->offset.y - words->box.height / 2;
        widths[pin->direction] = fmax(widths[pin->direction], words->box.width);
    }
    *bottom = fmax(ends[GGAD_INPUT], ends[GGAD_OUTPUT]) + GGAD_GRID + 3;
    return widths[GGAD_INPUT] + widths[GGAD_OUTPUT] + 14;
}

/* So far the words and pins have only their distance from the top. */
static void centre_contents(GgadShape *shape)
{
    GgadRect frame = shape->frame;
    GgadPin *pin = (GgadPin *)(void *)shape->pins->data;
    GGAD_EACH_IN(GgadWords, words, shape->words) {
        words->box.y += frame.y;
        if (words->part == GGAD_PART_PORT) {
            bool input = pin->direction == GGAD_INPUT;
            words->box.x = input ? frame.x + PADDING : -frame.x - PADDING - words->box.width;
            pin->offset = (GgadPoint){input ? frame.x : -frame.x, pin->offset.y + frame.y};
            pin++;
        } else {
            words->box.x = words->style == GGAD_STYLE_SETTING ? frame.x + PADDING : -words->box.width / 2;
        }
    }
}

static void build_box(GgadShape *shape, PangoContext *context, const char *type, const char *size, const char *settings)
{
    const char *name = shape->element->name ? shape->element->name : "";
    ggad_shape_add_words(shape, context, name, GGAD_STYLE_NAME, GGAD_PART_NAME);
    if (!ggad_name_equal(name, type))
        ggad_shape_add_words(shape, context, type, GGAD_STYLE_DETAIL, GGAD_PART_BODY);
    if (size)
        ggad_shape_add_words(shape, context, size, GGAD_STYLE_HEADING, GGAD_PART_COPIES);
    GgadRect title = ggad_shape_stack_words(shape);
    /* The first row starts a whole grid step lower, so the band may reach half a step into it. */
    shape->header = round_up(title.height + 2, GGAD_GRID);
    GGAD_EACH_IN(GgadWords, words, shape->words)
        words->box.y += (shape->header + 5) / 2;

    double height;
    double width =
        fmax(title.width + (shape->chequered ? 2 * GGAD_CHEQUER_SIZE : 0), add_rows(shape, context, &height));
    shape->header += 5;
    shape->divider = 0;
    if (*settings) {
        GgadWords *words = ggad_shape_add_words(shape, context, settings, GGAD_STYLE_SETTING, GGAD_PART_BODY);
        shape->divider = height + 1;
        double room = round_up(height + words->box.height + 10, ROW_HEIGHT) - shape->divider;
        words->box.y = shape->divider + (room - words->box.height) / 2;
        width = fmax(width, words->box.width);
        height = shape->divider + room;
    }
    shape->frame = ggad_rect_around((GgadPoint){0, 0}, round_up(fmax(width + 2 * PADDING, LEAST_WIDTH), ROW_HEIGHT),
                                    round_up(height, ROW_HEIGHT));
    shape->radius = 6;
    centre_contents(shape);
}

void ggad_measure_component(GgadShape *shape, PangoContext *context, const GgadProject *project,
                            const GgadDefinition *parent, const GPtrArray *links)
{
    const GgadComponent *component = (const GgadComponent *)shape->element;
    const GgadDefinition *definition = ggad_project_definition(project, component->definition);
    const char *type = definition ? definition->name : component->class_name ? component->class_name : "?";
    bool coupled = definition && definition->kind == GGAD_DEFINITION_COUPLED;
    bool cells = definition && definition->kind == GGAD_DEFINITION_CELL_SPACE;
    bool unknown = !definition && !ggad_registry_class(project->registry, type);
    g_autofree char *settings = settings_text(component, definition);
    g_autofree char *size = size_text(project, parent, component);
    g_autoptr(GArray) pins = g_array_new(FALSE, FALSE, sizeof(GgadPin));
    add_side(pins, project, parent, component, GGAD_INPUT, links);
    add_side(pins, project, parent, component, GGAD_OUTPUT, links);

    guint64 content = ggad_digest_integer(GGAD_DIGEST_START, cells * 4U + coupled * 2U + unknown);
    content = ggad_digest_text(ggad_digest_text(ggad_digest_text(content, component->element.name), type), settings);
    content = ggad_digest_text(content, size);
    GGAD_EACH_IN(const GgadPin, pin, pins)
        content = ggad_digest_integer(ggad_digest_text(content, pin->name), pin->direction * 2U + pin->missing);
    if (!ggad_shape_renew(shape, content))
        return;
    g_array_append_vals(shape->pins, pins->data, pins->len);
    shape->doubled = coupled;
    shape->dashed = unknown;
    shape->chequered = cells;
    shape->stacked = size != NULL;
    build_box(shape, context, type, size, settings);
}
