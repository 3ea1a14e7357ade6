#!/usr/bin/python3
"""Drives the real window on a private display, with a real pointer and real keys.

In a test, derive from WindowCase. Widgets and diagram elements are found by their accessible names: a string must
match whole, a compiled pattern anywhere. Every look-up waits for its widget, and any GTK warning fails the test.

By hand, a session stays alive between commands until it is stopped:

    tests/support/desktop.py start [--dark] [--contrast] [--spanish] [FILE...]
    tests/support/desktop.py 'click("Add Variable"); type("x\\n"); key("ctrl+s"); shot("/tmp/x.png")'
    tests/support/desktop.py 'print(tree())'
    tests/support/desktop.py stop

The quoted text is Python in which Desktop's methods are plain functions.
"""
import json
import re
import shutil
import sys
import time
from pathlib import Path
from typing import Any

import argentina
import harness
from desktop_widgets import Name, Node, Target, Widgets


class Desktop(Widgets):
    """The pointer and the keys, on top of the session and its widgets."""

    def xdotool(self, *arguments: Any) -> None:
        self.run("xdotool", *arguments)
        self.settle()

    def move(self, target: Target, role: str | None = None, within: Name | Node | None = None) -> None:
        """Follows the target until the pointer is on it: a new widget gets its place only in the next frame."""
        def arrived() -> bool:
            aim = target if isinstance(target, (tuple, Node)) else self.find(target, role, within)
            x, y = self.point(aim)
            before = None if isinstance(aim, tuple) else aim.extents
            self.xdotool("mousemove", "--", round(x), round(y))
            return isinstance(aim, tuple) or aim.extents == before
        self.wait(arrived, f"the pointer to reach {target!r}")

    def click(self, target: Target, role: str | None = None, within: Name | Node | None = None, button: int = 1,
              count: int = 1, holding: str | None = None) -> None:
        self.move(target, role, within)
        clicks = ["click", "--repeat", count, "--delay", 10, button]
        self.xdotool(*(["keydown", holding, *clicks, "keyup", holding] if holding else clicks))

    def double_click(self, target: Target, role: str | None = None, within: Name | Node | None = None) -> None:
        self.click(target, role, within, count=2)

    def right_click(self, target: Target, role: str | None = None, within: Name | Node | None = None) -> None:
        self.click(target, role, within, button=3)

    def scroll(self, target: Target, notches: int, holding: str | None = None) -> None:
        """Down for a positive number."""
        self.click(target, button=5 if notches > 0 else 4, count=abs(notches), holding=holding)

    def drag(self, start: Target, end: Target, steps: int = 4, release: bool = True) -> None:
        (x0, y0), (x1, y1) = self.point(start), self.point(end)
        self.move((x0, y0))
        self.xdotool("mousedown", 1)
        for step in range(1, steps + 1):
            # GTK merges the motions that arrive within one frame.
            time.sleep(0.04)
            self.move((x0 + (x1 - x0) * step / steps, y0 + (y1 - y0) * step / steps))
        time.sleep(0.04)
        if release:
            self.xdotool("mouseup", 1)

    def key(self, *keys: str) -> None:
        """Each as xdotool names it: "Return", "ctrl+shift+s"."""
        for key in keys:
            self.xdotool("key", key)

    def type(self, text: str) -> None:
        """A line end presses Return."""
        for line in re.split("(\n)", text):
            if line == "\n":
                self.key("Return")
            elif line:
                # Letters that the keyboard lacks are bound to a spare key one at a time.
                self.xdotool("type", "--delay", 4 if line.isascii() else 200, "--", line)

    def fill(self, target: Target, text: str, within: Name | Node | None = None) -> None:
        """Replaces the text of an entry."""
        self.click(target, "text box", within)
        self.key("ctrl+a", "BackSpace")
        self.type(text)

    def focus(self, title: Name) -> None:
        """Sends the keys to the newest window of that title. With no window manager they otherwise go to the one
        under the pointer."""
        def shown() -> Node | None:
            return next((window for window in self.windows() if window.is_named(title) and window.extents[2] > 0), None)
        window = self.window_id(self.wait(shown, f"the window {title!r}").path)
        self.used_dialog |= isinstance(title, str)
        self.xdotool("windowraise", window, "windowfocus", window)

    def answer(self, dialog: Name, button: str) -> None:
        """Presses a button of a dialog as a screen reader would: a dialog shifts its buttons once it is shown."""
        self.find(button, "button", dialog).press()
        self.wait(lambda: not any(window.is_named(dialog) for window in self.windows()), f"{dialog!r} to close")

    def choose_file(self, title: str, path: Path | str) -> None:
        """Answers the file chooser that has this title."""
        def is_open() -> bool:
            return any(window.name == title for window in self.windows())
        self.focus(title)
        self.key("ctrl+l", "ctrl+a")
        self.type(str(path))

        # The chooser ignores Return until it has read the folder.
        def accepted() -> bool:
            self.key("Return")
            deadline = time.monotonic() + 1.5
            self.wait(lambda: not is_open() or time.monotonic() > deadline)
            return not is_open()
        self.wait(accepted, f"{title!r} to take {path}")
        self.focus(re.compile(""))

    def shot(self, path: Path | str) -> None:
        """Saves a picture of the screen, once the application has had time to draw."""
        self.settle()
        time.sleep(0.3)
        self.settle()
        self.run("import", "-window", "root", path)


class WindowCase(harness.Case):
    """`self.desktop` is ready for `launch`, with an empty home folder. The tests of a class share the display."""
    desktop: Desktop

    @classmethod
    def setUpClass(cls) -> None:
        cls.desktop = Desktop.start()
        cls.addClassCleanup(cls.desktop.stop)

    def setUp(self) -> None:
        super().setUp()
        self.addCleanup(self.clear_desktop)

    def clear_desktop(self) -> None:
        self.desktop.kill()
        shutil.rmtree(self.desktop.folder / "home")
        (self.desktop.folder / "home").mkdir()
        if warnings := self.desktop.take_warnings():
            self.fail(warnings)


def explore(arguments: list[str]) -> None:
    record = harness.BUILD / "desktop-session.json"
    desktop = None
    if record.exists():
        saved = json.loads(record.read_text())
        desktop = Desktop(Path(saved["folder"]), saved["environment"], saved["servers"], saved["pid"])
    if arguments[0] in ("start", "stop"):
        if desktop and desktop.folder.exists():
            desktop.stop()
        record.unlink(missing_ok=True)
        if arguments[0] == "stop":
            return
        desktop = Desktop.start(composited=True)
    assert desktop, "start a session first"
    try:
        if arguments[0] == "start":
            rest = [argument for argument in arguments[1:] if argument not in ("--dark", "--contrast", "--spanish")]
            spanish = argentina.environment_in(desktop.folder) if "--spanish" in arguments else {}
            desktop.launch(*rest, dark="--dark" in arguments, contrast="--contrast" in arguments, **spanish)
        else:
            desktop.patience = 8
            exec(arguments[0], {"re": re, "time": time, **{name: getattr(desktop, name) for name in dir(desktop)
                                                           if not name.startswith("_")}})
    finally:
        record.write_text(json.dumps({"folder": str(desktop.folder), "environment": desktop.environment,
                                      "servers": desktop.servers, "pid": desktop.pid}))
        print(desktop.take_warnings(), end="", file=sys.stderr)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    explore(sys.argv[1:])
