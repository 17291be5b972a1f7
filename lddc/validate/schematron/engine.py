"""Running Schematron on Saxon, which is the engine of NASA's Validate too."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from lxml import etree

from lddc.store import SchemaFile
from lddc.validate.confined import timeout_in_force
from lddc.validate.label import Label
from lddc.validate.loading import SchemaLoadError, SchemaProblem
from lddc.validate.schematron.program import Program, distinct, program_of
from lddc.validate.schematron.read import Rule, Statement
from lddc.validate.schematron.saxon import Answer, Batch, tidy
from lddc.validate.schematron.stylesheet import Stylesheet
from lddc.values import ValueType

_PARSER = etree.XMLParser(huge_tree=True)
_MESSAGE = ValueType("token")
"""Only XML's white space is collapsed, so that a no-break space in a value can be named."""


class Failure(NamedTuple):
    """A statement that a label breaks at an element."""

    rule: Rule
    statement: Statement
    element: etree._Element
    message: str


class Crash(NamedTuple):
    """An error that was raised while checking an element; `rule` is None if none can be blamed."""

    schematron: str
    rule: Rule | None
    statement: Statement | None
    element: etree._Element
    reason: str
    stopped: bool = False
    """Whether the rules went past a limit on time, memory or the stack."""


@dataclass
class Outcome:
    """What the rules of some Schematrons make of one label."""

    failures: list[Failure] = field(default_factory=list)
    crashes: list[Crash] = field(default_factory=list)
    reached: set[tuple[str, int, int]] = field(default_factory=set)


_Event = TypeVar("_Event", Failure, Crash)


class SchematronEngine:
    """Some Schematrons, ready to run. Raises `SchemaLoadError` if any does not compile."""

    def __init__(self, files: Sequence[SchemaFile], *, trace: bool = False) -> None:
        self._programs: list[Program] = []
        problems: list[SchemaProblem] = []
        for file in distinct(files):
            try:
                self._programs.append(program_of(file, trace))
            except SchemaLoadError as error:
                problems += error.problems
        if problems:
            raise SchemaLoadError(problems)

    def run(self, label: Label) -> Outcome:
        """Apply every rule to a label, within the time limit in force."""
        return self.start(label, timeout_in_force(), Batch())()

    def start(self, label: Label, seconds: float, batch: Batch) -> Callable[[], Outcome]:
        """Put a copy of the label into a batch. What this gives fetches the outcome."""
        names = label.local_names() if self._programs else set()
        work = [(p, sheet) for p in self._programs for sheet in p.stylesheets(names)]
        if not work:
            return Outcome
        answers = batch.add([sheet for _, sheet in work], (label.as_text(), label.uri), seconds)
        return lambda: _outcome(label, zip(work, answers(), strict=False))


def _outcome(label: Label, answers: Iterable[tuple[tuple[Program, Stylesheet], Answer]]) -> Outcome:
    parts: dict[Program, Outcome] = {}
    for (program, sheet), (output, error, stopped) in answers:
        if error:
            part = parts.setdefault(program, Outcome())
            part.crashes.append(Crash(sheet.name, None, None, label.root, error, stopped))
        elif output:
            _collect(sheet, output, label, parts.setdefault(program, Outcome()))
    outcome = Outcome()
    for part in parts.values():
        outcome.failures += _in_order(part.failures, label)
        outcome.crashes += _in_order(part.crashes, label)
        outcome.reached |= part.reached
    return outcome


def _in_order(events: list[_Event], label: Label) -> list[_Event]:
    """By element and then by rule, however the patterns were shared among stylesheets."""
    if len(events) < 2:
        return events
    places = {element: place for place, element in enumerate(label.elements)}
    return sorted(
        events,
        key=lambda e: (places[e.element], (e.rule.pattern, e.rule.number) if e.rule else ()),
    )


def _collect(stylesheet: Stylesheet, output: str, label: Label, outcome: Outcome) -> None:
    events = etree.fromstring(output, _PARSER)
    elements = dict(zip((events[-1].text or "").split(), label.elements, strict=True))
    for event in events.iterchildren("fired", "failed", "raised"):
        element = elements.get(event.get("node", ""), label.root)
        if event.tag == "failed":
            rule, statement = stylesheet.statements[int(event.attrib["index"])]
            values = (value.text or "" for value in event.itersiblings())
            text = "".join(p if isinstance(p, str) else next(values) for p in statement.message)
            outcome.failures.append(Failure(rule, statement, element, _MESSAGE.normalize(text)))
            continue
        rule = stylesheet.rules[int(event.attrib["index"])]
        if event.tag == "fired":
            outcome.reached.add((stylesheet.name, rule.pattern, rule.number))
        else:
            line, _, reason = (event.text or "").partition(" ")
            blamed = _statement_at(stylesheet, rule, line)
            outcome.crashes.append(Crash(stylesheet.name, rule, blamed, element, tidy(reason)))


def _statement_at(stylesheet: Stylesheet, rule: Rule, line: str) -> Statement | None:
    """The statement of a rule that raised an error, or its first if a variable did."""
    statements = [part for part in rule.body if isinstance(part, Statement)]
    origin = stylesheet.origin(int(line)) if line.isdigit() else None
    index = origin.statement if origin else None
    return next((s for s in statements if index in (None, s.site.statement)), None)
