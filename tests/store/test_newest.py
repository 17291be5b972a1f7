"""`lddc schemas fetch --namespace` and `--url`, from a server that the test has started."""

import pytest

from lddc.store import cache_folder
from tests.harness.projects import lddc
from tests.store.archive import SCHEMATRON, core, xsd

INDEX = "/datastandards/dictionaries/index-1.26.0.0.shtml"
FOLDER = "/pds4/geom/v1/"


@pytest.fixture
def server(archives):
    server, _ = archives
    stem = "/pds4/pds/v1/PDS4_PDS_1Q00"
    server.answers[f"{stem}.xsd"], server.answers[f"{stem}.sch"] = core("1.26.0.0")
    for name in ("GEOM_1Q00_1990", "GEOM_1Q00_19B0", "DISP_1Q00_1510"):
        imports = ["PDS4_DISP_1Q00_1510.xsd"] if name == "GEOM_1Q00_1990" else []
        server.answers[f"{FOLDER}PDS4_{name}.xsd"] = xsd(*imports)
        server.answers[f"{FOLDER}PDS4_{name}.sch"] = SCHEMATRON
    return server


def fetched(server, *options):
    result = lddc("schemas", "fetch", "--mirror", server.url, *options)
    assert result.exit_code == 0, result.output
    return sorted(path.name[5:] for path in cache_folder().iterdir() if "_PDS_" not in path.name)


@pytest.mark.parametrize("page", [INDEX, FOLDER])
def test_the_newest_that_is_listed_for_the_im_version(server, page):
    names = ("GEOM_1Q00_1990", "GEOM_1Q00_19B0", "GEOM_1P00_19C0", "GEOMX_1Q00_2000")
    server.answers[page] = "".join(f'<a href="{FOLDER}PDS4_{n}.xsd">' for n in names).encode()
    assert fetched(server, "--im", "1Q00", "--namespace", "geom") == [
        "GEOM_1Q00_19B0.sch",
        "GEOM_1Q00_19B0.xsd",
    ]


@pytest.mark.parametrize(
    "options",
    [
        ("--im", "1Q00", "--namespace", "geom=1.9.9.0"),
        ("--url", f"https://pds.nasa.gov{FOLDER}PDS4_GEOM_1Q00_1990.xsd"),
    ],
)
def test_one_version_comes_with_the_pairs_that_it_imports(server, options):
    stems = ("DISP_1Q00_1510", "GEOM_1Q00_1990")
    assert fetched(server, *options) == [f"{s}.{end}" for s in stems for end in ("sch", "xsd")]


@pytest.mark.parametrize(
    ("wanted", "advice"), [("geom", "geom=1.0.0.0"), ("wren", "--url"), ("geom=new", "1.9.6.0")]
)
def test_what_cannot_be_located_is_explained(server, wanted, advice):
    result = lddc("schemas", "fetch", "--mirror", server.url, "--namespace", wanted)
    assert result.exit_code == 2
    assert advice in result.output
