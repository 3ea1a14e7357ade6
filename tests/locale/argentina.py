"""The locale es_AR, which has a decimal comma. It is built here because few machines have it installed."""
import atexit
import functools
import shutil
import subprocess
import tempfile

import harness

NAME = "es_AR.UTF-8"


@functools.cache
def environment():
    """The variables that put a program in it, with the catalogues of the build."""
    folder = tempfile.mkdtemp(prefix="ggad-locale-")
    atexit.register(shutil.rmtree, folder)
    subprocess.run(["localedef", "-i", "es_AR", "-f", "UTF-8", f"{folder}/{NAME}"], check=True)
    variables = {"LOCPATH": folder, "LC_ALL": NAME, "LANGUAGE": "", "GGAD_LOCALE_DIR": str(harness.BUILD / "po")}
    point = subprocess.run([shutil.which("locale"), "decimal_point"], env=variables, capture_output=True, text=True)
    assert point.stdout == ",\n", f"{NAME} is not in force: {point.stderr}"
    return variables
