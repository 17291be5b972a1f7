"""What becomes of a rule that looks upwards, when its class stands in another dictionary."""

import re
from collections.abc import Collection

from lddc.resolve import ResolvedRule, Statement, ValueOf

_LITERAL = re.compile(r"""'[^']*'|"[^"]*\"""")
_PREDICATE = re.compile(r"\[[^][]*]")
_UPWARD = re.compile(r"\b((?:ancestor|ancestor-or-self|parent|self)::)([\w-]+:[\w.-]+)")
_SIDEWAYS = re.compile(r"\b(?:preceding|following)(?:-sibling)?::([\w-]+:[\w.-]+)")
_CLIMB = re.compile(r"(?<![/\w])((?:\.\./)+)([\w-]+):(?!:)")


def transplanted(rule: ResolvedRule, old: str, new: str, inside: Collection[str]) -> ResolvedRule:
    """The rule for the element `new`, less what it asks of the elements around `old` at home.

    Those are not around `new`, so no label could meet it. `inside` has the elements within `old`.
    """
    prefix = old.partition(":")[0]
    below = _without_predicates(rule.context).rpartition(old)[2].partition("|")[0]
    lost: set[str] = set()

    def looks_out(text: str) -> bool:
        text = _LITERAL.sub("''", text)
        named = {name for _, name in _UPWARD.findall(text) if name.startswith(f"{prefix}:")}
        climbs = _CLIMB.findall(_without_predicates(text))
        return (
            any(name != old and name not in inside for name in named)
            or (old in _SIDEWAYS.findall(text) and old not in inside)
            or any(to == prefix and up.count("/") > below.count("/") for up, to in climbs)
            or not lost.isdisjoint(re.findall(r"\$([\w.-]+)", text))
        )

    def renamed(text: str) -> str:
        return _UPWARD.sub(lambda step: step[1] + (new if step[2] == old else step[2]), text)

    def kept(statement: Statement) -> Statement:
        message = (
            ValueOf("''" if looks_out(each.select) else renamed(each.select))
            if isinstance(each, ValueOf)
            else each
            for each in statement.message
        )
        return statement._replace(test=renamed(statement.test), message=tuple(message))

    for variable in rule.variables:
        lost.update([variable.name] if looks_out(variable.value) else ())
    variables = (each for each in rule.variables if each.name not in lost)
    return rule._replace(
        variables=tuple(each._replace(value=renamed(each.value)) for each in variables),
        statements=tuple(kept(each) for each in rule.statements if not looks_out(each.test)),
    )


def _without_predicates(text: str) -> str:
    while _PREDICATE.search(text):
        text = _PREDICATE.sub("", text)
    return text
