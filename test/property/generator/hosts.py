"""Wraps a body as a function, a method or a lambda, and writes the entry that starts it."""

from functools import partial

from . import layers, meddling
from .containers import VECTOR
from .markup import fixed, unseen
from .plan import declare
from .sums import Sum


def statements(plan, body):
    ends = plan.ends
    stop, result = plan.holds_at_most(body.stops_at), "s"
    if body.needs_one:
        stop, result = f"{ends.first} == {ends.last}", f"s + {plan.at(ends.first)}"
    if plan.is_loop:
        return ["int s = 0;", f"while (!({stop})) {{", *body.lines, "}", f"return {result};"]
    return ["int s = 0;", f"if ({stop}) return {result};", *body.lines]


def opening(plan):
    """Starts the function under test, and tells the probes its ends."""
    ends = plan.ends
    high = ends.last if ends.convention == "closed" else ends.past
    place = "AT_INDEX" if plan.is_indexed else "AT_ADDRESS"
    frozen = [f"{place}({ends.first.exact})", f"{place}({high.exact})"]
    if ends.convention == "count":
        frozen[1] = f"{frozen[0]} + len"
    return " {" + unseen(f" ENTER; FREEZE(0, {', '.join(frozen)});")


def define(plan, body):
    """Returns the text outside the entry, the text inside it, and what the entry calls."""
    lines, head = statements(plan, body), f"int walk$({plan.parameters})"
    if plan.host == "std::function":
        kinds = ", ".join(kind for kind, _ in plan.ends.parameters)
        return [], [f"std::function<int({kinds})> walk$ = [&]({plan.parameters}) -> int"
                    + opening(plan), *lines, "};"], "walk$"
    if plan.host == "self":
        return [], [f"auto walk$ = [&](auto &&self, {plan.parameters}) -> int" + opening(plan),
                    *lines, "};"], "walk$"
    function = [head + opening(plan), *lines, "}"]
    if plan.host == "member":
        fields = [declare(*each) + ";" for each in plan.context]
        values = ", ".join(name for _, name in plan.context)
        return ["struct Job$ {", *fields, *function, "};"], [f"Job$ job{{{values}}};"], "job.walk$"
    if plan.host == "template":
        function[0] = "template <class Key> " + function[0].replace("int k", "Key k")
    if plan.host == "mutual":
        ends = plan.ends
        function = [f"{head};", f"int again$({plan.parameters}) {{" + unseen(" ENTER;"),
                    f"return {plan.call(ends.first, ends.past, 'walk$')};", "}", *function]
    return function, [], "walk$"


def second_container(plan):
    size = Sum("n")
    if plan.is_c:
        return [], [f"int *w = calloc({size}, sizeof(int));"]
    given = [f"{VECTOR} w"]
    options = [
        (given, [f"if ((int)w.size() < {size}) return 0;"]),
        (given, [f"if (w.size() != {size}) return 0;"]),
        (given, [f"w.resize({size});"]),
        (given, [f"while ((int)w.size() < {size}) {{", "w.push_back(0);", "}"]),
        (given, [f"w.insert(w.end(), {size}, 1);"]),
        ([], [f"{VECTOR} w({size});"]),
        ([], [f"{VECTOR} w;", f"w.reserve({size});"]),
        ([], [f"{VECTOR} w;", f"for (int i = 0; i < {size}; ++i) {{", "w.push_back(i & 1);", "}"]),
    ]
    if plan.container.type == VECTOR:
        options += [([], [f"{VECTOR} &w = {plan.v};"]), ([], [f"{VECTOR} w = {plan.v};"]),
                    (given, ["if (w.size() < v.size()) w = v;"])]
    return plan.rng.choice(options)


def must_not_be_empty(plan, body):
    ends = plan.ends
    is_unsigned = ends.type == "size_t" or ends.type.startswith("unsigned")
    return body.needs_one or is_unsigned and ends.convention == "closed"


def initial_interval(plan, body):
    """Returns the statements that choose it, its first index and the one past its last."""
    ends, size = plan.ends, Sum("n")
    options = [([], Sum(0), size)] * 4
    if not plan.container.is_raw:
        options += [([], Sum(0), Sum(f"{cast}{plan.v}.size()")) for cast in ("", "(int)")]
    if ends.moves_past:
        options += [([f"if (j < {Sum(0)} || j > {size}) return 0;"], Sum(0), Sum("j")),
                    ([f"if (n < {Sum(1)}) return 0;"], Sum(0), size - 1)]
    if ends.moves_first:
        options.append(([], Sum("n / 2"), size))
    if ends.moves_first and ends.moves_past:
        options += [
            ([f"if (k < {Sum(0)} || k > {Sum('j')} || j > {size}) return 0;"], Sum("k"), Sum("j")),
            ([f"if (n < {Sum(2)}) return 0;"], Sum(1), size - 1),
            ([f"if (j > {size}) j = {size};", f"if (j < {Sum(0)}) j = {Sum(0)};"],
             Sum("j / 2"), Sum("j")),
        ]
    if plan.layers:
        # These trust the entry's caller, so the entry gets a contract unless a wrapper checks.
        # A pointer must still stay in the red zone, where the probes can tell that it is outside.
        near = [] if plan.is_indexed else fixed(["if (k < -1 || k > n + 1 || j > n + 1) return 0;"])
        options += [(near, Sum("k"), Sum("j")), (near, Sum(0), Sum("j")),
                    (near, Sum("k"), size)] * 3
    guards, first, past = plan.rng.choice(options)
    if must_not_be_empty(plan, body):
        guards = guards + [f"if ({first} >= {past}) return 0;"]
    if ends.type.endswith(("char", "short")) and plan.rng.random() < 0.7:
        guards = guards + [f"if (n > {plan.rng.choice([60, 127, 255])}) return 0;"]
    origin = Sum(ends.origin or 0)
    return guards, origin + first, origin + past


def assemble(plan, body, is_layered):
    """Returns the whole program and the parameters of its entry."""
    container, ends, rng = plan.container, plan.ends, plan.rng
    top = [f"struct Range$ {{ {ends.type} lo, hi; }};"] * bool(ends.record)
    inputs, setup = list(container.inputs), fixed(container.setup)
    if plan.host == "global":
        top.append(f"static {declare(container.type, plan.v)};")
        setup.append(f"{plan.v} = v;")
    if plan.has_w:
        more, lines = second_container(plan)
        inputs += more
        setup += lines
    if container.is_growable and rng.random() < 0.08:
        setup += ["int s = 0;", *meddling.resize(plan, plan.v, container.type)]
    outside, inside, callee = define(plan, body)
    call = partial(plan.call, callee=callee)
    if is_layered and layers.fits(plan):
        call = layers.wrap(plan, call, must_not_be_empty(plan, body))
    guards, first, past = initial_interval(plan, body)
    start = [*guards, f"int total = {call(first, past)};"]
    if rng.random() < 0.1:
        guards, first, past = initial_interval(plan, body)
        start += [*guards, f"total += {call(first, past)};"]
    inputs += ["int k", "int j"]
    entry = [f"int run$({', '.join(inputs)}) {{" + unseen(" ENTER;"), *setup, *inside, *start,
             *container.cleanup, "return total;", "}"]
    return top + plan.helpers + outside + plan.layers + entry, inputs
