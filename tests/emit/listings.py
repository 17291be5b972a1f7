"""Reading the JSON and CSV listings as their users do."""

import csv
import io
import json
from datetime import datetime


def contents(data):
    (root,) = json.loads(data)
    return root["dataDictionary"]


def by_identifier(dictionary, section):
    """A section's entries by identifier, less the registration authority."""
    entries = [entry for wrapper in dictionary[section] for entry in wrapper.values()]
    found = {entry["identifier"].partition(".")[2]: entry for entry in entries}
    assert len(found) == len(entries)
    return found


def associations(holder):
    return [each["association"] for each in holder.get("associationList", ())]


def rows(data):
    return list(csv.reader(io.StringIO(data.decode(), newline=""), strict=True))


def registry_fields(data, namespace):
    """The data type of each field of a namespace, with the demands of the PDS registry's loader."""
    dictionary = contents(data)
    datetime.strptime(dictionary["Date"], "%Y-%m-%dT%H:%M:%SZ")
    assert isinstance(dictionary["IM Version"], str)
    assert isinstance(dictionary["LDD Version"], str)
    attributes = {}
    for attribute in by_identifier(dictionary, "attributeDictionary").values():
        _, _, _, own_namespace, name = attribute["identifier"].split(".")
        assert isinstance(attribute["description"], str)
        attributes[attribute["identifier"]] = own_namespace, name, attribute["dataType"]
    fields = {}
    for id, holder in by_identifier(dictionary, "classDictionary").items():
        prefix, class_name = id.split(".")
        for association in associations(holder) if prefix == namespace else ():
            for each in association["attributeId"] if association["isAttribute"] == "true" else ():
                own_namespace, name, data_type = attributes[each]
                for spelling in (own_namespace, prefix):
                    fields[f"{prefix}:{class_name}/{spelling}:{name}"] = data_type
    return fields


def dangling(dictionary):
    """The identifiers that the JSON uses and does not define."""
    sections = ("classDictionary", "attributeDictionary", "dataTypeDictionary", "UnitDictionary")
    defined = {id for section in sections for id in by_identifier(dictionary, section)}
    used = [
        next(iter(id.values())) if isinstance(id, dict) else id
        for holder in by_identifier(dictionary, "classDictionary").values()
        for association in associations(holder)
        for id in (*association.get("attributeId", ()), *association.get("classId", ()))
    ]
    for attribute in by_identifier(dictionary, "attributeDictionary").values():
        used += attribute["dataTypeId"], attribute["unitOfMeasureId"]
    return {id.partition(".")[2] for id in used if id != "null"} - defined
