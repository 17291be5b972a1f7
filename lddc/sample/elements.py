"""Elements for classes and attributes, filled with values that the schemas accept."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator

from lxml import etree

from lddc.analysis.domain import Domain
from lddc.analysis.graph import DEEPEST
from lddc.analysis.labels import XSI, XSI_NIL, Element, Grammar
from lddc.resolve import Member, Particle, Wildcard
from lddc.sample.deprecated import is_deprecated
from lddc.sample.product import DEFAULT_OBJECT
from lddc.sample.values import sample_unit, sample_value
from lddc.values.samples import valid_values

_ROOM = 1500
"""After this many elements, a class that was already shown in full is given only what it needs."""
LARGEST = 10_000
"""The most elements for one member. A class that requires more is left incomplete."""
_VARIANTS = 100
NIL = {XSI_NIL: "true", "nilReason": "unknown"}


def namespaces(grammar: Grammar) -> dict[str | None, str]:
    """The declarations of a label, in which the core has no prefix."""
    return {None if p == "pds" else p: uri for p, uri in grammar.uris.items()} | {"xsi": XSI}


class Filler:
    """Fills the elements of one label, and keeps its identifiers distinct."""

    def __init__(self, grammar: Grammar, taken: Iterable[str] = ()) -> None:
        self._grammar = grammar
        self._identifiers = set(taken)
        self._shown: set[str] = set()
        self._count = 0

    def fill(self, element: Element, *, full: bool = False, variant: int = 0) -> None:
        """Give an empty element that is in its place a value, or members."""
        self._count += 1
        if domain := self._grammar.domain_of(element):
            self._give_value(element, domain, variant)
            return
        holder = self._grammar.class_of(element)
        if holder is None:
            return
        if full:
            above = [self._grammar.class_of(each) for each in element.iterancestors()]
            repeats = holder.key in self._shown
            is_recursive = repeats and any(each is holder for each in above)
            full = holder.namespace != "pds" and not is_recursive and len(above) < DEEPEST
            full = full and not (repeats and self._count > _ROOM)
        if full:
            self._shown.add(holder.key)
        for particle in holder.content:
            chosen = list(self._choose(holder.key, particle, full))
            made: Counter[str] = Counter()
            for member in chosen:
                child = etree.SubElement(element, self._grammar.tag(member.element))
                nth = made[member.element]
                made[member.element] += 1
                self.fill(child, full=full and not nth, variant=variant + nth)
            if full:
                self._shown.update(f"{holder.key}/{member.element}" for member in chosen)

    def _choose(self, holder: str, particle: Particle, full: bool) -> Iterator[Member]:
        """The members for a particle: when `full`, as many different ones as it has room for."""
        grammar = self._grammar
        options = [m for m in grammar.options(holder, particle) if grammar.size(m) < LARGEST]
        options = [m for m in options if self._has_value(m)] or options[: particle.minimum]
        current = [m for m in options if not is_deprecated(grammar, m)]
        options = current or (options if particle.minimum else [])
        if not options:
            return
        shown: list[Member] = []
        if full and not isinstance(particle, Wildcard):
            fresh = sorted(options, key=lambda m: f"{holder}/{m.element}" in self._shown)
            chosen = {each.element for each in fresh[: particle.maximum]}
            shown = [each for each in options if each.element in chosen]
        yield from shown
        smallest = min(options, key=grammar.size)
        most = math.ceil(LARGEST / grammar.size(smallest))
        yield from [smallest] * (min(particle.minimum, most) - len(shown))

    def _has_value(self, member: Member) -> bool:
        if member.kind == "class" or member.nillable:
            return True
        return sample_value(self._grammar.domain(member)) is not None

    def _give_value(self, element: Element, domain: Domain, variant: int) -> None:
        if unit := sample_unit(domain):
            element.set("unit", unit)
        value = sample_value(domain, variant % _VARIANTS)
        if is_reference(domain) and domain.accepts(DEFAULT_OBJECT):
            value = DEFAULT_OBJECT
        elif is_identifier(domain) and value is not None:
            value = next((v for v in valid_values(domain) if v not in self._identifiers), value)
            self._identifiers.add(value)
        if value is None and domain.nillable:
            element.attrib.update(NIL)
        element.text = value


def is_identifier(domain: Domain) -> bool:
    """Whether the values name parts of a label. The oldest cores type those as plain strings."""
    return domain.builtin == "ID" or domain.attribute.key == "pds:local_identifier"


def is_reference(domain: Domain) -> bool:
    """Whether each value must be an identifier in the same label."""
    return domain.builtin == "IDREF" or domain.attribute.key == "pds:local_identifier_reference"
