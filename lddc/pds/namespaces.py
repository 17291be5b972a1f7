"""Namespace URIs, download locations, file names and LIDs: all are worked out here."""

from dataclasses import dataclass
from typing import NamedTuple

from lddc.pds.registry import REGISTRY, Archive
from lddc.pds.versions import ImVersion, version_code, version_parts

CORE_URI = "http://pds.nasa.gov/pds4/pds/v1"
_USUAL_STEM = "PDS4_{namespace}_{im}_{version}"


class Overrides(NamedTuple):
    """What `lddc.toml` says about a namespace, in place of the registry."""

    uri: str | None = None
    location: str | None = None
    file_stem: str | None = None
    lid_prefix: str | None = None
    version: int | None = None
    mission_step: bool | None = None
    """Whether a mission's URI has `mission/`. Only the `lddtool` command sets it, and so gets
    LDDTool's hosts too."""


@dataclass(frozen=True, slots=True)
class Namespace:
    """The names under which one version of a dictionary is published."""

    id: str
    version: str
    uri: str
    location: str
    """The URL of the folder that holds its files, with no slash at the end."""
    stem_format: str
    lid_prefix: str
    archive: Archive
    registered: bool

    @property
    def full_version(self) -> str:
        """The dictionary's version with all four numbers."""
        return ".".join(map(str, self._parts))

    @property
    def _parts(self) -> tuple[int, ...]:
        return version_parts(self.version) or (1, 0, 0, 0)

    def stem(self, im: ImVersion) -> str:
        """The name of its files without the extension."""
        code = version_code(self._parts)
        return self.stem_format.format(namespace=self.id.upper(), im=im.code, version=code)

    def url(self, im: ImVersion, extension: str = "") -> str:
        """Where one of its files, such as the `.xsd`, is published."""
        return f"{self.location}/{self.stem(im)}{extension}"

    def lid(self, im: ImVersion) -> str:
        """The logical identifier of its `Product_XML_Schema`."""
        return f"{self.lid_prefix}:{self.id.lower()}-xml_schema_{im}_{self.version}"


def namespace_for(
    id: str, version: str = "1", *, mission: bool | None = None, overrides: Overrides | None = None
) -> Namespace:
    """The names for a dictionary. An unregistered one is placed as NASA's would be.

    `mission` is what the source says; without a source, the registry is asked.
    """
    overrides = overrides or Overrides()
    entry = REGISTRY.get(id.lower())
    archive = (entry or REGISTRY["pds"]).archive
    step = overrides.mission_step
    if entry and entry.lddtool_archive:
        if step is None:
            mission = entry.mission  # The archive chose this URI; no source leads to it.
        else:
            archive = entry.lddtool_archive
    if mission is None:
        mission = entry is not None and entry.mission
    path = id.replace("_", "/") if archive.follows_psa_guide else id
    if mission and (not archive.follows_psa_guide if step is None else step):
        path = f"mission/{path}"
    major = (version_parts(version) or (1,))[0]
    path += f"/v{major if overrides.version is None else overrides.version}"
    location = overrides.location or overrides.uri or archive.location_base + path
    lid_prefix = overrides.lid_prefix or f"{archive.urn_prefix}{archive.bundle}:xml_schema"
    return Namespace(
        id=id,
        version=version,
        uri=overrides.uri or archive.namespace_base + path,
        location=location.rstrip("/"),
        stem_format=overrides.file_stem or _USUAL_STEM,
        lid_prefix=lid_prefix.rstrip(":"),
        archive=archive,
        registered=entry is not None,
    )


def core_namespace(im: ImVersion) -> Namespace:
    """The names of the core dictionary of an IM version."""
    return namespace_for("pds", str(im), overrides=Overrides(file_stem="PDS4_PDS_{im}"))
