"""Wrappers between the entry and the interval function, too heavy to be followed in place."""

from dataclasses import dataclass

from . import mutation
from .markup import fixed, unseen
from .plan import declare
from .sums import Sum

# In checks/prove/Budgets.h, one STIR outweighs HeaviestCallee, and `ballast` SmallProgram.
BALLAST = [
    "#define FIVE(step) step step step step step",
    "#define STIR FIVE(FIVE(noise = (noise * 5 + 1) * 3 + 2;))",
    "static unsigned ballast(unsigned noise) { FIVE(FIVE(STIR STIR)) return noise; }",
]
WEIGHT = fixed(["unsigned noise = k;", "STIR;"])


@dataclass
class Layer:
    """A wrapper takes its ends as `a` and `b`, in a convention of its own."""
    name: str
    type: str
    convention: str

    @property
    def parameters(self):
        return [(self.type, "a"), ("int" if self.convention == "count" else self.type, "b")]

    @property
    def past(self):
        return {"half-open": Sum("b"), "closed": Sum("b") + 1,
                "count": Sum("a") + "b"}[self.convention]

    def second(self, first, past):
        """The value of `b` for that interval."""
        return {"half-open": past, "closed": past - 1, "count": past - first}[self.convention]

    def caller(self, plan):
        def call(first, past):
            ends = [str(first), str(self.second(first, past))]
            return f"{self.name}({plan.with_context(ends, lambda _, name: name)})"
        return call


# Each move returns its statements, and the intervals that are handed down.
FIRST, CUT = Sum("a"), Sum("cut")


def hand_on(plan, layer):
    return [], [(FIRST, layer.past)]


def shift(plan, layer):
    left, right = plan.rng.choice([(1, 0), (0, 1), (1, 1)])
    return ([f"if ({layer.past - FIRST} < {Sum(left + right)}) return 0;"],
            [(FIRST + left, layer.past - right)])


def size_of(plan):
    """None where a wrapper cannot know it."""
    if plan.is_indexed and not plan.container.is_raw:
        return Sum(f"({plan.layer_type}){plan.v}.size()")
    return None


def guard(plan, layer):
    tests = [f"{FIRST} > {layer.past}"] + [f"{FIRST} < {Sum(0)}"] * plan.is_indexed
    if size := size_of(plan):
        tests.append(f"{layer.past} > {size}")
    return [f"if ({test}) return 0;" for test in tests], [(FIRST, layer.past)]


def clamp(plan, layer):
    limit = size_of(plan) or FIRST + 3
    return [f"if ({FIRST} < {Sum(0)}) a = {Sum(0)};"] * plan.is_indexed + [
        f"if ({layer.past} > {limit}) b = {layer.second(FIRST, limit)};",
        f"if ({FIRST} > {layer.past}) return 0;"], [(FIRST, layer.past)]


def cut_by_helper(plan, layer):
    """The helper is heavy too, so that its caller has only a postcondition to go by."""
    rng, kind, name = plan.rng, layer.type, plan.fresh("pick") + "$"
    low, high, cut = Sum("from"), Sum("to"), declare(kind, "cut")
    work = rng.choice([
        [f"{cut} = from + ({high - low}) / 2;"],
        [f"{cut} = {low};", f"if ({high - low} > {Sum(2)}) cut = {high - 2};"],
        [f"{cut} = {low};", f"if (k > 0 && k <= {high - low}) cut = {low + 'k'};"],
        [f"{cut} = {high};", f"if (noise & 1 && {low} < {high}) cut = {high - 1};"]])
    ways = [(kind, "", f"return {CUT};", f"{cut} = CALL);"),
            ("void", f", {kind} *out", f"*out = {CUT};", f"{cut}; CALL, &cut);")]
    if not plan.is_c:
        ways.append(("void", f", {kind} &out", f"out = {CUT};", f"{cut}; CALL, cut);"))
    result, extra, give, take = rng.choice(ways)
    plan.layers += [f"static {declare(result, name)}({declare(kind, 'from')}, "
                    f"{declare(kind, 'to')}, int k{extra}) {{" + unseen(" ENTER;"),
                    *WEIGHT, *work, give, "}"]
    halves = [(FIRST, CUT), (CUT, layer.past)]
    return ([f"if ({FIRST} > {layer.past}) return 0;",
             take.replace("CALL", f"{name}({FIRST}, {layer.past}, k")],
            rng.sample(halves, rng.randint(1, 2)))


def fits(plan):
    return (plan.host in ("function", "mutual", "template", "global")
            and plan.ends.moves_first and plan.ends.moves_past)


def wrap(plan, call, needs_one):
    """Adds wrappers above `call` to the plan, and returns the call of the outermost."""
    rng = plan.rng
    has_ballast = rng.random() < 0.7
    for depth in range(rng.randint(2, 4)):
        layer = Layer(plan.fresh("layer") + "$", plan.layer_type,
                      rng.choice(["half-open", "half-open", "count"]
                                 + ["closed"] * plan.is_indexed))
        move = rng.choice([hand_on, shift, guard, clamp, cut_by_helper, cut_by_helper])
        lines, intervals = move(plan, layer)
        for first, past in intervals:
            lines.append(f"if ({first} < {past}) " * (depth == 0 and needs_one)
                         + f"s += {call(first, past)};")
        if depth == 0 and has_ballast:
            lines += fixed(["if (k == 1000) noise = ballast(noise);"])
        declared = plan.with_context([declare(*each) for each in layer.parameters], declare)
        plan.layers += [f"static int {layer.name}({declared}) {{" + unseen(" ENTER;"), *WEIGHT,
                        "int s = 0;", *lines, "return s + (noise & 1);", "}"]
        call = layer.caller(plan)
    if rng.random() < 0.4:
        mutation.mutate(rng, plan.layers)
    return call
