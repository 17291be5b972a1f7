"""The label of each build is valid against the official core of its IM version."""

from functools import cache

import pytest
from lxml import etree

from lddc.compiler import compile_path
from lddc.emit.core import core_schemas
from lddc.pds import builtin_versions
from lddc.store import Store
from lddc.validate.validator import Validator
from tests.corpus import CORE, CORPUS, folders, needs_corpus

pytestmark = needs_corpus


@cache
def official(im):
    core = core_schemas(im, Store([CORE]))
    assert core.official
    return Validator([core.xsd], [core.schematron])


def check_label(compilation, build, published=None):
    """Only an agency that the core does not know yet makes a label invalid, and lddc says so."""
    name = f"{build.dictionary.stem}.xml"
    label = build.files()[name]
    announced = [each for each in compilation.findings if each.code == "agency-not-in-core"]
    findings = official(build.im).validate(label, name).findings
    assert ["logical_identifier must start" in each.message for each in findings] == [True] * len(
        announced
    )
    if published and (published / name).exists():
        lid = ".//{*}logical_identifier"
        theirs = etree.parse(published / name).findtext(lid)
        if str(build.im) in theirs:  # Early releases of LDDTool left the IM version out.
            assert etree.fromstring(label).findtext(lid) == theirs


@pytest.mark.parametrize("folder", [*folders("dictionaries"), *folders("probes", "expected")])
def test_labels_of_the_corpus(folder):
    compilation = compile_path(folder)
    assert compilation.builds
    for build in compilation.builds:
        check_label(compilation, build, folder / "expected" / str(build.im))


@pytest.mark.parametrize("im", builtin_versions(), ids=str)
def test_labels_of_every_im_version(im):
    for probe in ("ns_bc", "ns_hyb2", "ns_kplo", "version_2"):
        compilation = compile_path(CORPUS / "probes" / probe, [im])
        check_label(compilation, compilation.builds[0])
