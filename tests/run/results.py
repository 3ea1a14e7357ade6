#!/usr/bin/env python3
"""The result files of `ggad run`: CSV, VCD and the classic log."""
import csv
import os
import re
import shutil
import subprocess
import unittest

import harness

RELAY = """[Relay]
in: in
out: out
var: x
list: seen
state: idle hold
initial: idle
ext: idle hold any(in) { x = in; push(seen, in); }
int: hold idle out!x
hold: 1500ms
"""
NESTED = """[top]
components: Box
in: Go spare
out: Done
Link: Go in@Box
Link: out@Box Done
[Box]
components: Relé@GGad
in: in
out: out
Link: in in@Relé
Link: out@Relé out
[Relé]
source: relay.cdd
"""


def read_vcd(text):
    """Each signal's changes, as (nanoseconds, value), by its dotted name."""
    scopes, names, changes, now = [], {}, {}, 0
    header, body = text.split("$enddefinitions $end")
    for words in map(str.split, header.splitlines()):
        if words[:1] == ["$scope"]:
            scopes.append(words[2])
        elif words[:1] == ["$upscope"]:
            scopes.pop()
        elif words[:1] == ["$var"]:
            names[words[3]] = ".".join([*scopes, words[4]])
    assert not scopes
    for line in body.splitlines():
        if line.startswith("#"):
            now = int(line[1:])
        elif line[:1] in ("r", "s"):
            value, code = line[1:].split()
            if value != "nan":
                changes.setdefault(names[code], []).append((now, float(value) if line[0] == "r" else value))
        elif line.startswith("1"):
            changes.setdefault(names[line[1:]], []).append((now, True))
    return changes


class Results(harness.Case):
    def run_nested(self, events, *flags, **options):
        self.write("relay.cdd", RELAY)
        self.ggad("run", self.write("nested.ma", NESTED), "-e", self.write("in.ev", events), *flags, **options)

    def read(self, name):
        return (self.folder / name).read_text()

    def test_csv_is_exact(self):
        self.run_nested("1ns go 0.1\n2.5 go 0.30000000000000004\n5000000000.5 go -1e-300\n", "--csv", "r.csv")
        rows = list(csv.reader(self.read("r.csv").splitlines()))
        self.assertEqual(rows[0], ["time", "port", "value"])
        self.assertEqual([(time, port, float(value)) for time, port, value in rows[1:]],
                         [("1.500000001", "done", 0.1), ("4", "done", 0.1 + 0.2), ("5000000002", "done", -1e-300)])

    def test_any_name_stays_one_field(self):
        project = (harness.SOURCE / "data" / "examples" / "elevator.ggad").read_text()
        for written, word, field in (("=1+1", "=1+1", "'=1+1"), ("A b,&#10;c", "a_b_c", "a b,\nc"), ("$end", "$end", "$end")):
            with self.subTest(written):
                self.write("m.ggad", project.replace('"floor"', f'"{written}"').replace('"cabin"', '"../the cabin"'))
                done = self.ggad("run", "m.ggad", "-t", "3s", "--csv", "r.csv", "--vcd", "r.vcd", "-l", "r.log", "--translog", "t")
                self.assertEqual(done.stdout, f"00:00:03:000 {word} 1.00000\n")
                with open(self.folder / "r.csv", newline="") as table:
                    self.assertEqual(list(csv.reader(table))[1:], [["3", field, "1"]])
                self.assertIn(f"elevator.{word.replace('$', '_$')}", read_vcd(self.read("r.vcd")))
                self.assertLessEqual({len(line.split()) for line in self.read("r.log").splitlines()}, {8, 10, 12})
                self.assertEqual([path.parent.name for path in self.folder.rglob("*cabin*")], ["t"])

    @unittest.skipUnless(shutil.which("vcd2fst"), "GTKWave is absent")
    def test_vcd_survives_gtkwave(self):
        self.run_nested("1 go 7\n3 go 7\n", "--vcd", "r.vcd")
        subprocess.run(["vcd2fst", "r.vcd", "r.fst"], cwd=self.folder, check=True, capture_output=True)
        back = subprocess.run(["fst2vcd", "r.fst"], cwd=self.folder, check=True, capture_output=True, text=True).stdout
        changes = read_vcd(self.read("r.vcd"))
        self.assertEqual(read_vcd(back), changes)
        second = 10**9
        self.assertEqual(changes["top.box.relé.state"], [(0, "idle"), (second, "hold"), (2.5 * second, "idle"),
                                                         (3 * second, "hold"), (4.5 * second, "idle")])
        self.assertEqual(changes["top.box.relé.x"], [(0, 0), (second, 7)])
        self.assertEqual(changes["top.box.relé.seen_length"], [(0, 0), (second, 1), (3 * second, 2)])
        self.assertEqual(changes["top.box.in"], [(second, 7), (3 * second, 7)])
        self.assertEqual(changes["top.done_event"], [(2.5 * second, True), (4.5 * second, True)])

    def test_log_has_the_hops(self):
        expected = """\
I / 00:00:00:000 / Root(00) para top(01)
I / 00:00:00:000 / top(01) para box(02)
I / 00:00:00:000 / box(02) para relé(03)
D / 00:00:00:000 / relé(03) / ... para box(02)
D / 00:00:00:000 / box(02) / ... para top(01)
D / 00:00:00:000 / top(01) / ... para Root(00)
X / 00:00:01:000 / Root(00) / go /     -7.25000 para top(01)
X / 00:00:01:000 / top(01) / in /     -7.25000 para box(02)
X / 00:00:01:000 / box(02) / in /     -7.25000 para relé(03)
D / 00:00:01:000 / relé(03) / 00:00:01:500 para box(02)
D / 00:00:01:000 / box(02) / 00:00:01:500 para top(01)
D / 00:00:01:000 / top(01) / 00:00:01:500 para Root(00)
X / 00:00:02:000 / Root(00) / spare /      1.00000 para top(01)
D / 00:00:02:000 / top(01) / 00:00:00:500 para Root(00)
* / 00:00:02:500 / Root(00) para top(01)
* / 00:00:02:500 / top(01) para box(02)
* / 00:00:02:500 / box(02) para relé(03)
Y / 00:00:02:500 / relé(03) / out /     -7.25000 para box(02)
D / 00:00:02:500 / relé(03) / ... para box(02)
Y / 00:00:02:500 / box(02) / out /     -7.25000 para top(01)
D / 00:00:02:500 / box(02) / ... para top(01)
Y / 00:00:02:500 / top(01) / done /     -7.25000 para Root(00)
D / 00:00:02:500 / top(01) / ... para Root(00)
"""
        for mode in "parallel", "classic":
            self.run_nested("1 go -7.25\n2 spare 1\n", "--mode", mode, "-l", "r.log")
            self.assertEqual(self.read("r.log").splitlines(), ["Mensaje " + line for line in expected.splitlines()])

    def test_results_before_a_fault_are_kept(self):
        self.run_nested("1 go 1\n3 go 2\n3.5 go 3\n", "-l", "r.log", "--csv", "r.csv", "--vcd", "r.vcd", status=1)
        self.assertEqual(self.read("r.csv"), "time,port,value\n2.5,done,1\n")
        self.assertIn("Mensaje X / 00:00:03:500 / box(02) / in /      3.00000 para relé(03)\n", self.read("r.log"))
        self.assertEqual(read_vcd(self.read("r.vcd"))["top.go"][-1], (3.5e9, 3))

    @unittest.skipUnless(os.path.exists("/dev/full"), "there is no full device")
    def test_a_full_disk_is_an_error(self):
        for flag in "-l", "--csv", "--vcd":
            self.run_nested("1 go 1\n", flag, "/dev/full", status=1)


@harness.needs_shared
class PublishedLogs(harness.Case):
    def log_of(self, name, mode):
        folder = harness.SHARED / "cases" / name
        case = dict(line.split("=", 1) for line in (folder / "case.ini").read_text().splitlines() if "=" in line)
        outputs = self.ggad("run", folder / case["model"], "-e", folder / case["events"], "-t", case["until"], "--mode",
                            mode, "-l", "r.log").stdout
        return (self.folder / "r.log").read_text().splitlines(), outputs.splitlines()

    def test_lines_are_those_of_cdpp(self):
        for name in "real-lanswitch-atomic", "real-warehouse":
            ours = self.log_of(name, "classic")[0]
            theirs = (harness.SHARED / "samples" / name / "classic.log").read_text().splitlines()
            # CD++ announces the time of a first state that has no internal transition, which here is passive.
            self.assertEqual(ours[:2] + ours[4:], theirs[:2] + theirs[4:])

    def test_nested_order_is_that_of_cdpp(self):
        folder = harness.SHARED / "samples" / "devs-gpt-classic"
        self.ggad("run", folder / "gptransdMA.ma", "-t", "1ms", "--mode", "classic", "-l", "r.log")

        def without_draws(text):
            return [re.sub(r"/ [\d:]+ para", "para", line) for line in text.splitlines()[:34]]
        self.assertEqual(without_draws((self.folder / "r.log").read_text()),
                         without_draws((folder / "classic.log.head").read_text()))

    def test_every_request_is_answered(self):
        for name, mode in ("thesis-load-balancer-failure", "parallel"), ("real-lan-coupled", "classic"):
            lines, outputs = self.log_of(name, mode)
            waiting, sent = {}, []
            for line in lines:
                fields, receiver = line.removeprefix("Mensaje ").split(" para ")
                kind, time, sender, *rest = fields.split(" / ")
                if kind in "I*X":
                    waiting[sender, receiver] = waiting.get((sender, receiver), 0) + 1
                elif kind == "D":
                    waiting[receiver, sender] -= 1
                elif receiver == "Root(00)":
                    sent.append(f"{time} {rest[0]} {rest[1].strip()}")
            self.assertEqual(set(waiting.values()), {0})
            self.assertEqual(sorted(sent), sorted(outputs))


if __name__ == "__main__":
    harness.main()
