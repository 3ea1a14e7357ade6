#include "engine/experiment/test-table.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#include "engine/formats/events/words.h"
#include "engine/formats/textfile.h"
#include "engine/model/limits.h"
#include "engine/model/messages.h"
#include "engine/model/names.h"
#include "engine/model/number.h"

#define MAX_FIELDS 6
#define SEPARATORS " \t\r;|\""

typedef struct {
    char *text;
    guint32 column;
    guint quotes; /* around it */
} Field;

typedef struct {
    const GgadDefinition *model;
    GgadScenario *rows;
    GArray *bare_words[2]; /* by direction; guint, positions among the rows */
    const char *file;
    guint32 line;
    GgadDiagnostics *errors;
} Reader;

static GgadPlace place_of(const Reader *reader, const Field *field)
{
    return ggad_place_in_file(reader->file, reader->line, field->column);
}

/* Cuts `line` in place. Returns how many fields it has, which may be more than were stored. */
static guint split(char *line, const char *separators, Field *fields)
{
    guint count = 0, opening = 0;
    guint32 column = 1;
    for (char *at = line; *at;) {
        const gsize length = strcspn(at, separators);
        if (length > 0 && count++ < MAX_FIELDS)
            fields[count - 1] = (Field){at, column, 2 * opening};
        column += (guint32)g_utf8_strlen(at, (gssize)length) + 1;
        at += length;
        opening = *at == '"' && length == 0 ? opening + 1 : 0;
        if (*at)
            *at++ = '\0';
    }
    return count;
}

/* Whether the row has all its columns without its commas, and each of those stands between the digits of a number. */
static bool has_decimal_commas(const char *line)
{
    g_autofree char *copy = g_strdup(line);
    Field fields[MAX_FIELDS];
    const guint count = split(copy, SEPARATORS, fields);
    double number = 0;
    for (guint i = 0; i < MIN(count, MAX_FIELDS); i++) {
        char *comma = strchr(fields[i].text, ',');
        if (!comma)
            continue;
        *comma = '.';
        if (comma == fields[i].text || !g_ascii_isdigit(comma[1]) || !ggad_number_parse(fields[i].text, &number))
            return false;
    }
    return count >= 3;
}

/* Text copied from a PDF may have the Cyrillic or Greek letters that look the same. */
static bool read_kind(const char *text, GgadDirection *direction)
{
    static const char *const entering[] = {"E", "e", "\u0415", "\u0395", NULL};
    static const char *const leaving[] = {"I", "i", "\u0406", "\u0399", NULL};
    *direction = g_strv_contains(entering, text) ? GGAD_INPUT : GGAD_OUTPUT;
    return *direction == GGAD_INPUT || g_strv_contains(leaving, text);
}

static const char *only_port(const Reader *reader, GgadDirection direction, const Field *kind)
{
    const char *name = NULL;
    guint count = 0;
    GGAD_EACH(const GgadPort, port, reader->model->ports)
        if (port->direction == direction && count++ == 0)
            name = port->element.name;
    if (count == 0)
        ggad_error(reader->errors, place_of(reader, kind),
                   direction == GGAD_INPUT ? _("model '%s' has no input for this row; add one, or remove the row")
                                           : _("model '%s' has no output for this row; add one, or remove the row"),
                   reader->model->name);
    else if (count > 1)
        ggad_error(reader->errors, place_of(reader, kind),
                   direction == GGAD_INPUT
                       ? _("model '%s' has several inputs; put the port between the time and the value, such as '%s'")
                       : _("model '%s' has several outputs; put the port between the time and the value, such as '%s'"),
                   reader->model->name, name);
    return count == 1 ? name : NULL;
}

static bool is_port(const Reader *reader, GgadDirection direction, const Field *field)
{
    const char *unused = NULL;
    return ggad_row_port_of(reader->model, direction, field->text, &unused) != NULL;
}

static const char *named_port(const Reader *reader, GgadDirection direction, const Field *field)
{
    const char *record_field = NULL;
    const GgadPort *found = ggad_row_port_of(reader->model, direction, field->text, &record_field);
    if (found)
        return record_field ? field->text : found->element.name;
    GgadSuggestion near = {.wanted = field->text};
    GGAD_EACH(const GgadPort, port, reader->model->ports)
        if (port->direction == direction)
            ggad_suggestion_offer(&near, port->element.name);
    g_autofree char *mend = ggad_mend(near.best, _("an E row needs an input port, and an I row needs an output port"));
    ggad_error(reader->errors, place_of(reader, field),
               direction == GGAD_INPUT ? _("model '%s' has no input '%s'; %s") : _("model '%s' has no output '%s'; %s"),
               reader->model->name, field->text, mend);
    return NULL;
}

static bool read_value(const char *text, bool quoted, GgadValue *value)
{
    *value = NAN;
    return ggad_cell_scalar(text, quoted, value) || g_ascii_strcasecmp(text, "nan") == 0;
}

static bool is_number(const Field *field)
{
    GgadValue value;
    return read_value(field->text, false, &value) && ggad_is_number(value);
}

/* The port goes after the time, as in an event file, but is recognised before it or after the value too. */
static guint port_position(const Reader *reader, GgadDirection direction, const Field *fields)
{
    if (ggad_name_span(fields[1].text) > 0 && ggad_name_span(fields[2].text) == 0)
        return 1;
    if (is_number(&fields[2]))
        return is_number(&fields[3]) ? 2 : 3;
    return !is_port(reader, direction, &fields[2]) && is_port(reader, direction, &fields[3]) ? 3 : 2;
}

static void read_row(const Reader *reader, GgadDirection direction, const Field *fields, guint count)
{
    const guint port_at = count == 4 ? port_position(reader, direction, fields) : 0;
    const Field *time_field = &fields[port_at == 1 ? 2 : 1];
    const Field *value_field = &fields[port_at == 3 ? 2 : count - 1];
    GgadTime time = 0;
    double value = 0;
    GgadTimeStatus status = ggad_time_parse(time_field->text, &time);
    if (status == GGAD_TIME_OK && time == GGAD_TIME_INFINITE)
        status = GGAD_TIME_MALFORMED;
    if (status != GGAD_TIME_OK) {
        g_autofree char *why = ggad_time_explain(status, time_field->text);
        ggad_error(reader->errors, place_of(reader, time_field), "%s", why);
        return;
    }
    const bool quoted = ggad_cell_is_quoted(value_field->quotes, fields[0].quotes);
    if (!port_at && !quoted && !is_number(value_field) && is_port(reader, direction, value_field)) {
        ggad_error(reader->errors, place_of(reader, value_field),
                   _("the value for '%s' is missing; end the row with a value such as 2, 0.5 or green"),
                   value_field->text);
        return;
    }
    if (!read_value(value_field->text, quoted, &value)) {
        ggad_error(reader->errors, place_of(reader, value_field),
                   _("'%s' is not a number or a word; write a value such as 2, 0.5 or green"), value_field->text);
        return;
    }
    const char *port = port_at ? named_port(reader, direction, &fields[port_at]) : only_port(reader, direction, fields);
    if (port) {
        GArray *rows = direction == GGAD_INPUT ? reader->rows->inputs : reader->rows->expected;
        if (ggad_is_word(value) && !quoted)
            g_array_append_val(reader->bare_words[direction], rows->len);
        GgadRow *row = ggad_rows_append(rows, time, port, value);
        row->line = reader->line;
        row->column = fields[port_at].column;
    }
}

/* "50%" is a mistake to report, not 50 and a comment. */
static void cut_comment(char *line)
{
    for (char *at = line; *at; at++) {
        if (*at == '#' || (*at == '%' && (at == line || !g_ascii_isdigit(at[-1])))) {
            *at = '\0';
            return;
        }
    }
}

static void read_line(const Reader *reader, char *line)
{
    cut_comment(line);
    const bool wordy = !strpbrk(line, "0123456789");
    if (has_decimal_commas(line))
        g_strdelimit(line, ",", '.');
    Field all[MAX_FIELDS];
    guint count = split(line, SEPARATORS ",", all);
    const bool numbered = count > 3 && g_ascii_string_to_unsigned(all[0].text, 10, 0, G_MAXUINT32, NULL, NULL);
    const Field *fields = all + numbered;
    count -= numbered;

    GgadDirection direction = GGAD_INPUT;
    const bool has_kind = count > 0 && read_kind(fields[0].text, &direction);
    const bool first = reader->rows->inputs->len + reader->rows->expected->len == 0;
    /* A heading, or the rule under one. */
    if (count == 0 || (wordy && !has_kind && (first || fields[0].text[0] == '-')))
        return;
    if (!has_kind)
        ggad_error(reader->errors, place_of(reader, fields),
                   _("'%s' is not a kind of row; start with E for an input value, or with I for an expected output"),
                   fields[0].text);
    else if (count < 3 || count > 4)
        ggad_error(reader->errors, place_of(reader, fields),
                   _("a row has E or I, a time, a port if needed, and a value, as in 'E 0:0:8:0 in 2'"));
    else
        read_row(reader, direction, fields, count);
}

static void swap_rows(GArray **a, GArray **b)
{
    GArray *held = *a;
    *a = *b;
    *b = held;
}

bool ggad_test_table_parse(GgadScenario *test, const GgadDefinition *model, const char *text, const char *file,
                           GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadScenario) rows = ggad_scenario_new(GGAD_NO_ID, "");
    g_autoptr(GgadDiagnostics) errors = ggad_diagnostics_new();
    g_autoptr(GArray) sent_words = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) expected_words = g_array_new(FALSE, FALSE, sizeof(guint));
    Reader reader = {model, rows, {[GGAD_INPUT] = sent_words, [GGAD_OUTPUT] = expected_words}, file, 0, errors};
    for (const char *at = text; *at && errors->len < GGAD_MAX_ERRORS_PER_FILE;) {
        const gsize length = strcspn(at, "\n");
        g_autofree char *line = g_strndup(at, length);
        reader.line++;
        read_line(&reader, line);
        at += length + (at[length] == '\n');
    }
    if (errors->len == 0 && rows->inputs->len + rows->expected->len == 0)
        ggad_error(errors, ggad_place_in_file(file, 0, 0),
                   _("this table has no rows; write one such as 'E 0:0:8:0 in 2' on each line"));
    ggad_warn_of_stray_words(rows->inputs, sent_words, file, errors);
    ggad_warn_of_stray_words(rows->expected, expected_words, file, errors);
    if (!ggad_diagnostics_merge(diagnostics, errors))
        return false;
    swap_rows(&test->inputs, &rows->inputs);
    swap_rows(&test->expected, &rows->expected);
    ggad_string_set(&test->file, file);
    return true;
}

bool ggad_test_table_read(GgadScenario *test, const GgadDefinition *model, const char *path,
                          GgadDiagnostics *diagnostics)
{
    g_autofree char *text = ggad_text_read(path, (GgadPlace){0}, diagnostics);
    return text && ggad_test_table_parse(test, model, text, path, diagnostics);
}

GgadRow *ggad_test_table_row(const GgadScenario *test, GgadTestTableLine line)
{
    return &g_array_index(line.expected ? test->expected : test->inputs, GgadRow, line.index);
}

GArray *ggad_test_table_lines(const GgadScenario *test)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(GgadTestTableLine));
    GgadTestTableLine input = {false, 0}, output = {true, 0};
    while (lines->len < test->inputs->len + test->expected->len) {
        const bool enters = output.index == test->expected->len ||
                            (input.index < test->inputs->len &&
                             ggad_test_table_row(test, input)->time <= ggad_test_table_row(test, output)->time);
        GgadTestTableLine *next = enters ? &input : &output;
        g_array_append_vals(lines, next, 1);
        next->index++;
    }
    return lines;
}

char *ggad_test_table_write(const GgadScenario *test)
{
    GString *text = g_string_new(NULL);
    g_autoptr(GArray) lines = ggad_test_table_lines(test);
    for (guint i = 0; i < lines->len; i++) {
        const GgadTestTableLine line = g_array_index(lines, GgadTestTableLine, i);
        const GgadRow *row = ggad_test_table_row(test, line);
        g_autofree char *value = ggad_scalar_text(row->value);
        g_string_append_printf(text, "%c %s %s %s\n", line.expected ? 'I' : 'E', ggad_time_text(row->time).text,
                               row->port, value);
    }
    return g_string_free(text, FALSE);
}
