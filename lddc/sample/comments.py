"""A template's comments: what each element means, and the members that it has no room for."""

import re
import textwrap
from collections.abc import Iterator

from lxml import etree

from lddc.analysis.domain import Domain
from lddc.analysis.graph import DEEPEST
from lddc.analysis.labels import Element, Grammar
from lddc.resolve import Choice, Member, Particle, Wildcard
from lddc.resolve.attributes import given
from lddc.sample.deprecated import deprecated_values, is_deprecated
from lddc.sample.draft import Draft
from lddc.sample.elements import Filler
from lddc.sample.text import INDENT, fragment_text

_WIDTH = 100
_MOST_OPTIONS = 30
"""Each option of a choice has a comment, so those of a wide one cannot all name all."""
_NOT_XML = re.compile("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def comment(*paragraphs: str, depth: int = 0, example: Element | None = None) -> Element:
    """A legal comment, whatever the text. An example keeps its meaning when it is uncommented."""
    margin = INDENT * depth + " " * len("<!-- ")
    width = max(_WIDTH - len(margin), 50)
    lines = [
        re.sub("-(?=-)", "- ", line)
        for paragraph in paragraphs
        for line in textwrap.wrap(
            " ".join(paragraph.split()), width, break_long_words=False, break_on_hyphens=False
        )
    ]
    if example is not None:
        lines += re.sub("(?<=-)-", "&#45;", fragment_text(example)).split("\n")
    return etree.Comment(_NOT_XML.sub("?", " " + f"\n{margin}".join(lines) + " "))


def annotate(draft: Draft, in_full: list[Element]) -> None:
    """Comment on the dictionaries' elements. What `in_full` lack is shown inside comments."""
    grammar = draft.grammar
    holders = [(each, list(grammar.slots(each))) for each in draft.root.iter(etree.Element)]
    absent = _Absent(grammar, draft.root)
    complete = {each for top in in_full for each in top.iter()}
    for element, slots in holders:
        depth, index = len([element, *element.iterancestors()]), 0
        for particle, children in slots:
            for child, before in zip(children, [None, *children], strict=False):
                member = grammar.member_of(child)
                is_repeat = before is not None and before.tag == child.tag
                if member and not is_repeat and not grammar.is_core(child):
                    text = _describe(grammar, member, particle, grammar.domain_of(child))
                    child.addprevious(comment(*text, depth=depth))
            if children:
                index = element.index(children[-1]) + 1
            if element in complete:
                for each in absent.comments(element, particle, depth):
                    element.insert(index, each)
                    index += 1


class _Absent:
    """Shows once each member that stands nowhere in the label."""

    def __init__(self, grammar: Grammar, root: Element) -> None:
        self._grammar = grammar
        self._filler = Filler(grammar)
        self._shown: set[tuple[str, str]] = set()
        self._note(root)

    def _note(self, top: Element) -> None:
        for element in top.iter(etree.Element):
            if holder := self._grammar.class_of(element):
                children = element.iterchildren(etree.Element)
                self._shown.update((holder.key, self._grammar.name(each)) for each in children)

    def comments(self, parent: Element, particle: Particle, depth: int) -> list[Element]:
        """A comment for each member of a particle that is missing, and then for what that lacks."""
        grammar, found = self._grammar, []
        holder = grammar.class_of(parent)
        if holder is None or holder.namespace == "pds" or particle.maximum == 0:
            return []
        if len(list(parent.iterancestors())) >= DEEPEST:
            return []
        if isinstance(particle, Wildcard):
            text = f"{_occurrences(particle)} Elements of other namespaces may stand here."
            return [comment(text, depth=depth)]
        for member in grammar.options(holder.key, particle):
            if (holder.key, member.element) in self._shown or is_deprecated(grammar, member):
                continue
            self._shown.add((holder.key, member.element))
            example = etree.SubElement(parent, grammar.tag(member.element))
            self._filler.fill(example, full=True)
            self._note(example)
            why = (
                "An alternative member"
                if isinstance(particle, Choice)
                else "Left out here, but a member"
            )
            text, *more = _describe(grammar, member, particle, grammar.domain_of(example))
            lead = f"{why} of {holder.key}. {text}"
            found.append(comment(lead, *more, depth=depth, example=example))
            for inner in list(example.iter(etree.Element)):
                for each, _ in list(grammar.slots(inner)):
                    found += [] if isinstance(each, Wildcard) else self.comments(inner, each, depth)
            parent.remove(example)
        return found


def _describe(
    grammar: Grammar, member: Member, particle: Particle, domain: Domain | None
) -> list[str]:
    source = domain.attribute.source if domain else grammar.classes[member.target].source
    source = member.source or source
    facts = [_occurrences(particle), *(_constraints(domain) if domain else ())]
    facts += [f"Deprecated: {source.deprecated}"] if source and source.deprecated else []
    return [*filter(None, [source.definition if source else ""]), " ".join(facts)]


def _occurrences(particle: Particle) -> str:
    least, most = particle.minimum, particle.maximum
    times = str(least) if least == most else f"{least}..{'*' if most is None else most}"
    text = f"{'Required' if least else 'Optional'}; occurrences: {times}"
    if isinstance(particle, Choice):
        named, more = particle.options[:_MOST_OPTIONS], len(particle.options) - _MOST_OPTIONS
        text += f", each one of {', '.join(member.element for member in named)}"
        text += f" and {more:,} more" if more > 0 else ""
    return f"{text}."


def _constraints(domain: Domain) -> Iterator[str]:
    attribute = domain.attribute
    yield f"Type: {attribute.data_type}."
    old, unit = deprecated_values(attribute), f" {attribute.limit_unit or ''}".rstrip()
    if values := [each for each in domain.values or () if each not in old]:
        yield f"Values: {', '.join(map(repr, values))}{unit}."
    written = attribute.source.domain if attribute.source else None
    if written and not domain.values:
        limits = {
            "Minimum": written.minimum and written.minimum + unit,
            "Maximum": written.maximum and written.maximum + unit,
            "Least length": written.minimum_characters,
            "Greatest length": written.maximum_characters,
        }
        yield from (f"{name}: {limit}." for name, limit in limits.items() if given(limit))
    if attribute.units:
        yield f"Units: {', '.join(attribute.units)}."
    if domain.nillable:
        yield "May be nil."
    if pattern := domain.as_written.pattern:
        yield f"Pattern: {pattern}"
