/* Every function of ggad.h, which later releases must keep working. */
#include <glib.h>
#include <libxml/globals.h>
#include <libxml/xmlerror.h>
#include <math.h>
#include <string.h>

#include "config.h"
#include "engine/ggad.h"
#include "tests/support/scratch.h"

#define SECOND GGAD_NANOSECONDS_PER_SECOND
#define SERVER                                                                                             \
    "in: job\nout: Done\nvar: served\nstate: idle Busy\ninitial: idle\nbusy: 2\next: idle busy any(job)\n" \
    "ext: busy busy any(job)\nint: busy idle done!job { served = served + 1; }\n"
#define DIE "out: face\nstate: s\ninitial: s\ns: 1\nint: s s face!randint(1, 1000000)\n"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadModel, ggad_model_close)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadSimulation, ggad_simulation_free)

static char *write_file(const char *name, const char *text)
{
    char *path = scratch_path(name);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    return path;
}

static GgadModel *open_script(const char *text)
{
    g_autofree char *path = write_file("m.cdd", text);
    GgadModel *model = ggad_model_open(path, NULL, NULL);
    g_assert_nonnull(model);
    return model;
}

static bool read_events(GgadModel *model, const char *text, char **messages)
{
    g_autofree char *path = write_file("m.ev", text);
    return ggad_model_read_events(model, path, messages);
}

static void append_output(int64_t time, const char *port, double value, void *text)
{
    g_string_append_printf(text, "%g %s %g; ", (double)time / SECOND, port, value);
}

static char *outputs_until(GgadSimulation *simulation, int64_t until)
{
    GString *text = g_string_new(NULL);
    ggad_simulation_listen(simulation, append_output, text);
    g_assert_true(ggad_simulation_advance(simulation, until, NULL));
    ggad_simulation_listen(simulation, NULL, NULL);
    return g_string_free(text, FALSE);
}

static char *outputs_of(const GgadModel *model, int64_t until)
{
    g_autoptr(GgadSimulation) simulation = ggad_simulation_new(model, NULL, NULL);
    return outputs_until(simulation, until);
}

static void assert_text(char *taken, const char *expected)
{
    g_assert_cmpstr(taken, ==, expected);
    g_free(taken);
}

static void assert_message(char *taken, const char *part)
{
    g_assert_nonnull(strstr(taken, part));
    ggad_free(taken);
}

static void test_version_and_stop_time(void)
{
    g_assert_cmpstr(ggad_version(), ==, GGAD_VERSION);
    g_autoptr(GgadModel) script = open_script(DIE);
    g_assert_cmpint(ggad_model_stop_time(script), ==, GGAD_FOREVER);
    g_autofree char *path = g_build_filename(g_getenv("GGAD_SOURCE_DIR"), "tests", "fixtures", "version-1.ggad", NULL);
    g_autoptr(GgadModel) project = ggad_model_open(path, NULL, NULL);
    g_assert_cmpint(ggad_model_stop_time(project), ==, 60 * SECOND);
}

static void test_events_and_mode(void)
{
    g_autoptr(GgadModel) model = open_script(SERVER);
    g_assert_true(read_events(model, "1 job 7\n3 job 8\n", NULL));
    assert_text(outputs_of(model, GGAD_FOREVER), "3 done 7; 5 done 8; ");
    ggad_model_set_classic(model, true);
    assert_text(outputs_of(model, GGAD_FOREVER), "5 done 8; ");
    ggad_model_set_classic(model, false);

    char *messages = NULL;
    g_assert_false(read_events(model, "1 job 1\nsoon job 2\n", &messages));
    assert_message(messages, "m.ev:2:1: error: ");
    assert_text(outputs_of(model, GGAD_FOREVER), "3 done 7; 5 done 8; ");
}

static void test_seed(void)
{
    g_autoptr(GgadModel) model = open_script(DIE);
    g_autofree char *unseeded = outputs_of(model, 3 * SECOND);
    ggad_model_set_seed(model, 1);
    g_autofree char *first = outputs_of(model, 3 * SECOND);
    assert_text(outputs_of(model, 3 * SECOND), first);
    ggad_model_set_seed(model, 2);
    g_autofree char *second = outputs_of(model, 3 * SECOND);
    g_assert_cmpstr(first, !=, unseeded);
    g_assert_cmpstr(first, !=, second);
}

static void test_inspection(void)
{
    g_autoptr(GgadModel) model = open_script(SERVER);
    g_autoptr(GgadSimulation) simulation = ggad_simulation_new(model, (const char *[]){"served=10", NULL}, NULL);
    g_assert_true(ggad_simulation_send(simulation, SECOND, "JOB", 7));
    assert_text(outputs_until(simulation, 2 * SECOND), "");
    g_assert_cmpint(ggad_simulation_now(simulation), ==, SECOND);
    g_assert_cmpint(ggad_simulation_next_time(simulation), ==, 3 * SECOND);
    g_assert_cmpstr(ggad_simulation_state(simulation, ""), ==, "Busy");
    g_assert_false(ggad_simulation_send(simulation, SECOND - 1, "job", 1));
    g_assert_false(ggad_simulation_send(simulation, SECOND, "done", 1));

    assert_text(outputs_until(simulation, GGAD_FOREVER), "3 done 7; ");
    g_assert_cmpint(ggad_simulation_next_time(simulation), ==, GGAD_FOREVER);
    double served = 0;
    g_assert_true(ggad_simulation_variable(simulation, "", "served", &served));
    g_assert_cmpfloat(served, ==, 11);
    g_assert_false(ggad_simulation_variable(simulation, "", "lost", &served));
    g_assert_false(ggad_simulation_variable(simulation, "nobody", "served", &served));
    g_assert_null(ggad_simulation_state(simulation, "nobody"));
}

static void test_inputs_in_any_order_and_copies_apart(void)
{
    g_autoptr(GgadModel) model = open_script(SERVER);
    g_assert_true(read_events(model, "10 job 1\n30 job 3\n", NULL));
    g_autoptr(GgadSimulation) original = ggad_simulation_new(model, NULL, NULL);
    assert_text(outputs_until(original, 12 * SECOND), "12 done 1; ");
    g_autoptr(GgadSimulation) copy = ggad_simulation_copy(original);
    ggad_simulation_send(original, 30 * SECOND, "job", 4);
    ggad_simulation_send(original, 20 * SECOND, "job", 2);
    ggad_simulation_send(copy, 40 * SECOND, "job", 5);
    assert_text(outputs_until(original, GGAD_FOREVER), "22 done 2; 32 done 4; ");
    assert_text(outputs_until(copy, GGAD_FOREVER), "32 done 3; 42 done 5; ");
}

static void test_many_inputs(void)
{
    const int64_t count = 200000;
    g_autoptr(GgadModel) model = open_script(SERVER);
    g_autoptr(GgadSimulation) simulation = ggad_simulation_new(model, NULL, NULL);
    for (int64_t i = 0; i < count; i++) {
        ggad_simulation_send(simulation, 3 * i * SECOND, "job", 1);
        if (i % 2 == 0)
            ggad_simulation_advance(simulation, 2 * i * SECOND, NULL);
    }
    ggad_simulation_advance(simulation, GGAD_FOREVER, NULL);
    double served = 0;
    ggad_simulation_variable(simulation, "", "served", &served);
    g_assert_cmpfloat(served, ==, (double)count);
}

static void test_faults(void)
{
    char *messages = NULL;
    g_assert_null(ggad_model_open("absent.ma", NULL, &messages));
    assert_message(messages, "absent.ma: error: ");
    g_autoptr(GgadModel) model = open_script("in: a\nstate: s\ninitial: s\n");
    g_assert_null(ggad_simulation_new(model, (const char *[]){"x=1", NULL}, &messages));
    assert_message(messages, "has no variable 'x'");
    g_autoptr(GgadSimulation) simulation = ggad_simulation_new(model, NULL, &messages);
    g_assert_null(messages);
    ggad_simulation_send(simulation, SECOND, "a", 1);
    g_assert_false(ggad_simulation_advance(simulation, GGAD_FOREVER, &messages));
    assert_message(messages, "at 00:00:01:000");
}

static void count_message(void *count, const char *format, ...)
{
    ++*(int *)count;
}

static void count_fault(void *count, const xmlError *fault)
{
    ++*(int *)count;
}

static void test_xml_errors_have_their_line_and_leave_the_hosts_handlers_alone(void)
{
    int count = 0;
    xmlSetGenericErrorFunc(&count, count_message);
    xmlSetStructuredErrorFunc(&count, (xmlStructuredErrorFunc)count_fault);
    const char *const broken[] = {"<ggad version=\"1\">\n\n<atomic></ggad>",
                                  "<?xml version=\"1.0\" encoding=\"Shift_JIS\"?>\n<ggad>\n\x81\x20</ggad>"};
    for (gsize i = 0; i < G_N_ELEMENTS(broken); i++) {
        g_autofree char *path = write_file("broken.ggad", broken[i]);
        char *messages = NULL;
        g_assert_null(ggad_model_open(path, NULL, &messages));
        assert_message(messages, i == 0 ? "broken.ggad:3:" : "broken.ggad:");
    }
    g_assert_cmpint(count, ==, 0);
    g_assert_true(xmlGenericError == count_message && xmlGenericErrorContext == &count);
    g_assert_true(xmlStructuredError == (xmlStructuredErrorFunc)count_fault && xmlStructuredErrorContext == &count);
    xmlSetGenericErrorFunc(NULL, NULL);
    xmlSetStructuredErrorFunc(NULL, NULL);
}

#define ECHO "in: a\nout: b\nvar: held\nstate: s t\ninitial: s\nt: 1\next: s t any(a) { held = a; }\nint: t s b!held\n"

static void append_items(int64_t time, const char *port, const GgadValueItem *items, size_t count, void *text)
{
    for (const GgadValueItem *item = items; item < items + count; item++) {
        g_string_append_printf(text, "%s:%s=", port, item->field ? item->field : "");
        if (item->word)
            g_string_append_printf(text, "%s ", item->word);
        else
            g_string_append_printf(text, "%g ", item->number);
    }
}

static void test_words_and_records(void)
{
    g_autoptr(GgadModel) model = open_script(ECHO);
    g_autoptr(GgadSimulation) simulation = ggad_simulation_new(model, NULL, NULL);
    const GgadValueItem job[] = {{"size", NULL, 3}, {"Route.next", "Mill"}}, word = {NULL, "go"};
    const GgadValueItem wrong[][2] = {
        {{"a"}, {"A"}}, {{"a"}, {"a.b"}}, {{NULL}, {"a"}}, {{"a"}, {"b c"}}, {{"a"}, {"b", ""}}};
    for (gsize i = 0; i < G_N_ELEMENTS(wrong); i++)
        g_assert_false(ggad_simulation_send_value(simulation, 0, "a", wrong[i], 2));
    g_assert_false(ggad_simulation_send_value(simulation, 0, "a", job, 0));
    g_assert_true(ggad_simulation_send_value(simulation, 0, "a", &word, 1));
    /* The bits of a record that does not exist. */
    const union {
        guint64 bits;
        double number;
    } forged = {G_GUINT64_CONSTANT(0x7FFD000000FFFFFF)};
    g_assert_true(ggad_simulation_send(simulation, 2 * SECOND, "a", forged.number));
    g_assert_true(ggad_simulation_send_value(simulation, 4 * SECOND, "a", job, 2));

    GString *heard = g_string_new(NULL);
    ggad_simulation_listen_values(simulation, append_items, heard);
    assert_text(outputs_until(simulation, GGAD_FOREVER), "1 b nan; 3 b nan; 5 b nan; ");
    assert_text(g_string_free(heard, FALSE), "b:=go b:=nan b:route.next=mill b:size=3 ");

    GgadValueItem first;
    g_assert_cmpuint(ggad_simulation_value(simulation, "", "held", &first, 1), ==, 2);
    g_assert_cmpstr(first.word, ==, "mill");
    g_assert_cmpuint(ggad_simulation_value(simulation, "", "other", NULL, 0), ==, 0);
    union {
        double number;
        guint64 bits;
    } read, plain = {NAN};
    g_assert_true(ggad_simulation_variable(simulation, "", "held", &read.number));
    g_assert_cmphex(read.bits, ==, plain.bits);
}

static void test_arrays(void)
{
    g_free(write_file("echo.cdd", ECHO));
    g_autofree char *path = write_file(
        "m.ma", "[top]\nvar : n base\ncomponents : s[n]@GGad\n[s]\nsource : echo.cdd\nheld : { base + i }\n");
    g_assert_null(ggad_model_open(path, NULL, NULL));
    g_autoptr(GgadModel) model = ggad_model_open_with(path, NULL, (const char *[]){"n=2", "base=10", NULL}, NULL);
    g_autoptr(GgadSimulation) small = ggad_simulation_new(model, NULL, NULL);
    g_autoptr(GgadSimulation) large = ggad_simulation_new(model, (const char *[]){"n=5", NULL}, NULL);
    g_assert_cmpuint(ggad_simulation_copies(small, "s"), ==, 2);
    g_assert_cmpuint(ggad_simulation_copies(large, "s"), ==, 5);
    g_assert_cmpuint(ggad_simulation_copies(large, "s[1]"), ==, 0);
    double held = 0;
    g_assert_false(ggad_simulation_variable(small, "s[4]", "held", &held));
    g_assert_true(ggad_simulation_variable(large, "s[4]", "held", &held));
    g_assert_cmpfloat(held, ==, 14);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/library/version-and-stop-time", test_version_and_stop_time);
    g_test_add_func("/library/events-and-mode", test_events_and_mode);
    g_test_add_func("/library/seed", test_seed);
    g_test_add_func("/library/inspection", test_inspection);
    g_test_add_func("/library/inputs-in-any-order-and-copies-apart", test_inputs_in_any_order_and_copies_apart);
    g_test_add_func("/library/many-inputs", test_many_inputs);
    g_test_add_func("/library/words-and-records", test_words_and_records);
    g_test_add_func("/library/arrays", test_arrays);
    g_test_add_func("/library/faults", test_faults);
    g_test_add_func("/library/xml-errors", test_xml_errors_have_their_line_and_leave_the_hosts_handlers_alone);
    return g_test_run();
}
