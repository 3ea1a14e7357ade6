/* The run's buttons, speed and clock. */
#include "ui/canvas/field.h"
#include "ui/panels/common/setting.h"
#include "ui/panels/debugger/parts.h"

#include <glib/gi18n-lib.h>
#include <string.h>

G_DECLARE_FINAL_TYPE(GgadRunControls, ggad_run_controls, GGAD, RUN_CONTROLS, GgadPanel)

struct _GgadRunControls {
    GgadPanel base;
    GtkWidget *toggle, *speed, *clock_button, *clock, *fraction, *time_entry, *time_problem;
    bool shows_pause;
};

G_DEFINE_FINAL_TYPE(GgadRunControls, ggad_run_controls, GGAD_TYPE_PANEL)

static void dress_toggle(GgadRunControls *self, bool running)
{
    self->shows_pause = running;
    gtk_button_set_icon_name(GTK_BUTTON(self->toggle),
                             running ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
    ggad_widget_set_name(self->toggle, running ? _("Pause") : _("Run"));
    gtk_widget_set_tooltip_text(self->toggle, running ? _("Pause (F5)") : _("Run (F5)"));
}

/* Parts of a millisecond get a line of their own: a clock that changed its width would move Step from under the
 * pointer. */
static void show_clock(GgadRunControls *self, bool running)
{
    GgadTimeText time = ggad_time_text(ggad_playback_clock(self->base.playback));
    char *point = strchr(time.text, '.');
    g_autofree char *fraction = g_strdup_printf("+0%s ms", point ? point : "");
    if (point)
        *point = '\0';
    ggad_label_update(self->clock, time.text);
    ggad_widget_set_class(self->clock, "dim-label", !ggad_playback_is_live(self->base.playback));
    if (point && !running)
        ggad_label_update(self->fraction, fraction);
    gtk_widget_set_visible(self->fraction, point && !running);
}

static void refresh(gpointer panel)
{
    GgadRunControls *self = panel;
    GgadPlayback *playback = self->base.playback;
    const bool running = ggad_playback_state(playback) == GGAD_PLAYBACK_RUNNING;
    if (running != self->shows_pause)
        dress_toggle(self, running);
    g_autofree char *speed = ggad_speed_text(ggad_playback_speed(playback));
    if (g_strcmp0(gtk_menu_button_get_label(GTK_MENU_BUTTON(self->speed)), speed) != 0) {
        gtk_menu_button_set_label(GTK_MENU_BUTTON(self->speed), speed);
        ggad_widget_describe(self->speed, _("Speed"));
    }
    show_clock(self, running);
}

static void go_to_typed_time(GgadRunControls *self)
{
    g_autofree char *text = ggad_typed_number(gtk_editable_get_text(GTK_EDITABLE(self->time_entry)));
    GgadTime time;
    const GgadTimeStatus status = ggad_time_parse(text, &time);
    g_autofree char *why = status == GGAD_TIME_OK ? NULL : ggad_time_explain(status, text);
    ggad_label_say(self->time_problem, why);
    if (why)
        return;
    gtk_menu_button_popdown(GTK_MENU_BUTTON(self->clock_button));
    gtk_widget_activate_action(GTK_WIDGET(self), "run.go-to", "s", text);
}

static void offer_present_time(GgadRunControls *self)
{
    ggad_field_set_text(self->time_entry, ggad_time_short_text(ggad_playback_clock(self->base.playback)).text);
    gtk_widget_set_visible(self->time_problem, FALSE);
    gtk_widget_grab_focus(self->time_entry);
}

static void ask_time(GgadRunControls *self)
{
    gtk_menu_button_popup(GTK_MENU_BUTTON(self->clock_button));
}

static GtkWidget *time_popover_new(GgadRunControls *self)
{
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    ggad_box_add(column, ggad_label_new(_("Go to a time, earlier or later"), "heading"));
    GtkWidget *row = ggad_box_add(column, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    self->time_entry = ggad_box_add(row, g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, NULL));
    ggad_widget_set_name(self->time_entry, _("Time to go to"));
    GtkWidget *go = ggad_box_add(row, gtk_button_new_with_label(_("Go")));
    gtk_widget_add_css_class(go, "suggested-action");
    self->time_problem = ggad_box_add(column, ggad_paragraph_new("", "error"));
    gtk_label_set_max_width_chars(GTK_LABEL(self->time_problem), 30);
    GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", column, NULL);
    ggad_panel_follow(self, self->time_entry, "activate", go_to_typed_time);
    ggad_panel_follow(self, go, "clicked", go_to_typed_time);
    ggad_panel_follow(self, popover, "map", offer_present_time);
    return popover;
}

static GtkWidget *clock_button_new(GgadRunControls *self)
{
    GtkWidget *lines =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(lines, "numeric");
    self->clock = ggad_box_add(lines, gtk_label_new(NULL));
    gtk_widget_add_css_class(self->clock, "heading");
    self->fraction = ggad_box_add(lines, ggad_label_new("", "caption"));
    g_object_set(self->fraction, "max-width-chars", 1, "xalign", 1.0, NULL);
    GtkWidget *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "child", lines, "has-frame", FALSE, "popover", time_popover_new(self), NULL);
    gtk_widget_add_css_class(button, "compact");
    ggad_widget_set_name(button, _("Clock"));
    gtk_widget_set_tooltip_text(button, _("Simulated time. Click to go to another (Ctrl+J)"));
    return button;
}

static GtkWidget *add_button(GtkWidget *box, const char *icon, const char *name, const char *tip, const char *action)
{
    GtkWidget *button = ggad_box_add(box, ggad_icon_button_new(icon, name, action));
    gtk_widget_set_tooltip_text(button, tip);
    gtk_widget_set_focus_on_click(button, FALSE);
    return button;
}

GtkWidget *ggad_run_controls_new(GgadView *view, GActionGroup *run)
{
    GgadRunControls *self = ggad_panel_new(ggad_run_controls_get_type(), view, refresh);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
    add_button(box, "media-playback-stop-symbolic", _("Reset"), _("Reset (Shift+F5)"), "run.reset");
    add_button(box, "media-skip-backward-symbolic", _("Step Back"), _("Step Back (F7)"), "run.back");
    self->toggle = add_button(box, "media-playback-start-symbolic", _("Run"), NULL, "run.toggle");
    gtk_widget_remove_css_class(self->toggle, "flat");
    gtk_widget_add_css_class(self->toggle, "suggested-action");
    dress_toggle(self, false);
    add_button(box, "media-skip-forward-symbolic", _("Step"), _("Step (F8)"), "run.step");

    g_autoptr(GMenuModel) speeds = ggad_debugger_speed_menu();
    self->speed = ggad_box_add(box, g_object_new(GTK_TYPE_MENU_BUTTON, "menu-model", speeds, "has-frame", FALSE, NULL));
    self->clock_button = ggad_box_add(box, clock_button_new(self));
    ggad_debugger_serve(&self->base, run, "ask-time", G_CALLBACK(ask_time));
    adw_bin_set_child(ADW_BIN(self), box);
    refresh(self);
    return GTK_WIDGET(self);
}

static void ggad_run_controls_class_init(GgadRunControlsClass *class)
{
}

static void ggad_run_controls_init(GgadRunControls *self)
{
}
