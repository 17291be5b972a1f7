"""An `xml_schema` collection (Standards Reference 2A.5 and 9C) with an XML catalog."""

import re
from collections.abc import Iterable, Iterator, Sequence
from hashlib import md5
from typing import NamedTuple

from lddc.compiler import Build
from lddc.emit.catalog import emit_catalog
from lddc.emit.dates import build_date, timestamp
from lddc.emit.label import emit_label
from lddc.findings import LddcError
from lddc.pds import CORE_URI, ImVersion, core_namespace
from lddc.resolve import ResolvedDictionary
from lddc.templating import render
from lddc.validate.parsing import RefusedXmlError, parse_xml

FOLDER = "xml_schema"
# Validate takes every .xml file of a collection for a label.
_CATALOG, _CATALOG_LABEL = "catalog.xcat", "schema_locations.xml"
_INVENTORY, _COLLECTION_LABEL = "collection_xml_schema.csv", "collection_xml_schema.xml"
_SCHEMA_VID = "1.0"


class Collection(NamedTuple):
    """A collection's LIDVID, and its files by their paths under the bundle's root."""

    lidvid: str
    files: dict[str, bytes]


def make_collection(builds: Sequence[Build], version: str = "1.0") -> Collection:
    """One collection for all IM versions, since a bundle may have only one.

    The dictionary's schemas are primary members. Those of its dependencies and of the core belong
    to other collections, so they are secondary.
    """
    builds = sorted(builds, key=lambda build: build.im)
    newest = builds[-1].dictionary
    lid = _collection_lid(newest)
    if not re.fullmatch(r"(0|[1-9][0-9]{0,8})\.(0|[1-9][0-9]{0,8})", version):
        raise LddcError(f"'{version}' is not the version of a collection; write it like 1.0")
    files, locations = _schema_files(builds)
    # Older cores allow no other line ending in a text product.
    files[_CATALOG] = emit_catalog(locations).replace(b"\n", b"\r\n")
    catalog_lid = f"{lid}:xml_catalog"
    primary = [f"{each.dictionary.namespace.lid(each.im)}::{_SCHEMA_VID}" for each in builds]
    files[_INVENTORY] = _inventory([*primary, f"{catalog_lid}::{version}"], _secondary(builds))
    for label, template, product, described in (
        (_CATALOG_LABEL, "catalog_label", catalog_lid, _CATALOG),
        (_COLLECTION_LABEL, "collection_label", lid, _INVENTORY),
    ):
        files[label] = _label(template, newest, product, version, described, files[described])
    return Collection(
        f"{lid}::{version}", {f"{FOLDER}/{path}": content for path, content in files.items()}
    )


def _collection_lid(dictionary: ResolvedDictionary) -> str:
    """A primary member's LID starts with its collection's, so `lid_prefix` is the collection."""
    namespace = dictionary.namespace
    if not re.fullmatch(r"urn(:[a-z0-9._-]+){4}", namespace.lid_prefix):
        raise LddcError(
            f"'{namespace.lid_prefix}' cannot be the LID of a collection; under"
            f" [namespace.{namespace.id}] in lddc.toml, set lid_prefix in lower case, like"
            " urn:nasa:pds:my_bundle:xml_schema"
        )
    return namespace.lid_prefix


def _schema_files(builds: Sequence[Build]) -> tuple[dict[str, bytes], dict[str, str]]:
    """The schemas and their labels by path, and the path of each schema by its URL."""
    files, locations = {}, {}
    for each in (each for build in builds for each in build.stack):
        dictionary, folder = each.dictionary, f"im_{each.im.code.lower()}"
        if dictionary.published:
            continue  # It is a product of its steward's, with a label of its own.
        if (label := f"{folder}/{dictionary.stem}.xml") in files:
            raise LddcError(f"two dictionaries would both be written to {label}")
        files[label] = emit_label(dictionary, each.xsd.content, each.schematron.content)
        for schema in (each.xsd, each.schematron):
            path = f"{folder}/{schema.name}"
            files[path] = schema.content
            locations[f"{dictionary.namespace.location}/{schema.name}"] = path
    return files, locations


def _secondary(builds: Sequence[Build]) -> Iterator[str]:
    """By LID alone: which version their stewards have published is not known here."""
    for build in builds:
        yield _core_lid(build.im)
        yield from map(_dependency_lid, build.dictionary.dependencies)


def _dependency_lid(dictionary: ResolvedDictionary) -> str:
    """A published pair's is in the label beside it, if that is at hand."""
    if (published := dictionary.published) is None:
        return dictionary.namespace.lid(dictionary.im)
    try:
        label = parse_xml(published.path.with_suffix(".xml").read_bytes())
        lid = label.findtext("{*}Identification_Area/{*}logical_identifier", "").strip()
    except (OSError, RefusedXmlError):
        lid = ""
    return lid or dictionary.namespace.lid(published.im or dictionary.im)


def _core_lid(im: ImVersion) -> str:
    """The cores before IM 1.16 were all published as versions of one product."""
    suffix = f"_{im}" if im >= ImVersion(1, 16, 0, 0) else ""
    return f"{core_namespace(im).lid_prefix}:pds-xml_schema{suffix}"


def _inventory(primary: Sequence[str], secondary: Iterable[str]) -> bytes:
    records = (*(f"P,{each}" for each in primary), *(f"S,{each}" for each in secondary))
    return "".join(f"{record}\r\n" for record in dict.fromkeys(records)).encode()


def _label(
    template: str, dictionary: ResolvedDictionary, lid: str, version: str, name: str, content: bytes
) -> bytes:
    im = dictionary.im
    return render(
        f"deliver/{template}.xml.j2",
        core_uri=CORE_URI,
        core_url=core_namespace(im).url(im),
        im=im,
        lid=lid,
        version=version,
        namespace=dictionary.namespace,
        created=timestamp(build_date(dictionary.source)),
        file={
            "name": name,
            "size": len(content),
            "records": content.count(b"\n"),
            "md5": md5(content, usedforsecurity=False).hexdigest(),
        },
    ).encode()
