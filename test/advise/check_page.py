"""Runs the examples of manual pages, and fails if a page shows other output than they give.

A `cpp`, `c`, `cmake` or `yaml` block whose first line is a comment with only a file's path, such as
`// src/sort.cpp` or `# .clang-tidy`, is written to that file. In a `console` block, each line that
starts with `$ ` is run, and the lines up to the next one are its output.
"""

import argparse
import difflib
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

BLOCK = re.compile(r"^```(cpp|c|cmake|yaml|console)\n(.*?)^```$", re.M | re.S)


def refresh(page, folder, environment):
    def refresh_block(block):
        kind, text = block.groups()
        if kind != "console":
            if name := re.match(r"(?://|#) ((?:\w+/)*\w*\.[\w-]+)\n", text):
                file = Path(folder, name[1])
                file.parent.mkdir(parents=True, exist_ok=True)
                file.write_text(text)
            return block[0]
        shown = ""
        for command in re.findall(r"^\$ (.*)$", text, re.M):
            ran = subprocess.run(command, shell=True, cwd=folder, env=environment, text=True,
                                 stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=120)
            shown += f"$ {command}\n{ran.stdout}"
        return f"```console\n{shown}```"

    return BLOCK.sub(refresh_block, page)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vintv", type=Path)
    parser.add_argument("pages", nargs="+", type=Path)
    parser.add_argument("--update", action="store_true", help="write the real output into them")
    options = parser.parse_args()
    path = f"{options.vintv.absolute().parent}{os.pathsep}{os.environ['PATH']}"
    stale = False
    for page in options.pages:
        old = page.read_text()
        if "```console" not in old:
            sys.exit(f"{page}: shows no command")
        with tempfile.TemporaryDirectory() as folder:
            new = refresh(old, folder, {**os.environ, "PATH": path})
        if options.update:
            page.write_text(new)
        elif new != old:
            stale = True
            sys.stdout.writelines(
                difflib.unified_diff(old.splitlines(True), new.splitlines(True), str(page), "real"))
    return int(stale)


sys.exit(main())
