#include "engine/formats/ev.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#include "engine/formats/events/fields.h"
#include "engine/formats/textfile.h"
#include "engine/model/limits.h"
#include "engine/model/names.h"
#include "engine/model/number.h"

enum {
    TIME,
    PORT,
    VALUE,
    COLUMNS
};

/* A mark with three digits after it may be a decimal mark or may group thousands. */
typedef struct {
    bool certain;       /* somewhere the mark can only be a decimal mark */
    GgadPlace doubtful; /* the first place where it could be either */
} MarkUse;

typedef struct {
    const char *file;
    GgadDiagnostics *diagnostics;
    GArray *rows;
    guint32 line;
    guint order[COLUMNS];
    guint least_width; /* of a row, under a header that has further columns; otherwise 0 */
    bool started;      /* past any title and header */
    bool semicolons;   /* which spreadsheets use where the comma is the decimal mark */
    MarkUse comma, point;
} Reader;

static GgadPlace place_of(const Reader *reader, const GgadTableField *field)
{
    return ggad_place_in_file(reader->file, reader->line, field->column);
}

static GArray *split(Reader *reader, const char *line)
{
    g_autoptr(GArray) by_semicolon = strchr(line, ';') ? ggad_table_fields(line, ';') : NULL;
    if (by_semicolon && by_semicolon->len != 1) {
        reader->semicolons = true;
        return g_steal_pointer(&by_semicolon);
    }
    if (by_semicolon)
        line = g_array_index(by_semicolon, GgadTableField, 0).text;
    g_autoptr(GArray) by_blank = ggad_table_fields(line, ' ');
    bool plausible = by_blank->len % COLUMNS == 0;
    for (guint i = 0; i < by_blank->len; i++) {
        const char *text = g_array_index(by_blank, GgadTableField, i).text;
        plausible &= text[0] != ',' && !g_str_has_suffix(text, ",") && strchr(text, ',') == strrchr(text, ',');
    }
    if (plausible || !strchr(line, ','))
        return g_steal_pointer(&by_blank);
    return ggad_table_fields(line, ',');
}

/* Notes how the number's mark is used, and makes it a point. */
static void normalise_mark(Reader *reader, const GgadTableField *field)
{
    char *mark = strpbrk(field->text, ".,");
    if (!mark || strchr(field->text, ':'))
        return;
    const char *digits = field->text + strspn(field->text, "+-");
    MarkUse *use = *mark == ',' ? &reader->comma : &reader->point;
    const bool could_group = mark > digits && mark - digits <= 3 && *digits != '0' && strlen(mark + 1) == 3 &&
                             strspn(mark + 1, "0123456789") == 3;
    use->certain |= !could_group;
    if (could_group && use->doubtful.line == 0)
        use->doubtful = place_of(reader, field);
    *mark = '.';
}

static void check_marks(const Reader *reader)
{
    const bool comma_is_decimal = reader->comma.certain || (reader->semicolons && !reader->point.certain);
    if (reader->comma.doubtful.line > 0 && !comma_is_decimal)
        ggad_error(
            reader->diagnostics, reader->comma.doubtful,
            _("this comma could mark decimals or thousands; write decimals with a point, and thousands with nothing"));
    if (reader->point.doubtful.line > 0 && comma_is_decimal && !reader->point.certain)
        ggad_error(
            reader->diagnostics, reader->point.doubtful,
            _("this point could mark decimals or thousands; write decimals with a comma, and thousands with nothing"));
}

static void read_row(Reader *reader, const GgadTableField *fields)
{
    const GgadTableField *time_field = &fields[reader->order[TIME]], *port = &fields[reader->order[PORT]];
    const GgadTableField *value_field = &fields[reader->order[VALUE]];
    g_autofree char *time_text = g_strdup(time_field->text);
    g_autofree char *value_text = g_strdup(value_field->text);
    normalise_mark(reader, time_field);
    normalise_mark(reader, value_field);

    GgadTime time = 0;
    GgadTimeStatus status = ggad_time_parse(time_field->text, &time);
    if (status != GGAD_TIME_OK || time == GGAD_TIME_INFINITE) {
        g_autofree char *why = ggad_time_explain(status, time_text);
        ggad_error(reader->diagnostics, place_of(reader, time_field), "%s", why);
    }
    if (!*port->text)
        ggad_error(reader->diagnostics, place_of(reader, port),
                   _("the port is missing; name an input of the top model"));
    double value = 0;
    if (!ggad_number_parse(value_field->text, &value))
        ggad_error(reader->diagnostics, place_of(reader, value_field),
                   _("'%s' is not a number; write one such as 2 or 0.5"), value_text);
    GgadRow *row = ggad_rows_append(reader->rows, time, port->text, value);
    row->line = reader->line;
    row->column = port->column;
}

static bool looks_numeric(const char *text)
{
    return g_ascii_isdigit(text[strspn(text, "+-.,")]);
}

/* A header may put the columns in any order and among others, in English or in Spanish. Returns whether it is one. */
static bool read_header(Reader *reader, const GgadTableField *fields, guint count)
{
    static const char *const stems[COLUMNS][2] = {{"time", "tiempo"}, {"port", "puerto"}, {"val", "val"}};
    guint order[COLUMNS] = {count, count, count};
    for (guint column = count; column-- > 0;)
        for (guint i = 0; i < COLUMNS * 2; i++)
            if (g_ascii_strncasecmp(fields[column].text, stems[i / 2][i % 2], strlen(stems[i / 2][i % 2])) == 0)
                order[i / 2] = column;
    const guint last = MAX(order[TIME], MAX(order[PORT], order[VALUE]));
    if (last == count)
        return count == COLUMNS;
    memcpy(reader->order, order, sizeof order);
    reader->least_width = count > COLUMNS ? last + 1 : 0;
    return true;
}

/* Before the first row, a line that could not be one is a title or a header. */
static bool is_heading(const Reader *reader, const GgadTableField *fields, guint count)
{
    bool could_be_row = looks_numeric(fields[0].text);
    for (guint i = 1; i < count && (count == COLUMNS || reader->least_width > 0); i++)
        could_be_row |= looks_numeric(fields[i].text);
    return !reader->started && !could_be_row;
}

static void read_line(Reader *reader, const char *line, GgadPlace *unexplained)
{
    g_autoptr(GArray) fields = split(reader, line);
    if (fields->len == 0)
        return;
    const GgadTableField *field = (const GgadTableField *)(const void *)fields->data;
    if (is_heading(reader, field, fields->len)) {
        *unexplained = read_header(reader, field, fields->len) ? (GgadPlace){0} : place_of(reader, field);
        return;
    }
    reader->started = true;
    if (reader->least_width > 0 && fields->len >= reader->least_width) {
        read_row(reader, field);
        return;
    }
    if (reader->least_width > 0 || fields->len % COLUMNS != 0) {
        ggad_error(reader->diagnostics, place_of(reader, field),
                   ngettext("this row has %u part; write a time, a port and a value, as in '0:0:2:500 request 1'",
                            "this row has %u parts; write a time, a port and a value, as in '0:0:2:500 request 1'",
                            fields->len),
                   fields->len);
        return;
    }
    /* CD++ reads triples, whatever the lines. */
    for (guint i = 0; i < fields->len && reader->diagnostics->len < GGAD_MAX_ERRORS_PER_FILE; i += COLUMNS)
        read_row(reader, field + i);
}

bool ggad_ev_parse(GgadScenario *scenario, const char *text, const char *file, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    g_autoptr(GArray) rows = ggad_rows_new();
    Reader reader = {.file = file, .diagnostics = found, .rows = rows, .order = {TIME, PORT, VALUE}};
    GgadPlace unexplained = {0};
    while (*text && found->len < GGAD_MAX_ERRORS_PER_FILE) {
        const gsize length = strcspn(text, "\n");
        g_autofree char *line = g_strchomp(g_strndup(text, length));
        reader.line++;
        if (g_ascii_strncasecmp(line, "sep=", 4) != 0)
            read_line(&reader, line, &unexplained);
        text += length + (text[length] == '\n');
    }
    /* A title is known by the header that follows it; anything else may be a broken row. */
    if (unexplained.line > 0)
        ggad_error(
            found, unexplained,
            _("this is neither a row nor a header; write a time, a port and a value, or make it a comment with '#'"));
    check_marks(&reader);
    ggad_diagnostics_sort(found);
    if (!ggad_diagnostics_merge(diagnostics, found))
        return false;
    ggad_rows_sort(rows);
    g_array_unref(scenario->inputs);
    scenario->inputs = g_steal_pointer(&rows);
    ggad_string_set(&scenario->file, file);
    return true;
}

bool ggad_ev_read(GgadScenario *scenario, const char *path, GgadDiagnostics *diagnostics)
{
    g_autofree char *text = ggad_text_read(path, (GgadPlace){0}, diagnostics);
    return text && ggad_ev_parse(scenario, text, path, diagnostics);
}

char *ggad_ev_write(const GgadScenario *scenario)
{
    g_autoptr(GgadScenario) sorted = ggad_scenario_copy(scenario);
    ggad_rows_sort(sorted->inputs);
    GString *out = g_string_new(NULL);
    for (guint i = 0; i < sorted->inputs->len; i++) {
        const GgadRow *row = &g_array_index(sorted->inputs, GgadRow, i);
        g_autofree char *port = ggad_name_as_word(row->port);
        g_string_append_printf(out, "%s %s %s\n", ggad_time_text(row->time).text, port,
                               ggad_number_exact_text(row->value).text);
    }
    return g_string_free(out, FALSE);
}
