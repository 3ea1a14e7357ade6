"""Two rules that are checked by reading the source, since no window test can visit every field or every click."""
import ast
import re

import harness
from harness import SOURCE

# Each puts text in a field's undo history as if the user had typed it.
RAW_TEXT = re.compile(r"""\bgtk_(editable|entry_buffer|text_buffer)_(set_text|insert|delete)(_\w+)?\(
                          | \bgtk_spin_button_new | \bGTK_TYPE_SPIN_BUTTON
                          | \bg_object_(new|set|bind_property)\([^;]*"text",""", re.VERBOSE)
CLICKS = {"click", "double_click", "right_click", "press", "drag", "answer"}


def called_in(node):
    return {call.func.attr for call in ast.walk(node) if isinstance(call, ast.Call) and isinstance(call.func, ast.Attribute)}


def repeated_clicks(source):
    """The lines on which a click is made again and again until it works."""
    tree = ast.parse(source)
    functions = {node.name: node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)}
    for node in ast.walk(tree):
        repeated = node if isinstance(node, ast.While) else None
        if isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "wait" and node.args:
            repeated = functions.get(getattr(node.args[0], "id", ""), node.args[0])
        if repeated and called_in(repeated) & CLICKS:
            yield node.lineno


class SourceRules(harness.Case):
    def test_only_one_file_sets_the_text_of_a_field(self):
        files = {str(path.relative_to(SOURCE)) for folder in ("ui", "app") for path in (SOURCE / folder).rglob("*.c")
                 if RAW_TEXT.search(path.read_text())}
        self.assertEqual(files, {"ui/canvas/field.c"}, "use the functions of ui/canvas/field.h")

    def test_no_test_retries_a_click(self):
        self.assertEqual(list(repeated_clicks("def opens():\n    w.right_click('a')\nw.wait(opens)")), [3])
        found = [f"{path}:{line}" for path in (SOURCE / "tests").rglob("*.py") for line in repeated_clicks(path.read_text())]
        self.assertEqual(found, [])


harness.main()
