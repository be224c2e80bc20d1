"""Several intervals in one function, which move out of step."""

from .markup import access, unseen
from .sums import Sum

NAMES = [("loA", "hiA"), ("loB", "hiB"), ("loR", "hiR")]


def three_way(rng):
    """Returns the lines, the entry's parameters, the ends' names and their convention."""
    is_closed, is_upward = rng.random() < 0.6, rng.random() < 0.7
    kind = "int" if is_closed else rng.choice(["int", "size_t"])
    gap = int(not is_closed)

    def is_empty(which):
        low, high = NAMES[which]
        return f"{Sum(low)} {'>' if is_closed else '>='} {Sum(high)}"

    def element(which):
        low, high = NAMES[which]
        return access("vwr"[which], Sum(low) if is_upward else Sum(high) - gap, interval=which)

    def take(which):
        ends = []
        for each, (low, high) in enumerate(NAMES):
            step = int(each in (which, 2))
            ends += [Sum(low) + step, Sum(high)] if is_upward else [Sum(low), Sum(high) - step]
        return [f"{element(2)} = {element(which)};",
                f"return walk$(v, w, r, {', '.join(map(str, ends))});"]

    declared = ", ".join(f"{kind} {name}" for pair in NAMES for name in pair)
    frozen = "".join(f" FREEZE({which}, AT_INDEX({low}), AT_INDEX({high}));"
                     for which, (low, high) in enumerate(NAMES))
    sizes = [Sum("n"), Sum("m"), Sum("n") + "m"]
    stop = rng.choice([f"{is_empty(0)} && {is_empty(1)}", is_empty(2)])
    inputs = ["std::vector<int> v", "std::vector<int> w"]
    lines = [
        "int walk$(const std::vector<int> &v, const std::vector<int> &w, std::vector<int> &r, "
        f"{declared}) {{" + unseen(" ENTER;" + frozen),
        f"if ({stop}) return 0;",
        f"if ({is_empty(1)} || (!({is_empty(0)}) && {element(0)} < {element(1)})) {{",
        *take(0), "}", *take(1), "}",
        f"int run$({', '.join(inputs)}) {{" + unseen(" ENTER;"),
        "int n = v.size(), m = w.size();",
        f"std::vector<int> r({sizes[2]});",
        f"return walk$(v, w, r, {', '.join(f'{Sum(0)}, {size - 1 + gap}' for size in sizes)});",
        "}"]
    return lines, inputs, NAMES, "closed" if is_closed else "half-open"
