"""Where an Ingest_LDD that lddc writes breaks the core dictionary, told by the core's facts."""

from collections.abc import Iterator, Mapping

from lxml import etree

from lddc.findings import Code, Finding, Position
from lddc.pds import CORE_URI, Core
from lddc.resolve import Member, Wildcard, members_of
from lddc.resolve.core_view import view_of
from lddc.values import space_of

INVALID_INGEST = Code(
    "invalid-ingest-ldd",
    "warning",
    "The XML that was written says all that the source does, but is not a valid Ingest_LDD.",
    "The core dictionary limits most text to 255 ASCII characters, wants each local_identifier to"
    " be a distinct XML name, and each class to have a member. lddc reads such a file, but a PDS4"
    " validator refuses it. Nothing is cut or replaced to make it fit.",
    "a value_meaning with a degree sign, or a rule_context of 300 characters",
)

_Problem = tuple[etree._Element, str, str]
_REFERENCE_TYPES = {"DD_Attribute": "attribute", "DD_Class": "class"}


def report_invalid(
    root: etree._Element,
    places: Mapping[etree._Element, Position],
    core: Core,
    findings: list[Finding],
) -> None:
    """Report each fault at the place in the source that its element came from."""
    for element, message, advice in _Inspector(core).inspect(root):
        findings.append(INVALID_INGEST.at(places[element], message, help=advice))


def _tag(element: etree._Element) -> str:
    return etree.QName(element).localname


class _Inspector:
    def __init__(self, core: Core) -> None:
        self.core = core
        self.view = view_of(core)
        self.identifiers: set[str] = set()

    def inspect(self, parent: etree._Element) -> Iterator[_Problem]:
        name, tags = _tag(parent), [_tag(child) for child in parent]
        holder = self.view.classes[f"pds:{name}"]
        for particle in holder.content:
            assert not isinstance(particle, Wildcard)
            options = [member.name for member in members_of([particle])]
            found, what = sum(tag in options for tag in tags), " or ".join(options)
            if found < particle.minimum:
                yield parent, f"{name} needs a {what}", "add one"
            elif particle.maximum is not None and found > particle.maximum:
                yield parent, f"{name} may hold only one {what}", "keep one"
        members = {member.name: member for member in holder.members}
        for child, tag in zip(parent, tags, strict=True):
            if tag not in members:
                message = f"{name} has no {tag} in IM {self.core.im}"
                advice = "remove it, or choose another IM version"
                if (tag, child.text) == ("rule_role", "Warning"):
                    advice += "; LDDTool would make it an error, unlike warning: true in YAML"
                yield child, message, advice
            elif members[tag].kind == "class":
                yield from self.inspect(child)
            else:
                problems = self.text_problems(members[tag], child.text or "")
                yield from ((child, *problem) for problem in problems)
        if "specified_unit_id" in tags and "unit_of_measure_type" not in tags:
            yield parent, "a specified unit needs a unit type", "add the unit type"
        for given in parent.iterfind("Internal_Reference/reference_type", {"": CORE_URI}):
            allowed = [f"{_REFERENCE_TYPES[name]}_to_{kind}" for kind in ("document", "image")]
            if given.text not in allowed:
                message = f"reference_type cannot be '{given.text}' here"
                yield given, message, f"write {' or '.join(allowed)}"

    def text_problems(self, member: Member, text: str) -> Iterator[tuple[str, str]]:
        space, tag = space_of(self.view.attributes[member.target], self.core), member.name
        if "maximum_length" in space.violations(text):
            length = len(text if space.builtin == "string" else " ".join(text.split()))
            advice = "shorten it"
            advice += ", or split the rule" if tag.startswith("rule_") else ""
            yield f"{tag} has {length} characters, but may have {space.lengths[1]}", advice
        if space.data_type.startswith("ASCII_") and not text.isascii():
            odd = next(character for character in text if not character.isascii())
            yield f"{tag} must be ASCII, but holds '{odd}' (U+{ord(odd):04X})", "spell it in ASCII"
        elif member.values and text not in member.values:
            yield f"{tag} cannot be '{text}'", f"write one of {', '.join(member.values)}"
        elif space.builtin == "ID":
            if not space.has_form(text):
                yield f"'{text}' is not an XML name", "use letters, digits, _, - and dots"
            elif text in self.identifiers:
                yield f"the {tag} '{text}' is used twice", "give one of them another identifier"
            self.identifiers.add(text)
        elif not space.has_form(text):
            yield f"{tag} '{text}' is not an {space.data_type}", f"see {space.data_type} in PDS4"
