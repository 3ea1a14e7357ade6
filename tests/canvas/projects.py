"""Small projects for the canvas's tests to open."""
import re

LONG = "n" * 200


def project(*definitions: str) -> str:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<ggad version="1" top="1">\n{"".join(definitions)}</ggad>\n'


RELAY = """<atomic id="{id}" name="relay" initial="11" unmatched="ignore">
  <input id="13" name="in" x="-100" y="-60"/>
  <output id="14" name="out" x="420" y="-60"/>
  <state id="11" name="idle" x="0" y="0"/>
  <state id="12" name="busy" time="2s" x="300" y="0"/>
  <state id="17" name="spare" x="300" y="130"/>
  <variable id="18" name="held" x="-120" y="60"/>
  <external id="15" from="11" to="12" guard="any(in)" actions="held = in;" x="0" y="-50"/>
  <internal id="16" from="12" to="17" outputs="out!held"/>
</atomic>"""

ATOMIC = project(RELAY.format(id=1))

COUPLED = project("""<coupled id="1" name="top">
  <input id="2" name="go" x="-150" y="10"/>
  <component id="3" name="first" definition="10" x="0" y="0"/>
  <component id="4" name="second" definition="10" x="300" y="0"/>
  <component id="5" name="third" definition="10" x="300" y="140"/>
  <link id="6" from="3" from-port="out" to="4" to-port="in"/>
</coupled>""", RELAY.format(id=10))

LONG_NAMES = project(f"""<atomic id="1" name="long" initial="2" unmatched="ignore">
  <input id="5" name="i{LONG}" x="-300" y="-600"/>
  <state id="2" name="a{LONG}" x="0" y="0"/>
  <state id="3" name="b{LONG}" x="1400" y="0"/>
  <external id="4" from="2" to="3" guard="any(i{LONG})"/>
</atomic>""")


def meaning(saved: str) -> str:
    """A saved project without its geometry."""
    bare = re.sub(r' [xy]="[^"]*"', "", saved)
    return re.sub(r">(\s*<bend/>)+\s*</(external|internal|link)>", "/>", bare)
