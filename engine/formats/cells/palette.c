/* The colours that CD++'s viewers give to ranges of values. */
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#include "engine/formats/cells/data-files.h"

#define PALETTE_HEADER "VALIDSAVEDFILE"

/* The numbers on a line, whatever stands between them. Where a semicolon parts the two ends of a range, a comma can
 * only mark decimals. */
static guint scan_numbers(char *line, double *numbers, guint most)
{
    line[strcspn(line, "%")] = '\0';
    const char *closing = strchr(line, ']'), *semicolon = strchr(line, ';');
    for (char *at = line; closing && semicolon && semicolon < closing && at < closing; at++)
        if (*at == ',')
            *at = '.';
    guint count = 0;
    for (char *at = line; *at && count < most;) {
        if (ggad_number_span(at + (*at == '-' || *at == '+')) == 0) {
            at++;
            continue;
        }
        numbers[count] = g_ascii_strtod(at, &at);
        count += isfinite(numbers[count]) != 0;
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
    g_autofree char *lines = g_strdup(text);
    for (char *line, *rest = NULL; (line = strtok_r(rest ? NULL : lines, "\n", &rest));) {
        double numbers[5];
        const guint count = scan_numbers(line, numbers, G_N_ELEMENTS(numbers));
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

char *ggad_pal_write(const GArray *palette)
{
    GString *out = g_string_new(NULL);
    GGAD_EACH_IN(const GgadCellColour, colour, palette)
        g_string_append_printf(out, "[%s;%s] %u %u %u\n", ggad_number_exact_text(colour->low).text,
                               ggad_number_exact_text(colour->high).text, colour->rgb >> 16, colour->rgb >> 8 & 0xFF,
                               colour->rgb & 0xFF);
    return g_string_free(out, FALSE);
}
