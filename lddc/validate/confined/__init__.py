"""Running strangers' rules in a child process, where they can be stopped."""

from lddc.validate.confined.limits import (
    Deadline,
    StoppedError,
    checked_timeout,
    time_limit,
    timeout_in_force,
)
from lddc.validate.confined.parent import Confined, Session

__all__ = [
    "Confined",
    "Deadline",
    "Session",
    "StoppedError",
    "checked_timeout",
    "time_limit",
    "timeout_in_force",
]
