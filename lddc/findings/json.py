"""One JSON object. Cases come first, a line each, so that they need not be kept.

Other findings come after them, and wait in a temporary file if there are many.
"""

import json
import shutil
from collections.abc import Sequence
from tempfile import SpooledTemporaryFile
from textwrap import indent
from typing import TextIO

from lddc.findings.record import Finding
from lddc.findings.report import Case, Report


class Printer(Report):
    """`--format json`. The output is ASCII, so it means the same under any locale."""

    is_for_people = False

    def __init__(self, stream: TextIO, title: str, cases: str | None) -> None:
        super().__init__(stream, title, cases)
        self._kept = SpooledTemporaryFile(max_size=1 << 18, mode="w+", encoding="ascii")  # noqa: SIM115
        self._started = False

    def case(self, case: Case) -> None:
        before = "," if self._started else f'{{"{self.cases_key}": ['
        text = f"{before}\n  {json.dumps(case.json)}"
        self._started = True
        self.stream.write(text)

    def _findings(self, findings: Sequence[Finding]) -> None:
        for finding in findings:
            before = ",\n" if self._kept.tell() else "\n"
            self._kept.write(before + indent(json.dumps(finding.to_json(), indent=1), "  "))

    def _finish(self, failure: Finding | None) -> None:
        self._findings([failure] if failure else [])
        if self._started:
            self.stream.write("\n ],")
        else:
            self.stream.write(f'{{\n "{self.cases_key}": [],' if self.cases_key else "{")
        self.stream.write('\n "findings": [')
        with self._kept as kept:
            end = "\n ]" if kept.tell() else "]"
            kept.seek(0)
            shutil.copyfileobj(kept, self.stream)
        rest = "," + json.dumps(self.keys, indent=1).removeprefix("{") if self.keys else "\n}"
        self.stream.write(f"{end}{rest}\n")
