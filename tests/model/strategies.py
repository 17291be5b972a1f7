"""Hypothesis strategies for dictionaries that use every field, with awkward text."""

from typing import get_args

from hypothesis import strategies as st

from lddc import model as m
from lddc.notation.escaping import escape_assignment, escape_expression, escape_message
from lddc.notation.vocabulary import TYPE_WORDS
from lddc.read.layout import LAYOUT

_PIECES = [
    *" \n\t\r:#-?,;|[]{}&*!>'\"%@`\\=<~.+/",
    *("1.10", "010", "No", "null", "true", "2026-01-15", "0x1F", "1e3", "0..1", "---", "..."),
    *(": ", " #", "  ", "\n\n", "\n  ", "]]>", "&lt;", "&amp;", '" role="warning', "XSChoice#"),
    *("é", "°", "\u00a0", "\x85", "\u2028", "\ufeff", "\x7f", "\U0001f52d"),
    *("gain", "Top", "value", "member", "parent", "=SUM(A1)", "word " * 25, "x" * 120),
]
awkward = st.lists(st.sampled_from(_PIECES), min_size=1, max_size=6).map("".join).filter(str.strip)
assignments = awkward | awkward.map(lambda text: f'name="limit" value="{text}"')


def _field(model, slot):
    if slot.choices:
        return st.sampled_from(slot.choices)
    if slot.kind == "flag":
        return st.booleans()
    if slot.kind in ("count", "limit"):
        return st.integers(0, 3) | (st.none() if slot.kind == "limit" else st.nothing())
    if slot.field == "associations":
        return st.one_of(*map(parts, get_args(m.AnyAssociation)))
    if slot.kind != "text":
        return parts(slot.kind)
    if slot.field == "data_type":
        return awkward.filter(lambda text: text.strip() not in TYPE_WORDS)
    if slot.field == "assignments":
        return assignments.map(m.base.tidy_line).map(escape_assignment)
    if slot.field in ("context", "test", "message"):
        escape = escape_message if slot.field == "message" else escape_expression
        return awkward.map(m.base.tidy_line).map(escape)
    if model is m.Association and slot.field == "references":
        return awkward.filter(lambda text: text.strip()[-1] not in "0123456789*")
    return awkward


def parts(model):
    """Any part of this kind with text in every field that Ingest_LDD requires."""
    required, optional = {}, {}
    for slot in LAYOUT[model]:
        value = _field(model, slot)
        if slot.many:
            value = st.lists(value, min_size=1, max_size=2)
        (optional if slot.need == "optional" else required).setdefault(slot.field, value)
    optional = {field: value for field, value in optional.items() if field not in required}
    return st.fixed_dictionaries(required, optional=optional).map(lambda fields: model(**fields))


dictionaries = parts(m.Dictionary)
