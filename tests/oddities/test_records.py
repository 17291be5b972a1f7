"""Each oddity: its finding in format 1, its mend by --fix, and what format 2 makes of it."""

import pytest

from lddc.oddities import LOSS_CODES
from tests.oddities.trials import NIL, built, errors, fixed, losses, reference, verdicts


def one(attribute, *more):
    """A source whose class Top holds the attribute `a`, and perhaps others."""
    lines = (
        f"  {name}: {{{text}}}\n" for name, text in zip("abc", (attribute, *more), strict=False)
    )
    members = ", ".join(["a", "b: 0..1"][: 1 + len(more)])
    return (
        f"attributes:\n{''.join(lines)}classes:\n  Top: {{element: true, members: [{members}]}}\n"
    )


def family(base, top):
    return (
        "attributes: {a: {type: int}, b: {type: int}, c: {type: int}}\nclasses:\n"
        f"  Base: {{members: [{base}]}}\n"
        f"  Top: {{element: true, parent: Base, members: [{top}]}}\n"
    )


LENDER = """attributes: {mode: {values: [Fast, Slow]}, low: {type: int}, high: {type: int}}
classes:
  Part: {members: [mode, low, high]}
  Whole: {element: true, members: [Part]}
rules: [{within: Part, ordered: [low, high]}]
"""
PART = "<sp:mode>{}</sp:mode><sp:low>{}</sp:low><sp:high>5</sp:high>"
GRANDCHILD = """classes:
  Base:
    members:
      - namespace: pds
        class_name: Internal_Reference
        value_lists: [{attribute: reference_type, values: [data_to_dark]}]
  Middle: {parent: Base}
  Top: {element: true, parent: Middle}
"""
A, B, C = "<a>1</a>", "<b>1</b>", "<c>1</c>"

MENDED = {
    "nillable": (
        "limit-not-enforced",
        one("type: int, maximum: 8, nillable: true"),
        f"<a {NIL}/>",
        "<a>9</a>",
    ),
    "pattern": (
        "limit-not-enforced",
        one("pattern: '^[A-Z]', nillable: true"),
        "<a>^A</a>",
        "<a>A</a>",
    ),
    "32 bits": (
        "limit-not-enforced",
        one("type: int, maximum: 2147483647"),
        "<a>2147483647</a>",
        "<a>2147483648</a>",
    ),
    "digits": (
        "limit-not-enforced",
        one("type: int, maximum_characters: 2"),
        "<a> 10 </a>",
        "<a>010</a>",
    ),
    "hex": (
        "limit-not-enforced",
        one("type: ASCII_Numeric_Base16, maximum_characters: 2"),
        "<a>0A</a>",
        "<a>0A0B</a>",
    ),
    "date": (
        "limit-not-enforced",
        one("type: date, maximum: 2020-02"),
        "<a>2020-02-29</a>",
        "<a>2020-03</a>",
    ),
    "unit": (
        "limit-ignores-unit",
        one("unit: s, maximum: 60"),
        '<a unit="s">60</a>',
        '<a unit="hr">59</a>',
    ),
    "truth": (
        "list-not-enforced",
        one("type: bool, values: [true]"),
        "<a>true</a>",
        "<a>false</a>",
    ),
    "grandchild": ("list-not-enforced", GRANDCHILD, reference("data_to_dark"), reference("other")),
    "required": ("restatement-ignored", family("a: 0..1", "a, b"), A + B, B),
    "choice": ("restatement-ignored", family("choice: [a, b]", "a, c"), A + C, B + C),
    "borrowed list": (
        "borrowed-class-unchecked",
        "classes: {Top: {element: true, members: [sp.Part]}}",
        f"<Part>{PART.format('Fast', 1)}</Part>",
        f"<Part>{PART.format('Fats', 1)}</Part>",
    ),
    "extended rule": (
        "borrowed-class-unchecked",
        "classes: {Top: {element: true, parent: sp.Part}}",
        PART.format("Fast", 5),
        PART.format("Fast", 6),
    ),
}
"""The code, the source, a content of Top that is right, and one that only the loss admits."""


@pytest.mark.parametrize(("code", "source", "right", "wrong"), MENDED.values(), ids=MENDED)
def test_a_loss_is_reported_mended_and_ended(tmp_path, code, source, right, wrong):
    lenders = [(1, LENDER)] if "sp." in source else []
    old = built(tmp_path, source, *lenders, format=1)
    assert (losses(old)[-1], verdicts(old, right, wrong)) == (code, ["ok", "ok"])
    for strict in (fixed(old, tmp_path), built(tmp_path, source, *lenders)):
        assert code not in losses(strict)
        assert verdicts(strict, right, wrong) == ["ok", "error"]


TWICE = one("type: int").replace("classes:", "  other: {name: a, type: real}\nclasses:")
REFUSED = {
    "name": ("duplicate-name", TWICE, "other:"),
    "member": ("repeated-member", one("type: int").replace("[a]", "[a, a]"), "Top:"),
    "text": ("limit-not-enforced", one("type: string, maximum: 5"), "a:"),
    "no unit": ("limit-ignores-unit", one("unit_type: Units_of_Time, maximum: 5"), "a:"),
    "no values": ("enumeration-flag", one("enumerated: true"), "a:"),
    "wider": ("restatement-ignored", family("a", "a: 0..1, b"), "Top:"),
    "new option": ("restatement-ignored", family("choice: [a, b]", "choice: [a, c]"), "Top:"),
}


@pytest.mark.parametrize(("code", "source", "start"), REFUSED.values(), ids=REFUSED)
def test_a_loss_that_no_rule_mends_is_refused_in_format_2(tmp_path, code, source, start):
    old = built(tmp_path, source, format=1)
    assert old.ok
    assert code in losses(old)
    assert [(c, line.split()[0]) for c, line in errors(built(tmp_path, source))] == [
        ("cannot-enforce", start)
    ]


def test_a_list_that_is_not_enumerated(tmp_path):
    source, labels = one("values: [Fast], enumerated: false"), ("<a>Fast</a>", "<a>Slow</a>")
    old = built(tmp_path, source, format=1)
    assert (losses(old), verdicts(old, *labels)) == (["enumeration-flag"], ["ok", "ok"])
    assert verdicts(fixed(old, tmp_path), *labels) == ["ok", "error"]
    assert [code for code, _ in errors(built(tmp_path, source))] == ["cannot-enforce"]


def test_a_boolean_beside_a_value_list(tmp_path):
    source, labels = one("type: bool, nillable: true", "values: [Fast]"), (f"<a {NIL}/>", A)
    old = built(tmp_path, source, format=1)
    assert losses(old) == ["boolean-digits-refused", "nil-refused"]
    assert verdicts(old, *labels) == ["error", "error"]
    assert verdicts(fixed(old, tmp_path), *labels) == ["ok", "error"]
    assert verdicts(built(tmp_path, source), *labels) == ["ok", "ok"]


def test_a_list_of_numbers(tmp_path):
    source, labels = one("type: real, values: [1.0]"), ("<a>1.0</a>", A, "<a>2</a>")
    old = built(tmp_path, source, format=1)
    assert losses(old) == ["numbers-compared-as-text"]
    assert verdicts(old, *labels) == ["ok", "error", "error"]
    assert verdicts(built(tmp_path, source), *labels) == ["ok", "ok", "error"]


def test_a_constant_is_written_out_for_lddtool(tmp_path):
    source = one("type: string").replace("[a]", "[{member: a, constant: CCD}]")
    old = built(tmp_path, source, format=1)
    assert losses(old) == ["lost-by-lddtool"]
    for strict in (fixed(old, tmp_path), built(tmp_path, source)):
        (rule,) = strict.builds[0].dictionary.written.source.rules
        assert (rule.context, losses(strict)) == ("ml:Top/ml:a", [])
        assert verdicts(strict, "<a>CCD</a>", "<a>CMOS</a>") == ["ok", "error"]


def test_each_record_has_a_trial():
    alone = {"boolean-digits-refused", "nil-refused", "numbers-compared-as-text", "lost-by-lddtool"}
    assert {case[0] for case in (*MENDED.values(), *REFUSED.values())} | alone == LOSS_CODES


@pytest.mark.parametrize("attribute", ["type: int", "type: real, nillable: true"])
@pytest.mark.parametrize("least", [0, 1])
def test_a_length_that_every_number_has_is_no_loss(tmp_path, attribute, least):
    source = one(f"{attribute}, minimum_characters: {least}")
    assert losses(built(tmp_path, source, format=1)) == []
    assert built(tmp_path, source).builds[0].dictionary.written.source.rules == ()
