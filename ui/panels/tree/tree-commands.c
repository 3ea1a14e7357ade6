#include "ui/panels/tree/tree-commands.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/rename.h"
#include "ui/canvas/stencil.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/kinds.h"
#include "ui/support/command.h"

G_DECLARE_FINAL_TYPE(GgadTreeCommands, ggad_tree_commands, GGAD, TREE_COMMANDS, AdwBin)

struct _GgadTreeCommands {
    AdwBin parent_instance;
    GgadCanvas *canvas;
    GgadView *view;
    GgadDocument *document;
    GSimpleActionGroup *actions;
    /* The aim: a definition, a component in its owner, or both. */
    GgadId definition, owner, component;
};

G_DEFINE_FINAL_TYPE(GgadTreeCommands, ggad_tree_commands, ADW_TYPE_BIN)

static const GgadDefinition *aimed_definition(const GgadTreeCommands *self)
{
    return ggad_project_definition(ggad_view_project(self->view), self->definition);
}

static const GgadElement *aimed_component(const GgadTreeCommands *self)
{
    const GgadDefinition *owner = ggad_project_definition(ggad_view_project(self->view), self->owner);
    return owner ? ggad_definition_find(owner, self->component) : NULL;
}

static char *name_refusal(GtkWidget *commands, const char *name)
{
    const GgadTreeCommands *self = GGAD_TREE_COMMANDS(commands);
    return ggad_rename_refusal(ggad_view_project(self->view), self->component ? self->owner : self->definition,
                               self->component, name);
}

static void name_chosen(GtkWidget *commands, const char *name)
{
    const GgadTreeCommands *self = GGAD_TREE_COMMANDS(commands);
    GgadProject *project = ggad_document_begin(self->document, _("Rename"));
    if (self->component)
        ggad_edit_rename_component(project, self->owner, self->component, name);
    else
        ggad_rename(project, self->definition, GGAD_NO_ID, name);
    ggad_document_commit(self->document);
}

static void ask_for_name(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const GgadTreeCommands *self = data;
    if (aimed_component(self))
        ggad_ask_name(GTK_WIDGET(self), _("Rename the Component"), _("_Rename"), aimed_component(self)->name,
                      name_refusal, name_chosen);
    else if (!self->component && aimed_definition(self))
        ggad_ask_name(GTK_WIDGET(self), _("Rename the Model"), _("_Rename"), aimed_definition(self)->name, name_refusal,
                      name_chosen);
}

static void insert(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const GgadTreeCommands *self = data;
    g_autoptr(GgadStencil) stencil = ggad_stencil_new_for_definition(ggad_view_project(self->view), self->definition);
    ggad_canvas_insert(self->canvas, stencil);
}

static void duplicate(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const GgadTreeCommands *self = data;
    GgadId copy = ggad_edit_duplicate_definition(ggad_document_begin(self->document, _("Duplicate")), self->definition);
    ggad_document_commit(self->document);
    ggad_view_show_definition(self->view, copy);
}

static void make_top(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const GgadTreeCommands *self = data;
    GgadId top = self->definition;
    ggad_document_begin(self->document, _("Make Top Model"))->top = top;
    ggad_document_commit(self->document);
    ggad_view_show_definition(self->view, top);
}

static void delete_definition(const GgadTreeCommands *self)
{
    guint uses = ggad_use_count(ggad_view_project(self->view), self->definition);
    ggad_project_remove_definition(ggad_document_begin(self->document, _("Delete")), self->definition);
    ggad_document_commit(self->document);
    g_autofree char *text =
        g_strdup_printf(ngettext("Deleted the model and its %u component. Undo brings them back.",
                                 "Deleted the model and its %u components. Undo brings them back.", uses),
                        uses);
    if (uses)
        ggad_toast(GTK_WIDGET(self), text);
}

static void delete_aimed(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const GgadTreeCommands *self = data;
    GgadId component = self->component;
    if (!component) {
        delete_definition(self);
        return;
    }
    ggad_edit_delete(ggad_document_begin(self->document, _("Delete")), self->owner, &component, 1);
    ggad_document_commit(self->document);
}

/* The component's place among its siblings, and their number; false if no component is aimed at. */
static bool find_rank(const GgadTreeCommands *self, guint *rank, guint *count)
{
    const GgadElement *component = aimed_component(self);
    if (!component)
        return false;
    GPtrArray *siblings = ggad_project_definition(ggad_view_project(self->view), self->owner)->components;
    *count = siblings->len;
    return g_ptr_array_find(siblings, component, rank);
}

static void move(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const GgadTreeCommands *self = data;
    bool earlier = g_str_equal(g_action_get_name(G_ACTION(action)), "earlier");
    guint rank = 0;
    guint count = 0;
    if (!find_rank(self, &rank, &count) || (earlier ? rank == 0 : rank + 1 == count))
        return;
    ggad_edit_reorder(ggad_document_begin(self->document, _("Reorder")), self->owner, self->component,
                      earlier ? rank - 1 : rank + 1);
    ggad_document_commit(self->document);
}

static void add_definition(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const GgadTreeCommands *self = data;
    GgadDefinitionKind kind = ggad_kind_named(g_variant_get_string(parameter, NULL));
    GgadProject *project = ggad_document_begin(self->document, _("Add Model"));
    const GgadId added = ggad_edit_add_definition(project, kind, "model");
    ggad_document_commit(self->document);
    ggad_view_reveal(self->view, added, GGAD_NO_ID, GGAD_FIELD_NAME);
}

void ggad_tree_commands_aim(GtkWidget *commands, const GgadTreeEntry *entry)
{
    GgadTreeCommands *self = GGAD_TREE_COMMANDS(commands);
    bool instance = entry && entry->kind == GGAD_ENTRY_INSTANCE;
    self->definition = entry ? entry->definition : GGAD_NO_ID;
    self->owner = instance ? entry->owner : GGAD_NO_ID;
    self->component = instance ? entry->element : GGAD_NO_ID;

    bool defined = aimed_definition(self) != NULL;
    bool top = defined && self->definition == ggad_view_project(self->view)->top;
    guint rank = 0;
    guint count = 0;
    bool ranked = find_rank(self, &rank, &count);
    ggad_actions_enable(self->actions, "rename", defined || ranked);
    ggad_actions_enable(self->actions, "insert", defined);
    ggad_actions_enable(self->actions, "duplicate", defined);
    ggad_actions_enable(self->actions, "make-top", defined && !top);
    ggad_actions_enable(self->actions, "delete", ranked || (defined && !top));
    ggad_actions_enable(self->actions, "earlier", ranked && rank > 0);
    ggad_actions_enable(self->actions, "later", ranked && rank + 1 < count);
}

static const GgadCommand row_commands[] = {
    {GGAD_COMMANDS_TREE, "tree.rename", N_("Rename…"), "F2"},
    {GGAD_COMMANDS_TREE, "tree.earlier", N_("Move Earlier"), "<Alt>Up"},
    {GGAD_COMMANDS_TREE, "tree.later", N_("Move Later"), "<Alt>Down"},
    {GGAD_COMMANDS_TREE, "tree.insert", N_("Add to the Diagram"), "Insert"},
    {GGAD_COMMANDS_TREE, "tree.duplicate", N_("Duplicate")},
    {GGAD_COMMANDS_TREE, "tree.make-top", N_("Make This the Model That Runs")},
    {GGAD_COMMANDS_TREE, "tree.delete", N_("Delete"), "Delete"},
};

static const GgadCommand *row_command(guint index)
{
    return index < G_N_ELEMENTS(row_commands) ? &row_commands[index] : NULL;
}

const char *ggad_tree_action_for_key(guint key, GdkModifierType modifiers)
{
    const GgadCommand *command = NULL;
    for (guint i = 0; (command = row_command(i)); i++) {
        guint own_key = 0;
        GdkModifierType own_modifiers = 0;
        if (command->keys && gtk_accelerator_parse(command->keys, &own_key, &own_modifiers) && own_key == key &&
            own_modifiers == (modifiers & gtk_accelerator_get_default_mod_mask()))
            return command->action;
    }
    return NULL;
}

GMenuModel *ggad_tree_entry_menu(const GgadTreeEntry *entry)
{
    static const char *const for_component[] = {"tree.rename", "tree.earlier", "tree.later", "tree.delete", NULL};
    static const char *const for_definition[] = {"tree.rename",   "tree.insert", "tree.duplicate",
                                                 "tree.make-top", "tree.delete", NULL};
    GMenu *menu = g_menu_new();
    for (const char *const *action = entry->element ? for_component : for_definition; *action; action++)
        ggad_menu_add_command(menu, ggad_command_for(row_command, *action));
    return G_MENU_MODEL(menu);
}

GMenuModel *ggad_tree_add_menu(void)
{
    GMenu *menu = g_menu_new();
    g_menu_append(menu, _("Atomic Model"), "tree.add::atomic");
    g_menu_append(menu, _("Coupled Model"), "tree.add::coupled");
    g_menu_append(menu, _("Cell Space"), "tree.add::cells");
    g_menu_append(menu, _("Import Model…"), "win.import");
    return G_MENU_MODEL(menu);
}

static void ggad_tree_commands_finalize(GObject *object)
{
    GgadTreeCommands *self = GGAD_TREE_COMMANDS(object);
    g_object_unref(self->canvas);
    g_object_unref(self->view);
    g_object_unref(self->actions);
    G_OBJECT_CLASS(ggad_tree_commands_parent_class)->finalize(object);
}

static void ggad_tree_commands_class_init(GgadTreeCommandsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ggad_tree_commands_finalize;
}

static void ggad_tree_commands_init(GgadTreeCommands *self)
{
    static const GActionEntry entries[] = {
        {"rename", ask_for_name}, {"insert", insert}, {"duplicate", duplicate}, {"make-top", make_top},
        {"delete", delete_aimed}, {"earlier", move},  {"later", move},          {"add", add_definition, "s"},
    };
    self->actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), entries, G_N_ELEMENTS(entries), self);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "tree", G_ACTION_GROUP(self->actions));
}

GtkWidget *ggad_tree_commands_new(GgadCanvas *canvas, GtkWidget *child)
{
    GgadTreeCommands *self = g_object_new(ggad_tree_commands_get_type(), "child", child, NULL);
    self->canvas = g_object_ref(canvas);
    self->view = g_object_ref(ggad_canvas_view(canvas));
    self->document = ggad_view_document(self->view);
    ggad_tree_commands_aim(GTK_WIDGET(self), NULL);
    return GTK_WIDGET(self);
}
