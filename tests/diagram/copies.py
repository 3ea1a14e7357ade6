#!/usr/bin/python3
"""Watching an array run, and going into its copies."""
import re

import harness
from desktop import WindowCase

RING = """[top]
components : s[50]@GGad
link : pass@s[i] token@s[mod(i + 1, 50)]
[s]
source : s.cdd
id : { i }
"""
STATION = """in: token
out: pass
var: id
state: start idle holding
initial: start
start: 0
holding: 1
int: start holding [id == 13]
int: start idle
ext: * holding any(token)
int: holding idle pass!"go"
"""


class Copies(WindowCase):
    def test_a_click_on_a_cell_enters_its_copy(self):
        desktop = self.desktop
        self.write("s.cdd", STATION)
        desktop.launch(self.write("ring.ma", RING))
        desktop.click(re.compile("^Array s, with 50 copies"))
        desktop.key("shift+F8")
        grid = desktop.find("Copies of s: idle 49, holding 1")
        self.assertEqual(len(desktop.find_all(re.compile("^Instance s"))), 1)

        desktop.double_click(grid.at(0.35, 0.3))
        desktop.find("Show s[13]")
        desktop.find("Instance s[13]")
        desktop.find("Any state")
        self.assertEqual(len(desktop.find_all(re.compile("^(State|Initial state) "), "list item")), 3)

        desktop.click(desktop.find("Copy Shown").at(0.15))
        desktop.key("ctrl+a")
        desktop.type("49\n")
        desktop.find("Show s[49]")
        desktop.click("Show top")
        desktop.click("Reset")
        desktop.wait_gone(re.compile("^Copies of s"))


if __name__ == "__main__":
    harness.main()
