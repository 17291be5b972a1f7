"""References, choices, borrowing and inheritance."""

import pytest

from lddc.compiler import compile_path
from lddc.resolve import Choice, Wildcard
from tests.sources import (
    attribute,
    class_,
    compiled,
    component,
    dictionary,
    holds,
    parent,
    reported,
    tags,
    write,
)

ABC = attribute("a") + attribute("b") + attribute("c")


def shape(particle):
    if isinstance(particle, Wildcard):
        name = "any"
    else:
        name = (
            "|".join(o.element for o in particle.options)
            if isinstance(particle, Choice)
            else particle.element
        )
    return name, particle.minimum, particle.maximum


def resolved(tmp_path, *parts, **options):
    compilation = compiled(tmp_path, *parts, **options)
    assert compilation.ok, compilation.findings
    return compilation.builds[0].dictionary


def content(dictionary, name="Top"):
    return [shape(particle) for particle in dictionary.classes[f"lt:{name}"].content]


def rules(dictionary):
    return {rule.context: rule.statements[0].test for rule in dictionary.rules}


@pytest.mark.parametrize("identifier", ["g", "lt.g", "lt:g"])
@pytest.mark.parametrize("reference", ["g", "lt.g", "lt:g"])
def test_references_match_with_or_without_a_prefix(tmp_path, identifier, reference):
    compilation = compiled(
        tmp_path, attribute("gain", id=identifier), class_("Top", holds(reference))
    )
    assert reported(compilation) == []
    assert content(compilation.builds[0].dictionary) == [("lt:gain", 1, 1)]


@pytest.mark.parametrize(
    ("association", "advice"),
    [
        (holds("gian"), "'gain' (line 2)"),
        (holds("description"), "'pds.description'"),
        (holds("pds.descripton"), "'pds.description'"),
        (component("gain"), "attribute_of"),
        (holds("pds.Internal_Reference"), "component_of"),
        (component("geom.Vector"), "--dep"),
    ],
)
def test_an_unknown_reference_says_what_to_do(tmp_path, association, advice):
    (finding,) = compiled(
        tmp_path,
        attribute("gain"),
        class_("Top", association, holds("gain", occurs=(1, 1)) * ("gian" not in association)),
    ).findings
    assert (finding.code, finding.line) == ("unknown-reference", 4)
    assert advice in finding.help


def test_a_name_in_place_of_an_identifier_must_be_unique(tmp_path):
    top = class_("Top", holds("gain"))
    assert reported(compiled(tmp_path, attribute("gain", id="g"), top)) == [
        ("reference-by-name", 4)
    ]
    both = attribute("gain", id="g"), attribute("gain", id="h")
    assert ("ambiguous-reference", 5) in reported(compiled(tmp_path, *both, top))


def test_a_choice_takes_the_references_after_its_marker(tmp_path):
    top = class_("Top", holds("a", "XSChoice#", "b", "c", occurs=(0, 2)), component("XSAny#"))
    assert content(resolved(tmp_path, ABC, top)) == [
        ("lt:a", 0, 2),
        ("lt:b|lt:c", 0, 2),
        ("any", 1, 1),
    ]


def test_borrowed_elements_keep_the_core_prefix_only_if_global(tmp_path):
    top = class_(
        "Top", holds("pds.local_identifier", "pds.kernel_type"), component("pds.External_Reference")
    )
    new, old = resolved(tmp_path, top), resolved(tmp_path, top, im=["1800"])
    assert [name for name, *_ in content(new)] == [
        "pds:local_identifier",
        "lt:kernel_type",
        "pds:External_Reference",
    ]
    assert content(old)[0][0] == "lt:local_identifier"
    assert "'SPK'" in rules(new)["lt:Top/lt:kernel_type"]


def test_a_borrowed_core_class_keeps_its_value_lists(tmp_path):
    dictionary = resolved(tmp_path, class_("Top", component("pds.Target_Identification")))
    assert "'Planet'" in rules(dictionary)["lt:Top/lt:Target_Identification/pds:type"]


def test_a_context_value_list_reaches_subclasses(tmp_path):
    values = tags(
        DD_Permissible_Value=tags(value="top_to_kernel", value_meaning="The kernel used.")
    )
    listed = tags(attribute_name="reference_type", attribute_relative_xpath="x") + values
    external = tags(
        namespace_id="pds",
        class_name="Internal_Reference",
        minimum_occurrences=1,
        maximum_occurrences=1,
        DD_Context_Value_List=listed,
    )
    base = class_("Base", tags(DD_Associate_External_Class=external), abstract=True)
    top = class_("Top", parent("Base"))
    assert rules(resolved(tmp_path, base, top)) == {
        "lt:Top/pds:Internal_Reference/pds:reference_type": ". = ('top_to_kernel')"
    }
    misspelt = compiled(tmp_path, base.replace(">reference_type<", ">reference_typ<"), top)
    assert ("ignored-content", 2) in reported(misspelt)


def test_an_attribute_that_its_dependency_never_uses_gets_a_type(tmp_path):
    write(tmp_path / "src/dependencies/geom", dictionary(attribute("range"), namespace="geom"))
    write(tmp_path, dictionary(class_("Top", holds("geom.range"))))
    assert list(compile_path(tmp_path).builds[0].dictionary.attributes) == ["lt:range"]


BASE = class_("Base", holds("a", occurs=(0, "*")), component("Part", occurs=(0, 3)), abstract=True)
PART = class_("Part", holds("b", "c"), element=False)


@pytest.mark.parametrize(
    ("own", "derivation", "expected"),
    [
        ([], "restriction", [("lt:a", 0, None), ("lt:Part", 0, 3)]),
        ([holds("a")], "restriction", [("lt:a", 1, 1), ("lt:Part", 0, 3)]),
        ([holds("b")], "extension", [("lt:a", 0, None), ("lt:Part", 0, 3), ("lt:b", 1, 1)]),
        (
            [holds("b"), component("Part")],
            "both",
            [("lt:a", 0, None), ("lt:Part", 1, 1), ("lt:b", 1, 1)],
        ),
    ],
)
def test_inheritance(tmp_path, own, derivation, expected):
    dictionary = resolved(tmp_path, ABC, class_("Top", *own, parent("Base")), BASE, PART)
    assert dictionary.classes["lt:Top"].derivation == derivation
    assert content(dictionary) == expected


def test_a_parent_in_another_namespace_is_extended(tmp_path):
    dictionary = resolved(tmp_path, class_("Top", parent("pds.External_Reference")))
    assert dictionary.classes["lt:Top"].derivation == "extension"
    assert content(dictionary)[1] == ("pds:reference_text", 1, 1)


@pytest.mark.parametrize(
    ("associations", "expected"),
    [
        ([parent("Base"), holds("a"), holds("b")], ("restatement-ignored", 7)),
        ([parent("Base"), component("Part", occurs=(0, 4))], ("bad-restriction", 7)),
        ([parent("Part"), parent("Base")], ("several-parents", 6)),
        ([parent("Top")], ("parent-cycle", 6)),
        ([parent("Base"), holds("b", occurs=(2, 1))], ("occurrences-cross", 7)),
        ([parent("Base"), holds("b", "XSChoice#")], ("empty-choice", 7)),
        ([parent("Base"), holds("b", occurs=(0, 1)), holds("b")], ("repeated-member", 8)),
        (
            [parent("Base"), holds("b", occurs=(0, 1)), holds("XSChoice#", "b", "c")],
            ("ambiguous-content", 8),
        ),
        (
            [
                parent("Base"),
                component("XSAny#", occurs=(0, 1)),
                component("pds.External_Reference"),
            ],
            ("ambiguous-content", 8),
        ),
    ],
)
def test_faults_of_associations(tmp_path, associations, expected):
    assert reported(compiled(tmp_path, ABC, class_("Top", *associations), BASE, PART)) == [expected]


def test_one_element_name_cannot_have_two_types(tmp_path):
    top = class_("Top", holds("name"), holds("pds.name"))
    assert reported(compiled(tmp_path, attribute("name"), top)) == [("ambiguous-content", 5)]


def test_a_long_line_of_ancestors_is_resolved(tmp_path):
    line = [class_(f"C{n}", parent(f"C{n + 1}"), element=not n) for n in range(1200)]
    dictionary = resolved(
        tmp_path, attribute("a"), *line, class_("C1200", holds("a"), abstract=True)
    )
    assert content(dictionary, "C0") == [("lt:a", 1, 1)]


def test_a_borrowed_attribute_never_takes_the_type_of_an_own_one(tmp_path):
    write(
        tmp_path / "src/dependencies/geom",
        dictionary(attribute("x", "ASCII_LID"), namespace="geom"),
    )
    write(
        tmp_path, dictionary(attribute("x"), class_("A", holds("x")), class_("B", holds("geom.x")))
    )
    assert reported(compile_path(tmp_path)) == [("name-clash", 6)]


def test_a_wildcard_beside_other_references_is_optional(tmp_path):
    top = class_("Top", holds("XSChoice#", "a", "b", "XSAny#"), holds("c"))
    assert content(resolved(tmp_path, ABC, top))[1] == ("any", 0, None)


@pytest.mark.parametrize("added", ["", holds("b")])
def test_a_restated_member_keeps_its_constant(tmp_path, added):
    base = class_("Base", holds("a", constant_value=1), abstract=True)
    dictionary = resolved(tmp_path, ABC, base, class_("Top", parent("Base"), holds("a"), added))
    assert rules(dictionary)["lt:Top/lt:a"] == ". = ('1')"


def test_a_number_listed_twice_loses_its_limits_as_in_lddtool_but_not_silently(tmp_path):
    compilation = compiled(
        tmp_path, attribute("a", minimum_value=1), class_("Top", holds("a", "a"))
    )
    assert reported(compilation) == [("limit-not-enforced", 2), ("repeated-member", 4)]
    assert not any(compilation.builds[0].dictionary.attributes["lt:a"].facets)


def test_a_missing_dependency_is_reported_once(tmp_path):
    top = class_("Top", component("geom.Vector"), holds("geom.range"))
    assert reported(compiled(tmp_path, top)) == [("unknown-reference", 3)]
