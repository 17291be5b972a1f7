"""Building small manuals, and reading any manual as a browser or Sphinx would."""

import json
import posixpath
from urllib.parse import urlsplit

from lxml import etree, html
from markdown_it import MarkdownIt

from lddc.analysis.labels import XSI
from lddc.emit.core import core_schemas
from lddc.manual import write_manual
from lddc.manual.addresses import address
from lddc.manual.inventory import Inventory
from lddc.pds import CORE_URI
from lddc.store import SchemaFile, Store
from lddc.validate.xsd.engine import XsdEngine
from tests.sources import compiled

MARKDOWN = MarkdownIt("commonmark").enable(["table", "strikethrough"])


def built(folder, *parts, **header):
    compilation = compiled(folder, *parts, **header)
    assert compilation.ok, compilation.findings
    return compilation.builds[0]


def resolved(folder, *parts, **header):
    return built(folder, *parts, **header).dictionary


def site(folder, *parts, **header):
    """The folder of the HTML manual for these parts, with its links and examples checked."""
    build = built(folder, *parts, **header)
    write_manual(build.dictionary, folder / "site")
    assert broken_links(folder / "site") == []
    assert invalid_examples(build, folder / "site") == {}
    return folder / "site"


def page(folder, address):
    return html.fromstring((folder / f"{address}.html").read_bytes())


def text(element):
    return " ".join(element.text_content().split())


def facts(element):
    """The first list of facts in a page or a card."""
    first = element.find(".//dl")
    return {text(label): text(label.getnext()) for label in first.iter("dt")}


def rows(root, section):
    """The first line of each cell of a section's tables."""
    found = root.xpath("//section[@id=$id]//tbody/tr", id=section)
    return [[text(cell[0]) if len(cell) else "" for cell in row] for row in found]


def example(root):
    return root.xpath("string(//section[@id='example']//code)")


def entries(folder):
    script = (folder / "assets" / "entries.js").read_text(encoding="utf-8")
    return json.loads(script.partition("=")[2].rpartition(";")[0])


def broken_links(folder):
    """Links, search entries and resources that lead nowhere or outside, and repeated anchors."""
    files = {path.relative_to(folder).as_posix() for path in folder.rglob("*.*")}
    pages = {name: page(folder, name[:-5]) for name in files if name.endswith(".html")}
    anchors = {name: root.xpath("//@id") for name, root in pages.items()}
    broken = [(name, "repeats an id") for name, ids in anchors.items() if len(set(ids)) < len(ids)]
    links = [("index.html", entry[2]) for entry in entries(folder)]
    for name, root in pages.items():
        found = root.xpath("//*[not(@rel='noreferrer' or @rel='icon')]/@href | //@src")
        links += [(name, link) for link in set(found)]
    for name, link in links:
        target, fragment = _target(name, link)
        if target not in files or (fragment and fragment not in anchors[target]):
            broken.append((name, link))
    return broken


def broken_markdown_links(folder):
    files = {path.relative_to(folder).as_posix() for path in folder.rglob("*.*")}
    broken = []
    for name in (name for name in files if name.endswith(".md")):
        root = html.fromstring(MARKDOWN.render((folder / name).read_text(encoding="utf-8")))
        links = (link for link in root.xpath("//@href | //@src") if not link.startswith("http"))
        broken += [(name, link) for link in links if _target(name, link)[0] not in files]
    return broken


def _target(name, link):
    """The file and anchor that a link on a page leads to; no file if it leaves the manual."""
    parts = urlsplit(link)
    target = posixpath.normpath(posixpath.join(posixpath.dirname(name), parts.path))
    return None if parts.scheme or parts.netloc else target if parts.path else name, parts.fragment


def invalid_examples(build, folder):
    """What the XSD finds wrong in the example on each class's page, by the class's key.

    A fragment's references may lead outside it, and one that is cut short cannot be complete.
    """
    dictionary = build.dictionary
    home = dictionary.namespace.id
    uris = {each.dictionary.namespace.id: each.dictionary.namespace.uri for each in build.stack}
    uris["pds"] = CORE_URI
    declared = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in uris.items())
    keys = Inventory(dictionary).classes
    # Most classes have no global element, so each gets one.
    roots = "".join(
        (
            f'<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="x" {declared}>',
            *(f'<import namespace="{uri}"/>' for uri in uris.values()),
            *(f'<element name="{key.replace(":", ".")}" type="{key}"/>' for key in keys),
            "</schema>",
        )
    )
    xsds = [core_schemas(build.im, Store()).xsd, *(each.xsd for each in build.stack)]
    engine = XsdEngine([*xsds, SchemaFile("roots.xsd", roots.encode())], "auto")
    invalid = {}
    for key in keys:
        shown = example(page(folder, address("class", key, home)))
        (root,) = etree.fromstring(
            f'<a xmlns="{CORE_URI}" xmlns:xsi="{XSI}" {declared}>{shown}</a>'
        )
        root.tag = f"{{x}}{key.replace(':', '.')}"
        excused = ["dangling-reference", *(["incomplete"] if root.xpath("//comment()") else [])]
        faults = engine.faults(etree.fromstring(etree.tostring(root)), seconds=60)
        if found := [(f.kind, f.element.tag, f.detail) for f in faults if f.kind not in excused]:
            invalid[key] = found
    return invalid
