"""XPath that loads, but goes wrong on a label, where every value is untyped text."""

from collections.abc import Iterator

from lddc import xpath as x
from lddc.analysis.expressions import steps_of
from lddc.analysis.signatures import BY_VALUE
from lddc.check.rules.expressions import ParsedRule
from lddc.findings import Code, Finding
from lddc.resolve import ResolvedDictionary
from lddc.validate.schematron.saxon import regex_fault
from lddc.values import space_of

MISTYPED_COMPARISON = Code(
    "mistyped-comparison",
    "warning",
    "A rule compares a label's numbers as text.",
    "To Schematron every value in a label is text. eq, ne, lt, le, gt and ge raise an error when"
    " they meet it with a number. Between two elements, < and > order the texts, so 9 comes after"
    " 10. Put number() around the element.",
    "<rule_test>kestrel:gain gt 1</rule_test>",
)
BAD_REGEX = Code(
    "bad-rule-regex",
    "warning",
    "A rule gives matches, replace or tokenize something that is not a regular expression.",
    "The Schematron loads, but the rule raises an error on every label that reaches the call.",
    "<rule_test>matches(kestrel:mode, '[a-')</rule_test>",
)

_ORDERING = ("<", "<=", ">", ">=", "lt", "le", "gt", "ge")
_ARITHMETIC = ("+", "-", "*", "div", "idiv", "mod")
_NUMERIC_FUNCTIONS = ("count", "number", "sum", "string-length", "position", "last")
_FLAGS_AT = {"matches": 2, "tokenize": 2, "replace": 3}


def check_operands(rule: ParsedRule, dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """Check each comparison and each literal regular expression of a rule."""
    name = rule.resolved.identifier
    for tree, at in (rule.context, *(value for _, value in rule.variables), *rule.tests):
        for node in x.walk(tree) if tree else ():
            if isinstance(node, x.Operation) and (found := _mistyped(node, dictionary)):
                element, problem = found
                message, advice = f"the rule {name} {problem}", f"write number({element})"
                yield MISTYPED_COMPARISON.at(at, message, help=advice, subject=name)
            elif isinstance(node, x.Call) and (reason := _bad_regex(node)):
                message = f"the rule {name} has a bad regular expression: {reason}"
                advice = "put \\ before a literal ( ) [ ] { } ? * + ^ or $"
                yield BAD_REGEX.at(at, message, help=advice, subject=name)


def _mistyped(node: x.Operation, dictionary: ResolvedDictionary) -> tuple[str, str] | None:
    if len(node.operands) != 2 or node.operator not in (*BY_VALUE, *_ORDERING):
        return None
    left, right = map(_selected, node.operands)
    element = left or right
    if element and node.operator in BY_VALUE and any(map(_is_number, node.operands)):
        return (
            element,
            f"raises an error when it compares {element} with a number by {node.operator}",
        )
    sides = [dictionary.attributes.get(name or "") for name in (left, right)]
    are_numbers = all(each and space_of(each, dictionary.core).is_numeric for each in sides)
    if element and node.operator in _ORDERING and are_numbers:
        return element, f"orders {left} and {right} as text, where 9 comes after 10"
    return None


def _selected(node: x.Expression) -> str | None:
    """The name of the nodes that an expression selects, if it plainly ends in one."""
    step = steps_of(node)[-1]
    if isinstance(step, x.Step) and isinstance(step.test, x.Name):
        return f"{'@' if step.axis == 'attribute' else ''}{step.test}"
    return None


def _is_number(node: x.Expression) -> bool:
    if isinstance(node, x.Operation):
        return node.operator in _ARITHMETIC and any(map(_is_number, node.operands))
    if isinstance(node, x.Call):
        return str(node.name) in _NUMERIC_FUNCTIONS
    return isinstance(node, x.Literal) and node.is_number


def _bad_regex(call: x.Call) -> str | None:
    if call.name.prefix not in ("", "fn") or call.name.local not in _FLAGS_AT:
        return None
    given = (*call.arguments[1:2], *call.arguments[_FLAGS_AT[call.name.local] :])
    texts = [each.value for each in given if isinstance(each, x.Literal)]
    return regex_fault(*texts[:2]) if texts and len(texts) == len(given) else None
