/* The fields that are read, ticked, chosen from or clicked. */
#include "ui/document/describe.h"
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
