"""A dictionary's reference manual: a static site, or Markdown pages for Sphinx.

The pages are composed once, as the plain records of `document`; each format only prints them.
"""

from pathlib import Path
from typing import Literal

from lddc.findings import LddcError
from lddc.manual.folder import replace_manual
from lddc.manual.html import html_files
from lddc.manual.markdown import markdown_files
from lddc.manual.pages import compose
from lddc.resolve import ResolvedDictionary

__all__ = ["ManualFormat", "write_manual"]

ManualFormat = Literal["html", "markdown"]

_PRINTERS = {"html": html_files, "markdown": markdown_files}


def write_manual(
    dictionary: ResolvedDictionary, folder: Path, format: ManualFormat = "html"
) -> list[Path]:
    """Write the manual in place of any earlier one, and return its files, the first page first.

    Files that lddc did not write are left alone; if one is in the way, nothing is written.
    """
    if format not in _PRINTERS:
        raise LddcError(f"a manual is written as {' or '.join(_PRINTERS)}, not '{format}'")
    return replace_manual(folder, _PRINTERS[format](compose(dictionary)))
