"""A traffic light that sends words is drawn from nothing, and run.

To look at it, run this with GGAD_PICTURES set to a folder, and GGAD_DARK=1 for the dark theme.
"""
import os
import re
from pathlib import Path
from xml.etree import ElementTree

import desktop
import harness

PICTURES = os.environ.get("GGAD_PICTURES")
DARK = bool(os.environ.get("GGAD_DARK"))


class Words(desktop.WindowCase):
    def picture(self, name):
        if PICTURES:
            self.desktop.shot(Path(PICTURES) / f"{name}{'-dark' if DARK else ''}.png")

    def item(self, name):
        return self.desktop.find(name, within=self.diagram)

    def draw_the_cycle(self):
        d = self.desktop
        for across, down, state in ((0.25, 0.2, "green\t30s"), (0.75, 0.2, "yellow\t5s"), (0.5, 0.5, "red\t20s")):
            d.double_click(self.diagram.at(across, down))
            d.type(f"{state}\n")
        d.drag(self.item("Initial state green").at(0.97), self.item("State yellow"), steps=2)
        d.type("light!yellow\n")
        self.item('Internal transition from green to yellow: light!"yellow"')
        d.drag(self.item("State yellow").at(0.5, 0.97), self.item("State red"), steps=2)
        d.type("light!STOP")
        d.find(re.compile('^Write "STOP" as a word'))
        self.picture("word-offer")
        # A click in an editor must not swallow the next drag.
        d.key("shift+Return")
        d.click("Finish", "button")
        d.drag(self.item("State red").at(0.03), self.item("Initial state green"), steps=2)
        d.type("light!GO\n")

    def draw_the_stop(self):
        d = self.desktop
        d.right_click(self.diagram.at(0.25, 0.8))
        d.click("Add “Any State”")
        mark = self.item("Any state")
        d.drag(self.item("State red").at(0.5, 0.97), mark, steps=2)
        d.find(re.compile("^A transition cannot lead to “any state”"))
        d.drag(mark.at(0.97), self.diagram.at(0.6, 0.8), steps=2)
        d.type("closing\t0\ncommand == HALT\n")
        # Here the unknown name is meant as a variable.
        d.type("toff\tmissed!others")
        d.key("alt+v")
        d.find("Also add: output “missed”, variable “others”")
        d.type("\n")

        d.click(self.item("Any state"))
        d.type('e\tcommand != "h')
        d.find('halt"', "label")
        self.picture("completion")
        d.type("\t")
        d.key("shift+Return")
        d.type("let one = weight(1);\nif (now > 0) {\nothers += one;\n}")
        d.find("Also add: function “weight”")
        self.picture("long-actions")
        d.click("Finish", "button")
        self.picture("function")
        d.type("2 * a\n")

    def test_a_traffic_light(self):
        d = self.desktop
        d.launch(dark=DARK)
        d.click("New Atomic Model")
        self.diagram = d.find(re.compile("^Diagram of"))
        self.draw_the_cycle()
        self.draw_the_stop()
        d.key("Escape", "f", "b")
        d.type("others = 100;")
        self.picture("start-actions")
        d.key("ctrl+Return")
        self.item("Initial state green, with start actions: others = 100;")

        # The inspector lists the words in alphabetical order.
        d.key("Escape")
        d.wait(lambda: len(d.find_all("Rename Word", "text box")) == 4, "the four words to be listed")
        d.scroll("Input Ports", 30)
        d.fill(d.find_all("Rename Word", "text box")[0], "walk\n")
        self.item('Internal transition from red to green: light!"walk"')
        self.picture("inspector")

        for time, word in (("10s", "hello"), ("60s", "halt")):
            d.fill("Time of the new input", time)
            d.fill("Value of the new input", word)
            d.click("Add Input", "button")
        d.action("run.speed(100.0)")
        d.click("Run", "button")
        d.wait(lambda: (d.state("run.state"), d.state("run.clock")) == ("ended", "00:01:00:000"), "the light to stop")
        self.picture("ended")

        saved = self.folder / "light.ggad"
        d.key("ctrl+s")
        d.choose_file("Save the Project", saved)
        d.wait(saved.exists, "the file to be saved")
        self.assertEqual(self.ggad("run", saved).stdout,
                         "00:00:30:000 light yellow\n00:00:35:000 light stop\n00:00:55:000 light walk\n"
                         "00:01:00:000 missed 102.00000\n")
        model = ElementTree.parse(saved).find("atomic")
        self.assertEqual([variable.get("name") for variable in model.iter("variable")], ["others"])
        self.assertEqual(model.get("simultaneous"), "each")
        self.assertEqual(model.findall("external")[-1].get("actions"),
                         "let one = weight(1);\nif (now > 0) {\n  others += one;\n}")


if __name__ == "__main__":
    harness.main()
