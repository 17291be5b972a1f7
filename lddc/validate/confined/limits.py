"""How much time and memory the rules may take over one label."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from lddc.findings import LddcError

DEFAULT_TIMEOUT = 60.0
MEMORY_LIMIT = 2 * 2**30
"""In resident bytes, of the process that runs the rules."""
_LEAST_TO_LOAD = 10.0
_TIMEOUT = ContextVar("timeout", default=DEFAULT_TIMEOUT)


class StoppedError(LddcError):
    """Some work went past a limit, or crashed its process."""


def checked_timeout(seconds: float) -> float:
    """The seconds, if they can be a time limit. Raises `LddcError` if not."""
    if isinstance(seconds, bool) or not isinstance(seconds, int | float) or not seconds > 0:
        raise LddcError(f"the timeout must be a number of seconds above 0, not {seconds!r}")
    return seconds


@contextmanager
def time_limit(seconds: float | None) -> Iterator[None]:
    """Give this limit to every label that the thread checks meanwhile. None changes nothing."""
    token = _TIMEOUT.set(_TIMEOUT.get() if seconds is None else checked_timeout(seconds))
    try:
        yield
    finally:
        _TIMEOUT.reset(token)


def timeout_in_force() -> float:
    """The seconds that a label has now."""
    return _TIMEOUT.get()


def time_to_load() -> float:
    """Compiling can be endless too, but a short limit on labels should not cut it off."""
    return max(_TIMEOUT.get(), _LEAST_TO_LOAD)
