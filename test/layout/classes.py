"""Lists each class whose methods are spread over too many files: classes.py ROOT"""

import re
import sys
from collections import defaultdict
from pathlib import Path

# The header counts as one.
MOST_FILES = 3
# A definition starts at the margin, with its return type or on the line after it.
DEFINITION = re.compile(r"^(?:[\w:<>,&*]+ )*[&*]?(?:\w+::)*([A-Z]\w*)::~?\w+\(", re.M)


def main():
    root = Path(sys.argv[1])
    files = defaultdict(set)
    for source in (*root.glob("checks/**/*.cpp"), *root.glob("tool/**/*.cpp")):
        for name in DEFINITION.findall(source.read_text()):
            files[name].add(source.name)
    return "\n".join(f"{name} is spread over {', '.join(sorted(found))}"
                     for name, found in sorted(files.items())
                     if len(found) + 1 > MOST_FILES) or 0


if __name__ == "__main__":
    sys.exit(main())
