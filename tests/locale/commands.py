"""Under es_AR the commands speak Spanish, and read and write files exactly as under C."""
import os
import shutil
import subprocess

import argentina
import harness

EXAMPLES = sorted((harness.SOURCE / "data" / "examples").glob("*.ggad"))
# Fractions wherever a file can hold one, and numbers large enough for a separator of thousands.
INPUTS = {
    "scale.cdd": """[scale]
in: raw
out: scaled
var: gain held
state: idle busy
initial: idle
ext: idle busy raw > 0.25 { held = raw * gain + uniform(0, 0.5); }
int: busy idle scaled!held { }
busy: 0.125s
gain: 1234.5
""",
    "scale.ma": """[top]
components: first@GGad
in: raw
out: scaled
link: raw raw@first
link: scaled@first scaled

[first]
source: scale.cdd
""",
    "scale.ev": "0:0:1:500 raw 0.75\n2.5s raw 1500.125\n",
    "spreadsheet.ev": "time;port;value\n0:0:1:500;raw;0,75\n0:0:2:500;raw;1500,125\n",
    "refused.ev": "1.5s raw 0.125\n",
    "spread.ma": """[top]
components: plate

[plate]
type: cell
dim: (3,3)
delay: transport
border: wrapped
neighbors: (0,-1) (0,0) (0,1)
initialvalue: 0.25
initialcellsvalue: spread.val
localtransition: mix

[mix]
rule: { ((0,-1) + (0,1)) * 0.375 } 100 { t }
""",
    "spread.val": "(1,1) = 1234.5\n",
}
RESULTS = ["-o", "r.out", "-l", "r.log", "--translog", ".", "--csv", "r.csv", "--vcd", "r.vcd"]


class Commands(harness.Case):
    def setUp(self):
        super().setUp()
        self.reset()

    def reset(self):
        shutil.rmtree(self.folder)
        for name, text in INPUTS.items():
            self.write(name, text)
        (self.folder / "export").mkdir()

    def files_from(self, commands, environment, status):
        self.reset()
        for command in commands:
            self.ggad(*command, status=status, env=environment)
        files = {str(path.relative_to(self.folder)): path for path in self.folder.rglob("*") if path.is_file()}
        return {name: path.read_bytes() for name, path in files.items() if name not in INPUTS}

    def assert_same_files(self, *commands, status=0):
        """Returns what the commands wrote."""
        plain = self.files_from(commands, {"LC_ALL": "C"}, status)
        spanish = self.files_from(commands, argentina.environment(), status)
        self.assertTrue(plain)
        self.assertEqual(plain.keys(), spanish.keys())
        for name, contents in plain.items():
            self.assertEqual(contents, spanish[name], name)
        return spanish

    def complaint(self, *arguments, status=1):
        return self.ggad(*arguments, status=status, env=argentina.environment()).stderr

    def test_a_fault_in_a_file_is_told_in_spanish(self):
        self.write("scale.cdd", INPUTS["scale.cdd"].replace("raw * gain", "raw * gian"))
        self.assertRegex(self.complaint("run", "scale.cdd"),
                         r"scale.cdd:7:\d+: error: 'gian' no está declarado; ¿quiso decir 'gain'\?")

    def test_a_fault_in_a_run_is_told_in_spanish_with_numbers_as_in_files(self):
        self.assertRegex(self.complaint("run", "scale.ma", "-e", "refused.ev"),
                         r"la entrada raw = 0\.125 no cumple ninguna de las guardas")

    def test_usage_is_in_spanish(self):
        self.assertIn("no existe el comando 'correr'", self.complaint("correr", status=2))
        self.assertIn("Tomar los eventos de entrada", self.ggad("run", "--help", env=argentina.environment()).stdout)

    def test_a_latin1_terminal_reads_and_types_accents(self):
        subprocess.run(["localedef", "-i", "es_AR", "-f", "ISO-8859-1", self.folder / "es_AR"], check=True)
        latin1 = {**os.environ, **argentina.environment(), "LOCPATH": str(self.folder), "LC_ALL": "es_AR"}
        self.write("year.cdd", "out: señal\nvar: año\nstate: s\ninitial: s\ns: 1\nint: s s señal!año\n")

        def ggad(*words):
            return subprocess.run([harness.GGAD, *(word.encode("latin-1") for word in words)], cwd=self.folder,
                                  env=latin1, capture_output=True)
        self.assertIn("¿quiso decir 'año'?", ggad("run", "year.cdd", "--set", "añoo=1").stderr.decode("latin-1"))
        self.assertIn("OPCIÓN", ggad("--help").stdout.decode("latin-1"))
        self.assertEqual(ggad("run", "year.cdd", "-t1", "--set", "año=7").stdout.decode(), "00:00:01:000 señal 7.00000\n")
        sweep = ggad("sweep", "year.cdd", "-t1", "--vary", "año=1,2")
        self.assertIn("año", sweep.stdout.decode())
        self.assertIn("señal", sweep.stderr.decode("latin-1"))

    def test_results(self):
        files = self.assert_same_files(["run", "scale.ma", "-e", "scale.ev", "--set", "first.gain=1000.5", *RESULTS])
        self.assertRegex(files["r.out"], rb"scaled +750\.\d+")
        self.assertLessEqual({"r.log", "r.csv", "r.vcd", "first.translog"}, files.keys())

    def test_events_with_decimal_commas(self):
        files = self.assert_same_files(["run", "scale.ma", "-e", "spreadsheet.ev", "-o", "commas.out"],
                                       ["run", "scale.ma", "-e", "scale.ev", "-o", "points.out"])
        self.assertEqual(files["commas.out"], files["points.out"])

    def test_cells(self):
        files = self.assert_same_files(["run", "spread.ma", "-t", "0.25s", "--cells", "final.val", "-l", "r.log"],
                                       ["convert", "spread.ma", "a.ggad"], ["convert", "a.ggad", "export/b.ma"])
        self.assertRegex(files["final.val"], rb"\d\.\d")

    def test_conversions(self):
        files = self.assert_same_files(["convert", "scale.ma", "a.ggad", "-e", "scale.ev", "-t", "9.5s"],
                                       ["convert", "a.ggad", "export/b.ma"], ["convert", "scale.cdd", "c.ggad"],
                                       ["convert", "c.ggad", "d.cdd"])
        self.assertIn(b"1234.5", files["c.ggad"])
        self.assertIn("export/scale.cdd", files)

    def test_examples(self):
        for example in EXAMPLES:
            self.assert_same_files(["convert", example, "copy.ggad"], ["convert", example, "exported.ma"],
                                   ["run", example, "-t", "10.5s", "-o", "r.out", "--vcd", "r.vcd"])

    def test_figures(self):
        files = self.assert_same_files(["render", "scale.cdd", "-o", "atomic.svg"],
                                       ["render", "scale.ma", "-o", "coupled.svg"],
                                       ["render", "scale.cdd", "-o", "atomic.png", "--scale", "0.5"])
        self.assertIn(b"<svg", files["atomic.svg"])

    def sweep(self, events, status):
        return self.assert_same_files(["sweep", "scale.ma", "-e", events, "-t", "9.5s", "--runs", "3", "--vary",
                                       "first.gain=0.5..1.5:0.25", "-o", "runs.csv", "--summary", "summary.csv"],
                                      status=status)

    def test_sweep(self):
        self.assertIn(b",1.25,", self.sweep("scale.ev", 0)["runs.csv"])

    def test_sweep_whose_runs_fail(self):
        self.assertIn(b"no guard accepts", self.sweep("refused.ev", 1)["runs.csv"])
        self.assertIn("no cumple ninguna de las guardas",
                      self.complaint("sweep", "scale.ma", "-e", "refused.ev", "-t", "9.5s", "-o", "again.csv"))


if __name__ == "__main__":
    harness.main()
