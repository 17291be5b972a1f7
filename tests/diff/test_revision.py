"""`--against`."""

import pytest

from lddc.diff import diff_dictionaries
from lddc.findings import LddcError
from tests.diff.pairs import single
from tests.diff.repositories import commit, git, needs_git
from tests.sources import attribute, class_, component, dictionary, holds, write

pytestmark = needs_git

BORROWER = dictionary(class_("Top", component("dep.Lent")))


def limited(most):
    return dictionary(*single(maximum_value=most), version=f"1.{most}")


def library(most):
    parts = attribute("x", maximum_value=most), class_("Lent", holds("x"))
    return dictionary(*parts, namespace="dep", type="Discipline")


def changed(path, ref="HEAD", **options):
    return [each.subject for each in diff_dictionaries(None, path, against=ref, **options).changes]


def everything(folder):
    files = (each for each in folder.rglob("*") if each.is_file())
    return {each: (each.read_bytes(), each.stat().st_mtime_ns) for each in files}


@pytest.mark.parametrize("path", ["", "src", "src/PDS4_TEST_IngestLDD.xml"])
def test_a_subfolder_is_compared_and_nothing_is_touched(tmp_path, monkeypatch, path):
    folder = write(tmp_path / "a b" / "é", limited(1))
    commit(tmp_path)
    write(folder, limited(2))
    git(tmp_path, "add", "-A")
    before = everything(tmp_path)
    monkeypatch.chdir(folder)
    assert changed(path or ".") == ["lt:a"]
    assert everything(tmp_path) == before


def test_a_renamed_source_file_is_found_through_its_folder(tmp_path):
    commit(write(tmp_path, limited(1)))
    (tmp_path / "src" / "PDS4_TEST_IngestLDD.xml").unlink()
    write(tmp_path, limited(2), "New_IngestLDD.xml")
    assert changed(tmp_path / "src" / "New_IngestLDD.xml") == ["lt:a"]


@pytest.mark.parametrize("has_commit", [False, True])
def test_a_new_dictionary_breaks_nothing(tmp_path, has_commit):
    git(tmp_path, "init")
    if has_commit:
        commit(tmp_path)
    comparison = diff_dictionaries(None, write(tmp_path / "new", limited(1)), against="HEAD")
    assert [each.code for each in comparison.findings] == ["no-old-version"]
    assert comparison.passes()


@pytest.mark.parametrize("ref", ["nowhere", "--output=made", "-h", "", "main; touch made"])
def test_a_ref_is_only_ever_a_name(tmp_path, ref):
    commit(write(tmp_path, limited(1)))
    before = everything(tmp_path)
    with pytest.raises(LddcError):
        changed(tmp_path, ref)
    assert everything(tmp_path) == before


def test_outside_a_repository(tmp_path, monkeypatch):
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path.parent))
    with pytest.raises(LddcError):
        changed(write(tmp_path, limited(1)))


def test_old_errors_are_placed_at_the_revision(tmp_path):
    commit(write(tmp_path, dictionary(*single()[1:])))
    comparison = diff_dictionaries(None, write(tmp_path, limited(1)), against="main")
    assert [each.file for each in comparison.findings] == ["main:src/PDS4_TEST_IngestLDD.xml"]


@pytest.mark.parametrize("how", ["toml", "link", "option"])
def test_a_dependency_elsewhere_in_the_repository(tmp_path, how):
    main, lender = write(tmp_path / "main", BORROWER), write(tmp_path / "lender", library(1))
    if how == "toml":
        (main / "lddc.toml").write_text('dependencies = ["../lender"]')
    elif how == "link":
        (main / "src" / "dependencies").mkdir()
        (main / "src" / "dependencies" / "dep").symlink_to("../../../lender")
    commit(tmp_path)
    write(lender, library(2))
    assert changed(main, dependencies=[lender] if how == "option" else []) == ["dep:x"]


def test_a_dependency_outside_the_repository_is_taken_as_it_is(tmp_path):
    main = write(tmp_path / "main", BORROWER)
    (main / "lddc.toml").write_text('dependencies = ["../lender"]')
    commit(main)
    write(tmp_path / "lender", library(2))
    assert changed(main) == []


@pytest.fixture
def with_submodule(tmp_path):
    commit(lender := write(tmp_path / "lender", library(1)))
    commit(main := write(tmp_path / "main", BORROWER))
    git(main, "submodule", "add", lender, "src/dependencies/dep")
    commit(main)
    return main


def test_a_submodule_is_read_at_its_old_commit_even_in_a_hook(with_submodule, monkeypatch):
    commit(write(with_submodule / "src" / "dependencies" / "dep", library(2)))
    monkeypatch.setenv("GIT_DIR", str(with_submodule / ".git"))
    monkeypatch.setenv("GIT_INDEX_FILE", ".git/index")
    assert changed(with_submodule) == ["dep:x"]


def test_a_submodule_that_has_been_replaced_by_a_copy(with_submodule):
    git(with_submodule, "rm", "src/dependencies/dep")
    write(with_submodule / "src" / "dependencies" / "copy", library(2))
    assert changed(with_submodule) == ["dep:x"]


def test_a_linked_work_tree(with_submodule, tmp_path):
    git(with_submodule, "worktree", "add", tmp_path / "second")
    write(tmp_path / "second" / "src" / "dependencies" / "dep", library(2))
    assert changed(tmp_path / "second") == ["dep:x"]
