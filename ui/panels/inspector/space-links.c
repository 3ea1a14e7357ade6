/* The part of a cell space's form that joins its ports to its cells. */
#include <glib/gi18n-lib.h>

#include "engine/model/names.h"
#include "ui/panels/inspector/forms.h"

/* The rest are edited in the Source page. */
#define MOST_LINKS_SHOWN 24U

static GgadCellLink *link_at(const GgadCellSpace *space, guint index)
{
    return &g_array_index(space->links, GgadCellLink, index);
}

static guint find_reaction(const GgadCellSpace *space, const GgadCellLink *input)
{
    for (guint i = space->links->len; input->kind == GGAD_CELL_INPUT && i-- > 0;) {
        const GgadCellLink *link = link_at(space, i);
        if (link->kind == GGAD_CELL_REACTION && ggad_tuple_equal(&link->cell, &input->cell) &&
            ggad_name_equal(link->port, input->port))
            return i;
    }
    return GGAD_NO_INDEX;
}

static void add_link(const GgadFormEdit *edit)
{
    const GgadPort *port = edit->element;
    GgadCellSpace *space = edit->definition->space;
    const bool inward = port->direction == GGAD_INPUT;
    ggad_space_add_link(space, inward ? GGAD_CELL_INPUT : GGAD_CELL_OUTPUT, &(GgadTuple){.rank = space->size.rank},
                        inward ? port->element.name : GGAD_CELL_OUT, port->element.name);
}

static void remove_link(const GgadFormEdit *edit)
{
    GgadCellSpace *space = edit->definition->space;
    const guint reaction = find_reaction(space, link_at(space, edit->detail));
    if (reaction != GGAD_NO_INDEX)
        g_array_remove_index(space->links, reaction);
    g_array_remove_index(space->links, edit->detail - (reaction < edit->detail));
}

/* The port's rules move with it. */
static void apply_end(const GgadFormEdit *edit)
{
    const GgadCellSpace *space = edit->definition->space;
    if (edit->detail >= space->links->len)
        return;
    const guint both[] = {edit->detail, find_reaction(space, link_at(space, edit->detail))};
    for (gsize i = 0; i < G_N_ELEMENTS(both) && both[i] != GGAD_NO_INDEX; i++) {
        if (*edit->text == '(')
            ggad_tuple_parse(edit->text, &link_at(space, both[i])->cell);
        else
            ggad_string_set(&link_at(space, both[i])->port, edit->text);
    }
}

static void apply_reaction(const GgadFormEdit *edit)
{
    GgadCellSpace *space = edit->definition->space;
    const GgadCellLink input = *link_at(space, edit->detail);
    const guint reaction = find_reaction(space, &input);
    if (edit->choice > space->rule_sets->len)
        return;
    if (edit->choice > 0)
        ggad_space_add_link(space, GGAD_CELL_REACTION, &input.cell, input.port,
                            ggad_space_rules(space, edit->choice - 1)->name);
    if (reaction != GGAD_NO_INDEX)
        g_array_remove_index(space->links, reaction);
}

static char *refuse_cell(const GgadFormOffer *offer)
{
    GgadTuple cell;
    if (ggad_tuple_parse(offer->text, &cell) &&
        ggad_size_index(&offer->definition->space->size, &cell) != GGAD_NO_INDEX)
        return NULL;
    return g_strdup(_("Type a cell of the space as (row,column), counting from 0"));
}

static char *refuse_port(const GgadFormOffer *offer)
{
    return ggad_name_is_identifier(offer->text) ? NULL
                                                : g_strdup(_("Use letters, digits and _, starting with a letter"));
}

static void describe_reaction(GgadForm *form, const GgadCellSpace *space, guint index)
{
    const guint reaction = find_reaction(space, link_at(space, index));
    g_autoptr(GPtrArray) options = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(options, g_strdup(_("Take the value")));
    GGAD_EACH_IN(const GgadRuleSet, set, space->rule_sets)
        g_ptr_array_add(options, g_strdup_printf(_("Follow %s"), set->name));
    ggad_form_choice(form, (GgadFormField){_("When a value arrives"), apply_reaction, .detail = index}, options,
                     reaction == GGAD_NO_INDEX ? 0 : ggad_space_find_rules(space, link_at(space, reaction)->other) + 1);
}

static void describe_link(GgadForm *form, const GgadCellSpace *space, guint index)
{
    const GgadCellLink *link = link_at(space, index);
    g_autofree char *row = g_strdup_printf("link %u", index);
    const char *help = link->kind == GGAD_CELL_INPUT ? _("The name of the cell’s port, as used in portvalue")
                                                     : _("The cell’s port. “out” sends every change of the cell’s "
                                                         "value. Any other port sends what a rule sends on it.");
    ggad_form_begin_row(form, row, GGAD_NO_ID);
    ggad_form_settled_entry(form, (GgadFormField){_("Linked cell"), apply_end, .detail = index},
                            ggad_tuple_text(&link->cell).text, refuse_cell);
    ggad_form_settled_entry(form, (GgadFormField){_("Port of the cell"), apply_end, .detail = index, .help = help},
                            link->port, refuse_port);
    ggad_form_button(form, (GgadFormField){_("Remove the Link"), remove_link, .detail = index}, "user-trash-symbolic",
                     true);
    ggad_form_end_row(form);
    if (link->kind == GGAD_CELL_INPUT)
        describe_reaction(form, space, index);
}

void ggad_describe_space_links(GgadForm *form, const GgadDefinition *definition)
{
    const GgadCellSpace *space = definition->space;
    guint shown = 0;
    GGAD_EACH(const GgadPort, port, definition->ports) {
        const bool inward = port->direction == GGAD_INPUT;
        if (shown++ >= MOST_LINKS_SHOWN)
            break;
        g_autofree char *heading =
            g_strdup_printf(inward ? _("Cells That Receive from %s") : _("Cells That Send to %s"), port->element.name);
        ggad_form_begin_row(form, "links", port->element.id);
        ggad_form_heading(form, heading);
        ggad_form_button(form, (GgadFormField){_("Link a Cell"), add_link, port->element.id}, "list-add-symbolic",
                         true);
        ggad_form_end_row(form);
        for (guint i = 0; i < space->links->len; i++)
            if (link_at(space, i)->kind == (inward ? GGAD_CELL_INPUT : GGAD_CELL_OUTPUT) &&
                ggad_name_equal(link_at(space, i)->other, port->element.name) && shown++ < MOST_LINKS_SHOWN)
                describe_link(form, space, i);
    }
    if (shown > MOST_LINKS_SHOWN)
        ggad_form_remark(form, _("The Source page lists all the links."));
}
