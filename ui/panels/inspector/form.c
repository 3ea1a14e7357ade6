#include "ui/panels/inspector/form-private.h"

#include "ui/panels/common/refresh.h"
#include "ui/panels/common/widgets.h"

typedef struct {
    GtkBox *box;
    GtkWidget *last; /* described so far */
} Cursor;

struct GgadForm {
    GgadView *view;
    GHashTable *slots; /* by identity */
    Cursor column, row;
    bool describing;
    GgadId added;
};

static void slot_free(gpointer data, GObject *widget)
{
    GgadFormSlot *slot = data;
    g_free(slot->label);
    g_free(slot->key);
    g_free(slot->settled);
    g_free(slot);
}

void ggad_form_free(GgadForm *form)
{
    g_hash_table_unref(form->slots);
    g_object_unref(form->view);
    g_free(form);
}

GgadForm *ggad_form_new(GtkBox *box, GgadView *view)
{
    GgadForm *form = g_new(GgadForm, 1);
    *form = (GgadForm){g_object_ref(view), g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL), {box}};
    gtk_widget_add_css_class(GTK_WIDGET(box), "form");
    return form;
}

GgadView *ggad_form_view(const GgadForm *form)
{
    return form->view;
}

bool ggad_form_describing(const GgadForm *form)
{
    return form->describing;
}

bool ggad_form_in_row(const GgadForm *form)
{
    return form->row.box != NULL;
}

void ggad_form_begin(GgadForm *form)
{
    g_autoptr(GList) slots = g_hash_table_get_values(form->slots);
    for (const GList *item = slots; item; item = item->next)
        ((GgadFormSlot *)item->data)->described = false;
    form->column.last = NULL;
    form->describing = true;
}

static gboolean collect_stale(gpointer identity, gpointer data, gpointer widgets)
{
    const GgadFormSlot *slot = data;
    if (!slot->described)
        g_ptr_array_add(widgets, g_object_ref(slot->widget));
    return !slot->described;
}

void ggad_form_end(GgadForm *form)
{
    g_autoptr(GPtrArray) stale = g_ptr_array_new_with_free_func(g_object_unref);
    g_hash_table_foreach_remove(form->slots, collect_stale, stale);
    GGAD_EACH(GtkWidget, widget, stale) {
        if (ggad_widget_holds_focus(widget))
            gtk_widget_activate_action(widget, "win.focus-diagram", NULL);
        gtk_box_remove(GTK_BOX(gtk_widget_get_parent(widget)), widget);
    }
    form->describing = false;
    if (form->added)
        ggad_form_focus(form, form->added, GGAD_FIELD_NAME);
    form->added = GGAD_NO_ID;
}

/* Two alike in one description, such as equal remarks, are told apart by their order. */
static char *identify(const GgadForm *form, GgadFormField field, gconstpointer kind)
{
    for (guint repeat = 0;; repeat++) {
        g_autofree char *identity = g_strdup_printf(
            "%p %p %u %u %u %u %s/%s", kind, (void *)form->row.box, ggad_view_definition_id(form->view), field.element,
            field.detail, repeat, field.apply && !field.key ? field.label : "", field.key ? field.key : "");
        const GgadFormSlot *slot = g_hash_table_lookup(form->slots, identity);
        if (!slot || !slot->described)
            return g_steal_pointer(&identity);
    }
}

GgadFormSlot *ggad_form_slot(GgadForm *form, GgadFormField field, void (*make)(GgadFormSlot *slot))
{
    g_autofree char *identity = identify(form, field, (gconstpointer)make);
    GgadFormSlot *slot = g_hash_table_lookup(form->slots, identity);
    Cursor *cursor = ggad_form_in_row(form) ? &form->row : &form->column;
    if (!slot) {
        slot = g_new(GgadFormSlot, 1);
        *slot = (GgadFormSlot){form, field, g_strdup(field.label), g_strdup(field.key),
                               ggad_view_definition_id(form->view)};
        make(slot);
        if (!slot->widget)
            slot->widget = slot->control;
        if (field.help)
            gtk_widget_set_tooltip_text(slot->widget, field.help);
        slot->field = (GgadFormField){slot->label, field.apply, field.element, field.detail, slot->key};
        g_object_weak_ref(G_OBJECT(slot->widget), slot_free, slot);
        g_hash_table_insert(form->slots, g_steal_pointer(&identity), slot);
        gtk_box_insert_child_after(cursor->box, slot->widget, cursor->last);
    } else if (gtk_widget_get_prev_sibling(slot->widget) != cursor->last) {
        gtk_box_reorder_child_after(cursor->box, slot->widget, cursor->last);
    }
    cursor->last = slot->widget;
    slot->described = true;
    return slot;
}

void ggad_form_slot_label(GgadFormSlot *slot)
{
    ggad_widget_set_name(slot->control, slot->label);
    slot->widget = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    gtk_widget_set_hexpand(slot->widget, ggad_form_in_row(slot->form));
    if (!ggad_form_in_row(slot->form))
        gtk_box_append(GTK_BOX(slot->widget), ggad_label_new(slot->label, "caption"));
    gtk_box_append(GTK_BOX(slot->widget), slot->control);
}

static void make_row(GgadFormSlot *slot)
{
    slot->control = g_object_new(GTK_TYPE_BOX, "spacing", 4, "hexpand", FALSE, NULL);
}

void ggad_form_begin_row(GgadForm *form, const char *key, GgadId element)
{
    GgadFormSlot *slot = ggad_form_slot(form, (GgadFormField){.element = element, .key = key}, make_row);
    form->row = (Cursor){GTK_BOX(slot->widget)};
}

void ggad_form_end_row(GgadForm *form)
{
    form->row = (Cursor){NULL};
}

/* Begins an undo step and makes the edit, unless there is none to make. */
static bool begin_edit(GgadFormSlot *slot, const char *text, guint choice)
{
    GgadView *view = slot->form->view;
    const GgadFormField *field = &slot->field;
    if (slot->form->describing || !ggad_project_definition(ggad_view_project(view), slot->definition))
        return false;
    GgadProject *project = ggad_document_begin(ggad_view_document(view), field->label);
    GgadDefinition *definition = ggad_project_edit(project, slot->definition);
    gpointer element = ggad_definition_find(definition, field->element);
    if (element || field->element == GGAD_NO_ID)
        field->apply(&(GgadFormEdit){view, project, definition, element, field->detail, field->key, text, choice,
                                     &slot->form->added});
    return true;
}

void ggad_form_apply(GgadFormSlot *slot, const char *text, guint choice)
{
    GgadForm *form = slot->form;
    if (!begin_edit(slot, text, choice))
        return;
    ggad_document_commit(ggad_view_document(form->view));
    /* Even if nothing changed, the control should show what the project says. */
    ggad_refresh_queue(form->column.box);
    /* The very next key belongs in the new name. */
    if (form->added)
        ggad_refresh_now(form->column.box);
}

void ggad_form_apply_typing(GgadFormSlot *slot, const char *text)
{
    if (!begin_edit(slot, text, 0))
        return;
    g_autofree char *step = g_strdup_printf("form %u %u %s", slot->definition, slot->field.element, slot->label);
    ggad_document_commit_merging(ggad_view_document(slot->form->view), step);
}

void ggad_form_flush(GgadForm *form)
{
    g_autoptr(GList) slots = g_hash_table_get_values(form->slots);
    for (const GList *item = slots; item; item = item->next) {
        GgadFormSlot *slot = item->data;
        if (slot->settle)
            slot->settle(slot);
    }
}

bool ggad_form_focus(GgadForm *form, GgadId element, GgadField field)
{
    if (field == GGAD_FIELD_NONE)
        return gtk_widget_child_focus(GTK_WIDGET(form->column.box), GTK_DIR_TAB_FORWARD);
    g_autoptr(GList) slots = g_hash_table_get_values(form->slots);
    for (const GList *item = slots; item; item = item->next) {
        const GgadFormSlot *slot = item->data;
        if (slot->field.element == element && slot->focus_target == field)
            return gtk_widget_grab_focus(slot->control);
    }
    return false;
}
