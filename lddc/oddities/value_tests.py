"""The XPath that holds an attribute's element to each kind of constraint on its value.

A test passes what is nil, and leaves to the XSD a text that is not of the data type.
"""

import math
import sys
from collections.abc import Iterable, Sequence
from fractions import Fraction

from lddc.findings import Position
from lddc.oddities.record import Restoring, restoring
from lddc.oddities.stated_attributes import depends_on_unit
from lddc.pds import Core
from lddc.resolve import ResolvedAttribute, ValueOf
from lddc.resolve.attributes import FIELDS, in_words
from lddc.resolve.generated_rules import allowed, units_rule, values_rule
from lddc.resolve.rule_text import literal, literals
from lddc.values import ValueSpace, number, space_of
from lddc.values.patterns.syntax import tokens
from lddc.values.units import conversion

_TRUTHS = (("true", "1"), ("false", "0"))
EXACT_IN_DOUBLE = 2**53
AS_INTEGER = "(if (. castable as xs:integer) then xs:integer(.) else ())"
_INSTANT = "translate(normalize-space(.), 'Z', '')"


def spellings(truths: Iterable[str]) -> tuple[str, ...]:
    """All the ways in which a label may write some booleans."""
    pairs = (pair for truth in truths for pair in _TRUTHS if truth.lower() in pair)
    return tuple(dict.fromkeys(each for pair in pairs for each in pair))


def matching(text: str, pattern: str) -> str:
    """A test for an XSD pattern. XPath's differ in that they search, and know ^ and $."""
    regex = "".join(f"\\{each}" if each in ("^", "$") else each for each in tokens(pattern))
    return f"matches({text}, {literal(f'^({regex})$')})"


class ValueTests:
    """The rules for one attribute, where a context matches its element."""

    def __init__(self, attribute: ResolvedAttribute, core: Core, context: str) -> None:
        self.attribute = attribute
        self.space: ValueSpace = space_of(attribute, core)
        self.context = context
        self.element = context.rpartition("/")[2]

    def unit(self, at: Position) -> Restoring:
        """It has one of the attribute's units."""
        rule = units_rule(self.context, self.attribute.units, at)
        return Restoring(f"the unit of {self.attribute.name}", rule)

    def limit(self, field: str, at: Position) -> Restoring | None:
        """It keeps to one field of `FIELDS`; None if no rule can say that."""
        if field == "pattern":
            found = self._pattern()
        elif field.endswith("characters"):
            found = self._length(field)
        else:
            found = self._amount(field) if self.space.is_numeric else self._instant(field)
        what = f"the {in_words(field)} of {self.attribute.name}"
        return restoring(what, self.context, found[0], self._must(found[1]), at) if found else None

    def values(self, values: tuple[str, ...], at: Position, what: str) -> Restoring | None:
        """It has one of some values; None if they do not convert to each of its units."""
        if not self.compares_values:
            rule = values_rule(self.context, values, self.attribute.has_nil_reason, at)
            return Restoring(what, rule)
        if (test := self.is_one_of(values)) is None:
            return None
        words = f"be {allowed(values)}{self._in_unit}"
        return restoring(what, self.context, self._or_nil(test), self._must(words), at)

    @property
    def compares_values(self) -> bool:
        """Whether a list is about numbers or truths, which have several spellings."""
        is_plain_text = not self.space.is_numeric and self.space.builtin != "boolean"
        return self.attribute.by_value and not is_plain_text

    def is_one_of(self, values: Sequence[str]) -> str | None:
        """A test that it has one of some values; None if they do not convert."""
        if not self.compares_values:
            return f". = {literals(tuple(values))}"
        if not self.space.is_numeric:
            return f"normalize-space(.) = {literals(spellings(values))}"
        amounts = [Fraction(each) for each in map(number, values) if each is not None]
        return self._compared("=", amounts)

    def _amount(self, field: str) -> tuple[str, str] | None:
        text = getattr(self.attribute.facets, field)
        if (amount := number(text)) is None:
            return None
        beyond = self._compared("<" if field == "minimum" else ">", [Fraction(amount)])
        words = f"be at {'least' if field == 'minimum' else 'most'} {text}{self._in_unit}"
        return (f"not({beyond})", words) if beyond else None

    def _compared(self, operator: str, amounts: Sequence[Fraction]) -> str | None:
        """The comparison with some amounts, for each unit if they are converted."""
        unit, parts = self.attribute.limit_unit, []
        for other in self.attribute.units if unit else [""]:
            way = conversion(unit or "", other)
            if way is None and (any(amounts) or depends_on_unit("0", (unit or "", other))):
                return None
            converted = [way.bounds(each)[0] for each in amounts] if way else amounts
            test = self._comparison(operator, converted)
            parts.append(f"@unit = {literal(other)} and {test}" if unit else test)
        return " or ".join(parts)

    def _comparison(self, operator: str, amounts: Sequence[Fraction]) -> str:
        """Reals are doubles, as in the XSD, so each gets the double nearest to its exact value."""
        subject = "number(.)"
        if self.space.is_integer:
            rounded = math.ceil if operator == "<" else math.floor
            whole = [rounded(each) for each in amounts if operator != "=" or each.denominator == 1]
            subject = AS_INTEGER if any(abs(each) >= EXACT_IN_DOUBLE for each in whole) else subject
            texts = list(map(str, whole))
        else:
            largest = Fraction(sys.float_info.max)
            doubles = (float(max(-largest, min(each, largest))) for each in amounts)
            texts = [repr(each).removesuffix(".0") for each in doubles]
        numbers = ", ".join(texts)
        return f"{subject} = ({numbers})" if operator == "=" else f"{subject} {operator} {numbers}"

    def _instant(self, field: str) -> tuple[str, str] | None:
        text, (first, last) = getattr(self.attribute.facets, field), self.space.period
        if not self.space.is_instant(text):
            return None
        if field == "minimum":
            return self._or_nil(f"{_INSTANT} ge {literal(first)}"), f"not be before {text}"
        start = f"substring({_INSTANT}, 1, {len(last)})"
        return f"{start} le {literal(last)}", f"not be after {text}"

    def _length(self, field: str) -> tuple[str, str] | None:
        text = self.attribute.facets[FIELDS.index(field)] or ""
        if not (text.isascii() and text.isdecimal()) or self.space.builtin == "boolean":
            return None
        length = int(text[:20]) * (2 if self.space.builtin == "hexBinary" else 1)
        if field.startswith("minimum"):
            test = self._or_nil(f"string-length({self._text}) >= {length}")
            return test, f"have at least {length} characters"
        return f"string-length({self._text}) <= {length}", f"have at most {length} characters"

    def _pattern(self) -> tuple[str, str] | None:
        if (pattern := self.space.pattern) is None:
            return None
        return self._or_nil(matching(self._text, pattern)), f"match the pattern {pattern}"

    @property
    def _text(self) -> str:
        return "." if self.space.builtin == "string" else "normalize-space(.)"

    @property
    def _in_unit(self) -> str:
        units = self.attribute.units
        unit = self.attribute.limit_unit or (units[0] if len(units) == 1 else "")
        return f" {unit}".rstrip()

    def _or_nil(self, test: str) -> str:
        return f"@xsi:nil = ('true', '1') or {test}" if self.attribute.has_nil_reason else test

    def _must(self, words: str) -> tuple[str | ValueOf, ...]:
        unit = (" ", ValueOf("@unit")) if self.attribute.units else ()
        return (f"{self.element} is '", ValueOf("."), *unit, f"', but must {words}.")
