/* Edits a transition's whole label, or makes a transition from the name of its target and a label. */
#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/label.h"
#include "engine/formats/rename.h"
#include "ui/canvas/completion.h"
#include "ui/canvas/editors/editor.h"
#include "ui/canvas/field.h"
#include "ui/canvas/indent.h"
#include "ui/canvas/tools/placing.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/mentions.h"

/* In characters. */
#define LABEL_WIDTH 26
#define LONG_ACTIONS 48
/* Around a label, so that the states at the ends of a level arrow stay in sight. */
#define CLEARANCE 24.0

typedef struct {
    GgadEditor base;
    GtkWidget *kind;                   /* a button that names the kind */
    GtkWidget *unfold;                 /* a button that moves the actions to a field of several lines */
    GtkWidget *target;                 /* NULL unless the transition is still to be made */
    GgadPoint place;                   /* for a target that is still to be made */
    char *first_label, *first_actions; /* as they were shown; the second is NULL unless it opened unfolded */
    bool internal;
    bool kind_chosen; /* otherwise the kind follows what the label looks like */
} LabelEditor;

static const char *label_text(const LabelEditor *self)
{
    return gtk_editable_get_text(GTK_EDITABLE(self->base.script));
}

static bool is_internal(const LabelEditor *self)
{
    bool follows = !self->kind_chosen && !g_str_equal(label_text(self), self->first_label);
    return follows ? ggad_label_is_internal(label_text(self), self->internal) : self->internal;
}

static void show_kind(LabelEditor *self)
{
    bool internal = is_internal(self);
    gtk_button_set_label(GTK_BUTTON(self->kind), internal ? _("Internal") : _("External"));
    if (self->base.actions) {
        gtk_entry_set_placeholder_text(GTK_ENTRY(self->base.script), internal ? "out!1" : "any(in)");
        self->base.help = internal
                              ? _("The first field says what to send. The second one holds the actions.")
                              : _("The first field says which input to wait for. The second one holds the actions.");
        return;
    }
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->base.script),
                                   internal ? "out!1 { x = x + 1; }" : "any(in) { x = in; }");
    self->base.help = internal ? _("When the time is up: what to send, as in out!1, and any actions in { }.")
                               : _("The input to wait for, as in any(in) or in > 2, and any actions in { }.");
}

static void put_label(LabelEditor *self, GgadProject *project, GgadId id)
{
    GgadTransition *transition = ggad_definition_find(ggad_project_edit(project, self->base.canvas->shown), id);
    const bool internal = is_internal(self);
    show_kind(self);
    g_autofree char *typed = self->base.actions ? ggad_actions_area_text(self->base.actions) : NULL;
    const bool same_actions = g_strcmp0(typed, self->first_actions) == 0;
    /* Left alone, texts keep their own line breaks. */
    if (internal == transition->internal && g_str_equal(label_text(self), self->first_label) && same_actions)
        return;
    g_autofree char *lines = !typed ? NULL : g_strdup(same_actions ? transition->actions.text : g_strstrip(typed));
    transition->internal = internal;
    ggad_label_apply(transition, label_text(self));
    if (!lines)
        return;
    /* Actions may also have been typed in braces in the first field. */
    const char *braced = transition->actions.text;
    g_autofree char *all = g_strconcat(braced, *braced && *lines ? "\n" : "", lines, NULL);
    ggad_text_set(&transition->actions, all);
}

static char *apply_label(GgadEditor *editor, GgadProject *project)
{
    put_label((LabelEditor *)editor, project, editor->element);
    return NULL;
}

static void clear(GgadEditor *editor)
{
    g_free(((LabelEditor *)editor)->first_label);
    g_free(((LabelEditor *)editor)->first_actions);
}

static void switch_kind(LabelEditor *self)
{
    self->internal = !is_internal(self);
    self->kind_chosen = true;
    ggad_editor_refresh(&self->base);
}

static void add_actions(LabelEditor *self, const char *actions)
{
    g_autofree char *lines = ggad_actions_unfold(actions);
    ggad_editor_add_actions(&self->base, GGAD_FIELD_ACTIONS, _("Actions"), lines);
    gtk_widget_set_visible(self->unfold, FALSE);
}

static void unfold(LabelEditor *self)
{
    GgadEditor *editor = &self->base;
    if (!editor->actions) {
        const char *label = label_text(self);
        const GgadStretch braced = ggad_label_split(label, is_internal(self)).actions;
        g_autofree char *actions = g_strndup(braced.start, braced.length);
        g_autofree char *head = g_strchomp(g_strndup(label, strcspn(label, "{")));
        add_actions(self, actions);
        ggad_field_set_text(editor->script, head);
        ggad_editor_refresh(editor);
    }
    gtk_widget_grab_focus(GTK_WIDGET(editor->actions));
}

static gboolean key_pressed(LabelEditor *self, guint key, guint code, GdkModifierType state)
{
    if ((key != GDK_KEY_Return && key != GDK_KEY_KP_Enter) || !(state & GDK_SHIFT_MASK))
        return FALSE;
    unfold(self);
    return TRUE;
}

static void add_unfolding(LabelEditor *self)
{
    const char *name = _("Write the actions on several lines (Shift+Enter)");
    self->unfold = g_object_new(GTK_TYPE_BUTTON, "icon-name", "pan-down-symbolic", "has-frame", FALSE, "focus-on-click",
                                FALSE, "can-focus", FALSE, "tooltip-text", name, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->unfold), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    g_signal_connect_swapped(self->unfold, "clicked", G_CALLBACK(unfold), self);
    gtk_box_append(GTK_BOX(self->base.row), self->unfold);
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(key_pressed), self);
    gtk_widget_add_controller(self->base.script, keys);
}

static void add_label_fields(LabelEditor *self, const char *label, GgadId source, bool internal)
{
    GgadEditor *editor = &self->base;
    self->internal = internal;
    ggad_editor_add_script(editor, GGAD_FIELD_NONE, _("Label"), label, NULL, LABEL_WIDTH);
    self->first_label = g_strdup(label);
    self->kind = g_object_new(GTK_TYPE_BUTTON, "focus-on-click", FALSE, "can-focus", FALSE, "tooltip-text",
                              _("Switch between external and internal"), NULL);
    g_signal_connect_swapped(self->kind, "clicked", G_CALLBACK(switch_kind), self);
    gtk_box_append(GTK_BOX(editor->row), self->kind);
    /* From "any state" there is only one kind. */
    self->kind_chosen =
        ggad_transition_refusal(ggad_canvas_definition(editor->canvas), source, source, !internal) != NULL;
    gtk_widget_set_visible(self->kind, !self->kind_chosen);
    add_unfolding(self);
}

void ggad_label_editor_open(GgadCanvas *canvas, GgadId transition)
{
    static const GgadEditorClass class = {sizeof(LabelEditor), N_("Edit Label"), apply_label, .beside = true,
                                          .clear = clear};
    const GgadTransition *edited = ggad_canvas_element(canvas, transition);
    GgadRect anchor =
        ggad_scene_part_bounds(canvas->scene, (GgadHit){transition, GGAD_ELEMENT_TRANSITION, GGAD_PART_LABEL});
    LabelEditor *self = ggad_editor_new(&class, canvas, transition, ggad_rect_grow(anchor, CLEARANCE));
    const char *actions = edited->actions.text;
    const bool is_long = strchr(actions, '\n') || g_utf8_strlen(actions, -1) > LONG_ACTIONS;
    GgadTransition head = *edited;
    if (is_long)
        head.actions.text = (char *)"";
    g_autofree char *label = ggad_label_text(&head);
    add_label_fields(self, label, edited->source, edited->internal);
    if (is_long) {
        add_actions(self, actions);
        self->first_actions = ggad_actions_area_text(self->base.actions);
    }
    /* After a new arrow, the next one most likely starts where it ends, and there its handle would be in the way. */
    self->base.to_select = *label || is_long ? GGAD_NO_ID : edited->target;
    ggad_editor_open(&self->base, is_long ? GTK_WIDGET(self->base.actions) : self->base.script);
}

/* The state of that name, made if need be. On a refusal, a stand-in, so that the label can still be checked. */
static GgadId find_target(LabelEditor *self, GgadProject *project, const char *name, char **refusal)
{
    GgadId shown = self->base.canvas->shown;
    if (!*name)
        return self->base.element;
    const GgadElement *known =
        ggad_definition_find_named(ggad_project_definition(project, shown), GGAD_ELEMENT_STATE, name);
    if (known) {
        *refusal = g_strdup(ggad_transition_refusal(ggad_project_definition(project, shown), self->base.element,
                                                    known->id, self->internal));
        return *refusal ? self->base.element : known->id;
    }
    GgadId state = ggad_edit_add_state(project, shown, NULL, &self->place);
    *refusal = ggad_rename_refusal(project, shown, state, name);
    if (!*refusal)
        ggad_rename(project, shown, state, name);
    return state;
}

static char *apply_new(GgadEditor *editor, GgadProject *project)
{
    LabelEditor *self = (LabelEditor *)editor;
    GgadId shown = editor->canvas->shown;
    g_autofree char *time = NULL;
    g_autofree char *name = ggad_typed_state(gtk_editable_get_text(GTK_EDITABLE(self->target)), &time);
    show_kind(self);
    editor->scripted = editor->to_select = GGAD_NO_ID;
    if (!*name && !*label_text(self) && !editor->actions)
        return NULL;
    char *refusal = NULL;
    editor->to_select = find_target(self, project, name, &refusal);
    GgadState *target = ggad_definition_find(ggad_project_edit(project, shown), editor->to_select);
    if (time && !target->is_any)
        ggad_text_set(&target->time, time);
    editor->scripted = ggad_edit_add_transition(project, shown, editor->element, editor->to_select, self->internal);
    put_label(self, project, editor->scripted);
    return refusal;
}

static void complete_state(GgadOffers *offers, const char *before, gpointer canvas)
{
    GGAD_EACH(const GgadState, state, *before ? NULL : ggad_canvas_definition(canvas)->states)
        if (!state->is_any)
            ggad_offers_add(offers, state->element.name, NULL, NULL);
}

void ggad_canvas_type_transition(GgadCanvas *canvas, GgadId source, bool internal)
{
    static const GgadEditorClass class = {sizeof(LabelEditor), N_("Add Transition"), apply_new, .beside = true,
                                          .clear = clear};
    ggad_canvas_commit_edit(canvas);
    const char *refusal = ggad_transition_refusal(ggad_canvas_definition(canvas), source, source, internal);
    if (refusal) {
        ggad_canvas_say(canvas, refusal);
        return;
    }
    GgadRect anchor = ggad_scene_element_bounds(canvas->scene, source);
    ggad_canvas_scroll_to(canvas, anchor);

    LabelEditor *self = ggad_editor_new(&class, canvas, source, anchor);
    canvas->menu_point_known = false;
    self->place = ggad_canvas_next_place(canvas);
    ggad_editor_add_text(&self->base, _("To"));
    self->target = ggad_editor_add_entry(&self->base, _("Target state"), "", _("old or new state"), 15);
    ggad_completion_attach(self->target, false, complete_state, canvas);
    add_label_fields(self, "", source, internal);
    ggad_editor_open(&self->base, self->target);
}
