"""The statements of a published Schematron, each made to stand alone, and as rules of a source."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from lddc import model as m
from lddc import resolve, xpath
from lddc.analysis.expressions import branches_of, parsed, steps_of
from lddc.findings import Position, Severity
from lddc.lower.added_rules import as_ingest_statement
from lddc.notation.escaping import verbatim
from lddc.notation.shorthand import unused
from lddc.pds.published import Loss, Site
from lddc.resolve import ValueOf, Variable
from lddc.resolve.prefixes import ALWAYS_DECLARED
from lddc.validate.schematron.read import VARIABLE, Let, Rule, Schematron
from lddc.validate.schematron.read import Statement as Written

_PREFIX = re.compile(r"""'[^']*'|"[^"]*"|([^\W\d][\w.-]*)(?=:(?:[^\W\d]|\*))|[^\W\d][\w.-]*""")
_IN_EVERY_RULE = ("xs", "xsl", "xml")


class Statement(NamedTuple):
    """An assert or a report, with the prefixes that the dictionary gives to namespaces."""

    site: Site | None
    title: str
    context: str
    variables: tuple[Variable, ...]
    test: str
    message: tuple[str | ValueOf, ...]
    position: Position
    rule_position: Position
    severity: Severity = "error"
    is_report: bool = False


class Statements:
    """`ids` has the id of the core, the dictionary and each that it imports, by URI."""

    def __init__(self, schematron: Schematron, ids: Mapping[str, str], id: str) -> None:
        self._file, self._id = schematron.name, id
        self.losses: list[Loss] = []
        self.other_prefixes: dict[str, str] = {}
        """The URI of each prefix that stands for none of those namespaces."""
        self._renamed: dict[str, str] = {}
        known = {uri: prefix for prefix, uri in ALWAYS_DECLARED.items()} | dict(ids)
        for prefix, uri in schematron.prefixes.items():
            name = known.get(uri, prefix)
            while uri not in known and name in known.values():
                name += "_other"
            self._renamed[prefix] = name
            if uri not in known and prefix not in _IN_EVERY_RULE:
                self.other_prefixes[name] = uri
        self.all = [
            statement
            for pattern in schematron.patterns
            for index, rule in enumerate(pattern.rules)
            for statement in self._of(rule, pattern.rules[:index], schematron.lets + pattern.lets)
        ]
        if schematron.xpath_1 and self.all:
            message = "the rules are XPath 1, and are read as XPath 2, which compares more strictly"
            digest = repr([(each.context, each.test) for each in self.all])
            self.losses.append(Loss("other", id, message, Position(self._file, 1), digest))

    def _text(self, expression: str) -> str:
        def renamed(found: re.Match[str]) -> str:
            return self._renamed.get(found[1] or "", found[0])

        return _PREFIX.sub(renamed, expression).strip()

    def _of(self, rule: Rule, earlier: Sequence[Rule], outer: Sequence[Let]) -> Iterator[Statement]:
        context, at = self._text(rule.context.text), Position(self._file, rule.context.origin.line)
        rivals = [self._text(each.context.text) for each in earlier]
        rivals = [each for each in rivals if _may_overlap(each, context)]
        if any(VARIABLE.search(each) for each in (context, *rivals)):
            message = f"the rule for {context} depends on a variable for its place, and is left out"
            texts = [p.test.text if isinstance(p, Written) else p.value.text for p in rule.body]
            digest = repr([*texts, *rivals, *(each.value.text for each in outer)])
            self.losses.append(Loss("wider", self._id, message, at, digest))
            return
        variables = self._variables(rule, outer)
        for part in rule.body:
            if not isinstance(part, Written):
                continue
            test = self._text(part.test.text)
            if rivals:  # In one pattern, only the first rule that matches a node applies to it.
                taken = " | ".join(f"//({each})" for each in rivals)
                passed = "false()" if part.is_report else "true()"
                test = f"if (. intersect ({taken})) then {passed} else ({test})"
            pieces = tuple(
                piece if isinstance(piece, str) else ValueOf(self._text(piece.text))
                for piece in part.message
            )
            yield Statement(
                (part.site.pattern, part.site.rule, part.site.statement),
                rule.identifier or "",
                context,
                variables,
                test,
                pieces,
                Position(self._file, part.test.origin.line),
                at,
                part.severity,
                part.is_report,
            )

    def _variables(self, rule: Rule, outer: Sequence[Let]) -> tuple[Variable, ...]:
        """The rule's own, after those of the schema and the pattern that it needs."""
        own = [part for part in rule.body if isinstance(part, Let)]
        texts = [let.value.text for let in own]
        for part in rule.body:
            if isinstance(part, Written):
                texts += (e.text for e in (part.test, *part.message) if not isinstance(e, str))
        by_name, needed = {let.name: let for let in outer}, dict[str, Let]()

        def need(text: str) -> None:
            for name in VARIABLE.findall(text):
                if let := by_name.pop(name, None):
                    need(let.value.text)
                    needed[name] = let

        need(" ".join(texts))
        return (
            *(self._variable(let, from_root=True) for let in needed.values()),
            *(self._variable(let, from_root=False) for let in own),
        )

    def _variable(self, let: Let, *, from_root: bool) -> Variable:
        value, tree = self._text(let.value.text), parsed(let.value.text)
        is_constant = tree and all(
            isinstance(node, xpath.Literal | xpath.Operation | xpath.VariableReference)
            for node in xpath.walk(tree)
        )
        if from_root and not is_constant:
            value = f"root(.)/({value})"
        return Variable(let.name, value, Position(self._file, let.value.origin.line))


def _may_overlap(one: str, two: str) -> bool:
    """Whether one node could match two contexts, for all that the names at their ends tell."""
    if not (tree := parsed(one)) or not (other := parsed(two)):
        return True
    return any(
        all(a == b or "*" in a + b for a, b in zip(_ending(first), _ending(second), strict=False))
        for first in branches_of(tree)
        for second in branches_of(other)
    )


def _ending(branch: xpath.Expression) -> Iterator[str]:
    """The names of the node that a context matches and of its ancestors, as far as known."""
    for step in reversed(steps_of(branch)):
        if not (isinstance(step, xpath.Step) and step.axis == "child"):
            return
        yield str(step.test) if isinstance(step.test, xpath.Name) and step.test.uri is None else "*"


def as_rules(statements: Sequence[Statement]) -> list[tuple[m.Rule, tuple[Site | None, ...]]]:
    """A rule for each run of statements that had one, and where each statement came from."""
    rules, taken = [], set[str]()
    for _, run in groupby(statements, lambda each: (each.site and each.site[:2], each.context)):
        group = list(run)
        first = group[0]
        names = re.findall(r":([^\W\d][\w.-]*)", re.sub(r"\[.*\]", "", first.context))
        identifier = first.title or unused("_".join((*names[-2:], "rule")).lower(), taken)
        taken.add(identifier)
        rule = m.Rule(
            identifier=identifier,
            context=verbatim(first.context),
            assignments=[f'name="{v.name}" value="{verbatim(v.value)}"' for v in first.variables],
            statements=[_as_statement(each) for each in group],
            origin=m.Origin(
                first.rule_position, {"assignments": [v.position for v in first.variables]}
            ),
        )
        rules.append((rule, tuple(each.site for each in group)))
    return rules


def _as_statement(statement: Statement) -> m.RuleStatement:
    is_usual = statement.severity == ("warning" if statement.is_report else "error")
    role = None if is_usual else statement.severity.replace("note", "info")
    message = tuple(re.sub(r"\s+", " ", p) if isinstance(p, str) else p for p in statement.message)
    plain = resolve.Statement(
        statement.test, message, "report" if statement.is_report else "assert", role
    )
    return as_ingest_statement(plain, m.Origin(statement.position), escaped=verbatim)
