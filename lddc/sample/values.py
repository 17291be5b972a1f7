"""The value and the unit that a sample gives an attribute."""

from functools import lru_cache
from itertools import islice

from lddc.analysis.domain import Domain
from lddc.emit.listing.core_terms import default_unit
from lddc.sample.deprecated import deprecated_values
from lddc.values.samples import valid_values


@lru_cache(maxsize=8192)
def sample_value(domain: Domain, variant: int = 0) -> str | None:
    """A value that satisfies the domain, or None if none is found. Variants differ if they can."""
    old = deprecated_values(domain.attribute)
    current = (each for each in valid_values(domain.as_written) if each not in old)
    values = list(islice(current, variant + 1))
    values = values or list(islice(valid_values(domain), variant + 1))
    return values[variant % len(values)] if values else None


def sample_unit(domain: Domain) -> str | None:
    """The unit that the attribute specifies, else the usual one; None if it has no unit."""
    units, source = domain.attribute.units, domain.attribute.source
    usual = default_unit(domain.attribute.unit_type or "", domain.core) if units else None
    wishes = (source.domain.specified_unit if source else None, usual, *units)
    return next((unit for unit in wishes if unit in units), None)
