/* Asking for a value to send to an input or to give a variable. */
#include "engine/model/number.h"
#include "ui/canvas/field.h"
#include "ui/diagram/scene.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/popovers.h"
#include "ui/panels/common/setting.h"
#include "ui/panels/debugger/parts.h"
#include "ui/run/instance.h"
#include "ui/run/plot/subject.h"
#include "ui/run/poke.h"

#include <glib/gi18n-lib.h>

typedef struct {
    GgadPlayback *playback;
    GgadProgram *program; /* the target means nothing in any other */
    GgadProbe target;
    GtkWidget *entry;
    GtkWidget *owner; /* the popover or the dialog */
} Form;

static void form_free(gpointer data)
{
    Form *form = data;
    g_object_unref(form->playback);
    ggad_program_unref(form->program);
    g_free(form);
}

static bool is_input(GgadProbe target)
{
    return target.kind == GGAD_PROBE_INPUT;
}

static bool typed_value(const Form *form, double *value)
{
    g_autofree char *text = ggad_typed_number(gtk_editable_get_text(GTK_EDITABLE(form->entry)));
    return ggad_number_parse(text, value);
}

static void mark_entry(Form *form)
{
    double value;
    const bool valid = typed_value(form, &value);
    ggad_widget_set_class(form->entry, "error", !valid);
    gtk_widget_set_tooltip_text(form->entry, valid ? NULL : _("Type a number, such as 1 or -2.5."));
}

/* The form lives as long as `owner`. */
static Form *form_new(gpointer owner, GgadPlayback *playback, GgadProbe target)
{
    Form *form = g_new(Form, 1);
    *form = (Form){g_object_ref(playback), ggad_program_ref(ggad_playback_program(playback)), target,
                   g_object_new(GTK_TYPE_ENTRY, "width-chars", 10, "hexpand", TRUE, "activates-default", TRUE, NULL),
                   owner};
    const double value = is_input(target) ? ggad_playback_last_injected(playback, target.node, target.index, 1)
                                          : ggad_run_variable(ggad_playback_shown(playback), target.node, target.index);
    ggad_field_set_text(form->entry, ggad_number_exact_text(value).text);
    ggad_widget_set_name(form->entry, is_input(target) ? _("Value to send") : _("New value"));
    g_signal_connect_swapped(form->entry, "changed", G_CALLBACK(mark_entry), form);
    return ggad_free_with(owner, form, form_free);
}

static char *heading_of(const Form *form)
{
    g_autofree char *title = ggad_probe_title(form->program, form->target);
    return is_input(form->target) ? g_strdup_printf(_("Send to %s"), title) : g_strdup_printf(_("Change %s"), title);
}

static const char *verb_of(const Form *form)
{
    return is_input(form->target) ? _("_Send") : _("_Change");
}

static bool submit(const Form *form)
{
    double value;
    if (!typed_value(form, &value))
        return false;
    if (form->program != ggad_playback_program(form->playback) || !ggad_playback_can_poke(form->playback))
        g_signal_emit_by_name(form->playback, "message",
                              _("You can send or change a value only while the run is paused or slower than full "
                                "speed, and before any error."));
    else if (is_input(form->target))
        ggad_playback_inject(form->playback, form->target.node, form->target.index, value);
    else
        ggad_playback_set_variable(form->playback, form->target.node, form->target.index, value);
    return true;
}

static void submit_popover(const Form *form)
{
    if (submit(form))
        gtk_popover_popdown(GTK_POPOVER(form->owner));
}

void ggad_poke_ask_at(GtkWidget *parent, const GdkRectangle *place, GgadPlayback *playback, GgadProbe target)
{
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    GtkPopover *popover = g_object_new(GTK_TYPE_POPOVER, "child", column, NULL);
    Form *form = form_new(popover, playback, target);
    g_autofree char *heading = heading_of(form);
    gtk_label_set_max_width_chars(ggad_box_add(column, ggad_label_new(heading, "heading")), 40);
    GtkWidget *row = ggad_box_add(column, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    ggad_box_add(row, form->entry);
    GtkWidget *button = ggad_box_add(row, gtk_button_new_with_mnemonic(verb_of(form)));
    gtk_widget_add_css_class(button, "suggested-action");
    gtk_entry_set_activates_default(GTK_ENTRY(form->entry), FALSE);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(submit_popover), form);
    g_signal_connect_swapped(form->entry, "activate", G_CALLBACK(submit_popover), form);
    ggad_pop_up_at(GTK_WIDGET(popover), parent, place);
    gtk_widget_grab_focus(form->entry);
}

static void allow_valid(const Form *form)
{
    double value;
    adw_message_dialog_set_response_enabled(ADW_MESSAGE_DIALOG(form->owner), "poke", typed_value(form, &value));
}

void ggad_poke_ask(GtkWidget *parent, GgadPlayback *playback, GgadProbe target)
{
    AdwMessageDialog *dialog = ggad_dialog_new(parent, "", NULL);
    Form *form = form_new(dialog, playback, target);
    g_autofree char *heading = heading_of(form);
    adw_message_dialog_set_heading(dialog, heading);
    ggad_dialog_append(dialog, form->entry);
    ggad_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    ggad_dialog_add(dialog, "poke", verb_of(form), ADW_RESPONSE_SUGGESTED);
    g_signal_connect_swapped(form->entry, "changed", G_CALLBACK(allow_valid), form);
    g_signal_connect_swapped(dialog, "response::poke", G_CALLBACK(submit), form);
    gtk_window_present(GTK_WINDOW(dialog));
    gtk_widget_grab_focus(form->entry);
}

bool ggad_poke_target(GgadView *view, GgadId element, GgadProbe *target)
{
    GgadPlayback *playback = ggad_playback_of(ggad_view_document(view));
    const GgadNode node = ggad_playback_node(playback, view);
    if (node == GGAD_NO_NODE)
        return false;
    const GgadType *type = ggad_program_type(ggad_playback_program(playback), node);
    *target = (GgadProbe){GGAD_PROBE_INPUT, node, ggad_symbols_find_id(&type->inputs, element)};
    if (target->index == GGAD_NO_INDEX)
        *target = (GgadProbe){GGAD_PROBE_VARIABLE, node, ggad_symbols_find_id(&type->variables, element)};
    return target->index != GGAD_NO_INDEX;
}

static bool component_input(GgadPlayback *playback, GgadView *view, const GgadHit *hit, GgadProbe *target)
{
    const GgadProgram *program = ggad_playback_program(playback);
    const GgadNode node = ggad_playback_node(playback, view);
    const GgadNode child = node == GGAD_NO_NODE ? node : ggad_instance_child(program, node, hit->element);
    if (child == GGAD_NO_NODE || hit->part != GGAD_PART_PORT || hit->direction != GGAD_INPUT)
        return false;
    *target =
        (GgadProbe){GGAD_PROBE_INPUT, child, ggad_symbols_find(&ggad_program_type(program, child)->inputs, hit->port)};
    return target->index != GGAD_NO_INDEX;
}

/* A click on a name is left for selecting and renaming. */
static void on_clicked(GgadCanvas *canvas, const GgadHit *hit, const GdkRectangle *place)
{
    GgadView *view = ggad_canvas_view(canvas);
    GgadPlayback *playback = ggad_playback_of(ggad_view_document(view));
    GgadProbe target;
    if (!ggad_playback_can_poke(playback) || hit->part == GGAD_PART_NAME)
        return;
    if (hit->kind == GGAD_ELEMENT_COMPONENT ? component_input(playback, view, hit, &target)
                                            : ggad_poke_target(view, hit->element, &target))
        ggad_poke_ask_at(GTK_WIDGET(canvas), place, playback, target);
}

void ggad_poke_attach(GgadCanvas *canvas)
{
    g_signal_connect(canvas, "clicked", G_CALLBACK(on_clicked), NULL);
}
