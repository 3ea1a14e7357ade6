"""Undo in a field, cut and paste, and an instance's own values never change what the user did not ask for."""
import re

import desktop
import harness

# The instance has a period of its own, so the project ticks at 2, 5 and 8 s.
BLINKER = """<?xml version="1.0" encoding="UTF-8"?>
<ggad version="1" top="1" scenario="20">
  <coupled id="1" name="street">
    <input id="13" name="call" x="-150" y="90"/>
    <output id="2" name="flash" x="300" y="0"/>
    <component id="3" name="corner" definition="5" x="100" y="0">
      <parameter name="pause" value="2"/>
    </component>
    <link id="4" from="3" from-port="flash" to-port="flash"/>
  </coupled>
  <atomic id="5" name="Blinker" initial="7">
    <output id="6" name="flash" x="400" y="-80"/>
    <state id="7" name="off" time="pause" x="0" y="0"/>
    <state id="8" name="on" time="1s" x="260" y="0"/>
    <variable id="9" name="pause" value="5" x="-220" y="-40"/>
    <internal id="10" from="7" to="8" outputs="flash!pause"/>
    <internal id="11" from="8" to="7"/>
  </atomic>
  <scenario id="20" name="Night" until="00:00:09:000" seed="7">
    <event time="00:00:01:000" port="call" value="1"/>
  </scenario>
</ggad>
"""
FLASHES = ["00:00:02:000 flash 2.00000", "00:00:05:000 flash 2.00000", "00:00:08:000 flash 2.00000"]
BOX = re.compile("^Component corner,")


class Editing(desktop.WindowCase):
    def open(self, contents=BLINKER):
        self.path = self.write("project.ggad", contents)
        self.desktop.launch(self.path)
        self.desktop.find(re.compile("^Diagram of"))

    def saved(self):
        before = self.path.stat().st_ino
        self.desktop.key("ctrl+s")
        self.desktop.wait(lambda: self.path.stat().st_ino != before, "the file to be saved")
        return self.path.read_text()

    def outputs(self):
        self.saved()
        return self.ggad("run", "project.ggad").stdout.splitlines()

    def enter_instance(self):
        self.desktop.click("Instance corner")
        self.desktop.find("State on")

    def assert_undo_keeps(self, name, text, within=None):
        field = self.desktop.find(name, "text box", within)
        self.desktop.click(field)
        self.desktop.key("ctrl+z", "ctrl+z")
        self.assertEqual(field.text, text)
        return field

    def test_no_field_undoes_what_was_not_typed(self):
        window = self.desktop
        self.open()
        before = self.saved()
        window.click(BOX)
        self.assert_undo_keeps("pause", "2")
        self.assert_undo_keeps("Name", "corner")
        window.action("win.show-page::inputs")
        self.assert_undo_keeps("Stop time", "9s")
        seed = self.assert_undo_keeps("Seed", "7")
        window.key("End", "1")
        self.assertEqual(seed.text, "71")
        window.key("ctrl+z", "ctrl+z")
        self.assertEqual(seed.text, "7")

        self.enter_instance()
        window.click("State on")
        self.assert_undo_keeps("Time", "1s")
        window.click(re.compile("^Internal transition from off"))
        window.key("F2")
        self.assert_undo_keeps("Label", "flash!pause")
        window.key("Return")
        window.action("win.show-page::source")
        source = window.find("Source text")
        window.wait(lambda: "flash!pause" in source.text, "the source")
        self.assert_undo_keeps("Source text", source.text)
        self.assertEqual(self.saved(), before)

    def test_cut_then_paste_changes_no_result_and_a_copy_is_an_instance(self):
        window = self.desktop
        self.open()
        window.click(BOX)
        window.key("ctrl+c")
        self.enter_instance()
        window.click("State on")
        window.fill("Time", "1000ms")
        window.click("Back to the Enclosing Model")
        window.key("alt+0", "ctrl+v")
        window.find("Component corner2, an instance of Blinker")
        window.find("Instance corner2")

        self.enter_instance()
        window.key("alt+0", "ctrl+a", "ctrl+x")
        window.find(re.compile("^Also removed: 1 link in “street”, 2 initial values of components in “street”. Pasting"))
        window.key("ctrl+v")
        window.find("Initial state off")
        self.assertEqual(self.outputs(), FLASHES)

        window.key("Escape")
        window.click("Output flash")
        window.key("Delete")
        window.find("Also removed: 1 link in “street”. Undo restores everything.")

    def test_an_instance_shows_and_changes_its_own_value(self):
        window = self.desktop
        self.open()
        self.enter_instance()
        self.assertEqual(window.find("Value of pause in “corner” only", "text box").text, "2")
        window.fill("Value of pause in “corner” only", "6\n")
        self.assertEqual(self.outputs(), ["00:00:06:000 flash 6.00000"])

        window.click("Variable pause")
        window.key("F2", "Tab")
        window.find(re.compile("^This value is for “corner” only"))
        window.type("8\n")
        self.assertEqual(self.outputs(), ["00:00:08:000 flash 8.00000"])
        window.fill("Value of pause in “corner” only", "\n")
        self.assertEqual(self.outputs(), ["00:00:05:000 flash 5.00000"])

    def test_a_problem_in_a_scenario_leads_to_its_inputs(self):
        window = self.desktop
        self.open()
        window.click("Input call")
        window.key("Delete")
        window.action("win.show-page::problems")
        window.click("Inputs › Night", "label")
        window.find("Stop time", "text box")

    def test_keep_for_cdpp_is_a_setting_of_the_project(self):
        window = self.desktop
        self.open()
        switch = window.find("Keep for CD++", "checkbox")
        window.scroll(window.find("Input Ports", "label"), 20)
        window.click(switch)
        self.assertIn('keep-for-cdpp="true"', self.saved())
        window.key("ctrl+z")
        window.wait(lambda: not switch.has("checked"), "the switch to follow the undo")
        self.assertNotIn("keep-for-cdpp", self.saved())
        self.enter_instance()
        window.wait_gone("Keep for CD++")

    def test_a_click_on_the_tree_survives_a_change_to_its_rows(self):
        window = self.desktop
        self.open()
        window.click(BOX)
        window.fill("Name", "square\n")
        window.move("Instance square")
        window.xdotool("mousedown", 3)
        window.action("win.undo")
        window.find("Instance corner")
        window.xdotool("mouseup", 3)
        window.find("Rename…")
        window.key("Escape", "ctrl+m", "Down", "Delete")
        window.wait_gone(BOX)

    def test_fields_and_the_source_complete_in_the_same_way(self):
        window = self.desktop
        self.open()
        self.enter_instance()
        window.action("win.show-page::source")
        source = window.find("Source text")
        window.click(source)
        window.key("ctrl+End")
        for typed, offer in (("confl", "confluent: "), ("external-o", "only"), ("\non: expon", "exponential(")):
            window.type(typed)
            window.find(offer, "label")
            window.key("Tab")
        self.assertTrue(source.text.endswith("confluent: external-only\non: exponential("), source.text)
        window.click("State on")
        window.fill("Time", "expon")
        window.find("exponential(", "label")
        window.key("Tab")
        self.assertEqual(window.find("Time", "text box").text, "exponential(")


if __name__ == "__main__":
    harness.main()
