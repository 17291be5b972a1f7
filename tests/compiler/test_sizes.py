"""Dictionaries of an extreme shape are either handled, or meet a stated limit."""

import pytest

from lddc.check import classes
from lddc.resolve import inheritance
from tests.harness.projects import lddc
from tests.sources import attribute, class_, compiled, component, dictionary, holds, parent, write


def codes(compilation):
    return [(each.code, each.subject) for each in compilation.findings]


def test_the_work_on_nested_classes_grows_with_their_number(tmp_path, monkeypatch):
    looked_at, blockers = [], classes._blockers
    monkeypatch.setattr(
        classes, "_blockers", lambda *given: looked_at.append(1) or blockers(*given)
    )
    chain = [class_(f"C{n}", component(f"C{n + 1}"), element=not n) for n in range(300)]
    assert compiled(tmp_path, attribute("a"), *chain, class_("C300", holds("a"))).ok
    assert len(looked_at) <= 2 * 301


@pytest.mark.parametrize("last", [4, 5, 40])
def test_what_is_inherited_has_a_limit(tmp_path, monkeypatch, last):
    monkeypatch.setattr(inheritance, "MOST_INHERITED", 1 + 2 + 3 + 4)
    parts = [attribute(f"a{n}") for n in range(last + 1)]
    parts += [class_("C0", holds("a0"), element=False)]
    parts += [class_(f"C{n}", parent(f"C{n - 1}"), holds(f"a{n}")) for n in range(1, last + 1)]
    assert codes(compiled(tmp_path, *parts)) == [("too-much-inherited", "C5")] * (last > 4)


def test_a_label_is_checked_against_a_long_line_of_parents(tmp_path):
    names = [f"a{n}" for n in range(260)]
    line = [
        class_(f"C{n}", *([parent(f"C{n - 1}")] if n else []), holds(name), element=n == 259)
        for n, name in enumerate(names)
    ]
    write(tmp_path, dictionary(*map(attribute, names), *line))
    assert "The label is valid." in lddc("template", tmp_path).stderr


@pytest.mark.parametrize(
    ("count", "least", "is_refused"), [(3, 0, False), (4, 0, True), (5, 1, False), (6, 1, True)]
)
def test_a_class_has_a_limit_of_size(tmp_path, monkeypatch, count, least, is_refused):
    monkeypatch.setattr(classes, "MOST_OPTIONAL", 3)
    monkeypatch.setattr(classes, "MOST_MEMBERS", 5)
    names = [f"a{n}" for n in range(count)]
    top = class_("Top", *(holds(name, occurs=(least, 1)) for name in names))
    found = codes(compiled(tmp_path, *map(attribute, names), top))
    assert found == [("class-too-large", "Top")] * is_refused


def test_the_template_of_a_choice_grows_with_its_options(tmp_path):
    sizes = []
    for count in (100, 200):
        names = [f"a{n:03}" for n in range(count)]
        write(
            tmp_path, dictionary(*map(attribute, names), class_("Top", holds("XSChoice#", *names)))
        )
        text = lddc("template", tmp_path).stdout
        assert all(f"<lt:{name}>" in text for name in names)
        sizes.append(len(text))
    assert sizes[1] < 2.1 * sizes[0]


@pytest.mark.parametrize("pattern", ["a{1000000000}", "((a{1000}){1000}){1000}"])
def test_a_value_that_would_be_too_long_meets_a_stated_limit(tmp_path, pattern):
    text = attribute("a", "UTF8_Text_Preserved", pattern=pattern)
    result = lddc("template", write(tmp_path, dictionary(text, class_("Top", holds("a")))))
    assert (result.exit_code, "up to 100,000 characters" in result.stderr) == (0, True)
