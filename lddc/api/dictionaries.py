"""Reading, checking and building a dictionary from Python."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from lddc.compiler import Compilation, compile_project, load_project
from lddc.files import paths_of
from lddc.findings import Finding, LddcError, has_errors
from lddc.findings.source import one_line
from lddc.model import Dictionary
from lddc.read import read_project
from lddc.read.project import project_of
from lddc.store import Store

_Path = str | PathLike[str]


@dataclass(frozen=True)
class BuildResult:
    """What `lddc build` reports."""

    findings: tuple[Finding, ...]
    files: Mapping[str, bytes]
    """By path, such as `1.26.0.0/PDS4_DUST_1Q00_1000.xsd`. There are none after an error."""

    @property
    def ok(self) -> bool:
        """Whether no finding is an error."""
        return not has_errors(self.findings)


def read_dictionary(path: _Path) -> Dictionary:
    """The model of a source file, a published XSD or a dictionary folder, with its parts merged.

    Raises `LddcError`, listing the errors, if it cannot be read whole.
    """
    project = load_project(Path(path), (), Store())
    errors = [one_line(each) for each in project.findings if each.severity == "error"]
    if errors or project.source is None:
        raise LddcError("\n".join([f"{path} cannot be read:", *errors]))
    return project.source.dictionary


def build_dictionary(
    source: _Path | Dictionary = ".",
    output: _Path | None = None,
    *,
    im: Iterable[str] = (),
    dependencies: Iterable[_Path] = (),
    schemas: Iterable[_Path] = (),
) -> BuildResult:
    """Compile a dictionary and its dependencies, and write the files under `output` if given."""
    compilation = _compile(source, im, dependencies, schemas, style=False)
    files = compilation.files()
    if output is not None:
        compilation.write(Path(output))
    return BuildResult(compilation.findings, files)


def check_dictionary(
    source: _Path | Dictionary = ".",
    *,
    im: Iterable[str] = (),
    dependencies: Iterable[_Path] = (),
    schemas: Iterable[_Path] = (),
) -> tuple[Finding, ...]:
    """The errors, warnings and notes that `lddc check` reports."""
    return _compile(source, im, dependencies, schemas, style=True).findings


def _compile(
    source: _Path | Dictionary,
    im: Iterable[str],
    dependencies: Iterable[_Path],
    schemas: Iterable[_Path],
    *,
    style: bool,
) -> Compilation:
    extra = paths_of(dependencies)
    if isinstance(source, Dictionary):
        project = project_of(source, extra)
    else:
        project = read_project(Path(source), extra)
    return compile_project(project, im, Store(paths_of(schemas)), style=style)
