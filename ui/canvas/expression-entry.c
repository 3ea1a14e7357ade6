#include "ui/canvas/expression-entry.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/label.h"
#include "engine/formats/script.h"
#include "ui/canvas/style.h"
#include "ui/canvas/vocabulary.h"

struct _GgadExpressionEntry {
    GtkEntry parent_instance;
    GgadDocument *document;
    GgadProject *project; /* nullable */
    GgadId definition, element;
    GgadField field;
    char *problem;
};

enum {
    PROP_PROBLEM = 1
};

G_DEFINE_FINAL_TYPE(GgadExpressionEntry, ggad_expression_entry, GTK_TYPE_ENTRY)

typedef struct {
    const GgadRegistry *registry;
    const GgadDefinition *definition;
    const GgadElement *element; /* NULL for a free-standing expression */
} Subject;

static bool find_subject(GgadExpressionEntry *self, Subject *subject)
{
    const GgadProject *project = self->project ? self->project : ggad_document_project(self->document);
    subject->registry = project->registry;
    subject->definition = ggad_project_definition(project, self->definition);
    subject->element = subject->definition ? ggad_definition_find(subject->definition, self->element) : NULL;
    return subject->definition && (subject->element || self->element == GGAD_NO_ID);
}

static bool is_label(const GgadExpressionEntry *self, const Subject *subject)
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

static void check(const GgadExpressionEntry *self, const Subject *subject, const char *text, GgadDiagnostics *found)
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

static void underline(PangoAttrList *attributes, const char *text, const GgadDiagnostic *error)
{
    /* Something that is missing is marked on the character before its place. */
    guint size = (guint)strlen(text), start = MIN(error->offset, size), end = MIN(start + error->length, size);
    if (start == end && start > 0)
        start = (guint)(g_utf8_prev_char(text + start) - text);
    else if (start == end)
        end = size;
    GgadColour colour = ggad_canvas_palette()->error;
    PangoColor red = {(guint16)(colour.red * G_MAXUINT16), (guint16)(colour.green * G_MAXUINT16),
                      (guint16)(colour.blue * G_MAXUINT16)};
    PangoAttribute *parts[] = {
        pango_attr_underline_new(PANGO_UNDERLINE_ERROR),
        pango_attr_foreground_new(red.red, red.green, red.blue),
    };
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        parts[i]->start_index = start;
        parts[i]->end_index = end;
        pango_attr_list_insert(attributes, parts[i]);
    }
}

static void recheck(GgadExpressionEntry *self)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self)), *problem = NULL;
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    Subject subject;
    if (*text && find_subject(self, &subject))
        check(self, &subject, text, found);
    GGAD_EACH(const GgadDiagnostic, diagnostic, found) {
        if (diagnostic->severity != GGAD_SEVERITY_ERROR)
            continue;
        underline(attributes, text, diagnostic);
        problem = problem ? problem : diagnostic->message;
    }
    gtk_entry_set_attributes(GTK_ENTRY(self), attributes);
    if (g_strcmp0(problem, self->problem) == 0)
        return;
    ggad_string_set(&self->problem, problem);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), problem);
    gtk_accessible_update_state(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_STATE_INVALID,
                                problem ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
    g_object_notify(G_OBJECT(self), "problem");
}

static char last_sign(const char *text)
{
    gsize length = strlen(text);
    while (length > 0 && g_ascii_isspace(text[length - 1]))
        length--;
    return length ? text[length - 1] : '\0';
}

/* The field that the word after `before` belongs to. */
static GgadField field_at(const GgadExpressionEntry *self, const Subject *subject, const char *before)
{
    if (!is_label(self, subject))
        return self->field;
    if (strchr(before, '{'))
        return GGAD_FIELD_ACTIONS;
    bool bracketed = strchr(before, '[') && !strchr(before, ']');
    return ((const GgadTransition *)subject->element)->internal && !bracketed ? GGAD_FIELD_OUTPUTS : GGAD_FIELD_GUARD;
}

static void complete(GgadOffers *offers, const char *before, gpointer data)
{
    GgadExpressionEntry *self = data;
    /* The document's names, since a project given for checking has the half-typed word declared. */
    const GgadDefinition *named = ggad_project_definition(ggad_document_project(self->document), self->definition);
    Subject subject;
    if (!find_subject(self, &subject) || !named || self->field == GGAD_FIELD_VALUE)
        return;
    GgadField field = field_at(self, &subject, before);
    char sign = last_sign(before);
    bool label_start = is_label(self, &subject) && !sign;
    bool external = subject.element && subject.element->kind == GGAD_ELEMENT_TRANSITION &&
                    !((const GgadTransition *)subject.element)->internal;
    bool between_outputs =
        field == GGAD_FIELD_OUTPUTS && (!sign || sign == ']' || sign == ')' || g_ascii_isalnum(sign));
    ggad_offer_names(offers, named, label_start || (field == GGAD_FIELD_GUARD && external && !sign),
                     label_start || between_outputs);

    if (field == GGAD_FIELD_TIME && !sign)
        ggad_offer_keywords(offers, GGAD_IS_CONSTANT);
    if (field == GGAD_FIELD_GUARD && external && sign && is_label(self, &subject))
        ggad_offer_keywords(offers, GGAD_ENDS_GUARD);
    if (field == GGAD_FIELD_ACTIONS && (!sign || sign == '{' || sign == ';'))
        ggad_offer_keywords(offers, GGAD_IS_LIST_ACTION);
    else
        ggad_offer_functions(offers, subject.registry);
}

static void ggad_expression_entry_finalize(GObject *object)
{
    GgadExpressionEntry *self = GGAD_EXPRESSION_ENTRY(object);
    g_clear_object(&self->document);
    ggad_project_free(self->project);
    g_free(self->problem);
    G_OBJECT_CLASS(ggad_expression_entry_parent_class)->finalize(object);
}

static void ggad_expression_entry_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_string(value, GGAD_EXPRESSION_ENTRY(object)->problem);
}

static void ggad_expression_entry_class_init(GgadExpressionEntryClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->finalize = ggad_expression_entry_finalize;
    object_class->get_property = ggad_expression_entry_get_property;
    g_object_class_install_property(
        object_class, PROP_PROBLEM,
        g_param_spec_string("problem", NULL, NULL, NULL, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
}

static void ggad_expression_entry_init(GgadExpressionEntry *self)
{
    gtk_entry_set_input_hints(GTK_ENTRY(self), GTK_INPUT_HINT_NO_SPELLCHECK | GTK_INPUT_HINT_NO_EMOJI);
    ggad_completion_attach(GTK_WIDGET(self), false, complete, self);
}

GtkWidget *ggad_expression_entry_new(GgadDocument *document)
{
    GgadExpressionEntry *self = g_object_new(GGAD_TYPE_EXPRESSION_ENTRY, NULL);
    self->document = g_object_ref(document);
    g_signal_connect(self, "changed", G_CALLBACK(recheck), NULL);
    g_signal_connect_object(document, "changed", G_CALLBACK(recheck), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

void ggad_expression_entry_set_subject(GgadExpressionEntry *entry, GgadId definition, GgadId element, GgadField field)
{
    entry->definition = definition;
    entry->element = element;
    entry->field = field;
    recheck(entry);
}

void ggad_expression_entry_set_project(GgadExpressionEntry *entry, GgadProject *project)
{
    ggad_project_free(entry->project);
    entry->project = project;
    recheck(entry);
}

const char *ggad_expression_entry_problem(GgadExpressionEntry *entry)
{
    return entry->problem;
}
