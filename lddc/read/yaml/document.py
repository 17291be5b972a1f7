"""Reading a YAML source. It may be one of several parts of a namespace in `src/`."""

from pathlib import Path

from lddc import model as m
from lddc.findings import Code, Finding, Position
from lddc.lower.shortcuts import Outline, expand_rules
from lddc.model.dictionary import needing_format_2
from lddc.read.folder import source_files
from lddc.read.structure import NOT_A_DICTIONARY
from lddc.read.text import read_text
from lddc.read.xml import read_xml
from lddc.read.yaml.fields import MISSING_KEY, Fields
from lddc.read.yaml.keys import FORMATS, HEADER, keys_of
from lddc.read.yaml.parts import PartReader
from lddc.read.yaml.tree import Pairs, Scalar, parse_yaml

UNKNOWN_FORMAT = Code(
    "unknown-format",
    "error",
    "A source is in a version of lddc's format that this lddc does not know.",
    "This lddc reads formats 1 and 2. A file in a later format needs a later lddc.",
    "format: 3",
)
NEEDS_FORMAT_2 = Code(
    "needs-format-2",
    "error",
    "A source in format 1 has a key that only format 2 has.",
    "Format 1 means what LDDTool makes of Ingest_LDD, which has no place for units or deprecated."
    " Format 2 also enforces what LDDTool would drop, so lddc diff the two before you raise it.",
    "units: [km, m] in a file with format: 1",
)


def read_yaml(path: Path, findings: list[Finding]) -> m.Dictionary | None:
    """The dictionary in a file, less any part that a finding says cannot be understood."""
    found = _read_fields(path, findings)
    if found is None:
        return None
    values, others = found.values, _other_parts(path, found.values.get("namespace"))
    for other in reversed(others):
        for name in HEADER:
            if name in other.values and name not in values:
                values[name], found.places[name] = other.values[name], other.places.get(name, [])
    if "namespace" not in values:
        advice = "add the id that labels use as a prefix, as in namespace: kestrel"
        findings.append(MISSING_KEY.at(found.at, "the dictionary has no namespace", help=advice))
        return None
    default = {"submitter": values.pop("submitter", None)}
    for name in ("attributes", "classes"):
        parts = values.get(name, ())
        values[name] = [p if p.submitter else p.model_copy(update=default) for p in parts]
    definitions = (*values["attributes"], *values["classes"])
    if values["format"] == 1 and (later := list(needing_format_2(definitions))):
        advice = "write format: 2 at the top; lddc diff then shows what else that enforces"
        findings += (
            NEEDS_FORMAT_2.at(part.at(key), f"format 1 has no {key}", help=advice, subject=key)
            for part, key in later
        )
        return None
    every = [part.values for part in (*others, found)]
    defining = [part for part in every if part.get("attributes") or part.get("classes")]
    outline = Outline(
        values["namespace"],
        [each for part in defining for each in part.get("attributes", ())],
        [each for part in defining for each in part.get("classes", ())],
        max(part.get("format", 1) for part in defining or [values]),
    )
    values["rules"] = rules = expand_rules(values.get("rules", ()), outline, findings)
    found.places["rules"] = [rule.at() for rule in rules]
    return m.Dictionary(origin=m.Origin(found.at, found.places), **values)


def _read_fields(path: Path, findings: list[Finding]) -> Fields | None:
    text = read_text(path, findings)
    if text is None:
        return None
    root, problems = parse_yaml(text, str(path))
    findings += problems
    if root is None:
        return None
    at = Position(str(path), root.line)
    telling = ("format", "namespace", "attributes", "classes", "rules")
    if not isinstance(root, Pairs) or not any(root.get(name) for name in telling):
        advice = f"a YAML source starts with format: {FORMATS[-1]} and namespace: ..."
        findings.append(NOT_A_DICTIONARY.at(at, "this YAML is not a dictionary", help=advice))
        return None
    version = root.get("format")
    if version is None:
        advice = f"add format: {FORMATS[-1]} at the top"
        findings.append(MISSING_KEY.at(at, "the file does not give its format", help=advice))
    elif not isinstance(version, Scalar) or version.text not in FORMATS:
        message = f"this lddc reads only formats {' and '.join(FORMATS)}"
        advice = f"write format: {FORMATS[-1]}; a file from a later lddc needs that lddc"
        findings.append(UNKNOWN_FORMAT.at(at._replace(line=version.line), message, help=advice))
        return None
    found = PartReader(str(path), findings, root).fields(m.Dictionary, root, "a dictionary", at)
    found.values["format"] = int(version.text) if version else int(FORMATS[-1])
    return found


def _other_parts(path: Path, namespace: str | None) -> list[Fields]:
    """What the other files of the namespace say. Their faults are reported when they are read."""
    files = source_files(path.parent) if path.parent.absolute().name == "src" else []
    parts = []
    for file in files if path in files else ():
        if file.suffix.lower() != ".xml":
            parts.append(None if file == path else _read_fields(file, []))
        elif xml := read_xml(file, []):
            given = {name: getattr(xml, name, None) for name in keys_of(m.Dictionary)}
            places = {name: [xml.at(name)] for name in given}
            parts.append(Fields(xml.at(), {k: v for k, v in given.items() if v}, places))
    return [
        part
        for part in parts
        if part and (not namespace or part.values.get("namespace", namespace) == namespace)
    ]
