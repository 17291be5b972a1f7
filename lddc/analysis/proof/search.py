"""The search through the cases of a formula, for one that meets no contradiction.

Each thing that is supposed remembers the choices that led to it. A contradiction that does not
rest on a choice holds for its other cases too, so those are not tried.
"""

from collections import deque
from collections.abc import Callable, Hashable, Iterable
from copy import copy
from typing import NamedTuple

from lddc import xpath as x
from lddc.analysis.proof.formulas import (
    AllOf,
    AnyOf,
    Claim,
    Compares,
    Every,
    Formula,
    Some,
    all_of,
    any_of,
)
from lddc.analysis.proof.sequences import Sequences
from lddc.analysis.terms import Term, TooHardError, names_in
from lddc.analysis.texts import Comparison, can_meet

_EFFORT = 20_000
"""How many formulas a search may take up. A count, so that the verdict is the same anywhere."""
_MOST_CHOICES = 250
_MOST_ITEMS = 60
"""Further items get no premises: a class that needs another like it would give no end."""

_Reasons = frozenset[int]


class Premise(NamedTuple):
    """Something that holds in every valid label. It is taken up once one of its names is."""

    names: frozenset[x.Name]
    formula: Callable[[], Formula]


class _Case:
    """All that is supposed of a label. Values are never changed in place, so copies are cheap."""

    def __init__(self) -> None:
        self.answers: dict[tuple[str, Term], tuple[Hashable, _Reasons]] = {}
        self.items: dict[Term, tuple[tuple[Term, Some, _Reasons], ...]] = {}
        self.demands: dict[Term, tuple[tuple[Every, _Reasons], ...]] = {}
        self.comparisons: dict[Hashable, tuple[tuple[Comparison, _Reasons], ...]] = {}
        self.choices: list[tuple[AnyOf, _Reasons]] = []
        self.waiting: list[tuple[Premise, _Reasons]] = []
        self.names: set[x.Name] = set()

    def branch(self) -> "_Case":
        other = _Case()
        vars(other).update({name: copy(value) for name, value in vars(self).items()})
        return other

    def standing(self, formula: Formula) -> bool | None:
        """Whether a formula is plainly supposed already, or plainly denied."""
        if isinstance(formula, Claim) and (
            known := self.answers.get((formula.question, formula.term))
        ):
            return known[0] == formula.answer
        if isinstance(formula, AllOf):
            parts = set(map(self.standing, formula.parts))
            return False if False in parts else None if None in parts else True
        return None


class Search:
    """One attempt at a proof. `premises` gives those of a new item."""

    def __init__(self, sequences: Sequences, premises: Callable[[Term], Iterable[Premise]]) -> None:
        self._sequences = sequences
        self._premises = premises
        self._effort = _EFFORT
        self._agenda: deque[tuple[Formula, _Reasons]] = deque()

    def refutes(self, formula: Formula) -> bool:
        """Whether no valid label meets a formula. Raises `TooHardError`."""
        return self._contradiction(_Case(), formula, frozenset(), 0) is not None

    def _contradiction(
        self, case: _Case, formula: Formula, reasons: _Reasons, depth: int
    ) -> _Reasons | None:
        """The choices that the contradiction rests on; None if there is a case without one."""
        if depth > _MOST_CHOICES:
            raise TooHardError
        self._agenda = deque([(formula, reasons)])
        while self._agenda:
            if (found := self._suppose(case, *self._agenda.popleft())) is not None:
                return found
        if (chosen := _next_choice(case)) is None:
            return None
        choice, reasons = chosen
        blamed = reasons
        for part in choice.parts:
            found = self._contradiction(case.branch(), part, reasons | {depth}, depth + 1)
            if found is None or depth not in found:
                return found
            blamed |= found - {depth}
        return blamed

    def _suppose(self, case: _Case, formula: Formula, reasons: _Reasons) -> _Reasons | None:
        self._effort -= 1
        if self._effort < 0:
            raise TooHardError
        match formula:
            case AllOf(parts):
                self._agenda += ((each, reasons) for each in parts)
            case AnyOf(parts):
                case.choices.append((formula, reasons))
                return None if parts else reasons
            case Claim(question, term, answer, consequence):
                if known := case.answers.get((question, term)):
                    return None if known[0] == answer else reasons | known[1]
                case.answers[question, term] = answer, reasons
                self._agenda.append((consequence(), reasons))
                self._mention(case, term)
            case Some():
                self._add_item(case, formula, reasons)
            case Every(sequence, body):
                case.demands[sequence] = (*case.demands.get(sequence, ()), (formula, reasons))
                items = {item: why for item, _, why in reversed(case.items.get(sequence, ()))}
                self._agenda += ((body(item), reasons | why) for item, why in items.items())
                self._mention(case, sequence)
            case Compares(subject, comparison):
                made = (*case.comparisons.get(subject.key, ()), (comparison, reasons))
                case.comparisons[subject.key] = made
                if not can_meet(subject, [each for each, _ in made]):
                    return reasons.union(*(why for _, why in made))
        return None

    def _add_item(self, case: _Case, some: Some, reasons: _Reasons) -> None:
        """Two items of one sequence may be the same node, unless it has one at most: then must."""
        sequence, known = some.sequence, case.items.get(some.sequence, ())
        if known and self._sequences.read(sequence).is_single:
            self._agenda.append((some.body(known[0][0]), reasons))
            return
        item = self._sequences.new_item(sequence)
        case.items[sequence] = (*known, (item, some, reasons))
        self._agenda.append((some.body(item), reasons))
        self._agenda += ((d.body(item), reasons | why) for d, why in case.demands.get(sequence, ()))
        for other, before, why in known:
            if some.earlier and before.earlier:
                same = all_of(some.body(other), before.body(item))
                order = any_of(same, some.earlier(other), before.earlier(item))
                self._agenda.append((order, reasons | why))
        if sum(map(len, case.items.values())) <= _MOST_ITEMS:
            case.waiting += ((each, reasons) for each in self._premises(item))
        self._mention(case, sequence)

    def _mention(self, case: _Case, tree: Term) -> None:
        case.names.update(names_in(tree))
        waiting, case.waiting = case.waiting, []
        for premise, reasons in waiting:
            if premise.names and premise.names.isdisjoint(case.names):
                case.waiting.append((premise, reasons))
            else:
                self._agenda.append((premise.formula(), reasons))


def _next_choice(case: _Case) -> tuple[AnyOf, _Reasons] | None:
    """Take out the oldest choice with one case left, or else the oldest that is still open."""
    standings = [[case.standing(part) for part in choice.parts] for choice, _ in case.choices]
    unmet = [
        (each, its) for each, its in zip(case.choices, standings, strict=True) if True not in its
    ]
    case.choices = [each for each, _ in unmet]
    forced = (index for index, (_, its) in enumerate(unmet) if its.count(None) <= 1)
    return case.choices.pop(next(forced, 0)) if unmet else None
