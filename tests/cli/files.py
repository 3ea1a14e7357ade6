"""What the commands do to files: inputs are never overwritten, streams stay valid, and access is kept."""
import csv
import os
import re
import resource
import shutil
import signal
import subprocess
import unittest

import harness
from harness import GGAD, SOURCE

CLOCK = "out: o\nvar: gap\ngap: 1\nstate: s\ninitial: s\ns: gap\nint: s s o!1\n"
MODEL = {
    "m.ma": "#include(m.inc)\n[top]\ncomponents : c@ggad life\nout : o\nlink : o@c o\n[c]\nsource : clock.cdd\n"
            "[life]\ntype : cell\ndim : (1,2)\nneighbors : life(0,0)\ninitialvalue : 0\ninitialcellsvalue : m.val\n"
            "initialmapvalue : m.map\nlocaltransition : r\n[r]\nrule : #Macro(same) 100 { t }\n",
    "clock.cdd": CLOCK,
    "m.inc": "#BeginMacro(same)\n{ (0,0) }\n#EndMacro\n",
    "m.val": "(0,1) = 1\n",
    "m.map": "1\n0\n",
    "m.pal": "[0;1] 1 2 3\n",
    "inputs.txt": "% none\n",
}
PLUGIN = """#include "ggad-plugin.h"
static double f(const double *a) { %s; }
const GgadPlugin *ggad_plugin_describe(void)
{
    static const GgadPluginFunction functions[] = {{"f", 1, f, ""}, {0}};
    static const GgadPlugin plugin = {GGAD_PLUGIN_VERSION, functions, 0};
    return &plugin;
}
"""
RUN, SWEEP = ["run", "clock.cdd", "-t2"], ["sweep", "clock.cdd", "-t2"]
CSV = "time,port,value\n1,o,1\n2,o,1\n"


class Case(harness.Case):
    def setUp(self):
        super().setUp()
        for name, text in MODEL.items():
            self.write(name, text)

    def build_plugin(self, body):
        self.write("f.c", PLUGIN % body)
        self.write("f.cdd", CLOCK.replace("o!1", "o!f(gap)"))
        subprocess.run(["cc", "-shared", "-fPIC", "-I", SOURCE / "engine", "f.c", "-o", "f.so"], cwd=self.folder, check=True)

    def appending_to(self, name, *arguments):
        with open(self.folder / name, "a") as log:
            return subprocess.run([GGAD, *arguments], cwd=self.folder, stdout=log, stderr=subprocess.DEVNULL).returncode


class Inputs(Case):
    def assert_refused(self, *arguments):
        self.assertIn("would overwrite", self.ggad(*arguments, status=2).stderr)
        self.assertEqual({name: (self.folder / name).read_text() for name in MODEL}, MODEL)

    def test_no_command_overwrites_any_file_that_it_read(self):
        scenario = ["m.ma", "-t1", "-e", "inputs.txt"]
        for name in MODEL:
            (self.folder / f"{name}.svg").symlink_to(name)
            os.link(self.folder / name, self.folder / f"{name}.csv")
            with self.subTest(name):
                for flag in ("-o", "-l", "--csv", "--vcd", "--cells"):
                    self.assert_refused("run", *scenario, flag, name)
                self.assert_refused("sweep", *scenario, "-o", f"{name}.csv")
                self.assert_refused("sweep", *scenario, "--summary", f"{name}.svg")
                if name != "inputs.txt":
                    self.assert_refused("render", "m.ma", "-o", f"{name}.svg")
        self.ggad("run", *scenario, "--cells", "other.val")

    def test_convert(self):
        self.assert_refused("convert", "m.ma", "m.ma")
        self.assert_refused("convert", "clock.cdd", "./clock.cdd")
        self.write("copy.ma", MODEL["m.ma"])
        self.ggad("convert", "m.ma", "copy.ma")
        self.assertEqual({name: (self.folder / name).read_text() for name in MODEL}, MODEL)
        self.ggad("convert", "m.ma", "p.ggad")
        self.ggad("convert", "p.ggad", "p.ggad", "-t", "9s")

    def test_standard_output_that_is_an_input(self):
        self.write("table", "I 0:0:1:0 o 1\n")
        for name, command in (("clock.cdd", RUN), ("clock.cdd", SWEEP), ("clock.cdd", ["test", "clock.cdd", "table"])):
            before = (self.folder / name).read_text()
            self.assertEqual(self.appending_to(name, *command), 2)
            self.assertEqual((self.folder / name).read_text(), before)

    def test_files_whose_names_the_command_makes_up(self):
        self.write("c.translog", "")
        self.assert_refused("run", "m.ma", "-t1", "-e", "c.translog", "--translog", ".")
        self.write("t.csv.resume", "")
        self.assert_refused(*SWEEP, "-e", "t.csv.resume", "-o", "t.csv")

    def test_two_names_for_one_new_file(self):
        (self.folder / "here").symlink_to(".")
        self.assertIn("both write", self.ggad(*RUN, "-o", "new", "--csv", "here/new", status=2).stderr)
        self.assertIn("both write", self.ggad(*SWEEP, "-o", "new", "--summary", "here/new", status=2).stderr)
        self.ggad(*RUN, "-o", "/dev/null", "--csv", "/dev/null")


class Streams(Case):
    def test_a_format_on_standard_output_is_alone_there(self):
        (self.folder / "link").symlink_to("/dev/stdout")
        self.ggad(*RUN, "--vcd", "w.vcd", "-l", "m.log")
        for name in ("-", "/dev/stdout", "/dev/fd/1", "link"):
            with self.subTest(name):
                self.assertEqual(self.ggad(*RUN, "--csv", name).stdout, CSV)
                self.assertEqual(self.ggad(*RUN, "--vcd", name).stdout, (self.folder / "w.vcd").read_text())
                self.assertEqual(self.ggad(*RUN, "-l", name).stdout, (self.folder / "m.log").read_text())
                self.assertIn("both write", self.ggad(*RUN, "-o", "-", "--csv", name, status=2).stderr)
                self.assertIn("needs a folder", self.ggad(*RUN, "--translog", name, status=2).stderr)
        self.assertFalse((self.folder / "-").exists())

    def test_cdpps_two_bare_flags_still_share_it(self):
        printed = self.ggad("-mclock.cdd", "-t1", "-o", "-l").stdout
        self.assertIn("Mensaje", printed)
        self.assertIn("00:00:01:000 o 1.00000\n", printed)

    def test_a_sweeps_tables(self):
        self.ggad(*SWEEP, "-o", "runs.csv", "--summary", "summary.csv")
        runs, summary = ((self.folder / name).read_text() for name in ("runs.csv", "summary.csv"))
        for name in ("-", "/dev/stdout"):
            self.assertEqual(self.ggad(*SWEEP, "-o", name).stdout, runs)
            self.assertEqual(self.ggad(*SWEEP, "--summary", name).stdout, summary)
            self.assertEqual(self.ggad(*SWEEP, "-o", "t.csv", "--summary", name).stdout, summary)
            self.ggad(*SWEEP, "-o", "-", "--summary", name, status=2)
        self.ggad(*SWEEP, "-o", "/dev/null", "--summary", "/dev/null")
        self.assertFalse((self.folder / "-").exists())

    def test_a_log_that_the_shell_appends_to_is_kept(self):
        for command in ([*RUN, "--csv"], [*RUN, "-o"], [*SWEEP, "-o"], [*SWEEP, "--summary"]):
            log = self.write("log", "earlier\n")
            self.assertEqual(self.appending_to("log", *command, "/dev/stdout"), 0)
            self.assertEqual(log.read_text(), "earlier\n" + self.ggad(*command, "-").stdout)


@unittest.skipUnless(os.geteuid() == 0, "only root can act as other users")
class Access(Case):
    OWNER, COLLEAGUE, TEAM = 50001, 50002, 50003

    def save_as(self, mode, **who):
        project = self.write("p.ggad", "old")
        os.chown(project, self.OWNER, self.TEAM)
        project.chmod(mode)
        self.folder.chmod(0o777)
        program = shutil.copy(GGAD, self.folder)
        subprocess.run([program, "convert", "clock.cdd", "p.ggad"], cwd=self.folder, check=True, **who)
        self.assertIn("<ggad", project.read_text())
        status = project.stat()
        return status.st_uid, status.st_gid, status.st_mode & 0o777

    def test_a_member_keeps_the_group(self):
        self.assertEqual(self.save_as(0o660, user=self.COLLEAGUE, group=self.COLLEAGUE, extra_groups=[self.TEAM]),
                         (self.COLLEAGUE, self.TEAM, 0o660))

    def test_root_keeps_the_owner_too(self):
        self.assertEqual(self.save_as(0o640), (self.OWNER, self.TEAM, 0o640))

    def test_another_group_gains_nothing(self):
        self.assertEqual(self.save_as(0o664, user=self.OWNER, group=self.OWNER, extra_groups=[]),
                         (self.OWNER, self.OWNER, 0o644))


class Links(Case):
    def test_saving_through_a_link_whose_target_is_new(self):
        (self.folder / "link.ggad").symlink_to("real.ggad")
        self.ggad("convert", "clock.cdd", "link.ggad")
        self.assertTrue((self.folder / "link.ggad").is_symlink())
        self.assertIn("<ggad", (self.folder / "real.ggad").read_text())
        (self.folder / "loop.ggad").symlink_to("loop.ggad")
        self.ggad("convert", "clock.cdd", "loop.ggad", status=1)


class Plugins(Case):
    def test_found_above_a_linked_folder_and_never_overwritten(self):
        self.build_plugin("return 7")
        (self.folder / "inner").mkdir()
        (self.folder / "away").mkdir()
        linked = self.folder / "away" / "linked"
        linked.symlink_to("../inner")
        done = subprocess.run([GGAD, "run", "../f.cdd", "-t1", "--plugin", "../f.so"], cwd=linked, text=True,
                              env={**os.environ, "PWD": str(linked)}, capture_output=True)
        self.assertEqual(done.stdout, "00:00:01:000 o 7.00000\n", done.stderr)
        self.assertIn("would overwrite", self.ggad("run", "f.cdd", "-t1", "--plugin", "f.so", "-o", "f.so", status=2).stderr)

    def test_a_crash_is_not_blamed_on_memory(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (1_000_000 << 10,) * 2)
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        for body, ending in (("return *(volatile double *)0", signal.SIGSEGV), ("__builtin_abort()", signal.SIGABRT),
                             ("return f(a) + 1", signal.SIGSEGV)):
            self.build_plugin(body)
            for command in ("run", "sweep"):
                said = self.ggad(command, "f.cdd", "-t1", "--plugin", "f.so", status=-ending, preexec_fn=limit).stderr
                self.assertNotIn("memory", said)

    def test_a_sweep_resumes_only_with_the_same_build(self):
        sweep = ["sweep", "f.cdd", "-t1", "--vary", "gap=0.5,1", "--runs", 3, "-j1", "--plugin", "f.so", "-o", "t.csv"]
        # With STOP set, the fourth run never ends.
        stops = 'char *getenv(const char *); int pause(void); while (a[0] == 1 && getenv("STOP")) pause(); return %d'
        for rebuilt, said in ((1, "resuming"), (2, "plug-ins")):
            self.build_plugin(stops % 1)
            table = self.write("t.csv", "")
            with subprocess.Popen([GGAD, *map(str, sweep)], cwd=self.folder, env={**os.environ, "STOP": "1"}) as stopped:
                while table.read_text().count("\n") < 4:
                    self.assertIsNone(stopped.poll())
                stopped.kill()
            self.build_plugin(stops % rebuilt)
            self.assertIn(said, self.ggad(*sweep).stderr)
            with open(table) as rows:
                self.assertEqual([row["o_mean"] for row in csv.DictReader(rows)], [str(rebuilt)] * 6)


class Waveforms(Case):
    def test_no_name_is_declared_twice_and_the_users_own_are_kept(self):
        self.write("w.cdd", "out: o o_event\nvar: l_length\nlist: l\nstate: s\ninitial: s\n")
        text = self.ggad("run", "w.cdd", "--vcd", "-").stdout
        signals = re.findall(r"^\$var (\w+) \d+ \S+ (\S+) \$end", text, re.M)
        self.assertEqual(len(dict(map(reversed, signals))), 7, text)
        self.assertLessEqual({("real", "o_event"), ("event", "o_event2"), ("real", "l_length2")}, set(signals))

    def test_scopes_and_the_ports_of_a_coupled_model_too(self):
        self.write("w.ma", "[top]\nin : x\nout : x\ncomponents : a-b@ggad a_b@ggad\n[a-b]\nsource : clock.cdd\n[a_b]\nsource : clock.cdd\n")
        text = self.ggad("run", "w.ma", "-t0", "--vcd", "-").stdout
        self.assertRegex(text, r"(?s) x \$end.* x2 \$end")
        scopes = re.findall(r"^\$scope module (\S+)", text, re.M)
        self.assertEqual(len(set(scopes)), 3, scopes)


harness.main()
