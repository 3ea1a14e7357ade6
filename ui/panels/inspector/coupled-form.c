/* What only a coupled model has in the form of its definition. */
#include <glib/gi18n-lib.h>

#include "ui/panels/inspector/forms.h"

static void describe_order(GgadForm *form, const GgadDefinition *definition)
{
    if (definition->components->len < 2)
        return;
    ggad_form_heading(form, _("Order of Components"));
    ggad_form_remark(
        form,
        _("In classic mode, when two components must act at the same time, the one higher in this list goes first."));
    for (guint i = 0; i < MIN(definition->components->len, GGAD_MAX_FORM_ROWS); i++) {
        const GgadElement *component = definition->components->pdata[i];
        ggad_form_begin_row(form, "component", component->id);
        ggad_form_reference(form, component->name, component->id);
        ggad_form_order_buttons(form, definition, component);
        ggad_form_end_row(form);
    }
    ggad_form_overflow(form, definition->components->len);
}

void ggad_describe_coupled(GgadForm *form, const GgadDefinition *definition)
{
    describe_order(form, definition);
}
