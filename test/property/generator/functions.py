"""Finds the functions that start with a probe, and the variables that their contracts may name."""

import re
from dataclasses import dataclass

PROBE = "ENTER;"
HEAD = re.compile(r"(\w+_\d+)(?: = \[&\])?\((.*)\)(?: -> int)? \{$")


@dataclass
class Function:
    # They count from 0 within the program.
    lines: range
    # The type of each variable.
    scope: dict
    # Whether callers that the analyzer does not see may call it.
    is_entry: bool


def variables_in(declarations):
    scope = {}
    for declaration in filter(None, declarations):
        kind, name = re.fullmatch(r"(.*?) ?(\w+)", declaration).groups()
        scope |= {f"{name}.{end}": "int" for end in ("lo", "hi")} if "Range" in kind \
            else {name: kind}
    return scope


def find(analyzed, compiled, shared):
    """`shared` declares the fields, captures and globals, by the function that can see them."""
    functions = {}
    for start, line in enumerate(analyzed):
        if PROBE not in compiled[start]:
            continue
        name, parameters = HEAD.search(line).groups()
        closing = line[:len(line) - len(line.lstrip())] + "}"
        end = next(at for at in range(start, len(analyzed)) if analyzed[at].startswith(closing))
        declared = shared.get(None, []) + shared.get(name.split("_")[0], [])
        # A comma between template arguments is followed by a number.
        declared += re.split(r", (?!\d)", parameters)
        functions[name] = Function(range(start, end + 1), variables_in(declared),
                                   name.startswith(("run_", "total_")))
    return functions
