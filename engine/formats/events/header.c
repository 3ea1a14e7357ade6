#include "engine/formats/events/header.h"

#include <string.h>

#define UNNAMED G_MAXUINT

/* Of each title, in lower case. Blanks part "time (ms)", which is one. */
static GPtrArray *titles_of(const GgadTableField *fields, guint count)
{
    GPtrArray *titles = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < count; i++) {
        const bool joined = i + 1 < count && (fields[i + 1].text[0] == '(' || fields[i + 1].text[0] == '[');
        g_autofree char *title = g_strconcat(fields[i].text, joined ? fields[i + 1].text : NULL, NULL);
        g_ptr_array_add(titles, g_ascii_strdown(title, -1));
        i += joined;
    }
    return titles;
}

static guint find_column(const GPtrArray *titles, GgadColumn column)
{
    static const char *const patterns[GGAD_COLUMN_COUNT] = {"^(time|tiempo)", "^(port|puerto)", "^val(ue|or|$)"};
    for (guint i = 0; i < titles->len; i++)
        if (g_regex_match_simple(patterns[column], g_ptr_array_index(titles, i), 0, 0))
            return i;
    return UNNAMED;
}

/* "Hora" alone is the time of day, and no unit. */
static const char *unit_in(const char *title)
{
    static const struct {
        const char *words, *unit;
    } units[] = {{"ms|mse[cg]s?|mill?ise[a-z]*|millis", "ms"},
                 {"us|µs|μs|microse[a-z]*", "us"},
                 {"ns|nanose[a-z]*", "ns"},
                 {"mins?|minut[eo]s", "min"},
                 {"hs?|hrs?|hours|horas", "h"}};
    for (gsize i = 0; i < G_N_ELEMENTS(units) && !strchr(title, ':'); i++) {
        g_autofree char *pattern = g_strdup_printf("(^|[^a-z]|time|tiempo)(%s)[^a-z]*$", units[i].words);
        if (g_regex_match_simple(pattern, title, 0, 0))
            return units[i].unit;
    }
    return NULL;
}

/* Those that are not named keep their usual order, in the places that are left. */
static void place_unnamed(GgadColumns *columns)
{
    guint position = 0;
    for (GgadColumn column = 0; column < GGAD_COLUMN_COUNT; column++) {
        if (columns->of[column] != UNNAMED)
            continue;
        while (position == columns->of[GGAD_COLUMN_TIME] || position == columns->of[GGAD_COLUMN_PORT] ||
               position == columns->of[GGAD_COLUMN_VALUE])
            position++;
        columns->of[column] = position;
    }
}

bool ggad_columns_read(GgadColumns *columns, const GgadTableField *fields, guint count)
{
    g_autoptr(GPtrArray) titles = titles_of(fields, count);
    GgadColumns read = {0};
    guint last = 0;
    for (GgadColumn column = 0; column < GGAD_COLUMN_COUNT; column++) {
        read.of[column] = find_column(titles, column);
        last = MAX(last, read.of[column]);
    }
    read.named = last != UNNAMED;
    read.guessed = !read.named && read.of[GGAD_COLUMN_TIME] != 0;
    if (titles->len == GGAD_COLUMN_COUNT)
        place_unnamed(&read);
    else if (!read.named)
        return false;
    else
        read.least_width = last + 1;
    read.unit = unit_in(g_ptr_array_index(titles, read.of[GGAD_COLUMN_TIME]));
    *columns = read;
    return true;
}
