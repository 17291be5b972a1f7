"""The repair loop: Saxon says which statements a label breaks, and edits are tried until none."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple

from lxml import etree

from lddc import xpath as x
from lddc.analysis.labels import Element
from lddc.analysis.terms import CURRENT, HERE, Term, TooHardError, Variables, term
from lddc.compiler import Build
from lddc.emit.core import core_schemas
from lddc.sample.draft import Draft, Edit
from lddc.sample.rules.edits import Editor
from lddc.sample.rules.evaluate import Focus
from lddc.sample.rules.goals import Goals
from lddc.store import SchemaFile, Store
from lddc.validate.confined import StoppedError
from lddc.validate.label import Label
from lddc.validate.schematron.engine import SchematronEngine
from lddc.validate.schematron.read import Let, Rule, Statement, read_schematron

_PLANS = 12
_DEPTH = 5
"""How long a chain may be of repairs that each call for another."""
_TRIALS = 80
"""How many labels Saxon is shown for one fault."""
_EFFORT_TO_SATISFY = 30_000
_EFFORT_TO_VIOLATE = 1_000
"""How many evaluations a search may take. A count, so that the result is the same anywhere."""


class Fault(NamedTuple):
    """A statement that is not met at an element. If `inverted`, it is met but should be broken."""

    rule: Rule
    statement: Statement
    element: Element
    inverted: bool = False

    @property
    def weight(self) -> int:
        return 1000 if self.inverted else 10 if self.statement.severity == "error" else 1


def schematrons_of(build: Build, store: Store) -> list[SchemaFile]:
    """The core's, and then those of the dependencies and the build."""
    own = (each.schematron for each in build.stack)
    from_xsd = filter(None, (each.rules_in_xsd for each in build.stack))
    return [core_schemas(build.im, store).schematron, *own, *from_xsd]


class Rules:
    """Some Schematrons, loaded once for any number of drafts, which they know as `file`.

    Raises `SchemaLoadError`, and `StoppedError` from a search in which a rule passes a limit.
    """

    def __init__(self, schematrons: Sequence[SchemaFile], file: str = "") -> None:
        self._name = file
        self._engine = SchematronEngine(schematrons)
        files = {file.name: file for file in schematrons}
        self._read = cache(lambda name: read_schematron(files[name]))
        self._variables = cache(self._variables_of)

    @classmethod
    def of(cls, build: Build, store: Store, file: str = "") -> "Rules":
        """All the rules that a label must meet."""
        return cls(schematrons_of(build, store), file)

    def satisfy(self, draft: Draft) -> list[Fault]:
        """Edit a draft until it meets the rules, sparing what is `kept`. Gives what is left.

        Members are removed only when nothing else helps, and never for the sake of a warning.
        """
        return _Repair(self, draft, None).run()

    def authored(self, build: Build) -> Iterator[tuple[Rule, Statement]]:
        """Every statement of a dictionary's authored rules."""
        sites = build.dictionary.authored_sites()
        for pattern in self._read(build.schematron.name).patterns:
            for rule in pattern.rules:
                for part in rule.body:
                    if isinstance(part, Statement) and part.site[1:4] in sites:
                        yield rule, part

    def exercise(self, draft: Draft, rule: Rule, statement: Statement) -> Element | None:
        """An element to which a rule applies, added if need be; None if no way is found."""
        context, focus = self.at(Fault(rule, statement, draft.root), rule.context.text)
        element = next(Goals(draft).match(context, focus), None)
        draft.link()
        return element

    def violate(self, draft: Draft, rule: Rule, statement: Statement) -> Element | None:
        """Edit a draft until it breaks just this statement. Gives the element where it does."""
        element = self.prepare(draft, rule, statement)
        is_broken = element is not None and self.violate_at(draft, Fault(rule, statement, element))
        return element if is_broken else None

    def prepare(self, draft: Draft, rule: Rule, statement: Statement) -> Element | None:
        """The first half of `violate`, which serves every statement of the rule."""
        element = self.exercise(draft, rule, statement)
        if element is not None:
            draft.kept.add(element)
            self.satisfy(draft)
            draft.kept.discard(element)
        return element

    def violate_at(self, draft: Draft, target: Fault) -> bool:
        """The second half: whether the draft could be given this error, and no other."""
        return all(fault.weight == 1 for fault in _Repair(self, draft, target).run())

    def faults(self, draft: Draft) -> tuple[list[Fault], list[Fault]]:
        """The statements that a draft breaks, and those that raise an error on it."""
        label = Label(etree.tostring(draft.root.getroottree()), self._name)
        outcome = self._engine.run(label)
        if stop := next((each for each in outcome.crashes if each.stopped), None):
            raise StoppedError(f"a rule in {stop.schematron} {stop.reason}")
        own = dict(zip(label.elements, draft.root.iter(etree.Element), strict=True))
        return (
            [Fault(each.rule, each.statement, own[each.element]) for each in outcome.failures],
            [
                Fault(each.rule, each.statement._replace(severity="error"), own[each.element])
                for each in outcome.crashes
                if each.rule and each.statement
            ],
        )

    def at(self, fault: Fault, text: str, item: Term | None = None) -> tuple[Term, Focus]:
        """An expression of a fault's rule as a term, and the focus with which it is evaluated."""
        name, element = fault.statement.site.schematron, fault.element
        focus = Focus(element, self._read(name).prefixes, {CURRENT: [element]})
        return _term(text, item, self._variables(name, fault.rule)), focus

    def _variables_of(self, name: str, rule: Rule) -> Variables:
        schematron = self._read(name)
        values: dict[x.Name, Term] = {CURRENT: HERE}
        holders = (each for each in schematron.patterns if rule in each.rules)
        outer = [*schematron.lets, *(let for each in holders for let in each.lets)]
        own = [part for part in rule.body if isinstance(part, Let)]
        for lets, item in ((outer, x.Root()), (own, HERE)):
            for let in lets:
                values[x.Name("", let.name)] = _term(let.value.text, item, values)
        return values


def _term(text: str, item: Term | None, variables: Variables) -> Term:
    try:
        return term(x.parse(text), item, variables)
    except TooHardError:  # As much of it as has no variable can still be evaluated.
        return x.parse(text)


class _Repair:
    """One search. Edits stay only if they leave the label with less weight of faults."""

    def __init__(self, rules: Rules, draft: Draft, target: Fault | None) -> None:
        self._rules = rules
        self._draft = draft
        self._target = target
        self._may_remove = False
        self._trials = 0
        self._effort = _EFFORT_TO_VIOLATE if target else _EFFORT_TO_SATISFY

    def run(self) -> list[Fault]:
        faults = self._judge()
        for self._may_remove in (False, True):
            while len(faults) > 3 and (fewer := self._all_at_once(faults)) is not None:
                faults = fewer
            faults = self._one_by_one(faults)
        for fault in list(faults):
            mark = self._draft.mark()
            if fault in faults and fault.weight > 1 and self._give_up(fault):
                after = self._one_by_one(self._judge())
                if _weight(after) < _weight(faults):
                    faults = after
                else:
                    self._draft.roll_back(mark)
        return faults

    def _give_up(self, fault: Fault) -> bool:
        """Do without the element to which a rule applies."""
        spared = self._target.element if self._target else None
        is_gone = Editor(self._draft, may_remove=True).discard(fault.element, spared)
        self._draft.link()
        return is_gone

    def _judge(self) -> list[Fault]:
        self._trials += 1
        broken, raised = self._rules.faults(self._draft)
        if self._target in broken:
            broken.remove(self._target)
        elif self._target:
            broken.insert(0, self._target._replace(inverted=True))
        return broken + raised

    def _all_at_once(self, faults: list[Fault]) -> list[Fault] | None:
        """Most faults of a large label are independent, and each has an obvious repair."""
        mark = self._draft.mark()
        for fault in faults:
            self._draft.replay(next(iter(self._plans(fault, 3)), []))
        after = self._judge()
        if _weight(after) < _weight(faults):
            return after
        self._draft.roll_back(mark)
        return None

    def _one_by_one(self, faults: list[Fault]) -> list[Fault]:
        while True:
            before = faults
            for fault in before:
                if fault in faults:
                    self._trials = 0
                    after = self._improve(fault, faults, set(), _DEPTH)
                    faults = faults if after is None else after
            if faults is before:
                return faults

    def _improve(
        self, fault: Fault, start: list[Fault], seen: set[frozenset[Fault]], depth: int
    ) -> list[Fault] | None:
        """Repair a fault, and then any that the repair brings about, to do better than `start`."""
        draft, mark = self._draft, self._draft.mark()
        promising = []
        for plan in self._plans(fault, _PLANS):
            if self._trials >= _TRIALS:
                break
            draft.replay(plan)
            after = self._judge()
            fresh = [each for each in after if each not in start]
            if _weight(after) < _weight(start):
                return after
            draft.roll_back(mark)
            if fresh and fault not in after and frozenset(after) not in seen:
                seen.add(frozenset(after))
                promising.append((_weight(after), plan, fresh[0]))
        for _, plan, fresh_fault in sorted(promising, key=lambda each: each[0]) if depth else ():
            draft.replay(plan)
            if (better := self._improve(fresh_fault, start, seen, depth - 1)) is not None:
                return better
            draft.roll_back(mark)
        return None

    def _plans(self, fault: Fault, most: int) -> list[list[Edit]]:
        """Lists of edits that should each repair a fault, the smallest first."""
        draft, mark, root = self._draft, self._draft.mark(), self._draft.root
        if self._effort <= 0 or root not in (fault.element, *fault.element.iterancestors()):
            return []
        goals = Goals(draft, may_remove=self._may_remove and fault.weight > 1)
        want = fault.statement.is_report == fault.inverted
        ways = goals.meet(*self._rules.at(fault, fault.statement.test.text, HERE), want)
        plans = [draft.edits(mark) for _ in islice(ways, most + 3)]
        self._effort -= goals.spent
        draft.roll_back(mark)
        return sorted(filter(None, plans), key=lambda plan: sum(e.cost for e in plan))[:most]


def _weight(faults: list[Fault]) -> int:
    return sum(fault.weight for fault in faults)
