"""What the Python tests share: paths, a scratch folder per test, the ggad command, and TAP output."""
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ.get("GGAD_SOURCE_DIR", Path(__file__).resolve().parents[2]))
BUILD = Path(os.environ.get("GGAD_BUILD_DIR", SOURCE / "_build"))
SHARED = Path(os.environ.get("GGAD_SHARED_DIR", SOURCE.parent / "shared")).resolve()
GGAD = BUILD / "app" / "cli" / "ggad"
GGADTOOL = BUILD / "app" / "desktop" / "ggadtool"

needs_shared = unittest.skipUnless((SHARED / "cases").is_dir(), "the reference material is absent")


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="ggad-test-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, contents):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return path

    def ggad(self, *arguments, status=0, **options):
        """Runs the command in the scratch folder, away from the user's plug-ins, and checks its exit status."""
        environment = {**os.environ, "XDG_DATA_HOME": str(self.folder / "user-data"), **options.pop("env", {})}
        done = subprocess.run([GGAD, *map(str, arguments)], cwd=self.folder, env=environment, capture_output=True,
                              text=True, errors="replace", timeout=120, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done


class TapResult(unittest.TestResult):
    def startTest(self, test):
        super().startTest(test)
        self.seen = len(self.errors), len(self.failures), len(self.skipped)

    def stopTest(self, test):
        super().stopTest(test)
        faults = self.errors[self.seen[0]:] + self.failures[self.seen[1]:]
        skips = self.skipped[self.seen[2]:]
        directive = f" # SKIP {skips[0][1]}" if skips and not faults else ""
        print(f"{'not ok' if faults else 'ok'} {self.testsRun} {test.id().split('.', 1)[1]}{directive}", flush=True)


def main():
    """Runs the calling file's tests, or those whose names hold an argument."""
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{word}*" for word in sys.argv[1:]] or None
    result = TapResult()
    loader.loadTestsFromModule(sys.modules["__main__"]).run(result)
    print(f"1..{result.testsRun}")
    for test, report in result.errors + result.failures:
        print(f"{test}\n{report}", file=sys.stderr)
    sys.exit(0 if result.wasSuccessful() else 1)
