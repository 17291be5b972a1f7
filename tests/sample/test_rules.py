"""Each common kind of rule is first broken by the plainest label, then met, then broken alone."""

import json

import pytest

from lddc.sample import Draft, Rules, smallest_label
from lddc.store import Store
from tests.sample.dictionaries import errors, from_yaml, names

DICTIONARY = """
attributes:
  mode: {definition: The mode., values: [Window, Full, Strip]}
  low: {definition: The low end., type: real, unit: km, minimum: 50}
  high: {definition: The high end., type: real, unit: m}
  start: {definition: The start., type: datetime}
  stop: {definition: The stop., type: datetime}
  name: {definition: The name.}
  first: {definition: The first line., type: integer}
  last: {definition: The last line., type: integer, nillable: true}
  parts: {definition: How many parts., type: count}
classes:
  Top:
    definition: The top.
    element: true
    members:
      - mode
      - low
      - high
      - start
      - stop
      - name
      - parts
      - first: 0..1
      - last: 0..1
      - Part: 0..*
      - pds.Internal_Reference
      - pds.Local_Internal_Reference
  Part: {definition: A part., members: [first]}
rules:
"""
REFERENCE = "pds:Local_Internal_Reference/pds:local_identifier_reference"
SHORTCUTS = [
    "{within: Top, together: [name, first, last]}",
    "{within: Top, exactly_one: [first, last]}",
    "{within: Top, ordered: [low, high]}",
    "{within: Top, require: [first, last], when: {mode: [Window, Strip]}}",
    "{within: Top, reference_types: [data_to_dark, data_to_flat]}",
    "{within: Top, local_reference_types: [top_to_image]}",
    "{within: 'pds:Observation_Area', require: Primary_Result_Summary}",
    "{within: 'pds:Identification_Area', require: [Citation_Information, Modification_History]}",
    "{within: 'pds:File', require: [md5_checksum, file_size]}",
    "{within: 'pds:Target_Identification', require: Internal_Reference}",
]
TESTS = [
    "lt:parts > 10 and lt:parts < 20",
    "number(lt:low) le number(lt:high)",
    "xs:dateTime(lt:start) lt xs:dateTime(lt:stop)",
    "lt:low/@unit eq lt:high/@unit",
    "count(lt:Part) = 3",
    "count(lt:Part) = lt:parts",
    "count(lt:first | lt:last) eq 2",
    "lt:first + lt:last = 10",
    "lt:Part[lt:first = 4]",
    "lt:Part[last()]/lt:first = 4",
    "some $part in lt:Part satisfies $part/lt:first > 2",
    "lt:last/@xsi:nil = 'true'",
    "matches(lt:name, '^[A-Z]{3}_\\d+$')",
    "starts-with(lt:name, 'raw_') and ends-with(lt:name, '.fit')",
    "string-length(lt:name) = 4",
    "lt:name castable as xs:integer",
    "index-of(('a', 'b'), lt:name) = 2",
    "lt:parts = (5 to 8)",
    "starts-with(//pds:logical_identifier, 'urn:nasa:pds:kestrel:')",
    "starts-with(pds:Internal_Reference/pds:lid_reference, 'urn:nasa:pds:kestrel:')",
    "pds:Internal_Reference/pds:lidvid_reference",
    "//pds:Target_Identification/pds:type = 'Comet'",
    f"{REFERENCE} = //pds:Table_Binary/pds:local_identifier",
    "lt:name = //pds:Field_Delimited/pds:name",
]


def prepared(folder, *rules):
    build = from_yaml(folder, DICTIONARY + "".join(f"  - {rule}\n" for rule in rules)).builds[0]
    return build, Rules.of(build, Store()), smallest_label(build.dictionary, "lt:Top")[0]


def xpath_rule(test, more=""):
    return f"{{context: 'lt:Top', test: {json.dumps(test)}, message: Wrong.{more}}}"


@pytest.mark.parametrize("rule", [*SHORTCUTS, *map(xpath_rule, TESTS)])
def test_a_rule_is_met_and_can_be_broken_alone(tmp_path, rule):
    build, rules, draft = prepared(tmp_path, rule)
    assert errors(build, draft.to_bytes())
    assert rules.satisfy(draft) == []
    assert errors(build, draft.to_bytes()) == []
    authored, statement = next(rules.authored(build))
    assert rules.violate(draft, authored, statement) is not None
    assert [finding.rule for finding in errors(build, draft.to_bytes())] == [statement.site]


def test_all_the_shortcuts_are_met_at_once(tmp_path):
    build, rules, draft = prepared(tmp_path, *SHORTCUTS[1:])
    assert rules.satisfy(draft) == []
    assert errors(build, draft.to_bytes()) == []


def test_dates_can_be_put_out_of_order(tmp_path):
    build, rules, _ = prepared(tmp_path, "{within: Top, ordered: [start, stop]}")
    draft = Draft(build.dictionary)
    top = rules.violate(draft, *next(rules.authored(build)))
    assert top.findtext("{*}start") > top.findtext("{*}stop")


def test_what_cannot_be_met_is_returned_and_the_rest_is_met(tmp_path):
    build, rules, draft = prepared(tmp_path, xpath_rule("lt:low < 10"), xpath_rule("lt:first"))
    assert [fault.statement.test.text for fault in rules.satisfy(draft)] == ["lt:low < 10"]
    assert [finding.rule.test for finding in errors(build, draft.to_bytes())] == ["lt:low < 10"]


def test_a_kept_value_is_left_alone(tmp_path):
    build, rules, _ = prepared(tmp_path, xpath_rule("number(lt:low) le number(lt:high)"))
    draft, high = smallest_label(build.dictionary, "lt:Top", "lt:high")
    draft.write(high, "60")
    draft.write(high.getprevious(), "70")
    assert rules.satisfy(draft) == []
    assert high.text == "60"


def test_no_member_is_removed_for_a_warning(tmp_path):
    _, rules, draft = prepared(tmp_path, xpath_rule("not(lt:first)", ", warning: true"))
    draft.place_class("lt:Top", full=True)
    assert len(rules.satisfy(draft)) == 1
    assert names(draft.to_bytes()).count("first") == 2
