"""A draft that starts from somebody's own label, all of which stays as it is."""

from lxml import etree

from lddc.analysis.content import routes
from lddc.analysis.labels import Element, Grammar
from lddc.resolve import Member, ResolvedDictionary
from lddc.sample.draft import Draft
from lddc.sample.elements import Filler
from lddc.sample.rules.edits import Editor

_AREAS = ("pds:Mission_Area", "pds:Discipline_Area")


class _ProductGrammar(Grammar):
    """Where a product class has only one of the two areas, every dictionary's classes go there."""

    def __init__(self, dictionary: ResolvedDictionary, product: str) -> None:
        super().__init__(dictionary)
        below = routes([product], lambda key: self.classes[key].members)
        self.areas = list({route[-1].target for route in below}.intersection(_AREAS))

    def area(self, namespace: str) -> str:
        return self.areas[0] if len(self.areas) == 1 else super().area(namespace)


class OwnDraft(Draft):
    """The elements of `root`, which has no comments, are `theirs`: none is changed or removed.

    Rules may add to the two areas and to what is new. No data object is ever made up, since the
    label describes a real file.
    """

    def __init__(self, dictionary: ResolvedDictionary, root: Element) -> None:
        super().__init__(dictionary)
        self.grammar = grammar = _ProductGrammar(dictionary, self.grammar.name(root))
        self.has_area = bool(grammar.areas)
        self.root = root
        self.theirs = frozenset(root.iter(etree.Element))
        self.kept.update(self.theirs)
        # A reference most often names an array, or else another data object.
        objects = "*/*[{*}Axis_Array]", "*/*[{*}offset]"
        named = [each for path in objects for each in root.iterfind(path + "/{*}local_identifier")]
        named += self.identifiers()
        self._names = [name for each in named if (name := (each.text or "").strip())]
        self._filler = Filler(grammar, taken=self._names)
        self._is_placing = False

    def has_class(self, key: str) -> bool:
        """Whether the label came with an element of a class."""
        alike = self.theirs.intersection(self.root.iter(f"{{*}}{key.partition(':')[2]}"))
        held = (self.grammar.class_of(each) for each in alike)
        return key in {*map(self.grammar.name, alike), *(each.key for each in held if each)}

    def place_class(self, key: str, *, full: bool = False) -> Element | None:
        self._is_placing = True
        element = super().place_class(key, full=full)
        self._is_placing = False
        return element

    def add(self, parent: Element, member: Member) -> Element | None:
        is_open = self._is_placing or self.grammar.name(parent) in _AREAS or member.target in _AREAS
        if parent in self.theirs and not is_open:
            return None
        return super().add(parent, member)

    def link(self) -> None:
        """Point each new reference that names nothing at an identifier of the label."""
        for reference in self._loose_references() if self._names else ():
            self.write(reference, self._names[0])

    def drop_loose_references(self) -> None:
        """Do without each reference that has nothing to name, if it or a holder is optional."""
        for reference in self._loose_references():
            if self.root in reference.iterancestors():
                Editor(self, may_remove=True).discard(reference)

    def _loose_references(self) -> list[Element]:
        known = {None, *self._names, *(each.text for each in self.identifiers())}
        return [e for e in self.references() if e not in self.theirs and e.text not in known]
