/* A space's ports, the links to its cells, its zones, and the rule sets that these name. */
#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/cells/rule-text.h"
#include "engine/formats/cells/space-reader.h"
#include "engine/model/names.h"

/* Takes `text`, and drops the blank lines around it. */
static char *trimmed(char *text, guint32 *line)
{
    g_autofree char *whole = g_strchomp(text);
    const char *start = whole;
    for (const char *end; *(end = start + strspn(start, " \t")) == '\n'; start = end + 1)
        ++*line;
    return g_strconcat(start, *start ? "\n" : "", NULL);
}

/* Sections of one name are merged, so rules may share theirs with a model: a zone called "top" does. */
static bool holds_a_model(const GgadSpaceReader *reader, const GgadMaSection *section)
{
    g_auto(GgadMaCursor) cursor;
    ggad_ma_cursor_init(&cursor, reader->text);
    return ggad_ma_find_key(&cursor, section, "type") || ggad_ma_find_key(&cursor, section, "components");
}

/* Adds the section of that name as a rule set, if there is one, and those that its `else` leads to. */
static void read_rules(GgadSpaceReader *reader, const char *name)
{
    g_autofree char *wanted = g_strdup(name);
    for (const GgadMaSection *section; wanted && (section = ggad_ma_section(reader->text, wanted)) &&
                                       g_hash_table_add(reader->rule_sections, (gpointer)section);) {
        g_autofree char *body = ggad_ma_section_body(section);
        guint32 line = ggad_ma_section_line(section);
        g_autofree char *text =
            trimmed(holds_a_model(reader, section) ? ggad_rule_text_only_rules(body) : g_steal_pointer(&body), &line);
        ggad_space_add_rules(reader->space, ggad_ma_section_name(section), text)->line = line;
        g_auto(GgadRuleText) parts;
        ggad_rule_text_init(&parts, text);
        g_free(wanted);
        wanted = parts.other.length > 0 ? g_strndup(text + parts.other.offset, parts.other.length) : NULL;
    }
}

static void read_ports(GgadSpaceReader *reader)
{
    const GgadDirection direction = ggad_ma_key_is(&reader->cursor, "in") ? GGAD_INPUT : GGAD_OUTPUT;
    for (const char *name; (name = ggad_space_reader_name(reader));) {
        if (g_hash_table_contains(reader->ports[direction], name))
            continue;
        GgadPort *port = ggad_project_add_element(reader->project, reader->definition, GGAD_ELEMENT_PORT, name);
        g_hash_table_add(reader->ports[direction], port->element.name);
        port->direction = direction;
        port->element.line = reader->cursor.place.line;
        port->element.comment = ggad_ma_take_comment(&reader->cursor);
    }
}

/* The next word, joined with those after it while a parenthesis is open. Free with g_free. */
static char *next_end(GgadSpaceReader *reader)
{
    GString *end = g_string_new(NULL);
    for (const char *word; (end->len == 0 || (strchr(end->str, '(') && !strchr(end->str, ')'))) &&
                           (word = ggad_space_reader_word(reader));)
        g_string_append(end, word);
    return g_string_free(end, end->len == 0);
}

/* Cuts "port@space(i,j)" down to the port. Returns whether it names a cell. */
static bool split_end(char *end, GgadTuple *cell)
{
    char *owner = strchr(end, '@'), *open = owner ? strchr(owner, '(') : NULL;
    const bool is_cell = open && owner > end && ggad_tuple_scan(open, cell) > 0;
    if (is_cell || (owner && !open))
        *owner = '\0';
    return is_cell;
}

static void read_links(GgadSpaceReader *reader)
{
    const bool reaction = !ggad_ma_key_is(&reader->cursor, "link");
    for (char *word; (word = next_end(reader));) {
        g_autofree char *from = word;
        const GgadPlace place = reader->cursor.place;
        g_autofree char *to = next_end(reader);
        GgadTuple cell;
        const bool from_cell = split_end(from, &cell), to_cell = to && split_end(to, &cell);
        if (!to || from_cell == to_cell || (reaction && to_cell)) {
            ggad_error(reader->diagnostics, place, "%s",
                       reaction
                           ? _("this needs a cell's port and a section of rules, as in: in@space(0,1) rules")
                           : _("a link in a cell space joins one of its ports and a cell's, as in: in in@space(0,1)"));
            continue;
        }
        const GgadCellLinkKind kind = reaction ? GGAD_CELL_REACTION : from_cell ? GGAD_CELL_OUTPUT : GGAD_CELL_INPUT;
        ggad_space_add_link(reader->space, kind, &cell, from_cell ? from : to, from_cell ? to : from)->line =
            place.line;
        if (reaction)
            read_rules(reader, to);
    }
}

/* Reads "{ (a,b) (a,b)..(c,d) }". Returns what follows, or NULL. */
static const char *read_boxes(GgadSpaceReader *reader, const char *rules, const char *at)
{
    if (*at++ != '{')
        return NULL;
    while (*(at += strspn(at, " ,")) != '}') {
        GgadTuple low, high;
        gsize length = ggad_tuple_scan(at, &low);
        high = low;
        const char *dots = at + length + strspn(at + length, " ");
        if (length > 0 && g_str_has_prefix(dots, "..")) {
            at = dots + strspn(dots, ". ");
            length = ggad_tuple_scan(at, &high);
        }
        if (length == 0)
            return NULL;
        at += length;
        ggad_space_add_zone(reader->space, rules, &low, &high)->line = reader->cursor.place.line;
    }
    return at + 1;
}

static void read_zones(GgadSpaceReader *reader)
{
    ggad_ma_rest(&reader->cursor);
    for (const char *at = reader->cursor.word->str; *(at += strspn(at, " "));) {
        g_autofree char *rules = g_strndup(at, strcspn(at, " {"));
        at += strlen(rules);
        if (!*rules || !(at = read_boxes(reader, rules, at + strspn(at, " ")))) {
            ggad_error(reader->diagnostics, reader->cursor.place,
                       _("this zone is incomplete; write it as: rules { (0,0)..(4,9) (7,7) }"));
            return;
        }
        read_rules(reader, rules);
    }
}

void ggad_space_read_wiring(GgadSpaceReader *reader, const GgadCellSpace *keep)
{
    /* Sets that nothing uses yet must survive an edit of the text, and all keep their order. */
    for (guint32 i = 0; keep && i < keep->rule_sets->len; i++)
        read_rules(reader, ggad_space_rules(keep, i)->name);
    reader->space->default_rules = g_strdup(ggad_space_reader_first(reader, "localtransition"));
    read_rules(reader, reader->space->default_rules);
    ggad_space_reader_each(reader, "in", read_ports);
    ggad_space_reader_each(reader, "out", read_ports);
    ggad_space_reader_each(reader, "zone", read_zones);
    ggad_space_reader_each(reader, "link", read_links);
    ggad_space_reader_each(reader, "portInTransition", read_links);
}
