"""`file:` URLs as Windows and other systems read them, and folders whose names are not UTF-8."""

import os
import subprocess
import sys
from pathlib import PureWindowsPath
from urllib.parse import urljoin

import pytest

from lddc.store import Store
from lddc.store.addresses import path_in, share_of
from tests.harness.projects import BREAKS_RULE, label, project


@pytest.mark.parametrize(
    ("url", "path"),
    [
        ("file:///C:/My%20Schemas/a.xsd", r"C:\My Schemas\a.xsd"),
        ("file:/c:/a.xsd", r"C:\a.xsd"),
        ("file://C:/a.xsd", r"C:\a.xsd"),
        ("file:C:/a.xsd", r"C:\a.xsd"),
        ("file:///C%3A/a.xsd", r"C:\a.xsd"),
        (r"file:///C:\b\a.xsd", r"C:\b\a.xsd"),
        ("file://localhost/C|/b/", "C:\\b\\"),
        (r"C:\b\a.xsd", r"C:\b\a.xsd"),
        ("file://server/share/a.xsd", r"\\server\share\a.xsd"),
        ("file:////server/share/a.xsd", r"\\server\share\a.xsd"),
        ("file://///server/share/a.xsd", r"\\server\share\a.xsd"),
        ("https://server/share/a.xsd", None),
    ],
)
def test_paths_on_windows(url, path):
    assert path_in(url, windows=True) == path


def test_an_entry_of_a_catalog_on_a_share_stays_on_that_share():
    catalog = PureWindowsPath(r"\\Server\pds\x y\catalog.xml").as_uri()
    path = path_in(urljoin(catalog, "../schemas/"), windows=True)
    assert path == "\\\\Server\\pds\\schemas\\"
    assert share_of(path, windows=True) == share_of("//server/PDS/a", windows=True) is not None
    assert share_of(r"C:\a.xsd", windows=True) is None


def test_paths_elsewhere():
    assert path_in("file://localhost/a%20b/", windows=False) == "/a b/"
    assert path_in("file://server/share/a.xsd", windows=False) is None


@pytest.fixture
def undecodable(tmp_path):
    if sys.platform != "linux":
        pytest.skip("other systems allow no such name")
    (folder := tmp_path / os.fsdecode(b"caf\xe9")).mkdir()
    return folder


def test_a_catalog_in_an_undecodable_folder(undecodable):
    (undecodable / "b.xsd").write_text("<schema/>")
    (undecodable / "catalog.xml").write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        '<uri name="https://example.org/a.xsd" uri="b.xsd"/></catalog>'
    )
    found = Store([undecodable / "catalog.xml"]).find("https://example.org/a.xsd")
    assert found.content == b"<schema/>"


def test_rules_run_in_an_undecodable_working_folder(undecodable):
    project(undecodable, {"a_FAIL.xml": label(BREAKS_RULE)})
    command = [sys.executable, "-m", "lddc", "test"]
    result = subprocess.run(command, cwd=undecodable, capture_output=True, check=False)
    assert (result.returncode, b"1 passed" in result.stdout) == (0, True)
