"""What IM 1.27 adds to Ingest_LDD, and what a core after it may add."""

import pytest
from click.testing import CliRunner

from lddc import model as m
from lddc import write_dictionary
from lddc.cli import main
from lddc.compiler import compile_path
from lddc.emit.core import core_schemas
from lddc.pds import builtin_versions
from lddc.read.sources import read_source
from lddc.store import Store
from tests.sources import attribute, class_, compiled, dictionary, holds, reported, rule, write

PARTS = (attribute("gain"), class_("Top", holds("gain")))
HISTORY = (
    "<Modification_History><Modification_Detail><modification_date>2026-01-15</modification_date>"
    "<version_id>1.10</version_id><description>Gain &amp; more.</description>"
    "</Modification_Detail></Modification_History>\n"
)


def statement_with(element):
    return rule("lt:Top", "lt:gain > 5").replace("</rule_message>", f"</rule_message>{element}")


@pytest.mark.parametrize(
    ("text", "role", "codes"),
    [("Warning", "warning", []), ("Error", None, []), ("severe", None, ["ignored-content"])],
)
def test_rule_role_gives_a_statement_its_severity(tmp_path, text, role, codes):
    result = compiled(tmp_path, *PARTS, statement_with(f"<rule_role>{text}</rule_role>"))
    assert [each.code for each in result.findings] == codes
    assert result.builds[0].dictionary.rules[0].statements[0].role == role


def test_a_dependency_may_use_both(tmp_path):
    parts = HISTORY, *PARTS, statement_with("<rule_role>Warning</rule_role>")
    base = write(tmp_path / "base", dictionary(*parts))
    user = write(tmp_path / "user", dictionary(*PARTS, namespace="geom", type="Discipline"))
    result = compile_path(user, ["1Q00"], [base])
    lender = result.builds[0].stack[0]
    assert b"Version 1.10, 2026-01-15:\nGain &amp; more." in lender.xsd.content
    assert b'role="warning"' in lender.schematron.content


def test_both_survive_conversion(tmp_path):
    parts = HISTORY, *PARTS, statement_with("<rule_role>Warning</rule_role>")
    source = first = compiled(tmp_path, *parts).builds[0].dictionary.source
    for name in ("a.yaml", "b.xml"):
        write_dictionary(source, tmp_path / name, strict=False)
        source = read_source(tmp_path / name, [])
    detail = m.Modification(date="2026-01-15", version="1.10", description="Gain & more.")
    assert source == first and source.history.details == (detail,)
    assert "history:\n  - " in (tmp_path / "a.yaml").read_text()


@pytest.fixture
def later_core(tmp_path):
    """The newest core as IM 1.35, in which a statement may have a rule_note."""
    newest, folder = builtin_versions()[-1], tmp_path / "core"
    core = core_schemas(newest, Store())
    start = b'<xs:complexType name="DD_Rule_Statement">'
    before, _, after = core.xsd.content.partition(start)
    note = b'<xs:element name="rule_note" type="pds:comment" minOccurs="0"/></xs:sequence>'
    xsd = before + start + after.replace(b"</xs:sequence>", note, 1)
    folder.mkdir()
    for suffix, content in (("xsd", xsd), ("sch", core.schematron.content)):
        content = content.replace(str(newest).encode(), b"1.35.0.0")
        (folder / f"PDS4_PDS_1Z00.{suffix}").write_bytes(content)
    return folder


def test_an_element_that_an_added_core_declares_is_passed_over(tmp_path, later_core):
    source = write(tmp_path, dictionary(*PARTS, statement_with("<rule_note>Why.</rule_note>")))
    assert reported(compile_path(source)) == [("unknown-element", 6)]
    result = compile_path(source, store=Store([later_core]))
    assert result.ok and reported(result) == [("later-element", 6)]
    assert result.builds[0].dictionary.source.rules[0].statements[0].values == ()
    arguments = ["convert", source, "-o", tmp_path / "a.yaml", "--schemas", later_core]
    converted = CliRunner().invoke(main, list(map(str, arguments)))
    assert converted.exit_code == 0 and "later-element" in converted.output


def test_it_is_still_an_error_in_another_parent(tmp_path, later_core):
    source = write(tmp_path, dictionary("<rule_note>Why.</rule_note>", *PARTS))
    assert reported(compile_path(source, store=Store([later_core]))) == [("unknown-element", 2)]
