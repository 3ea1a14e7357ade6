#include "ui/document/view.h"

#include <string.h>

#include "ui/document/edit/ids.h"

struct _GgadView {
    GObject parent_instance;
    GgadDocument *document;
    GgadId definition;
    GgadId top; /* when the path was made */
    bool has_instance;
    GArray *path, *selection; /* GgadId */
    GHashTable *selected;
};

enum {
    NAVIGATED,
    SELECTION_CHANGED,
    REVEALED,
    SIGNAL_COUNT
};
static guint signals[SIGNAL_COUNT];

G_DEFINE_FINAL_TYPE(GgadView, ggad_view, G_TYPE_OBJECT)

static GArray *id_array(const GgadId *ids, guint count)
{
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(GgadId)), ids, count);
}

static bool holds_ids(const GArray *array, const GgadId *ids, guint count)
{
    return array->len == count && (count == 0 || memcmp(array->data, ids, count * sizeof *ids) == 0);
}

static void ggad_view_finalize(GObject *object)
{
    GgadView *self = GGAD_VIEW(object);
    g_object_unref(self->document);
    g_array_unref(self->path);
    g_array_unref(self->selection);
    g_hash_table_unref(self->selected);
    G_OBJECT_CLASS(ggad_view_parent_class)->finalize(object);
}

static void ggad_view_class_init(GgadViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ggad_view_finalize;
    GType type = GGAD_TYPE_VIEW;
    signals[NAVIGATED] = g_signal_new("navigated", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[SELECTION_CHANGED] =
        g_signal_new("selection-changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[REVEALED] = g_signal_new("revealed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                                     G_TYPE_UINT, G_TYPE_UINT);
}

static void ggad_view_init(GgadView *self)
{
    self->path = id_array(NULL, 0);
    self->selection = id_array(NULL, 0);
    self->selected = g_hash_table_new(NULL, NULL);
}

static GHashTable *present_among(const GgadDefinition *definition, const GgadId *elements, guint count)
{
    g_autoptr(GHashTable) wanted = ggad_id_set_new(elements, count);
    GHashTable *present = ggad_id_map_new();
    for (GgadElementKind kind = 0; definition && count > 0 && kind < GGAD_ELEMENT_KIND_COUNT; kind++)
        GGAD_EACH(const GgadElement, element, ggad_definition_elements(definition, kind))
            if (ggad_id_map_has(wanted, element->id))
                ggad_id_map_set(present, element->id, element->id);
    return present;
}

/* Returns whether it changed. `elements` may point into the selection. */
static bool store_selection(GgadView *self, const GgadId *elements, guint count)
{
    g_autoptr(GHashTable) present = present_among(ggad_view_definition(self), elements, count);
    g_autoptr(GArray) old = self->selection;
    self->selection = id_array(NULL, 0);
    g_hash_table_remove_all(self->selected);
    for (guint i = 0; i < count; i++)
        if (ggad_id_map_has(present, elements[i]) && g_hash_table_add(self->selected, GUINT_TO_POINTER(elements[i])))
            g_array_append_val(self->selection, elements[i]);
    return !holds_ids(old, ggad_ids(self->selection), self->selection->len);
}

static void go(GgadView *self, GgadId definition, bool has_instance, const GgadId *path, guint length)
{
    GgadId top = ggad_view_project(self)->top;
    if (definition == self->definition && has_instance == self->has_instance && top == self->top &&
        holds_ids(self->path, path, length))
        return;
    g_autoptr(GArray) old_path = self->path;
    self->path = id_array(path, length);
    self->top = top;
    self->has_instance = has_instance;
    bool deselected = definition != self->definition && store_selection(self, NULL, 0);
    self->definition = definition;
    g_signal_emit(self, signals[NAVIGATED], 0);
    if (deselected)
        g_signal_emit(self, signals[SELECTION_CHANGED], 0);
}

static void go_to_instance(GgadView *self, const GgadDrawnInstance *instance)
{
    go(self, instance->definition ? instance->definition->id : GGAD_NO_ID, instance->definition != NULL,
       ggad_ids(instance->path), instance->path->len);
}

static void go_to_first_instance(GgadView *self, GgadId definition)
{
    g_autoptr(GPtrArray) paths = ggad_instance_paths(ggad_view_project(self), definition, 1);
    const GArray *path = paths->len ? paths->pdata[0] : NULL;
    go(self, definition, path != NULL, path ? ggad_ids(path) : NULL, path ? path->len : 0);
}

static void follow_edit(GgadView *self)
{
    const GgadProject *project = ggad_view_project(self);
    g_autoptr(GgadDrawnInstance) reached = ggad_instance_nearest(project, ggad_ids(self->path), self->path->len);
    bool intact = self->has_instance && self->top == project->top && reached->whole;
    if (!intact && ggad_view_definition(self))
        go_to_first_instance(self, self->definition);
    else
        go_to_instance(self, reached);
    ggad_view_select(self, ggad_ids(self->selection), self->selection->len);
}

static void show_travel(GgadView *self, const GgadProject *left)
{
    g_autoptr(GArray) elements = id_array(NULL, 0);
    GgadId definition = ggad_change_locate(left, ggad_view_project(self), self->definition, elements);
    if (definition == GGAD_NO_ID)
        return;
    ggad_view_show_definition(self, definition);
    if (elements->len == 0)
        return;
    ggad_view_select(self, ggad_ids(elements), elements->len);
    g_signal_emit(self, signals[REVEALED], 0, ggad_ids(elements)[0], GGAD_FIELD_NONE);
}

GgadView *ggad_view_new_watching(GgadDocument *document, const GgadId *path, guint length)
{
    GgadView *self = g_object_new(GGAD_TYPE_VIEW, NULL);
    self->document = g_object_ref(document);
    g_signal_connect_object(document, "changed", G_CALLBACK(follow_edit), self, G_CONNECT_SWAPPED);
    ggad_view_show_path(self, path, length);
    return self;
}

GgadView *ggad_view_new(GgadDocument *document)
{
    GgadView *self = ggad_view_new_watching(document, NULL, 0);
    g_signal_connect_object(document, "travelled", G_CALLBACK(show_travel), self, G_CONNECT_SWAPPED);
    return self;
}

GgadDocument *ggad_view_document(GgadView *view)
{
    return view->document;
}

const GgadProject *ggad_view_project(GgadView *view)
{
    return ggad_document_project(view->document);
}

GgadId ggad_view_definition_id(GgadView *view)
{
    return view->definition;
}

const GgadDefinition *ggad_view_definition(GgadView *view)
{
    return ggad_project_definition(ggad_view_project(view), view->definition);
}

bool ggad_view_has_instance(GgadView *view)
{
    return view->has_instance;
}

const GgadId *ggad_view_path(GgadView *view, guint *length)
{
    *length = view->path->len;
    return ggad_ids(view->path);
}

GgadDrawnInstance *ggad_view_instance(GgadView *view)
{
    return view->has_instance ? ggad_instance_follow(ggad_view_project(view), ggad_ids(view->path), view->path->len)
                              : NULL;
}

const GgadComponent *ggad_view_component(GgadView *view)
{
    g_autoptr(GgadDrawnInstance) instance = ggad_view_instance(view);
    return instance && instance->whole ? instance->component : NULL;
}

void ggad_view_show_path(GgadView *view, const GgadId *path, guint length)
{
    g_autoptr(GgadDrawnInstance) instance = ggad_instance_follow(ggad_view_project(view), path, length);
    go_to_instance(view, instance);
}

void ggad_view_show_definition(GgadView *view, GgadId definition)
{
    if (definition != view->definition && ggad_project_definition(ggad_view_project(view), definition))
        go_to_first_instance(view, definition);
}

bool ggad_view_enter_copy(GgadView *view, GgadId component, guint32 copy)
{
    const GgadDefinition *definition =
        ggad_instance_type(ggad_view_project(view), ggad_view_definition(view), component);
    if (!definition)
        return false;
    const GgadId steps[] = {component, ggad_copy_step(copy)};
    g_autoptr(GArray) path = g_array_append_vals(g_array_copy(view->path), steps, G_N_ELEMENTS(steps));
    if (view->has_instance)
        ggad_view_show_path(view, ggad_ids(path), path->len);
    else
        go(view, definition->id, false, NULL, 0);
    return true;
}

bool ggad_view_enter(GgadView *view, GgadId component)
{
    return ggad_view_enter_copy(view, component, 0);
}

static GgadId *last_copy_step(const GArray *path)
{
    for (guint i = path->len; i-- > 0;)
        if (ggad_is_copy_step(g_array_index(path, GgadId, i)))
            return &g_array_index(path, GgadId, i);
    return NULL;
}

void ggad_view_show_copy(GgadView *view, guint32 copy)
{
    g_autoptr(GArray) path = g_array_copy(view->path);
    GgadId *step = last_copy_step(path);
    if (!step)
        return;
    *step = ggad_copy_step(copy);
    ggad_view_show_path(view, ggad_ids(path), path->len);
}

/* The way out of a definition that the top does not use: the first definition that holds it, or else the top. */
static GgadId find_holder(GgadView *self, GgadId *component)
{
    const GgadProject *project = ggad_view_project(self);
    GGAD_EACH(const GgadDefinition, definition, project->definitions) {
        GGAD_EACH(const GgadComponent, candidate, definition->components) {
            if (candidate->definition == self->definition) {
                *component = candidate->element.id;
                return definition->id;
            }
        }
    }
    return project->top;
}

bool ggad_view_can_leave(GgadView *view)
{
    return view->has_instance ? view->path->len > 0 : view->definition != GGAD_NO_ID;
}

void ggad_view_leave(GgadView *view)
{
    if (!ggad_view_can_leave(view))
        return;
    GgadId component = GGAD_NO_ID;
    if (view->has_instance) {
        const guint length = ggad_path_parent_length(ggad_ids(view->path), view->path->len);
        component = ggad_ids(view->path)[length];
        ggad_view_show_path(view, ggad_ids(view->path), length);
    } else {
        ggad_view_show_definition(view, find_holder(view, &component));
    }
    ggad_view_select_one(view, component);
}

void ggad_view_reveal(GgadView *view, GgadId definition, GgadId element, GgadField field)
{
    ggad_view_show_definition(view, definition);
    if (definition != view->definition || definition == GGAD_NO_ID)
        return;
    if (!ggad_definition_find(ggad_view_definition(view), element))
        element = GGAD_NO_ID;
    ggad_view_select_one(view, element);
    g_signal_emit(view, signals[REVEALED], 0, element, field);
}

const GgadId *ggad_view_selection(GgadView *view, guint *count)
{
    *count = view->selection->len;
    return ggad_ids(view->selection);
}

const GgadElement *ggad_view_selected(GgadView *view)
{
    const GgadDefinition *definition = ggad_view_definition(view);
    return definition && view->selection->len == 1 ? ggad_definition_find(definition, ggad_ids(view->selection)[0])
                                                   : NULL;
}

bool ggad_view_is_selected(GgadView *view, GgadId element)
{
    return g_hash_table_contains(view->selected, GUINT_TO_POINTER(element));
}

void ggad_view_select(GgadView *view, const GgadId *elements, guint count)
{
    if (store_selection(view, elements, count))
        g_signal_emit(view, signals[SELECTION_CHANGED], 0);
}

void ggad_view_select_one(GgadView *view, GgadId element)
{
    ggad_view_select(view, &element, element != GGAD_NO_ID);
}

void ggad_view_toggle(GgadView *view, GgadId element)
{
    g_autoptr(GArray) selection = id_array(NULL, 0);
    for (guint i = 0; i < view->selection->len; i++)
        if (ggad_ids(view->selection)[i] != element)
            g_array_append_val(selection, ggad_ids(view->selection)[i]);
    if (!ggad_view_is_selected(view, element))
        g_array_append_val(selection, element);
    ggad_view_select(view, ggad_ids(selection), selection->len);
}
