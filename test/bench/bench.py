"""Measures vintv beside its peers, as ratios within one run. `./dev bench` runs this."""

import argparse
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import inputs
from client import FIXED, Client
from measure import best_of, median_cpu_s, print_heading, print_limit, print_ratio, print_row

TESTS = Path(__file__).resolve().parents[1]
SCORE = TESTS / "score.py"
SYNTAX_CHECK = ["clang++-22", "-fsyntax-only", "-w"]
TIDY = ["clang-tidy-22", "--quiet", "--config={}"]
STATIC_ANALYZER = "--checks=-*,clang-analyzer-core.*,clang-analyzer-security.ArrayBound"
CXX = "-std=c++20"


class Benchmark:
    def __init__(self, build: Path, scratch: Path) -> None:
        self.vintv = build / "bin" / "vintv"
        self.plugin = build / "lib" / "vintv-tidy.so"
        self.scratch = scratch

    def corpus(self) -> None:
        ours = parse = analyzer = 0.0
        analysis_ms = {}
        for case in sorted(TESTS.glob("corpus/*/*.c*")):
            flags = ["-xc", "-std=c17"] if case.suffix == ".c" else [CXX]
            costs = best_of(
                1,
                [self.vintv, "--print-times", case, "--", *flags],
                [*SYNTAX_CHECK, *flags, case],
                [*TIDY, STATIC_ANALYZER, case, "--", *flags],
            )
            ours += costs[0].cpu_s
            parse += costs[1].cpu_s
            analyzer += costs[2].cpu_s
            analysis_ms[case.name] = int(re.findall(r"analysis: (\d+)", costs[0].errors)[0]) / 1000
        print_ratio("The corpus, to a syntax check", ours, parse, "s", 1.0)
        print_ratio("The corpus, to the Clang Static Analyzer", ours, analyzer, "s", 0.4)
        print_limit("Analysis alone, median", statistics.median(analysis_ms.values()), "ms", 10)
        worst = max(analysis_ms, key=lambda name: analysis_ms[name])
        print_limit(f"Analysis alone, worst ({worst})", analysis_ms[worst], "ms", 250)

    def headers(self) -> None:
        ours = parse = plugin = trivial = again = 0.0
        for file in inputs.header_heavy_files(self.scratch):
            costs = best_of(5, [self.vintv, file, "--", CXX], [*SYNTAX_CHECK, CXX, file])
            ours += costs[0].cpu_s
            parse += costs[1].cpu_s
            # The goal is within the spread of single runs, so one lucky run must not decide it.
            loaded = [*TIDY, f"--load={self.plugin}", "--checks=-*,vintv-*", str(file), "--", CXX]
            plain = [*TIDY, "--checks=-*,readability-delete-null-pointer", str(file), "--", CXX]
            medians = median_cpu_s(15, loaded, plain, plain)
            plugin += medians[0]
            trivial += medians[1]
            again += medians[2]
        print_ratio("Header-heavy files, to a syntax check", ours, parse, "s", 0.75)
        print_ratio("The plugin on them, to one trivial check", plugin, trivial, "s", 1.03)
        print_row("Noise: that check, to itself", f"{again / trivial:.2f}x", "", "")

    def scaling(self) -> None:
        short, long = (inputs.file_of_functions(self.scratch, count) for count in (100, 1000))
        small, large = best_of(2, [self.vintv, short, "--", CXX], [self.vintv, long, "--", CXX])
        print_ratio("1,000 functions in a file, to 100", large.cpu_s, small.cpu_s, "s", 12)

        few, many = (inputs.project_of_files(self.scratch, count) for count in (10, 100))
        small, large, parallel = best_of(
            1,
            [self.vintv, "-j1", "-p", few],
            [self.vintv, "-j1", "-p", many],
            [self.vintv, "-j2", "-p", many],
        )
        print_ratio("100 files, to 10: time", large.cpu_s, small.cpu_s, "s", 12)
        print_ratio("100 files, to 10: peak memory", large.peak_mb, small.peak_mb, "MB", 1.5)
        print_ratio("`-j2`, to `-j1`: wall time", parallel.wall_s, large.wall_s, "s", 0.6)

    def editor(self) -> None:
        path = self.scratch / "edited.cpp"
        text = inputs.USUAL_HEADERS + FIXED
        path.write_text(text)
        client = Client(str(self.vintv)).start(debounce=0)
        client.open(path, text)
        client.diagnostics(path)

        def edit(number: int) -> float:
            start = time.monotonic()
            client.change(path, f"{text}int edited = {number};\n")
            client.diagnostics(path)
            return time.monotonic() - start

        def resident_mb() -> float:
            status = Path(f"/proc/{client.process.pid}/status").read_text()
            return int(re.findall(r"VmRSS:\s*(\d+)", status)[0]) / 1024

        edits, parses = [], []
        for number in range(10):
            edits.append(edit(number))
            parses.append(best_of(1, [*SYNTAX_CHECK, CXX, path])[0].wall_s)
        early_mb = resident_mb()
        for number in range(1000):
            edit(number)
        latency = statistics.median(edits), statistics.median(parses)
        print_ratio("An edit to its diagnostics, to a syntax check", *latency, "s", 0.25)
        print_ratio("The server's memory after 1,000 edits", resident_mb(), early_mb, "MB", 1.05)
        client.stop()

    def accuracy(self) -> None:
        columns = ("found", "proved", "false alarms", "false proofs")
        print_heading("Tool", "Faults found", "Safe cases proved", "False alarms", "False proofs")
        for tool in ("vintv", "clang-analyzer", "cppcheck", "gcc"):
            command = [sys.executable, str(SCORE), f"--tool={tool}", f"--vintv={self.vintv}"]
            scored = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
            summary = scored.stdout.splitlines()[-1]
            figures = dict(re.findall(r"([a-z][a-z ]*) ([\d/]+),", summary))
            if tool != "vintv":
                figures["proved"] = figures["false proofs"] = "n/a"
            print_row(tool, *(figures[name] for name in columns))
        print("\nThe corpus is this project's own, is model-labelled, and was used in development.")


def describe_machine() -> str:
    names = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"{names[0] if names else os.uname().machine}, {os.cpu_count()} cores"


def main() -> None:
    sections = ["corpus", "headers", "scaling", "editor", "accuracy"]
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(sections)} (default: all)")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(sections):
        parser.error(f"no such section: {', '.join(sorted(unknown))}")
    chosen = [name for name in sections if name in (options.sections or sections)]

    print(f"{describe_machine()}; load {os.getloadavg()[0]:.1f}. Times are CPU unless marked.")
    if chosen != ["accuracy"]:
        print_heading("Work", "Measured", "Goal, at most", "Met")
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = Benchmark(options.build.resolve(), Path(scratch))
        for name in chosen:
            getattr(benchmark, name)()


main()
