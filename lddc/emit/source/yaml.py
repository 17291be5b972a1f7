"""Writing a dictionary as YAML, leaving out whatever the reader's defaults restore."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from lddc import model as m
from lddc.emit.source.yaml_text import Data, fits_as_key, yaml_lines
from lddc.lower.shortcuts import Outline, expand_rules
from lddc.notation.escaping import WARNING, escape_assignment, escape_expression, escape_message
from lddc.notation.shorthand import format_occurs, is_mixed, name_in, usual_reference_type
from lddc.notation.vocabulary import TYPE_WORDS, unit_types_of, usual_data_type
from lddc.read.yaml.keys import HEADER, keys_of
from lddc.resolve.rule_text import unescape

_Mapping = dict[str, Data]
_WORDS = {data_type: word for word, data_type in TYPE_WORDS.items()}
_FIRST = (
    "identifier",
    "name",
    "definition",
    "type",
    "unit",
    "units",
    "unit_type",
    "minimum",
    "maximum",
)
_LAST = ("version", "submitter", "comment", "members", "values")
_ASSIGNMENT = re.compile(r'name="([\w.-]{1,200})" value="(\S(?:.*\S)?)"')


def emit_yaml(dictionary: m.Dictionary) -> bytes:
    """The dictionary in YAML of its own format. Rules that were shortcuts are shortcuts again."""
    writer = _Writer(dictionary)
    body = writer.mapping(dictionary, "format", "attributes", "classes", "rules")
    body["namespace"], body["version"], body["type"] = (
        dictionary.namespace,
        dictionary.version,
        dictionary.type,
    )
    if writer.submitter and writer.submitter != dictionary.full_name:
        body["submitter"] = writer.submitter
    first = (name for name in (*HEADER, "comment", "external_property_maps") if name in body)
    header: _Mapping = {
        "format": str(dictionary.format),
        **{name: body.pop(name) for name in first},
    }
    sections: _Mapping = {
        "history": body.pop("history", []),
        "attributes": writer.definitions(dictionary.attributes),
        "classes": writer.definitions(dictionary.classes),
        "rules": [writer.rule(rule) for rule in _as_authored(dictionary)],
        **body,
    }
    blocks = [header]
    blocks += [{name: section} for name, section in sections.items() if section]
    return ("\n\n".join("\n".join(yaml_lines(block)) for block in blocks) + "\n").encode()


def _as_authored(dictionary: m.Dictionary) -> Sequence[m.Rule | m.Shortcut]:
    """The rules with their shortcuts in their place, if these still compile to the same."""
    authored = {id(each := rule.origin.shortcut or rule): each for rule in dictionary.rules}
    rules = [each for each in authored.values() if isinstance(each, m.Rule | m.Shortcut)]
    outline = Outline(
        dictionary.namespace, dictionary.attributes, dictionary.classes, dictionary.format
    )
    return rules if expand_rules(rules, outline, []) == dictionary.rules else dictionary.rules


def _readable(text: str, escape: Callable[[str], str]) -> str:
    """Rule text without the escapes that the reader will put back."""
    plain = unescape(text)
    return plain if plain.isprintable() and escape(plain.strip()) == text else text


class _Writer:
    def __init__(self, dictionary: m.Dictionary) -> None:
        self.defined = (
            {each.identifier for each in dictionary.attributes},
            {each.identifier for each in dictionary.classes},
        )
        submitters = Counter(each.submitter for each in dictionary.attributes)
        submitters.update(each.submitter for each in dictionary.classes)
        usable = submitters and None not in submitters
        self.submitter = submitters.most_common(1)[0][0] if usable else None

    def mapping(self, part: m.Node, *without: str) -> _Mapping:
        """The keys of a part whose fields are not at their defaults."""
        body: _Mapping = {}
        fields = type(part).model_fields
        for name, key in keys_of(type(part)).items():
            if key.field not in fields or key.field in without:
                continue
            value = getattr(part, key.field)
            default = fields[key.field].get_default(
                call_default_factory=True, validated_data=dict(part)
            )
            if value != default and value != "":
                body[name] = (
                    self.values(value) if key.kind is m.PermissibleValue else self.data(value)
                )
        return body

    def data(self, value: Any) -> Data:
        if isinstance(value, tuple):
            return [self.data(item) for item in value]
        if isinstance(value, m.ModificationHistory):
            return self.data(value.details)
        if isinstance(value, m.ValueDomain):
            return self.domain(value)
        if isinstance(value, m.RuleStatement):
            return self.statement(value)
        return self.mapping(value) if isinstance(value, m.Node) else value

    def definitions(self, parts: Sequence[m.Attribute | m.Class]) -> _Mapping:
        section: _Mapping = {}
        for part in parts:
            body = self.mapping(part, "identifier", "name", "submitter", "associations")
            body |= (
                self.domain(part.domain) if isinstance(part, m.Attribute) else self.content(part)
            )
            if part.name != name_in(part.identifier):
                body["name"] = part.name
            if part.submitter != self.submitter:
                body["submitter"] = part.submitter
            key, number = part.identifier, 1
            while key in section or not fits_as_key(key):
                number += 1
                key, body["identifier"] = f"{part.identifier[:80]} ({number})", part.identifier
            middle = (name for name in body if name not in (*_FIRST, *_LAST))
            section[key] = {n: body[n] for n in (*_FIRST, *middle, *_LAST) if n in body}
        return section

    def domain(self, domain: m.ValueDomain) -> _Mapping:
        body = self.mapping(domain)
        if "type" in body or domain.data_type != usual_data_type(dict(domain)):
            body["type"] = _WORDS.get(domain.data_type, domain.data_type)
        if units := [*filter(None, [domain.specified_unit]), *domain.units]:
            body["unit_type"] = domain.unit_type
            if unit_types_of(*units) == [domain.unit_type]:
                del body["unit_type"]
        return body

    def values(self, values: Sequence[m.PermissibleValue]) -> Data:
        texts = [each.value for each in values]
        simple = len(set(texts)) == len(texts) and not any(v.terms or v.deprecated for v in values)
        if simple and any(each.meaning for each in values) and all(map(fits_as_key, texts)):
            return {each.value: each.meaning for each in values}
        return [
            self.mapping(v) if v.meaning or v.terms or v.deprecated else v.value for v in values
        ]

    def content(self, part: m.Class) -> _Mapping:
        members = [self.member(association) for association in part.associations]
        first = members[0] if members else None
        if isinstance(first, dict) and list(first) == ["parent"]:
            parent = first["parent"]
            if isinstance(parent, str) and not parent[0].isdigit():
                return {"parent": parent, **({"members": members[1:]} if members[1:] else {})}
        return {"members": members} if members else {}

    def member(self, association: m.AnyAssociation) -> Data:
        body = self.mapping(association, "references")
        occurs = format_occurs(association.minimum, association.maximum)
        if isinstance(association, m.Association):
            names, kind = list(association.references), association.reference_type
            key = "parent" if kind == "parent_of" else "member"
            if key == "member" and names[0] == m.CHOICE and names[1:]:
                key, names = "choice", names[1:]
            body.pop("reference_type", None)
            usual = usual_reference_type(names, *self.defined)
            if kind not in ("parent_of", usual) or is_mixed(names, *self.defined):
                body["reference_type"] = kind
            single = len(names) == 1 and key != "choice" and not re.search(r"^\d|,", names[0])
            if single and key == "member" and not body and fits_as_key(names[0]):
                return names[0] if occurs == "1" else {names[0]: occurs}
            body = {key: names[0] if single else list(names), **body}
        return body if occurs == "1" else {**body, "occurs": occurs}

    def rule(self, rule: m.Rule | m.Shortcut) -> Data:
        if isinstance(rule, m.Shortcut):
            given = self.mapping(rule, "only", "when")
            for key, pairs in (("only", rule.only), ("when", rule.when)):
                given[key] = {name: list(values) for name, values in pairs}
            keys = dict.fromkeys(("within", rule.kind, "when", *given))
            return {key: given[key] for key in keys if given[key]}
        body = self.mapping(rule, "statements", "assignments")
        body["context"] = _readable(rule.context, escape_expression)
        body |= _variables(rule.assignments)
        statements: list[Data] = [self.statement(each) for each in rule.statements]
        if len(statements) == 1:
            return {**body, **self.statement(rule.statements[0])}
        return {**body, "statements": statements}

    def statement(self, statement: m.RuleStatement) -> _Mapping:
        body, test = self.mapping(statement), escape_expression(statement.test)
        bare = test.removesuffix(WARNING)
        if bare != test and bare == bare.strip() != "" and '"' not in bare:
            test, body["warning"] = bare, True
        body["test"] = _readable(test, escape_expression)
        if statement.message:
            body["message"] = _readable(statement.message, escape_message)
        return body


def _variables(assignments: Sequence[str]) -> _Mapping:
    texts = [_readable(text, escape_assignment) for text in assignments]
    let: _Mapping = {found[1]: found[2] for text in texts if (found := _ASSIGNMENT.fullmatch(text))}
    if len(let) < len(texts):
        return {"assignments": list(texts)}
    return {"let": let} if let else {}
