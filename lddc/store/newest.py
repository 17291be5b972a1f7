"""Finding out at which URLs a namespace's dictionary is published for an IM version."""

import re
from contextlib import suppress
from urllib.parse import urljoin

from lddc.findings import LddcError
from lddc.pds import ImVersion, namespace_for
from lddc.pds.registry import REGISTRY
from lddc.pds.versions import version_parts
from lddc.store.download import Downloader

_INDEX = "https://pds.nasa.gov/datastandards/dictionaries/index-{im}.shtml"


def published_xsd(wanted: str, im: ImVersion, downloader: Downloader) -> str:
    """The URL for `ID=VERSION`; for a bare `ID`, of the newest that the archive lists."""
    id, _, version = (part.strip() for part in wanted.lower().partition("="))
    if id not in REGISTRY or id == "pds":
        raise LddcError(f"'{id}' is not a registered local namespace; give its XSD with --url")
    if version and version_parts(version) is None:
        raise LddcError(f"'{version}' is not a version; write it like {id}=1.9.6.0")
    if version:
        return namespace_for(id, version).url(im, ".xsd")
    link = re.compile(rf"""href=["']([^"']*PDS4_{id}_{im.code}_([0-9A-Z]{{4}})\.xsd)["']""", re.I)
    for page in (_INDEX.format(im=im), f"{namespace_for(id).location}/"):
        with suppress(LddcError):
            base, content = downloader.get(page)
            if links := link.findall(content.decode(errors="replace")):
                return urljoin(base, max(links, key=lambda found: found[1])[0])
    raise LddcError(
        f"no list of the versions of {id} for IM {im} could be had from its archive;"
        f" name one, as in --namespace {id}=1.0.0.0"
    )
