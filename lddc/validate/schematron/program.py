"""One Schematron, of which Saxon compiles only the patterns that labels turn out to need.

Compiling is most of the cost of a short run, and most patterns name elements that no label has.
Saxon still decides every verdict: a pattern is left out only where it could match no node.
"""

import threading
from collections.abc import Collection, Hashable, Sequence, Set
from functools import cache, lru_cache
from typing import NamedTuple

from lddc.store import SchemaFile
from lddc.validate.loading import SchemaLoadError, SchemaProblem
from lddc.validate.schematron.forms import Forms
from lddc.validate.schematron.needs import Needs
from lddc.validate.schematron.read import VARIABLE, Let, Schematron, expressions_of, read_schematron
from lddc.validate.schematron.saxon import compile_stylesheet
from lddc.validate.schematron.stylesheet import Stylesheet

_RUNS_FOR_A_PATTERN = 8
"""Compiling one pattern takes about as long as this many runs of a stylesheet on a label."""


class _Piece(NamedTuple):
    stylesheet: Stylesheet
    keys: frozenset[str] | None
    """If not None, it has nothing to say of a label that holds none of these names."""


class Program:
    """Raises `SchemaLoadError` if any pattern would not compile, needed or not."""

    def __init__(self, file: SchemaFile, *, trace: bool) -> None:
        self._schematron = read_schematron(file)
        _check(self._schematron, whole=False)
        self._trace = trace
        self._needs = Needs(self._schematron.patterns)
        self._unseen = self._needs.names
        self._taken: set[int] = set()
        self._pieces: tuple[_Piece, ...] = ()
        self._extra_runs = 0
        self._lock = threading.Lock()

    def stylesheets(self, names: Set[str]) -> list[Stylesheet]:
        """Stylesheets that hold, once each, every pattern for a label with these local names.

        Patterns that no earlier label needed make a new piece. Once the runs of several pieces
        have cost as much as compiling them again would, they become one.
        """
        with self._lock:
            if not self._unseen.isdisjoint(names) or not self._pieces:
                unseen = self._unseen.difference(names)
                new = self._needs.of(self._needs.names - unseen) - self._taken
                pieces = (*self._pieces, self._piece(new)) if new else self._pieces
                self._unseen, self._taken, self._pieces = unseen, self._taken | new, pieces
            if self._extra_runs > _RUNS_FOR_A_PATTERN * len(self._taken):
                self._pieces, self._extra_runs = (self._piece(self._taken),), 0
            found = [s for s, keys in self._pieces if keys is None or not keys.isdisjoint(names)]
            self._extra_runs += len(found[1:])
        return found

    def _piece(self, numbers: Set[int]) -> _Piece:
        part = _without_idle_variables(_only(self._schematron, numbers))
        compile_stylesheet(stylesheet := Stylesheet(part, trace=self._trace))
        return _Piece(stylesheet, self._needs.keys_of(numbers))


def program_of(file: SchemaFile, trace: bool) -> Program:
    """One program for each file, so that all sets of schemas share the core's."""
    loaded = _load(file, trace)
    if isinstance(loaded, Program):
        return loaded
    raise SchemaLoadError(loaded)


def load_schematron(schematrons: Sequence[SchemaFile]) -> list[SchemaProblem]:
    """Why Saxon cannot compile these Schematrons, every pattern of them; nothing if it can."""
    return list(dict.fromkeys(p for file in distinct(schematrons) for p in _problems_of(file)))


def distinct(files: Sequence[SchemaFile]) -> list[SchemaFile]:
    """Each once, wherever it lies."""
    return list(dict.fromkeys(SchemaFile(file.name, file.content) for file in files))


@lru_cache(maxsize=64)
def _problems_of(file: SchemaFile) -> tuple[SchemaProblem, ...]:
    """What Saxon says against a Schematron when it compiles every pattern."""
    try:
        _check(read_schematron(file), whole=True)
    except SchemaLoadError as error:
        return tuple(error.problems)
    return ()


@lru_cache(maxsize=96)
def _load(file: SchemaFile, trace: bool) -> Program | list[SchemaProblem]:
    try:
        return Program(file, trace=trace)
    except SchemaLoadError as error:
        return error.problems


@cache
def _sound_forms() -> set[Hashable]:
    """The forms that Saxon has compiled. It is a cache: to forget one would cost only time."""
    return set()


def _check(schematron: Schematron, *, whole: bool) -> None:
    """Have Saxon compile the patterns: all, or else one of each form that is new to it."""
    if not any(pattern.rules for pattern in schematron.patterns):
        return
    forms, sound = Forms(schematron), _sound_forms()
    examples = {forms.of_pattern(each): number for number, each in enumerate(schematron.patterns)}
    new = {number for form, number in examples.items() if form not in sound}
    if whole:
        compile_stylesheet(Stylesheet(schematron, trace=False))
    elif new or forms.of_head() not in sound:
        try:
            compile_stylesheet(Stylesheet(_only(schematron, new), trace=False))
        except SchemaLoadError as error:
            if any(problem.line for problem in error.problems):  # Others of that form fail too.
                compile_stylesheet(Stylesheet(schematron, trace=False))
            raise
    sound.update(examples, [forms.of_head()])


def _only(schematron: Schematron, numbers: Collection[int]) -> Schematron:
    """Some of the patterns. The variables of the others stay, since any pattern may use them."""
    patterns = (
        pattern if number in numbers else pattern._replace(rules=())
        for number, pattern in enumerate(schematron.patterns)
        if number in numbers or pattern.lets
    )
    return schematron._replace(patterns=tuple(patterns))


def _without_idle_variables(schematron: Schematron) -> Schematron:
    """With only those variables outside rules that a rule mentions, or one of these in turn."""
    idle = [*schematron.lets, *(let for pattern in schematron.patterns for let in pattern.lets)]
    rules = (rule for pattern in schematron.patterns if idle for rule in pattern.rules)
    users = [each for rule in rules for each in (rule.context, *expressions_of(rule.body))]
    used: set[str] = set()
    while users:
        used.update(name for each in users for name in VARIABLE.findall(each.text))
        users = [let.value for let in idle if let.name in used]
        idle = [let for let in idle if let.name not in used]

    def kept(lets: tuple[Let, ...]) -> tuple[Let, ...]:
        return tuple(let for let in lets if let.name in used)

    patterns = tuple(each._replace(lets=kept(each.lets)) for each in schematron.patterns)
    return schematron._replace(lets=kept(schematron.lets), patterns=patterns)
