"""Validating the labels that a pipeline holds in memory."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from lxml import etree

from lddc.api.labels import make_setup, pairs_of, refuse_errors
from lddc.files import paths_of
from lddc.model import Dictionary
from lddc.pds import ImVersion
from lddc.read import Project, read_project
from lddc.read.project import project_of
from lddc.store import Store
from lddc.validate import Engine, LabelResult
from lddc.validate.confined import time_limit
from lddc.validate.run import Compiled, parse_levels
from lddc.validate.run.batches import Pending, in_batches
from lddc.validate.run.checker import Checker
from lddc.validate.run.files import LabelFiles
from lddc.validate.run.validation import dictionary_errors
from lddc.validate.schematron.saxon import Batch

if TYPE_CHECKING:
    _Label = bytes | bytearray | memoryview | str | etree._Element | etree._ElementTree

_Path = str | PathLike[str]
_DECLARED = re.compile(r"""\A(\ufeff?<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*""")


class Validator:
    """Checks any number of labels as `lddc validate` does, and loads each schema only once.

    The sources of the `dictionaries` are read now. Raises `LddcError` if one of them has errors.
    """

    def __init__(
        self,
        dictionaries: Iterable[_Path | Dictionary] | _Path | Dictionary = (),
        *,
        im: str | None = None,
        dependencies: Iterable[_Path] = (),
        schemas: Iterable[_Path] = (),
        engine: Engine = "auto",
        xsds: Iterable[_Path] = (),
        schematrons: Iterable[_Path] = (),
        levels: Mapping[str, str] | None = None,
        timeout: float | None = None,
    ) -> None:
        # Schemas are looked for later, when the pipeline may have gone to another folder.
        projects = _projects(dictionaries, [path.absolute() for path in paths_of(dependencies)])
        folders = [path.absolute() for path in paths_of(schemas)]

        def compile(path: Path, _: Sequence[Path], im: ImVersion | None, store: Store) -> Compiled:
            return pairs_of(projects[path], im, store)

        with time_limit(timeout):
            setup = make_setup(folders, projects, (), im or (), engine)._replace(
                compile=compile,
                xsds=paths_of(xsds),
                schematrons=paths_of(schematrons),
                levels=parse_levels((levels or {}).items()),
            )
            if len(setup.im) > 1:
                raise TypeError("a Validator takes one IM version; make one for each")
            refuse_errors(dictionary_errors(setup, Store(folders)))
        self._checker = Checker(setup, LabelFiles([]))

    def validate(self, label: "_Label", name: _Path = "<label>") -> LabelResult:
        """The verdict on a label's bytes, text or lxml tree. Findings give `name` as their file."""
        return next(self.validate_all([(label, name)]))

    def validate_all(self, labels: "Iterable[tuple[_Label, _Path]]") -> Iterator[LabelResult]:
        """The verdict on each label with its name, in order. It takes a few labels ahead."""
        return (result for (result,) in in_batches(labels, self._start))

    def _start(self, named: "tuple[_Label, _Path]", batch: Batch) -> Pending:
        if not isinstance(named, tuple) or len(named) != 2:
            raise TypeError("validate_all takes pairs of a label and its name")
        return self._checker.start_bytes(_as_bytes(named[0]), str(named[1]), batch)


def _projects(
    given: Iterable[_Path | Dictionary] | _Path | Dictionary, dependencies: Sequence[Path]
) -> dict[Path, Project]:
    """Each by its path, or by a name that stands for one."""
    projects = {}
    sources = [given] if isinstance(given, str | PathLike | Dictionary) else given
    for number, each in enumerate(sources, 1):
        if isinstance(each, Dictionary):
            projects[Path(f"dictionary {number}")] = project_of(each, dependencies)
        else:
            projects[Path(each)] = read_project(Path(each).absolute(), dependencies)
    return projects


def _as_bytes(label: "_Label") -> bytes:
    if isinstance(label, str):  # It is decoded already, whatever it declares.
        return _DECLARED.sub(r"\1UTF-8", label).encode(errors="surrogatepass")
    if isinstance(label, bytes | bytearray | memoryview):
        return bytes(label)
    if isinstance(label, etree._Element) and label.getparent() is None:
        # The xml-model instructions stand beside the root.
        return etree.tostring(label.getroottree())
    if isinstance(label, etree._Element | etree._ElementTree):
        return etree.tostring(label, with_tail=False)
    raise TypeError(
        f"a label is bytes, text or an lxml tree, not {type(label).__name__}; "
        "validate_labels reads files"
    )
