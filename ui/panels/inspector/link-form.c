/* The form of a link. */
#include <glib/gi18n-lib.h>

#include "ui/panels/inspector/forms.h"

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

void ggad_describe_link(GgadForm *form, const GgadDefinition *definition, const GgadLink *link)
{
    ggad_form_title(form, _("Link"));
    describe_end(form, definition, _("From"), link->from, GGAD_INPUT);
    describe_end(form, definition, _("To"), link->to, GGAD_OUTPUT);
    ggad_form_remark(form, _("Drag either end to another port to change it."));
}
