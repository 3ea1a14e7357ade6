/* Asking for a value to send to an input or to give a variable. */
#include "ui/canvas/field.h"
#include "ui/diagram/scene.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/popovers.h"
#include "ui/panels/common/setting.h"
#include "ui/panels/debugger/parts.h"
#include "ui/run/instance.h"
#include "ui/run/plot/subject.h"
#include "ui/run/poke.h"
#include "ui/run/typed-value.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define LEAST_CHARACTERS 16U
#define MOST_CHARACTERS 48U

typedef struct {
    GgadPlayback *playback;
    GgadProgram *program; /* the target means nothing in any other */
    GgadProbe target;
    GtkWidget *entry;
    GtkWidget *owner;   /* the popover or the dialog */
    GtkWidget *heading; /* nullable; the popover's */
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

/* Classes and cell spaces take only numbers. */
static bool takes_any_value(const Form *form)
{
    const GgadTypeKind kind = ggad_program_type(form->program, form->target.node)->kind;
    return kind == GGAD_TYPE_SCRIPT || kind == GGAD_TYPE_COUPLED;
}

static bool typed_value(const Form *form, GgadRecords *records, GgadValue *value)
{
    const char *typed = gtk_editable_get_text(GTK_EDITABLE(form->entry));
    /* In a record, a comma is no decimal point. */
    g_autofree char *text = strchr(typed, '=') ? g_strdup(typed) : ggad_typed_number(typed);
    return ggad_typed_value_parse(text, records, value) && (ggad_is_number(*value) || takes_any_value(form));
}

static bool is_valid(const Form *form)
{
    g_auto(GgadRecords) records = {0};
    GgadValue value;
    return typed_value(form, &records, &value);
}

static void mark_entry(Form *form)
{
    const bool valid = is_valid(form);
    ggad_widget_set_class(form->entry, "error", !valid);
    gtk_widget_set_tooltip_text(
        form->entry,
        valid ? NULL
        : takes_any_value(form)
            ? _("Type a number such as -2.5, a word such as green, or a record such as (kind = 2, size = 0.5).")
            : _("Type a number, such as 1 or -2.5."));
}

/* The form lives as long as `owner`. */
static Form *form_new(gpointer owner, GgadPlayback *playback, GgadProbe target)
{
    Form *form = g_new(Form, 1);
    *form = (Form){g_object_ref(playback), ggad_program_ref(ggad_playback_program(playback)), target,
                   g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, "activates-default", TRUE, NULL), owner};
    const GgadRun *run = ggad_playback_shown(playback);
    g_autofree char *text =
        is_input(target) ? ggad_playback_likely_input(playback, target.node, target.index)
                         : ggad_value_text(ggad_run_records(run), ggad_run_variable(run, target.node, target.index),
                                           GGAD_VALUE_AS_SOURCE);
    ggad_field_set_text(form->entry, text);
    gtk_editable_set_width_chars(GTK_EDITABLE(form->entry),
                                 (int)CLAMP(strlen(text), LEAST_CHARACTERS, MOST_CHARACTERS));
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
    g_auto(GgadRecords) records = {0};
    GgadValue value;
    if (!typed_value(form, &records, &value))
        return false;
    if (form->program != ggad_playback_program(form->playback) || !ggad_playback_can_poke(form->playback))
        g_signal_emit_by_name(form->playback, "message",
                              _("You can send or change a value only while the run is paused or slower than full "
                                "speed, and before any error."));
    else if (is_input(form->target))
        ggad_playback_inject(form->playback, form->target.node, form->target.index, &records, value);
    else
        ggad_playback_set_variable(form->playback, form->target.node, form->target.index, &records, value);
    return true;
}

static void submit_popover(const Form *form)
{
    if (submit(form))
        gtk_popover_popdown(GTK_POPOVER(form->owner));
}

static void copy_chosen(Form *form, GtkSpinButton *spin)
{
    form->target.node =
        ggad_program_other_copy(form->program, form->target.node, (guint32)gtk_spin_button_get_value_as_int(spin));
    g_autofree char *heading = heading_of(form);
    ggad_label_update(form->heading, heading);
}

/* Over the canvas, Tab would otherwise take the focus out of the popover. */
static gboolean keep_focus_inside(GtkWidget *popover, guint key, guint code, GdkModifierType held)
{
    if (key != GDK_KEY_Tab && key != GDK_KEY_ISO_Left_Tab)
        return FALSE;
    gtk_widget_child_focus(popover, held & GDK_SHIFT_MASK ? GTK_DIR_TAB_BACKWARD : GTK_DIR_TAB_FORWARD);
    return TRUE;
}

/* With `any_copy`, the target is a copy of an array, and the user may choose another. */
static void ask_at(GtkWidget *parent, const GdkRectangle *place, GgadPlayback *playback, GgadProbe target,
                   bool any_copy)
{
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    GtkPopover *popover = g_object_new(GTK_TYPE_POPOVER, "child", column, NULL);
    Form *form = form_new(popover, playback, target);
    g_autofree char *heading = heading_of(form);
    form->heading = ggad_box_add(column, ggad_label_new(heading, "heading"));
    gtk_label_set_max_width_chars(GTK_LABEL(form->heading), 40);
    if (any_copy)
        g_signal_connect_swapped(ggad_copy_spinner_add(column, form->program, target.node), "value-changed",
                                 G_CALLBACK(copy_chosen), form);
    GtkWidget *row = ggad_box_add(column, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    ggad_box_add(row, form->entry);
    GtkWidget *button = ggad_box_add(row, gtk_button_new_with_mnemonic(verb_of(form)));
    gtk_widget_add_css_class(button, "suggested-action");
    gtk_entry_set_activates_default(GTK_ENTRY(form->entry), FALSE);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(submit_popover), form);
    g_signal_connect_swapped(form->entry, "activate", G_CALLBACK(submit_popover), form);
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(keep_focus_inside), popover);
    gtk_widget_add_controller(GTK_WIDGET(popover), keys);
    ggad_pop_up_at(GTK_WIDGET(popover), parent, place);
    gtk_widget_grab_focus(form->entry);
}

void ggad_poke_ask_at(GtkWidget *parent, const GdkRectangle *place, GgadPlayback *playback, GgadProbe target)
{
    ask_at(parent, place, playback, target, false);
}

static void allow_valid(const Form *form)
{
    adw_message_dialog_set_response_enabled(ADW_MESSAGE_DIALOG(form->owner), "poke", is_valid(form));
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
        ask_at(GTK_WIDGET(canvas), place, playback, target,
               hit->kind == GGAD_ELEMENT_COMPONENT &&
                   ggad_program_copy_count(ggad_playback_program(playback), target.node) > 1);
}

void ggad_poke_attach(GgadCanvas *canvas)
{
    g_signal_connect(canvas, "clicked", G_CALLBACK(on_clicked), NULL);
}
