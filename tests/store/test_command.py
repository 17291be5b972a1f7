"""`lddc schemas`. Every fetch goes to a server that the test has started."""

import pytest

from lddc.emit.core import core_schemas
from lddc.pds import ImVersion
from lddc.store import Store, cache_folder
from tests.harness.projects import BREAKS_RULE, label, lddc, lddc_json, project
from tests.store.archive import SCHEMATRON, XS, core, xsd

CORE_PATH = "/pds4/pds/v1/PDS4_PDS_1Q00"


@pytest.fixture(autouse=True)
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("LDDC_CACHE", str(tmp_path / "cache"))
    monkeypatch.chdir(tmp_path)


def put_pair(folder, stem, pair):
    folder.mkdir(exist_ok=True)
    for extension, content in zip((".xsd", ".sch"), pair, strict=False):
        (folder / (stem + extension)).write_bytes(content)
    return folder / f"{stem}.xsd"


@pytest.mark.parametrize("version", [["--im", "1.26.0.0"], []])
def test_fetch_an_im_version_and_list_it(archives, version):
    server, _ = archives
    server.answers[f"{CORE_PATH}.xsd"], server.answers[f"{CORE_PATH}.sch"] = core("1.26.0.0")
    status, output = lddc_json("schemas", "fetch", *version, "--mirror", server.url)
    assert (status, [each["status"] for each in output["schemas"]]) == (0, ["fetched"] * 2)
    _, listed = lddc_json("schemas", "list")
    assert listed["official"] == ["1.26.0.0"]
    assert [each["origin"] for each in listed["schemas"]] == ["cache"] * 2


def test_fetch_what_labels_name(archives, tmp_path):
    server, _ = archives
    server.answers = {"/A.xsd": xsd(), "/A.sch": SCHEMATRON}
    (tmp_path / "a.xml").write_text(
        f'<?xml-model href="{server.url}/A.sch"?>'
        '<a xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
        f' xsi:schemaLocation="urn:a {server.url}/A.xsd urn:b local.xsd"/>'
    )
    status, output = lddc_json("schemas", "fetch", tmp_path)
    assert (status, server.requests) == (2, [])
    assert [each["status"] for each in output["schemas"]] == ["failed"] * 2
    assert lddc("schemas", "fetch", tmp_path, "--allow-host", server.host).exit_code == 0
    assert sorted(path.name for path in cache_folder().iterdir()) == ["A.sch", "A.xsd"]

    (tmp_path / "b.xml").write_text("<")
    status, output = lddc_json("schemas", "fetch", tmp_path)
    assert (status, output["findings"][0]["code"]) == (1, "malformed-label")


def test_labels_that_name_nothing_are_an_error(archives, tmp_path):
    (tmp_path / "a.xml").write_text("<a/>")
    assert lddc("schemas", "fetch", "a.xml").exit_code == 2


def test_an_added_version_works_in_other_commands(tmp_path):
    known = core_schemas(ImVersion(1, 26, 0, 0), Store())
    pair = [
        file.content.replace(b"1.26.0.0", b"1.27.0.0") for file in (known.xsd, known.schematron)
    ]
    folder = project(tmp_path / "d", {"a.xml": label(), "FAIL.xml": label(BREAKS_RULE)})
    assert lddc("test", folder, "--im", "1R00").exit_code == 2

    assert lddc("schemas", "add", put_pair(tmp_path / "new", "download (1)", pair)).exit_code == 0
    status, output = lddc_json("test", folder, "--im", "1R00")
    assert (status, output["cores"]) == (0, [{"im": "1.27.0.0", "official": True}])
    assert lddc("build", folder, "--im", "1.27.0.0").exit_code == 0
    assert (
        lddc("validate", folder / "test/a.xml", "--dictionary", folder, "--im", "1R00").exit_code
        == 0
    )


@pytest.mark.parametrize(
    "pair",
    [
        core("1.28.0.0")[:1],
        (core("1.28.0.0")[0], core("1.27.0.0")[1]),
        (b"<html/>", SCHEMATRON),
        (xsd(), SCHEMATRON),
        (
            core("1.28.0.0")[0].replace(
                b"/>", f'><xs:element {XS} name="a" type="xs:none"/></xs:schema>'.encode()
            ),
            core("1.28.0.0")[1],
        ),
    ],
    ids=["no Schematron", "two versions", "error page", "not the core", "does not load"],
)
def test_add_stores_nothing_unless_all_is_well(tmp_path, pair):
    put_pair(tmp_path / "new", "PDS4_PDS_1R00", core("1.27.0.0"))
    put_pair(tmp_path / "new", "PDS4_PDS_1S00", pair)
    result = lddc("schemas", "add", "new")
    assert (result.exit_code, "Traceback" in result.stderr) == (2, False)
    assert not cache_folder().exists()
