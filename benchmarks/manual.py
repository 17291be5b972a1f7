"""`lddc docs` on the largest dictionary, and on the core with all, as multiples of the floor."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measure import CORPUS, GEOM, Result, Times, floor, lddc, ratio, seconds


def run() -> Iterator[Result]:
    yield ratio("manual of geom, to the floor", *_times([GEOM], rounds=9), 10)
    dictionaries = sorted(CORPUS.glob("dictionaries/*"))
    site = _times([CORPUS / "core" / "PDS4_PDS_1Q00.xsd", *dictionaries], rounds=3)
    yield ratio(f"site of the core and {len(dictionaries)} dictionaries, to the floor", *site, 100)


def _times(paths: list[Path], rounds: int) -> tuple[Times, Times]:
    """Each round starts from an empty folder, since pages that are up to date are not written."""
    with TemporaryDirectory() as scratch:
        folder, runs = Path(scratch) / "manual", []
        for _ in range(rounds + 1):
            runs.append((seconds(lddc("docs", *paths, "-o", folder)), seconds(floor())))
            shutil.rmtree(folder)
    manual, base = zip(*runs[1:], strict=True)
    return manual, base
