#include "ui/panels/cells/rules-pane.h"

#include <glib/gi18n-lib.h>

#include "engine/check/cells/check-space.h"
#include "engine/formats/cells/rule-sets.h"
#include "engine/model/names.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/refresh.h"
#include "ui/panels/source/source-editor.h"

struct _GgadRulesPane {
    GtkBox parent_instance;
    GgadView *view;
    GtkWidget *sets, *problem;
    GtkSourceView *editor;
    GtkTextBuffer *buffer;
    GgadId definition;
    guint32 index; /* of the set that is shown */
    bool updating;
    char *lit; /* names what is lit, so that the user may turn away from it */
};

G_DEFINE_FINAL_TYPE(GgadRulesPane, ggad_rules_pane, GTK_TYPE_BOX)

static const GgadCellSpace *space_of(GgadRulesPane *self)
{
    const GgadDefinition *definition = ggad_view_definition(self->view);
    return definition ? definition->space : NULL;
}

const char *ggad_rules_pane_chosen(GgadRulesPane *pane)
{
    const GgadCellSpace *space = space_of(pane);
    return space && pane->index < space->rule_sets->len ? ggad_space_rules(space, pane->index)->name : NULL;
}

static GgadDefinition *begin(GgadRulesPane *self, const char *step)
{
    return ggad_project_edit(ggad_document_begin(ggad_view_document(self->view), step),
                             ggad_view_definition_id(self->view));
}

static void list_sets(GgadRulesPane *self, const GgadCellSpace *space)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    GGAD_EACH_IN(const GgadRuleSet, set, space->rule_sets) {
        const bool usual = ggad_space_find_rules(space, space->default_rules) == names->len;
        g_ptr_array_add(names, usual ? g_strdup_printf(_("%s (default)"), set->name) : g_strdup(set->name));
    }
    ggad_drop_down_set_options(self->sets, names);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->sets), self->index);
}

/* With lines that count from the set's first. Free with g_ptr_array_unref. */
static GgadDiagnostics *check(GgadRulesPane *self, const GgadRuleSet *set)
{
    GgadDiagnostics *found = ggad_diagnostics_new();
    if (set)
        ggad_check_rule_set(ggad_view_definition(self->view), &(GgadRuleSet){set->name, set->text, .line = 1}, found);
    return found;
}

static void show_problems(GgadRulesPane *self, const GgadRuleSet *set)
{
    g_autoptr(GgadDiagnostics) found = check(self, set);
    ggad_source_editor_mark(self->editor, found);
    const GgadDiagnostic *worst = NULL;
    GGAD_EACH(const GgadDiagnostic, diagnostic, found)
        worst = !worst || diagnostic->severity > worst->severity ? diagnostic : worst;
    ggad_label_say(self->problem, worst ? worst->message : NULL);
    ggad_widget_set_class(self->problem, "error", worst && worst->severity == GGAD_SEVERITY_ERROR);
}

static void refresh(gpointer data)
{
    GgadRulesPane *self = data;
    const GgadCellSpace *space = space_of(self);
    if (!space)
        return;
    if (self->definition != ggad_view_definition_id(self->view) || self->index >= space->rule_sets->len)
        self->index = 0;
    self->definition = ggad_view_definition_id(self->view);
    const GgadRuleSet *set = space->rule_sets->len > 0 ? ggad_space_rules(space, self->index) : NULL;
    self->updating = true;
    list_sets(self, space);
    ggad_source_editor_set_text(self->editor, set ? set->text : "");
    self->updating = false;
    gtk_widget_set_sensitive(GTK_WIDGET(self->editor), set != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "rules.rename", set != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "rules.remove", space->rule_sets->len > 1);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "rules.make-default",
                                  set && ggad_space_find_rules(space, space->default_rules) != self->index);
    show_problems(self, set);
}

static void unlight(GgadRulesPane *self)
{
    GtkTextIter start, end;
    gtk_text_buffer_get_bounds(self->buffer, &start, &end);
    gtk_text_buffer_remove_tag_by_name(self->buffer, "fired", &start, &end);
}

static void turn_to(GgadRulesPane *self, guint32 index)
{
    self->definition = ggad_view_definition_id(self->view);
    self->index = index;
    unlight(self);
    refresh(self);
    g_signal_emit_by_name(self, "chosen");
}

void ggad_rules_pane_light(GgadRulesPane *pane, const GgadRuleSet *set, guint32 offset, guint32 length)
{
    g_autofree char *key = set ? g_strdup_printf("%s %u", set->name, offset) : NULL;
    if (g_strcmp0(key, pane->lit) == 0)
        return;
    ggad_string_set(&pane->lit, key);
    unlight(pane);
    const guint32 index = set ? ggad_space_find_rules(space_of(pane), set->name) : GGAD_NO_INDEX;
    if (index == GGAD_NO_INDEX || (index != pane->index && gtk_widget_has_focus(GTK_WIDGET(pane->editor))))
        return;
    if (index != pane->index || pane->definition != ggad_view_definition_id(pane->view))
        turn_to(pane, index);
    GtkTextIter start, end;
    gtk_text_buffer_get_iter_at_offset(pane->buffer, &start, (int)g_utf8_strlen(set->text, offset));
    gtk_text_buffer_get_iter_at_offset(pane->buffer, &end, (int)g_utf8_strlen(set->text, offset + length));
    gtk_text_buffer_apply_tag_by_name(pane->buffer, "fired", &start, &end);
    if (!gtk_widget_has_focus(GTK_WIDGET(pane->editor)))
        ggad_source_editor_go_to(pane->editor, (guint)gtk_text_iter_get_line(&start) + 1, 1);
}

static void set_chosen(GgadRulesPane *self)
{
    if (!self->updating)
        turn_to(self, gtk_drop_down_get_selected(GTK_DROP_DOWN(self->sets)));
}

static void typed(GgadRulesPane *self)
{
    if (self->updating || !ggad_rules_pane_chosen(self) || self->definition != ggad_view_definition_id(self->view))
        return;
    GgadRuleSet *set = ggad_space_rules(begin(self, _("Edit Rules"))->space, self->index);
    g_free(set->text);
    set->text = ggad_buffer_text(self->buffer);
    set->line = 0;
    g_autofree char *step = g_strdup_printf("rules %u %u", self->definition, self->index);
    ggad_document_commit_merging(ggad_view_document(self->view), step);
}

static bool is_taken(const char *name, gconstpointer space)
{
    return space && ggad_space_find_rules(space, name) != GGAD_NO_INDEX;
}

static char *refuse_name(GtkWidget *widget, const char *name)
{
    if (!ggad_name_is_identifier(name))
        return g_strdup(_("Use letters, digits and _, starting with a letter"));
    if (is_taken(name, space_of(GGAD_RULES_PANE(widget))))
        return g_strdup_printf(_("There are rules called '%s' already"), name);
    return NULL;
}

/* A run that stops can turn the view to another model behind a dialog. */
static void add_named(GtkWidget *widget, const char *name)
{
    GgadRulesPane *self = GGAD_RULES_PANE(widget);
    if (!space_of(self))
        return;
    GgadCellSpace *space = begin(self, _("Add Rules"))->space;
    const GgadTuple itself = {.rank = space->size.rank};
    g_autofree char *text = g_strdup_printf("rule : { %s } 100 { t }\n", ggad_tuple_text(&itself).text);
    const guint32 index = space->rule_sets->len;
    ggad_space_add_rules(space, name, text);
    ggad_document_commit(ggad_view_document(self->view));
    turn_to(self, index);
    gtk_widget_grab_focus(GTK_WIDGET(self->editor));
}

static void add(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autofree char *name = ggad_name_numbered("zone1", is_taken, space_of(GGAD_RULES_PANE(widget)));
    ggad_ask_name(widget, _("New Set of Rules"), _("_Add"), name, refuse_name, add_named);
}

static char *refuse_new_name(GtkWidget *widget, const char *name)
{
    const char *present = ggad_rules_pane_chosen(GGAD_RULES_PANE(widget));
    return present && ggad_name_equal(name, present) ? NULL : refuse_name(widget, name);
}

static void rename_to(GtkWidget *widget, const char *name)
{
    GgadRulesPane *self = GGAD_RULES_PANE(widget);
    if (!ggad_rules_pane_chosen(self))
        return;
    ggad_rule_set_rename(begin(self, _("Rename Rules"))->space, self->index, name);
    ggad_document_commit(ggad_view_document(self->view));
}

static void ask_new_name(GtkWidget *widget, const char *action, GVariant *parameter)
{
    ggad_ask_name(widget, _("Rename the Rules"), _("_Rename"), ggad_rules_pane_chosen(GGAD_RULES_PANE(widget)),
                  refuse_new_name, rename_to);
}

static void remove_set(GtkWidget *widget, const char *action, GVariant *parameter)
{
    GgadRulesPane *self = GGAD_RULES_PANE(widget);
    ggad_rule_set_remove(begin(self, _("Remove Rules"))->space, self->index);
    ggad_document_commit(ggad_view_document(self->view));
    turn_to(self, 0);
}

static void make_default(GtkWidget *widget, const char *action, GVariant *parameter)
{
    GgadRulesPane *self = GGAD_RULES_PANE(widget);
    GgadCellSpace *space = begin(self, _("Set the Default Rules"))->space;
    ggad_string_set(&space->default_rules, ggad_space_rules(space, self->index)->name);
    ggad_document_commit(ggad_view_document(self->view));
}

/* A problem that is clicked names no set, so this turns to the first that has one. */
static void turn_to_fault(GgadRulesPane *self, guint element, guint field)
{
    const GgadCellSpace *space = field == GGAD_FIELD_GUARD ? space_of(self) : NULL;
    for (guint32 index = 0; space && index < space->rule_sets->len; index++) {
        g_autoptr(GgadDiagnostics) found = check(self, ggad_space_rules(space, index));
        if (found->len == 0)
            continue;
        const GgadDiagnostic *first = found->pdata[0];
        gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
        turn_to(self, index);
        ggad_source_editor_go_to(self->editor, first->line, first->column);
        gtk_widget_grab_focus(GTK_WIDGET(self->editor));
        return;
    }
}

static void finalize(GObject *object)
{
    g_object_unref(GGAD_RULES_PANE(object)->view);
    g_free(GGAD_RULES_PANE(object)->lit);
    G_OBJECT_CLASS(ggad_rules_pane_parent_class)->finalize(object);
}

static void ggad_rules_pane_class_init(GgadRulesPaneClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("chosen", GGAD_TYPE_RULES_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "rules.add", NULL, add);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "rules.rename", NULL, ask_new_name);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "rules.remove", NULL, remove_set);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "rules.make-default", NULL, make_default);
}

static GtkWidget *bar_new(GgadRulesPane *self)
{
    g_autoptr(GMenu) menu = g_menu_new();
    g_menu_append(menu, _("Use by _Default"), "rules.make-default");
    g_menu_append(menu, _("_Rename…"), "rules.rename");
    g_menu_append(menu, _("Re_move with Their Zones"), "rules.remove");
    self->sets = ggad_drop_down_new(_("Set of rules"));
    gtk_widget_set_hexpand(self->sets, TRUE);
    g_signal_connect_object(self->sets, "notify::selected", G_CALLBACK(set_chosen), self, G_CONNECT_SWAPPED);
    GtkWidget *bar = ggad_bar_new();
    gtk_box_append(GTK_BOX(bar), self->sets);
    gtk_box_append(GTK_BOX(bar), ggad_icon_button_new("list-add-symbolic", _("New Set of Rules"), "rules.add"));
    gtk_box_append(GTK_BOX(bar), ggad_menu_button_new("view-more-symbolic", _("Rules Menu"), G_MENU_MODEL(menu)));
    return bar;
}

static void ggad_rules_pane_init(GgadRulesPane *self)
{
    self->editor = ggad_source_editor_new();
    self->buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->editor));
    ggad_source_editor_set_language(self->editor, "cdpp-ma");
    ggad_widget_set_name(GTK_WIDGET(self->editor), _("Text of the rules"));
    g_object_set(self->editor, "highlight-current-line", FALSE, "indent", -16, NULL);
    gtk_text_buffer_set_enable_undo(self->buffer, FALSE);
    gtk_text_buffer_create_tag(self->buffer, "fired", "background-rgba", &(GdkRGBA){0.96F, 0.76F, 0.07F, 0.3F},
                               "weight", PANGO_WEIGHT_BOLD, NULL);
    ggad_widget_bind_history(GTK_WIDGET(self->editor));
    g_signal_connect_object(self->buffer, "changed", G_CALLBACK(typed), self, G_CONNECT_SWAPPED);
    self->problem = ggad_paragraph_new("", "caption");
    g_object_set(self->problem, "visible", FALSE, "max-width-chars", 20, "lines", 4, "ellipsize", PANGO_ELLIPSIZE_END,
                 NULL);
    ggad_widget_set_margins(self->problem, 4, 6);
    gtk_box_append(GTK_BOX(self), bar_new(self));
    gtk_box_append(GTK_BOX(self), ggad_source_editor_scroller_new(self->editor));
    gtk_box_append(GTK_BOX(self), self->problem);
}

GgadRulesPane *ggad_rules_pane_new(GgadView *view)
{
    GgadRulesPane *self =
        g_object_new(GGAD_TYPE_RULES_PANE, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", FALSE, NULL);
    self->view = g_object_ref(view);
    ggad_source_complete_in(self->editor, view);
    ggad_refresh_install(self, refresh);
    ggad_refresh_on(self, view, "navigated");
    ggad_refresh_on(self, ggad_view_document(view), "changed");
    g_signal_connect_object(view, "revealed", G_CALLBACK(turn_to_fault), self, G_CONNECT_SWAPPED);
    return self;
}
