/* The form of a cell space. */
#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/model/names.h"
#include "ui/panels/common/setting.h"
#include "ui/panels/inspector/forms.h"

/* A full neighbourhood triples with each dimension. */
#define MOST_DIMENSIONS_FILLED 6U

/* "20 × 30", "20x30" or "(20,30)". Anything else has rank 0. */
static GgadTuple parse_size(const char *text)
{
    g_auto(GStrv) sides = g_regex_split_simple("[\\s(),x×*]+", text, G_REGEX_CASELESS, 0);
    GgadTuple size = {0};
    for (char **side = sides; *side; side++) {
        guint64 length = 0;
        if (!**side)
            continue;
        if (size.rank == GGAD_MAX_RANK || !g_ascii_string_to_unsigned(*side, 10, 1, G_MAXINT32, &length, NULL))
            return (GgadTuple){0};
        size.at[size.rank++] = (gint32)length;
    }
    return size;
}

static char *refuse_too_many(const GgadTuple *size, guint layers)
{
    return ggad_space_size_fits(size, layers) ? NULL
                                              : g_strdup(_("A cell space cannot have more than 25 million values"));
}

static char *refuse_size(const GgadFormOffer *offer)
{
    const GgadTuple size = parse_size(offer->text);
    if (size.rank < 2)
        return g_strdup(_("Type the number of rows and of columns, as in 20 × 30"));
    return refuse_too_many(&size, offer->definition->space->layers->len);
}

static void apply_size(const GgadFormEdit *edit)
{
    const GgadTuple size = parse_size(edit->text);
    ggad_space_resize(edit->definition->space, &size);
}

static void apply_border(const GgadFormEdit *edit)
{
    edit->definition->space->wrapped = edit->choice;
}

static void apply_delay(const GgadFormEdit *edit)
{
    edit->definition->space->inertial = edit->choice;
}

static void apply_check(const GgadFormEdit *edit)
{
    edit->definition->space->check_rules = edit->choice;
}

static char *refuse_delay(const GgadFormOffer *offer)
{
    const bool whole = g_ascii_string_to_unsigned(offer->text, 10, 0, G_MAXUINT32, NULL, NULL);
    return whole ? NULL : g_strdup(_("Type a whole number of milliseconds"));
}

static void apply_default_delay(const GgadFormEdit *edit)
{
    edit->definition->space->default_delay = g_ascii_strtoll(edit->text, NULL, 10) * GGAD_MILLISECOND;
}

static char *refuse_value(const GgadFormOffer *offer)
{
    g_autofree char *text = ggad_typed_number(offer->text);
    double value;
    return ggad_cell_value_parse(text, &value) ? NULL : g_strdup(_("Type a number, or ? for undefined"));
}

static void apply_fallback(const GgadFormEdit *edit)
{
    g_autofree char *text = ggad_typed_number(edit->text);
    if (edit->detail < edit->definition->space->layers->len)
        ggad_cell_value_parse(text, &ggad_space_layer(edit->definition->space, edit->detail)->initial.fallback);
}

static void toggle_neighbour(const GgadFormEdit *edit)
{
    GgadCellSpace *space = edit->definition->space;
    GgadTuple offset;
    ggad_tuple_parse(edit->text, &offset);
    const guint32 index = ggad_space_find_neighbour(space, &offset);
    if (index == GGAD_NO_INDEX)
        ggad_space_add_neighbour(space, &offset);
    else
        g_array_remove_index(space->neighbours, index);
}

/* The detail is how many coordinates of an offset may differ from 0. */
static void apply_preset(const GgadFormEdit *edit)
{
    GgadCellSpace *space = edit->definition->space;
    GgadTuple low = {.rank = space->size.rank}, high = low;
    for (guint axis = 0; axis < MIN(low.rank, MOST_DIMENSIONS_FILLED); axis++) {
        low.at[axis] = -1;
        high.at[axis] = 1;
    }
    g_array_set_size(space->neighbours, 0);
    GgadTuple offset = low;
    do {
        guint moved = 0;
        for (guint axis = 0; axis < offset.rank; axis++)
            moved += offset.at[axis] != 0;
        if (moved <= edit->detail)
            ggad_space_add_neighbour(space, &offset);
    } while (ggad_box_next(&low, &high, &offset));
}

/* Adds them to `into`, which may be NULL. */
static bool read_offsets(const char *text, guint rank, GgadCellSpace *into)
{
    GgadTuple offset;
    for (gsize length; *(text += strspn(text, " ,")); text += length) {
        if ((length = ggad_tuple_scan(text, &offset)) == 0 || offset.rank != rank)
            return false;
        if (into)
            ggad_space_add_neighbour(into, &offset);
    }
    return true;
}

static char *refuse_offsets(const GgadFormOffer *offer)
{
    if (read_offsets(offer->text, offer->definition->space->size.rank, NULL))
        return NULL;
    return g_strdup(_("Type offsets such as (0,0) (-1,0), with one number for each dimension"));
}

static void apply_offsets(const GgadFormEdit *edit)
{
    GgadCellSpace *space = edit->definition->space;
    g_array_set_size(space->neighbours, 0);
    read_offsets(edit->text, space->size.rank, space);
}

static char *refuse_names(const GgadFormOffer *offer)
{
    const GgadCellSpace *space = offer->definition->space;
    guint layers = 0;
    GGAD_EACH_IN(const GgadCellLayer, layer, space->layers)
        layers += layer->kind != offer->detail;
    g_auto(GStrv) names = g_strsplit_set(offer->text, " ,", -1);
    for (char **name = names; *name; name++) {
        if (**name && !ggad_name_is_identifier(*name))
            return g_strdup(_("Type names made of letters, digits and _, separated by spaces"));
        layers += **name != '\0';
    }
    return refuse_too_many(&space->size, layers);
}

/* The detail is the kind of layer. Those that stay keep their values. */
static void apply_layers(const GgadFormEdit *edit)
{
    GgadCellSpace *space = edit->definition->space, *old = ggad_space_copy(space);
    for (guint i = space->layers->len; i-- > 0;)
        if (ggad_space_layer(space, i)->kind == edit->detail)
            g_array_remove_index(space->layers, i);
    g_auto(GStrv) names = g_strsplit_set(edit->text, " ,", -1);
    for (char **name = names; *name; name++) {
        if (!**name || ggad_space_find_layer(space, edit->detail, *name) != GGAD_NO_INDEX)
            continue;
        const guint32 before = ggad_space_find_layer(old, edit->detail, *name);
        GgadCellLayer *layer = ggad_space_add_layer(space, edit->detail, *name);
        if (before != GGAD_NO_INDEX)
            layer->initial = ggad_cell_field_copy(&ggad_space_layer(old, before)->initial);
    }
    ggad_space_free(old);
}

static void add_choice(GgadForm *form, GgadFormField field, const char *no, const char *yes, bool chosen)
{
    g_autoptr(GPtrArray) options = g_ptr_array_new();
    g_ptr_array_add(options, (gpointer)no);
    g_ptr_array_add(options, (gpointer)yes);
    ggad_form_choice(form, field, options, chosen);
}

static void describe_grid(GgadForm *form, const GgadCellSpace *space)
{
    g_autoptr(GString) size = g_string_new(NULL);
    for (guint axis = 0; axis < space->size.rank; axis++)
        g_string_append_printf(size, "%s%d", axis ? " × " : "", space->size.at[axis]);
    ggad_form_heading(form, _("Grid"));
    ggad_form_settled_entry(form,
                            (GgadFormField){_("Rows × columns"), apply_size,
                                            .help = _("For example 20 x 30, or 20 x 30 x 4 for three dimensions. "
                                                      "Painted cells outside the new size are removed.")},
                            size->str, refuse_size);
    add_choice(form,
               (GgadFormField){_("Border"), apply_border,
                               .help = _("Outside a closed border, every value is undefined. A wrapped border joins "
                                         "each edge to the opposite one.")},
               _("Closed"), _("Wrapped"), space->wrapped);
    add_choice(form,
               (GgadFormField){_("Delay"), apply_delay,
                               .help = _("With a transport delay, every result takes effect. With an inertial delay, a "
                                         "new result replaces one that is still waiting.")},
               _("Transport"), _("Inertial"), space->inertial);
}

static void describe_neighbourhood(GgadForm *form, const GgadCellSpace *space)
{
    g_autoptr(GString) offsets = g_string_new(NULL);
    GGAD_EACH_IN(const GgadTuple, offset, space->neighbours)
        g_string_append_printf(offsets, "%s%s", offsets->len ? " " : "", ggad_tuple_text(offset).text);
    ggad_form_heading(form, _("Neighbourhood"));
    ggad_form_neighbourhood(form, (GgadFormField){_("Change the Neighbourhood"), toggle_neighbour});
    ggad_form_begin_row(form, "presets", GGAD_NO_ID);
    ggad_form_button(form,
                     (GgadFormField){_("Square"), apply_preset, .detail = GGAD_MAX_RANK,
                                     .help = _("Moore neighbourhood: the cells at the sides and at the corners")},
                     NULL, true);
    ggad_form_button(form,
                     (GgadFormField){_("Cross"), apply_preset, .detail = 1,
                                     .help = _("Von Neumann neighbourhood: only the cells at the sides")},
                     NULL, true);
    ggad_form_end_row(form);
    ggad_form_settled_entry(form, (GgadFormField){_("Offsets"), apply_offsets}, offsets->str, refuse_offsets);
}

static void describe_layers(GgadForm *form, const GgadCellSpace *space, GgadFormField field)
{
    g_autoptr(GString) names = g_string_new(NULL);
    GGAD_EACH_IN(const GgadCellLayer, layer, space->layers)
        if (layer->kind == field.detail)
            g_string_append_printf(names, "%s%s", names->len ? " " : "", layer->name);
    ggad_form_settled_entry(form, field, names->str, refuse_names);
}

static void describe_values(GgadForm *form, const GgadCellSpace *space)
{
    ggad_form_heading(form, _("Values"));
    for (guint32 index = 0; index < space->layers->len; index++) {
        const GgadCellLayer *layer = ggad_space_layer(space, index);
        g_autofree char *label = layer->name ? g_strdup_printf(_("$%s in unpainted cells"), layer->name)
                                             : g_strdup(_("Value of unpainted cells"));
        if (layer->kind != GGAD_LAYER_PORT)
            ggad_form_settled_entry(form, (GgadFormField){label, apply_fallback, .detail = index},
                                    ggad_cell_value_exact_text(layer->initial.fallback).text, refuse_value);
    }
    describe_layers(
        form, space,
        (GgadFormField){
            _("State variables"), apply_layers, .detail = GGAD_LAYER_VARIABLE, .hint = _("none"),
            .help =
                _("Names of values that each cell has and that its neighbours cannot read. Rules read them as $name")});
    describe_layers(
        form, space,
        (GgadFormField){_("Neighbour ports"), apply_layers, .detail = GGAD_LAYER_PORT, .hint = _("none"),
                        .help =
                            _("Names of additional values that neighbours can read. Rules read them as (0,1)~name")});
    g_autofree char *delay = g_strdup_printf("%" G_GINT64_FORMAT, space->default_delay / GGAD_MILLISECOND);
    ggad_form_settled_entry(form,
                            (GgadFormField){_("Delay of inputs, in ms"), apply_default_delay,
                                            .help = _("For a value that arrives on a port without rules of its own")},
                            delay, refuse_delay);
    ggad_form_check(
        form,
        (GgadFormField){_("Stop if two true rules disagree"), apply_check,
                        .help =
                            _("Evaluates every rule, and not only up to the first one that is true. This is slower.")},
        space->check_rules);
}

void ggad_describe_space(GgadForm *form, const GgadCellSpace *space)
{
    describe_grid(form, space);
    describe_neighbourhood(form, space);
    describe_values(form, space);
}
