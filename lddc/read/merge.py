"""Joining the files that share one namespace."""

from collections.abc import Sequence

from lddc.findings import Code, Finding
from lddc.model import Dictionary, ModificationHistory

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

_LISTS = (
    "external_property_maps",
    "attributes",
    "classes",
    "extended_attributes",
    "extended_classes",
    "rules",
    "property_maps",
)


def merge_parts(parts: Sequence[Dictionary], findings: list[Finding]) -> Dictionary:
    """One dictionary with the content of all parts and, as in LDDTool, the last one's header."""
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
    comments = dict.fromkeys(part.comment for part in parts if part.comment)
    content["comment"] = "\n\n".join(comments) or None
    content["modified"] = max((part.modified for part in parts if part.modified), default=None)
    details = dict.fromkeys(each for part in parts if part.history for each in part.history.details)
    content["history"] = ModificationHistory(details=tuple(details)) if details else None
    return last.model_copy(update=content)
