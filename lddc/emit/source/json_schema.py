"""The JSON Schema of YAML sources, for completion and early warnings in editors."""

import json
from inspect import cleandoc
from typing import Any

from lddc import model as m
from lddc.model.shortcuts import KINDS
from lddc.notation.vocabulary import TYPE_WORDS, UNITS
from lddc.pds import builtin_core, builtin_versions
from lddc.read.yaml.keys import FORMATS, Key, keys_of

_Schema = dict[str, Any]
# An editor takes 10 and true for a number and a flag, where lddc takes them for text.
_TEXT: _Schema = {"type": ["string", "number", "boolean"]}
_EMPTY: _Schema = {"type": "null"}
_FLAG: _Schema = {"enum": [True, False, "true", "false", "yes", "no", "Yes", "No"]}
_OCCURS: _Schema = {
    "type": ["integer", "string"],
    "minimum": 0,
    "pattern": r"^[0-9]+( *\.\. *([0-9]+|\*))?$",
    "examples": ["0..1", "1..*", "0..*"],
}
_MEMBERS = (m.Association, m.ExternalAssociation, m.ExternalClassAssociation)
_HINTS = {
    "format": "In 2, each constraint is enforced or refused. 1 means what LDDTool makes of it.",
    "units": "The units that a label may use. Limits and values are in 'unit', and are converted.",
    "deprecated": "What to tell the author of a label that still uses it.",
    "submitter": "The submitter of each attribute and class that names none. Default: full_name.",
    "members": "What the class holds, in label order: '- gain' or '- gain: 0..1'.",
    "parent": "The class that this one extends.",
    "choice": "A label has one of these.",
    "occurs": "How often the member occurs, such as 0..1 or 1..*. Default: 1.",
    "let": "Variables: each name with its XPath.",
    "warning": "A label that breaks the rule gets a warning, and stays valid.",
    "within": "The class that the rule is about, such as Exposure or pds:Time_Coordinates.",
    "together": "A label gives all of these members, or none.",
    "exactly_one": "A label gives exactly one of these members.",
    "ordered": "None of these attributes is above the next.",
    "require": "A label gives each of these members: always, or only 'when'.",
    "forbid": "A label gives none of these members: never, or not 'when'.",
    "only": "Attributes, each with the only values that it may have: always, or only 'when'.",
    "when": "Attributes with the values for which 'require', 'forbid' or 'only' applies.",
    "reference_types": "The values allowed in the class's pds.Internal_Reference.",
    "local_reference_types": "The values allowed in the class's pds.Local_Internal_Reference.",
    "message": "What to tell the author of a label that breaks the rule.",
    "identifier": "The rule's local_identifier.",
}


def emit_json_schema() -> bytes:
    """A draft 7 schema, which is what editors read best."""
    definitions: dict[str, _Schema] = {}
    _reference(m.Dictionary, definitions)
    schema = {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "lddc dictionary source",
        **definitions.pop("Dictionary"),
        "definitions": definitions,
    }
    return (json.dumps(schema, indent=2) + "\n").encode()


def _reference(model: type[m.Node], definitions: dict[str, _Schema]) -> _Schema:
    if model.__name__ not in definitions:
        definitions[model.__name__] = {}
        properties = {
            name: {
                "description": f"Ingest_LDD: {key.tag}" if key.tag else _HINTS[name],
                "anyOf": [*_forms(name, key, definitions), _EMPTY],
            }
            for name, key in keys_of(model).items()
        }
        definitions[model.__name__] = {
            "description": cleandoc(model.__doc__ or "").partition("\n")[0],
            "type": "object",
            "properties": properties,
            "additionalProperties": False,
            **_needs(model),
        }
    return {"$ref": f"#/definitions/{model.__name__}"}


def _needs(model: type[m.Node]) -> _Schema:
    if model is m.Dictionary:
        return {"required": ["format"]}
    if model is m.Association:
        return {"oneOf": [{"required": [name]} for name in ("member", "choice", "parent")]}
    if model is m.Shortcut:
        return {"required": ["within"], "oneOf": [{"required": [kind]} for kind in KINDS]}
    if model in (m.Attribute, m.Class):
        return {}
    fields = model.model_fields
    return {"required": [n for n in keys_of(model) if n in fields and fields[n].is_required()]}


def _forms(name: str, key: Key, definitions: dict[str, _Schema]) -> list[_Schema]:
    """The shapes that a key's value may have."""
    if key.kind in ("let", "when"):
        return [_mapping(_TEXT, *([_list(_TEXT)] if key.kind == "when" else []))]
    if key.kind is m.ModificationHistory:
        return _forms(name, Key("details", m.Modification, many=True), definitions)
    if key.kind == "member":
        counted = {**_mapping(_OCCURS), "minProperties": 1, "maxProperties": 1}
        forms = [_TEXT, counted, *(_reference(model, definitions) for model in _MEMBERS)]
    elif key.kind == "rule":
        forms = [_reference(model, definitions) for model in (m.Shortcut, m.Rule)]
    elif isinstance(key.kind, str):
        forms = [{"flag": _FLAG, "occurs": _OCCURS}.get(key.kind) or _text(name, key)]
    else:
        forms = [_reference(key.kind, definitions)]
        if key.kind in (m.Attribute, m.Class):
            return [_mapping(*forms, _EMPTY)]
        if key.kind is m.PermissibleValue:
            forms += [_TEXT, _mapping(_TEXT, _EMPTY)]
    return [*forms, _list(*forms)] if key.many else forms


def _text(name: str, key: Key) -> _Schema:
    if name == "format":
        return {"enum": [*map(int, FORMATS), *FORMATS]}
    if key.choices:
        return {"enum": list(key.choices)}
    # Examples complete as a list would, yet admit the types and units of later IM versions.
    examples = {
        "data_type": [*TYPE_WORDS, *builtin_core(builtin_versions()[-1]).data_types],
        "unit_type": list(UNITS),
        "specified_unit": sorted({unit for units in UNITS.values() for unit in units}),
    }
    examples["units"] = examples["specified_unit"]
    return {**_TEXT, "examples": examples[key.field]} if key.field in examples else _TEXT


def _mapping(*forms: _Schema) -> _Schema:
    return {"type": "object", "additionalProperties": {"anyOf": list(forms)}}


def _list(*forms: _Schema) -> _Schema:
    return {"type": "array", "items": {"anyOf": list(forms)}}
