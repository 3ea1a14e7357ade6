/* Seeded edits of every kind. Each project on the way saves and reopens, and undo retraces them byte for byte. In each,
 * cut then paste in place changes no result, nor do grouping, ungrouping and duplicating a definition, and whatever
 * refuses a run is among the problems. */
#include <string.h>

#include "engine/formats/rename.h"
#include "engine/sim/run.h"
#include "tests/document/fixture.h"
#include "ui/document/edit/arrays.h"
#include "ui/document/edit/clipboard.h"
#include "ui/document/edit/connect.h"
#include "ui/document/edit/elements.h"
#include "ui/document/edit/group.h"
#include "ui/document/edit/hierarchy.h"
#include "ui/document/edit/mentions.h"
#include "ui/document/edit/parameters.h"
#include "ui/document/edit/position.h"
#include "ui/document/instances.h"

#define SESSIONS 12
#define EDITS 150
/* Of one run, since random links can make a loop that never ends. */
#define MOST_TRANSITIONS 500

typedef struct {
    GRand *random;
    GgadProject *project;
    GgadId in; /* the definition being edited */
    GgadClipping *clipboard;
    char *refusal;
    bool careful; /* cancels every edit that leaves a run without outputs, or few runs would have any */
} Session;

/* How often the properties had something to show. */
typedef struct {
    guint runs_with_output, cuts_that_changed_the_run, refusals, refusals_by_rows, regrouped_arrays, lifted_parameters;
} Tally;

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
    ggad_edit_write_out_parameters(session->project, session->in, IDS(ids));
    ggad_edit_delete(session->project, session->in, IDS(ids));
}

static void rename_one(Session *session)
{
    static const GgadElementKind kinds[] = {GGAD_ELEMENT_PORT, GGAD_ELEMENT_STATE, GGAD_ELEMENT_VARIABLE,
                                            GGAD_ELEMENT_COMPONENT, GGAD_ELEMENT_FUNCTION};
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
    guint choice = below(session, 5);
    if (choice == 0) {
        ggad_edit_duplicate(session->project, session->in, IDS(ids), any_point(session), added);
    } else if (choice <= 2 && session->clipboard) {
        const GgadId cut_from = session->clipboard->cut.definition;
        const GgadId target =
            choice == 2 && ggad_project_definition(session->project, cut_from) ? cut_from : session->in;
        session->refusal = paste_clipping(session->project, target, session->clipboard, any_point(session));
    } else {
        ggad_clipping_free(session->clipboard);
        session->clipboard = choice == 3 ? ggad_edit_cut(session->project, session->in, IDS(ids))
                                         : ggad_clipping_new(session->project, session->in, IDS(ids));
    }
}

static void set_own_value(Session *session)
{
    GgadComponent *component =
        ggad_definition_find(ggad_project_edit(session->project, session->in), any_of(session, GGAD_ELEMENT_COMPONENT));
    const GgadDefinition *type = component ? ggad_project_definition(session->project, component->definition) : NULL;
    if (!type || type->variables->len == 0)
        return;
    const GgadElement *variable = type->variables->pdata[below(session, type->variables->len)];
    ggad_component_set_parameter(component, variable->name, below(session, 2) ? "100" : "0.5");
}

static void edit_array(Session *session)
{
    static const char *const sizes[] = {"", "2", "3", "n", "n + 1"};
    static const char *const values[] = {"i", "unit * (i + 1)", "n", "weights[0]", "\"red\""};
    static const char *const copies[] = {"", "0", "n - 1", "i", "i - 1"};
    GgadProject *project = session->project;
    GgadDefinition *coupled = ggad_project_edit(project, session->in);
    const GgadComponent *component = ggad_definition_find(coupled, any_of(session, GGAD_ELEMENT_COMPONENT));
    GgadLink *link = ggad_definition_find(coupled, any_of(session, GGAD_ELEMENT_LINK));
    g_autoptr(GArray) choices = link ? ggad_copy_choices(coupled, link) : NULL;
    const GgadDefinition *type = component ? ggad_project_definition(project, component->definition) : NULL;
    const GPtrArray *settable = !type ? NULL : below(session, 3) ? type->variables : type->functions;
    if (choices && choices->len && below(session, 2)) {
        ggad_link_choose_copies(coupled, link, g_array_index(choices, GgadCopyChoice, below(session, choices->len)));
        if (link->to_copy && below(session, 2))
            ggad_link_type_copy(link, GGAD_FIELD_TO_COPY, ONE_OF(session, copies));
        ggad_edit_add_missing_parameters(project, session->in, link->element.id, NULL);
        session->refusal = ggad_link_repeat_refusal(coupled, link);
    } else if (component) {
        const GgadId id = component->element.id;
        if (settable && settable->len && below(session, 2))
            ggad_edit_type_value(project, session->in, id,
                                 ((const GgadElement *)settable->pdata[below(session, settable->len)])->name,
                                 ONE_OF(session, values));
        else
            ggad_edit_set_copies(project, session->in, id, ONE_OF(session, sizes));
        ggad_edit_add_missing_parameters(project, session->in, id, NULL);
    }
}

static void add_behaviour(Session *session)
{
    GgadDefinition *atomic = ggad_project_edit(session->project, session->in);
    GgadState *initial = ggad_definition_find(atomic, atomic->initial);
    const GgadElement *variable = ggad_definition_find(atomic, any_of(session, GGAD_ELEMENT_VARIABLE));
    if (!initial || !variable)
        return;
    if (!ggad_definition_any_state(atomic) && below(session, 2)) {
        const GgadId mark = add_mark(session->project, session->in);
        add_labelled(session->project, session->in, mark, mark, false, "any(in)");
        return;
    }
    g_autofree char *name = ggad_definition_unique_name(atomic, GGAD_ELEMENT_FUNCTION, "f");
    g_autofree char *start = g_strdup_printf("%s = %s(%s);", variable->name, name, variable->name);
    add_function(session->project, session->in, name, "v + 1");
    ggad_text_set(&initial->start, start);
}

static void add_plot(Session *session)
{
    g_autoptr(GPtrArray) paths = ggad_instance_paths(session->project, session->in, 4);
    const GgadId variable = any_of(session, GGAD_ELEMENT_VARIABLE);
    if (paths->len == 0 || variable == GGAD_NO_ID)
        return;
    const GArray *path = paths->pdata[below(session, paths->len)];
    GgadPlot *plot = ggad_plot_new(GGAD_PLOT_VARIABLE);
    g_array_append_vals(plot->path, path->data, path->len);
    plot->element = variable;
    g_ptr_array_add(session->project->plots, plot);
}

static void add_breakpoint(Session *session)
{
    g_autoptr(GPtrArray) paths = ggad_instance_paths(session->project, session->in, 4);
    const GgadId element = any_of(session, below(session, GGAD_ELEMENT_NOTE));
    GArray *path = paths->len && below(session, 2) ? paths->pdata[below(session, paths->len)] : NULL;
    const GgadBreakpoint breakpoint = {ggad_project_new_id(session->project), session->in, element, .path = path,
                                       .enabled = true};
    if (element != GGAD_NO_ID)
        g_ptr_array_add(session->project->breakpoints, ggad_breakpoint_copy(&breakpoint));
}

static void change_what_runs(Session *session)
{
    const GgadPort *port = ggad_definition_find(shown(session), any_of(session, GGAD_ELEMENT_PORT));
    GgadScenario *scenario = ggad_project_scenario(session->project, session->project->scenario);
    if (below(session, 4) == 0)
        session->project->top = session->in;
    else if (port)
        ggad_rows_append(scenario->inputs, (4 + below(session, 20)) * GGAD_SECOND, port->element.name,
                         below(session, 9));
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
        if (!(session->refusal = ggad_group_refusal(project, session->in, IDS(ids))))
            ggad_edit_group(project, session->in, IDS(ids));
    } else if (choice == 2 && component->definition) {
        ggad_edit_make_unique(project, session->in, component->element.id);
    } else if (choice == 3) {
        ggad_edit_reorder(project, session->in, component->element.id, below(session, 5));
    } else if (!(session->refusal = ggad_ungroup_refusal(project, session->in, component->element.id))) {
        ggad_edit_ungroup(project, session->in, component->element.id, NULL);
    }
}

static void write_event(GgadRun *run, const GgadEvent *event, gpointer text)
{
    g_string_append_printf(text, "%s %s %u %u %g\n", event->kind == GGAD_EVENT_TOP_OUTPUT ? "output" : "step",
                           ggad_time_short_text(event->time).text, event->node,
                           event->kind == GGAD_EVENT_TOP_OUTPUT ? event->port : event->to, event->value);
}

/* Every transition and output, in both modes. NULL if the run is refused, for the reasons added to `refusals`. */
static char *history_of(const GgadProject *project, GgadDiagnostics *refusals)
{
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, refusals);
    g_autoptr(GgadScenario) scenario = ggad_scenario_copy(ggad_project_scenario(project, project->scenario));
    g_autoptr(GString) text = g_string_new(NULL);
    for (scenario->mode = GGAD_MODE_PARALLEL; scenario->mode <= GGAD_MODE_CLASSIC; scenario->mode++) {
        g_autoptr(GgadRun) run = program ? ggad_run_new_for_scenario(program, scenario, NULL, refusals) : NULL;
        if (!run)
            return NULL;
        ggad_run_observe(run, GGAD_EVENT_TOP_OUTPUT | GGAD_EVENT_TRANSITIONS, write_event, text);
        const GgadRunStatus status = ggad_run_advance(run, scenario->until, MOST_TRANSITIONS);
        g_string_append_printf(text, "ended %d\n", status);
    }
    return g_strdup(text->str);
}

static gboolean same_error(gconstpointer first, gconstpointer second)
{
    const GgadDiagnostic *a = first, *b = second;
    return a->severity == b->severity && g_str_equal(a->message, b->message);
}

static void assert_refusals_are_problems(const GgadProject *project, const GgadDiagnostics *refusals, Tally *tally)
{
    g_autoptr(GgadDocument) document = ggad_document_new_for_project(ggad_project_copy(project));
    ggad_document_check_now(document);
    GPtrArray *problems = (GPtrArray *)ggad_document_problems(document);
    g_assert_cmpuint(ggad_diagnostics_count(refusals, GGAD_SEVERITY_ERROR), >, 0);
    tally->refusals++;
    GGAD_EACH(const GgadDiagnostic, refusal, refusals) {
        guint index = 0;
        if (refusal->severity != GGAD_SEVERITY_ERROR)
            continue;
        if (!g_ptr_array_find_with_equal_func(problems, refusal, same_error, &index))
            g_error("\"%s\" is not among\n%s", refusal->message, ggad_diagnostics_format(problems));
        tally->refusals_by_rows += ((const GgadDiagnostic *)problems->pdata[index])->element == project->scenario;
    }
}

static void assert_cut_and_paste_changes_nothing(Session *session, const char *history, Tally *tally)
{
    if (!shown(session) || shown(session)->space)
        return;
    g_autoptr(GgadProject) project = ggad_project_copy(session->project);
    g_autoptr(GArray) ids = any_selection(session, 1 + below(session, 6));
    g_autoptr(GgadClipping) clipping = ggad_edit_cut(project, session->in, IDS(ids));
    g_autofree char *after_cut = history ? history_of(project, NULL) : NULL;
    tally->cuts_that_changed_the_run += g_strcmp0(after_cut, history) != 0;
    g_assert_cmpstr(paste_clipping(project, session->in, clipping, (GgadPoint){0, 0}), ==, NULL);
    g_autofree char *after_paste = history_of(project, NULL);
    g_assert_cmpstr(after_paste, ==, history);
    /* Plots and the like show in no run. A paste of nothing only places what had no position. */
    g_assert_cmpuint(ggad_change_between(session->project, project) & (ids->len ? ~0U : ~(guint)GGAD_CHANGE_DRAWING),
                     ==, 0);
}

/* The lines of a history that do not depend on the hierarchy. */
static char *outputs_in(const char *history)
{
    g_assert_nonnull(history);
    GString *outputs = g_string_new(NULL);
    g_auto(GStrv) lines = g_strsplit(history, "\n", -1);
    for (char **line = lines; *line; line++)
        if (!g_str_has_prefix(*line, "step"))
            g_string_append_printf(outputs, "%s\n", *line);
    return g_string_free(outputs, FALSE);
}

static void assert_same_outputs(const GgadProject *project, const char *history)
{
    assert_no_errors(project);
    g_autofree char *now = history_of(project, NULL);
    g_autofree char *expected = outputs_in(history), *found = outputs_in(now);
    g_assert_cmpstr(found, ==, expected);
}

/* One component alone, since a group of several may change their order. */
static void assert_regrouping_changes_nothing(Session *session, const char *history, Tally *tally)
{
    const GgadId chosen = shown(session) ? any_of(session, GGAD_ELEMENT_COMPONENT) : GGAD_NO_ID;
    if (!chosen)
        return;
    g_autoptr(GgadProject) project = ggad_project_copy(session->project);
    const GgadComponent *component = ggad_definition_find(shown(session), chosen);
    if (component->definition)
        ggad_edit_make_unique(project, session->in, chosen);
    g_autofree char *not_ungrouped = ggad_ungroup_refusal(project, session->in, chosen);
    g_autofree char *not_grouped = ggad_group_refusal(project, session->in, &chosen, 1);
    GgadId group = not_ungrouped ? GGAD_NO_ID : chosen;
    if (!group && !not_grouped) {
        group = ggad_edit_group(project, session->in, &chosen, 1);
        assert_same_outputs(project, history);
        tally->regrouped_arrays += component->copies != NULL;
    }
    g_autofree char *refusal = ggad_ungroup_refusal(project, session->in, group);
    if (!refusal) {
        tally->lifted_parameters +=
            ggad_instance_type(project, ggad_project_definition(project, session->in), group)->variables->len;
        ggad_edit_ungroup(project, session->in, group, NULL);
    }
    assert_same_outputs(project, history);
}

/* Returns whether the project runs and has outputs. */
static bool check_properties(Session *session, Tally *tally)
{
    g_autoptr(GgadDiagnostics) refusals = ggad_diagnostics_new();
    g_autofree char *history = history_of(session->project, refusals);
    const bool has_output = history && strstr(history, "output");
    tally->runs_with_output += has_output;
    if (!history)
        assert_refusals_are_problems(session->project, refusals, tally);
    assert_cut_and_paste_changes_nothing(session, history, tally);
    if (has_output)
        assert_regrouping_changes_nothing(session, history, tally);
    return has_output;
}

static void edit_at_random(Session *session, GgadDocument *document, Tally *tally)
{
    static void (*const edits[])(Session *) = {
        add_something, add_something, draw_line,        draw_line,        draw_line,        delete_some,
        rename_one,    move_some,     use_clipboard,    change_hierarchy, change_hierarchy, use_clipboard,
        set_own_value, add_plot,      change_what_runs, add_breakpoint,   add_breakpoint,   edit_array,
        edit_array,    edit_array,    edit_array,       add_behaviour,
    };
    GgadProject *project = session->project = ggad_document_begin(document, "Edit");
    session->in =
        ((GgadDefinition *)project->definitions->pdata[below(session, MIN(project->definitions->len, 5))])->id;
    static void (*const port_edits[])(Session *) = {add_something, delete_some, rename_one};
    if (shown(session)->kind == GGAD_DEFINITION_CELL_SPACE)
        ONE_OF(session, port_edits)(session);
    else
        ONE_OF(session, edits)(session);
    if (session->refusal || (!check_properties(session, tally) && session->careful))
        ggad_document_cancel(document);
    else
        ggad_document_commit(document);
    g_clear_pointer(&session->refusal, g_free);
}

static void count_change(guint *count)
{
    ++*count;
}

static void run_session(guint32 seed, Tally *tally)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GgadDocument) document = fixture_document();
    g_autoptr(GgadView) view = ggad_view_new(document);
    g_autoptr(GPtrArray) saves = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(saves, saved_bytes(document));
    guint steps = 0;
    g_signal_connect_swapped(document, "changed", G_CALLBACK(count_change), &steps);
    Session session = {random, .careful = seed % 2 == 0};
    for (int i = 0; i < EDITS; i++) {
        edit_at_random(&session, document, tally);
        assert_sound(ggad_document_project(document));
        g_autofree char *bytes = saved_bytes(document);
        if (steps == saves->len)
            g_ptr_array_add(saves, g_steal_pointer(&bytes));
        else
            g_assert_cmpstr(bytes, ==, saves->pdata[saves->len - 1]);
    }
    ggad_clipping_free(session.clipboard);
    ggad_document_check_now(document);
    g_assert_cmpuint(saves->len, >, EDITS / 5);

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
    Tally tally = {0};
    for (guint32 seed = 1; seed <= (g_test_thorough() ? 20 * SESSIONS : SESSIONS); seed++)
        run_session(seed, &tally);
    g_test_message("%u runs with output, %u cuts that changed the run, %u refusals, %u errors in rows, "
                   "%u arrays grouped, %u parameters ungrouped",
                   tally.runs_with_output, tally.cuts_that_changed_the_run, tally.refusals, tally.refusals_by_rows,
                   tally.regrouped_arrays, tally.lifted_parameters);
    g_assert_cmpuint(tally.runs_with_output, >, SESSIONS * EDITS / 10);
    g_assert_cmpuint(tally.cuts_that_changed_the_run, >, SESSIONS * EDITS / 10);
    g_assert_cmpuint(tally.refusals, >, SESSIONS * EDITS / 10);
    g_assert_cmpuint(tally.refusals_by_rows, >, SESSIONS);
    g_assert_cmpuint(tally.regrouped_arrays, >, SESSIONS);
    g_assert_cmpuint(tally.lifted_parameters, >, SESSIONS);
}

void add_random_tests(void)
{
    g_test_add_func("/random-edits/properties", test_random_edits);
}
