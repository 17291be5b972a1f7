"""A dictionary's reference manual: a static site, or Markdown pages for Sphinx.

The pages are composed once, as the plain records of `document`; each format only prints them.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from lddc.findings import LddcError, has_errors
from lddc.manual.document import Manual
from lddc.manual.folder import replace_manual
from lddc.manual.html import html_files
from lddc.manual.inventory import Inventory
from lddc.manual.markdown import markdown_files
from lddc.manual.obstacles import obstacles_among
from lddc.manual.pages import compose
from lddc.manual.rules import Rules
from lddc.manual.site import compose_site
from lddc.resolve import ResolvedDictionary

__all__ = ["ManualFormat", "write_manual", "write_site"]

ManualFormat = Literal["html", "markdown"]

_PRINTERS = {"html": html_files, "markdown": markdown_files}


def write_manual(
    dictionary: ResolvedDictionary, folder: Path, format: ManualFormat = "html"
) -> list[Path]:
    """Write the manual in place of any earlier one, and return its files, the first page first.

    Files that lddc did not write are left alone; if one is in the way, nothing is written.
    """
    inventory = Inventory(dictionary)
    return _write([compose(inventory, Rules(inventory))], folder, format)


def write_site(
    dictionaries: Sequence[ResolvedDictionary], folder: Path, format: ManualFormat = "html"
) -> list[Path]:
    """The same for one site with a section for each dictionary, of which the core may be one."""
    obstacles = obstacles_among(dictionaries)
    if has_errors(obstacles):
        raise LddcError(obstacles[0].message)
    return _write(compose_site(dictionaries, obstacles), folder, format)


def _write(manuals: Sequence[Manual], folder: Path, format: ManualFormat) -> list[Path]:
    if format not in _PRINTERS:
        raise LddcError(f"a manual is written as {' or '.join(_PRINTERS)}, not '{format}'")
    return replace_manual(folder, _PRINTERS[format](*manuals))
