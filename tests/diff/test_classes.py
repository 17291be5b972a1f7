"""Flags, names, inheritance, dependencies and namespaces."""

import pytest

from lddc.compiler import compile_path
from lddc.diff import diff_dictionaries
from tests.diff.pairs import MANY, OPTIONAL, effects, folders, is_valid, proven, single, top
from tests.sources import attribute, class_, component, dictionary, holds, parent, rule, write

A = attribute("a")


@pytest.mark.parametrize(
    ("other", "code"),
    [
        ([class_("Other", holds("a"), element=False)], "element-flag-changed"),
        ([class_("Other", holds("a"), abstract=True)], "abstract-flag-changed"),
        ([class_("Another", holds("a"))], "class-renamed"),
        ([], "class-removed"),
    ],
)
def test_losing_a_global_element(tmp_path, other, code):
    old = [*single(), class_("Other", holds("a"))]
    assert proven(tmp_path, old, [*single(), *other]) == [(code, "lt:Other")]


def test_a_renamed_class_is_one_change_for_all_that_hold_it(tmp_path):
    def parts(name):
        holders = (class_(each, component(name)) for each in ("One", "Two"))
        return [A, class_(name, holds("a"), element=False), *holders]

    assert proven(tmp_path, parts("Part"), parts("Piece")) == [("class-renamed", "lt:Part")]


def test_a_renamed_attribute(tmp_path):
    new = [attribute("b"), class_("Top", holds("b"))]
    assert proven(tmp_path, single(), new) == [("member-renamed", "lt:Top/lt:a")]


def family(*members, base="Base"):
    children = (class_(f"Child{n}", parent(base), holds("c")) for n in range(30))
    return [*top(holds("c"))[:3], class_(base, *members, abstract=True), *children]


def test_an_inherited_change_is_reported_once_for_the_parent(tmp_path):
    found = proven(tmp_path, family(holds("a")), family(holds("a"), holds("b")))
    assert found == [("member-added", "lt:Base/lt:b")]


def test_renaming_a_mere_parent_breaks_nothing(tmp_path):
    found = effects(tmp_path, family(holds("a")), family(holds("a"), base="Root"))
    assert found == [("class-renamed", "compatible")]


def test_a_class_that_no_label_can_hold_breaks_nothing(tmp_path):
    def parts(most, *members):
        spare = class_("Spare", holds("z"), *members, element=False)
        return [*single(), attribute("z", maximum_value=most), spare]

    found = effects(tmp_path, parts(9), parts(1, holds("a")))
    assert found == [("limit-changed", "compatible"), ("member-added", "compatible")]


def test_identifiers_and_the_order_of_definitions_do_not_count(tmp_path):
    old = [A, class_("Top", holds("a")), rule("lt:Top", "lt:a>0"), rule("lt:a", ". != 3")]
    new = [
        class_("Top", holds("first"), id="top"),
        attribute("a", id="first").replace("that the", "that\n    the"),
        rule("lt:a", ".!=3").replace("the_rule", "other"),
        rule("lt:Top", "( lt:a > 0 )"),
    ]
    assert effects(tmp_path, old, new) == []


def test_a_reworded_definition_is_documentation(tmp_path):
    new = [each.replace("detector", "camera") for each in single()]
    assert effects(tmp_path, single(), new) == [("documentation-changed", "documentation")]


def test_a_moved_namespace_is_not_the_reason_for_other_witnesses(tmp_path):
    old = [*single(maximum_value=9), rule("lt:Top", "lt:a != 3")]
    new = [*single(maximum_value=8), rule("lt:Top", "lt:a != 3"), rule("lt:Top", "lt:a = lt:a")]
    paths = folders(tmp_path, old, new, ("1.0.0.0", "2.0.0.0"))
    changes = {each.code: each for each in diff_dictionaries(*paths).changes}
    assert changes.keys() == {"namespace-changed", "limit-changed", "rule-added"}
    assert not is_valid(paths[1], changes["namespace-changed"].witness)
    assert "<lt:a>9</lt:a>" in changes["limit-changed"].witness
    assert (changes["rule-added"].effect, changes["rule-added"].witness) == ("undecided", None)


def test_another_namespace_id(tmp_path):
    paths = [write(tmp_path / id, dictionary(*single(), namespace=id)) for id in ("aa", "bb")]
    (change,) = diff_dictionaries(*paths).changes
    assert (change.code, bool(change.witness)) == ("namespace-changed", True)


def test_a_fault_earlier_in_the_class_does_not_hide_the_reason(tmp_path):
    old = [attribute("b"), *single(maximum_value=9)]
    new = [attribute("b"), single(maximum_value=8)[0], class_("Top", holds("b"), holds("a"))]
    found = proven(tmp_path, old, new)
    assert found == [("limit-changed", "lt:a"), ("member-added", "lt:Top/lt:b")]


def library(*more, most=9, element=True, spare=True, version="1.0.0.0"):
    parts = [attribute("x", maximum_value=most), class_("Lent", holds("x"), element=element)]
    parts += [class_("Spare", holds("x"))] if spare else []
    return dictionary(*parts, *more, namespace="dep", type="Discipline", version=version)


def borrowing(tmp_path, new_library, association=None):
    parts = [class_("Top", association or component("dep.Lent", occurs=OPTIONAL))]
    for name, text in (("old", library()), ("new", new_library)):
        write(tmp_path / name / "src" / "dependencies" / "dep", text)
    return parts, parts


@pytest.mark.parametrize(
    ("new_library", "expected"),
    [
        (library(most=8), ("limit-changed", "dep:x")),
        (library(element=False), ("member-renamed", "lt:Top/dep:Lent")),
        (library(rule("dep:Lent", "dep:x != 4")), ("rule-added", "the_rule")),
        (library(version="2.0.0.0"), ("namespace-changed", "dep")),
    ],
    ids=["limit", "prefix", "rule", "uri"],
)
def test_a_change_in_what_is_borrowed(tmp_path, new_library, expected):
    assert proven(tmp_path, *borrowing(tmp_path, new_library)) == [expected]


def test_a_change_in_what_a_wildcard_lets_in(tmp_path):
    versions = borrowing(tmp_path, library(spare=False), component("XSAny#", occurs=MANY))
    assert proven(tmp_path, *versions) == [("element-flag-changed", "dep:Spare")]


@pytest.mark.parametrize(
    "new_library", [library(spare=False), library(rule("dep:Spare", "false()"))], ids=["a", "b"]
)
def test_a_change_in_what_is_not_borrowed_is_only_a_warning(tmp_path, new_library):
    comparison = diff_dictionaries(*folders(tmp_path, *borrowing(tmp_path, new_library)))
    assert comparison.changes == ()
    assert [each.code for each in comparison.findings] == ["dependency-breaks"]


def test_labels_that_use_the_dependency_directly_are_still_a_breaking_change(tmp_path):
    paths = folders(tmp_path, *borrowing(tmp_path, library(spare=False)))
    (change,) = diff_dictionaries(*(each / "src/dependencies/dep" for each in paths)).changes
    (label := tmp_path / "label.xml").write_text(change.witness)
    (change,) = diff_dictionaries(*paths, labels=[label]).changes
    assert (change.code, change.breaking, change.labels) == ("labels-broken", True, (str(label),))


def test_a_published_copy_of_the_old_namespace_hides_nothing(tmp_path):
    paths = folders(tmp_path, single(), single(), ("1.0.0.0", "2.0.0.0"))
    compile_path(paths[0]).write(tmp_path / "published")
    (change,) = diff_dictionaries(*paths, schemas=[*(tmp_path / "published").iterdir()]).changes
    assert (change.code, bool(change.witness)) == ("namespace-changed", True)
