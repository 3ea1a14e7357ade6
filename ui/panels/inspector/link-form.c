/* The form of a link. */
#include <glib/gi18n-lib.h>

#include "ui/document/edit/arrays.h"
#include "ui/panels/inspector/forms.h"
#include "ui/panels/inspector/formula-field.h"

static void describe_end(GgadForm *form, const GgadDefinition *definition, const char *heading, GgadEndpoint end,
                         GgadDirection own_direction)
{
    const GgadElement *component = ggad_definition_find(definition, end.component);
    const GgadPort *port = component ? NULL : ggad_definition_find_port(definition, own_direction, end.port);
    g_autofree char *text =
        g_strdup_printf(_("Port %s of %s"), end.port, component ? component->name : definition->name);
    ggad_form_heading(form, heading);
    ggad_form_reference(form, text, port ? port->element.id : end.component);
}

static void apply_choice(const GgadFormEdit *edit)
{
    g_autoptr(GArray) choices = ggad_copy_choices(edit->definition, edit->element);
    if (edit->choice < choices->len)
        ggad_link_choose_copies(edit->definition, edit->element, g_array_index(choices, GgadCopyChoice, edit->choice));
}

static void describe_copies(GgadForm *form, const GgadDefinition *definition, const GgadLink *link)
{
    const GgadId id = link->element.id;
    g_autoptr(GArray) choices = ggad_copy_choices(definition, link);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    guint chosen = 0;
    GGAD_EACH_IN(const GgadCopyChoice, choice, choices) {
        chosen = *choice == ggad_copy_choice_of(definition, link) ? names->len : chosen;
        g_ptr_array_add(names, (gpointer)ggad_copy_choice_name(*choice));
    }
    if (choices->len > 0)
        ggad_form_choice(form, (GgadFormField){_("Copies that it joins"), apply_choice, id}, names, chosen);
    /* A copy that a file names at something that is no array can be removed here. */
    const char *help = _("A number from 0, or an expression. With the index i, there is one link for each copy.");
    if (link->from_copy || ggad_array_at(definition, link->from.component))
        ggad_form_formula(form, (GgadFormField){_("From copy"), NULL, id, GGAD_FIELD_FROM_COPY, NULL, _("all"), help});
    if (link->to_copy || ggad_array_at(definition, link->to.component))
        ggad_form_formula(form, (GgadFormField){_("To copy"), NULL, id, GGAD_FIELD_TO_COPY, NULL, _("all"), help});
}

void ggad_describe_link(GgadForm *form, const GgadDefinition *definition, const GgadLink *link)
{
    ggad_form_title(form, _("Link"));
    describe_end(form, definition, _("From"), link->from, GGAD_INPUT);
    describe_end(form, definition, _("To"), link->to, GGAD_OUTPUT);
    describe_copies(form, definition, link);
    ggad_form_remark(form, _("Drag either end to another port to change it."));
}
