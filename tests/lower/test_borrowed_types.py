"""In format 2, rules without XPath know the types of other dictionaries' attributes."""

import pytest
from click.testing import CliRunner

import lddc
from lddc.cli import main

HEAD = "format: 2\nfull_name: Test Team\nsteward: sbn\nmodified: 2026-01-15\n"
LENDER = """\
namespace: img
type: Discipline
attributes:
  flag: {definition: d, type: boolean}
  gain: {definition: d, type: integer}
  near: {definition: d, unit_type: Units_of_Length}
  far: {definition: d, unit_type: Units_of_Length}
classes:
  Box: {definition: d, element: true, members: [flag, gain, near, far]}
"""
BORROWER = """\
namespace: nh
attributes:
  note: {definition: d}
classes:
  Old: {definition: d, abstract: true, deprecated: Use Top., members: [note]}
  Heir: {definition: d, parent: Old}
  Top: {definition: d, element: true, members: [img.Box, Heir: 0..1]}
rules:
  - {within: img.Box, only: {gain: [7]}, when: {flag: true}}
  - {within: img.Box, ordered: [near, far]}
"""


@pytest.fixture(scope="module")
def severities(tmp_path_factory):
    folder = tmp_path_factory.mktemp("nh")
    (folder / "src" / "dependencies").mkdir(parents=True)
    (folder / "src" / "dependencies" / "img.yaml").write_text(HEAD + LENDER)
    (folder / "src" / "nh.yaml").write_text(HEAD + BORROWER)
    label = CliRunner().invoke(main, ["template", str(folder), "--minimal"]).stdout
    start, end = label.index("<img:Box>"), label.index("</nh:Top>")
    validator = lddc.Validator([folder])

    def judge(flag="1", gain="07", metres="900", more=""):
        box = (
            f"<img:Box><img:flag>{flag}</img:flag><img:gain>{gain}</img:gain>"
            f'<img:near unit="m">{metres}</img:near><img:far unit="km">1</img:far></img:Box>'
        )
        result = validator.validate(label[:start] + box + more + label[end:])
        return [each.severity for each in result.findings if each.severity != "note"]

    return judge


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, []),
        ({"gain": "8"}, ["error"]),
        ({"gain": "8", "flag": "0"}, []),
        ({"metres": "1001"}, ["error"]),
        ({"more": "<nh:Heir><nh:note>a</nh:note></nh:Heir>"}, ["warning"]),
    ],
)
def test_borrowed_values_are_compared_by_their_types(severities, changes, expected):
    assert severities(**changes) == expected
