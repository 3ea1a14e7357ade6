#include "engine/formats/source.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/cdd.h"
#include "engine/formats/cells/ma-space.h"
#include "engine/formats/label.h"
#include "engine/formats/ma/coupled.h"
#include "engine/formats/ma/library.h"
#include "engine/formats/merge.h"
#include "engine/formats/rename.h"
#include "engine/formats/script.h"
#include "engine/formats/textfile.h"
#include "engine/model/names.h"

static void write_settings(GString *out, GHashTable *definitions, const GgadComponent *component)
{
    const GgadDefinition *definition = g_hash_table_lookup(definitions, GUINT_TO_POINTER(component->definition));
    const bool atomic = definition && definition->kind == GGAD_DEFINITION_ATOMIC;
    g_autofree char *reference = definition ? g_strconcat(definition->name, atomic ? ".cdd" : "", NULL) : NULL;
    g_autofree char *keys = ggad_ma_instance_keys(component, definition, reference);
    const char *name = component->element.name;
    /* Even an empty section tells an array from a name that has brackets. */
    if (*keys || component->copies || ggad_name_equal(name, "top"))
        g_string_append_printf(out, "\n[%s%s]\n%s", name, ggad_name_equal(name, "top") ? "@top" : "", keys);
}

char *ggad_source_text(const GgadProject *project, GgadId definition)
{
    const GgadDefinition *model = ggad_project_definition(project, definition);
    if (!model)
        return g_strdup("");
    if (model->kind == GGAD_DEFINITION_ATOMIC)
        return ggad_cdd_write(model, GGAD_CDD_FOR_PEOPLE);
    GString *out = g_string_new(NULL);
    g_autoptr(GHashTable) definitions = ggad_project_index(project);
    if (model->space)
        ggad_ma_write_space(out, model, model->name, NULL);
    else
        ggad_ma_write_coupled(out, definitions, model, "top");
    GGAD_EACH(const GgadComponent, component, model->components)
        write_settings(out, definitions, component);
    return g_string_free(out, FALSE);
}

typedef struct {
    GgadProject *project;
    const GgadDefinition *old;
    GgadDiagnostics *diagnostics;
} Finder;

static GgadId find_definition(const Finder *finder, const char *name, bool atomic, GgadPlace place)
{
    const GgadDefinition *found = ggad_project_definition_named(finder->project, name);
    if (!found) {
        GgadSuggestion near = {.wanted = name};
        GGAD_EACH(const GgadDefinition, definition, finder->project->definitions)
            ggad_suggestion_offer(&near, definition->name);
        g_autofree char *mend = ggad_mend(near.best, _("create it first, or name one that exists"));
        ggad_error(finder->diagnostics, place, _("the project has no model '%s'; %s"), name, mend);
    } else if ((found->kind == GGAD_DEFINITION_ATOMIC) != atomic) {
        ggad_error(finder->diagnostics, place,
                   atomic ? _("'%s' is not atomic; list its instance without @GGad")
                          : _("'%s' is atomic; list its instance as name@GGad, with a source"),
                   name);
    } else if (!atomic && ggad_project_contains(finder->project, found->id, finder->old->id)) {
        ggad_error(finder->diagnostics, place, _("'%s' contains itself; remove it from these components"), name);
    } else {
        return found->id;
    }
    return GGAD_NO_ID;
}

static GgadId find_atomic(gpointer data, const char *source, GgadPlace place)
{
    g_autofree char *name = ggad_file_has_extension(source, ".cdd") ? ggad_file_stem(source) : g_strdup(source);
    return find_definition(data, name, true, place);
}

static GgadId find_nested(gpointer data, const char *name, GgadPlace place)
{
    return find_definition(data, name, false, place);
}

static GgadId find_in_library(gpointer data, const char *name, GgadPlace place)
{
    const Finder *finder = data;
    const GgadId model = ggad_library_use(finder->project, name, place, finder->diagnostics);
    if (model == GGAD_NO_ID || !ggad_project_contains(finder->project, model, finder->old->id))
        return model;
    ggad_error(finder->diagnostics, place, _("'%s' contains itself; remove it from these components"), name);
    return GGAD_NO_ID;
}

static GgadDefinition *parse_coupled(GgadProject *project, const GgadDefinition *old, char *text,
                                     GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadMaText) sections = ggad_ma_text_new(text, NULL, diagnostics);
    const GgadMaSection *top = ggad_ma_section(sections, "top");
    GgadDefinition *coupled = ggad_definition_new(GGAD_DEFINITION_COUPLED, old->id, old->name);
    Finder finder = {project, old, diagnostics};
    if (top)
        ggad_ma_read_coupled(project, coupled, sections, top,
                             &(GgadMaResolver){find_atomic, find_nested, find_in_library, &finder}, diagnostics);
    else
        ggad_error(diagnostics, ggad_place_in_file(NULL, 1, 1),
                   _("the model being edited is the section [top]; put that header back"));
    ggad_ma_report_unwanted(sections, GGAD_SEVERITY_WARNING, diagnostics);
    return coupled;
}

static GHashTable *faulty_texts(const GgadProject *project, const GgadDefinition *definition, GgadDiagnostics *faults)
{
    g_autoptr(GgadBehaviour) behaviour = ggad_parse_behaviour(definition, project->registry, faults);
    GHashTable *texts = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    GGAD_EACH(GgadDiagnostic, fault, faults) {
        const GgadText *text = ggad_element_text(ggad_definition_find(definition, fault->element), fault->field);
        g_hash_table_insert(texts, fault, ggad_text_one_line(text->text));
    }
    return texts;
}

/* A half-typed expression must not replace a sound one. One that the drawing already holds is no reason to refuse. */
static void report_new_faults(const GgadProject *project, const GgadDefinition *old, const GgadDefinition *edited,
                              GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadDiagnostics) old_faults = ggad_diagnostics_new();
    g_autoptr(GgadDiagnostics) faults = ggad_diagnostics_new();
    g_autoptr(GHashTable) old_texts = faulty_texts(project, old, old_faults);
    g_autoptr(GHashTable) texts = faulty_texts(project, edited, faults);
    GGAD_EACH(GgadDiagnostic, fault, faults) {
        bool known = false;
        GGAD_EACH(GgadDiagnostic, old_fault, old_faults)
            known |= g_str_equal(g_hash_table_lookup(old_texts, old_fault), g_hash_table_lookup(texts, fault));
        if (!known)
            g_ptr_array_add(diagnostics, ggad_diagnostic_copy(fault));
    }
}

static GgadDefinition *parse_atomic(GgadProject *project, const GgadDefinition *old, const char *text,
                                    GgadDiagnostics *diagnostics)
{
    GgadDefinition *atomic = ggad_cdd_parse(project, text, NULL, diagnostics);
    g_autofree char *refusal = ggad_rename_refusal(project, old->id, GGAD_NO_ID, atomic->name);
    if (refusal || ggad_name_equal(atomic->name, "model") || ggad_name_equal(atomic->name, "top"))
        ggad_string_set(&atomic->name, old->name);
    if (ggad_diagnostics_count(diagnostics, GGAD_SEVERITY_ERROR) == 0)
        report_new_faults(project, old, atomic, diagnostics);
    return atomic;
}

bool ggad_source_apply(GgadProject *project, GgadId definition, const char *text, GgadDiagnostics *diagnostics)
{
    const GgadDefinition *current = ggad_project_definition(project, definition);
    g_autofree char *plain = current ? ggad_text_decode(text, strlen(text), NULL, diagnostics) : NULL;
    if (!plain)
        return false;
    g_autoptr(GgadDefinition) old = ggad_definition_ref(current);
    g_autoptr(GgadDiagnostics) found = ggad_diagnostics_new();
    const GgadId last_id = project->last_id;
    const gint models = (gint)project->definitions->len;
    g_autoptr(GgadDefinition) edited = old->kind == GGAD_DEFINITION_ATOMIC ? parse_atomic(project, old, plain, found)
                                       : old->space ? ggad_ma_parse_space(project, old, g_steal_pointer(&plain), found)
                                                    : parse_coupled(project, old, g_steal_pointer(&plain), found);
    if (!ggad_diagnostics_merge(diagnostics, found)) {
        /* Those of the library that the text named. */
        g_ptr_array_set_size(project->definitions, models);
        project->last_id = last_id;
        return false;
    }
    ggad_merge_identity(project, old, edited);
    ggad_project_put_definition(project, g_steal_pointer(&edited));
    return true;
}
