"""`lddc docs` on the largest dictionary, as a multiple of the floor."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.measure import GEOM, Cost, Result, cost, floor, lddc, ratio

_ROUNDS = 9


def run() -> Iterator[Result]:
    """Each round starts from an empty folder, since pages that are up to date are not written."""
    with TemporaryDirectory() as scratch:
        folder, rounds = Path(scratch) / "manual", []
        for _ in range(_ROUNDS + 1):
            rounds.append((cost(lddc("docs", GEOM, "-o", folder)), cost(floor())))
            shutil.rmtree(folder)
    manual, base = (Cost(*map(median, zip(*c, strict=True))) for c in zip(*rounds[1:], strict=True))
    yield ratio("manual of geom, to the floor", manual, base, 10)
