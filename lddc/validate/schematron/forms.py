"""The form of a pattern, which is all that decides whether Saxon can compile it.

Saxon knows no schema here, so to its compiler one element name is as good as another, and so is
one string that a value is compared with. Thousands of published patterns have few forms.
"""

import re
from collections.abc import Hashable, Mapping
from functools import lru_cache, partial

from lddc.validate.schematron.read import Let, Pattern, Rule, Schematron, Statement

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
_Prefixes = frozenset[tuple[str, str]]
_ORDINARY_URI = re.compile(r"(?!.*(?:w3\.org|saxon))\S+")


class Forms:
    """The forms of the parts of one Schematron. Equal forms compile alike, in any file."""

    def __init__(self, schematron: Schematron) -> None:
        self._schematron = schematron
        self._groups = [schematron.lets, *(each.lets for each in schematron.patterns if each.lets)]
        variables = frozenset(let.name for group in self._groups for let in group)
        self._prefixes = frozenset(schematron.prefixes.items())
        self._form = partial(_form, self._prefixes, variables)

    def of_head(self) -> Hashable:
        """The form of what all patterns share: the prefixes, and the variables outside rules."""
        lets = tuple(tuple(map(self._of_let, group)) for group in self._groups)
        return self._schematron.xpath_1, self._prefixes, lets

    def of_pattern(self, pattern: Pattern) -> Hashable:
        """The form of the rules of a pattern."""
        form = self._form
        parts: list[Hashable] = [self._schematron.xpath_1]
        for rule in pattern.rules:
            parts += Rule, form(rule.context.text)
            for part in rule.body:
                if isinstance(part, Let):
                    parts += Let, self._of_let(part)
                    continue
                parts += Statement, form(part.test.text)
                parts += [form(each.text) for each in part.message if not isinstance(each, str)]
        return tuple(parts)

    def _of_let(self, let: Let) -> Hashable:
        return let.name, self._form(f"${let.name}"), self._form(let.value.text)


@lru_cache(maxsize=8192)
def _form(prefixes: _Prefixes, variables: frozenset[str], text: str) -> Hashable:
    """The form of an expression, in a file that has these prefixes and global variables."""
    if "(:" in text or "{" in text or not text.isascii():  # These would take a parser.
        return text, prefixes, variables
    form = _TOKEN.sub(partial(_of_token, dict(prefixes)), text)
    return (form, frozenset(name for name in variables if name in text)) if "$" in text else form


def _of_token(uris: Mapping[str, str], token: re.Match[str]) -> str:
    if token["operator"]:
        return token["operator"] + ("{strings}" if token["more"] else "{string}")
    if not (prefix := token["prefix"]):
        return token[0]
    uri = uris.get(prefix, "")
    if token["local"] and not token["variable"] and _ORDINARY_URI.fullmatch(uri):
        return "{name}"
    return f"{token[0]}{{{uri if prefix in uris else None}}}"
