"""The keys of YAML sources. They are the models' field names, but for the changes made here.

Files in each format must open for ever: a key may be added, but never removed or given another
meaning or default.
"""

from collections.abc import Mapping
from functools import cache
from typing import Literal, NamedTuple

from lddc import model as m
from lddc.model.shortcuts import KINDS
from lddc.read.layout import LAYOUT

FORMATS = ("1", "2")
"""They have the same keys, but for those that only 2 can enforce."""


class Key(NamedTuple):
    """One key of a mapping, and the field that it fills."""

    field: str
    kind: type[m.Node] | Literal["text", "flag", "occurs", "member", "rule", "let", "when"] = "text"
    many: bool = False
    """It takes a list; one item may stand without one."""
    choices: tuple[str, ...] = ()
    tag: str = ""
    """The element of Ingest_LDD that it stands for."""


HEADER = ("namespace", "name", "version", "type", "full_name", "steward", "submitter", "modified")
"""What a part of a dictionary may leave to another part."""
_RENAMED: Mapping[type[m.Node], Mapping[str, str]] = {
    m.ValueDomain: {"data_type": "type", "specified_unit": "unit"},
    m.Association: {"references": "member"},
    m.Class: {"associations": "members"},
}


@cache
def keys_of(model: type[m.Node]) -> Mapping[str, Key]:
    """The keys of the mapping that stands for a model."""
    keys: dict[str, Key] = {}
    for slot in LAYOUT.get(model, ()):
        name = _RENAMED.get(model, {}).get(slot.field, slot.field)
        if slot.kind == "count" or slot.kind == "limit":
            keys["occurs"] = Key("occurs", "occurs")
        else:
            keys[name] = Key(slot.field, slot.kind, slot.many, slot.choices, slot.tag)
    if model in (m.Attribute, m.Class, m.PermissibleValue):
        keys["deprecated"] = Key("deprecated")
    if model is m.ValueDomain:
        keys["units"] = Key("units", many=True)
    elif model is m.Dictionary:
        keys |= {name: Key(name) for name in ("format", "submitter")}
        keys["rules"] = Key("rules", "rule", many=True, tag="DD_Rule")
    elif model is m.Attribute:
        del keys["domain"]
        keys |= keys_of(m.ValueDomain)
    elif model is m.Class:
        keys |= {"parent": Key("parent"), "members": Key("associations", "member", many=True)}
    elif model is m.Association:
        keys |= {"choice": Key("choice", many=True), "parent": Key("parent", many=True)}
    elif model is m.RuleStatement:
        keys["warning"] = Key("warning", "flag")
    elif model is m.Rule:
        keys |= {"let": Key("let", "let"), **keys_of(m.RuleStatement)}
    elif model is m.Shortcut:
        keys |= {name: Key(name) for name in ("within", "message", "identifier")}
        keys |= {kind: Key(kind, many=True) for kind in KINDS}
        keys |= {name: Key(name, "when") for name in ("only", "when")}
        keys["warning"] = Key("warning", "flag")
    return keys
