"""The last net: the real engines load the schemas before anything is written."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from lxml import etree

from lddc.check.patterns import is_portable
from lddc.emit.core import emit_core_xsd
from lddc.emit.schematron import schematron
from lddc.emit.xsd_parts import XS
from lddc.findings import Code, Finding, Position
from lddc.resolve import ResolvedDictionary, ResolvedRule
from lddc.store import SchemaFile
from lddc.validate import SchemaProblem, load_schematron, load_xsd
from lddc.validate.schematron.saxon import start_saxon

XSD_DOES_NOT_LOAD = Code(
    "xsd-does-not-load",
    "error",
    "The XSD engine refuses the generated schema.",
    "No other check explained the fault, so the message is the engine's own. It points at the"
    " class or attribute whose type was refused.",
    "a subclass that turns two inherited members into one choice",
)
RULE_DOES_NOT_LOAD = Code(
    "rule-does-not-load",
    "error",
    "The Schematron engine refuses a rule.",
    "The XPath parses, but can never be evaluated: most often it compares values of different"
    " types. The message is the engine's own.",
    "<rule_test>count(kestrel:Filter) = 'two'</rule_test>",
)

_CORE_NAME = re.compile(rb'="pds:(?:(?<=(?:type|base)="pds:)|(?<=ref="pds:))([^"]+)"')
"""It starts with a literal, which is much quicker to search for than a choice."""
_NAME_OR_NUMBER = re.compile(r"\b\w+:[\w.-]++(?!\()|[0-9]+")
_IM_VERSION = re.compile(rb' version="[0-9.]+"(?=>)')
_LOCATION = re.compile(rb' schemaLocation="[^"]*"(?=/>)')


def load_with_engines(stack: Sequence[tuple[ResolvedDictionary, SchemaFile]]) -> Iterator[Finding]:
    """Load the XSD and the authored rules of a dictionary and of each of its dependencies."""
    if stack[-1][0].published:
        yield from _load_published_rules(stack)
        return
    if any(rule.kind == "authored" for dictionary, _ in stack for rule in dictionary.rules):
        start_saxon()
    used = {name.decode() for _, xsd in stack for name in _CORE_NAME.findall(xsd.content)}
    only = None if any(dictionary.published for dictionary, _ in stack) else used
    core = _IM_VERSION.sub(b"", emit_core_xsd(stack[0][0].core, only), count=1)
    by_id = {dictionary.namespace.id: (dictionary, xsd) for dictionary, xsd in stack}
    for problem in _load(SchemaFile("pds", core), *(_for_libxml2(*pair) for pair in stack)):
        at, name = _blame_component(*by_id.get(problem.file, stack[-1]), problem)
        message = f"the XSD for {name} does not load: {problem.message}"
        advice = f"change the definition of {name}"
        yield XSD_DOES_NOT_LOAD.at(at, message, help=advice, subject=name)
    yield from _load_published_rules(stack)
    for dictionary in (each for each, _ in stack if not each.published):
        rules = _worth_loading(dictionary)
        # The same name and text for every IM version, so that the engine compiles them once.
        file = SchemaFile("rules.sch", schematron("", dictionary.prefixes, rules))
        for problem in load_schematron([file]) if rules else ():
            if problem.pattern is None and len(rules) > 1:
                at = dictionary.source.at("namespace")
                yield RULE_DOES_NOT_LOAD.at(at, f"the rules do not load: {problem.message}")
                continue
            rule = rules[problem.pattern or 0]
            message = f"the rule {rule.identifier} does not load: {problem.message}"
            at, advice = _blame_expression(rule, dictionary.prefixes, problem), "correct the XPath"
            if any(each.source and each.source.values for each in rule.statements):
                advice += "; with a rule_value list, rule_test must select elements"
            yield RULE_DOES_NOT_LOAD.at(at, message, help=advice, subject=rule.identifier)


def _worth_loading(dictionary: ResolvedDictionary) -> list[ResolvedRule]:
    """The author's rules, and one of the added rules that differ only in names and numbers.

    A table of telemetry gets thousands that hold a unit, which would take minutes to compile.
    """
    rules: dict[object, ResolvedRule] = {}
    for index, rule in enumerate(each for each in dictionary.rules if each.kind == "authored"):
        shape = tuple(_NAME_OR_NUMBER.sub("", each.test) for each in rule.statements)
        rules.setdefault(index if rule.is_authors or "matches(" in str(shape) else shape, rule)
    return list(rules.values())


def _load_published_rules(
    stack: Sequence[tuple[ResolvedDictionary, SchemaFile]],
) -> Iterator[Finding]:
    """A published XSD was loaded when it was read."""
    for published in (dictionary.published for dictionary, _ in stack):
        if published and published.schematron:
            file = SchemaFile(str(published.schematron_path), published.schematron)
            for problem in load_schematron([file]):
                message = f"the published rules do not load: {problem.message}"
                yield RULE_DOES_NOT_LOAD.at(Position(file.name, problem.line), message)


@lru_cache(maxsize=4)
def _load(*xsds: SchemaFile) -> list[SchemaProblem]:
    """Nothing in these names an IM version, so versions that agree share one load."""
    return load_xsd(xsds)


def _for_libxml2(dictionary: ResolvedDictionary, xsd: SchemaFile) -> SchemaFile:
    """The XSD, line for line, less its locations and any patterns that only Validate takes."""
    content = _LOCATION.sub(b"", xsd.content)
    patterns = {each.facets.pattern for each in dictionary.attributes.values()}
    if not all(is_portable(pattern) for pattern in patterns if pattern):
        content = re.sub(rb"<xs:pattern [^>]*>", b"", content)
    return SchemaFile(dictionary.namespace.id, content)


def _blame_component(
    dictionary: ResolvedDictionary, xsd: SchemaFile, problem: SchemaProblem
) -> tuple[Position, str]:
    """The source of the top-level type that holds the line of the problem."""
    types = etree.fromstring(xsd.content).iterchildren(
        f"{{{XS}}}complexType", f"{{{XS}}}simpleType"
    )
    before = [
        node.get("name", "") for node in types if (node.sourceline or 0) <= (problem.line or 0)
    ]
    name = before[-1] if before and problem.file == dictionary.namespace.id else ""
    for each in dictionary.classes.values():
        if name in (each.name, each.extended_name) and each.source:
            return each.source.at("name"), each.name
    for attribute in dictionary.attributes.values():
        if name in (attribute.name, f"{attribute.name}_WO_Units") and attribute.source:
            return attribute.source.domain.at(), attribute.name
    return dictionary.source.at("namespace"), dictionary.namespace.id


def _blame_expression(
    rule: ResolvedRule, prefixes: Mapping[str, str], problem: SchemaProblem
) -> Position:
    if problem.let is not None:
        return rule.variables[problem.let].position
    source = rule.statements[problem.statement].source if problem.statement is not None else None
    if source is None:
        return rule.position
    # The engine names the statement, so its test is tried again without the message.
    statement = rule.statements[problem.statement or 0]._replace(message=())
    bare = schematron("", prefixes, [rule._replace(statements=(statement,))])
    return source.at("test" if load_schematron([SchemaFile("test.sch", bare)]) else "message")
