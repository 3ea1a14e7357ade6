"""Seeded random coupled models, as project files: nesting, shared definitions, fan-in and fan-out, ties, links from
inputs to outputs, empty models, built-in classes, random numbers, and names that CD++ cannot read."""
import random
from xml.etree.ElementTree import Element, SubElement, tostring


class Author(random.Random):
    def __init__(self, seed):
        super().__init__(seed)
        self.project, self.last_id = Element("ggad", version="1"), 0
        self.odd, self.draws = self.chance(0.3), self.chance(0.5)
        self.atomics = [self.atomic() for _ in range(self.randint(1, 3))]
        self.coupleds = []

    def chance(self, probability):
        return self.random() < probability

    def add(self, parent, tag, **attributes):
        self.last_id += 1
        named = {key.rstrip("_").replace("_", "-"): value for key, value in attributes.items() if value}
        return SubElement(parent, tag, id=str(self.last_id), **named)

    def names(self, plain, odd, count):
        return self.sample(plain + (odd if self.odd else []), count)

    def definition(self, tag, inputs, outputs):
        model = self.add(self.project, tag, name=f"Model{self.last_id}")
        for direction, names in ("input", inputs), ("output", outputs):
            for name in names:
                self.add(model, direction, name=name)
        return model

    def atomic(self):
        inputs = self.names(["a", "b", "c"], ["in", "Año", "n" * 300], self.randint(1, 3))
        outputs = self.names(["o", "p", "Q", "o_1"], ["out", "ñ"], self.randint(1, 3))
        model = self.definition("atomic", inputs, outputs)
        states = [self.add(model, "state", name=name, time=self.choice(["1", "1", "2", "0.7"])).get("id") for name in "st"]
        model.set("initial", states[0])
        self.add(model, "variable", name="x")
        for state in states:
            sent = self.sample(outputs, self.randint(1, len(outputs)))
            self.add(model, "internal", from_=state, to=self.choice(states),
                     outputs=" ".join(f"{port}!(x + {number})" for number, port in enumerate(sent)))
            for number, port in enumerate(inputs):
                noise = "rand(0, 1)" if self.draws and self.chance(0.3) else "0"
                self.add(model, "external", from_=state, to=self.choice(states), guard=f"any({port})",
                         actions=f"x = x / 2 + {port} / 4 + {number} + {noise};")
        return {"definition": model.get("id")}, inputs, outputs, {}

    def built_in(self):
        constant = {"distribution": "constant", "value": self.choice(["0.7", "1", "0.35", "61"])}
        return self.choice([({"class_": "Generator"}, ["stop"], ["out"], constant),
                            ({"class_": "CPU"}, ["in"], ["out"], constant),
                            ({"class_": "ConstGenerator"}, [], ["out"], {"frecuency": "1s"})])

    def part(self, depth):
        if depth and self.chance(0.45):
            if not self.coupleds or self.chance(0.6):
                self.coupleds.append(self.coupled(depth - 1, self.choice([0, 1, 1, 2, 2, 2, 3])))
                return self.coupleds[-1]
            return self.choice(self.coupleds)
        return self.built_in() if self.chance(0.15) else self.choice(self.atomics)

    def coupled(self, depth, size):
        inputs = self.names(["i", "j", "k"], ["o", "n" * 300], self.randint(1, 3))
        outputs = self.sample(["o", "p", "q"], self.randint(1, 3))
        model = self.definition("coupled", inputs, outputs)
        sources, targets = [("", port) for port in inputs], [("", port) for port in outputs]
        for name in self.names(["m", "n", "w", "v"], ["root", "f(1)", "c" * 300], size):
            kind, its_inputs, its_outputs, parameters = self.part(depth)
            component = self.add(model, "component", name=name, **kind)
            for key, value in parameters.items():
                SubElement(component, "parameter", name=key, value=value)
            sources += [(component.get("id"), port) for port in its_outputs]
            targets += [(component.get("id"), port) for port in its_inputs]
        ends = targets[:len(outputs)] + self.choices(targets, k=len(sources) + 1)
        for (source, from_port), (target, to_port) in dict.fromkeys((self.choice(sources), end) for end in ends):
            if source != target or self.chance(0.1):
                self.add(model, "link", from_=source, from_port=from_port, to=target, to_port=to_port)
        return {"definition": model.get("id")}, inputs, outputs, {}


def random_project(seed):
    author = Author(seed)
    top, inputs, _, _ = author.coupled(author.randint(0, 3), author.randint(2, 4))
    scenario = author.add(author.project, "scenario", name="Events", mode="classic")
    for _ in range(author.randint(1, 8)):
        SubElement(scenario, "event", time=author.choice("0112345"), port=author.choice(inputs), value=author.choice("0123"))
    author.project.attrib.update(top=top["definition"], scenario=scenario.get("id"))
    return tostring(author.project, encoding="unicode")
