/* Files as people save them, and .ma files as CD++ reads them. */
#include "engine/check/validate.h"
#include "engine/formats/textfile.h"
#include "engine/model/limits.h"
#include "tests/engine/support.h"

#define ECHO                                                                                                   \
    "[Top]\r\nin: in\r\nout: out\r\nvar: delay\r\nstate: a b\r\ninitial: a\r\next: a b Any(in)?1\r\nint: b a " \
    "out!in\r\nb: delay\r\ndelay: 1"

static void test_encodings(void)
{
    static const struct {
        const char *mark, *encoding;
    } forms[] = {{"", "UTF-8"},    {"\uFEFF", "UTF-8"}, {"\uFEFF", "UTF-16LE"}, {"\uFEFF", "UTF-16BE"},
                 {"", "UTF-16LE"}, {"", "UTF-16BE"},    {"\uFEFF", "UTF-32LE"}, {"", "ISO-8859-1"},
                 {"", "UTF-32LE"}, {"", "UTF-32BE"}};
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autofree char *text = g_strconcat(forms[i].mark, "in:\u00A0señal\r\nout: o\rvar: x\n\x1A", NULL);
        gsize length;
        g_autofree char *bytes = g_convert(text, -1, forms[i].encoding, "UTF-8", NULL, &length, NULL);
        g_autofree char *decoded = ggad_text_decode(bytes, length, NULL, NULL);
        g_assert_cmpstr(decoded, ==, "in: señal\nout: o\nvar: x\n");
    }
}

static void test_pasted_text(void)
{
    static const char *const cases[][2] = {
        {"\uFB01n: \u22121\u200B \u2013 sen\u0303al\f", "fin: -1 - señal\n"},
        {"a \u2217 b\u02C62 \u201Cc\u201D \u223Cp", "a * b^2 \"c\" ~p"},
        {"one\n\ftwo\f\nthree\ffour", "one\ntwo\nthree\nfour"},
        {"\u0303e\u0302\u0301", "\u0303\u1EBF"},
        {"\uFEFFaño se\xF1"
         "al \x96 \x80 \xD3\xA0",
         "año señal - € Ó "},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *decoded = ggad_text_decode(cases[i][0], strlen(cases[i][0]), NULL, NULL);
        g_assert_cmpstr(decoded, ==, cases[i][1]);
    }

    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_assert_null(ggad_text_decode("one\nPK\x03\x04", 8, "m.ma", diagnostics));
    g_assert_null(ggad_text_decode("{\\rtf1 a}", 9, "m.cdd", diagnostics));
    assert_diagnostics(diagnostics,
                       "m.ma:2:1: error: this is not plain text\nm.cdd:1:1: error: this is not plain text");
}

static void test_ma_habits(void)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autoptr(GgadProject) project =
        load_files(diagnostics, "m.MA",
                   "% links come first\n[TOP]\nLink:IN in@Inner\n#link : in nowhere@q\nlink : out@inner in@q % to the "
                   "queue\n out@q\n Out\n"
                   "components : inner\n\tq@QUEUE\nin:in\n[q]\npreparation : 00:00:02:00\npreparation : 0:0:9:0\n"
                   "[inner]\ncomponents : e@ggad\nin : in\nout : out\nlink : in in@e\nlink : out@e out\n[e]\nsource : "
                   "Modèles\\ECHO.CDD\ndelay : 3\n"
                   "[inner]\ncomponents : e@ggad\nlink : out@e out\n[top]\nout : out",
                   "modèles/echo.cdd", ECHO, NULL);
    assert_diagnostics(diagnostics, "13:15: warning: 'preparation' is given twice");
    g_autoptr(GgadScenario) scenario = scenario_of("1s in 7", GGAD_MODE_PARALLEL);
    g_autofree char *got = outputs_of(project, scenario);
    g_assert_cmpstr(got, ==, "6s out 7; ");
}

static void test_instances_share_a_definition(void)
{
    g_autoptr(GgadProject) project =
        load_files(NULL, "m.ma", "[top]\ncomponents : a@ggad b@ggad\n[a]\nsource : e.cdd\n[b]\nsource : C:\\old\\E.CDD",
                   "e.cdd", ECHO, NULL);
    g_assert_cmpuint(project->definitions->len, ==, 2);
    g_autoptr(GArray) uses = ggad_project_uses(project, ggad_project_definition_named(project, "e")->id);
    g_assert_cmpuint(uses->len, ==, 2);
}

static void test_ma_mistakes(void)
{
    static const char *const cases[][2] = {
        {"[first]\n", "1:1: error: there is no [top] section"},
        {"[top]\ncomponents : a\n[a]\ncomponents : b\n[b]\ncomponents : a\n", "6:14: error: 'a' contains itself"},
        {"[top]\ncomponents : inner\n[iner]\n", "2:14: error: there is no section [inner]; did you mean 'iner'?"},
        {"[top]\ncomponents : a@ggad\n", "2:14: error: 'a' has no source"},
        {"[top]\ncomponents : a@ggad\n[a]\nsource : gone.cdd\n", "4:10: error: cannot find 'gone.cdd'"},
        {"[top]\ncomponents : a\n[a]\nsource : e.cdd\n", "write a@GGad"},
        {"[top]\ncomponents : queue@Queue\nlink : out@queu x\nlink : out@queue\n",
         "3:8: error: [top] has no component 'queu'; did you mean 'queue'?\n4:8: error: this link has one end"},
        {"[top]\ncomponents : a@X a@Y\nlnk : a b\n",
         "2:18: error: there is a component 'a' already\n3:1: warning: the key 'lnk' is ignored; did you mean 'link'?"},
        {"[top]\nin : a\nlink a in@q\n", "3:8: error: 'in@q' cannot be a port's name"},
        {"[top]\nlink a b\nin : a,b\n", "2:1: warning: 'link' and what follows it are ignored"},
        {"[top]\ncomponents : q@Queue\nlink a in@q\n", "3:1: error: 'link' is not read as a key"},
        {"[top]\ncomponents : a@ggad\n[a]\nsource : e.cdd\ndelay = 2\n",
         "4:10: warning: what follows 'e.cdd' is ignored"},
        {"[top]\ncomponents : a@ggad\n[a]\ndelay 2\nsource : \"e.cdd\"\n", "4:1: warning: 'delay' and what follows"},
        {"[top]\ncomponents : a@ggad\n[a]\nsource : e.cdd\njobs : [1 2]\n",
         "5:1: warning: [1 2] starts a new section\nnothing names the section [1 2]"},
        {"[top]\ncomponents : meter@Transducer,q@Queue\n[metre]\nfrecuence : 5s\n",
         "3:1: note: nothing names the section [metre]"},
        {"[top\n", "1:1: error: this section's header is incomplete\nthere is no [top]"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
        g_autoptr(GgadProject) project = load_files(diagnostics, "m.ma", cases[i][0], "e.cdd", ECHO, NULL);
        assert_diagnostics(diagnostics, cases[i][1]);
    }
}

static char *repeated(const char *head, const char *line, const char *tail)
{
    GString *text = g_string_new(head);
    for (guint i = 0; i < 2 * GGAD_MAX_ERRORS_PER_FILE; i++)
        g_string_append(text, line);
    return g_string_free(g_string_append(text, tail), FALSE);
}

static void test_warnings_do_not_end_the_reading(void)
{
    g_autofree char *model =
        repeated("[top]\n", "colour : red\n", "components : e@ggad\nout : o\nlink : out@e o\n[e]\nsource : e.cdd");
    g_autofree char *script = repeated("out: out\nstate: a b\na: 1\n", "initial: b\ninitial: a\n", "int: a b out!7\n");
    g_autoptr(GgadProject) project = load_files(NULL, "m.ma", model, "e.cdd", script, NULL);
    g_autoptr(GgadScenario) scenario = scenario_of("", GGAD_MODE_PARALLEL);
    g_autofree char *got = outputs_of(project, scenario);
    g_assert_cmpstr(got, ==, "1s o 7; ");
}

static void test_errors_are_limited(void)
{
    static const char *const cases[][3] = {{"m.cdd", "state: s\ninitial: s\n", "ext: s s gone\n"},
                                           {"m.cdd", "state: s\ninitial: s\n", "var: twice\n"},
                                           {"m.cdd", "state: s\ninitial: s\nvar:", " 1"},
                                           {"m.ma", "[top]\n", "[\n"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = repeated(cases[i][1], cases[i][2], "");
        g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
        g_autoptr(GgadProject) project = load_files(diagnostics, cases[i][0], text, NULL);
        if (diagnostics->len == 0)
            ggad_validate(project, project->top, diagnostics);
        g_assert_cmpuint(diagnostics->len, ==, GGAD_MAX_ERRORS_PER_FILE);
    }
}

static void test_missing_file_is_marked(void)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autoptr(GgadProject) project = load_files(
        diagnostics, "m.ma", "#include(gone.inc)\n[top]\ncomponents : a@ggad\n[a]\nsource : gone.cdd\n", NULL);
    g_assert_cmpuint(diagnostics->len, ==, 2);
    GGAD_EACH(const GgadDiagnostic, diagnostic, diagnostics)
        g_assert_true(diagnostic->names_missing_file);
}

static void test_validation(void)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autoptr(GgadProject) project =
        load_files(diagnostics, "m.ma",
                   "[top]\ncomponents : q@Queue s@Subnet e@ggad g@Generator\nin : a\nout : b\n"
                   "link : in@q b\nlink : a out@e\nlink : out@q dne@q\nlink : b in@q\nlink : any@s in@e\n"
                   "[e]\nsource : e.cdd\ndelay : soon\ndealy : 2\n[g]\ndistribution : normal\nmean : 1\n",
                   "e.cdd", ECHO, NULL);
    g_assert_false(ggad_validate(project, project->top, diagnostics));
    assert_diagnostics(
        diagnostics,
        "2:14: error: 'q' needs a value for 'preparation'\n2:22: error: 's' is of the unknown class 'Subnet'\n"
        "'g' needs a value for 'deviation'\n5:8: error: a link cannot start at 'in', an input of 'q'\n"
        "6:8: error: a link cannot end at 'out', an output of 'e'\n7:8: error: 'q' has no input 'dne'; did you mean "
        "'done'?\n"
        "8:8: error: a link cannot start at 'b'\n12:1: error: in 'delay' of 'e', 'soon' is not a number\n"
        "13:1: warning: 'e' has nothing called 'dealy' to set, so this value is ignored; did you mean 'delay'?");
}

static void test_links_that_only_go_round(void)
{
    g_autoptr(GgadProject) project = load_files(NULL, "m.ma",
                                                "[top]\ncomponents : wire\nin : a\nlink : a i@wire\nlink : o@wire "
                                                "i@wire\n[wire]\nin : i\nout : o\nlink : i o\n",
                                                NULL);
    g_autoptr(GgadScenario) scenario = scenario_of("", GGAD_MODE_PARALLEL);
    g_autofree char *got = outputs_of(project, scenario);
    assert_contains(got, "form a loop with no atomic model on it");
}

void add_reading_tests(void)
{
    g_test_add_func("/reading/encodings", test_encodings);
    g_test_add_func("/reading/pasted-text", test_pasted_text);
    g_test_add_func("/reading/ma-habits", test_ma_habits);
    g_test_add_func("/reading/instances-share-a-definition", test_instances_share_a_definition);
    g_test_add_func("/reading/ma-mistakes", test_ma_mistakes);
    g_test_add_func("/reading/warnings-do-not-end-the-reading", test_warnings_do_not_end_the_reading);
    g_test_add_func("/reading/errors-are-limited", test_errors_are_limited);
    g_test_add_func("/reading/missing-file-is-marked", test_missing_file_is_marked);
    g_test_add_func("/reading/validation", test_validation);
    g_test_add_func("/reading/links-that-only-go-round", test_links_that_only_go_round);
}
