"""Random integer code whose result is an index, to try wrapping, division and loop invariants."""

from .markup import access
from .sums import Sum

TYPES = ["int", "int", "unsigned", "size_t", "long", "short", "unsigned short", "signed char",
         "unsigned char"]
COMPARISONS = ["<", "<=", ">", ">=", "==", "!="]


def expression(plan, names, depth=2):
    rng = plan.rng
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(names) if rng.random() < 0.8 else str(rng.randrange(5))
    one, other = (expression(plan, names, depth - 1) for _ in range(2))
    small, kind = rng.choice([1, 2, 2, 3, 4, 7]), rng.choice(TYPES)
    forms = [
        f"({one} + {other})", f"({one} - {other})", f"({one} - {small})", f"({one} - {small}u)",
        f"({one} * {small})", f"({one} * {other})", f"({one} / {small})", f"({one} / -{small})",
        f"({one} / {other})", f"({one} % {small})", f"({one} % -{small})", f"({one} % {other})",
        f"({one} >> {small % 3})", f"({one} << {small % 3})", f"({one} & {small})",
        f"({one} & {other})", f"({one} & ~{small})", f"({one} | {small})", f"({one} | {other})",
        f"({one} ^ {small})", f"({one} ^ {other})", f"(-{one})", f"(~{one})", f"(!{one})",
        f"(({kind}){one})", f"(({kind})({one} * 100))", f"abs((int){one})", f"((bool){one})",
        f"({one} {rng.choice(COMPARISONS)} {other})", f"({one} < {other} ? {one} : {other})",
        f"((int)((int){one} * 0.5))",
    ]
    if not plan.is_c:
        forms += [f"std::{name}<{kind}>({one}, {other})" for name in ("min", "max", "midpoint")]
        forms.append(f"std::clamp<{kind}>({one}, 0, {small})")
    return rng.choice(forms)


def condition(plan, names):
    def comparison():
        return (f"{expression(plan, names, 1)} {plan.rng.choice(COMPARISONS)} "
                f"{expression(plan, names, plan.rng.randrange(2))}")

    return plan.rng.choice([comparison(), comparison(), f"{comparison()} && {comparison()}",
                            f"!({comparison()} || {comparison()})"])


def update(plan, names, variables):
    rng = plan.rng
    target = rng.choice(variables)
    step = rng.choice([
        f"++{target};", f"{target}--;", f"{target} = {expression(plan, names, 1)};",
        f"{target} {rng.choice('+-*/%&|^')}= {rng.choice(['2', '3', rng.choice(names)])};"])
    return rng.choice([step, step, f"if ({condition(plan, names)}) {step}"])


def loop(plan, names, variables):
    rng, turn = plan.rng, plan.fresh("t")
    names = names + [turn]
    body = [update(plan, names, variables) for _ in range(rng.randint(1, 3))]
    if rng.random() < 0.3:
        leave = f"if ({condition(plan, names)}) {rng.choice(['break', 'continue'])};"
        body.insert(rng.randrange(len(body)), leave)
    limit = rng.choice(["3", "k", f"(int)({plan.ends.count.exact})"])
    return [f"for (int {turn} = 0; {turn} < {limit}; ++{turn}) {{", *body, "}"]


def through_memory(plan, names, variable):
    """Sends a value through elements, about which an analyzer may keep facts."""
    rng, cells = plan.rng, plan.fresh("cells")
    one, other = (expression(plan, names, 1) for _ in range(2))
    made = [f"int {cells}[3] = {{0}};", f"int {cells}[3] = {{1, 2}};"]
    changes = [f"{cells}[k & 1] = {one};", f"{cells}[1] = {one}; {cells}[k & 1] = {other};",
               f"{cells}[k & 1] += 2;", f"memset(&{cells}[0], 1, sizeof(int));",
               f"{{ int *p = &{cells}[0]; p[1] = {one}; }}",
               f"for (int c = 0; c < 2; ++c) {cells}[c + 1] = {cells}[c] + 1;"]
    if not plan.is_c:
        whole = f"std::begin({cells}), std::end({cells})"
        made += [f"std::vector<int> {cells}(3, {other});", f"std::array<int, 3> {cells}{{}};"]
        changes += [f"std::fill({whole}, {one});", f"std::iota({whole}, {one});",
                    f"for (int &c : {cells}) c += 2;", f"std::swap({cells}[1], s);",
                    f"std::partial_sum({whole}, std::begin({cells}));",
                    f"std::replace({whole}, 0, 9);"]
    return [rng.choice(made), *rng.sample(changes, 2), f"{variable} = {cells}[1];"]


def use(plan, names, index):
    """An access that is in bounds only if the arithmetic happens to make it so."""
    rng, ends = plan.rng, plan.ends
    table, size = plan.fresh("table"), rng.choice([1, 2, 3, 4, 8, 128, 256])
    read = f"s += {access(table, index)};"
    options = [[f"int {table}[{size}] = {{0}};", guard + read] for guard in (
        "", f"if ({index} >= 0) ", f"if ({index} < {size}) ", f"if ({condition(plan, names)}) ")]
    # This one is safe only if it is never reached.
    options += [[f"int {table}[1] = {{0}};",
                 f"if ({index} {rng.choice(COMPARISONS)} {rng.choice(names + ['0', '-1', '3'])}) "
                 f"s += {access(table, 'k * 0 + 1')};"]] * 2
    element = f"s += {plan.at(ends.first + index)};"
    options += [[f"if ({guard}) {element}"] for guard in (
        f"{index} >= {Sum(0)} && {index} < {ends.count}", f"{index} < {ends.count}",
        f"{index} >= 0")]
    return rng.choice(options)


def computed_access(plan, cut_points):
    rng, ends = plan.rng, plan.ends
    names = ["k", f"({ends.count.exact})"]
    if plan.is_indexed:
        names += ends.variables + cut_points
    variables, lines = [], []
    for _ in range(rng.randint(1, 2)):
        variables.append(plan.fresh("x"))
        lines.append(f"{rng.choice(TYPES)} {variables[-1]} = "
                     f"{expression(plan, names, rng.randrange(3))};")
        names.append(variables[-1])
    lines += rng.choice([
        lambda: [], lambda: [], lambda: [update(plan, names, variables)],
        lambda: loop(plan, names, variables), lambda: loop(plan, names, variables),
        lambda: through_memory(plan, names, variables[-1]),
    ])()
    return ["{", *lines, *use(plan, names, variables[-1]), "}"]
