/* Seeded edits of every kind: each project on the way saves and reopens, and undo retraces them byte for byte. */
#include "engine/formats/rename.h"
#include "tests/document/fixture.h"
#include "ui/document/edit/clipboard.h"
#include "ui/document/edit/connect.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/group.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/document/edit/mentions.h"
#include "ui/document/edit/position.h"

#define SESSIONS 12
#define EDITS 150

typedef struct {
    GRand *random;
    GgadProject *project;
    GgadId in; /* the definition being edited */
    GgadProject *clipboard;
    char *refusal;
} Session;

static const char *const names[] = {"a", "in", "out", "held", "Año", "_x1", "first", "keep", "pi", "<b>", "../x", ""};
static const char *const labels[] = {
    "",
    "any(in)",
    "any(",
    "job > 2 keep { push(jobs, job); }",
    "[x < 1] out!x { x = x + 1; }",
    "} ] {",
    "a & \"b\" < c",
    "[",
    "ñ!λ { ; ; }",
};

static guint below(Session *session, gsize limit)
{
    return (guint)g_rand_int_range(session->random, 0, (gint32)limit);
}
#define ONE_OF(session, array) (array)[below(session, G_N_ELEMENTS(array))]

static GgadPoint any_point(Session *session)
{
    return (GgadPoint){g_rand_double_range(session->random, -900, 900),
                       g_rand_double_range(session->random, -900, 900)};
}

static const GgadDefinition *shown(Session *session)
{
    return ggad_project_definition(session->project, session->in);
}

static GgadId any_of(Session *session, GgadElementKind kind)
{
    const GPtrArray *elements = ggad_definition_elements(shown(session), kind);
    return elements->len ? ((GgadElement *)elements->pdata[below(session, elements->len)])->id : GGAD_NO_ID;
}

static GArray *any_selection(Session *session, guint one_in)
{
    GArray *ids = id_list();
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT; kind++)
        GGAD_EACH(const GgadElement, element, ggad_definition_elements(shown(session), kind))
            if (below(session, one_in) == 0)
                g_array_append_val(ids, element->id);
    return ids;
}
#define IDS(array) (const GgadId *)(gconstpointer)(array)->data, (array)->len

static void add_something(Session *session)
{
    GgadPoint point = any_point(session);
    const GgadPoint *position = below(session, 4) ? &point : NULL;
    guint choice = below(session, 6);
    if (choice == 0 || shown(session)->kind == GGAD_DEFINITION_CELL_SPACE)
        ggad_edit_add_port(session->project, session->in, below(session, 2), NULL, position);
    else if (choice == 1)
        ggad_edit_add_note(session->project, session->in, ONE_OF(session, labels), position);
    else if (shown(session)->kind == GGAD_DEFINITION_ATOMIC && choice == 2)
        ggad_edit_add_variable(session->project, session->in, NULL, below(session, 2));
    else if (shown(session)->kind == GGAD_DEFINITION_ATOMIC)
        ggad_edit_add_state(session->project, session->in, NULL, position);
    else if (choice == 2)
        ggad_edit_add_class(session->project, session->in, below(session, 2) ? "Queue" : "Unknown", position);
    else
        ggad_edit_add_component(session->project, session->in, (GgadDefinitionKind)below(session, 3), NULL, position);
}

static GgadLinkEnd any_end(Session *session)
{
    const GgadPort *port = ggad_definition_find(shown(session), any_of(session, GGAD_ELEMENT_PORT));
    if (port && below(session, 3) == 0)
        return (GgadLinkEnd){GGAD_NO_ID, port->element.name, port->direction};
    return (GgadLinkEnd){below(session, 5) ? any_of(session, GGAD_ELEMENT_COMPONENT) : GGAD_NO_ID};
}

static void draw_line(Session *session)
{
    GgadId source = any_of(session, GGAD_ELEMENT_STATE), target = any_of(session, GGAD_ELEMENT_STATE);
    GgadId old = below(session, 4) ? GGAD_NO_ID : any_of(session, source ? GGAD_ELEMENT_TRANSITION : GGAD_ELEMENT_LINK);
    GgadLinkEnd start = any_end(session), end = any_end(session);
    if (source && old) {
        ggad_edit_reattach_transition(session->project, session->in, old, source, target);
        ggad_edit_set_internal(session->project, session->in, old, below(session, 2));
    } else if (source) {
        GgadId id =
            add_labelled(session->project, session->in, source, target, below(session, 2), ONE_OF(session, labels));
        g_autoptr(GArray) missing = ggad_undeclared(shown(session), NULL, ggad_definition_find(shown(session), id));
        ggad_edit_declare(session->project, session->in, missing);
    } else if (shown(session)->kind == GGAD_DEFINITION_COUPLED && (start.port || start.component)) {
        ggad_edit_connect(session->project, session->in, start, end, old, &session->refusal);
    }
}

static void delete_some(Session *session)
{
    g_autoptr(GArray) ids = any_selection(session, 8);
    ggad_edit_delete(session->project, session->in, IDS(ids));
}

static void rename_one(Session *session)
{
    static const GgadElementKind kinds[] = {GGAD_ELEMENT_PORT, GGAD_ELEMENT_STATE, GGAD_ELEMENT_VARIABLE,
                                            GGAD_ELEMENT_COMPONENT};
    GgadElementKind kind = ONE_OF(session, kinds);
    GgadId id = any_of(session, kind);
    const char *name = ONE_OF(session, names);
    if ((session->refusal = ggad_rename_refusal(session->project, session->in, id, name)))
        return;
    if (id && kind == GGAD_ELEMENT_COMPONENT)
        ggad_edit_rename_component(session->project, session->in, id, name);
    else
        ggad_rename(session->project, session->in, id, name);
}

static void move_some(Session *session)
{
    g_autoptr(GArray) ids = any_selection(session, 3);
    g_autoptr(GgadScene) scene = ggad_scene_new(session->project, session->in);
    GgadId line =
        any_of(session, shown(session)->kind == GGAD_DEFINITION_ATOMIC ? GGAD_ELEMENT_TRANSITION : GGAD_ELEMENT_LINK);
    guint choice = below(session, 4);
    if (choice == 0)
        ggad_edit_align(session->project, session->in, scene, IDS(ids), below(session, 2), below(session, 3) / 2.0);
    else if (choice == 1)
        ggad_edit_distribute(session->project, session->in, scene, IDS(ids), below(session, 2));
    else if (choice == 2 && line)
        ggad_scene_store_bend(scene, ggad_project_edit(session->project, session->in), line, 0, true,
                              any_point(session));
    else
        ggad_edit_move(session->project, session->in, scene, IDS(ids), any_point(session));
}

static void use_clipboard(Session *session)
{
    g_autoptr(GArray) ids = any_selection(session, 4);
    g_autoptr(GArray) added = id_list();
    guint choice = below(session, 3);
    if (choice == 0) {
        ggad_edit_duplicate(session->project, session->in, IDS(ids), any_point(session), added);
    } else if (choice == 1 && session->clipboard) {
        session->refusal =
            ggad_edit_paste(session->project, session->in, session->clipboard, any_point(session), added);
    } else {
        ggad_project_free(session->clipboard);
        session->clipboard = ggad_fragment_new(session->project, session->in, IDS(ids));
        assert_sound(session->clipboard);
    }
}

static void change_hierarchy(Session *session)
{
    GgadProject *project = session->project;
    g_autoptr(GArray) ids = any_selection(session, 2);
    const GgadComponent *component = ggad_definition_find(shown(session), any_of(session, GGAD_ELEMENT_COMPONENT));
    GgadId other = ((GgadDefinition *)project->definitions->pdata[below(session, project->definitions->len)])->id;
    guint choice = below(session, 6);
    if (!component || choice == 0) {
        if (!(session->refusal = ggad_instantiate_refusal(project, session->in, other)))
            ggad_edit_instantiate(project, session->in, other, NULL);
    } else if (choice == 1) {
        ggad_edit_group(project, session->in, IDS(ids));
    } else if (choice == 2 && component->definition) {
        ggad_edit_make_unique(project, session->in, component->element.id);
    } else if (choice == 3) {
        ggad_edit_reorder(project, session->in, component->element.id, below(session, 5));
    } else if (!(session->refusal = ggad_ungroup_refusal(project, session->in, component->element.id))) {
        ggad_edit_ungroup(project, session->in, component->element.id, NULL);
    }
}

static void edit_at_random(Session *session, GgadDocument *document)
{
    static void (*const edits[])(Session *) = {
        add_something, add_something, draw_line,     draw_line,        draw_line,        delete_some,
        rename_one,    move_some,     use_clipboard, change_hierarchy, change_hierarchy,
    };
    GgadProject *project = session->project = ggad_document_begin(document, "Edit");
    session->in =
        ((GgadDefinition *)project->definitions->pdata[below(session, MIN(project->definitions->len, 5))])->id;
    static void (*const port_edits[])(Session *) = {add_something, delete_some, rename_one};
    if (shown(session)->kind == GGAD_DEFINITION_CELL_SPACE)
        ONE_OF(session, port_edits)(session);
    else
        ONE_OF(session, edits)(session);
    if (session->refusal)
        ggad_document_cancel(document);
    else
        ggad_document_commit(document);
    g_clear_pointer(&session->refusal, g_free);
}

static void count_change(guint *count)
{
    ++*count;
}

static void run_session(guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GgadDocument) document = fixture_document();
    g_autoptr(GgadView) view = ggad_view_new(document);
    g_autoptr(GPtrArray) saves = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(saves, saved_bytes(document));
    guint steps = 0;
    g_signal_connect_swapped(document, "changed", G_CALLBACK(count_change), &steps);
    Session session = {random};
    for (int i = 0; i < EDITS; i++) {
        edit_at_random(&session, document);
        assert_sound(ggad_document_project(document));
        g_autofree char *bytes = saved_bytes(document);
        if (steps == saves->len)
            g_ptr_array_add(saves, g_steal_pointer(&bytes));
        else
            g_assert_cmpstr(bytes, ==, saves->pdata[saves->len - 1]);
    }
    ggad_project_free(session.clipboard);
    ggad_document_check_now(document);
    g_assert_cmpuint(saves->len, >, EDITS / 3);

    for (guint i = saves->len - 1; i-- > 0;) {
        ggad_document_undo(document);
        g_autofree char *bytes = saved_bytes(document);
        g_assert_cmpstr(bytes, ==, saves->pdata[i]);
        g_assert_nonnull(ggad_view_definition(view));
    }
    g_assert_false(ggad_document_modified(document));
    while (ggad_document_redo_name(document))
        ggad_document_redo(document);
    g_autofree char *last = saved_bytes(document);
    g_assert_cmpstr(last, ==, saves->pdata[saves->len - 1]);
}

static void test_random_edits(void)
{
    for (guint32 seed = 1; seed <= (g_test_thorough() ? 20 * SESSIONS : SESSIONS); seed++)
        run_session(seed);
}

void add_random_tests(void)
{
    g_test_add_func("/random-edits/save-reopen-and-undo", test_random_edits);
}
