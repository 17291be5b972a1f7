"""The checks of value domains, applied to each attribute."""

from collections.abc import Iterator
from dataclasses import replace

from lddc.check.limits import check_limits
from lddc.check.patterns import check_pattern
from lddc.check.values import check_satisfiable, check_value_list
from lddc.findings import Finding
from lddc.pds import Core
from lddc.resolve import ResolvedDictionary


def check_attributes(dictionary: ResolvedDictionary, before: Core | None) -> Iterator[Finding]:
    """Check every attribute whose data type is known, unless the core `before` had it the same.

    A faulty limit or pattern is an error only if it reaches the XSD, and a warning otherwise.
    """
    core = dictionary.core
    new = {
        name
        for name in core.data_types
        if before is None or [*before.lineage(name)] != [*core.lineage(name)]
    }
    for attribute in dictionary.source.attributes:
        if attribute.domain.data_type not in new:
            continue
        used = dictionary.attributes.get(f"{dictionary.namespace.id}:{attribute.name}")
        faults = [*check_limits(attribute, core), *check_pattern(attribute)]
        facets = used.facets if used and used.source is attribute else None
        if facets is None or not any(facets):
            faults = [replace(fault, severity="warning") for fault in faults]
        yield from faults or check_satisfiable(attribute, core)
        yield from check_value_list(attribute, core, strict=dictionary.source.format == 2)
