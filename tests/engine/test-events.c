/* .ev files. */
#include "engine/formats/ev.h"
#include "tests/engine/support.h"

static void test_spellings(void)
{
    static const char *const spellings[] = {
        "00:00:02:500 b 1.5\n0:0:1:0 z 2\n00:00:01:00 a -3\n",
        "# header\n\n2.5s\tb\t1.5 % late\n1000ms z 2 1 a -3",
        "time,port,value\n2.5,b,1.5\n1, z, 2\n1,a,-3\n",
        "\"Tiempo\";\"Puerto\";\"Valor\"\n2,5;b;1,5\n;;\n1;z;2;;\n1;a;-3\n",
        "sep=;\nMy inputs;;\n;;\n;time;port;value\n;2,500;b;1,500\n;1;z;2\n;1;a;-3\n",
        "\"2,5\",b,\"1,5\"\n1,z,2\n1,a,-3\n",
        "2,5\tb\t1,5\n1\tz\t2\n1\ta\t-3\n",
        "id,Time,Port,Value,Note\n1,2.5,b,1.5,the last 1x\n2,1,z,2,\n3,1,a,-3,x\n",
        "time (ms) port value\n2500 b 1.5\n1000 z 2\n1s a -3\n",
        "Tiempo en milisegundos\tPuerto\tValor\n2500\tb\t1,5\n1 s\tz\t2\n1000\ta\t-3\n",
        "time_us,port,value\n2500000,b,1.5\n1000000,z,2\n1e6,a,-3\n",
        "Time (h:m:s:ms);valve;opening\n2.5;b;1.5\n1;z;2\n1;a;-3\n",
        "value,port,t\n1.5,b,2.5\n2,z,1\n-3,a,1\n",
        "port value time\nb 15e-1 2.5\nz +2 1\na -3 1\n",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
        g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
        g_autoptr(GgadScenario) scenario = ggad_scenario_new(GGAD_NO_ID, "");
        ggad_ev_parse(scenario, spellings[i], "m.ev", diagnostics);
        assert_diagnostics(diagnostics, "");
        g_autofree char *text = ggad_ev_write(scenario);
        g_assert_cmpstr(text, ==, "00:00:01:000 z 2\n00:00:01:000 a -3\n00:00:02:500 b 1.5\n");
    }
}

static void test_mistakes(void)
{
    static const char *const cases[][2] = {
        {"00:00:05 a 1\n1s a 1x\n", "1:1: error: '00:00:05' is not a time\n2:6: error: '1x' is not a number"},
        {"1s a\n", "1:1: error: this row has 2 parts"},
        {"1,a,2,5\n", "this row has 4 parts"},
        {"soon a 1\n", "'soon' is not a time"},
        {"-1 a 1\n", "negative"},
        {"1,a,\"1,234\"\n", "1:5: error: this comma could mark decimals or thousands"},
        {"1;a;1.234\n2;a;0,5\n", "1:5: error: this point could mark decimals or thousands"},
        {"1;a;1.234,5\n", "'1.234,5' is not a number"},
        {"1 a 50%\n", "'50%' is not a number"},
        {"#DIV/0!,a,1\n1,a,#N/A\n#NOTE: a comment\n",
         "1:1: error: '#DIV/0!' is not a time\n2:5: error: '#N/A' is not a number"},
        {"1 a 1e999\n", "1:5: error: the number '1e999' is too large"},
        {"port,value,time\na,n/a,n/a\na,1,2\n", "2:3: error: 'n/a' is not a number\n2:7: error: 'n/a' is not a time"},
        {"1,,2\n", "the port is missing"},
        {"request 5\n1 a 1\n", "1:1: error: this is neither a row nor a header"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
        g_autoptr(GgadScenario) scenario = scenario_of("1 kept 1", GGAD_MODE_PARALLEL);
        g_assert_false(ggad_ev_parse(scenario, cases[i][0], "m.ev", diagnostics));
        assert_diagnostics(diagnostics, cases[i][1]);
        g_assert_cmpstr(g_array_index(scenario->inputs, GgadRow, 0).port, ==, "kept");
    }
}

static void test_unknown_port(void)
{
    g_autofree char *got =
        script_outputs("in: request\nstate: s\ninitial: s\n", "\n2s  reqest 1\n", GGAD_MODE_PARALLEL);
    assert_contains(got,
                    "m.ev:2:5: error: the event at 00:00:02:000 is for 'reqest', which is not an input of 'model'; "
                    "did you mean 'request'?");
}

void add_event_tests(void)
{
    g_test_add_func("/events/spellings", test_spellings);
    g_test_add_func("/events/mistakes", test_mistakes);
    g_test_add_func("/events/unknown-port", test_unknown_port);
}
