"""ggad render."""
import struct
import xml.etree.ElementTree as ElementTree

from harness import SOURCE, Case, main

BALANCER = SOURCE / "data" / "examples" / "load-balancer.ggad"
LAMP = "[lamp]\nin: press\nout: light\nstate: off on\ninitial: off\next: off on any(press)\nint: on off light!1\non: 5\n"


class Render(Case):
    def figure(self, *arguments, name="figure.png", **options):
        self.assertEqual(self.ggad("render", *arguments, "-o", name, **options).stderr, "")
        return (self.folder / name).read_bytes()

    def test_formats_from_a_file_without_positions(self):
        lamp = self.write("lamp.cdd", LAMP)
        self.assertTrue(ElementTree.fromstring(self.figure(lamp, name="a.SVG")).tag.endswith("svg"))
        self.assertTrue(self.figure(lamp, name="a.pdf").startswith(b"%PDF"))
        width, _ = struct.unpack(">II", self.figure(lamp, "--scale", "1")[16:24])
        double, _ = struct.unpack(">II", self.figure(lamp)[16:24])
        self.assertAlmostEqual(double, 2 * width, delta=1)

    def test_choosing_a_model(self):
        worker = self.figure(BALANCER, "--model", "Worker")
        self.assertEqual(self.figure(BALANCER, "--model", "server2.worker"), worker)
        self.assertEqual(self.figure(BALANCER, "--model", "watchdog1"), self.figure(BALANCER, "--model", "watchdog"))
        self.assertNotEqual(self.figure(BALANCER), worker)
        self.assertIn("'Worker'", self.ggad("render", BALANCER, "--model", "wroker", "-o", "a.png", status=1).stderr)

    def test_the_same_in_any_theme(self):
        dark = {"GTK_THEME": "Adwaita:dark", "ADW_DEBUG_COLOR_SCHEME": "prefer-dark"}
        self.assertEqual(self.figure(BALANCER, env=dark), self.figure(BALANCER))
        self.assertNotEqual(self.figure(BALANCER, "--transparent"), self.figure(BALANCER))

    def test_wrong_usage_and_failed_writes(self):
        for arguments in [(), ("-o", "a.jpg"), ("-o", "a.png", "--scale", "0"), ("-o", "a.png", "--scale", "big")]:
            self.ggad("render", BALANCER, *arguments, status=2)
        self.assertIn("missing/a.svg", self.ggad("render", BALANCER, "-o", "missing/a.svg", status=1).stderr)
        self.ggad("render", "absent.ggad", "-o", "a.svg", status=1)
        self.assertEqual(list(self.folder.glob("a.*")), [])


main()
