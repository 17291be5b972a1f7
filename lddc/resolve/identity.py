"""The names under which a dictionary is published, and what its author should know of them."""

import re
from collections.abc import Iterator

from lddc import model as m
from lddc.findings import Code, Finding
from lddc.findings.advice import Advice, setting
from lddc.pds import Core, Namespace, builtin_core, builtin_versions, namespace_for
from lddc.pds.namespaces import Overrides
from lddc.pds.registry import REGISTRY
from lddc.pds.versions import version_parts

ILLEGAL_NAME = Code(
    "illegal-name",
    "error",
    "A name cannot be an XML element name, or a namespace id cannot be a prefix.",
    "Names start with a letter or an underscore, and go on with letters, digits, underscores,"
    " hyphens and dots. A namespace id has no dots, and is not pds, xs, xsi, xsl, sch or xml...",
    "<name>exposure time</name>",
)
BAD_VERSION = Code(
    "bad-version",
    "error",
    "A dictionary's version is not one to four numbers with dots between them.",
    "The version is part of the namespace URI, the file names and the LID.",
    "<ldd_version_id>v1.0-beta</ldd_version_id>",
)
VERSION_WITHOUT_CODE = Code(
    "version-without-code",
    "warning",
    "A number in a dictionary's version is above 35.",
    "File names have one character for each number: 0 to 9, then A to Z. Higher numbers are all"
    " written x, as in LDDTool, so two versions can get the same file names.",
    "<ldd_version_id>1.36.0.0</ldd_version_id>",
)
UNREGISTERED_NAMESPACE = Code(
    "unregistered-namespace",
    "note",
    "A namespace id is not in lddc's copy of the PDS registry.",
    "It gets the URI, location and LID that a NASA dictionary would. Another agency's dictionary"
    " sets its own in lddc.toml.",
    "<namespace_id>kestrel</namespace_id>",
)
NAMESPACE_CASE = Code(
    "namespace-case",
    "warning",
    "A namespace id differs from a registered one only by letter case.",
    "The id goes into the URI as it is written, so labels that use the registered namespace do"
    " not match the schemas.",
    "<namespace_id>GEOM</namespace_id>",
)
NAMESPACE_DIFFERS = Code(
    "namespace-differs",
    "warning",
    "A registered namespace gets another URI than the registry gives it.",
    "Labels that use the registered URI do not match the schemas. Either dictionary_type is not"
    " the registry's, or the lddtool command has formed the URI as LDDTool does.",
    "<dictionary_type>Discipline</dictionary_type> with <namespace_id>orex</namespace_id>",
)
NAMESPACE_MOVED = Code(
    "namespace-moved",
    "note",
    "A dictionary's major version puts it in a namespace other than /v1.",
    "The URI ends in the first number of the version, so labels that use the earlier URI do not"
    " match the new schemas. Setting the namespace's version in lddc.toml confirms or undoes that.",
    "<ldd_version_id>2.0.0.0</ldd_version_id>",
)
AGENCY_NOT_IN_CORE = Code(
    "agency-not-in-core",
    "note",
    "The core of an IM version does not know the agency in a dictionary's LID.",
    "The schemas are sound, but the core's rules refuse the LID in the label that describes them."
    " Build for a later IM version, or set lid_prefix in lddc.toml.",
    "a KARI dictionary, whose LID starts with urn:kari:kpds, built for IM 1.16.0.0",
)


def identify(
    dictionary: m.Dictionary, core: Core, overrides: Overrides, findings: list[Finding]
) -> Namespace:
    """The dictionary's namespace."""
    id, version, at = dictionary.namespace, dictionary.version, dictionary.at("version")
    mission = dictionary.type == "Mission"
    namespace = namespace_for(id, version, mission=mission, overrides=overrides)
    advice: str | Advice
    if not re.fullmatch(r"(?!(?i:xml|(pds|xs|xsi|xsl|sch)$))[A-Za-z_][A-Za-z0-9_-]*", id):
        message = f"'{id}' cannot be the id of a local dictionary's namespace"
        advice = "write a short name of lower-case letters, digits and underscores"
        findings.append(
            ILLEGAL_NAME.at(dictionary.at("namespace"), message, help=advice, subject=id)
        )
        return namespace
    parts = version_parts(version)
    if parts is None:
        message = f"'{version}' is not a version number"
        findings.append(BAD_VERSION.at(at, message, help="write it like 1.0.0.0", subject=id))
    elif max(parts) > 35:
        message = f"{version} has no code of its own in file names"
        advice = (setting(id, "file_stem"),)
        findings.append(VERSION_WITHOUT_CODE.at(at, message, help=advice, subject=id))
    if not core.allows_lid(lid := namespace.lid(core.im)):
        first = next((im for im in builtin_versions() if builtin_core(im).allows_lid(lid)), None)
        message = (
            f"the core of IM {core.im} refuses a label whose LID starts {namespace.lid_prefix}"
        )
        advice = (setting(id, "lid_prefix"), f", or build for IM {first} or later" if first else "")
        findings.append(
            AGENCY_NOT_IN_CORE.at(dictionary.at("namespace"), message, help=advice, subject=id)
        )
    if overrides.uri:
        return namespace
    if parts and parts[0] != 1 and overrides.version is None:
        message = f"version {version} puts the dictionary in the namespace {namespace.uri}"
        stay = setting(id, "version = 1")._replace(purpose="first-version")
        advice = ("labels must use this URI; to stay at /v1, ", stay)
        findings.append(NAMESPACE_MOVED.at(at, message, help=advice, subject=id))
    if not namespace.registered:
        message = f"'{id}' is not a registered namespace; its URI will be {namespace.uri}"
        advice = (
            "register it with the PDS Engineering Node; to use another URI, ",
            setting(id, "uri"),
        )
        at = dictionary.at("namespace")
        findings.append(UNREGISTERED_NAMESPACE.at(at, message, help=advice, subject=id))
    elif id != id.lower():
        message = f"'{id}' gives the URI {namespace.uri}, which is not the registered one"
        at = dictionary.at("namespace")
        findings.append(NAMESPACE_CASE.at(at, message, help=f"write {id.lower()}", subject=id))
    else:
        findings += _unlike_the_registry(dictionary, namespace, overrides)
    return namespace


def _unlike_the_registry(
    dictionary: m.Dictionary, namespace: Namespace, overrides: Overrides
) -> Iterator[Finding]:
    id = namespace.id
    usual = namespace_for(id, namespace.version, overrides=overrides._replace(mission_step=None))
    if usual.uri == namespace.uri:
        return
    level = "Mission" if REGISTRY[id].mission else "Discipline"
    if overrides.mission_step is not None:
        message = f"LDDTool's URI for {id}, {namespace.uri}, is not the archive's, {usual.uri}"
        advice = f"for the archive's, run lddc build on a source of the type {level}"
    else:
        message = f"the type {dictionary.type} gives {namespace.uri}, but {id} has {usual.uri}"
        advice = f"make the type {level}; to keep this URI, set uri under [namespace.{id}]"
        advice += " in lddc.toml"
    yield NAMESPACE_DIFFERS.at(dictionary.at("namespace"), message, help=advice, subject=id)
