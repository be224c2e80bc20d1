"""Runs a composite action's shell steps as GitHub's runner would, and mocks its upload.

usage: run_action.py ACTION_DIR [inputs.NAME=VALUE | github.NAME=VALUE]...

The report that would be uploaded is copied to uploaded.sarif. Releases are looked for
beneath server/.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

folder = Path(sys.argv[1]).resolve()
action = yaml.safe_load((folder / "action.yml").read_text(encoding="utf-8"))
context = {f"inputs.{name}": each["default"] for name, each in action["inputs"].items()}
context |= {
    "github.action_repository": "owner/vintv",
    "github.action_ref": "v1",
    "github.actor": "someone",
    "github.event.pull_request.head.repo.full_name": "",
}
for argument in sys.argv[2:]:
    name, value = argument.split("=", 1)
    assert name in context, name
    context[name] = value


def expand(text):
    return re.sub(r"\$\{\{ (\S+) \}\}", lambda match: context[match[1]], text)


scratch = Path(tempfile.mkdtemp(prefix="runner.", dir=".")).resolve()
environment = os.environ | {
    "GITHUB_ACTION_PATH": str(folder),
    "GITHUB_ACTOR": context["github.actor"],
    "GITHUB_OUTPUT": str(scratch / "output"),
    "GITHUB_PATH": str(scratch / "path"),
    "GITHUB_REPOSITORY": "team/shop",
    "GITHUB_SERVER_URL": Path("server").resolve().as_uri(),
    "RUNNER_TEMP": str(scratch),
}
Path("uploaded.sarif").unlink(missing_ok=True)
status = 0
for step in action["runs"]["steps"]:
    if "uses" in step:
        condition = re.fullmatch(r"\$\{\{ !cancelled\(\) && (\S+) != '' \}\}", step["if"])
        if context.get(condition[1]):
            shutil.copy(expand(step["with"]["sarif_file"]), "uploaded.sarif")
    elif status == 0:
        assert "${{" not in step["run"], "a value is pasted into a script"
        for name in ("output", "path"):
            (scratch / name).write_text("")
        given = {name: expand(value) for name, value in step["env"].items()}
        status = subprocess.call([step["shell"], "-ec", step["run"]], env=environment | given)
        for line in (scratch / "path").read_text().splitlines():
            environment["PATH"] = line + os.pathsep + environment["PATH"]
        for line in (scratch / "output").read_text().splitlines():
            name, value = line.split("=", 1)
            context[f"steps.{step['id']}.outputs.{name}"] = value
sys.exit(status)
