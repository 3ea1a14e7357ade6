/* The fields that are typed in. */
#include "engine/formats/rename.h"
#include "ui/canvas/actions-area.h"
#include "ui/canvas/expression-entry.h"
#include "ui/canvas/field.h"
#include "ui/canvas/indent.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/panels/common/widgets.h"
#include "ui/panels/inspector/form-private.h"

static const char *text_of(const GgadFormSlot *slot)
{
    return gtk_editable_get_text(GTK_EDITABLE(slot->control));
}

static void show_text(GgadFormSlot *slot, const char *text)
{
    if (!slot->pending && !g_str_equal(text_of(slot), text))
        ggad_field_set_text(slot->control, text);
}

static void entry_changed(GgadFormSlot *slot)
{
    ggad_form_apply_typing(slot, text_of(slot));
}

static void set_up_entry(GgadFormSlot *slot, GtkWidget *entry, GCallback changed)
{
    slot->control = entry;
    g_object_set(entry, "width-chars", 3, "max-width-chars", 3, "placeholder-text", slot->field.hint, NULL);
    g_signal_connect_swapped(entry, "changed", changed, slot);
    ggad_form_slot_label(slot);
}

static void make_entry(GgadFormSlot *slot)
{
    set_up_entry(slot, gtk_entry_new(), G_CALLBACK(entry_changed));
}

void ggad_form_entry(GgadForm *form, GgadFormField field, const char *text)
{
    GgadFormSlot *slot = ggad_form_slot(form, field, make_entry);
    gtk_entry_set_placeholder_text(GTK_ENTRY(slot->control), field.hint);
    show_text(slot, text);
}

static void make_expression(GgadFormSlot *slot)
{
    GtkWidget *entry = ggad_expression_entry_new(ggad_view_document(ggad_form_view(slot->form)));
    slot->focus_target = slot->field.detail;
    ggad_expression_entry_set_subject(GGAD_EXPRESSION_ENTRY(entry), slot->definition, slot->field.element,
                                      slot->focus_target);
    set_up_entry(slot, entry, G_CALLBACK(entry_changed));
}

void ggad_form_expression(GgadForm *form, GgadFormField field, const char *text)
{
    show_text(ggad_form_slot(form, field, make_expression), text);
}

static void area_changed(GtkTextBuffer *buffer, GgadFormSlot *slot)
{
    g_autofree char *text = ggad_buffer_text(buffer);
    ggad_form_apply_typing(slot, text);
}

static void make_text_area(GgadFormSlot *slot)
{
    GtkWidget *area = g_object_new(GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE,
                                   "top-margin", 6, "bottom-margin", 6, "left-margin", 9, "right-margin", 9, NULL);
    g_signal_connect(gtk_text_view_get_buffer(GTK_TEXT_VIEW(area)), "changed", G_CALLBACK(area_changed), slot);
    slot->control = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", area, "hscrollbar-policy", GTK_POLICY_EXTERNAL,
                                 "min-content-height", (int)slot->field.detail, NULL);
    gtk_widget_add_css_class(slot->control, "text-area");
    ggad_form_slot_label(slot);
    gtk_widget_set_margin_top(slot->widget, 6);
    gtk_accessible_reset_property(GTK_ACCESSIBLE(slot->control), GTK_ACCESSIBLE_PROPERTY_LABEL);
    ggad_widget_set_name(area, slot->label);
    slot->control = area;
}

void ggad_form_text_area(GgadForm *form, GgadFormField field, const char *text)
{
    GtkTextBuffer *buffer =
        gtk_text_view_get_buffer(GTK_TEXT_VIEW(ggad_form_slot(form, field, make_text_area)->control));
    g_autofree char *shown = ggad_buffer_text(buffer);
    if (!g_str_equal(shown, text))
        ggad_field_set_text(buffer, text);
}

static void make_actions(GgadFormSlot *slot)
{
    GgadActionsArea *area = ggad_actions_area_new(ggad_view_document(ggad_form_view(slot->form)), slot->label);
    slot->focus_target = slot->field.detail;
    ggad_actions_area_set_subject(area, slot->definition, slot->field.element, slot->focus_target);
    g_signal_connect(ggad_actions_area_buffer(area), "changed", G_CALLBACK(area_changed), slot);
    slot->control = ggad_actions_area_frame(area);
    ggad_form_slot_label(slot);
    gtk_accessible_reset_property(GTK_ACCESSIBLE(slot->control), GTK_ACCESSIBLE_PROPERTY_LABEL);
    slot->control = GTK_WIDGET(area);
}

void ggad_form_actions(GgadForm *form, GgadFormField field, const char *text)
{
    GgadActionsArea *area = GGAD_ACTIONS_AREA(ggad_form_slot(form, field, make_actions)->control);
    g_autofree char *shown = ggad_actions_area_text(area);
    if (g_str_equal(shown, text))
        return;
    g_autofree char *lines = ggad_actions_unfold(text);
    if (!g_str_equal(shown, lines))
        ggad_field_set_text(ggad_actions_area_buffer(area), lines);
}

/* NULL if the field's definition or element has gone. */
static const GgadDefinition *definition_of(const GgadFormSlot *slot)
{
    const GgadDefinition *definition =
        ggad_project_definition(ggad_view_project(ggad_form_view(slot->form)), slot->definition);
    const GgadId element = slot->field.element;
    return definition && (element == GGAD_NO_ID || ggad_definition_find(definition, element)) ? definition : NULL;
}

static char *refusal_of(const GgadFormSlot *slot, const char *text)
{
    const GgadDefinition *definition = definition_of(slot);
    if (!definition || !slot->refusal || g_str_equal(text, slot->settled))
        return NULL;
    return slot->refusal(&(GgadFormOffer){ggad_view_project(ggad_form_view(slot->form)), definition,
                                          slot->field.element, slot->field.detail, text, slot->key});
}

/* An entry that has only been emptied, to be typed in afresh, shows no error. */
static void judge(GgadFormSlot *slot)
{
    slot->pending = !ggad_form_describing(slot->form);
    g_autofree char *text = g_strstrip(g_strdup(text_of(slot)));
    g_autofree char *reason = *text ? refusal_of(slot, text) : NULL;
    ggad_label_say(slot->reason, reason);
    ggad_widget_set_class(slot->control, "error", reason != NULL);
}

static void take_back(GgadFormSlot *slot)
{
    if (slot->pending)
        ggad_field_set_text(slot->control, slot->settled);
    slot->pending = false;
}

static void settle(GgadFormSlot *slot)
{
    if (!slot->pending || !definition_of(slot))
        return;
    g_autofree char *text = g_strstrip(g_strdup(text_of(slot)));
    g_autofree char *reason = refusal_of(slot, text);
    if (reason)
        ggad_toast(slot->control, reason);
    if (reason || g_str_equal(text, slot->settled)) {
        take_back(slot);
        return;
    }
    slot->pending = false;
    ggad_string_set(&slot->settled, text);
    ggad_form_apply(slot, text, 0);
}

/* Escape goes on to do what it does everywhere else. */
static gboolean escape_pressed(GtkWidget *entry, GVariant *arguments, gpointer slot)
{
    take_back(slot);
    return FALSE;
}

static void make_settled_entry(GgadFormSlot *slot)
{
    slot->settle = settle;
    slot->reason = ggad_paragraph_new("", "error");
    g_object_set(slot->reason, "max-width-chars", 10, "visible", FALSE, NULL);
    gtk_widget_add_css_class(slot->reason, "caption");
    set_up_entry(slot, gtk_entry_new(), G_CALLBACK(judge));
    gtk_box_append(GTK_BOX(slot->widget), slot->reason);
    g_signal_connect_swapped(slot->control, "activate", G_CALLBACK(settle), slot);
    ggad_widget_bind(slot->control, GTK_PHASE_CAPTURE, "Escape", gtk_callback_action_new(escape_pressed, slot, NULL));
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(settle), slot);
    gtk_widget_add_controller(slot->control, focus);
}

static GgadFormSlot *add_settled_entry(GgadForm *form, GgadFormField field, const char *text, GgadFormRefusal refusal)
{
    GgadFormSlot *slot = ggad_form_slot(form, field, make_settled_entry);
    slot->refusal = refusal;
    ggad_string_set(&slot->settled, text);
    show_text(slot, text);
    return slot;
}

void ggad_form_settled_entry(GgadForm *form, GgadFormField field, const char *text, GgadFormRefusal refusal)
{
    add_settled_entry(form, field, text, refusal);
}

static char *refuse_name(const GgadFormOffer *offer)
{
    return ggad_rename_refusal(offer->project, offer->definition->id, offer->element, offer->text);
}

static void apply_name(const GgadFormEdit *edit)
{
    const GgadElement *element = edit->element;
    if (element && element->kind == GGAD_ELEMENT_COMPONENT)
        ggad_edit_rename_component(edit->project, edit->definition->id, element->id, edit->text);
    else
        ggad_rename(edit->project, edit->definition->id, element ? element->id : GGAD_NO_ID, edit->text);
}

void ggad_form_name(GgadForm *form, const char *label, GgadId element, const char *name)
{
    add_settled_entry(form, (GgadFormField){label, apply_name, element}, name, refuse_name)->focus_target =
        GGAD_FIELD_NAME;
}
