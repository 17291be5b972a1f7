"""Taking a new IM version into the cache from its official files."""

from collections.abc import Sequence
from pathlib import Path

from lxml import etree

from lddc.files import write_atomically
from lddc.findings import LddcError
from lddc.pds import ImVersion, core_namespace, derive
from lddc.store.parsing import inert_parser
from lddc.store.search import cache_folder


def add_cores(paths: Sequence[Path]) -> dict[ImVersion, list[Path]]:
    """Store each core pair under its official names, if facts can be derived from all of them.

    A path is a folder that holds `PDS4_PDS_*.xsd` files, or one file of a pair.
    """
    files: dict[Path, bytes] = {}
    added, parser = {}, inert_parser()
    parser.resolvers.add(_NothingElse())
    for pair in _pairs(paths):
        contents = [path.read_bytes() for path in pair]
        try:
            im = derive(*contents).im
            etree.XMLSchema(etree.fromstring(contents[0], parser))
        except (LddcError, etree.LxmlError) as error:
            raise LddcError(f"{pair[0]} cannot be added: {error}") from error
        stem = core_namespace(im).stem(im)
        added[im] = [cache_folder() / f"{stem}.xsd", cache_folder() / f"{stem}.sch"]
        for target, content in zip(added[im], contents, strict=True):
            if files.setdefault(target, content) != content:
                raise LddcError(f"two different copies of {target.name} were given")
    write_atomically(files)
    return dict(sorted(added.items()))


def _pairs(paths: Sequence[Path]) -> list[tuple[Path, Path]]:
    if len(paths) == 2 and sorted(path.suffix for path in paths) == [".sch", ".xsd"]:
        schematron, xsd = sorted(paths, key=lambda path: path.suffix)
        return [(xsd, schematron)]
    pairs = []
    for path in paths:
        found = sorted(path.rglob("PDS4_PDS_*.xsd")) if path.is_dir() else [path]
        if not found:
            raise LddcError(f"{path} holds no PDS4_PDS_*.xsd")
        for file in found:
            pairs.append(pair := (file.with_suffix(".xsd"), file.with_suffix(".sch")))
            if missing := next((part for part in pair if not part.is_file()), None):
                raise LddcError(f"{missing} is missing; an IM version needs its XSD and Schematron")
    return pairs


class _NothingElse(etree.Resolver):
    """The core imports nothing, so whatever a file asks for is answered with nothing."""

    def resolve(self, system_url: str, public_id: str, context: object, /) -> object:  # type: ignore[override]
        return self.resolve_string("<refused/>", context)
