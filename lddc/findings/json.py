"""One JSON object. Cases come first, a line each, so that they need not be kept."""

import json
from collections.abc import Mapping, Sequence
from typing import TextIO

from lddc.findings.record import Finding
from lddc.findings.report import Case, Report


class Printer(Report):
    """`--format json`. The output is ASCII, so it means the same under any locale."""

    is_for_people = False

    def __init__(self, stream: TextIO, title: str, cases: str | None) -> None:
        super().__init__(stream, title, cases)
        self._kept: list[Finding] = []
        self._started = False

    def case(self, case: Case) -> None:
        before = "," if self._started else f'{{"{self.cases_key}": ['
        text = f"{before}\n  {json.dumps(case.json)}"
        self._started = True
        self.stream.write(text)

    def _findings(self, findings: Sequence[Finding]) -> None:
        self._kept += findings

    def _finish(
        self, lines: Sequence[str], keys: Mapping[str, object], failure: Finding | None
    ) -> None:
        findings = [*self._kept, failure] if failure else self._kept
        rest = {"findings": [finding.to_json() for finding in findings], **keys}
        if self._started:
            self.stream.write("\n ]," + json.dumps(rest, indent=1).removeprefix("{") + "\n")
        else:
            empty: dict[str, object] = {self.cases_key: []} if self.cases_key else {}
            self.stream.write(json.dumps(empty | rest, indent=1) + "\n")
