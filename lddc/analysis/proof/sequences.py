"""What follows for some or all of the items of a term, and if working it out raises an error.

Paths, unions and predicates are taken apart, down to single steps from single items. Any other
term is a sequence of which only the class graph knows something.
"""

from abc import ABC, abstractmethod
from functools import cache, partial
from typing import NamedTuple

from lddc import xpath as x
from lddc.analysis.axes import Axes
from lddc.analysis.expressions import ANY_DEPTH, steps_of
from lddc.analysis.proof.formulas import (
    ALWAYS,
    NEVER,
    Body,
    Claim,
    Every,
    Formula,
    Some,
    all_of,
    any_of,
    provided,
)
from lddc.analysis.reading import ANY_PLACE, Reader, one_of
from lddc.analysis.signatures import NODES, Value, called, operated
from lddc.analysis.terms import Term, child, counts_positions, path, term
from lddc.analysis.texts import Outcome

_PARENT = x.Step("parent", ANY_DEPTH.test)
_FIRST = x.Literal("1", is_number=True)


class _Filtered(NamedTuple):
    """The items of `base` that pass a test which takes no account of positions, or the first."""

    base: Term
    predicate: x.Expression


class _Mapped(NamedTuple):
    """What a step gives from each item of `base`."""

    base: Term
    step: x.Expression


class Sequences(ABC):
    """Also makes the variables that stand for items, and knows what each can be."""

    def __init__(self, axes: Axes) -> None:
        self.graph = axes.graph
        self.parents: dict[Term, Term] = {}
        """The parent of each item that was reached as a child."""
        self._reader = Reader(axes)
        self.read = cache(self._read)
        self._parts = cache(self._take_apart)

    @abstractmethod
    def test(self, tree: Term, outcome: Outcome) -> Formula:
        """What follows if a term is true, is false, or raises an error."""

    def _read(self, tree: Term) -> Value:
        return self._reader.value(tree, ANY_PLACE, self._reader.scope)

    def new_item(self, sequence: Term) -> Term:
        """A variable for an item of a sequence."""
        item = x.VariableReference(x.Name("", f"item {len(self._reader.scope)}"))
        self._reader.scope[item.name] = one_of(self.read(sequence))
        match sequence:
            case x.Path((parent, x.Step("child" | "attribute"))) if self.is_item(parent):
                self.parents[item] = parent
        return item

    def is_item(self, tree: Term) -> bool:
        """Whether a term is plainly one item."""
        is_variable = isinstance(tree, x.VariableReference) and tree.name in self._reader.scope
        return is_variable or isinstance(tree, x.Root | x.Literal)

    def exists(self, sequence: Term) -> Formula:
        """It has an item."""
        return self.some(sequence, lambda _: ALWAYS)

    def is_empty(self, sequence: Term) -> Formula:
        """It has no item."""
        return self.every(sequence, lambda _: NEVER)

    def some(self, sequence: Term, body: Body, earlier: Body | None = None) -> Formula:
        """`body` holds of an item, and `earlier` of all that come before it."""
        if self.is_item(sequence):
            return body(sequence)
        if self.read(sequence).is_empty:
            return NEVER
        match self._parts(sequence):
            case list() as parts:
                return any_of(*(self.some(each, body, earlier) for each in parts))
            case _Mapped(base, step):
                # Children come in the order of their parents, if no parent is inside another.
                axes = {getattr(each, "axis", None) for each in steps_of(sequence)[1:]}
                is_ordered = axes <= {"child", "attribute"} and self.is_item(steps_of(base)[0])
                return self.some(
                    base,
                    lambda at: self.some(term(step, at, {}), body, earlier),
                    partial(self._below, step, earlier) if earlier and is_ordered else None,
                )
            case _Filtered(base, predicate) if predicate == _FIRST:
                return self.some(base, body, lambda _: NEVER)
            case _Filtered(base, predicate):
                return self.some(
                    base,
                    lambda item: all_of(self.test(term(predicate, item, {}), True), body(item)),
                    earlier and self._if_kept(predicate, earlier),
                )
        match sequence:
            case x.Path((start, x.Step(axis, test, (_, *_)))) if self.is_item(start):
                # Whatever a position selects is among all the items of its step.
                among = self.some(path(start, x.Step(axis, test)), body)
                return all_of(Some(sequence, body, earlier), among)
        return Some(sequence, body, earlier)

    def every(self, sequence: Term, body: Body) -> Formula:
        """`body` holds of each item, and all of them were worked out."""
        if self.is_item(sequence):
            return body(sequence)
        if self.read(sequence).is_empty:
            return ALWAYS
        match self._parts(sequence):
            case list() as parts:
                return all_of(*(self.every(each, body) for each in parts))
            case _Mapped(base, step):
                return self.every(base, partial(self._below, step, body))
            case _Filtered(base, predicate) if predicate == _FIRST:
                return any_of(self.is_empty(base), self.some(sequence, body))
            case _Filtered(base, predicate):
                return self.every(base, self._if_kept(predicate, body))
        return Every(sequence, body)

    def _below(self, step: x.Expression, body: Body, item: Term) -> Formula:
        return self.every(term(step, item, {}), body)

    def _if_kept(self, predicate: x.Expression, body: Body) -> Body:
        return lambda item: any_of(self.test(term(predicate, item, {}), False), body(item))

    def works(self, tree: Term) -> Formula:
        """All of a term was worked out, with no error."""
        return ALWAYS if self.read(tree).is_safe else Claim("works", tree, True)

    def fails(self, tree: Term) -> Formula:
        """Working out a term raises an error."""
        is_safe = self.read(tree).is_safe
        return NEVER if is_safe else Claim("works", tree, False, lambda: self._failure(tree))

    def _failure(self, tree: Term) -> Formula:
        if self.read(tree).shape == "boolean":
            return self.test(tree, None)
        match self._parts(tree):
            case _Mapped(base, step):
                inner = self.some(base, lambda at: self.fails(term(step, at, {})))
                is_misused = self.read(base).kind not in NODES or self.read(tree).kind == "item"
                return any_of(self.fails(base), inner, provided(is_misused))
            case _Filtered(base, predicate):
                inner = self.some(base, lambda item: self.test(term(predicate, item, {}), None))
                return any_of(self.fails(base), inner)
        return self.operand_fails(tree)

    def operand_fails(self, tree: Term) -> Formula:
        """A function or operator raises an error. If its operands fit it, one of them does."""
        operands = x.operands_of(tree)
        values = [self.read(each)._replace(is_safe=True) for each in operands]
        match tree:
            case x.Operation(","):
                fits = True
            case x.Operation("|"):
                fits = all(each.kind in NODES for each in values)
            case x.Operation(operator):
                fits = operated(operator, values).is_safe
            case x.Call():
                fits = called(tree, values).is_safe
            case _:
                fits = False
        return any_of(*map(self.fails, operands)) if fits else ALWAYS

    def _take_apart(self, tree: Term) -> list[Term] | _Mapped | _Filtered | None:
        """A list is of parts that together have the same items."""
        match tree:
            case x.Operation("," | "|", operands):
                return list(operands)
            case x.Filter(base, (*others, last)):
                return self._filtered(x.Filter(base, tuple(others)) if others else base, last)
            case x.Path((*above, x.Step("child", test, tests))) if above[-1] == ANY_DEPTH:
                bare = path(*above[:-1], x.Step("descendant", test))
                if all(self._ignores_position(bare, each) for each in tests):
                    return [path(*above[:-1], x.Step("descendant", test, tests))]
        match tree:
            case x.Path((start, x.Step() as step)) if self.is_item(start):
                return self._step(start, step)
            case x.Path((*above, step)) if not counts_positions(step) or type(step) is x.Step:
                base = x.Path(tuple(above)) if len(above) > 1 else above[0]
                is_same = self.is_item(base) and term(step, base, {}) == tree
                return None if is_same else _Mapped(base, step)
        return None

    def _step(self, start: Term, step: x.Step) -> list[Term] | _Filtered | None:
        if step.predicates:
            base = path(start, step._replace(predicates=step.predicates[:-1]))
            is_forward = step.axis in ("child", "descendant", "attribute")
            last = step.predicates[-1]
            return self._filtered(base, last) if is_forward or last != _FIRST else None
        if step == _PARENT and start in self.parents:
            return [self.parents[start]]
        if step == x.Step("child", x.Name("*", "*")):
            found = self.read(path(start, step)).nodes
            if all(":" in node.name for node in found):
                return [path(start, child(name)) for name in sorted({n.name for n in found})]
        return None

    def _filtered(self, base: Term, predicate: x.Expression) -> _Filtered | None:
        """The first of several parts is not the first of one, so only a single step has a first."""
        if predicate == _FIRST:
            return _Filtered(base, predicate) if self._is_one_step(base) else None
        return _Filtered(base, predicate) if self._ignores_position(base, predicate) else None

    def _is_one_step(self, tree: Term) -> bool:
        parts = self._parts(tree)
        return self._is_one_step(parts.base) if isinstance(parts, _Filtered) else parts is None

    def _ignores_position(self, base: Term, predicate: x.Expression) -> bool:
        kind = self._reader.value(predicate, self.read(base), self._reader.scope).kind
        return kind not in ("number", "item") and not counts_positions(predicate)
