"""Everything that decides how labels are checked, in a form that a worker process can be sent."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from lddc.findings import Finding, Severity
from lddc.pds import ImVersion
from lddc.store import SchemaFile, Store
from lddc.validate.loading import Engine


class Pair(NamedTuple):
    """The two schemas that were compiled for a namespace."""

    namespace: str
    xsd: SchemaFile
    schematron: SchemaFile


class Compiled(NamedTuple):
    """A dictionary compiled for one IM version: its dependencies and then itself, or its errors."""

    pairs: Sequence[Pair]
    errors: Sequence[Finding]


class Setup(NamedTuple):
    """The options of a run.

    Compiling belongs to a higher layer, so it is passed in, as two module-level functions.
    """

    builtin_core: Callable[[ImVersion, Store], tuple[SchemaFile, SchemaFile]]
    """Gives the XSD and Schematron to use for a core file that is not found."""
    compile: Callable[[Path, Sequence[Path], ImVersion | None, Store], Compiled]
    """Compiles a dictionary with some dependencies, for an IM version or its own newest."""
    schemas: Sequence[Path] = ()
    dictionaries: Sequence[Path] = ()
    dependencies: Sequence[Path] = ()
    im: Sequence[ImVersion] = ()
    """If any, each label is checked as if it were of each of these versions."""
    engine: Engine = "auto"
    xsds: Sequence[Path] = ()
    """Each is used for its namespace, whatever a label names."""
    schematrons: Sequence[Path] = ()
    exclude: Sequence[str] = ()
    levels: Sequence[tuple[str, Severity]] = ()
    """Codes of findings about hints and versions, each with the severity to give it."""
    timeout: float | None = None
    """The seconds that the rules have for each label."""
