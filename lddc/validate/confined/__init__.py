"""Running strangers' rules in a child process, where they can be stopped."""

from lddc.validate.confined.limits import (
    StoppedError,
    checked_timeout,
    time_limit,
    time_to_load,
    timeout_in_force,
)
from lddc.validate.confined.parent import Confined, Job, Session

__all__ = [
    "Confined",
    "Job",
    "Session",
    "StoppedError",
    "checked_timeout",
    "time_limit",
    "time_to_load",
    "timeout_in_force",
]
