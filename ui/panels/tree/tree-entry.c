#include "ui/panels/tree/tree-entry.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/model/names.h"
#include "ui/document/describe.h"
#include "ui/document/find.h"
#include "ui/panels/common/kinds.h"

#define MAX_MATCHES 200U

G_DEFINE_FINAL_TYPE(GgadTreeEntry, ggad_tree_entry, G_TYPE_OBJECT)

static void ggad_tree_entry_finalize(GObject *object)
{
    GgadTreeEntry *self = GGAD_TREE_ENTRY(object);
    g_free(self->title);
    g_free(self->detail);
    g_array_unref(self->path);
    G_OBJECT_CLASS(ggad_tree_entry_parent_class)->finalize(object);
}

static void ggad_tree_entry_class_init(GgadTreeEntryClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ggad_tree_entry_finalize;
}

static void ggad_tree_entry_init(GgadTreeEntry *self)
{
    self->path = g_array_new(FALSE, FALSE, sizeof(GgadId));
}

const GgadId *ggad_tree_entry_path(const GgadTreeEntry *entry)
{
    return (const GgadId *)(gconstpointer)entry->path->data;
}

GBytes *ggad_tree_path_key(const GgadId *path, guint length)
{
    GByteArray *key = g_byte_array_new();
    for (guint i = 0; i < length; i++)
        if (!ggad_is_copy_step(path[i]))
            g_byte_array_append(key, (const guint8 *)&path[i], sizeof *path);
    return g_byte_array_free_to_bytes(key);
}

static bool has_path(const GgadTreeEntry *entry, const GgadId *path, guint length)
{
    return entry->path->len == length && (length == 0 || memcmp(entry->path->data, path, length * sizeof *path) == 0);
}

bool ggad_tree_entry_same_subject(const GgadTreeEntry *a, const GgadTreeEntry *b)
{
    return a->kind == b->kind && a->definition == b->definition && a->owner == b->owner && a->element == b->element &&
           has_path(a, ggad_tree_entry_path(b), b->path->len);
}

bool ggad_tree_entry_equal(const GgadTreeEntry *a, const GgadTreeEntry *b)
{
    return ggad_tree_entry_same_subject(a, b) && a->expandable == b->expandable && a->expanded == b->expanded &&
           a->current == b->current && g_str_equal(a->title, b->title) && g_str_equal(a->detail, b->detail);
}

static GgadTreeEntry *add_entry(GPtrArray *entries, GgadEntryKind kind, const char *title, const char *detail)
{
    GgadTreeEntry *entry = g_object_new(GGAD_TYPE_TREE_ENTRY, NULL);
    entry->kind = kind;
    entry->title = g_strdup(title);
    entry->detail = g_strdup(detail);
    g_ptr_array_add(entries, entry);
    return entry;
}

static void stand_for(GgadTreeEntry *entry, const GgadDefinition *definition)
{
    entry->definition = definition ? definition->id : GGAD_NO_ID;
    entry->icon = ggad_kind_icon(definition);
}

typedef struct {
    GgadView *view;
    GHashTable *expanded, *definitions;
    GPtrArray *entries;
} Listing;

static void add_components(const Listing *listing, const GgadTreeEntry *holder, const GgadDefinition *parent);

static void finish_instance(const Listing *listing, GgadTreeEntry *entry, const GgadDefinition *definition)
{
    guint length = 0;
    const GgadId *shown = ggad_view_path(listing->view, &length);
    stand_for(entry, definition);
    entry->current = ggad_view_has_instance(listing->view) && has_path(entry, shown, length);
    entry->expandable = definition && definition->components->len > 0;
    if (!entry->expandable)
        return;
    g_autoptr(GBytes) key = ggad_tree_path_key(ggad_tree_entry_path(entry), entry->path->len);
    entry->expanded = g_hash_table_contains(listing->expanded, key);
    if (entry->expanded)
        add_components(listing, entry, definition);
}

/* An array has one row, which stands for the copy that is shown, or else for the first. */
static void stand_for_copy(const Listing *listing, GgadTreeEntry *entry, const GgadComponent *array)
{
    guint length = 0;
    const GgadId *shown = ggad_view_path(listing->view, &length);
    const guint at = entry->path->len;
    const bool inside = length > at && has_path(entry, shown, at) && ggad_is_copy_step(shown[at]);
    const GgadId step = inside ? shown[at] : ggad_copy_step(0);
    const GgadProject *project = ggad_view_project(listing->view);
    g_autoptr(GgadDrawnInstance) parent = ggad_instance_follow(project, ggad_tree_entry_path(entry), at - 1);
    const guint32 size = ggad_instance_array_size(project, parent, array);
    g_array_append_val(entry->path, step);
    g_free(entry->detail);
    entry->detail = size ? g_strdup_printf("× %u", size) : g_strconcat("× ", array->copies, NULL);
    if (inside) {
        g_free(entry->title);
        entry->title = g_strdup_printf("%s[%u]", array->element.name, ggad_step_copy(step));
    }
}

static void add_components(const Listing *listing, const GgadTreeEntry *holder, const GgadDefinition *parent)
{
    GGAD_EACH(const GgadComponent, component, parent->components) {
        const GgadDefinition *definition =
            g_hash_table_lookup(listing->definitions, GUINT_TO_POINTER(component->definition));
        const char *type = definition ? definition->name : component->class_name;
        bool telling = type && !ggad_name_equal(type, component->element.name);
        GgadTreeEntry *entry =
            add_entry(listing->entries, GGAD_ENTRY_INSTANCE, component->element.name, telling ? type : "");
        entry->owner = parent->id;
        entry->element = component->element.id;
        g_array_append_vals(entry->path, holder->path->data, holder->path->len);
        g_array_append_val(entry->path, component->element.id);
        entry->depth = holder->depth + 1;
        if (component->copies)
            stand_for_copy(listing, entry, component);
        finish_instance(listing, entry, definition);
    }
}

static GHashTable *count_uses(const GgadProject *project)
{
    GHashTable *counts = g_hash_table_new(NULL, NULL);
    GGAD_EACH(const GgadDefinition, definition, project->definitions) {
        GGAD_EACH(const GgadComponent, component, definition->components) {
            gpointer key = GUINT_TO_POINTER(component->definition);
            g_hash_table_insert(counts, key, GUINT_TO_POINTER(GPOINTER_TO_UINT(g_hash_table_lookup(counts, key)) + 1));
        }
    }
    return counts;
}

static char *describe_use(bool top, guint uses)
{
    if (top)
        return g_strdup(_("runs"));
    if (uses == 0)
        return g_strdup(_("unused"));
    return uses > 1 ? g_strdup_printf("×%u", uses) : g_strdup("");
}

static void add_definitions(const Listing *listing, const GgadProject *project)
{
    g_autoptr(GHashTable) counts = count_uses(project);
    GGAD_EACH(const GgadDefinition, definition, project->definitions) {
        guint uses = GPOINTER_TO_UINT(g_hash_table_lookup(counts, GUINT_TO_POINTER(definition->id)));
        g_autofree char *detail = describe_use(definition->id == project->top, uses);
        GgadTreeEntry *entry = add_entry(listing->entries, GGAD_ENTRY_DEFINITION, definition->name, detail);
        stand_for(entry, definition);
        entry->current =
            !ggad_view_has_instance(listing->view) && definition->id == ggad_view_definition_id(listing->view);
    }
}

GPtrArray *ggad_tree_entries(GgadView *view, GHashTable *expanded)
{
    const GgadProject *project = ggad_view_project(view);
    g_autoptr(GHashTable) definitions = ggad_project_index(project);
    Listing listing = {view, expanded, definitions, g_ptr_array_new_with_free_func(g_object_unref)};
    const GgadDefinition *top = ggad_project_definition(project, project->top);
    if (top) {
        add_entry(listing.entries, GGAD_ENTRY_HEADING, _("Instances"), "");
        finish_instance(&listing, add_entry(listing.entries, GGAD_ENTRY_INSTANCE, top->name, ""), top);
    }
    add_entry(listing.entries, GGAD_ENTRY_HEADING, _("Definitions"), "");
    add_definitions(&listing, project);
    return listing.entries;
}

GPtrArray *ggad_tree_matches(GgadView *view, const char *words)
{
    const GgadProject *project = ggad_view_project(view);
    GPtrArray *entries = g_ptr_array_new_with_free_func(g_object_unref);
    g_autoptr(GArray) matches = ggad_find(project, words, MAX_MATCHES);
    for (guint i = 0; i < matches->len; i++) {
        GgadMatch match = g_array_index(matches, GgadMatch, i);
        const GgadDefinition *definition = ggad_project_definition(project, match.definition);
        const GgadElement *element = ggad_definition_find(definition, match.element);
        g_autofree char *title = element ? ggad_describe(project, definition, element) : g_strdup(definition->name);
        g_autofree char *detail =
            element ? g_strdup_printf(_("in %s"), definition->name) : g_strdup(ggad_kind_title(definition));
        GgadTreeEntry *entry = add_entry(entries, GGAD_ENTRY_MATCH, title, detail);
        entry->owner = match.definition;
        entry->element = match.element;
    }
    if (matches->len == 0)
        add_entry(entries, GGAD_ENTRY_HEADING, _("Nothing Found"), "");
    return entries;
}
