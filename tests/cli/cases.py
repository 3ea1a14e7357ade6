"""The conformance cases, as they are and after .ma -> .ggad -> .ma."""
import importlib.machinery
import types

import harness
from harness import GGAD, SHARED


def runner():
    module = types.ModuleType("run_cases")
    module.__file__ = str(SHARED / "run-cases")
    importlib.machinery.SourceFileLoader(module.__name__, module.__file__).exec_module(module)
    return module


@harness.needs_shared
class Cases(harness.Case):
    def check(self, prefix):
        cases = runner()
        found = cases.find(prefix)
        self.assertTrue(found)
        for case in found:
            settings = cases.settings(case)
            project, exported = self.folder / f"{case.name}.ggad", self.folder / case.name / "again.ma"
            exported.parent.mkdir()
            self.ggad("convert", case / settings["model"], project)
            self.ggad("convert", project, exported)
            for mode in settings.get("modes", "parallel").split():
                # An error about a .cdd names that file, which a project does not have.
                for model in (None, exported) if ".cdd" in settings.get("error", "") else (None, project, exported):
                    with self.subTest(case=case.name, mode=mode, model=model):
                        self.assertIsNone(cases.run(GGAD, case, mode, model))

    def test_thesis(self):
        self.check("thesis")

    def test_real(self):
        self.check("real")

    def test_base(self):
        self.check("base")

    def test_lang(self):
        self.check("lang")

    def test_cells(self):
        self.check("cells")


harness.main()
