"""Dictionary folders: parts, dependencies and settings."""

import pytest

from lddc.compiler import compile_path
from lddc.findings import LddcError
from tests.sources import attribute, class_, component, dictionary, holds, reported, write


def discipline(namespace, *uses, version="1.0.0.0"):
    top = class_("Top", holds("gain"), *(component(f"{each}.Top") for each in uses))
    return dictionary(
        attribute("gain"), top, namespace=namespace, type="Discipline", version=version
    )


def dependency(folder, name, *uses, **header):
    return write(folder / "src" / "dependencies" / name, discipline(name, *uses, **header))


def stack(compilation):
    return [each.dictionary.namespace.id for each in compilation.builds[0].stack]


def test_one_namespace_may_be_split_over_files(tmp_path):
    write(tmp_path, dictionary(attribute("gain")), "A_IngestLDD.xml")
    write(tmp_path, dictionary(class_("Top", holds("gain"))), "B_IngestLDD.xml")
    compilation = compile_path(tmp_path)
    assert reported(compilation) == []
    gain = compilation.builds[0].dictionary.attributes["lt:gain"]
    assert gain.source.at().file.endswith("A_IngestLDD.xml")


@pytest.mark.parametrize(
    ("header", "code"),
    [({"namespace": "nh"}, "mixed-namespaces"), ({"version": "1.1"}, "parts-disagree")],
)
def test_parts_must_agree(tmp_path, header, code):
    write(tmp_path, dictionary(**header), "A_IngestLDD.xml")
    write(tmp_path, dictionary(), "B_IngestLDD.xml")
    assert reported(compile_path(tmp_path)) == [(code, 1)]


def test_dependencies_are_recursive_and_come_first(tmp_path):
    dependency(dependency(write(tmp_path, discipline("img", "geom")), "geom", "disp"), "disp")
    assert stack(compile_path(tmp_path)) == ["disp", "geom", "img"]
    assert stack(compile_path(next(tmp_path.glob("src/*.xml")))) == ["disp", "geom", "img"]


def test_dependencies_side_by_side_may_use_each_other(tmp_path):
    write(tmp_path, discipline("img", "cart"))
    dependency(tmp_path, "cart", "geom")
    other = write(tmp_path / "elsewhere", discipline("geom"))
    assert stack(compile_path(tmp_path, dependencies=[other])) == ["geom", "cart", "img"]


@pytest.mark.parametrize("nested", [True, False])
def test_a_cycle_is_reported(tmp_path, nested):
    geom = dependency(write(tmp_path, discipline("img", "geom")), "geom", "img")
    if nested:
        dependency(geom, "img")
    assert reported(compile_path(tmp_path)) == [("dependency-cycle", 1)]


def test_a_cycle_through_settings_is_reported(tmp_path):
    for name, other in (("img", "geom"), ("geom", "img")):
        write(tmp_path / name, discipline(name))
        (tmp_path / name / "lddc.toml").write_text(f'dependencies = ["../{other}"]')
    assert reported(compile_path(tmp_path / "img")) == [("dependency-cycle", 1)]


def test_the_nearest_of_two_versions_is_used(tmp_path):
    write(tmp_path, discipline("img", "geom"))
    dependency(dependency(tmp_path, "cart"), "geom", version="1.1")
    dependency(tmp_path, "geom", version="1.2")
    compilation = compile_path(tmp_path)
    assert reported(compilation) == [("dependency-conflict", 1)]
    assert compilation.builds[0].stack[0].dictionary.namespace.version == "1.2"


def test_only_errors_are_shown_for_a_dependency(tmp_path):
    write(tmp_path, discipline("img"))
    parts = attribute("gain", minimum_value=2, maximum_value=1), attribute("unused")
    text = dictionary(*parts, class_("Top", holds("gain")), namespace="geom")
    write(tmp_path / "src" / "dependencies" / "geom", text)
    assert reported(compile_path(tmp_path)) == [("limits-cross", 2)]


def test_a_submodule_that_was_not_cloned_is_named(tmp_path):
    (write(tmp_path, discipline("img")) / "src" / "dependencies" / "geom").mkdir(parents=True)
    assert reported(compile_path(tmp_path)) == [("empty-dependency", None)]


def test_versions_come_from_the_option_then_the_file_then_the_newest(tmp_path):
    def versions(*im):
        return [build.im.code for build in compile_path(tmp_path, im).builds]

    write(tmp_path, discipline("img"))
    assert versions() == ["1Q00"]
    (tmp_path / "pds4_versions.txt").write_bytes(b"\xef\xbb\xbf1.20.0.0\r\n\r\n1L00 # next\r\n")
    assert versions() == ["1K00", "1L00"]
    assert versions("1.8.0.0", "1800") == ["1800"]
    with pytest.raises(LddcError, match=r"1\.7\.0\.0"):
        versions("1700")
    (tmp_path / "pds4_versions.txt").write_text("1K00\nlatest\n")
    assert reported(compile_path(tmp_path)) == [("bad-config", 2)]


def test_settings_name_a_namespace_and_reach_its_dependents(tmp_path):
    folder = dependency(write(tmp_path, discipline("img", "own")), "own", version="2.1")
    (folder / "lddc.toml").write_text(
        '[namespace.own]\nuri = "http://example.org/own"\nlocation = "https://example.org/s/"\n'
        'file_stem = "OWN_{version}"\nlid_prefix = "urn:esa:psa:own:schemas"\n'
    )
    own, img = compile_path(tmp_path).builds[0].stack
    assert (
        b'"http://example.org/own" schemaLocation="https://example.org/s/OWN_2100.xsd"'
        in img.xsd.content
    )
    assert b">urn:esa:psa:own:schemas:own-xml_schema_1.26.0.0_2.1<" in own.files()["OWN_2100.xml"]


def test_a_second_major_version_moves_the_namespace_unless_told_not_to(tmp_path):
    write(tmp_path, discipline("img", version="2.0.0.0"))
    assert reported(compile_path(tmp_path)) == [("namespace-moved", 1)]
    (tmp_path / "lddc.toml").write_text("[namespace.img]\nversion = 1\n")
    compilation = compile_path(tmp_path)
    assert reported(compilation) == []
    assert compilation.builds[0].dictionary.namespace.uri == "http://pds.nasa.gov/pds4/img/v1"


@pytest.mark.parametrize(
    "text",
    [
        '[namespace.img]\nurl = "http://example.org"',
        '[namespace.img]\nuri = "not a URI"',
        '[namespace.img]\nfile_stem = "../outside"',
        '[namespace]\nuri = "http://example.org"',
        '\n[namespace.igm]\nuri = "http://example.org"',
        "\nformat = 2",
        "\nthis is not TOML",
    ],
)
def test_bad_settings_are_reported_at_their_line(tmp_path, text):
    (write(tmp_path, discipline("img")) / "lddc.toml").write_text(text)
    assert reported(compile_path(tmp_path)) == [("bad-config", 2)]


def test_a_folder_without_sources_cannot_be_built(tmp_path):
    with pytest.raises(LddcError, match="no dictionary"):
        compile_path(tmp_path)


def test_a_source_that_is_passed_over_is_named(tmp_path):
    write(write(tmp_path, discipline("img")), discipline("img"), "extra.xml")
    assert reported(compile_path(tmp_path)) == [("source-passed-over", 1)]


def test_a_dependency_may_be_a_lone_file(tmp_path):
    folder = write(tmp_path, discipline("img", "geom")) / "src" / "dependencies"
    folder.mkdir()
    (folder / "geom.xml").write_text(discipline("geom"))
    assert stack(compile_path(tmp_path)) == ["geom", "img"]
