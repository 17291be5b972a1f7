"""`lddc docs` on several dictionaries."""

import pytest

from lddc import build_dictionary
from lddc.emit.core import core_schemas
from lddc.pds import ImVersion
from lddc.store import Store
from tests.harness.projects import lddc, lddc_json
from tests.manual.reading import broken_links, broken_markdown_links, entries, facts, page, rows
from tests.sources import attribute, class_, component, dictionary, holds, parent, rule, write

LENT = (
    attribute("gain", unit_of_measure_type="Units_of_Time"),
    attribute("spare"),
    class_("Lens", holds("gain")),
)
BORROWING = (
    class_(
        "Camera", holds("img.spare"), component("img.Lens"), component("pds.Internal_Reference")
    ),
    class_("Zoom", parent("img.Lens")),
    rule("lt:Camera/img:Lens", "img:gain &lt; 5"),
)


def img(*parts, **header):
    return dictionary(*parts, **{"namespace": "img", "type": "Discipline", **header})


@pytest.fixture
def both(tmp_path):
    """A mission that holds no copy of the dictionary from which it borrows, and that one."""
    return write(tmp_path / "lt", dictionary(*BORROWING)), write(tmp_path / "img", img(*LENT))


def docs(tmp_path, *arguments):
    """The exit status, and the codes of the findings about the dictionaries together."""
    status, output = lddc_json("docs", *arguments, "-o", tmp_path / "site")
    assert status or broken_links(tmp_path / "site") == []
    codes = [each["code"] for each in output["findings"]]
    return status, [code for code in codes if "namespace-" in code or "borrowed-name" in code]


def test_links_and_uses_cross_the_sections(tmp_path, both):
    assert docs(tmp_path, *both) == (0, [])
    site = tmp_path / "site"
    assert "../../img/class/lens.html" in page(site, "lt/class/camera").xpath("//td//@href")
    assert not list(site.glob("lt/*/img.*"))
    assert (site / "lt/class/pds.internal_reference.html").is_file()
    lens = page(site, "img/class/lens")
    assert rows(lens, "used-by") == [["lt:Camera", "required"]]
    assert facts(lens)["Subclasses"] == "lt:Zoom"
    assert rows(lens, "rules")[-1] == ["lt: the_rule", "lt:Camera/img:Lens"]
    spare = page(site, "img/attribute/spare")
    assert (facts(spare)["In a label"], spare.find_class("notice")) == ("<lt:spare>", [])
    assert facts(page(site, "img/index"))["Used by"] == "lt"
    assert {(each[0], each[5]) for each in entries(site) if each[1] == "class"} >= {
        ("Lens", "img"),
        ("Camera", "lt"),
    }


@pytest.mark.parametrize("published", [("img",), ("lt",), ("img", "lt")])
def test_sources_and_published_pairs_mix(tmp_path, both, published):
    files = build_dictionary(both[0], dependencies=both[1:]).files
    for name, content in files.items():
        if (id := name.split("_")[1].lower()) in published and name.endswith((".xsd", ".sch")):
            (tmp_path / "pairs" / id).mkdir(parents=True, exist_ok=True)
            (tmp_path / "pairs" / id / name.partition("/")[2]).write_bytes(content)
    write(both[0], dictionary(*BORROWING).replace("img.spare", "img.gain"))
    paths = [*tmp_path.glob("pairs/*/*"), *(each for each in both if each.name not in published)]
    assert docs(tmp_path, *paths) == (0, [])
    assert rows(page(tmp_path / "site", "img/class/lens"), "used-by")[0][0] == "lt:Camera"


@pytest.mark.parametrize("how", ["path", "--schemas"])
def test_the_core_has_its_section(tmp_path, both, how):
    core = core_schemas(ImVersion.parse("1Q00"), Store())
    (tmp_path / "core").mkdir()
    for file in (core.xsd, core.schematron):
        (tmp_path / "core" / file.name).write_bytes(file.content)
    given = [tmp_path / "core" / core.xsd.name] if how == "path" else [how, tmp_path / "core"]
    assert docs(tmp_path, *both, *given) == (0, [])
    site = tmp_path / "site"
    assert not list(site.glob("lt/*/pds.*"))
    assert rows(page(site, "pds/class/internal_reference"), "used-by")[-1][0] == "lt:Camera"
    links = page(site, "img/attribute/gain").xpath("//dd/a/@href")
    assert "../../pds/units.html#units-Units_of_Time" in links


@pytest.mark.parametrize("lens", [class_("Glass", holds("gain")), class_("Lens", element=False)])
def test_a_borrowed_name_that_the_given_version_lacks(tmp_path, both, lens):
    write(both[0] / "src/dependencies/img", img(*LENT))
    write(both[1], img(*LENT[:2], lens, version="1.1.0.0"))
    assert docs(tmp_path, *both) == (0, ["borrowed-name-missing"])
    assert "img:Lens" in page(tmp_path / "site", "index").find_class("notice")[0].text
    assert docs(tmp_path, *both, "--strict")[0] == 1


def test_a_dependency_in_another_namespace_is_not_linked(tmp_path, both):
    write(both[0] / "src/dependencies/img", img(*LENT))
    write(both[1], img(*LENT, version="2.0.0.0"))
    assert docs(tmp_path, *both) == (0, ["namespace-moved", "other-namespace-meant"])
    assert (tmp_path / "site/lt/class/img.lens.html").is_file()


@pytest.mark.parametrize("id", ["img", "geo"])
def test_a_prefix_or_uri_that_is_claimed_twice_writes_nothing(tmp_path, both, id):
    other = write(tmp_path / "other", img(*LENT, namespace=id))
    uri = "http://pds.nasa.gov/pds4/img/v1" if id == "geo" else "http://example.org/img"
    (other / "lddc.toml").write_text(f'[namespace.{id}]\nuri = "{uri}"\n')
    assert docs(tmp_path, both[1], other) == (1, ["namespace-claimed-twice"])
    assert not (tmp_path / "site").exists()


def test_a_section_that_is_gone_is_removed_but_not_another_manual(tmp_path, both):
    site, assets = tmp_path / "site", write(tmp_path / "assets", img(*LENT, namespace="assets"))
    assert docs(tmp_path, *both, assets)[0] == 0
    lddc("docs", both[1], "-o", site / "own")
    lddc("docs", both[1], "-o", site)
    folders = {each.name for each in site.iterdir() if each.is_dir()}
    assert folders == {"assets", "attribute", "class", "own"}
    assert broken_links(site / "own") == []


def test_markdown(tmp_path, both):
    assert lddc("docs", *both, "--format=markdown", "-o", tmp_path / "md").exit_code == 0
    assert broken_markdown_links(tmp_path / "md") == []
    assert "\nimg/index\nlt/index\n```" in (tmp_path / "md/index.md").read_text()
