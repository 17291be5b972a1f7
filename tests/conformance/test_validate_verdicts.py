"""The verdicts of Xerces and the ISO skeleton on the corpus, with the published schemas."""

import json
import re

import pytest

from tests.corpus import folders
from tests.validate.published import published_validator


def squeezed(text):
    return " ".join(text.split())


def start_line(lines, line):
    """Xerces reports some faults at the end tag, and lddc all of them at the start tag."""
    closing = re.fullmatch(r"[^<]*</([^>]+)>\s*", lines[line - 1])
    if not closing:
        return line
    return max(n for n in range(1, line) if re.search(f"<{closing[1]}[ >]", lines[n - 1]))


@pytest.mark.parametrize("folder", folders("dictionaries", "verdicts.json"))
def test_verdicts_agree(folder):
    for name, verdict in json.loads((folder / "verdicts.json").read_text()).items():
        data = (folder / name).read_bytes()
        result = published_validator(folder, verdict["im"]).validate(data, name, im=verdict["im"])
        assert (name, result.valid, result.checked) == (name, verdict["valid"], True)
        failed = [rule.site for rule in result.broken if rule.severity == "error"]
        assert {(s.schematron, squeezed(s.context), squeezed(s.test)) for s in failed} == {
            (entry["file"], squeezed(entry["context"]), squeezed(entry["test"]))
            for entry in verdict["failed_asserts"]
        }, name
        lines = data.decode().split("\n")
        # Xerces reports a dangling reference at the end of the label, and lddc where it stands.
        dangling = {f.line for f in result.findings if f.code == "broken-identifier"}
        expected = {start_line(lines, line) for line in verdict["xsd_error_lines"]}
        if dangling:
            expected = (expected - {min(expected)}) | dangling
        assert set(result.xsd_lines) == expected, name
