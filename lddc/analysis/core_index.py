"""Which classes of the core hold each element.

This is read from the bare facts: resolving every core class would cost more than all other checks.
"""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache

from lddc.pds import Core

WILDCARD = "*"


@cache
def core_holders(core: Core) -> Mapping[str, list[tuple[str, str]]]:
    """For each element's name, and `WILDCARD`, the classes that declare it and its type there."""
    index = defaultdict(list)
    for name, fact in core.facts["complex"].items():
        for particle in (particles := list(fact[2])):
            if particle[2] == 0:
                continue
            if particle[0] == "choice":
                particles += particle[3]
            elif particle[0] == "any":
                index[WILDCARD].append((name, ""))
            else:
                is_global = particle[0] == "ref"
                type = core.facts["element"][particle[3]] if is_global else particle[4]
                index[particle[3]].append((name, type))
    return index


def core_places(core: Core, name: str) -> list[tuple[str, str]]:
    """The keys of the classes that declare or inherit an element, each with that of its type."""
    found = list(core_holders(core).get(name, ()))
    for holder, type in found:
        found += ((heir, type) for heir in _extensions(core).get(holder, ()))
    return [(f"pds:{holder}", f"pds:{type}") for holder, type in found]


@cache
def _extensions(core: Core) -> Mapping[str, list[str]]:
    heirs = defaultdict(list)
    for name, fact in core.facts["complex"].items():
        if fact[0] == "extension":
            heirs[fact[1]].append(name)
    return heirs
