"""Elements and whole labels: choices, recursion, wildcards, identifiers, and taking edits back."""

import pytest
from lxml import etree

from lddc.analysis.labels import grammar_of
from lddc.pds import builtin_versions
from lddc.sample import Draft, fragment_text, smallest_label
from lddc.sample.elements import Filler, namespaces
from tests.sample.dictionaries import build_of, errors, from_yaml, names
from tests.sources import attribute, class_, component, holds

NESTED = """
attributes:
  gain: {definition: The gain., type: real, unit: km}
  rate: {definition: The rate., type: integer}
  period: {definition: The period., type: integer}
classes:
  Top:
    definition: The top.
    element: true
    members:
      - choice: [rate, period]
      - Node: 0..1
  Node: {definition: A node., members: [gain: 0..1, Node: 0..*]}
  Alone: {definition: Held by none., members: [gain]}
"""


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    return from_yaml(tmp_path_factory.mktemp("nested"), NESTED).builds[0]


def class_element(dictionary, key, *, full=False):
    grammar = grammar_of(dictionary)
    element = etree.Element(grammar.tag(key), nsmap=namespaces(grammar))
    Filler(grammar).fill(element, full=full)
    return element


def test_a_full_element_cuts_off_recursion(build):
    assert fragment_text(class_element(build.dictionary, "lt:Node", full=True)).split("\n") == [
        "<lt:Node>",
        '  <lt:gain unit="km">1.0</lt:gain>',
        "  <lt:Node/>",
        "</lt:Node>",
    ]


@pytest.mark.parametrize(
    ("key", "member", "expected"),
    [
        ("lt:Top", None, ["Top", "rate"]),
        ("lt:Top", "lt:period", ["Top", "period"]),
        ("lt:Node", "lt:gain", ["Top", "rate", "Node", "gain"]),
    ],
)
def test_the_smallest_label_holds_what_was_asked_for(build, key, member, expected):
    draft, element = smallest_label(build.dictionary, key, member)
    assert draft.grammar.name(element) == (member or key)
    assert names(draft.to_bytes()) == expected
    assert errors(build, draft.to_bytes()) == []


def test_there_is_no_label_for_what_none_can_hold(build):
    assert smallest_label(build.dictionary, "lt:Alone") is None
    assert smallest_label(build.dictionary, "lt:Top", "lt:gain") is None


def test_edits_can_be_taken_back_and_made_again(build):
    draft, top = smallest_label(build.dictionary, "lt:Top")
    before, mark = draft.to_bytes(), draft.mark()
    assert not draft.remove(top[0])
    _, period, node = draft.grammar.members("lt:Top").values()
    added = draft.add(top, node)
    for member in draft.grammar.members("lt:Node").values():
        draft.reach(added, [member])
    draft.write(draft.add(top, period), "7")
    after, edits = draft.to_bytes(), draft.edits(mark)
    assert names(after) == ["Top", "period", "Node", "gain", "Node"]
    draft.roll_back(mark)
    assert draft.to_bytes() == before
    draft.replay(edits)
    assert draft.to_bytes() == after


def test_a_required_wildcard_gets_an_element_of_another_namespace(tmp_path):
    build = build_of(tmp_path, attribute("gain"), class_("Top", holds("gain"), component("XSAny#")))
    draft, top = smallest_label(build.dictionary, "lt:Top")
    assert draft.grammar.name(top[1]) == "pds:External_Reference"
    assert errors(build, draft.to_bytes()) == []


def test_a_chain_of_classes_is_followed_no_deeper_than_a_parser_reads(tmp_path):
    links = (
        class_(f"Level{n}", holds("gain"), component(f"Level{n + 1}", occurs=(0, 1)), element=not n)
        for n in range(300)
    )
    build = build_of(tmp_path, attribute("gain"), *links, class_("Level300", holds("gain")))
    draft = Draft(build.dictionary)
    draft.place_class("lt:Level0", full=True)
    assert errors(build, draft.to_bytes()) == []


def test_identifiers_are_distinct_and_references_have_targets(tmp_path):
    build = build_of(
        tmp_path,
        attribute("id", "ASCII_Local_Identifier"),
        attribute("ref", "ASCII_Local_Identifier_Reference", pattern="band_[0-9]"),
        class_("Part", holds("id"), holds("pds.local_identifier"), holds("ref"), element=False),
        class_("Top", component("Part", occurs=(3, 3))),
        im=[str(builtin_versions()[-1])],
    )
    draft, _ = smallest_label(build.dictionary, "lt:Top")
    assert len(list(draft.references())) == 3
    assert errors(build, draft.to_bytes()) == []
