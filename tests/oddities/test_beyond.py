"""What `convert` says that LDDTool cannot build."""

import pytest

from lddc.compiler import compile_path
from lddc.oddities.beyond import beyond_lddtool
from tests.oddities.trials import built

LENDER = (1, "attributes: {x: {type: int}}\nclasses: {Part: {element: true, members: [x]}}")


def top(members="a", more="element: true", name="Top", attribute="a"):
    holder = f"{name}: {{{more}, members: [{members}]}}"
    return f"attributes: {{{attribute}: {{type: int}}}}\nclasses: {{{holder}}}\n"


@pytest.mark.parametrize(
    ("source", "subjects"),
    [
        (top("a, sp.Part, pds.name, pds.External_Reference"), []),
        (top(more="element: true, parent: sp.Part"), ["Top"]),
        (top("a, sp.x"), ["x"]),
        (top("ml.a"), ["ml.a"]),
        (top("a, 'sp:Part'"), ["sp:Part"]),
        (top("a, XSAny#: 0..*"), ["Top"]),
        (top("a, pds.Internal_Reference"), ["Top"]),
        (top("a, pds.Internal_Reference") + "rules: [{within: Top, reference_types: is}]", []),
        (top(more="element: false"), ["Top"]),
        (top(name="top"), ["top"]),
        (top(name="Our_Mission_Area"), ["Our_Mission_Area"]),
        (top("Gain", attribute="Gain"), ["Gain"]),
        (top("local_identifier", attribute="local_identifier"), ["local_identifier"]),
        (top() + "rules: [{context: 'sp:Part', test: 'sp:x > 1', message: Low.}]", []),
        (top() + "rules: [{context: 'geom:Geometry', test: '*', message: Empty.}]", ["geom"]),
    ],
)
def test_each_obstacle_is_named_at_its_line(tmp_path, source, subjects):
    (build,) = built(tmp_path, source, LENDER, format=1).builds
    findings = list(beyond_lddtool(build.dictionary))
    assert [each.subject for each in findings] == subjects
    assert all(each.line > 3 for each in findings)


@pytest.mark.parametrize("header", ["type: Mission", "type: Discipline\nversion: 2.0.0.0"])
def test_a_dependency_with_another_form_of_uri_cannot_be_imported(tmp_path, header):
    (tmp_path / "lt.yaml").write_text(f"format: 1\nnamespace: lt\n{header}\n{LENDER[1]}")
    (tmp_path / "mvn.yaml").write_text(f"format: 2\nnamespace: mvn\n{top('a, lt.Part')}")
    (build,) = compile_path(tmp_path / "mvn.yaml", ["1Q00"], [tmp_path / "lt.yaml"]).builds
    assert [each.subject for each in beyond_lddtool(build.dictionary.written)] == ["lt"]
