/* Files as people save them, and the limits of the readers. What a .ma means is tested in tests/language. */
#include "engine/check/validate.h"
#include "engine/formats/textfile.h"
#include "engine/model/limits.h"
#include "tests/engine/support.h"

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

static void test_instances_share_a_definition(void)
{
    g_autoptr(GgadProject) project =
        load_files(NULL, "m.ma", "[top]\ncomponents : a@ggad b@ggad\n[a]\nsource : e.cdd\n[b]\nsource : C:\\old\\E.CDD",
                   "e.cdd", "state: s\ninitial: s", NULL);
    g_assert_cmpuint(project->definitions->len, ==, 2);
    g_autoptr(GArray) uses = ggad_project_uses(project, ggad_project_definition_named(project, "e")->id);
    g_assert_cmpuint(uses->len, ==, 2);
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

void add_reading_tests(void)
{
    g_test_add_func("/reading/encodings", test_encodings);
    g_test_add_func("/reading/pasted-text", test_pasted_text);
    g_test_add_func("/reading/instances-share-a-definition", test_instances_share_a_definition);
    g_test_add_func("/reading/warnings-do-not-end-the-reading", test_warnings_do_not_end_the_reading);
    g_test_add_func("/reading/errors-are-limited", test_errors_are_limited);
    g_test_add_func("/reading/missing-file-is-marked", test_missing_file_is_marked);
}
