"""Checking label files one after another, with each set of schemas loaded only once."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

from lddc.findings import Code, LddcError, Position, has_errors
from lddc.pds import CORE_URI, ImVersion
from lddc.store import SchemaFile, Store
from lddc.validate.confined import time_limit
from lddc.validate.label import Label, split_name
from lddc.validate.loading import SchemaLoadError
from lddc.validate.parsing import RefusedXmlError
from lddc.validate.result import LabelResult
from lddc.validate.run import codes
from lddc.validate.run.batches import Pending
from lddc.validate.run.choice import Choice, Chooser, Sources
from lddc.validate.run.files import LabelFile, LabelFiles, read_bytes
from lddc.validate.run.finder import Finder
from lddc.validate.run.given import read_given
from lddc.validate.run.hints import CORE_FAMILY, Hint, family, hints_of, uses
from lddc.validate.run.remarks import Remark, with_remarks
from lddc.validate.run.setup import Compiled, Setup
from lddc.validate.run.strangers import refused_stranger, stranger
from lddc.validate.schematron.saxon import Batch
from lddc.validate.validator import Validator, unparsed
from lddc.validate.xsd.documents import header_of

LABEL_NOT_CHECKED = Code(
    "label-not-checked",
    "error",
    "A label could not be read, or checking it crashed.",
    "The other labels of the run are not affected. A link is followed only within the folders "
    "given. A crash is a bug in lddc, or means that the machine ran out of memory.",
    "a label whose permissions forbid reading it",
)
NOT_THE_LABELS_FAULT = frozenset(
    code.name for code in (LABEL_NOT_CHECKED, codes.SCHEMA_NOT_FOUND, codes.UNUSABLE_SCHEMA)
)
"""The codes which mean that lddc could not do the job, if they are errors."""


class _Plan(NamedTuple):
    """A choice, and what follows from it for each label."""

    choice: Choice
    key: tuple[frozenset[SchemaFile], frozenset[SchemaFile]]
    """Shared with the other choices that come to the same schemas, wherever their files lie."""
    names: tuple[str, ...]


class Checker:
    """One for each process. Its caches are bounded, so memory does not grow with the labels."""

    def __init__(self, setup: Setup, files: LabelFiles) -> None:
        self._setup = setup
        self._files = files
        self._store = Store(setup.schemas)
        self._levels = dict(setup.levels)
        self._plan = lru_cache(maxsize=256)(self._choose)
        self._validator = lru_cache(maxsize=24)(self._load)
        self._sources = Sources(
            Finder(self._store, files, setup.xsds).find,
            lru_cache(maxsize=256)(header_of),
            lambda version: setup.builtin_core(version, self._store),
            lru_cache(maxsize=32)(self._compile),
            read_given(setup.xsds, setup.schematrons),
        )

    def start(self, file: LabelFile, batch: Batch) -> Pending:
        """Begin on a label as it is, or on each IM version of the setup."""
        if file.obstacle:
            return _failed(file.path, file.obstacle)
        try:
            data = read_bytes(file.path)
        except OSError as error:
            return _failed(file.path, reason_of(error))
        return self.start_bytes(data, file.path, batch, may_skip=True)

    def start_bytes(
        self, data: bytes, path: str, batch: Batch, *, may_skip: bool = False
    ) -> Pending:
        """The same for a label in memory. With `may_skip`, it may turn out to be no label."""
        versions: Sequence[ImVersion | None] = self._setup.im or [None]
        size = len(data) * len(versions)
        try:
            with time_limit(self._setup.timeout):
                begun = [self._start(data, path, im, may_skip, batch) for im in versions]
        except Exception as error:
            return _failed(path, reason_of(error), size)  # The batch may have its copy.

        def finish() -> list[LabelResult]:
            try:
                with time_limit(self._setup.timeout):
                    return [each() for each in begun]
            except Exception as error:
                return [not_checked(path, reason_of(error))]

        return Pending(finish, size)

    def _start(
        self, data: bytes, path: str, forced: ImVersion | None, may_skip: bool, batch: Batch
    ) -> Callable[[], LabelResult]:
        parsed: Label | LabelResult
        try:
            parsed = Label(data, path)
            warning = stranger(parsed.root, path)
        except RefusedXmlError as error:
            # The error itself would keep this frame, and so the data, in a cycle.
            parsed = unparsed(error, path, str(forced) if forced else None)
            warning = refused_stranger(data, path) if error.unsafe else None
        if warning and may_skip and not self._files.is_named(path):
            return partial(LabelResult, path, None, checked=False, asides=(warning,), skipped=True)
        if isinstance(parsed, Label):
            return self._start_label(parsed, forced, batch)
        return lambda: parsed

    def _start_label(
        self, label: Label, forced: ImVersion | None, batch: Batch
    ) -> Callable[[], LabelResult]:
        if forced:
            label.replace_im(str(forced))
        hints = hints_of(label)
        plan, loaded = self._prepare(label, list(hints), forced)
        remarks = []
        if isinstance(loaded, Remark):  # The XSD at fault may be one that the label does not need.
            idle = [h for h in hints if h.namespace not in (None, CORE_URI)]
            idle = [h for h in idle if h.namespace and h.location and not uses(label, h.namespace)]
            lesser, retried = self._prepare(label, [h for h in hints if h not in idle], forced)
            if isinstance(retried, Validator):
                remarks = [loaded._replace(namespaces=tuple(str(h.namespace) for h in idle))]
                plan, loaded = lesser, retried
        choice = plan.choice
        remarks += choice.remarks
        blank = partial(LabelResult, label.file, label.im, asides=tuple(choice.shadowed))
        verdict: Callable[[], LabelResult] = partial(blank, checked=False)
        if isinstance(loaded, Validator):
            remarks += (each for uri, each in choice.unnamed.items() if uses(label, uri))
            blank = partial(blank, core=choice.core, schemas=plan.names)
            verdict = loaded.start(label, batch, blank, choice.reported)
        elif loaded:
            remarks += choice.absent_imports or [loaded]

        def finish() -> LabelResult:
            result = verdict()
            if remarks:
                result = with_remarks(result, remarks, label, hints, self._levels)
            return replace(result, checked=True) if _is_misplaced(label, result) else result

        return finish

    def _prepare(
        self, label: Label, hints: Sequence[Hint], forced: ImVersion | None
    ) -> tuple[_Plan, Validator | Remark | None]:
        """The plan, with its schemas loaded or the reason why they do not load, if it has any."""
        is_local = any(hint.is_local for hint in hints)
        folder = os.path.dirname(label.file) if is_local else None  # noqa: PTH120
        plan = self._plan(tuple(hints), label.im, forced, folder)
        if isinstance(plan, SchemaLoadError):
            return _plan(Choice()), _unusable(plan)
        loaded = self._validator(*plan.key) if plan.choice.core else None
        if isinstance(loaded, SchemaLoadError):
            return plan, next(iter(plan.choice.absent_imports), _unusable(loaded))
        return plan, loaded

    def _choose(
        self, hints: Sequence[Hint], im: str | None, forced: ImVersion | None, folder: str | None
    ) -> _Plan | SchemaLoadError:
        try:
            return _plan(Chooser(hints, folder, self._sources).choose(im, forced))
        except SchemaLoadError as error:
            return error

    def _load(
        self, xsds: frozenset[SchemaFile], schematrons: frozenset[SchemaFile]
    ) -> Validator | SchemaLoadError:
        try:
            return Validator(_by_name(xsds), _by_name(schematrons), engine=self._setup.engine)
        except SchemaLoadError as error:
            return error

    def _compile(self, im: ImVersion) -> list[Compiled]:
        setup = self._setup
        return [
            setup.compile(path, setup.dependencies, im, self._store) for path in setup.dictionaries
        ]


def not_checked(path: str, reason: str) -> LabelResult:
    """The result for a file that lddc could not work on."""
    finding = LABEL_NOT_CHECKED.at(Position(path), f"not checked: {reason}")
    return LabelResult(path, None, (finding,), checked=False)


def reason_of(error: Exception) -> str:
    """Why a label is not checked, if this was raised over it."""
    if isinstance(error, OSError):
        return f"{error.filename or 'it'}: {error.strerror}"
    if isinstance(error, LddcError):
        return str(error)
    return f"this is a bug in lddc; please report it: {error!r}"


def _is_misplaced(label: Label, result: LabelResult) -> bool:
    """Whether it is a product in another namespace than the core's, and so plainly invalid."""
    if result.checked or not has_errors(result.findings):
        return False
    namespace, name = split_name(str(label.root.tag))
    is_undone = any(each.code in NOT_THE_LABELS_FAULT for each in result.findings)
    return namespace != CORE_URI and name.startswith("Product_") and not is_undone


def _failed(path: str, reason: str, size: int = 0) -> Pending:
    return Pending(lambda: [not_checked(path, reason)], size)


def _by_name(files: frozenset[SchemaFile]) -> list[SchemaFile]:
    return sorted(files, key=lambda file: (file.name, file.content))


def _unusable(error: SchemaLoadError) -> Remark:
    first, *others = error.problems
    more = f" (and {len(others)} more)" if others else ""
    return Remark(codes.UNUSABLE_SCHEMA, f"a schema does not load: {first}{more}")


def _plan(choice: Choice) -> _Plan:
    xsds, rules = (
        frozenset(file._replace(path=None) for file in files)
        for files in (choice.xsds.values(), choice.schematrons)
    )
    names = map(_whereabouts, (*choice.xsds.values(), *choice.schematrons))
    return _Plan(choice, (xsds, rules), tuple(dict.fromkeys(names)))


def _whereabouts(file: SchemaFile) -> str:
    origin = "built in" if family(file.name) == CORE_FAMILY else "from source"
    return file.path or f"{file.name} ({origin})"
