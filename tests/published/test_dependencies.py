"""A published pair as a dependency: named, laid under src/dependencies, or found."""

import pytest

from tests.harness.projects import label, lddc, lddc_json
from tests.published.pairs import asserts, element, pattern, put, sch, simple, xsd
from tests.sources import class_, component, dictionary, write

GEOM = "http://pds.nasa.gov/pds4/geom/v1"
VECTOR = f'<g:Vector xmlns:g="{GEOM}"><g:x>{{}}</g:x></g:Vector>'


def geom(folder, version="1.1.0.0", im="1Q00", *more):
    """x has two digits at most, which only the XSD can say, and is not 13."""
    content = f"<xs:sequence>{element('x', 'geom:x')}</xs:sequence>"
    parts = (
        element("Vector", "geom:Vector"),
        f'<xs:complexType name="Vector">{content}</xs:complexType>',
        simple("x", "pds:ASCII_Integer", totalDigits=2),
    )
    schema = xsd(*more, *parts, im=im, uri=GEOM, prefix="geom", version=version)
    rules = sch(f'<ns prefix="g" uri="{GEOM}"/>', pattern(asserts("g:x", ". != 13")))
    code = "".join("0123456789AB"[int(each)] for each in version.split("."))
    return put(folder, schema, rules, f"PDS4_GEOM_{im}_{code}")


@pytest.fixture
def user(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folder = write(tmp_path / "user", dictionary(class_("Top", component("geom.Vector"))))
    (folder / "pds4_versions.txt").write_text("1.25.0.0\n1.26.0.0\n")
    return folder


def shelf(folder):
    for version, im in (("1.9.0.0", "1Q00"), ("1.10.0.0", "1Q00"), ("1.2.0.0", "1P00")):
        geom(folder, version, im)
    geom(folder, "1.11.0.0", "1O00")
    return folder


def built(*arguments):
    """The published files that a build has put beside its own, and its notes about them."""
    status, output = lddc_json("build", *arguments)
    assert status == 0, output
    notes = [f["message"] for f in output["findings"] if f["code"] == "published-dependency"]
    return sorted(name[-13:-4] for name in output["files"] if "GEOM" in name), " ".join(notes)


@pytest.mark.parametrize("place", ["--schemas", "--dep", "src/dependencies", "src/dependencies/g"])
def test_the_newest_for_each_im_version_is_used_and_named(user, tmp_path, place):
    is_option = place.startswith("--")
    folder = shelf(tmp_path / "shelf" if is_option else user / place)
    files, notes = built(user, *((place, folder) if is_option else ()))
    assert files == ["1P00_1200"] * 2 + ["1Q00_1A00"] * 2
    assert "PDS4_GEOM_1Q00_1A00.xsd" in notes
    assert "PDS4_GEOM_1P00_1200.xsd" in notes
    for name in ("PDS4_GEOM_1Q00_1A00.xsd", "PDS4_GEOM_1Q00_1A00.sch"):
        assert (tmp_path / "build/1.26.0.0" / name).read_bytes() == (folder / name).read_bytes()
    own = (tmp_path / "build/1.25.0.0/PDS4_LT_1P00_1000.xsd").read_text()
    assert "https://pds.nasa.gov/pds4/geom/v1/PDS4_GEOM_1P00_1200.xsd" in own


@pytest.mark.parametrize("setting", ['pin = "1.9"', 'file_stem = "PDS4_GEOM_{im}_1900"'])
def test_the_settings_pin_one(user, tmp_path, setting):
    (user / "lddc.toml").write_text(f"[namespace.geom]\n{setting}\n")
    options = "--schemas", shelf(tmp_path / "shelf")
    assert built(user, *options, "--im", "1Q00")[0] == ["1Q00_1900"] * 2
    result = lddc("build", user, *options, "--im", "1P00")
    assert result.exit_code == 1
    assert "lddc schemas fetch --im 1.25.0.0 --namespace geom" in result.output


def test_a_missing_one_comes_with_the_line_that_gets_it(user, tmp_path):
    geom(tmp_path / "shelf", im="1O00")
    result = lddc("build", user, "--schemas", tmp_path / "shelf", "--im", "1Q00")
    assert result.exit_code == 1
    assert "lddc schemas fetch --im 1.26.0.0 --namespace geom" in result.output
    assert "found for IM 1.24.0.0" in result.output


def test_a_damaged_newest_is_not_passed_over(user, tmp_path):
    (shelf(tmp_path / "shelf") / "PDS4_GEOM_1Q00_1B00.xsd").write_text("<html>")
    status, output = lddc_json("build", user, "--schemas", tmp_path / "shelf")
    errors = [f["file"][-13:] for f in output["findings"] if f["severity"] == "error"]
    assert (status, errors) == (1, ["1Q00_1B00.xsd"])


def test_one_for_another_im_version_is_used_with_a_warning(user, tmp_path):
    status, output = lddc_json("check", user, "--dep", geom(tmp_path), "--im", "1P00")
    assert status == 0
    assert "published-mismatch" in [each["code"] for each in output["findings"]]


def test_labels_are_checked_against_the_files_themselves(user, tmp_path):
    (user / "test").mkdir()
    for name, x in (("good", 99), ("digits_FAIL", 100), ("rule_FAIL", 13)):
        (user / "test" / f"{name}.xml").write_text(label(VECTOR.format(x)))
    result = lddc("test", user, "--schemas", shelf(tmp_path / "shelf"))
    assert result.exit_code == 0, result.output


def test_an_import_is_found_or_its_absence_explained(tmp_path):
    url = "https://pds.nasa.gov/pds4/geom/v1/PDS4_GEOM_1Q00_1100.xsd"
    reference = f'<xs:element xmlns:g="{GEOM}" ref="g:Vector"/>'
    parts = (
        f'<xs:import namespace="{GEOM}" schemaLocation="{url}"/>',
        element("Top", "lt:Top"),
        f'<xs:complexType name="Top"><xs:sequence>{reference}</xs:sequence></xs:complexType>',
    )
    path = put(tmp_path / "own", xsd(*parts))
    result = lddc("check", path)
    assert result.exit_code == 1
    assert f"lddc schemas fetch --url {url}" in result.output
    other = geom(tmp_path / "shelf")
    for options in (("--schemas", other.parent), ("--dep", other)):
        result = lddc("template", path, *options)
        assert "<geom:Vector>" in result.output
        assert "The label is valid" in result.output


def test_the_prefixes_of_its_rules_do_not_rename_the_dictionary_that_uses_it(user, tmp_path):
    path = geom(tmp_path / "shelf")
    rules = path.with_suffix(".sch")
    rules.write_text(rules.read_text().replace("mission/lt/v1", "mission/lt/v7"))
    assert lddc("build", user, "--dep", path, "--im", "1Q00").exit_code == 0
    assert "lt/v7" not in (tmp_path / "build/1.26.0.0/PDS4_LT_1Q00_1000.xsd").read_text()


@pytest.mark.parametrize("target", ["out.xml", "out.yaml"])
def test_a_conversion_says_which_pair_it_took(user, tmp_path, target):
    status, output = lddc_json("convert", user, "-o", target, "--schemas", shelf(tmp_path / "s"))
    (note,) = (f for f in output["findings"] if f["code"] == "published-dependency")
    assert (status, note["severity"]) == (0, "note")
    assert note["message"].startswith("geom 1.10.0.0 is taken from")
