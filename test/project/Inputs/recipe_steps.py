"""Prints the shell commands of the GitLab recipe's job, apart from those that call apt."""

import sys

import yaml

with open(sys.argv[1], encoding="utf-8") as file:
    job = yaml.safe_load(file)["vintv"]
for command in job["before_script"] + job["script"]:
    if not command.startswith("apt-get"):
        print(command)
