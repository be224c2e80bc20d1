"""Builds the instrumented copies of programs under sanitizers, and says what their runs do."""

import os
import resource
import subprocess
from dataclasses import dataclass
from pathlib import Path

from generator.functions import PROBE
from generator.program import prelude

INPUTS = Path(__file__).resolve().parent / "Inputs"
TRAPS = "signed-integer-overflow,integer-divide-by-zero,shift,vla-bound,float-cast-overflow"
FLAGS = ["-w", "-fsanitize=address", "-D_GLIBCXX_ASSERTIONS", "-D_GLIBCXX_SANITIZE_VECTOR",
         f"-I{INPUTS}"]
SANITIZER_OPTIONS = ("detect_leaks=0:detect_stack_use_after_return=0:alloc_dealloc_mismatch=0:"
                     "redzone=128:symbolize=0:malloc_context_size=0:quarantine_size_mb=1")
STACK_BYTES = 512 << 20


@dataclass
class Event:
    """The first run that showed something at a site. See Inputs/driver.cpp."""
    kind: str
    site: int
    index: int
    # Negative where the access is through a pointer.
    size: int
    # Whose contracts the run had broken by then. See contracts.py.
    broken: int
    input: str


def compiler(is_c):
    return ["clang-22", "-std=gnu17"] if is_c else ["clang++-22", "-std=gnu++20"]


def build_driver(folder):
    subprocess.run([*compiler(False), *FLAGS, "-c", INPUTS / "driver.cpp", "-o",
                    folder / "driver.o"], check=True)
    return folder / "driver.o"


def adapter(program):
    """A function that calls the entry on the driver's input."""
    lines, arguments = [], []
    for declaration in program.inputs:
        kind, name = declaration.rsplit(" ", 1)
        if not kind.startswith("std::"):
            arguments.append(f"in->{name}")
            continue
        field = "w" if name == "w" else "v"
        lines.append(f"auto {field} = filled<{kind}>(in->{field}, in->{field}_size);")
        arguments.append(field if name.startswith("&") else f"std::move({field})")
    return (f"static int start_{program.seed}(const struct Input *in) {{ {' '.join(lines)} "
            f"return {program.entry}({', '.join(arguments)}); }}")


def replay_request(inputs):
    """Spells a witness's inputs for the driver. One that it leaves out does not matter."""
    def elements(value):
        # A long list is cut short, and an element that the run never read has no value.
        size, first = (value["size"], value["first"]) if isinstance(value, dict) else (0, value)
        values = ([ord(letter) for letter in first] if isinstance(first, str)
                  else [0 if each == "?" else each for each in first])
        values += values[-1:] * (size - len(values))
        return [len(values), *values]

    words = [inputs.get(name, 0) for name in ("n", "bits", "k", "j")]
    words += elements(inputs.get("v", inputs.get("source", []))) + elements(inputs.get("w", []))
    return " ".join(str(int(word)) for word in words)


def instrumented(program, contracts):
    lines = list(program.compiled)
    for name, function in program.functions.items():
        start = function.lines.start
        lines[start] = lines[start].replace(PROBE, contracts.probe(name))
    return lines


class Executable:
    """Programs of one language, in one translation unit."""

    def __init__(self, programs, contracts, driver, folder):
        is_c = programs[0].is_c
        lines = [*prelude(is_c), '#include "probe.h"']
        for program, printed in zip(programs, contracts):
            lines += [f'#line 1 "seed {program.seed}"', *instrumented(program, printed),
                      adapter(program)]
        starts = ", ".join(f"start_{program.seed}" for program in programs)
        linkage = "" if is_c else 'extern "C" '
        lines.append(f"{linkage}int (*const programs[])(const struct Input *) = {{{starts}}};")
        source = folder / ("compiled.c" if is_c else "compiled.cpp")
        source.write_text("\n".join(lines) + "\n")
        self.path = folder / "compiled"
        subprocess.run([*compiler(is_c), *FLAGS, f"-fsanitize={TRAPS}", f"-fsanitize-trap={TRAPS}",
                        "-c", source, "-o", folder / "compiled.o"], check=True)
        subprocess.run([*compiler(False), *FLAGS, folder / "compiled.o", driver, "-o", self.path],
                       check=True)

    def ask(self, requests):
        """Returns a list of events for each request."""
        ran = subprocess.run(
            [self.path], input="".join(line + "\n" for line in requests), text=True,
            capture_output=True, errors="replace", check=True, preexec_fn=deepen_stack,
            env={**os.environ, "ASAN_OPTIONS": SANITIZER_OPTIONS})
        answers = [[]]
        for line in ran.stdout.splitlines():
            if line == "end":
                answers.append([])
                continue
            kind, site, index, size, broken, given = line.split(" ", 5)
            answers[-1].append(Event(kind, int(site), int(index), int(size), int(broken), given))
        return answers[:-1]


def deepen_stack():
    _, most = resource.getrlimit(resource.RLIMIT_STACK)
    wanted = STACK_BYTES if most == resource.RLIM_INFINITY else min(STACK_BYTES, most)
    resource.setrlimit(resource.RLIMIT_STACK, (wanted, most))
