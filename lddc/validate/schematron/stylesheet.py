"""Turning a Schematron into one XSLT 3 stylesheet that applies all rules in one walk.

Each rule is a template, and `xsl:next-match` passes a node on to the other rules that match it.
Compiling is most of the cost of a short run, so a rule only notes each event as an array, and one
template writes them all out. Indexes are into `Stylesheet.statements` and `Stylesheet.rules`:

    <fired index="3" node="d1e5"/>                only when tracing
    <failed index="7" node="d1e5"/><v>…</v>       a <v> follows for each value in the message
    <raised index="3" node="d1e5">52 why</raised> with the line of the stylesheet
    <nodes>d1e1 d1e3 …</nodes>                    the id of every element, in document order
"""

import re
from collections.abc import Iterable
from functools import cached_property, partial

from lxml import etree

from lddc.validate.guard import without_literals
from lddc.validate.loading import SchemaLoadError, SchemaProblem
from lddc.validate.schematron.read import (
    VARIABLE,
    XSLT,
    Expression,
    Let,
    Rule,
    Schematron,
    Statement,
    expressions_of,
)

_XS = "http://www.w3.org/2001/XMLSchema"
_OWN = "Q{urn:lddc}"
_ERROR = "$Q{http://www.w3.org/2005/xqt-errors}"
_START = (
    f'<xsl:template xmlns:xsl="{XSLT}" match="/" priority="PRIORITY" version="3.0">'
    '<xsl:variable name="events" as="item()*"><xsl:next-match/></xsl:variable>'
    '<xsl:if test="exists($events)"><result><xsl:for-each select="$events"><xsl:choose>'
    '<xsl:when test=". instance of element()"><xsl:sequence select="."/></xsl:when>'
    '<xsl:otherwise><xsl:element name="{?1}">'
    '<xsl:attribute name="index" select="?2"/>'
    '<xsl:attribute name="node" select="generate-id(?3/ancestor-or-self::*[1])"/>'
    '<xsl:value-of select="subsequence(?*, 4)"/>'
    "</xsl:element></xsl:otherwise></xsl:choose></xsl:for-each>"
    '<nodes><xsl:value-of select="//*!generate-id()"/></nodes></result></xsl:if></xsl:template>'
)

Scope = dict[str, int]
"""The number of the global variable that each name of a schema or pattern variable stands for."""


class Stylesheet:
    """The XSLT for one Schematron, and the way back from its output and its lines."""

    def __init__(self, schematron: Schematron, *, trace: bool) -> None:
        self.name = schematron.name
        self._write = partial(_Writer, schematron, trace)
        writer = self._write()
        self.rules, self.statements = writer.rules, writer.statements
        self.text = etree.tostring(writer.root, encoding="unicode", pretty_print=True)

    def origin(self, line: int) -> SchemaProblem | None:
        """The part of the Schematron that a line of the stylesheet was made from."""
        return self._by_line.get(line)

    @cached_property
    def _by_line(self) -> dict[int, SchemaProblem | None]:
        """The tree is made again, since a run keeps hundreds of stylesheets and few have errors."""
        writer = self._write()
        starts = (n for n, line in enumerate(self.text.split("\n"), 1) if re.match(" *<[^/]", line))
        return dict(zip(starts, map(writer.origin, writer.root.iter()), strict=False))


class _Writer:
    def __init__(self, schematron: Schematron, trace: bool) -> None:
        self.root = _root(schematron)
        self.rules: list[Rule] = []
        self.statements: list[tuple[Rule, Statement]] = []
        self._trace = trace
        self._origins: dict[etree._Element, SchemaProblem] = {}
        scopes = self._add_variables(schematron)
        self._priority = sum(len(pattern.rules) for pattern in schematron.patterns)
        for pattern, scope in zip(schematron.patterns, scopes, strict=True):
            for rule in pattern.rules:
                self._add_rule(rule, scope, shares_pattern=len(pattern.rules) > 1)
        self._add_walk()

    def origin(self, element: etree._Element) -> SchemaProblem | None:
        known = map(self._origins.get, (element, *element.iterancestors()))
        return next(filter(None, known), None)

    def _add_variables(self, schematron: Schematron) -> list[Scope]:
        """Make schema and pattern variables global, and return the scope of each pattern.

        As in the ISO skeleton, a pattern also sees the variables of other patterns. An error in
        a global variable cannot be caught where it is used, so each holds an array with its
        value, or else the text of the error, which `_bind` raises in the rule that asks for it.
        """
        groups = [schematron.lets, *(pattern.lets for pattern in schematron.patterns)]
        lets = [(group, let) for group, members in enumerate(groups) for let in members]
        own: list[Scope] = [{} for _ in groups]
        for number, (group, let) in enumerate(lets):
            own[group][let.name] = number
        shared = {let.name: number for number, (_, let) in enumerate(lets)} | own[0]
        scopes = [shared | names if names else shared for names in own]
        for number, (group, let) in enumerate(lets):
            variable = _xsl(self.root, "variable", name=f"{_OWN}g{number}", **{"as": "item()"})
            attempt = _xsl(variable, "try")
            outer = {let.name: shared[let.name]} if scopes[group][let.name] == number else {}
            self._bind(attempt, [let.value], scopes[group] | outer)
            self._add(attempt, "variable", "select", let.value, name=let.name)
            _xsl(attempt, "sequence", select=f"[${let.name}]")
            _xsl(attempt, "catch", select=f"string({_ERROR}description)")
            self._origins[attempt] = let.value.origin
        return scopes[1:]

    def _bind(self, parent: etree._Element, users: Iterable[Expression], scope: Scope) -> None:
        """Give their own names to the global variables that some expressions mention."""
        mentioned = {name for user in users for name in VARIABLE.findall(user.text)}
        for name in sorted(mentioned & scope.keys()):
            _xsl(parent, "variable", name=name, select=_value_of(scope[name]))

    def _add_rule(self, rule: Rule, scope: Scope, *, shares_pattern: bool) -> None:
        index = str(len(self.rules))
        priority = str(self._priority - len(self.rules))
        self.rules.append(rule)
        context = rule.context._replace(text=_with_globals(rule.context.text, scope))
        body = template = self._add(self.root, "template", "match", context, priority=priority)
        if shares_pattern:
            _xsl(template, "param", name=_OWN + "done", select="-1")
            body = _xsl(template, "if", test=f"${_OWN}done ne {rule.pattern}")
        if self._trace:
            _xsl(body, "sequence", select=f"['fired',{index},.]")
        attempt = _xsl(body, "try")
        if scope:
            self._bind(attempt, expressions_of(rule.body), scope)
        for part in rule.body:
            if isinstance(part, Let):
                self._add(attempt, "variable", "select", part.value, name=part.name)
            else:
                self._add_statement(attempt, rule, part)
        why = f"{_ERROR}line-number,{_ERROR}description"
        _xsl(attempt, "catch", select=f"['raised',{index},.,{why}]")
        following = _xsl(template, "next-match")
        if shares_pattern:
            _xsl(following, "with-param", name=_OWN + "done", select=str(rule.pattern))

    def _add_statement(self, parent: etree._Element, rule: Rule, statement: Statement) -> None:
        if statement.is_report:
            branch = self._add(parent, "if", "test", statement.test)
        else:
            choice = _xsl(parent, "choose")
            self._origins[choice] = statement.test.origin
            self._add(choice, "when", "test", statement.test)
            branch = _xsl(choice, "otherwise")
        _xsl(branch, "sequence", select=f"['failed',{len(self.statements)},.]")
        self.statements.append((rule, statement))
        for piece in statement.message:
            if isinstance(piece, Expression):
                self._add(etree.SubElement(branch, "v"), "value-of", "select", piece)

    def _add_walk(self) -> None:
        """Visit every element, and other kinds of node only if a context could match them."""
        steps = " ".join(without_literals(rule.context.text) for rule in self.rules)
        while (shorter := re.sub(r"\[[^\[\]]*\]", "", steps)) != steps:
            steps = shorter
        kind = "node()" if re.search(r"(text|comment|instruction|node)\(", steps) else "*"
        nodes = f"descendant::{kind}"
        if "@" in steps or "attribute" in steps:
            nodes += "|descendant::*/@*"
        _xsl(self.root, "mode", version="3.0", **{"on-no-match": "deep-skip"})
        _xsl(_xsl(self.root, "template", match="/", priority="0"), "apply-templates", select=nodes)
        self.root.append(etree.fromstring(_START.replace("PRIORITY", str(self._priority + 1))))

    def _add(
        self, parent: etree._Element, tag: str, key: str, expression: Expression, **more: str
    ) -> etree._Element:
        """Add an instruction that holds the author's XPath as the whole of one attribute."""
        element = _xsl(parent, tag, **{key: expression.text}, **more)
        self._origins[element] = expression.origin
        return element


def _root(schematron: Schematron) -> etree._Element:
    prefixes = {"xsl": XSLT, "xs": _XS, "xsd": _XS, **schematron.prefixes}
    prefixes.pop("xml", None)
    try:
        root = etree.Element(f"{{{XSLT}}}stylesheet", nsmap=prefixes)
    except ValueError as error:
        raise SchemaLoadError([SchemaProblem(schematron.name, None, f"sch:ns: {error}")]) from None
    root.set("version", "1.0" if schematron.xpath_1 else "3.0")
    root.set("exclude-result-prefixes", "#all")
    _xsl(root, "output", method="xml", encoding="US-ASCII", **{"omit-xml-declaration": "yes"})
    return root


def _xsl(parent: etree._Element, tag: str, **attributes: str) -> etree._Element:
    return etree.SubElement(parent, f"{{{XSLT}}}{tag}", attributes)


def _value_of(number: int) -> str:
    held = f"${_OWN}g{number}"
    return f"(if ({held} instance of array(*)) then {held}(1) else error((), string({held})))"


def _with_globals(context: str, scope: Scope) -> str:
    """A match pattern has no local variables, so global ones are written into it."""
    if "$" not in context:
        return context
    bound = set(re.findall(VARIABLE.pattern + r"\s*(?:\sin\b|:=)", context))
    return re.sub(
        r""""[^"]*"|'[^']*'|""" + VARIABLE.pattern,
        lambda use: _value_of(scope[use[1]]) if use[1] in scope.keys() - bound else use[0],
        context,
    )
