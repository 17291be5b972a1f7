"""Finding the classes and members that a rule shortcut names, in its own dictionary.

A `Dictionary` compiles its shortcuts when it is made, before a core or a dependency is known, so
there is no class graph to ask yet.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lddc.findings import Code, Finding, Position, suggest
from lddc.model.attributes import Attribute
from lddc.model.classes import Class
from lddc.notation.shorthand import name_in
from lddc.resolve.associations import kind_of, references_of
from lddc.resolve.names import Kind, split_reference

UNKNOWN_NAME = Code(
    "unknown-name-in-rule",
    "error",
    "A rule without XPath names a class or member that does not exist.",
    "The rule would check nothing, or refuse every label. Its class is one of this dictionary, or"
    " has a prefix, as pds:Time_Coordinates does; the other names are members of that class.",
    "together: [gian, offset]",
)

_NAME = re.compile(r"(?:([^\W\d][\w-]*)[.:])?([^\W\d][\w-]*)")


class Element(NamedTuple):
    """A member as a rule sees it. Only an attribute of this dictionary has a definition."""

    name: str
    step: str
    """Its name in XPath."""
    definition: Attribute | None = None
    nillable: bool = False
    repeats: bool = True


class Holder(NamedTuple):
    """The class that a shortcut is about."""

    name: str
    contexts: tuple[str, ...]
    """The path of its element, and of each subclass's."""
    prefix: str
    members: dict[str, Element] | None = None
    """None for a class of another dictionary."""
    foreign_parent: str | None = None


class Outline:
    """The classes and attributes of one namespace, with the members that each class holds."""

    def __init__(
        self,
        namespace: str,
        attributes: Sequence[Attribute],
        classes: Sequence[Class],
        format: int,
    ) -> None:
        self.namespace = namespace
        self.format = format
        self.attributes = {each.name: each for each in attributes}
        self.attributes |= {self._local(each.identifier): each for each in attributes}
        self.classes = {each.name: each for each in classes}
        self.classes |= {self._local(each.identifier): each for each in classes}
        distinct = {id(each): each for each in self.classes.values()}
        self._ranks = {key: rank for rank, key in enumerate(distinct)}
        self._heirs = defaultdict(list)
        for each in distinct.values():
            self._heirs[id(self._parent(each))].append(each)

    def holder(self, text: str, at: Position, findings: list[Finding]) -> Holder | None:
        """The class that `within` names; None, with a finding, if there is none."""
        if own := self.classes.get(self._local(text)):
            return self._own_holder(own)
        steps, prefix = [], self.namespace
        for step in map(_NAME.fullmatch, text.split("/")):
            prefix = step[1] or prefix if step else self.namespace
            if step is None or prefix == self.namespace:
                close = suggest(text, self.classes)
                advice = f"did you mean {close}?" if close else _FOREIGN_CLASS
                message = f"{self.namespace} has no class called '{text}'"
                findings.append(UNKNOWN_NAME.at(at, message, help=advice, subject=text))
                return None
            steps.append(f"{prefix}:{step[2]}")
        return Holder(name_in(steps[-1]), ("/".join(steps),), prefix)

    def member(
        self, holder: Holder, text: str, at: Position, findings: list[Finding]
    ) -> Element | None:
        """The member that a name means; None, with a finding, if the class has none such."""
        known = holder.members or {}
        if parsed := _NAME.fullmatch(text):
            prefix, name = parsed[1] or holder.prefix, parsed[2]
            if name in known and (prefix == self.namespace or not known[name].definition):
                return known[name]
            if prefix != self.namespace and (holder.members is None or holder.foreign_parent):
                return Element(name, f"{prefix}:{name}", nillable=not name[0].isupper())
            if holder.members is None:
                known = {c.name: self._element(c.identifier, False) for c in self.classes.values()}
                if name in known:
                    return known[name]
        advice = f"its members are {', '.join(known)}" if known else "write the name of a member"
        if close := suggest(name_in(text), known):
            advice = f"did you mean {close}?"
        elif holder.foreign_parent:
            prefix = re.split("[.:]", holder.foreign_parent)[0]
            advice = f"if it comes from {holder.foreign_parent}, write {prefix}:{name_in(text)}"
        message = f"{holder.name} has no member called '{text}'"
        findings.append(UNKNOWN_NAME.at(at, message, help=advice, subject=text))
        return None

    def typed(self, holder: Holder, element: Element) -> Element:
        """The member with a definition, if one is known for another dictionary's attribute."""
        return element

    def _local(self, reference: str) -> str:
        prefix, rest = split_reference(reference)
        return rest if prefix.lower() == self.namespace.lower() else reference

    def _own_holder(self, source: Class) -> Holder:
        lineage, top = {id(source): source}, source
        while (parent := self._parent(top)) and id(parent) not in lineage:
            lineage[id(parent)] = top = parent
        foreign_parent = None if parent else _parent_reference(top)
        members: dict[str, Element] = {}
        for each in reversed(lineage.values()):
            for reference, kind, repeats in _references(each):
                if kind:
                    element = self._element(reference, kind == "attribute", repeats)
                    members[element.name] = element
        family = [source]
        for each in family:  # Only in a cycle is a class its own heir.
            family += (heir for heir in self._heirs[id(each)] if heir is not source)
        family.sort(key=lambda each: self._ranks[id(each)])
        names = dict.fromkeys(each.name for each in family if not each.abstract) or [source.name]
        contexts = tuple(f"{self.namespace}:{name}" for name in names)
        return Holder(source.name, contexts, self.namespace, members, foreign_parent)

    def _parent(self, source: Class) -> Class | None:
        reference = _parent_reference(source)
        return self.classes.get(self._local(reference)) if reference else None

    def _element(self, reference: str, is_attribute: bool, repeats: bool = True) -> Element:
        local = self._local(reference)
        if is_attribute and (attribute := self.attributes.get(local)):
            name = attribute.name
            return Element(name, f"{self.namespace}:{name}", attribute, attribute.nillable, repeats)
        if not is_attribute and (held := self.classes.get(local)):
            return Element(held.name, f"{self.namespace}:{held.name}")
        # A borrowed member has its lender's prefix only if the lender made it a global element.
        return Element(name_in(local), f"*:{name_in(local)}", None, is_attribute, repeats)


_FOREIGN_CLASS = "a class of another dictionary needs its prefix, as in pds:Time_Coordinates"


def _parent_reference(source: Class) -> str | None:
    """Of several, the last counts."""
    parents = [reference for reference, kind, _ in _references(source) if not kind]
    return parents[-1] if parents else None


def _references(source: Class) -> Iterator[tuple[str, Kind | None, bool]]:
    """Each reference of a class, with its kind (None for a parent) and whether it may repeat."""
    for each in source.associations:
        names = (name for name, _ in references_of(each) if "#" not in name)
        yield from ((name, kind_of(each), each.maximum != 1) for name in names)
