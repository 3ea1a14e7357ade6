#include "ui/panels/inspector/inspector.h"

#include <glib/gi18n-lib.h>

#include "engine/model/names.h"
#include "ui/panels/common/dialogs.h"
#include "ui/panels/common/refresh.h"
#include "ui/panels/inspector/forms.h"

#define MAX_PROBLEMS 5U

G_DECLARE_FINAL_TYPE(GgadInspector, ggad_inspector, GGAD, INSPECTOR, GtkBox)

struct _GgadInspector {
    GtkBox parent_instance;
    GgadForm *form;
};

G_DEFINE_FINAL_TYPE(GgadInspector, ggad_inspector, GTK_TYPE_BOX)

/* They come last, so that no field moves while it is being typed in. */
static void describe_problems(GgadForm *form, GgadId definition, GgadId element)
{
    guint count = 0;
    GGAD_EACH(const GgadDiagnostic, problem, ggad_document_problems(ggad_view_document(ggad_form_view(form))))
        if (problem->definition == definition && problem->element == element && count++ < MAX_PROBLEMS)
            ggad_form_problem(form, problem->severity, problem->message);
}

static void describe(GgadForm *form)
{
    GgadView *view = ggad_form_view(form);
    const GgadDefinition *definition = ggad_view_definition(view);
    if (!definition)
        return;
    /* A cell space has no diagram on which to drop a selection, and so get back to its own form. */
    guint count = 0;
    if (!definition->space)
        ggad_view_selection(view, &count);
    if (count > 1) {
        ggad_describe_several(form, definition);
        return;
    }
    const GgadElement *element = count == 1 ? ggad_view_selected(view) : NULL;
    if (element)
        ggad_describe_element(form, definition, element);
    else
        ggad_describe_definition(form, definition);
    if (element && definition->kind == GGAD_DEFINITION_ATOMIC)
        ggad_describe_new_names(form, definition, element);
    describe_problems(form, definition->id, element ? element->id : GGAD_NO_ID);
}

static void refresh(gpointer panel)
{
    GgadForm *form = GGAD_INSPECTOR(panel)->form;
    ggad_form_begin(form);
    describe(form);
    ggad_form_end(form);
}

static void flush(GgadInspector *self)
{
    ggad_form_flush(self->form);
}

static void subject_changed(GgadInspector *self)
{
    flush(self);
    ggad_refresh_queue(self);
}

static void revealed(GgadInspector *self, guint element, guint field)
{
    if (field == GGAD_FIELD_NONE || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    ggad_refresh_now(self);
    ggad_form_focus(self->form, element, field);
}

/* A run that stops can change the selection behind the dialog. */
static const GgadComponent *selected_component(GtkWidget *inspector)
{
    const GgadElement *element = ggad_view_selected(ggad_form_view(GGAD_INSPECTOR(inspector)->form));
    return element && element->kind == GGAD_ELEMENT_COMPONENT ? (const GgadComponent *)element : NULL;
}

static char *parameter_refusal(GtkWidget *inspector, const char *name)
{
    const GgadComponent *component = selected_component(inspector);
    if (!ggad_name_is_identifier(name))
        return g_strdup(_("A name starts with a letter, and has only letters, digits and underscores."));
    if (component && ggad_component_parameter(component, name))
        return g_strdup(_("The component has that parameter already."));
    return NULL;
}

static void parameter_named(GtkWidget *inspector, const char *name)
{
    GgadView *view = ggad_form_view(GGAD_INSPECTOR(inspector)->form);
    if (!selected_component(inspector))
        return;
    GgadId component = selected_component(inspector)->element.id;
    GgadProject *project = ggad_document_begin(ggad_view_document(view), _("Add Parameter"));
    ggad_component_set_parameter(
        ggad_definition_find(ggad_project_edit(project, ggad_view_definition_id(view)), component), name, "0");
    ggad_document_commit(ggad_view_document(view));
}

static void add_parameter(GtkWidget *inspector, const char *action, GVariant *parameter)
{
    ggad_ask_name(inspector, _("Add a Parameter"), _("_Add"), "", parameter_refusal, parameter_named);
}

static gboolean grab_focus(GtkWidget *widget)
{
    ggad_refresh_now(widget);
    return ggad_widget_holds_focus(widget) ||
           ggad_form_focus(GGAD_INSPECTOR(widget)->form, GGAD_NO_ID, GGAD_FIELD_NONE);
}

static void ggad_inspector_finalize(GObject *object)
{
    ggad_form_free(GGAD_INSPECTOR(object)->form);
    G_OBJECT_CLASS(ggad_inspector_parent_class)->finalize(object);
}

static void ggad_inspector_class_init(GgadInspectorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ggad_inspector_finalize;
    GTK_WIDGET_CLASS(class)->grab_focus = grab_focus;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "inspector.add-parameter", NULL, add_parameter);
}

static void ggad_inspector_init(GgadInspector *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
    ggad_widget_set_margins(widget, 10, 12);
    ggad_widget_set_name(widget, _("Properties"));
    ggad_widget_bind_history(widget);
    ggad_refresh_install(self, refresh);
}

GtkWidget *ggad_inspector_new(GgadView *view)
{
    GgadInspector *self = g_object_new(ggad_inspector_get_type(), NULL);
    GgadDocument *document = ggad_view_document(view);
    self->form = ggad_form_new(GTK_BOX(self), view);
    ggad_refresh_on(self, document, "changed");
    ggad_refresh_on(self, document, "problems-changed");
    g_signal_connect_object(document, "flush", G_CALLBACK(flush), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(view, "navigated", G_CALLBACK(subject_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(view, "selection-changed", G_CALLBACK(subject_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(view, "revealed", G_CALLBACK(revealed), self, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    return GTK_WIDGET(self);
}
