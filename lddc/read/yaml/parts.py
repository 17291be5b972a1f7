"""From YAML mappings to attributes, classes, rules and what they hold."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from pydantic import ValidationError

from lddc import model as m
from lddc.findings import Finding, Position
from lddc.model.shortcuts import KINDS
from lddc.notation.escaping import escape_assignment, escape_expression, escape_message
from lddc.notation.shorthand import is_mixed, name_in, usual_reference_type
from lddc.notation.vocabulary import TYPE_WORDS, unit_problem, unit_types_of, usual_data_type
from lddc.read.yaml.fields import MISSING_KEY, FieldReader, Fields, items_of
from lddc.read.yaml.keys import Key
from lddc.read.yaml.tree import Items, Pairs, Scalar, Tree

_Read = Iterator[tuple[Any, Position]]
_NAMING = ("member", "choice", "parent", "name", "class_name")


class PartReader(FieldReader):
    """Reads every part below the header. It knows which names in its file are attributes."""

    def __init__(self, file: str, findings: list[Finding], root: Pairs) -> None:
        super().__init__(file, findings)
        self.defined = _keys(root.get("attributes")), _keys(root.get("classes"))

    def nested(self, name: str, key: Key, node: Tree) -> _Read:
        if key.kind in (m.Attribute, m.Class):
            read = self.attribute if key.kind is m.Attribute else self.class_
            for given, body in self.pairs(node, name, "a name and a colon for each"):
                if self.text(name, given):
                    yield read(given, body), self.at(given)
        elif key.kind is m.PermissibleValue:
            yield from self.permissible_values(node)
        elif key.kind is m.ModificationHistory:
            read_details = self.nested(name, Key("details", m.Modification, many=True), node)
            details, at = tuple(each for each, _ in read_details), self.at(node)
            yield m.ModificationHistory(details=details, origin=m.Origin(at)), at
        elif key.kind in ("let", "when"):
            for given, body in self.pairs(node, name, "as in {mode: Fast}"):
                inner = Key(name, many=key.kind == "when")
                texts = [text for text, _ in self.read(given.text, inner, body)]
                if self.text(name, given) and texts:
                    yield (given.text, texts), self.at(given)
                elif isinstance(body, Items) and not body.items:
                    self.bad(given, f"{given.text} has no values", "list them, or remove it")
        elif key.kind != "member" or not self.lacks_brackets(node):
            for item in items_of(node) if key.many else (node,):
                if part := self.part(name, key, item):
                    yield part, self.at(item)

    def part(self, name: str, key: Key, node: Tree) -> Any:
        if key.kind in ("member", "rule"):
            return self.member(node) if key.kind == "member" else self.rule(node)
        assert not isinstance(key.kind, str)
        what = f"an entry of {name}" if key.many else name
        found = self.fields(key.kind, node, what, self.at(node))
        if key.kind is m.ValueDomain:
            return self.domain(found)
        if key.kind is m.RuleStatement:
            return self.statement(found)
        return self.make(key.kind, found, what)

    def definition(self, model: type[m.Node], given: Scalar, body: Tree) -> Fields:
        found = self.fields(model, body, given.text, self.at(given))
        identifier = found.values.setdefault("identifier", given.text)
        found.values.setdefault("name", name_in(identifier) or identifier)
        return found

    def attribute(self, given: Scalar, body: Tree) -> Any:
        found = self.definition(m.Attribute, given, body)
        found.values["domain"] = self.domain(found.take(m.ValueDomain))
        return self.make(m.Attribute, found, given.text)

    def domain(self, found: Fields) -> Any:
        values = found.values
        if "data_type" in values:
            values["data_type"] = TYPE_WORDS.get(values["data_type"], values["data_type"])
        fields = [name for name in ("specified_unit", "units") if name in values]
        units = [*filter(None, [values.get("specified_unit")]), *values.get("units", ())]
        if units and "unit_type" not in found.places:
            found.places["unit_type"] = found.places[fields[0]]
            if problem := unit_problem(*units):
                self.bad(found.place(fields[-1]), *problem)
                values |= {"specified_unit": None, "units": ()}
            else:
                values["unit_type"] = unit_types_of(*units)[0]
        values.setdefault("data_type", usual_data_type(values))
        return self.make(m.ValueDomain, found, "a value domain")

    def permissible_values(self, node: Tree) -> _Read:
        if self.lacks_brackets(node):
            return
        entries: list[tuple[Tree, Tree | None]] = []
        for item in items_of(node):
            if isinstance(item, Pairs) and (item is node or item.get("value") is None):
                entries += item.pairs
                self.refuse_cut_meaning(item)
            else:
                entries.append((item, None))
        for given, meaning in entries:
            at = self.at(given)
            if isinstance(given, Pairs):
                found = self.fields(m.PermissibleValue, given, "a value", at)
            elif text := self.text("values", given):
                found = Fields(at, {"value": text})
                if meaning and (not isinstance(meaning, Scalar) or meaning.text):
                    found.values["meaning"] = self.text(f"the meaning of {text}", meaning) or ""
            else:
                continue
            if value := self.make(m.PermissibleValue, found, "a value"):
                yield value, at

    def refuse_cut_meaning(self, node: Pairs) -> None:
        """In `{Fast: quick, noisy}`, YAML makes a value of what follows the comma."""
        for (_, before), (given, meaning) in pairwise(node.pairs):
            if isinstance(before, Scalar) and before.text and meaning == (before.line, ""):
                message = f"'{given.text}' could be a value, or the rest of a meaning"
                self.bad(given, message, "between { and }, text with a comma needs quotes")

    def class_(self, given: Scalar, body: Tree) -> Any:
        found = self.definition(m.Class, given, body)
        if parent := found.values.pop("parent", None):
            at = found.place("parent")
            association = m.Association(
                references=(parent,), reference_type="parent_of", origin=m.Origin(at)
            )
            found.values.setdefault("associations", []).insert(0, association)
            found.places.setdefault("associations", []).insert(0, at)
        return self.make(m.Class, found, given.text)

    def member(self, node: Tree) -> Any:
        if not isinstance(node, Pairs):
            node = Pairs(node.line, ((Scalar(node.line, "member"), node),))
        elif _is_name_with_occurrences(node):
            (name, occurs), line = node.pairs[0], node.line
            node = Pairs(line, ((Scalar(line, "member"), name), (Scalar(line, "occurs"), occurs)))
        elif node.pairs and not any(node.get(key) for key in (*_NAMING, "occurs", "namespace")):
            self.bad(node, "these members are not a list", "start each with a dash: - gain: 0..1")
            return None
        model: type[m.Node] = m.Association
        if node.get("class_name") or node.get("value_lists"):
            model = m.ExternalClassAssociation
        elif node.get("namespace"):
            model = m.ExternalAssociation
        found = self.fields(model, node, "a member", self.at(node))
        if "occurs" in found.values:
            found.values["minimum"], found.values["maximum"] = found.values.pop("occurs")
            found.places["minimum"] = found.places["maximum"] = found.places["occurs"]
        if model is m.Association and not self.name_references(found):
            return None
        return self.make(model, found, "a member")

    def name_references(self, found: Fields) -> bool:
        """Turn `member`, `choice` or `parent` into references; False if that cannot be done."""
        given = [name for name in ("references", "choice", "parent") if name in found.values]
        if len(given) > 1:
            advice = "start each member with a dash of its own"
            self.bad(found.at, "a member takes only one of member, choice and parent", advice)
        if len(given) != 1:
            return not given and not any(name.startswith("faulty") for name in found.places)
        references, places = found.values.pop(given[0]), found.places[given[0]]
        for reference, at in zip(references, places, strict=True):
            if spaced := re.fullmatch(r"([\w.:-]+?)[\s:]+([0-9]+(\.\.([0-9]+|\*))?)", reference):
                self.bad(at, f"'{reference}' is not a name", f"write {spaced[1]}: {spaced[2]}")
                return False
        if "reference_type" not in found.values and is_mixed(references, *self.defined):
            advice = "list them as optional members, and add a rule with exactly_one"
            advice = advice if given == ["choice"] else "start each with a dash of its own"
            self.bad(found.at, "PDS4 cannot mix attributes and classes in one member", advice)
            return False
        usual = usual_reference_type(references, *self.defined)
        found.values.setdefault("reference_type", "parent_of" if given == ["parent"] else usual)
        if given == ["choice"]:
            references, places = [m.CHOICE, *references], [found.at, *places]
        found.values["references"], found.places["references"] = references, places
        return True

    def rule(self, node: Tree) -> Any:
        if isinstance(node, Pairs) and any(node.get(key) for key in ("within", "when", *KINDS)):
            return self.shortcut(node)
        found = self.fields(m.Rule, node, "a rule", self.at(node))
        values, places = found.values, found.places
        inline = found.take(m.RuleStatement, "warning", "faulty test")
        if inline.places and "statements" in places:
            advice = "move its keys into the list of statements"
            self.bad(found.at, "a rule has both statements and a statement of its own", advice)
        elif "statements" not in places and (statement := self.statement(inline)):
            values["statements"] = [statement]
        variables = [f'name="{name}" value="{xpath}"' for name, (xpath,) in values.pop("let", ())]
        values["assignments"] = [
            *map(escape_assignment, (*values.get("assignments", ()), *variables))
        ]
        places["assignments"] = [*places.get("assignments", ()), *places.get("let", ())]
        if "context" in values:
            values["context"] = escape_expression(values["context"])
        return self.make(m.Rule, found, "a rule")

    def statement(self, found: Fields) -> Any:
        values = found.values
        if "test" in values:
            values["test"] = escape_expression(values["test"])
        values["message"] = escape_message(values.get("message", ""))
        return self.make(m.RuleStatement, found, "a rule")

    def shortcut(self, node: Pairs) -> Any:
        before = len(self.findings)
        found = self.fields(m.Shortcut, node, "a rule without XPath", self.at(node))
        if len(self.findings) == before and node.get("when") and "when" not in found.values:
            self.bad(found.at, "when has no condition", "write it like when: {mode: Fast}")
        try:
            return self.make(m.Shortcut, found, "a rule without XPath")
        except ValidationError as error:
            if len(self.findings) == before:
                message = str(error.errors()[0]["ctx"]["error"])
                advice = "write, for example, together: [a, b]; start each rule with a dash"
                self.findings.append(MISSING_KEY.at(found.at, message, help=advice))
            return None


def _keys(section: Tree | None) -> set[str]:
    return {key.text for key, _ in section.pairs} if isinstance(section, Pairs) else set()


def _is_name_with_occurrences(node: Pairs) -> bool:
    """Whether this is `gain: 0..1`. No name starts with a digit, so `choice: 0..1` is one too."""
    if len(node.pairs) != 1:
        return False
    key, value = node.pairs[0]
    return isinstance(value, Scalar) and (key.text not in _NAMING or value.text[:1].isdigit())
