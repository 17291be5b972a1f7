"""Running Schematron on Saxon, which is the engine of NASA's Validate too."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any, NamedTuple

from lxml import etree

from lddc.store import SchemaFile
from lddc.validate.label import Label
from lddc.validate.loading import SchemaLoadError, SchemaProblem
from lddc.validate.schematron.read import Rule, Statement, read_schematron
from lddc.validate.schematron.stylesheet import Stylesheet

_SETTINGS = {
    "allowedProtocols": "",
    "allow-external-functions": "false",  # Also hides the environment and system properties.
    "standardErrorOutputFile": os.devnull,
    # Saxon parses only what libxml2 has read within lddc's limits, which are wider than Java's.
    **{
        f"parserProperty?uri=jdk.xml.{limit}": "0"
        for limit in ("maxElementDepth", "maxGeneralEntitySizeLimit", "totalEntitySizeLimit")
    },
}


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


@dataclass
class Outcome:
    """What the rules of some Schematrons make of one label."""

    failures: list[Failure] = field(default_factory=list)
    crashes: list[Crash] = field(default_factory=list)
    reached: set[tuple[str, int, int]] = field(default_factory=set)


class _Compiled(NamedTuple):
    name: str
    stylesheet: Stylesheet
    executable: Any


class SchematronEngine:
    """Some Schematrons, ready to run. Raises `SchemaLoadError` if any does not compile."""

    def __init__(self, files: Sequence[SchemaFile], *, trace: bool = False) -> None:
        self._compiled: list[_Compiled] = []
        problems: list[SchemaProblem] = []
        for name, content in dict.fromkeys((file.name, file.content) for file in files):
            try:
                compiled = _compile(SchemaFile(name, content), trace)
            except SchemaLoadError as error:
                problems += error.problems
            else:
                self._compiled += [compiled] if compiled else []
        if problems:
            raise SchemaLoadError(problems)

    def run(self, label: Label) -> Outcome:
        """Apply every rule to a label."""
        outcome = Outcome()
        if not self._compiled:
            return outcome
        from saxonche import PySaxonApiError

        document = None
        for compiled in self._compiled:
            try:
                if document is None:
                    document = saxon().parse_xml(xml_text=label.as_text(), encoding="UTF-8")
                output = compiled.executable.transform_to_string(xdm_node=document)
            except PySaxonApiError as error:
                outcome.crashes.append(Crash(compiled.name, None, None, label.root, _tidy(error)))
            else:
                if output:
                    _collect(compiled, output, label, outcome)
        return outcome


def load_schematron(schematrons: Sequence[SchemaFile]) -> list[SchemaProblem]:
    """Why Saxon cannot compile these Schematrons; nothing if it can."""
    try:
        SchematronEngine(schematrons)
    except SchemaLoadError as error:
        return error.problems
    return []


@lru_cache(maxsize=256)
def regex_fault(pattern: str, flags: str = "") -> str | None:
    """Why Saxon would refuse a regular expression, which it finds out only when a rule runs."""
    from saxonche import PySaxonApiError

    xpath = saxon().new_xpath_processor()
    for name, value in (("pattern", pattern), ("flags", flags)):
        xpath.declare_variable(name)
        xpath.set_parameter(name, saxon().make_string_value(value, encoding="UTF-8"))
    try:
        xpath.evaluate_single("matches('', $pattern, $flags)")
    except PySaxonApiError as error:
        return _tidy(error)
    return None


@cache
def saxon() -> Any:
    """The process's Saxon, which may open no URI and prints nothing."""
    from saxonche import PySaxonProcessor

    processor = PySaxonProcessor(license=False)
    for feature, value in _SETTINGS.items():
        processor.set_configuration_property(f"http://saxon.sf.net/feature/{feature}", value)
    return processor


@lru_cache(maxsize=64)
def _compile(file: SchemaFile, trace: bool) -> _Compiled | None:
    """One stylesheet for each file, so that all sets of schemas share the core's."""
    stylesheet = Stylesheet(read_schematron(file), trace=trace)
    if not stylesheet.rules:
        return None
    from saxonche import PySaxonApiError

    compiler = saxon().new_xslt30_processor()
    try:
        executable = compiler.compile_stylesheet(stylesheet_text=stylesheet.text, encoding="UTF-8")
    except PySaxonApiError as error:
        raise SchemaLoadError(_static_errors(str(error), stylesheet, file.name)) from None
    return _Compiled(file.name, stylesheet, executable)


def _static_errors(report: str, stylesheet: Stylesheet, name: str) -> Iterator[SchemaProblem]:
    """Saxon's report gives each error a heading with a line, and then an indented reason."""
    for entry in re.split(r"\n(?=\S)", report.strip()):
        heading, _, reason = entry.partition(":\n")
        if heading.startswith("Warning"):
            continue
        lines = re.findall(r"on line (\d+)", heading)
        origin = stylesheet.origin(int(lines[-1])) if lines else None
        yield (origin or SchemaProblem(name, None, ""))._replace(message=_tidy(reason or heading))


def _tidy(reason: object) -> str:
    text = " ".join(str(reason).split()).replace("Q{http://www.w3.org/2005/xpath-functions}", "")
    return text.removesuffix(". External function calls have been disabled")


def _collect(compiled: _Compiled, output: str, label: Label, outcome: Outcome) -> None:
    stylesheet = compiled.stylesheet
    events = etree.fromstring(output, etree.XMLParser(huge_tree=True))
    elements = dict(zip(events.findtext("nodes", "").split(), label.elements, strict=True))
    for event in events.iterchildren("fired", "failed", "raised"):
        element = elements.get(event.get("node", ""), label.root)
        if event.tag == "failed":
            rule, statement = stylesheet.statements[int(event.attrib["index"])]
            values = (value.text or "" for value in event.itersiblings())
            text = "".join(p if isinstance(p, str) else next(values) for p in statement.message)
            outcome.failures.append(Failure(rule, statement, element, " ".join(text.split())))
            continue
        rule = stylesheet.rules[int(event.attrib["index"])]
        if event.tag == "fired":
            outcome.reached.add((compiled.name, rule.pattern, rule.number))
        else:
            line, _, reason = (event.text or "").partition(" ")
            blamed = _statement_at(stylesheet, rule, line)
            outcome.crashes.append(Crash(compiled.name, rule, blamed, element, _tidy(reason)))


def _statement_at(stylesheet: Stylesheet, rule: Rule, line: str) -> Statement | None:
    """The statement of a rule that raised an error, or its first if a variable did."""
    statements = [part for part in rule.body if isinstance(part, Statement)]
    origin = stylesheet.origin(int(line)) if line.isdigit() else None
    index = origin.statement if origin else None
    return next((s for s in statements if index in (None, s.site.statement)), None)
