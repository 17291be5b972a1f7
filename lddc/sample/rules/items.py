"""XPath's items over an lxml tree, with their comparisons and the commonest functions."""

import math
import operator
import re
from collections.abc import Callable
from typing import Any, NamedTuple

from lxml import etree

from lddc.analysis.labels import Element
from lddc.analysis.signatures import BY_VALUE, SIGNS
from lddc.analysis.texts import OPERATORS
from lddc.values.patterns.xpath import xpath_regex
from lddc.values.simple_types import SPELLINGS


class UnsupportedError(Exception):
    """The expression uses more of XPath than is evaluated here, so only Saxon can tell."""


class Document(NamedTuple):
    """The node above the root element."""

    root: Element


class Leaf(NamedTuple):
    """An XML attribute of an element, or its text node if `attribute` is None."""

    element: Element
    attribute: str | None


class Untyped(str):
    """The value of a node, which is read as a number when it is compared with one."""


Item = Element | Document | Leaf | str | float | bool
Items = list[Item]


def atom(item: Item) -> str | float | bool:
    """The value of an item."""
    if isinstance(item, Leaf):
        element, name = item
        return Untyped((element.get(name) if name else element.text) or "")
    if isinstance(item, Document | Element):
        return Untyped("".join((item.root if isinstance(item, Document) else item).itertext()))
    return item


def string(items: Items) -> str:
    """`string()`. Raises ValueError, as XPath does, for more than one item."""
    (item,) = items or [""]
    value = atom(item)
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else repr(value)
    return str(value).lower() if isinstance(value, bool) else str(value)


def truth(items: Items) -> bool:
    """The effective boolean value."""
    first = items[0] if items else False
    return bool(first) and first == first if isinstance(first, str | float | bool) else True


def to_number(items: Items) -> float:
    """`number()`."""
    (item,) = items or [math.nan]
    try:
        return float(atom(item))
    except ValueError:
        return math.nan


_NUMBER_TYPES = ("decimal", "integer", "int", "long", "double", "float")
ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "div": operator.truediv,
    "idiv": lambda a, b: float(int(a / b)),
    "mod": math.fmod,
}


def compare(symbol: str, left: Items, right: Items) -> Items:
    """A general comparison such as `=`, or a value comparison such as `eq`."""
    test = OPERATORS[SIGNS[symbol]]
    if symbol in BY_VALUE:
        if not left or not right:
            return []
        ((a,), (b,)) = left, right
        return [test(atom(a), atom(b))]
    return [
        any(test(_like(atom(a), atom(b)), _like(atom(b), atom(a))) for a in left for b in right)
    ]


def _like(value: str | float | bool, other: str | float | bool) -> str | float | bool:
    if not isinstance(value, Untyped) or isinstance(other, str):
        return value
    return value.strip() in ("true", "1") if isinstance(other, bool) else float(value)


def is_castable(items: Items, type_name: str) -> bool:
    """`castable as`, for numbers."""
    if type_name not in _NUMBER_TYPES:
        raise UnsupportedError
    return len(items) == 1 and bool(re.fullmatch(SPELLINGS[type_name], string(items).strip()))


def _local_name(items: Items) -> str:
    return etree.QName(items[0]).localname if items and isinstance(items[0], Element) else ""


def _name(items: Items) -> str:
    prefix = items[0].prefix if items and isinstance(items[0], Element) else None
    return f"{prefix}:{_local_name(items)}" if prefix else _local_name(items)


def _substring(text: Items, start: Items, length: Items | None = None) -> str:
    first = round(to_number(start)) - 1
    end = None if length is None else max(first + round(to_number(length)), 0)
    return string(text)[max(first, 0) : end]


def _regex(regex: str, flags: str = "") -> re.Pattern[str]:
    if (compiled := xpath_regex(regex, flags)) is None:
        raise UnsupportedError
    return compiled


def _replace(text: str, pattern: str, replacement: str) -> str:
    def expand(found: re.Match[str]) -> str:
        return re.sub(r"\\(.)|\$(\d)", lambda m: m[1] or found[int(m[2])] or "", replacement)

    return _regex(pattern).sub(expand, text)


def _translate(text: str, old: str, new: str) -> str:
    return text.translate({ord(c): new[i : i + 1] for i, c in reversed(list(enumerate(old)))})


def _on_strings(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *arguments: function(*map(string, arguments))


def _numbers(items: Items) -> list[float]:
    return [float(atom(item)) for item in items]


_STRING_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "string": str,
    "concat": lambda *texts: "".join(texts),
    "contains": operator.contains,
    "starts-with": str.startswith,
    "ends-with": str.endswith,
    "lower-case": str.lower,
    "upper-case": str.upper,
    "normalize-space": lambda text: " ".join(text.split()),
    "string-length": lambda text: float(len(text)),
    "substring-before": lambda text, mark: text[: max(text.find(mark), 0)],
    "substring-after": lambda text, mark: text.partition(mark)[2] if mark else text,
    "matches": lambda text, regex, flags="": bool(_regex(regex, flags).search(text)),
    "replace": _replace,
    "translate": _translate,
    "tokenize": lambda text, regex: _regex(regex).split(text) if text else [],
}
FUNCTIONS: dict[str, Callable[..., Any]] = {
    "true": lambda: True,
    "false": lambda: False,
    "not": lambda items: not truth(items),
    "boolean": truth,
    "exists": bool,
    "empty": operator.not_,
    "count": lambda items: float(len(items)),
    "data": lambda items: list(map(atom, items)),
    "distinct-values": lambda items: list(dict.fromkeys(map(atom, items))),
    "number": to_number,
    "sum": lambda items: float(sum(_numbers(items))),
    "min": lambda items: sorted(_numbers(items))[:1],
    "max": lambda items: sorted(_numbers(items))[-1:],
    "abs": lambda items: list(map(abs, _numbers(items))),
    "floor": lambda items: [float(math.floor(each)) for each in _numbers(items)],
    "round": lambda items: [float(math.floor(each + 0.5)) for each in _numbers(items)],
    "index-of": lambda items, sought: [
        float(n) for n, each in enumerate(items, 1) if atom(each) == atom(*sought)
    ],
    "local-name": _local_name,
    "name": _name,
    "substring": _substring,
    "string-join": lambda items, mark=(): string(mark).join(string([each]) for each in items),
    **dict.fromkeys(_NUMBER_TYPES, _numbers),
    **dict.fromkeys(("dateTime", "date", "time"), lambda items: [string([i]) for i in items]),
    **{name: _on_strings(function) for name, function in _STRING_FUNCTIONS.items()},
}
"""By local name. Each takes sequences, and gives a sequence or one item."""
