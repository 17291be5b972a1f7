"""The value space: what an attribute may hold. It is told plain facts, and knows no dictionary.

`ValueSpace` says whether a text fits, and what it breaks. `samples` gives texts that do or just
do not, `inclusion` compares two spaces, and `units` converts. A build imports none of those three.
"""

from lddc.values.simple_types import ASCII_ONLY, ValueType
from lddc.values.space import XSD_FACETS, Constraint, Facets, ValueSpace, number, space_of

__all__ = [
    "ASCII_ONLY",
    "XSD_FACETS",
    "Constraint",
    "Facets",
    "ValueSpace",
    "ValueType",
    "number",
    "space_of",
]
