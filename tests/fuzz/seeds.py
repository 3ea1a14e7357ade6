"""Makes the fuzzer's first inputs from the project's own examples: seeds.py GGAD FOLDER"""
import subprocess
import sys
import tempfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
LARGEST = 16_000


def add(folder: Path, kind: str, files: list[Path]) -> None:
    bundle = b"".join(b"@@" + file.name.encode() + b"\n" + file.read_bytes().rstrip(b"\n") + b"\n" for file in files)
    (folder / kind).mkdir(parents=True, exist_ok=True)
    if len(bundle) <= LARGEST:
        (folder / kind / f"seed-{files[0].name}").write_bytes(bundle)


def main(ggad: str, folder: Path) -> None:
    for project in [*SOURCE.glob("data/*/*.ggad"), *SOURCE.glob("tests/fixtures/*.ggad")]:
        add(folder, "ggad", [project])
        with tempfile.TemporaryDirectory() as scratch:
            exported = Path(scratch) / f"{project.stem}.ma"
            if subprocess.run([ggad, "convert", project, exported], capture_output=True).returncode != 0:
                continue
            others = sorted(file for file in exported.parent.iterdir() if file != exported)
            add(folder, "cells" if "localtransition" in exported.read_text().lower() else "ma", [exported, *others])
            for file in others:
                if file.suffix in (".cdd", ".ev"):
                    add(folder, file.suffix[1:], [file])
    for bundle in SOURCE.glob("tests/fuzz/seeds/*"):
        (folder / bundle.suffix[1:]).mkdir(exist_ok=True)
        (folder / bundle.suffix[1:] / bundle.name).write_bytes(bundle.read_bytes())


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
