"""Making, painting, running and exporting a cell space in the real window."""
import re

import desktop
import harness

GRID = "Grid of cells"


class Cells(desktop.WindowCase):
    def status(self, pattern):
        self.desktop.find(re.compile(pattern), "label")

    def test_from_nothing_to_a_series_of_pictures(self):
        screen = self.desktop
        screen.launch()
        screen.action("win.new::cells")
        screen.click("Paint")
        screen.fill("Value to paint", "1,000")
        screen.click(GRID)
        self.status("^Type a number")
        screen.fill("Value to paint", "1")
        screen.click(GRID)
        screen.click("Select")
        screen.click(GRID)
        self.status(r"^\(\d+,\d+\) = 1  ·  follows rules")
        screen.key("Down", "F9", "ctrl+F5")
        self.status(r"= 1  ·  set by rule 1 of rules")
        screen.key("F7")
        self.status(r"= 0  ·  rule 1 of rules fired last  ·  becomes 1 at 00:00:00:100")

        screen.click("Grid Menu")
        screen.find(re.compile("^Export a Numbered Series"))
        screen.key("n")
        screen.focus("Export a Numbered Series")
        screen.key("ctrl+a", "3", "Tab")
        screen.answer("Export a Numbered Series", "Export…")
        screen.choose_file("Name the Series", self.folder / "drip.png")
        screen.find("3 frames were exported")
        frames = sorted(self.folder.glob("drip-*.png"))
        self.assertEqual([frame.name for frame in frames], ["drip-0000.png", "drip-0001.png", "drip-0002.png"])
        self.assertEqual(len({frame.read_bytes() for frame in frames}), 3)

    def test_a_space_is_watched_beside_its_coupled_model(self):
        screen = self.desktop
        screen.launch(harness.SOURCE / "data/examples/heated-room.ggad")
        screen.click(re.compile("^Component room"))
        screen.action("run.watch-beside")
        screen.action("run.step")
        screen.find("Timeline")
        screen.click(screen.find(GRID))
        screen.find(re.compile(r"\(\d+,\d+\) = "))
        screen.click(re.compile("^Component room"))
        screen.key("Delete")
        screen.wait_gone(GRID)

    def from_menu(self, item):
        self.desktop.click("Grid Menu")
        self.desktop.click(re.compile(f"^{item}"))

    def saved_cells(self):
        project = self.folder / "life.ggad"
        before = project.read_bytes()
        self.desktop.action("win.save")
        self.desktop.wait(lambda: project.read_bytes() != before, "the save")
        return [line.split()[1] for line in self.ggad("run", project, "-t", "0", "--cells", "-").stdout.splitlines()]

    def test_sizing_filling_loading_and_a_frame(self):
        screen = self.desktop
        screen.launch(self.write("life.ggad", (harness.SOURCE / "data/examples/life.ggad").read_bytes()), cwd=self.folder)
        size = screen.find("Rows × columns", "text box")
        for dropped, key in (("3 x 3", "Escape"), ("1e3 x 5", "Return")):
            screen.fill(size, dropped)
            screen.key(key)
            screen.wait(lambda: size.text == "40 × 40", f"{dropped} to be dropped")
        screen.fill(size, "4 x 6\n")
        screen.click("Fill")
        grid = screen.find(GRID)
        screen.drag(grid.at(0.4, 0.4), grid.at(0.6, 0.6))
        filled = self.saved_cells()
        self.assertEqual(len(filled), 24)
        self.assertGreaterEqual(filled.count("1.00000"), 4)

        self.from_menu("Load Initial Values")
        screen.choose_file("Load Initial Values", self.write("counting.map", "".join(f"{i}\n" for i in range(24))))
        self.assertEqual([float(value) for value in self.saved_cells()], list(range(24)))
        self.from_menu("Load a Palette")
        screen.choose_file("Load a Palette", self.write("red.txt", "[0;30] 255 0 0\n"))
        self.from_menu("Scatter")
        self.assertGreater(self.saved_cells().count("1.00000"), 1)
        self.assertIn('rgb="#ff0000"', (self.folder / "life.ggad").read_text())
        self.from_menu("Export This Frame")
        screen.choose_file("Export This Frame", self.folder / "frame.png")
        screen.find("The frame was exported")
        self.assertEqual((self.folder / "frame.png").read_bytes()[1:4], b"PNG")
        screen.action("win.print")
        screen.click("Print to File")
        screen.wait(lambda: screen.find("Print", "button").has("sensitive"), "the file to be offered")
        screen.answer("Print", "Print")
        page = self.folder / "life.pdf"
        screen.wait(lambda: page.exists() and page.read_bytes().endswith(b"%%EOF\n"), "the page")
        self.assertIn(b"/Font", page.read_bytes())

    def test_rules_are_checked_as_they_are_typed(self):
        screen = self.desktop
        screen.launch(harness.SOURCE / "data" / "examples" / "life.ggad")
        screen.click("Text of the rules")
        screen.key("ctrl+End")
        screen.type("rule : 1 1 { (2,2) = 1 }")
        self.status(r"reads \(2,2\), which is outside the neighbourhood")
        screen.click("(2,2)")
        screen.wait_gone(re.compile("outside the neighbourhood"), "label")
        screen.key("ctrl+z")
        self.status("outside the neighbourhood")

        screen.click("Rules Menu")
        screen.click(re.compile("^Rename…"))
        screen.focus("Rename the Rules")
        screen.type("Generation\n")
        screen.find("Generation (default)")


harness.main()
