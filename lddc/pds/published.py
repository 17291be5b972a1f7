"""What a source keeps of the XSD and Schematron that `lddc.published` has read it from."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from lddc.findings import Position
from lddc.pds.versions import ImVersion

Drift = Literal["wider", "narrower", "other", "none", "as meant"]
"""What the dictionary accepts, beside the published files: more, less, both, or the same.

`as meant` is less, by a value list that their source has and that LDDTool failed to enforce.
"""

Site = tuple[int, int, int]
"""The indexes of a pattern, a rule in it, and a statement in that, in a Schematron."""


class Loss(NamedTuple):
    """Something in the published files that Ingest_LDD cannot say."""

    drift: Drift
    subject: str
    """The key of the class or attribute, else the namespace id."""
    message: str
    position: Position
    digest: str = ""
    """Tells apart two things that are lost with the same message."""
    is_of_structure: bool = False
    """Whether it is about what may stand where, and not about a value."""


@dataclass(frozen=True, eq=False)
class Published:
    """The files themselves, which are what labels are checked against."""

    path: Path
    im: ImVersion | None
    """That of the core which it imports."""
    xsd: bytes
    schematron_path: Path | None
    schematron: bytes | None
    sites: tuple[tuple[Site | None, ...], ...] = ()
    """For each statement of each of the dictionary's rules, its place in the Schematron."""
    losses: tuple[Loss, ...] = ()


class Offer(NamedTuple):
    """A published XSD among a source's dependencies. The IM version decides whether it is used."""

    path: Path
    rank: int
    """How many of the dependencies that have a source come before it."""


def is_published(path: Path) -> bool:
    """Whether a path names one of the two files of a published dictionary."""
    return path.suffix.lower() in (".xsd", ".sch") and not path.is_dir()
