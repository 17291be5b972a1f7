"""Members, occurrences, choices and order."""

import re
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lddc.diff.compare.content import content_changes
from lddc.resolve import Choice, Member, ResolvedClass
from tests.diff.pairs import MANY, OPTIONAL, effects, proven, top
from tests.sources import holds

A, B = holds("a"), holds("b")
MAYBE_A, MAYBE_B = holds("a", occurs=OPTIONAL), holds("b", occurs=OPTIONAL)
ANY = holds("XSAny#", kind="component_of", occurs=MANY)


def choice(*names, occurs=(1, 1)):
    return holds("XSChoice#", *names, occurs=occurs)


@pytest.mark.parametrize(
    ("old", "new", "code", "member"),
    [
        ([A], [A, B], "member-added", "lt:b"),
        ([A, MAYBE_B], [A], "member-removed", "lt:b"),
        ([choice("a", "b", "c")], [choice("a", "b")], "member-removed", "lt:c"),
        ([A, ANY], [A], "member-removed", "*"),
        ([MAYBE_A, MAYBE_B], [MAYBE_B, MAYBE_A], "members-reordered", "lt:a"),
        ([MAYBE_A, B], [A, B], "occurrences-changed", "lt:a"),
        ([holds("a", occurs=MANY)], [holds("a", occurs=(0, 3))], "occurrences-changed", "lt:a"),
        ([MAYBE_A, MAYBE_B], [choice("a", "b", occurs=OPTIONAL)], "choice-changed", "lt:a"),
        ([choice("a", "b")], [A, MAYBE_B], "choice-changed", "lt:a"),
        (
            [choice("a", "b", occurs=MANY)],
            [holds("a", occurs=MANY), holds("b", occurs=MANY)],
            "members-reordered",
            "lt:b",
        ),
    ],
)
def test_breaking(tmp_path, old, new, code, member):
    assert proven(tmp_path, top(*old), top(*new)) == [(code, f"lt:Top/{member}")]


@pytest.mark.parametrize(
    ("old", "new", "codes"),
    [
        ([A], [MAYBE_B, A], ["member-added"]),
        ([A], [choice("a", "b")], ["member-added"]),
        ([A], [A, ANY], ["member-added"]),
        ([A], [holds("a", occurs=MANY)], ["occurrences-changed"]),
        ([A, B], [choice("b", "a", occurs=(2, 2))], ["choice-changed"]),
        ([choice("a", "b")], [MAYBE_B, MAYBE_A], ["choice-changed"] * 2),
        ([choice("a", "b")], [choice("b", "a")], []),
    ],
)
def test_compatible(tmp_path, old, new, codes):
    assert effects(tmp_path, top(*old), top(*new)) == [(code, "compatible") for code in codes]


def test_a_maximum_of_zero_removes_a_member(tmp_path):
    found = proven(tmp_path, top(A, MAYBE_B), top(A, holds("b", occurs=(0, 0))))
    assert found == [("member-removed", "lt:Top/lt:b")]


@st.composite
def contents(draw):
    names, slots = draw(st.permutations("abc"))[: draw(st.integers(1, 3))], []
    while names:
        size = draw(st.integers(1, len(names)))
        occurs = draw(st.sampled_from([(0, 1), (1, 1), (0, None), (1, None), (0, 2), (2, 2)]))
        options = tuple(Member("x", n, "attribute", f"x:{n}", "x:C") for n in names[:size])
        slots.append(Choice(options, *occurs))
        names = names[size:]
    return ResolvedClass("x", "C", tuple(slots))


def words(holder):
    pattern = "".join(
        f"[{''.join(m.name for m in slot.options)}]{{{slot.minimum},{slot.maximum or ''}}}"
        for slot in holder.content
    )
    every = ("".join(word) for size in range(8) for word in product("abc", repeat=size))
    return set(filter(re.compile(pattern).fullmatch, every))


@settings(max_examples=300)
@given(contents(), contents())
def test_a_change_rejects_exactly_the_sequences_that_were_lost(old, new):
    tests = [each.rejects for each in content_changes(old, new, lambda *_: False) if each.rejects]
    before = words(old)
    lost = before - words(new)
    assert bool(tests) == bool(lost)
    assert {w for w in before if any(test([f"x:{n}" for n in w]) for test in tests)} == lost
