"""Every catalogue in po/ translates all that the source says now."""
import gettext
import io
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import harness

PO = harness.SOURCE / "po"
CATALOGUES = [PO / f"{language}.po" for language in (PO / "LINGUAS").read_text().split()]
MEND = "run build-aux/update-translations"


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, **options)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


def translations(catalogue):
    """Pairs of a message and its translation. Of one with a plural, the singular stands for both forms."""
    compiled = gettext.GNUTranslations(io.BytesIO(run("msgfmt", catalogue, "-o", "-")))
    return [(key if isinstance(key, str) else key[0], text) for key, text in compiled._catalog.items() if key]


class Catalogues(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="ggad-test-")
        cls.addClassCleanup(scratch.cleanup)
        cls.extracted = Path(scratch.name)
        run(harness.SOURCE / "build-aux" / "update-translations", cls.extracted)

    def test_potfiles_lists_every_file_with_messages(self):
        listed, found = (set((folder / "POTFILES").read_text().split()) for folder in (PO, self.extracted))
        self.assertEqual(listed, found, f"po/POTFILES is out of date; {MEND}")

    def test_every_message_is_translated(self):
        for catalogue in CATALOGUES:
            merged = run("msgmerge", "--quiet", "--no-fuzzy-matching", catalogue, self.extracted / "ggadtool.pot")
            wanting = b"".join(run("msgattrib", "--no-obsolete", kind, input=merged).partition(b"\n\n")[2]
                               for kind in ("--untranslated", "--only-fuzzy"))
            if wanting:
                self.fail(f"{MEND}, then translate these in po/{catalogue.name} and remove their 'fuzzy' marks:\n\n"
                          + wanting.decode())

    def test_the_summaries_of_shipped_models_are_messages(self):
        template = run("msgcat", "--no-wrap", self.extracted / "ggadtool.pot").decode()
        for shelf in ("examples", "library"):
            for model in (harness.SOURCE / "data" / shelf).glob("*.ggad"):
                self.assertTrue(f"data/{shelf}/{model.name}" in template, f"{model.name}'s top model needs a comment")

    def test_formats_and_plurals_are_sound(self):
        for catalogue in CATALOGUES:
            run("msgfmt", "--check", catalogue, "-o", "-")

    def test_flags_extensions_and_mnemonics_are_kept(self):
        def fixed_parts(text):
            return (sorted(re.findall(r"--[a-z-]+|\.(?:ggad|ma|cdd|gcm|gam|ev|csv|svg|pdf|png|so|val)\b", text)),
                    bool(re.fullmatch(r"[^_]*_[A-Za-z][^_]*", text)), text.endswith("…"))

        for catalogue in CATALOGUES:
            for message, translation in translations(catalogue):
                self.assertEqual(fixed_parts(message), fixed_parts(translation), translation)


if __name__ == "__main__":
    harness.main()
