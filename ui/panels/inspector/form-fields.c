#include <glib/gi18n-lib.h>

#include "engine/formats/rename.h"
#include "ui/canvas/expression-entry.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/document/find.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/inspector/form-private.h"

static void make_title(GgadFormSlot *slot)
{
    slot->control = ggad_label_new("", "heading");
    gtk_widget_set_margin_bottom(slot->control, 4);
}

static void make_heading(GgadFormSlot *slot)
{
    slot->control = ggad_label_new("", "section-title");
    gtk_widget_set_hexpand(slot->control, ggad_form_in_row(slot->form));
    gtk_widget_set_margin_top(slot->control, ggad_form_in_row(slot->form) ? 0 : 6);
}

static void make_remark(GgadFormSlot *slot)
{
    slot->control = ggad_paragraph_new("", "dim-label");
    gtk_widget_add_css_class(slot->control, "caption");
    gtk_label_set_max_width_chars(GTK_LABEL(slot->control), 20);
}

static void make_problem(GgadFormSlot *slot)
{
    slot->control = ggad_paragraph_new("", "caption");
    g_object_set(slot->control, "max-width-chars", 20, "hexpand", TRUE, NULL);
    GtkWidget *icon = ggad_severity_icon_new(slot->field.detail);
    gtk_widget_set_valign(icon, GTK_ALIGN_START);
    slot->widget = g_object_new(GTK_TYPE_BOX, "spacing", 6, "hexpand", FALSE, NULL);
    gtk_box_append(GTK_BOX(slot->widget), icon);
    gtk_box_append(GTK_BOX(slot->widget), slot->control);
}

static void add_words(GgadForm *form, void (*make)(GgadFormSlot *slot), guint detail, const char *text)
{
    gtk_label_set_text(GTK_LABEL(ggad_form_slot(form, (GgadFormField){.detail = detail}, make)->control), text);
}

void ggad_form_title(GgadForm *form, const char *text)
{
    add_words(form, make_title, 0, text);
}

void ggad_form_heading(GgadForm *form, const char *text)
{
    add_words(form, make_heading, 0, text);
}

void ggad_form_remark(GgadForm *form, const char *text)
{
    add_words(form, make_remark, 0, text);
}

void ggad_form_problem(GgadForm *form, GgadSeverity severity, const char *text)
{
    g_autofree char *sentence = ggad_as_sentence(text);
    add_words(form, make_problem, severity, sentence);
}

static const char *text_of(const GgadFormSlot *slot)
{
    return gtk_editable_get_text(GTK_EDITABLE(slot->control));
}

static void show_text(GgadFormSlot *slot, const char *text)
{
    if (!slot->pending && !g_str_equal(text_of(slot), text))
        gtk_editable_set_text(GTK_EDITABLE(slot->control), text);
}

static void entry_changed(GgadFormSlot *slot)
{
    ggad_form_apply(slot, text_of(slot), 0);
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

/* The name that the subject has now; NULL if it is gone. */
static const char *present_name(const GgadFormSlot *slot)
{
    const GgadDefinition *definition =
        ggad_project_definition(ggad_view_project(ggad_form_view(slot->form)), slot->definition);
    if (!definition || slot->field.element == GGAD_NO_ID)
        return definition ? definition->name : NULL;
    const GgadElement *element = ggad_definition_find(definition, slot->field.element);
    return element ? element->name : NULL;
}

static char *name_refusal(const GgadFormSlot *slot, const char *name)
{
    if (!present_name(slot) || g_str_equal(name, present_name(slot)))
        return NULL;
    return ggad_rename_refusal(ggad_view_project(ggad_form_view(slot->form)), slot->definition, slot->field.element,
                               name);
}

static void name_changed(GgadFormSlot *slot)
{
    slot->pending = !ggad_form_describing(slot->form);
    g_autofree char *name = g_strstrip(g_strdup(text_of(slot)));
    g_autofree char *reason = *name ? name_refusal(slot, name) : NULL;
    ggad_label_say(slot->reason, reason);
    ggad_widget_set_class(slot->control, "error", reason != NULL);
}

static void apply_name(const GgadFormEdit *edit)
{
    const GgadElement *element = edit->element;
    if (element && element->kind == GGAD_ELEMENT_COMPONENT)
        ggad_edit_rename_component(edit->project, edit->definition->id, element->id, edit->text);
    else
        ggad_rename(edit->project, edit->definition->id, element ? element->id : GGAD_NO_ID, edit->text);
}

void ggad_form_commit_name(GgadFormSlot *slot)
{
    if (!slot->pending || !present_name(slot))
        return;
    g_autofree char *name = g_strstrip(g_strdup(text_of(slot)));
    g_autofree char *reason = name_refusal(slot, name);
    if (reason) {
        ggad_toast(slot->control, reason);
        gtk_editable_set_text(GTK_EDITABLE(slot->control), present_name(slot));
    }
    slot->pending = false;
    if (reason)
        return;
    ggad_form_apply(slot, name, 0);
    ggad_document_seal(ggad_view_document(ggad_form_view(slot->form)));
}

/* Escape goes on to do what it does everywhere else. */
static gboolean cancel_name(GtkWidget *entry, GVariant *arguments, gpointer data)
{
    GgadFormSlot *slot = data;
    if (present_name(slot))
        gtk_editable_set_text(GTK_EDITABLE(entry), present_name(slot));
    slot->pending = false;
    return FALSE;
}

static void make_name(GgadFormSlot *slot)
{
    slot->focus_target = GGAD_FIELD_NAME;
    slot->reason = ggad_paragraph_new("", "error");
    g_object_set(slot->reason, "max-width-chars", 10, "visible", FALSE, NULL);
    gtk_widget_add_css_class(slot->reason, "caption");
    set_up_entry(slot, gtk_entry_new(), G_CALLBACK(name_changed));
    gtk_box_append(GTK_BOX(slot->widget), slot->reason);
    g_signal_connect_swapped(slot->control, "activate", G_CALLBACK(ggad_form_commit_name), slot);
    ggad_widget_bind(slot->control, GTK_PHASE_CAPTURE, "Escape", gtk_callback_action_new(cancel_name, slot, NULL));
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(ggad_form_commit_name), slot);
    gtk_widget_add_controller(slot->control, focus);
}

void ggad_form_name(GgadForm *form, const char *label, GgadId element, const char *name)
{
    show_text(ggad_form_slot(form, (GgadFormField){label, apply_name, element}, make_name), name);
}

static void area_changed(GtkTextBuffer *buffer, GgadFormSlot *slot)
{
    g_autofree char *text = ggad_buffer_text(buffer);
    ggad_form_apply(slot, text, 0);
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
        gtk_text_buffer_set_text(buffer, text, -1);
}

static void check_toggled(GgadFormSlot *slot)
{
    ggad_form_apply(slot, NULL, (guint)gtk_check_button_get_active(GTK_CHECK_BUTTON(slot->control)));
}

static void make_check(GgadFormSlot *slot)
{
    GtkWidget *label = ggad_paragraph_new(slot->label, NULL);
    g_object_set(label, "max-width-chars", 10, "hexpand", TRUE, "margin-start", 4, NULL);
    slot->control = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", label, "hexpand", FALSE, NULL);
    ggad_widget_set_name(slot->control, slot->label);
    g_signal_connect_swapped(slot->control, "toggled", G_CALLBACK(check_toggled), slot);
}

void ggad_form_check(GgadForm *form, GgadFormField field, bool checked)
{
    gtk_check_button_set_active(GTK_CHECK_BUTTON(ggad_form_slot(form, field, make_check)->control), checked);
}

static void choice_made(GgadFormSlot *slot)
{
    guint chosen = gtk_drop_down_get_selected(GTK_DROP_DOWN(slot->control));
    if (chosen != GTK_INVALID_LIST_POSITION)
        ggad_form_apply(slot, NULL, chosen);
}

static void make_choice(GgadFormSlot *slot)
{
    slot->control = ggad_drop_down_new(slot->label);
    g_signal_connect_swapped(slot->control, "notify::selected", G_CALLBACK(choice_made), slot);
    ggad_form_slot_label(slot);
}

void ggad_form_choice(GgadForm *form, GgadFormField field, const GPtrArray *options, guint chosen)
{
    GtkWidget *drop_down = ggad_form_slot(form, field, make_choice)->control;
    ggad_drop_down_set_options(drop_down, options);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(drop_down), chosen);
}

static void button_clicked(GgadFormSlot *slot)
{
    ggad_form_flush(slot->form);
    ggad_form_apply(slot, NULL, 0);
}

static void make_text_button(GgadFormSlot *slot)
{
    GtkWidget *label = ggad_label_new(slot->label, NULL);
    gtk_label_set_xalign(GTK_LABEL(label), 0.5F);
    slot->control = g_object_new(GTK_TYPE_BUTTON, "child", label, "hexpand", ggad_form_in_row(slot->form), NULL);
    ggad_widget_set_name(slot->control, slot->label);
    if (slot->field.apply)
        g_signal_connect_swapped(slot->control, "clicked", G_CALLBACK(button_clicked), slot);
    else
        gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(slot->control), slot->key);
}

static void make_icon_button(GgadFormSlot *slot)
{
    slot->control = ggad_icon_button_new("", slot->label, NULL);
    gtk_widget_set_valign(slot->control, GTK_ALIGN_START);
    g_signal_connect_swapped(slot->control, "clicked", G_CALLBACK(button_clicked), slot);
}

void ggad_form_button(GgadForm *form, GgadFormField field, const char *icon, bool enabled)
{
    GtkWidget *button = ggad_form_slot(form, field, icon ? make_icon_button : make_text_button)->control;
    if (icon)
        gtk_button_set_icon_name(GTK_BUTTON(button), icon);
    gtk_widget_set_sensitive(button, enabled);
}

void ggad_form_action(GgadForm *form, const char *label, const char *action)
{
    ggad_form_slot(form, (GgadFormField){label, .key = action}, make_text_button);
}

static void reference_clicked(GgadFormSlot *slot)
{
    ggad_view_reveal(ggad_form_view(slot->form), slot->definition, slot->field.element, GGAD_FIELD_NONE);
}

static void make_reference(GgadFormSlot *slot)
{
    slot->control = g_object_new(GTK_TYPE_BUTTON, "child", ggad_label_new("", NULL), "has-frame", FALSE, "hexpand",
                                 ggad_form_in_row(slot->form), NULL);
    gtk_widget_add_css_class(slot->control, "reference");
    g_signal_connect_swapped(slot->control, "clicked", G_CALLBACK(reference_clicked), slot);
}

void ggad_form_reference(GgadForm *form, const char *text, GgadId element)
{
    GtkWidget *button = ggad_form_slot(form, (GgadFormField){.element = element}, make_reference)->control;
    gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), text);
    ggad_widget_describe(button, text);
}
