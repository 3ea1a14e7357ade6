#include "ui/diagram/shapes/measure.h"

#include "engine/model/names.h"
#include "engine/model/simtime.h"
#include "ui/diagram/shapes/tidy.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define BUBBLE_RADIUS 30.0
#define LONGEST_BRIEF_TIME 8
#define PORT_GAP 6.0
#define NOTE_PADDING 10.0
/* Outputs or actions longer than this together are given a line each. */
#define MOST_ON_ONE_LINE 26
/* Actions with more statements or characters than these are folded to one line of about FOLDED_LENGTH. */
#define MOST_STATEMENTS 4U
#define MOST_UNFOLDED 120
#define FOLDED_LENGTH 36
#define START_LENGTH 24
#define START_GAP 6.0

static void add_time(GgadShape *shape, PangoContext *context, const char *written)
{
    g_autofree char *tidy = ggad_tidy_expression(written);
    GgadTime time = GGAD_TIME_INFINITE;
    if (*tidy && ggad_time_parse(tidy, &time) != GGAD_TIME_OK) {
        ggad_shape_add_words(shape, context, tidy, GGAD_STYLE_FORMULA, GGAD_PART_TIME);
        return;
    }
    GgadTimeText brief = ggad_time_short_text(time);
    /* "99:99:99:99" is easier to recognise than "362439.099s". */
    const char *shown = time == GGAD_TIME_INFINITE ? "∞" : strlen(brief.text) > LONGEST_BRIEF_TIME ? tidy : brief.text;
    ggad_shape_add_words(shape, context, shown, GGAD_STYLE_DETAIL, GGAD_PART_TIME);
}

/* Takes the text. */
static char *in_braces(char *actions)
{
    g_autofree char *text = actions;
    if (g_str_has_suffix(text, ";"))
        text[strlen(text) - 1] = '\0';
    return *text ? g_strconcat("{\u00a0", text, "\u00a0}", NULL) : g_strdup("");
}

static void measure_any_state(GgadShape *shape, PangoContext *context)
{
    ggad_shape_add_words(shape, context, _("any state"), GGAD_STYLE_FORMULA, GGAD_PART_BODY);
    GgadRect text = ggad_shape_stack_words(shape);
    shape->frame = ggad_rect_around((GgadPoint){0, 0}, ceil(text.width) + 28, 4 * GGAD_GRID);
    shape->radius = 8;
}

/* Under a rule, so that they do not read as something that the state does each time. Returns all the text. */
static GgadRect add_start_actions(GgadShape *shape, PangoContext *context, const char *actions)
{
    ggad_shape_add_words(shape, context, _("at the start"), GGAD_STYLE_FORMULA, GGAD_PART_START);
    ggad_shape_add_words(shape, context, actions, GGAD_STYLE_FOLDED, GGAD_PART_START);
    GgadRect text = ggad_shape_stack_words(shape);
    GGAD_EACH_IN(GgadWords, words, shape->words)
        words->box.y += words->part == GGAD_PART_START ? START_GAP / 2 : -START_GAP / 2;
    return ggad_rect_around((GgadPoint){0, 0}, text.width, text.height + START_GAP);
}

void ggad_measure_state(GgadShape *shape, PangoContext *context, bool initial)
{
    const GgadState *state = (const GgadState *)shape->element;
    guint64 content = ggad_digest_text(ggad_digest_text(GGAD_DIGEST_START, state->element.name), state->time.text);
    content = ggad_digest_text(content, state->start.text);
    if (!ggad_shape_renew(shape, ggad_digest_integer(content, state->is_any * 2U + initial)))
        return;
    shape->dashed = state->is_any;
    shape->doubled = initial;
    shape->divider = 0;
    if (state->is_any) {
        measure_any_state(shape, context);
        return;
    }
    ggad_shape_add_words(shape, context, state->element.name, GGAD_STYLE_NAME, GGAD_PART_NAME);
    add_time(shape, context, state->time.text);
    g_autofree char *start = in_braces(ggad_tidy_briefly(state->start.text, START_LENGTH));
    GgadRect text = *start ? add_start_actions(shape, context, start) : ggad_shape_stack_words(shape);
    double height = fmax(2 * BUBBLE_RADIUS, ceil(text.height) + 22);
    double width = fmax(2 * BUBBLE_RADIUS, ceil(text.width + 30 + CLAMP(text.height - 36, 0, 20)));
    /* A bubble that is nearly round looks like a mistake, so make it round. */
    if (fabs(width - height) < 14)
        height = width = fmax(height, width - 4);
    shape->frame = ggad_rect_around((GgadPoint){0, 0}, width, height);
    shape->radius = fmin(height / 2, BUBBLE_RADIUS + 8);
    if (*start)
        shape->divider = ggad_shape_words(shape, GGAD_PART_START)->box.y - START_GAP / 2 - shape->frame.y;
}

void ggad_measure_port(GgadShape *shape, PangoContext *context)
{
    const GgadPort *port = (const GgadPort *)shape->element;
    const char *name = port->element.name ? port->element.name : "";
    if (!ggad_shape_renew(shape, ggad_digest_integer(ggad_digest_text(GGAD_DIGEST_START, name), port->direction)))
        return;
    GgadPin pin = {g_intern_string(name), port->direction, {0, 0}, GGAD_PORT_SIZE, false};
    g_array_append_val(shape->pins, pin);
    GgadWords *words = ggad_shape_add_words(shape, context, name, GGAD_STYLE_PORT, GGAD_PART_NAME);
    double away = GGAD_PORT_SIZE + PORT_GAP;
    words->box.x = port->direction == GGAD_INPUT ? -away - words->box.width : away;
    words->box.y = -words->box.height / 2;
    shape->frame = ggad_rect_union(words->box, ggad_rect_around(pin.offset, 2 * pin.size, 2 * pin.size));
    shape->radius = 3;
}

void ggad_measure_note(GgadShape *shape, PangoContext *context)
{
    const GgadNote *note = (const GgadNote *)shape->element;
    if (!ggad_shape_renew(shape, ggad_digest_text(GGAD_DIGEST_START, note->text)))
        return;
    ggad_shape_add_words(shape, context, note->text, GGAD_STYLE_NOTE, GGAD_PART_BODY);
    GgadRect text = ggad_shape_stack_words(shape);
    shape->frame = ggad_rect_around((GgadPoint){0, 0}, fmax(ceil(text.width), 40) + 2 * NOTE_PADDING + 4,
                                    ceil(text.height) + 2 * NOTE_PADDING);
}

static bool should_fold(const char *actions)
{
    guint statements = 0;
    g_autofree char *text = g_strstrip(g_strdup(actions));
    for (const char *at = text; *at; at++)
        statements += *at == ';' || !at[1];
    return strpbrk(text, "\n{") || statements > MOST_STATEMENTS || g_utf8_strlen(text, -1) > MOST_UNFOLDED;
}

static char *actions_text(const char *written)
{
    g_autofree char *tidy = ggad_tidy_expression(written);
    GString *text = g_string_new(tidy);
    if (g_utf8_strlen(tidy, -1) - g_str_has_suffix(tidy, ";") > MOST_ON_ONE_LINE)
        g_string_replace(text, "; ", ";\n", 0);
    return in_braces(g_string_free(text, FALSE));
}

/* Several long outputs are given a line each. */
static char *outputs_text(const char *written)
{
    char *tidy = ggad_tidy_expression(written);
    if (g_utf8_strlen(tidy, -1) <= MOST_ON_ONE_LINE)
        return tidy;
    for (char *blank = strchr(tidy, ' '); blank; blank = strchr(blank + 1, ' ')) {
        const char *after = blank + 1 + ggad_name_span(blank + 1);
        if (after > blank + 1 && after[0] == '!' && after[1] != '=')
            *blank = '\n';
    }
    return tidy;
}

static void add_label_line(GgadShape *shape, PangoContext *context, const char *text, GgadStyle style)
{
    if (*text)
        ggad_shape_add_words(shape, context, text, style, GGAD_PART_LABEL);
}

void ggad_measure_transition(GgadShape *shape, PangoContext *context)
{
    const GgadTransition *transition = (const GgadTransition *)shape->element;
    guint64 content = ggad_digest_integer(GGAD_DIGEST_START, transition->internal * 2U + transition->keep);
    content = ggad_digest_text(ggad_digest_text(content, transition->guard.text), transition->outputs.text);
    if (!ggad_shape_renew(shape, ggad_digest_text(content, transition->actions.text)))
        return;
    g_autofree char *guard = ggad_tidy_expression(transition->guard.text);
    g_autofree char *bracketed = *guard && transition->internal ? g_strconcat("[", guard, "]", NULL) : NULL;
    g_autofree char *outputs = outputs_text(transition->outputs.text);
    const char *written = transition->actions.text;
    const bool folded = should_fold(written);
    g_autofree char *actions = folded ? in_braces(ggad_tidy_briefly(written, FOLDED_LENGTH)) : actions_text(written);
    add_label_line(shape, context, bracketed ? bracketed : guard, GGAD_STYLE_GUARD);
    add_label_line(shape, context, transition->keep && !transition->internal ? "keep" : "", GGAD_STYLE_FORMULA);
    add_label_line(shape, context, outputs, GGAD_STYLE_OUTPUTS);
    add_label_line(shape, context, actions, folded ? GGAD_STYLE_FOLDED : GGAD_STYLE_ACTIONS);
    GgadRect text = ggad_shape_stack_words(shape);
    shape->frame = ggad_rect_around((GgadPoint){0, 0}, fmax(text.width + 4, 16), fmax(text.height, 14));
    shape->radius = 3;
    shape->dashed = transition->internal;
}

void ggad_measure_settings(GgadShape *shape, PangoContext *context, const GgadDefinition *definition)
{
    guint64 content = definition->confluence * 2U + definition->ignore_unmatched;
    if (!ggad_shape_renew(shape, ggad_digest_integer(GGAD_DIGEST_START, content)))
        return;
    g_autoptr(GString) text = g_string_new(definition->ignore_unmatched ? "unmatched: ignore" : "");
    if (definition->confluence != GGAD_CONFLUENT_INTERNAL_FIRST)
        g_string_append_printf(text, "%sconfluent: %s", text->len ? "\n" : "",
                               ggad_confluence_keyword(definition->confluence));
    if (text->len)
        shape->frame = ggad_shape_add_words(shape, context, text->str, GGAD_STYLE_SETTING, GGAD_PART_NONE)->box;
}
