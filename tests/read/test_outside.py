"""A stranger's dictionary folder cannot show, or replace, other files of the machine."""

import sys

import pytest

from tests.harness.projects import lddc
from tests.sources import attribute, class_, dictionary, holds, write

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege there")

GOOD = dictionary(attribute("gain"), class_("Top", holds("gain")))
TEXTS = (
    "private words\n",
    "<settings>private words</settings>",
    "namespace: private words\nname: private words\n",
    "name,type,definition\nprivate words!,int,x\n1 private words,int,x\n",
)


@pytest.fixture
def folder(tmp_path):
    return write(tmp_path / "theirs", GOOD)


def link(path, target):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.symlink_to(target)


@pytest.mark.parametrize("text", TEXTS)
@pytest.mark.parametrize("secret", ["../secret", ".git/config"])
@pytest.mark.parametrize(
    "name",
    [
        "pds4_versions.txt",
        "lddc.toml",
        "src/Z_IngestLDD.xml",
        "src/z.yaml",
        "src/dependencies/other.yaml",
        "src/dependencies/other.xsd",
        "src/dependencies/other/lddc.toml",
    ],
)
def test_a_link_is_not_quoted(folder, name, secret, text):
    write(folder / "src/dependencies/other", dictionary(namespace="geom", type="Discipline"))
    (folder / ".git").mkdir()
    (folder / secret).write_text(text)
    link(folder / name, folder / secret)
    result = lddc("check", folder)
    assert "private" not in result.output
    assert (result.exit_code, result.output.count("error[outside-file]")) == (1, 1)


@pytest.mark.parametrize("text", TEXTS)
@pytest.mark.parametrize("suffix", ["", ".txt", ".csv", ".xml", ".yaml", ".xsd"])
def test_a_dependencys_path_is_not_quoted(folder, suffix, text):
    (folder.parent / f"secret{suffix}").write_text(text)
    (folder / "lddc.toml").write_text(f'dependencies = ["../secret{suffix}"]')
    assert "private" not in lddc("check", folder).output.lower()


def test_a_conversion_quotes_no_link(folder):
    (folder.parent / "secret").write_text(TEXTS[0])
    link(folder / "src/z.yaml", "../../secret")
    result = lddc("convert", folder, "-o", folder / "out.xml")
    assert (result.exit_code, "private" in result.output) == (1, False)


def test_a_link_in_place_of_the_test_folder_is_not_followed(folder):
    (folder.parent / "home").mkdir()
    (folder.parent / "home/settings.xml").write_text(TEXTS[1])
    link(folder / "test", "../home")
    result = lddc("test", folder)
    assert (result.exit_code, "private" in result.output) == (2, False)


def test_neighbours_are_still_shared_and_their_faults_shown(folder):
    (folder.parent / "versions.txt").write_text("1.25.0.0\n")
    link(folder / "pds4_versions.txt", "../versions.txt")
    (folder / "lddc.toml").write_text('dependencies = ["../geom"]')
    write(folder.parent / "geom", dictionary(namespace="geom", type="Discipline"))
    assert "IM 1.25.0.0" in lddc("check", folder).output
    broken = dictionary(class_("Top", holds("absent")), namespace="geom", type="Discipline")
    write(folder.parent / "geom", broken)
    assert "error[unknown-reference]" in lddc("check", folder).output


@pytest.mark.parametrize("name", ["test", "test/generated"])
def test_nothing_is_generated_through_a_link(folder, name):
    (elsewhere := folder.parent / "elsewhere").mkdir()
    link(folder / name, elsewhere)
    result = lddc("test", folder, "--generate")
    assert (result.exit_code, "is a link" in result.stderr) == (2, True)
    assert not list(elsewhere.iterdir())


@pytest.mark.parametrize("is_dependency", [False, True])
def test_a_build_never_replaces_a_source(folder, is_dependency):
    link(folder / "build/1.26.0.0", "../src")
    source = (folder / "src/PDS4_TEST_IngestLDD.xml").rename(folder / "src/PDS4_LT_1Q00_1000.xml")
    user = write(folder.parent / "user", dictionary(namespace="nh"))
    given = [user, "--dep", source] if is_dependency else [source]
    result = lddc("build", *given, "-o", folder / "build", "--im", "1Q00")
    assert (result.exit_code, "never replaced" in result.stderr) == (2, True)
    assert [each.read_text() for each in source.parent.iterdir()] == [GOOD]
