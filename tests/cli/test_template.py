"""`lddc template`: where the label goes, and what is never overwritten."""

import pytest
from lxml import etree

from tests.harness.projects import lddc, lddc_json
from tests.sources import attribute, class_, dictionary, holds, write


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "pds4_versions.txt").write_text("1.21.0.0\n1.16.0.0\n")
    return write(tmp_path, dictionary(attribute("gain"), class_("Top", holds("gain"))))


def test_standard_output_holds_only_the_label_for_the_newest_version(folder):
    result = lddc("template", folder)
    assert result.exit_code == 0
    version = etree.fromstring(result.stdout_bytes).findtext(".//{*}information_model_version")
    assert version == "1.21.0.0"
    assert "built in" in result.stderr


def test_json_holds_the_label(folder):
    status, output = lddc_json("template", folder, "--im", "1G00")
    assert (status, output["valid"], output["im"], output["findings"]) == (0, True, "1.16.0.0", [])
    assert "<lt:gain>1</lt:gain>" in output["label"]


def test_the_file_passes_validate_and_is_replaced_only_by_force(folder):
    label = folder / "out" / "label.xml"
    assert lddc("template", folder, "-o", label).exit_code == 0
    assert lddc("validate", label, "--dictionary", folder).exit_code == 0
    label.write_text("mine")
    assert (lddc("template", folder, "-o", label).exit_code, label.read_text()) == (2, "mine")
    assert lddc("template", folder, "-o", label, "--force").exit_code == 0
    assert "lt:Top" in label.read_text()


def test_the_source_is_never_replaced(folder):
    (source,) = (folder / "src").iterdir()
    before = source.read_bytes()
    assert lddc("template", folder, "-o", source, "--force").exit_code == 2
    assert source.read_bytes() == before


@pytest.mark.parametrize("options", [["--class", "Tip"], ["--im", "1G00", "--im", "1Q00"]])
def test_wrong_usage(folder, options):
    result = lddc("template", folder, *options)
    assert (result.exit_code, result.stdout) == (2, "")


def test_a_dictionary_with_errors_gives_no_label(tmp_path):
    write(tmp_path, dictionary(class_("Top", holds("gian"))))
    status, output = lddc_json("template", tmp_path, "-o", tmp_path / "label.xml")
    assert (status, output["findings"][0]["code"]) == (1, "unknown-reference")
    assert not (tmp_path / "label.xml").exists()
