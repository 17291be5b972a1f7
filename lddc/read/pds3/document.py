"""Reading PDS3 data dictionaries and labels as a dictionary."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from lddc import model as m
from lddc.findings import Code, Finding, Position, counted
from lddc.notation.shorthand import unused
from lddc.read.doubts import Doubts, first_spelling, with_way_out
from lddc.read.pds3 import odl
from lddc.read.pds3.elements import NULL, Definition, Element
from lddc.read.pds3.files import odl_text
from lddc.read.pds3.usage import Holder, Usage
from lddc.read.sheet import names
from lddc.read.sheet.cells import SheetOptions
from lddc.read.sheet.document import namespace_after

NOT_ODL = Code(
    "source-not-odl",
    "error",
    "A PDS3 label, or a definition in a PDS3 dictionary, cannot be read.",
    "Each statement is KEYWORD = value, text with spaces is in quotation marks, and each object"
    " ends. `lddc convert --draft` passes over such a label or definition, and says so.",
    'DESCRIPTION = "The time spent, with no closing quotation mark',
)
NOT_DEFINED = Code(
    "keyword-not-defined",
    "warning",
    "A PDS3 label uses a keyword that no PDS3 dictionary given defines.",
    "Give the master dictionary as well as the mission's. `lddc convert --draft` defines such a"
    " keyword from its values in the labels.",
    "lddc convert mission.full --used-in a.lbl, where a.lbl has START_TIME",
)
LEFT_IN_PDS3 = Code(
    "left-in-pds3",
    "note",
    "A part of a PDS3 file is not converted.",
    "The core of PDS4 has its own ways to describe files, tables and images, so pointers, record"
    " keywords and the definitions of objects are left out.",
    '^IMAGE = "A.IMG"',
)

_LARGEST_CLASS = 300


def read_pds3(
    paths: Sequence[Path], findings: list[Finding], options: SheetOptions
) -> m.Dictionary | None:
    """The keywords that the dictionaries among the files define, and that any labels use."""
    reading = _Reading(Doubts(draft=options.draft))
    for path in paths:
        reading.add(path)
    dictionary = reading.dictionary(Position(str(paths[0]), 1), options)
    findings += with_way_out(reading.doubts.findings(), NOT_ODL)
    return dictionary


class _Reading:
    def __init__(self, doubts: Doubts) -> None:
        self.doubts = doubts
        self.definitions: dict[str, Definition] = {}
        self.usage = Usage()
        self.has_dictionary = self.has_labels = self.has_faults = False

    def add(self, path: Path) -> None:
        text, file = odl_text(path), str(path)
        if odl.has_definitions(text):
            self.has_dictionary = True
            for each in odl.definitions_in(text):
                if isinstance(each, odl.OdlError):
                    self.refuse(Position(file, each.args[1]), each.args[0], "definition")
                else:
                    self.define(each, file)
            return
        self.has_labels = True
        try:
            self.usage.add(odl.label_in(text), file)
        except odl.OdlError as error:
            self.refuse(Position(file, error.args[1]), error.args[0], "label")

    def refuse(self, at: Position, message: str, what: str) -> None:
        self.has_faults = True
        advice = "write KEYWORD = value, with quotation marks around text, and end each object"
        error = NOT_ODL.at(at, f"this {what} is not read: {message}", help=advice)
        self.doubts.report(replace(error, severity="warning") if self.doubts.draft else error)
        self.doubts.remark(f"Not read: the {what} at line {at.line} of {Path(at.file).name}.")

    def define(self, block: odl.Block, file: str) -> None:
        """A later definition of a name adds its standard values, and overrides the rest."""
        given: Definition = {
            key.upper().removeprefix("ELEMENT_"): [(v.text, Position(file, v.line)) for v in values]
            for key, values in block.keywords
            if values
        }
        given |= {
            f"{key.upper()} UNIT": [(v.unit, Position(file, v.line)) for v in values]
            for key, values in block.keywords
            if key.upper() in ("MINIMUM", "MAXIMUM")
        }
        at = next((values[0][1] for values in given.values()), Position(file, 1))
        if not block.name.endswith("ELEMENT_DEFINITION"):
            message, advice = "definitions of objects are not converted", "write them as classes"
            self.doubts.report(LEFT_IN_PDS3.at(at, message, help=advice), message)
            return
        if NULL.fullmatch(name := given.get("NAME", [("", at)])[0][0].strip()):
            self.refuse(at, "it has no NAME", "definition")
            return
        known = self.definitions.setdefault(name.upper(), {})
        listed = [*known.get("STANDARD_VALUE_SET", ()), *given.pop("STANDARD_VALUE_SET", ())]
        for inner in block.blocks:
            values = (v for key, vs in inner.keywords if key.upper() == "COLUMN_VALUE" for v in vs)
            listed += ((value.text, Position(file, value.line)) for value in values)
        if known:
            message = f"{name} is defined again; this adds to its values, and overrides the rest"
            self.doubts.guess(at, message, "give the files in that order", "again")
        known |= {**given, "STANDARD_VALUE_SET": listed}

    def dictionary(self, start: Position, options: SheetOptions) -> m.Dictionary | None:
        header: dict[str, Any] = {**options.header, "format": 2, "comment": self.doubts.comment()}
        if not (keywords := self.chosen()):
            if not self.has_faults or self.doubts.draft:
                message = "there is no keyword to convert"
                advice = "give a dictionary that defines the keywords of the labels"
                self.doubts.report(NOT_ODL.at(start, message, help=advice))
            return None
        if "namespace" not in header:
            name = options.named_after or Path(start.file).name
            header["namespace"] = namespace_after(name, start, self.doubts)
        named = _attribute_names(keywords, header["namespace"])
        attributes = [self.element(key).attribute(name) for key, name in named.items()]
        whole = Holder(start, dict.fromkeys(keywords, False))
        holders = _of_modest_size(self.usage.holders if self.has_labels else {"": whole}, named)
        classes = list(_classes(holders, named, options.class_name or "Parameters"))
        origin = m.Origin(start)
        return m.Dictionary(attributes=attributes, classes=classes, origin=origin, **header)

    def chosen(self) -> list[str]:
        """The keywords to convert."""
        used, left_out = self.usage.keywords, self.usage.left_out
        if not self.has_labels:
            return list(self.definitions)
        if left_out:
            message = f"these only describe a PDS3 file, and are left out: {', '.join(left_out)}"
            self.doubts.report(LEFT_IN_PDS3.at(next(iter(left_out.values())), message))
        undefined = [each for key, each in used.items() if key not in self.definitions]
        if undefined and self.has_dictionary:
            listed = ", ".join(each.spelling for each in undefined)
            message = f"there is no definition of {counted(len(undefined), 'keyword')}: {listed}"
            advice = "add a dictionary that has them; --draft defines them from their values"
            self.doubts.report(NOT_DEFINED.at(undefined[0].at, message, help=advice))
        keep_all = self.doubts.draft or not self.has_dictionary
        return [key for key in used if keep_all or key in self.definitions]

    def element(self, key: str) -> Element:
        return Element(self.definitions.get(key, {}), self.usage.keywords.get(key), self.doubts)


def _attribute_names(keywords: Sequence[str], namespace: str) -> dict[str, str]:
    """Each keyword in lower case. It loses its prefix, unless that alone tells it from another."""
    own = f"{namespace.upper()}:"
    bare = {key: key.rpartition(":")[2] for key in keywords}
    sharing, named, taken = Counter(bare.values()), {}, set[str]()
    for key in sorted(keywords, key=lambda key: (not key.startswith(own), ":" in key)):
        if key == bare[key] and own + key in bare:
            wanted = f"pds3_{key}"
        else:
            wanted = bare[key] if key.startswith(own) or sharing[bare[key]] == 1 else key
        named[key] = unused(names.mended(wanted).lower(), taken)
        taken.add(named[key])
    return {key: named[key] for key in keywords}


def _of_modest_size(holders: Mapping[str, Holder], named: Mapping[str, str]) -> dict[str, Holder]:
    """The holders, with the keywords of a large one parted by their first letters.

    An XSD engine's time to load a class grows with the cube of its optional members.
    """
    parted = dict(holders)
    for name, holder in holders.items():
        if len(keywords := [key for key in holder.keywords if key in named]) > _LARGEST_CLASS:
            parted[name] = outer = Holder(holder.at, holders=dict(holder.holders))
            for key in sorted(keywords, key=named.__getitem__):
                letter = named[key][0].upper()
                about = f"The PDS3 keywords that start with {letter}."
                part = f"{name or 'KEYWORDS'} {letter}"
                inner = parted.setdefault(part, Holder(holder.at, about=about))
                inner.keywords[key], outer.holders[part] = holder.keywords[key], False
    return parted


def _classes(
    holders: Mapping[str, Holder], attributes: Mapping[str, str], top: str
) -> Iterator[m.Class]:
    """A class for the labels, and for each object and group that holds a chosen keyword."""
    kept = {name for name, each in holders.items() if attributes.keys() & each.keywords}
    while more := {name for name, each in holders.items() if kept & each.holders.keys()} - kept:
        kept |= more
    named = {"": names.mended(top, "Parameters")}
    for name in (name for name in holders if name and name in kept):
        wanted = names.mended(name.rpartition(":")[2].title(), "Object")
        named[name] = unused(wanted, set(named.values()))
    for name, class_name in named.items():
        holder = holders[name]
        origin = m.Origin(holder.at)
        members = (
            ("attribute_of", holder.keywords, attributes),
            ("component_of", holder.holders, named),
        )
        associations = [
            m.Association.model_validate(
                {"references": [known[key]], "reference_type": kind, "origin": origin}
                | {"minimum": 0, "maximum": None if several else 1}
            )
            for kind, held, known in members
            for key, several in held.items()
            if key in known
        ]
        yield m.Class(
            name=class_name,
            definition=holder.about or f"The keywords of {name or 'a label'} in PDS3.",
            element=not name,
            associations=associations,
            terms=[first_spelling(name, "PDS3", origin)] if name and not holder.about else [],
            origin=origin,
        )
