"""What follows if a test is true, is false, or raises an error.

Saxon takes operands and items from left to right, and stops when it knows the answer. So a test
that passes may hide an error, which comes to light when an earlier part of it changes.
"""

from collections.abc import Sequence
from functools import partial

from lddc import xpath as x
from lddc.analysis.proof.comparisons import Comparisons
from lddc.analysis.proof.formulas import ALWAYS, NEVER, Claim, Formula, all_of, any_of, provided
from lddc.analysis.proof.terms import Term, term
from lddc.analysis.proof.texts import Outcome
from lddc.analysis.signatures import BY_VALUE, GENERAL, NODES
from lddc.values.patterns import fault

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
            case x.Operation("and" | "or" as word, operands):
                return self._connective(operands, word == "or", outcome)
            case x.Binding("some" | "every" as word, name, items, body):

                def each(wanted: Outcome, item: Term) -> Formula:
                    return self.test(term(body, None, {name: item}), wanted)

                return self.quantified(items, each, word == "some", outcome)
            case x.Operation(operator, (left, right)) if operator in (*GENERAL, *BY_VALUE):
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

    def _connective(self, operands: Sequence[Term], settles: bool, outcome: Outcome) -> Formula:
        """`settles` is the truth of an operand after which no other is looked at."""
        passed = [self.test(each, not settles) for each in operands]
        if outcome is (not settles):
            return all_of(*passed)
        cases = []
        for index, each in enumerate(operands):
            # An operand that reads nothing is worked out first, when the rule is compiled.
            is_constant = outcome is not None and not any(map(self._is_read, x.walk(each)))
            cases.append(all_of(self.test(each, outcome), *passed[: 0 if is_constant else index]))
        return any_of(*cases)

    def _is_read(self, tree: Term) -> bool:
        return isinstance(tree, x.VariableReference | x.Root)

    def _can_match(self, subject: Term, given: Sequence[Term]) -> bool:
        """What is a pattern in XSD is a regular expression in XPath too."""
        match given:
            case [x.Literal(regex, False)] | [x.Literal(regex, False), x.Literal("i")]:
                return self.read(subject).shape in _STRING and not fault(regex)
        return False
