"""Checks a SARIF log against the object model that is generated from its schema,
and against what GitHub code scanning needs."""

import json
import sys
from pathlib import Path
from urllib.parse import unquote

import attr
import sarif_om as om

# The class of each member that holds objects. The model does not record them.
CLASSES = {
    "runs": om.Run,
    "tool": om.Tool,
    "driver": om.ToolComponent,
    "rules": om.ReportingDescriptor,
    "shortDescription": om.MultiformatMessageString,
    "fullDescription": om.MultiformatMessageString,
    "help": om.MultiformatMessageString,
    "defaultConfiguration": om.ReportingConfiguration,
    "invocations": om.Invocation,
    "toolExecutionNotifications": om.Notification,
    "results": om.Result,
    "message": om.Message,
    "description": om.Message,
    "location": om.Location,
    "locations": om.Location,
    "relatedLocations": om.Location,
    "physicalLocation": om.PhysicalLocation,
    "artifactLocation": om.ArtifactLocation,
    "region": om.Region,
    "deletedRegion": om.Region,
    "codeFlows": om.CodeFlow,
    "threadFlows": om.ThreadFlow,
    "fixes": om.Fix,
    "artifactChanges": om.ArtifactChange,
    "replacements": om.Replacement,
    "insertedContent": om.ArtifactContent,
}
FREE_FORM = {"properties", "partialFingerprints", "originalUriBaseIds"}


def check_object(value, model):
    fields = {field.metadata["schema_property_name"]: field for field in attr.fields(model)}
    for name, field in fields.items():
        assert name in value or field.default is not attr.NOTHING, f"{model} lacks {name}"
    for name, member in value.items():
        assert name in fields, f"{model} has no {name}"
        assert member is not None, f"{name} is null"
        for item in member if isinstance(member, list) else [member]:
            if isinstance(item, dict) and name not in FREE_FORM:
                in_flow = model is om.ThreadFlow and name == "locations"
                check_object(item, om.ThreadFlowLocation if in_flow else CLASSES[name])


def check_for_github(run):
    rules = run["tool"]["driver"]["rules"]
    for rule in rules:
        for part in ("shortDescription", "fullDescription", "help"):
            assert 0 < len(rule[part]["text"]) <= 1024
    for result in run["results"]:
        assert rules[result["ruleIndex"]]["id"] == result["ruleId"]
        assert list(result["partialFingerprints"]) == ["vintvFinding/v1"]
        artifact = result["locations"][0]["physicalLocation"]["artifactLocation"]
        assert artifact["uriBaseId"] in run["originalUriBaseIds"]
        assert Path(run["originalUriBaseIds"][artifact["uriBaseId"]]["uri"]).parts[0] == "file:"
        assert not artifact["uri"].startswith(("/", "file:"))


def apply_fixes(run):
    for result in run["results"]:
        (change,) = result["fixes"][0]["artifactChanges"]
        (replacement,) = change["replacements"]
        region = replacement["deletedRegion"]
        path = Path(unquote(change["artifactLocation"]["uri"]))
        lines = path.read_text().splitlines(keepends=True)
        old = lines[region["startLine"] - 1]
        lines[region["startLine"] - 1] = (
            old[: region["startColumn"] - 1]
            + replacement["insertedContent"]["text"]
            + old[region["endColumn"] - 1:]
        )
        path.write_text("".join(lines))


log = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
check_object(log, om.SarifLog)
assert log["version"] == "2.1.0"
check_for_github(log["runs"][0])
if "--apply-fixes" in sys.argv:
    apply_fixes(log["runs"][0])
