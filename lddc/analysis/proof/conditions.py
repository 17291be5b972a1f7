"""What follows if a test is true, is false, or raises an error.

A test that passes may hide an error, which comes to light when another part of it changes. Items
are taken in order until the answer is known. `and` and `or` may give their answer from one operand
although the other raises an error, as Saxon often does, or may raise that of the first.
"""

from collections.abc import Sequence
from functools import partial

from lddc import xpath as x
from lddc.analysis.proof.comparisons import Comparisons
from lddc.analysis.proof.formulas import ALWAYS, NEVER, Claim, Formula, all_of, any_of, provided
from lddc.analysis.signatures import NODES, SIGNS
from lddc.analysis.terms import Term, term
from lddc.analysis.texts import Outcome
from lddc.values.patterns.xpath import is_regex

_STRING = ("text", "node", "numeral")


class Conditions(Comparisons):
    """Takes the logic of a test apart."""

    def test(self, tree: Term, outcome: Outcome) -> Formula:
        if outcome is None and self.read(tree).is_safe_test:
            return NEVER
        return Claim("truth", tree, outcome, partial(self._consequence, tree, outcome))

    def _consequence(self, tree: Term, outcome: Outcome) -> Formula:
        opposite = None if outcome is None else not outcome
        match tree:
            case x.Call(x.Name("", "true" | "false" as word, None), ()):
                return provided(outcome is (word == "true"))
            case x.Call(x.Name("", "not" | "boolean" as word, None), (operand,)):
                return self.test(operand, opposite if word == "not" else outcome)
            case x.Call(x.Name("", "exists" | "empty" as word, None), (operand,)):
                return self._existence(operand, opposite if word == "empty" else outcome)
            case x.Call(x.Name("", "starts-with" | "ends-with" | "contains" as word, None), (_, _)):
                return self.text_test(word, tree, outcome)
            case x.Call(x.Name("", "matches", None), (subject, *given)) if outcome is None:
                return self.fails(subject) if self._can_match(subject, given) else ALWAYS
            case x.If(condition, then, otherwise):
                return any_of(
                    all_of(self.test(condition, True), self.test(then, outcome)),
                    all_of(self.test(condition, False), self.test(otherwise, outcome)),
                    self.test(condition, None) if outcome is None else NEVER,
                )
            case x.Operation("and" | "or" as word, operands) if operands[1:]:
                return self._connective(word, operands, outcome)
            case x.Binding("some" | "every" as word, name, items, body):

                def each(wanted: Outcome, item: Term) -> Formula:
                    return self.test(term(body, None, {name: item}), wanted)

                return self.quantified(items, each, word == "some", outcome)
            case x.Operation(operator, (left, right)) if operator in SIGNS:
                return self.comparison(operator, left, right, outcome)
            case x.Call(x.Name("", "count", None), (_,)):
                return self.comparison(">", tree, x.Literal("0", is_number=True), outcome)
        value = self.read(tree)
        if value.kind in NODES:
            return self._existence(tree, outcome)
        if value.shape == "text":
            return self.comparison("!=", tree, x.Literal(""), outcome)
        return self.operand_fails(tree) if outcome is None and value.is_single else ALWAYS

    def _existence(self, sequence: Term, outcome: Outcome) -> Formula:
        if outcome is None:
            return self.fails(sequence)
        return Claim("exists", sequence, outcome, partial(self._items, sequence, outcome))

    def _items(self, sequence: Term, exist: bool) -> Formula:
        if exist:
            return self.exists(sequence)
        return all_of(self.is_empty(sequence), self.works(sequence))

    def _connective(self, word: str, operands: Sequence[Term], outcome: Outcome) -> Formula:
        *others, last = operands
        first = x.Operation(word, tuple(others)) if others[1:] else others[0]
        is_open = word == "and"  # The truth of an operand that leaves the answer to the other.
        if outcome is None:
            later = all_of(self.test(first, is_open), self.test(last, None))
            return any_of(self.test(first, None), later)
        both = self.test(first, outcome), self.test(last, outcome)
        return all_of(*both) if outcome is is_open else any_of(*both)

    def _can_match(self, subject: Term, given: Sequence[Term]) -> bool:
        match given:
            case [x.Literal(regex, False)] | [x.Literal(regex, False), x.Literal("i")]:
                return self.read(subject).shape in _STRING and is_regex(regex)
        return False
