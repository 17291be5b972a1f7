"""Whether one value space includes another."""

import pytest

from lddc.pds import builtin_core, builtin_versions
from lddc.values import Facets, ValueSpace
from lddc.values.inclusion import always_meets

CORE = builtin_core(builtin_versions()[-1])
TEXT = "ASCII_Short_String_Collapsed"


def space(data_type, values=None, **facets):
    return ValueSpace(CORE, data_type, Facets(**facets), values)


def includes(new, old):
    """As diff asks it: of each listed value, or else of each facet."""
    if old.values:
        return all(map(new.accepts, old.values))
    return not new.values and all(always_meets(old, new, c) for c in ("type", *Facets._fields))


@pytest.mark.parametrize(
    ("narrow", "wide"),
    [
        (space(TEXT, pattern="[A-Z]{3}"), space(TEXT, pattern="[A-Z]+")),
        (space("UTF8_String", pattern="[0-9]+"), space("UTF8_String", pattern=r"\d+")),
        (space(TEXT, pattern="a{2}"), space(TEXT, maximum_length="2")),
        (space("ASCII_Integer", maximum="5"), space("ASCII_Real", maximum="5.5")),
        (space("ASCII_Integer", ("1", "2")), space("ASCII_Integer", maximum="2")),
        (space(TEXT, ("a",)), space(TEXT, ("a", "b"))),
    ],
)
def test_the_wider_space_includes_the_narrower_and_not_the_reverse(narrow, wide):
    assert includes(wide, narrow) and not includes(narrow, wide)
