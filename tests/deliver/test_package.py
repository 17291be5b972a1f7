"""`lddc package`."""

import io
import json
import os
import subprocess
import sys
from datetime import UTC, datetime
from zipfile import ZIP_STORED, ZipFile

import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st

from lddc.cli import main
from lddc.compiler import compile_path
from lddc.deliver.archive import zipped
from lddc.emit.source.yaml import emit_yaml
from tests.deliver.deliveries import checked_labels, package
from tests.sources import attribute, class_, component, dictionary, holds, write

PARTS = attribute("gain", maximum_value=9), class_("Top", holds("gain"))
STEM = "PDS4_LT_1Q00_1000"
OUTPUTS = (".JSON", ".csv", ".sch", ".xml", ".xsd")


@pytest.fixture
def project(tmp_path):
    folder = write(tmp_path / "ldd", dictionary(*PARTS, class_("All", component("img.Top"))))
    write(folder / "src/dependencies/ldd-img", dictionary(*PARTS, namespace="img"))
    return folder


def everything_in(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@given(
    st.dictionaries(st.text("abé_", min_size=1), st.binary()),
    st.datetimes(datetime(1900, 1, 1), datetime(2200, 1, 1), timezones=st.just(UTC)),
)
def test_a_zip_keeps_its_files_and_forgets_their_order(files, date):
    data = zipped(files, date)
    assert data == zipped(dict(reversed(files.items())), date)
    with ZipFile(io.BytesIO(data)) as archive:
        assert {name: archive.read(name) for name in archive.namelist()} == files


def test_a_release_holds_the_build_and_the_source(project, tmp_path):
    assert package(project, tmp_path / "out").exit_code == 0
    with ZipFile(tmp_path / "out" / f"{STEM}.zip") as archive:
        held = {name: archive.read(name) for name in archive.namelist()}
        stamps = {(each.date_time, each.compress_type) for each in archive.infolist()}
    source = project / "src/PDS4_TEST_IngestLDD.xml"
    assert held == compile_path(project).builds[0].files() | {source.name: source.read_bytes()}
    assert stamps == {((2026, 1, 15, 8, 30, 0), ZIP_STORED)}
    with ZipFile(tmp_path / "out" / f"{STEM}_dependencies.zip") as archive:
        assert archive.namelist() == [f"PDS4_IMG_1Q00_1000{each}" for each in OUTPUTS]
    assert len(everything_in(tmp_path / "out")) == 2


def test_a_yaml_source_comes_with_its_ingest_ldd(tmp_path):
    original = compile_path(write(tmp_path / "xml", dictionary(*PARTS)))
    folder = write(tmp_path / "yaml", emit_yaml(original.project.source.dictionary), "lt.yaml")
    assert package(folder, tmp_path / "out").exit_code == 0
    with ZipFile(tmp_path / "out" / f"{STEM}.zip") as archive:
        assert "lt.yaml" in archive.namelist()
        again = compile_path(write(tmp_path / "again", archive.read(f"{STEM}_IngestLDD.xml")))
        assert again.builds[0].xsd.content == archive.read(f"{STEM}.xsd")


def test_an_ingest_ldd_that_lddtool_would_refuse_is_reported(tmp_path):
    table = "Namespace,lt\nClass,Name,Type,Definition\nTop,EXPTIME,real,The time taken.\n"
    (tmp_path / "lt.csv").write_text(table)
    result = package(tmp_path / "lt.csv", tmp_path / "out")
    assert (result.exit_code, "LDDTool refuses the name EXPTIME" in result.output) == (0, True)


def test_nothing_about_the_machine_shows(project, tmp_path):
    def deliver(name, zone, seed, *versions):
        command = [sys.executable, "-m", "lddc", "package", project, "--collection", *versions]
        environment = os.environ | {"TZ": zone, "PYTHONHASHSEED": seed}
        subprocess.run([*command, "-o", tmp_path / name], env=environment, check=True)
        return everything_in(tmp_path / name)

    first = deliver("one", "JST-9", "1", "--im=1K00", "--im=1Q00")
    project = project.rename(tmp_path / "elsewhere")
    for source in project.rglob("*.xml"):
        os.utime(source, (0, 0))
        source.chmod(0o700)
    assert deliver("two", "PST8", "2", "--im=1Q00", "--im=1K00") == first


def test_a_collection_in_the_teams_own_bundle(project, tmp_path):
    lid = "urn:nasa:pds:lt_bundle:xml_schema"
    (project / "lddc.toml").write_text(f'[namespace.lt]\nlid_prefix = "{lid}"\n')
    result = package(project, tmp_path / "out", "--collection", "--collection-version=2.0")
    assert result.exit_code == 0
    assert len(checked_labels(tmp_path / "out/xml_schema")) == 4
    assert (tmp_path / "out/xml_schema/collection_xml_schema.csv").read_text().split() == [
        f"P,{lid}:lt-xml_schema_1.26.0.0_1.0.0.0::1.0",
        f"P,{lid}:xml_catalog::2.0",
        "S,urn:nasa:pds:system_bundle:xml_schema:pds-xml_schema_1.26.0.0",
        "S,urn:nasa:pds:system_bundle:xml_schema:img-xml_schema_1.26.0.0_1.0.0.0",
    ]


def test_a_published_dependency_is_only_listed_and_cannot_be_delivered(project, tmp_path):
    needed = project / "src/dependencies"
    CliRunner().invoke(main, ["build", str(needed / "ldd-img"), "-o", str(tmp_path / "built")])
    (needed / "ldd-img").rename(tmp_path / "away")
    published = tmp_path / "built/1.26.0.0"
    label = published / "PDS4_IMG_1Q00_1000.xml"
    label.write_text(label.read_text().replace("_1.26.0.0_1.0.0.0<", "<"))
    result = package(project, tmp_path / "out", "--collection", "--schemas", str(published))
    assert result.exit_code == 0
    assert list((tmp_path / "out/xml_schema").rglob("*IMG*")) == []
    records = (tmp_path / "out/xml_schema/collection_xml_schema.csv").read_text().split()
    assert records[-1] == "S,urn:nasa:pds:system_bundle:xml_schema:img-xml_schema"
    assert "is published already" in package(label.with_suffix(".xsd"), tmp_path / "no").stderr


def test_the_cores_before_1_16_share_one_lid(project, tmp_path):
    package(project, tmp_path / "out", "--collection", "--im=1E00", "--im=1F00", "--im=1G00")
    checked_labels(tmp_path / "out/xml_schema")
    records = (tmp_path / "out/xml_schema/collection_xml_schema.csv").read_text().split()
    cores = [each.rpartition(":")[2] for each in records if ":pds-" in each]
    assert cores == ["pds-xml_schema", "pds-xml_schema_1.16.0.0"]


@pytest.mark.parametrize(("gain", "status"), [("9", 0), ("10", 1)])
def test_the_catalog_serves_validate_wherever_it_is_moved(project, tmp_path, gain, status):
    package(project, tmp_path / "out", "--collection")
    catalog = (tmp_path / "out").rename(tmp_path / "moved here") / "xml_schema/catalog.xcat"
    label = tmp_path / "label.xml"
    CliRunner().invoke(main, ["template", str(project), "--class=Top", "-o", str(label)])
    head, _, rest = label.read_text().partition("<lt:gain>")
    label.write_text(f"{head}<lt:gain>{gain}{rest[rest.index('<') :]}")
    assert CliRunner().invoke(main, ["validate", str(label)]).exit_code == 2
    result = CliRunner().invoke(main, ["validate", str(label), "--schemas", str(catalog)])
    assert result.exit_code == status


def test_files_of_an_earlier_collection_are_kept_and_reported(project, tmp_path):
    package(project, tmp_path / "out", "--collection", "--im=1K00")
    result = package(project, tmp_path / "out", "--collection", "--format=json")
    strays = [f for f in json.loads(result.stdout)["findings"] if f["code"] == "not-in-collection"]
    assert result.exit_code == 0
    assert len(strays) == len(list((tmp_path / "out/xml_schema/im_1k00").iterdir())) == 6


@pytest.mark.parametrize(
    ("parts", "settings", "options", "status"),
    [
        (PARTS[1:], "", ["--collection"], 1),
        (PARTS, 'lid_prefix = "urn:nasa:pds:short"', ["--collection"], 2),
        (PARTS, "", ["--collection", "--collection-version=two"], 2),
        (PARTS, "", ["--collection-version=2.0"], 2),
    ],
)
def test_nothing_is_written_after_a_fault(tmp_path, parts, settings, options, status):
    (write(tmp_path, dictionary(*parts)) / "lddc.toml").write_text(f"[namespace.lt]\n{settings}\n")
    assert package(tmp_path, tmp_path / "out", *options).exit_code == status
    assert not (tmp_path / "out").exists()
