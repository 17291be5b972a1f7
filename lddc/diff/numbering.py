"""Advice on the version number, after section 6D.3.2 of the PDS4 Standards Reference."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from lddc.diff.change import Change
from lddc.diff.compare.attribute_values import VALUES_ADDED
from lddc.findings import Code, Finding
from lddc.model import Dictionary
from lddc.pds.versions import version_parts

VERSION_WENT_BACK = Code(
    "version-went-back",
    "error",
    "The new version of a dictionary has a lower number than the old one.",
    "Tools and people take the highest number for the newest, and the file names may be those of"
    " an earlier release.",
    "ldd_version_id goes from 1.5.0.0 to 1.4.0.0",
)
VERSION_UNCHANGED = Code(
    "version-unchanged",
    "error",
    "The schemas have changed, but the version has not.",
    "Two different schemas would be published under one file name, so a label could not say"
    " which it means.",
    "a new attribute, with ldd_version_id left at 1.2.0.0",
)
VERSION_ADVICE = Code(
    "version-advice",
    "note",
    "The version has risen by less than the Standards Reference suggests.",
    "In M.n.o.p, M is for new or changed requirements, n for options, o for enumerated values and"
    " p for text. Local dictionaries may number otherwise, so this is an error only with"
    " enforce_version = true under [diff] in lddc.toml.",
    "a new optional attribute, with 1.2.0.0 going to 1.2.0.1",
)

_REASONS = ("a changed requirement", "a changed option", "a new enumerated value", "changed text")


def advised_version(old: str, changes: Sequence[Change]) -> str | None:
    """The lowest version that the changes call for; None if they call for none."""
    parts, field = version_parts(old), _field(changes)
    if parts is None or field is None:
        return None
    return ".".join(map(str, (*parts[:field], parts[field] + 1, 0, 0, 0)[:4]))


def _field(changes: Sequence[Change]) -> int | None:
    """Which of the four numbers is to rise, counted from 0."""
    return min(map(_field_of, changes), default=None)


def _field_of(change: Change) -> int:
    if change.breaking:
        return 0
    if change.effect == "documentation":
        return 3
    return 2 if change.code == VALUES_ADDED.name else 1


def version_findings(
    old: str, new: Dictionary, changes: Sequence[Change], *, enforce: bool
) -> Iterator[Finding]:
    """At most one finding, about the new version's number."""
    before, after = version_parts(old), version_parts(new.version)
    if before is None or after is None:
        return
    at, id, field = new.at("version"), new.namespace, _field(changes)
    advised = advised_version(old, changes)
    advice = f"keep {old}, or raise it"
    if field is not None:
        advice = f"for {_REASONS[field]}, Standards Reference 6D.3.2 suggests {advised}"
    if field == 0:
        advice += (
            f"; that moves the namespace, unless lddc.toml sets version under [namespace.{id}]"
        )
    if after < before:
        message = f"the version goes back from {old} to {new.version}"
        yield VERSION_WENT_BACK.at(at, message, help=advice, subject=id)
    elif after == before and any(each.effect != "documentation" for each in changes):
        message = f"the schemas have changed, but the version is still {new.version}"
        yield VERSION_UNCHANGED.at(at, message, help=advice, subject=id)
    elif field is not None and after[: field + 1] == before[: field + 1]:
        message = f"the version is {new.version}, where the changes call for {advised}"
        finding = VERSION_ADVICE.at(at, message, help=advice, subject=id)
        yield replace(finding, severity="error") if enforce else finding
