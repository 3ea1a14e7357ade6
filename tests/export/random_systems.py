"""Seeded random models, as .ma, .cdd and .ev files, that use all that an export rewrites: words, functions, let, if,
for, start actions, any state, inputs taken one by one, parameters and arrays. Ports a, b, o and p carry numbers, and
hear and say carry words."""
import random
import re

WORDS = ['"red"', '"Green"', '"año"', '"inf"']


class Author(random.Random):
    def __init__(self, seed):
        super().__init__(seed)
        self.draws, self.names, self.detail = self.chance(0.4), 0, 0

    def chance(self, probability):
        return self.random() < probability

    def word(self):
        return self.choice(WORDS + ["mode"])

    def number(self, names, depth=2):
        if depth == 0 or self.chance(0.3):
            return self.choice(names + names + ["x", "y", "id", "1", "2", "0.5", "-3"])
        form = self.choice(["($ + $)", "($ - $)", "($ / 4)", "sign($)", "half($)", "mix($, $)", "min($, 9)", "if(?, $, $)"])
        return re.sub(r"[$?]", lambda m: self.number(names, depth - 1) if m[0] == "$" else self.condition(names, 0), form)

    def condition(self, names, depth=1):
        if self.chance(0.35):
            return f"mode {self.choice(['==', '!='])} {self.choice(WORDS)}"
        return f"{self.number(names, depth)} {self.choice(['<', '>=', '!=', '=='])} {self.number(names, 0)}"

    def block(self, names, settable, depth, draws):
        names, settable, actions = list(names), list(settable), []
        for _ in range(self.randint(1, 3)):
            kind = self.choice(["set", "set", "word", "let"] + ["if", "if", "for"] * (depth > 0) + ["draw"] * draws)
            self.names += 1
            name = f"v{self.names}"
            if kind == "set":
                actions.append(f"{self.choice(settable)} {self.choice(['=', '+=', '-='])} {self.number(names)} / 4;")
            elif kind == "word":
                actions.append(f"mode = {self.word()};")
            elif kind == "draw":
                actions.append(self.choice(["x = mix(rand(0, 1), uniform(1, 2));", "if (bernoulli(0.5)) { x += 1; y += 1; }"]))
            elif kind == "let":
                actions.append(f"let {name} = {self.number(names)};")
                names.append(name)
                settable.append(name)
            elif kind == "for":
                body = self.block(names + [name], settable, depth - 1, draws)
                actions.append(f"for {name} in {self.choice(['0..1', '1..rounds', '2..1', '-1..0'])} {{ {body} }}")
            else:
                branches = [f"if ({self.condition(names)}) {{ {self.block(names, settable, depth - 1, False)} }}"
                            for _ in range(self.randint(1, 2))]
                last = [f"{{ {self.block(names, settable, depth - 1, False)} }}"] * self.chance(0.5)
                actions.append(" else ".join(branches + last))
        return " ".join(actions)

    def actions(self, *names, draws=True):
        """Few are long, since CD++ reads slowly."""
        depth = self.choice([0, 0, 0, 1, 1, 2]) if self.chance(self.detail) else None
        plain = f"x += {self.choice([*names, '1'])} / 4;"
        return f"{{ {plain if depth is None else self.block(names, ['x', 'y'], depth, self.draws and draws)} }}"

    def atomic(self, timed):
        self.detail = 0.4 if timed else 0
        lines = ["in: a b hear", "out: o p say", "var: x y id rounds mode", "rounds: 2", f"mode: {self.choice(WORDS)}",
                 "function: half(v) = v / 2", "function: mix(u, v) = half(u) - v / 4 + u / 8", "function: pause() = 1",
                 "state: s t rest", "initial: s " + (self.actions(draws=False) if self.chance(0.5) else "")]
        states = ["s", "t", "rest"]
        if timed:
            lines += ["s: pause()", f"t: {self.choice(['1', '0', '0.7'])}",
                      f"int: s {self.choice(states)} o!(x + id) say!{self.word()} {self.actions()}",
                      f"int: t {self.choice(['s', 'rest'])} p!{self.number([])} {self.actions()}"]
        else:
            lines.append("simultaneous: each")
        for state in states:
            for guard, names in self.sample([("a < 1", ["a"]), ("any(b) and b > 0", ["b"]), (f"hear == {WORDS[0]}", [])],
                                            self.randint(0, 2)):
                lines.append(f"ext: {state} {self.choice(states)} {guard} {self.actions(*names)}")
        lines += [f"ext: * {self.choice(states)} any(a) {self.actions('a')}", f"ext: * {self.choice(states)} any(b)",
                  f"ext: * {'t' if timed else '*'} any(hear) {{ mode = hear; }}"]
        return "\n".join(lines) + "\n"

    def links(self, arrays, others):
        def end(name):
            return name + (self.choice(["", "", "[0]", "[i]", "[mod(i + 1, n)]", "[i - 1]"]) if name in arrays else "")

        names = arrays + others
        pairs = [(f"{port}@{end(names[0])}", port) for port in ("o", "p", "say")]
        pairs += [(port, f"{port}@{end(self.choice(names))}") for port in ("a", "b", "hear")]
        for _ in range(self.randint(1, 3)):
            source, target = self.choice([("o", "a"), ("o", "b"), ("say", "hear")])
            pairs.append((f"{source}@{end(self.choice(names))}", f"{target}@{end(self.choice(names))}"))
        return "in : a b hear\nout : o p say\n" + "".join(f"link : {a} {b}\n" for a, b in dict.fromkeys(pairs))

    def instance(self, name, source, array):
        values = [f"id : {{ {'i + ' * array}n }}", "half : { v / n }", f"pause : {{ {'1 + i / 2' if array else 'n'} }}",
                  "mode : { colour }", "rounds : { n }"]
        return f"[{name}]\nsource : {source}.cdd\n" + "".join(f"{value}\n" for value in values if self.chance(0.4))


def random_system(seed):
    """The files, by name. The model is m.ma and its events are m.ev."""
    author = Author(seed)
    parameters = f"var : n colour\nn : {author.randint(1, 3)}\ncolour : {author.choice(WORDS)}\n"
    text = (f"[top]\n{parameters}components : s[n]@GGad one@GGad cell[2] sink@GGad\n"
            + author.links(*author.choice([(["s", "cell"], ["one"]), (["cell", "s"], ["one"])]))
            + "link : o@s a@sink\nlink : say@one hear@sink\n"
            + author.instance("s", "first", True) + author.instance("one", "second", False) + "[sink]\nsource : sink.cdd\n"
            + "[cell]\ndefinition : group\nn : { i + 1 }\n"
            + f"[group]\n{parameters}components : w[n]@GGad\n" + author.links(["w"], []) + author.instance("w", "second", True))
    ports = [author.choice(["a", "b", "hear"]) for _ in range(author.randint(1, 8))]
    rows = [f"00:00:0{author.choice('011235')}:000 {port} {author.choice(['red', 'green', 'blue'] if port == 'hear' else '0123')}\n"
            for port in ports]
    return {"m.ma": text, "m.ev": "".join(sorted(rows, key=lambda row: row[:12])), "first.cdd": author.atomic(True),
            "second.cdd": author.atomic(True), "sink.cdd": author.atomic(False)}
