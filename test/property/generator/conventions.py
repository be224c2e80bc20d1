"""The ways to pass an interval. Bodies see only its first position and the one past its last."""

from collections.abc import Callable
from dataclasses import dataclass

from .sums import Sum

INTEGERS = {"int": 14, "size_t": 4, "unsigned": 2, "long": 2, "short": 1, "unsigned char": 1,
            "signed char": 1}


@dataclass
class Ends:
    convention: str
    # Of a position.
    type: str
    # Type and name.
    parameters: list
    first: Sum
    past: Sum
    # From a first position and one past the last, to the values of the variables.
    values: Callable
    # As the report should name the ends.
    names: tuple
    moves_first: bool = True
    moves_past: bool = True
    # The entry's pointer to the first element, where positions are pointers or iterators.
    origin: str = ""
    record: str = ""

    @property
    def last(self):
        return self.past - 1

    @property
    def count(self):
        return self.past - self.first

    @property
    def variables(self):
        return list(self.names) if self.record else [name for _, name in self.parameters]

    def arguments(self, first, past):
        values = [str(value) for value in self.values(first, past)]
        if self.record:
            return [self.record + "{" + ", ".join(f"({self.type})({v})" for v in values) + "}"]
        return values


def pair(rng, kind, low="lo", high="hi", **more):
    is_closed = rng.random() < (0.25 if "origin" in more else 0.6 if "signed" not in kind
                                and kind != "size_t" else 0.3)
    return Ends("closed" if is_closed else "half-open", kind, [(kind, low), (kind, high)],
                Sum(low), Sum(high) + int(is_closed),
                lambda first, past: [first, past - int(is_closed)], (low, high), **more)


def in_record(rng, kind, is_c):
    ends = pair(rng, kind, "r.lo", "r.hi", record="(struct Range$)" if is_c else "Range$")
    ends.parameters = [("struct Range$", "r")]
    return ends


def start_and_count(kind, count_kind, **more):
    return Ends("count", kind, [(kind, "lo"), (count_kind, "len")], Sum("lo"), Sum("lo") + "len",
                lambda first, past: [first, past - first], ("lo", "len"), **more)


def count_alone(kind):
    return Ends("count", kind, [(kind, "len")], Sum(0), Sum("len"),
                lambda first, past: [past], ("0", "len"), moves_first=False)


def index_alone(kind, name):
    size = f"{name}.size()" if kind == "size_t" else f"(int){name}.size()"
    return Ends("half-open", kind, [(kind, "lo")], Sum("lo"), Sum(size),
                lambda first, past: [first], ("lo", f"{name}.size()"), moves_past=False)


def choose(rng, container, name, is_c):
    kind = rng.choices(list(INTEGERS), list(INTEGERS.values()))[0]
    options = [(10, lambda: pair(rng, kind)), (1, lambda: in_record(rng, kind, is_c)),
               (2, lambda: start_and_count(kind, kind)), (1, lambda: count_alone(kind))]
    if not container.is_raw:
        options.append((1, lambda: index_alone(kind, name)))
    if container.cursors and name == "v":
        cursor, origin = rng.choice(container.cursors)
        options += [(3, lambda: pair(rng, cursor, origin=origin)),
                    (1, lambda: start_and_count(cursor, "int", origin=origin))]
    weights, makers = zip(*options)
    return rng.choices(makers, weights)[0]()
