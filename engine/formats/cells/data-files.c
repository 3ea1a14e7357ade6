#include "engine/formats/cells/data-files.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#include "engine/model/limits.h"

#define PALETTE_HEADER "VALIDSAVEDFILE"

static const char *next_line(const char *at)
{
    while (*at && *at != '\n')
        at++;
    return at + (*at == '\n');
}

/* Reads the number or ? that comes next on this line, whatever follows it. */
static bool scan_value(const char **cursor, double *value)
{
    const char *at = *cursor + strspn(*cursor, " \t");
    if (*at == '?' || (g_ascii_isdigit(*at) && at[1] == '\n')) {
        *value = *at == '?' ? NAN : (double)(*at - '0');
        *cursor = at + 1;
        return true;
    }
    if (ggad_number_span(at + (*at == '-' || *at == '+')) == 0)
        return false;
    *value = g_ascii_strtod(at, (char **)cursor);
    return true;
}

typedef struct {
    GgadCellSpace *space;
    bool variables;
    GgadPlace place;
    GgadDiagnostics *diagnostics;
    guint faults, skipped;
} ValReader;

static bool is_given(const GgadCellLayer *layer, bool variables)
{
    return layer->kind == (variables ? GGAD_LAYER_VARIABLE : GGAD_LAYER_VALUE);
}

static void read_assignment(ValReader *reader, const GgadTuple *position, const char *values)
{
    GgadCellSpace *space = reader->space;
    const guint32 cell = ggad_size_index(&space->size, position);
    if (cell == GGAD_NO_INDEX) {
        const bool fatal = space->wrapped || position->rank != space->size.rank;
        reader->faults += fatal;
        if (fatal || reader->skipped++ == 0)
            ggad_report(reader->diagnostics, fatal ? GGAD_SEVERITY_ERROR : GGAD_SEVERITY_WARNING, reader->place,
                        _("the cell %s is outside the space, whose size is %s; coordinates count from 0"),
                        ggad_tuple_text(position).text, ggad_tuple_text(&space->size).text);
        return;
    }
    GGAD_EACH_IN(GgadCellLayer, layer, space->layers) {
        double value;
        if (!is_given(layer, reader->variables))
            continue;
        if (!scan_value(&values, &value)) {
            reader->faults++;
            ggad_error(reader->diagnostics, reader->place, _("a value for the cell %s is missing; write a number or ?"),
                       ggad_tuple_text(position).text);
            return;
        }
        ggad_cell_field_set(&layer->initial, cell, value);
    }
}

void ggad_val_read(GgadCellSpace *space, bool variables, const char *text, const char *path,
                   GgadDiagnostics *diagnostics)
{
    ValReader reader = {space, variables, ggad_place_in_file(path, 1, 1), diagnostics};
    for (const char *at = text; *at && reader.faults < GGAD_MAX_ERRORS_PER_FILE;
         at = next_line(at), reader.place.line++) {
        const char *equals = at + strcspn(at, "=\n"), *open = at + strcspn(at, "(=\n");
        GgadTuple position;
        if (*equals != '=')
            continue;
        if (ggad_tuple_scan(open, &position) > 0)
            read_assignment(&reader, &position, equals + 1);
        else if (*open == '(' && at[strspn(at, " \t")] != '%')
            ggad_warn(diagnostics, reader.place, _("this line is ignored; write it as (row,column) = value"));
    }
}

void ggad_map_read(GgadCellSpace *space, const char *text, const char *path, GgadDiagnostics *diagnostics)
{
    const guint32 cells = ggad_size_count(&space->size);
    guint32 cell = 0, line = 1;
    for (const char *at = text; *at && cell < cells; at = next_line(at), line++) {
        double value;
        if (scan_value(&at, &value)) {
            ggad_cell_field_set(&ggad_space_layer(space, 0)->initial, cell++, value);
        } else if (!strchr("\n%", at[strspn(at, " \t")])) {
            ggad_error(diagnostics, ggad_place_in_file(path, line, 1),
                       _("this line does not start with a value; write a number or ?"));
            return;
        }
    }
    if (cell < cells)
        ggad_error(diagnostics, ggad_place_in_file(path, MAX(line - 1, 1), 1),
                   _("the file ends after %u values, and the space has %u cells; give each cell a line"), cell, cells);
}

/* The numbers on a line, whatever stands between them. */
static guint scan_numbers(const char *at, double *numbers, guint most)
{
    guint count = 0;
    while (*at && *at != '\n' && *at != '%' && count < most) {
        if (*at != '?' && scan_value(&at, &numbers[count]))
            count += isfinite(numbers[count]) != 0;
        else
            at++;
    }
    return count;
}

static guint32 rgb_of(const double *parts)
{
    return (guint32)CLAMP(parts[0], 0, 255) << 16 | (guint32)CLAMP(parts[1], 0, 255) << 8 |
           (guint32)CLAMP(parts[2], 0, 255);
}

bool ggad_pal_read(GArray *palette, const char *text, const char *path, GgadDiagnostics *diagnostics)
{
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(GgadCellColour));
    const bool in_two_lists = strstr(text, PALETTE_HEADER) != NULL;
    guint complete = 0;
    for (const char *at = text; *at; at = next_line(at)) {
        double numbers[5];
        const guint count = scan_numbers(at, numbers, G_N_ELEMENTS(numbers));
        if (count == (in_two_lists ? 3 : 5)) {
            const GgadCellColour colour = {numbers[0], numbers[1], rgb_of(numbers + count - 3)};
            g_array_append_val(found, colour);
            complete += !in_two_lists;
        } else if (in_two_lists && count == 2 && complete < found->len) {
            GgadCellColour *colour = &g_array_index(found, GgadCellColour, complete++);
            colour->low = numbers[0];
            colour->high = numbers[1];
        }
    }
    if (complete == 0) {
        ggad_error(diagnostics, ggad_place_in_file(path, 1, 1),
                   _("this palette has no colours; write lines such as [0;1] 255 128 0"));
        return false;
    }
    g_array_set_size(palette, 0);
    g_array_append_vals(palette, found->data, complete);
    return true;
}

char *ggad_val_write(const GgadCellSpace *space, bool variables)
{
    GString *out = g_string_new(NULL);
    for (guint32 cell = 0, cells = ggad_size_count(&space->size); cell < cells; cell++) {
        bool own = false;
        GGAD_EACH_IN(const GgadCellLayer, layer, space->layers)
            own |= is_given(layer, variables) && ggad_cell_field_has(&layer->initial, cell);
        if (!own)
            continue;
        const GgadTuple position = ggad_size_position(&space->size, cell);
        g_string_append(g_string_append(out, ggad_tuple_text(&position).text), " =");
        GGAD_EACH_IN(const GgadCellLayer, layer, space->layers) {
            const double value = ggad_cell_field_get(&layer->initial, cell);
            /* One dialect misreads "= ?". */
            if (is_given(layer, variables))
                g_string_append(g_string_append(out, isnan(value) && !variables ? "" : " "),
                                ggad_cell_value_text(value).text);
        }
        g_string_append_c(out, '\n');
    }
    return g_string_free(out, FALSE);
}

char *ggad_map_write(const GgadCellSpace *space)
{
    GString *out = g_string_new(NULL);
    for (guint32 cell = 0, cells = ggad_size_count(&space->size); cell < cells; cell++)
        g_string_append_c(
            g_string_append(out, ggad_cell_value_text(ggad_cell_field_get(ggad_space_initial(space, 0), cell)).text),
            '\n');
    return g_string_free(out, FALSE);
}

char *ggad_pal_write(const GArray *palette)
{
    GString *out = g_string_new(NULL);
    GGAD_EACH_IN(const GgadCellColour, colour, palette)
        g_string_append_printf(out, "[%s;%s] %u %u %u\n", ggad_number_exact_text(colour->low).text,
                               ggad_number_exact_text(colour->high).text, colour->rgb >> 16, colour->rgb >> 8 & 0xFF,
                               colour->rgb & 0xFF);
    return g_string_free(out, FALSE);
}
