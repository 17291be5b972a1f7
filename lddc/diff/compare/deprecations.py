"""What has become deprecated, or is so no more. Labels get a warning for it, and stay valid."""

from collections.abc import Iterator

from lddc import model as m
from lddc.diff.change import Difference, abridged
from lddc.findings import Code
from lddc.resolve import ResolvedDictionary

DEPRECATION_CHANGED = Code(
    "deprecation-changed",
    "note",
    "A class, attribute or value has become deprecated, or is so no more.",
    "A label that uses it gets a warning, and stays valid.",
    "deprecated: Use exposure_duration.",
)

_Part = m.Attribute | m.Class | m.PermissibleValue


def deprecation_differences(
    old: ResolvedDictionary, new: ResolvedDictionary
) -> Iterator[Difference]:
    """Those of the parts that both versions have."""
    before = dict(_parts(old))
    for (subject, name), part in _parts(new):
        was = before.get((subject, name), part).deprecated
        if (was or "").split() == (part.deprecated or "").split():
            continue
        text = "is no longer deprecated"
        if part.deprecated:
            how = "is deprecated in other words" if was else "is now deprecated"
            text = f"{how}: {abridged(part.deprecated)}"
        yield Difference(
            DEPRECATION_CHANGED,
            "documentation" if was and part.deprecated else "compatible",
            subject,
            f"{name} {text}",
            part.at("deprecated"),
        )


def _parts(dictionary: ResolvedDictionary) -> Iterator[tuple[tuple[str, str], _Part]]:
    """Each with its subject, and its name in a message."""
    for attribute in dictionary.source.attributes:
        key = f"{dictionary.namespace.id}:{attribute.name}"
        yield (key, key), attribute
        yield from (((key, f"the value '{v.value}' of {key}"), v) for v in attribute.domain.values)
    for key, holder in dictionary.classes.items():
        if holder.source:
            yield (key, f"the class {key}"), holder.source
        for each in holder.context_values:
            for value in each.source.values if each.source else ():
                yield (key, f"the value '{value.value}' of {each.attribute} in {key}"), value
