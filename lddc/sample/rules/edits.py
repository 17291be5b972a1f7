"""Single edits that keep a label valid against the XSD and the value lists.

Each generator yields with one edit applied to the draft, and takes it back when resumed.
"""

from collections.abc import Iterator

from lddc.analysis.content import Route
from lddc.analysis.labels import XSI_NIL, Element
from lddc.resolve import Member
from lddc.sample.draft import Draft
from lddc.sample.elements import is_identifier, is_reference
from lddc.sample.product import FILE_AREA, data_objects
from lddc.sample.rules.evaluate import has_tag
from lddc.sample.rules.hints import values_for
from lddc.sample.rules.items import Item, Items, Leaf
from lddc.sample.values import sample_value

Ways = Iterator[None]


class Editor:
    """Proposes edits to one draft."""

    def __init__(self, draft: Draft, may_remove: bool) -> None:
        self._draft = draft
        self._grammar = draft.grammar
        self._may_remove = may_remove

    def additions(self, holder: Element, tag: str, *, deep: bool) -> Iterator[Element]:
        """A new element that passes a name test: a child, or with `deep` any descendant."""
        draft, grammar = self._draft, self._grammar
        found = grammar.class_of(holder)
        if found is None:
            return

        def is_wanted(member: Member) -> bool:
            return has_tag(grammar.tag(member.element), tag)

        routes: list[Route] = [(m,) for m in grammar.members(found.key).values() if is_wanted(m)]
        if deep and not routes and (route := grammar.route(found.key, is_wanted)):
            routes = [route]
        there = set(holder.iter(tag))
        for *above, member in routes:
            mark = draft.mark()
            parent = draft.reach(holder, above)
            element = None if parent is None else parent.find(grammar.tag(member.element))
            if parent is not None and (element is None or element in there):
                element = draft.add(parent, member)
            if element is not None and (self._may_remove or not draft.has_removed(mark)):
                draft.link()
                yield element
            draft.roll_back(mark)

    def removals(self, nodes: Items, context: Item) -> Ways:
        """One node gone, then two, and so on; never the rule's context."""
        draft, mark = self._draft, self._draft.mark()
        for node in reversed(nodes):
            if isinstance(node, Leaf) and node.attribute == XSI_NIL:
                domain = self._grammar.domain_of(node.element)
                if domain and node.element not in draft.kept:
                    draft.write(node.element, sample_value(domain))
                    yield
            elif isinstance(node, Element) and self._may_remove and self.discard(node, context):
                draft.link()
                yield
        draft.roll_back(mark)

    def discard(self, element: Element, spared: Item | None = None) -> bool:
        """Remove an element, or choose another alternative, or do so to the nearest holder."""
        draft, grammar = self._draft, self._grammar
        around = [spared, *spared.iterancestors()] if isinstance(spared, Element) else []
        for each in (element, *element.iterancestors()):
            parent = each.getparent()
            if parent is None or each in around or draft.holds_kept(each):
                break
            if draft.remove(each):
                return True
            holder, slot = grammar.class_of(parent), grammar.slot_of(each)
            options = grammar.options(holder.key, slot[0]) if holder and slot else ()
            for option in sorted(options, key=grammar.size):
                mark = draft.mark()
                if option.element != grammar.name(each) and draft.add(parent, option) is not None:
                    if each.getparent() is None or draft.remove(each):
                        return True
                    draft.roll_back(mark)
        return False

    def nil(self, element: Element) -> Ways:
        """The element as nil, if it may be."""
        domain, mark = self._grammar.domain_of(element), self._draft.mark()
        if domain and domain.nillable and element not in self._draft.kept:
            self._draft.write(element, None)
            yield
            self._draft.roll_back(mark)

    def rewrites(self, selections: list[Items], suggested: list[str], *, units: bool) -> Ways:
        """Another value, or unit, for one node of a selection or for all. The core comes last."""
        groups: list[tuple[Leaf, ...]] = []
        for nodes in selections:
            leaves = tuple(leaf for node in nodes if (leaf := self._writable(node)))
            groups += [*((leaf,) for leaf in leaves[::-1][:4]), *([leaves] if leaves else [])]
        if units:
            measured = (group[0].element for group in list(groups) if group[0].element.get("unit"))
            groups[:0] = [(Leaf(element, "unit"),) for element in measured]
        is_core = self._grammar.is_core
        for group in sorted(dict.fromkeys(groups), key=lambda each: is_core(each[0].element)):
            for text in self._texts(group[0], suggested):
                mark = self._draft.mark()
                if all(self._write(leaf, text) for leaf in group):
                    yield
                self._draft.roll_back(mark)
            if len(group) == 1 and group[0].attribute is None and "true" in suggested:
                yield from self.nil(group[0].element)

    def _writable(self, node: Item) -> Leaf | None:
        leaf = Leaf(node, None) if isinstance(node, Element) else node
        if not isinstance(leaf, Leaf) or leaf.element in self._draft.kept:
            return None
        domain = self._grammar.domain_of(leaf.element)
        is_target = domain and is_identifier(domain) and self._is_referred_to(leaf.element.text)
        return leaf if domain and not is_target and leaf.attribute in (None, "unit") else None

    def _is_referred_to(self, identifier: str | None) -> bool:
        return any(each.text == identifier for each in self._draft.references())

    def _texts(self, leaf: Leaf, suggested: list[str]) -> Iterator[str]:
        domain, current = self._grammar.domain_of(leaf.element), leaf.element.text or ""
        if domain is None:
            return
        if leaf.attribute:
            others = (unit for unit in domain.attribute.units if unit != leaf.element.get("unit"))
            yield from sorted(others, key=lambda unit: unit not in suggested)
        elif is_reference(domain):
            known = (each.text or "" for each in self._draft.identifiers())
            names = dict.fromkeys((*known, *data_objects(self._grammar), *suggested))
            yield from (name for name in names if name != current and domain.accepts(name))
        else:
            taken = {e.text for e in self._draft.identifiers()} if is_identifier(domain) else ()
            yield from (
                each for each in values_for(domain, current, suggested) if each not in taken
            )

    def _write(self, leaf: Leaf, text: str) -> bool:
        draft, (element, attribute) = self._draft, leaf
        domain, before = self._grammar.domain_of(element), element.text
        if domain is None:
            return False
        if attribute:
            draft.write(element, before, unit=text)
            return text in domain.attribute.units
        draft.write(element, text)
        if is_reference(domain):
            draft.link()
            self._drop_data_object(before)
        return domain.accepts(text)

    def _drop_data_object(self, identifier: str | None) -> None:
        """The label has no more need of a data object to which nothing refers any longer."""
        area = self._draft.root.find(self._grammar.tag(FILE_AREA))
        if area is not None and not self._is_referred_to(identifier):
            for each in area[1:]:
                if each.findtext("{*}local_identifier") == identifier:
                    self._draft.remove(each, counts=False)
