"""XPath that does not parse, and contexts that are not match patterns."""

import re

from lddc import xpath as x
from lddc.check.rules.match_patterns import pattern_fault
from lddc.findings import Code, Finding, Position
from lddc.findings.unseen import with_unseen_named

BAD_XPATH = Code(
    "bad-xpath",
    "error",
    "A context, variable, test or value-of is not XPath.",
    "The Schematron would not load, and so none of the dictionary's rules would run. Rules are"
    " XPath 2.0; what XPath 3.1 adds is accepted too.",
    "<rule_test>count(lt:gain = 1</rule_test>",
)
XPATH_TOO_DEEP = Code(
    "xpath-too-deep",
    "error",
    "An XPath expression is nested too deeply.",
    "lddc reads brackets up to 64 deep, and expressions up to 200 deep. A run of one operator,"
    " such as a long list of values or of 'or', counts once.",
    "a test inside 65 pairs of parentheses",
)
BAD_CONTEXT = Code(
    "bad-context",
    "error",
    "A rule's context is XPath, but not a match pattern.",
    "A context becomes an XSLT match pattern: paths that go downwards, joined by |. Comparisons,"
    " functions and steps to parents or siblings may stand only in its predicates.",
    "<rule_context>lt:Top/lt:gain = 0</rule_context>",
)

_QUOTES = "\u2018\u2019\u201c\u201d"
_SLIPS = (
    # What stands at the fault, with a NUL at its very place, and what to do about it.
    (r"=\0=", "compare with one '='"),
    (r"<\0>", "write != for 'not equal'"),
    (r"\0&&|\0AND\b", "write 'and'"),
    (r"\0OR\b", "write 'or'"),
    (r"\0!", "write not(...)"),
    (r"\0=>|=\0<|=>\s*\0", "write >= or <="),
    (rf"\0[{_QUOTES}]", "write plain quotation marks, not typographic ones"),
    (r"\0[^\S ]", "replace the special space character here with a plain space"),
    (r":\s*\0\s|\0:", "write a name as prefix:name, with no spaces"),
    (r"^\0$", "write an expression"),
)


def syntax_error(text: str, error: x.XPathError, at: Position, what: str, rule: str) -> Finding:
    """The finding for an expression that does not parse. `what` is such as `the test`."""
    if isinstance(error, x.NestingError):
        message, advice = f"in {what} of {rule}, {error}", "split it, using variables"
        return XPATH_TOO_DEEP.at(at, message, help=advice, subject=rule)
    before, after = text[: error.offset][-40:], text[error.offset :][:40]
    marked = f"{before}\0{after}"
    advice = next((advice for slip, advice in _SLIPS if re.search(slip, marked)), "")
    if str(error).startswith("expected 'else'"):
        advice = "every 'if' needs an 'else', such as: else true()"
    place = f"at character {error.offset + 1}: {before}<<HERE>>{after}"
    message = with_unseen_named(f"{what} of {rule} is not XPath: {error}", text)
    return BAD_XPATH.at(at, message, help=f"{advice}; {place}" if advice else place, subject=rule)


def context_error(tree: x.Expression, at: Position, rule: str) -> Finding | None:
    """The finding for a context that is not a match pattern."""
    fault = pattern_fault(tree)
    if fault is None:
        return None
    return BAD_CONTEXT.at(
        at,
        f"the context of {rule} is not a match pattern: it has {fault} outside a predicate",
        help="name the elements to check, join alternatives with |, and put conditions in [...]",
        subject=rule,
    )
