"""Asking Saxon, which runs in a child process, to compile stylesheets and to apply them."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import NamedTuple

from lddc.validate.confined import Confined, Job, Session, StoppedError, time_to_load
from lddc.validate.loading import SchemaLoadError, SchemaProblem
from lddc.validate.schematron.stylesheet import Stylesheet


class Answer(NamedTuple):
    """What a stylesheet wrote for a label, or else why it did not finish."""

    output: str
    error: str | None = None
    stopped: bool = False
    """Whether it went past a limit, so that no later stylesheet was applied."""


class _Request(NamedTuple):
    stylesheets: Sequence[Stylesheet]
    label: tuple[str, str]
    seconds: float
    answers: list[Answer]


def start_saxon() -> None:
    """Let Saxon start, while the caller does something else."""
    with _saxon().session():
        pass


def compile_stylesheet(stylesheet: Stylesheet) -> None:
    """Raises `SchemaLoadError` if Saxon refuses it, or goes past a limit over it."""
    with _saxon().session() as session:
        _number(session, stylesheet)


class Batch:
    """Labels that wait for Saxon, and go to it together when the first answer is wanted.

    Saxon and Python each run much faster if they do not take turns at the processor's cache for
    every label. Each label keeps its own time limit.
    """

    def __init__(self) -> None:
        self._requests: list[_Request] = []

    def add(
        self, stylesheets: Sequence[Stylesheet], label: tuple[str, str], seconds: float
    ) -> Callable[[], list[Answer]]:
        """Takes a text and its URI. The answers end with any stylesheet that is stopped."""
        self._requests.append(request := _Request(stylesheets, label, seconds, []))
        return partial(self._answers, request)

    def _answers(self, request: _Request) -> list[Answer]:
        while not request.answers:
            waiting = [each for each in self._requests if not each.answers] or [request]
            try:
                _send(waiting)
            except Exception:
                self._requests = []  # Each now goes alone, so that only the one to blame raises.
                if len(waiting) == 1:
                    raise
        return request.answers


def _send(requests: Sequence[_Request]) -> None:
    """Fill in the answers, up to any label that is stopped. The rest need a new Saxon."""
    stop = []
    with _saxon().session() as session:
        jobs = [_job(session, each) for each in requests]
        try:
            session.work(jobs)
        except StoppedError as error:
            stop = [Answer("", str(error), stopped=True)]
    for request, job in zip(requests, jobs, strict=True):
        request.answers.extend(Answer(text, error and tidy(error)) for error, text in job.answers)
        if len(job.answers) < len(job.calls):
            request.answers.extend(stop)
            return


def _job(session: Session, request: _Request) -> Job:
    first, *others = [_number(session, each) for each in request.stylesheets]
    calls = [("transform", (first, request.label)), *(("transform", (n, None)) for n in others)]
    return Job(calls, request.seconds, [])


@lru_cache(maxsize=256)
def regex_fault(pattern: str, flags: str = "") -> str | None:
    """Why Saxon would refuse a regular expression, which it finds out only when a rule runs."""
    with _saxon().session() as session:
        try:
            error = session.ask(("try_regex", (pattern, flags)), time_to_load())
        except StoppedError as stop:
            return f"trying it {stop}"
    return tidy(error) if error else None


def tidy(reason: str) -> str:
    """One of Saxon's messages, on one line."""
    text = " ".join(reason.split()).replace("Q{http://www.w3.org/2005/xpath-functions}", "")
    return text.removesuffix(". External function calls have been disabled")


@cache
def _saxon() -> Confined:
    return Confined(Path(__file__).with_name("service.py"), "Saxon")


def _number(session: Session, stylesheet: Stylesheet) -> int:
    """The number under which this Saxon keeps a stylesheet, which it compiles if it is new."""
    if stylesheet not in session.held:
        try:
            report = session.hold(stylesheet, "compile", stylesheet.text)
        except StoppedError as error:
            problem = SchemaProblem(stylesheet.name, None, f"compiling the rules {error}")
            raise SchemaLoadError([problem]) from None
        if report:
            raise SchemaLoadError(_static_errors(report, stylesheet))
    return session.held[stylesheet]


def _static_errors(report: str, stylesheet: Stylesheet) -> Iterator[SchemaProblem]:
    """Saxon's report gives each error a heading with a line, and then an indented reason."""
    for entry in re.split(r"\n(?=\S)", report.strip()):
        heading, _, reason = entry.partition(":\n")
        if heading.startswith("Warning"):
            continue
        lines = re.findall(r"on line (\d+)", heading)
        origin = stylesheet.origin(int(lines[-1])) if lines else None
        whole = SchemaProblem(stylesheet.name, None, "")
        yield (origin or whole)._replace(message=tidy(reason or heading))
