"""Tests whose truth follows from how they are written, whatever the label holds.

The XSD is asked only whether an element can repeat, so a test that restates it is not foregone.
"""

import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from lddc import xpath as x
from lddc.analysis.expressions import items_of
from lddc.analysis.signatures import BY_VALUE, GENERAL
from lddc.values.patterns import fault, matches

_TESTS = dict(zip((*GENERAL, *BY_VALUE), BY_VALUE * 2, strict=True))
_MIRRORED = {"lt": "gt", "le": "ge", "gt": "lt", "ge": "le", "eq": "eq", "ne": "ne"}
_TRUTHS = (
    *("true", "false", "not", "boolean", "exists", "empty"),
    *("contains", "starts-with", "ends-with", "matches", "deep-equal"),
)
_TEXTS = ("string", "normalize-space", "lower-case", "upper-case")
_COUNTS = ("count", "string-length")
_ONE_ITEM = (*_TRUTHS, *_TEXTS, *_COUNTS, "number", "concat", "name", "local-name")
_Atom = str | float


class Foregone(NamedTuple):
    """A truth that no label changes. One that is plainly meant, like `true()`, has no cause."""

    truth: bool
    cause: str = ""
    advice: str = ""
    needs_value: bool = False
    """Whether it is otherwise for a label that lacks what is compared."""

    def negated(self) -> "Foregone":
        return self._replace(truth=not self.truth)


class _Comparison(NamedTuple):
    """Something compared with literals of one kind."""

    subject: x.Expression
    test: str
    literals: tuple[_Atom, ...]
    is_negated: bool = False

    def holds(self, value: _Atom) -> bool:
        compare = getattr(operator, self.test)
        return any(compare(value, each) for each in self.literals) != self.is_negated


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
            case x.Operation(sign, (left, right)) if sign in _TESTS:
                return self._between(_TESTS[sign], left, right) or self._covered([tree], True)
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
                return _of_one_item(function)._replace(truth=function != "empty")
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

    def _between(self, test: str, left: x.Expression, right: x.Expression) -> Foregone | None:
        """A comparison of constants, of a count with what it cannot be, or of equals."""
        left, right = self._plain(left), self._plain(right)
        found = self._comparison(x.Operation(test, (left, right)))
        if left == right and _is_path(left) and test in ("eq", "le", "ge"):
            return Foregone(True, "it compares a value with itself", "correct one side", True)
        if found is None:
            return None
        is_number, values = isinstance(found.literals[0], float), _literals(found.subject)
        match found.subject:
            case _ if values and isinstance(values[0], float) == is_number:
                why = Foregone(True, "it compares two constants", "put no quotes around a name")
                return why._replace(truth=any(map(found.holds, values)))
            case x.Call(x.Name("" | "fn", "count"), (one,)) if is_number and _is_one_item(one):
                return _of_one_item("count")._replace(truth=found.holds(1.0))
            case x.Call(x.Name("" | "fn", function)) if is_number and function in _COUNTS:
                truths = {found.holds(max(float(each), 0.0)) for each in _trials([found])}
                why = Foregone(True, f"{function}() is never below 0", "correct the number")
                return why._replace(truth=truths.pop()) if len(truths) == 1 else None
        return None

    def _covered(self, operands: Sequence[x.Expression], settles: bool) -> Foregone | None:
        """Whether every value of some subject gives one of the operands the truth `settles`."""
        groups: dict[tuple[x.Expression, type], list[_Comparison]] = {}
        for each in filter(None, map(self._comparison, operands)):
            is_text = type(each.subject) is x.Call and str(each.subject.name) in _TEXTS
            # Of several values, any one makes a comparison true, but only all make it false.
            is_enough = each.is_negated != settles or self._is_single(each.subject)
            is_item = type(each.subject) is x.VariableReference and type(each.literals[0]) is str
            if is_text or ((is_item or _is_path(each.subject)) and is_enough):
                groups.setdefault((each.subject, type(each.literals[0])), []).append(each)
        for (subject, _), group in groups.items():
            if all(any(e.holds(value) == settles for e in group) for value in _trials(group)):
                absent = type(subject) is not x.Call and all(e.is_negated != settles for e in group)
                if not settles:
                    cause, advice = "no value meets all the comparisons", "write or for and"
                elif all(each.test == "ne" for each in group):
                    cause = "every value differs from one of two others"
                    advice = "to refuse several, write not(a = ('A', 'B'))"
                else:
                    cause, advice = "every value meets one of the comparisons", "write and for or"
                return Foregone(settles, cause, advice, absent)
        return None

    def _comparison(self, tree: x.Expression) -> _Comparison | None:
        tree, is_positive = _signed(self._plain(tree))
        if not isinstance(tree, x.Operation) or tree.operator not in _TESTS:
            return None
        (left, right), test = map(self._plain, tree.operands), _TESTS[tree.operator]
        if not _literals(right):
            left, right, test = right, left, _MIRRORED[test]
        literals = _literals(right)
        return _Comparison(left, test, literals, not is_positive) if literals else None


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


def _is_truth(tree: x.Expression) -> bool:
    match tree:
        case x.Operation(word, _):
            return word in ("and", "or", *GENERAL)
        case x.Binding(word, _, _, _) | x.TypeOperation(word, _, _):
            return word in ("some", "every", "instance of", "castable as")
    return isinstance(tree, x.Call) and str(tree.name) in _TRUTHS


def _is_one_item(tree: x.Expression) -> bool:
    is_call = isinstance(tree, x.Call) and str(tree.name) in _ONE_ITEM
    return is_call or _is_truth(tree) or type(tree) is x.Literal


def _of_one_item(function: str) -> Foregone:
    cause = f"{function}() is given one value, which is there even if it is false or empty"
    return Foregone(True, cause, f"remove {function}(), or select elements, as in a[. > 5]")


def _finds_nothing(regex: str) -> bool:
    """Whether a regular expression without anchors matches the empty text."""
    has_anchor = "$" in regex or "^" in regex.replace("[^", "")
    return not has_anchor and not fault(regex) and matches("", regex)


def _literals(tree: x.Expression) -> tuple[_Atom, ...]:
    """Strings, or numbers; nothing for any other expression."""
    found: list[_Atom] = []
    for item in items_of(tree):
        match item:
            case x.Literal(text, is_number):
                found.append(float(text) if is_number else text)
            case x.Operation("-", (x.Literal(text, True),)):
                found.append(-float(text))
            case _:
                return ()
    return tuple(found) if len({type(each) for each in found}) == 1 else ()


def _trials(comparisons: Sequence[_Comparison]) -> list[_Atom]:
    """Each literal, and a value in each gap between and beyond them."""
    literals = {value for each in comparisons for value in each.literals}
    if texts := [each for each in literals if isinstance(each, str)]:
        return ["", *texts, *(f"{each}\0" for each in texts)]
    numbers = sorted(map(float, literals))
    return [-float("inf"), *numbers, *((a + b) / 2 for a, b in pairwise(numbers)), float("inf")]
