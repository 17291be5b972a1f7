"""`lddc diff` on real dictionaries and their published histories."""

from itertools import pairwise

import pytest
from click.testing import CliRunner

from lddc.cli import main
from lddc.compiler import compile_path
from lddc.diff import diff_dictionaries
from lddc.diff.compare.dictionary import compare
from lddc.harness.schemas import Schemas
from lddc.read import read_project
from lddc.resolve import resolve
from lddc.store import Store
from tests.corpus import CORE, CORPUS, folders, needs_corpus

pytestmark = needs_corpus

# Model-labelled from the sources' own differences. Pairs that are not named break nothing.
BREAKING = {
    ("nh", "1.1.0.0"): [
        ("member-added", "nh:Observation_Parameters/nh:Spacecraft_State"),
        ("rule-added", "deprecate_mvic_cc"),
        ("rule-added", "resolved_cc_units"),
        ("rule-added", "unresolved_cc_units"),
    ],
    ("nh", "1.2.0.0"): [
        ("limit-changed", "nh:target_motion_rate"),
        ("limit-changed", "nh:target_motion_rate"),
        ("member-removed", "nh:Observation_Parameters/nh:LORRI_Target_Information"),
        ("rule-added", "dep-detector_name"),
        ("rule-added", "dep-pointing_method"),
        ("unit-changed", "nh:gc_scan_rate"),
        ("unit-changed", "nh:target_motion_rate"),
        ("values-removed", "nh:mission_phase_name"),
    ],
    ("proc", "1.3.0.0"): [
        ("rule-added", "input_product_local_reference_type_check"),
        ("rule-added", "parameter_local_reference_type_check"),
        ("rule-added", "parameter_reference_type_check"),
        ("values-removed", "proc:parameter_type"),
    ],
    ("sp", "1.3.2.0"): [
        ("rule-added", "us_freq"),
        ("rule-added", "us_wavelength"),
        ("rule-added", "us_wavenumber"),
    ],
}


def is_valid(path, label):
    compilation = compile_path(path, store=Store([CORE]))
    schemas = Schemas(compilation.builds[0], compilation.store, trace=False)
    return schemas.validate(label.encode(), "witness.xml").valid


@pytest.mark.parametrize("folder", folders("history"))
def test_each_release_against_the_one_before(folder):
    for old, new in pairwise(sorted(folder.glob("*.xml"))):
        comparison = diff_dictionaries(old, new, schemas=[CORE])
        release = comparison.namespace, comparison.new_version
        assert comparison.changes
        breaking = [each for each in comparison.changes if each.breaking]
        assert sorted((each.code, each.subject) for each in breaking) == BREAKING.get(release, [])
        assert [each for each in breaking if each.effect == "undecided"] == []
        for change in (each for each in comparison.changes if each.effect == "breaking"):
            assert [is_valid(each, change.witness) for each in (old, new)] == [True, False]
        errors = [each.code for each in comparison.findings if each.severity == "error"]
        assert errors == (["version-went-back"] if release == ("proc", "1.4.0.0") else [])


@pytest.mark.parametrize("folder", folders("dictionaries"))
def test_a_dictionary_is_no_change_from_itself_or_its_yaml_form(folder, tmp_path):
    original = compile_path(folder).builds[-1].dictionary
    yaml = tmp_path / "dictionary.yaml"
    assert CliRunner().invoke(main, ["convert", str(folder), "-o", str(yaml)]).exit_code == 0
    dependencies = sorted(folder.glob("src/dependencies/*"))
    for project in (read_project(folder), read_project(yaml, dependencies)):
        assert compare(original, resolve(project.source, original.core, [])) == []


def test_real_labels_fail_an_earlier_release_for_the_changes_that_are_undone():
    folder = CORPUS / "dictionaries" / "nh"
    earlier = CORPUS / "history" / "nh" / "1_1.0.0.0.xml"
    comparison = diff_dictionaries(folder, earlier, labels=[folder / "test"])
    broken = {each.file for each in comparison.labels if not each.valid}
    explained = (each.labels for each in comparison.changes if each.code != "labels-broken")
    assert broken
    assert broken == set().union(*explained)
