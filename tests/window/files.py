"""Opening, saving, exporting and recovering, in the real window."""
import itertools
import os
import re
import resource
import shutil
import signal
import subprocess

import desktop
import harness

LAMP = """[lamp]
in: press
out: dark
state: off on
initial: off
ext: off on any(press) ? 1 { }
int: on off dark!1 { }
on: 0:0:3:0
"""
ROOM = """[top]
components: hall@GGad
in: press
out: dark
link: press press@hall
link: dark@hall dark

[hall]
source: lamp.cdd
"""


class Files(desktop.WindowCase):
    def add_state(self, name):
        self.desktop.find(re.compile("^Diagram of"))
        self.desktop.key("alt+0", "s")
        self.desktop.type(f"{name}\n")
        self.desktop.find(f"State {name}")

    def project(self):
        self.write("lamp.cdd", LAMP)
        self.ggad("convert", "lamp.cdd", "lamp.ggad")
        return self.folder / "lamp.ggad"

    def test_a_draft_that_cannot_be_written_is_said(self):
        self.desktop.launch(self.project(), XDG_STATE_HOME=str(self.write("not-a-folder", "")))
        self.add_state("dim")
        self.desktop.find(re.compile("No draft of your changes"))

    def test_a_failed_save_says_so_and_keeps_the_work(self):
        window = self.desktop
        window.launch(self.write("drive/lamp.ggad", self.project().read_bytes()))
        self.add_state("dim")
        shutil.rmtree(self.folder / "drive")
        window.key("ctrl+s")
        window.find(re.compile("annot write this file"))
        window.focus("The Project Could Not Be Saved")
        window.key("Escape")
        window.wait(lambda: len(window.windows()) == 1, "the dialog to close")
        (self.folder / "drive").mkdir()
        window.action("win.save")
        window.wait((self.folder / "drive/lamp.ggad").exists, "the second try")
        self.assertIn('name="dim"', (self.folder / "drive/lamp.ggad").read_text())

    def test_the_installed_window_runs_an_installed_example_with_a_plugin(self):
        window = self.desktop
        subprocess.run(["meson", "install", "-C", harness.BUILD, "--no-rebuild", "--quiet", "--destdir", self.folder],
                       check=True, stdout=subprocess.DEVNULL)
        window.launch("--plugin", harness.BUILD / "data/plugin-example/smoothing.so", next(self.folder.rglob("smoothing.ma")),
                      program=next(self.folder.rglob("bin/ggadtool")), cwd=self.folder)
        window.find(re.compile("^Component average"))
        window.key("ctrl+F5")
        window.click("Plots")
        window.find(re.compile("^Plot of smooth: count 3 .* max 7"))

    def test_unsaved_work_outlives_a_kill_and_closing_asks(self):
        window, project = self.desktop, self.project()
        window.launch(project)
        self.add_state("broken")
        drafts = window.folder / "home" / ".local" / "state" / "ggadtool" / "drafts"
        window.key("alt+2")
        window.click("Source text")
        window.key("ctrl+End")
        window.type("int: on nowhere ")
        window.wait(lambda: any(b"on nowhere" in draft.read_bytes() for draft in drafts.rglob("*.ggad")), "a draft")
        window.kill()
        self.assertNotIn("broken", project.read_text())

        window.launch(project)
        window.find("Initial state off")
        window.answer("Restore Unsaved Work?", "Restore")
        window.wait(lambda: [shown.name for shown in window.windows()] == ["• lamp.ggad – GGADTool"], "one window")
        window.find("State broken")
        window.find(re.compile("^Note.*had not been applied"))
        window.action("app.quit")
        window.answer("Save Changes?", "Cancel")
        window.action("app.quit")
        window.focus("Save Changes?")
        window.key("Return")
        window.wait_for_exit()
        self.assertRegex(project.read_text(), '(?s)name="broken".*<note .*int: on nowhere')
        self.assertEqual(list(drafts.rglob("*.ggad")), [])

    def test_an_older_draft_is_dated_and_does_not_replace_newer_work(self):
        window, project = self.desktop, self.project()
        window.launch(project)
        self.add_state("older")
        window.wait(lambda: list((window.folder / "home").rglob("drafts/*.ggad")), "a draft")
        window.kill()
        project.write_text(project.read_text().replace('"on"', '"newer"'))
        os.utime(project, (4102444800, 4102444800))
        window.launch(project, TZ="UTC")
        window.find(re.compile(r"Unsaved changes: \d+ \w+ 20.*\nSaved file: 1 January 2100, 00:00:00\nThe saved file is newer"))
        window.find("State newer")
        window.answer("Restore Unsaved Work?", "Restore")
        window.wait(lambda: sorted(shown.name for shown in window.windows()) ==
                    ["lamp.ggad – GGADTool", "• lamp (restored copy) – GGADTool"], "both versions")

    def test_a_file_too_large_for_the_memory_is_refused(self):
        window = self.desktop
        window.launch(self.project())
        window.find("Initial state off")
        resource.prlimit(window.pid, resource.RLIMIT_AS, (5 << 29, 5 << 29))
        for name in ("large.ggad", "lamp.cdd"):
            with open(self.folder / name, "wb") as large:
                large.truncate(120 << 20)
        for name in ("large.ggad", self.write("room.ma", ROOM).name):
            window.action(f"win.open-uri::{(self.folder / name).as_uri()}")
            window.find(re.compile(r"there are 12[01] MB to read, and the free memory is enough for \d\d MB"))
            window.answer(re.compile("Could Not Be"), "Close" if name == "large.ggad" else "Cancel")
        window.find("Initial state off")

    def test_an_export_warns_before_replacing_a_file_of_the_project(self):
        window = self.desktop
        window.launch(self.write("lamp.cdd", LAMP))
        window.find("Initial state off")
        (self.folder / "figure.svg").symlink_to("lamp.cdd")
        window.action("win.export-figure")
        window.choose_file("Export a Figure", self.folder / "figure")
        window.answer("Replace a File of This Project?", "Cancel")
        self.assertEqual((self.folder / "lamp.cdd").read_text(), LAMP)

    def test_a_change_on_disk_is_noticed_and_never_overwritten_unasked(self):
        window, project = self.desktop, self.project()
        window.launch(project)
        self.add_state("mine")
        theirs = project.read_text().replace('"on"', '"theirs"')
        project.write_text(theirs)
        window.find("Another program has changed “lamp.ggad”.")
        window.key("ctrl+s")
        window.answer("Overwrite the Other Changes?", "Cancel")
        self.assertEqual(project.read_text(), theirs)
        window.click("Reload", "button")
        window.find("State theirs")
        window.click("Undo", "button")
        window.find("State mine")

    def test_faults_are_listed_and_the_rest_can_be_opened(self):
        window = self.desktop
        window.launch(self.write("<b>año.cdd", LAMP + "int: on nowhere dark!2 { }\n"))
        window.find(re.compile(r"^<b>año\.cdd, line 9"))
        window.answer(re.compile("Could Not Be Read"), "Open the Rest")
        window.find("Initial state off")
        window.find("<b>año.cdd", "label")

    def test_unreachable_files_are_reached_by_choosing_the_folder(self):
        window = self.desktop
        self.write("whole/room.ma", ROOM)
        self.write("whole/lamp.cdd", LAMP)
        window.launch(self.write("alone/room.ma", ROOM))
        window.answer(re.compile("Could Not Be"), "Choose Folder…")
        window.choose_file("Choose the Model’s Folder", self.folder / "whole")
        window.find("Definition lamp")

        self.write("whole/hall.ma", ROOM.replace("lamp", "fan"))
        self.write("whole/fan.cdd", LAMP.replace("lamp", "fan"))
        window.action("win.import")
        window.choose_file("Import a Model", self.write("alone/hall.ma", ROOM.replace("lamp", "fan")))
        window.answer("Import Which Model?", "Choose Folder…")
        window.choose_file("Choose the Model’s Folder", self.folder / "whole")
        window.answer("Import Which Model?", "Import")
        window.find("Definition fan")

    def test_a_name_with_slashes_suggests_no_other_folder(self):
        window, project = self.desktop, self.project()
        window.launch(self.write("inner/odd.ggad", project.read_text().replace('name="lamp"', 'name="../&lt;b>/=1+1"')))
        window.find("Definition ../<b>/=1+1")
        window.action("win.export-figure")
        window.focus("Export a Figure")
        window.wait(lambda: window.key("Return") or len(window.windows()) == 1, "the name to be taken")
        window.find("Exported “<b>_=1+1.svg”")
        self.assertTrue((self.folder / "inner" / "<b>_=1+1.svg").exists())

    def test_a_long_name_suggests_one_that_fits(self):
        window = self.desktop
        window.launch(self.write("inner/long.ggad", self.project().read_text().replace('name="lamp"', f'name="{"ñ" * 200}"')))
        window.find(re.compile("^Definition ñ"))
        window.action("win.export-figure")
        window.focus("Export a Figure")
        window.wait(lambda: window.key("Return") or len(window.windows()) == 1, "the name to be taken")
        window.wait(lambda: list((self.folder / "inner").glob("ññ*ññ.svg")), "the figure")

    def drop(self, path, target):
        window = self.desktop
        place = window.point(target)
        source = window.spawn([str(harness.BUILD / "tests/window/drag-source"), str(path)],
                              env={**window.environment, "GTK_A11Y": "none"})
        self.addCleanup(window.end, source.pid, signal.SIGKILL)
        window.run("xdotool", "search", "--sync", "--onlyvisible", "--all", "--pid", source.pid, "--name", "Files to drag")
        window.move((20, 15))
        window.xdotool("mousedown", 1)
        # The pointer keeps moving until the source has begun the drag, and so shows its icon in a second window.
        steps = itertools.cycle((0, 2))
        def carried():
            window.move((place[0] + next(steps), place[1]))
            return len(window.run("xdotool", "search", "--onlyvisible", "--pid", source.pid).split()) > 1
        window.wait(carried, "the drag to begin")
        window.drag((place[0] - 6, place[1]), place)

    def test_dropped_files_are_opened_or_become_inputs(self):
        window = self.desktop
        window.launch(self.project())
        window.click("Source", "button")
        source = window.find("Source text")
        self.drop(self.write("evening.ev", "77 press 1\n"), source)
        window.find("00:01:17:000")
        self.assertNotIn("evening", source.text)
        self.drop(self.write("junk.ggad", "hello"), "Initial state off")
        window.answer("“junk.ggad” Could Not Be Opened", "Close")
        window.wait(lambda: len(window.windows()) == 1, "the window made for it to go")

    def test_exports_ask_before_replacing_the_files_beside_them(self):
        window = self.desktop
        self.write("lamp.cdd", LAMP)
        other = self.write("out/lamp.cdd", "% somebody else's\n")
        window.launch(self.write("room.ma", ROOM))
        window.find(re.compile("^Component hall"))
        window.action("win.export")
        window.choose_file("Export for CD++", self.folder / "out" / "copy")
        window.find(re.compile(r"exist in that folder:\s+lamp\.cdd$"))
        self.assertEqual(other.read_text(), "% somebody else's\n")
        window.answer("Replace These Files?", "Replace")
        window.find(re.compile("^Exported “copy.ma”"))
        self.write("press.ev", "1 press 1\n")
        self.assertEqual(self.ggad("run", "out/copy.ma", "-e", "press.ev").stdout, "00:00:04:000 dark 1.00000\n")

        window.action("win.export-figure")
        window.choose_file("Export a Figure", self.folder / "room.pdf")
        window.find("Exported “room.pdf”")
        self.assertEqual((self.folder / "room.pdf").read_bytes()[:5], b"%PDF-")


if __name__ == "__main__":
    harness.main()
