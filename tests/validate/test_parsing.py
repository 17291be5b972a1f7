"""Labels as people save them: what Xerces reads is read, and the rest is refused at its line."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lddc.validate.validator import Validator
from tests.validate.samples import ANYTHING, label, places, rule, schematron, xsd

RULES = schematron(rule("d:a", """<assert test=". = 'é'"/>"""))
TEXT = label("<a>é</a>").decode()
DECLARATION = '<?xml version="1.0" encoding="{}"?>\n'.format


def check(data):
    return Validator([xsd(ANYTHING)], [RULES]).validate(data, "a.xml")


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        (DECLARATION("UTF-16") + TEXT).encode("utf-16"),
        (DECLARATION("ISO-8859-1") + TEXT).encode("latin-1"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("é", "<![CDATA[é]]>").encode(),
        ('<!DOCTYPE Top [<!ENTITY e "é">]>' + TEXT.replace("é", "&e;")).encode(),
    ],
)
def test_well_formed_labels_are_read(data):
    assert check(data).valid


@pytest.mark.parametrize(
    ("data", "line"),
    [
        (b"", 1),
        (("\n" + DECLARATION("UTF-8") + TEXT).encode(), 2),
        ((DECLARATION("UTF-8") + TEXT).encode("cp1252"), 3),
        ((DECLARATION("UTF-8") + TEXT).encode("utf-16"), 1),
        (label("<a>x & y</a>"), 2),
        (label("<x:a/>"), 2),
    ],
)
def test_others_are_refused(data, line):
    result = check(data)
    assert places(result) == [("malformed-label", line)]
    assert (result.valid, result.checked) == (False, False)


@given(st.integers(0, len(TEXT)), st.binary(max_size=4))
def test_damage_gives_a_verdict_and_never_an_exception(place, noise):
    data = TEXT.encode()
    result = check(data[:place] + noise + data[place + 1 :])
    assert result.valid == (not result.findings)
