#include <string.h>

#include "engine/formats/cells/data-files.h"
#include "engine/formats/cells/ma-space.h"
#include "engine/formats/cells/rule-text.h"
#include "engine/formats/text/comment.h"
#include "engine/model/names.h"

#define NEIGHBOURS_A_LINE 6U

typedef struct {
    GString *out;
    const GgadDefinition *definition;
    const GgadCellSpace *space;
    const char *name;
    const GgadSpaceNaming *naming;
    const char **sections; /* by rule set */
    GHashTable *index;     /* of the rule sets */
} Writer;

static const char *section_of(const Writer *writer, const char *rules)
{
    const guint32 index = ggad_name_position(writer->index, rules);
    return index == GGAD_NO_INDEX ? rules : writer->sections[index];
}

static void write_shape(const Writer *writer)
{
    const GgadCellSpace *space = writer->space;
    g_string_append_printf(writer->out,
                           "type : cell\ndim : %s\ndelay : %s\ndefaultDelayTime : %" G_GINT64_FORMAT "\nborder : %s\n",
                           ggad_tuple_text(&space->size).text, space->inertial ? "inertial" : "transport",
                           space->default_delay / GGAD_MILLISECOND, space->wrapped ? "wrapped" : "nowrapped");
    for (guint i = 0; i < space->neighbours->len; i++)
        g_string_append_printf(writer->out, "%s %s%s%s", i % NEIGHBOURS_A_LINE == 0 ? "neighbors :" : "", writer->name,
                               ggad_tuple_text(&g_array_index(space->neighbours, GgadTuple, i)).text,
                               (i + 1) % NEIGHBOURS_A_LINE == 0 || i + 1 == space->neighbours->len ? "\n" : "");
}

static void write_layers(const Writer *writer, const char *key, GgadLayerKind kind, bool values)
{
    g_autoptr(GString) words = g_string_new(NULL);
    GGAD_EACH_IN(const GgadCellLayer, layer, writer->space->layers) {
        const GgadNumberText value = ggad_cell_value_exact_text(layer->initial.fallback);
        if (layer->kind == kind)
            g_string_append_printf(words, " %s", values ? value.text : layer->name);
    }
    if (words->len > 0)
        g_string_append_printf(writer->out, "%s :%s\n", key, words->str);
}

/* Takes `contents`. `key` is NULL for a file that the .ma does not name. */
static void write_file(const Writer *writer, const char *key, const char *extension, char *contents)
{
    g_autofree char *owned = contents;
    const char *file =
        *contents ? writer->naming->file(writer->naming->data, extension, g_steal_pointer(&owned)) : NULL;
    if (file && key)
        g_string_append_printf(writer->out, "%s : %s\n", key, file);
}

static void write_files(const Writer *writer)
{
    const GgadCellSpace *space = writer->space;
    const guint32 cells = ggad_size_count(&space->size);
    guint32 own = 0;
    while (own < cells && ggad_cell_field_has(ggad_space_initial(space, 0), own))
        own++;
    if (own == cells)
        write_file(writer, "initialMapValue", ".map", ggad_map_write(space));
    else
        write_file(writer, "initialCellsValue", ".val", ggad_val_write(space, false));
    write_file(writer, "initialVariablesValue", ".var", ggad_val_write(space, true));
    write_file(writer, NULL, ".pal", ggad_pal_write(space->palette));
}

static void write_wiring(const Writer *writer)
{
    GGAD_EACH(const GgadPort, port, writer->definition->ports) {
        g_autofree char *name = ggad_name_as_word(port->element.name);
        g_autofree char *line = g_strconcat(port->direction == GGAD_INPUT ? "in : " : "out : ", name, NULL);
        ggad_comment_write_with(writer->out, '%', port->element.comment, line);
    }
    GGAD_EACH_IN(const GgadCellLink, link, writer->space->links) {
        g_autofree char *end = g_strconcat(link->port, "@", writer->name, ggad_tuple_text(&link->cell).text, NULL);
        g_autofree char *port = ggad_name_as_word(link->other);
        if (link->kind == GGAD_CELL_REACTION)
            g_string_append_printf(writer->out, "portInTransition : %s %s\n", end, section_of(writer, link->other));
        else
            g_string_append_printf(writer->out, "link : %s %s\n", link->kind == GGAD_CELL_INPUT ? port : end,
                                   link->kind == GGAD_CELL_INPUT ? end : port);
    }
    if (writer->space->default_rules)
        g_string_append_printf(writer->out, "localtransition : %s\n", section_of(writer, writer->space->default_rules));
    GGAD_EACH_IN(const GgadZone, zone, writer->space->zones) {
        g_string_append_printf(writer->out, "zone : %s { %s", section_of(writer, zone->rules),
                               ggad_tuple_text(&zone->low).text);
        if (!ggad_tuple_equal(&zone->low, &zone->high))
            g_string_append_printf(writer->out, "..%s", ggad_tuple_text(&zone->high).text);
        g_string_append(writer->out, " }\n");
    }
}

static int by_offset(gconstpointer a, gconstpointer b)
{
    const GgadSpan *left = a, *right = b;
    return (left->offset > right->offset) - (left->offset < right->offset);
}

/* CD++ 2.1 often fails to load rules in which a whole number comes after a decimal. So if the rules that start at
 * `start` have any decimal, every number gets a point, a digit after that, and a blank. Offsets stay as they are. */
static void write_numbers_alike(GString *out, gsize start)
{
    g_auto(GgadRuleText) parts;
    ggad_rule_text_init(&parts, out->str + start);
    g_autoptr(GString) alike = g_string_new(NULL);
    bool any_decimal = false, after_name = false;
    for (gsize at = 0, length; parts.plain[at]; at += length) {
        const char *token = parts.plain + at;
        GgadTuple offset = {0};
        const gsize name = ggad_name_span(token), tuple = after_name ? 0 : ggad_tuple_scan(token, &offset);
        const gsize number = name ? 0 : ggad_number_span(token);
        length = MAX(MAX(name, number), tuple && offset.rank > 1 ? tuple : 1);
        after_name = name > 0;
        g_string_append_len(alike, out->str + start + at, (gssize)length);
        if (number == 0)
            continue;
        const char *point = memchr(token, '.', number);
        any_decimal |= point != NULL;
        g_string_append(alike, !point ? ".0" : point == token + number - 1 ? "0" : "");
        g_string_append(alike, g_ascii_isspace(out->str[start + at + number]) ? "" : " ");
    }
    if (any_decimal)
        g_string_append(g_string_truncate(out, start), alike->str);
}

static void write_for_original(const Writer *writer, const GgadRuleSet *set)
{
    g_autoptr(GgadCellRules) parsed = ggad_cell_rules_parse(writer->definition, set, NULL);
    if (parsed->otherwise) {
        const GgadRespelling other = {parsed->otherwise_span, g_strdup(section_of(writer, parsed->otherwise))};
        g_array_append_val(parsed->respellings, other);
    }
    const gsize start = writer->out->len;
    g_array_sort(parsed->respellings, by_offset);
    g_auto(GgadRuleText) parts;
    ggad_rule_text_init(&parts, set->text);
    guint32 done = (guint32)strspn(parts.plain, " \t\r\n");
    const bool lacks_key = parts.plain[done] && parts.plain[done] != GGAD_RULE_MARK;
    done = lacks_key && !parsed->otherwise ? done : 0;
    g_string_append(g_string_append_len(writer->out, set->text, done), lacks_key ? "rule : " : "");
    GGAD_EACH_IN(const GgadRespelling, change, parsed->respellings) {
        g_string_append_len(writer->out, set->text + done, MAX(change->span.offset, done) - done);
        g_string_append(writer->out, change->text);
        done = MAX(done, change->span.offset + change->span.length);
    }
    g_string_append(writer->out, set->text + done);
    write_numbers_alike(writer->out, start);
}

static void write_rules(const Writer *writer, guint32 index)
{
    const GgadRuleSet *set = ggad_space_rules(writer->space, index);
    g_string_append_printf(writer->out, "\n[%s]\n", writer->sections[index]);
    if (writer->naming)
        write_for_original(writer, set);
    else
        g_string_append(writer->out, set->text);
    if (!g_str_has_suffix(writer->out->str + writer->out->len - 1, "\n"))
        g_string_append_c(writer->out, '\n');
}

void ggad_ma_write_space(GString *out, const GgadDefinition *definition, const char *name,
                         const GgadSpaceNaming *naming)
{
    const GgadCellSpace *space = definition->space;
    const guint sets = space->rule_sets->len;
    g_autofree const char **sections = g_new(const char *, sets + 1);
    for (guint32 i = 0; i < sets; i++)
        sections[i] =
            naming ? naming->rules(naming->data, ggad_space_rules(space, i)) : ggad_space_rules(space, i)->name;
    g_autoptr(GHashTable) index = ggad_space_index_rules(space);
    const Writer writer = {out, definition, space, name, naming, sections, index};
    ggad_comment_write_above(out, '%', definition->comment);
    g_string_append_printf(out, "[%s]\n", name);
    write_shape(&writer);
    write_layers(&writer, "initialvalue", GGAD_LAYER_VALUE, true);
    write_layers(&writer, "neighborports", GGAD_LAYER_PORT, false);
    write_layers(&writer, "statevariables", GGAD_LAYER_VARIABLE, false);
    write_layers(&writer, "statevalues", GGAD_LAYER_VARIABLE, true);
    if (naming)
        write_files(&writer);
    write_wiring(&writer);
    for (guint32 i = 0; i < sets; i++)
        write_rules(&writer, i);
}
