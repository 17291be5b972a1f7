"""A label being made. Its edits keep to the XSD, and can be taken back."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from lxml import etree

from lddc.analysis.domain import Domain
from lddc.analysis.labels import Element, grammar_of
from lddc.resolve import Member, ResolvedDictionary
from lddc.sample.elements import NIL, Filler, is_identifier, is_reference
from lddc.sample.product import (
    DEFAULT_OBJECT,
    FILE_AREA,
    OBJECT_BYTES,
    data_object,
    data_objects,
    product,
)
from lddc.sample.text import label_bytes

_REMOVAL = 20
"""Taking an element away counts as this many changes, since it was put there to be shown."""


class Edit(NamedTuple):
    """One change to a label. `cost` says how large it is."""

    cost: int
    do: Callable[[], object]
    undo: Callable[[], object]
    removes: bool = False


class Draft:
    """A complete product label. `root` is an ordinary lxml tree, which callers may alter too."""

    def __init__(self, dictionary: ResolvedDictionary) -> None:
        self.grammar = grammar_of(dictionary)
        self.root = product(self.grammar)
        self.kept: set[Element] = set()
        """Elements that no edit removes or gives another value."""
        self._filler = Filler(self.grammar)
        self._journal: list[Edit] = []

    def to_bytes(self, *before: Element) -> bytes:
        """The label as an indented file, with any comments to go `before` its root."""
        return label_bytes(self.root, *before)

    def mark(self) -> int:
        """A point that `roll_back` can return to."""
        return len(self._journal)

    def roll_back(self, mark: int) -> None:
        """Take back the edits made through this object since a mark."""
        while len(self._journal) > mark:
            self._journal.pop().undo()

    def edits(self, mark: int) -> list[Edit]:
        """The edits since a mark, which `replay` can make again after `roll_back`."""
        return self._journal[mark:]

    def replay(self, edits: Sequence[Edit]) -> None:
        """Make edits to the label as it was when they were first made."""
        for edit in edits:
            edit.do()
            self._journal.append(edit)

    def has_removed(self, mark: int) -> bool:
        """Whether an edit since a mark took an element away."""
        return any(edit.removes for edit in self.edits(mark))

    def add(self, parent: Element, member: Member) -> Element | None:
        """Add a member in its place, instead of another alternative if need be; None if no room."""
        grammar, index = self.grammar, 0
        spot: tuple[int, Element | None] | None = None
        holder, tag = grammar.class_of(parent), grammar.tag(member.element)
        if holder is None or grammar.size(member) == math.inf:
            return None
        for particle, children in grammar.slots(parent):
            index += len(children)
            if any(m.element == member.element for m in grammar.options(holder.key, particle)):
                if len(children) != particle.maximum:
                    spot = index, None
                    break
                rivals = [c for c in children if c.tag != tag and not self.holds_kept(c)]
                spot = (index - 1, rivals[-1]) if rivals else spot
        if spot is None:
            return None
        if spot[1] is not None:
            self.detach(spot[1])
        if holder.key == FILE_AREA and member.name.lower() in data_objects(grammar):
            return self.add_data_object(member.name.lower())
        variant = len(parent.findall(tag))
        element = etree.SubElement(parent, tag)
        parent.insert(spot[0], element)
        self._filler.fill(element, variant=variant)
        self._note_added(element)
        return element

    def reach(self, start: Element, route: Sequence[Member]) -> Element | None:
        """The element at the end of a chain of members, with any that are missing added."""
        here: Element | None = start
        for member in route:
            if here is not None:
                found = here.find(self.grammar.tag(member.element))
                here = self.add(here, member) if found is None else found
        return here

    def place(self, wanted: Callable[[Member], bool]) -> Element | None:
        """An element for a wanted member, by the shortest way from the dictionary's area."""
        grammar, top = self.grammar, self.grammar.name(self.root)
        area = grammar.area(grammar.dictionary.namespace.id)
        below = grammar.route(area, wanted)
        if below is None:
            route = grammar.route(top, wanted)
            return None if route is None else self.reach(self.root, route)
        above = grammar.route(top, lambda member: member.target == area) or ()
        return self.reach(self.root, [*above, *below])

    def place_class(self, key: str, *, full: bool = False) -> Element | None:
        """Add a class where it is nearest to the top, with its required members or with all."""
        element = self.place(lambda each: each.kind == "class" and each.target == key)
        if element is not None and full:
            for child in list(element):
                self.detach(child, counts=False)
            self._filler.fill(element, full=True)
        return element

    def remove(self, element: Element, *, counts: bool = True) -> bool:
        """Remove an element, unless it is kept or its class needs it."""
        slot = self.grammar.slot_of(element)
        is_needed = element is self.root or (slot and len(slot[1]) <= slot[0].minimum)
        if is_needed or self.holds_kept(element):
            return False
        self.detach(element, counts=counts)
        return True

    def detach(self, element: Element, *, counts: bool = True) -> None:
        """Remove an element, whatever the schemas say. If it is no loss, `counts` is False."""
        parent = element.getparent()
        if parent is not None:
            index = parent.index(element)
            cost = _REMOVAL * len(list(element.iter())) if counts else 0
            undo = partial(parent.insert, index, element)
            self.replay([Edit(cost, partial(parent.remove, element), undo, counts)])

    def repeat(self, element: Element, member: Member) -> Element:
        """Put a member after an element, whatever the schemas say."""
        copy = etree.Element(self.grammar.tag(member.element))
        element.addnext(copy)
        self._filler.fill(copy, variant=len(list(copy.itersiblings(str(copy.tag), preceding=True))))
        self._note_added(copy)
        return copy

    def write(self, element: Element, text: str | None, **attributes: str | None) -> None:
        """Give an element a value and XML attributes, whatever the schemas say. None is nil."""
        old_text, old_attributes = element.text, dict(element.items())

        def put(text: str | None, attributes: dict[str, str] | dict[str, str | None]) -> None:
            element.text = text
            element.attrib.clear()
            element.attrib.update({k: v for k, v in attributes.items() if v is not None})

        new = old_attributes | (NIL if text is None else dict.fromkeys(NIL)) | attributes
        self.replay([Edit(1, partial(put, text, new), partial(put, old_text, old_attributes))])

    def holds_kept(self, element: Element) -> bool:
        """Whether an element is kept, or holds one that is."""
        return not self.kept.isdisjoint(element.iter())

    def references(self) -> Iterator[Element]:
        """The elements that must name an identifier."""
        return self._values(is_reference)

    def identifiers(self) -> Iterator[Element]:
        """The elements that give an identifier."""
        return self._values(is_identifier)

    def link(self) -> None:
        """Give each reference that names nothing a data object with that identifier."""
        names = dict.fromkeys(each.text.strip() for each in self.references() if each.text)
        known = {each.text for each in self.identifiers()} if names else set()
        kinds = data_objects(self.grammar)
        for name in names:
            if name not in known:
                self.add_data_object(name if name in kinds else DEFAULT_OBJECT, name)

    def _values(self, test: Callable[[Domain], bool]) -> Iterator[Element]:
        for element in self.root.iter(*self.grammar.identifier_tags):
            if (domain := self.grammar.domain_of(element)) and test(domain):
                yield element

    def add_data_object(self, kind: str, name: str = "") -> Element:
        """Describe one of the `data_objects`, after the others in the label's data file."""
        area = next(self.root.iterchildren(self.grammar.tag(FILE_AREA)))
        element = data_object(self.grammar, kind)
        taken = {each.text for each in self.identifiers()}
        names = (name or kind, *(f"{kind}_{n}" for n in range(2, len(taken) + 3)))
        offsets = (each.findtext("{*}offset", "") for each in area)
        starts = (int(offset) + OBJECT_BYTES for offset in offsets if offset.isdecimal())
        element[0].text = next(each for each in names if each not in taken)
        element[1].text = str(max(starts, default=0))
        area.append(element)
        self._note_added(element)
        return element

    def _note_added(self, element: Element) -> None:
        if (parent := element.getparent()) is not None:
            do = partial(parent.insert, parent.index(element), element)
            undo = partial(parent.remove, element)
            self._journal.append(Edit(len(list(element.iter())), do, undo))


def smallest_label(
    dictionary: ResolvedDictionary, key: str, member: str | None = None
) -> tuple[Draft, Element] | None:
    """The smallest label that holds a class, and its element; None if no label can hold it.

    With `member`, a name such as `geom:x`, the element is that member of the class. The element
    is `kept`. The label is valid against the XSD; `Rules.satisfy` sees to the authored rules.
    """
    draft = Draft(dictionary)
    element = draft.place_class(key)
    if element is not None and member is not None:
        wanted = draft.grammar.members(key).get(draft.grammar.tag(member))
        element = draft.reach(element, [wanted]) if wanted else None
    if element is None:
        return None
    draft.kept.add(element)
    draft.link()
    return draft, element
