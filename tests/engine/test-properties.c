/* What must hold for every model, tried on seeded random ones. */
#include "engine/formats/export.h"
#include "engine/formats/load.h"
#include "engine/formats/project-file.h"
#include "engine/formats/source.h"
#include "engine/model/number.h"
#include "engine/sim/agenda.h"
#include "engine/sim/index-set.h"
#include "tests/engine/network.h"
#include "tests/engine/support.h"

#define MODELS 120
#define EVERYTHING_BUT_GUARDS (GGAD_EVENT_TRANSITIONS | GGAD_EVENT_TOP_OUTPUT | GGAD_EVENT_INPUT | GGAD_EVENT_OUTPUT)

static const GgadScenario *scenario_in(const GgadProject *project)
{
    return ggad_project_scenario(project, project->scenario);
}

static void note_event(GgadRun *run, const GgadEvent *event, gpointer text)
{
    g_string_append_printf(text, "%d %" G_GINT64_FORMAT " %s %u %s %u %u\n", event->kind, event->time,
                           ggad_program_name(ggad_run_program(run), event->node), event->port,
                           ggad_number_exact_text(event->value).text, event->from, event->to);
}

static void note_end(const GgadRun *run, GString *text)
{
    const GgadProgram *program = ggad_run_program(run);
    g_string_append_printf(text, "%" G_GUINT64_FORMAT " %" G_GUINT64_FORMAT " %d\n", ggad_run_internal_count(run),
                           ggad_run_external_count(run), ggad_run_fault(run, NULL) != NULL);
    for (GgadNode node = 0; node < ggad_program_node_count(program); node++)
        if (ggad_program_type(program, node)->kind == GGAD_TYPE_SCRIPT)
            g_string_append_printf(text, "%u %" G_GINT64_FORMAT " %a %u\n", ggad_run_state(run, node),
                                   ggad_run_timeout(run, node), ggad_run_variable(run, node, 0),
                                   ggad_run_list_length(run, node, 0));
}

/* With `chopper`, the run is stopped every few transitions, and goes on as a copy. */
static char *trace_of(const GgadProject *project, const GgadScenario *scenario, guint kinds, GRand *chopper)
{
    g_autoptr(GgadProgram) program = ggad_compile(project, project->top, NULL);
    g_autoptr(GgadRun) run = ggad_run_new_for_scenario(program, scenario, NULL, NULL);
    GString *text = g_string_new(NULL);
    ggad_run_observe(run, kinds, note_event, text);
    while (ggad_run_advance(run, scenario->until, chopper ? (guint64)g_rand_int_range(chopper, 0, 6) : G_MAXUINT64) ==
           GGAD_RUN_PAUSED) {
        g_autoptr(GgadRun) original = g_steal_pointer(&run);
        run = ggad_run_copy(original);
        ggad_run_observe(run, kinds, note_event, text);
    }
    note_end(run, text);
    return g_string_free(text, FALSE);
}

static void test_nesting_never_matters(void)
{
    gsize traced = 0;
    for (guint32 seed = 0; seed < MODELS; seed++) {
        g_autoptr(GgadProject) flat = random_network(seed, 0);
        g_autofree char *expected = trace_of(flat, scenario_in(flat), EVERYTHING_BUT_GUARDS, NULL);
        traced += strlen(expected);
        for (guint32 nesting = 1; nesting <= 2; nesting++) {
            g_autoptr(GgadProject) nested = random_network(seed, seed * 2 + nesting);
            g_autofree char *got = trace_of(nested, scenario_in(nested), EVERYTHING_BUT_GUARDS, NULL);
            g_assert_cmpstr(got, ==, expected);
        }
    }
    g_assert_cmpuint(traced, >, (gsize)MODELS * 2000);
}

static void test_watching_and_copying_never_matter(void)
{
    g_autoptr(GRand) chopper = g_rand_new_with_seed(1);
    for (guint32 seed = 0; seed < MODELS; seed++) {
        g_autoptr(GgadProject) project = random_network(seed, seed);
        ggad_project_scenario(project, project->scenario)->seeded = seed % 2;
        g_autofree char *unwatched = trace_of(project, scenario_in(project), 0, NULL);
        g_autofree char *unwatched_chopped = trace_of(project, scenario_in(project), 0, chopper);
        g_autofree char *watched = trace_of(project, scenario_in(project), EVERYTHING_BUT_GUARDS, NULL);
        g_autofree char *watched_chopped = trace_of(project, scenario_in(project), EVERYTHING_BUT_GUARDS, chopper);
        g_assert_cmpstr(unwatched_chopped, ==, unwatched);
        g_assert_cmpstr(watched_chopped, ==, watched);
        g_assert_true(g_str_has_suffix(watched, unwatched));
    }
}

static void test_files_round_trip(void)
{
    for (guint32 seed = 1; seed < MODELS / 4; seed++) {
        g_autoptr(GgadProject) project = random_network(seed, seed);
        g_autofree char *xml = ggad_project_to_xml(project);
        g_autoptr(GgadProject) reopened = ggad_project_from_xml(xml, strlen(xml), NULL, NULL);
        g_autofree char *saved_again = ggad_project_to_xml(reopened);
        g_assert_cmpstr(saved_again, ==, xml);

        g_autofree char *path = scratch_path("m.ma");
        g_assert_true(ggad_export(reopened, reopened->top, path, false, NULL));
        g_autoptr(GgadProject) imported = ggad_load(path, NULL, NULL);
        for (guint i = 0; i < imported->definitions->len; i++) {
            const GgadId id = ((const GgadDefinition *)g_ptr_array_index(imported->definitions, i))->id;
            g_autofree char *source = ggad_source_text(imported, id);
            g_assert_true(ggad_source_apply(imported, id, source, NULL));
        }
        g_autofree char *expected = trace_of(project, scenario_in(project), GGAD_EVENT_TOP_OUTPUT, NULL);
        g_autofree char *got = trace_of(imported, scenario_in(project), GGAD_EVENT_TOP_OUTPUT, NULL);
        g_assert_cmpstr(got, ==, expected);
    }
}

static GgadTime random_delay(GRand *random)
{
    const GgadTime amount = g_rand_int_range(random, 1, g_rand_boolean(random) ? 8 : 100000);
    return g_rand_int_range(random, 0, 4) ? amount * GGAD_MILLISECOND : amount;
}

static void test_agenda_agrees_with_a_scan(void)
{
    enum {
        COUNT = 300
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    GgadTime timeouts[COUNT] = {0}, now = 0;
    GgadAgenda agenda;
    GgadIndexSet scratch;
    ggad_agenda_init(&agenda, COUNT, GGAD_MILLISECOND, now);
    ggad_index_set_init(&scratch, COUNT);
    for (int step = 0; step < 5000; step++) {
        for (gint32 changes = g_rand_int_range(random, 1, 40); changes > 0; changes--) {
            const guint32 instance = (guint32)g_rand_int_range(random, 0, COUNT);
            if (timeouts[instance] > now)
                ggad_agenda_remove(&agenda, instance);
            timeouts[instance] = now + random_delay(random);
            ggad_agenda_add(&agenda, instance, timeouts[instance]);
        }
        GgadTime first = GGAD_TIME_INFINITE;
        for (guint32 i = 0; i < COUNT; i++)
            first = timeouts[i] > now ? MIN(first, timeouts[i]) : first;
        now = ggad_agenda_first_time(&agenda);
        g_assert_cmpint(now, ==, first);

        guint32 due[COUNT + GGAD_INDEX_SLACK] = {0}, expected[COUNT], expected_count = 0;
        const guint32 count = ggad_agenda_take(&agenda, now, due);
        ggad_index_set_sort(&scratch, due, count);
        for (guint32 i = 0; i < COUNT; i++)
            if (timeouts[i] == now)
                expected[expected_count++] = i;
        g_assert_cmpuint(count, ==, expected_count);
        g_assert_true(memcmp(due, expected, count * sizeof *due) == 0);
    }
    ggad_agenda_clear(&agenda);
    ggad_index_set_clear(&scratch);
}

void add_property_tests(void)
{
    g_test_add_func("/properties/nesting-never-matters", test_nesting_never_matters);
    g_test_add_func("/properties/watching-and-copying-never-matter", test_watching_and_copying_never_matter);
    g_test_add_func("/properties/files-round-trip", test_files_round_trip);
    g_test_add_func("/properties/agenda-agrees-with-a-scan", test_agenda_agrees_with_a_scan);
}
