"""One whole program, from its seed."""

import random
from dataclasses import dataclass

from . import (arithmetic, functions, histories, hosts, layers, library, markup, meddling, merges,
               mutation, plain, shapes)
from .plan import Plan

TWISTS = {"none": 2, "slip": 5, "meddling": 4, "arithmetic": 4, "library": 3}
C_HEADERS = ["stdbool.h", "stdint.h", "stdio.h", "stdlib.h", "string.h"]
CPP_HEADERS = C_HEADERS + [
    "algorithm", "array", "deque", "functional", "map", "memory", "numeric", "optional", "span",
    "string", "string_view", "tuple", "utility", "vector"]


@dataclass
class Program:
    seed: int
    is_c: bool
    analyzed: list
    compiled: list
    sites: list
    # The declarations of the entry's parameters.
    inputs: list
    # The function that the initial call enters: its line, and the names of each pair of ends.
    line: int
    ends: list | None
    # What the generator meant, or None where a twist may have opened or closed the interval.
    convention: str | None
    # Those that start with a probe, by name.
    functions: dict

    @property
    def entry(self):
        return f"run_{self.seed}"

    @property
    def shows_entry(self):
        return any(self.entry in line for line in self.analyzed)

    @property
    def largest_size(self):
        """Of the inputs that are worth their time."""
        return 40000 if any("short lo" in line for line in self.analyzed) else 300


def prelude(is_c):
    return [f"#include <{name}>" for name in (C_HEADERS if is_c else CPP_HEADERS)] + layers.BALLAST


def insert(plan, body, make):
    """Puts statements between two of the body's own, at its top level."""
    places, depth = [0], 0
    for number, line in enumerate(body.lines[:-1], start=1):
        depth += line.count("{") - line.count("}")
        if depth == 0 and line.endswith((";", "}")):
            places.append(number)
    place = plan.rng.choice(places)
    has_mid = any(" mid = " in line and not line.startswith("for") for line in body.lines[:place])
    body.lines[place:place] = make(["mid"] * has_mid)


def composed(plan, twist, is_layered):
    """Returns the lines, the entry's parameters, the ends' names and their convention."""
    body = shapes.choose(plan)
    if twist == "meddling":
        insert(plan, body, lambda _: meddling.in_body(plan))
    elif twist == "arithmetic":
        insert(plan, body, lambda cuts: arithmetic.computed_access(plan, cuts))
    elif twist == "library":
        insert(plan, body, lambda _: library.modelled_access(plan))
    return *hosts.assemble(plan, body, is_layered), [plan.ends.names], plan.ends.convention


def generate_plain(seed):
    """A program with no interval function."""
    rng, is_c = random.Random(seed), seed % 2 == 0
    lines, inputs = plain.program(rng, is_c)
    if rng.random() < 0.5:
        mutation.mutate(rng, lines)
    analyzed, compiled, sites = markup.render([line.replace("$", f"_{seed}") for line in lines])
    return Program(seed, is_c, analyzed, compiled, sites, inputs, 0, None, None,
                   functions.find(analyzed, compiled, {}))


def generate(seed):
    rng, is_c = random.Random(seed), seed % 5 == 0
    twist = rng.choices(list(TWISTS), list(TWISTS.values()))[0]
    luck = 1 if is_c else rng.random()
    shared = {}
    if luck < 0.03:
        lines, inputs, ends, convention = merges.three_way(rng)
        twist = rng.choice(["none", "slip", "slip"])
    elif luck < 0.09:
        lines, inputs, ends, convention = histories.with_history(rng)
        shared = {None: histories.STATE}
    else:
        plan = Plan(rng, is_c)
        lines, inputs, ends, convention = composed(plan, twist, is_layered=seed % 2 == 0)
        shared = plan.shared
    if twist == "slip":
        for _ in range(rng.choice([1, 1, 2])):
            mutation.mutate(rng, lines)
    lines = [line.replace("$", f"_{seed}") for line in lines]
    ends = [tuple(name.replace("$", f"_{seed}") for name in pair) for pair in ends]
    start = next(number for number, line in enumerate(lines) if "FREEZE" in line)
    shared = {name: [each.replace("$", f"_{seed}") for each in declared]
              for name, declared in shared.items()}
    analyzed, compiled, sites = markup.render(lines)
    return Program(seed, is_c, analyzed, compiled, sites, inputs, start, ends,
                   convention if twist == "none" or convention == "count" else None,
                   functions.find(analyzed, compiled, shared))
