"""Tests whose truth follows from how they are written, whatever the label holds.

The XSD is asked only whether an element can repeat, so a test that restates it is not foregone.
Every build asks this, and wants the cause, so it does without the search of `analysis.proof`. What
functions give and which comparisons can hold together, it learns from the same modules as that.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from lddc import xpath as x
from lddc.analysis.signatures import GENERAL, MIRRORED, SIGNS, Kind, called
from lddc.analysis.texts import Comparison, Subject, atoms_of, can_meet, literal_meets, view_for
from lddc.values.patterns import fault, matches

_IS_NUMBER = Comparison("cast", ">=", (-math.inf,), True)
_IS_SIZE = Comparison("cast", ">=", (0.0,), True)


class Foregone(NamedTuple):
    """A truth that no label changes. One that is plainly meant, like `true()`, has no cause."""

    truth: bool
    cause: str = ""
    advice: str = ""
    needs_value: bool = False
    """Whether it is otherwise for a label that lacks what is compared."""

    def negated(self) -> "Foregone":
        return self._replace(truth=not self.truth)


class Judge:
    """Finds what is foregone in the tests of one rule."""

    def __init__(
        self, variables: Mapping[x.Name, x.Expression], is_single: Callable[[x.Expression], bool]
    ) -> None:
        self._variables = variables
        self._is_single = is_single

    def truth(self, tree: x.Expression) -> Foregone | None:
        """The truth of a test, if it is foregone. An error that it may raise is left aside."""
        match tree := self._plain(tree):
            case x.Literal(text, False):
                cause = f"'{text}' is text in quotes, which is {'true' if text else 'false'} alone"
                return Foregone(bool(text), cause, "remove the quotes, or write a = ('A', 'B')")
            case x.Literal(text):
                return Foregone(float(text) != 0)
            case x.Call(x.Name("" | "fn", function, None), arguments):
                return self._call(function, arguments)
            case x.Operation("and" | "or" as word, operands):
                return self._connective(operands, settles=word == "or")
            case x.Operation(sign, (left, right)) if sign in SIGNS:
                return self._between(SIGNS[sign], left, right) or self._covered([tree], True)
            case x.If(condition, then, otherwise):
                return self._conditional(condition, self.truth(then), self.truth(otherwise))
            case x.Binding("every" | "some" as word, _, _, body):
                inner = Judge(self._variables, lambda _: False).truth(body)
                return inner if inner and inner.truth == (word == "every") else None
        return None

    def _plain(self, tree: x.Expression) -> x.Expression:
        return self._variables.get(tree.name, tree) if type(tree) is x.VariableReference else tree

    def _call(self, function: str, arguments: Sequence[x.Expression]) -> Foregone | None:
        match function, [self._plain(each) for each in arguments]:
            case "true" | "false", []:
                return Foregone(function == "true")
            case "not" | "boolean", [operand]:
                inner = self.truth(operand)
                return inner.negated() if inner and function == "not" else inner
            case "exists" | "empty" | "count" | "string", [operand] if (
                _is_truth(operand) if function == "string" else _is_one_item(operand)
            ):
                return _of_one_item(function, function != "empty")
            case "contains" | "starts-with" | "ends-with", [_, x.Literal("", False)]:
                return Foregone(True, f"every text {function.replace('-', ' ')} ''", "give a text")
            case "matches", [_, x.Literal(regex, False)] if _finds_nothing(regex):
                cause = f"'{regex}' is found in any text, since it matches an empty part"
                return Foregone(True, cause, f"write '^({regex})$' to match the whole text")
        return None

    def _conditional(
        self, condition: x.Expression, then: Foregone | None, otherwise: Foregone | None
    ) -> Foregone | None:
        taken = self.truth(condition)
        if taken and not taken.needs_value and (branch := then if taken.truth else otherwise):
            return branch if branch.cause else taken._replace(truth=branch.truth)
        if not then or not otherwise or then.truth != otherwise.truth:
            return None
        cause = f"both branches of its if are {str(then.truth).lower()}"
        both = Foregone(then.truth, cause, "make one of them the test")
        return max(both, otherwise, then, key=lambda e: (e.needs_value, "'false'" in e.cause))

    def _connective(self, operands: Sequence[x.Expression], settles: bool) -> Foregone | None:
        """`settles` is the truth of an operand that decides the whole."""
        known = [found for each in operands if (found := self.truth(each))]
        if deciding := [each for each in known if each.truth == settles]:
            first = min(deciding, key=lambda each: each.needs_value)
            constant = Foregone(settles, "a constant decides it", "remove it, or write a = (1, 2)")
            return first if first.cause else constant
        if len(known) == len(operands):
            return max(known, key=lambda each: (each.needs_value, bool(each.cause)))
        signed = {_signed(self._plain(each)) for each in operands}
        if any((tree, not sign) in signed for tree, sign in signed):
            return Foregone(settles, "it joins a test with its own opposite", "correct one of them")
        return self._covered(operands, settles)

    def _between(self, sign: str, left: x.Expression, right: x.Expression) -> Foregone | None:
        """A comparison of constants, of a count with what it cannot be, or of equals."""
        left, right = self._plain(left), self._plain(right)
        if left == right and _is_path(left) and sign in ("=", "<=", ">="):
            return Foregone(True, "it compares a value with itself", "correct one side", True)
        if (found := self._comparison(x.Operation(sign, (left, right)), True)) is None:
            return None
        subject, holds = found
        if (values := atoms_of(subject)) and view_for(values) == holds.view:
            truth = any(literal_meets(each, holds) for each in values)
            return Foregone(truth, "it compares two constants", "put no quotes around a name")
        match subject if holds.view == "cast" else None:
            case x.Call(x.Name("" | "fn", "count"), (one,)) if _is_one_item(one):
                return _of_one_item("count", literal_meets(1.0, holds))
            case x.Call(x.Name("" | "fn", "count" | "string-length" as function)):
                for truth in (True, False):
                    if not _can_meet(_IS_SIZE, holds._replace(outcome=not truth)):
                        cause = f"{function}() is never below 0"
                        return Foregone(truth, cause, "correct the number")
        return None

    def _covered(self, operands: Sequence[x.Expression], settles: bool) -> Foregone | None:
        """Whether no value of some subject keeps all the operands from the truth `settles`."""
        groups: dict[tuple[x.Expression, str], list[Comparison]] = {}
        for subject, each in filter(None, (self._comparison(e, not settles) for e in operands)):
            # Of several values, any one makes a comparison true, but only all make it false.
            is_enough = not each.outcome or self._is_single(subject)
            is_item = type(subject) is x.VariableReference and each.view == "string"
            if _gives(subject) == "text" or ((is_item or _is_path(subject)) and is_enough):
                groups.setdefault((subject, each.view), []).append(each)
        for (subject, view), group in groups.items():
            if _can_meet(*group, *([_IS_NUMBER] if view == "cast" else [])):
                continue
            absent = type(subject) is not x.Call and not any(each.outcome for each in group)
            if not settles:
                cause, advice = "no value meets all the comparisons", "write or for and"
            elif all(each.operator == "!=" for each in group):
                cause = "every value differs from one of two others"
                advice = "to refuse several, write not(a = ('A', 'B'))"
            else:
                cause, advice = "every value meets one of the comparisons", "write and for or"
            return Foregone(settles, cause, advice, absent)
        return None

    def _comparison(
        self, test: x.Expression, truth: bool
    ) -> tuple[x.Expression, Comparison] | None:
        """What a test compares with literals, and how that turns out if the test has a truth."""
        tree, is_positive = _signed(self._plain(test))
        if not isinstance(tree, x.Operation) or tree.operator not in SIGNS:
            return None
        (left, right), sign = map(self._plain, tree.operands), SIGNS[tree.operator]
        if not atoms_of(right):
            left, right, sign = right, left, MIRRORED[sign]
        if not (literals := atoms_of(right)):
            return None
        return left, Comparison(view_for(literals), sign, literals, truth == is_positive)


def parts_of(test: x.Expression) -> Iterator[x.Expression]:
    """The tests that a test is directly made of. A constant as a branch is meant to be one."""
    match test:
        case x.Operation("and" | "or", operands) | x.Call(x.Name("" | "fn", "not"), operands):
            yield from operands
        case x.If(condition, then, otherwise):
            yield condition
            yield from (each for each in (then, otherwise) if type(each) is not x.Literal)
        case x.Binding("every" | "some", _, _, body):
            yield body


def _signed(tree: x.Expression) -> tuple[x.Expression, bool]:
    """A test without `not`, `exists` and `empty`, and whether it has the same truth."""
    match tree:
        case x.Call(x.Name("" | "fn", "not"), (operand,)):
            inner, sign = _signed(operand)
            return inner, not sign
        case x.Call(x.Name("" | "fn", "exists" | "empty" as word), (path,)) if _is_path(path):
            return path, word == "exists"
    return tree, True


def _is_path(tree: x.Expression) -> bool:
    last = tree.steps[-1] if isinstance(tree, x.Path) else tree
    return isinstance(last, x.Step) or type(tree) is x.ContextItem


def _gives(tree: x.Expression) -> Kind:
    """For a call of a function that is known to give one item, its kind."""
    return called(tree, ()).kind if isinstance(tree, x.Call) else "item"


def _is_truth(tree: x.Expression) -> bool:
    match tree:
        case x.Operation(word, _):
            return word in ("and", "or", *GENERAL)
        case x.Binding(word, _, _, _) | x.TypeOperation(word, _, _):
            return word in ("some", "every", "instance of", "castable as")
    return _gives(tree) == "boolean"


def _is_one_item(tree: x.Expression) -> bool:
    return _gives(tree) != "item" or _is_truth(tree) or type(tree) is x.Literal


def _of_one_item(function: str, truth: bool) -> Foregone:
    cause = f"{function}() is given one value, which is there even if it is false or empty"
    return Foregone(truth, cause, f"remove {function}(), or select elements, as in a[. > 5]")


def _finds_nothing(regex: str) -> bool:
    """Whether a regular expression without anchors matches the empty text."""
    has_anchor = "$" in regex or "^" in regex.replace("[^", "")
    return not has_anchor and not fault(regex) and matches("", regex)


def _can_meet(*comparisons: Comparison) -> bool:
    return can_meet(Subject(None), comparisons)
