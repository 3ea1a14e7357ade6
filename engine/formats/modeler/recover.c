/* CD++Builder saves a .gam without its expressions, but the .cdd that it exported has them. That file is often renamed,
 * so it is recognised by its states and transitions. */
#include "engine/formats/modeler/drawing.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/cdd.h"
#include "engine/formats/textfile.h"
#include "engine/model/names.h"

static bool is_lost(const GgadText *text)
{
    return strstr(text->text, GGAD_MODELER_LOST) != NULL;
}

static bool has_lost_text(const GgadTransition *transition)
{
    return is_lost(&transition->guard) || is_lost(&transition->outputs) || is_lost(&transition->actions);
}

static const char *state_name(const GgadDefinition *definition, GgadId id)
{
    const GgadElement *state = ggad_definition_find(definition, id);
    return state ? state->name : "";
}

/* "ext idle busy" -> GPtrArray of the transitions of that kind between those states, in order. */
static GHashTable *transitions_by_ends(const GgadDefinition *definition)
{
    GHashTable *table =
        g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
    GGAD_EACH(GgadTransition, transition, definition->transitions) {
        g_autofree char *key =
            g_strjoin(" ", transition->internal ? "int" : "ext", state_name(definition, transition->source),
                      state_name(definition, transition->target), NULL);
        if (!g_hash_table_contains(table, key))
            g_hash_table_insert(table, g_strdup(key), g_ptr_array_new());
        g_ptr_array_add(g_hash_table_lookup(table, key), transition);
    }
    return table;
}

/* Each drawn transition -> its rule in the script. Those between two states pair up only if they are equally many. */
static GHashTable *pair_transitions(const GgadDefinition *drawn, const GgadDefinition *script)
{
    GHashTable *pairs = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) arrows = transitions_by_ends(drawn);
    g_autoptr(GHashTable) rules = transitions_by_ends(script);
    GHashTableIter iterator;
    gpointer key, value;
    for (g_hash_table_iter_init(&iterator, arrows); g_hash_table_iter_next(&iterator, &key, &value);) {
        const GPtrArray *own = value, *theirs = g_hash_table_lookup(rules, key);
        for (guint i = 0; theirs && theirs->len == own->len && i < own->len; i++)
            g_hash_table_insert(pairs, own->pdata[i], theirs->pdata[i]);
    }
    return pairs;
}

static GgadDefinition *read_script(const char *path)
{
    g_autofree char *text = path ? ggad_text_read(path, (GgadPlace){0}, NULL) : NULL;
    g_autoptr(GgadProject) scratch = ggad_project_new();
    return text ? ggad_cdd_parse(scratch, text, path, NULL) : NULL;
}

static bool is_same_machine(const GgadDefinition *drawn, const GgadDefinition *script)
{
    if (!script || script->transitions->len != drawn->transitions->len)
        return false;
    GGAD_EACH(const GgadPort, port, drawn->ports)
        if (!ggad_definition_find_port(script, port->direction, port->element.name))
            return false;
    g_autoptr(GHashTable) pairs = pair_transitions(drawn, script);
    return g_hash_table_size(pairs) == drawn->transitions->len;
}

static bool name_resembles(const char *entry, const char *stem)
{
    g_autofree char *whole = ggad_name_fold(entry), *part = ggad_name_fold(stem);
    return strstr(whole, part) != NULL;
}

/* The one .cdd in the folder with the same ports and transitions; among several, the one whose name holds `stem`. */
static GgadDefinition *find_twin(const GgadDefinition *drawn, const char *stem)
{
    g_autofree char *folder = g_path_get_dirname(drawn->file);
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    g_autoptr(GPtrArray) twins = g_ptr_array_new_with_free_func((GDestroyNotify)ggad_definition_unref);
    const GgadDefinition *namesake = NULL;
    guint namesakes = 0;
    for (const char *entry; entries && (entry = g_dir_read_name(entries));) {
        g_autofree char *path = g_build_filename(folder, entry, NULL);
        g_autoptr(GgadDefinition) script = ggad_file_has_extension(entry, ".cdd") ? read_script(path) : NULL;
        if (!is_same_machine(drawn, script))
            continue;
        if (g_utf8_validate(entry, -1, NULL) && name_resembles(entry, stem)) {
            namesake = script;
            namesakes++;
        }
        g_ptr_array_add(twins, g_steal_pointer(&script));
    }
    return namesakes == 1    ? ggad_definition_ref(namesake)
           : twins->len == 1 ? ggad_definition_ref(twins->pdata[0])
                             : NULL;
}

static GgadDefinition *find_script(const GgadDefinition *drawn, const char *exported)
{
    g_autofree char *stem = ggad_file_stem(drawn->file);
    g_autofree char *own_name = g_strconcat(stem, ".cdd", NULL);
    g_autofree char *path = ggad_modeler_find(drawn->file, exported);
    if (!path)
        path = ggad_file_find(drawn->file, own_name);
    g_autoptr(GgadDefinition) named = read_script(path);
    GgadDefinition *twin = is_same_machine(drawn, named) ? NULL : find_twin(drawn, stem);
    return twin ? twin : g_steal_pointer(&named);
}

static void restore(GgadTransition *transition, const GgadTransition *rule)
{
    for (GgadField field = GGAD_FIELD_GUARD; field <= GGAD_FIELD_ACTIONS; field++) {
        GgadText *text = ggad_element_text(&transition->element, field);
        if (is_lost(text))
            ggad_text_set(text, ggad_element_text(&rule->element, field)->text);
    }
}

/* The restored text may use variables that the drawing does not list. */
static void add_missing_variables(GgadProject *project, GgadDefinition *definition, const GgadDefinition *script)
{
    GGAD_EACH(const GgadVariable, variable, script->variables) {
        if (ggad_definition_name_taken(definition, GGAD_ELEMENT_VARIABLE, variable->element.name))
            continue;
        GgadVariable *added =
            ggad_project_add_element(project, definition, GGAD_ELEMENT_VARIABLE, variable->element.name);
        added->is_list = variable->is_list;
        ggad_text_set(&added->value, variable->value.text);
    }
}

static void report_loss(const GgadModelerImport *import, const GgadDefinition *definition,
                        const GgadTransition *transition)
{
    const char *source = state_name(definition, transition->source),
               *target = state_name(definition, transition->target);
    for (GgadField field = GGAD_FIELD_GUARD; field <= GGAD_FIELD_ACTIONS; field++) {
        if (!is_lost(ggad_element_text(&transition->element, field)))
            continue;
        GgadPlace place = ggad_place_of(definition, &transition->element);
        place.field = field;
        if (field == GGAD_FIELD_GUARD)
            ggad_warn(import->diagnostics, place,
                      _("the guard from '%s' to '%s' was not saved and could not be recovered; type it again, or put "
                        "the exported .cdd beside this file"),
                      source, target);
        else if (field == GGAD_FIELD_OUTPUTS)
            ggad_warn(import->diagnostics, place,
                      _("the outputs from '%s' to '%s' were not saved and could not be recovered; type them again, or "
                        "put the exported .cdd beside this file"),
                      source, target);
        else
            ggad_warn(import->diagnostics, place,
                      _("the actions from '%s' to '%s' were not saved and could not be recovered; type them again, or "
                        "put the exported .cdd beside this file"),
                      source, target);
    }
}

void ggad_gam_recover(GgadModelerImport *import, GgadDefinition *definition, const char *exported)
{
    bool lossy = false;
    GGAD_EACH(const GgadTransition, transition, definition->transitions)
        lossy |= has_lost_text(transition);
    g_autoptr(GgadDefinition) script = lossy ? find_script(definition, exported) : NULL;
    g_autoptr(GHashTable) pairs = script ? pair_transitions(definition, script) : NULL;
    guint restored = 0;
    GGAD_EACH(GgadTransition, transition, definition->transitions) {
        const GgadTransition *rule = pairs ? g_hash_table_lookup(pairs, transition) : NULL;
        if (rule && has_lost_text(transition)) {
            restore(transition, rule);
            restored++;
        }
        report_loss(import, definition, transition);
    }
    if (!restored)
        return;
    /* The other .cdd files of the folder were only looked at, and the model does not depend on them. */
    ggad_file_list_add(import->files, script->file);
    add_missing_variables(import->project, definition, script);
    g_autofree char *name = g_filename_display_basename(script->file);
    GgadPlace place = ggad_place_of(definition, NULL);
    ggad_note(import->diagnostics, place,
              _("this file does not contain its guards and actions, so they were taken from '%s'"), name);
    if (script->transitions->len > g_hash_table_size(pairs))
        ggad_warn(import->diagnostics, place,
                  _("'%s' has transitions that are not in this drawing; open that file too, and compare them"), name);
}
