"""Advice on the version."""

import pytest

from lddc.diff import Change
from lddc.diff.numbering import advised_version, version_findings
from lddc.model import Dictionary

BREAKING = Change("member-removed", "breaking", "", "")
UNDECIDED = Change("rule-changed", "undecided", "", "")
OPTION = Change("member-added", "compatible", "", "")
VALUE = Change("values-added", "compatible", "", "")
TEXT = Change("documentation-changed", "documentation", "", "")


@pytest.mark.parametrize(
    ("changes", "advised"),
    [
        ([], None),
        ([TEXT], "1.2.3.5"),
        ([TEXT, VALUE], "1.2.4.0"),
        ([VALUE, OPTION], "1.3.0.0"),
        ([OPTION, UNDECIDED], "2.0.0.0"),
        ([BREAKING], "2.0.0.0"),
    ],
)
def test_the_gravest_change_says_which_number_rises(changes, advised):
    assert advised_version("1.2.3.4", changes) == advised


@pytest.mark.parametrize(
    ("version", "changes", "enforce", "expected"),
    [
        ("1.9", [], False, []),
        ("1.10.0.0", [OPTION], True, []),
        ("2.0.0.0", [TEXT], True, []),
        ("1.8.5.0", [], False, [("version-went-back", "error")]),
        ("1.9.0", [VALUE], False, [("version-unchanged", "error")]),
        ("1.9.0.0", [TEXT], False, [("version-advice", "note")]),
        ("1.9.1.0", [OPTION], False, [("version-advice", "note")]),
        ("1.10.0.0", [BREAKING], True, [("version-advice", "error")]),
    ],
)
def test_findings(version, changes, enforce, expected):
    new = Dictionary(namespace="lt", version=version)
    found = version_findings("1.9.0.0", new, changes, enforce=enforce)
    assert [(each.code, each.severity) for each in found] == expected
