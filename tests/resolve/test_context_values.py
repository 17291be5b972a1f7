"""Value lists for what is inside a borrowed class."""

import pytest

from lddc.compiler import compile_path
from lddc.sample import smallest_label
from tests.sources import attribute, class_, component, dictionary, holds, tags, write

BASE = dictionary(
    attribute("tag", "ASCII_Short_String_Collapsed"),
    class_("Inner", holds("tag"), element=False),
    class_("Box", holds("tag"), component("Inner")),
    namespace="geom",
    type="Discipline",
)


def built(folder, *lists):
    body = tags(namespace_id="geom", class_name="Box", minimum_occurrences=1, maximum_occurrences=1)
    for path, value in lists:
        entry = tags(value=value, value_meaning="One setting.")
        one = tags(attribute_name="tag", attribute_relative_xpath=path, DD_Permissible_Value=entry)
        body += tags(DD_Context_Value_List=one)
    source = write(folder / "lt", dictionary(class_("Top", tags(DD_Associate_External_Class=body))))
    result = compile_path(source, ["1Q00"], [write(folder / "geom", BASE)])
    return result.builds[0].dictionary, [each.code for each in result.findings]


def lists_of(resolved):
    return {each.attribute: each.values for each in resolved.classes["lt:Top"].context_values}


@pytest.mark.parametrize(
    ("path", "inner", "codes"),
    [
        ("geom:Box/geom:tag", "geom:tag", []),
        ("tag", "geom:tag", []),
        ("geom:Other/geom:tag", "geom:tag", ["ignored-content"]),
        *(
            (path, "geom:Inner/geom:tag", [])
            for path in ("geom:Box/geom:Inner/geom:tag", "./Inner/tag", "lt:Top/Box/geom:Inner")
        ),
    ],
)
def test_the_path_says_which_element_is_meant(tmp_path, path, inner, codes):
    resolved, found = built(tmp_path, (path, "A"))
    assert (lists_of(resolved), found) == ({inner: ("A",)}, codes)
    assert f"lt:Top/geom:Box/{inner}" in [rule.context for rule in resolved.rules]


def test_lists_for_one_element_are_merged_and_samples_keep_to_them(tmp_path):
    resolved, _ = built(tmp_path, ("tag", "A"), ("Inner/tag", "C"), ("tag", "B"))
    assert lists_of(resolved) == {"geom:tag": ("A", "B"), "geom:Inner/geom:tag": ("C",)}
    _, top = smallest_label(resolved, "lt:Top")
    assert [each.text for each in top.iter("{*}tag")] == ["A", "C"]


def test_format_2_writes_both_kinds_as_rules(tmp_path):
    (tmp_path / "lt.yaml").write_text("""format: 2
namespace: lt
classes:
  Top:
    definition: Settings that belong together.
    element: true
    members:
      - namespace: geom
        class_name: Box
        value_lists:
          - {attribute: tag, values: [A]}
          - {attribute: tag, values: [B]}
          - {attribute: tag, relative_xpath: Inner/tag, values: [C]}
""")
    result = compile_path(tmp_path / "lt.yaml", ["1Q00"], [write(tmp_path / "geom", BASE)])
    rules = result.builds[0].dictionary.written.rules
    assert sorted((rule.context, rule.statements[0].test) for rule in rules) == [
        ("lt:Top/geom:Box/geom:Inner/geom:tag", ". = ('C')"),
        ("lt:Top/geom:Box/geom:tag", ". = ('A', 'B')"),
    ]
