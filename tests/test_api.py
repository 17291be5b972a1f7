"""The public API does the jobs of the commands."""

import re

import pytest

import lddc
import lddc.model
from lddc.model import Attribute, Class, Dictionary
from tests.corpus import ROOT
from tests.sources import attribute, class_, dictionary, holds, write

DUST, KESTREL = ROOT / "dictionaries" / "dust", ROOT / "dictionaries" / "kestrel"


def test_every_public_name_exists_and_is_documented():
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert all(getattr(lddc, name).__name__ == name for name in lddc.__all__)
    assert [name for name in lddc.__all__ if not re.search(rf"`{name}\b", page)] == []
    assert not hasattr(lddc, "compile_path")


def test_every_public_model_is_documented():
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert [name for name in lddc.model.__all__ if f"`{name}`" not in page] == []


def test_a_build_is_written_only_if_asked(tmp_path):
    result = lddc.build_dictionary(KESTREL, im="1Q00")
    assert (result.ok, len(result.files)) == (True, 10)
    lddc.build_dictionary(str(KESTREL), tmp_path, im=["1.26.0.0"])
    assert {name: (tmp_path / name).read_bytes() for name in result.files} == result.files


def test_errors_are_findings_and_give_no_files(tmp_path):
    write(tmp_path, dictionary(attribute("gain"), class_("Top", holds("gian"))))
    result = lddc.build_dictionary(tmp_path, tmp_path / "out")
    assert (result.ok, result.files, (tmp_path / "out").exists()) == (False, {}, False)
    assert lddc.check_dictionary(tmp_path) == result.findings
    with pytest.raises(lddc.LddcError, match="gian"):
        lddc.validate_labels(DUST / "test", dictionaries=[tmp_path])


def test_a_model_is_a_source_and_findings_point_into_the_script():
    gain = Attribute(name="Gain", definition="The amplification.", type="int")
    top = Class(
        name="Top",
        definition="All settings.",
        element=True,
        members=[gain, "dust.Dust_Observation"],
    )
    model = Dictionary(namespace="lt", attributes=[gain], classes=[top])
    (finding,) = lddc.check_dictionary(model, dependencies=DUST)
    assert (finding.code, finding.file) == ("attribute-name-style", __file__)
    assert lddc.build_dictionary(model, dependencies=[DUST]).ok


def test_a_dictionary_is_read_whole_or_not_at_all(tmp_path):
    assert lddc.read_dictionary(KESTREL).classes[0].name == "Observation"
    write(tmp_path, dictionary("<DD_Klass/>"))
    with pytest.raises(lddc.LddcError, match="DD_Klass"):
        lddc.read_dictionary(tmp_path)


def test_labels_are_tested_and_validated():
    assert lddc.run_tests(DUST).ok
    results = lddc.validate_labels(DUST / "test", dictionaries=[DUST], im=["1Q00"])
    verdicts = {result.file: result.valid for result in results}
    assert verdicts == {str(file): "VALID" in file.name for file in (DUST / "test").iterdir()}


def test_a_catalog_among_labels_is_passed_over(tmp_path):
    (tmp_path / "catalog.xml").write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>'
    )
    (tmp_path / "star_catalog.xml").write_text("<Product_Ancillary/>")
    assert [each.file for each in lddc.validate_labels(tmp_path)] == [
        str(tmp_path / "star_catalog.xml")
    ]
