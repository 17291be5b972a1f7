"""Reading a table that a test gives as text or as a workbook."""

import pytest
from openpyxl import Workbook

from lddc.read import read_source
from lddc.read.sheet.cells import SheetOptions


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / ("a.xlsx" if isinstance(content, Workbook) else "a.csv")
        if isinstance(content, Workbook):
            content.save(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        findings = []
        dictionary = read_source(path, findings, SheetOptions({"namespace": "lt"}, **options))
        return dictionary, [(each.code, each.cell) for each in findings]

    return read
