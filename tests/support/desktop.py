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
import itertools
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import argentina
import harness

SYSTEM_PYTHON = "/usr/bin/python3"
try:
    from gi.repository import Gio, GLib  # type: ignore
except ImportError:
    # The distribution's GLib bindings serve its own interpreter, which need not be the first on the path.
    if sys.executable == SYSTEM_PYTHON:
        raise
    os.execv(SYSTEM_PYTHON, [SYSTEM_PYTHON, *sys.argv])

APPLICATION = "org.ggadtool.GGADTool"
APPLICATION_PATH = "/org/ggadtool/GGADTool"
ACCESSIBLE = "org.a11y.atspi.Accessible"
ROOT = "/org/a11y/atspi/accessible/root"
PATIENCE = 30.0
STATES = {"checked": 4, "editable": 7, "expanded": 10, "focusable": 11, "focused": 12, "pressed": 20, "selected": 23,
          "sensitive": 24}
# A printed item of GTK's cache: its path, its parent's, its index, its number of children and its name.
ITEM = re.compile(r"""\(\('[^']*', '([^']*)'\), \([^)]*\), \('[^']*', '([^']*)'\), (-?\d+), (-?\d+), \[[^]]*\], """
                  r"""('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"),""")
BUS_CONFIGURATION = """<busconfig><type>session</type><listen>unix:dir={folder}</listen><policy context="default">
<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>"""

T = TypeVar("T")
Point = tuple[float, float]
Rectangle = tuple[int, int, int, int]
Name = str | re.Pattern[str]


@dataclass
class Node:
    """A widget or a diagram element."""
    desktop: "Desktop" = field(repr=False)
    path: str
    name: str
    parent: "Node | None" = field(default=None, repr=False)

    def lineage(self) -> Iterator["Node"]:
        """From itself up to its window."""
        node: Node | None = self
        while node:
            yield node
            node = node.parent

    def is_named(self, name: Name) -> bool:
        # GTK names a button that has a mnemonic twice over: "_Save Save".
        first, second = self.name[:len(self.name) // 2], self.name[len(self.name) // 2 + 1:]
        own = second if "_" in first and first.replace("_", "", 1) == second else self.name
        return own == name if isinstance(name, str) else bool(name.search(own))

    def ask(self, interface: str, method: str, arguments: Any = None) -> Any:
        return self.desktop.call(self.path, f"org.a11y.atspi.{interface}", method, arguments)[0]

    @property
    def role(self) -> str:
        return str(self.ask("Accessible", "GetRoleName"))

    @property
    def text(self) -> str:
        length = self.desktop.property_of(self.path, "CharacterCount", "org.a11y.atspi.Text")
        return str(self.ask("Text", "GetText", GLib.Variant("(ii)", (0, length))))

    def has(self, state: str) -> bool:
        return bool(self.ask("Accessible", "GetState")[0] >> STATES[state] & 1)

    @property
    def extents(self) -> Rectangle:
        try:
            x, y, width, height = self.ask("Component", "GetExtents", GLib.Variant("(u)", (1,)))
        except GLib.Error:
            return 0, 0, 0, 0  # It has gone, or is a page of a stack, which has no place.
        return x, y, width, height

    def at(self, across: float = 0.5, down: float = 0.5) -> Point:
        """The place on the screen at these fractions of its width and height."""
        holder, (left, top, outer_width, outer_height) = self.desktop.surface_of(self)
        x, y, width, height = self.extents
        holder_x, holder_y, room_across, room_down = holder.extents
        x, y = x - holder_x + width * across, y - holder_y + height * down
        assert 0 <= x < room_across and 0 <= y < room_down, f"{self.name!r} is scrolled out of sight"
        # A window's contents lie in the middle of its border.
        return left + (outer_width - room_across) / 2 + x, top + (outer_height - room_down) / 2 + y


@dataclass
class Known:
    name: str | None = None
    count: int = -1
    children: list[tuple[int, str]] = field(default_factory=list)


Survey = defaultdict[str, Known]
Target = Name | Node | Point


class Desktop:
    """A display, a bus and a home folder, and the application that runs on them."""

    def __init__(self, folder: Path, environment: dict[str, str], servers: list[int], pid: int = 0) -> None:
        self.folder, self.environment, self.servers, self.pid = folder, environment, servers, pid
        self.patience = PATIENCE
        self.peer = ""
        self.children: dict[int, subprocess.Popen[bytes]] = {}
        self.window_ids: dict[str, str] = {}
        self.connection: Any = None

    # Starting and stopping

    @classmethod
    def start(cls, size: str = "1280x720", composited: bool = False) -> "Desktop":
        folder = Path(tempfile.mkdtemp(prefix="ggad-desktop-"))
        (folder / "home").mkdir()
        kept = {name: value for name, value in os.environ.items() if name == "PATH" or name.endswith("SAN_OPTIONS")}
        self = cls(folder, {**kept, "HOME": str(folder / "home"), "XDG_RUNTIME_DIR": str(folder), "LC_ALL": "C.UTF-8",
                            "GDK_BACKEND": "x11", "GSK_RENDERER": "cairo", "GSETTINGS_BACKEND": "memory",
                            "GIO_USE_VFS": "local", "GDK_DEBUG": "gl-disable", "G_SLICE": "always-malloc"}, [])
        try:
            self.start_servers(size, composited)
        except BaseException:
            self.stop()
            raise
        return self

    def spawn(self, command: list[str], log: str = "servers.log", **options: Any) -> "subprocess.Popen[bytes]":
        with open(self.folder / log, "ab") as output:
            options = {"stdout": output, "env": self.environment, **options}
            child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=output, start_new_session=True, **options)
        self.children[child.pid] = child
        return child

    def serve(self, *command: str) -> str:
        """Starts a server that prints its address once it is ready."""
        server = self.spawn(list(command), stdout=subprocess.PIPE)
        self.servers.append(server.pid)
        assert server.stdout
        with server.stdout:
            address = server.stdout.readline().decode().strip()
        assert address, f"{command[0]} did not start: {(self.folder / 'servers.log').read_text()}"
        return address

    def start_servers(self, size: str, composited: bool) -> None:
        display = self.serve("Xvfb", "-displayfd", "1", "-screen", "0", f"{size}x24", "-nolisten", "tcp", "-noreset")
        (self.folder / "bus.conf").write_text(BUS_CONFIGURATION.format(folder=self.folder))
        bus = self.serve("dbus-daemon", f"--config-file={self.folder}/bus.conf", "--print-address")
        self.environment.update(DISPLAY=f":{display}", DBUS_SESSION_BUS_ADDRESS=bus, AT_SPI_BUS_ADDRESS=bus)
        self.servers.append(self.spawn(["/usr/libexec/at-spi2-registryd"]).pid)
        if composited:
            self.servers.append(self.spawn(["xcompmgr", "-n"]).pid)
        self.wait(lambda: self.owner("org.a11y.atspi.Registry"), "the accessibility registry")

    def launch(self, *arguments: Any, dark: bool = False, contrast: bool = False, animated: bool = False,
               program: Path = harness.GGADTOOL, cwd: Path | None = None, **environment: str) -> None:
        """Starts the application, and waits for its window."""
        settings = self.folder / "home" / ".config" / "gtk-4.0" / "settings.ini"
        settings.parent.mkdir(parents=True, exist_ok=True)
        # The print dialog then knows of no printer, and looks for none.
        settings.write_text(f"[Settings]\ngtk-enable-animations={int(animated)}\ngtk-cursor-blink=0\n"
                            "gtk-print-backends=file\n")
        environment = {**self.environment, "ADW_DEBUG_COLOR_SCHEME": "prefer-dark" if dark else "default",
                       "ADW_DEBUG_HIGH_CONTRAST": str(int(contrast)), **environment}
        self.pid = self.spawn([str(program), *map(str, arguments)], "application.log", env=environment, cwd=cwd).pid
        self.peer = ""
        self.wait(self.windows, "a window")

    def alive(self, pid: int) -> bool:
        if pid in self.children:
            return self.children[pid].poll() is None
        try:
            return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
        except OSError:
            return False

    def end(self, pid: int, how: signal.Signals) -> None:
        if self.alive(pid):
            os.kill(pid, how)
        if pid in self.children:
            self.children.pop(pid).wait()

    def kill(self) -> None:
        """Ends the application as a crash would."""
        pid, self.pid = self.pid, 0
        if pid:
            self.end(pid, signal.SIGKILL)
            self.wait(lambda: not self.owner(APPLICATION), "the application to leave the bus")

    def wait_for_exit(self) -> None:
        pid, self.pid = self.pid, 0
        self.wait(lambda: not self.alive(pid), "the application to end")
        status = self.children.pop(pid).returncode if pid in self.children else 0
        assert status == 0, f"the application ended with status {status}\n{self.log()}"

    def quit(self) -> None:
        """Quits an application that has nothing unsaved."""
        self.action("app.quit")
        self.wait_for_exit()

    def stop(self) -> None:
        if self.pid:
            self.end(self.pid, signal.SIGKILL)
        for pid in reversed(self.servers):
            self.end(pid, signal.SIGTERM)
        shutil.rmtree(self.folder, ignore_errors=True)

    def log(self) -> str:
        path = self.folder / "application.log"
        return path.read_text(errors="replace") if path.exists() else ""

    def take_warnings(self) -> str:
        """What the application has complained of since the last call."""
        text = self.log()
        (self.folder / "application.log").write_text("")
        return text if re.search(r"WARNING|CRITICAL|ERROR|runtime error|assertion", text) else ""

    # Waiting

    def wait(self, condition: Callable[[], T | None], what: str = "a condition") -> T:
        """Returns the first true value of `condition`."""
        deadline = time.monotonic() + self.patience
        pause = 0.01
        while True:
            try:
                if value := condition():
                    return value
            except GLib.Error:
                pass  # A widget went away while it was being read.
            assert not self.pid or self.alive(self.pid), f"the application ended before {what}\n{self.log()}"
            assert time.monotonic() < deadline, f"gave up waiting for {what}\n{self.log()}"
            time.sleep(pause)
            pause = min(pause * 1.5, 0.25)

    def settle(self) -> None:
        """Lets the application take the input sent so far: it answers the bus from the loop that handles events."""
        try:
            for _ in range(2):
                self.call(ROOT, ACCESSIBLE, "GetRole")
        except GLib.Error:
            pass  # The input ended it.

    # The bus

    def bus_call(self, peer: str, path: str, interface: str, method: str, arguments: Any = None) -> Any:
        if not self.connection:
            flags = Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION
            address = self.environment["DBUS_SESSION_BUS_ADDRESS"]
            self.connection = Gio.DBusConnection.new_for_address_sync(address, flags, None, None)
        return self.connection.call_sync(peer, path, interface, method, arguments, None, 0, int(PATIENCE * 1000), None)

    def owner(self, name: str) -> bool:
        arguments = GLib.Variant("(s)", (name,))
        return bool(self.bus_call("org.freedesktop.DBus", "/", "org.freedesktop.DBus", "NameHasOwner", arguments)[0])

    def call(self, path: str, interface: str, method: str, arguments: Any = None) -> Any:
        if not self.peer:
            applications = self.bus_call("org.a11y.atspi.Registry", ROOT, ACCESSIBLE, "GetChildren")[0]
            self.peer = next((peer for peer, _ in reversed(applications) if self.owner(peer)), "")
        return self.bus_call(self.peer or APPLICATION, path, interface, method, arguments)

    @staticmethod
    def path_of(group: str, window: int) -> str:
        return APPLICATION_PATH + {"app": "", "win": f"/window/{window}", "run": f"/window/{window}/run"}[group]

    def action(self, detailed: str, window: int = 1) -> None:
        """Activates an action of the application or of a window: "app.theme::dark", "win.save", "run.step"."""
        _, name, target = Gio.Action.parse_detailed_name(detailed)
        group, _, name = name.partition(".")
        path = self.path_of(group, window)
        arguments = GLib.Variant("(sava{sv})", (name, [] if target is None else [target], {}))
        self.bus_call(APPLICATION, path, "org.gtk.Actions", "Activate", arguments)

    def state(self, name: str, window: int = 1) -> Any:
        """The state of one of a window's actions: "run.clock", "win.show-drawer"."""
        group, _, name = name.partition(".")
        path = self.path_of(group, window)
        return self.bus_call(APPLICATION, path, "org.gtk.Actions", "Describe", GLib.Variant("(s)", (name,)))[0][2][0]

    # Finding

    def property_of(self, path: str, name: str, interface: str = ACCESSIBLE) -> Any:
        return self.call(path, "org.freedesktop.DBus.Properties", "Get", GLib.Variant("(ss)", (interface, name)))[0]

    def name_of(self, path: str) -> str:
        return str(self.property_of(path, "Name"))

    def paths_in(self, path: str) -> list[str]:
        return [child for _, child in self.call(path, ACCESSIBLE, "GetChildren")[0]]

    def windows(self) -> list[Node]:
        """Newest first."""
        return [Node(self, path, self.name_of(path)) for path in reversed(self.paths_in(ROOT))]

    def survey(self) -> Survey:
        """In one call, what GTK has already been asked about: far quicker than asking each widget."""
        items = self.call("/org/a11y/atspi/cache", "org.a11y.atspi.Cache", "GetItems").get_child_value(0)
        known: Survey = defaultdict(Known)
        for path, parent, index, count, name in ITEM.findall(items.print_(False)):
            known[path].count = int(count)
            known[path].name = GLib.Variant.parse(None, name).get_string() if "\\" in name else name[1:-1]
            known[parent].children.append((int(index), path))
        return known

    def walk(self, node: Node, known: Survey | None = None, exact: bool = True,
             depth: int = 0) -> Iterator[tuple[Node, int]]:
        """Unless exact, it may meet a widget that has been hidden in place of the one that was shown instead."""
        known = self.survey() if known is None else known
        yield node, depth
        entry = known[node.path]
        listed = sorted(entry.children)
        trusted = entry.count == 0 or (not exact and entry.count > 0 and
                                       [index for index, _ in listed] == list(range(entry.count)))
        for path in [path for _, path in listed[:entry.count]] if trusted else self.paths_in(node.path):
            name = known[path].name
            child = Node(self, path, self.name_of(path) if name is None else name, node)
            yield from self.walk(child, known, exact, depth + 1)

    def is_shown(self, node: Node) -> bool:
        return node.extents[2] > 0 and all(step.path in self.paths_in(step.parent.path)
                                           for step in node.lineage() if step.parent)

    def matching(self, name: Name, role: str | None, within: Name | Node | None, exact: bool) -> Iterator[Node]:
        known = self.survey()
        roots = [within] if isinstance(within, Node) else self.windows()
        if isinstance(within, str | re.Pattern):
            roots = [node for root in roots for node, _ in self.walk(root, known, exact) if node.is_named(within)]
        for root in roots:
            for node, _ in self.walk(root, known, exact):
                if node.is_named(name) and (role is None or node.role == role) and self.is_shown(node):
                    yield node

    def find_all(self, name: Name, role: str | None = None, within: Name | Node | None = None) -> list[Node]:
        """What is shown now; does not wait for more."""
        return self.wait(lambda: [list(self.matching(name, role, within, True))], "the widgets to hold still")[0]

    def find(self, name: Name, role: str | None = None, within: Name | Node | None = None) -> Node:
        exact = itertools.cycle([False, False, True])
        return self.wait(lambda: next(self.matching(name, role, within, next(exact)), None), repr(name))

    def wait_gone(self, name: Name, role: str | None = None, within: Name | Node | None = None) -> None:
        self.wait(lambda: not next(self.matching(name, role, within, False), None), f"{name!r} to go")

    def tree(self, within: Name | None = None) -> str:
        """Every named widget, a line each."""
        roots = [self.find(within)] if within else self.windows()
        return "\n".join(f"{' ' * depth}{node.role} {node.name!r} {node.extents}" for root in roots
                         for node, depth in self.walk(root) if node.name and not re.match("Gtk|Adw", node.name))

    def window_id(self, path: str) -> str:
        def search() -> list[str]:
            pattern = "^" + re.sub(r"[^A-Za-z0-9 ]+", ".*", self.name_of(path)) + "$"
            return self.run("xdotool", "search", "--onlyvisible", "--name", pattern, check=False).split()
        if path not in self.window_ids:
            self.window_ids[path] = self.wait(search, "a window to be mapped")[-1]
        return self.window_ids[path]

    def surface_of(self, node: Node) -> tuple[Node, Rectangle]:
        """The window or popover that holds a widget, and its place on the screen, which GTK does not know."""
        listing = self.run("xdotool", "search", "--onlyvisible", "--maxdepth", 1, "--name", "", "getwindowgeometry", "%@")
        places = {window: (int(x), int(y), int(width), int(height)) for window, x, y, width, height in
                  re.findall(r"Window (\d+)\s+Position: (-?\d+),(-?\d+).*\s+Geometry: (\d+)x(\d+)", listing)}
        *widgets, window = node.lineage()
        place = places.pop(self.window_id(window.path))
        popups = {popup[2:]: popup for popup in places.values() if popup[:2] != (0, 0)}
        for widget in widgets if popups else []:
            if popup := popups.get(widget.extents[2:]):
                return widget, popup
        return window, place

    def point(self, target: Target, role: str | None = None, within: Name | Node | None = None) -> Point:
        if isinstance(target, tuple):
            return target
        node = target if isinstance(target, Node) else self.find(target, role, within)

        def at_rest() -> bool:
            before = node.extents
            time.sleep(0.02)
            self.settle()
            return node.extents == before
        self.wait(at_rest, f"{node.name!r} to come to rest")
        return node.at()

    # Input

    def run(self, *command: Any, check: bool = True) -> str:
        return subprocess.run(list(map(str, command)), env=self.environment, capture_output=True, text=True,
                              check=check).stdout

    def xdotool(self, *arguments: Any) -> None:
        self.run("xdotool", *arguments)
        self.settle()

    def move(self, target: Target, role: str | None = None, within: Name | Node | None = None) -> None:
        x, y = self.point(target, role, within)
        self.xdotool("mousemove", "--", round(x), round(y))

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
        self.xdotool("windowraise", window, "windowfocus", window)

    def answer(self, dialog: Name, button: str) -> None:
        """Presses a button of a dialog as a screen reader would: a dialog shifts its buttons once it is shown."""
        self.find(button, "button", dialog).ask("Action", "DoAction", GLib.Variant("(i)", (0,)))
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
