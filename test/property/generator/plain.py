"""Programs with no interval: plain loops, grids and arrays of indexes, for `--scope=all`."""

from .markup import access, fixed, unseen
from .sums import Sum

N, K = Sum("n"), Sum("k")


def at(base, index):
    return access(base, index if isinstance(index, Sum) else Sum(index))


def counting(rng, name, count, first=0):
    """The head of a loop that visits each number from `first` up to below `count`."""
    return rng.choice([
        f"for (int {name} = {Sum(first)}; {name} < {count}; ++{name}) {{",
        f"for (int {name} = {Sum(first)}; {name} <= {count - 1}; {name}++) {{",
        f"for (int {name} = {count - 1}; {name} >= {Sum(first)}; --{name}) {{"])


def loops(rng):
    """Returns the length of each array, and the statements that work on them."""
    i = Sum("i")
    body = rng.choice([
        [counting(rng, "i", N), f"{at('a', i)} = {at('b', N - 1 - i)};", "}"],
        [counting(rng, "i", N, 1), f"s += {at('a', i)} - {at('a', i - 1)};", "}"],
        [f"for (int i = 0; {i + 1} < {N}; i += 2) {{", f"{at('b', i)} = {at('a', i + 1)};", "}"],
        ["int kept = 0;", counting(rng, "i", N),
         f"if (bits >> (i & 31) & 1) {at('b', 'kept++')} = i;", "}",
         f"if (kept > {Sum(0)}) s += {at('b', Sum('kept') - 1)};"],
        [counting(rng, "i", N), counting(rng, "m", i), f"s += {at('a', i - 'm' - 1)};", "}", "}"],
        [f"if (j < {Sum(0)}) return 0;", f"if (j >= {N}) return 0;", f"s += {at('a', 'j')};"],
        [counting(rng, "i", N), f"s += {at('a', '(i + k) % n')} + {at('b', 'i >> 1')};", "}"]])
    return {"a": N, "b": N}, body


def grid(rng):
    x, y = Sum("x"), Sum("y")
    rows, columns = counting(rng, "y", N), counting(rng, "x", K)
    cell = Sum("y * k") + x
    body = rng.choice([
        [rows, columns, f"{at('a', cell)} = {at('b', Sum('x * n') + y)};", "}", "}"],
        [counting(rng, "y", N, 1), counting(rng, "x", K - 1),
         f"s += {at('a', Sum(f'({y - 1}) * k') + x)} + {at('a', cell + 1)};", "}", "}"],
        [rows, "int *row = a + y * k;", columns, f"s += {at('row', x)};", "}", "}"],
        ["int next = 0;", rows, columns, f"{at('a', 'next++')} = x;", "}", "}"],
        [rows, f"s += {at('a', Sum(f'({y + 1}) * k') - 1)};", "}"]])
    return {"a": Sum("n * k"), "b": Sum("k * n")}, body


def index_array(rng):
    i = Sum("i")
    value = rng.choice([N - 1 - i, i, Sum("(i + k) % n"), Sum("i / 2"), Sum("bits % n")])
    fill = [f"for (int i = 0; i < {N}; ++i) {{", f"{at('b', i)} = {value};", "}"]
    change = rng.choice([
        [], [f"if (j >= 0 && j < {N}) {at('b', 'j')} = {N - 1};"],
        [f"{{ int held = {at('b', Sum(0))}; {at('b', Sum(0))} = {at('b', N - 1)}; "
         f"{at('b', N - 1)} = held; }}"]])
    use = rng.choice([
        [counting(rng, "i", N), f"{at('a', at('b', i))} += 1;", "}"],
        ["int place = 0;", counting(rng, "i", K), f"place = {at('b', 'place')};", "}",
         f"s += {at('a', 'place')};"]])
    return {"a": N, "b": N}, fill + change + use


def program(rng, is_c):
    """Returns the lines, and the entry's parameters."""
    lengths, body = rng.choice([loops, grid, index_array])(rng)
    body = ["int s = 0;", *body, "return s;"]
    made = []
    for name, length in lengths.items():
        if is_c or rng.random() < 0.5:
            made.append(f"int *{name} = (int *)calloc({length}, sizeof(int));")
        else:
            made += [f"std::vector<int> {name}_cells({length});",
                     f"int *{name} = {name}_cells.data();"]
    inputs = ["int n", "int k", "int j", "unsigned bits"]
    entry = [f"int run$({', '.join(inputs)}) {{" + unseen(" ENTER;"),
             *fixed(["if (n < 1 || n > 40 || k < 1 || k > 40) return 0;"]), *made]
    if rng.random() < 0.5:
        return [*entry, *body, "}"], inputs
    return [f"static int work$(int *a, int *b, {', '.join(inputs)}) {{" + unseen(" ENTER;"),
            *body, "}", *entry, f"return work$(a, b, {N}, {K}, j, bits);", "}"], inputs
