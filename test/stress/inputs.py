"""Programs that are large in one way each, and whose every access is in bounds.

Each has `v[TARGET]` behind its bulk. The test spells that as `v[low]`, and as an access that
goes out of bounds, which no exhausted budget may turn into a proof.
"""

HEAD = "int walk(const std::vector<int> &v, int low, int high)"
ENTRY = "int run(const std::vector<int> &v) { return walk(v, 0, (int)v.size() - 1); }"


def walking(body, before=()):
    return [*before, HEAD + " {", "if (low > high) return 0;", "unsigned s = 0;", *body,
            "return s + v[TARGET] + walk(v, low + 1, high);", "}", ENTRY]


def long_function():
    """5,000 lines."""
    kinds = ["s += v[low] + {0};", "if (v[high] == {0}) s ^= {0};", "int t{0} = high - low;",
             "if (low + {0} <= high) s += v[low + {0}];", "s = s * 3 + {0};"]
    return walking(kinds[line % len(kinds)].format(line) for line in range(5000))


def many_variables():
    """200 variables, all live across one loop and all used as indices."""
    names = [f"x{number}" for number in range(200)]
    return walking([
        *(f"int {name} = low;" for name in names), "for (int i = low; i < high; ++i) {",
        *(f"if (v[i] > {number}) ++{name};" for number, name in enumerate(names)), "}",
        *(f"s += v[{name}];" for name in names)])


def nested_branches():
    """30 branches inside each other, both arms of which move an index."""
    opening = [f"if (v[at] > {depth}) {{ if (at < high) ++at;" for depth in range(30)]
    closing = ["} else if (at > low) { --at; } s += v[at];"] * 30
    return walking(["int at = low;", *opening, *closing])


def branches_in_a_row():
    """60 branches after each other, with 2^60 paths."""
    steps = [f"if (v[at] == {step} && at + {step} <= high) at += {step};" for step in range(60)]
    return walking(["int at = low;", *steps, "s += v[at];"])


def long_expression():
    """10,000 terms."""
    terms = ["v[low]", "s", "(high - low)", "1u"]
    return walking(["s = s", *(f"+ {terms[term % len(terms)]}" for term in range(9999)), ";"])


def long_condition():
    """1,000 comparisons, each of which may cut the rest short."""
    return walking(["if (v[low] == 0",
                    *(f"|| (high - low > {term} && v[low + {term}] == 0)" for term in range(500)),
                    ") s = 1;"])


def mutual_recursion():
    """100 functions, each of which calls two others."""
    def head(number):
        return HEAD.replace("walk", f"walk{number % 100 or ''}")

    lines = [head(number) + ";" for number in range(100)]
    for number in range(100):
        one, other = (f"walk{(number + step) % 100 or ''}" for step in (1, 7))
        lines += [head(number) + " {", "if (low > high) return 0;",
                  f"if (v[{'TARGET' if number == 99 else 'low'}] > 0)",
                  f"return {one}(v, low + 1, high);", f"return {other}(v, low, high - 1);", "}"]
    return lines + [ENTRY]


def loop_nest():
    """20 loops inside each other."""
    loops = [f"for (int i{depth + 1} = i{depth}; i{depth + 1} <= high; ++i{depth + 1}) {{"
             f" s += v[i{depth + 1}];" for depth in range(20)]
    return walking(["int i0 = low;", *loops, "}" * 20])


def call_tree():
    """40 levels of helpers, each of which calls the next three times."""
    helpers = ["int level40(const std::vector<int> &v, int at, int high) { return v[at]; }"]
    for level in reversed(range(40)):
        call = f"level{level + 1}(v, "
        helpers.append(
            f"int level{level}(const std::vector<int> &v, int at, int high) {{ return {call}at, "
            f"high) ^ {call}high, high) ^ (at < high ? {call}at + 1, high) : 0); }}")
    return walking(["s += level0(v, low, high);"], helpers)


def call_chain():
    """2,000 helpers, each of which calls the next."""
    helpers = ["int link2000(const std::vector<int> &v, int at) { return v[at]; }"]
    helpers += [f"int link{link}(const std::vector<int> &v, int at) "
                f"{{ return link{link + 1}(v, at); }}" for link in reversed(range(2000))]
    return walking(["s += link0(v, low);"], helpers)


def many_functions():
    """1,000 interval functions, each with its own entry."""
    others = [line.replace("walk", f"walk{number}").replace("run", f"run{number}")
              .replace("TARGET", "low") for number in range(999) for line in walking([])]
    return walking([], others)


ALL = {make.__name__: make for make in (
    long_function, many_variables, nested_branches, branches_in_a_row, long_expression,
    long_condition, mutual_recursion, loop_nest, call_tree, call_chain, many_functions)}
