import re

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from lddc.manual.addresses import address, anchor


@pytest.mark.parametrize(
    ("kind", "key", "expected"),
    [
        ("class", "lt:Gain", "class/gain"),
        ("attribute", "lt:gain", "attribute/gain"),
        ("class", "pds:Internal_Reference", "class/pds.internal_reference"),
        ("class", "lt:HVM3_Parameters", "class/hvm3_parameters-89a008"),
        ("class", "lt:LTM_Parameters", "class/ltm_parameters-2bac64"),
    ],
)
def test_published_addresses_never_move(kind, key, expected):
    assert address(kind, key, "lt") == expected


NAMES = st.text("aA_.-\u00e9\u00df1", min_size=1, max_size=4) | st.sampled_from(
    ["con", "Aux", "pds.a", "x" * 300, "x" * 301]
)


@example("class", {"pds.a", "a", "A", "con", "x" * 300, "x" * 301})
@given(st.sampled_from(["class", "attribute"]), st.sets(NAMES, min_size=8))
def test_every_name_has_its_own_portable_file(kind, names):
    keys = [f"{namespace}:{name}" for name in names for namespace in ("lt", "pds", "con")]
    stems = {address(kind, key, "lt").removeprefix(f"{kind}/") for key in keys}
    assert len(stems) == len(keys)
    for stem in stems:
        assert re.fullmatch(r"[a-z0-9_][a-z0-9_.-]{0,110}", stem)
        assert stem.split(".")[0] not in ("con", "aux")


@given(st.sets(st.text(max_size=3)))
def test_anchors_are_distinct_and_need_no_escaping(texts):
    anchors = {anchor("value", each) for each in texts}
    assert len(anchors) == len(texts)
    assert all(re.fullmatch(r"[\w-]+", each, re.ASCII) for each in anchors)
