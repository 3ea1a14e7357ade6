/* A space's shape: its size, border, delay and neighbourhood; and the order in which its section is read. */
#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/cells/rules.h"
#include "engine/formats/cells/space-reader.h"
#include "engine/formats/ma/ignored-text.h"
#include "engine/model/names.h"

/* 0 if it is not given, and -1 if it is no size. */
static gint32 read_side(GgadSpaceReader *reader, const char *key)
{
    const char *word = ggad_space_reader_first(reader, key);
    gint64 side = 0;
    return !word || g_ascii_string_to_signed(word, 10, 1, G_MAXINT32, &side, NULL) ? (gint32)side : -1;
}

static bool read_size(GgadSpaceReader *reader)
{
    GgadTuple size = {2, {read_side(reader, "height")}};
    size.at[1] = read_side(reader, "width");
    GgadPlace place = ggad_place_of(reader->definition, NULL);
    const char *dim = ggad_space_reader_value(reader, "dim");
    if (dim) {
        place = reader->cursor.place;
        if (size.at[0] != 0 || size.at[1] != 0)
            ggad_error(reader->diagnostics, place, _("the size is given twice; keep either dim, or height and width"));
        const gsize length = ggad_tuple_scan(dim, &size);
        if (length == 0)
            size.rank = 0;
        else if (dim[length])
            ggad_ma_warn_of_rest(place, ggad_tuple_text(&size).text, reader->diagnostics);
    }
    if (size.rank < 2 || ggad_size_count(&size) == 0)
        ggad_error(reader->diagnostics, place,
                   _("'%s' needs a size of two or more positive numbers; write it as dim : (20,30)"),
                   reader->definition->name);
    else if (!ggad_space_size_fits(&size, reader->space->layers->len))
        ggad_error(reader->diagnostics, place, _("'%s' is over the limit of %u cell values; make it smaller"),
                   reader->definition->name, GGAD_MAX_CELL_VALUES);
    else
        reader->space->size = size;
    return ggad_tuple_equal(&reader->space->size, &size);
}

/* CD++ takes any word but `yes` to mean `no`, so a slip of the pen deserves a warning. */
static bool read_switch(GgadSpaceReader *reader, const char *key, const char *yes, const char *no)
{
    const char *word = ggad_space_reader_first(reader, key);
    if (!word)
        ggad_warn_if_room(reader->diagnostics, ggad_place_of(reader->definition, NULL),
                          _("'%s' has no '%s', so %s is used; write %s or %s"), reader->definition->name, key, no, no,
                          yes);
    else if (!ggad_name_equal(word, yes) && g_ascii_strncasecmp(word, no, 2) != 0 &&
             g_ascii_strncasecmp(word, "un", 2) != 0)
        ggad_warn_if_room(reader->diagnostics, reader->cursor.place, _("'%s' is read as %s; write %s or %s"), word, no,
                          no, yes);
    return word && ggad_name_equal(word, yes);
}

static void read_default_delay(GgadSpaceReader *reader)
{
    const char *word = ggad_space_reader_first(reader, "defaultDelayTime");
    double milliseconds;
    if (!word)
        return;
    if (ggad_number_parse(word, &milliseconds) && milliseconds >= 0 && milliseconds < 1e12)
        reader->space->default_delay = (GgadTime)milliseconds * GGAD_MILLISECOND;
    else if (ggad_time_parse(word, &reader->space->default_delay) != GGAD_TIME_OK ||
             reader->space->default_delay == GGAD_TIME_INFINITE)
        ggad_error(reader->diagnostics, reader->cursor.place, _("'%s' is not a delay; write a number of milliseconds"),
                   word);
}

static void read_neighbours(GgadSpaceReader *reader)
{
    ggad_ma_rest(&reader->cursor);
    const char *rest = reader->cursor.word->str;
    for (const char *at; (at = strchr(rest, '('));) {
        GgadTuple offset;
        const gsize length = ggad_tuple_scan(at, &offset);
        if (length == 0 || offset.rank != reader->space->size.rank) {
            ggad_error(reader->diagnostics, reader->cursor.place,
                       _("the neighbour '%.*s' needs %u whole numbers, one for each dimension"), (int)strcspn(at, " "),
                       at, reader->space->size.rank);
            return;
        }
        g_array_append_val(reader->space->neighbours, offset);
        rest = at + length;
    }
    rest += strspn(rest, " ,;");
    if (*rest)
        ggad_warn_if_room(reader->diagnostics, reader->cursor.place,
                          _("'%.*s' is not a neighbour, so it is ignored; write each neighbour in the form (0,-1)"),
                          (int)strcspn(rest, " "), rest);
}

static void read_layers(GgadSpaceReader *reader)
{
    const GgadLayerKind kind = ggad_ma_key_is(&reader->cursor, "neighborports") ? GGAD_LAYER_PORT : GGAD_LAYER_VARIABLE;
    for (const char *name; (name = ggad_space_reader_name(reader));)
        if (ggad_space_find_layer(reader->space, kind, name) == GGAD_NO_INDEX)
            ggad_space_add_layer(reader->space, kind, name);
}

static void read_space(GgadSpaceReader *reader, const GgadCellSpace *keep)
{
    const char *type = ggad_space_reader_first(reader, "type");
    if (!type || (!ggad_name_equal(type, "cell") && !ggad_name_equal(type, "flat")))
        ggad_error(reader->diagnostics, reader->cursor.place, _("'%s' is not a type of model; write type : cell"),
                   type ? type : "");
    ggad_space_reader_warn_of_keys(reader);
    ggad_space_reader_each(reader, "neighborports", read_layers);
    ggad_space_reader_each(reader, "statevariables", read_layers);
    reader->space->inertial = read_switch(reader, "delay", "inertial", "transport");
    reader->space->wrapped = read_switch(reader, "border", "wrapped", "nowrapped");
    read_default_delay(reader);
    if (read_size(reader)) {
        ggad_space_reader_each(reader, "neighbors", read_neighbours);
        ggad_space_drop_repeated_neighbours(reader->space);
        ggad_space_read_values(reader, keep);
    }
    ggad_space_read_wiring(reader, keep);
}

void ggad_ma_read_space(GgadProject *project, GgadDefinition *definition, const GgadMaText *text,
                        const GgadMaSection *section, const GgadCellSpace *keep, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    ggad_space_free(definition->space);
    definition->space = ggad_space_new();
    definition->line = ggad_ma_section_line(section);
    definition->comment = ggad_ma_section_comment(section);
    g_autoptr(GHashTable) rule_sections = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) inputs = ggad_name_table_new();
    g_autoptr(GHashTable) outputs = ggad_name_table_new();
    GgadSpaceReader reader = {project,
                              definition,
                              definition->space,
                              text,
                              section,
                              found,
                              .rule_sections = rule_sections,
                              .ports = {inputs, outputs}};
    ggad_ma_cursor_init(&reader.cursor, text);
    read_space(&reader, keep);
    ggad_ma_cursor_clear(&reader.cursor);
    ggad_diagnostics_sort(found);
    ggad_diagnostics_merge(diagnostics, found);
}

/* A half-typed rule must not replace a sound one. One that the space already holds is no reason to refuse. */
static void report_new_faults(const GgadCellSpace *old, const GgadDefinition *edited, GgadDiagnostics *diagnostics)
{
    GGAD_EACH_IN(const GgadRuleSet, set, edited->space->rule_sets) {
        const guint32 before = ggad_space_find_rules(old, set->name);
        if (before == GGAD_NO_INDEX || !g_str_equal(ggad_space_rules(old, before)->text, set->text))
            ggad_cell_rules_free(ggad_cell_rules_parse(edited, set, diagnostics));
    }
}

GgadDefinition *ggad_ma_parse_space(GgadProject *project, const GgadDefinition *old, char *text,
                                    GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadMaText) sections = ggad_ma_text_new(text, NULL, diagnostics);
    const GgadMaSection *section = ggad_ma_section(sections, old->name);
    GgadDefinition *edited = ggad_definition_new(GGAD_DEFINITION_CELL_SPACE, old->id, old->name);
    if (!section) {
        ggad_error(diagnostics, ggad_place_in_file(NULL, 1, 1),
                   _("the space being edited is the section [%s]; put that header back"), old->name);
        return edited;
    }
    ggad_ma_read_space(project, edited, sections, section, old->space, diagnostics);
    edited->space->check_rules = old->space->check_rules;
    report_new_faults(old->space, edited, diagnostics);
    ggad_ma_report_unwanted(sections, GGAD_SEVERITY_WARNING, diagnostics);
    return edited;
}
