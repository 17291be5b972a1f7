"""`lddtool`, called as the stewards' CI calls it, gives the published schemas."""

from pathlib import Path

import pytest

from lddc.cli.lddtool import main
from lddc.pds import ImVersion
from tests.conformance.test_parity import differences
from tests.corpus import folders, needs_corpus

pytestmark = needs_corpus


def generate(src, code):
    """Run once for each dependency, then for the dictionary after all of their files."""
    files = []
    for dependency in sorted(src.glob("dependencies/*/src")):
        files += generate(dependency, code)
    files += sorted(src.glob("*IngestLDD*.xml"))
    assert main(["-lpJ", "-V", code, *map(str, files)]) == 0
    return files


@pytest.mark.parametrize("folder", folders("dictionaries", "expected"))
def test_published_schemas_are_matched(folder, tmp_path, monkeypatch):
    folder = folder.absolute()
    monkeypatch.chdir(tmp_path)
    for expected in (folder / "expected").iterdir():
        generate(folder / "src", ImVersion.parse(expected.name).code)
        assert differences(expected, tmp_path) == []
        for published in expected.iterdir():
            assert Path(published.name.removesuffix(".gz")).is_file()
