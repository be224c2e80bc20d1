"""Lists each include that points the wrong way: includes.py ROOT"""

import re
import sys
from pathlib import Path

DRIVER = "Analyze.h"
# Each stage may include itself and these.
BENEATH = {
    "ir": [],
    "frontend": ["ir", "clang"],
    "link": ["ir"],
    "analysis": ["ir"],
    "intervals": ["ir", "analysis"],
    "prove": ["ir", "analysis", "intervals", "isl"],
    "refute": ["ir", "analysis", "intervals", "prove"],
    "advise": ["ir", "analysis", "intervals", "prove", "refute"],
    "tidy": ["frontend", "advise", "clang", DRIVER],
    "tool": ["ir", "frontend", "link", "advise", "clang", DRIVER],
}
LAYERS = {*BENEATH, "clang", "isl", DRIVER}


def wrong_includes(root, stage):
    folder = root / "tool" if stage == "tool" else root / "checks" / stage
    for source in sorted(folder.rglob("*")):
        if source.suffix not in (".h", ".cpp") or "node_modules" in source.parts:
            continue
        for layer in re.findall(r'^#include ["<]([\w.]+)[/"]', source.read_text(), re.M):
            if layer in LAYERS and layer not in (stage, *BENEATH[stage]):
                yield f"{source.relative_to(root)} includes {layer}"


def main():
    root = Path(sys.argv[1])
    problems = [each for stage in BENEATH for each in wrong_includes(root, stage)]
    problems += [f"checks/{each.name} is no stage" for each in (root / "checks").iterdir()
                 if each.is_dir() and each.name not in BENEATH]
    return "\n".join(problems) or 0


if __name__ == "__main__":
    sys.exit(main())
