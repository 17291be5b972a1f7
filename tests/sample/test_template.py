"""Templates: what they hold, their comments, and what they admit to breaking."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from lddc.compiler import compile_path
from lddc.findings import LddcError
from lddc.sample.comments import comment
from lddc.sample.template import make_template
from lddc.store import Store
from tests.sample.dictionaries import build_of, errors, from_yaml, names
from tests.sources import attribute, class_, dictionary, holds, rule, write

CAMERA = """
attributes:
  gain: {definition: "The gain -- as set --> by the team -", type: real, unit: km, minimum: 2}
  rate: {definition: The rate., type: integer}
  period: {definition: The period., values: [a--b]}
  red: {definition: The red level., type: integer}
  blue: {definition: The blue level., type: integer}
classes:
  Camera:
    definition: The camera.
    element: true
    members:
      - gain: 0..1
      - choice: [Clock, Timer]
      - {choice: [red, blue], occurs: 0..*}
  Clock: {definition: The clock., members: [rate]}
  Timer: {definition: The timer., members: [{choice: [rate, period]}]}
  Lamp: {definition: The lamp., element: true, members: [red, blue: 0..1]}
  Spare: {definition: Held by none., members: [red]}
rules:
  - {within: Lamp, exactly_one: [red, blue]}
  - {context: 'lt:Timer', test: 'lt:rate > 0', message: Too slow.}
"""


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    return from_yaml(tmp_path_factory.mktemp("camera"), CAMERA).builds[0]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, ["Camera", "gain", "Clock", "rate", "red", "blue", "Lamp", "red"]),
        ({"minimal": True}, ["Camera", "Clock", "rate", "Lamp", "red"]),
        ({"class_name": "Lamp"}, ["Lamp", "red"]),
        ({"class_name": "lt.Timer"}, ["Camera", "Timer", "rate"]),
    ],
)
def test_what_a_template_holds(build, options, expected):
    template = make_template(build, Store(), **options)
    assert names(template.content) == expected
    assert (template.valid, template.findings, errors(build, template.content)) == (True, (), [])


def test_comments_give_definitions_occurrences_and_what_is_left_out(build):
    root = etree.fromstring(make_template(build, Store()).content)
    before_gain = root.find(".//{*}gain").getprevious().text
    assert all(part in before_gain for part in ("by the team", "0..1", "Minimum: 2"))
    comments = "".join(each.text for each in root.iter(etree.Comment))
    assert all(f"<lt:{name}>" in comments for name in ("Timer", "period", "blue"))
    assert etree.fromstring(f"<a>{comments.split('lt:period>')[1][:-2]}</a>").text == "a--b"


@pytest.mark.parametrize(
    ("domain", "allowed"),
    [
        ({"minimum_value": -9, "maximum_value": -8}, {"-9", "-8"}),
        ({"data_type": "ASCII_String", "pattern": "X[12]"}, {"X1", "X2"}),
        ({"data_type": "ASCII_String", "pattern": "X[1"}, {"example_1"}),
    ],
)
def test_values_meet_limits_that_the_xsd_leaves_out(tmp_path, domain, allowed):
    parts = attribute("gain", nillable=True, **domain), class_("Top", holds("gain"))
    content = make_template(build_of(tmp_path, *parts), Store()).content
    assert etree.fromstring(content).findtext(".//{*}gain") in allowed


def test_only_rules_that_applied_are_said_to_be_checked(build):
    template = make_template(build, Store())
    assert (template.rules_applied, template.rules_not_applied) == (1, 1)


def test_the_label_names_its_schemas(build):
    root = etree.fromstring(make_template(build, Store()).content)
    models = [each.get("href").rpartition("/")[2] for each in root.itersiblings(preceding=True)]
    assert models == ["PDS4_LT_1Q00_1000.sch", "PDS4_PDS_1Q00.sch"]
    locations = root.get("{http://www.w3.org/2001/XMLSchema-instance}schemaLocation").split()
    assert locations[::2] == [root.nsmap[None], root.nsmap["lt"]]
    assert locations[3] == build.dictionary.namespace.url(build.im, ".xsd")


@pytest.mark.parametrize("name", ["Camra", "Spare", "gain"])
def test_a_class_that_no_label_can_hold_is_refused(build, name):
    with pytest.raises(LddcError, match=name):
        make_template(build, Store(), class_name=name)


def test_a_rule_that_cannot_be_met_is_listed_at_its_line(tmp_path):
    parts = attribute("gain", maximum_value=5), class_("Top", holds("gain"))
    template = make_template(build_of(tmp_path, *parts, rule("lt:Top", "lt:gain > 9")), Store())
    (finding,) = template.findings
    assert (template.valid, finding.code) == (False, "template-not-valid")
    assert template.content.split(b"\n")[finding.line - 1].strip() == b"<lt:Top>"


@pytest.mark.parametrize("minimal", [True, False])
def test_a_dictionary_of_rules_only_shows_what_they_apply_to(tmp_path, minimal):
    parts = attribute("gain"), class_("Top", holds("gain", occurs=(0, 1)))
    other = write(tmp_path / "other", dictionary(*parts))
    rules = rule("lt:Top", "lt:gain = 7"), rule("pds:Observation_Area", "pds:comment")
    own = write(tmp_path / "own", dictionary(*rules, namespace="msl"))
    (build,) = compile_path(own, ["1Q00"], [other]).builds
    template = make_template(build, Store(), minimal=minimal)
    assert (template.valid, template.rules_applied) == (True, 2)
    assert b"<lt:gain>7</lt:gain>" in template.content


@given(st.text(st.sampled_from("-<>&! \n\x00\ufffea")) | st.text())
def test_a_comment_is_legal_whatever_the_text(text):
    root = etree.Element("a")
    root.append(comment(text, text))
    assert [each.tag for each in etree.fromstring(etree.tostring(root))] == [etree.Comment]


def test_a_class_that_a_rule_ties_to_its_holder_is_not_shown_on_its_own(tmp_path):
    parts = (
        attribute("gain"),
        class_("Inner", holds("gain")),
        class_("Outer", holds("Inner", kind="component_of")),
        rule("lt:Inner", "parent::lt:Outer"),
    )
    (build,) = compile_path(write(tmp_path, dictionary(*parts)), ["1Q00"]).builds
    template = make_template(build, Store())
    assert template.valid
    assert (template.content.count(b"<lt:Inner>"), b"on their own" in template.content) == (1, True)
