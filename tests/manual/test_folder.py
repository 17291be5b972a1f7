"""A manual replaces an earlier one, and nothing else."""

import pytest

from lddc.findings import LddcError
from lddc.manual import write_manual
from tests.manual.reading import resolved
from tests.sources import attribute, class_, holds


@pytest.fixture
def write(tmp_path):
    def written(name, format="html"):
        dictionary = resolved(tmp_path, attribute(name), class_("Top", holds(name)))
        return write_manual(dictionary, tmp_path / "out", format)

    return written


@pytest.fixture
def out(tmp_path):
    (tmp_path / "out").mkdir()
    return tmp_path / "out"


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_stale_pages_go_and_other_files_stay(write, out):
    write("old")
    kept = [out / "notes.html", out / "attribute" / "copy.html", out / "CNAME"]
    for path in kept:
        path.write_bytes((out / "attribute" / "old.html").read_bytes())
    files = write("new")
    assert set(contents(out)) == {*files, *kept}


def test_a_manual_in_another_format_is_replaced_whole(write, out):
    write("a")
    assert set(write("a", "markdown")) == set(contents(out))
    assert not (out / "assets").exists()


def test_a_stale_page_that_was_edited_stays(write, out):
    write("old")
    page = out / "attribute" / "old.html"
    page.write_bytes(edited := page.read_bytes().replace(b"detector", b"camera"))
    write("new")
    assert page.read_bytes() == edited


@pytest.mark.parametrize("obstacle", ["foreign", "empty", "edited", "link", "folder"])
def test_nothing_is_written_when_another_file_is_in_the_way(write, out, obstacle):
    write("old")
    page = out / "index.html"
    before = page.read_bytes()
    page.unlink()
    if obstacle == "link":
        page.symlink_to(out / "nowhere")
    elif obstacle == "folder":
        page.mkdir()
    else:
        page.write_bytes({"foreign": b"Mine", "empty": b"", "edited": b" " + before}[obstacle])
    held = contents(out)
    with pytest.raises(LddcError, match=r"index\.html"):
        write("new")
    assert contents(out) == held


def test_line_ends_changed_by_a_checkout_are_no_edit(write, out):
    for path in write("old"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert set(write("new")) == set(contents(out))


def test_pages_that_are_up_to_date_are_not_touched(write):
    before = [path.stat().st_ino for path in write("a")]
    assert [path.stat().st_ino for path in write("a")] == before


def test_an_unknown_format_is_refused(write):
    with pytest.raises(LddcError, match="pdf"):
        write("a", "pdf")
