#include "engine/check/validate-parts.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/script.h"
#include "engine/model/keywords.h"
#include "engine/model/names.h"

static void report_twin(GgadDiagnostics *diagnostics, GgadPlace place, const char *name, const char *earlier)
{
    if (g_str_equal(name, earlier))
        ggad_error(diagnostics, place,
                   _("'%s' is declared twice; ports, states and variables each need a name of their own"), name);
    else
        ggad_error(diagnostics, place,
                   _("'%s' and '%s' are the same name, because upper and lower case are not different; rename one"),
                   name, earlier);
}

static void check_names(const GgadDefinition *atomic, GgadDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) names = ggad_name_table_new();
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++) {
        GGAD_EACH(const GgadElement, element, ggad_definition_elements(atomic, kind)) {
            if (ggad_diagnostics_full(diagnostics))
                return;
            if (!element->name || (kind == GGAD_ELEMENT_STATE && ((const GgadState *)element)->is_any))
                continue;
            const GgadPlace place = ggad_place_in_field(atomic, element, GGAD_FIELD_NAME, 0, 0);
            if (!ggad_name_is_identifier(element->name))
                ggad_error(diagnostics, place,
                           _("'%s' cannot be a name; use letters, digits and _, starting with a letter"),
                           element->name);
            else if (kind != GGAD_ELEMENT_PORT && ggad_keyword_is_reserved(element->name, GGAD_STARTS_RULE))
                ggad_error(diagnostics, place, _("'%s' is a reserved word of the language; choose another name"),
                           element->name);
            else if (g_hash_table_contains(names, element->name))
                report_twin(diagnostics, place, element->name, g_hash_table_lookup(names, element->name));
            else
                g_hash_table_add(names, element->name);
        }
    }
}

static void check_initial(const GgadDefinition *atomic, GgadDiagnostics *diagnostics)
{
    if (atomic->states->len == 0)
        ggad_error(diagnostics, ggad_place_of(atomic, NULL),
                   _("'%s' has no states; add one, and make it the initial state"), atomic->name);
    else if (!ggad_definition_find(atomic, atomic->initial))
        ggad_error(diagnostics, ggad_place_of(atomic, NULL),
                   _("'%s' has no initial state; choose one, as in 'initial: %s'"), atomic->name,
                   ((const GgadElement *)g_ptr_array_index(atomic->states, 0))->name);
}

static void check_any_state(const GgadDefinition *atomic, GgadDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) marks = g_hash_table_new(NULL, NULL);
    GGAD_EACH(const GgadState, state, atomic->states) {
        const GgadElement *element = &state->element;
        if (state->is_any)
            g_hash_table_add(marks, GUINT_TO_POINTER(element->id));
        if (state->is_any && element->id == atomic->initial)
            ggad_error(diagnostics, ggad_place_of(atomic, element),
                       _("'any state' cannot be the initial state; choose one of the states"));
        else if (*state->start.text && element->id != atomic->initial)
            ggad_warn_if_room(diagnostics, ggad_place_in_field(atomic, element, GGAD_FIELD_START, 0, 0),
                              _("these start actions never run, because '%s' is not the initial state; move them to "
                                "the initial state"),
                              element->name);
    }
    GGAD_EACH(const GgadTransition, transition, atomic->transitions) {
        const bool from_any = g_hash_table_contains(marks, GUINT_TO_POINTER(transition->source));
        if (from_any && transition->internal)
            ggad_error(diagnostics, ggad_place_of(atomic, &transition->element),
                       _("'any state' has no time, so only an external transition can start there; start this one at "
                         "a state"));
        else if (!from_any && g_hash_table_contains(marks, GUINT_TO_POINTER(transition->target)))
            ggad_error(diagnostics, ggad_place_of(atomic, &transition->element),
                       _("a transition from a state cannot end at 'any state'; end it at a state"));
    }
}

static void check_options(const GgadDefinition *atomic, GgadDiagnostics *diagnostics)
{
    if (atomic->one_by_one && atomic->confluence != GGAD_CONFLUENT_INTERNAL_FIRST)
        ggad_error(
            diagnostics, ggad_place_of(atomic, NULL),
            _("with 'simultaneous: each' the timeout always goes before an input; remove the 'confluent:' line"));
}

/* The original accepts both of these in silence, so they keep its meaning and earn a warning. */
static void check_overridden(const GgadBehaviour *behaviour, GgadDiagnostics *diagnostics)
{
    const GgadDefinition *atomic = behaviour->definition;
    g_autoptr(GHashTable) unguarded = g_hash_table_new(NULL, NULL);
    GGAD_EACH(const GgadRule, rule, behaviour->rules) {
        const GgadTransition *transition = rule->transition;
        if (transition->internal && !rule->guard) {
            const GgadElement *earlier = g_hash_table_lookup(unguarded, GUINT_TO_POINTER(transition->source));
            if (earlier)
                ggad_warn_if_room(
                    diagnostics, ggad_place_of(atomic, earlier),
                    _("this internal transition is never taken, since a later one from the same state replaces it; "
                      "give one of them a guard, or remove it"));
            g_hash_table_insert(unguarded, GUINT_TO_POINTER(transition->source), (gpointer)transition);
        }
        g_autoptr(GHashTable) sent = rule->outputs->len > 1 ? g_hash_table_new(NULL, NULL) : NULL;
        GGAD_EACH(const GgadStatement, output, rule->outputs)
            if (sent && !output->index && !g_hash_table_add(sent, (gpointer)output->target))
                ggad_warn_if_room(diagnostics,
                                  ggad_place_in_field(atomic, &transition->element, GGAD_FIELD_OUTPUTS, output->offset,
                                                      output->length),
                                  _("only the first value for '%s' is sent; send this one from another state"),
                                  output->target->name);
    }
}

void ggad_validate_atomic(const GgadProject *project, const GgadDefinition *atomic, GgadDiagnostics *diagnostics)
{
    check_names(atomic, diagnostics);
    check_initial(atomic, diagnostics);
    check_any_state(atomic, diagnostics);
    check_options(atomic, diagnostics);
    g_autoptr(GgadBehaviour) behaviour = ggad_parse_behaviour(atomic, project->registry, diagnostics);
    check_overridden(behaviour, diagnostics);
}
