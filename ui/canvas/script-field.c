#include "ui/canvas/script-field.h"

#include <string.h>

#include "engine/formats/label.h"
#include "engine/formats/script.h"
#include "ui/canvas/vocabulary.h"
#include "ui/document/edit/mentions.h"

void ggad_script_field_clear(GgadScriptField *self)
{
    g_clear_object(&self->document);
    g_clear_pointer(&self->project, ggad_project_free);
    g_clear_pointer(&self->words, g_ptr_array_unref);
    g_clear_pointer(&self->problem, g_free);
}

void ggad_script_field_set_draft(GgadScriptField *self, const GgadProject *draft, GPtrArray *words)
{
    g_clear_pointer(&self->project, ggad_project_free);
    g_clear_pointer(&self->words, g_ptr_array_unref);
    self->project = ggad_project_copy(draft);
    self->words = g_ptr_array_ref(words);
}

typedef struct {
    const GgadRegistry *registry;
    const GgadDefinition *definition;
    const GgadElement *element; /* NULL for a free-standing expression */
} Subject;

static bool find_subject(const GgadScriptField *self, Subject *subject)
{
    const GgadProject *project = self->project ? self->project : ggad_document_project(self->document);
    subject->registry = project->registry;
    subject->definition = ggad_project_definition(project, self->definition);
    subject->element = subject->definition ? ggad_definition_find(subject->definition, self->element) : NULL;
    return subject->definition && (subject->element || self->element == GGAD_NO_ID);
}

static bool is_label(const GgadScriptField *self, const Subject *subject)
{
    return self->field == GGAD_FIELD_NONE && subject->element && subject->element->kind == GGAD_ELEMENT_TRANSITION;
}

/* Checks one field's part of a label, and makes the offsets count from the start of the label. */
static void check_part(const Subject *subject, GgadField field, const char *label, GgadStretch part,
                       GgadDiagnostics *found)
{
    g_autofree char *text = g_strndup(part.start, part.length);
    guint first = found->len;
    ggad_parse_field(subject->definition, subject->registry, subject->element, field, text, found);
    for (guint i = first; i < found->len; i++)
        ((GgadDiagnostic *)found->pdata[i])->offset += (guint32)(part.start - label);
}

static void check(const GgadScriptField *self, const Subject *subject, const char *text, GgadDiagnostics *found)
{
    if (is_label(self, subject)) {
        bool internal = ((const GgadTransition *)subject->element)->internal;
        GgadLabelParts parts = ggad_label_split(text, internal);
        check_part(subject, GGAD_FIELD_GUARD, text, parts.guard, found);
        if (internal)
            check_part(subject, GGAD_FIELD_OUTPUTS, text, parts.outputs, found);
        check_part(subject, GGAD_FIELD_ACTIONS, text, parts.actions, found);
    } else if (subject->element) {
        ggad_parse_field(subject->definition, subject->registry, subject->element, self->field, text, found);
    } else {
        ggad_expression_free(ggad_parse_expression(subject->definition, subject->registry, text, found));
    }
}

/* Something that is missing is marked on the character before its place. */
static void make_visible(GgadDiagnostic *error, const char *text)
{
    guint32 size = (guint32)strlen(text), start = MIN(error->offset, size), end = MIN(start + error->length, size);
    if (start == end) {
        while (start > 0 && g_ascii_isspace(text[start - 1]))
            start--;
        end = start > 0 ? start : size;
        start = start > 0 ? (guint32)(g_utf8_prev_char(text + start) - text) : 0;
    }
    error->offset = start;
    error->length = end - start;
}

GgadDiagnostics *ggad_script_field_check(GgadScriptField *self, GtkWidget *widget, const char *text)
{
    GgadDiagnostics *errors = ggad_diagnostics_new();
    g_autofree char *masked = ggad_mask_words(text, self->words);
    Subject subject;
    if (*text && find_subject(self, &subject))
        check(self, &subject, masked, errors);
    for (guint i = errors->len; i-- > 0;) {
        GgadDiagnostic *diagnostic = errors->pdata[i];
        if (diagnostic->severity == GGAD_SEVERITY_ERROR)
            make_visible(diagnostic, text);
        else
            g_ptr_array_remove_index(errors, i);
    }
    const char *problem = errors->len > 0 ? ((const GgadDiagnostic *)errors->pdata[0])->message : NULL;
    if (g_strcmp0(problem, self->problem) != 0) {
        ggad_string_set(&self->problem, problem);
        gtk_widget_set_tooltip_text(widget, problem);
        gtk_accessible_update_state(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_STATE_INVALID,
                                    problem ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
    }
    return errors;
}

static char last_sign(const char *text)
{
    gsize length = strlen(text);
    while (length > 0 && g_ascii_isspace(text[length - 1]))
        length--;
    return length ? text[length - 1] : '\0';
}

/* The field that the word after `before` belongs to. */
static GgadField field_at(const GgadScriptField *self, const Subject *subject, const char *before)
{
    if (!is_label(self, subject))
        return self->field == GGAD_FIELD_START ? GGAD_FIELD_ACTIONS : self->field;
    if (strchr(before, '{'))
        return GGAD_FIELD_ACTIONS;
    const bool in_guard = ggad_label_split(before, true).unclosed != NULL;
    return ((const GgadTransition *)subject->element)->internal && !in_guard ? GGAD_FIELD_OUTPUTS : GGAD_FIELD_GUARD;
}

void ggad_script_field_complete(GgadOffers *offers, const char *line, gpointer data)
{
    const GgadScriptField *self = data;
    /* The document's names, since a project given for checking has the half-typed word declared. */
    const GgadProject *project = ggad_document_project(self->document);
    const GgadDefinition *named = ggad_project_definition(project, self->definition);
    Subject subject;
    if (!find_subject(self, &subject) || !named)
        return;
    const char *before = ggad_offers_text_before(offers);
    const char *brace = is_label(self, &subject) ? strchr(before, '{') : NULL;
    if (ggad_offer_terms(offers, project, self->definition, brace ? brace + 1 : before) ||
        self->field == GGAD_FIELD_VALUE || self->field == GGAD_FIELD_ARGUMENTS)
        return;
    GgadField field = field_at(self, &subject, before);
    char sign = last_sign(before);
    bool label_start = is_label(self, &subject) && !sign;
    bool external = subject.element && subject.element->kind == GGAD_ELEMENT_TRANSITION &&
                    !((const GgadTransition *)subject.element)->internal;
    bool between_outputs = field == GGAD_FIELD_OUTPUTS && (!sign || strchr("])\"", sign) || g_ascii_isalnum(sign));
    const GgadText *arguments = subject.element ? ggad_element_text(subject.element, GGAD_FIELD_ARGUMENTS) : NULL;
    ggad_offer_locals(offers, before, arguments ? arguments->text : "");
    ggad_offer_names(offers, named, label_start || (field == GGAD_FIELD_GUARD && external && !sign),
                     label_start || between_outputs);

    if (field == GGAD_FIELD_TIME && !sign)
        ggad_offer_keywords(offers, GGAD_IS_CONSTANT);
    if (field == GGAD_FIELD_GUARD && external && sign && is_label(self, &subject))
        ggad_offer_keywords(offers, GGAD_ENDS_GUARD);
    if (field == GGAD_FIELD_ACTIONS && (!sign || strchr("{};", sign))) {
        ggad_offer_keywords(offers, GGAD_STARTS_ACTION | GGAD_IS_LIST_ACTION);
    } else {
        ggad_offer_own_functions(offers, named);
        ggad_offer_functions(offers, subject.registry);
    }
}
