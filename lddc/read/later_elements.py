"""Elements of Ingest_LDD that lddc does not know, but the core of a later IM version declares."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, fields

from lddc.findings import Code, Finding, Position
from lddc.pds import Core
from lddc.resolve.core_view import view_of

LATER_ELEMENT = Code(
    "later-element",
    "warning",
    "A source holds an element that an added core declares, but this lddc does not know.",
    "The element is passed over, so whatever LDDTool makes of it is missing from the schemas and"
    " from a converted source. Without such a core it is an error.",
    "an element that is new in an IM version added with lddc schemas add",
)


@dataclass(frozen=True, slots=True)
class _Unread(Finding):
    parent: str = ""


def unread(code: Code, at: Position, message: str, advice: str, parent: str, tag: str) -> Finding:
    """The error for an element that was passed over. It stands unless a core declares that."""
    error = code.at(at, message, help=advice, subject=tag)
    return _Unread(*(getattr(error, each.name) for each in fields(error)), parent=parent)  # type: ignore[misc]


def excuse_later_elements(
    findings: Iterable[Finding], cores: Callable[[], Iterable[Core]]
) -> Iterator[Finding]:
    """The findings, with a warning in place of the error for each element that a core declares."""
    for each in findings:
        core = None
        if isinstance(each, _Unread):
            core = next((core for core in cores() if _declares(core, each)), None)
        if core is None:
            yield each
            continue
        message = f"{each.subject} is an element of IM {core.im} that this lddc passes over"
        advice = "a later lddc may know it; until then, compare the schemas with LDDTool's"
        at = Position(each.file, each.line)
        yield LATER_ELEMENT.at(at, message, help=advice, subject=each.subject)


def _declares(core: Core, element: _Unread) -> bool:
    holder = view_of(core).classes.get(f"pds:{element.parent}") if core.official else None
    return holder is not None and any(each.name == element.subject for each in holder.members)
