"""Reads an exported .ma as CD++ 2.1 does, and lists what that program mishandles. Each rule was found by running it.
Nothing here is shared with the exporter."""
import re
import struct
from collections import defaultdict, deque

CLASS_PORTS = {"queue": (["in", "done"], ["out"]), "generator": ([], ["out"]), "cpu": (["in"], ["out"]),
               "transducer": (["arrived", "solved"], ["throughput", "cpuusage"])}


def single(number):
    return struct.unpack("f", struct.pack("f", number))[0]


class Export:
    def __init__(self, path):
        self.folder, self.objections = path.parent, []
        self.sections = defaultdict(lambda: defaultdict(list))
        for line in filter(None, (line.split("%")[0].strip() for line in path.read_text().splitlines())):
            if line.startswith("["):
                keys = self.sections[line[1:-1].lower()]
            else:
                key, words = line.split(" : ", 1)
                keys[key.lower()] += words.split() if key == "source" else words.lower().split()
        self.inputs, self.outputs, self.bursts, self.drawing, self.atomics = {}, {}, {}, set(), []
        self.links = defaultdict(list)
        self.read_coupled("top")
        for port in self.inputs["top"]:
            self.follow("top", [port])
        for name, bursts in self.bursts.items():
            for burst in bursts:
                self.follow(name, burst)

    def require(self, condition, objection):
        if not condition:
            self.objections.append(objection)

    def declare(self, name, inputs, outputs):
        self.require(name not in self.inputs, f"{name} is used twice")
        self.require(len({*inputs, *outputs}) == len(inputs) + len(outputs), f"two ports of {name} share a name")
        self.require(all(len(word) < 200 and "(" not in word for word in [name, *inputs, *outputs]), f"a name in {name}")
        self.inputs[name], self.outputs[name] = inputs, outputs

    def read_script(self, name):
        source = self.sections[name]["source"][0]
        self.require(source == source.lower() and source.isascii(), f"{source} would not be found")
        text = (self.folder / source).read_text().lower()
        self.declare(name, *(" ".join(re.findall(f"^{key}: ([^#\n]*)", text, re.M)).split() for key in ("in", "out")))
        self.bursts[name] = [sorted(set(re.findall(r"(\w+)!", rule))) for rule in re.findall("^int:.*", text, re.M)]
        if re.search(r"^ext:.*\brand\(", text, re.M):
            self.drawing.add(name)

    def read_class(self, name, kind):
        self.require(kind in CLASS_PORTS, f"there is no class {kind}")
        self.declare(name, *CLASS_PORTS.get(kind, ([], [])))
        self.bursts[name] = [self.outputs[name]]
        for seconds in map(float, self.sections[name]["value"]):
            self.require(seconds < 60 and int(single(seconds) * 1000) == int(seconds * 1000 + 1e-6), f"{seconds} s changes")

    def read_coupled(self, name):
        keys = self.sections[name]
        self.declare(name, keys["in"], keys["out"])
        self.require(keys["components"], f"{name} is empty")
        for child, _, kind in (word.partition("@") for word in keys["components"]):
            if kind:
                self.atomics.append(child)
            self.read_script(child) if kind == "ggad" else self.read_class(child, kind) if kind else self.read_coupled(child)
        ends = [(owner or name, port) for port, _, owner in (word.partition("@") for word in keys["link"])]
        for source, target in zip(ends[::2], ends[1::2]):
            self.require(source[0] != target[0] or source[0] in self.atomics, f"{source[0]} is linked to itself")
            self.require(target[1] in (self.outputs if target[0] == name else self.inputs)[target[0]], f"there is no {target}")
            self.links[source].insert(0, target)

    def follow(self, sender, ports):
        """Delivers one transition's outputs through CD++'s queue, and compares the order with classic mode's."""
        queue, received, draws = deque((position, (sender, port)) for position, port in enumerate(ports)), defaultdict(list), []
        while queue and not self.objections:
            position, source = queue.popleft()
            for name, port in self.links[source]:
                if name != "top" and name not in self.atomics:
                    self.require(port in self.outputs[name] or self.links[name, port], f"{port}@{name} leads nowhere")
                    queue.append((position, (name, port)))
                    continue
                received[name].append((position, (self.outputs if name == "top" else self.inputs)[name].index(port)))
                if name in self.drawing:
                    draws.append(-1 if name == sender else self.atomics.index(name))
        for name, messages in received.items():
            self.require(messages == sorted(messages), f"{name} receives from {sender} in another order")
        self.require(draws == sorted(draws), f"the receivers of {sender} draw in another order")
