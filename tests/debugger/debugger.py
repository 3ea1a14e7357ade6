#!/usr/bin/env python3
"""Running, stepping back, poking and plotting in the real window."""
import re

import desktop
import harness

GATE = """[Gate]
in: knock
out: answer
var: held
state: shut open
initial: shut
ext: shut open knock > 0 { held = knock; }
int: open shut answer!held
open: 2s
"""
COUNTER = "[Counter]\nout: out\nvar: n\nstate: count\ninitial: count\nint: count count out!n { n = n + 1; }\ncount: 1s\n"
SORTER = """[Sorter]
simultaneous: each
in: job
out: done
var: held
state: idle busy
initial: idle
ext: * busy any(job) { held = job; }
int: busy idle done!held
busy: 1s
"""


class Debugger(desktop.WindowCase):
    def read(self, name):
        return self.desktop.state(f"run.{name}")

    def expect(self, **wanted):
        wanted = {"busy": False, **wanted}
        self.desktop.wait(lambda: all(self.read(name) == value for name, value in wanted.items()), str(wanted))

    def placed(self, name):
        """The run's state is known before the window has made room for it, which moves the drawing and the plots."""
        self.desktop.find("Timeline")
        node = self.desktop.find(name)
        self.desktop.point(node)
        return node

    @harness.needs_shared
    def test_finding_the_lost_request(self):
        screen = self.desktop
        screen.launch(harness.SHARED / "cases" / "thesis-load-balancer-failure" / "loadbalancer.ma")
        screen.double_click(re.compile("^Component Acopguard1"))
        screen.double_click(re.compile("^Component Guardian"))
        screen.click(re.compile("^State StdByFail"))
        screen.key("F9", "ctrl+F5")
        self.expect(state="paused", clock="00:00:14:000",
                    status="Stopped at a breakpoint: Acopguard1.Guardian enters StdByFail.")

        for clock in "00:00:12:000", "00:00:10:000":
            screen.key("shift+F7")
            self.expect(clock=clock)

        # Request 9 went to the hung server, and nothing ever came out.
        screen.action("win.show-page::trace")
        screen.click("Search the trace")
        screen.type("servidor1 9")
        screen.find("1 row")
        screen.double_click(re.compile("00:00:10:000, Servidor1, receives, reqIn = 9"))
        screen.wait(lambda: self.read("status").endswith(": Servidor1, Hung → Hung"), "the lost request")
        screen.find("Received reqIn = 9")
        step = int(re.findall(r"\d+", self.read("status"))[0])
        screen.key("F7")
        screen.wait(lambda: self.read("status").startswith(f"Step {step - 1}:"), "the step before")
        self.expect(clock="00:00:10:000")

    def test_inputs_pokes_plots_and_files(self):
        screen = self.desktop
        screen.launch(self.write("gate.cdd", GATE))
        screen.action("win.show-page::inputs")
        screen.fill("Value of the new input", "5\n")
        screen.fill("Stop time", "10s\n")
        screen.key("ctrl+j")
        screen.find("Time to go to")
        screen.type("4s\n")
        self.expect(state="paused", clock="00:00:04:000")

        screen.click(self.placed("Input knock").at(0.9, 0.5))
        screen.find("Value to send")
        screen.type("7\n")
        self.expect(status="Step 3: Gate, shut → open")
        screen.find("knock > 0 gives 1")
        screen.key("ctrl+F5")
        self.expect(state="ended", clock="00:00:10:000")
        screen.action("win.show-page::plots")
        screen.find(re.compile("^Plot of answer: count 2 +mean 6 "))

        screen.click("Export")
        screen.click("Plotted Values (CSV)…")
        screen.choose_file("Export the Plotted Values", self.folder / "plots.csv")
        screen.find("Wrote “plots.csv”.")
        self.assertEqual((self.folder / "plots.csv").read_text(), "time,plot,value\n3,answer,5\n6,answer,7\n")

        plot = self.placed(re.compile("^Plot of answer"))
        screen.click(plot.at(0.33, 0.6))
        screen.wait(lambda: self.read("clock").startswith(("00:00:02", "00:00:03")), "the jump")
        self.expect(state="paused")
        screen.click("Send a value to knock")
        screen.find("Value to send")
        screen.type("0\n")
        self.expect(state="failed")
        screen.find("Show Where")
        screen.key("F7")
        self.expect(state="paused")

        # A new run leaves the focus on a plot, so the key that follows at once is not lost.
        screen.key("ctrl+F8")
        self.expect(state="failed")
        screen.xdotool("mousemove", *map(round, plot.at(0.02, 0.6)), "click", 1, "key", "F5", "ctrl+F5")
        self.expect(state="ended", clock="00:00:10:000")
        self.assertIn(plot.path, [node.path for node in screen.find_all(re.compile("^Plot of answer"))])

    def test_breakpoints_and_plot_styles_come_back(self):
        screen = self.desktop
        self.write("counter.cdd", COUNTER)
        self.ggad("convert", "counter.cdd", "counter.ggad")
        project = self.folder / "counter.ggad"
        screen.launch(project)
        screen.click(re.compile("^(Initial s|S)tate count"))
        screen.key("F9", "ctrl+F5")
        self.expect(state="paused", clock="00:00:01:000")
        screen.action("win.show-page::plots")
        screen.click(self.placed("Options for out"))
        screen.click("Draw as a Line")
        screen.action("win.save")
        screen.wait(lambda: 'style="line"' in project.read_text(), "the save")
        self.expect(state="paused", clock="00:00:01:000")
        screen.quit()

        screen.launch(project)
        screen.find("Counter enters count")
        screen.action("run.finish")
        self.expect(state="paused", status="Stopped at a breakpoint: Counter enters count.")
        screen.click("Remove Breakpoint")
        screen.wait(lambda: not screen.find_all("Counter enters count"), "the breakpoint to go")
        screen.action("win.undo")
        screen.find("Counter enters count")

    def test_a_plot_added_from_the_drawing_is_scrolled_to(self):
        screen = self.desktop
        screen.launch(harness.SOURCE / "data" / "examples" / "elevator.ggad")
        screen.click(re.compile("^Component controller"))
        screen.action("run.step")
        screen.find("Timeline")
        screen.action("run.plot-selection")

        def in_sight():
            _, top, _, height = screen.find(re.compile("^Plot of State of controller")).extents
            return top + height <= screen.windows()[0].extents[3]
        screen.wait(in_sight, "the new plot to come into sight")

    def test_scenario_files_the_timeline_and_results_with_animations_on(self):
        screen = self.desktop
        screen.launch(self.write("gate.cdd", GATE), animated=True)
        screen.action("win.show-page::inputs")
        table = self.write("sheets/visits.csv", "time;port;value\n1;knock;2,5\n10;knock;4\n")
        for item, title, path in (("Import an Event File…", "Import Inputs", table),
                                  ("Export as an Event File…", "Export Inputs", self.folder / "again.ev")):
            screen.click("Scenario Menu")
            screen.click(item)
            screen.choose_file(title, path)
            screen.find(re.compile("00:00:10:000"))
        screen.find("Wrote “again.ev”.")
        self.assertEqual((self.folder / "again.ev").read_text(), "00:00:01:000 knock 2.5\n00:00:10:000 knock 4\n")

        screen.action("run.speed(10.0)")
        screen.key("F5")
        self.expect(state="ended", clock="00:00:12:000")
        timeline = screen.find("Timeline")
        screen.drag(timeline.at(0.97), timeline.at(0.5))
        screen.wait(lambda: "00:00:04" < self.read("clock") < "00:00:09", "the middle of the run")
        screen.key("ctrl+F8")
        self.expect(clock="00:00:12:000")

        self.ggad("run", "gate.cdd", "-e", "again.ev", "-l", "wanted.log", "--vcd", "wanted.vcd")
        for kind, title in ("log", "Export the Message Log"), ("vcd", "Export Waveforms"):
            screen.action(f"run.export::{kind}")
            screen.choose_file(title, self.folder / f"got.{kind}")
            screen.find(f"Wrote “got.{kind}”.")
            self.assertEqual((self.folder / f"got.{kind}").read_text(), (self.folder / f"wanted.{kind}").read_text())
        screen.action("win.show-page::sequence")
        screen.click("Export…")
        screen.choose_file("Export the Sequence Diagram", self.folder / "sequence.svg")
        screen.find("Wrote “sequence.svg”.")
        self.assertIn("<svg", (self.folder / "sequence.svg").read_text())

    def test_watching_a_component_and_running_it_alone(self):
        screen = self.desktop
        screen.launch(harness.SOURCE / "data/examples/heated-room.ggad")
        screen.find(re.compile("^Component thermostat"))
        screen.key("ctrl+F5")
        self.expect(state="ended")
        screen.double_click(self.placed(re.compile("^Component thermostat")))
        button, why = screen.find("Send a value to temperature"), screen.find(re.compile("^What Happened at"))
        screen.wait(lambda: why.extents[1] >= button.extents[1] + button.extents[3], "the reasons below the button")

        screen.action("run.alone")
        screen.wait(lambda: self.read("status").startswith("Thermostat alone"), "a run of its own")
        screen.key("F5")
        self.expect(state="paused")
        screen.click("Show house")
        screen.find("This model is not part of the run.")
        screen.click("Run This Model")
        screen.wait(lambda: self.read("status").startswith("Running"), "a run of the top")

    def test_sending_a_record_and_plotting_its_fields(self):
        screen = self.desktop
        screen.launch(self.write("sorter.cdd", SORTER))
        screen.key("F8")
        screen.click("Send a value to job")
        screen.find("Value to send")
        screen.type("(size = 2, colour = red)\n")
        self.expect(status="Step 1: Sorter, idle → busy (from any state)")
        screen.find("Received job = (colour = red, size = 2)")
        screen.key("ctrl+F5")
        screen.action("win.show-page::plots")
        screen.click("Options for done.colour")
        screen.click("Add a Plot of Another Field")
        screen.click("size")
        screen.find(re.compile("^Plot of done.size: count 1 +mean 2"))

    def test_a_figure_shows_neither_the_theme_nor_the_run(self):
        screen = self.desktop
        for name, dark in ("light.png", False), ("dark.png", True):
            screen.launch(self.write("counter.cdd", COUNTER), dark=dark)
            screen.find(re.compile("tate count"))
            if dark:
                screen.key("F8")
                self.expect(clock="00:00:01:000")
            screen.action("win.export-figure")
            screen.choose_file("Export a Figure", self.folder / name)
            screen.find(f"Exported “{name}”")
            screen.quit()
        self.assertEqual((self.folder / "dark.png").read_bytes(), (self.folder / "light.png").read_bytes())

    def test_pausing_and_closing_at_full_speed(self):
        screen = self.desktop
        screen.launch(self.write("counter.cdd", COUNTER.replace("1s", "1.000000001s")))
        screen.action("win.show-page::trace")
        step = screen.find("Step", "button")
        place = step.extents
        screen.click(step)
        screen.find("+0.000001 ms")
        self.assertEqual(step.extents, place)
        screen.key("ctrl+F5")
        screen.wait(lambda: self.read("clock") > "01", "the run to get going")
        screen.key("F5")
        self.expect(state="paused")
        screen.key("ctrl+F5")
        self.expect(state="running", busy=True)
        screen.quit()


if __name__ == "__main__":
    harness.main()
