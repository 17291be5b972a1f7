"""Reading each authored rule into trees, with the errors that would keep it from loading."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from lddc import xpath as x
from lddc.analysis.uses import uses_of
from lddc.check.rules import declarations, syntax
from lddc.findings import Code, Finding, Position
from lddc.resolve import ResolvedDictionary, ResolvedRule, Statement, ValueOf, Variable, rule_text

BAD_VARIABLE = Code(
    "bad-variable",
    "error",
    "A rule_assign gives a name that is illegal.",
    "A variable's name is an XML name, written without the $.",
    '<rule_assign>name="$limit" value="10"</rule_assign>',
)
REPEATED_VARIABLE = Code(
    "repeated-variable",
    "warning",
    "A rule assigns one variable twice.",
    "Schematron allows one variable of a name in a rule. NASA's Validate and lddc use the last,"
    " but another processor may refuse the file.",
    'two rule_assign elements that both have name="limit"',
)


class Placed(NamedTuple):
    """An expression and where it stands. One with an error has no tree."""

    tree: x.Expression | None
    position: Position


class ParsedRule(NamedTuple):
    """The expressions of an authored rule."""

    resolved: ResolvedRule
    context: Placed
    variables: list[tuple[x.Name, Placed]]
    tests: list[Placed]
    shown: list[Placed]
    """The value-of expressions of its messages."""
    errors: list[Finding]


def read_rules(dictionary: ResolvedDictionary) -> Iterator[ParsedRule]:
    """Each authored rule that reaches the Schematron."""
    prefixes = {**declarations.BUILT_IN_PREFIXES, **dictionary.prefixes}
    reported: set[str] = set()
    for rule in dictionary.rules:
        if rule.is_authors and rule.statements:
            yield _RuleReader(rule, prefixes, reported).read()


class _RuleReader:
    def __init__(self, rule: ResolvedRule, prefixes: Mapping[str, str], reported: set[str]) -> None:
        """`reported` gathers undeclared prefixes, each of which is one fault in a dictionary."""
        self._rule = rule
        self._prefixes = prefixes
        self._reported = reported
        self._visible: dict[x.Name, Position] = {}
        self._missing: set[x.Name] = set()
        self._errors: list[Finding] = []

    def read(self) -> ParsedRule:
        rule = self._rule
        context = self._read(rule.context, rule.position, "the context")
        if context.tree and (
            error := syntax.context_error(context.tree, rule.position, rule.identifier)
        ):
            self._errors.append(error)
            context = Placed(None, rule.position)
        variables = []
        for variable in rule.variables:
            value = self._read(variable.value, variable.position, f"the variable {variable.name}")
            variables.append((self._declare(variable), value))
        parsed = ParsedRule(rule, context, variables, [], [], self._errors)
        for statement in rule.statements:
            self._statement(statement, parsed)
        return parsed

    def _statement(self, statement: Statement, parsed: ParsedRule) -> None:
        """Errors are sought in the author's own text, which Assert If and Assert Every repeat."""
        source = statement.source
        assert source is not None
        written = rule_text.expression(source.test)[0] if source.values else statement.test
        test = self._read(written, source.at("test"), "a test")
        if test.tree and written != statement.test:
            test = self._read(statement.test, test.position, "a test")
        parsed.tests.append(test)
        for part in rule_text.message(source.message) if source.values else statement.message:
            if isinstance(part, ValueOf):
                parsed.shown.append(self._read(part.select, source.at("message"), "a value-of"))

    def _read(self, text: str, at: Position, what: str) -> Placed:
        try:
            uses = uses_of(text)
        except x.XPathError as error:
            self._errors.append(syntax.syntax_error(text, error, at, what, self._rule.identifier))
            return Placed(None, at)
        undeclared = [prefix for prefix in uses.prefixes if not self._is_declared(prefix, at)]
        for name in uses.variables:
            if name not in self._visible and name not in self._missing:
                self._report_variable(name, at)
        faults = list(declarations.library_errors(uses, self._prefixes, at))
        self._errors += faults
        return Placed(None if undeclared or faults else x.parse(text), at)

    def _is_declared(self, prefix: str, at: Position) -> bool:
        if prefix not in self._prefixes and prefix not in self._reported:
            self._reported.add(prefix)
            self._errors.append(declarations.prefix_error(prefix, self._prefixes, at))
        return prefix in self._prefixes

    def _report_variable(self, name: x.Name, at: Position) -> None:
        self._missing.add(name)
        source = self._rule.source
        # An assignment that could not be read has its own error, and may be this variable's.
        unread = [t for t in source.assignments if not rule_text.assignment(t)] if source else []
        if not any(name.local in text for text in unread):
            assigned = [variable.name for variable in self._rule.variables]
            self._errors.append(declarations.variable_error(name, self._visible, assigned, at))

    def _declare(self, variable: Variable) -> x.Name:
        at, name = variable.position, _variable_name(variable.name)
        if name is None:
            name = _variable_name(variable.name.lstrip("$")) or x.Name("", variable.name)
            message = f"'{variable.name}' is not a legal name for a variable"
            advice = "start with a letter, and use letters, digits, '_', '-' and '.', with no '$'"
            self._errors.append(BAD_VARIABLE.at(at, message, help=advice, subject=variable.name))
        elif name in self._visible:
            message = f"the rule {self._rule.identifier} assigns ${name} twice"
            advice = f"rename this one, or the one at line {self._visible[name].line}"
            self._errors.append(
                REPEATED_VARIABLE.at(at, message, help=advice, subject=variable.name)
            )
        elif name.prefix:
            self._is_declared(name.prefix, at)
        self._visible.setdefault(name, at)
        return name


def _variable_name(text: str) -> x.Name | None:
    try:
        tree = x.parse(f"${text}")
    except x.XPathError:
        return None
    return tree.name if isinstance(tree, x.VariableReference) and str(tree.name) == text else None
