#include "engine/formats/lower/words.h"

#include <math.h>
#include <string.h>

#include "engine/formats/lexer.h"
#include "engine/model/members.h"

/* Far from what models count or measure, yet exact in the single precision of CD++'s events and in the six digits of
 * its results. The numbers are the negatives of this one and of those after it. */
#define FIRST_MAGNITUDE 900001U

struct GgadWordNumbers {
    GHashTable *magnitudes; /* by a word's text */
    GHashTable *taken;      /* the magnitudes of the model's own numbers */
    GList *words;           /* their texts, in alphabetical order */
};

static void note_value(const GgadWordNumbers *numbers, GgadValue value)
{
    if (ggad_is_word(value))
        g_hash_table_add(numbers->magnitudes, (gpointer)ggad_word_text(value));
    else if (fabs(value) >= FIRST_MAGNITUDE && fabs(value) <= G_MAXINT32)
        g_hash_table_add(numbers->taken, GUINT_TO_POINTER((guint)fabs(value)));
}

static void note_text(const GgadWordNumbers *numbers, const char *text)
{
    for (GgadToken token = ggad_token_at(text); token.kind != GGAD_TOKEN_END; token = ggad_token_after(token))
        if (token.kind == GGAD_TOKEN_NUMBER)
            note_value(numbers, g_ascii_strtod(token.start, NULL));
        else if (token.kind == GGAD_TOKEN_WORD && token.length > 2 && token.start[token.length - 1] == '"')
            note_value(numbers, ggad_word(token.start + 1, token.length - 2));
}

static void note_definition(const GgadWordNumbers *numbers, const GgadDefinition *definition)
{
    const GPtrArray *groups[] = {definition->states, definition->transitions, definition->variables,
                                 definition->functions};
    for (gsize i = 0; i < G_N_ELEMENTS(groups); i++)
        GGAD_EACH(const GgadElement, element, groups[i])
            GGAD_EACH_MEMBER(member, ggad_element_members(element))
                if (member->type == GGAD_MEMBER_TEXT)
                    note_text(numbers, ggad_member_string(element, member));
    GGAD_EACH(const GgadComponent, component, definition->components)
        GGAD_EACH(const GgadParameter, value, component->class_name ? NULL : component->parameters)
            note_text(numbers, value->value);
}

GgadWordNumbers *ggad_word_numbers_new(const GgadProject *project, GgadId root, const GgadScenario *scenario)
{
    GgadWordNumbers *numbers = g_new(GgadWordNumbers, 1);
    *numbers = (GgadWordNumbers){g_hash_table_new(g_str_hash, g_str_equal), g_hash_table_new(NULL, NULL)};
    g_autoptr(GPtrArray) used = ggad_project_used_definitions(project, root);
    GGAD_EACH(const GgadDefinition, definition, used)
        note_definition(numbers, definition);
    for (guint i = 0; scenario && i < scenario->inputs->len; i++)
        note_value(numbers, g_array_index(scenario->inputs, GgadRow, i).value);

    numbers->words = g_list_sort(g_hash_table_get_keys(numbers->magnitudes), (GCompareFunc)strcmp);
    guint magnitude = FIRST_MAGNITUDE;
    for (const GList *word = numbers->words; word; word = word->next) {
        while (g_hash_table_contains(numbers->taken, GUINT_TO_POINTER(magnitude)))
            magnitude++;
        g_hash_table_insert(numbers->magnitudes, word->data, GUINT_TO_POINTER(magnitude++));
    }
    return numbers;
}

void ggad_word_numbers_free(GgadWordNumbers *numbers)
{
    if (!numbers)
        return;
    g_hash_table_unref(numbers->magnitudes);
    g_hash_table_unref(numbers->taken);
    g_list_free(numbers->words);
    g_free(numbers);
}

static guint magnitude_of(const GgadWordNumbers *numbers, const char *word)
{
    const guint magnitude = GPOINTER_TO_UINT(g_hash_table_lookup(numbers->magnitudes, word));
    g_assert(magnitude >= FIRST_MAGNITUDE);
    return magnitude;
}

GgadValue ggad_word_number(const GgadWordNumbers *numbers, GgadValue value)
{
    return ggad_is_word(value) ? -(double)magnitude_of(numbers, ggad_word_text(value)) : value;
}

char *ggad_word_numbers_text(const GgadWordNumbers *numbers)
{
    GString *text = g_string_new(NULL);
    for (const GList *word = numbers->words; word; word = word->next)
        g_string_append_printf(text, "%s%s = -%u", word->prev ? ", " : "", (const char *)word->data,
                               magnitude_of(numbers, word->data));
    return g_string_free(text, !numbers->words);
}
