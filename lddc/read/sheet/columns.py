"""Choosing the columns of a table, by their headings and by their cells."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from lddc.findings import LddcError, suggest
from lddc.pds.type_names import read_type
from lddc.read.doubts import Doubts, UnclearError
from lddc.read.sheet import headings, names, numbers, units, words
from lddc.read.sheet.cells import BAD_CELL, Cell, SheetOptions, folded
from lddc.read.sheet.headings import COLUMNS, meaning_of

KINDS = {"class": "component_of", "parent": "parent_of", "attribute": "attribute_of"}
"""Under Type, these make a row a reference to something that is defined elsewhere."""

_MAY_HOLD_REMARKS = ("Class", "Unit", "Values", "Limits", "Required", "Minimum", "Maximum")


class Column(NamedTuple):
    """One column of a table, with the cells that hold anything."""

    number: int
    heading: Cell
    texts: Sequence[str]
    field: str = ""
    """The one that its heading names, if any."""
    rank: float = headings.OF_PDS3
    loose: bool = False

    @property
    def is_certain(self) -> bool:
        return self.rank < headings.LIKELY

    @property
    def title(self) -> str:
        return " ".join(self.heading.text.split()) or f"column {self.number}"

    def fitting(self, fits: Callable[[str], object]) -> int:
        return sum(bool(fits(text)) for text in self.texts)

    def mostly(self, fits: Callable[[str], object], share: float = 0.5) -> bool:
        return bool(self.texts) and self.fitting(fits) >= share * len(self.texts)


def _could_be_name(text: str) -> bool:
    bare = names.without_markup(text)
    short = len(bare.split()) < 6 and re.fullmatch(r"[^\W\d][\w .:#()\[\]-]*", bare)
    return bool(short or names.path_in(bare)) and not words.NOTHING.fullmatch(bare)


def _is_bare_name(text: str) -> bool:
    return names.is_name(names.without_markup(text))


def _is_flag(text: str) -> bool:
    try:
        words.required(text)
    except UnclearError:
        return False
    return True


def _is_list(text: str) -> bool:
    return bool(re.search(r"[;|\n]|\S, ?\S|\sor\s|\w ?= ?\w", text) or numbers.limits(text))


_FITS: Mapping[str, Callable[[str], object]] = {
    "Class": _could_be_name,
    "Name": _could_be_name,
    "Type": lambda text: read_type(text) or text.lower() == "parent",
    "Required": _is_flag,
    "Definition": lambda text: re.search(r"[^\W\d]{2}", text),
}


def choose(
    header: Sequence[Cell],
    body: Sequence[Sequence[Cell]],
    options: SheetOptions,
    doubts: Doubts,
    *,
    for_review: bool,
) -> dict[str, Column]:
    """The columns that are used, from left to right, by what they hold. The others are reported.

    Besides those of `COLUMNS` there may be an `Other name`, an `Example`, a `Kind`, which is
    headed like a type and tells keywords from sections, and to fill gaps, an `Other type` and a
    `Short definition`.
    """
    columns = []
    for index in range(max(map(len, (header, *body)))):
        cells = [row[index] for row in body if index < len(row) and row[index].text]
        heading = header[index] if index < len(header) else Cell()
        if heading.text or cells:
            heading = heading if heading.text else Cell(at=cells[0].at)
            texts = [cell.text for cell in cells]
            columns.append(Column(index + 1, heading, texts, *(meaning_of(heading.text) or ())))
    chooser = _Chooser(columns, doubts)
    chooser.take_given(options.columns)
    chooser.settle_values()
    for field in (*(field for field in COLUMNS if field != "Class"), "Other name"):
        chooser.take_best(field)
    if chooser.lacks_types():
        chooser.take_best("Example")
    chooser.take_class(only_if_certain=bool(options.class_name))
    if not for_review:
        chooser.take_by_cells(body)
    chooser.report_unused()
    taken = [(field, column) for field, column in chooser.taken.items() if column]
    return dict(sorted(taken, key=lambda each: each[1].number))


def number_of(wanted: str, header: Sequence[str]) -> int | None:
    """The number of the column that a user names by its heading, or by its number from 1."""
    for alike in (str.strip, folded):
        if alike(wanted) and alike(wanted) in (texts := [alike(each) for each in header]):
            return texts.index(alike(wanted)) + 1 if not wanted.isdecimal() else int(wanted)
    return int(wanted) if wanted.isdecimal() else None


class _Chooser:
    def __init__(self, columns: list[Column], doubts: Doubts) -> None:
        self.free = {column.number: column for column in columns}
        self.taken: dict[str, Column | None] = {}
        self.doubts = doubts

    def take(self, field: str, column: Column) -> None:
        if field not in self.taken:
            self.taken[field] = column
            self.free.pop(column.number, None)

    def rivals(self, field: str) -> list[Column]:
        """The free columns whose headings name the field, the best heading first."""
        named = (column for column in self.free.values() if column.field == field)
        return sorted(named, key=lambda column: column.rank)

    def take_given(self, given: Sequence[tuple[str, str]]) -> None:
        columns = dict(self.free)
        numbers = range(1, max(columns, default=0) + 1)
        header = [columns[number].heading.text if number in columns else "" for number in numbers]
        for field, wanted in given:
            number = number_of(wanted, header)
            if not wanted:
                self.taken[field] = None
            elif number in columns:
                self.take(field, columns[number])
            elif number is not None and number not in numbers:
                raise LddcError(f"there is no column {number}; they are 1 to {len(header)}")

    def settle_values(self) -> None:
        """`Value` may head a list, but in a table of FITS headers it is an example."""
        for column in self.rivals("Values"):
            after = self.free.get(column.number + 1)
            if after and folded(after.heading.text) == "meaning":
                self.take("Value meaning", after)
            elif folded(column.heading.text) == "value" and not self.rivals("Value meaning"):
                filled = max((len(each.texts) for each in self.rivals("Name")), default=0)
                if column.mostly(_is_list) or len(column.texts) > filled > 0:
                    message = "this column is read as the only values that a label may have"
                    advice = "call it Values to confirm that, or Example to leave it out"
                else:
                    self.take("Example", column)
                    self.free.pop(column.number, None)
                    message = "this column is read as examples, which a label need not have"
                    advice = f"if it lists the only values, give --column values={column.title}"
                self.doubts.guess(column.heading.at, message, advice, message)

    def take_best(self, field: str) -> None:
        """The best heading wins, unless a rival has over twice as many cells that can be read."""
        fits = _FITS.get(field, bool)
        rivals = [c for c in self.rivals(field) if c.is_certain or c.mostly(fits)]
        if field in self.taken or not rivals:
            return
        most = max(column.fitting(fits) for column in rivals)
        if field == "Definition" and rivals[0].rank != headings.OWN:
            rivals.sort(key=lambda column: not _is_long(column))
        able = [
            column
            for column in rivals
            if column.fitting(fits) * 2 >= most or (_is_fuller(column) and column.fitting(fits))
        ]
        # Under a heading such as Field name, phrases only describe the keywords beside them.
        is_label = field == "Name" and able[0].rank >= headings.SYNONYM and _holds_phrases(able[0])
        if is_label and able[1:] and able[1].mostly(_is_bare_name):
            self.take("Other name", able.pop(0))
        best, *others = able
        if others and best.is_certain and best.rank == others[0].rank:
            self.report_tie(field, best, others[0])
        loose = field in _MAY_HOLD_REMARKS and not best.is_certain
        self.take(field, best._replace(loose=loose))
        for column in (each for each in rivals if each is not best and each.texts):
            if field == "Type" and not column.mostly(read_type):
                self.taken.setdefault("Kind", column)
            elif field == "Type" and column.number in self.free and not column.is_certain:
                self.take("Other type", column)
            elif field == "Definition" and column.number in self.free:
                if not (best.is_certain and column.is_certain):
                    self.take("Short definition", column)
            elif field == "Name" and column.number in self.free:
                is_keyword = re.search("pds3|fits|keyword|mnemonic", folded(column.title))
                if is_keyword and column.mostly(fits):
                    self.take("Other name", column)

    def lacks_types(self) -> bool:
        """Whether an example could tell a type: there is none, or only the doubtful `time`."""
        name, typed = self.taken.get("Name"), self.taken.get("Type")
        sure = (
            typed.fitting(lambda text: read_type(text) and text.lower() != "time") if typed else 0
        )
        return name is not None and sure < len(name.texts)

    def report_tie(self, field: str, first: Column, second: Column) -> None:
        message = f"'{first.title}' and '{second.title}' could both be the {field.lower()}"
        advice = f"choose one with {_option(field, second)}, or call only one of them {field}"
        if self.doubts.draft:
            self.doubts.guess(second.heading.at, f"{message}; the first is used", advice)
        else:
            self.doubts.report(BAD_CELL.at(second.heading.at, message, help=advice))
        self.free.pop(second.number)

    def take_class(self, *, only_if_certain: bool) -> None:
        """A packet or an extension is a class only if that keeps two rows with one name apart."""
        name = self.taken.get("Name")
        keywords = [text for text in name.texts if text not in words.CARDS] if name else []
        needed = len(set(keywords)) < len(keywords) and not only_if_certain
        if needed or any(column.is_certain for column in self.rivals("Class")):
            self.take_best("Class")

    def take_by_cells(self, body: Sequence[Sequence[Cell]]) -> None:
        """Columns that no heading names. Types are plain to see; the rest only a draft guesses."""
        unknown = [c for c in self.free.values() if not c.field and len(c.texts) * 2 > len(body)]
        typed = self.taken.get("Type")
        if typed and not typed.fitting(_FITS["Type"]) and len(typed.texts) > 2:
            rival = next((c for c in unknown if c.mostly(_is_type_word, 0.8)), None)
            self.taken |= {"Kind": self.taken.pop("Type")} if rival else {}
        if len(body) > 2 or self.doubts.draft:
            self.guess("Type", [c for c in unknown if c.mostly(_is_type_word, 0.8)])
        if self.doubts.draft:
            self.guess("Unit", [c for c in self.free.values() if _holds_units(c)])
        if self.doubts.draft or "Name" not in self.taken:
            distinct = [c for c in unknown if len(set(c.texts)) * 2 > len(c.texts)]
            self.guess("Name", [c for c in distinct if c.mostly(_is_bare_name)])
        definition = self.taken.get("Definition")
        if "Definition" not in self.taken or (definition and not definition.texts):
            comment = self.taken.get("Comment")
            if comment and comment.texts:
                self.taken["Definition"] = self.taken.pop("Comment")
                message = f"no column holds definitions, so '{comment.title}' gives them"
                advice = f"to confirm that, give {_option('Definition', comment)}"
                self.doubts.guess(comment.heading.at, message, advice, message)
            elif self.doubts.draft:
                self.guess("Definition", [c for c in unknown if _holds_phrases(c)])

    def guess(self, field: str, columns: list[Column]) -> None:
        column = next((each for each in columns if each.number in self.free), None)
        if column and field not in self.taken:
            self.take(field, column)
            message = f"by its cells, {_called(column)} is read as the {field.lower()}"
            advice = f"to confirm that, give {_option(field, column)}"
            self.doubts.guess(column.heading.at, message, advice, message)

    def report_unused(self) -> None:
        unknown = []
        missing = [field for field in COLUMNS if field not in self.taken]
        for column in self.free.values():
            message = f"{_called(column)} is not used"
            if rival := self.taken.get(field := column.field):
                advice = f"'{rival.title}' is used in its place; {_option(field, column)} overrides"
            elif field == "Example":
                advice = "examples and defaults are no value list, and only tell a missing type"
            elif field and column.texts:
                advice = f"to use it, give {_option(field, column)}"
            elif not field and (close := suggest(column.heading.text, missing)):
                advice = f"did you mean {close}? Then give {_option(close, column)}"
            else:
                unknown.append(column)
                continue
            self.doubts.skip(column.heading.at, message, advice, message)
        if unknown:
            titles = ", ".join(f"'{c.title}'" if c.heading.text else c.title for c in unknown)
            message = f"these columns are not used: {titles}"
            message = message if unknown[1:] else f"{_called(unknown[0])} is not used"
            advice = "to use one, run lddc convert with --column FIELD=HEADING"
            self.doubts.skip(unknown[0].heading.at, message, advice, message)


def _is_long(column: Column) -> bool:
    return folded(column.title).startswith(("long", "full", "detailed"))


def _holds_phrases(column: Column) -> bool:
    return column.mostly(lambda text: " " in text)


def _is_fuller(column: Column) -> bool:
    """Whether it is the better one even if mostly empty, since a rival fills its gaps."""
    return _is_long(column) or headings.OF_PDS4 <= column.rank < headings.SYNONYM


def _is_type_word(text: str) -> bool:
    """Not a code such as `A1` or `F`, which any column may hold."""
    return bool(read_type(text)) and not re.fullmatch(r"(?i)[a-z][0-9]*|y/n|t/f|utc", text)


def _holds_units(column: Column) -> bool:
    """Only where no heading says otherwise. A column of capital letters may be anything."""
    is_coded = all(re.fullmatch("[A-Z]", text) for text in column.texts)
    return not column.heading.text and not is_coded and column.mostly(units.is_unit, 0.6)


def _called(column: Column) -> str:
    return f"the column '{column.title}'" if column.heading.text else column.title


def _option(field: str, column: Column) -> str:
    plain = re.fullmatch(r"[^\W\d][\w.-]*", column.heading.text)
    return f"--column {headings.field_for(field)}={plain[0] if plain else column.number}"
