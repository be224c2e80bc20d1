"""Prints the shell commands of a CI recipe's job, apart from installing vintv."""

import sys

import yaml

with open(sys.argv[1], encoding="utf-8") as file:
    recipe = yaml.safe_load(file)
if "jobs" in recipe:
    steps = recipe["jobs"]["vintv"]["steps"]
    commands = [step["run"] for step in steps if "run" in step and step["name"] != "Install"]
else:
    commands = recipe["vintv"]["script"]
print("\n".join(commands))
