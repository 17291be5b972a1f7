"""`--accept`: the expectations that make a FAIL label say what it breaks today."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from lddc.harness.breaches import Breach, kinds
from lddc.harness.expectations import Expectation
from lddc.harness.verdict import unexplained
from lddc.pds import ImVersion


def accepted(
    written: Sequence[Expectation], breaches: Mapping[ImVersion, Sequence[Breach]]
) -> list[Expectation]:
    """Those written that still hold, as their author put them, and one for each other error.

    An expectation names IM versions only if the versions that were run disagree about it. What
    one says about a version that was not run is kept.
    """
    kept = []
    for expectation in written:
        unmet = [
            im
            for im, found in breaches.items()
            if expectation.holds_in(im) and not any(each.meets(expectation) for each in found)
        ]
        if not unmet:
            kept.append(expectation)
        elif rest := tuple(im for im in expectation.im or breaches if im not in unmet):
            kept.append(replace(expectation, im=rest))
    new: dict[Expectation, set[ImVersion]] = {}
    for im, found in breaches.items():
        others = kinds(found)
        for breach in unexplained(found, [each for each in kept if each.holds_in(im)]):
            new.setdefault(breach.expectation(others), set()).add(im)
    return kept + [
        expectation if versions == set(breaches) else replace(expectation, im=(*sorted(versions),))
        for expectation, versions in new.items()
    ]
