"""The table of core facts that ships with lddc.

One line holds one fact and the run of IM versions in which it is true:
`[first code, last code, kind, name, value]`. `python -m lddc.pds FOLDER` makes the table again.
"""

import json
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from lddc.pds.core import Core
from lddc.pds.derive import KINDS
from lddc.pds.versions import ImVersion

TABLE = Path(__file__).with_name("core_facts.json")


@cache
def _table() -> Any:
    return json.loads(TABLE.read_bytes())


@cache
def builtin_versions() -> tuple[ImVersion, ...]:
    """The IM versions that need no official files, oldest first."""
    return tuple(ImVersion.parse(code) for code in _table()["versions"])


@cache
def builtin_core(im: ImVersion) -> Core:
    """The core of one of the `builtin_versions`."""
    if im not in builtin_versions():
        raise KeyError(im)
    code = im.code
    facts: dict[str, dict[str, Any]] = {kind: {} for kind in KINDS}
    for first, last, kind, name, value in _table()["facts"]:
        if first <= code <= last:
            facts[kind][name] = value
    return Core(im, facts)


def tabulate(cores: Sequence[Core]) -> str:
    """The text of the table for these cores."""
    cores = sorted(cores, key=lambda core: core.im)
    rows: list[list[Any]] = []
    running: dict[tuple[str, str], list[Any]] = {}
    for core in cores:
        earlier, running = running, {}
        for kind in KINDS:
            for name, value in core.facts[kind].items():
                row = earlier.get((kind, name))
                if row is None or row[4] != value:
                    rows.append(row := [core.im.code, None, kind, name, value])
                row[1] = core.im.code
                running[kind, name] = row
    rows.sort(key=lambda row: (row[2], row[3], row[0]))
    versions = json.dumps([core.im.code for core in cores])
    lines = ",\n".join(json.dumps(row, separators=(",", ":")) for row in rows)
    return f'{{"versions": {versions},\n"facts": [\n{lines}\n]}}\n'
