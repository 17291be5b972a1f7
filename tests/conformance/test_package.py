"""The labels of a collection are valid against the official core, and true of their files."""

import pytest

from lddc.pds import ImVersion, builtin_versions
from tests.conformance.test_schema_labels import official
from tests.corpus import CORPUS, needs_corpus
from tests.deliver.deliveries import checked_labels, package

pytestmark = needs_corpus


def check_collection(folder, output, *options):
    assert package(folder, output, "--collection", *options).exit_code == 0
    labels = checked_labels(output / "xml_schema")
    for path, root in labels.items():
        im = ImVersion.parse(root.findtext(".//{*}information_model_version"))
        assert list(official(im).validate(path.read_bytes(), path.name).findings) == []
    return labels


@pytest.mark.parametrize("im", builtin_versions(), ids=str)
def test_every_im_version(im, tmp_path):
    assert len(check_collection(CORPUS / "probes" / "ns_bc", tmp_path, f"--im={im}")) == 3


def test_dependencies_and_several_im_versions(tmp_path):
    assert len(check_collection(CORPUS / "dictionaries" / "survey", tmp_path)) == 6
    assert sorted(path.name for path in tmp_path.glob("*.zip")) == [
        f"PDS4_SURVEY_{im}_1100{part}.zip"
        for im in ("1I00", "1Q00")
        for part in ("", "_dependencies")
    ]
