"""Validating labels from Python, and the parts of the compiler that validation is given.

Imports wait until they are needed, since most runs and worker processes never compile anything.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from lddc.files import paths_of
from lddc.findings import Finding, LddcError
from lddc.findings.source import one_line
from lddc.pds import ImVersion
from lddc.pds.versions import parse_versions
from lddc.store import SchemaFile, Store
from lddc.validate import Engine, LabelResult
from lddc.validate.confined import time_limit, timeout_in_force
from lddc.validate.run import Compiled, Pair, Setup, Validation, parse_levels

if TYPE_CHECKING:
    from lddc.read import Project

_Path = str | PathLike[str]


def validate_labels(
    *paths: _Path,
    dictionaries: Iterable[_Path] = (),
    im: Iterable[str] = (),
    dependencies: Iterable[_Path] = (),
    schemas: Iterable[_Path] = (),
    engine: Engine = "auto",
    jobs: int | None = 1,
    xsds: Iterable[_Path] = (),
    schematrons: Iterable[_Path] = (),
    exclude: Iterable[str] = (),
    levels: Mapping[str, str] | None = None,
    timeout: float | None = None,
) -> Iterator[LabelResult]:
    """A result for each label in some files and folders, in the order of `lddc validate`.

    `jobs` is the number of processes; None means all cores, if there are enough labels. Raises
    `LddcError` if there is no label, or if one of the `dictionaries` has errors. Warnings that
    concern no label, such as that of a file which was skipped, go to the logger `lddc`.
    """
    with time_limit(timeout):
        setup = make_setup(schemas, dictionaries, dependencies, im, engine)._replace(
            xsds=paths_of(xsds),
            schematrons=paths_of(schematrons),
            exclude=[exclude] if isinstance(exclude, str) else list(exclude),
            levels=parse_levels((levels or {}).items()),
        )
        validation = Validation(paths_of(paths), setup)
    refuse_errors(validation.findings)
    return validation.results(jobs)


def refuse_errors(errors: Sequence[Finding]) -> None:
    """Raise if the dictionaries that were given have any."""
    if errors:
        raise LddcError("\n".join(["a dictionary has errors:", *map(one_line, errors)]))


def make_setup(
    schemas: Iterable[_Path],
    dictionaries: Iterable[_Path],
    dependencies: Iterable[_Path],
    im: Iterable[str],
    engine: Engine,
) -> Setup:
    """The options of a run, with the two functions that compile for it."""
    paths = paths_of(schemas), paths_of(dictionaries), paths_of(dependencies)
    return Setup(
        builtin_core, compile_pairs, *paths, parse_versions(im), engine, timeout=timeout_in_force()
    )


def builtin_core(im: ImVersion, store: Store) -> tuple[SchemaFile, SchemaFile]:
    """See `Setup.builtin_core`."""
    from lddc.emit.core import core_schemas

    core = core_schemas(im, store)
    return core.xsd, core.schematron


def compile_pairs(path: Path, deps: Sequence[Path], im: ImVersion | None, store: Store) -> Compiled:
    """See `Setup.compile`."""
    from lddc.read import read_project

    return pairs_of(read_project(path, deps), im, store)


def pairs_of(project: "Project", im: ImVersion | None, store: Store) -> Compiled:
    """The schemas of a project for an IM version, or else for its newest."""
    from lddc.compiler import compile_project

    compilation = compile_project(project, [im] if im else sorted(project.versions)[-1:], store)
    stack = [each for build in compilation.builds for each in build.stack]
    return Compiled(
        [Pair(each.dictionary.namespace.uri, each.xsd, each.schematron) for each in stack],
        [finding for finding in compilation.findings if finding.severity == "error"],
    )
