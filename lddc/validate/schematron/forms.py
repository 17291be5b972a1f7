"""The form of a pattern, which is all that decides whether Saxon can compile it.

Saxon knows no schema here, so to its compiler one element name is as good as another, and so is
one string that a value is compared with. Thousands of published patterns have few forms.
"""

import re
from collections.abc import Hashable, Iterable, Mapping
from functools import cache

from lddc.validate.schematron.read import Let, Pattern, Schematron, expressions_of

_STRING = r"""(?:(?:'[^']*')++|(?:"[^"]*")++)"""
_TOKEN = re.compile(
    rf"""(?P<operator>(?<!:)=|eq\b|ne\b)\s*
        (?:{_STRING}|\(\s*{_STRING}(?P<more>\s*,\s*{_STRING})*+\s*\))
        (?=\s*(?:$|[)\],]|(?:and|or|then|else)\b))
    | {_STRING}
    | (?P<variable>\$\s*)?(?P<prefix>[^\W\d][\w.\-]*+):(?P<local>[A-Za-z_][\w.\-]*+(?!\s*[(#]))?
    | [^\W\d][\w.\-]*+""",
    re.VERBOSE,
)
_ORDINARY_URI = re.compile(r"(?!.*(w3\.org|saxon))\S+")


class Forms:
    """The forms of the parts of one Schematron. Equal forms compile alike, in any file."""

    def __init__(self, schematron: Schematron) -> None:
        self._schematron = schematron
        self._groups = [schematron.lets, *(each.lets for each in schematron.patterns if each.lets)]
        self._globals = frozenset(let.name for group in self._groups for let in group)
        self._prefixes: Mapping[str, str] = schematron.prefixes
        self._ordinary = {p for p, uri in self._prefixes.items() if _ORDINARY_URI.fullmatch(uri)}
        self._form = cache(self._of_expression)

    def of_head(self) -> Hashable:
        """The form of what all patterns share: the prefixes, and the variables outside rules."""
        lets = tuple(tuple(self._of_lets(group)) for group in self._groups)
        return self._schematron.xpath_1, frozenset(self._prefixes.items()), lets

    def of_pattern(self, pattern: Pattern) -> Hashable:
        """The form of the rules of a pattern."""
        rules = tuple(
            (
                self._form(rule.context.text),
                *(
                    tuple(self._of_lets([part]))
                    if isinstance(part, Let)
                    else tuple(self._form(each.text) for each in expressions_of([part]))
                    for part in rule.body
                ),
            )
            for rule in pattern.rules
        )
        return self._schematron.xpath_1, rules

    def _of_lets(self, lets: Iterable[Let]) -> Iterable[Hashable]:
        return ((let.name, self._form(f"${let.name}"), self._form(let.value.text)) for let in lets)

    def _of_expression(self, text: str) -> Hashable:
        if "(:" in text or "{" in text or not text.isascii():  # These would take a parser.
            return text, frozenset(self._prefixes.items()), self._globals
        form = _TOKEN.sub(self._of_token, text)
        if "$" not in text:
            return form
        return form, frozenset(name for name in self._globals if name in text)

    def _of_token(self, token: re.Match[str]) -> str:
        if token["operator"]:
            return token["operator"] + ("{strings}" if token["more"] else "{string}")
        if not (prefix := token["prefix"]):
            return token[0]
        if token["local"] and prefix in self._ordinary and not token["variable"]:
            return "{name}"
        return f"{token[0]}{{{self._prefixes.get(prefix)}}}"
