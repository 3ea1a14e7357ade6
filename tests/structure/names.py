"""A public name means one thing, so that any two headers can be included together and a search finds one type."""
import collections
import re

import harness
from harness import SOURCE

TYPE = re.compile(r"^\} (Ggad\w+);|^typedef (?:struct|enum) \{[^\n]*\} (Ggad\w+);|^struct (Ggad\w+) \{", re.M)
CONSTANT = re.compile(r"^    (GGAD_[A-Z0-9_]+)(?: = [^,\n]+)?,(?: +/\*.*)?$", re.M)
ENUM = re.compile(r"^(?:typedef )?enum \{\n.*?^\}", re.M | re.S)


def defined_twice(names_in):
    homes = collections.defaultdict(set)
    for folder in ("app", "engine", "ui"):
        for path in (SOURCE / folder).rglob("*.[ch]"):
            for name in names_in(path.read_text()):
                homes[name].add(str(path.relative_to(SOURCE)))
    assert len(homes) > 100, "the pattern no longer finds the definitions"
    return {name: sorted(paths) for name, paths in homes.items() if len(paths) > 1}


class Names(harness.Case):
    def test_no_type_is_defined_twice(self):
        self.assertEqual(defined_twice(lambda text: ["".join(groups) for groups in TYPE.findall(text)]), {})

    def test_no_constant_is_defined_twice(self):
        self.assertEqual(defined_twice(lambda text: CONSTANT.findall("\n".join(ENUM.findall(text)))), {})


harness.main()
