"""What users stored with a release opens whole, and keeps its meaning. The files never change."""

from pathlib import Path

import pytest

import lddc

STORED = Path(__file__).with_name("stored")


@pytest.mark.parametrize("name", ["kestrel", "dust"])
def test_format_1_settings_and_expectations_pass_as_they_did(name):
    result = lddc.run_tests(STORED / "2765982" / name, fail_under=100)
    assert result.ok and len(result.labels) >= 12


def test_format_1_still_admits_any_unit_of_the_type():
    folder = STORED / "2765982" / "kestrel"
    label = (folder / "test" / "camera_VALID.xml").read_text().replace("[IM_VERSION]", "1.26.0.0")
    validator = lddc.Validator([folder], im=["1Q00"])
    assert lddc.read_dictionary(folder).format == 1
    assert validator.validate(label.replace('unit="km"', 'unit="AU"')).valid
