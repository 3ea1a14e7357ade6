"""The canvas under a real pointer: the faults that other diagram editors have shipped."""
import random
import re

import desktop
import harness
import projects

FORWARD = re.compile("^External transition from idle")


def beside(point, dx, dy):
    return point[0] + dx, point[1] + dy


class Gestures(desktop.WindowCase):
    def open(self, contents):
        self.path = self.write("model.ggad", contents)
        self.desktop.launch(self.path)
        self.canvas = self.desktop.find(re.compile("^Diagram of"))
        self.desktop.click(self.canvas.at(0.02, 0.03))

    def item(self, name):
        return self.desktop.find(name, within=self.canvas)

    def saved(self):
        before = self.path.stat().st_ino
        self.desktop.key("ctrl+s")
        self.desktop.wait(lambda: self.path.stat().st_ino != before, "the file to be saved")
        return self.path.read_text()

    def assert_one_step(self, gesture, expected):
        before = self.saved()
        gesture()
        after = self.saved()
        self.assertNotEqual(after, before)
        self.assertRegex(after, expected)
        self.desktop.key("ctrl+z")
        self.assertEqual(self.saved(), before)
        self.desktop.key("Escape")

    def test_each_drag_in_an_atomic_model_is_one_undo_step(self):
        self.open(projects.ATOMIC)
        d = self.desktop
        idle, busy, spare = (self.item(name) for name in ("Initial state idle", "State busy", "State spare"))
        label, port = self.item(FORWARD).at(), self.item("Input in").at()
        start, end, third, on_line = idle.at(), busy.at(0, 0.5), spare.at(), beside(idle.at(), 110, 0)

        def reattach():
            d.click(on_line)
            d.drag(beside(end, -2, 0), third, steps=2)

        def move_several():
            d.drag(beside(end, -20, -45), beside(third, 50, 45), steps=2)
            d.drag(third, beside(third, 40, 20), steps=2)

        self.assert_one_step(lambda: d.drag(start, beside(start, 0, 40), steps=2), r'"idle" x="0" y="40"')
        self.assert_one_step(lambda: d.drag(port, beside(port, -30, 0), steps=2), r'"in" x="-130"')
        self.assert_one_step(lambda: d.drag(label, beside(label, 25, -12), steps=2), r'x="25" y="-62"')
        self.assert_one_step(lambda: d.drag(on_line, beside(on_line, 0, 60), steps=2), "<bend")
        self.assert_one_step(reattach, r'id="15" from="11" to="17"')
        self.assert_one_step(move_several, r'(?s)"busy" time="2s" x="340" y="20".*"spare" x="340" y="150"')

    def test_links_are_dragged_reattached_and_refused(self):
        self.open(projects.COUPLED)
        d = self.desktop
        first, second, third = (self.item(re.compile(f"^Component {name}")) for name in ("first", "second", "third"))
        middle = self.item("Link from first.out to second.in").at()
        sender, receiver = (first.at(1, 0)[0], middle[1]), (second.at(0, 0)[0], middle[1])
        box, triangle = third.at(), self.item("Input go").at(0.85, 0.5)

        def reattach():
            d.click(middle)
            d.drag(beside(receiver, -6, 0), box, steps=2)

        self.assert_one_step(lambda: d.drag(triangle, beside(sender, -first.extents[2], 0), steps=2),
                             r'from-port="go" to="3" to-port="in"')
        self.assert_one_step(reattach, r'id="6" from="3" from-port="out" to="5" to-port="in"')
        self.assert_one_step(lambda: d.drag(middle, beside(middle, 0, -60), steps=2), "<bend")

        before = self.saved()
        d.drag(sender, beside(receiver, second.extents[2], 0), steps=2)
        d.find(re.compile("cannot end at 'out'"))
        self.assertEqual(self.saved(), before)

    def test_a_label_stays_where_it_is_dropped(self):
        self.open(projects.ATOMIC)
        d = self.desktop

        def offset():
            label, state = self.item(FORWARD).at(), self.item("Initial state idle").at()
            return label[0] - state[0], label[1] - state[1]

        def zoom(keys, percent):
            d.move(self.item(FORWARD))
            d.key("ctrl+0", *keys)
            d.wait(lambda: abs(self.item("Initial state idle").extents[3] - 0.6 * percent) <= 1, f"{percent}%")

        for keys, percent in ((["ctrl+minus"] * 3, 50), (["ctrl+equal"] * 3, 200), ([], 100)):
            zoom(keys, percent)
            start = self.item(FORWARD).at()
            goal = beside(start, 23, -11)
            d.drag(start, goal, steps=2)
            d.wait(lambda: all(abs(a - b) <= 1 for a, b in zip(self.item(FORWARD).at(), goal)), f"the label at {percent}%")
        dropped = offset()
        self.saved()
        d.quit()
        d.launch(self.path)
        self.canvas = d.find("Diagram of relay")
        for reopened, before in zip(offset(), dropped):
            self.assertAlmostEqual(reopened, before, delta=1)

    def test_wild_drags_never_change_the_meaning(self):
        self.open(projects.ATOMIC)
        d = self.desktop
        original = self.saved()
        rim, label = self.item("Initial state idle").at(0.5, 0.97), self.item(FORWARD).at()
        for start in (rim, label, self.item("State busy").at()):
            d.drag(start, beside(start, 90, 90), steps=2, release=False)
            d.key("Escape")
            d.xdotool("mouseup", 1)
        self.assertEqual(self.saved(), original)

        chance = random.Random(5)
        for name in (FORWARD, "Variable held", re.compile("^Internal"), FORWARD, "State spare", FORWARD):
            d.key("f", "Escape", "Tab")
            d.wait(lambda: self.item("Initial state idle").has("selected"), "the diagram to be fitted")
            d.drag(self.item(name), (chance.randrange(1280), chance.randrange(720)), steps=2)
        moved = self.saved()
        self.assertNotEqual(moved, original)
        self.assertEqual(projects.meaning(moved), projects.meaning(original))

    def test_long_names_can_be_clicked_at_both_zoom_limits(self):
        self.open(projects.LONG_NAMES)
        d = self.desktop
        names = [re.compile(start) for start in ("^Initial state a", "^External", "^State b", "^Input i")]
        for key, percent in (("ctrl+minus", "5%"), ("ctrl+equal", "800%")):
            d.move(self.canvas)
            d.xdotool("key", "--delay", 1, *[key] * 16)
            d.find(percent)
            for place, name in enumerate(names):
                # Tab scrolls to it; the click then has to find it unaided.
                d.xdotool("key", "--delay", 1, "Escape", *["Tab"] * (place + 1))
                d.wait(lambda: self.item(name).has("selected"), "Tab to select it")
                d.key("Escape")
                d.wait(lambda: not self.item(name).has("selected"), "Escape to clear the selection")
                d.click(self.visible_middle(self.item(name)))
                d.wait(lambda: self.item(name).has("selected"), f"a click on {name.pattern} at {percent}")

    def visible_middle(self, item):
        own, room = item.extents, self.canvas.extents

        def middle(axis):
            low, high = max(own[axis], room[axis]), min(own[axis] + own[axis + 2], room[axis] + room[axis + 2])
            return ((low + high) / 2 - room[axis]) / room[axis + 2]
        return self.canvas.at(middle(0), middle(1))

    def test_saving_while_typing_gives_a_file_that_opens(self):
        self.open(projects.ATOMIC)
        d = self.desktop
        d.double_click(self.canvas.at(0.5, 0.85))
        d.key("BackSpace")
        self.assertIn('name="state1"', self.saved())
        d.double_click(self.item("State spare"))
        d.type("../x\t7s")
        self.assertIn('name="spare" time="7s"', self.saved())
        d.double_click(self.item(FORWARD))
        d.type("any(i <& { held =")
        self.assertIn('guard="any(i &lt;&amp;" actions="held ="', self.saved())
        d.quit()
        d.launch(self.path)
        d.find("External transition from idle to busy: any(i <& { held = }")

    def test_a_crash_keeps_what_is_being_typed(self):
        self.open(projects.ATOMIC)
        d = self.desktop
        d.double_click(self.item(FORWARD))
        d.type("in > 2 { held =")
        d.wait(lambda: any('actions="held ="' in draft.read_text() for draft in d.folder.glob("**/drafts/*.ggad")),
               "the draft")
        d.kill()
        d.launch()
        d.answer("Restore Unsaved Work?", "Restore")
        d.find("External transition from idle to busy: in > 2 { held = }")

    def test_loops_and_parallel_arrows_can_each_be_selected(self):
        self.open(projects.project('<atomic id="1" name="m" initial="2"><state id="2" name="a" x="0" y="0"/>'
                                   '<state id="3" name="b" x="360" y="0"/></atomic>'))
        d = self.desktop
        a, b = self.item("Initial state a"), self.item("State b")
        arrows = [(a.at(0.5, 0.06), a.at(0.5, 0.6))] * 3 + [(a.at(0.5, 0.94), b.at()), (b.at(0.5, 0.94), a.at())] * 2
        for number, (start, end) in enumerate(arrows):
            d.drag(start, end, steps=2)
            d.type(f"in ? {number}\n")
        self.assertEqual(len(re.findall('from="2" to="2"', self.saved())), 3)
        self.item(re.compile(r"\? 6$"))
        for number in range(len(arrows)):
            arrow = self.item(re.compile(rf"\? {number}$"))
            d.click(arrow)
            d.wait(lambda: arrow.has("selected"), f"arrow {number} to be selected")


if __name__ == "__main__":
    harness.main()
