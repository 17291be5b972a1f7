"""Joining the files that share one namespace."""

from collections.abc import Sequence

from lddc.findings import Code, Finding
from lddc.model import Dictionary, ModificationHistory
from lddc.read.layout import LAYOUT

MIXED_NAMESPACES = Code(
    "mixed-namespaces",
    "error",
    "The sources in one folder belong to different namespaces.",
    "A folder holds one dictionary. Another one goes under src/dependencies, or is named by --dep.",
    "src/PDS4_GEOM_IngestLDD.xml beside src/PDS4_RINGS_IngestLDD.xml",
)
PARTS_DISAGREE = Code(
    "parts-disagree",
    "warning",
    "The files of one namespace give different versions or dictionary types.",
    "Both decide the names of the schemas. The last file in alphabetical order is believed.",
    "ldd_version_id 1.0.0.0 in one file and 1.1.0.0 in the other",
)
MIXED_FORMATS = Code(
    "mixed-formats",
    "error",
    "The files of one namespace define attributes or classes in different formats.",
    "Ingest_LDD and format 1 mean what LDDTool makes of them, and format 2 all that it states. A"
    " class may use what any file defines, so all must have one meaning. A file that holds only"
    " rules may be in either.",
    "src/extra.yaml with format: 2 and classes, beside src/PDS4_GEOM_IngestLDD.xml",
)
NO_ELEMENT_FLAG = Code(
    "no-element-flag",
    "warning",
    "No class of an XML source has an element_flag, so every class is taken for an element class.",
    "Such a source is older than the flag, and in the schemas that were published from it every"
    " class that is not abstract is a global element. Today's LDDTool makes none of them one."
    " One element_flag anywhere in the dictionary, true or false, makes the missing ones false.",
    "a source for IM 1.4.0.0, with no <element_flag> in any DD_Class",
)

_LISTS = [slot.field for slot in LAYOUT[Dictionary] if slot.many]


def merge_parts(parts: Sequence[Dictionary], findings: list[Finding]) -> Dictionary:
    """One dictionary with the content of all parts and, as in LDDTool, the last one's header."""
    return _with_element_classes(_joined(parts, findings), findings)


def _with_element_classes(dictionary: Dictionary, findings: list[Finding]) -> Dictionary:
    """Whether XML is older than the flag shows only in all its parts. No other form is that old."""
    classes = dictionary.classes
    is_old = all(each.origin.fields.get("element") == [] for each in classes)
    if not is_old or not (concrete := [each for each in classes if not each.abstract]):
        return dictionary
    message = "no class has an element_flag, so every class may stand directly in a label"
    advice = "write <element_flag>true</element_flag> in those that should; LDDTool now needs it"
    findings.append(NO_ELEMENT_FLAG.at(concrete[0].at(), message, help=advice))
    flagged = tuple(each.model_copy(update={"element": not each.abstract}) for each in classes)
    return dictionary.model_copy(update={"classes": flagged})


def _joined(parts: Sequence[Dictionary], findings: list[Finding]) -> Dictionary:
    last = parts[-1]
    if len(parts) == 1:
        return last
    where = last.at().file
    for part in parts:
        if part.namespace != last.namespace:
            message = f"this file defines '{part.namespace}', but {where} '{last.namespace}'"
            advice = "move the dependency under src/dependencies/NAME/src/"
            findings.append(MIXED_NAMESPACES.at(part.at("namespace"), message, help=advice))
            continue
        for field in ("version", "type"):
            if (own := getattr(part, field)) != (used := getattr(last, field)):
                message = f"this file gives the {field} {own}, but {used} from {where} is used"
                advice = f"write {used} in every file"
                findings.append(PARTS_DISAGREE.at(part.at(field), message, help=advice))
    content: dict[str, object] = {
        field: tuple(item for part in parts for item in getattr(part, field)) for field in _LISTS
    }
    defining = [part for part in parts if part.definitions] or [last]
    content["format"] = newest = max(part.format for part in defining)
    for part in (part for part in defining if part.format != newest):
        other = next(each for each in defining if each.format == newest).at().file
        message = f"this file has the meaning of format {part.format}, but {other} of {newest}"
        advice = "give each the same format; lddc convert makes YAML of an XML file"
        findings.append(MIXED_FORMATS.at(part.at("format"), message, help=advice))
    comments = dict.fromkeys(part.comment for part in parts if part.comment)
    content["comment"] = "\n\n".join(comments) or None
    content["modified"] = max((part.modified for part in parts if part.modified), default=None)
    details = dict.fromkeys(each for part in parts if part.history for each in part.history.details)
    content["history"] = ModificationHistory(details=tuple(details)) if details else None
    return last.model_copy(update=content)
