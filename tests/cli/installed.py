"""The installed tree, used from where it stands: programs, library, headers, manual pages and completion."""
import os
import shlex
import subprocess
import tempfile
from pathlib import Path

import harness
from harness import BUILD, SOURCE


class Installed(harness.Case):
    @classmethod
    def setUpClass(cls):
        stage = tempfile.TemporaryDirectory(prefix="ggad-installed-")
        cls.addClassCleanup(stage.cleanup)
        cls.stage = Path(stage.name)
        subprocess.run(["meson", "install", "-C", BUILD, "--no-rebuild", "--quiet", "--destdir", cls.stage], check=True,
                       stdout=subprocess.DEVNULL)

    def installed(self, pattern):
        found, = self.stage.rglob(pattern)
        return found

    def output(self, *command, **environment):
        done = subprocess.run(list(map(str, command)), cwd=self.folder, capture_output=True, text=True,
                              env={**os.environ, "XDG_DATA_HOME": str(self.folder), **environment})
        self.assertEqual(done.returncode, 0, done.stderr)
        return done

    def flags(self, *which):
        prefix = f"--define-variable=prefix={self.installed('bin').parent}"
        return shlex.split(self.output("pkg-config", prefix, *which, "ggad",
                                       PKG_CONFIG_PATH=str(self.installed("ggad.pc").parent)).stdout)

    def test_runs_an_example(self):
        example = self.installed("examples/elevator.ggad")
        outputs = self.output(self.installed("bin/ggad"), "run", example).stdout
        self.assertTrue(outputs)
        self.assertEqual(outputs, self.ggad("run", example).stdout)
        self.output(self.installed("bin/ggad"), "render", example, "-o", "figure.svg")
        self.assertIn("<svg", (self.folder / "figure.svg").read_text())

    def test_programs_do_not_look_in_the_build_folder(self):
        for program in [*self.installed("bin").iterdir(), self.installed("libggad.so")]:
            self.assertNotIn(str(BUILD), self.output("readelf", "-d", program).stdout)

    def test_library_and_plugin_build_against_the_headers(self):
        example = self.installed("plugin-example")
        strict = ["cc", "-std=c11", "-Wall", "-Wpedantic", "-Werror"]
        self.output(*strict, "-shared", "-fPIC", *self.flags("--cflags"), example / "smoothing.c", "-o", "smoothing.so")
        self.output(*strict, SOURCE / "tests/cli/embedding.c", *self.flags("--cflags", "--libs"), "-o", "embedding")
        in_usr = self.installed("bin").parent == self.stage / "usr"
        system = {"LD_LIBRARY_PATH": str(self.installed("libggad.so").parent)} if in_usr else {}
        done = self.output("./embedding", example / "smoothing.ma", "smoothing.so", **system)
        self.assertIn("unknown class 'MovingAverage'", done.stderr)
        self.assertEqual(done.stdout.splitlines(), ["original 2 smooth 5", "copy 2 smooth 3.5", "original 3 smooth 6",
                                                    "copy 3 smooth 4", "waiting"])

    def test_library_shows_only_its_header(self):
        header = self.installed("ggad.h").read_text()
        symbols = self.output("nm", "-D", "--defined-only", "-j", self.installed("libggad.so")).stdout.split()
        self.assertEqual(len(symbols), header.count("\nGGAD_API "))
        self.assertEqual([symbol for symbol in symbols if f"{symbol}(" not in header], [])

    def test_library_translates_only_from_its_own_catalogue(self):
        used = self.output("nm", "-D", "--undefined-only", "-j", self.installed("libggad.so")).stdout.split()
        self.assertEqual({name.partition("@")[0] for name in used if "gettext" in name} - {"g_dpgettext", "g_dpgettext2"},
                         {"g_dgettext", "g_dngettext"})

    def test_manual_pages(self):
        for page in self.installed("man1").iterdir():
            self.assertEqual(self.output("man", "--warnings", "-l", page).stderr, "")
        self.assertIn("--translog=FOLDER", self.output("man", "-E", "ascii", "-l", self.installed("ggad.1")).stdout)

    def test_completion(self):
        def complete(*words):
            script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _ggad "$1"; printf "%s\\n" "${COMPREPLY[@]}"'
            return self.output("bash", "-c", script, self.installed("completions/ggad"), self.installed("bin/ggad"), *words).stdout.splitlines()

        self.write("a model.MA", "")
        self.write("a.ev", "")
        self.assertEqual(complete("c"), ["convert", "check"])
        self.assertEqual(complete("run", "m", "--tr"), ["--translog"])
        self.assertEqual(complete("run", "m", "--mode", "=", "c"), ["classic"])
        self.assertEqual(complete("run", "a"), ["a model.MA"])
        self.assertEqual(complete("run", "m", "-e", "a"), ["a.ev"])


harness.main()
