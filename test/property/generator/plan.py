"""The choices that all parts of one program share, and the phrases that follow from them."""

from . import containers, conventions
from .markup import access, unseen
from .sums import Sum


class Plan:
    """A `$` in a name stands for the program's seed, so that programs can share a file."""

    def __init__(self, rng, is_c):
        self.rng = rng
        self.is_c = is_c
        self.container = containers.choose(rng, is_c)
        hosts = ["function"] * 6 + ["mutual"]
        if not is_c:
            hosts += ["template", "member", "std::function", "self"]
        if self.container.is_growable or self.container.is_raw:
            hosts.append("global")
        self.host = rng.choice(hosts)
        self.v = "all$" if self.host == "global" else "v"
        self.ends = conventions.choose(rng, self.container, self.v, is_c)
        self.is_indexed = not self.ends.origin
        self.is_loop = self.host != "mutual" and rng.random() < 0.2
        self.writes = self.container.is_writable and rng.random() < 0.65
        self.has_w = self.is_indexed and rng.random() < 0.3
        self.is_ends_first = rng.random() < 0.2
        self.container_parameter = self.pass_container()
        # Text before the interval function, and at the start of the entry.
        self.helpers = []
        self.setup = []
        # The wrappers between the entry and the interval function.
        self.layers = []
        self.names_used = 0

    def pass_container(self):
        kind = self.container.type
        is_copied = self.ends.type != "short" and self.rng.random() < 0.08
        if not self.container.is_owner or is_copied:
            return kind
        return f"{kind} &" if self.writes else f"const {kind} &"

    def fresh(self, stem):
        self.names_used += 1
        return f"{stem}{self.names_used}"

    @property
    def layer_type(self):
        """Of a position in a wrapper."""
        return self.ends.type if not self.is_indexed or self.ends.type == "long" else "int"

    @property
    def shared(self):
        """The declarations of what functions see besides their parameters. None stands for all."""
        if self.host == "global":
            return {None: [declare(self.container.type, self.v)]}
        if self.host in ("member", "std::function", "self"):
            return {"walk": [declare(*each) for each in self.context]}
        return {}

    @property
    def context(self):
        """Type and name of what a body uses besides the ends."""
        second = "int *" if self.is_c else f"{containers.VECTOR} &"
        return ([(self.container_parameter, self.v)] * self.is_indexed
                + [(second, "w")] * self.has_w + [("int", "k")])

    def with_context(self, ends, spell):
        """Puts the ends among as much of the context as this host passes along."""
        passed = [] if self.host in ("member", "std::function", "self") else self.context
        others = [spell(kind, name) for kind, name in passed if name != "all$"]
        return ", ".join(ends + others if self.is_ends_first else others + ends)

    @property
    def parameters(self):
        return self.with_context([declare(*each) for each in self.ends.parameters], declare)

    def call(self, first, past, callee=None):
        callee = callee or {"mutual": "again$", "self": "self"}.get(self.host, "walk$")
        arguments = self.with_context(self.ends.arguments(first, past), lambda _, name: name)
        return f"{callee}({(callee + ', ') * (self.host == 'self')}{arguments})"

    def go_on(self, first, past):
        """The last step of a path: a call, or the next turn of the loop form."""
        if not self.is_loop:
            return f"return s + {self.call(first, past)};"
        changes = zip(self.ends.variables, self.ends.values(first, past))
        steps = [f"{name} = {value};" for name, value in changes if value.exact != name]
        return "{ " + " ".join(reversed(steps)) + " continue; }"

    def at(self, position):
        position = position if isinstance(position, Sum) else Sum(position)
        if self.is_indexed:
            is_checked = self.container.is_owner and self.rng.random() < 0.1
            is_star = self.container.is_raw and self.rng.random() < 0.15
            return access(self.v, position, "at" if is_checked else "*+" if is_star else "[]")
        base = next(iter(position.terms))
        if position.exact == base and self.rng.random() < 0.7:
            return access(base, form="*")
        return access(base, position - base, self.rng.choice(["[]", "*+"]))

    def swap(self, one, other):
        if not self.is_c and self.rng.random() < 0.6:
            return f"std::swap({self.at(one)}, {self.at(other)});"
        return (f"{{ int held = {self.at(one)}; {self.at(one)} = {self.at(other)}; "
                f"{self.at(other)} = held; }}")

    def holds_at_most(self, count):
        """One of several spellings of a base case."""
        ends = self.ends
        high = ends.last if ends.convention == "closed" else ends.past
        slack = count - (ends.convention == "closed")
        if ends.convention == "count":
            spellings = [f"len <= {Sum(count)}", f"len < {Sum(count + 1)}"]
            return self.rng.choice(spellings + [f"len == {Sum(0)}"] * (count == 0))
        spellings = [f"{ends.first + slack} >= {high}"] * (slack >= 0)
        spellings += [f"{ends.first + slack + 1} > {high}", f"{high} < {ends.first + slack + 1}"]
        if count == 0 and ends.convention == "half-open":
            spellings.append(f"{ends.first} == {high}")
        return self.rng.choice(spellings)

    def add_helper(self, result, name, parameters, body):
        """Returns the start of a call to it: the container goes first, where there is one."""
        leading = [(self.container_parameter, self.v)] * self.is_indexed
        declared = ", ".join(declare(*each) for each in leading + parameters)
        self.helpers += [f"static {declare(result, name)}({declared}) {{" + unseen(" ENTER;"),
                         *body, "}"]
        return f"{name}({(self.v + ', ') * self.is_indexed}"


def declare(kind, name):
    return kind + " " * (kind[-1] not in "*&") + name
