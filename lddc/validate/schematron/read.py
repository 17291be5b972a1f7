"""Reading an ISO Schematron into patterns, rules and statements that are safe to run."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from lxml import etree

from lddc.findings import RuleSite, Severity
from lddc.store import SchemaFile
from lddc.validate.guard import unsafe_call
from lddc.validate.loading import SchemaLoadError, SchemaProblem, parse_schema

SCH = "{http://purl.oclc.org/dsdl/schematron}"
XSLT = "http://www.w3.org/1999/XSL/Transform"
VARIABLE = re.compile(r"\$\s*([^\W\d][\w.\-]*(?::[^\W\d][\w.\-]*)?)")
_XPATH_1_BINDINGS = ("xslt", "xslt1", "xpath")
_BINDINGS = (*_XPATH_1_BINDINGS, "xslt2", "xpath2", "xslt3", "xpath3", "xpath31")
_MOST_PARTS, _DEEPEST_EXTENSION = 200_000, 64
"""Abstract rules and patterns can multiply, and reading them has no time limit."""
_LET, _REPORT, _RULE, _TITLE = (SCH + each for each in ("let", "report", "rule", "title"))
_PARTS = (_LET, SCH + "assert", _REPORT)
_ROLES: dict[str, Severity] = {"warn": "warning", "warning": "warning", "info": "note"}


class Expression(NamedTuple):
    """Some XPath, and the place to blame if it does not compile."""

    text: str
    origin: SchemaProblem


class Let(NamedTuple):
    """A variable."""

    name: str
    value: Expression


class Statement(NamedTuple):
    """An assert or a report. Its message is text, and expressions whose values go in between."""

    site: RuleSite
    test: Expression
    is_report: bool
    severity: Severity
    message: tuple[str | Expression, ...]


class Rule(NamedTuple):
    """The variables and statements, in their order, for the nodes that a context matches."""

    pattern: int
    number: int
    identifier: str | None
    context: Expression
    body: tuple[Let | Statement, ...]


class Pattern(NamedTuple):
    """Rules of which only the first that matches applies to a node."""

    lets: tuple[Let, ...]
    rules: tuple[Rule, ...]


class Schematron(NamedTuple):
    """A whole file, with abstract patterns and rules filled in."""

    name: str
    xpath_1: bool
    prefixes: dict[str, str]
    lets: tuple[Let, ...]
    patterns: tuple[Pattern, ...]


def read_schematron(file: SchemaFile) -> Schematron:
    """Raises `SchemaLoadError` with everything in the file that lddc cannot or will not run."""
    reader = _Reader(file)
    schematron = reader.read()
    if reader.problems:
        raise SchemaLoadError(reader.problems)
    return schematron


def expressions_of(body: Iterable[Let | Statement]) -> Iterator[Expression]:
    """The values, tests and parts of messages in the body of a rule."""
    for part in body:
        if isinstance(part, Let):
            yield part.value
        else:
            yield part.test
            yield from (piece for piece in part.message if isinstance(piece, Expression))


def _by_tag(parent: etree._Element) -> dict[object, list[etree._Element]]:
    """The children, sorted in one pass. lxml takes longer to set up each search than to make it."""
    children: dict[object, list[etree._Element]] = defaultdict(list)
    for child in parent:
        children[child.tag].append(child)
    return children


class _Reader:
    def __init__(self, file: SchemaFile) -> None:
        self.root = parse_schema(file, SCH + "schema", "an ISO Schematron")
        self.place = SchemaProblem(file.name, None, "")
        self.problems: list[SchemaProblem] = []
        self.parameters: dict[str, str] = {}
        self.parts_read = 0

    def read(self) -> Schematron:
        binding = self.root.get("queryBinding", "xslt").lower()
        if binding not in _BINDINGS:
            self.refuse(self.root, self.place, f"lddc cannot run the query binding '{binding}'")
        outside = f"{{{XSLT}}}*", SCH + "include", "{http://www.w3.org/2001/XInclude}*"
        for element in self.root.iter(*outside):
            name = f"{element.prefix or ''}:{etree.QName(element).localname}".lstrip(":")
            self.refuse(element, self.place, f"{name} is not run, as it could read other files")
        prefixes = {
            self.required(ns, "prefix", self.place).strip(): self.required(ns, "uri", self.place)
            for ns in self.root.iterchildren(SCH + "ns")
        }
        lets = self.lets(self.root.findall(_LET), self.place)
        active = None
        if (name := self.root.get("defaultPhase", "#ALL")) != "#ALL":
            phase = self.referenced(self.root, self.place, "phase", name)
            lets += self.lets(phase.findall(_LET), self.place)
            active = {entry.get("pattern") for entry in phase.iterchildren(SCH + "active")}
        patterns = tuple(
            self.pattern(element, index)
            for index, element in enumerate(self.root.iterchildren(SCH + "pattern"))
            if element.get("abstract") != "true" and (active is None or element.get("id") in active)
        )
        return Schematron(self.place.file, binding in _XPATH_1_BINDINGS, prefixes, lets, patterns)

    def pattern(self, element: etree._Element, index: int) -> Pattern:
        place = SchemaProblem(self.place.file, None, "", index)
        if "documents" in element.attrib:
            self.refuse(element, place, "a pattern may not name other documents")
        children = _by_tag(element)
        title = children[_TITLE][0].text if children[_TITLE] else None
        identifier = " ".join((title or "").split()) or None
        self.parameters = {
            parameter.get("name", "").strip(): parameter.get("value", "")
            for parameter in children[SCH + "param"]
        }
        if model := element.get("is-a"):
            children = _by_tag(self.referenced(element, place, "pattern", model))
        rules = [
            self.rule(rule, index, number, identifier)
            for number, rule in enumerate(children[_RULE])
            if rule.get("abstract") != "true"
        ]
        return Pattern(self.lets(children[_LET], place), tuple(rules))

    def rule(self, element: etree._Element, pattern: int, number: int, title: str | None) -> Rule:
        place = SchemaProblem(self.place.file, None, "", pattern, number)
        context = self.expression(element, "context", place)
        body: list[Let | Statement] = []
        lets = 0
        for part in self.parts(element, place, (element,)):
            if part.tag == _LET:
                body.append(self.let(part, place._replace(let=lets)))
                lets += 1
                continue
            index = len(body) - lets
            here = SchemaProblem(place.file, None, "", pattern, number, index)
            test = self.expression(part, "test", here)
            site = RuleSite(place.file, pattern, number, index, context.text, test.text)
            is_report = part.tag == _REPORT
            role = (part.get("role") or element.get("role", "")).lower()
            # NASA's Validate ignores reports, so one never makes a label invalid.
            severity = _ROLES.get(role, "warning" if is_report else "error")
            body.append(Statement(site, test, is_report, severity, self.message(part, here)))
        return Rule(pattern, number, title, context, tuple(body))

    def parts(
        self, rule: etree._Element, place: SchemaProblem, extending: tuple[etree._Element, ...]
    ) -> list[etree._Element]:
        """The variables and statements of a rule, with those of the rules that it extends."""
        self.parts_read += 1 + len(rule)
        if self.parts_read > _MOST_PARTS or len(extending) > _DEEPEST_EXTENSION:
            message = (
                f"the rules, once filled in, have over {_MOST_PARTS:,} parts, "
                f"or extend others over {_DEEPEST_EXTENSION} deep"
            )
            raise SchemaLoadError([place._replace(line=extending[0].sourceline, message=message)])
        found: list[etree._Element] = []
        for child in rule:
            if (tag := str(child.tag)) in _PARTS:
                found.append(child)
            elif not tag.startswith(SCH) or tag in (_TITLE, SCH + "p", SCH + "include"):
                continue
            elif tag != SCH + "extends":
                self.refuse(child, place, f"a rule cannot hold {etree.QName(child).localname}")
            elif "href" in child.attrib:
                self.refuse(child, place, "a rule may not extend one in another file")
            elif (
                base := self.referenced(child, place, "rule", child.get("rule", ""))
            ) in extending:
                self.refuse(child, place, "this rule extends itself")
            else:
                found += self.parts(base, place, (*extending, base))
        return found

    def message(self, element: etree._Element, at: SchemaProblem) -> tuple[str | Expression, ...]:
        pieces: list[str | Expression] = [element.text or ""]
        for child in element:
            if child.tag == SCH + "value-of":
                pieces.append(self.expression(child, "select", at))
            elif child.tag == SCH + "name":
                pieces.append(self.guarded(f"name({child.get('path', '.')})", child, at))
            elif child.tag != "title":  # LDDTool's name for the assert is not part of the message.
                pieces += self.message(child, at)
            pieces.append(child.tail or "")
        return tuple(pieces)

    def lets(self, elements: list[etree._Element], place: SchemaProblem) -> tuple[Let, ...]:
        return tuple([self.let(each, place._replace(let=n)) for n, each in enumerate(elements)])

    def let(self, element: etree._Element, place: SchemaProblem) -> Let:
        name = self.required(element, "name", place).strip()
        return Let(name, self.expression(element, "value", place))

    def expression(self, element: etree._Element, name: str, place: SchemaProblem) -> Expression:
        return self.guarded(self.required(element, name, place), element, place)

    def guarded(self, text: str, element: etree._Element, place: SchemaProblem) -> Expression:
        if self.parameters:
            text = VARIABLE.sub(lambda use: self.parameters.get(use[1], use[0]), text)
        if reason := unsafe_call(text):
            self.refuse(element, place, reason)
        return Expression(text, SchemaProblem(place.file, element.sourceline, *place[2:]))

    def required(self, element: etree._Element, name: str, place: SchemaProblem) -> str:
        value = element.get(name, "")
        if not value.strip():
            self.refuse(element, place, f"sch:{etree.QName(element).localname} has no {name}")
        return value

    @cached_property
    def by_id(self) -> dict[tuple[object, str | None], etree._Element]:
        elements = list(self.root.iter(SCH + "phase", SCH + "pattern", SCH + "rule"))
        return {(element.tag, element.get("id")): element for element in reversed(elements)}

    def referenced(
        self, user: etree._Element, place: SchemaProblem, kind: str, name: str
    ) -> etree._Element:
        """The phase, pattern or rule with an id; an empty one, and a problem, if there is none."""
        if (found := self.by_id.get((SCH + kind, name))) is not None:
            return found
        self.refuse(user, place, f"there is no {kind} with the id '{name}'")
        return etree.Element(SCH + kind)

    def refuse(self, element: etree._Element, place: SchemaProblem, message: str) -> None:
        self.problems.append(place._replace(line=element.sourceline, message=message))
