"""Each command that takes a source takes a published pair."""

import pytest

from lddc import read_dictionary
from lddc.emit.core import core_schemas
from lddc.pds import ImVersion, builtin_core
from lddc.published.core import read_core
from lddc.store import SchemaFile, Store
from tests.diff.repositories import commit
from tests.harness.projects import BREAKS_RULE, GOOD, label, lddc, lddc_json, source
from tests.published.pairs import asserts, element, pattern, put, sch, simple, top, xsd
from tests.published.test_dependencies import geom
from tests.sources import CORE_URI, class_, component, dictionary, write


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def published(tmp_path):
    """What the source of the harness's tests gives for an IM version that is not the newest."""
    assert lddc("build", write(tmp_path / "source", source()), "--im", "1K00").exit_code == 0
    return tmp_path / "build/1.20.0.0/PDS4_LT_1K00_1000.xsd"


def changes(*arguments):
    status, output = lddc_json("diff", *arguments)
    return status, [(each["code"], each["effect"]) for each in output["changes"]], output


def test_diff_tells_whether_the_source_accepts_what_is_in_the_archive(published, tmp_path):
    status, found, output = changes(published, "source")
    assert (status, found, output["cores"][0]["im"]) == (0, [], "1.20.0.0")
    write(tmp_path / "source", source().replace(">99<", ">50<"))
    status, found, output = changes(published, "source")
    assert (status, found) == (1, [("limit-changed", "breaking")])
    assert output["changes"][0]["witness"]


def test_diff_does_not_pass_a_rule_on_what_could_not_be_read(tmp_path):
    schema = xsd(top(element("a")), element("loose"))
    old = put(tmp_path / "old", schema)
    new = put(tmp_path / "new", schema, sch(pattern(asserts("lt:loose", ". != 3"))))
    assert changes(old, old)[:2] == (0, [])
    assert changes(old, new)[:2] == (1, [("rule-added", "undecided")])


def test_diff_sees_a_change_in_what_could_not_be_read(tmp_path):
    old, new = (
        put(tmp_path / str(n), xsd(top(element("a", "lt:a")), simple("a", "xs:int", totalDigits=n)))
        for n in (3, 2)
    )
    assert changes(old, new)[:2] == (1, [("not-compared", "undecided")])


def test_diff_sees_that_a_rule_which_never_fired_does_now(tmp_path):
    kinds = builtin_core(ImVersion.parse("1Q00")).facts["values"]["SPICE_Kernel/kernel_type"]
    message = "The attribute kernel_type must be equal to one of the following values 'CK'."
    old, new = (
        put(
            tmp_path / prefix,
            xsd(top(element("kernel_type", "pds:kernel_type"))),
            sch(pattern(asserts(f"lt:Top/{prefix}:kernel_type", f". = {tuple(kinds)}", message))),
        )
        for prefix in ("pds", "lt")
    )
    assert changes(old, new)[:2] == (1, [("not-compared", "undecided")])
    assert changes(new, old)[:2] == (0, [])


def test_diff_reads_a_published_dependency_at_a_revision(tmp_path):
    folder = tmp_path / "user"
    write(folder, dictionary(class_("Top", component("geom.Vector"))))
    path = geom(folder / "src/dependencies/geom")
    commit(folder)
    assert changes(folder, "--against", "HEAD")[:2] == (0, [])
    path.write_text(path.read_text().replace('value="2"', 'value="1"'))
    assert changes(folder, "--against", "HEAD")[:2] == (1, [("not-compared", "undecided")])


def test_tests_name_and_cover_the_rules_of_the_published_schematron(tmp_path):
    members = element("gain") + element("mode", "pds:ASCII_Short_String_Collapsed")
    rules = pattern(asserts("lt:mode", ". != 'Warp'"), asserts("lt:Top", "lt:gain != 7"))
    put(tmp_path / "pair/src", xsd(top(members)), sch(rules))
    (tmp_path / "pair/test").mkdir()
    (tmp_path / "pair/test/good.xml").write_text(label(GOOD))
    (tmp_path / "pair/test/gain_FAIL.xml").write_text(label(BREAKS_RULE, 'rule="top_rule"'))
    status, output = lddc_json("test", "pair", "--coverage")
    covered = [(s["rule"], s["reached"], s["broken"]) for s in output["coverage"]["statements"]]
    assert (status, covered) == (0, [("mode_rule", True, False), ("top_rule", True, True)])
    assert lddc("test", "pair", "--generate", "--fail-under", "100").exit_code == 0


def test_convert_says_which_names_a_source_cannot_hold(tmp_path):
    uri = "http://example.org/kestrel/v3"
    path = put(tmp_path, xsd(top(element("a")), uri=uri), stem="kestrel")
    result = lddc("convert", path, "-o", "back.yaml")
    assert result.exit_code == 0
    assert f'uri = "{uri}"' in result.output
    assert 'file_stem = "kestrel"' in result.output
    assert read_dictionary("back.yaml") == read_dictionary(path)
    template = lddc("template", path).output
    assert f"{uri} https://example.org/kestrel/v3/kestrel.xsd" in template
    assert "kestrel.sch" not in template


def test_the_manual_and_the_schematron_as_the_path(published):
    assert lddc("docs", published.with_suffix(".sch"), "-o", "site").exit_code == 0


def test_a_core_that_is_missing_has_a_stand_in(tmp_path):
    result = lddc("template", put(tmp_path, xsd(top(element("a")), im="1400")))
    assert result.exit_code == 0
    assert "lddc schemas fetch --im 1.4.0.0" in result.output


def test_a_check_cannot_refuse_what_the_engines_load(tmp_path):
    path = put(tmp_path, xsd(top(element("Top", "lt:Top"))))
    status, output = lddc_json("check", path)
    assert status == 0
    assert ("endless-containment", "warning") in [
        (each["code"], each["severity"]) for each in output["findings"]
    ]
    assert "does not build yet" in lddc("convert", path, "-o", "back.yaml").output


def test_another_im_version_than_its_own_is_pointed_out(published):
    assert "published-mismatch" not in lddc("check", published).output
    assert "is for IM 1.20.0.0, not 1.26.0.0" in lddc("check", published, "--im", "1Q00").output


@pytest.mark.parametrize(
    ("schema", "rules", "end", "line", "words"),
    [
        ("<html/>", None, "xsd", 1, "not an XML Schema"),
        (xsd("<xs:element"), None, "xsd", 3, "not well-formed"),
        (xsd(top(element("a", "lt:none"))), None, "xsd", 2, "none"),
        (xsd('<xs:include schemaLocation="more.xsd"/>'), None, "xsd", 2, "xs:include"),
        (xsd(uri=CORE_URI), None, "xsd", 1, "is the PDS4 core"),
        (xsd(top("")), sch("<pattern>"), "sch", 3, "not well-formed"),
        (xsd(top("")), sch(pattern(asserts("lt:Top", "1 +"))), "sch", 2, "do not load"),
        (xsd(top("")), sch(pattern(asserts("lt:Top", "doc('a')"))), "sch", 2, "doc()"),
    ],
)
def test_a_refusal_has_its_reason_and_its_line(tmp_path, schema, rules, end, line, words):
    status, output = lddc_json("check", put(tmp_path, schema, rules))
    first = next(each for each in output["findings"] if each["severity"] == "error")
    assert (status, first["file"][-3:], first["line"]) == (1, end, line)
    assert words in first["message"]


def test_the_core_is_read_for_its_definitions():
    im = ImVersion.parse("1Q00")
    start = b'<xs:complexType name="Alias">'
    note = b"<xs:annotation><xs:documentation>Another name.</xs:documentation></xs:annotation>"
    content = core_schemas(im, Store()).xsd.content.replace(start, start + note)
    core = read_core(SchemaFile("core.xsd", content), builtin_core(im))
    assert core.classes["pds:Alias"].source.definition == "Another name."
    assert "CK" in [each.value for each in core.attributes["pds:kernel_type"].source.domain.values]
