/* Chooses which copies a link joins. */
#include "ui/canvas/editors/copies.h"

#include <glib/gi18n-lib.h>

#include "ui/canvas/field.h"
#include "ui/canvas/formula-completion.h"
#include "ui/document/edit/arrays.h"
#include "ui/document/edit/formulas.h"
#include "ui/document/edit/parameters.h"

/* Around a link and its boxes, so that they stay in sight. */
#define CLEARANCE 8.0

GtkWidget *ggad_editor_add_formula(GgadEditor *editor, GgadField field, const char *label, const char *text,
                                   const char *example, int width)
{
    GtkWidget *entry = ggad_editor_add_entry(editor, label, text ? text : "", example, width);
    ggad_formula_completion_attach(entry, editor->canvas->document, editor->canvas->shown, editor->element, field,
                                   NULL);
    return entry;
}

GtkWidget *ggad_editor_add_parameter_offer(GgadEditor *editor)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0,
                                    "max-width-chars", 1, "hexpand", TRUE, "margin-start", 3, NULL);
    gtk_widget_add_css_class(label, "caption");
    GtkWidget *offer = g_object_new(GTK_TYPE_CHECK_BUTTON, "active", TRUE, "focus-on-click", FALSE, "child", label,
                                    "visible", FALSE, NULL);
    g_signal_connect_swapped(offer, "toggled", G_CALLBACK(ggad_editor_refresh), editor);
    gtk_box_append(GTK_BOX(editor->card), offer);
    return offer;
}

static void show_offer(GtkWidget *offer, const GPtrArray *missing)
{
    g_autoptr(GString) list = g_string_new(NULL);
    GGAD_EACH(const GgadElement, parameter, missing)
        g_string_append_printf(g_string_append(list, list->len ? ", " : ""), _("parameter “%s”"), parameter->name);
    g_autofree char *text = g_strdup_printf(_("Also add: %s"), list->str);
    gtk_label_set_text(GTK_LABEL(gtk_check_button_get_child(GTK_CHECK_BUTTON(offer))), text);
    gtk_widget_set_visible(offer, missing->len > 0);
}

char *ggad_editor_settle_formulas(GgadEditor *editor, GtkWidget *offer, GgadProject *project, const char *old_size)
{
    const GgadId shown = editor->canvas->shown;
    GgadDefinition *coupled = ggad_project_edit(project, shown);
    const guint declared = coupled->variables->len;
    g_autoptr(GPtrArray) missing =
        ggad_missing_parameters(project, coupled, ggad_definition_find(coupled, editor->element));
    show_offer(offer, missing);
    if (gtk_check_button_get_active(GTK_CHECK_BUTTON(offer)))
        ggad_edit_add_missing_parameters(project, shown, editor->element, old_size);
    char *problem = NULL;
    for (GgadField field = GGAD_FIELD_COPIES; !problem && field <= GGAD_FIELD_TO_COPY; field++)
        problem = ggad_formula_problem(project, shown, editor->element, field, NULL);
    /* Text with an error adds no names. */
    if (problem)
        g_ptr_array_set_size(coupled->variables, (gint)declared);
    return problem;
}

typedef struct {
    GgadEditor base;
    GtkWidget *choices[GGAD_COPIES_EXPRESSION + 1]; /* toggle buttons; NULL for those that do not apply */
    GtkWidget *from, *to;                           /* NULL at an end that is no array */
    GtkWidget *offer;
    guint finishing; /* an idle source, or 0 */
} CopiesEditor;

static char *apply(GgadEditor *editor, GgadProject *project)
{
    const CopiesEditor *self = (CopiesEditor *)editor;
    const GgadDefinition *coupled = ggad_project_edit(project, editor->canvas->shown);
    GgadLink *link = ggad_definition_find(coupled, editor->element);
    GgadLink *old = ggad_element_copy(link);
    ggad_link_type_copy(link, GGAD_FIELD_FROM_COPY, self->from ? gtk_editable_get_text(GTK_EDITABLE(self->from)) : "");
    ggad_link_type_copy(link, GGAD_FIELD_TO_COPY, self->to ? gtk_editable_get_text(GTK_EDITABLE(self->to)) : "");
    const GgadCopyChoice chosen = ggad_copy_choice_of(coupled, link);
    for (GgadCopyChoice choice = 0; choice < G_N_ELEMENTS(self->choices); choice++)
        if (self->choices[choice])
            gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->choices[choice]), choice == chosen);
    char *refusal = ggad_link_repeat_refusal(coupled, link);
    if (refusal) {
        ggad_string_set(&link->from_copy, old->from_copy);
        ggad_string_set(&link->to_copy, old->to_copy);
    }
    ggad_element_free(old);
    return refusal ? refusal : ggad_editor_settle_formulas(editor, self->offer, project, NULL);
}

static gboolean finish(gpointer data)
{
    CopiesEditor *self = data;
    self->finishing = 0;
    ggad_editor_confirm(&self->base);
    return G_SOURCE_REMOVE;
}

/* A choice that leaves nothing to type finishes the edit, once GTK has finished with the click. */
static void choose(GtkWidget *button, CopiesEditor *self)
{
    GgadEditor *editor = &self->base;
    GgadCopyChoice choice = 0;
    while (self->choices[choice] != button)
        choice++;
    GgadLink *link = ggad_element_copy(ggad_canvas_element(editor->canvas, editor->element));
    ggad_link_choose_copies(ggad_canvas_definition(editor->canvas), link, choice);
    if (self->from)
        ggad_field_set_text(self->from, link->from_copy ? link->from_copy : "");
    if (self->to)
        ggad_field_set_text(self->to, link->to_copy ? link->to_copy : "");
    ggad_element_free(link);
    ggad_editor_refresh(editor);
    if (choice == GGAD_COPIES_ONE || choice == GGAD_COPIES_EXPRESSION)
        gtk_widget_grab_focus(self->to ? self->to : self->from);
    else if (!self->finishing)
        self->finishing = g_idle_add_full(G_PRIORITY_HIGH, finish, self, NULL);
}

static void add_choices(CopiesEditor *self, const GArray *choices)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(row, "linked");
    GGAD_EACH_IN(const GgadCopyChoice, choice, choices) {
        GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", ggad_copy_choice_name(*choice), "hexpand",
                                         TRUE, "focus-on-click", FALSE, NULL);
        g_signal_connect(button, "clicked", G_CALLBACK(choose), self);
        gtk_box_append(GTK_BOX(row), self->choices[*choice] = button);
    }
    gtk_box_prepend(GTK_BOX(self->base.card), row);
}

/* NULL unless that end is at an array. */
static GtkWidget *add_end(GgadEditor *editor, const GgadLink *link, GgadField field)
{
    const bool start = field == GGAD_FIELD_FROM_COPY;
    if (!ggad_array_at(ggad_canvas_definition(editor->canvas), start ? link->from.component : link->to.component))
        return NULL;
    const char *label = start ? _("From copy") : _("To copy");
    gtk_box_append(GTK_BOX(editor->row), g_object_new(GTK_TYPE_LABEL, "label", label, "margin-start", 3, NULL));
    return ggad_editor_add_formula(editor, field, label, start ? link->from_copy : link->to_copy, _("all"),
                                   start ? 4 : 14);
}

/* The link is left unselected, or its handles would be in the way of the next link from the same port. It stays
 * selected for somebody who goes on to the inspector. */
static void clear(GgadEditor *editor)
{
    GgadCanvas *canvas = editor->canvas;
    g_clear_handle_id(&((CopiesEditor *)editor)->finishing, g_source_remove);
    if (ggad_canvas_has_keys(canvas) && ggad_view_is_selected(canvas->view, editor->element))
        ggad_view_select_one(canvas->view, GGAD_NO_ID);
}

void ggad_copies_editor_open(GgadCanvas *canvas, const GgadLink *link)
{
    static const GgadEditorClass class = {sizeof(CopiesEditor), N_("Choose Copies"), apply, .beside = true,
                                          .clear = clear};
    g_autoptr(GArray) choices = ggad_copy_choices(ggad_canvas_definition(canvas), link);
    if (choices->len == 0)
        return;
    GgadRect anchor = ggad_scene_element_bounds(canvas->scene, link->element.id);
    const GgadId boxes[] = {link->from.component, link->to.component};
    for (gsize i = 0; i < G_N_ELEMENTS(boxes); i++)
        if (boxes[i] != GGAD_NO_ID)
            anchor = ggad_rect_union(anchor, ggad_scene_element_bounds(canvas->scene, boxes[i]));
    CopiesEditor *self = ggad_editor_new(&class, canvas, link->element.id, ggad_rect_grow(anchor, CLEARANCE));
    GgadEditor *editor = &self->base;
    add_choices(self, choices);
    self->from = add_end(editor, link, GGAD_FIELD_FROM_COPY);
    self->to = add_end(editor, link, GGAD_FIELD_TO_COPY);
    self->offer = ggad_editor_add_parameter_offer(editor);
    editor->help = self->from && self->to ? _("There is one link for each index i. The first copy is 0.")
                                          : _("The first copy is 0. Enter accepts the choice.");
    ggad_editor_open(editor, self->to ? self->to : self->from);
}
