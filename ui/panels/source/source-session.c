#include "ui/panels/source/source-session.h"

#include <glib/gi18n-lib.h>

#include "engine/check/validate.h"
#include "engine/formats/source.h"
#include "ui/diagram/layout.h"

struct GgadSourceSession {
    GgadDocument *document;
    GgadId definition;
    GgadProject *fullest; /* the last state from which nothing had been removed */
};

GgadSourceSession *ggad_source_session_new(GgadDocument *document, GgadId definition)
{
    GgadSourceSession *session = g_new(GgadSourceSession, 1);
    *session = (GgadSourceSession){document, definition, ggad_project_copy(ggad_document_project(document))};
    return session;
}

void ggad_source_session_free(GgadSourceSession *session)
{
    ggad_project_free(session->fullest);
    g_free(session);
}

static bool keeps_all(const GgadDefinition *before, const GgadDefinition *after)
{
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++) {
        g_autoptr(GHashTable) kept = ggad_definition_index(after, kind);
        GGAD_EACH(const GgadElement, element, ggad_definition_elements(before, kind))
            if (!g_hash_table_contains(kept, GUINT_TO_POINTER(element->id)))
                return false;
    }
    return true;
}

bool ggad_source_session_apply(GgadSourceSession *session, const char *text, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadProject) result = ggad_project_copy(session->fullest);
    result->last_id = MAX(result->last_id, ggad_document_project(session->document)->last_id);
    if (!ggad_source_apply(result, session->definition, text, diagnostics))
        return false;
    ggad_layout_place_missing(result, session->definition);
    if (keeps_all(ggad_project_definition(session->fullest, session->definition),
                  ggad_project_definition(result, session->definition))) {
        ggad_project_free(session->fullest);
        session->fullest = ggad_project_copy(result);
    }

    ggad_document_begin(session->document, _("Edit Source"));
    ggad_document_replace(session->document, g_steal_pointer(&result));
    g_autofree char *step = g_strdup_printf("source %u", session->definition);
    ggad_document_commit_merging(session->document, step);
    return true;
}

GgadDefinition *ggad_source_locate(GgadDocument *document, GgadId definition, const char *text,
                                   GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadProject) project = ggad_project_copy(ggad_document_project(document));
    if (!ggad_source_apply(project, definition, text, diagnostics))
        return NULL;
    const GgadDefinition *located = ggad_project_definition(project, definition);
    ggad_validate_definition(project, located, diagnostics);
    GGAD_EACH(const GgadDiagnostic, problem, ggad_document_problems(document)) {
        bool wanted = problem->definition == definition && problem->severity == GGAD_SEVERITY_WARNING;
        const GgadElement *element = wanted ? ggad_definition_find(located, problem->element) : NULL;
        if (element)
            ggad_warn(diagnostics, ggad_place_of(located, element), "%s", problem->message);
    }
    return ggad_definition_ref(located);
}
