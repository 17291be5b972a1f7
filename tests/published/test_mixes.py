"""Published pairs together with YAML format 2, dictionary folders and the public validator."""

from pathlib import Path

import pytest

from lddc import Validator
from tests.harness.projects import label, lddc, lddc_json, source
from tests.published.pairs import element, losses, put, read, simple, top, xsd
from tests.published.test_dependencies import VECTOR, geom
from tests.sources import class_, component, dictionary, write

BASE = """\
format: 2
namespace: base
attributes:
  span: {unit: km, units: [km, m], maximum: 100}
  mode: {values: [Fast, Slow]}
  code: {type: string}
classes:
  Box: {element: true, members: [span, mode, {member: code, constant: ABC}]}
"""
USER = """\
format: 2
namespace: user
classes:
  Crate: {parent: base.Box}
  Top: {element: true, members: [base.Box, Crate, base.mode]}
"""


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def user():
    """A dictionary that borrows from geom, and has one valid label."""
    folder = write(Path("user"), dictionary(class_("Top", component("geom.Vector"))))
    (folder / "test").mkdir()
    geom(Path("pub"))
    assert lddc("template", "user", "--schemas", "pub", "-o", "user/test/a.xml").exit_code == 0
    return folder


def codes(*arguments):
    status, output = lddc_json(*arguments)
    assert status == 0, output
    return [(each["code"], Path(each["file"]).name) for each in output["findings"]]


def test_a_pair_built_from_format_2_does_not_differ_from_its_source():
    Path("base.yaml").write_text(BASE)
    Path("user.yaml").write_text(USER)
    assert lddc("build", "user.yaml", "--dep", "base.yaml", "--im", "1Q00").exit_code == 0
    for name, more in (("base", ()), ("user", ("--dep", "base.yaml"))):
        pair = f"build/1.26.0.0/PDS4_{name.upper()}_1Q00_1000.xsd"
        for versions in ((pair, f"{name}.yaml"), (f"{name}.yaml", pair)):
            status, output = lddc_json("diff", *versions, *more)
            assert (status, output["changes"]) == (0, [])


@pytest.mark.parametrize("command", [["test"], ["build"], ["diff", "user"]])
def test_the_report_names_the_pair_and_a_namesake_that_differs(user, command):
    arguments = (*command, user, "--schemas", "pub", "--schemas", "other")
    rules = geom(Path("other")).with_suffix(".sch")
    assert "schema-shadowed" not in dict(found := codes(*arguments))
    assert "published-dependency" in dict(found)
    rules.write_text(rules.read_text().replace("13", "14"))
    assert ("schema-shadowed", rules.name) in codes(*arguments)


def test_test_warns_of_a_namesake_of_another_namespaces_schema():
    folder = write(Path("own"), source())
    (folder / "test").mkdir()
    (folder / "test/a.xml").write_text(label(other=VECTOR.format(1)))
    geom(Path("pub"))
    other = geom(Path("other"), "1.1.0.0", "1Q00", element("more"))
    found = codes("test", folder, "--schemas", "pub", "--schemas", "other")
    assert ("schema-shadowed", other.name) in found


def test_a_validator_keeps_its_pairs_in_another_working_folder(user, monkeypatch):
    validator = Validator([user], dependencies=["pub"])
    text = (user / "test/a.xml").read_text()
    monkeypatch.chdir(user)
    assert validator.validate(text).valid


def test_a_pair_in_src_has_its_folders_dependencies_and_init_adds_no_source(user):
    assert lddc("build", user, "--schemas", "pub").exit_code == 0
    geom(Path("held/src/dependencies"))
    for suffix in (".xsd", ".sch"):
        name = f"PDS4_LT_1Q00_1000{suffix}"
        Path("build/1.26.0.0", name).rename(Path("held/src", name))
    before = sorted(Path("held/src").iterdir())
    assert lddc("init", "held").exit_code == 0
    assert sorted(Path("held/src").iterdir()) == before
    assert lddc("test", "held").exit_code == 0


def test_a_lone_carriage_return_ends_a_line(tmp_path):
    schema = xsd(top(element("a", "lt:a")), simple("a", "xs:int", totalDigits=2))
    assert [each.position.line for each in losses(read(tmp_path, schema.replace("\n", "\r")))] == [
        3
    ]


def test_the_annotation_of_an_enumeration_is_the_values_meaning(tmp_path):
    note = "<xs:annotation><xs:documentation>The first.</xs:documentation></xs:annotation>"
    listed = simple("a", "xs:token", enumeration=["A", "B"])
    listed = listed.replace('"A"/>', f'"A">{note}</xs:enumeration>')
    lddc("convert", put(tmp_path, xsd(top(element("a", "lt:a")), listed)), "-o", "a.yaml")
    assert "A: The first." in Path("a.yaml").read_text()
