#include "ui/panels/inspector/formula-field.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/expand/scope.h"
#include "ui/canvas/field.h"
#include "ui/canvas/formula-completion.h"
#include "ui/document/describe.h"
#include "ui/document/edit/arrays.h"
#include "ui/document/edit/formulas.h"
#include "ui/document/edit/parameters.h"
#include "ui/panels/common/widgets.h"
#include "ui/panels/inspector/form-private.h"

/* The choice that comes with a text. */
enum {
    TEXT_ALONE,
    WITH_PARAMETERS
};

static const char *text_of(const GgadFormSlot *slot)
{
    return gtk_editable_get_text(GTK_EDITABLE(slot->control));
}

static char *saved_text(const GgadElement *element, GgadFormField field)
{
    if (field.detail == GGAD_FIELD_VALUE)
        return ggad_typed_value((const GgadComponent *)element, field.key);
    const char *text = field.detail == GGAD_FIELD_COPIES      ? ((const GgadComponent *)element)->copies
                       : field.detail == GGAD_FIELD_FROM_COPY ? ((const GgadLink *)element)->from_copy
                                                              : ((const GgadLink *)element)->to_copy;
    return g_strdup(text ? text : "");
}

static void apply(const GgadFormEdit *edit)
{
    const GgadId coupled = edit->definition->id, id = ((const GgadElement *)edit->element)->id;
    const GgadComponent *array = ggad_array_at(edit->definition, id);
    g_autofree char *old_size = array ? g_strdup(array->copies) : NULL;
    if (edit->detail == GGAD_FIELD_COPIES)
        ggad_edit_set_copies(edit->project, coupled, id, edit->text);
    else if (edit->detail == GGAD_FIELD_VALUE)
        ggad_edit_type_value(edit->project, coupled, id, edit->key, edit->text);
    else
        ggad_link_type_copy(edit->element, edit->detail, edit->text);
    if (edit->choice == WITH_PARAMETERS)
        ggad_edit_add_missing_parameters(edit->project, coupled, id, old_size);
}

static const GgadElement *element_in(const GgadProject *project, const GgadFormSlot *slot)
{
    const GgadDefinition *coupled = ggad_project_definition(project, slot->definition);
    return coupled ? ggad_definition_find(coupled, slot->field.element) : NULL;
}

static void show_offer(const GgadFormSlot *slot, const GgadProject *project, bool has_problem)
{
    g_autoptr(GPtrArray) missing =
        has_problem ? ggad_missing_parameters(project, ggad_project_definition(project, slot->definition),
                                              element_in(project, slot))
                    : NULL;
    g_autofree char *text = NULL;
    GGAD_EACH(const GgadElement, parameter, missing)
        if (!text && ggad_text_mentions(text_of(slot), parameter->name))
            text = missing->len == 1 ? g_strdup_printf(_("Add Parameter “%s”"), parameter->name)
                                     : g_strdup(_("Add the Missing Parameters"));
    GtkWidget *button = gtk_widget_get_last_child(slot->widget);
    gtk_widget_set_visible(button, text != NULL);
    if (text) {
        gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), text);
        ggad_widget_set_name(button, text);
    }
}

static void judge(const GgadFormSlot *slot)
{
    const GgadFormField *field = &slot->field;
    const GgadProject *project = ggad_view_project(ggad_form_view(slot->form));
    if (!element_in(project, slot))
        return;
    g_autoptr(GgadProject) trial = slot->pending ? ggad_project_copy_models(project) : NULL;
    if (trial) {
        ggad_edit_set_copies(trial, slot->definition, field->element, text_of(slot));
        project = trial;
    }
    g_autofree char *problem =
        ggad_formula_problem(project, slot->definition, field->element, field->detail, field->key);
    g_autofree char *sentence = problem ? ggad_as_sentence(problem) : NULL;
    ggad_label_say(slot->reason, sentence);
    ggad_widget_set_class(slot->control, "error", problem != NULL);
    show_offer(slot, project, problem != NULL);
}

/* A size waits for Enter: emptying it to type another would remove the array's links. */
static void changed(GgadFormSlot *slot)
{
    if (ggad_form_describing(slot->form))
        return;
    slot->pending = slot->field.detail == GGAD_FIELD_COPIES;
    if (!slot->pending)
        ggad_form_apply_typing(slot, text_of(slot));
    judge(slot);
}

static void apply_now(GgadFormSlot *slot, guint choice)
{
    g_autofree char *text = g_strdup(text_of(slot));
    slot->pending = false;
    ggad_form_apply(slot, text, choice);
}

static void settle(GgadFormSlot *slot)
{
    if (slot->pending)
        apply_now(slot, TEXT_ALONE);
}

static void add_parameters(GgadFormSlot *slot)
{
    apply_now(slot, WITH_PARAMETERS);
}

/* Escape goes on to do what it does everywhere else. */
static gboolean take_back(GtkWidget *entry, GVariant *arguments, gpointer data)
{
    GgadFormSlot *slot = data;
    if (slot->pending) {
        ggad_field_set_text(entry, slot->settled);
        slot->pending = false;
    }
    return FALSE;
}

static void make(GgadFormSlot *slot)
{
    const GgadFormField *field = &slot->field;
    slot->settle = settle;
    slot->focus_target = field->detail;
    slot->control = g_object_new(GTK_TYPE_ENTRY, "width-chars", 3, "max-width-chars", 3, NULL);
    ggad_formula_completion_attach(slot->control, ggad_view_document(ggad_form_view(slot->form)), slot->definition,
                                   field->element, field->detail, field->key);
    g_signal_connect_swapped(slot->control, "changed", G_CALLBACK(changed), slot);
    g_signal_connect_swapped(slot->control, "activate", G_CALLBACK(settle), slot);
    ggad_widget_bind(slot->control, GTK_PHASE_CAPTURE, "Escape", gtk_callback_action_new(take_back, slot, NULL));
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(settle), slot);
    gtk_widget_add_controller(slot->control, focus);
    ggad_form_slot_label(slot);

    slot->reason = ggad_paragraph_new("", "error");
    g_object_set(slot->reason, "max-width-chars", 10, "visible", FALSE, NULL);
    gtk_widget_add_css_class(slot->reason, "caption");
    gtk_box_append(GTK_BOX(slot->widget), slot->reason);
    GtkWidget *label = ggad_label_new("", NULL);
    gtk_label_set_xalign(GTK_LABEL(label), 0.5F);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, "focus-on-click", FALSE, NULL);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(add_parameters), slot);
    gtk_box_append(GTK_BOX(slot->widget), button);
}

void ggad_form_formula(GgadForm *form, GgadFormField field)
{
    g_assert(!ggad_form_in_row(form));
    field.apply = apply;
    GgadFormSlot *slot = ggad_form_slot(form, field, make);
    gtk_entry_set_placeholder_text(GTK_ENTRY(slot->control), field.hint);
    g_free(slot->settled);
    slot->settled = saved_text(element_in(ggad_view_project(ggad_form_view(form)), slot), field);
    /* Blanks and braces that the user has typed stay. */
    g_autofree char *shown = ggad_without_braces(text_of(slot));
    if (!slot->pending && !g_str_equal(shown, slot->settled))
        ggad_field_set_text(slot->control, slot->settled);
    judge(slot);
}
