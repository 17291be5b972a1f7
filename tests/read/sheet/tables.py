"""Making tables for tests."""

import csv
import io

from openpyxl import Workbook


def as_csv(rows, delimiter=","):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(rows)
    return stream.getvalue()


def workbook(rows):
    book = Workbook()
    book.active.title = "Keys"
    for row in rows:
        book.active.append([None if value == "" else value for value in row])
    return book


def one_row(delimiter=",", **cells):
    cells = {"Class": "Top", "Name": "a", "Type": "real", **cells}
    return as_csv([cells.keys(), cells.values()], delimiter)
