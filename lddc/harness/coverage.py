"""How much of a dictionary its test labels exercise, over all the IM versions of a run."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lddc.findings import Code, Finding, Position
from lddc.pds import CORE_URI
from lddc.resolve.resolved import ResolvedDictionary
from lddc.validate import LabelResult
from lddc.validate.label import split_name

LOW_COVERAGE = Code(
    "low-coverage",
    "error",
    "The test labels cover less of the dictionary than --fail-under asks for.",
    "Three figures must each reach the percentage: rule statements that some label breaks, classes"
    " that some label uses, and attributes that some label uses. A rule that no label breaks may"
    " check nothing at all.",
    "lddc test --fail-under 100, when no FAIL label breaks one of the rules",
)


class StatementCoverage(NamedTuple):
    """One `DD_Rule_Statement`. It is reached when its rule's context matches in some label."""

    rule: str
    number: int
    """Its place in the rule, from 1."""
    position: Position
    reached: bool
    broken: bool


class ElementCoverage(NamedTuple):
    """One class or attribute. A parent class is used when one of its children is."""

    name: str
    position: Position
    used: bool


@dataclass(frozen=True)
class Coverage:
    """The dictionary's own authored statements, classes and attributes, in source order."""

    statements: tuple[StatementCoverage, ...] = ()
    classes: tuple[ElementCoverage, ...] = ()
    attributes: tuple[ElementCoverage, ...] = ()

    def figures(self) -> dict[str, tuple[int, int]]:
        """For each measure, how many are covered and how many there are."""
        marks = {
            "rule statements reached": [each.reached for each in self.statements],
            "rule statements broken": [each.broken for each in self.statements],
            "classes used": [each.used for each in self.classes],
            "attributes used": [each.used for each in self.attributes],
        }
        return {name: (sum(covered), len(covered)) for name, covered in marks.items()}

    def shortfalls(self, percent: float) -> list[Finding]:
        """A finding for each figure under the percentage. What is broken was also reached."""
        return [
            LOW_COVERAGE.at(Position(), f"{_figure(name, *counts)}, which is under {percent:g}%")
            for name, counts in self.figures().items()
            if not name.endswith("reached") and counts[0] * 100 < percent * counts[1]
        ]

    def lines(self) -> Iterator[str]:
        """The report for a person: every statement, what is unused, and the figures."""
        for each in self.statements:
            state = "broken" if each.broken else "never broken" if each.reached else "never reached"
            yield _row(state, f"rule {each.rule}, statement {each.number}", each.position)
        for kind, elements in (("class", self.classes), ("attribute", self.attributes)):
            for name, position, used in elements:
                if not used:
                    yield _row("never used", f"{kind} {name}", position)
        yield from (_figure(name, *counts) for name, counts in self.figures().items() if counts[1])

    def to_json(self) -> dict[str, object]:
        """The value of the `coverage` key."""
        return {
            "statements": [_flat(each) for each in self.statements],
            "classes": [_flat(each) for each in self.classes],
            "attributes": [_flat(each) for each in self.attributes],
        }


def measure(runs: Iterable[tuple[ResolvedDictionary, Sequence[LabelResult]]]) -> Coverage:
    """The coverage that traced results give. What any IM version covers is covered."""
    reached: set[int] = set()
    broken: set[tuple[int, int]] = set()
    classes: set[str] = set()
    attributes: set[str] = set()
    dictionary = None
    for dictionary, results in runs:
        own = f"{dictionary.stem}.sch"
        patterns = [at for at, rule in enumerate(dictionary.rules) if rule.is_authors]
        numbers = {pattern: number for number, pattern in enumerate(patterns)}
        statements: dict[object, tuple[int, int]] = {}
        holders: dict[object, int] = {}
        for site, (at, index) in dictionary.authored_sites().items():
            statements[own, *site], holders[own, *site[:2]] = (numbers[at], index), numbers[at]
        for result in results:
            reached.update(holders.get(site[:3], -1) for site in result.reached)
            broken.update(statements.get(each.site[:4], (-1, 0)) for each in result.broken)
        _mark_used(dictionary, results, classes, attributes)
    if dictionary is None:
        return Coverage()
    rules = [rule for rule in dictionary.rules if rule.is_authors]
    return Coverage(
        tuple(
            StatementCoverage(
                rule.identifier,
                index + 1,
                statement.source.at("test") if statement.source else rule.position,
                number in reached,
                (number, index) in broken,
            )
            for number, rule in enumerate(rules)
            for index, statement in enumerate(rule.statements)
        ),
        tuple(
            ElementCoverage(key, each.source.at("name"), key in classes)
            for key, each in dictionary.classes.items()
            if each.source
        ),
        tuple(
            ElementCoverage(key, each.source.at("name"), key in attributes)
            for key, each in dictionary.attributes.items()
            if each.source
        ),
    )


def _mark_used(
    dictionary: ResolvedDictionary,
    results: Sequence[LabelResult],
    classes: set[str],
    attributes: set[str],
) -> None:
    """Follow the labels' elements down through the classes, since a name may have two types."""
    ids = {each.namespace.uri: each.namespace.id for each in (*dictionary.dependencies, dictionary)}
    ids[CORE_URI] = "pds"
    children: dict[str, set[str]] = defaultdict(set)
    for pair in {pair for result in results for pair in result.used}:
        parent, child = (f"{ids.get(uri)}:{name}" for uri, name in map(split_name, pair))
        children[parent].add(child)
    present = {child for names in children.values() for child in names}
    pending = [(key, key) for key, each in dictionary.classes.items() if each.element]
    pending = [(element, key) for element, key in pending if element in present]
    seen = set(pending)
    while pending:
        element, key = pending.pop()
        held = dictionary.all_classes.get(key)
        for member in held.members if held else ():
            step = member.element, member.target
            if member.element not in children[element]:
                continue
            if member.kind == "attribute":
                attributes.add(member.target)
            elif step not in seen:
                seen.add(step)
                pending.append(step)
    for _, key in seen:
        while key not in classes and (held := dictionary.all_classes.get(key)):
            classes.add(key)
            key = held.parent or ""


def _figure(name: str, covered: int, total: int) -> str:
    # Rounded down, so that 100% means all.
    return f"{covered} of {total} {name} ({covered * 1000 // total / 10:g}%)"


def _row(state: str, what: str, position: Position) -> str:
    return f"{state:<14}{what} ({position.file}:{position.cell or position.line})"


def _flat(record: StatementCoverage | ElementCoverage) -> dict[str, object]:
    values = record._asdict()
    del values["position"]
    return {**values, "file": record.position.file, "line": record.position.line}
