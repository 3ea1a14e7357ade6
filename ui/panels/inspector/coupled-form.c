/* What only a coupled model has in the form of its definition. */
#include "ui/panels/inspector/coupled-form.h"

#include <glib/gi18n-lib.h>

#include "ui/document/edit/elements.h"
#include "ui/document/edit/parameters.h"
#include "ui/panels/inspector/forms.h"

static void add_parameter(const GgadFormEdit *edit)
{
    *edit->added = ggad_edit_add_parameter(edit->project, edit->definition->id, edit->detail);
}

static void delete_parameter(const GgadFormEdit *edit)
{
    const GgadId id = ((const GgadElement *)edit->element)->id;
    ggad_edit_write_out_parameters(edit->project, edit->definition->id, &id, 1);
    ggad_edit_delete(edit->project, edit->definition->id, &id, 1);
}

static void describe_value(GgadForm *form, const GgadVariable *parameter)
{
    ggad_form_script(form, &parameter->element, GGAD_FIELD_VALUE, _("Value"), parameter->is_list ? _("empty") : "0",
                     parameter->is_list ? _("Its items, separated by spaces") : _("A number, or a word in quotes"));
}

static void describe_parameters(GgadForm *form, const GgadDefinition *definition)
{
    ggad_form_list_heading(form, _("Parameters"), (GgadFormField){_("Add Parameter"), add_parameter, .detail = false});
    for (guint i = 0; i < MIN(definition->variables->len, GGAD_MAX_FORM_ROWS); i++) {
        const GgadVariable *parameter = definition->variables->pdata[i];
        const GgadId id = parameter->element.id;
        ggad_form_begin_row(form, "parameter", id);
        ggad_form_name(form, _("Name of the parameter"), id, parameter->element.name);
        describe_value(form, parameter);
        ggad_form_button(form, (GgadFormField){_("Delete"), delete_parameter, id}, "user-trash-symbolic", true);
        ggad_form_end_row(form);
        ggad_form_own_value(form, parameter, false);
    }
    ggad_form_overflow(form, definition->variables->len);
    if (definition->variables->len > 0)
        ggad_form_button(form, (GgadFormField){_("Add List"), add_parameter, .detail = true}, NULL, true);
}

static void apply_list(const GgadFormEdit *edit)
{
    ((GgadVariable *)edit->element)->is_list = edit->choice;
}

void ggad_describe_parameter(GgadForm *form, const GgadVariable *parameter)
{
    const GgadId id = parameter->element.id;
    ggad_form_title(form, _("Parameter"));
    ggad_form_name(form, _("Name"), id, parameter->element.name);
    describe_value(form, parameter);
    ggad_form_own_value(form, parameter, true);
    ggad_form_check(form, (GgadFormField){_("Is a list"), apply_list, id}, parameter->is_list);
    ggad_form_remark(form, _("Use it in the values of components, and as the number of copies of an array."));
}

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
    describe_parameters(form, definition);
    describe_order(form, definition);
}
