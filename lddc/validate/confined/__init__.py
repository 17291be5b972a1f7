"""Running strangers' rules in a child process, where they can be stopped."""

from lddc.validate.confined.limits import (
    DEFAULT_TIMEOUT,
    MEMORY_LIMIT,
    Deadline,
    StoppedError,
    checked_timeout,
    time_limit,
)
from lddc.validate.confined.parent import Call, Confined

__all__ = [
    "DEFAULT_TIMEOUT",
    "MEMORY_LIMIT",
    "Call",
    "Confined",
    "Deadline",
    "StoppedError",
    "checked_timeout",
    "time_limit",
]
