"""Files do not call each other in circles, as the symbols of their compiled objects show."""
import graphlib
import json
import subprocess
import unittest
from pathlib import Path

import harness
from harness import BUILD, SOURCE

# The files that start with one of these count as one, since they are one mechanism that is split for its size: a grammar
# that nests, the simulator with the classes that it calls and that call it back, and a widget or object with its parts.
ONE_MECHANISM = ("engine/formats/script/", "engine/sim/", "ui/run/", "ui/canvas/", "ui/panels/cells/")


def part_of(source):
    return next((prefix for prefix in ONE_MECHANISM if source.startswith(prefix)), source)


def calls():
    """For each source file of the product, the files whose symbols it uses."""
    objects = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        source = Path(entry["directory"], entry["file"]).resolve()
        if source.is_relative_to(SOURCE) and (BUILD / entry["output"]).exists() and entry["output"].endswith(".o"):
            name = str(source.relative_to(SOURCE))
            if name.startswith(("engine/", "ui/", "app/")):
                objects[entry["output"]] = part_of(name)
    listing = subprocess.run(["nm", "-A", "-P", "-g", *objects], cwd=BUILD, capture_output=True, text=True, check=True)
    rows = [line.split()[:3] for line in listing.stdout.splitlines()]
    homes = {symbol: objects[file[:-1]] for file, symbol, kind in rows if kind != "U" and symbol != "main"}
    uses = {source: set() for source in objects.values()}
    for file, symbol, kind in rows:
        if kind == "U" and homes.get(symbol, objects[file[:-1]]) != objects[file[:-1]]:
            uses[objects[file[:-1]]].add(homes[symbol])
    return uses


class Circles(unittest.TestCase):
    def test_calls_go_one_way(self):
        uses = calls()
        self.assertGreater(len(uses), 100)
        circles = []
        while True:
            try:
                graphlib.TopologicalSorter(uses).prepare()
                break
            except graphlib.CycleError as error:
                circle = error.args[1]
                circles.append(" <- ".join(circle))
                uses[circle[1]].remove(circle[0])
        self.assertFalse(circles, "move what these share into a file below them:\n" + "\n".join(circles))


harness.main()
