"""Past each limit the refusal is clear, and comes within 2 GB of memory."""
import resource

import harness

ATOM = "in: i\nout: o\nstate: s\ninitial: s\n"


class Limits(harness.Case):
    def refusal(self, name, text, cap=2 << 30):
        self.write("atom.cdd", ATOM)
        if text is not None:
            self.write(name, text)
        return self.ggad("run", name, status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap))).stderr

    def test_file_size(self):
        with open(self.folder / "huge.ma", "wb") as huge:
            huge.truncate(3 << 30)
        self.assertIn("limit of 256 MB", self.refusal("huge.ma", None))
        (self.folder / "endless.cdd").symlink_to("/dev/zero")
        self.assertIn("limit of 256 MB", self.refusal("endless.cdd", None))

    def test_running_out_of_memory_within_the_limits(self):
        cells = ("[top]\ncomponents : c\n[c]\ntype : cell\ndim : (5000,5000)\nneighbors : c(0,0)\ninitialvalue : 0\n"
                 "localtransition : r\n[r]\nrule : 0 1 { t }\n")
        for name, text in (("many.cdd", ATOM + "ext: s s i?1\n" * 1_000_000), ("large.ma", cells)):
            with self.subTest(name):
                self.assertIn("the memory has run out", self.refusal(name, text, cap=150 << 20))

    def test_model_nesting(self):
        levels = "".join(f"[c{i}]\ncomponents : c{i + 1}\n" for i in range(50_000))
        self.assertIn("limit of 2000 levels", self.refusal("m.ma", f"[top]\ncomponents : c0\n{levels}"))
        levels = "".join(f'<coupled id="{2 * i + 1}" name="c{i}"><component id="{2 * i + 2}" name="c" definition="{2 * i + 3}"/></coupled>'
                         for i in range(50_000))
        self.assertIn("limit of 2000 levels",
                      self.refusal("m.ggad", f'<ggad version="1" top="1">{levels}<coupled id="100001" name="end"/></ggad>'))

    def test_model_that_contains_itself(self):
        self.assertIn("contains itself", self.refusal("m.ma", "[top]\ncomponents : top\n"))
        self.assertIn("contains itself", self.refusal(
            "m.ggad", '<ggad version="1" top="1"><coupled id="1" name="c"><component id="2" name="c" definition="1"/></coupled></ggad>'))

    def test_instances_are_counted_before_expanding(self):
        levels = "".join(f"[{side}{i}]\ncomponents : l{i + 1} r{i + 1}\n" for i in range(80) for side in "lr")
        self.assertIn("limit of 5000000 instances", self.refusal("m.ma", f"[top]\ncomponents : l0\n{levels}[l80]\n[r80]\n"))

    def test_routes(self):
        levels = "".join(f"[c{i}]\ncomponents : c{i + 1}\nin : a b\n" +
                         "".join(f"link : {x} {y}@c{i + 1}\n" for x in "ab" for y in "ab") for i in range(60))
        self.assertIn("limit of 20000000 routes", self.refusal(
            "m.ma", f"[top]\ncomponents : c0\nin : a\nlink : a a@c0\n{levels}"
                    "[c60]\ncomponents : x@ggad\nin : a b\nlink : a i@x\nlink : b i@x\n[x]\nsource : atom.cdd\n"))

    def test_many_settings_on_one_instance(self):
        """In quadratic time these would outlast the harness's patience."""
        names = [f"v{i}" for i in range(100_000)]
        self.write("a.cdd", f"out: o\nvar: {' '.join(names)}\nstate: s\ninitial: s\ns: 1\nint: s s o!{names[-1]}\n")
        self.write("m.ma", "[top]\ncomponents : a@ggad\nout : o\nlink : o@a o\n[a]\nsource : a.cdd\n" +
                   "".join(f"{name} : 7\n" for name in names))
        for command in (["convert", "m.ma", "m.ggad"], ["check", "m.ggad"], ["convert", "m.ggad", "copy.ma"]):
            self.ggad(*command)
        self.assertEqual(self.ggad("run", "m.ggad", "-t1").stdout, "00:00:01:000 o 7.00000\n")

    def test_list_length(self):
        self.assertIn("limit of 10000000 items", self.refusal("m.cdd", f"{ATOM}list: l\ns: 1ms\nint: s s {{ push(l, 1); }}\n"))

    def test_transitions_at_one_instant_can_be_raised(self):
        counter = "var: n\nstate: s done\ninitial: s\ns: 0\nint: s s [n < 2000000] { n = n + 1; }\nint: s done\n"
        self.assertIn("--instant-limit", self.refusal("m.cdd", counter))
        self.assertIn("internal=2000001 ", self.ggad("run", "m.cdd", "--instant-limit", 3_000_000, "--stats").stderr)


harness.main()
