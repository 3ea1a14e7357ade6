/* A coupled model's parameters, the sizes of its arrays and the copies that its links name, as they are written. What
 * they come to is validated while expanding. */
#include "engine/check/validate-parts.h"

#include <glib/gi18n-lib.h>

#include "engine/formats/expand/scope.h"
#include "engine/formats/ma.h"
#include "engine/formats/script.h"
#include "engine/model/keywords.h"
#include "engine/model/names.h"

static void check_parameter(const GgadProject *project, const GgadDefinition *coupled, const GgadVariable *parameter,
                            GgadDiagnostics *diagnostics)
{
    const GgadElement *element = &parameter->element;
    const GgadPlace place = ggad_place_in_field(coupled, element, GGAD_FIELD_NAME, 0, 0);
    if (!ggad_name_is_identifier(element->name))
        ggad_error(diagnostics, place, _("'%s' cannot be a name; use letters, digits and _, starting with a letter"),
                   element->name);
    else if (ggad_ma_is_key(element->name) ||
             ggad_keyword_is_reserved(element->name, GGAD_IS_OPERATOR | GGAD_IS_CONSTANT))
        ggad_error(diagnostics, place, _("'%s' is a reserved word; choose another name"), element->name);
    ggad_parse_field(coupled, project->registry, element, GGAD_FIELD_VALUE, parameter->value.text, diagnostics);
}

static void check_expression(GgadScope *scope, const GgadDefinition *coupled, const GgadElement *element,
                             GgadField field, const char *text, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    ggad_scope_parse(scope, text, field != GGAD_FIELD_COPIES, found);
    GGAD_EACH(const GgadDiagnostic, error, found)
        ggad_error(diagnostics, ggad_place_in_field(coupled, element, field, error->offset, error->length),
                   _("in [%s], %s"), text, error->message);
}

static void check_end(GgadScope *scope, const GgadDefinition *coupled, const GgadLink *link, GgadField field,
                      GgadDiagnostics *diagnostics)
{
    const char *text = field == GGAD_FIELD_FROM_COPY ? link->from_copy : link->to_copy;
    if (!text)
        return;
    const GgadEndpoint end = field == GGAD_FIELD_FROM_COPY ? link->from : link->to;
    const GgadComponent *component = ggad_definition_find(coupled, end.component);
    if (component && component->copies)
        check_expression(scope, coupled, &link->element, field, text, diagnostics);
    else
        ggad_error(diagnostics, ggad_place_in_field(coupled, &link->element, field, 0, 0),
                   _("this link names the copy [%s] of '%s', which is not an array; remove the copy from the link"),
                   text, component ? component->element.name : coupled->name);
}

void ggad_validate_arrays(const GgadProject *project, const GgadDefinition *coupled, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadScope) scope = ggad_scope_new(project, coupled, NULL);
    GGAD_EACH(const GgadVariable, parameter, coupled->variables)
        if (!ggad_diagnostics_full(diagnostics))
            check_parameter(project, coupled, parameter, diagnostics);
    GGAD_EACH(const GgadComponent, component, coupled->components)
        if (component->copies && !ggad_diagnostics_full(diagnostics))
            check_expression(scope, coupled, &component->element, GGAD_FIELD_COPIES, component->copies, diagnostics);
    GGAD_EACH(const GgadLink, link, coupled->links) {
        if ((link->from_copy || link->to_copy) && !ggad_diagnostics_full(diagnostics)) {
            check_end(scope, coupled, link, GGAD_FIELD_FROM_COPY, diagnostics);
            check_end(scope, coupled, link, GGAD_FIELD_TO_COPY, diagnostics);
        }
    }
}
