"""The value space of one attribute at one place in a label."""

from dataclasses import dataclass, replace
from functools import cached_property

from lddc.resolve import ResolvedAttribute
from lddc.resolve.attributes import written_facets
from lddc.values import Facets, ValueSpace


@dataclass(frozen=True, eq=False, kw_only=True)
class Domain(ValueSpace):
    """An attribute's type together with the value list that its class gives it."""

    attribute: ResolvedAttribute
    nillable: bool = False

    @cached_property
    def as_written(self) -> "Domain":
        """The domain with the limits that the source gives, even where the XSD leaves them out."""
        source, data_type = self.attribute.source, self.core.data_types.get(self.data_type)
        if source is None or data_type is None or self.facets != Facets():
            return self
        return replace(self, facets=written_facets(source.domain, data_type))
