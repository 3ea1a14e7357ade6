"""The files that tie the application to the desktop, checked by their own validators and against each other."""
import configparser
import json
import re
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

import harness

ID = "org.ggadtool.GGADTool"
DATA = harness.SOURCE / "data" / "desktop"
BUILT = harness.BUILD / "data" / "desktop"
MANIFEST = harness.SOURCE / "flatpak" / f"{ID}.json"


def needs(program):
    return unittest.skipUnless(shutil.which(program), f"{program} is not installed")


def run(*command):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=120)
    return done.returncode, done.stdout + done.stderr


class Integration(harness.Case):
    @needs("desktop-file-validate")
    def test_desktop_file_is_valid(self):
        self.assertEqual(run("desktop-file-validate", BUILT / f"{ID}.desktop"), (0, ""))

    @needs("appstreamcli")
    def test_appstream_data_is_valid(self):
        _, report = run("appstreamcli", "validate", "--no-net", "--no-color", BUILT / f"{ID}.metainfo.xml")
        self.assertIn("Validation", report)
        # The project has no web site to name.
        faults = [line for line in re.findall("^[EW]: .*", report, re.M) if "url-homepage-missing" not in line]
        self.assertEqual(faults, [])

    def test_settings_schema_is_valid(self):
        self.assertEqual(run("glib-compile-schemas", "--strict", "--dry-run", DATA), (0, ""))

    @needs("update-mime-database")
    def test_the_three_extensions_open_in_the_application(self):
        self.write(f"mime/packages/{ID}.xml", (DATA / f"{ID}.mime.xml").read_bytes())
        self.assertEqual(run("update-mime-database", self.folder / "mime")[0], 0)
        types = dict(reversed(pair) for pair in re.findall(r"^\d+:(.+):\*(\.\w+)$",
                                                           (self.folder / "mime" / "globs2").read_text(), re.M))
        self.assertEqual(set(types), {".ggad", ".cdd", ".ma"})
        entry = configparser.ConfigParser(interpolation=None)
        entry.read(BUILT / f"{ID}.desktop")
        self.assertEqual(set(entry["Desktop Entry"]["MimeType"].rstrip(";").split(";")), set(types.values()))
        provided = ElementTree.parse(BUILT / f"{ID}.metainfo.xml").findall("provides/mediatype")
        self.assertEqual({element.text for element in provided}, set(types.values()))

    def test_appstream_data_has_this_version(self):
        release = ElementTree.parse(BUILT / f"{ID}.metainfo.xml").find("releases/release").get("version")
        self.assertEqual(run(harness.GGADTOOL, "--version"), (0, f"ggadtool {release}\n"))

    def test_flatpak_asks_only_for_a_display(self):
        manifest = json.loads(MANIFEST.read_text())
        self.assertEqual((manifest["id"], manifest["runtime"], manifest["command"]), (ID, "org.gnome.Platform", "ggadtool"))
        self.assertEqual(set(manifest["finish-args"]),
                         {"--socket=wayland", "--socket=fallback-x11", "--share=ipc", "--device=dri"})
        options = (harness.SOURCE / "meson_options.txt").read_text()
        for option in manifest["modules"][-1]["config-opts"]:
            self.assertIn(f"option('{re.match('-D(.+)=', option)[1]}'", options)

    @needs("flatpak-builder")
    def test_flatpak_builder_reads_the_manifest(self):
        status, output = run("flatpak-builder", "--show-manifest", MANIFEST)
        self.assertEqual((status, json.loads(output)["id"]), (0, ID))

    def test_the_manual_links_only_to_what_it_holds(self):
        docs = harness.SOURCE / "docs"
        for page in docs.glob("*.md"):
            prose = re.sub(r"```.*?```|`[^`\n]*`|\n    [^\n]*", "", page.read_text(), flags=re.S)
            for target in re.findall(r"\]\(([^)#:\s]+)(?:#[^)]*)?\)", prose):
                self.assertTrue((docs / target).exists(), f"{page.name} links to {target}")


if __name__ == "__main__":
    harness.main()
