"""Timing whole processes beside the floor."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil

CORPUS = Path(os.environ.get("LDDC_CORPUS") or Path(__file__).parents[2] / "shared" / "corpus")
GEOM = CORPUS / "dictionaries" / "geom"
GEOM_SOURCE = GEOM / "src" / "PDS4_GEOM_IngestLDD.xml"

Command = Sequence[str | Path]
Times = Sequence[float]
"""Seconds on the clock, for each round."""

_FLOOR = """
import sys
import jinja2, pydantic
from lxml import etree
class Model(pydantic.BaseModel):
    name: str
etree.parse(sys.argv[1])
"""


class Result(NamedTuple):
    """One figure and its target, which is a ceiling unless `at_least`."""

    name: str
    value: float
    target: float
    unit: str = "x"
    detail: str = ""
    at_least: bool = False

    @property
    def met(self) -> bool:
        return self.value >= self.target if self.at_least else self.value <= self.target


def lddc(*arguments: str | Path) -> Command:
    """The command line that runs lddc."""
    return [sys.executable, "-m", "lddc", *arguments]


def floor(source: Path = GEOM_SOURCE) -> Command:
    """A process that imports lxml, Jinja2 and Pydantic, defines one model and parses a source."""
    return [sys.executable, "-c", _FLOOR, source]


def on_one_core(command: Command) -> Command:
    """The command, with all its processes kept to one core where the system can do that."""
    if not shutil.which("taskset"):
        return command
    return ["taskset", "-c", str(min(os.sched_getaffinity(0))), *command]


def peak(command: Command, statuses: Sequence[int] = (0,)) -> float:
    """The MiB of a command and all its children: the sum of the most that each was seen to hold.

    Looking takes time, so this is a run of its own.
    """
    most: dict[int, int] = {}
    with psutil.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                for each in (process, *process.children(recursive=True)):
                    most[each.pid] = max(most.get(each.pid, 0), each.memory_info().rss)
            time.sleep(0.002)
    if process.returncode not in statuses:
        raise subprocess.CalledProcessError(process.returncode, command)
    return sum(most.values()) / 2**20


def seconds(command: Command, statuses: Sequence[int] = (0,)) -> float:
    """Run a command once. It must end with one of the exit statuses given."""
    start = time.perf_counter()
    status = subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode
    if status not in statuses:
        raise subprocess.CalledProcessError(status, command)
    return time.perf_counter() - start


def compare(*commands: Command, rounds: int = 21, statuses: Sequence[int] = (0,)) -> list[Times]:
    """The times of each command. They take turns, after one round that is not counted."""
    runs = [[seconds(command, statuses) for command in commands] for _ in range(rounds + 1)]
    return list(zip(*runs[1:], strict=True))


def ratio(name: str, measured: Times, base: Times, target: float) -> Result:
    """One time as a multiple of another. It is taken within each round, since machines drift."""
    ratios = [one / other for one, other in zip(measured, base, strict=True)]
    detail = f"{median(measured):.2f} s against {median(base):.2f} s"
    spread = f"rounds from {min(ratios):.2f} to {max(ratios):.2f}"
    return Result(name, median(ratios), target, detail=f"{detail}; {spread}")
