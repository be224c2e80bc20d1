"""Runs commands side by side and prints how they compare with a goal."""

import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


@dataclass
class Cost:
    cpu_s: float
    wall_s: float
    # Of the largest single process.
    peak_mb: float
    errors: str


def run(command: Command) -> Cost:
    """Status 1 means findings. Any other failure would make the figure meaningless."""
    with tempfile.TemporaryFile() as errors:
        start = time.monotonic()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        wall_s = time.monotonic() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        errors.seek(0)
        text = errors.read().decode(errors="replace")
    if process.returncode not in (0, 1) or " error: " in text or " error generated" in text:
        raise SystemExit(f"bench: {' '.join(map(str, command))} failed:\n{text}")
    return Cost(usage.ru_utime + usage.ru_stime, wall_s, usage.ru_maxrss / 1024, text)


def best_of(rounds: int, *commands: Command) -> list[Cost]:
    """Takes turns, so that a busy spell hits all alike, and keeps the least of each figure."""
    turns = [[run(command) for command in commands] for _ in range(rounds)]
    return [
        Cost(
            min(cost.cpu_s for cost in costs),
            min(cost.wall_s for cost in costs),
            min(cost.peak_mb for cost in costs),
            costs[0].errors,
        )
        for costs in zip(*turns)
    ]


def median_cpu_s(rounds: int, *commands: Command) -> list[float]:
    turns = [[run(command).cpu_s for command in commands] for _ in range(rounds)]
    return [statistics.median(times) for times in zip(*turns)]


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_heading(*cells: str) -> None:
    print()
    print_row(*cells)
    print_row(*("---" for _ in cells))


def print_ratio(work: str, ours: float, theirs: float, unit: str, goal: float) -> None:
    ratio = ours / theirs
    measured = f"{ratio:.2f}x ({ours:.3g} {unit} to {theirs:.3g} {unit})"
    print_row(work, measured, f"{goal:g}x", "yes" if ratio <= goal else "NO")


def print_limit(work: str, value: float, unit: str, goal: float) -> None:
    print_row(work, f"{value:.1f} {unit}", f"{goal:g} {unit}", "yes" if value < goal else "NO")
