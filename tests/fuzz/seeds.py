"""Makes the fuzzer's first inputs and its dictionary from the project's own examples: seeds.py GGAD FOLDER"""
import re
import subprocess
import sys
import tempfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
LARGEST = 16_000
# Most of what is typed is short, and short inputs run many times faster.
LARGEST_RETYPED = 2_000


def add(folder: Path, kind: str, files: list[Path]) -> None:
    bundle = b"".join(b"@@" + file.name.encode() + b"\n" + file.read_bytes().rstrip(b"\n") + b"\n" for file in files)
    (folder / kind).mkdir(parents=True, exist_ok=True)
    if len(bundle) <= LARGEST:
        (folder / kind / f"seed-{files[0].name}").write_bytes(bundle)


def add_retyped(folder: Path, files: list[Path]) -> None:
    """The model, with its own text to be typed over it."""
    typed = files[0].with_name(files[0].name + ".typed")
    typed.write_bytes(files[0].read_bytes())
    if sum(file.stat().st_size for file in files) <= LARGEST_RETYPED:
        add(folder, "typed", [typed, *files])


def write_dictionary(path: Path) -> None:
    """The short strings that the readers spell out, which mutation alone would seldom hit."""
    sources = [*SOURCE.glob("engine/model/**/*.c"), *SOURCE.glob("engine/formats/**/*.c")]
    words = {word for source in sources for word in re.findall(r'[ ({]("[^"\\ %/]{1,24}")', source.read_text())}
    path.write_text("\n".join(sorted(word for word in words if word.isascii())) + "\n")


def main(ggad: str, folder: Path) -> None:
    for project in [*SOURCE.glob("data/*/*.ggad"), *SOURCE.glob("tests/fixtures/*.ggad")]:
        add(folder, "ggad", [project])
        with tempfile.TemporaryDirectory() as scratch:
            exported = Path(scratch) / f"{project.stem}.ma"
            if subprocess.run([ggad, "convert", project, exported], capture_output=True).returncode != 0:
                continue
            others = sorted(file for file in exported.parent.iterdir() if file != exported)
            add(folder, "cells" if "localtransition" in exported.read_text().lower() else "ma", [exported, *others])
            add_retyped(folder, [exported, *others])
            for file in others:
                if file.suffix in (".cdd", ".ev"):
                    add(folder, file.suffix[1:], [file])
                if file.suffix == ".cdd":
                    add_retyped(folder, [file])
    for page in SOURCE.glob("docs/*.md"):
        add(folder, "manual", [page])
    for bundle in SOURCE.glob("tests/fuzz/seeds/*"):
        (folder / bundle.suffix[1:]).mkdir(exist_ok=True)
        (folder / bundle.suffix[1:] / bundle.name).write_bytes(bundle.read_bytes())
    write_dictionary(folder / "dictionary")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
