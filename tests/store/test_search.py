import os
import pickle

import pytest

from lddc.findings import LddcError
from lddc.store import Store, cache_folder

URL = "https://archive.example/pds4/a/v1/A.xsd"


def put(path, text="x"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def catalog(path, entries):
    namespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog"
    return put(path, f'<catalog xmlns="{namespace}">{entries}</catalog>')


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("LDDC_CACHE", str(tmp_path / "cache"))


@pytest.mark.parametrize("hint", ["A.xsd", URL])
def test_the_order_of_search(tmp_path, monkeypatch, hint):
    places = [tmp_path / name / "A.xsd" for name in ("option/deep/er", "variable", "mapped")]
    places = [put(path) for path in (*places, cache_folder() / "A.xsd")]
    entry = f'<uri name="{URL}" uri="mapped/A.xsd"/>'
    monkeypatch.setenv("XML_CATALOG_FILES", catalog(tmp_path / "c.xml", entry).as_uri())
    monkeypatch.setenv("LDDC_SCHEMAS", f"{os.pathsep}{tmp_path / 'variable'}")
    for place in places:
        assert Store([tmp_path / "option"]).find(hint) == ("A.xsd", b"x", str(place))
        place.unlink()
    assert Store([tmp_path / "option"]).find(hint) is None


@pytest.mark.parametrize("hint", [f" {URL}?raw=1#top", "C:\\schemas\\A.xsd", "../%41.xsd"])
def test_only_the_file_name_counts(tmp_path, hint):
    put(tmp_path / "A.xsd")
    assert Store([tmp_path]).find(hint).name == "A.xsd"


def test_core_versions_and_pickling(tmp_path):
    for name in ("PDS4_PDS_1Q00.xsd", "old/PDS4_PDS_1900.xsd", "PDS4_PDS_1A00.sch"):
        put(tmp_path / name)
    store = Store([tmp_path])
    assert store.core_versions() == ["1900", "1Q00"]
    assert pickle.loads(pickle.dumps(store)).core_versions() == ["1900", "1Q00"]


def test_a_folder_that_is_not_there_is_an_error(tmp_path, monkeypatch):
    with pytest.raises(LddcError, match="--schemas"):
        Store([tmp_path / "typo"])
    monkeypatch.setenv("LDDC_SCHEMAS", str(tmp_path / "typo"))
    with pytest.raises(LddcError, match="LDDC_SCHEMAS"):
        Store()


def test_a_hint_cannot_leave_the_folders(tmp_path):
    secret = put(tmp_path / "private" / "B.xsd")
    inside = put(tmp_path / "given" / "A.xsd")
    put(inside.with_name("notes.txt"))
    inside.with_name("link.xsd").symlink_to(secret)
    inside.with_name("folder").symlink_to(secret.parent)
    inside.with_name("alias.xsd").symlink_to(inside)
    rewrite = '<rewriteURI uriStartString="http://x/" rewritePrefix="given/"/>'
    store = Store([inside.parent, catalog(tmp_path / "c.xml", rewrite)])
    hints = ["../private/B.xsd", "%2e%2e%2fprivate%2fB.xsd", str(secret), secret.as_uri()]
    hints += ["link.xsd", "folder/B.xsd", "notes.txt", "", "\0.xsd", "x" * 5000 + ".xsd"]
    for hint in hints:
        assert store.find(hint) is None
        assert store.find(f"http://x/{hint}") is None
    assert store.find("alias.xsd").content == b"x"


def test_catalog_entries(tmp_path):
    for name in ("tree/a/v1/A.xsd", "tree/a/v2/A.xsd", "my files/one.xsd", "two.sch"):
        put(tmp_path / name, name)
    catalog(
        tmp_path / "next.xml",
        '<uriSuffix uriSuffix="/T.sch" uri="two.sch"/><nextCatalog catalog="c.xml"/>',
    )
    entries = """<rewriteSystem systemIdStartString="http://x/pds4" rewritePrefix="tree"/>
        <group xml:base="my%20files/"><system systemId="http://x/O.xsd" uri="one.xsd"/></group>
        <uri name="http://x/R.xsd" uri="https://elsewhere.example/R.xsd"/>
        <nextCatalog catalog="next.xml"/><nextCatalog catalog="gone.xml"/>"""
    store = Store([catalog(tmp_path / "c.xml", entries)])
    assert store.find("http://x/pds4/a/v2/A.xsd").content == b"tree/a/v2/A.xsd"
    assert store.find("A.xsd").content == b"tree/a/v1/A.xsd"
    assert store.find("http://x/O.xsd").content == b"my files/one.xsd"
    assert store.find("http://y/T.sch").content == b"two.sch"
    assert store.find("http://x/R.xsd") is None


@pytest.mark.parametrize("text", ["not XML", "<other/>"])
def test_a_file_that_is_no_catalog_is_an_error(tmp_path, text):
    with pytest.raises(LddcError, match="catalog"):
        Store([put(tmp_path / "c.xml", text)]).find("A.xsd")


def test_folders_and_catalogs_count_in_the_order_given(tmp_path):
    folder = put(tmp_path / "folder" / "A.xsd", "folder").parent
    put(tmp_path / "mapped.xsd", "mapped")
    mapping = catalog(tmp_path / "c.xml", f'<uri name="{URL}" uri="mapped.xsd"/>')
    assert Store([mapping, folder]).find(URL).content == b"mapped"
    assert Store([folder, mapping]).find(URL).content == b"folder"
    assert [entry.origin for entry in Store([mapping, folder]).entries()] == ["catalog"]


def test_a_rewrite_replaces_a_prefix_of_the_text(tmp_path):
    for name in ("store/ldd_1.xsd", "store/ldd_v2/A.xsd", "store/private.xsd"):
        put(tmp_path / name, name)
    (tmp_path / "store/ldd_link.xsd").symlink_to(tmp_path / "store/private.xsd")
    rewrite = '<rewriteURI uriStartString="http://x/PDS4_A" rewritePrefix="store/ldd"/>'
    store = Store([catalog(tmp_path / "c.xml", rewrite)])
    assert store.find("http://x/PDS4_A_1.xsd").content == b"store/ldd_1.xsd"
    assert store.find("http://x/PDS4_A_v2/A.xsd").content == b"store/ldd_v2/A.xsd"
    assert store.find("http://x/PDS4_A_v2/../private.xsd") is None
    assert store.find("http://x/PDS4_A_link.xsd") is None
    assert [entry.name for entry in store.entries()] == ["A.xsd", "PDS4_A_1.xsd"]
    assert store.findings() == []


@pytest.mark.parametrize(
    "entries",
    [
        "",
        '<uri name="A.xsd" uri="https://elsewhere.example/A.xsd"/>',
        '<uri name="A.xsd" uri="A.xsd"/><uri name="B.xsd" uri="gone.xsd"/>',
        '<rewriteURI uriStartString="http://x/" rewritePrefix="gone/"/>',
    ],
)
def test_a_catalog_that_leads_nowhere_is_a_warning_only_if_it_was_given(
    tmp_path, monkeypatch, entries
):
    put(tmp_path / "A.xsd")
    file = catalog(tmp_path / "c.xml", entries)
    assert [finding.code for finding in Store([file]).findings()] == ["useless-catalog"]
    monkeypatch.setenv("XML_CATALOG_FILES", file.as_uri())
    assert Store().findings() == []
