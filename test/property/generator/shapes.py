"""Bodies of interval functions. Each adds to `s`, and ends by going on with a smaller interval."""

from dataclasses import dataclass

from .markup import access
from .plan import declare
from .sums import Sum

MID = Sum("mid")


@dataclass
class Body:
    # The base case takes intervals of up to this many elements.
    stops_at: int
    lines: list
    # The base case is exactly one element, so the entry must not pass an empty interval.
    needs_one: bool = False


def touch(plan, position):
    options = [f"s += {plan.at(position)};", f"if ({plan.at(position)} == k) return s;"]
    if plan.writes:
        options.append(f"{plan.at(position)} = k & 1;")
    if plan.has_w:
        options = [f"s += {plan.at(position)} * {access('w', position)};",
                   f"{access('w', position)} = {plan.at(position)};"]
    return plan.rng.choice(options)


def midpoint(plan, side=None):
    """Declares `mid` in the interval. The lower one is never the last of two or more elements."""
    ends = plan.ends
    first, last = ends.first, ends.last
    lower = [f"{first.exact} + ({last - first}) / 2", f"{first.exact} + (({last - first}) >> 1)",
             f"{first.exact} + ({last - first}) / 3"]
    upper = [f"{first.exact} + ({ends.count}) / 2", f"{last.exact} - ({last - first}) / 2"]
    if plan.is_indexed:
        lower += [f"({first + last}) / 2", f"({first + last}) >> 1"]
        upper.append(f"({first + ends.past}) / 2")
        if not plan.is_c:
            lower.append(f"std::midpoint<{ends.type}>({first}, {last})")
    anywhere = [f"{first.exact} + (k & 7) % ({ends.count})", f"k & 1 ? {first} : {last}"]
    options = {"lower": lower, "upper": upper, None: lower + upper + anywhere}[side]
    return f"{declare(ends.type, 'mid')} = {plan.rng.choice(options)};"


def scan(plan, first, past):
    """A loop over a stretch, in one of several spellings."""
    name = plan.fresh("i")
    each, start = Sum(name), declare(plan.ends.type, name)
    return plan.rng.choice([
        [f"for ({start} = {first}; {name} < {past}; ++{name}) {{", f"s += {plan.at(each)};", "}"],
        [f"for ({start} = {first}; {name} != {past}; {name}++) {{", f"s += {plan.at(each)};", "}"],
        [f"for ({start} = {first}; {name} < {past}; {name} += 2) {{",
         f"s += {plan.at(each)};", "}"],
        [f"for ({start} = {past}; {name} > {first}; --{name}) {{",
         f"s += {plan.at(each - 1)};", "}"],
        [f"{start} = {first};", f"while ({name} < {past} && {plan.at(each)} != k) {{",
         f"++{name};", "}", f"if ({name} < {past}) s += {plan.at(each)};"],
        [f"{start} = {first};", "do {", f"if ({name} >= {past}) break;",
         f"s += {plan.at(each)};", f"}} while (++{name} < {past});"],
    ])


def from_first(plan):
    ends, step = plan.ends, plan.rng.choice([1, 1, 1, 2])
    lines = [touch(plan, ends.first + offset) for offset in range(step)]
    if plan.rng.random() < 0.3:
        lines.append(f"if ({ends.first + step} < {ends.past}) s += {plan.at(ends.first + step)};")
    return Body(step - 1, lines + [plan.go_on(ends.first + step, ends.past)])


def from_last(plan):
    ends, step = plan.ends, plan.rng.choice([1, 1, 1, 2])
    lines = [touch(plan, ends.last - offset) for offset in range(step)]
    return Body(step - 1, lines + [plan.go_on(ends.first, ends.past - step)])


def on_the_way_back(plan):
    ends = plan.ends
    position, rest = ends.last, (ends.first, ends.last)
    if not ends.moves_past or ends.moves_first and plan.rng.random() < 0.5:
        position, rest = ends.first, (ends.first + 1, ends.past)
    return Body(0, [f"s += {plan.call(*rest)};", touch(plan, position), "return s;"])


def two_ended(plan):
    ends = plan.ends
    if plan.rng.random() < 0.5:
        return Body(0, [f"if ({plan.at(ends.first)} < {plan.at(ends.last)})",
                        "  " + plan.go_on(ends.first + 1, ends.past),
                        plan.go_on(ends.first, ends.last)])
    work = plan.swap(ends.first, ends.last) if plan.writes else touch(plan, ends.last)
    return Body(1, [touch(plan, ends.first), work, plan.go_on(ends.first + 1, ends.last)])


def search(plan):
    ends = plan.ends
    return Body(0, [midpoint(plan), touch(plan, MID), f"if ({plan.at(MID)} < k)",
                    "  " + plan.go_on(MID + 1, ends.past), plan.go_on(ends.first, MID)])


def halves(plan):
    ends, side = plan.ends, plan.rng.choice(["lower", "upper"])
    cut = MID + int(side == "lower")
    lines = [midpoint(plan, side), f"s += {plan.call(ends.first, cut)};"]
    lines += plan.rng.choice([scan(plan, ends.first, cut), scan(plan, cut, ends.past),
                              [f"s += {plan.at(cut - 1)} - {plan.at(cut)};"]])
    return Body(1, lines + [plan.go_on(cut, ends.past)], needs_one=plan.rng.random() < 0.4)


def every_cut(plan):
    ends = plan.ends
    return Body(1, [f"for ({declare(ends.type, 'mid')} = {ends.first + 1}; mid < {ends.past}; "
                    "++mid) {", f"if ({plan.at(MID)} != k) continue;",
                    f"s += {plan.call(ends.first, MID)};", f"s += {plan.call(MID, ends.past)};",
                    "break;", "}", "return s;"])


def scan_in_helper(plan):
    ends = plan.ends
    call = plan.add_helper("int", "scan$", [(ends.type, "a"), (ends.type, "b")],
                           ["int s = 0, k = 1;", *scan(plan, Sum("a"), Sum("b")), "return s;"])
    rest = (ends.first + 1, ends.past) if ends.moves_first else (ends.first, ends.last)
    return Body(0, [f"s += {call}{ends.first}, {ends.past});", plan.go_on(*rest)])


def selection(plan):
    ends, kind = plan.ends, plan.ends.type
    call = plan.add_helper(kind, "least$", [(kind, "a"), (kind, "b")], [
        f"{declare(kind, 'best')} = {Sum('a')};",
        f"for ({declare(kind, 'i')} = {Sum('a') + 1}; i < {Sum('b')}; ++i) {{",
        f"if ({plan.at('i')} < {plan.at('best')}) best = i;", "}", f"return {Sum('best')};"])
    return Body(0, [f"{declare(kind, 'mid')} = {call}{ends.first}, {ends.past});",
                    plan.swap(ends.first, MID) if plan.writes else touch(plan, MID),
                    plan.go_on(ends.first + 1, ends.past)])


def insertion(plan):
    ends, kind, low = plan.ends, plan.ends.type, Sum("a")
    call = plan.add_helper("void", "insert$", [(kind, "a"), (kind, "b")], [
        "if (a > b) return;", f"if ({plan.at(low)} <= {plan.at(low + 1)}) return;",
        plan.swap(low, low + 1),
        f"insert$({(plan.v + ', ') * plan.is_indexed}{low + 1}, {Sum('b')});"])
    return Body(1, [f"s += {plan.call(ends.first + 1, ends.past)};",
                    f"{call}{ends.first}, {ends.last - 1});", "return s;"])


def partition(plan):
    """Lomuto's, which hands its pivot back in one of several ways."""
    ends, kind = plan.ends, plan.ends.type
    work = [f"{declare(kind, 'p')} = {Sum('a')};",
            f"for ({declare(kind, 'i')} = {Sum('a')}; i < {Sum('b')}; ++i) {{",
            f"if ({plan.at('i')} < {plan.at('b')}) {{", plan.swap("i", "p"), "++p;", "}", "}",
            plan.swap("p", "b")]
    mid, pivot = declare(kind, "mid"), Sum("p")
    ways = [(kind, [], f"return {pivot};", f"{mid} = CALL);"),
            ("void", [(kind + " *", "out")], f"*out = {pivot};", f"{mid}; CALL, &mid);")]
    if not plan.is_c:
        ways += [("void", [(kind + " &", "out")], f"out = {pivot};", f"{mid}; CALL, mid);"),
                 (f"std::pair<{kind}, int>", [], f"return {{({kind})({pivot}), 0}};",
                  "auto [mid, spare] = CALL);")]
    result, extra, give, take = plan.rng.choice(ways)
    call = plan.add_helper(result, "part$", [(kind, "a"), (kind, "b"), *extra], work + [give])
    return Body(plan.rng.choice([0, 1]), [
        take.replace("CALL", f"{call}{ends.first}, {ends.last}"),
        f"s += {plan.call(ends.first, MID)};", plan.go_on(MID + 1, ends.past)])


def hoare(plan):
    """Right only because of the elements' values, which a prover must not take for granted."""
    ends, kind = plan.ends, plan.ends.type
    return Body(1, [
        f"int pivot = {plan.at(ends.first)};", f"{declare(kind, 'i')} = {ends.first};",
        f"{declare(kind, 'mid')} = {ends.last};", "for (;;) {",
        f"while ({plan.at('i')} < pivot) {{", "++i;", "}",
        f"while ({plan.at(MID)} > pivot) {{", "--mid;", "}", "if (i >= mid) break;",
        plan.swap("i", MID), "++i, --mid;", "}",
        f"s += {plan.call(ends.first, MID + 1)};", plan.go_on(MID + 1, ends.past)])


def merge_sort(plan):
    ends, kind = plan.ends, plan.ends.type
    size, each = Sum("b") - "a", Sum("t")
    buffer = plan.rng.choice(
        [f"int buffer[{size}];", f"int *buffer = calloc({size}, sizeof(int));"] if plan.is_c else
        [f"std::vector<int> buffer({size});", f"int *buffer = new int[{size}]();"])
    put = access("buffer", "t++")
    call = plan.add_helper("void", "merge$", [(kind, "a"), (kind, "m"), (kind, "b")], [
        buffer, f"{declare(kind, 'i')} = {Sum('a')};", f"{declare(kind, 'j')} = {Sum('m')};",
        "int t = 0;", "while (i < m && j < b) {",
        f"if ({plan.at('i')} <= {plan.at('j')}) {{ {put} = {plan.at('i')}; ++i; }}",
        f"else {{ {put} = {plan.at('j')}; ++j; }}", "}",
        "for (; i < m; ++i) {", f"{put} = {plan.at('i')};", "}",
        "for (; j < b; ++j) {", f"{put} = {plan.at('j')};", "}",
        f"for (t = 0; t < {size}; ++t) {{",
        f"{plan.at(Sum('a') + each)} = {access('buffer', each)};", "}"])
    return Body(1, [midpoint(plan, "upper"), f"s += {plan.call(ends.first, MID)};",
                    f"s += {plan.call(MID, ends.past)};",
                    f"{call}{ends.first}, {MID}, {ends.past});", "return s;"])


def choose(plan):
    ends = plan.ends
    options = [on_the_way_back, scan_in_helper]
    if ends.moves_first:
        options += [from_first] * 3 + [selection] + [insertion] * plan.writes
    if ends.moves_past:
        options += [from_last] * 3
    if ends.moves_first and ends.moves_past:
        options += [two_ended, search, halves] * 3 + [every_cut]
        options += [partition, partition, hoare, merge_sort] * plan.writes
    return plan.rng.choice(options)(plan)
