"""What follows from the outcome of a comparison."""

from abc import ABC
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from lddc import xpath as x
from lddc.analysis.expressions import child_name, steps_of
from lddc.analysis.proof.formulas import (
    ALWAYS,
    NEVER,
    Claim,
    Compares,
    Formula,
    all_of,
    any_of,
    provided,
)
from lddc.analysis.proof.sequences import Sequences
from lddc.analysis.signatures import BY_VALUE, MIRRORED, NODES, SIGNS
from lddc.analysis.terms import Term, call
from lddc.analysis.texts import (
    Comparison,
    Outcome,
    Subject,
    View,
    atoms_of,
    literal_meets,
    view_for,
)
from lddc.values import space_of

_OF_NOTHING = {
    "string": x.Literal(""),
    "normalize-space": x.Literal(""),
    "string-length": x.Literal("0", is_number=True),
    "number": x.Literal("NaN", is_number=True),
}
_VIEWS: dict[str, View] = {name: name for name in ("string", "normalize-space", "number")}
_MOST_PARTS = 40


class Comparisons(Sequences, ABC):
    """A comparison with literals says something of one value, and any other of two terms."""

    def quantified(
        self,
        items: Term,
        each: Callable[[Outcome, Term], Formula],
        settles: bool,
        outcome: Outcome,
    ) -> Formula:
        """Items are tested in turn, until one has the truth that `settles` or raises an error."""
        passed = partial(each, not settles)
        if outcome is (not settles):
            return all_of(self.every(items, passed), self.works(items))
        found = self.some(items, partial(each, outcome), passed)
        if outcome is None:
            return any_of(self.fails(items), found)
        return all_of(found, self.works(items) if self.read(items).is_single else ALWAYS)

    def text_test(self, function: str, tree: x.Call, outcome: Outcome) -> Formula:
        """A function such as `starts-with`."""
        subject, part = tree.arguments
        if outcome is None:
            return self.operand_fails(tree)
        if not isinstance(part, x.Literal) or part.is_number:
            return ALWAYS
        text = call("string", subject) if self.read(subject).kind in NODES else subject
        return self._value(Comparison("string", function, (part.value,), outcome), text)

    def comparison(self, operator: str, left: Term, right: Term, outcome: Outcome) -> Formula:
        """A general comparison such as `=`, or a value comparison such as `eq`."""
        sign, by_value = SIGNS[operator], operator in BY_VALUE
        if atoms_of(left) and not atoms_of(right):
            sign, left, right = MIRRORED[sign], right, left
        literals = atoms_of(right)
        if not literals or (by_value and len(literals) > 1):
            return self._relation(sign, by_value, left, right, outcome)
        view = view_for(literals)

        def each(wanted: Outcome, item: Term) -> Formula:
            return self._value(Comparison(view, sign, literals, wanted), item, by_value=by_value)

        value = self.read(left)
        if isinstance(left, x.Call) and value.shape in ("text", "number"):
            if outcome is None:
                return any_of(self.fails(left), each(None, left))
            return all_of(self.works(left), each(outcome, left))
        found = self.quantified(left, each, True, outcome)
        if not by_value or value.is_single:
            return found
        if outcome is None:
            return any_of(found, Claim("repeats", left, True, partial(self.exists, left)))
        return all_of(found, Claim("repeats", left, False), self.works(left))

    def _relation(
        self, sign: str, by_value: bool, left: Term, right: Term, outcome: Outcome
    ) -> Formula:
        """Two single values are ordered as their difference is with 0."""
        one, two = self.read(left), self.read(right)
        sides = all_of(self.exists(left), self.exists(right))
        necessary = sides if outcome else ALWAYS
        if outcome is None:
            fits = self.operand_fails(x.Operation("eq" if by_value else "=", (left, right)))
            clash = ALWAYS if by_value else any_of(sides, self.fails(left), self.fails(right))
            necessary = all_of(fits, clash)
        for side, other, way in ((left, right, sign), (right, left, MIRRORED[sign])):
            base, offset = _offset(other)
            if (
                offset is not None
                and way not in ("=", "!=")
                and (by_value or self.read(side).is_single)
            ):
                # A sum may be rounded to its first part, so < and <= tell nothing of each other.
                gap = Subject((side, base, by_value, way in ("<", ">=")))
                return all_of(necessary, Compares(gap, Comparison("cast", way, (offset,), outcome)))
        is_ordered = sign != "!=" and (sign != "=" or "item" not in (one.kind, two.kind))
        if not is_ordered or not (by_value or (one.is_single and two.is_single)):
            return necessary
        if repr(left) > repr(right):
            sign, left, right = MIRRORED[sign], right, left
        difference = Subject((left, right, by_value))
        return all_of(necessary, Compares(difference, Comparison("cast", sign, (0.0,), outcome)))

    def _value(self, comparison: Comparison, item: Term, *, by_value: bool = False) -> Formula:
        """One item, or a call that gives one, is compared with literals."""
        kind, with_numbers = self.read(item).kind, comparison.view == "cast"
        if kind in NODES:
            if by_value and with_numbers:
                return provided(comparison.outcome is None)
            return Compares(self._subject(item), comparison)
        if kind != ("number" if with_numbers else "text"):
            return self._of_any_type(comparison, item, by_value)
        if comparison.outcome is None:
            return NEVER
        match item:
            case x.Literal(text, is_number):
                return provided(literal_meets(float(text) if is_number else text, comparison))
            case x.Call(x.Name("", "count", None), (counted,)):
                return self._count(comparison, counted)
            case x.Call(x.Name("", name, None), (node,)) if self._is_optional_node(name, node):
                if not self.is_item(node):
                    absent = all_of(self.is_empty(node), self._value(comparison, _OF_NOTHING[name]))
                    present = self.some(node, lambda one: self._value(comparison, call(name, one)))
                    return any_of(absent, present)
                if name in _VIEWS:
                    return Compares(self._subject(node), comparison._replace(view=_VIEWS[name]))
                return Compares(Subject(item, is_count=True), comparison)
        return Compares(Subject(item), comparison)

    def _is_optional_node(self, function: str, argument: Term) -> bool:
        return function in _OF_NOTHING and self.read(argument).shape in ("node", "numeral")

    def _of_any_type(self, comparison: Comparison, item: Term, by_value: bool) -> Formula:
        """Whether the types clash does not depend on the literals."""
        key = f"clashes with {comparison.view}, by value: {by_value}"
        if comparison.outcome is None:
            return Claim(key, item, True)
        return all_of(Claim(key, item, False), Compares(Subject((item, key)), comparison))

    def _subject(self, item: Term) -> Subject:
        """The value lists are left to the rules, which may not reach every place."""
        domains = [self.graph.domains(node) for node in self.read(item).nodes]
        known = [each for some in domains for each in some] if all(domains) else []
        attributes = {each.attribute.key: each.attribute for each in known}.values()
        spaces = tuple(space_of(each, self.graph.dictionary.core) for each in attributes)
        return Subject(item, spaces, any(each.nillable for each in known))

    def _count(self, comparison: Comparison, counted: Term) -> Formula:
        parts = [each for each in self._disjoint(counted) if not self.read(each).is_empty]
        if len(parts) <= _MOST_PARTS and all(self.read(each).is_single for each in parts):
            counts = [literal_meets(float(n), comparison) for n in range(len(parts) + 1)]
            return self._how_many(parts, counts)
        whole = x.Operation(",", tuple(sorted(parts, key=repr)))
        is_zero = partial(Comparison, "cast", "=", (0.0,))
        subject = Subject(call("count", whole), is_count=True)
        return all_of(
            Compares(subject, comparison),
            any_of(
                all_of(Compares(subject, is_zero(True)), self.is_empty(whole)),
                all_of(Compares(subject, is_zero(False)), self.exists(whole)),
            ),
        )

    def _how_many(self, parts: Sequence[Term], counts: Sequence[bool]) -> Formula:
        """`counts` says, from 0 up, how many of the parts may have an item."""
        if all(counts) or not any(counts):
            return provided(counts[0])
        first, rest = parts[0], parts[1:]

        def case(exists: bool) -> Formula:
            left = counts[1:] if exists else counts[:-1]
            later = Claim(f"has {left}", x.Operation(",", tuple(rest)), True, partial(go_on, left))
            return all_of(self.test(call("exists", first), exists), later if any(left) else NEVER)

        go_on = partial(self._how_many, rest)
        return any_of(case(False), case(True))

    def _disjoint(self, sequence: Term) -> Iterator[Term]:
        """Parts whose counts add up to that of the whole."""
        operator = sequence.operator if isinstance(sequence, x.Operation) else ""
        operands = x.operands_of(sequence)
        names = {child_name(steps_of(each)[-1]) for each in operands} - {None}
        if operator == "," or (operator == "|" and len(names) == len(operands)):
            for each in operands:
                yield from self._disjoint(each)
        else:
            yield sequence


def _offset(tree: Term) -> tuple[object, float | None]:
    """Of a sum that ends in a number: all else of it, and what that number adds."""
    match tree:
        case x.Operation("+" | "-" as sign, (first, *others, x.Literal(_, True) as last)):
            for amount in atoms_of(last):
                return (sign, first, *others), float(amount) * (1 if sign == "+" else -1)
    return tree, None
