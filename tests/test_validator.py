"""`lddc.Validator`."""

from io import BytesIO
from pathlib import Path

import pytest
from lxml import etree

import lddc
from lddc import compiler
from tests.harness.projects import BREAKS_RULE, label, project
from tests.sources import class_, dictionary, holds, write

GOOD = label().replace("[IM VERSION]", "1.26.0.0").replace("Test", "Tést")
BAD = label(BREAKS_RULE).replace("[IM VERSION]", "1.26.0.0")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return project(tmp_path_factory.mktemp("lt"), {"good.xml": GOOD, "bad.xml": BAD})


@pytest.fixture(scope="module")
def validator(folder):
    return lddc.Validator([folder])


def test_the_verdicts_are_those_for_files(folder, validator):
    for result in lddc.validate_labels(folder / "test", dictionaries=[folder]):
        assert validator.validate(Path(result.file).read_bytes(), result.file) == result
        assert result.valid == result.file.endswith("good.xml")


@pytest.mark.parametrize(
    "form",
    [
        lambda text: text.replace("UTF-8", "UTF-16"),
        lambda text: text.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
        lambda text: etree.fromstring(text.encode()),
        lambda text: etree.parse(BytesIO(text.encode())),
    ],
)
def test_every_form_of_a_label(validator, form):
    assert validator.validate(form(GOOD)).valid
    assert "noisy" in validator.validate(form(BAD)).findings[0].message


def test_a_root_keeps_the_rules_that_its_tree_names(folder, tmp_path):
    lddc.build_dictionary(folder, tmp_path)
    core, own = "PDS4_PDS_1Q00", "PDS4_LT_1Q00_1000"
    root = etree.fromstring(BAD.encode())
    locations = f"{root.nsmap[None]} {core}.xsd {root.nsmap['lt']} {own}.xsd"
    root.set("{http://www.w3.org/2001/XMLSchema-instance}schemaLocation", locations)
    for stem in (core, own):
        root.addprevious(etree.PI("xml-model", f'href="{stem}.sch"'))
    (finding,) = lddc.Validator(schemas=[tmp_path]).validate(root).findings
    assert "noisy" in finding.message


def test_a_model_is_compiled_for_the_first_label_and_never_again(folder, monkeypatch):
    validator = lddc.Validator(lddc.read_dictionary(folder), im="1.26.0.0")
    assert validator.validate(label()).valid
    monkeypatch.delattr(compiler, "compile_project")
    assert validator.validate(label()).valid


@pytest.mark.parametrize("text", ["", "label.xml", "<notes/>", "<a>\ud800</a>"])
def test_what_is_no_label_is_invalid(validator, text):
    result = validator.validate(text)
    assert (result.valid, result.findings[0].file) == (False, "<label>")


def test_misuse_raises(validator, tmp_path):
    with pytest.raises(TypeError, match="validate_labels"):
        validator.validate(tmp_path)
    with pytest.raises(lddc.LddcError, match="gain"):
        lddc.Validator(write(tmp_path, dictionary(class_("Top", holds("gain")))))
