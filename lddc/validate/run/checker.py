"""Checking label files one after another, with each set of schemas loaded only once."""

import os
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from urllib.parse import unquote, urlsplit

from lddc.findings import Code, Finding, LddcError, Position
from lddc.pds import ImVersion
from lddc.store import SchemaFile, Store
from lddc.store.search import SUFFIXES
from lddc.validate.label import Label
from lddc.validate.loading import SchemaLoadError
from lddc.validate.parsing import RefusedXmlError
from lddc.validate.result import LabelResult
from lddc.validate.run import codes
from lddc.validate.run.choice import Choice, Chooser, Remark, Sources
from lddc.validate.run.files import LabelFile, LabelFiles, read_bytes
from lddc.validate.run.hints import Hint, hints_of
from lddc.validate.run.setup import Compiled, Setup
from lddc.validate.validator import Validator, in_order, unparsed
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
"""The codes which mean that lddc could not do the job."""

_MISMATCHES = (codes.IM_VERSION_MISMATCH.name, codes.SCHEMA_VERSION_MISMATCH.name)


class Checker:
    """One for each process. Its caches are bounded, so memory does not grow with the labels."""

    def __init__(self, setup: Setup, files: LabelFiles) -> None:
        self._setup = setup
        self._files = files
        self._store = Store(setup.schemas)
        self._choice = lru_cache(maxsize=256)(self._choose)
        self._validator = lru_cache(maxsize=32)(self._load)
        self._published = lru_cache(maxsize=256)(self._store.find)
        self._header = lru_cache(maxsize=256)(header_of)
        self._dictionaries = lru_cache(maxsize=32)(self._compile)

    def check(self, file: LabelFile) -> list[LabelResult]:
        """A result for the label as it is, or one for each IM version of the setup."""
        if file.obstacle:
            return [not_checked(file.path, file.obstacle)]
        try:
            data = read_bytes(file.path)
            versions: Sequence[ImVersion | None] = self._setup.im or [None]
            return [self._check(data, file.path, im) for im in versions]
        except OSError as error:
            return [not_checked(file.path, f"{error.filename or 'it'}: {error.strerror}")]
        except LddcError as error:
            return [not_checked(file.path, str(error))]
        except Exception as error:
            return [not_checked(file.path, f"this is a bug in lddc; please report it: {error!r}")]

    def _check(self, data: bytes, path: str, forced: ImVersion | None) -> LabelResult:
        try:
            label = Label(data, path)
        except RefusedXmlError as error:
            return unparsed(error, path, str(forced) if forced else None)
        if forced:
            label.replace_im(str(forced))
        hints = hints_of(label)
        folder = os.path.dirname(path) if any(hint.is_local for hint in hints) else None  # noqa: PTH120
        choice, key = self._choice(tuple(hints), label.im, forced, folder)
        remarks = choice.remarks
        loaded = self._validator(*key) if choice.core else None
        if isinstance(loaded, Validator):
            remarks = remarks + [
                remark
                for namespace, remark in choice.unnamed.items()
                if next(label.root.iter(f"{{{namespace}}}*"), None) is not None
            ]
            result = loaded.check(label, label.im, explained=choice.reported, core=choice.core)
        else:
            result = LabelResult(path, label.im, checked=False)
            if loaded:
                remarks = remarks + (choice.absent_imports or [_unusable(loaded)])
        if not remarks:
            return result
        places = {hint: label.position(node) for hint, node in hints.items()}
        return _with_remarks(result, [_placed(remark, label, places) for remark in remarks])

    def _choose(
        self, hints: Sequence[Hint], im: str | None, forced: ImVersion | None, folder: str | None
    ) -> tuple[Choice, tuple[frozenset[SchemaFile], frozenset[SchemaFile]]]:
        """The choice, and the key that it shares with others that come to the same schemas."""
        sources = Sources(
            partial(self._find, folder),
            self._header,
            lambda version: self._setup.builtin_core(version, self._store),
            self._dictionaries,
        )
        try:
            choice = Chooser(hints, sources).choose(im, forced)
        except SchemaLoadError as error:
            choice = Choice(remarks=[_unusable(error)])
        return choice, (frozenset(choice.xsds.values()), frozenset(choice.schematrons))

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

    def _find(self, folder: str | None, hint: Hint) -> SchemaFile | None:
        """The store's file of that name; or else, for a path, a file among the labels."""
        found = self._published(hint.location)
        if found or folder is None or not hint.is_local or not hint.name.endswith(SUFFIXES):
            return found
        try:
            path = Path(folder, unquote(urlsplit(hint.location).path))
            if not self._files.holds(path) or not path.is_file():
                return None
        except (ValueError, OSError):  # Such as a null character, or a name that is too long.
            return None
        return SchemaFile(hint.name, read_bytes(str(path)))


def not_checked(path: str, reason: str) -> LabelResult:
    """The result for a file that lddc could not work on."""
    finding = LABEL_NOT_CHECKED.at(Position(path), f"not checked: {reason}")
    return LabelResult(path, None, (finding,), checked=False)


def _by_name(files: frozenset[SchemaFile]) -> list[SchemaFile]:
    return sorted(files, key=lambda file: (file.name, file.content))


def _unusable(error: SchemaLoadError) -> Remark:
    first, *others = error.problems
    more = f" (and {len(others)} more)" if others else ""
    return Remark(codes.UNUSABLE_SCHEMA, f"a schema does not load: {first}{more}")


def _placed(remark: Remark, label: Label, places: dict[Hint, Position]) -> Finding:
    position, subject = label.position(label.root), None
    if remark.hint:
        position, subject = places.get(remark.hint, position), remark.hint.name or None
    elif remark.code is codes.IM_VERSION_MISMATCH and label.version_element is not None:
        position, subject = label.position(label.version_element), "pds:information_model_version"
    return remark.code.at(position, remark.message, help=remark.help, subject=subject)


def _with_remarks(result: LabelResult, remarks: list[Finding]) -> LabelResult:
    findings = list(result.findings)
    if any(remark.code in _MISMATCHES for remark in remarks):  # The core's own rule would echo it.
        version = "pds:information_model_version"
        findings = [f for f in findings if not (f.rule and f.subject == version)]
    checked = result.checked and all(r.code not in NOT_THE_LABELS_FAULT for r in remarks)
    return replace(result, findings=in_order([*remarks, *findings]), checked=checked)
