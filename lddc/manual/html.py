"""The manual as a static site."""

import json
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

from markupsafe import Markup, escape

from lddc.manual import document as d
from lddc.manual.addresses import relative
from lddc.templating import TEMPLATES, render

_ASSETS = ("manual.css", "manual.js", "search.js")
_XML_TOKEN = re.compile(
    r"(?P<comment><!--.*?-->)|(?P<markup><[/?]?[^\s<>/]+|[/?]?>)|(?P<string>(?<==)\"[^\"]*\")",
    re.DOTALL,
)
_WORD_START = re.compile(r"(?<=[_/])(?=[^\W_])")


def html_files(*manuals: d.Manual) -> dict[str, str]:
    """The text of each file, by its path, for one manual or for a site's front and sections."""
    files = {name: text for each in manuals for name, text in _pages(each, manuals[1:])}
    for name in _ASSETS:
        files[f"assets/{name}"] = (TEMPLATES / "manual" / name).read_text(encoding="utf-8")
    files["assets/entries.js"] = _entries(manuals)
    return files


def _pages(manual: d.Manual, sections: Sequence[d.Manual]) -> Iterator[tuple[str, str]]:
    contents = [page for page in manual.pages if not page.kind]
    for page in manual.pages:
        path = f"{manual.folder}{page.address}.html"
        text = render(
            "manual/page.html.j2",
            manual=manual,
            sections=sections,
            page=page,
            path=path,
            contents=contents,
            url=partial(relative, page=page.address, extension=".html"),
            root="../" * path.count("/"),
            kind_of=_kind_of,
            tokens=_tokens,
            name=_breakable,
            lines=_lines,
        )
        yield path, text


@lru_cache(maxsize=4096)
def _breakable(name: str) -> Markup:
    """A name that may wrap after an underscore or a slash."""
    return Markup("<wbr>").join(_WORD_START.split(name))


def _lines(text: str) -> Markup:
    return Markup("<br>").join(text.split("\n")) if "\n" in text else escape(text)


def _kind_of(block: d.Block) -> str:
    return type(block).__name__


def _tokens(listing: d.Listing) -> Iterator[tuple[str | None, str]]:
    """The text in runs, each with the style that colours it, if any."""
    done = 0
    for token in _XML_TOKEN.finditer(listing.text) if listing.language == "xml" else ():
        yield None, listing.text[done : token.start()]
        yield token.lastgroup, token[0]
        done = token.end()
    yield None, listing.text[done:]


def _entries(manuals: Sequence[d.Manual]) -> str:
    """The search index is a script, since a page opened from a file may not fetch data.

    In a site, an entry ends with the prefix of its section.
    """
    rows = []
    for manual in manuals:
        section = [manual.namespace] if manual.folder else []
        for entry in (entry for page in manual.pages for entry in page.entries):
            link = manual.folder + relative(entry.link, "", ".html")
            rows.append(json.dumps([*entry._replace(link=link), *section]))
    lines = ",\n".join(rows).replace("<", "\\u003c")
    return f"window.manualEntries = [\n{lines}\n];\n"
