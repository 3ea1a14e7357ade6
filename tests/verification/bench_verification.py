"""Measures the speed-up of a sweep on two threads, and the cost of checking large models."""
import subprocess
import tempfile
import time
from pathlib import Path

import harness

QUEUE = """[queue]
out: wait
var: load delay
state: arrive
initial: arrive
arrive: 1
int: arrive arrive wait!delay { delay = max(0, delay + exponential(load) - exponential(1)); }
"""


def best_seconds(folder: Path, *arguments: str) -> float:
    times = []
    for _ in range(3):
        start = time.perf_counter()
        subprocess.run([harness.GGAD, *arguments], cwd=folder, capture_output=True, check=True)
        times.append(time.perf_counter() - start)
    return min(times)


def measure_sweep(folder: Path) -> None:
    (folder / "queue.cdd").write_text(QUEUE)
    plan = ["sweep", "queue.cdd", "-t", "250000", "--vary", "load=0.5..0.9:0.1", "--runs", "16"]
    one, two = (best_seconds(folder, *plan, "--jobs", jobs, "-o", f"{jobs}.csv") for jobs in ("1", "2"))
    assert (folder / "1.csv").read_bytes() == (folder / "2.csv").read_bytes()
    print(f"sweep of 80 runs: {one:.2f} s on one thread, {two:.2f} s on two, speed-up {one / two:.2f}")


def write_states(path: Path, count: int) -> None:
    lines = ["[states]", "in: a", "var: n", "state: " + " ".join(f"s{i}" for i in range(count)), "initial: s0"]
    for i in range(count):
        lines.append(f"ext: s{i} s{(i + 1) % count} a > {i} and n >= 0 {{ n = n + 1; }}")
        lines.append(f"ext: s{i} s{i * 7 % count} a <= {i}")
    path.write_text("\n".join(lines))


def write_ring(path: Path, count: int) -> None:
    (path.parent / "stage.cdd").write_text("[stage]\nin: a\nout: o\nstate: s t\ninitial: s\nt: 1\nunmatched: ignore\n"
                                           "ext: s t any(a)\nint: t s o!1\n")
    lines = ["[top]", *(f"components: c{i}@ggad" for i in range(count))]
    lines += [f"link: o@c{i} a@c{(i + 1) % count}" for i in range(count)]
    lines += [f"[c{i}]\nsource: stage.cdd" for i in range(count)]
    path.write_text("\n".join(lines))


def measure_check(folder: Path) -> None:
    write_states(folder / "states.cdd", 1000)
    write_ring(folder / "ring.ma", 100_000)
    for name, what in (("states.cdd", "1,000 states"), ("ring.ma", "100,000 components")):
        print(f"reading and checking {what}: {best_seconds(folder, 'check', '--strict', name) * 1000:.0f} ms")


with tempfile.TemporaryDirectory(prefix="ggad-bench-") as scratch:
    measure_sweep(Path(scratch))
    measure_check(Path(scratch))
