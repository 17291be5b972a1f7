"""Which files a label is checked against, and that no way of choosing them passes a bad label."""

import json
import logging
from pathlib import Path

import pytest
from click.testing import CliRunner

import lddc
from lddc.api.labels import builtin_core
from lddc.cli import main
from lddc.pds import ImVersion
from lddc.store import Store
from tests.store.test_search import catalog, put
from tests.validate.archive import DEMO, PDS, product
from tests.validate.samples import schematron, xsd

STEM = "PDS4_DEMO_1Q00_1000"
BY_URL = {"models": [f"{DEMO}/{STEM}.sch"], "locations": f"{DEMO} {DEMO}/{STEM}.xsd"}
CAMERA = "<d:Camera><d:gain>{}</d:gain></d:Camera>".format
LOWERED = [
    f"--level={code}=warning"
    for code in ("bad-schema-hint", "schema-version-mismatch", "im-version-mismatch")
]


def publish(stem, limit=9, kind="long"):
    """A dictionary whose rule allows a gain up to `limit`."""
    members = f'<xs:sequence><xs:element name="gain" type="xs:{kind}"/></xs:sequence>'
    camera = f'<xs:element name="Camera"><xs:complexType>{members}</xs:complexType></xs:element>'
    rule = f'<rule context="demo:gain"><assert test="number(.) &lt;= {limit}"/></rule>'
    rules = schematron(f'<ns prefix="demo" uri="{DEMO}"/><pattern>{rule}</pattern>')
    put(Path(f"{stem}.xsd"), xsd(camera, uri=DEMO).content.decode())
    put(Path(f"{stem}.sch"), rules.content.decode())


def by_path(stem):
    return {"models": [f"{stem}.sch"], "locations": f"{DEMO} {stem}.xsd"}


@pytest.fixture(autouse=True)
def workspace(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    publish(f"schemas/{STEM}")


def run(text, *arguments):
    put(Path("labels/a.xml"), text)
    result = CliRunner().invoke(main, ["validate", "labels", "--format=json", *arguments])
    return result.exit_code, json.loads(result.stdout)


def verdict(text, *arguments):
    status, output = run(text, *arguments)
    (label,) = output["labels"]
    assert label["valid"] == (status == 0)
    return status, [f"{each['severity']} {each['code']}" for each in label["findings"]]


def test_a_path_means_that_file_and_a_different_namesake_is_told_of_once():
    publish(f"labels/{STEM}", limit=5)
    text = product(**by_path(STEM), area=CAMERA(7))
    put(Path("labels/b.xml"), text)
    status, output = run(text, "--schemas", "schemas")
    assert status == 1
    assert [(each["code"], each["file"]) for each in output["findings"]] == [
        ("schema-shadowed", f"labels/{STEM}.sch")
    ]
    assert f"labels/{STEM}.sch" in output["labels"][1]["schemas"]
    assert sorted(output["labels"][0]["schemas"]) == sorted(output["schemas"])


def test_line_ends_do_not_make_a_namesake_different():
    original = Path(f"schemas/{STEM}.sch")
    original.write_bytes(original.read_bytes() + b"\n")
    Path("other").mkdir()
    Path(f"other/{STEM}.sch").write_bytes(original.read_bytes().replace(b"\n", b"\r\n"))
    assert run(product(**BY_URL), "--schemas=schemas", "--schemas=other")[1]["findings"] == []


def test_a_file_outside_the_folders_is_not_replaced_by_a_different_one():
    publish(f"work/{STEM}", limit=5)
    text = product(**by_path(f"../work/{STEM}"), area=CAMERA(7))
    assert verdict(text, "--schemas=schemas") == (2, ["error schema-not-found"])
    assert verdict(text, "--schemas=schemas", "--schemas=work") == (1, ["error broken-rule"])


def test_an_import_is_a_path_from_the_xsd_that_has_it():
    publish(f"labels/xsd/{STEM}", kind="boolean")
    imported = f'<xs:import namespace="{DEMO}" schemaLocation="{STEM}.xsd"/>'
    put(Path("labels/xsd/top.xsd"), xsd(imported, uri="urn:top").content.decode())
    text = product(locations="urn:top xsd/top.xsd", area=CAMERA(7))
    expected = ["warning schematron-not-named", "error invalid-value"]
    assert verdict(text, "--schemas=schemas") == (1, expected)


@pytest.mark.parametrize(
    ("hints", "area", "expected"),
    [
        (f"urn:x {STEM}.xsd", "", (0, ["warning bad-schema-hint"])),
        (f"urn:x {STEM}.xsd", CAMERA(1), (1, ["error bad-schema-hint"])),
        (f"urn:x {STEM}.xsd", '<A xmlns="urn:x"/>', (1, ["error bad-schema-hint"])),
        (f"urn:x {STEM}.xsd {DEMO} {STEM}.xsd", CAMERA(1), (0, ["warning bad-schema-hint"])),
        ("urn:x absent.xsd", "", (0, ["warning schema-not-found"])),
        ("urn:x absent.xsd", '<A xmlns="urn:x"/>', (2, ["error schema-not-found"])),
        ("urn:x page.xsd", "", (0, ["warning unusable-schema"])),
        ("urn:x broken.xsd", "", (0, ["warning unusable-schema"])),
        ("urn:x broken.xsd", '<A xmlns="urn:x"/>', (2, ["error unusable-schema"])),
        (
            f"urn:x broken.xsd {DEMO} {STEM}.xsd",
            CAMERA(10),
            (1, ["warning unusable-schema", "error broken-rule"]),
        ),
    ],
)
@pytest.mark.parametrize("levels", [[], LOWERED], ids=["usual", "lowered"])
def test_a_wrong_hint_matters_if_the_label_needs_it(hints, area, expected, levels):
    put(Path("schemas/page.xsd"), "<html/>")
    broken = xsd('<xs:element name="A" type="xs:nothing"/>', uri="urn:x")
    put(Path("schemas/broken.xsd"), broken.content.decode())
    text = product(models=BY_URL["models"], locations=hints, area=area)
    assert verdict(text, "--schemas=schemas", *levels) == expected


@pytest.mark.parametrize(
    ("model", "status"),
    [
        ('href="a.rng" schematypens="http://relaxng.org/ns/structure/1.0"', 0),
        ('href="a.rnc" type="application/relax-ng-compact-syntax"', 0),
        ('href="a.dtd"', 0),
        ('href="a.SCH?raw=1"', 2),
        ('href="a.xml" schematypens="http://purl.oclc.org/dsdl/schematron"', 2),
    ],
)
def test_only_a_schematron_is_taken_from_xml_model(model, status):
    assert verdict(f"<?xml-model {model}?>{product()}")[0] == status


@pytest.mark.parametrize(
    ("versions", "usual", "lowered"),
    [
        (("1.25.0.0", "1Q00", "1P00"), "schema-version", (0, ["warning schema-version-mismatch"])),
        (("1.26.0.0", "1Q00", "1P00"), "schema-version", (1, ["error broken-rule"])),
        (("1.25.0.0", "1Q00", "1Q00"), "im-version", (1, ["error broken-rule"])),
    ],
)
def test_one_mistake_in_versions_is_one_finding_and_the_cores_rule_holds(versions, usual, lowered):
    assert verdict(product(*versions)) == (1, [f"error {usual}-mismatch"])
    assert verdict(product(*versions), *LOWERED) == lowered


def test_the_oldest_cores_rule_for_the_version_is_no_second_finding():
    test = "pds:information_model_version = '1.26.0.0'"
    rule = f'<rule context="pds:Identification_Area"><assert test="{test}"/></rule>'
    rules = schematron(f'<ns prefix="pds" uri="{PDS}"/><pattern>{rule}</pattern>')
    put(Path("schemas/PDS4_PDS_1Q00.sch"), rules.content.decode())
    text = product("1.25.0.0")
    assert verdict(text, "--schemas=schemas") == (1, ["error im-version-mismatch"])
    assert verdict(text, "--schemas=schemas", *LOWERED) == (1, ["error broken-rule"])


def test_a_lowered_level_still_runs_the_cores_rules_and_never_passes_the_unchecked():
    text = product(rules="")
    assert verdict(text, *LOWERED) == (0, ["warning bad-schema-hint"])
    assert verdict(text.replace("7-Bit", "9-Bit"), *LOWERED)[0] == 1
    assert verdict(product("", "", ""), *LOWERED) == (1, ["error bad-schema-hint"])


def test_a_level_can_be_raised():
    text = product(locations=BY_URL["locations"])
    options = "--schemas=schemas", "--level=schematron-not-named=error"
    assert verdict(text, *options) == (1, ["error schematron-not-named"])


@pytest.mark.parametrize(
    "level", ["broken-rule=warning", "schema-not-found=warning", "bad-schema-hint=off", "warning"]
)
def test_other_levels_cannot_be_set(level):
    status, output = run(product(), "--level", level)
    assert (status, output["labels"]) == (2, [])


@pytest.mark.parametrize("hints", [BY_URL, {}, by_path("PDS4_DEMO_1Q00_0100")])
@pytest.mark.parametrize("rules", ["PDS4_DEMO_1Q00_1100", "draft"])
def test_given_schemas_take_the_place_of_those_named(hints, rules):
    publish("new/PDS4_DEMO_1Q00_1100", limit=20)
    publish("new/draft", limit=20)
    options = "--schemas=schemas", "-x", "new/PDS4_DEMO_1Q00_1100.xsd", "-S", f"new/{rules}.sch"
    assert verdict(product(**hints, area=CAMERA(20)), *options) == (0, [])
    assert verdict(product(**hints, area=CAMERA(21)), *options) == (1, ["error broken-rule"])


def test_one_given_file_does_not_switch_off_the_labels_other_schemas():
    publish("new/draft", limit=20)
    for option in ("-xnew/draft.xsd", "-Snew/draft.sch"):
        text = product(**BY_URL, area=CAMERA(10))
        assert verdict(text, "--schemas=schemas", option) == (1, ["error broken-rule"])
    text = product(area=CAMERA(30))
    assert verdict(text, "-xnew/draft.xsd") == (0, ["warning schematron-not-named"])


def test_the_core_can_be_given():
    for file in builtin_core(ImVersion.parse("1P00"), Store()):
        Path(f"core{Path(file.name).suffix}").write_bytes(file.content)
    options = "-xcore.xsd", "-Score.sch"
    assert verdict(product("1.25.0.0", "1Z00", "1Z00"), *options) == (0, [])
    assert verdict(product(), *options) == (1, ["error broken-rule"])


@pytest.mark.parametrize(
    "options",
    [
        [f"-xschemas/{STEM}.sch"],
        [f"-Sschemas/{STEM}.xsd"],
        [f"-xschemas/{STEM}.xsd", "-xother.xsd"],
        ["--schemas=other.xsd"],
    ],
)
def test_a_wrong_file_or_catalog_stops_the_run_at_once(options):
    publish("other", kind="int")
    status, output = run(product(), *options)
    assert (status, output["labels"], len(output["findings"])) == (2, [], 1)


def test_a_useless_catalog_is_told_of_once():
    catalog(Path("c.xml"), f'<rewriteURI uriStartString="{PDS}" rewritePrefix="gone/"/>')
    put(Path("labels/b.xml"), product())
    status, output = run(product(), "--schemas=c.xml")
    assert (status, [each["code"] for each in output["findings"]]) == (0, ["useless-catalog"])


@pytest.mark.parametrize(
    "text",
    [
        "<notes><n>PDS4 is mentioned.</n></notes>",
        '<!DOCTYPE svg SYSTEM "svg.dtd"><svg xmlns="http://www.w3.org/2000/svg"/>',
    ],
)
def test_xml_that_is_no_label_is_skipped_unless_it_is_asked_for(text):
    status, output = run(text)
    assert (status, output["labels"]) == (2, [])
    put(Path("labels/b.xml"), product())
    status, output = run(text, "--im=1P00", "--im=1Q00")
    assert (status, output["summary"]["labels"], output["summary"]["skipped"]) == (0, 2, 1)
    assert [each["code"] for each in output["findings"]] == ["not-a-label"]
    assert run(text, "labels/a.xml")[0] == 1
    put(Path("labels/c.lblx"), text)
    assert run(text)[0] == 1


@pytest.mark.parametrize(
    "text",
    [
        product().replace(f'xmlns="{PDS}"', 'xmlns="urn:other"'),
        "<product_observational/>",
        "<Prodcut_Ancillary><Identification_Area/></Prodcut_Ancillary>",
        f'<wrapper><File xmlns="{PDS}"/></wrapper>',
        f'<Camera xmlns="{DEMO}"/>',
        '<?xml-model href="PDS4_PDS_1Q00.sch"?><a/>',
        '<!DOCTYPE a SYSTEM "a.dtd"><Product_Ancillary/>',
        "<Prod",
        "",
    ],
)
def test_a_label_is_never_too_bad_for_a_verdict(text):
    assert verdict(text)[0] == 1


def test_python_has_the_same_options_and_logs_what_concerns_the_run(caplog):
    publish("draft", limit=20)
    put(Path("labels/a.xml"), product("1.25.0.0", rules="1P00", area=CAMERA(20)))
    put(Path("labels/notes.xml"), "<notes/>")
    put(Path("labels/old.xml"), "<")
    with caplog.at_level(logging.WARNING, "lddc"):
        (result,) = lddc.validate_labels(
            "labels",
            xsds=["draft.xsd"],
            schematrons="draft.sch",
            exclude="old.*",
            levels={"schema-version-mismatch": "note"},
        )
    assert (result.valid, [each.severity for each in result.findings]) == (True, ["note"])
    assert {"draft.xsd", "draft.sch"} < set(result.schemas)
    assert "labels/notes.xml" in caplog.text


def test_a_namespace_that_lacks_its_location_is_an_error_only_if_it_is_used():
    assert verdict(product(locations=DEMO)) == (0, ["warning bad-schema-hint"])
    assert verdict(product(locations=DEMO, area=CAMERA(1)))[0] == 1
    assert verdict(product(locations=f"{STEM}.xsd")) == (1, ["error bad-schema-hint"])
    assert verdict(product(xsd="", locations=DEMO))[0] == 1


@pytest.mark.parametrize("levels", [[], LOWERED])
def test_a_product_in_the_wrong_namespace_is_invalid(levels):
    text = product().replace('xmlns="http:', 'xmlns="https:')
    status, output = run(text, *levels)
    assert (status, output["summary"]["invalid"], output["summary"]["unchecked"]) == (1, 1, 0)


def test_a_product_in_a_strange_namespace_is_told_the_right_one():
    _, output = run(product().replace('xmlns="http://pds.nasa.gov/pds4/pds/v1"', 'xmlns="urn:x"'))
    (finding,) = output["labels"][0]["findings"]
    assert finding["help"].endswith('xmlns="http://pds.nasa.gov/pds4/pds/v1"')


@pytest.mark.parametrize("is_whole", [True, False])
def test_an_excluded_path_need_not_be_spelt_as_the_folder_is(is_whole, tmp_path):
    put(Path("more/b.xml"), "<Product")
    folder, glob = ("more", tmp_path / "more/b.xml") if is_whole else (tmp_path / "more", "more/b*")
    assert verdict(product(), str(folder), "--exclude", str(glob)) == (0, [])
