"""The example fragment of a class.

Running the Schematron on every fragment would take many times longer than the rest of the manual.
Of the authored rules, examples therefore follow only the commonest kind: one that lists the values
of an element, as for the `reference_type` of a reference.
"""

from collections.abc import Iterator
from itertools import islice

from lxml import etree

from lddc.analysis.expressions import names_of, parsed
from lddc.analysis.labels import Element, Grammar, grammar_of
from lddc.analysis.value_lists import listed_by
from lddc.manual import document as d
from lddc.manual.inventory import Inventory
from lddc.manual.usage import element_names
from lddc.resolve import ResolvedClass
from lddc.sample import fragment_text, sample_value
from lddc.sample.elements import Filler, namespaces

_MOST_ELEMENTS = 40
"""In a larger example, the classes inside have little more than their required members."""
_CUT_AFTER = 300


class _TopFiller(Filler):
    """Gives all optional members to the outermost element alone.

    A class that would be empty gets one attribute, since rules often ask for at least one. One
    that is borrowed from the core, such as `comment`, is the last choice.
    """

    def fill(self, element: Element, *, full: bool = False, variant: int = 0) -> None:
        super().fill(element, full=full and element.getparent() is None, variant=variant)
        grammar = self._grammar
        if not len(element) and (holder := grammar.class_of(element)):
            members = grammar.members(holder.key).items()
            for tag, member in sorted(members, key=lambda each: each[1].source is None):
                if member.kind == "attribute" and sample_value(grammar.domain(member)):
                    self.fill(etree.SubElement(element, tag), variant=variant)
                    return


class Examples:
    """Makes the fragments of one manual."""

    def __init__(self, inventory: Inventory) -> None:
        self._inventory = inventory
        self._grammar = grammar_of(inventory.dictionary)
        self._lists = list(_value_lists(self._grammar))

    def of(self, holder: ResolvedClass) -> list[d.Block]:
        """The class as a label would have it."""
        grammar = self._grammar
        element = etree.Element(grammar.tag(holder.key), nsmap=namespaces(grammar))
        note = "The values are made up to fit the types and value lists; rules may ask for more."
        if self._is_small(holder):
            Filler(grammar).fill(element, full=True)
        else:
            _TopFiller(grammar).fill(element, full=True)
            note += " The classes inside leave out most optional members."
        names = element_names(self._inventory, ("class", holder.key))
        if not names:
            note = f"No label holds this element, but its members would look like this. {note}"
        elif holder.key not in names:
            element.tag = grammar.tag(names[0])
        for path, values in self._lists:
            for each in element.iter(path[-1]):
                above = (each.tag, *(parent.tag for parent in each.iterancestors()))
                if above[: len(path)] == path[::-1] and each.text and each.text not in values:
                    each.text = values[0]
        _cut_short(element)
        return [d.Paragraph([note], "small"), d.Listing(fragment_text(element), "xml")]

    def _is_small(self, holder: ResolvedClass) -> bool:
        members = list(holder.members)
        for member in members:
            if len(members) > _MOST_ELEMENTS:
                return False
            if member.kind == "class":
                members += self._inventory.classes[member.target].members
        return True


def _cut_short(element: Element) -> None:
    """Put a comment in the place of whatever follows the first few hundred values."""
    values = (each for each in element.iter() if not len(each))
    if (last := next(islice(values, _CUT_AFTER, None), None)) is not None:
        for each in (last, *last.iterancestors()):
            if (parent := each.getparent()) is not None and each.getnext() is not None:
                parent[parent.index(each) + 1 :] = [etree.Comment(" and so on ")]


def _value_lists(grammar: Grammar) -> Iterator[tuple[tuple[str, ...], tuple[str, ...]]]:
    """The tags of each plain path for which an authored rule lists values, and the values."""
    for rule in (rule for each in grammar.stack for rule in each.rules if rule.kind == "authored"):
        context = names_of(parsed(rule.context))
        for statement in rule.statements if context else ():
            if statement.kind == "assert" and (found := listed_by(parsed(statement.test))):
                names = (*context, *found.names)
                if all(name.partition(":")[0] in grammar.uris for name in names):
                    yield tuple(map(grammar.tag, names)), found.values
