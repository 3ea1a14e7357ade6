"""Saving through the real document portal, which is how a sandbox sees the user's files."""
import os
import re
import unittest
from pathlib import Path

import desktop
import harness
from gi.repository import Gio, GLib

PORTAL = Path("/usr/libexec/xdg-document-portal")
DOCUMENTS = ("org.freedesktop.portal.Documents", "/org/freedesktop/portal/documents", "org.freedesktop.portal.Documents")
EXPORT_FOLDER = 8


@unittest.skipUnless(PORTAL.exists() and os.access("/dev/fuse", os.R_OK | os.W_OK), "the document portal needs FUSE")
class Portal(desktop.WindowCase):
    def setUp(self):
        super().setUp()
        window = self.desktop
        self.mount = window.folder / "doc"
        self.out = self.folder / "out"
        self.out.mkdir()
        if window.owner(DOCUMENTS[0]):
            return
        window.servers.append(window.spawn([str(PORTAL.with_name("xdg-permission-store"))]).pid)
        window.wait(lambda: window.owner("org.freedesktop.impl.portal.PermissionStore"), "the permission store")
        portal = window.spawn([str(PORTAL)])
        window.servers.append(portal.pid)
        window.wait(lambda: os.path.ismount(self.mount) or portal.poll() is not None, "the portal")
        if portal.poll() is not None:
            self.skipTest("this system does not allow FUSE mounts")

    def grant(self, name=None):
        """What the file chooser's portal answers when the user chooses this name in `out`, or else that folder."""
        folder = Gio.UnixFDList.new_from_array([os.open(self.out, os.O_PATH)])
        method, arguments = (("AddNamed", GLib.Variant("(haybb)", (0, name.encode() + b"\0", True, False))) if name else
                             ("AddFull", GLib.Variant("(ahusas)", ([0], EXPORT_FOLDER, "", []))))
        answer, _ = self.desktop.connection.call_with_unix_fd_list_sync(*DOCUMENTS, method, arguments, None, 0, -1, folder, None)
        return self.mount / answer[0] / name if name else self.mount / answer[0][0] / "out"

    def written(self):
        return sorted(os.listdir(self.out))

    def test_every_file_that_is_reported_is_there_under_its_name(self):
        window = self.desktop
        window.launch(harness.SOURCE / "data/examples/elevator.ggad")
        window.find(re.compile("^Diagram of"))
        window.action("win.save-as")
        window.choose_file("Save the Project", self.grant("copy"))
        window.find(re.compile("The name must be “copy.ggad”"))
        self.assertEqual(self.written(), [])
        window.answer("The Name Needs an Extension", "Choose Again…")
        window.choose_file("Save the Project", self.grant("copy.ggad"))
        window.wait(lambda: self.written() == ["copy.ggad"], "the project")
        self.assertTrue(self.ggad("run", "out/copy.ggad").stdout)

        window.action("win.export-figure")
        window.choose_file("Export a Figure", self.grant("figure.svg"))
        window.find("Exported “figure.svg”")
        self.assertEqual(self.written(), ["copy.ggad", "figure.svg"])

        window.action("win.export")
        window.choose_file("Export for CD++", self.grant("lift.ma"))
        window.answer("Choose a Folder for the Files", "Choose Folder…")
        window.choose_file("Export for CD++", self.grant())
        window.wait((self.out / "lift.ma").exists, "the export")
        self.assertTrue(self.ggad("run", "out/lift.ma", "-e", "out/lift.ev").stdout)
        self.assertEqual([name for name in self.written() if name.startswith(".")], [])

    def test_a_numbered_series_asks_for_its_folder(self):
        window = self.desktop
        window.launch(harness.SOURCE / "data/examples/life.ggad")
        window.click("Grid Menu")
        window.find(re.compile("^Export a Numbered Series"))
        window.key("n")
        window.focus("Export a Numbered Series")
        window.answer("Export a Numbered Series", "Export…")
        window.choose_file("Name the Series", self.grant("frame"))
        window.answer("Choose a Folder for the Files", "Choose Folder…")
        window.choose_file("Name the Series", self.grant())
        window.find(re.compile("frames were exported"))
        self.assertEqual(self.written()[:2], ["frame-0000.png", "frame-0001.png"])

    def test_a_sweep_writes_nothing_beside_its_table(self):
        self.ggad("sweep", harness.SOURCE / "data/examples/elevator.ggad", "-t", "9s", "-o", self.grant("runs.csv"),
                  env={"XDG_RUNTIME_DIR": str(self.desktop.folder)})
        self.assertEqual(self.written(), ["runs.csv"])
        self.assertIn(",ok,", (self.out / "runs.csv").read_text())


if __name__ == "__main__":
    harness.main()
