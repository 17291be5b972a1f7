"""Defining a dictionary in Python."""

import ast
import inspect
from datetime import UTC, date, datetime, timedelta, timezone

import pytest
from hypothesis import given
from pydantic import ValidationError

from lddc import model as m
from lddc.model.base import tidy_line
from lddc.notation.escaping import escape_assignment, escape_expression, escape_message
from lddc.notation.vocabulary import TYPE_WORDS, UNITS
from lddc.pds import ImVersion, builtin_core
from lddc.resolve import rule_text
from tests.model.strategies import assignments, awkward


def test_an_attribute_takes_the_fields_of_its_domain():
    short = m.Attribute(name="range", unit="km", minimum=0, maximum=1.5)
    assert short.domain == m.ValueDomain(
        data_type="ASCII_Real",
        unit_type="Units_of_Length",
        specified_unit="km",
        minimum="0",
        maximum="1.5",
    )


def test_values_are_a_list_or_a_mapping_to_meanings():
    listed = m.Attribute(name="mode", values=["Fast", 2]).domain
    assert (listed.enumerated, [each.value for each in listed.values]) == (True, ["Fast", "2"])
    (value,) = m.Attribute(name="mode", values={"Fast": "At once."}).domain.values
    assert value == m.PermissibleValue(value="Fast", meaning="At once.")


def test_members_are_text_or_parts():
    members = ["gain", "geom.Vector 0..*", "a | b 0..1", m.Attribute(name="SCLK")]
    top = m.Class(name="Top", parent=m.Class(name="Base"), members=members)
    assert [(a.references, a.reference_type, a.minimum, a.maximum) for a in top.associations] == [
        (("Base",), "parent_of", 1, 1),
        (("gain",), "attribute_of", 1, 1),
        (("geom.Vector",), "component_of", 0, None),
        ((m.CHOICE, "a", "b"), "attribute_of", 0, 1),
        (("SCLK",), "attribute_of", 1, 1),
    ]


@pytest.mark.parametrize(
    ("model", "fields"),
    [
        (m.Attribute, {"unit": "miles"}),
        (m.Attribute, {"unit": "hr"}),
        (m.Attribute, {"values": "Fast"}),
        (m.Attribute, {"minimum": 0, "domain": m.ValueDomain()}),
        (m.Attribute, {"maximun": 3}),
        (m.Class, {"members": "gain"}),
        (m.Class, {"members": ["gain often"]}),
        (m.Class, {"members": ["gain"], "associations": []}),
        (m.Class, {"members": ["rate | Timer"]}),
    ],
)
def test_what_is_unclear_is_refused(model, fields):
    with pytest.raises(ValidationError):
        model(name="x", **fields)


@pytest.mark.parametrize(
    ("moment", "text"),
    [
        (date(2026, 1, 15), "2026-01-15"),
        (datetime(2026, 1, 15, 8, tzinfo=UTC), "2026-01-15T08:00:00Z"),
        (datetime(2026, 1, 15, 8, tzinfo=timezone(timedelta(hours=2))), "2026-01-15T06:00:00Z"),
    ],
)
def test_the_date_may_be_a_date(moment, text):
    assert m.Dictionary(namespace="lt", modified=moment).modified == text


def test_a_part_knows_the_line_that_made_it():
    attribute, line = m.Attribute(name="gain", values=["A"]), inspect.currentframe().f_lineno
    for part in (attribute, attribute.domain, attribute.domain.values[0]):
        assert part.at("name")[:2] == (__file__, line)


def test_shortcuts_are_compiled_and_their_names_checked():
    parts = {
        "namespace": "lt",
        "attributes": [m.Attribute(name="cooled", type="bool"), m.Attribute(name="gain")],
        "classes": [m.Class(name="Top", members=["cooled", "gain 0..1"])],
    }
    shortcut = m.Shortcut(within="Top", require=["gain"], when={"cooled": True})
    (rule,) = m.Dictionary(rules=[shortcut], **parts).rules
    assert (rule.context, rule.at()) == ("//lt:Top", shortcut.at())
    with pytest.raises(ValidationError, match=r"test_python\.py:\d+: .*'gian'.*gain"):
        m.Dictionary(rules=[m.Shortcut(within="Top", require=["gian"])], **parts)


@pytest.mark.parametrize(
    "model",
    [
        m.Attribute,
        m.ValueDomain,
        m.Class,
        m.ContextValueList,
        m.Rule,
        m.RuleStatement,
        m.Shortcut,
        m.Dictionary,
    ],
)
def test_the_signature_for_type_checkers_has_every_field(model):
    functions = [n for n in ast.walk(ast.parse(inspect.getsource(model))) if hasattr(n, "returns")]
    signature = next(each for each in functions if each.name == "__init__")
    assert {each.arg for each in signature.args.kwonlyargs} >= set(model.model_fields)


def test_the_vocabulary_is_that_of_the_core():
    core = builtin_core(ImVersion.parse("1.26.0.0"))
    assert {k: set(v) for k, v in UNITS.items()} == {k: set(v) for k, v in core.unit_types.items()}
    assert set(TYPE_WORDS.values()) <= set(core.data_types)


@given(awkward, assignments)
def test_escaping_keeps_the_meaning_and_settles(text, assignment):
    text, assignment = tidy_line(text), tidy_line(assignment)
    marked = f'{text}<sch:value-of select="a < 1"/>{text}'
    for escape, meaning, given_text in (
        (escape_expression, rule_text.expression, text),
        (escape_message, rule_text.message, marked),
        (escape_assignment, rule_text.assignment, assignment),
    ):
        escaped = escape(given_text)
        assert meaning(escaped) == meaning(given_text)
        assert escape(escaped) == escaped
