"""A private display, bus and home folder, and the application that runs on them. desktop.py is the way in."""
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self, TypeVar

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
PATIENCE = 30.0
BUS_CONFIGURATION = """<busconfig><type>session</type><listen>unix:dir={folder}</listen><policy context="default">
<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>"""

T = TypeVar("T")
# GTK's own file chooser says this of the two arrows of its path bar, if it is painted before it has read the folder.
EMPTY_PATH_BAR = re.compile(r"(?:.*Trying to snapshot GtkButton \w+ without a current allocation\s+){2}")


class Session:
    def __init__(self, folder: Path, environment: dict[str, str], servers: list[int], pid: int = 0) -> None:
        self.folder, self.environment, self.servers, self.pid = folder, environment, servers, pid
        self.used_dialog = False
        self.patience = PATIENCE
        self.children: dict[int, subprocess.Popen[bytes]] = {}
        self.connection: Any = None

    # Starting and stopping

    @classmethod
    def start(cls, size: str = "1280x720", composited: bool = False) -> Self:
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

    def start_application(self, *arguments: Any, dark: bool = False, contrast: bool = False, animated: bool = False,
               program: Path = harness.GGADTOOL, cwd: Path | None = None, **environment: str) -> None:
        settings = self.folder / "home" / ".config" / "gtk-4.0" / "settings.ini"
        settings.parent.mkdir(parents=True, exist_ok=True)
        # The print dialog then knows of no printer, and looks for none.
        settings.write_text(f"[Settings]\ngtk-enable-animations={int(animated)}\ngtk-cursor-blink=0\n"
                            "gtk-print-backends=file\n")
        environment = {**self.environment, "ADW_DEBUG_COLOR_SCHEME": "prefer-dark" if dark else "default",
                       "ADW_DEBUG_HIGH_CONTRAST": str(int(contrast)), **environment}
        self.pid = self.spawn([str(program), *map(str, arguments)], "application.log", env=environment, cwd=cwd).pid

    def run(self, *command: Any, check: bool = True) -> str:
        return subprocess.run(list(map(str, command)), env=self.environment, capture_output=True, text=True,
                              check=check).stdout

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
        text = EMPTY_PATH_BAR.sub("", self.log()) if self.used_dialog else self.log()
        self.used_dialog = False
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
