#!/usr/bin/env python3
"""Compiles every page and picture of the manual into a GResource: bundle-manual.py COMPILER DOCS OUTPUT.c DEPFILE"""
import subprocess
import sys
from pathlib import Path
from xml.sax.saxutils import escape


def main(compiler: str, docs: Path, output: Path, depfile: Path) -> None:
    files = sorted(path for path in docs.rglob("*") if path.suffix in (".md", ".png", ".svg"))
    entries = "".join(f"<file>{escape(str(path.relative_to(docs)))}</file>" for path in files)
    manifest = output.with_suffix(".xml")
    manifest.write_text(f'<gresources><gresource prefix="/org/ggadtool/GGADTool/docs">{entries}</gresource></gresources>')
    subprocess.run([compiler, "--generate-source", "--internal", "--c-name=ggad_manual", f"--sourcedir={docs}",
                    f"--target={output}", manifest], check=True)
    # A folder changes when a page is added to it.
    inputs = (str(path).replace(" ", "\\ ") for path in sorted({*files, *(path.parent for path in files)}))
    depfile.write_text(f"{output}: {' '.join(inputs)}\n")


if __name__ == "__main__":
    main(sys.argv[1], *map(Path, sys.argv[2:]))
