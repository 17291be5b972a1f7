import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner
from lxml import etree

from lddc.cli import main
from tests.validate.archive import DEMO, PDS, product
from tests.validate.samples import schematron, xsd

STEM = "PDS4_DEMO_1Q00_1000"
NAMED = {"models": [f"{DEMO}/{STEM}.sch"], "locations": f"{DEMO} {DEMO}/{STEM}.xsd"}
CAMERA = "<d:Camera><d:gain>{}</d:gain></d:Camera>".format
SOURCE = f"""<Ingest_LDD xmlns="{PDS}"><name>Demo</name><ldd_version_id>1.1.0.0</ldd_version_id>
<dictionary_type>Discipline</dictionary_type><full_name>Demo team</full_name>
<steward_id>demo</steward_id><namespace_id>demo</namespace_id>
<last_modification_date_time>2024-01-01T00:00:00Z</last_modification_date_time>
<DD_Attribute><name>gain</name><version_id>1.0</version_id><local_identifier>gain</local_identifier>
<nillable_flag>false</nillable_flag><submitter_name>Demo team</submitter_name>
<definition>The gain.</definition><DD_Value_Domain><enumeration_flag>false</enumeration_flag>
<value_data_type>ASCII_Integer</value_data_type><maximum_value>20</maximum_value>
</DD_Value_Domain></DD_Attribute>
<DD_Class><name>Camera</name><version_id>1.0</version_id><local_identifier>Camera</local_identifier>
<submitter_name>Demo team</submitter_name><definition>A camera.</definition>
<element_flag>true</element_flag><DD_Association><identifier_reference>gain</identifier_reference>
<reference_type>attribute_of</reference_type><minimum_occurrences>1</minimum_occurrences>
<maximum_occurrences>1</maximum_occurrences></DD_Association></DD_Class></Ingest_LDD>"""


@pytest.fixture(autouse=True)
def workspace(tmp_path, monkeypatch):
    """`schemas/` holds a published dictionary in which the gain is at most 9."""
    monkeypatch.chdir(tmp_path)
    for name in ("labels", "schemas"):
        Path(name).mkdir()
    members = '<xs:sequence><xs:element name="gain" type="xs:long"/></xs:sequence>'
    camera = f'<xs:element name="Camera"><xs:complexType>{members}</xs:complexType></xs:element>'
    rules = schematron(
        '<pattern><rule context="*:gain"><assert test=". &lt; 10"/></rule></pattern>'
    )
    Path(f"schemas/{STEM}.xsd").write_bytes(xsd(camera, uri=DEMO).content)
    Path(f"schemas/{STEM}.sch").write_bytes(rules.content)
    Path("schemas/PDS4_DEMO_1Q00_0900.sch").write_bytes(rules.content)
    Path("demo_IngestLDD.xml").write_text(SOURCE)


def lddc(*arguments):
    return CliRunner().invoke(main, ["validate", *arguments], catch_exceptions=False)


def report(*arguments):
    result = lddc(*arguments, "--format", "json")
    return result.exit_code, json.loads(result.stdout)


def verdict(text, *arguments):
    Path("labels/a.xml").write_text(text)
    status, output = report("labels", *arguments)
    (label,) = output["labels"]
    assert label["valid"] == (status == 0)
    return status, [(finding["code"], finding["line"]) for finding in label["findings"]]


@pytest.mark.parametrize(
    ("text", "status", "findings"),
    [
        (product(**NAMED, area=CAMERA(9)), 0, []),
        (product(**NAMED, area=CAMERA(10)), 1, [("broken-rule", 7)]),
        (product(area=CAMERA(1)), 1, [("namespace-without-schema", 7)]),
        (product(models=["absent.sch"]), 2, [("schema-not-found", 1)]),
        (product(locations=f"{DEMO} absent.xsd", area=CAMERA(1)), 2, [("schema-not-found", 2)]),
        (product(locations=NAMED["locations"]), 0, [("schematron-not-named", 2)]),
        (
            product(**NAMED | {"models": ["PDS4_DEMO_1Q00_0900.sch"]}),
            1,
            [("schema-version-mismatch", 1)],
        ),
        (product(rules="1P00"), 1, [("schema-version-mismatch", 1)]),
        (product("1.25.0.0"), 1, [("im-version-mismatch", 5)]),
        (
            product("1.35.0.0", "1Z00", "1Z00"),
            2,
            [("schema-not-found", 1), ("schema-not-found", 2)],
        ),
        (product(rules=""), 1, [("bad-schema-hint", 2)]),
        (product(xsd="", rules=""), 1, [("bad-schema-hint", 2)]),
        (product(locations="left-over"), 1, [("bad-schema-hint", 2)]),
        (
            product(models=NAMED["models"], locations=f"urn:x {STEM}.xsd"),
            0,
            [("bad-schema-hint", 2)],
        ),
        ("<Product_Ancillary/>", 1, [("bad-schema-hint", 1)]),
        ("<Product", 1, [("malformed-label", 1)]),
    ],
    ids=lambda value: "label" if isinstance(value, str) else None,
)
def test_labels_are_checked_against_what_they_name(text, status, findings):
    assert verdict(text, "--schemas", "schemas") == (status, findings)


def test_one_run_mixes_versions_in_a_stable_order_and_says_which_core_it_used():
    Path("labels/b").mkdir()
    Path("labels/c.xml").write_text(product())
    Path("labels/b/é 1.LBLX").write_text(product("1.25.0.0", "1P00", "1P00"))
    Path("labels/._c.xml").write_text("not a label")
    status, output = report("labels")
    assert status == 0
    assert [(Path(label["file"]).name, label["im"]) for label in output["labels"]] == [
        ("é 1.LBLX", "1.25.0.0"),
        ("c.xml", "1.26.0.0"),
    ]
    assert output["cores"] == [{"im": im, "official": False} for im in ("1.25.0.0", "1.26.0.0")]
    assert "hand-written rules were not checked" in lddc("labels").stdout


def test_im_replaces_a_placeholder_in_memory():
    text = product("[IM_VERSION]", "", "")
    assert verdict(text) == (1, [("bad-schema-hint", 2)])
    status, output = report("labels", "--im", "1P00", "--im", "1.26.0.0")
    assert (status, [label["im"] for label in output["labels"]]) == (0, ["1.25.0.0", "1.26.0.0"])
    assert Path("labels/a.xml").read_text() == text


@pytest.mark.parametrize(
    "hints", [NAMED, {"xsd": "", "rules": ""}, {"im": "1.25.0.0", "xsd": "1P00", "rules": "1P00"}]
)
def test_a_source_takes_the_place_of_both_published_files(hints):
    options = "--schemas", "schemas", "--dictionary", "demo_IngestLDD.xml"
    assert verdict(product(**hints, area=CAMERA(20)), *options) == (0, [])
    assert verdict(product(**hints, area=CAMERA(21)), *options) == (1, [("invalid-value", 7)])


def test_a_source_that_has_moved_to_another_namespace_is_not_passed_over_in_silence():
    Path("demo_IngestLDD.xml").write_text(SOURCE.replace("1.1.0.0", "2.0.0.0"))
    options = "--schemas", "schemas", "--dictionary", "demo_IngestLDD.xml"
    assert verdict(product(**NAMED, area=CAMERA(1)), *options) == (0, [("dictionary-not-used", 2)])


def test_a_source_with_errors_stops_the_run():
    Path("demo_IngestLDD.xml").write_text(SOURCE.replace("ASCII_Integer", "ASCII_Intger"))
    Path("labels/a.xml").write_text(product())
    status, output = report("labels", "--dictionary", "demo_IngestLDD.xml")
    assert (status, output["labels"], output["findings"][0]["line"]) == (1, [], 8)


def test_a_schema_that_does_not_load_costs_only_the_labels_that_name_it():
    Path(f"schemas/{STEM}.sch").write_text("<html/>")
    Path("labels/a.xml").write_text(product(**NAMED))
    Path("labels/b.xml").write_text(product())
    status, output = report("labels", "--schemas", "schemas")
    assert (status, [label["valid"] for label in output["labels"]]) == (2, [False, True])
    assert output["labels"][0]["findings"][0]["code"] == "unusable-schema"


def test_hints_lead_to_files_among_the_labels_and_no_further(tmp_path):
    outside = tmp_path / "schemas" / f"{STEM}.sch"
    Path("labels/link.sch").symlink_to(outside)
    for hint in (f"../schemas/{STEM}.sch", outside, outside.as_uri(), "link.sch", "%00.sch"):
        assert verdict(product(models=[hint])) == (2, [("schema-not-found", 1)])
    Path("labels/own.sch").write_bytes(outside.read_bytes())
    assert verdict(product(models=["own.sch"])) == (0, [])


def test_links_out_of_the_folder_and_pipes_are_reported_and_not_read(tmp_path):
    Path("private.txt").write_text("not for labels")
    Path("labels/a.xml").symlink_to(tmp_path / "private.txt")
    Path("labels/loop").symlink_to(tmp_path / "labels")
    os.mkfifo("labels/b.xml")
    Path("labels/c.xml").write_text(product())
    status, output = report("labels")
    assert (status, [label["valid"] for label in output["labels"]]) == (2, [False, False, True])
    assert "not for labels" not in lddc("labels").output


def test_no_labels_is_not_a_pass():
    assert lddc("labels").exit_code == 2


def test_every_format_shows_the_finding():
    Path("labels/a.xml").write_text(product(area="<x/>"))
    Path("labels/b.xml").write_text(product())
    assert "labels/a.xml:7" in lddc("labels", "--engine", "xmlschema").stdout
    assert "labels/a.xml,line=7" in lddc("labels", "--format", "github").stdout
    suites = etree.fromstring(lddc("labels", "--format", "junit").stdout_bytes)
    assert (suites.get("tests"), suites.get("failures")) == ("2", "1")


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_stops_cleanly(jobs):
    for number in range(2000):
        Path(f"labels/{number}.xml").write_text(product())
    command = [sys.executable, "-m", "lddc", "validate", "labels", "--format=json", "-j", jobs]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    # A run in the background inherits that Ctrl-C is ignored.
    pipes["preexec_fn"] = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, **pipes, bufsize=0, start_new_session=True) as process:
        start = process.stdout.read(1)
        os.killpg(process.pid, signal.SIGINT)
        rest, errors = process.communicate(timeout=60)
    assert (process.returncode, errors.strip()) == (130, b"interrupted")
    assert len(json.loads(start + rest)["labels"]) < 2000


def test_a_terminal_gets_a_progress_bar_that_leaves_the_results_alone(monkeypatch):
    for name in "ab":
        Path(f"labels/{name}.xml").write_text(product())
    monkeypatch.setenv("TERM", "xterm")
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "lddc", "validate", "labels", "--format=json"]
    output = subprocess.run(command, stdout=subprocess.PIPE, stderr=terminal, check=True).stdout
    assert b"0/2" in os.read(screen, 4096)
    assert len(json.loads(output)["labels"]) == 2
    os.close(screen)
    os.close(terminal)
