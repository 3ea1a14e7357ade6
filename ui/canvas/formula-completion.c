#include "ui/canvas/formula-completion.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/lexer.h"
#include "ui/canvas/vocabulary.h"

typedef struct {
    GgadDocument *document;
    GgadId coupled, element;
    GgadField field;
    char *name; /* nullable */
} Subject;

static void subject_free(gpointer data, GObject *entry)
{
    Subject *subject = data;
    g_object_unref(subject->document);
    g_free(subject->name);
    g_free(subject);
}

static void offer_arguments(GgadOffers *offers, const GgadUserFunction *function)
{
    for (GgadToken token = ggad_token_at(function->arguments.text); token.kind != GGAD_TOKEN_END;
         token = ggad_token_after(token)) {
        g_autofree char *name = token.kind == GGAD_TOKEN_NAME ? ggad_token_text(token) : NULL;
        if (name)
            ggad_offers_add(offers, name, NULL, _("Argument"));
    }
}

static void complete(GgadOffers *offers, const char *before, gpointer data)
{
    const Subject *subject = data;
    const GgadProject *project = ggad_document_project(subject->document);
    const GgadDefinition *coupled = ggad_project_definition(project, subject->coupled);
    const GgadElement *element = coupled ? ggad_definition_find(coupled, subject->element) : NULL;
    if (!element)
        return;
    const GgadComponent *component = subject->field == GGAD_FIELD_VALUE ? (const GgadComponent *)element : NULL;
    const GgadDefinition *type = component ? ggad_project_definition(project, component->definition) : NULL;
    const GgadUserFunction *function =
        type ? ggad_definition_find_named(type, GGAD_ELEMENT_FUNCTION, subject->name) : NULL;
    if (function)
        offer_arguments(offers, function);
    if (element->kind == GGAD_ELEMENT_LINK || (component && component->copies))
        ggad_offers_add(offers, GGAD_COPY_INDEX, NULL, _("The index of the copy, from 0"));
    GGAD_EACH(const GgadElement, parameter, coupled->variables)
        ggad_offers_add(offers, parameter->name, NULL, _("Parameter"));
    GGAD_EACH(const GgadVariable, variable, function ? type->variables : NULL)
        ggad_offers_add(offers, variable->element.name, NULL, variable->is_list ? _("List") : _("Variable"));
    /* A size is nearly always a number or a name, and "n" should not bring up "normal(". */
    if (subject->field != GGAD_FIELD_COPIES || *before)
        ggad_offer_functions(offers, project->registry);
}

void ggad_formula_completion_attach(GtkWidget *entry, GgadDocument *document, GgadId coupled, GgadId element,
                                    GgadField field, const char *name)
{
    Subject *subject = g_new(Subject, 1);
    *subject = (Subject){g_object_ref(document), coupled, element, field, g_strdup(name)};
    g_object_weak_ref(G_OBJECT(entry), subject_free, subject);
    gtk_entry_set_input_hints(GTK_ENTRY(entry), GTK_INPUT_HINT_NO_SPELLCHECK | GTK_INPUT_HINT_NO_EMOJI);
    ggad_completion_attach(entry, false, complete, subject);
}
