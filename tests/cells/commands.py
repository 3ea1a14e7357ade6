"""Cell spaces through the command line: published models, result files and the examples."""
import random
import re
import resource
import shutil
import subprocess
import unittest
from collections import Counter
from xml.etree import ElementTree

import harness
from harness import SHARED, SOURCE

EXAMPLES = SOURCE / "data" / "examples"
SPACE = """[{name}]
type : cell
width : 2
height : 1
delay : transport
border : nowrapped
neighbors : x(0,0) x(0,-1)
initialvalue : ?
initialrow : 0 1 ?
localtransition : rules
"""
MODEL = ("[top]\ncomponents : Right Left\n" + SPACE.format(name="Right") + SPACE.format(name="Left") +
         "[rules]\nrule : 0.5 100 { (0,0) = 1 }\nrule : 2 100 { (0,0) = 1 }\n")


class Commands(harness.Case):
    def final_values(self, model, *flags):
        lines = self.ggad("run", model, "-o", "out", "--cells", "-", *flags).stdout.splitlines()
        return [line.split()[1] for line in lines]

    def test_cells_are_listed_by_name_and_warnings_said_once(self):
        done = self.ggad("run", self.write("m.ma", MODEL), "--cells", "-", "-t", "0")
        self.assertEqual(done.stdout, "left(0,0) 1.00000\nleft(0,1) ?\nright(0,0) 1.00000\nright(0,1) ?\n")
        self.assertEqual(done.stderr.count("warning"), 2)

    def test_rules_are_compared_on_request(self):
        self.write("m.ma", MODEL)
        for arguments in ["run", "m.ma", "--check-rules"], ["-mm.ma", "-r"]:
            self.assertIn("rules 1 and 2 of [rules] are both true and disagree", self.ggad(*arguments, status=1).stderr)

    def test_a_huge_space_is_refused_before_it_takes_memory(self):
        def restrict():
            resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
        for side in 6000, 2000000000:
            model = self.write("m.ma", MODEL.replace("width : 2", f"width : {side}").replace("t : 1", f"t : {side}"))
            self.assertIn("limit of 25000000", self.ggad("run", model, status=1, preexec_fn=restrict).stderr)

    def test_log(self):
        log = self.ggad("run", self.write("m.ma", MODEL + "rule : {(0,0)} 1 {t}"), "-l", "-").stdout
        self.assertIn("""\
Mensaje * / 00:00:00:100 / top(01) para left(05)
Mensaje * / 00:00:00:100 / left(05) para left(0,0)(06)
Mensaje Y / 00:00:00:100 / left(0,0)(06) / out /      0.50000 para left(05)
Mensaje D / 00:00:00:100 / left(0,0)(06) / ... para left(05)
Mensaje X / 00:00:00:100 / left(05) / neighborchange /      0.50000 para left(0,0)(06)
Mensaje X / 00:00:00:100 / left(05) / neighborchange /      0.50000 para left(0,1)(07)
Mensaje D / 00:00:00:100 / left(0,0)(06) / ... para left(05)
""", log)

    @harness.needs_shared
    def test_log_begins_as_the_original_does(self):
        sample = SHARED / "samples" / "cell-commercial"
        # From its second round on, the original lists the cells that are due in another order.
        wanted = (sample / "classic.log.head").read_text().splitlines()[:140]
        log = self.ggad("run", sample / "commercialMA.ma", "--mode", "classic", "-t", "1s", "-l", "-",
                        "-o", "out").stdout
        self.assertEqual(log.splitlines()[:len(wanted)], wanted)

    def test_life(self):
        rows = self.final_values(EXAMPLES / "life.ggad", "-t", "400ms")
        glider = {divmod(cell, 40) for cell, value in enumerate(rows[:400]) if value == "1.00000" and cell % 40 < 10}
        self.assertEqual(glider, {(3, 4), (4, 5), (5, 3), (5, 4), (5, 5)})

    def test_forest_fire(self):
        counts = Counter(self.final_values(EXAMPLES / "forest-fire.ggad"))
        self.assertEqual(counts["2.00000"], 0)
        self.assertGreater(counts["3.00000"], counts["1.00000"])

    def test_heated_room(self):
        rows = [line.split() for line in self.ggad("run", EXAMPLES / "heated-room.ggad").stdout.splitlines()]
        self.assertEqual([float(row[2]) for row in rows if row[1] == "heating"][:4], [0, 1, 0, 1])
        late = [float(row[2]) for row in rows if row[1] == "temperature" and row[0] > "00:00:30"]
        self.assertTrue(17 < min(late) < 19 and 21 < max(late) < 23)

    def test_render(self):
        self.ggad("render", EXAMPLES / "forest-fire.ggad", "-o", "forest.png")
        self.assertTrue((self.folder / "forest.png").read_bytes().startswith(b"\x89PNG"))
        self.ggad("render", EXAMPLES / "heated-room.ggad", "--model", "room", "-o", "room.svg")
        self.assertNotIn("<image", (self.folder / "room.svg").read_text())

    def space_of(self, rows):
        self.write("cells.map", "".join(f"{value}\n" for row in rows for value in row))
        return self.write("m.ma", f"[top]\ncomponents : s\n[s]\ntype : cell\ndim : ({len(rows)},{len(rows[0])})\n"
                          "delay : transport\nborder : wrapped\nneighbors : (0,0)\ninitialvalue : 0\n"
                          "initialMapValue : cells.map\nlocaltransition : r\n[r]\nrule : 0 1 { t }\n")

    def test_vector_figures_hold_each_cell(self):
        chance = random.Random(1)
        rows = [[int(chance.random() < 0.3) for _ in range(40)] for _ in range(30)]
        for name in "s.svg", "s.pdf":
            self.ggad("render", self.space_of(rows), "--model", "s", "-o", name)
        self.assertNotIn(b"/Subtype /Image", (self.folder / "s.pdf").read_bytes())
        root = ElementTree.parse(self.folder / "s.svg").getroot()
        self.assertTrue(root.get("width").endswith("pt"))
        # The live cells are the path of most pieces. The first row and the last column each have one, which gives the scale.
        outline = max((path.get("d") for path in root.iter("{http://www.w3.org/2000/svg}path")), key=lambda d: d.count("Z"))
        boxes = [[float(number) for number in re.findall(r"[\d.]+", piece)] for piece in outline.split("Z")[:-1]]
        left, top = min(box[0] for box in boxes), min(box[1] for box in boxes)
        side = (max(box[4] for box in boxes) - left) / 40
        drawn = {(row, column) for box in boxes for row in range(round((box[1] - top) / side), round((box[5] - top) / side))
                 for column in range(round((box[0] - left) / side), round((box[4] - left) / side))}
        self.assertEqual(drawn, {(row, column) for row in range(30) for column in range(40) if rows[row][column]})

    def test_vector_figures_of_large_spaces_stay_small(self):
        chance = random.Random(1)
        noise = [[chance.getrandbits(1) for _ in range(500)] for _ in range(500)]
        bands = [[row // 50 for _ in range(500)] for row in range(500)]
        for rows, bitmap, most in (noise, True, 2_000_000), (bands, False, 100_000):
            self.ggad("render", self.space_of(rows), "--model", "s", "-o", "s.svg")
            figure = (self.folder / "s.svg").read_text()
            self.assertEqual("<image" in figure, bitmap)
            self.assertLess(len(figure), most)

    @unittest.skipUnless(shutil.which("xmllint"), "xmllint is absent")
    def test_schema(self):
        self.ggad("convert", self.write("m.ma", MODEL + "[Left]\nneighborports : p\n"), "m.ggad")
        projects = [self.folder / "m.ggad", EXAMPLES / "forest-fire.ggad", EXAMPLES / "heated-room.ggad"]
        schema = SOURCE / "data" / "schema" / "ggad-1.rng"
        subprocess.run(["xmllint", "--noout", "--quiet", "--relaxng", schema, *projects], check=True)


harness.main()
