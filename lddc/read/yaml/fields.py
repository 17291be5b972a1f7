"""Reading the keys of one YAML mapping, and saying what is wrong with them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from lddc import model as m
from lddc.findings import Code, Finding, Position, suggest
from lddc.model.base import tidy_line
from lddc.notation.shorthand import parse_occurs
from lddc.notation.vocabulary import NO_REASON
from lddc.read.structure import BAD_VALUE
from lddc.read.yaml.keys import Key, keys_of
from lddc.read.yaml.tree import Items, Pairs, Scalar, Tree

UNKNOWN_KEY = Code(
    "unknown-key",
    "error",
    "A YAML source has a key that the format does not have in that place.",
    "Whatever the key was meant to say would be missing from the schemas. The cause may be a slip,"
    " a wrong indent, or an unquoted comma between { and }.",
    "maximun: 10",
)
MISSING_KEY = Code(
    "missing-key",
    "error",
    "A YAML source lacks a key that has no default.",
    "A file needs format and namespace; a rule, a context and a test, or a class and what to ask.",
    "rules:\n  - test: count(*) > 0",
)

_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
_OTHER_WORDS = {"min": "minimum", "max": "maximum", "description": "definition", "in": "within"}
_OTHER_WORDS |= {"class": "within", "occurrences": "occurs", "id": "identifier", "enum": "values"}


@dataclass
class Fields:
    """What a mapping says, by field, and where. A key with an empty value has only a place."""

    at: Position
    values: dict[str, Any] = field(default_factory=dict)
    places: dict[str, list[Position]] = field(default_factory=dict)

    def take(self, model: type[m.Node], *more: str) -> "Fields":
        """Move the fields of a model, and more, into a set of their own."""
        names = (*model.model_fields, *more)
        values = {name: self.values.pop(name) for name in names if name in self.values}
        places = {name: self.places.pop(name) for name in names if name in self.places}
        return Fields(self.at, values, places)

    def place(self, name: str) -> Position:
        return next(iter(self.places.get(name, ())), self.at)


class FieldReader:
    """Reads the plain kinds of key. `nested` reads the rest."""

    def __init__(self, file: str, findings: list[Finding]) -> None:
        self.file = file
        self.findings = findings

    def nested(self, name: str, key: Key, node: Tree) -> Iterator[tuple[Any, Position]]:
        raise NotImplementedError

    def at(self, node: Tree) -> Position:
        return Position(self.file, node.line)

    def bad(self, node: Tree | Position, message: str, advice: str) -> None:
        at = node if isinstance(node, Position) else self.at(node)
        self.findings.append(BAD_VALUE.at(at, message, help=advice))

    def fields(self, model: type[m.Node], node: Tree, what: str, at: Position) -> Fields:
        """The keys of a mapping that stands for `model`."""
        found, keys = Fields(at), keys_of(model)
        example = "definition" if "definition" in keys else next(iter(keys))
        for given, value in self.pairs(node, what, f"such as {example}: ..."):
            name = given.text if given.text in keys else self.meant_key(given, model, node, what)
            if not name:
                continue
            key = keys[name]
            if name == "deprecated" and isinstance(value, Scalar) and value.text.lower() in _FLAGS:
                value = value._replace(text=NO_REASON if _FLAGS[value.text.lower()] else "")
            empty = isinstance(value, Scalar) and not value.text
            read = [] if empty else list(self.read(name, key, value))
            single = not key.many and key.kind not in ("let", "when")
            found.places[key.field] = [self.at(given)] if single else [place for _, place in read]
            if read:
                found.values[key.field] = read[0][0] if single else [each for each, _ in read]
            elif not empty:
                found.places[f"faulty {key.field}"] = []
        return found

    def make(self, model: type[m.Node], found: Fields, what: str) -> Any:
        """The model; None, with a finding, if a field without a default is missing."""
        for name, key in keys_of(model).items():
            declared = model.model_fields.get(key.field)
            if declared and declared.is_required() and key.field not in found.values:
                if f"faulty {key.field}" not in found.places:
                    at, advice = found.place(key.field), f"add {name}: ..."
                    self.findings.append(MISSING_KEY.at(at, f"{what} has no {name}", help=advice))
                return None
        return model(origin=m.Origin(found.at, found.places), **found.values)

    def pairs(self, node: Tree, what: str, example: str) -> tuple[tuple[Scalar, Tree], ...]:
        if isinstance(node, Pairs):
            return node.pairs
        if isinstance(node, Items) or node.text:
            shape = "a list" if isinstance(node, Items) else "text"
            advice = f"write indented keys without dashes, {example}"
            self.bad(node, f"{what} must be a mapping, not {shape}", advice)
        return ()

    def read(self, name: str, key: Key, node: Tree) -> Iterator[tuple[Any, Position]]:
        if key.kind not in ("text", "flag", "occurs"):
            yield from self.nested(name, key, node)
            return
        if key.many and key.field != "assignments" and self.lacks_brackets(node):
            return
        for item in items_of(node) if key.many else (node,):
            if (text := self.text(name, item)) and (value := self.convert(name, key, text, item)):
                yield value[0], self.at(item)

    def lacks_brackets(self, node: Tree) -> bool:
        """Whether `A, B` stands for a list, which YAML would take as one item."""
        if not isinstance(node, Scalar) or "," not in node.text:
            return False
        advice = "put [ ] around a list; if it is one item, put 'single quotes' inside those"
        self.bad(node, f"'{node.text[:60]}' could be one item or several", advice)
        return True

    def text(self, name: str, node: Tree) -> str | None:
        """The text of a scalar; None, with a finding, if there is none that XML could hold."""
        if not isinstance(node, Scalar):
            shape = "a list" if isinstance(node, Items) else "a mapping"
            advice = "if the text starts with a bracket or holds ': ', put it in 'single quotes'"
            self.bad(node, f"{name} must be text, not {shape}", advice)
            return None
        try:
            if tidy_line(node.text):
                return node.text
            self.bad(node, f"{name} has an empty entry", "fill it in, or remove it")
        except ValueError as error:
            self.bad(node, f"in {name}, {error}", "use 'single quotes' if a backslash is meant")
        return None

    def convert(self, name: str, key: Key, text: str, node: Tree) -> tuple[Any, ...]:
        if key.kind == "occurs":
            if occurs := parse_occurs(text):
                return (occurs,)
            allowed = "a number or a range, such as 1, 0..1 or 1..*"
        elif key.kind == "flag":
            if text.lower() in _FLAGS:
                return (_FLAGS[text.lower()],)
            allowed = "true or false"
        elif not key.choices:
            return (text,)
        elif choice := next((c for c in key.choices if c.lower() == text.lower()), None):
            return (choice,)
        else:
            allowed = f"one of {', '.join(key.choices)}"
        self.bad(node, f"{name} cannot be '{text}'", f"write {allowed}")
        return ()

    def meant_key(self, given: Scalar, model: type[m.Node], node: Tree, what: str) -> str:
        """Report an unknown key, and return the key to read it as, if any."""
        assert isinstance(node, Pairs)
        free = [name for name in keys_of(model) if node.get(name) is None]
        close = _OTHER_WORDS.get(given.text)
        close = close if close in free else suggest(given.text, free)
        advice = f"did you mean {close}?" if close else f"it may have {', '.join(keys_of(model))}"
        value = node.get(given.text)
        if not close and isinstance(value, Scalar) and not value.text and node.line == given.line:
            advice = "between { and }, text with a comma needs quotes"
        message = f"{what} has no key called '{given.text}'"
        self.findings.append(
            UNKNOWN_KEY.at(self.at(given), message, help=advice, subject=given.text)
        )
        return close or ""


def items_of(node: Tree) -> tuple[Tree, ...]:
    """The items of a list, or the one item that stands in place of a list."""
    return node.items if isinstance(node, Items) else (node,)
