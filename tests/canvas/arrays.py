"""A token ring is drawn from an empty window, run, and made larger."""
import itertools
import re

import desktop
import harness

START, STOP = 1, 1300


def passes(size):
    """Station i holds the token for i + 1 seconds, and then sends its index."""
    now = START
    for index in itertools.cycle(range(size)):
        now += index + 1
        if now > STOP:
            return
        yield f"00:{now // 60:02}:{now % 60:02}:000 passed {index}.00000"


class Arrays(desktop.WindowCase):
    def outputs(self, name):
        d = self.desktop
        d.key("ctrl+F5")
        try:
            d.wait(lambda: (d.state("run.state"), d.state("run.busy"), d.state("run.clock"))
                   == ("ended", False, "00:21:40:000"), "the stop time")
        except AssertionError as error:
            self.fail(f"{name}: {error} {[d.state(f'run.{key}') for key in ('state', 'busy', 'clock', 'status')]}")
        d.action("run.export::out")
        d.choose_file("Export Outputs", self.folder / name)
        d.find(f"Wrote “{name}”.")
        return (self.folder / name).read_text().splitlines()

    def test_a_token_ring_grows_from_3_to_50(self):
        d = self.desktop
        d.launch()
        d.click("New Coupled Model")
        canvas = d.find("Diagram of top")
        left, top = canvas.at(0, 0)

        def box():
            return d.find(re.compile("^Array station"), within=canvas)

        def port(side):
            x, y = box().at(side, 1)
            return x, y - 19

        d.double_click((left + 360, top + 150))
        d.type("station\t3\n\nvid\nvhold\nswaiting\neholding: hold\tany(token)\ntwaiting\tpass!id\n")
        d.key("alt+Up")

        d.drag(port(0.98), port(0), steps=3)
        d.click("Next in a ring")
        d.find("Link from station[i].pass to station[mod(i + 1, 3)].token")
        d.drag(port(0), (left + 100, port(0)[1]), steps=2)
        d.type("start\n")
        d.click("One copy")
        d.type("\n")
        d.drag(port(0.98), (left + 620, port(0)[1]), steps=2)
        d.type("passed\n\n")

        d.click(box().at(0.5, 0.15))
        d.fill("id", "i\n")
        d.fill("hold", "unit * (i + 1)\n")
        d.click("Add Parameter “unit”")
        d.find(re.compile("^Parameter unit"), within=canvas)

        d.action("win.show-page::inputs")
        d.fill("Value of the new input", "1\n")
        d.fill("Stop time", f"{STOP}s\n")
        self.assertEqual(self.outputs("three.out"), list(passes(3)))

        d.key("shift+F5")
        d.click(box().at(0.5, 0.15))
        d.fill("Copies", "50\n")
        d.find("Link from station[i].pass to station[mod(i + 1, 50)].token")
        self.assertEqual(self.outputs("fifty.out"), list(passes(50)))


if __name__ == "__main__":
    harness.main()
