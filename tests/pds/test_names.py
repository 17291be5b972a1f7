"""Versions, and the names that follow from the registry."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lddc.findings import LddcError
from lddc.pds import ImVersion, builtin_core, builtin_versions, namespace_for
from lddc.pds.facts import TABLE, tabulate
from lddc.store.download import archive_hosts

IM = ImVersion.parse("1Q00")


@given(st.tuples(st.integers(1, 9), *[st.integers(0, 35)] * 3))
def test_both_forms_of_a_version_read_back(parts):
    version = ImVersion(*parts)
    assert ImVersion.parse(version.code) == ImVersion.parse(str(version)) == version


@pytest.mark.parametrize("text", ["", "latest", "1.26.0.0.0", "1.x", "1Q000"])
def test_other_text_is_no_version(text):
    with pytest.raises(LddcError):
        ImVersion.parse(text)


@pytest.mark.parametrize(
    ("id", "mission", "uri"),
    [
        ("img_surface", False, "http://pds.nasa.gov/pds4/img_surface/v1"),
        ("unheard_of", True, "http://pds.nasa.gov/pds4/mission/unheard_of/v1"),
        ("em16_tgo_cas", True, "http://psa.esa.int/psa/em16/tgo/cas/v1"),
        ("psa", False, "http://psa.esa.int/psa/v1"),
        ("bc_mmo_pwi", True, "http://darts.isas.jaxa.jp/pds4/mission/bc_mmo_pwi/v1"),
        ("kplo", True, "http://www.kari.re.kr/kpds/mission/kplo/v1"),
    ],
)
def test_uris_and_locations(id, mission, uri):
    namespace = namespace_for(id, "1.11", mission=mission)
    assert namespace.uri == uri
    assert namespace.url(IM, ".xsd") == f"https{uri[4:]}/PDS4_{id.upper()}_1Q00_1B00.xsd"


def test_a_lid_has_the_archives_prefix_and_bundle():
    assert (
        namespace_for("bc_mpo_mag", "1.2").lid(IM)
        == "urn:esa:psa:bc:xml_schema:bc_mpo_mag-xml_schema_1.26.0.0_1.2"
    )


def test_the_table_of_facts_is_small_and_reads_back():
    versions = builtin_versions()
    assert (str(versions[0]), str(versions[-1]), len(versions)) == ("1.8.0.0", "1.26.0.0", 21)
    assert TABLE.stat().st_size < 10**6
    assert tabulate([builtin_core(im) for im in versions]) == TABLE.read_text()


@pytest.mark.parametrize("mission", [None, True, False])
def test_namespaces_that_live_elsewhere_than_lddtool_puts_them(mission):
    vco, isda = (namespace_for(id, mission=mission) for id in ("vco", "isda"))
    assert vco.uri == "http://darts.isas.jaxa.jp/pds4/mission/vco/v1"
    assert vco.location == "https://data.darts.isas.jaxa.jp/pub/pds4/mission/vco/v1"
    assert isda.uri == isda.location == "https://isda.issdc.gov.in/pds4/isda/v1"
    assert {"data.darts.isas.jaxa.jp", "isda.issdc.gov.in"} <= archive_hosts()
