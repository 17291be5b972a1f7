import pytest

from lddc.store import Store, cache_folder
from lddc.store.download import Downloader
from lddc.store.fetch import fetch
from tests.store.archive import SCHEMATRON, core, xsd


def statuses(server, *paths, refresh=False, **settings):
    settings = {"allowed": {server.host}, "archives": set(), "pauses": (0, 0)} | settings
    urls = [server.url + path if path.startswith("/") else path for path in paths]
    results = fetch(urls, Store(), Downloader(**settings), refresh=refresh)
    return [result.status for result in results]


def cached():
    return {path.name: path.read_bytes() for path in cache_folder().glob("*")}


def test_imports_and_redirects_are_followed_once(archives):
    server, _ = archives
    server.answers = {
        "/A.xsd": "/moved/A.xsd",
        "/moved/A.xsd": xsd("B.xsd", f"{server.url}/A.xsd"),
        "/moved/B.xsd": xsd("A.xsd"),
        "/A.sch": SCHEMATRON,
    }
    assert statuses(server, "/A.xsd", "/A.sch", "/A.xsd") == ["fetched"] * 3
    assert Store().find("B.xsd").content == xsd("A.xsd")
    assert statuses(server, "/A.xsd", "/A.sch") == ["present"] * 3
    assert len(server.requests) == 4


def cut_short(handler):
    handler.start(200, {"Content-Length": 500})
    handler.wfile.write(xsd())


def silent(handler):
    handler.server.stopping.wait(5)


def trickle(handler):
    handler.start(200)
    while not handler.server.stopping.wait(0.01):
        handler.wfile.write(b" ")


def unannounced(handler):
    handler.start(200)
    handler.wfile.write(xsd() + b" " * 5000)


@pytest.mark.parametrize("trouble", [503, 429, cut_short, lambda handler: None])
def test_passing_trouble_is_retried(archives, trouble):
    server, _ = archives
    server.answers["/A.xsd"] = [trouble, trouble, xsd()]
    assert statuses(server, "/A.xsd") == ["fetched"]


@pytest.mark.parametrize(
    ("answer", "requests"),
    [
        (404, 1),
        (500, 3),
        (cut_short, 3),
        (b"<html><body>Sign in</body></html>", 1),
        (b"<!DOCTYPE html><p>Not found<br>", 1),
        (b"", 1),
        (SCHEMATRON, 1),
        (xsd() + b" " * 5000, 1),
        (unannounced, 1),
        ("/A.xsd", 6),
        ("http://[", 1),
    ],
    ids=lambda value: str(getattr(value, "__name__", value))[:20],
)
def test_a_failure_keeps_the_earlier_copy_and_stops_no_other(archives, answer, requests):
    server, _ = archives
    server.answers = {"/A.xsd": xsd(), "/B.xsd": xsd()}
    statuses(server, "/A.xsd")
    server.answers["/A.xsd"] = answer
    found = statuses(server, "/A.xsd", "/B.xsd", refresh=True, size_limit=1000)
    assert found == ["failed", "fetched"]
    assert server.requests.count("/A.xsd") == 1 + requests
    assert cached() == {"A.xsd": xsd(), "B.xsd": xsd()}


@pytest.mark.parametrize("answer", [silent, trickle])
def test_a_slow_server_is_given_up(archives, answer):
    server, _ = archives
    server.answers["/A.xsd"] = answer
    assert statuses(server, "/A.xsd", timeout=0.05, pauses=()) == ["failed"]


def test_urls_imports_and_redirects_obey_one_host_rule(archives):
    server, other = archives
    elsewhere = f"{other.url}/B.xsd"
    other.answers["/B.xsd"] = xsd()
    server.answers = {"/A.xsd": xsd(elsewhere), "/R.xsd": elsewhere}
    assert statuses(server, elsewhere, f"http://{server.host}@{other.host}/B.xsd") == ["failed"] * 2
    assert statuses(server, "/A.xsd", "/R.xsd") == ["fetched", "failed", "failed"]
    assert not other.requests
    assert statuses(server, "/R.xsd", allowed={server.host, other.host}) == ["fetched"]


def test_no_local_file_is_read_and_none_is_written_outside_the_cache(archives, tmp_path):
    server, _ = archives
    (local := tmp_path / "L.xsd").write_bytes(xsd())
    server.answers = {"/R.xsd": local.as_uri(), "/..%2F..%2FU.xsd": xsd(), "/a.py": xsd()}
    assert statuses(server, local.as_uri(), "/R.xsd", "/a.py") == ["failed"] * 3
    assert statuses(server, "/..%2F..%2FU.xsd") == ["fetched"]
    assert list(tmp_path.rglob("U.xsd")) == [cache_folder() / "U.xsd"]


def test_an_archive_is_asked_over_https_or_through_its_mirror():
    url = "http://Archive.example/pds4/A B.xsd"
    archives = frozenset({"archive.example"})
    assert Downloader(archives=archives).address(url) == "https://archive.example/pds4/A%20B.xsd"
    mirrored = Downloader(archives=archives, mirror="http://mirror.example/m/")
    assert mirrored.address(url) == "http://mirror.example/m/pds4/A%20B.xsd"


@pytest.mark.parametrize(
    ("pair", "stored"),
    [
        (core("1.27.0.0"), 2),
        ((core("1.27.0.0")[0], 404), 0),
        (core("1.26.0.0"), 0),
        ((xsd(), SCHEMATRON), 0),
    ],
    ids=["right", "half", "another version", "no core"],
)
def test_a_core_is_stored_whole_and_right_or_not_at_all(archives, pair, stored):
    server, _ = archives
    server.answers = dict(zip(["/PDS4_PDS_1R00.xsd", "/PDS4_PDS_1R00.sch"], pair, strict=True))
    assert statuses(server, "/PDS4_PDS_1R00.xsd") == (["fetched"] * 2 if stored else ["failed"])
    assert len(cached()) == stored
