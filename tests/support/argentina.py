"""The locale es_AR, which has a decimal comma. It is built here because few machines have it installed."""
import atexit
import functools
import shutil
import subprocess
import tempfile
from pathlib import Path

import harness

NAME = "es_AR.UTF-8"


def environment_in(folder: Path) -> dict[str, str]:
    """Builds the locale in a folder. Returns the variables that put a program in it, with the build's catalogues."""
    subprocess.run(["localedef", "-i", "es_AR", "-f", "UTF-8", folder / NAME], check=True)
    variables = {"LOCPATH": str(folder), "LC_ALL": NAME, "LANGUAGE": "", "GGAD_LOCALE_DIR": str(harness.BUILD / "po")}
    point = subprocess.run([shutil.which("locale"), "decimal_point"], env=variables, capture_output=True, text=True)
    assert point.stdout == ",\n", f"{NAME} is not in force: {point.stderr}"
    return variables


@functools.cache
def environment() -> dict[str, str]:
    folder = tempfile.mkdtemp(prefix="ggad-locale-")
    atexit.register(shutil.rmtree, folder)
    return environment_in(Path(folder))
