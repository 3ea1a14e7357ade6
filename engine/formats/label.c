#include "engine/formats/label.h"

#include <string.h>

#include "engine/formats/lexer.h"

char *ggad_text_one_line(const char *text)
{
    GString *line = g_string_new(NULL);
    for (bool gap = false; *text; text++) {
        if (g_ascii_isspace(*text)) {
            gap = line->len > 0;
            continue;
        }
        if (gap)
            g_string_append_c(line, ' ');
        g_string_append_c(line, *text);
        gap = false;
    }
    return g_string_free(line, FALSE);
}

static void append_part(GString *label, const char *before, const char *text, const char *after)
{
    g_autofree char *line = ggad_text_one_line(text);
    if (*line)
        g_string_append_printf(label, "%s%s%s%s", label->len ? " " : "", before, line, after);
}

char *ggad_label_text(const GgadTransition *transition)
{
    GString *label = g_string_new(NULL);
    if (transition->internal) {
        append_part(label, "[", transition->guard.text, "]");
        append_part(label, "", transition->outputs.text, "");
    } else {
        append_part(label, "", transition->guard.text, "");
        append_part(label, "", transition->keep ? ggad_keyword(GGAD_KEYWORD_KEEP)->name : "", "");
    }
    append_part(label, "{ ", transition->actions.text, " }");
    return g_string_free(label, FALSE);
}

static GgadStretch trimmed(const char *start, const char *end)
{
    while (start < end && g_ascii_isspace(*start))
        start++;
    while (end > start && g_ascii_isspace(end[-1]))
        end--;
    return (GgadStretch){start, (gsize)(end - start)};
}

/* A variable may be called keep, so the word is a keyword only after a finished operand. */
static bool cut_keep(GgadStretch *guard)
{
    GgadToken before = {GGAD_TOKEN_END, guard->start, 0}, last = before;
    for (GgadToken token = ggad_token_at(guard->start); token.start < guard->start + guard->length;
         token = ggad_token_after(token)) {
        before = last;
        last = token;
    }
    const bool awaits_operand =
        before.kind == GGAD_TOKEN_END ||
        (before.kind == GGAD_TOKEN_SYMBOL && !ggad_token_is(before, ")") && !ggad_token_is(before, "]")) ||
        ggad_token_keyword(before, GGAD_IS_OPERATOR) != GGAD_KEYWORD_COUNT;
    if (awaits_operand || !ggad_token_is_keyword(last, GGAD_KEYWORD_KEEP))
        return false;
    *guard = trimmed(guard->start, last.start);
    return true;
}

/* The partner of the '[' or '{' at `opening`, if it comes before `end`; otherwise NULL. */
static const char *closing_bracket(const char *opening, const char *end)
{
    const char closer = *opening == '[' ? ']' : '}';
    guint open = 0;
    for (const char *at = opening; at < end; at++) {
        open += *at == *opening;
        if (*at == closer && --open == 0)
            return at;
    }
    return NULL;
}

GgadLabelParts ggad_label_split(const char *label, bool internal)
{
    const GgadStretch whole = trimmed(label, label + strlen(label));
    const char *end = whole.start + whole.length;
    const char *brace = strchr(whole.start, '{');
    GgadLabelParts parts = {.guard = {whole.start, 0}, .outputs = {whole.start, 0}, .actions = {end, 0}};
    if (brace) {
        parts.unclosed = closing_bracket(brace, end) ? NULL : brace;
        parts.actions = trimmed(brace + 1, end[-1] == '}' && !parts.unclosed ? end - 1 : end);
        end = brace;
    }
    if (!internal) {
        parts.guard = trimmed(whole.start, end);
        parts.keep = cut_keep(&parts.guard);
    } else if (*whole.start == '[') {
        const char *closing = closing_bracket(whole.start, end);
        parts.guard = trimmed(whole.start + 1, closing ? closing : end);
        parts.outputs = trimmed(closing ? closing + 1 : end, end);
        parts.unclosed = closing ? parts.unclosed : whole.start;
    } else {
        parts.outputs = trimmed(whole.start, end);
    }
    return parts;
}

static void set_span(GgadText *text, GgadStretch span)
{
    g_autofree char *value = g_strndup(span.start, span.length);
    ggad_text_set(text, value);
}

void ggad_label_apply(GgadTransition *transition, const char *label)
{
    const GgadLabelParts parts = ggad_label_split(label, transition->internal);
    set_span(&transition->guard, parts.guard);
    set_span(&transition->outputs, parts.outputs);
    set_span(&transition->actions, parts.actions);
    transition->keep = parts.keep;
}
