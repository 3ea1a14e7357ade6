/* Makes a link from the typed names of its ends: "lamp.on" for a component's port, "lamp" for whichever of its ports
 * suits, and any other name for a port of the model itself. Ports that are missing are made. */
#include <glib/gi18n-lib.h>

#include "ui/canvas/completion.h"
#include "ui/canvas/editors/editor.h"
#include "ui/document/edit/arrays.h"
#include "ui/document/edit/connect.h"

typedef struct {
    GgadEditor base;
    GtkWidget *from, *to;
} LinkEditor;

static char *apply(GgadEditor *editor, GgadProject *project)
{
    const LinkEditor *self = (LinkEditor *)editor;
    g_autofree char *from = ggad_typed_name(gtk_editable_get_text(GTK_EDITABLE(self->from)));
    g_autofree char *to = ggad_typed_name(gtk_editable_get_text(GTK_EDITABLE(self->to)));
    editor->next = GGAD_NO_ID;
    if (!*from && !*to)
        return NULL;
    if (!*from || !*to)
        return g_strdup(_("A link needs both ends. Tab goes from one to the other."));
    char *refusal = NULL;
    const GgadId link = ggad_edit_connect_named(project, editor->canvas->shown, from, to, &refusal).link;
    editor->next =
        ggad_link_has_array(ggad_project_definition(project, editor->canvas->shown), link) ? link : GGAD_NO_ID;
    return refusal;
}

static void offer_ends(GgadOffers *offers, GgadCanvas *canvas, bool senders)
{
    const GgadDefinition *definition = ggad_canvas_definition(canvas);
    GGAD_EACH(const GgadPort, port, definition->ports)
        if ((port->direction == GGAD_INPUT) == senders)
            ggad_offers_add(offers, port->element.name, NULL,
                            senders ? _("Input of this model") : _("Output of this model"));
    GGAD_EACH(const GgadComponent, component, definition->components) {
        g_autoptr(GPtrArray) ports = ggad_project_component_ports(ggad_canvas_project(canvas), definition, component,
                                                                  senders ? GGAD_OUTPUT : GGAD_INPUT);
        GGAD_EACH(const char, port, ports) {
            g_autofree char *name = g_strconcat(component->element.name, ".", port, NULL);
            ggad_offers_add(offers, name, NULL, NULL);
        }
        ggad_offers_add(offers, component->element.name, NULL, _("The port that matches, or a new one"));
    }
}

static void complete_sender(GgadOffers *offers, const char *before, gpointer canvas)
{
    offer_ends(offers, canvas, true);
}

static void complete_receiver(GgadOffers *offers, const char *before, gpointer canvas)
{
    offer_ends(offers, canvas, false);
}

void ggad_canvas_type_link(GgadCanvas *canvas, GgadId start)
{
    static const GgadEditorClass class = {sizeof(LinkEditor), N_("Add Link"), apply, .indivisible = true};
    ggad_canvas_commit_edit(canvas);
    const GgadElement *element = ggad_canvas_element(canvas, start);
    const char *name = element && element->name ? element->name : "";
    bool receives =
        element && element->kind == GGAD_ELEMENT_PORT && ((const GgadPort *)element)->direction == GGAD_OUTPUT;
    GgadRect anchor = ggad_viewport_visible(&canvas->viewport);
    anchor.height = 0;
    LinkEditor *self = ggad_editor_new(&class, canvas, GGAD_NO_ID, anchor);
    GgadEditor *editor = &self->base;
    self->from = ggad_editor_add_entry(editor, _("From"), receives ? "" : name, _("from: model.port"), 18);
    gtk_box_append(GTK_BOX(editor->row), gtk_label_new("→"));
    self->to = ggad_editor_add_entry(editor, _("To"), receives ? name : "", _("to: model.port"), 18);
    ggad_completion_attach(self->from, true, complete_sender, canvas);
    ggad_completion_attach(self->to, true, complete_receiver, canvas);
    editor->help = _("A name without a dot is a component or a port of this model. Ports that do not exist are added.");
    ggad_editor_open(editor, self->from);
}
