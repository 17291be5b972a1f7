"""The example fragment of a class.

Running the Schematron on every fragment would take many times longer than the rest of the manual.
Of the authored rules, examples therefore follow only the commonest kind: one that lists the values
of an element, as for the `reference_type` of a reference.
"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from lxml import etree

from lddc import xpath as x
from lddc.analysis.expressions import names_of, steps_of
from lddc.check.rules.expressions import read_rules
from lddc.manual import document as d
from lddc.manual.inventory import Inventory
from lddc.manual.usage import element_names
from lddc.resolve import ResolvedClass
from lddc.sample import Grammar, fragment_text, grammar_of, sample_value
from lddc.sample.elements import Filler, namespaces
from lddc.sample.grammar import Element

_MOST_ELEMENTS = 40
"""In a larger example, the classes inside have little more than their required members."""
_CUT_AFTER = 300


class _Listed(NamedTuple):
    """The values that a rule allows in the elements at the end of a path."""

    path: tuple[str, ...]
    values: tuple[str, ...]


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


def _value_lists(grammar: Grammar) -> Iterator[_Listed]:
    """The lists of the rules whose context is a plain path of names."""
    for rule in (rule for dictionary in grammar.stack for rule in read_rules(dictionary)):
        context = rule.context.tree and _tags(grammar, rule.context.tree, is_context=True)
        for statement, test in zip(rule.resolved.statements, rule.tests, strict=True):
            if context and test.tree and statement.kind == "assert":
                for path, values in _compared(grammar, test.tree):
                    yield _Listed(context + path, values)


def _compared(grammar: Grammar, test: x.Expression) -> Iterator[_Listed]:
    match test:
        case x.Operation("=" | "eq", (subject, allowed)):
            is_list = isinstance(allowed, x.Operation) and allowed.operator == ","
            items = x.operands_of(allowed) if is_list else (allowed,)
            values = tuple(each.value for each in items if isinstance(each, x.Literal))
            if values and (path := _tags(grammar, subject)) is not None:
                yield _Listed(path, values)
        case x.Binding("every", variable, subject, x.Operation("=", (used, allowed))):
            if used == x.VariableReference(variable):
                yield from _compared(grammar, x.Operation("=", (subject, allowed)))
        case x.If(condition, then) if _tags(grammar, condition):
            yield from _compared(grammar, then)


def _tags(
    grammar: Grammar, tree: x.Expression, *, is_context: bool = False
) -> tuple[str, ...] | None:
    """The tags along a path of child steps; None for any other expression."""
    steps = steps_of(tree)
    steps = steps[2:] if is_context and isinstance(steps[0], x.Root) else steps
    names = [name for step in steps for name in names_of(step)]
    is_plain = len(names) == len(steps) - steps.count(x.ContextItem())
    is_known = all(name.partition(":")[0] in grammar.uris for name in names)
    return tuple(map(grammar.tag, names)) if is_plain and is_known else None
