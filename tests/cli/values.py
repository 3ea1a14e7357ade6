"""Words, records, arrays and inputs that wait, in what goes into a run and what comes out of it."""
import csv
import io
import re
import resource
import shutil
import subprocess

from harness import Case, main

# Sends each input back a second later, and shows "busy" when it starts on one.
RELAY = """simultaneous: each
in: job
out: done light
var: held
list: line
state: idle starting busy
initial: idle
starting: 0
busy: 1
ext: idle starting any(job) { held = job; }
ext: * * any(job) { push(line, job); }
int: starting busy light!"busy"
int: busy idle [len(line) == 0] done!held
int: busy starting [len(line) > 0] done!held { held = pop(line); }
"""
JOBS = "1 job.size 3\n1 job.kind Big\n1 job.route.next 2\n5 job green\n7 job 2.5\n"
SOURCE = """out: job
var: id size colour
colour: "red"
function: gap() = 1
state: s
initial: s
s: gap()
int: s s job!(colour = colour, size = size + id)
"""
ARRAY = """[top]
var : n
components : s[n]@GGad
out : job
link : job@s job
[s]
source : source.cdd
id : { i }
"""


class Values(Case):
    def setUp(self):
        super().setUp()
        for name, text in {"relay.cdd": RELAY, "jobs.ev": JOBS, "source.cdd": SOURCE, "array.ma": ARRAY}.items():
            self.write(name, text)

    def read(self, name):
        return (self.folder / name).read_text()

    def echo(self, events, status=0):
        """What the relay gives back, as "port value", and the messages."""
        self.write("in.ev", events)
        done = self.ggad("run", "relay.cdd", "-e", "in.ev", status=status)
        return [line.split(" ", 1)[1] for line in done.stdout.splitlines() if " light " not in line], done.stderr


class EventFiles(Values):
    def test_quotes_make_a_word_unless_a_spreadsheet_put_them(self):
        word, number = 'word="inf"', 'value="inf"'
        for row, expected in [('1 job "inf"', word), ("1 job inf", number), ('1,job,"inf"', word),
                              ('1,job,"""inf"""', word), ('"1","job","inf"', number), ('"1";"job";"""INF"""', word),
                              ('1 job "nan"', 'word="nan"'), ('1,job,"2"', 'value="2"'), ('1,"job","Go"', 'word="go"')]:
            with self.subTest(row):
                self.write("in.ev", row)
                self.ggad("convert", "relay.cdd", "relay.ggad", "-ein.ev")
                self.assertIn(f'port="job" {expected}/>', self.read("relay.ggad"))
        self.assertEqual(self.echo('1 job "inf"'), (['done "inf"'], ""))
        self.assertIn('2,done,"""inf"""', self.ggad("run", "relay.cdd", "-ein.ev", "--csv", "-").stdout)

    def test_rows_make_one_record_until_a_field_repeats(self):
        self.write("in.ev", "1 job.b 1\n1 job.a.x 2\n1 job.B 3\n1 job.a 4\n1 job.a.x 5\n")
        self.assertEqual([row for row in self.ggad("run", "relay.cdd", "-ein.ev", "--csv", "-").stdout.split() if "done" in row],
                         ["2,done.a.x,2", "2,done.b,1", "3,done.a,4", "3,done.b,3", "4,done.a.x,5"])

    def test_a_word_among_numbers_is_pointed_out(self):
        self.assertRegex(self.echo("1 job 1\n3 job O\n5 job 2\n")[1], r"^in.ev:2:3: warning: 'o' is read as a word")
        self.assertEqual(self.echo('1 job 1\n3 job "O"\n5 job 2\n')[1], "")
        for value in "1O", "nan", "#N/A", "a-b":
            self.assertIn("is not a number or a word", self.echo(f"1 job {value}\n", 1)[1])

    def test_a_first_row_with_a_wrong_time_is_no_header(self):
        for first in "O:0:1:0 job red", "one job red":
            self.assertRegex(self.echo(f"{first}\n3 job go\n", 1)[1], r"^in.ev:1:1: error")
        self.assertRegex(self.echo("one port go\n3 port go\n", 1)[1], r"^in.ev:1:1: error: 'one' is not a time")
        self.assertEqual(self.echo("My three jobs\nZeit Anschluss Wert\n3 job go\n"), (["done go"], ""))

    def test_a_project_keeps_them(self):
        self.write("in.ev", JOBS + '9 job "nan"\n11 job "inf"\n')
        self.ggad("convert", "relay.cdd", "relay.ggad", "-ein.ev")
        self.assertEqual(self.ggad("run", "relay.ggad").stdout, self.ggad("run", "relay.cdd", "-ein.ev").stdout)
        self.write("plain.cdd", "in: job\nstate: s\ninitial: s\next: s s any(job)\n")
        for row, version in ("1 job 1", 1), ("1 job.size 1", 2), ("1 job go", 2):
            self.write("in.ev", row)
            self.ggad("convert", "plain.cdd", "plain.ggad", "-ein.ev")
            self.assertIn(f'<ggad version="{version}"', self.read("plain.ggad"))


def waveforms(text):
    """Each signal's type and its (seconds, value) changes, by path."""
    scopes, names, signals, now = [], {}, {}, 0
    for words in map(str.split, text.splitlines()):
        if not words:
            continue
        if words[0] == "$scope":
            scopes.append(words[2])
        elif words[0] == "$upscope":
            scopes.pop()
        elif words[0] == "$var":
            names[words[3]] = signals["/".join(scopes[1:] + [words[4]])] = [words[1]]
        elif words[0][0] == "#":
            now = int(words[0][1:]) / 1e9
        elif words[0][0] in "rs" and len(words) == 2:
            names[words[1]].append((now, words[0][1:]))
    return signals


class ResultFiles(Values):
    def test_every_file_spells_words_and_fields(self):
        self.ggad("run", "relay.cdd", "-ejobs.ev", "--csv", "r.csv", "--translog", ".", "-l", "r.log", "--vcd", "r.vcd")
        self.assertEqual(self.read("r.csv").split()[1:7], ["1,light,busy", "2,done.kind,big", "2,done.route.next,2",
                                                          "2,done.size,3", "5,light,busy", "6,done,green"])
        self.assertEqual(self.read("relay.translog").splitlines()[1:6], [
            "? 00:00:01:000 : job.kind , big", "? 00:00:01:000 : job.route.next , 2", "? 00:00:01:000 : job.size , 3",
            "E 00:00:01:000 : idle , starting (held.kind=big) (held.route.next=2) (held.size=3)",
            "O 00:00:01:000 : light , busy"])
        self.assertEqual(re.findall(r"Y / 00:00:02:000 / relay\(01\) / (.*) para", self.read("r.log")),
                         ["done.kind /          big", "done.route.next /      2.00000", "done.size /      3.00000"])
        waves = waveforms(self.read("r.vcd"))
        self.assertEqual(waves["held"], ["string", (0, "0"), (1, "nan"), (5, "green"), (7, "2.5")])
        self.assertEqual(waves["done.size"], ["real", (2, "3"), (6, "nan")])
        self.assertEqual(waves["state"][:3], ["string", (0, "idle"), (1, "starting")])
        if shutil.which("vcd2fst"):
            subprocess.run(["vcd2fst", "r.vcd", "r.fst"], cwd=self.folder, check=True, capture_output=True)
            back = waveforms(subprocess.check_output(["fst2vcd", "r.fst"], cwd=self.folder, text=True))
            self.assertEqual(back["held"], waves["held"])

    def test_the_log_answers_for_inputs_that_waited(self):
        self.write("slow.cdd", "simultaneous: each\nin: a\nvar: n\nstate: s z\ninitial: s\ns: 10 * n + 5\nz: 0\n"
                               "ext: s z any(a) { n += 1; }\nint: z s\nint: s s\n")
        self.write("in.ev", "1 a 1\n1 a 2\n")
        for mode in "parallel", "classic":
            self.ggad("run", "slow.cdd", "-ein.ev", "-t2", "-ls.log", "--mode", mode)
            lines = [line.split(" ") for line in self.read("s.log").splitlines()[2:]]
            self.assertEqual([words[7] if words[1] == "D" else words[1] for words in lines],
                             ["X", "00:00:00:000"] * 2 + ["*", "00:00:00:000", "*", "00:00:25:000"])

    def test_an_addressed_output_is_logged_for_its_copy_alone(self):
        self.write("boss.cdd", "out: to\nstate: s t\ninitial: s\ns: 1\nint: s t to[2]!7\n")
        self.write("m.ma", "[top]\ncomponents : boss@GGad r[3]@GGad\nlink : to@boss job@r\n"
                           "[boss]\nsource : boss.cdd\n[r]\nsource : relay.cdd\n")
        self.ggad("run", "m.ma", "-lm.log", "--vcd", "m.vcd")
        self.assertEqual(re.findall(r"X / .* para (.*)", self.read("m.log")), ["r[2](05)"])
        waves = waveforms(self.read("m.vcd"))
        self.assertEqual([waves[f"r[{i}]/job"][1:] for i in range(3)], [[], [], [(1, "7")]])

    def test_more_copies_than_open_files(self):
        self.ggad("run", "array.ma", "--set", "n=300", "-t1", "--translog", "logs", "-o", "out",
                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (32, 32)))
        self.assertIn("O 00:00:01:000 : job.size , 299\n", self.read("logs/s[299].translog"))


class Tables(Values):
    SENT = "E 1 job.size 3\nE 1 job.kind big\nE 5 green\nI 1 light busy\nI 5 light BUSY\n"

    def test_words_and_fields_in_any_order_pass(self):
        self.write("t.frame", self.SENT + "I 2 done.size 3\nI 6 green done\nI done.kind 2 big\n")
        self.assertIn("passed, 5 outputs", self.ggad("test", "relay.cdd", "t.frame").stdout)

    def test_each_difference_names_its_field(self):
        self.write("t.frame", self.SENT + "I 2 done.kind small\nI 2 done.age 1\nI 6 done green\n")
        report = self.ggad("test", "relay.cdd", "t.frame", "--coverage", status=1).stdout
        self.assertEqual(re.findall("Invalid result: (.*)", report), [
            "port done.kind (t.frame:6)", "surplus output on port done.size", "missing output on port done.age (t.frame:7)"])
        self.assertIn("Expecting: small At: 00:00:02:000\n   Getting: big At: 00:00:02:000", report)
        self.assertIn("Not taken: relay: * -> *  any(job)", report)

    def test_a_missing_value_is_not_the_name_of_the_port(self):
        self.write("t.frame", "E 1 job\n")
        self.assertIn("the value for 'job' is missing", self.ggad("test", "relay.cdd", "t.frame", status=1).stderr)

    def test_copies_and_replaced_functions_cover_the_drawing(self):
        self.write("m.ma", ARRAY.replace("var : n", "var : n\nn : 2") + "gap : { 2 + 2 * i }\n")
        self.write("t.frame", "I 2 job.colour red\nI 2 job.size 0\n")
        self.assertIn("1 of 1 transition taken", self.ggad("test", "m.ma", "t.frame").stdout)


class Sweeps(Values):
    def rows(self, *arguments):
        return list(csv.DictReader(io.StringIO(self.ggad("sweep", "array.ma", "-t4", *arguments).stdout)))

    def test_parameters_copies_functions_and_words(self):
        rows = self.rows("--vary", "n=2,3", "--vary", "s.gap={ max(1, 2) },{ 4 }", "--set", "s.size=10",
                         "--set", 's[1].colour="blue"', "--runs", 2)
        self.assertEqual([[row[name] for name in ("job_count", "job_mean", "job.size_mean", "job.colour=red_count",
                                                  "job.colour=blue_count")] for row in rows[1::2]],
                         [["4", "", "10.5", "2", "2"], ["2", "", "10.5", "1", "1"],
                          ["6", "", "11", "4", "2"], ["3", "", "11", "2", "1"]])

    def test_a_word_that_a_run_never_sends_counts_as_none(self):
        rows = self.rows("--set", "n=1", "--vary", 's.colour="red","blue"', "--summary", "s.csv")
        self.assertEqual([(row["job.colour=red_count"], row["job.colour=blue_count"]) for row in rows], [("4", "0"), ("0", "4")])
        self.assertIn('"""blue""",job.colour=blue,count,1,4,,\n', self.read("s.csv"))


if __name__ == "__main__":
    main()
