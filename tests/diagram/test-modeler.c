/* Reading the drawings of CD++Modeler and CD++Builder. */
#include "engine/formats/label.h"
#include "engine/formats/load.h"

#include <glib/gstdio.h>
#include <string.h>

#define HEADER(title) "# Title:" title "\r\n# background:\r\n"
#define UNIT(id, x, y, name) \
    "# \tUnit class:c\n# \tUnique ID:" #id "\n# location x:" #x "\n# location y:" #y "\n# name:" name "\n"
#define STATE(id, x, y, name, time) UNIT(id, x, y, name) "# Atomic TL:" time "\n"
#define PORT(id, name, way) \
    "# Port Class:c\n# Port UniqueId:" #id "\n# Port ID:" name "\n# Port In/Out:" way "\n# Port Type:Float\n"
#define OWN_PORT(id, name, way) \
    PORT(id, name, way) "# location x:1\n# location y:1\n#  class:Image\n#  filename:p.gif\n"
#define ARROW(type, from, to) \
    "# Link Type:" type "\n# Link unique Id:0\n# start unit Point:" #from "\n# end unit Point:" #to "\n"
#define CHILD(id, x, name, file) \
    UNIT(id, x, 100, name) "# Filename:" file "\n# export classpath:\n# class:Circle\n# radius:30\n"
#define END(type, id) "# Port Class:" type "Port\n# PortRef:" #id "\n"

/* clang-format off */
#define LAMP(guard, action)                                                                            \
    HEADER("Top") "# cant units:2\n"                                                                   \
    STATE(1, 40, 50, "off", "00:01:00:00") STATE(2, 440, 90, "on", "00:00:05:00")                      \
    "# Cant Ports:3\n" PORT(3, "press", "In") PORT(4, "light", "Out") PORT(5, "heat", "Out")           \
    "# Cant Links:2\n"                                                                                 \
    ARROW("AtomicExternalLink", 1, 2) "# cant Expressions:1\n# Expr Type:f\n# Expr:" guard "\n"        \
    "# Value:1\n# cant Actions:1\n# Action:" action "\n# Action Id:7\n"                                \
    ARROW("AtomicInternalLink", 2, 1) "# cant Expressions:1\n" END("Atomic", 4) "# Value:uses\n"       \
    "# cant Actions:0\n# Initial Name:1\n# Vars cant:2\n# varName:uses\n# varVal:3\n# Var UniqueId:8\n"

/* The lamp has the id of the input, as happens in real files. */
#define ROOM(file, press, light, output)                                                               \
    HEADER("Room") "# cant units:1\n" CHILD(1, 200, "lamp", file)                                      \
    "# cant Initial params:1\n# InitialParam:uses : 9\n"                                               \
    "# cant ports:2\n" OWN_PORT(1, "button", "In") OWN_PORT(2, output, "Out") "# Cant Links:2\n"       \
    ARROW("CoupledLink", 1, 1) END("Coupled", 1) END("Atomic", press)                                  \
    ARROW("CoupledLink", 1, 2) END("Atomic", light) END("Coupled", 2)
/* clang-format on */

static const char whole_lamp[] = LAMP("Value(press)", "uses=add(uses,1)");
static const char lossy_lamp[] = LAMP("UNTRANSLATED EXPRESSION", "UNTRANSLATED ACTION");
static const char lamp_script[] = "[Top]\nin: press\nout: light heat\nvar: uses step\nstate: off on\ninitial: off\n"
                                  "int: on off light!uses\next: OFF on Any(press)?1 {uses=add(uses,step);}\nstep: 2\n";

typedef struct {
    char *folder;
    GgadProject *project;
    char *report;
} Fixture;

static void set_up(Fixture *fixture, gconstpointer unused)
{
    fixture->folder = g_dir_make_tmp("ggad-modeler-XXXXXX", NULL);
}

static void tear_down(Fixture *fixture, gconstpointer unused)
{
    g_autoptr(GDir) entries = g_dir_open(fixture->folder, 0, NULL);
    for (const char *entry; (entry = g_dir_read_name(entries));) {
        g_autofree char *path = g_build_filename(fixture->folder, entry, NULL);
        g_remove(path);
    }
    g_rmdir(fixture->folder);
    g_free(fixture->folder);
    g_free(fixture->report);
    g_clear_pointer(&fixture->project, ggad_project_free);
}

static void put(const Fixture *fixture, const char *name, const char *text)
{
    g_autofree char *path = g_build_filename(fixture->folder, name, NULL);
    g_assert_true(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}

/* The top definition, or NULL. */
static const GgadDefinition *load_path(Fixture *fixture, const char *path)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_clear_pointer(&fixture->project, ggad_project_free);
    fixture->project = ggad_load(path, NULL, diagnostics);
    g_free(fixture->report);
    fixture->report = ggad_diagnostics_format(diagnostics);
    return fixture->project ? ggad_project_definition(fixture->project, fixture->project->top) : NULL;
}

static const GgadDefinition *load(Fixture *fixture, const char *name, const char *text)
{
    g_autofree char *path = g_build_filename(fixture->folder, name, NULL);
    put(fixture, name, text);
    return load_path(fixture, path);
}

static void assert_reported(const Fixture *fixture, const char *words)
{
    if (!strstr(fixture->report, words))
        g_error("'%s' is not in: %s", words, fixture->report);
}

static void assert_label(const GgadDefinition *definition, guint number, const char *expected)
{
    g_autofree char *label = ggad_label_text(definition->transitions->pdata[number]);
    g_assert_cmpstr(label, ==, expected);
}

static void append_end(GString *text, const GgadDefinition *definition, GgadEndpoint end, char after)
{
    const GgadElement *component = ggad_definition_find(definition, end.component);
    g_string_append_printf(text, "%s.%s%c", component ? component->name : "", end.port, after);
}

static char *links_text(const GgadDefinition *definition)
{
    GString *text = g_string_new(NULL);
    GGAD_EACH(const GgadLink, link, definition->links) {
        append_end(text, definition, link->from, '>');
        append_end(text, definition, link->to, ' ');
    }
    return g_string_free(text, FALSE);
}

static void assert_links(const GgadDefinition *definition, const char *expected)
{
    g_autofree char *text = links_text(definition);
    g_assert_cmpstr(text, ==, expected);
}

static void test_atomic(Fixture *fixture, gconstpointer unused)
{
    const GgadDefinition *lamp = load(fixture, "Lamp.GAM", whole_lamp);
    const GgadState *off = lamp->states->pdata[0], *on = lamp->states->pdata[1];
    g_assert_cmpstr(fixture->report, ==, "");
    g_assert_cmpstr(lamp->name, ==, "Lamp");
    g_assert_cmpuint(lamp->initial, ==, off->element.id);
    g_assert_true(on->element.placed && on->element.position.x == 440 && on->element.position.y == 90);
    g_assert_cmpstr(on->time.text, ==, "00:00:05:00");
    g_assert_cmpstr(((GgadVariable *)lamp->variables->pdata[0])->value.text, ==, "3");
    assert_label(lamp, 0, "Value(press) ? 1 { uses=add(uses,1); }");
    assert_label(lamp, 1, "light!uses");
}

static void test_lost_guards(Fixture *fixture, gconstpointer unused)
{
    put(fixture, "other.cdd", "[Top]\nin: press\nstate: off on\ninitial: off\next: on off Any(press)?1\nint: off on\n");
    assert_label(load(fixture, "lamp.gam", lossy_lamp), 0, "UNTRANSLATED EXPRESSION ? 1 { UNTRANSLATED ACTION; }");
    assert_reported(fixture, "lamp.gam:33:1: warning: the guard from 'off' to 'on'");
    assert_reported(fixture, "warning: the actions from 'off' to 'on'");

    put(fixture, "renamed.cdd", lamp_script);
    const GgadDefinition *lamp = load(fixture, "lamp.gam", lossy_lamp);
    assert_label(lamp, 0, "Any(press)?1 { uses=add(uses,step); }");
    g_assert_nonnull(ggad_definition_find_named(lamp, GGAD_ELEMENT_VARIABLE, "step"));
    assert_reported(fixture, "taken from 'renamed.cdd'");

    /* Between two that fit equally well, nothing is guessed. */
    put(fixture, "rival.cdd", lamp_script);
    load(fixture, "lamp.gam", lossy_lamp);
    assert_reported(fixture, "could not be recovered");
    put(fixture, "LAMP.CDD", lamp_script);
    load(fixture, "lamp.gam", lossy_lamp);
    assert_reported(fixture, "taken from 'LAMP.CDD'");
}

static void test_coupled(Fixture *fixture, gconstpointer unused)
{
    put(fixture, "lamp.gam", whole_lamp);
    const GgadDefinition *room = load(fixture, "room.gcm", ROOM("C:\\models\\LAMP.gam", 3, 5, "light"));
    const GgadComponent *lamp = room->components->pdata[0];
    g_assert_cmpstr(fixture->report, ==, "");
    assert_links(room, ".button>lamp.press lamp.heat>.light ");
    g_assert_cmpstr(ggad_project_definition(fixture->project, lamp->definition)->name, ==, "lamp");
    g_assert_cmpstr(ggad_component_parameter(lamp, "uses")->value, ==, "9");
    g_assert_true(lamp->element.placed && lamp->element.position.x == 200);
    g_assert_false(((GgadElement *)room->ports->pdata[0])->placed);
}

static void test_renumbered_ports(Fixture *fixture, gconstpointer unused)
{
    put(fixture, "lamp.gam", whole_lamp);
    /* Id 5 exists, but only by chance, since id 4 is no input. */
    assert_links(load(fixture, "room.gcm", ROOM("lamp.gam", 4, 5, "Light_1")),
                 ".button>lamp.press lamp.light>.Light_1 ");
    assert_reported(fixture, "matched by name and direction");
    assert_links(load(fixture, "room.gcm", ROOM("lamp.gam", 60, 61, "glow")),
                 ".button>lamp.press lamp.unknown_61>.glow ");
    assert_reported(fixture, "warning: the file does not say which port of 'lamp'");
}

static void test_bad_children(Fixture *fixture, gconstpointer unused)
{
    g_assert_cmpuint(load(fixture, "room.gcm", ROOM("lamp.gam", 3, 4, "light"))->links->len, ==, 2);
    assert_reported(fixture, "room.gcm:9:1: error: cannot find 'lamp.gam'");
    g_assert_nonnull(load(fixture, "room.gcm", ROOM("room.gcm", 3, 4, "light")));
    assert_reported(fixture, "contains itself");
    put(fixture, "lamp.gam", "not a drawing\n");
    g_assert_nonnull(load(fixture, "room.gcm", ROOM("lamp.gam", 3, 4, "light")));
    assert_reported(fixture, "lamp.gam:1:1: error: a line '# Title:'");
    g_assert_cmpuint(fixture->project->definitions->len, ==, 1);
}

/* Without any one line, or all from it on, a file is refused with an error or still has all its parts. */
static void check_damage(Fixture *fixture, const char *name, const char *whole)
{
    for (const char *line = whole; *line; line = strchr(line, '\n') + 1) {
        g_autofree char *cut = g_strndup(whole, (gsize)(line - whole));
        g_autofree char *holed = g_strconcat(cut, strchr(line, '\n') + 1, NULL);
        for (int i = 0; i < 2; i++) {
            const GgadDefinition *definition = load(fixture, name, i ? holed : cut);
            if (definition)
                g_assert_cmpuint(definition->transitions->len + definition->links->len, ==, 2);
            else
                assert_reported(fixture, "error: ");
        }
    }
}

static void test_damaged_files(Fixture *fixture, gconstpointer unused)
{
    put(fixture, "lamp.gam", whole_lamp);
    check_damage(fixture, "damaged.gam", whole_lamp);
    check_damage(fixture, "damaged.gcm", ROOM("lamp.gam", 3, 4, "light"));
    g_assert_null(load(fixture, "huge.gam", HEADER("x") "# cant units:2000000000\n"));
    g_assert_null(load(fixture, "nan.gam", HEADER("x") "# cant units:1\n" STATE(1, left, 0, "a", "0")));
    assert_reported(fixture, "nan.gam:6:1: error: 'left' should be a number");
}

static void test_published(Fixture *fixture, gconstpointer unused)
{
    const char *shared = g_getenv("GGAD_SHARED_DIR");
    g_autofree char *factory = g_build_filename(shared ? shared : "", "samples", "modeler-fscm", "FSCM.gcm", NULL);
    g_autofree char *text = g_build_filename(shared ? shared : "", "samples", "modeler-fscm", "FSCM.ma", NULL);
    if (!g_file_test(factory, G_FILE_TEST_EXISTS)) {
        g_test_skip("the reference material is absent");
        return;
    }
    /* The .ma beside it is the same model, but spells two ports differently. */
    g_autofree char *exported = links_text(load_path(fixture, text));
    g_autoptr(GString) expected = g_string_new(exported);
    g_string_replace(expected, "PMP.out>", "PMP.PMPout>", 0);
    g_string_replace(expected, ">PMP.in ", ">PMP.PMPin ", 0);
    assert_links(load_path(fixture, factory), expected->str);
    g_assert_null(strstr(fixture->report, "could not be recovered"));
    g_assert_null(strstr(fixture->report, "error"));
    g_assert_cmpuint(fixture->project->definitions->len, ==, 8);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/modeler/atomic", Fixture, NULL, set_up, test_atomic, tear_down);
    g_test_add("/modeler/lost-guards", Fixture, NULL, set_up, test_lost_guards, tear_down);
    g_test_add("/modeler/coupled", Fixture, NULL, set_up, test_coupled, tear_down);
    g_test_add("/modeler/renumbered-ports", Fixture, NULL, set_up, test_renumbered_ports, tear_down);
    g_test_add("/modeler/bad-children", Fixture, NULL, set_up, test_bad_children, tear_down);
    g_test_add("/modeler/damaged-files", Fixture, NULL, set_up, test_damaged_files, tear_down);
    g_test_add("/modeler/published", Fixture, NULL, set_up, test_published, tear_down);
    return g_test_run();
}
